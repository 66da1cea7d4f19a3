/* Once all wires are clean, each may find a better way among the others. */
#include "route/detail/router.h"

static double cost_of(const struct router *router, const struct net *net, const struct wire *wire)
{
    return circg_i_path_cost(router, net, wire->vertices, wire->count);
}

static bool is_worth_trying(const struct router *router, const struct net *net,
                            const struct wire *wire)
{
    const double direct =
        circg_i_distance(wire->vertices[0].at, wire->vertices[wire->count - 1].at);
    const bool ends_in_pour = wire->ends[0].kind == END_POUR;
    return !wire->is_ripped && !wire->is_copied &&
           cost_of(router, net, wire) > 1.1 * direct + 3 * (double)router->tuning.corner_cost +
                                            (ends_in_pour ? circg_i_via_cost(router, net) : 0);
}

/* `was_ripped` has room for each wire. */
static void try_rerouting(struct router *router, struct net *net, uint32_t number, bool *was_ripped)
{
    const size_t count = net->wires.count;
    const size_t open = circg_i_count_open(router, net);
    for (size_t i = number; i < count; i++)
        was_ripped[i] = net->wires.at[i].is_ripped;
    circg_i_rip_wire(router, net, number);
    double gain = 0;
    for (size_t i = number; i < count; i++)
        if (net->wires.at[i].is_ripped && !was_ripped[i])
            gain += cost_of(router, net, &net->wires.at[i]);
    circg_i_remark_net(router, net);
    const bool is_whole = circg_i_connect_net(router, net, gain + CIRCG_MM) <= open;
    if (is_whole)
        circg_i_tighten_net(router, net, (uint32_t)count);
    for (size_t i = count; i < net->wires.count; i++)
        gain -= net->wires.at[i].is_ripped ? 0 : cost_of(router, net, &net->wires.at[i]);
    if (is_whole && gain > 0)
        return;
    for (size_t i = count; i < net->wires.count; i++)
        circg_i_take_up_wire(router, &net->wires.at[i]);
    for (size_t i = number; i < count; i++)
        if (net->wires.at[i].is_ripped && !was_ripped[i])
            circg_i_lay_wire(router, net, &net->wires.at[i]);
}

static void reroute_net(struct router *router, struct net *net)
{
    const uint32_t count = (uint32_t)net->wires.count;
    for (uint32_t i = 0; i < count && !circg_i_router_failed(router); i++) {
        if (!is_worth_trying(router, net, &net->wires.at[i]))
            continue;
        bool *was_ripped = ARRAY(router->arena, bool, net->wires.count);
        if (was_ripped)
            try_rerouting(router, net, i, was_ripped);
        circg_i_deallocate(router->arena, was_ripped);
    }
}

/* No better way leads through a plane, where it could cut a pad off. */
static void refine_net(struct router *router, struct net *net, bool reroutes)
{
    const layer_set open_layers = router->open_layers;
    if (reroutes && circg_i_count_open(router, net) > 0)
        circg_i_complete_net(router, net);
    router->open_layers &= ~router->planes;
    if (reroutes && net->partner)
        circg_i_reroute_pair(router, net);
    circg_i_lift_net(router, net);
    if (reroutes)
        reroute_net(router, net);
    circg_i_tighten_net(router, net, 0);
    circg_i_drop_net(router, net);
    router->open_layers = open_layers;
}

/* The last pass only tightens, as do the others once their work is spent. */
static void refine_nets(struct router *router, bool with_zones)
{
    const unsigned passes = router->tuning.refinements;
    const uint64_t work_limit = router->work + circg_i_allowance(router) / 3;
    circg_i_forget_history(router);
    for (unsigned pass = 0; pass <= passes; pass++) {
        for (size_t i = 0; i < router->nets.count; i++) {
            if (!circg_i_router_goes_on(router, "refining", i, router->nets.count))
                return;
            if (with_zones || !router->nets.at[i].has_zones)
                refine_net(router, &router->nets.at[i], pass < passes && router->work < work_limit);
        }
    }
}

/* A backup for each net. NULL on failure. */
static wire_vector *copy_nets(struct router *router)
{
    wire_vector *copies = ARRAY(router->arena, wire_vector, router->nets.count);
    for (size_t i = 0; copies && i < router->nets.count; i++)
        copies[i] = circg_i_copy_wires(router, &router->nets.at[i]);
    return circg_i_router_failed(router) ? NULL : copies;
}

/* Settles the pours after a change, and takes the change back if more is open than before. Gives
 * how much is open now. */
static size_t keep_unless_worse(struct router *router, const wire_vector *copies, size_t open)
{
    circg_i_settle_pours(router);
    if (circg_i_router_failed(router))
        return 0;
    const size_t now = circg_i_count_all_open(router);
    if (now <= open)
        return now;
    for (size_t i = 0; i < router->nets.count; i++)
        circg_i_close_backup(router, &router->nets.at[i], copies[i], true);
    for (size_t i = 0; i < router->nets.count; i++)
        if (router->nets.at[i].has_zones)
            circg_i_refill(router, &router->nets.at[i], ALL_LAYERS);
    return open;
}

/* A wire between two that overlap anyway is lost in their copper, and would count as dangling. */
static bool is_lost(const struct router *router, const struct net *net, uint32_t number)
{
    const struct wire *wire = &net->wires.at[number];
    return wire->count == 2 && wire->ends[0].kind == END_WIRE && wire->ends[1].kind == END_WIRE &&
           wire->vertices[0].layer == wire->vertices[1].layer &&
           2 * circg_i_distance(wire->vertices[0].at, wire->vertices[1].at) <
               (double)router->gauges.at[net->tracks[FINEST_WIDTH]].width &&
           !circg_i_has_branches(net, number);
}

static void remove_lost_wires(struct router *router, struct net *net)
{
    for (uint32_t i = (uint32_t)net->wires.count; i-- > 0 && !circg_i_router_failed(router);) {
        if (!is_lost(router, net, i))
            continue;
        circg_i_lift_net(router, net);
        circg_i_rip_wire(router, net, i);
        circg_i_drop_net(router, net);
    }
}

void circg_i_refine(struct router *router)
{
    enum { MOST_RETRIES = 3 };
    if (circg_i_router_failed(router))
        return;
    refine_nets(router, true);
    circg_i_copy_channels(router);
    size_t open = keep_unless_worse(router, NULL, SIZE_MAX);
    for (unsigned retry = 0; retry < MOST_RETRIES && open > 0; retry++) {
        const wire_vector *copies = copy_nets(router);
        if (!circg_i_renegotiate(router, open))
            break;
        open = keep_unless_worse(router, copies, open);
    }
    /* The wires that the pours replaced have left room. */
    const wire_vector *copies = copy_nets(router);
    if (!copies)
        return;
    refine_nets(router, false);
    keep_unless_worse(router, copies, open);
    for (size_t i = 0; i < router->nets.count; i++)
        remove_lost_wires(router, &router->nets.at[i]);
}
