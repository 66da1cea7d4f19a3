/* A stable sort. qsort() orders equal items differently from one C library to the next. */
#ifndef CIRCG_CORE_SORT_H
#define CIRCG_CORE_SORT_H

#include "core/memory.h"

/* Whether item `one` must come before item `other`. */
typedef bool (*precedes_fn)(const void *data, uint32_t one, uint32_t other);

/* Each gives false, with the items in any order, if the arena failed. */
bool circg_i_sort(struct arena *arena, uint32_t *items, size_t count, precedes_fn precedes,
                  const void *data);

/* By rising keys[item]. */
bool circg_i_sort_by_key(struct arena *arena, uint32_t *items, size_t count, const double *keys);

/* By falling keys[item]. */
bool circg_i_sort_by_falling_key(struct arena *arena, uint32_t *items, size_t count,
                                 const double *keys);

/* By rising keys[item], which have more bits than a double holds. */
bool circg_i_sort_by_hash(struct arena *arena, uint32_t *items, size_t count, const uint64_t *keys);

/* Up to four numbers to sort by, the first foremost. */
struct sort_key {
    uint64_t parts[4];
};

static inline bool circg_i_key_is_lower(const struct sort_key *one, const struct sort_key *other)
{
    for (size_t i = 0; i < COUNT_OF(one->parts); i++)
        if (one->parts[i] != other->parts[i])
            return one->parts[i] < other->parts[i];
    return false;
}

bool circg_i_sort_by_keys(struct arena *arena, uint32_t *items, size_t count,
                          const struct sort_key *keys);

#endif
