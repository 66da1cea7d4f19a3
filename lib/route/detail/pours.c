/* Planes and pours. A plane takes its net's vias from the start. A pour on an outer layer is cut by
 * tracks as they come, so its net is first routed as any other, which keeps a way open to each pad;
 * at the end the pour replaces what it can. */
#include "roles/roles.h"
#include "route/detail/router.h"

enum { MOST_SETTLING_ROUNDS = 4 };

static bool is_mostly_poured(const struct router *router, layer_set layer, bool with_ground)
{
    const circg_board *board = router->board;
    double area = 0;
    for (size_t i = 0; i < board->zones.count; i++) {
        const struct zone *zone = &board->zones.at[i];
        if (zone->net != CIRCG_NONE && ((zone->sides | zone->inner) & layer) &&
            (!with_ground ||
             router->constraints->roles->net_roles[zone->net] == CIRCG_NET_ROLE_GROUND))
            area += circg_i_shape_area(&zone->shape);
    }
    return 2 * area >= circg_i_shape_area(&board->outline);
}

void circg_i_find_planes(struct router *router)
{
    const uint32_t count = router->layer_count;
    for (uint32_t layer = 0; layer < count; layer++) {
        const layer_set bit = circg_i_bit_of(router, layer);
        const bool is_poured = is_mostly_poured(router, bit, false);
        const double plane_cost =
            router->tuning.plane_cost * (is_mostly_poured(router, bit, true) ? 2.5 : 1);
        const bool is_plane = (bit & ALL_INNER) &&
                              (is_poured || router->board->layers[layer].use == CIRCG_LAYER_PLANE);
        router->planes |= is_plane ? bit : 0;
        router->layer_costs[layer] = is_plane ? plane_cost
                                     : is_poured && count == 2 && layer == 1
                                         ? router->tuning.pour_cost
                                         : 1;
    }
    circg_i_refill_planes(router);
}

static void survey_pour(const struct router *router, struct net *net, const struct pour *pour)
{
    const double cell = (double)pour->raster.step * (double)pour->raster.step;
    for (size_t i = 0; i < pour->runs.count; i++)
        net->island_areas[pour->runs.at[i].island] +=
            cell * (pour->runs.at[i].last - pour->runs.at[i].first + 1);
    for (uint32_t i = 0; i < net->terminals.count; i++) {
        uint32_t islands[MOST_CONTACTS];
        size_t count =
            circg_i_islands_touching(router->artwork, pour, net->terminals.at[i].piece, islands);
        while (count-- > 0 && PUSH(&net->fill_arena, net->contacts, i))
            PUSH(&net->fill_arena, net->contacts, islands[count]);
    }
}

void circg_i_refill(struct router *router, struct net *net, layer_set layers)
{
    circg_i_arena_close(&net->fill_arena);
    net->fill_arena = circg_i_arena_open(router->ctx);
    net->contacts = (index_vector){0};
    net->fill = circg_i_fill_zones(&net->fill_arena, router->artwork, net->number, layers);
    net->island_areas = ARRAY(&net->fill_arena, double, net->fill.island_count);
    for (size_t i = 0; net->island_areas && i < net->fill.pours.count; i++)
        survey_pour(router, net, &net->fill.pours.at[i]);
    if (router->arena->failure == CIRCG_OK)
        router->arena->failure = net->fill_arena.failure;
}

bool circg_i_has_lost_its_pour(const struct net *net, const struct wire *wire)
{
    for (size_t i = 0; i < 2; i++) {
        const struct vertex *vertex = &wire->vertices[i ? wire->count - 1 : 0];
        if (wire->ends[i].kind == END_POUR &&
            circg_i_island_at(&net->fill, vertex->layer, vertex->at) == CIRCG_NONE)
            return true;
    }
    return false;
}

static void refill_under_wires(struct router *router, struct net *net, layer_set layers)
{
    circg_i_refill(router, net, layers);
    if (circg_i_router_failed(router))
        return;
    circg_i_lift_net(router, net);
    for (uint32_t i = 0; i < net->wires.count; i++)
        if (circg_i_has_lost_its_pour(net, &net->wires.at[i]))
            circg_i_rip_wire(router, net, i);
    circg_i_drop_net(router, net);
    circg_i_forget_failures(net);
}

void circg_i_refill_planes(struct router *router)
{
    for (size_t i = 0; i < router->nets.count && router->planes; i++)
        if (router->nets.at[i].has_zones)
            refill_under_wires(router, &router->nets.at[i], router->planes);
}

/* A pad keeps its via to a plane, and a capacitor the track to its pin. */
static bool is_wanted_anyway(const struct router *router, const struct net *net,
                             const struct wire *wire)
{
    if (wire->ends[0].kind == END_POUR)
        return router->planes & circg_i_bit_of(router, wire->vertices[0].layer);
    for (size_t i = 0; i < net->links.count && net->links.at[i].is_critical; i++)
        for (size_t k = 0; k < 2; k++)
            if (wire->ends[0].kind == END_TERMINAL &&
                wire->ends[0].index == net->links.at[i].ends[k] &&
                wire->ends[1].kind == END_TERMINAL &&
                wire->ends[1].index == net->links.at[i].ends[!k])
                return true;
    return false;
}

/* If the pours and new wires join less than the old wires did, those come back. */
static void replace_wires(struct router *router, struct net *net)
{
    const size_t open = circg_i_count_open(router, net);
    const uint32_t count = (uint32_t)net->wires.count;
    for (uint32_t i = 0; i < count; i++)
        if (!net->wires.at[i].is_ripped && !is_wanted_anyway(router, net, &net->wires.at[i]))
            circg_i_rip_wire(router, net, i);
    if (circg_i_connect_net(router, net, INFINITY) <= open)
        return;
    for (size_t i = count; i < net->wires.count; i++)
        circg_i_take_up_wire(router, &net->wires.at[i]);
    for (uint32_t i = 0; i < count; i++)
        if (net->wires.at[i].is_ripped)
            circg_i_lay_wire(router, net, &net->wires.at[i]);
    /* Those that no other ends on can still go one by one. */
    for (uint32_t i = count; i-- > 0;) {
        if (circg_i_has_branches(net, i) || is_wanted_anyway(router, net, &net->wires.at[i]))
            continue;
        circg_i_take_up_wire(router, &net->wires.at[i]);
        if (circg_i_count_open(router, net) > open)
            circg_i_lay_wire(router, net, &net->wires.at[i]);
    }
}

/* Gives whether it added copper, which changes the pours of other nets. */
static bool settle_net(struct router *router, struct net *net, unsigned round)
{
    refill_under_wires(router, net, ALL_LAYERS);
    if (circg_i_router_failed(router) || round == MOST_SETTLING_ROUNDS)
        return false;
    const size_t count = net->wires.count;
    circg_i_lift_net(router, net);
    if (round == 0)
        replace_wires(router, net);
    circg_i_connect_net(router, net, INFINITY);
    circg_i_tighten_net(router, net, (uint32_t)count);
    bool has_added = false;
    for (size_t i = count; i < net->wires.count; i++)
        has_added |= !net->wires.at[i].is_ripped;
    circg_i_drop_net(router, net);
    return has_added;
}

void circg_i_settle_pours(struct router *router)
{
    const struct net *last_changed = NULL;
    for (unsigned round = 0; round <= MOST_SETTLING_ROUNDS; round++) {
        for (size_t i = 0; i < router->nets.count; i++) {
            struct net *net = &router->nets.at[i];
            if (!net->has_zones)
                continue;
            circg_i_router_goes_on(router, "pouring", i, router->nets.count);
            if (circg_i_router_failed(router) ||
                (round > 0 && (!last_changed || net == last_changed)))
                return;
            if (settle_net(router, net, round))
                last_changed = net;
        }
    }
}
