/* A stable sort. qsort() orders equal items differently from one C library to the next. */
#ifndef CIRCG_CORE_SORT_H
#define CIRCG_CORE_SORT_H

#include "core/memory.h"

/* Whether item `one` must come before item `other`. */
typedef bool (*precedes_fn)(const void *data, uint32_t one, uint32_t other);

/* Each gives false, with the items as they were, if the arena failed. */
bool circg_i_sort(struct arena *arena, uint32_t *items, size_t count, precedes_fn precedes,
                  const void *data);

/* By rising keys[item]. */
bool circg_i_sort_by_key(struct arena *arena, uint32_t *items, size_t count, const double *keys);

/* The array 0, 1, ... count - 1, or NULL. */
uint32_t *circg_i_sequence(struct arena *arena, size_t count);

#endif
