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
    bool exchanged; /* Elements and places have changed roles; see circg_i_orient_dense(). */
    double *rents;  /* For each element and place: its ties to pinned elements, and to itself. */

    uint32_t *start;   /* The solver's assignment, followed by the places that it leaves over. */
    uint32_t *inverse; /* Scratch. */
    uint32_t *whole;   /* Scratch. */
    bool *taken;       /* Scratch. */
};

enum { MOST_SYMMETRIES = 8 };

/* Maps of the places onto themselves that keep all distances. The first is the identity. */
struct symmetries {
    uint32_t *maps;
    uint32_t count;
};

circg_status circg_i_make_dense(struct solver *solver, struct dense *dense);

double circg_i_share_of_zeros(const double *matrix, size_t size);

/* QAPLIB often has the distances first. Where the ties look more like distances, by having fewer
 * zeros, this exchanges the roles of elements and places. */
void circg_i_orient_dense(struct dense *dense);

/* False if the arena failed. */
bool circg_i_find_symmetries(struct arena *arena, const struct dense *dense,
                             struct symmetries *symmetries);

static inline void circg_i_invert(const uint32_t *permutation, uint32_t *inverse, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        inverse[permutation[i]] = i;
}

/* Offers the solver the assignment in which element i has the place places[i]. */
void circg_i_offer_places(struct solver *solver, const struct dense *dense, const uint32_t *places);

#endif
