/* Dealing decoupling capacitors out to supply pins. */
#ifndef CIRCG_NEIGHBORHOOD_DEALER_H
#define CIRCG_NEIGHBORHOOD_DEALER_H

#include "neighborhood/loops.h"
#include "neighborhood/supply_pins.h"

struct dealer {
    struct arena *arena;
    const circg_roles *roles;
    const struct survey *survey;
    struct supply_pins supplies;
    uint32_t *supply_of_pin; /* Or CIRCG_NONE. */
    index_vector stock;      /* The capacitors to deal out. */

    /* For each element. */
    uint32_t *rails;       /* CIRCG_NONE unless it is a capacitor from a rail to ground. */
    uint32_t *served_pins; /* The result, or CIRCG_NONE. */
    bool *settled;         /* It is not to be dealt. */
};

bool circg_i_is_bulk(const circg_roles *roles, uint32_t capacitor);

void circg_i_serve(struct dealer *dealer, uint32_t capacitor, struct supply_pin *supply);

/* Settles the capacitors that have sites. */
circg_status circg_i_pair_placed_capacitors(circg_context *ctx, struct dealer *dealer,
                                            const circg_loops *loops);

circg_status circg_i_deal_stock(circg_context *ctx, struct dealer *dealer);

#endif
