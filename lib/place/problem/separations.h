/* The `away` rules, between units. */
#ifndef CIRCG_PLACE_PROBLEM_SEPARATIONS_H
#define CIRCG_PLACE_PROBLEM_SEPARATIONS_H

#include "place/problem/problem.h"

/* By how much two units are too near each other, in ticks. */
struct shortfall {
    float sum;
    int32_t push; /* Until the first is this much farther to the right, it stays too near. */
};

struct shortfall circg_i_shortfall_between(const struct problem *problem, uint32_t one,
                                           struct spot one_spot, uint32_t other,
                                           struct spot other_spot);

#endif
