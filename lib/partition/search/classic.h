/* The textbook's methods. */
#ifndef CIRCG_PARTITION_CLASSIC_H
#define CIRCG_PARTITION_CLASSIC_H

#include "partition/search/split.h"

/* Each gives the score of what it leaves in `blocks`; the violation is infinite if it left nothing.
 */

/* Grows one block after the other, and then repairs what the last was left with. */
struct score circg_i_sequential(struct task *task, const struct hypergraph *graph,
                                const struct goal *goal, uint32_t *blocks);

/* Deals the vertices out in their order, in runs of equal weight. It cannot fail. */
void circg_i_deal_in_order(const struct hypergraph *graph, const struct goal *goal,
                           uint32_t *blocks);

/* Exchanges vertices and groups of them, from what `blocks` holds, until no exchange helps. */
struct score circg_i_iterative(struct task *task, const struct hypergraph *graph,
                               const struct goal *goal, uint32_t *blocks);

/* What a search that can prove something knows at its end. */
struct verdict {
    struct score score; /* Of the best assignment. */
    int64_t lower_bound;
    bool proven; /* The assignment is optimal; or it is not valid, and none is. */
};

/* Branch and bound. `blocks` holds an assignment of score `start`, and gets any better one that is
 * valid. `budget` counts visits to nets. With `any_will_do`, the first valid one ends it. */
struct verdict circg_i_branch_and_bound(struct task *task, const struct hypergraph *graph,
                                        const struct goal *goal, struct score start,
                                        uint64_t budget, bool any_will_do, uint32_t *blocks);

/* For each block the last one before it that has the same limits, where neither has a fixed
 * vertex; otherwise CIRCG_NONE. Such blocks can trade places. NULL if the arena failed. */
uint32_t *circg_i_twin_blocks(struct arena *arena, const struct hypergraph *graph,
                              const struct goal *goal);

#endif
