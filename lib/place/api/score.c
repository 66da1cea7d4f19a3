#include "place/api/score.h"

#include <string.h>

const struct term_kind circg_i_term_kinds[TERM_COUNT] = {
    [TERM_LENGTH] = {"length", "weight.length", 1, true},
    [TERM_CROSSINGS] = {"crossings", "weight.crossings", 1.1F, false},
    [TERM_ROOM] = {"room", "weight.room", 0.09F, false},
    [TERM_DECOUPLING] = {"decoupling", "weight.decoupling", 0.5F, false},
    [TERM_LOOPS] = {"loops", "weight.loops", 1.2F, false},
    [TERM_SIGNAL_PATH] = {"signal_path", "weight.signal_path", 0.04F, false},
    [TERM_THREATS] = {"threats", "weight.threats", 3, true},
    [TERM_ALIGNMENT] = {"alignment", "weight.alignment", 0.7F, false},
    [TERM_ARRAYS] = {"arrays", "weight.arrays", 1, false},
    [TERM_ALIKE] = {"alike", "weight.alike", 30, false},
    [TERM_EDGES] = {"edges", "weight.edges", 30, true},
    [TERM_SIDES] = {"sides", "weight.sides", 2, true},
};

bool circg_i_is_built_in_term(const char *name)
{
    for (int term = 0; term < TERM_COUNT; term++)
        if (strcmp(circg_i_term_kinds[term].name, name) == 0)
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
    added_cost_fn added_cost = layout->added_cost;
    layout->added_cost = NULL;
    for (int term = 0; term < TERM_COUNT && !layout->arena.failure; term++) {
        layout->weights = (struct weights){0};
        layout->weights.of[term] = session->weights.of[term];
        out[term] = circg_i_total_cost(layout);
    }
    layout->weights = session->weights;
    layout->added_cost = added_cost;

    uint32_t count = session->board->circuit->element_count;
    uint32_t *parts = layout->grasp.parts.at;
    for (uint32_t part = 0; part < count; part++)
        parts[part] = part;
    for (size_t i = 0; i < session->terms.count; i++)
        out[TERM_COUNT + i] =
            cost_of_term(session, &session->terms.at[i], layout->poses, parts, count);
}
