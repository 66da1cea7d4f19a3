/* Tells in constant time that a box is well inside a polygon, however many corners that has. */
#ifndef CIRCG_GEOMETRY_INTERIOR_H
#define CIRCG_GEOMETRY_INTERIOR_H

#include "geometry/shape.h"

struct interior {
    struct box extent;
    int64_t cell_size;
    size_t columns;
    size_t rows;
    uint32_t
        *doubts; /* For each cell's corner: the cells above and left that are not all inside. */
};

/* The polygon has points and no radius. False if the arena failed. */
bool circg_i_interior_init(struct arena *arena, struct interior *interior,
                           const circg_shape *polygon);

/* False also for a box that is inside but near the border. */
bool circg_i_surely_inside(const struct interior *interior, struct box box);

#endif
