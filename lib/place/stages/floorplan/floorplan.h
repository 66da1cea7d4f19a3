/* The stage `floorplan`: where the cells and arrays start, the territories of the blocks, and the
 * margins that the tracks need. A failure is left in the layout's arena. */
#ifndef CIRCG_PLACE_STAGES_FLOORPLAN_FLOORPLAN_H
#define CIRCG_PLACE_STAGES_FLOORPLAN_FLOORPLAN_H

#include "place/state/layout.h"
#include "route/global/global.h"

/* plan.c: moves each cell and array, as it is, to its place in a first plan, in near-linear time.
 * Springs pull connected ones together, recursive bisection spreads them over the free area, and
 * the springs then also pull toward the spread places, harder in each round (after Kim, Lee and
 * Markov's SimPL). */
void circg_i_plan_floor(struct layout *layout);

/* territories.c: slices the board among the blocks, by where they lie and what they need. */
void circg_i_draw_territories(struct layout *layout);

/* margins.c: sets the room that each unit would like around it. That is some on a roomy board and,
 * if it `heeds_tracks`, more for many tracks. With a `router`, it is more again where the tracks
 * that pass by would not fit. Survey the layout afterwards. */
void circg_i_set_margins(struct layout *layout, bool heeds_tracks, struct global_router *router);

#endif
