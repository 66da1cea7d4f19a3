/* What the terms share that draw a part to a pin. */
#ifndef CIRCG_PLACE_TERMS_NEARNESS_H
#define CIRCG_PLACE_TERMS_NEARNESS_H

#include "place/terms/terms.h"

/* In millimeters. */
static inline float circg_i_nearness_cost(const struct layout *layout, const struct link *link,
                                          float length)
{
    const uint8_t *sides = layout->wires.sides;
    float cost = (length + TUNED(past_limit) * circg_i_higher_real(0, length - link->limit)) / MM;
    if (layout->problem->chooses_sides && link->same_side &&
        !(sides[link->ends[0].first] & sides[link->ends[1].first]))
        cost += TUNED(other_side);
    /* A miss is something for the user to mend, however near it comes. Its cost rises steeply, and
     * not at once, so that a part which is just outside feels the way in. */
    float excess = circg_i_higher_real(0, length - link->limit) / MM;
    float miss =
        excess > 0 ? TUNED(miss_cost) * (0.4F + 0.6F * circg_i_lower_real(excess / 2, 1)) : 0;
    return link->weight * cost + circg_i_lower_real(1, 3 * link->weight) * miss;
}

#endif
