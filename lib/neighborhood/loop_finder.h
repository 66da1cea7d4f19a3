/* What the recognizers of crystals and of switching regulators share. */
#ifndef CIRCG_NEIGHBORHOOD_LOOP_FINDER_H
#define CIRCG_NEIGHBORHOOD_LOOP_FINDER_H

#include "neighborhood/loops.h"

/* An oscillator's net or a switch node never has more pins. */
enum { MOST_LOOP_NET_PINS = 64 };

/* Smaller capacitors filter or snub. */
#define LEAST_RESERVOIR_FARADS 4e-7

struct loop_finder {
    const circg_roles *roles;
    const circg_circuit *circuit;
    const struct survey *survey;
    struct arena *scratch;
    circg_loops *loops;
};

void circg_i_open_loop(struct loop_finder *finder, uint32_t kind, uint32_t controller);

/* Adds the owner of `pin` to the last loop, unless it is in a loop already. */
void circg_i_add_to_loop(struct loop_finder *finder, uint32_t duty, uint32_t pin, uint32_t target);

/* The first pin that a part of this role has on a small signal net, or CIRCG_NONE. */
uint32_t circg_i_pin_of_role(const struct loop_finder *finder, uint32_t net, uint32_t role);

/* The same for an IC, which may also be one resistor away. */
uint32_t circg_i_driving_pin(const struct loop_finder *finder, uint32_t net);

circg_status circg_i_find_switchers(circg_context *ctx, struct loop_finder *finder);

/* After the switchers, and once the last loop is closed. */
circg_status circg_i_find_power_stages(circg_context *ctx, struct loop_finder *finder);

#endif
