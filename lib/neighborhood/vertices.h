/* The graph on which functional groups grow: each virtual multiterminal is one vertex. */
#ifndef CIRCG_NEIGHBORHOOD_VERTICES_H
#define CIRCG_NEIGHBORHOOD_VERTICES_H

#include "neighborhood/neighborhoods.h"

/* A vertex has the number of the element that leads it. Other elements' buckets are empty. */
struct vertices {
    uint32_t *of_element;
    uint32_t *of_pin;
    struct buckets members;
    struct buckets pins; /* On the signal nets that are not inside it; its leader's come first. */
};

/* A fixed part is a vertex by itself, and so is a gate or any other abstract element, since such a
 * circuit is reduced already. False if the arena failed. */
bool circg_i_find_vertices(struct arena *arena, const circg_neighborhoods *neighborhoods,
                           const bool *fixed, struct vertices *out);

#endif
