/* Placing a board whose tracks have jammed. The score that is reported keeps the usual weights. */
#include "place/api/session.h"

/* What a weight is multiplied by, after one jam and after more. Order keeps up with length. */
static const struct {
    enum term_id term;
    float factors[2];
} emphases[] = {{TERM_CROSSINGS, {3.5F, 6}}, {TERM_LENGTH, {1.5F, 1.5F}},
                {TERM_ALIKE, {2, 3}},        {TERM_ARRAYS, {2, 3}},
                {TERM_ALIGNMENT, {1.5F, 2}}, {TERM_LABELS, {0.3F, 0.3F}}};

struct weights circg_i_untangled(struct weights weights, uint32_t jams)
{
    for (size_t i = 0; jams > 0 && i < COUNT_OF(emphases); i++)
        weights.of[emphases[i].term] *= emphases[i].factors[jams > 1];
    return weights;
}

circg_status circg_i_run_untangling(circg_context *ctx, circg_session *session, uint32_t jams)
{
    const struct weights usual = session->weights;
    session->jams = jams;
    session->weights = circg_i_untangled(usual, jams);
    const circg_status status = circg_i_run_to_end(ctx, session);
    session->weights = usual;
    return status;
}
