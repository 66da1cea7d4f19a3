/* Routes every wire by a pattern, and then lets those through overfull nodes negotiate, as in
 * McMurchie and Ebeling's PathFinder. */
#include "route/global/router.h"

#include "core/sort.h"

#include <math.h>

enum {
    MOST_BINS_ACROSS = 96,
    ROUNDS = 4,
    /* What the maze searches of all rounds may visit together. */
    VISITS_PER_NODE = 2,
    VISITS_PER_WIRE = 16
};

static const int64_t least_bin_size = 5 * CIRCG_MM / 2;
static const float first_overflow_cost = 4;
static const float history_cost = 1;

static struct bins bins_over(struct box extent)
{
    if (circg_i_box_is_empty(extent))
        extent = (struct box){0};
    const int64_t width = extent.right - extent.left;
    const int64_t height = extent.bottom - extent.top;
    const int64_t size =
        circg_i_most(least_bin_size, circg_i_most(width, height) / MOST_BINS_ACROSS + 1);
    return (struct bins){{extent.left, extent.top},
                         size,
                         (uint32_t)(width / size) + 1,
                         (uint32_t)(height / size) + 1};
}

struct global_router *circg_i_global_open(struct arena *arena, const circg_board *board,
                                          struct box extent)
{
    struct global_router *router = ARRAY(arena, struct global_router, 1);
    if (!router)
        return NULL;
    const struct net_class *rules = &board->net_classes.at[0];
    const double via_pitch = (double)(rules->via_diameter + rules->clearance);
    router->arena = arena;
    router->bins =
        bins_over(board->outline.point_count > 0 ? circg_i_shape_box(&board->outline) : extent);
    router->signal_layers = board->copper_layers - circg_i_count_planes(board);
    router->layers = (uint8_t)circg_i_least(router->signal_layers, MOST_ROUTED_LAYERS);
    router->default_pitch = circg_i_most(rules->track_width + rules->clearance, 1);
    router->via_need = circg_i_in_bin_areas(&router->bins, PI / 4 * via_pitch * via_pitch);
    const size_t count = circg_i_node_count(router);
    router->open_areas = ARRAY(arena, int32_t, count);
    router->nodes = ARRAY(arena, struct node, count);
    router->visits = ARRAY(arena, struct visit, count);
    router->queue.entries = ARRAY(arena, struct queue_entry, count + 1);
    router->queue.places = ARRAY(arena, uint32_t, count);
    if (arena->failure != CIRCG_OK || !circg_i_measure_open_areas(router, board))
        return NULL;
    circg_i_global_clear(router);
    return router;
}

void circg_i_global_clear(struct global_router *router)
{
    for (size_t i = 0; i < circg_i_node_count(router); i++)
        router->nodes[i] = (struct node){.capacity = router->open_areas[i]};
    router->wires.count = router->routes.count = router->steps.count = 0;
}

const struct bins *circg_i_global_bins(const struct global_router *router)
{
    return &router->bins;
}

static circg_point onto_bins(const struct bins *bins, circg_point point)
{
    const circg_point origin = bins->origin;
    return (circg_point){
        circg_i_most(origin.x, circg_i_least(point.x, origin.x + bins->columns * bins->size - 1)),
        circg_i_most(origin.y, circg_i_least(point.y, origin.y + bins->rows * bins->size - 1))};
}

void circg_i_global_add_wire(struct global_router *router, const struct global_wire *wire)
{
    const circg_point ends[2] = {onto_bins(&router->bins, wire->ends[0]),
                                 onto_bins(&router->bins, wire->ends[1])};
    const bool first = ends[0].x != ends[1].x ? ends[1].x < ends[0].x : ends[1].y < ends[0].y;
    PUSH(router->arena, router->wires,
         (struct global_wire){
             {ends[first], ends[!first]}, {wire->sides[first], wire->sides[!first]}, wire->pitch});
}

static int64_t span_of(const struct global_wire *wire)
{
    return wire->ends[1].x - wire->ends[0].x + llabs(wire->ends[1].y - wire->ends[0].y);
}

/* Short wires have the fewest ways to go. */
static bool goes_first(const void *data, uint32_t one, uint32_t other)
{
    const struct global_wire *a = (const struct global_wire *)data + one;
    const struct global_wire *b = (const struct global_wire *)data + other;
    const int64_t differences[] = {span_of(a) - span_of(b),
                                   a->ends[0].x - b->ends[0].x,
                                   a->ends[0].y - b->ends[0].y,
                                   a->ends[1].x - b->ends[1].x,
                                   a->ends[1].y - b->ends[1].y,
                                   b->pitch - a->pitch,
                                   (int64_t)a->sides[0] - b->sides[0],
                                   (int64_t)a->sides[1] - b->sides[1]};
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (differences[i] != 0)
            return differences[i] < 0;
    return false;
}

/* Tracks may run aslant, so the needs of a path with no detour add up to those of a straight line.
 */
static struct route route_of(const struct global_router *router, const struct global_wire *wire)
{
    const struct bins *bins = &router->bins;
    struct route route = {0};
    for (size_t end = 0; end < 2; end++) {
        const struct box bin = circg_i_bins_in(bins, circg_i_box_of_point(wire->ends[end]));
        route.ends[end] =
            (struct step){(uint8_t)bin.left, (uint8_t)bin.top,
                          (uint8_t)(wire->sides[end] == CIRCG_ON_BACK ? router->layers - 1 : 0)};
        route.any_layer[end] = wire->sides[end] == CIRCG_ON_BOTH;
    }
    const double length = circg_i_distance(wire->ends[0], wire->ends[1]);
    const double per_bin = (double)bins->size * length / (double)circg_i_most(span_of(wire), 1);
    const double passed = fmax(circg_i_bins_between(route.ends[0], route.ends[1]) - 1, 0);
    route.need = circg_i_in_bin_areas(bins, per_bin * (double)wire->pitch);
    route.end_need =
        circg_i_in_bin_areas(bins, fmax(length - passed * per_bin, 0) / 2 * (double)wire->pitch);
    return route;
}

/* Whether step i, which is not the first, enters a bin other than the last. */
static bool passes(const struct route *route, const struct step *steps, size_t i)
{
    return circg_i_bins_between(steps[i], steps[i - 1]) > 0 &&
           circg_i_bins_between(steps[i], route->ends[1]) > 0;
}

/* Lays a route with a `sign` of 1, and rips it up with -1. */
static void lay(struct global_router *router, const struct route *route, int sign)
{
    const struct step *steps = router->steps.at + route->first_step;
    router->nodes[circg_i_node_at(router, steps[0])].demand += sign * route->end_need;
    router->nodes[circg_i_node_at(router, steps[route->step_count - 1])].demand +=
        sign * route->end_need;
    for (size_t i = 1; i < route->step_count; i++) {
        struct node *node = &router->nodes[circg_i_node_at(router, steps[i])];
        if (passes(route, steps, i)) {
            node->demand += sign * route->need;
            node->runs[steps[i].row != steps[i - 1].row] += (uint32_t)sign;
        } else if (steps[i].layer != steps[i - 1].layer) {
            node->demand += sign * router->via_need;
            router->nodes[circg_i_node_at(router, steps[i - 1])].demand += sign * router->via_need;
        }
    }
}

static bool passes_overflow(const struct global_router *router, const struct route *route)
{
    const struct step *steps = router->steps.at + route->first_step;
    for (size_t i = 1; i < route->step_count; i++) {
        const struct node *node = &router->nodes[circg_i_node_at(router, steps[i])];
        if (node->demand > node->capacity && passes(route, steps, i))
            return true;
    }
    return false;
}

static bool route_by_patterns(struct global_router *router)
{
    struct arena *arena = router->arena;
    const size_t count = router->wires.count;
    uint32_t *order = circg_i_sequence(arena, count);
    if (!order || !circg_i_sort(arena, order, count, goes_first, router->wires.at) ||
        !RESERVE(arena, router->routes, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        struct route route = route_of(router, &router->wires.at[order[i]]);
        if (circg_i_arena_canceled(arena) || !circg_i_route_by_pattern(router, &route))
            return false;
        lay(router, &route, 1);
        router->routes.at[router->routes.count++] = route;
    }
    circg_i_deallocate(arena, order);
    return true;
}

/* One round. Gives whether another could help. */
static bool negotiate(struct global_router *router)
{
    bool rerouted = false;
    for (size_t i = 0; i < router->routes.count; i++) {
        struct route *route = &router->routes.at[i];
        if (!passes_overflow(router, route))
            continue;
        lay(router, route, -1);
        rerouted = !circg_i_arena_canceled(router->arena) && circg_i_route_by_maze(router, route);
        lay(router, route, 1);
        if (!rerouted)
            return false;
    }
    for (size_t i = 0; rerouted && i < circg_i_node_count(router); i++)
        if (router->nodes[i].demand > router->nodes[i].capacity)
            router->nodes[i].history += history_cost;
    router->overflow_cost *= 2;
    return rerouted;
}

static struct global_totals sum_up(const struct global_router *router)
{
    struct global_totals totals = {0};
    for (size_t i = 0; i < router->routes.count; i++) {
        const struct route *route = &router->routes.at[i];
        const struct step *steps = router->steps.at + route->first_step;
        int64_t detour = -circg_i_bins_between(route->ends[0], route->ends[1]);
        for (size_t step = 1; step < route->step_count; step++) {
            totals.vias += steps[step].layer != steps[step - 1].layer;
            detour += steps[step].layer == steps[step - 1].layer;
        }
        const circg_point *ends = router->wires.at[i].ends; /* In another order, but it is a sum. */
        totals.length +=
            circg_i_round(circg_i_distance(ends[0], ends[1])) + detour * router->bins.size;
    }
    double excess = 0;
    for (size_t i = 0; i < circg_i_node_count(router); i++)
        excess += (double)circg_i_most(router->nodes[i].demand - router->nodes[i].capacity, 0);
    const double size = (double)router->bins.size;
    totals.overflow =
        circg_i_round(fmin(excess / BIN_AREA * size * size / (double)router->default_pitch, 1e18));
    return totals;
}

bool circg_i_global_route(struct global_router *router, struct global_totals *totals)
{
    circg_i_settle_capacities(router);
    router->overflow_cost = first_overflow_cost;
    router->visits_left = (int64_t)(VISITS_PER_NODE * circg_i_node_count(router) +
                                    VISITS_PER_WIRE * router->wires.count);
    if (router->arena->failure != CIRCG_OK || !route_by_patterns(router))
        return false;
    for (int round = 0; round < ROUNDS && negotiate(router); round++)
        continue;
    *totals = sum_up(router);
    return router->arena->failure == CIRCG_OK;
}

float circg_i_global_load(const struct global_router *router, struct box box)
{
    const struct box met = circg_i_bins_in(&router->bins, box);
    if (circg_i_box_is_empty(met))
        return 0;
    double demand = 0;
    double capacity = 0;
    for (int64_t row = met.top; row <= met.bottom; row++) {
        const struct node *nodes =
            router->nodes +
            circg_i_node_at(router, (struct step){(uint8_t)met.left, (uint8_t)row, 0});
        for (int64_t i = 0; i < (met.right - met.left + 1) * router->layers; i++) {
            demand += (double)nodes[i].demand;
            capacity += nodes[i].capacity;
        }
    }
    /* A track that is forced off the board has a high load, but not an infinite one. */
    return (float)(demand /
                   fmax(capacity, (double)router->signal_layers * BIN_AREA / LEAST_FREE_PART));
}
