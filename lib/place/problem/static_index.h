/* An index of rectangles that never move. Each cell lists all that a search from inside it could
 * meet, so a search scans one short bin. Larger searches use a level with larger cells. */
#ifndef CIRCG_PLACE_PROBLEM_STATIC_INDEX_H
#define CIRCG_PLACE_PROBLEM_STATIC_INDEX_H

#include "place/problem/loose_grid.h"

enum { INDEX_LEVELS = 3 };

struct static_index {
    struct bin *bins;
    struct bin_level levels[INDEX_LEVELS]; /* The last has one cell. */
    struct rect area;
    bool wide;
};

/* For searches that are mostly in `area`. Check the arena after each of these two. */
void circg_i_static_index_open(struct static_index *index, struct arena *arena, struct rect area);
void circg_i_static_index_add(struct static_index *index, struct arena *arena, uint32_t id,
                              struct rect rect);

/* As circg_i_rects_in(). Adds the number of entries that it scanned to `scanned`. */
uint32_t circg_i_static_index_find(const struct static_index *index, struct rect rect,
                                   uint32_t *out, uint32_t *scanned);

#endif
