/* A spatial index of rectangles or of segments, made to be changed and searched in an inner loop.
 *
 * It is a loose grid on a few levels. Each entry is on exactly one bin: that of the finest cell
 * which holds its middle and is as large as it is. A bin keeps its entries in columns, which are
 * scanned eight at a time, so cells are coarse, and a small board has just one. */
#ifndef CIRCG_PLACE_PROBLEM_LOOSE_GRID_H
#define CIRCG_PLACE_PROBLEM_LOOSE_GRID_H

#include "place/problem/spot.h"

struct segment {
    float x;
    float y;
    float run;
    float rise;
};

struct bin {
    float *columns[4]; /* The members of a rectangle or of a segment. */
    int32_t *kinds;    /* Of segments. */
    uint32_t *ids;
    uint32_t count;
    uint32_t capacity;
};

struct bin_level {
    uint32_t first_bin;
    int32_t columns;
    int32_t rows;
    float cell_size;
    float cells_per_tick;
};

struct bin_place {
    uint32_t bin; /* CIRCG_NONE if the entry is not in. */
    uint32_t slot;
};

enum { MOST_BIN_LEVELS = 8, SEGMENT_KINDS = 8 };

struct loose_grid {
    struct arena *arena;
    struct bin *bins;
    struct bin_place *places; /* By id. */
    struct bin_level levels[MOST_BIN_LEVELS];
    uint32_t level_count;
    float left;
    float top;
    bool wide; /* The processor has AVX2. The results are the same without it. */
};

/* For ids below `count`, of which some `expected` will be in at once, mostly in `area`. With 0 for
 * that, there is a single bin. Grid grow in the arena; if that fails entries are lost, so
 * check it before trusting a result. */
bool circg_i_loose_grid_open(struct loose_grid *grid, struct arena *arena, struct rect area,
                             uint32_t count, uint32_t expected);

/* The id must not be in. */
void circg_i_index_rect(struct loose_grid *grid, uint32_t id, struct rect rect);
void circg_i_index_segment(struct loose_grid *grid, uint32_t id, struct segment segment,
                           int32_t kind);

/* Does nothing if the id is not in. */
void circg_i_unindex(struct loose_grid *grid, uint32_t id);

/* Empties grid that have a single bin. */
static inline void circg_i_loose_grid_clear(struct loose_grid *grid)
{
    grid->bins[0].count = 0;
}

/* Writes the ids of the rectangles that overlap `rect`, and gives their number. `out` needs room
 * for one more than there are entries. */
uint32_t circg_i_rects_in(const struct loose_grid *grid, struct rect rect, uint32_t *out);

/* As circg_i_rects_in(), for one bin that the caller fills and picks. */
bool circg_i_bin_add(struct arena *arena, struct bin *bin, uint32_t id, struct rect rect);
uint32_t circg_i_bin_rects_in(const struct bin *bin, bool wide, struct rect rect, uint32_t *out);
bool circg_i_has_wide_scans(void);

/* The sum of prices[kind] over the segments that cross `segment`. */
int32_t circg_i_price_crossing(const struct loose_grid *grid, struct segment segment,
                               const int32_t prices[SEGMENT_KINDS]);

#endif
