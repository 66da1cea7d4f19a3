/* The placer `agents`: rounds of turns, in stages from a blurred start to a sharp and legal end.
 * docs/algorithms.md describes the method. */
#include "place/driver/placers.h"
#include "place/stages/agents/swarm.h"
#include "place/stages/anneal/annealer.h"
#include "place/stages/floorplan/global.h"
#include "place/stages/legalize/legalize.h"

enum {
    STAGE_COUNT = 100,
    COPYING_STAGE = 45, /* By then each class takes a template, settled or not. */
    REFINING_STAGE = 65,
    LEGAL_STAGE = 88, /* Until then agents may overlap, at a price. */
    MOST_RETRIES = 4,
    SLICE_WORK = 15000000 /* Of one step of the session. */
};

/* In millimeters of signal. */
#define LEGAL_BLUR 0.2F
#define LAST_BLUR 0.02F

enum class_mode { MOVE_IN_STEP, COPY_TEMPLATE };

struct run {
    struct arena arena;
    struct swarm swarm;
    circg_session *session;
    double focus;
    int class_mode;

    uint32_t stage;
    uint32_t first_stage;
    uint64_t stage_work;
    uint64_t stage_end; /* In the layout's work; 0 before the stage has begun. */
    uint32_t cursor;    /* The next agent of the round. */
    uint32_t retries;
    uint32_t fixes; /* How many of the host's it has seen. */
    bool legal;
    double started_at;
};

static circg_status read_options(circg_context *ctx, struct run *run)
{
    static const char *const class_modes[] = {"step", "copy", NULL};
    struct temper *center = &run->swarm.tempers[AGENT_CENTER];
    struct temper *member = &run->swarm.tempers[AGENT_MEMBER];
    struct rect area = run->session->problem->area;
    center->step = circg_i_norm((float)circg_i_width(area), (float)circg_i_height(area)) / MM;
    center->pace = 2;
    *member = (struct temper){center->step / 2, 1};
    run->focus = 1.25;
    const struct option known[] = {
        {"agents.center_step", .real = &center->step, .least = 0.01, .most = 10000},
        {"agents.member_step", .real = &member->step, .least = 0.01, .most = 10000},
        {"agents.center_pace", .real = &center->pace, .most = 100},
        {"agents.member_pace", .real = &member->pace, .most = 100},
        {"agents.focus", .real = &run->focus, .least = 1, .most = 100},
        {"agents.classes", .choice = &run->class_mode, .choices = class_modes},
    };
    return circg_i_peek_options(ctx, run->session->options, known, COUNT_OF(known));
}

static float blur_at(const struct problem *problem, uint32_t stage)
{
    float size = (float)sqrt(circg_i_rect_area(problem->area)) / MM;
    float first = 0.2F * circg_i_higher_real(10, circg_i_lower_real(size, 150));
    if (stage <= LEGAL_STAGE)
        return first * powf(LEGAL_BLUR / first, (float)stage / LEGAL_STAGE);
    return LEGAL_BLUR *
           powf(LAST_BLUR / LEGAL_BLUR, (float)(stage - LEGAL_STAGE) / (STAGE_COUNT - LEGAL_STAGE));
}

/* An agent that stays in another's way, or that others stay in the way of, minds it ever more. */
static void renew_patience(struct layout *layout, float progress)
{
    float leniency = circg_i_higher_real(0, 1 - 1.1F * progress);
    for (uint32_t unit = 0; unit < layout->problem->units.count; unit++) {
        if (circg_i_arena_canceled(&layout->arena))
            return;
        float *strain = &layout->units[unit].strain;
        float bearable = leniency * leniency * (8 + layout->problem->units.at[unit].area);
        bool bears = layout->pinned[unit] || circg_i_clash_of(layout, unit) <= bearable * *strain;
        *strain = bears ? circg_i_higher_real(1, *strain * 0.86F)
                        : circg_i_lower_real(1000, *strain * 1.17F);
    }
}

static void enter_stage(struct run *run)
{
    struct swarm *swarm = &run->swarm;
    struct layout *layout = swarm->layout;
    float progress = (float)run->stage / LEGAL_STAGE;
    swarm->blur = blur_at(swarm->shared, run->stage);
    swarm->focus = (float)run->focus;
    float urgency = (1 + 4 * (float)run->retries) * (1 + 8 * powf(progress, 10));
    layout->clash_weight = run->legal ? INFINITY : 0.8F * urgency / sqrtf(swarm->blur);

    /* What is lost in the blur is not worth pricing. */
    layout->weights = run->session->weights;
    if (swarm->blur > layout->weights.of[TERM_CROSSINGS])
        layout->weights.of[TERM_CROSSINGS] = 0;
    if (swarm->blur > layout->weights.of[TERM_ALIGNMENT] / 2)
        layout->weights.of[TERM_ALIGNMENT] = 0;
    circg_i_survey_layout(layout);
    if (!run->legal)
        renew_patience(layout, progress);
    run->stage_end = layout->work + run->stage_work;
}

/* Centers and members take their turns in the same rounds, each kind at its own pace. */
static void play_slice(struct run *run)
{
    struct swarm *swarm = &run->swarm;
    struct layout *layout = swarm->layout;
    uint64_t end = layout->work + SLICE_WORK;
    while (layout->work < end && layout->work < run->stage_end && !layout->arena.failure &&
           run->session->term_status == CIRCG_OK && !circg_i_canceled(run->session->ctx)) {
        uint32_t agent = swarm->order[run->cursor];
        run->cursor = (run->cursor + 1) % (uint32_t)swarm->shared->units.count;
        layout->work += 20;
        if (layout->pinned[agent])
            continue;
        double pace = swarm->tempers[circg_i_kind_of(swarm, agent)].pace;
        for (int turns = (int)(pace + circg_i_random_real(&layout->random)); turns > 0; turns--)
            circg_i_take_turn(swarm, agent);
    }
}

/* Agents that find no room grow impatient, and all go back some stages. */
static circg_status make_legal(circg_context *ctx, struct run *run)
{
    struct layout *layout = run->swarm.layout;
    index_vector left_over = {0};
    layout->weights = run->session->weights;
    const struct search search = {.ctx = ctx};
    circg_i_legalize(layout, &search, run->session->search.deadline, &left_over);
    TRY(circg_i_arena_status(ctx, &layout->arena));
    TRY(circg_i_session_poll(ctx, run->session));
    if (left_over.count > 0 && run->retries++ >= MOST_RETRIES)
        TRY(circg_i_place_left_over(ctx, run->session, layout, &search, &left_over));
    run->legal = left_over.count == 0;
    if (run->legal)
        return CIRCG_OK;
    for (size_t i = 0; i < left_over.count; i++)
        layout->units[left_over.at[i]].strain += 100;
    run->stage = REFINING_STAGE - 12 * run->retries;
    return CIRCG_OK;
}

/* Behind a time limit, it skips stages. */
static uint32_t stage_that_is_due(struct run *run)
{
    double allowed = run->session->search.deadline - run->started_at;
    if (run->session->search.deadline == 0)
        return 0;
    double share = fmin(1, (circg_i_seconds() - run->started_at) / fmax(0.9 * allowed, 1e-9));
    return run->first_stage + (uint32_t)(share * (STAGE_COUNT - run->first_stage));
}

static circg_status leave_stage(circg_context *ctx, struct run *run)
{
    uint32_t due = stage_that_is_due(run);
    run->stage++;
    run->stage_end = 0;
    if (due > run->stage + 2) {
        run->stage = due;
        run->session->stop = CIRCG_STOP_TIME_LIMIT;
    }
    circg_i_copy_settled(&run->swarm, run->stage >= COPYING_STAGE);
    return !run->legal && run->stage >= LEGAL_STAGE ? make_legal(ctx, run) : CIRCG_OK;
}

/* If the host has changed the layout late, the agents get some stages to arrange with that. */
static void heed_host(struct run *run)
{
    if (run->fixes == run->session->fixes)
        return;
    run->fixes = run->session->fixes;
    circg_i_layout_copy(run->swarm.layout, run->session->layout);
    run->legal = false;
    run->stage_end = 0;
    if (run->stage >= LEGAL_STAGE)
        run->stage = LEGAL_STAGE - 1;
}

static circg_status step(circg_call *call, int32_t *done)
{
    struct run *run = call->state;
    struct layout *layout = run->swarm.layout;
    heed_host(run);
    if (run->stage_end == 0)
        enter_stage(run);
    play_slice(run);
    circg_status status = circg_i_arena_status(call->ctx, &layout->arena);
    if (status == CIRCG_OK && layout->work >= run->stage_end)
        status = leave_stage(call->ctx, run);
    circg_i_session_adopt(run->session, layout);
    TRY(status);
    *done = run->stage >= STAGE_COUNT;
    return circg_session_progress(call->ctx, run->session, "placing", run->stage, STAGE_COUNT);
}

static uint64_t work_in_all(const circg_session *session)
{
    static const double per_agent[] = {
        [EFFORT_FAST] = 0.5e6, [EFFORT_NORMAL] = 2.8e6, [EFFORT_THOROUGH] = 17e6};
    double movable = (double)session->problem->movable.count;
    double units = fmin((double)session->problem->units.count, 2 * movable);
    return (uint64_t)(per_agent[session->search.effort] * units);
}

static void take_first_spots(const circg_context *ctx, struct run *run)
{
    struct swarm *swarm = &run->swarm;
    circg_i_start_at_random(swarm->layout);
    circg_i_place_blocks(ctx, swarm->layout);
    if (run->class_mode == COPY_TEMPLATE)
        circg_i_release_instances(swarm);
    for (uint32_t unit = 0; unit < swarm->shared->units.count; unit++)
        swarm->earlier_spots[unit] = swarm->layout->units[unit].spot;
}

static circg_status begin(circg_call *call)
{
    circg_session *session = call->session;
    circg_status status = CIRCG_OK;
    struct run *run = circg_i_handle_new(call->ctx, sizeof *run, &status);
    if (!run)
        return status;
    call->state = run;
    run->session = session;
    run->fixes = session->fixes;
    run->started_at = circg_i_seconds();
    TRY(read_options(call->ctx, run));
    TRY(circg_i_swarm_open(call->ctx, &run->swarm, &run->arena, session->problem));
    struct layout *layout = run->swarm.layout;
    circg_i_layout_copy(layout, session->layout);
    layout->random = circg_i_random_stream(circg_i_random_bits(&session->random), 0);
    if (!session->refine)
        take_first_spots(call->ctx, run);
    run->stage = run->first_stage = session->refine ? REFINING_STAGE : 0;
    run->stage_work = 1 + work_in_all(session) / (STAGE_COUNT - run->first_stage);
    circg_i_session_adopt(session, layout);
    return circg_i_arena_status(call->ctx, &layout->arena);
}

static void end(circg_call *call)
{
    struct run *run = call->state;
    if (!run)
        return;
    circg_i_layout_free(run->swarm.layout);
    circg_i_arena_close(&run->arena);
}

const circg_placer circg_i_agents_placer = {
    .size = sizeof(circg_placer),
    .name = "agents",
    .summary = "each part is an agent: centers follow the signal, and members their center",
    .options = "agents.center_step agents.member_step agents.center_pace agents.member_pace "
               "agents.focus agents.classes",
    .begin = begin,
    .step = step,
    .end = end,
};
