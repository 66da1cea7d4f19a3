/* Dealing decoupling capacitors out to supply pins. */
#ifndef CIRCG_NEIGHBORHOOD_DEALER_H
#define CIRCG_NEIGHBORHOOD_DEALER_H

#include "neighborhood/supply_pins.h"

struct dealer {
    struct arena *arena;
    const circg_roles *roles;
    const struct survey *survey;
    struct supply_pins supplies;
    index_vector stock;    /* The capacitors to deal out. */
    uint32_t *rails;       /* For each element in the stock. */
    uint32_t *served_pins; /* For each element: the result, or CIRCG_NONE. */
};

bool circg_i_is_bulk(const circg_roles *roles, uint32_t capacitor);

void circg_i_serve(struct dealer *dealer, uint32_t capacitor, struct supply_pin *supply);

circg_status circg_i_deal_stock(circg_context *ctx, struct dealer *dealer);

#endif
