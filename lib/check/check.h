/* The legality checker that gates every placer's result. */
#ifndef CIRCG_CHECK_CHECK_H
#define CIRCG_CHECK_CHECK_H

#include <circgraph/check.h>

#include "board/placement.h"
#include "constraints/constraints.h"

struct circg_verdict {
    struct arena arena;
    uint32_t part_count;
    circg_hold *holds; /* For each part. */
    finding_vector violations;
    finding_vector warnings;
    finding_vector notes;
    finding_vector open;
};

/* As circg_check(), for a placer: the constraints are worked out already, and routed parts are
 * excused as other held ones are. `placement` and `baseline` may be
 * NULL. It heeds a cancel request only if `cancelable`, so that a search which was canceled can
 * still have its best result checked. */
circg_status circg_i_check(circg_context *ctx, const struct constraints *constraints,
                           const circg_placement *placement, const struct constraints *baseline,
                           bool cancelable, circg_verdict **out);

#endif
