/* Negotiated congestion, after PathFinder (McMurchie and Ebeling, 1995): wires may overlap at a
 * price that rises, and places that were fought over stay dear. */
#include "geometry/plane.h"
#include "route/detail/router.h"

/* Each stage starts if the one before leaves something undone. */
static const struct stage {
    int steps_in_pitch;
    bool opens_planes;
    bool needs_many; /* It is only for so many conflicts that a finer lattice would not do. */
} stages[] = {{2, false, false}, {2, true, true}, {4, false, false}, {4, true, false}};

struct inquiry {
    struct router *router;
    const struct trace *trace;
    bool makes_history;
    size_t conflicts;
};

bool circg_i_router_goes_on(struct router *router, const char *stage, size_t done, size_t total)
{
    if (!circg_i_router_failed(router))
        router->stop = circg_i_progress(router->ctx, stage, done, total);
    return !circg_i_router_failed(router) &&
           circg_i_search_stop(&router->search) == CIRCG_STOP_DONE;
}

/* Along the stretch of the trace that is too near; all of it, if no shape is to blame. */
static void make_history(struct router *router, const struct trace *trace, const circg_shape *other,
                         int64_t needed, double cost)
{
    const int64_t step = router->lattice.raster.step;
    const int64_t count =
        circg_i_round(circg_i_distance(trace->ends[0], trace->ends[1])) / step + 1;
    const struct xy along = xy_between(xy_of(trace->ends[0]), xy_of(trace->ends[1]));
    for (int64_t i = 0; i <= count; i++) {
        const circg_point at =
            xy_rounded(xy_along(xy_of(trace->ends[0]), along, (double)i / (double)count));
        const circg_shape disc = {.points = &at, .point_count = 1, .radius = trace->width / 2};
        if (other && !circg_i_shapes_nearer(&disc, other, needed + step / 2))
            continue;
        circg_i_add_history(router, trace, at, cost);
        i += router->pitch / step;
    }
}

static bool note_conflict(void *listener, const struct obstacle *obstacle)
{
    struct inquiry *inquiry = listener;
    struct router *router = inquiry->router;
    const struct tuning *tuning = &router->tuning;
    const double cost =
        tuning->history_cost +
        router->price * (router->is_ending ? tuning->ending_history_share : tuning->history_share);
    inquiry->conflicts++;
    if (!inquiry->makes_history)
        return true;
    if (obstacle->trace == CIRCG_NONE) {
        make_history(router, inquiry->trace, obstacle->piece ? &obstacle->piece->shape : NULL,
                     obstacle->needed, 8 * cost);
        return true;
    }
    const struct trace *other = &router->artwork->traces.at[obstacle->trace];
    const circg_shape shapes[2] = {circg_i_shape_of_trace(inquiry->trace),
                                   circg_i_shape_of_trace(other)};
    make_history(router, inquiry->trace, &shapes[1], obstacle->needed, cost);
    if (!other->drill != !inquiry->trace->drill)
        make_history(router, other, &shapes[0], obstacle->needed, cost);
    return true;
}

static size_t count_conflicts(struct router *router, const struct wire *wire, bool makes_history)
{
    struct inquiry inquiry = {.router = router, .makes_history = makes_history};
    for (uint32_t i = 1; i < wire->count && !wire->is_ripped && !circg_i_router_failed(router);
         i++) {
        inquiry.trace = &router->artwork->traces.at[wire->vertices[i].trace];
        circg_i_clears_traces(router->artwork, inquiry.trace, note_conflict, &inquiry);
        if (wire->is_faulty)
            circg_i_clears_board(router->artwork, inquiry.trace, note_conflict, &inquiry);
    }
    return inquiry.conflicts;
}

/* Gives how many of its wires had a conflict. */
static size_t reroute_conflicts(struct router *router, struct net *net, bool is_fresh)
{
    size_t ripped = 0;
    bool is_lifted = false;
    for (uint32_t i = 0; net->is_suspect && i < net->wires.count; i++) {
        if (count_conflicts(router, &net->wires.at[i], true) == 0)
            continue;
        if (!is_lifted)
            circg_i_lift_net(router, net);
        is_lifted = true;
        circg_i_rip_wire(router, net, i);
        ripped++;
    }
    net->is_suspect = false;
    if (!is_lifted && (!is_fresh || circg_i_count_open(router, net) == 0))
        return 0;
    if (!is_lifted)
        circg_i_lift_net(router, net);
    net->rip_ups += is_lifted;
    circg_i_connect_net(router, net, INFINITY);
    circg_i_drop_net(router, net);
    return ripped;
}

static bool has_suspects(const struct router *router)
{
    for (size_t i = 0; i < router->nets.count; i++)
        if (router->nets.at[i].is_suspect)
            return true;
    return false;
}

static bool is_many(const struct router *router, size_t wires)
{
    return wires > 10 + router->connection_count / 25;
}

static bool is_jam(const struct router *router, size_t ripped)
{
    return is_many(router, ripped / 3);
}

/* While a third of all connections have a conflict, the board needs its planes for tracks. */
static void cheapen_planes(struct router *router, size_t ripped)
{
    for (uint32_t layer = 0; 3 * ripped > router->connection_count && layer < router->layer_count;
         layer++)
        if (router->open_layers & router->planes & circg_i_bit_of(router, layer))
            router->layer_costs[layer] = (router->layer_costs[layer] + 1) / 2;
}

/* Reroutes what has a conflict and, if `is_fresh`, what is open. Gives how many wires it ripped, or
 * SIZE_MAX if it had to stop. */
static size_t run_round(struct router *router, bool is_fresh, uint64_t work_limit)
{
    size_t ripped = 0;
    for (size_t i = 0; i < router->nets.count; i++) {
        struct net *net = &router->nets.at[i];
        if (!is_fresh && !net->is_suspect)
            continue;
        if (!circg_i_router_goes_on(router, "routing", i, router->nets.count) ||
            router->work > work_limit)
            return SIZE_MAX;
        ripped += reroute_conflicts(router, net, is_fresh);
    }
    return ripped;
}

/* Gives how many wires its last round ripped. With few of them it may work half as long again. */
static size_t run_rounds(struct router *router, uint64_t work, unsigned patience)
{
    enum { ROUNDS_BETWEEN_FILLS = 6, LAST_CONFLICTS = 6 };
    const struct tuning *tuning = &router->tuning;
    const uint64_t work_limit = router->work + work;
    size_t fewest = SIZE_MAX;
    size_t last = 0;
    bool is_fresh = true;
    for (unsigned round = 0, stalled = 0; stalled < patience; round++) {
        router->is_ending = round > 1 && last <= LAST_CONFLICTS;
        const uint64_t grace = is_many(router, last) ? 0 : work / 2;
        const size_t ripped =
            run_round(router, is_fresh, round == 0 ? UINT64_MAX : work_limit + grace);
        if (ripped == SIZE_MAX)
            return last;
        /* Tracks on a plane can cut pads off, which then need wires. */
        const bool is_calm = !has_suspects(router);
        is_fresh = (router->open_layers & router->planes) &&
                   (is_calm ? !is_fresh || ripped > 0 : (round + 1) % ROUNDS_BETWEEN_FILLS == 0);
        if (is_fresh)
            circg_i_refill_planes(router);
        else if (is_calm)
            return 0;
        if (!router->is_jammed && router->price >= tuning->jam_price && is_jam(router, ripped))
            return ripped;
        cheapen_planes(router, ripped);
        router->price = fmin(router->price * tuning->price_growth, tuning->highest_price);
        const bool has_gained = round > 0 && (double)ripped < 0.9 * (double)fewest;
        stalled = has_gained || router->price < tuning->highest_price
                      ? 0
                      : stalled + (is_many(router, ripped) && !router->is_jammed ? 4 : 1);
        fewest = has_gained ? ripped : fewest;
        last = ripped;
    }
    return last;
}

static bool is_done(struct router *router)
{
    return !has_suspects(router) && circg_i_count_all_open(router) == 0;
}

/* The wires with most conflicts go first. Those of poured nets count double, as a pour may still
 * do their work. */
static void remove_conflicts(struct router *router)
{
    for (size_t least = 64; least > 0; least = least * 2 / 3) {
        for (size_t i = router->nets.count; i-- > 0 && !circg_i_router_failed(router);) {
            struct net *net = &router->nets.at[i];
            if (!net->is_suspect)
                continue;
            circg_i_lift_net(router, net);
            for (uint32_t k = (uint32_t)net->wires.count; k-- > 0;)
                if (count_conflicts(router, &net->wires.at[k], false) << net->has_zones >= least)
                    circg_i_rip_wire(router, net, k);
            circg_i_drop_net(router, net);
        }
    }
}

/* Wires that shun vias wall each other in. So they all start again, with cheap vias and a direction
 * for each layer. */
static void relieve_jam(struct router *router)
{
    router->is_jammed = true;
    router->tuning = router->jam_tuning;
    router->price = router->tuning.first_price;
    circg_i_forget_history(router);
    for (size_t i = 0; i < router->nets.count; i++) {
        circg_i_rip_net(router, &router->nets.at[i]);
        router->nets.at[i].rip_ups = 0;
    }
}

uint64_t circg_i_allowance(const struct router *router)
{
    enum { PITCHES_IN_CONNECTION = 12, SMALLEST_BOARD = 200 };
    const double pitches = router->link_length / (double)router->pitch;
    return router->tuning.work * (SMALLEST_BOARD + router->connection_count +
                                  (uint64_t)(pitches / PITCHES_IN_CONNECTION));
}

bool circg_i_renegotiate(struct router *router, size_t open)
{
    if (open == 0 || is_many(router, open) || !circg_i_router_goes_on(router, "routing", 0, 1))
        return false;
    router->is_strict = false;
    router->price = router->tuning.highest_price / 2;
    for (size_t i = 0; i < router->nets.count; i++)
        router->nets.at[i].is_suspect = false;
    run_rounds(router, circg_i_allowance(router) / 6, 4 * router->tuning.patience);
    remove_conflicts(router);
    router->is_strict = true;
    return true;
}

static void end_negotiation(struct router *router)
{
    remove_conflicts(router);
    router->is_strict = true;
    router->tuning.wrong_way_cost = 0;
}

void circg_i_negotiate(struct router *router)
{
    size_t ripped = 0;
    router->price = router->tuning.first_price;
    circg_i_reserve_escapes(router);
    for (size_t i = 0; i < COUNT_OF(stages) && !circg_i_router_failed(router); i++) {
        const layer_set layers =
            router->open_layers | (ALL_LAYERS & ~(stages[i].opens_planes ? 0 : router->planes));
        if (stages[i].needs_many && !is_many(router, ripped))
            continue;
        if (i > 0 && (is_done(router) || !circg_i_router_goes_on(router, "routing", 0, 1)))
            break;
        const bool is_jammed = stages[i].needs_many && is_jam(router, ripped);
        if (!circg_i_lay_lattice(router, stages[i].steps_in_pitch) &&
            layers == router->open_layers && !is_jammed)
            continue;
        if (is_jammed)
            relieve_jam(router);
        router->open_layers = layers;
        for (size_t k = 0; k < router->nets.count; k++)
            circg_i_forget_failures(&router->nets.at[k]);
        ripped = run_rounds(router, circg_i_allowance(router), router->tuning.patience);
    }
    circg_i_release_escapes(router);
    end_negotiation(router);
}

void circg_i_negotiate_rest(struct router *router)
{
    router->price = 4 * router->tuning.first_price;
    run_rounds(router, circg_i_allowance(router) / 2, 2 * router->tuning.patience);
    end_negotiation(router);
}
