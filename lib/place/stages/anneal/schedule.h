/* How hot annealing is, and what it heeds, along its way from 0 to 1. */
#ifndef CIRCG_PLACE_STAGES_ANNEAL_SCHEDULE_H
#define CIRCG_PLACE_STAGES_ANNEAL_SCHEDULE_H

#include "place/stages/anneal/mover.h"

/* Where the layout is made legal. */
#define LEGAL_PHASE 0.88F

/* Where it has cooled to a temperature, which is above that of the legal phase. */
float circg_i_phase_at(const struct problem *problem, float temperature);

/* Sets the temperature and the weights for a stage that is `stride` long, and surveys the layout.
 */
void circg_i_enter_stage(struct mover *mover, const struct weights *weights, float phase,
                         float stride, bool strict);

/* The work of the stage that a mover is in, as a multiple of the mean. */
float circg_i_stage_share(const struct mover *mover);

/* The work that one lane may do in all. */
uint64_t circg_i_lane_budget(const struct problem *problem, int effort);

#endif
