#include "place/api/score.h"

#include <stdio.h>
#include <string.h>

bool circg_i_is_reserved_term(const char *name)
{
    for (int term = 0; term < TERM_COUNT; term++)
        if (circg_i_term_kinds[term].flags & TERM_IS_RESERVED &&
            strcmp(circg_i_term_kinds[term].name, name) == 0)
            return true;
    return strcmp(name, "total") == 0;
}

static void note_failure(circg_session *session, const struct running *term, circg_status status,
                         const char *cause)
{
    circg_status none = CIRCG_OK;
    if (atomic_compare_exchange_strong(&session->term_status, &none, status))
        snprintf(session->term_error, sizeof session->term_error, "cost term '%s': %.1800s",
                 term->extension.name, *cause ? cause : circg_status_name(status));
}

circg_status circg_i_term_status(circg_context *ctx, const circg_session *session)
{
    circg_status status = session->term_status;
    return status == CIRCG_OK ? status : circg_i_fail(ctx, status, "%s", session->term_error);
}

static double cost_of_term(circg_session *session, struct running *term, const circg_pose *poses,
                           const uint32_t *parts, size_t count)
{
    if (session->term_status != CIRCG_OK)
        return 0;
    circg_call call = circg_i_call_of(session, term);
    circg_context own;
    if (session->shares_terms) {
        circg_i_context_for_worker(session->ctx, &own);
        call.ctx = &own;
    }
    call.ctx->error[0] = '\0';
    double cost = 0;
    bool is_alone = !session->in_term;
    if (is_alone)
        session->in_term = true;
    circg_status status = term->extension.cost(&call, poses, parts, count, &cost);
    if (is_alone)
        session->in_term = false;
    if (status == CIRCG_OK && cost >= 0 && cost < 1e15)
        return term->weight * cost;
    if (status == CIRCG_OK)
        note_failure(session, term, CIRCG_ERR_PLUGIN,
                     "its cost is negative, too large or no number");
    else
        note_failure(session, term, status, call.ctx->error);
    return 0;
}

void circg_i_run_scoring_tasks(circg_session *session, size_t count, task_fn run, void *job)
{
    session->in_term = true; /* Once for all, so that the workers only read it. */
    if (session->terms.count == 0 || session->shares_terms)
        circg_i_run_tasks(session->ctx, count, run, job);
    else
        for (size_t task = 0; task < count; task++)
            run(job, task, 0);
    session->in_term = false;
}

float circg_i_added_cost(void *payload, const circg_pose *poses, const uint32_t *parts,
                         size_t count)
{
    circg_session *session = payload;
    double sum = 0;
    for (size_t i = 0; i < session->terms.count; i++)
        sum += cost_of_term(session, &session->terms.at[i], poses, parts, count);
    return (float)sum;
}

void circg_i_score_terms(circg_session *session, double *out)
{
    struct layout *layout = circg_i_session_layout(session);
    for (int id = 0; id < NAMED_TERM_COUNT && !layout->arena.failure; id++)
        out[id] = session->weights.of[id] > 0
                      ? session->weights.of[id] * circg_i_total_of_term(layout, id)
                      : 0;
    if (session->terms.count == 0)
        return;
    uint32_t count = session->board->circuit->element_count;
    uint32_t *parts = circg_i_sequence(&layout->arena, count);
    circg_pose *poses = ARRAY(&layout->arena, circg_pose, count);
    if (poses)
        circg_i_layout_poses(layout, poses);
    for (size_t i = 0; parts && poses && i < session->terms.count; i++)
        out[NAMED_TERM_COUNT + i] =
            cost_of_term(session, &session->terms.at[i], poses, parts, count);
    circg_i_deallocate(&layout->arena, poses);
    circg_i_deallocate(&layout->arena, parts);
}

size_t circg_i_name_terms(const circg_session *session, const double *after, circg_score_term *out)
{
    size_t count = 0;
    for (size_t i = 0; i < NAMED_TERM_COUNT + session->terms.count; i++) {
        const char *name = i < NAMED_TERM_COUNT
                               ? circg_i_term_kinds[i].name
                               : session->terms.at[i - NAMED_TERM_COUNT].extension.name;
        if (i >= NAMED_TERM_COUNT || !session->is_shadowed[i])
            out[count++] = (circg_score_term){name, session->terms_before[i], after[i]};
    }
    return count;
}

circg_status circg_session_score(circg_context *ctx, circg_session *session, double *out)
{
    REQUIRE(ctx, session && out && !session->in_term);
    circg_i_session_enter(ctx, session);
    double score = circg_i_recount(circg_i_session_layout(session));
    TRY(circg_i_session_status(ctx, session));
    *out = score;
    return CIRCG_OK;
}

circg_status circg_session_terms(circg_context *ctx, circg_session *session,
                                 const circg_score_term **out, size_t *count)
{
    REQUIRE(ctx, session && out && count && !session->in_term);
    circg_i_session_enter(ctx, session);
    struct arena scratch = circg_i_arena_open(ctx);
    double *after = ARRAY(&scratch, double, NAMED_TERM_COUNT + session->terms.count);
    if (after)
        circg_i_score_terms(session, after);
    circg_status status =
        after ? circg_i_session_status(ctx, session) : circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK) {
        *count = circg_i_name_terms(session, after, session->lent_terms);
        *out = session->lent_terms;
    }
    circg_i_arena_close(&scratch);
    return status;
}
