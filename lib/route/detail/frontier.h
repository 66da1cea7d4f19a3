/* The nodes that a search has reached and not yet left, in buckets by their estimate. A bucket
 * gives its newest node first, which carries a search straight on among equally good ways. */
#ifndef CIRCG_ROUTE_DETAIL_FRONTIER_H
#define CIRCG_ROUTE_DETAIL_FRONTIER_H

#include "core/memory.h"

/* Estimates below FINE_ESTIMATES are told apart to a quarter step, and higher ones roughly. */
enum {
    FINE_SHIFT = 2,
    ROUGH_SHIFT = 8,
    FINE_ESTIMATES = 1 << 17,
    FRONTIER_BUCKETS = 1 << 16,
    FRONTIER_WORDS = FRONTIER_BUCKETS / 64
};

struct arrival {
    uint32_t node;
    uint32_t older; /* In its bucket; or CIRCG_NONE. */
};

struct frontier {
    VECTOR(struct arrival) arrivals; /* All of this search, also those that were taken. */
    uint32_t first_word;             /* No bucket of an earlier one is in use. */
    uint64_t in_use[FRONTIER_WORDS]; /* A bit for each bucket. */
    uint32_t newest[FRONTIER_BUCKETS];
};

static inline uint32_t circg_i_bucket_of_estimate(uint32_t estimate)
{
    if (estimate < FINE_ESTIMATES)
        return estimate >> FINE_SHIFT;
    const uint32_t bucket =
        (FINE_ESTIMATES >> FINE_SHIFT) + ((estimate - FINE_ESTIMATES) >> ROUGH_SHIFT);
    return bucket < FRONTIER_BUCKETS ? bucket : FRONTIER_BUCKETS - 1;
}

static inline void circg_i_frontier_clear(struct frontier *frontier)
{
    for (size_t i = 0; i < FRONTIER_WORDS; i++)
        frontier->in_use[i] = 0;
    frontier->first_word = FRONTIER_WORDS;
    frontier->arrivals.count = 0;
}

/* `arrivals` must have room. */
static inline void circg_i_frontier_add(struct frontier *frontier, uint32_t node, uint32_t estimate)
{
    const uint32_t bucket = circg_i_bucket_of_estimate(estimate);
    const uint32_t word = bucket / 64;
    const uint32_t is_used = frontier->in_use[word] >> bucket % 64 & 1;
    frontier->arrivals.at[frontier->arrivals.count] =
        (struct arrival){node, frontier->newest[bucket] | (is_used - 1)};
    frontier->newest[bucket] = (uint32_t)frontier->arrivals.count++;
    frontier->in_use[word] |= UINT64_C(1) << bucket % 64;
    frontier->first_word = word < frontier->first_word ? word : frontier->first_word;
}

/* A node of the lowest bucket; CIRCG_NONE if there is none below `end`. */
static inline uint32_t circg_i_frontier_take(struct frontier *frontier, uint32_t end)
{
    uint32_t word = frontier->first_word;
    while (word < FRONTIER_WORDS && frontier->in_use[word] == 0)
        word++;
    frontier->first_word = word;
    if (word == FRONTIER_WORDS)
        return CIRCG_NONE;
    const uint32_t bucket = 64 * word + (uint32_t)__builtin_ctzll(frontier->in_use[word]);
    if (bucket >= end)
        return CIRCG_NONE;
    const struct arrival arrival = frontier->arrivals.at[frontier->newest[bucket]];
    frontier->newest[bucket] = arrival.older;
    frontier->in_use[word] ^= (uint64_t)(arrival.older == CIRCG_NONE) << bucket % 64;
    return arrival.node;
}

#endif
