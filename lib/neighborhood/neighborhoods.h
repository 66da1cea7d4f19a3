/* Virtual multiterminals, as the library's own modules read them. */
#ifndef CIRCG_NEIGHBORHOOD_NEIGHBORHOODS_H
#define CIRCG_NEIGHBORHOOD_NEIGHBORHOODS_H

#include "neighborhood/decoupling.h"
#include "neighborhood/electrical/electrical.h"

struct circg_neighborhoods {
    struct arena arena;
    circg_roles *roles;
    struct survey survey;
    circg_loops *loops;
    circg_decoupling *decoupling;
    struct electrical electrical;

    /* A center is a part of more than two pins, a connector, or the first of some parts that
     * nobody claimed. Neighborhoods are in the order of their centers. */
    uint32_t count;
    uint32_t *centers;
    struct buckets members; /* With the center. */
    uint32_t *outside_nets; /* How many signal nets leave each. */

    /* One entry an element. */
    uint32_t *of_element;
    uint32_t *ties;        /* CIRCG_TIE_... */
    uint32_t *anchor_pins; /* The center's pin that it hangs from, or CIRCG_NONE. */
    uint32_t *depths;      /* 0 for a center, 1 on a net of the center, 2 a part further, ... */

    uint32_t cluster_count;
    uint32_t *cluster_of_element; /* Or CIRCG_NONE. */
    uint32_t *cluster_of_net;     /* CIRCG_NONE for power. */
    struct buckets cluster_nets;
    struct buckets cluster_parts;
    struct buckets cluster_pins; /* Of the multiterminals that each reaches. */

    index_vector shared_nets; /* The nets, power too, that join two neighborhoods or more. */
};

#endif
