#include "place/api/score.h"

#include <string.h>

bool circg_i_is_reserved_term(const char *name)
{
    for (int term = 0; term < TERM_COUNT; term++)
        if (circg_i_term_kinds[term].flags & TERM_IS_RESERVED &&
            strcmp(circg_i_term_kinds[term].name, name) == 0)
            return true;
    return strcmp(name, "total") == 0;
}

static double cost_of_term(circg_session *session, struct running *term, const circg_pose *poses,
                           const uint32_t *parts, size_t count)
{
    circg_context *ctx = session->ctx;
    circg_call call = circg_i_call_of(session, term);
    double cost = 0;
    if (session->term_status != CIRCG_OK)
        return 0;
    ctx->error[0] = '\0';
    session->in_term = true;
    circg_status status = term->extension.cost(&call, poses, parts, count, &cost);
    session->in_term = false;
    if (status == CIRCG_OK && !(cost >= 0 && cost < 1e15))
        status =
            circg_i_fail(ctx, CIRCG_ERR_PLUGIN, "its cost is negative, too large or no number");
    if (status == CIRCG_OK)
        return term->weight * cost;
    session->term_status = circg_i_fail(ctx, status, "cost term '%s': %s", term->extension.name,
                                        ctx->error[0] ? ctx->error : circg_status_name(status));
    return 0;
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
    uint32_t count = session->board->circuit->element_count;
    uint32_t *parts = session->terms.count > 0 ? circg_i_sequence(&layout->arena, count) : NULL;
    if (parts)
        circg_i_layout_poses(layout, session->poses);
    for (size_t i = 0; parts && i < session->terms.count; i++)
        out[NAMED_TERM_COUNT + i] =
            cost_of_term(session, &session->terms.at[i], session->poses, parts, count);
    circg_i_deallocate(&layout->arena, parts);
}
