/* The pins that want a decoupling capacitor. */
#ifndef CIRCG_NEIGHBORHOOD_SUPPLY_PINS_H
#define CIRCG_NEIGHBORHOOD_SUPPLY_PINS_H

#include "neighborhood/survey.h"

struct supply_pin {
    uint32_t pin;
    uint32_t element;
    uint32_t net;
    uint32_t turn;    /* Low goes first. An IC's first pin on each rail has 0. */
    bool is_certain;  /* The file says that it takes power, so it cannot be a strap. */
    bool is_optional; /* A connector's, which is not bare without a capacitor. */
    bool is_shared;   /* It has a capacitor that its load does not count. */
    bool has_small;
    uint32_t load; /* Its capacitors so far. */
};

struct supply_pins {
    struct supply_pin *at;
    size_t count;
    size_t capacity;
};

/* ICs, oscillators and LEDs with a driver inside need a capacitor. A connector may have one. */
bool circg_i_takes_supply(const circg_roles *roles, uint32_t element);
bool circg_i_may_take_supply(const circg_roles *roles, uint32_t element);

circg_status circg_i_list_supply_pins(circg_context *ctx, struct arena *arena,
                                      const circg_roles *roles, const struct survey *survey,
                                      struct supply_pins *out);

#endif
