/* Remembers which parts have been matched with one another, so that nothing is found twice. */
#ifndef CIRCG_TYPING_COLUMNS_H
#define CIRCG_TYPING_COLUMNS_H

#include "typing/typing.h"

struct known_column {
    uint32_t part_count;
    uint32_t class_size;
};

struct known_columns {
    struct arena *arena;
    uint32_t *newest; /* For each element: its last entry, or CIRCG_NONE. */
    index_vector entry_columns;
    index_vector older_entries;
    VECTOR(struct known_column) columns;
};

/* A column is `count` parts, `stride` apart, of which some may be CIRCG_NONE. */
void circg_i_remember_column(struct known_columns *known, const uint32_t *parts, uint32_t count,
                             size_t stride, uint32_t class_size);

/* Whether a known column has just these parts, or has them all and is in a class of `least_size`
 * places or more. */
bool circg_i_is_known_column(const struct known_columns *known, const uint32_t *parts,
                             uint32_t count, size_t stride, uint32_t least_size);

#endif
