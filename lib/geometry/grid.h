/* A spatial index of numbered boxes that come and go. After it is made it never allocates, and
 * threads may search it at once.
 *
 * It is a stack of grids, each with cells twice as wide as the last. A box is listed once, by its
 * top left corner, in the finest grid whose cells are as large as it is. */
#ifndef CIRCG_GEOMETRY_GRID_H
#define CIRCG_GEOMETRY_GRID_H

#include "core/memory.h"
#include "geometry/box.h"

enum { MOST_GRID_LEVELS = 16 };

struct grid_level {
    int shift; /* A cell is 2^shift wide. */
    uint32_t columns;
    uint32_t rows;
    uint32_t first_cell;
    uint32_t item_count;
};

struct grid_item {
    struct box box;
    uint32_t cell; /* CIRCG_NONE while it is out. */
    uint32_t level;
    uint32_t previous;
    uint32_t next;
};

struct grid {
    struct box extent;
    struct grid_level levels[MOST_GRID_LEVELS];
    uint32_t level_count;
    uint32_t *heads;
    struct grid_item *items;
};

/* Gives false to end the search. */
typedef bool (*grid_visit_fn)(void *visitor, uint32_t item);

/* For items 0 to item_count - 1, which mostly lie in `extent`. False if the arena failed. */
bool circg_i_grid_init(struct arena *arena, struct grid *grid, struct box extent,
                       size_t item_count);

/* Moves an item that is in already. An empty box takes it out. */
void circg_i_grid_insert(struct grid *grid, uint32_t item, struct box box);
void circg_i_grid_remove(struct grid *grid, uint32_t item);

/* Visits once each item whose box meets `box`. False if the visitor ended the search. */
bool circg_i_grid_search(const struct grid *grid, struct box box, grid_visit_fn visit,
                         void *visitor);

#endif
