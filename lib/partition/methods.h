/* Running a method for one number of blocks. */
#ifndef CIRCG_PARTITION_METHODS_H
#define CIRCG_PARTITION_METHODS_H

#include "partition/reduction.h"
#include "partition/search/classic.h"

/* Leaves a block for each vertex in `blocks`, unless the verdict's violation is infinite. Finding
 * nothing valid is no error. `start` is a block for each vertex, or NULL. */
circg_status circg_i_run_method(circg_context *ctx, const struct instance *instance,
                                const struct search *search, const uint32_t *start,
                                uint32_t *blocks, struct verdict *verdict);

/* After a failure: looks for an assignment that breaks only the limit on external connections or,
 * failing that, only that and `apart`. What it breaks is then what is in the way. */
circg_status circg_i_find_near_miss(circg_context *ctx, const struct instance *instance,
                                    const struct search *search, uint32_t *blocks);

#endif
