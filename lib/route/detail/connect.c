/* Joining what is still apart in one net. Its sets number the terminals, the islands of its fill,
 * and then the wires. */
#include "core/disjoint_sets.h"
#include "geometry/plane.h"
#include "route/detail/router.h"

/* A smaller island is no place to send a pad's current. */
static const double least_island = 12e12;

/* A pour is looked for this far from a pad. */
static const int64_t pour_reach = 4 * CIRCG_MM;

struct joiner {
    struct router *router;
    struct net *net;
    double budget;
    bool *islands; /* Scratch: one for each. */
};

static uint32_t first_wire(const struct net *net)
{
    return (uint32_t)net->terminals.count + net->fill.island_count;
}

static uint32_t set_of(const struct router *router, size_t item)
{
    return circg_i_set_of(router->sets.at, (uint32_t)item);
}

static void join_to_pour(struct router *router, const struct net *net, uint32_t item,
                         uint32_t layer, circg_point at)
{
    const uint32_t island = circg_i_island_at(&net->fill, layer, at);
    if (island != CIRCG_NONE)
        circg_i_join_sets(router->sets.at, item, (uint32_t)net->terminals.count + island);
}

static void join_wire(struct router *router, const struct net *net, uint32_t number)
{
    const struct wire *wire = &net->wires.at[number];
    const uint32_t item = first_wire(net) + number;
    for (size_t i = 0; i < 2 && !wire->is_ripped; i++) {
        const struct end end = wire->ends[i];
        const struct vertex *vertex = &wire->vertices[i ? wire->count - 1 : 0];
        if (end.kind == END_POUR)
            join_to_pour(router, net, item, vertex->layer, vertex->at);
        else
            circg_i_join_sets(router->sets.at, item,
                              end.index + (end.kind == END_WIRE ? first_wire(net) : 0));
    }
    for (uint32_t i = 1; net->fill.island_count > 0 && !wire->is_ripped && i < wire->count; i++)
        for (uint32_t layer = 0; wire->vertices[i].gauge == net->via && layer < router->layer_count;
             layer++)
            join_to_pour(router, net, item, layer, wire->vertices[i].at);
}

static bool extend_sets(struct router *router, const struct net *net)
{
    while (router->sets.count < first_wire(net) + net->wires.count) {
        const uint32_t item = (uint32_t)router->sets.count;
        if (!PUSH(router->arena, router->sets,
                  item < net->terminals.count ? net->terminals.at[item].joined : item))
            return false;
        if (item >= first_wire(net))
            join_wire(router, net, item - first_wire(net));
    }
    return true;
}

static size_t count_sets(const struct router *router, const struct net *net)
{
    size_t count = 0;
    for (uint32_t i = 0; i < net->terminals.count; i++)
        count += set_of(router, i) == i;
    return count;
}

size_t circg_i_count_open(struct router *router, const struct net *net)
{
    router->sets.count = 0;
    if (!extend_sets(router, net))
        return 0;
    for (size_t i = 0; i + 1 < net->contacts.count; i += 2)
        circg_i_join_sets(router->sets.at, net->contacts.at[i],
                          (uint32_t)net->terminals.count + net->contacts.at[i + 1]);
    return count_sets(router, net) - 1;
}

size_t circg_i_count_all_open(struct router *router)
{
    size_t open = 0;
    for (size_t i = 0; i < router->nets.count; i++)
        open += circg_i_count_open(router, &router->nets.at[i]);
    return open;
}

/* The islands of the set, or the large ones of all others. False if there are none. */
static bool select_islands(const struct joiner *joiner, uint32_t set, bool of_others)
{
    const struct net *net = joiner->net;
    bool has_any = false;
    for (uint32_t i = 0; i < net->fill.island_count; i++) {
        const bool is_own = set_of(joiner->router, net->terminals.count + i) == set;
        joiner->islands[i] = of_others ? !is_own && net->island_areas[i] >= least_island : is_own;
        has_any |= joiner->islands[i];
    }
    return has_any;
}

static void gather_ports(const struct joiner *joiner, uint32_t set, struct box window,
                         port_vector *out)
{
    struct router *router = joiner->router;
    struct net *net = joiner->net;
    out->count = 0;
    for (uint32_t i = 0; i < net->terminals.count; i++)
        if (set_of(router, i) == set)
            circg_i_add_terminal_ports(router, net, i, window, out);
    for (uint32_t i = 0; i < net->wires.count; i++)
        if (set_of(router, first_wire(net) + i) == set)
            circg_i_add_wire_ports(router, net, i, window, out);
}

static struct request request_for(const struct joiner *joiner, struct box box, int64_t margin)
{
    const struct router *router = joiner->router;
    return (struct request){
        .net = joiner->net,
        .window = circg_i_raster_cells(&router->lattice.raster, circg_i_box_grown(box, margin)),
        .via_cost = circg_i_cost_of_length(router, circg_i_via_cost(router, joiner->net)),
        .bound =
            isinf(joiner->budget) ? UINT32_MAX : circg_i_cost_of_length(router, joiner->budget)};
}

static bool fulfill(struct joiner *joiner, const struct request *request)
{
    struct router *router = joiner->router;
    struct net *net = joiner->net;
    struct end ends[2];
    if (router->sources.count == 0 || (router->targets.count == 0 && !request->goal_islands))
        return false;
    circg_i_mark_net(router, net, request->window);
    const bool is_added =
        circg_i_find_path(router, request, ends) && circg_i_make_wire(router, net, ends);
    return extend_sets(router, net) && is_added;
}

/* Aims at the target that is nearest to the point, and at all ports of its terminal. */
static void aim(const struct router *router, struct request *request, circg_point from)
{
    const struct port *nearest = NULL;
    double least = INFINITY;
    for (size_t i = 0; i < router->targets.count; i++) {
        const double distance = circg_i_distance(from, router->targets.at[i].foot);
        nearest = distance < least ? &router->targets.at[i] : nearest;
        least = fmin(distance, least);
    }
    request->goal = nearest ? circg_i_empty_box() : request->window;
    request->goal_layers = request->goal_islands ? ALL_LAYERS : 0;
    for (size_t i = 0; nearest && i < router->targets.count; i++) {
        const struct port *port = &router->targets.at[i];
        if (port->end.kind == nearest->end.kind && port->end.index == nearest->end.index)
            request->goal_layers |= circg_i_bit_of(router, port->node / router->lattice.area);
    }
    if (nearest)
        request->goal =
            circg_i_box_of_point(circg_i_raster_cell(&router->lattice.raster, nearest->foot));
}

static size_t size_of_set(const struct joiner *joiner, uint32_t set)
{
    size_t size = 0;
    for (uint32_t i = 0; i < joiner->net->terminals.count; i++)
        size += set_of(joiner->router, i) == set;
    return size;
}

/* From the smaller set, which is the likelier to be shut in, and then fails soon. */
static bool join_terminals(struct joiner *joiner, struct link link, int64_t margin)
{
    struct router *router = joiner->router;
    const struct net *net = joiner->net;
    if (circg_i_router_failed(router))
        return false;
    const uint32_t sets[2] = {set_of(router, link.ends[0]), set_of(router, link.ends[1])};
    const size_t sizes[2] = {size_of_set(joiner, sets[0]), size_of_set(joiner, sets[1])};
    const struct terminal *ends[2] = {&net->terminals.at[link.ends[0]],
                                      &net->terminals.at[link.ends[1]]};
    const size_t from = sizes[0] != sizes[1] ? sizes[1] < sizes[0]
                                             : circg_i_box_room(ends[1]->piece->box) <
                                                   circg_i_box_room(ends[0]->piece->box);
    struct request request =
        request_for(joiner, circg_i_box_union(ends[0]->piece->box, ends[1]->piece->box), margin);
    request.via_cost *= link.is_critical ? 2 : 1;
    gather_ports(joiner, sets[from], request.window, &router->sources);
    gather_ports(joiner, sets[!from], request.window, &router->targets);
    if (select_islands(joiner, sets[from], false))
        circg_i_add_pour_ports(router, net, joiner->islands, request.window, &router->sources);
    if (select_islands(joiner, sets[!from], false))
        request.goal_islands = joiner->islands;
    aim(router, &request, ends[from]->at);
    return fulfill(joiner, &request);
}

static void follow_links(struct joiner *joiner, bool critical)
{
    struct router *router = joiner->router;
    struct net *net = joiner->net;
    const int64_t margin =
        router->tuning.window + router->tuning.window * circg_i_least(net->rip_ups, 24) / 12;
    for (size_t i = 0; i < net->links.count && !circg_i_router_failed(router); i++) {
        struct link *link = &net->links.at[i];
        if (link->is_critical != critical || link->is_stuck ||
            set_of(router, link->ends[0]) == set_of(router, link->ends[1]) ||
            join_terminals(joiner, *link, critical ? router->tuning.window / 2 : margin))
            continue;
        if (circg_i_router_failed(router) || (!isinf(joiner->budget) && !critical))
            return;
        if (critical || !join_terminals(joiner, *link, 6 * router->tuning.window))
            link->is_stuck = !router->is_strict;
    }
}

static double pour_area_of(const struct joiner *joiner, uint32_t set)
{
    double area = 0;
    for (uint32_t i = 0; i < joiner->net->fill.island_count; i++)
        if (set_of(joiner->router, joiner->net->terminals.count + i) == set)
            area += joiner->net->island_areas[i];
    return area;
}

/* A short track or a via, from the set to a larger pour. */
static bool join_to_pours(struct joiner *joiner, uint32_t set)
{
    struct router *router = joiner->router;
    const struct net *net = joiner->net;
    struct box box = circg_i_empty_box();
    for (uint32_t i = set; i < net->terminals.count; i++)
        if (set_of(router, i) == set)
            box = circg_i_box_union(box, net->terminals.at[i].piece->box);
    const double own_area = pour_area_of(joiner, set);
    struct request request = request_for(
        joiner, box, pour_reach + circg_i_round(fmin(sqrt(own_area), 4.0 * (double)pour_reach)));
    gather_ports(joiner, set, request.window, &router->sources);
    if (select_islands(joiner, set, false))
        circg_i_add_pour_ports(router, net, joiner->islands, request.window, &router->sources);
    if (!select_islands(joiner, set, true))
        return false;
    router->targets.count = 0;
    request.goal_islands = joiner->islands;
    request.goal = request.window;
    request.goal_layers = ALL_LAYERS;

    return fulfill(joiner, &request);
}

static void reach_pours(struct joiner *joiner)
{
    struct router *router = joiner->router;
    struct net *net = joiner->net;
    double total = 0;
    for (uint32_t i = 0; i < net->fill.island_count; i++)
        total += net->island_areas[i];
    for (uint32_t i = 0; total > 0 && i < net->terminals.count; i++) {
        struct terminal *terminal = &net->terminals.at[i];
        while (set_of(router, i) == i && !terminal->misses_pours &&
               !circg_i_router_failed(router) && count_sets(router, net) > 1 &&
               2 * pour_area_of(joiner, i) < total) {
            if (join_to_pours(joiner, i))
                continue;
            terminal->misses_pours = !router->is_strict;
            break;
        }
    }
}

/* Where a link failed, its ends may still reach other terminals. */
static void join_leftovers(struct joiner *joiner)
{
    struct router *router = joiner->router;
    struct net *net = joiner->net;
    for (uint32_t i = 0; i < net->terminals.count && !circg_i_router_failed(router); i++) {
        struct terminal *terminal = &net->terminals.at[i];
        if (terminal->is_stuck || set_of(router, i) != i)
            continue;
        struct link link = {.ends = {CIRCG_NONE}};
        double least = INFINITY;
        for (uint32_t one = i; one < net->terminals.count; one++) {
            for (uint32_t other = 0; set_of(router, one) == i && other < net->terminals.count;
                 other++) {
                const uint32_t set = set_of(router, other);
                if (set == i || net->terminals.at[set].is_stuck)
                    continue;
                const double distance =
                    circg_i_distance(net->terminals.at[one].at, net->terminals.at[other].at);
                link = distance < least ? (struct link){.ends = {one, other}} : link;
                least = fmin(least, distance);
            }
        }
        if (isinf(least) || join_terminals(joiner, link, 4 * router->tuning.window) ||
            router->is_strict)
            continue;
        const uint32_t other = set_of(router, link.ends[1]);
        net->terminals.at[size_of_set(joiner, other) < size_of_set(joiner, i) ? other : i]
            .is_stuck = true;
    }
}

size_t circg_i_connect_net(struct router *router, struct net *net, double budget)
{
    struct joiner joiner = {router, net, budget,
                            ARRAY(router->arena, bool, net->fill.island_count)};
    size_t open = circg_i_count_open(router, net);
    if (open > 0 && !circg_i_router_failed(router)) {
        follow_links(&joiner, true);
        reach_pours(&joiner);
        follow_links(&joiner, false);
        if (isinf(budget) && !circg_i_router_failed(router) && count_sets(router, net) > 1)
            join_leftovers(&joiner);
        open = circg_i_count_open(router, net);
    }
    circg_i_deallocate(router->arena, joiner.islands);
    return open;
}

size_t circg_i_complete_net(struct router *router, struct net *net)
{
    const size_t count = net->wires.count;
    circg_i_lift_net(router, net);
    const size_t open = circg_i_connect_net(router, net, INFINITY);
    circg_i_tighten_net(router, net, (uint32_t)count);
    circg_i_drop_net(router, net);
    return open;
}
