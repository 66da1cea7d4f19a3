/* Simulated annealing of a session's layout, a slice of work at a time.
 *
 * While it is hot, units may overlap at a price that rises, so that they can pass each other. Then
 * they are made legal, and the last stages accept only legal moves. Two lanes anneal side by side,
 * first as rivals and then each on half of the better one. There are always two, and effort is
 * counted in work, so the result does not depend on threads. */
#ifndef CIRCG_PLACE_STAGES_ANNEAL_ANNEALER_H
#define CIRCG_PLACE_STAGES_ANNEAL_ANNEALER_H

#include "place/api/session.h"

/* Stands a layout's free units where annealing starts. Gives the temperature at which it should. */
typedef float (*start_fn)(const circg_context *ctx, struct layout *layout);

void circg_i_start_at_random(struct layout *layout);

/* For a placer's `begin`. If the session refines, the start is the present layout instead. */
circg_status circg_i_annealer_begin(circg_call *call, start_fn start);
circg_status circg_i_annealer_step(circg_call *call, int32_t *done);
void circg_i_annealer_end(circg_call *call);

#endif
