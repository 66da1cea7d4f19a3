/* A* over the lattice. A node remembers only its cheapest arrival, whose heading prices the next
 * turn: an eighth of the states of an exact search, for a few more corners that tightening removes.
 */
#include "route/detail/router.h"

/* A node's state is its worth, a flag, and how it was reached. The worth falls as the cost rises.
 * It is 0 before the search comes and CLOSED once it has left, so one comparison tells whether an
 * arrival is of use. */
enum {
    FROM_SOURCE = HEADINGS, /* Plus the port's heading. */
    FROM_POUR = FROM_SOURCE + HEADINGS + 1,
    FROM_LAYER, /* Plus the layer that a via comes from. */
    FROM_MASK = 63,
    IS_NECKED = 64,
    WORTH_SHIFT = 7,
    CLOSED = (1 << 25) - 1,
    HIGHEST_COST = CLOSED - 1,
    IMPASSABLE = HIGHEST_COST
};

struct searcher {
    struct router *router;
    const struct request *request;
    struct frontier *frontier;
    struct node *nodes;
    const struct cell *wide;
    const struct cell *narrow; /* NULL if the net has no neck. */
    const struct cell *vias;
    uint32_t area;
    uint32_t columns;
    uint16_t tag;
    int32_t offsets[HEADINGS];
    uint32_t step_costs[MOST_ROUTED_LAYERS][HEADINGS];
    uint32_t layer_estimates[MOST_ROUTED_LAYERS];
    uint32_t via_estimates[MOST_ROUTED_LAYERS]; /* By the layer that it comes from. */
    uint32_t turn_costs[5];
    uint32_t arrival_costs[HEADINGS + 1][HEADINGS]; /* Of the turn between two headings. */
    uint32_t greed;                                 /* In sixteenths. */
    uint32_t crowd_cost;
    uint32_t via_crowd_cost;
    uint32_t lonely_cost; /* Of a step away from the partner. */
    uint32_t via_steps;   /* As how many steps a via counts for the crowd and the history. */
    uint32_t best;        /* The cost of the best whole path so far. */
    uint32_t best_node;
    uint32_t last_bucket;         /* Those from this one on have nothing better. */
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

static inline bool is_gain(uint32_t state, uint32_t cost)
{
    return cost + (state >> WORTH_SHIFT) < HIGHEST_COST;
}

/* For an arrival that is a gain. `vias_left` is the least that they will still cost. */
static inline void arrive(struct searcher *searcher, struct place place, uint32_t cost,
                          uint32_t vias_left, uint32_t how)
{
    const uint32_t left = distance_left(searcher, place);
    if (cost + vias_left + left >= searcher->best)
        return;
    searcher->nodes[place.node].state = (HIGHEST_COST - cost) << WORTH_SHIFT | how;
    circg_i_frontier_add(searcher->frontier, place.node,
                         cost + vias_left + left * searcher->greed / 16);
}

static inline void reach(struct searcher *searcher, struct place place, uint32_t cost, uint32_t how)
{
    if (is_gain(searcher->nodes[place.node].state, cost))
        arrive(searcher, place, cost, searcher->layer_estimates[place.layer], how);
}

static inline uint32_t toll_of(const struct searcher *searcher, struct cell cell, uint32_t is_cut)
{
    const uint32_t is_shut = ((cell.owner != 0) & (cell.owner != searcher->tag)) | is_cut;
    return (-is_shut & IMPASSABLE) + (-(uint32_t)(cell.crowd != 0) & searcher->crowd_cost);
}

/* Near its pads a track may pass as a neck where that is cheaper. Gives IS_NECKED if it does. */
static inline uint32_t try_neck(const struct searcher *searcher, uint32_t from, uint32_t heading,
                                bool was_necked, uint32_t *toll)
{
    const uint32_t to = from + (uint32_t)searcher->offsets[heading];
    if (was_necked)
        *toll += toll_of(searcher, searcher->wide[from], 0);
    if (*toll == 0 || !(searcher->nodes[to].marks & MARK_NECK))
        return 0;
    const uint32_t necked =
        NECK_COST * STEP_COST + (was_necked ? 0 : searcher->turn_costs[1]) +
        toll_of(searcher, searcher->narrow[to], searcher->narrow[from].cuts >> heading & 1);
    if (necked >= *toll)
        return 0;
    *toll = necked;
    return IS_NECKED;
}

static uint32_t heading_of(uint32_t state)
{
    const uint32_t from = state & FROM_MASK;
    return from < FROM_SOURCE ? from : from < FROM_POUR ? from - FROM_SOURCE : NO_HEADING;
}

/* All steps are priced first, with no branch to foretell. Few of them are gains. */
static inline __attribute__((always_inline)) void step_on(struct searcher *searcher,
                                                          struct place from, uint32_t cost,
                                                          uint32_t state, bool may_neck,
                                                          uint32_t count)
{
    const uint32_t arrival = heading_of(state);
    const uint32_t cuts = searcher->wide[from.node].cuts;
    uint32_t costs[HEADINGS];
    uint32_t necks[HEADINGS];
    uint32_t gains = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t heading = (arrival + i - 2) % HEADINGS;
        const uint32_t to = from.node + (uint32_t)searcher->offsets[heading];
        const struct node node = searcher->nodes[to];
        uint32_t toll = toll_of(searcher, searcher->wide[to], cuts >> heading & 1);
        necks[heading] =
            may_neck ? try_neck(searcher, from.node, heading, state & IS_NECKED, &toll) : 0;
        toll += node.history +
                (-(uint32_t) !(node.marks & MARK_BESIDE_PARTNER) & searcher->lonely_cost);
        costs[heading] = cost + searcher->arrival_costs[arrival][heading] +
                         searcher->step_costs[from.layer][heading] + toll +
                         (heading & 1) * toll * 3 / 8;
        gains |= (uint32_t)is_gain(node.state, costs[heading]) << heading;
    }
    for (; gains; gains &= gains - 1) {
        const uint32_t heading = (uint32_t)__builtin_ctz(gains);
        const struct place to = {from.node + (uint32_t)searcher->offsets[heading],
                                 from.column + heading_x[heading], from.row + heading_y[heading],
                                 from.layer};
        arrive(searcher, to, costs[heading], searcher->layer_estimates[from.layer],
               heading | (may_neck ? necks[heading] : 0));
    }
}

/* A track turns by a right angle at most. Each call here becomes a loop of its own. */
static inline void step(struct searcher *searcher, struct place from, uint32_t cost, uint32_t state)
{
    enum { AHEAD = 5 };
    const struct box *window = &searcher->request->window;
    if (from.column <= window->left || from.column >= window->right || from.row <= window->top ||
        from.row >= window->bottom)
        return;
    const bool is_free = heading_of(state) == NO_HEADING;
    if (searcher->narrow && ((state & IS_NECKED) || (searcher->nodes[from.node].marks & MARK_NECK)))
        step_on(searcher, from, cost, state, true, is_free ? HEADINGS : AHEAD);
    else if (is_free)
        step_on(searcher, from, cost, state, false, HEADINGS);
    else
        step_on(searcher, from, cost, state, false, AHEAD);
}

static void note_best(struct searcher *searcher, uint32_t cost, uint32_t node,
                      const struct port *port)
{
    searcher->best = cost;
    searcher->best_node = node;
    searcher->best_port = port;
    searcher->last_bucket = circg_i_bucket_of_estimate(cost);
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

/* A via is a node of its own, since most are too dear ever to be left. */
static inline void enter_via(struct searcher *searcher, struct place from, uint32_t cost)
{
    const uint32_t spot = from.node - from.layer * searcher->area;
    const struct cell cell = searcher->vias[spot];
    if (cell.owner && cell.owner != searcher->tag)
        return;
    const struct place via = {spot + searcher->router->layer_count * searcher->area, from.column,
                              from.row, from.layer};
    const struct node node = searcher->nodes[via.node];
    cost += searcher->request->via_cost + searcher->via_steps * node.history +
            (cell.crowd ? searcher->via_crowd_cost : 0);
    if (is_gain(node.state, cost) && !(node.marks & MARK_OWN_HOLE))
        arrive(searcher, via, cost, searcher->via_estimates[from.layer], FROM_LAYER + from.layer);
}

static void leave_via(struct searcher *searcher, struct place via, uint32_t cost, uint32_t how)
{
    const uint32_t spot = via.node - via.layer * searcher->area;
    const uint32_t from = how - FROM_LAYER;
    for (struct place to = {spot, via.column, via.row, 0}; to.layer < via.layer;
         to.layer++, to.node += searcher->area) {
        if (to.layer != from && cost < searcher->best && is_goal_pour(searcher, to)) {
            note_best(searcher, cost, spot + from * searcher->area, NULL);
            searcher->pour_layer = to.layer;
        } else if (to.layer != from && searcher->step_costs[to.layer][0]) {
            reach(searcher, to, cost, how);
        }
    }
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
        if (total < searcher->best)
            note_best(searcher, total, place.node, port);
    }
}

static struct place place_of(const struct searcher *searcher, uint32_t node)
{
    const uint32_t spot = node % searcher->area;
    return (struct place){node, (int32_t)(spot % searcher->columns),
                          (int32_t)(spot / searcher->columns), node / searcher->area};
}

static bool make_room(struct searcher *searcher, size_t more)
{
    struct frontier *frontier = searcher->frontier;
    return RESERVE(searcher->router->arena, frontier->arrivals, frontier->arrivals.count + more);
}

static void run(struct searcher *searcher)
{
    struct router *router = searcher->router;
    while (make_room(searcher, MOST_ROUTED_LAYERS)) {
        const uint32_t taken = circg_i_frontier_take(searcher->frontier, searcher->last_bucket);
        if (taken == CIRCG_NONE)
            return;
        struct node *node = &searcher->nodes[taken];
        const uint32_t state = node->state;
        if (state >> WORTH_SHIFT == CLOSED)
            continue;
        if (++router->work % 65536 == 0 && circg_i_canceled(router->ctx))
            return;
        node->state |= (uint32_t)CLOSED << WORTH_SHIFT;
        const struct place place = place_of(searcher, taken);
        const uint32_t cost = HIGHEST_COST - (state >> WORTH_SHIFT);
        const uint32_t from = state & FROM_MASK;
        if (place.layer == router->layer_count) {
            leave_via(searcher, place, cost, from);
            continue;
        }
        if ((node->marks & MARK_TARGET) && from != FROM_POUR)
            try_to_end(searcher, place, cost, heading_of(state));
        if (from < FROM_LAYER)
            enter_via(searcher, place, cost);
        if (searcher->step_costs[place.layer][0] && from != FROM_POUR)
            step(searcher, place, cost, state);
    }
}

static const struct port *cheapest_source(const struct router *router, uint32_t node)
{
    const struct port *cheapest = router->sources.at;
    for (const struct port *port = cheapest; port < router->sources.at + router->sources.count;
         port++)
        if (port->node == node && (cheapest->node != node || port->cost < cheapest->cost))
            cheapest = port;
    return cheapest;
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
    port = cheapest_source(router, node);
    add_vertex(router, port->knee, node / searcher->area, port->gauge);
    add_vertex(router, port->foot, node / searcher->area, port->gauge);
    ends[1] = port->end;
}

/* The open layers take turns in the direction that they prefer, from the front's up and down. */
static void set_step_costs(struct searcher *searcher)
{
    const struct router *router = searcher->router;
    uint32_t preferred = 2;
    for (uint32_t layer = 0; layer < router->layer_count; layer++) {
        if (!(router->open_layers & circg_i_bit_of(router, layer)))
            continue;
        for (uint32_t heading = 0; heading < HEADINGS; heading++) {
            const double astray = heading % 2 ? 0.4 : heading % 4 != preferred;
            searcher->step_costs[layer][heading] =
                (uint32_t)(router->layer_costs[layer] * (heading % 2 ? DIAGONAL_COST : STEP_COST) *
                           (1 + router->tuning.wrong_way_cost * astray));
        }
        preferred ^= 2;
    }
}

static void set_costs(struct searcher *searcher)
{
    const struct router *router = searcher->router;
    const struct request *request = searcher->request;
    const uint32_t corner = circg_i_cost_of_length(router, (double)router->tuning.corner_cost);
    for (uint32_t turn = 0; turn < COUNT_OF(searcher->turn_costs); turn++)
        searcher->turn_costs[turn] = corner * turn * turn;
    set_step_costs(searcher);
    for (uint32_t layer = 0; layer < router->layer_count; layer++) {
        const layer_set bit = circg_i_bit_of(router, layer);
        searcher->layer_estimates[layer] = request->goal_layers & bit ? 0 : request->via_cost;
        searcher->via_estimates[layer] = request->goal_layers & ~bit ? 0 : request->via_cost;
    }
    for (uint32_t heading = 0; heading < HEADINGS; heading++) {
        searcher->offsets[heading] =
            heading_y[heading] * (int32_t)searcher->columns + heading_x[heading];
        for (uint32_t arrival = 0; arrival < HEADINGS; arrival++)
            searcher->arrival_costs[arrival][heading] =
                searcher->turn_costs[circg_i_turn(arrival, heading)];
    }
    const struct net *partner = request->net->partner;
    searcher->lonely_cost = partner && partner->wires.count > 0 ? LONELY_COST * STEP_COST : 0;
    searcher->greed = (uint32_t)(router->tuning.greed * 16);
    searcher->crowd_cost = router->is_strict ? IMPASSABLE : (uint32_t)(router->price * STEP_COST);
    searcher->via_steps =
        circg_i_cost_of_length(router, 2.5 * (double)router->pitch) / STEP_COST + 1;
    searcher->via_crowd_cost =
        router->is_strict ? IMPASSABLE : searcher->via_steps * searcher->crowd_cost;
}

bool circg_i_find_path(struct router *router, const struct request *request, struct end ends[2])
{
    const struct net *net = request->net;
    const struct gauge *gauges = router->gauges.at;
    const bool has_neck = net->tracks[NECK_WIDTH] != net->tracks[FULL_WIDTH];
    struct searcher searcher = {.router = router,
                                .request = request,
                                .frontier = router->frontier,
                                .nodes = router->lattice.nodes,
                                .wide = gauges[net->tracks[FULL_WIDTH]].cells,
                                .narrow = has_neck ? gauges[net->tracks[NECK_WIDTH]].cells : NULL,
                                .vias = gauges[net->via].cells,
                                .area = router->lattice.area,
                                .columns = (uint32_t)router->lattice.raster.columns,
                                .tag = net->tag,
                                .best = (uint32_t)circg_i_least(request->bound, HIGHEST_COST),
                                .best_node = CIRCG_NONE,
                                .last_bucket = FRONTIER_BUCKETS};
    set_costs(&searcher);
    router->path.count = 0;
    circg_i_frontier_clear(router->frontier);
    if (!make_room(&searcher, router->sources.count))
        return false;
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
    for (size_t i = 0; i < router->frontier->arrivals.count; i++)
        searcher.nodes[router->frontier->arrivals.at[i].node].state = 0;
    return searcher.best_node != CIRCG_NONE && !circg_i_router_failed(router);
}
