/* Colors that tell how a part's surroundings look, and that are blind to what sets the copies of a
 * channel apart: the pins that they use on a one-of-a-kind part, and what else is on a bus. */
#ifndef CIRCG_TYPING_COLORS_H
#define CIRCG_TYPING_COLORS_H

#include "typing/typing.h"

/* A net with more pins is a bus. */
enum { COLOR_DEPTHS = 6, MOST_NARROW_PINS = 24 };

struct colors {
    uint64_t *of_element[COLOR_DEPTHS]; /* By its type, then by all within 1, 2, ... parts. */
    uint64_t *of_net[COLOR_DEPTHS - 1];
};

static inline bool circg_i_is_wide(const struct typing *typing, uint32_t net)
{
    return circg_i_is_power(typing->roles, net) ||
           circg_i_bucket_size(&typing->circuit->net_pins, net) > MOST_NARROW_PINS;
}

circg_status circg_i_find_colors(const struct typing *typing, struct arena *arena,
                                 struct colors *out);

#endif
