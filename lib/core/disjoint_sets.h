/* Union-find on an array of parents, which starts as circg_i_sequence(). */
#ifndef CIRCG_CORE_DISJOINT_SETS_H
#define CIRCG_CORE_DISJOINT_SETS_H

#include <stdbool.h>
#include <stdint.h>

static inline uint32_t circg_i_set_of(uint32_t *parents, uint32_t item)
{
    while (parents[item] != item) {
        parents[item] = parents[parents[item]];
        item = parents[item];
    }
    return item;
}

/* A set is named by its lowest item. False if the two were in one set already. */
static inline bool circg_i_join_sets(uint32_t *parents, uint32_t one, uint32_t other)
{
    one = circg_i_set_of(parents, one);
    other = circg_i_set_of(parents, other);
    if (one < other)
        parents[other] = one;
    else
        parents[one] = other;
    return one != other;
}

#endif
