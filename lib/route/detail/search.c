/* A* over the lattice. A node remembers only its cheapest arrival, whose heading prices the next
 * turn: an eighth of the states of an exact search, for a few more corners that tightening removes.
 */
#include "route/detail/router.h"

#include <stdlib.h>

/* A node's state is its cost, two flags, and how it was reached. */
enum {
    FROM_SOURCE = HEADINGS, /* Plus the port's heading. */
    FROM_POUR = FROM_SOURCE + HEADINGS + 1,
    FROM_LAYER, /* Plus the layer that a via comes from. */
    FROM_MASK = 63,
    IS_NECKED = 64,
    IS_CLOSED = 128,
    COST_SHIFT = 8,
    HIGHEST_COST = (1 << 24) - 2,
    IMPASSABLE = HIGHEST_COST
};

struct searcher {
    struct router *router;
    const struct request *request;
    struct node *nodes;
    const struct cell *wide;
    const struct cell *narrow; /* NULL if the net has no neck. */
    const struct cell *vias;
    uint32_t area;
    uint32_t columns;
    uint16_t tag;
    int32_t offsets[HEADINGS];
    uint32_t step_costs[MOST_ROUTED_LAYERS][2];
    uint32_t layer_estimates[MOST_ROUTED_LAYERS];
    uint32_t turn_costs[5];
    uint32_t greed; /* In sixteenths. */
    uint32_t crowd_cost;
    uint32_t lonely_cost; /* Of a step away from the partner. */
    uint32_t via_steps;   /* As how many steps a via counts for the crowd and the history. */
    uint32_t best;        /* The cost of the best whole path so far. */
    uint32_t best_node;
    const struct port *best_port; /* NULL for a via into a pour, */
    uint32_t pour_layer;          /* which is on this layer. */
};

struct place {
    uint32_t node;
    int32_t column;
    int32_t row;
    uint32_t layer;
};

static inline uint32_t distance_left(const struct searcher *searcher, struct place place)
{
    const struct box *goal = &searcher->request->goal;
    const int64_t across =
        circg_i_most(0, circg_i_most(goal->left - place.column, place.column - goal->right));
    const int64_t down =
        circg_i_most(0, circg_i_most(goal->top - place.row, place.row - goal->bottom));
    return (uint32_t)(STEP_COST * circg_i_most(across, down) +
                      (DIAGONAL_COST - STEP_COST) * circg_i_least(across, down));
}

static inline void reach(struct searcher *searcher, struct place place, uint32_t cost, uint32_t how)
{
    struct router *router = searcher->router;
    struct node *node = &searcher->nodes[place.node];
    if (node->state && ((node->state & IS_CLOSED) || (node->state >> COST_SHIFT) <= cost + 1))
        return;
    const uint32_t left = distance_left(searcher, place);
    const uint32_t least = cost + searcher->layer_estimates[place.layer];
    if (least + left >= searcher->best ||
        (!node->state && !PUSH(router->arena, router->visited, place.node)) ||
        !RESERVE(router->arena, router->heap, router->heap.count + 2))
        return;
    node->state = (cost + 1) << COST_SHIFT | how;
    const uint64_t entry = (uint64_t)(least + left * searcher->greed / 16) << 32 | place.node;
    uint64_t *heap = router->heap.at;
    size_t slot = ++router->heap.count;
    for (; slot > 1 && heap[slot / 2] > entry; slot /= 2)
        heap[slot] = heap[slot / 2];
    heap[slot] = entry;
}

/* The hole sinks to the bottom with no branch to foretell, and the last entry rises from there. */
static inline uint64_t pop(struct router *router)
{
    uint64_t *heap = router->heap.at;
    const uint64_t top = heap[1];
    const uint64_t last = heap[router->heap.count];
    const size_t count = --router->heap.count;
    size_t slot = 1;
    for (size_t child = 2; child <= count; slot = child, child *= 2) {
        child += heap[child + 1] < heap[child];
        heap[slot] = heap[child];
    }
    for (; slot > 1 && heap[slot / 2] > last; slot /= 2)
        heap[slot] = heap[slot / 2];
    heap[slot] = last;
    return top;
}

static inline uint32_t toll_of(const struct searcher *searcher, struct cell from, struct cell to,
                               uint32_t heading)
{
    if ((to.owner && to.owner != searcher->tag) || (from.cuts >> heading & 1))
        return IMPASSABLE;
    return to.crowd ? searcher->crowd_cost : 0;
}

static inline void step(struct searcher *searcher, struct place from, uint32_t cost,
                        uint32_t heading)
{
    const struct box *window = &searcher->request->window;
    const struct place to = {from.node + (uint32_t)searcher->offsets[heading],
                             from.column + heading_x[heading], from.row + heading_y[heading],
                             from.layer};
    if (to.column < window->left || to.column > window->right || to.row < window->top ||
        to.row > window->bottom)
        return;
    const struct node node = searcher->nodes[to.node];
    if (node.state & IS_CLOSED)
        return;
    const struct cell here = searcher->wide[from.node];
    uint32_t toll = toll_of(searcher, here, searcher->wide[to.node], heading);
    uint32_t how = heading;
    if (searcher->narrow) {
        const bool was_necked = searcher->nodes[from.node].state & IS_NECKED;
        if (was_necked)
            toll += toll_of(searcher, (struct cell){0}, here, 0);
        const uint32_t necked = toll == 0 || !(node.marks & MARK_NECK)
                                    ? IMPASSABLE
                                    : NECK_COST * STEP_COST +
                                          (was_necked ? 0 : searcher->turn_costs[1]) +
                                          toll_of(searcher, searcher->narrow[from.node],
                                                  searcher->narrow[to.node], heading);
        how |= necked < toll ? IS_NECKED : 0;
        toll = necked < toll ? necked : toll;
    }
    if (toll >= IMPASSABLE)
        return;
    toll += node.history + (node.marks & MARK_BESIDE_PARTNER ? 0 : searcher->lonely_cost);
    reach(searcher, to,
          cost + searcher->step_costs[from.layer][heading & 1] + toll +
              (heading & 1) * toll * 3 / 8,
          how);
}

/* Only vias meet pours. A track that ends in one hangs on a fill that the next edit may change, and
 * KiCad calls it dangling if it lies in the zone with both ends. */
static bool is_goal_pour(const struct searcher *searcher, struct place place)
{
    const struct request *request = searcher->request;
    if (!request->goal_islands)
        return false;
    const uint32_t island = circg_i_island_at(
        &request->net->fill, place.layer,
        circg_i_raster_point(&searcher->router->lattice.raster, place.column, place.row));
    return island != CIRCG_NONE && request->goal_islands[island];
}

static inline void change_layer(struct searcher *searcher, struct place from, uint32_t cost)
{
    const struct router *router = searcher->router;
    const uint32_t spot = from.node - from.layer * searcher->area;
    const struct cell cell = searcher->vias[spot];
    if ((cell.owner && cell.owner != searcher->tag) || (cell.crowd && router->is_strict))
        return;
    cost += searcher->request->via_cost +
            searcher->via_steps *
                (router->lattice.via_history[spot] + (cell.crowd ? searcher->crowd_cost : 0));
    if (cost >= searcher->best || (searcher->nodes[spot].marks & MARK_OWN_HOLE))
        return;
    for (struct place to = {spot, from.column, from.row, 0}; to.layer < router->layer_count;
         to.layer++, to.node += searcher->area) {
        if (to.layer != from.layer && cost < searcher->best && is_goal_pour(searcher, to)) {
            searcher->best = cost;
            searcher->best_node = from.node;
            searcher->best_port = NULL;
            searcher->pour_layer = to.layer;
        } else if (to.layer != from.layer && searcher->step_costs[to.layer][0]) {
            reach(searcher, to, cost, FROM_LAYER + from.layer);
        }
    }
}

static uint32_t heading_of(uint32_t state)
{
    const uint32_t from = state & FROM_MASK;
    return from < FROM_SOURCE ? from : from < FROM_POUR ? from - FROM_SOURCE : NO_HEADING;
}

static void try_to_end(struct searcher *searcher, struct place place, uint32_t cost,
                       uint32_t heading)
{
    const port_vector *targets = &searcher->router->targets;

    for (size_t i = 0; i < targets->count; i++) {
        const struct port *port = &targets->at[i];
        if (port->node != place.node)
            continue;
        const uint32_t inward =
            port->heading == NO_HEADING ? NO_HEADING : (port->heading + 4) % HEADINGS;
        const uint32_t turn = circg_i_turn(heading, inward);
        const uint32_t total =
            cost + port->cost + searcher->turn_costs[turn] * (port->end.kind == END_WIRE ? 4 : 1);
        if (total < searcher->best) {
            searcher->best = total;
            searcher->best_node = place.node;
            searcher->best_port = port;
        }
    }
}

static struct place place_of(const struct searcher *searcher, uint32_t node)
{
    const uint32_t spot = node % searcher->area;
    return (struct place){node, (int32_t)(spot % searcher->columns),
                          (int32_t)(spot / searcher->columns), node / searcher->area};
}

static void run(struct searcher *searcher)
{
    struct router *router = searcher->router;
    while (router->heap.count > 0) {
        const uint64_t entry = pop(router);
        struct node *node = &searcher->nodes[(uint32_t)entry];
        if (node->state & IS_CLOSED)
            continue;
        if ((searcher->best_node != CIRCG_NONE && entry >> 32 >= searcher->best) ||
            (++router->work % 65536 == 0 && circg_i_canceled(router->ctx)))
            return;
        node->state |= IS_CLOSED;
        const struct place place = place_of(searcher, (uint32_t)entry);
        const uint32_t cost = (node->state >> COST_SHIFT) - 1;
        const uint32_t heading = heading_of(node->state);
        const uint32_t from = node->state & FROM_MASK;
        if ((node->marks & MARK_TARGET) && from != FROM_POUR)
            try_to_end(searcher, place, cost, heading);
        if (from < FROM_LAYER)
            change_layer(searcher, place, cost);
        if (!searcher->step_costs[place.layer][0] || from == FROM_POUR)
            continue;
        for (uint32_t next = 0; heading == NO_HEADING && next < HEADINGS; next++)
            step(searcher, place, cost, next);
        for (int turn = -2; heading != NO_HEADING && turn <= 2; turn++)
            step(searcher, place, cost + searcher->turn_costs[abs(turn)],
                 (heading + (uint32_t)turn) % HEADINGS);
    }
}

static void add_vertex(struct router *router, circg_point at, uint32_t layer, uint32_t gauge)
{
    circg_i_extend_path(router, &router->path, (struct vertex){at, layer, gauge, CIRCG_NONE});
}

/* The path runs from the target back to the source. */
static void trace_back(const struct searcher *searcher, struct end ends[2])
{
    struct router *router = searcher->router;
    const struct net *net = searcher->request->net;
    const struct port *port = searcher->best_port;
    uint32_t node = searcher->best_node;
    uint32_t gauge = port ? port->gauge : net->via;
    ends[0] = port ? port->end : (struct end){END_POUR, 0};
    if (port) {
        add_vertex(router, port->foot, node / searcher->area, gauge);
        add_vertex(router, port->knee, node / searcher->area, gauge);
    } else {
        add_vertex(router, circg_i_point_of_node(&router->lattice, node), searcher->pour_layer,
                   gauge);
    }
    for (;;) {
        const uint32_t state = searcher->nodes[node].state;
        const uint32_t from = state & FROM_MASK;
        add_vertex(router, circg_i_point_of_node(&router->lattice, node), node / searcher->area,
                   gauge);
        if (from >= FROM_SOURCE && from < FROM_LAYER)
            break;
        gauge = from >= FROM_LAYER ? net->via
                                   : net->tracks[state & IS_NECKED ? NECK_WIDTH : FULL_WIDTH];
        node = from >= FROM_LAYER ? node % searcher->area + (from - FROM_LAYER) * searcher->area
                                  : node - (uint32_t)searcher->offsets[from];
    }
    port = router->sources.at;
    while (port->node != node || port->cost + 1 != searcher->nodes[node].state >> COST_SHIFT)
        port++;
    add_vertex(router, port->knee, node / searcher->area, port->gauge);
    add_vertex(router, port->foot, node / searcher->area, port->gauge);
    ends[1] = port->end;
}

static void set_costs(struct searcher *searcher)
{
    const struct router *router = searcher->router;
    const struct request *request = searcher->request;
    const uint32_t corner = circg_i_cost_of_length(router, (double)router->tuning.corner_cost);
    for (uint32_t turn = 0; turn < COUNT_OF(searcher->turn_costs); turn++)
        searcher->turn_costs[turn] = corner * turn * turn;
    for (uint32_t layer = 0; layer < router->layer_count; layer++) {
        const layer_set bit = circg_i_bit_of(router, layer);
        const double cost = router->open_layers & bit ? router->layer_costs[layer] : 0;
        searcher->step_costs[layer][0] = (uint32_t)(cost * STEP_COST);
        searcher->step_costs[layer][1] = (uint32_t)(cost * DIAGONAL_COST);
        searcher->layer_estimates[layer] = request->goal_layers & bit ? 0 : request->via_cost;
    }
    for (uint32_t heading = 0; heading < HEADINGS; heading++)
        searcher->offsets[heading] =
            heading_y[heading] * (int32_t)searcher->columns + heading_x[heading];
    const struct net *partner = request->net->partner;
    searcher->lonely_cost = partner && partner->wires.count > 0 ? LONELY_COST * STEP_COST : 0;
    searcher->greed = (uint32_t)(router->tuning.greed * 16);
    searcher->crowd_cost = router->is_strict ? IMPASSABLE : (uint32_t)(router->price * STEP_COST);
    searcher->via_steps =
        circg_i_cost_of_length(router, 2.5 * (double)router->pitch) / STEP_COST + 1;
}

bool circg_i_find_path(struct router *router, const struct request *request, struct end ends[2])
{
    const struct net *net = request->net;
    const struct gauge *gauges = router->gauges.at;
    const bool has_neck = net->tracks[NECK_WIDTH] != net->tracks[FULL_WIDTH];
    struct searcher searcher = {.router = router,
                                .request = request,
                                .nodes = router->lattice.nodes,
                                .wide = gauges[net->tracks[FULL_WIDTH]].cells,
                                .narrow = has_neck ? gauges[net->tracks[NECK_WIDTH]].cells : NULL,
                                .vias = gauges[net->via].cells,
                                .area = router->lattice.area,
                                .columns = (uint32_t)router->lattice.raster.columns,
                                .tag = net->tag,
                                .best = (uint32_t)circg_i_least(request->bound, HIGHEST_COST),
                                .best_node = CIRCG_NONE};
    set_costs(&searcher);
    router->heap.count = router->visited.count = router->path.count = 0;
    for (size_t i = 0; i < router->targets.count; i++)
        searcher.nodes[router->targets.at[i].node].marks |= MARK_TARGET;
    for (size_t i = 0; i < router->sources.count; i++) {
        const struct port *port = &router->sources.at[i];
        reach(&searcher, place_of(&searcher, port->node), port->cost,
              (port->end.kind == END_POUR ? FROM_POUR : FROM_SOURCE + port->heading) |
                  (port->gauge != net->tracks[FULL_WIDTH] ? IS_NECKED : 0));
    }
    run(&searcher);
    if (searcher.best_node != CIRCG_NONE)
        trace_back(&searcher, ends);
    for (size_t i = 0; i < router->targets.count; i++)
        searcher.nodes[router->targets.at[i].node].marks &= (uint8_t)~MARK_TARGET;
    for (size_t i = 0; i < router->visited.count; i++)
        searcher.nodes[router->visited.at[i]].state = 0;
    return searcher.best_node != CIRCG_NONE && !circg_i_router_failed(router);
}
