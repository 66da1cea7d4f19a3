/* The ways of making one more assignment, from nothing or from those that are known. */
#ifndef CIRCG_PARTITION_BREEDING_H
#define CIRCG_PARTITION_BREEDING_H

#include "partition/search/multilevel.h"

struct nursery {
    const struct hypergraph *graph;
    const struct goal *goal;
    enum effort effort;
    const struct member *members; /* The best first. */
    uint32_t member_count;
};

/* Whether one founder, made by circg_i_bisect_by_overlay(), is the whole population. */
bool circg_i_founds_by_overlay(const struct nursery *nursery);

/* Each fills `blocks`, and gives its score as the functions of multilevel.h do. */

/* An independent run. Founders of different numbers coarsen in different ways. */
struct score circg_i_found_member(struct task *task, const struct nursery *nursery, uint32_t number,
                                  uint32_t *blocks);

/* Improves the member of this rank with the pieces of the best others. */
struct score circg_i_polish_member(struct task *task, const struct nursery *nursery, uint32_t rank,
                                   uint32_t *blocks);

/* Recombines or mutates members that are drawn by lot. */
struct score circg_i_breed_member(struct task *task, const struct nursery *nursery,
                                  uint32_t *blocks);

#endif
