/* Coarsen, split, and refine on the way back. Each function gives the score of what it leaves in
 * `blocks`; an infinite violation means that it failed or was stopped, and left nothing. */
#ifndef CIRCG_PARTITION_MULTILEVEL_H
#define CIRCG_PARTITION_MULTILEVEL_H

#include "partition/search/bisection.h"

/* The choices of one run. */
struct plan {
    uint32_t coarsest;       /* Coarsening ends at this many vertices a block. */
    double shrink;           /* The most by which one level is smaller than the one before. */
    uint32_t community_size; /* Communities are found on the first level this small; 0 for none. */
    bool favors_light;       /* As in struct clustering_rules. */
    bool skims;              /* The same. */
    uint32_t tries;          /* Initial splits from the portfolio. */
    uint32_t branches;       /* How often the small levels are made and solved anew. */
    uint32_t branch_divisor; /* A level is small with this fraction of the vertices. */
    uint32_t partners;       /* As for circg_i_split_refine_pairs(); 0 for none. */
    struct refinement refinement;
    double finest_reach; /* If not 0, the finest level has quick flows of this reach instead. */
};

struct member {
    uint32_t *blocks;
    struct score score;
};

/* Puts the best first, and keeps the order of equals. */
void circg_i_rank_members(struct member *members, uint32_t count);

/* Two blocks, and no limits but those on weights. */
static inline bool circg_i_is_plain_bisection(const struct hypergraph *graph,
                                              const struct goal *goal)
{
    return goal->block_count == 2 && !graph->wires && !graph->rivals.starts;
}

/* A run from nothing. Coarsening keeps to `communities`, which may be NULL, or to those that it
 * finds, as long as it can. */
struct score circg_i_multilevel_run(struct task *task, const struct hypergraph *graph,
                                    const struct goal *goal, const struct plan *plan,
                                    const uint64_t *communities, uint32_t *blocks);

/* Several runs that share the large levels, which cost most. Each makes the small ones anew. */
void circg_i_multilevel_runs(struct task *task, const struct hypergraph *graph,
                             const struct goal *goal, const struct plan *plan,
                             struct member *members, uint32_t count);

/* A V-cycle, which improves `blocks`. Vertices merge only if they share a block there and in each
 * of the `mates`, so the refinement can adopt any piece of a mate: that is recombination. */
struct score circg_i_multilevel_cycle(struct task *task, const struct hypergraph *graph,
                                      const struct goal *goal, const struct plan *plan,
                                      const uint32_t *const *mates, size_t mate_count,
                                      uint32_t *blocks);

/* Halves again and again, heeding weights and fixed blocks alone. False if it left nothing. */
bool circg_i_bisect_recursively(struct task *task, const struct hypergraph *graph,
                                const struct goal *goal, const struct plan *plan, uint32_t *blocks);

/* Makes many runs and takes the best of their pieces. It needs a plain bisection. */
struct score circg_i_bisect_by_overlay(struct task *task, const struct hypergraph *graph,
                                       const struct goal *goal, uint32_t *blocks);

/* The whole method: many runs on the context's threads, and then cycles on the best of them. */
struct score circg_i_multilevel(struct task *task, const struct hypergraph *graph,
                                const struct goal *goal, enum effort effort, uint32_t *blocks);

#endif
