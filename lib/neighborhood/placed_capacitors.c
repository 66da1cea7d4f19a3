/* On a placed board, a capacitor serves the pin that it lies at. */
#include "neighborhood/dealer.h"
#include "neighborhood/nearby.h"

/* In nanometers, between the centers of pads. Within the first, a capacitor is at a pin, and serves
 * any other that is as near. Past the second, its pin could still do with one. */
#define AT_A_PIN 3e6
#define NEAR_A_PIN 8e6

/* A pin that has its small capacitor leaves the next to a pin that is about as near. */
#define SERVED_HANDICAP 1e6

struct pairing {
    struct dealer *dealer;
    struct site_map map;
    uint32_t element; /* The part whose pins are looked for. */
};

static struct supply_pin *supply_of(const struct dealer *dealer, uint32_t pin)
{
    uint32_t supply = dealer->supply_of_pin[pin];
    return supply == CIRCG_NONE ? NULL : &dealer->supplies.at[supply];
}

static double cost_of_supply(void *data, uint32_t pin, double distance)
{
    const struct supply_pin *supply = supply_of(((const struct pairing *)data)->dealer, pin);
    return supply && !supply->is_optional ? distance : INFINITY;
}

/* A pin that was taken for a strap is none if a capacitor lies at it. */
static double cost_of_ic(void *data, uint32_t pin, double distance)
{
    const circg_roles *roles = ((const struct pairing *)data)->dealer->roles;
    return circg_i_takes_supply(roles, roles->circuit->pin_elements[pin]) ? distance : INFINITY;
}

/* A connector must be near, and much nearer than any IC. */
static double cost_of_any(void *data, uint32_t pin, double distance)
{
    const circg_roles *roles = ((const struct pairing *)data)->dealer->roles;
    if (circg_i_may_take_supply(roles, roles->circuit->pin_elements[pin]))
        return distance <= NEAR_A_PIN ? 2 * distance : INFINITY;
    return cost_of_supply(data, pin, distance);
}

static double cost_in_part(void *data, uint32_t pin, double distance)
{
    const struct pairing *pairing = data;
    const struct supply_pin *supply = supply_of(pairing->dealer, pin);
    if (!supply || supply->element != pairing->element)
        return INFINITY;
    return distance + (supply->has_small ? SERVED_HANDICAP : 0);
}

static double mark_served(void *data, uint32_t pin, double distance)
{
    (void)distance;
    struct supply_pin *supply = supply_of(((const struct pairing *)data)->dealer, pin);
    if (supply)
        supply->is_shared = supply->has_small = true;
    return INFINITY;
}

/* A loop's capacitor has its duty already, and so serves only a pin that it is at. */
static struct nearest find_pin(struct pairing *pairing, uint32_t own, bool is_in_loop)
{
    const struct site_map *map = &pairing->map;
    struct nearest found = circg_i_nearest_pin(map, own, AT_A_PIN, cost_of_supply, pairing);
    if (found.pin == CIRCG_NONE)
        found = circg_i_nearest_pin(map, own, AT_A_PIN, cost_of_ic, pairing);
    if (found.pin == CIRCG_NONE && !is_in_loop)
        found = circg_i_nearest_pin(map, own, INFINITY, cost_of_any, pairing);
    return found;
}

static uint32_t rail_pin_of(const struct dealer *dealer, uint32_t capacitor)
{
    return circg_i_pin_on_net(dealer->roles->circuit, capacitor, dealer->rails[capacitor]);
}

static void pair(struct pairing *pairing, uint32_t capacitor, struct nearest found)
{
    struct dealer *dealer = pairing->dealer;
    pairing->element = dealer->roles->circuit->pin_elements[found.pin];
    if (supply_of(dealer, found.pin) && !circg_i_is_bulk(dealer->roles, capacitor))
        found = circg_i_nearest_pin(&pairing->map, rail_pin_of(dealer, capacitor),
                                    found.distance + SERVED_HANDICAP, cost_in_part, pairing);
    dealer->served_pins[capacitor] = found.pin;
    dealer->settled[capacitor] = true;
    struct supply_pin *supply = supply_of(dealer, found.pin);
    if (supply && found.distance <= NEAR_A_PIN)
        circg_i_serve(dealer, capacitor, supply);
    else if (supply)
        supply->is_shared = true;
}

circg_status circg_i_pair_placed_capacitors(circg_context *ctx, struct dealer *dealer,
                                            const circg_loops *loops)
{
    const circg_roles *roles = dealer->roles;
    uint32_t elements = roles->circuit->element_count;
    if (roles->sites.count == 0)
        return CIRCG_OK;
    struct pairing pairing = {.dealer = dealer};
    struct nearest *found = ARRAY(dealer->arena, struct nearest, elements);
    double *distances = ARRAY(dealer->arena, double, elements);
    circg_i_map_sites(dealer->arena, roles, &pairing.map);
    TRY(circg_i_arena_status(ctx, dealer->arena));
    index_vector placed = {0};
    for (uint32_t rank = 0; rank < elements; rank++) {
        TRY(circg_i_poll(ctx, "decoupling", rank, elements));
        uint32_t part = dealer->survey->elements[rank];
        if (dealer->rails[part] == CIRCG_NONE || dealer->settled[part] ||
            !circg_i_has_site(&pairing.map, rail_pin_of(dealer, part)))
            continue;
        found[part] = find_pin(&pairing, rail_pin_of(dealer, part),
                               loops->loop_of_element[part] != CIRCG_NONE);
        distances[part] = found[part].distance;
        if (found[part].pin != CIRCG_NONE)
            PUSH(dealer->arena, placed, part);
    }
    circg_i_sort_by_key(dealer->arena, placed.at, placed.count, distances);
    for (size_t i = 0; i < placed.count; i++)
        pair(&pairing, placed.at[i], found[placed.at[i]]);
    for (size_t i = 0; i < placed.count; i++)
        if (!circg_i_is_bulk(roles, placed.at[i]))
            circg_i_nearest_pin(&pairing.map, rail_pin_of(dealer, placed.at[i]), AT_A_PIN,
                                mark_served, &pairing);
    return circg_i_arena_status(ctx, dealer->arena);
}
