#include "place/driver/run.h"

static void compose_lane(struct run *run, struct lane *lane)
{
    for (const struct stage *const *stage = run->recipe->stages;
         (*stage)->compose && !lane->layout->arena.failure; stage++)
        (*stage)->compose(lane->layout);
}

static void publish(struct run *run)
{
    circg_i_gather_lanes(run, run->session->layout);
    circg_i_layout_has_changed(run->session);
}

circg_status circg_i_run_begin(circg_call *call)
{
    circg_session *session = call->session;
    circg_status status = CIRCG_OK;
    struct run *run = circg_i_handle_new(call->ctx, sizeof *run, &status);
    if (!run)
        return status;
    call->state = run;
    run->session = session;
    run->recipe = call->payload;
    run->fixes = session->fixes;
    run->started_at = circg_i_seconds();
    TRY(circg_i_open_lanes(call->ctx, run));
    if (session->heeds_congestion)
        run->router = circg_i_global_open(&run->arena, session->board,
                                          circg_i_shape_box(&session->board->outline));
    TRY(circg_i_arena_status(call->ctx, &run->arena));
    if (!session->refine)
        TRY(circg_i_on_lanes(call->ctx, run, run->rival_count, compose_lane));
    if (run->recipe->open)
        TRY(run->recipe->open(call->ctx, run));
    while (run->recipe->stages[run->stage]->compose)
        run->stage++;
    circg_i_plan_rounds(run);
    publish(run);
    return CIRCG_OK;
}

/* Every lane goes on from the host's layout. If that was legal, it has to be made so again. */
static void heed_host(struct run *run)
{
    run->fixes = run->session->fixes;
    circg_i_join_regions(run);
    for (uint32_t i = 0; i < run->rival_count; i++)
        circg_i_layout_copy(run->lanes[i].layout, run->session->layout);
    run->round_has_begun = false;
    while (run->is_legal && run->recipe->stages[run->stage] != &circg_i_legalize_stage)
        run->stage--;
    run->is_legal = false;
}

circg_status circg_i_run_step(circg_call *call, int32_t *done)
{
    struct run *run = call->state;
    if (run->fixes != run->session->fixes)
        heed_host(run);
    circg_status status = run->recipe->stages[run->stage]->step(call->ctx, run);
    publish(run);
    TRY(status);
    *done = run->recipe->stages[run->stage] == NULL;
    return circg_session_progress(call->ctx, run->session, "placing", run->round, run->round_count);
}

void circg_i_run_end(circg_call *call)
{
    struct run *run = call->state;
    if (!run)
        return;
    for (uint32_t i = 0; i < MOST_LANES; i++)
        circg_i_layout_free(run->lanes[i].layout);
    circg_i_arena_close(&run->arena);
}
