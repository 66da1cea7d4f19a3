/* Keeping capacitors, ferrites and crystals in the block of the IC that they serve. */
#ifndef CIRCG_PARTITION_SATELLITES_H
#define CIRCG_PARTITION_SATELLITES_H

#include "neighborhood/neighborhoods.h"
#include "partition/cutting.h"

/* False for hypergraphs and logic, which are thus spared the analysis. */
bool circg_i_may_have_satellites(const circg_circuit *circuit, const circg_rules *rules);

circg_status circg_i_list_satellites(circg_context *ctx, circg_cutting *cutting,
                                     const circg_neighborhoods *neighborhoods);

/* A view of the problem, whose `bundles` also hold each satellite that `pinned`, `apart` and
 * `max_size` allow there. It borrows from `cutting` and the arena. False if that failed. */
bool circg_i_bundle_satellites(struct arena *arena, const circg_cutting *cutting,
                               circg_cutting *out);

void circg_i_warn_of_parted_satellites(circg_context *ctx, const circg_cutting *cutting,
                                       const uint32_t *blocks);

#endif
