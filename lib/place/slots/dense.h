/* The part of a problem that is left to decide, in dense matrices: the active elements on the open
 * positions. Both are numbered anew from 0; a "place" is such a number of a position. */
#ifndef CIRCG_PLACE_SLOTS_DENSE_H
#define CIRCG_PLACE_SLOTS_DENSE_H

#include "place/slots/solver.h"

struct dense {
    uint32_t element_count;
    uint32_t place_count;
    uint32_t *elements;  /* Their numbers in the whole problem. */
    uint32_t *positions; /* Likewise. */
    /* If either matrix was symmetric, both are now. Their diagonals are 0. */
    double *ties;
    double *distances;
    bool symmetric;
    double *rents; /* For each element and place: its ties to pinned elements, and to itself. */

    uint32_t *start; /* The solver's assignment, followed by the places that it leaves over. */
    uint32_t *whole; /* Scratch. */
    bool *taken;     /* Scratch. */
};

circg_status circg_i_make_dense(struct solver *solver, struct dense *dense);

/* Offers the solver the assignment in which element i has the place places[i]. */
void circg_i_offer_places(struct solver *solver, const struct dense *dense, const uint32_t *places);

#endif
