/* The recipes of the placers that share the driver. */
#include "place/driver/placers.h"

#include "place/driver/run.h"
#include "place/stages/agents/swarm.h"
#include "place/stages/arrays.h"
#include "place/stages/cells.h"
#include "place/stages/floorplan/floorplan.h"
#include "place/stages/interface.h"
#include "place/stages/scatter.h"
#include "place/stages/variants.h"

/* Crossings, rows, references and borders would only be judged against parts that have no place
 * yet. */
static void choose_in_lane(struct run *run, struct lane *lane)
{
    struct layout *layout = lane->layout;
    float count = TUNED(variants) * (run->session->search.effort == EFFORT_FAST ? 0.25F : 1) /
                  (float)run->rival_count;
    layout->weights = run->session->weights;
    layout->weights.of[TERM_CROSSINGS] = layout->weights.of[TERM_ALIGNMENT] =
        layout->weights.of[TERM_LABELS] = layout->weights.of[TERM_DOMAINS] = 0;
    layout->clash_weight = TUNED(variant_clash);
    lane->mover.round_temperature = TUNED(variant_temperature);
    circg_i_survey_layout(layout);
    circg_i_choose_variants(&lane->mover, (uint32_t)ceilf(count), &run->session->search);
}

static circg_status choose_variants(circg_context *ctx, struct run *run)
{
    run->stage++;
    if (run->session->refine || run->session->problem->families.count == 0)
        return CIRCG_OK;
    return circg_i_on_lanes(ctx, run, run->rival_count, choose_in_lane);
}

static const struct stage scatter = {.compose = circg_i_scatter};
static const struct stage cells = {.compose = circg_i_compose_cells};
static const struct stage arrays = {.compose = circg_i_compose_arrays};
static const struct stage floorplan = {.compose = circg_i_plan_floor};
static const struct stage edges = {.compose = circg_i_compose_interface};
static const struct stage variants = {.step = choose_variants};

static const struct stage *const composing[] = {&cells,
                                                &arrays,
                                                &floorplan,
                                                &edges,
                                                &variants,
                                                &circg_i_anneal_stage,
                                                &circg_i_legalize_stage,
                                                &circg_i_polish_stage,
                                                &circg_i_mend_stage,
                                                NULL};
static const struct stage *const annealing[] = {
    &scatter, &circg_i_anneal_stage, &circg_i_legalize_stage, &circg_i_polish_stage, NULL};

static void anneal_turn(struct mover *mover, void *state)
{
    (void)state;
    circg_i_anneal_turn(mover);
}

static void agent_turn(struct mover *mover, void *state)
{
    circg_i_take_turn(state, mover);
}

static circg_status open_swarm(circg_context *ctx, struct run *run)
{
    struct swarm *swarm = run->state = ARRAY(&run->arena, struct swarm, 1);
    TRY(circg_i_arena_status(ctx, &run->arena));
    return circg_i_swarm_open(ctx, swarm, &run->arena, run->lanes[0].layout, run->session->options,
                              run->session->refine);
}

/* Before half of the rounds are over, each class takes a template, settled or not. */
static void copy_settled(struct run *run)
{
    circg_i_copy_settled(run->state, 20 * run->round >= 9 * run->round_count);
}

static const struct recipe auto_recipe = {composing, anneal_turn, .starts_planned = true,
                                          .work = 1};
static const struct recipe anneal_recipe = {annealing, anneal_turn, .work = 0.7F};
static const struct recipe agents_recipe = {
    composing,     agent_turn,         .starts_planned = true,     .has_one_lane = true,
    .work = 0.35F, .open = open_swarm, .begin_round = copy_settled};

#define DRIVEN_BY(recipe)                                                                          \
    .size = sizeof(circg_placer), .payload = (void *)&(recipe), .begin = circg_i_run_begin,        \
    .step = circg_i_run_step, .end = circg_i_run_end

const circg_placer circg_i_auto_placer = {
    DRIVEN_BY(auto_recipe),
    .name = "auto",
    .summary = "composes the board from the circuit's structure: cells, rows, arrays and blocks",
};

const circg_placer circg_i_anneal_placer = {
    DRIVEN_BY(anneal_recipe),
    .name = "anneal",
    .summary = "simulated annealing of wire length alone",
};

const circg_placer circg_i_agents_placer = {
    DRIVEN_BY(agents_recipe),
    .name = "agents",
    .summary = "each part is an agent: centers follow the signal, and members their center",
    .options = "agents.center_step agents.member_step agents.center_pace agents.member_pace "
               "agents.focus agents.classes",
};
