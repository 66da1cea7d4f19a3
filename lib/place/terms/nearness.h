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
    return link->weight * cost;
}

#endif
