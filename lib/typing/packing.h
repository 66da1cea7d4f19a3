/* Weighted set packing: choosing occurrences that share no part and weigh as much as possible. */
#ifndef CIRCG_TYPING_PACKING_H
#define CIRCG_TYPING_PACKING_H

#include "neighborhood/survey.h"

struct packing {
    uint32_t part_count;
    uint32_t set_count;
    struct buckets sets; /* Of parts. */
    const uint32_t *weights;
};

/* Sets `owners`, which has CIRCG_NONE for each part, to the chosen set that holds the part. */
circg_status circg_i_pack_sets(circg_context *ctx, struct arena *scratch,
                               const struct packing *packing, uint32_t *owners);

#endif
