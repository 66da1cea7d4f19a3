/* How far refining may take a unit from its home. */
#ifndef CIRCG_PLACE_STATE_TETHER_H
#define CIRCG_PLACE_STATE_TETHER_H

#include "place/problem/problem.h"

enum { UNTETHERED = INT32_MAX / 8 };

struct tether {
    /* In ticks. With 0 the checker has found it legal at home, whatever its tiles say. */
    int32_t length;
    bool may_turn;
    bool pulls; /* Leaving home has a cost. */
};

/* Both its position and the middle of its body count. `tethers` may be NULL. */
static inline bool circg_i_is_within_tether(const struct problem *problem,
                                            const struct tether *tethers, uint32_t unit,
                                            struct spot spot)
{
    if (!tethers || tethers[unit].length == UNTETHERED)
        return true;
    struct spot home = problem->units.at[unit].home;
    float length = (float)tethers[unit].length;
    if (circg_i_norm((float)(spot.x - home.x), (float)(spot.y - home.y)) > length)
        return false;
    if (spot.orientation == home.orientation || !tethers[unit].may_turn)
        return spot.orientation == home.orientation;
    struct rect from = circg_i_body_at(problem, unit, home);
    struct rect to = circg_i_body_at(problem, unit, spot);
    return circg_i_norm((float)(circg_i_middle_x(to) - circg_i_middle_x(from)),
                        (float)(circg_i_middle_y(to) - circg_i_middle_y(from))) <= length;
}

#endif
