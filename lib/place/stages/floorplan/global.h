/* A first plan for a large board, in near-linear time. Each instance of a class, and each other
 * neighborhood, is a block. Springs pull connected blocks together, recursive bisection spreads
 * them over the free area, and the springs then also pull toward the spread places, harder in each
 * round (after Kim, Lee and Markov's SimPL). */
#ifndef CIRCG_PLACE_STAGES_FLOORPLAN_GLOBAL_H
#define CIRCG_PLACE_STAGES_FLOORPLAN_GLOBAL_H

#include "place/state/layout.h"

/* Moves each block's units to its place, in a heap. A failure is left in the layout's arena. */
void circg_i_place_blocks(const circg_context *ctx, struct layout *layout);

#endif
