#include "neighborhood/nearby.h"

#include "core/sort.h"
#include "geometry/shape.h"

bool circg_i_map_sites(struct arena *arena, const circg_roles *roles, struct site_map *out)
{
    const struct sites *sites = &roles->sites;
    *out = (struct site_map){.roles = roles};
    if (sites->count == 0)
        return true;
    uint32_t *order = circg_i_sequence(arena, sites->count);
    uint32_t *nets = ARRAY(arena, uint32_t, sites->count);
    double *xs = ARRAY(arena, double, sites->count);
    out->of_pin = circg_i_array_of_none(arena, roles->circuit->pin_count);
    if (arena->failure)
        return false;
    for (uint32_t site = (uint32_t)sites->count; site-- > 0;) {
        out->of_pin[sites->at[site].pin] = site;
        nets[site] = roles->circuit->pin_nets[sites->at[site].pin];
        xs[site] = (double)sites->at[site].at.x;
    }
    return circg_i_sort_by_key(arena, order, sites->count, xs) &&
           circg_i_fill_ordered_buckets(arena, order, sites->count, nets, roles->circuit->net_count,
                                        &out->of_net);
}

static uint32_t count_left_of(const struct site *sites, const uint32_t *sorted, uint32_t count,
                              int64_t x)
{
    uint32_t low = 0;
    for (uint32_t high = count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (sites[sorted[middle]].at.x < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* It goes outward on both sides, until the distance in x alone is more than the best cost. */
struct nearest circg_i_nearest_pin(const struct site_map *map, uint32_t pin, double reach,
                                   site_cost_fn cost, void *data)
{
    const circg_circuit *circuit = map->roles->circuit;
    const struct site *sites = map->roles->sites.at;
    const circg_point from = sites[map->of_pin[pin]].at;
    const uint32_t *sorted = circg_i_bucket(&map->of_net, circuit->pin_nets[pin]);
    uint32_t count = circg_i_bucket_size(&map->of_net, circuit->pin_nets[pin]);
    uint32_t left = count_left_of(sites, sorted, count, from.x);
    uint32_t right = left;
    struct nearest best = {CIRCG_NONE, INFINITY};
    double least = INFINITY;
    while (left > 0 || right < count) {
        bool goes_left = right == count || (left > 0 && from.x - sites[sorted[left - 1]].at.x <
                                                            sites[sorted[right]].at.x - from.x);
        const struct site *site = &sites[sorted[goes_left ? --left : right++]];
        if (fabs((double)(site->at.x - from.x)) > fmin(least, reach))
            break;
        if (fabs((double)(site->at.y - from.y)) > fmin(least, reach) ||
            circuit->pin_elements[site->pin] == circuit->pin_elements[pin])
            continue;
        double distance = circg_i_distance(from, site->at);
        double own = distance <= reach ? cost(data, site->pin, distance) : INFINITY;
        if (own < least) {
            best = (struct nearest){site->pin, distance};
            least = own;
        }
    }
    return best;
}
