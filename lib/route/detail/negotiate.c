/* Negotiated congestion, after PathFinder (McMurchie and Ebeling, 1995): wires may overlap at a
 * price that rises, and places that were fought over stay dear. */
#include "geometry/plane.h"
#include "route/detail/router.h"

/* Each stage starts if the one before leaves something undone. */
static const struct stage {
    int steps_in_pitch;
    bool opens_planes;
    bool needs_jam; /* It is only for a board on which a finer lattice would not be enough. */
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
    const double cost = router->tuning.history_cost + router->tuning.history_share * router->price;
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
static size_t reroute_conflicts(struct router *router, struct net *net, bool is_first_round)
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
    if (!is_lifted && (!is_first_round || circg_i_count_open(router, net) == 0))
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

/* Gives how many wires its last round ripped. */
static size_t run_rounds(struct router *router, uint64_t work_limit, unsigned patience)
{
    const struct tuning *tuning = &router->tuning;
    size_t fewest = SIZE_MAX;
    size_t last = 0;
    for (unsigned round = 0, stalled = 0; stalled < patience; round++) {
        size_t ripped = 0;
        for (size_t i = 0; i < router->nets.count; i++) {
            struct net *net = &router->nets.at[i];
            if (round > 0 && !net->is_suspect)
                continue;
            if (!circg_i_router_goes_on(router, "routing", i, router->nets.count) ||
                (round > 0 && router->work > work_limit))
                return last;
            ripped += reroute_conflicts(router, net, round == 0);
        }
        if (!has_suspects(router))
            return 0;
        if (!router->is_jammed && router->price >= tuning->jam_price && is_jam(router, ripped))
            return ripped;
        router->price = fmin(router->price * tuning->price_growth, tuning->highest_price);
        const bool has_gained = round > 0 && (double)ripped < 0.9 * (double)fewest;
        stalled = has_gained || router->price < tuning->highest_price
                      ? 0
                      : stalled + (is_many(router, ripped) ? 4 : 1);
        fewest = has_gained ? ripped : fewest;
        last = ripped;
    }
    return last;
}

static bool is_done(struct router *router)
{
    for (size_t i = 0; i < router->nets.count; i++)
        if (circg_i_count_open(router, &router->nets.at[i]) > 0)
            return false;
    return !has_suspects(router);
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

/* Wires that shun vias wall each other in. So they start again, with cheaper ones. */
static void relieve_jam(struct router *router)
{
    struct tuning *tuning = &router->tuning;
    router->is_jammed = true;
    router->price = 2 * tuning->first_price;
    tuning->via_cost = circg_i_round((double)tuning->via_cost / tuning->jam_relief);
    tuning->highest_price /= tuning->jam_relief;
    tuning->price_growth *= tuning->price_growth;
    tuning->greed = fmax(tuning->greed, tuning->jam_greed);
    for (size_t i = 0; i < router->nets.count; i++)
        router->nets.at[i].rip_ups = 0;
}

static uint64_t allowance_of(const struct router *router)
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
    router->price = 2 * router->tuning.first_price;
    for (size_t i = 0; i < router->nets.count; i++)
        router->nets.at[i].is_suspect = false;
    run_rounds(router, router->work + allowance_of(router) / 4, 4 * router->tuning.patience);
    remove_conflicts(router);
    router->is_strict = true;
    return true;
}

void circg_i_negotiate(struct router *router)
{
    size_t ripped = 0;
    router->price = router->tuning.first_price;
    for (size_t i = 0; i < COUNT_OF(stages) && !circg_i_router_failed(router); i++) {
        const layer_set layers =
            router->open_layers | (ALL_LAYERS & ~(stages[i].opens_planes ? 0 : router->planes));
        if (stages[i].needs_jam && !is_jam(router, ripped))
            continue;
        if (i > 0 && (is_done(router) || !circg_i_router_goes_on(router, "routing", 0, 1)))
            break;
        if (!circg_i_lay_lattice(router, stages[i].steps_in_pitch) &&
            layers == router->open_layers && !stages[i].needs_jam)
            continue;
        if (stages[i].needs_jam)
            relieve_jam(router);
        router->open_layers = layers;
        for (size_t k = 0; k < router->nets.count; k++)
            circg_i_forget_failures(&router->nets.at[k]);
        ripped = run_rounds(router, router->work + allowance_of(router), router->tuning.patience);
    }
    remove_conflicts(router);
    router->is_strict = true;
}
