/* The stage `legalize`. Rows and copies first get the chance to move out of their clashes whole. */
#include "place/driver/run.h"
#include "place/stages/anneal/schedule.h"
#include "place/stages/legalize/legalize.h"

enum {
    EASING_PASSES = 6,
    TURNS_PER_CLASH = 12,
    MOST_RETRIES = 6,
    MOST_RETRIES_WHEN_LARGE = 4,
    LARGE = 150
};

static void ease_clashes(struct run *run, struct lane *lane)
{
    struct layout *layout = lane->layout;
    struct weights weights = circg_i_weights_after(&run->session->weights, run->retries);
    uint64_t end = layout->work + (uint64_t)(3 * run->cold_work);
    circg_i_enter_round(&lane->mover, &weights,
                        (struct cooling){TUNED(legal_phase), 0, run->retries, false});
    for (int pass = 0; pass < EASING_PASSES; pass++) {
        layout->clash_weight *= 2;
        size_t turns = TURNS_PER_CLASH * circg_i_seed_clashes(&lane->mover);
        for (; turns > 0 && layout->work < end &&
               circg_i_search_stop(&run->session->search) == CIRCG_STOP_DONE;
             turns--)
            run->recipe->turn(&lane->mover, run->state);
    }
}

/* The strains that the units with no room caused stay, and those rise further. */
static void go_back(struct run *run, const index_vector *left_over)
{
    struct layout *layout = run->lanes[0].layout;
    run->retries++;
    run->session->order_given_up = run->retries;
    for (size_t i = 0; i < left_over->count; i++)
        layout->units[left_over->at[i]].strain += 100;
    float phase = fmaxf(0.66F - 0.12F * (float)run->retries, 0.05F);
    run->round = (uint32_t)(phase * (float)run->round_count);
    run->stage--;
}

/* Then annealing again would gain next to nothing. */
static bool is_tethered(const struct layout *layout, const index_vector *units)
{
    for (size_t i = 0; layout->tethers && i < units->count; i++)
        if (layout->tethers[units->at[i]].length != UNTETHERED)
            return true;
    return false;
}

static circg_status legalize(circg_context *ctx, struct run *run)
{
    circg_session *session = run->session;
    TRY(circg_i_keep_rivals(ctx, run, 1));
    TRY(circg_i_on_lanes(ctx, run, 1, ease_clashes));
    struct layout *layout = run->lanes[0].layout;
    index_vector left_over = {0};
    bool finished = circg_i_legalize_near_home(session, layout, &session->search, &left_over);
    TRY(circg_i_arena_status(ctx, &layout->arena));
    TRY(circg_i_session_poll(ctx, session));
    if (!finished)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                            "the time limit ran out before the parts were legal");
    uint32_t most =
        session->problem->movable.count > LARGE ? MOST_RETRIES_WHEN_LARGE : MOST_RETRIES;
    if (left_over.count > 0 && (run->retries >= most || is_tethered(layout, &left_over) ||
                                circg_i_search_stop(&session->search) != CIRCG_STOP_DONE))
        TRY(circg_i_place_left_over(ctx, layout, &session->search, &left_over));
    run->is_legal = left_over.count == 0;
    if (run->is_legal)
        run->stage++;
    else
        go_back(run, &left_over);
    circg_i_deallocate(&layout->arena, left_over.at);
    return CIRCG_OK;
}

const struct stage circg_i_legalize_stage = {.step = legalize};
