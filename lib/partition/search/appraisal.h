/* Finding a vertex's best move: what it saves, less a penalty on the violation that it adds. */
#ifndef CIRCG_PARTITION_APPRAISAL_H
#define CIRCG_PARTITION_APPRAISAL_H

#include "partition/search/split.h"

/* What sets one block apart from a block that has nothing to do with the vertex. */
struct affinity {
    int64_t saving;
    int64_t wires;
    int64_t rivals;
    bool listed;
};

struct appraiser {
    const struct split *split;
    double penalty;
    struct affinity *affinities; /* For each block; zeroed between calls. */
    uint32_t *listed;
    uint32_t listed_count;

    /* Blocks to consider even if no net leads there. */
    const uint32_t *far_blocks;
    uint32_t far_count;

    uint64_t work; /* Visits to nets so far. */
};

struct offer {
    uint32_t block; /* CIRCG_NONE if there is nowhere to go. */
    float worth;
};

struct offer circg_i_best_move(struct appraiser *appraiser, uint32_t vertex);

#endif
