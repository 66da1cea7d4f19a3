/* Annealing, a slice of work at a time. A round has one temperature. */
#include "core/number.h"
#include "place/driver/run.h"
#include "place/stages/anneal/schedule.h"
#include "place/stages/floorplan/floorplan.h"

enum {
    SLICE_WORK = 12000000, /* Between two reports of progress. */
    FEWEST_UNITS = 40,
    PLANNING_PERIOD =
        8 /* In rounds: so often are the territories drawn and the tracks routed anew. */
};

static float phase_of(const struct run *run)
{
    return (float)run->round / (float)run->round_count;
}

static uint32_t round_at(const struct run *run, float temperature)
{
    return (uint32_t)(circg_i_phase_at(run->session->problem, temperature) *
                      (float)run->round_count);
}

static double work_in_all(const struct run *run)
{
    const struct problem *problem = run->session->problem;
    const double per_unit[] = {[EFFORT_FAST] = TUNED(fast_work),
                               [EFFORT_NORMAL] = TUNED(normal_work),
                               [EFFORT_THOROUGH] = TUNED(thorough_work)};
    double load = 0;
    for (size_t i = 0; i < problem->movable.count; i++)
        if (!run->session->layout->pinned[problem->movable.at[i]])
            load += circg_i_load_of(problem, problem->movable.at[i]);
    double units =
        fmax(FEWEST_UNITS,
             load + fmin((double)(problem->units.count - problem->movable.count), load) / 2);
    /* On a huge board the same work takes longer, since less of it is in the processor's cache. */
    return 1e6 * run->recipe->work * per_unit[run->session->search.effort] * units *
           fmin(1, pow(1000 / units, 0.17));
}

/* Refining starts cool enough to keep the plan. */
void circg_i_plan_rounds(struct run *run)
{
    float first = run->recipe->starts_planned ? TUNED(planned_temperature) : INFINITY;
    run->round_count =
        run->session->search.effort == EFFORT_FAST && !run->recipe->has_one_lane ? 56 : 160;
    run->round = run->first_round =
        round_at(run, run->session->refine ? TUNED(refining_temperature) : first);
    uint32_t set = round_at(run, TUNED(set_temperature));
    double work = work_in_all(run);
    run->mending_work = TUNED(mending_share) * work;
    if (set > run->first_round) {
        run->hot_work = TUNED(rival_share) * work / (set - run->first_round);
        work *= 1 - TUNED(rival_share);
    }
    run->cold_work = work / (run->round_count - (set > run->first_round ? set : run->first_round));
    run->hot_work = fmax(run->hot_work, set > run->first_round ? 0 : run->cold_work);
}

void circg_i_take_turns(struct run *run, struct lane *lane, uint64_t end)
{
    const struct layout *layout = lane->layout;
    const circg_session *session = run->session;
    while (layout->work < end && !layout->arena.failure && session->term_status == CIRCG_OK &&
           !circg_i_canceled(session->search.ctx))
        run->recipe->turn(&lane->mover, run->state);
}

static void anneal_slice(struct run *run, struct lane *lane)
{
    struct layout *layout = lane->layout;
    const circg_session *session = run->session;
    if (lane->round_end == 0) {
        struct weights weights =
            circg_i_weights_after(&session->weights, run->is_legal ? 0 : run->retries);
        if (run->rival_count > 1 && weights.of[TERM_BLOCKS] > 0 &&
            (run->round - run->first_round) % PLANNING_PERIOD == 0)
            circg_i_draw_territories(layout);
        circg_i_enter_round(&lane->mover, &weights,
                            (struct cooling){phase_of(run), 1 / (float)run->round_count,
                                             run->retries, run->is_legal});
        lane->round_end = layout->work + lane->round_work + 1;
    }
    uint64_t end =
        layout->work + SLICE_WORK < lane->round_end ? layout->work + SLICE_WORK : lane->round_end;
    circg_i_take_turns(run, lane, end);
}

/* What a cell or a block was given does not suit it once the others have moved, so it is given anew
 * for as long as they do. */
static void plan_again(struct run *run, float temperature)
{
    struct layout *layout = run->lanes[0].layout;
    const circg_session *session = run->session;
    if ((run->round - run->first_round) % PLANNING_PERIOD != 0 || run->is_legal)
        return;
    if (session->weights.of[TERM_BLOCKS] > 0 && !session->refine &&
        temperature > TUNED(fixing_temperature))
        circg_i_draw_territories(layout);
    if (session->weights.of[TERM_ROOM] > 0 && run->router)
        circg_i_set_margins(layout, true, run->router);
}

/* In the legal rounds a lane's moves stay in its region, so some are left whole. */
static bool may_split(const struct run *run)
{
    const struct problem *problem = run->session->problem;
    if (run->region_count == 1 || (run->is_legal && problem->has_stated_links))
        return false;
    return !run->is_legal || run->round % 3 != 0 || problem->families.count == 0;
}

static circg_status begin_round(circg_context *ctx, struct run *run)
{
    uint32_t set = round_at(run, TUNED(set_temperature));
    bool is_hot = run->round < set;
    double work = is_hot ? run->hot_work : run->cold_work;
    /* The cooler it is, the more a rival's score says. */
    uint32_t fifths = is_hot ? 5 * (run->round - run->first_round) / (set - run->first_round) : 5;
    TRY(circg_i_keep_rivals(ctx, run,
                            fifths < 2   ? MOST_LANES
                            : fifths < 4 ? 4
                            : fifths < 5 ? 2
                                         : 1));
    if (run->recipe->begin_round)
        run->recipe->begin_round(run);
    run->round_has_begun = true;
    run->busy_count = run->rival_count;
    for (uint32_t i = 0; i < MOST_LANES; i++) {
        run->lanes[i].round_end = 0;
        run->lanes[i].round_work =
            (uint64_t)(work / (run->rival_count > 1 ? run->rival_count : run->region_count));
        /* Some rivals may find that an array is better apart. */
        run->lanes[i].mover.keeps_seats = is_hot && (run->rival_count == 1 || i % 4 != 1);
    }
    if (run->rival_count > 1)
        return CIRCG_OK;
    plan_again(run, circg_i_temperature_at(run->session->problem, phase_of(run)));
    if (may_split(run))
        circg_i_split_regions(run, work);
    return CIRCG_OK;
}

/* With a time limit, rounds are skipped so that the last ones are still reached. */
static uint32_t round_that_is_due(const struct run *run)
{
    double deadline = run->session->search.deadline;
    if (deadline == 0)
        return 0;
    double spent = (circg_i_seconds() - run->started_at) / fmax(deadline - run->started_at, 1e-9);
    return run->first_round +
           (uint32_t)(fmin(1, 1.15 * spent) * (run->round_count - run->first_round));
}

static circg_status check_recounts(circg_context *ctx, const struct run *run)
{
    for (uint32_t i = 0; i < run->busy_count; i++)
        if (run->lanes[i].layout->recount.worst > 0.05)
            return circg_i_fail(ctx, CIRCG_ERR_PLUGIN,
                                "recount: in round %u a move changed the score by %s mm more or "
                                "less than its price",
                                (unsigned)run->round,
                                circg_i_spell_real(run->lanes[i].layout->recount.worst, 3).text);
    return CIRCG_OK;
}

static circg_status play_round(circg_context *ctx, struct run *run)
{
    if (!run->round_has_begun)
        TRY(begin_round(ctx, run));
    TRY(circg_i_on_lanes(ctx, run, run->busy_count, anneal_slice));
    TRY(check_recounts(ctx, run));
    uint32_t due = round_that_is_due(run);
    bool is_late = due > run->round + 3;
    for (uint32_t i = 0; i < run->busy_count && !is_late; i++)
        if (run->lanes[i].layout->work < run->lanes[i].round_end)
            return CIRCG_OK;
    if (is_late)
        run->session->stop = CIRCG_STOP_TIME_LIMIT;
    circg_i_join_regions(run);
    run->round = is_late ? due : run->round + 1;
    run->round_has_begun = false;
    return CIRCG_OK;
}

static circg_status anneal(circg_context *ctx, struct run *run)
{
    TRY(play_round(ctx, run));
    run->stage += phase_of(run) >= TUNED(legal_phase);
    return CIRCG_OK;
}

static circg_status polish(circg_context *ctx, struct run *run)
{
    if (run->round < run->round_count)
        TRY(play_round(ctx, run));
    if (run->round >= run->round_count && run->session->tethers) {
        struct layout *layout = run->lanes[0].layout;
        layout->weights = run->session->weights;
        layout->clash_weight = INFINITY;
        circg_i_survey_layout(layout);
        circg_i_send_home(layout);
    }
    run->stage += run->round >= run->round_count;
    return CIRCG_OK;
}

const struct stage circg_i_anneal_stage = {.step = anneal};
const struct stage circg_i_polish_stage = {.step = polish};
