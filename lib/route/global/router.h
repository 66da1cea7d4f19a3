/* What the files of the global router share.
 *
 * A board's layers have no set direction, so what tracks compete for is not the border between two
 * bins but a node: the area of one bin on one layer. */
#ifndef CIRCG_ROUTE_GLOBAL_ROUTER_H
#define CIRCG_ROUTE_GLOBAL_ROUTER_H

#include "core/queue.h"
#include "route/global/global.h"

#include <stdlib.h>

enum {
    /* The front, all inner signal layers as one, and the back. */
    MOST_ROUTED_LAYERS = 3,
    /* Areas are whole numbers, so that their sums do not depend on any order. */
    BIN_AREA = 1 << 16,
    /* Pads leave tracks at least one part in so many of a bin, since there is room between them. */
    LEAST_FREE_PART = 5
};

/* Costs, in steps through an empty bin. */
#define VIA_COST 1.5F
#define CROSSING_COST 2.0F
#define FULL_COST 2.0F
#define CLOSED_COST 1000.0F

struct node {
    int64_t demand;
    int32_t capacity;
    float per_capacity; /* 0 if the node is closed. */
    float history;      /* It rises in each round that leaves the node overfull. */
    uint32_t runs[2];   /* The wires that pass along x, and along y. */
};

struct step {
    uint8_t column;
    uint8_t row;
    uint8_t layer;
};

/* A wire in the router's terms. */
struct route {
    struct step ends[2]; /* On the layers of its pads, */
    bool any_layer[2];   /* unless they are on all. */
    int64_t need;        /* The area that it takes of a bin that it passes, */
    int64_t end_need;    /* and of the bin at each end. */
    size_t first_step;   /* Two steps in one bin are a via. */
    size_t step_count;
};

/* What the maze search knows of a node. */
struct visit {
    uint32_t search; /* The rest is stale unless this is the search that is going on. */
    float cost;
    struct step previous;
};

struct global_router {
    struct arena *arena;
    struct bins bins;
    uint8_t layers;
    uint32_t signal_layers;
    int64_t default_pitch;
    int64_t via_need;
    int32_t *open_areas; /* For each node: what is on the board and in no keep-out. */
    struct node *nodes;
    VECTOR(struct global_wire) wires;
    VECTOR(struct route) routes; /* The shortest first. */
    VECTOR(struct step) steps;
    float overflow_cost; /* It rises from round to round. */

    struct visit *visits;
    struct queue queue;
    uint32_t search;
    int64_t visits_left;
};

static inline size_t circg_i_node_count(const struct global_router *router)
{
    return (size_t)router->bins.columns * router->bins.rows * router->layers;
}

static inline uint32_t circg_i_node_at(const struct global_router *router, struct step step)
{
    return (step.row * router->bins.columns + step.column) * router->layers + step.layer;
}

static inline int circg_i_bins_between(struct step one, struct step other)
{
    return abs(one.column - other.column) + abs(one.row - other.row);
}

static inline bool circg_i_reaches_end(const struct route *route, size_t end, uint32_t layer)
{
    return route->any_layer[end] || route->ends[end].layer == layer;
}

/* Of entering a node along x or y: at least 1. Tracks that cross on one layer will need vias. */
static inline float circg_i_step_cost(const struct global_router *router, const struct node *node,
                                      int64_t need, bool along_y)
{
    if (node->capacity == 0)
        return CLOSED_COST;
    const float load = (float)(node->demand + need) * node->per_capacity;
    const float crowding = load > 1 ? FULL_COST + router->overflow_cost * (load < 4 ? load : 4)
                                    : FULL_COST * load * load;
    return 1 + node->history + crowding + (node->runs[!along_y] > 0 ? CROSSING_COST : 0);
}

/* capacity.c */

/* The columns and rows that a box meets, as a box. */
struct box circg_i_bins_in(const struct bins *bins, struct box box);

/* An area in square nanometers, in the router's unit. */
int64_t circg_i_in_bin_areas(const struct bins *bins, double area);

/* Fills `open_areas`. False if the arena failed. */
bool circg_i_measure_open_areas(struct global_router *router, const circg_board *board);

/* After the last pad. */
void circg_i_settle_capacities(struct global_router *router);

/* Both append a route's path to the steps, and lay no demand. */

/* patterns.c: the cheapest L, or a Z if that one is crowded. False if the arena failed. */
bool circg_i_route_by_pattern(struct global_router *router, struct route *route);

/* maze.c: the cheapest path of all. False, with the route as it was, if the visits ran out or the
 * arena failed. */
bool circg_i_route_by_maze(struct global_router *router, struct route *route);

#endif
