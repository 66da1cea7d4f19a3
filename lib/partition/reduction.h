/* A cutting problem in the terms of the searches. Elements that must be together become one
 * vertex, and for the objective `edges` each net becomes an edge for each pair of its elements. */
#ifndef CIRCG_PARTITION_REDUCTION_H
#define CIRCG_PARTITION_REDUCTION_H

#include "partition/cutting.h"

struct reduction {
    const circg_cutting *cutting;
    struct hypergraph graph;
    uint32_t *vertices; /* Of each element; CIRCG_NONE for one that is outside. */
    uint32_t *leaders;  /* The first element of each vertex. */
};

/* What depends on the number of blocks. */
struct instance {
    const struct reduction *reduction;
    struct block_limits limits;
    struct goal goal;
};

/* Errors: CIRCG_ERR_INFEASIBLE if `together` contradicts `pinned` or `apart`; CIRCG_ERR_LIMIT. */
circg_status circg_i_reduce(circg_context *ctx, struct arena *arena, const circg_cutting *cutting,
                            struct reduction *out);

/* Errors: CIRCG_ERR_INFEASIBLE if there are more blocks than elements, or fewer than are pinned. */
circg_status circg_i_make_instance(circg_context *ctx, struct arena *arena,
                                   const struct reduction *reduction, uint32_t block_count,
                                   struct instance *out);

/* Gives CIRCG_ERR_INFEASIBLE, with the reason, where counting alone shows that. */
circg_status circg_i_find_obstacle(circg_context *ctx, struct arena *arena,
                                   const struct instance *instance);

#endif
