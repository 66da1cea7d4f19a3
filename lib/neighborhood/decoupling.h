/* Decoupling as the library's own modules read it. circgraph/neighborhood.h has the calls. */
#ifndef CIRCG_NEIGHBORHOOD_DECOUPLING_H
#define CIRCG_NEIGHBORHOOD_DECOUPLING_H

#include "neighborhood/loops.h"

struct circg_decoupling {
    struct arena arena;

    /* One entry a pair, by supply pin and then from the smallest capacitor to the largest. */
    uint32_t count;
    uint32_t *capacitors;
    uint32_t *rail_pins; /* The capacitor's own pin on the rail. */
    uint32_t *elements;  /* The IC. */
    uint32_t *supply_pins;
    uint32_t *bulk; /* 1 for a bulk capacitor, 0 for a small one. */

    uint32_t *pair_of_element; /* For each element: its pair, if it is a paired capacitor. */
    index_vector bare_pins;    /* Supply pins with no capacitor. */
};

/* A loop's capacitor that is on a supply pin of its controller is paired with that pin. The loop's
 * other capacitors are not dealt out. */
circg_status circg_i_deal_capacitors(circg_context *ctx, const circg_roles *roles,
                                     const struct survey *survey, const circg_loops *loops,
                                     circg_decoupling **out);

#endif
