/* Once all wires are clean, each may find a better way among the others. */
#include "route/detail/router.h"

#include <string.h>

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
    return !wire->is_ripped &&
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
    for (size_t i = count; i < net->wires.count; i++) {
        if (is_whole && !net->wires.at[i].is_ripped)
            circg_i_tighten_wire(router, net, (uint32_t)i);
        gain -= net->wires.at[i].is_ripped ? 0 : cost_of(router, net, &net->wires.at[i]);
    }
    if (is_whole && gain > 0)
        return;
    for (size_t i = count; i < net->wires.count; i++)
        circg_i_take_up_wire(router, &net->wires.at[i]);
    for (size_t i = number; i < count; i++)
        if (net->wires.at[i].is_ripped && !was_ripped[i])
            circg_i_lay_wire(router, net, &net->wires.at[i]);
}

static void refine_net(struct router *router, struct net *net, bool reroutes)
{
    const uint32_t count = (uint32_t)net->wires.count;
    circg_i_lift_net(router, net);
    if (reroutes)
        circg_i_connect_net(router, net, INFINITY);
    for (uint32_t i = 0; reroutes && i < count && !circg_i_router_failed(router); i++) {
        if (!is_worth_trying(router, net, &net->wires.at[i]))
            continue;
        bool *was_ripped = ARRAY(router->arena, bool, net->wires.count);
        if (was_ripped)
            try_rerouting(router, net, i, was_ripped);
        circg_i_deallocate(router->arena, was_ripped);
    }
    circg_i_tighten_net(router, net);
    circg_i_drop_net(router, net);
}

static void forget_history(struct router *router)
{
    struct lattice *lattice = &router->lattice;
    for (size_t i = 0; i < (size_t)lattice->area * router->layer_count; i++)
        lattice->nodes[i].history = 0;
    memset(lattice->via_history, 0, lattice->area * sizeof *lattice->via_history);
}

static void refine_nets(struct router *router, unsigned passes, bool with_zones)
{
    for (unsigned pass = 0; pass <= passes; pass++) {
        for (size_t i = 0; i < router->nets.count; i++) {
            if (!circg_i_router_goes_on(router, "refining", i, router->nets.count))
                return;
            if (!router->nets.at[i].is_settled && (with_zones || !router->nets.at[i].has_zones))
                refine_net(router, &router->nets.at[i], pass < passes);
        }
    }
}

static size_t count_all_open(struct router *router)
{
    size_t open = 0;
    for (size_t i = 0; i < router->nets.count; i++)
        open += circg_i_count_open(router, &router->nets.at[i]);
    return open;
}

/* The nets, with copies of their wires. NULL on failure. */
static struct net *copy_nets(struct router *router)
{
    struct arena *arena = router->arena;
    struct net *copies =
        circg_i_duplicate(arena, router->nets.at, router->nets.count, sizeof *copies);
    for (size_t i = 0; copies && i < router->nets.count; i++) {
        const size_t count = copies[i].wires.capacity = copies[i].wires.count;
        struct wire *wires = circg_i_duplicate(arena, copies[i].wires.at, count, sizeof *wires);
        for (size_t k = 0; wires && k < count; k++)
            wires[k].vertices =
                circg_i_duplicate(arena, wires[k].vertices, wires[k].count, sizeof(struct vertex));
        copies[i].wires.at = wires;
    }
    return circg_i_router_failed(router) ? NULL : copies;
}

static void restore_wires(struct router *router, const struct net *copies)
{
    for (size_t i = 0; i < router->nets.count && !circg_i_router_failed(router); i++) {
        struct net *net = &router->nets.at[i];
        circg_i_lift_net(router, net);
        for (size_t k = 0; k < net->wires.count; k++)
            circg_i_take_up_wire(router, &net->wires.at[k]);
        net->wires = copies[i].wires;
        for (size_t k = 0; k < net->wires.count; k++)
            circg_i_lay_wire(router, net, &net->wires.at[k]);
        circg_i_drop_net(router, net);
    }
}

/* Settles the pours after a change, and takes the change back if more is open than before. Gives
 * how much is open now. */
static size_t keep_unless_worse(struct router *router, const struct net *copies, size_t open)
{
    circg_i_settle_pours(router);
    if (circg_i_router_failed(router))
        return 0;
    const size_t now = count_all_open(router);
    if (now <= open)
        return now;
    restore_wires(router, copies);
    for (size_t i = 0; i < router->nets.count; i++)
        if (router->nets.at[i].has_zones)
            circg_i_refill(router, &router->nets.at[i], ALL_LAYERS);
    return open;
}

void circg_i_refine(struct router *router)
{
    enum { MOST_RETRIES = 3 };
    if (circg_i_router_failed(router))
        return;
    forget_history(router);
    refine_nets(router, router->tuning.refinements, true);
    size_t open = keep_unless_worse(router, NULL, SIZE_MAX);
    for (unsigned retry = 0; retry < MOST_RETRIES && open > 0; retry++) {
        const struct net *copies = copy_nets(router);
        if (!circg_i_renegotiate(router, open))
            break;
        open = keep_unless_worse(router, copies, open);
    }
    /* The wires that the pours replaced have left room. */
    const struct net *copies = copy_nets(router);
    if (!copies)
        return;
    forget_history(router);
    refine_nets(router, router->tuning.refinements, false);
    keep_unless_worse(router, copies, open);
}
