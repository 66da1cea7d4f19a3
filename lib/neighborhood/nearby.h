/* Finding the pads of a net that lie near a pin, on a placed board. */
#ifndef CIRCG_NEIGHBORHOOD_NEARBY_H
#define CIRCG_NEIGHBORHOOD_NEARBY_H

#include "roles/roles.h"

#include <math.h>

struct site_map {
    const circg_roles *roles;
    struct buckets of_net; /* Sites, from left to right. */
    uint32_t *of_pin;      /* One of its sites, or CIRCG_NONE. NULL if no pin has one. */
};

/* False if the arena failed. */
bool circg_i_map_sites(struct arena *arena, const circg_roles *roles, struct site_map *out);

static inline bool circg_i_has_site(const struct site_map *map, uint32_t pin)
{
    return map->of_pin && map->of_pin[pin] != CIRCG_NONE;
}

/* What a pin at this distance costs: the distance or more, in nanometers, or INFINITY. */
typedef double (*site_cost_fn)(void *data, uint32_t pin, double distance);

struct nearest {
    uint32_t pin; /* CIRCG_NONE if there is none. */
    double distance;
};

/* The cheapest pin of another part on the net of `pin`, which has a site, within `reach`. */
struct nearest circg_i_nearest_pin(const struct site_map *map, uint32_t pin, double reach,
                                   site_cost_fn cost, void *data);

#endif
