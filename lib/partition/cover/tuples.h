/* A set of short lists of numbers, numbered in the order of their adding. Zeroed, it is empty. */
#ifndef CIRCG_PARTITION_COVER_TUPLES_H
#define CIRCG_PARTITION_COVER_TUPLES_H

#include "core/memory.h"

struct tuples {
    index_vector words;
    index_vector ends; /* Of each tuple among the words. */
    uint32_t *table;
    size_t table_size;
};

/* The tuple's number, or CIRCG_NONE. */
uint32_t circg_i_tuples_find(const struct tuples *tuples, const uint32_t *words, size_t count);

/* The tuple's number, after copying it in if it is new; CIRCG_NONE if the arena failed. */
uint32_t circg_i_tuples_add(struct arena *arena, struct tuples *tuples, const uint32_t *words,
                            size_t count);

static inline uint32_t circg_i_tuple_start(const struct tuples *tuples, uint32_t number)
{
    return number > 0 ? tuples->ends.at[number - 1] : 0;
}

static inline uint32_t circg_i_tuple_size(const struct tuples *tuples, uint32_t number)
{
    return tuples->ends.at[number] - circg_i_tuple_start(tuples, number);
}

/* Valid until the next one is added. */
static inline const uint32_t *circg_i_tuple(const struct tuples *tuples, uint32_t number)
{
    return tuples->words.at + circg_i_tuple_start(tuples, number);
}

#endif
