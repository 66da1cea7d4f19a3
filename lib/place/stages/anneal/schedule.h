/* How hot annealing is, and what it heeds, along its way from 0 to 1. */
#ifndef CIRCG_PLACE_STAGES_ANNEAL_SCHEDULE_H
#define CIRCG_PLACE_STAGES_ANNEAL_SCHEDULE_H

#include "place/stages/anneal/mover.h"

/* What gives way on a board that is too tight, from the least valuable. */
enum ladder_step { GIVE_UP_NOTHING, GIVE_UP_ROOM, GIVE_UP_ROWS, GIVE_UP_ARRAYS, GIVE_UP_CHANNELS };

struct cooling {
    float phase;
    float stride;     /* The length of the round. */
    uint32_t retries; /* Each pushes clashes out sooner. */
    bool is_strict;
};

float circg_i_temperature_at(const struct problem *problem, float phase);

/* Where it has cooled to a temperature, which is above that of the legal phase. */
float circg_i_phase_at(const struct problem *problem, float temperature);

/* The weights after so many steps down the ladder. The last leaves plain annealing. */
struct weights circg_i_weights_after(const struct weights *weights, uint32_t steps);

/* Sets the temperature and the weights for a round, and surveys the layout. */
void circg_i_enter_round(struct mover *mover, const struct weights *weights,
                         struct cooling cooling);

#endif
