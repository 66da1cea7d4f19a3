/* Running one placer as a stage of another, on all parts or on some. */
#include "place/api/session.h"
#include "place/state/copies.h"

enum { MOST_NESTED_PLACERS = 16 };

/* What a stage may change for its own time. */
struct settings {
    circg_options *options;
    struct weights weights;
    double *term_weights;
    enum effort effort;
    bool refine;
};

static circg_status run_stage(circg_context *ctx, circg_session *session, const char *placer)
{
    struct running stage = {0};
    TRY(circg_i_find_placer(ctx, session->registry, placer, &stage.extension));
    for (uint32_t unit = 0; unit < session->problem->units.count && session->depth == 0; unit++)
        circg_i_untether(session, unit);
    if (session->lent.movable_count == 0 && stage.extension.built_in)
        return CIRCG_OK;
    circg_i_find_frames(session->layout);
    session->surveyed = false;
    circg_status status = circg_i_begin(session, &stage);
    for (int32_t done = 0; status == CIRCG_OK && !done;) {
        status = circg_i_session_poll(ctx, session);
        if (status == CIRCG_OK)
            status = circg_i_step(session, &stage, &done);
    }
    circg_i_end(&stage);
    session->fixes += session->depth == 0;
    return status;
}

circg_status circg_session_run(circg_context *ctx, circg_session *session, const char *placer,
                               int32_t refine)
{
    REQUIRE(ctx, session && placer && session->depth < MOST_NESTED_PLACERS && !session->in_term);
    circg_i_session_enter(ctx, session);
    bool was_refining = session->refine;
    session->refine = refine != 0;
    circg_status status = run_stage(ctx, session, placer);
    session->refine = was_refining;
    return status;
}

/* The stage gets a copy of the options, to add its own to. */
static circg_status save_settings(circg_context *ctx, circg_session *session, struct arena *scratch,
                                  struct settings *saved)
{
    *saved = (struct settings){session->options, session->weights,
                               ARRAY(scratch, double, session->terms.count), session->search.effort,
                               session->refine};
    TRY(circg_i_arena_status(ctx, scratch));
    for (size_t i = 0; i < session->terms.count; i++)
        saved->term_weights[i] = session->terms.at[i].weight;
    return circg_i_options_copy(ctx, saved->options, &session->options);
}

static void restore_settings(circg_session *session, const struct settings *saved)
{
    circg_options_free(session->options);
    session->options = saved->options;
    session->weights = saved->weights;
    for (size_t i = 0; i < session->terms.count; i++)
        session->terms.at[i].weight = saved->term_weights[i];
    session->search.effort = saved->effort;
    session->refine = saved->refine;
    session->surveyed = false;
}

static circg_status run_with_options(circg_context *ctx, circg_session *session,
                                     struct arena *scratch, const char *placer,
                                     const circg_options *options)
{
    struct settings saved;
    TRY(save_settings(ctx, session, scratch, &saved));
    session->refine = false;
    circg_status status = circg_i_read_stage_settings(ctx, session, options);
    if (status == CIRCG_OK)
        status = run_stage(ctx, session, placer);
    restore_settings(session, &saved);
    return status;
}

static void pin_bystanders(circg_session *session, const bool *stands_by, bool is_pinned)
{
    for (uint32_t unit = 0; unit < session->problem->units.count; unit++)
        if (stands_by[unit])
            circg_i_pin_unit(session, unit, is_pinned);
    circg_i_list_movable(session);
}

circg_status circg_session_run_on(circg_context *ctx, circg_session *session, const char *placer,
                                  const uint32_t *parts, size_t count, const circg_options *options)
{
    REQUIRE(ctx, session && placer && (parts || count == 0) &&
                     session->depth < MOST_NESTED_PLACERS && !session->in_term);
    TRY(circg_i_check_parts(ctx, session, parts, count));
    circg_i_session_enter(ctx, session);
    const struct problem *problem = session->problem;
    struct arena scratch = circg_i_arena_open(ctx);
    bool *stands_by = ARRAY(&scratch, bool, problem->units.count);
    circg_status status = circg_i_arena_status(ctx, &scratch);
    if (stands_by) {
        for (uint32_t unit = 0; unit < problem->units.count; unit++)
            stands_by[unit] = !session->layout->pinned[unit];
        for (size_t i = 0; i < count; i++)
            stands_by[problem->unit_of_part[parts[i]]] = false;
        pin_bystanders(session, stands_by, true);
        status = run_with_options(ctx, session, &scratch, placer, options);
        pin_bystanders(session, stands_by, false);
        circg_i_find_frames(session->layout);
    }
    circg_i_arena_close(&scratch);
    return status;
}
