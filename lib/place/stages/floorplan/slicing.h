/* Sharing a rectangle of the board out among pieces, by recursive bisection. */
#ifndef CIRCG_PLACE_STAGES_FLOORPLAN_SLICING_H
#define CIRCG_PLACE_STAGES_FLOORPLAN_SLICING_H

#include "place/problem/problem.h"

/* The arrays have one entry a piece. */
struct slicing {
    struct arena *arena;
    const struct problem *problem;
    const double *areas;
    double *positions[2];
    struct rect *slices; /* Each has a share of the free area as large as its piece's. */
};

/* Reorders the pieces, of which there is at least one. */
void circg_i_slice(const struct slicing *slicing, uint32_t *pieces, uint32_t count,
                   struct rect room);

#endif
