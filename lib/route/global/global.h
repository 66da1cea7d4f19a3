/* A coarse router that tells where tracks will be short of room: the library's one congestion map.
 *
 * Open it once for a board. For each placement clear it, add pads and wires, route, and read the
 * loads. The result does not depend on the order in which they were added. It needs no context, and
 * one thread uses it at a time. A failure is left in its arena. */
#ifndef CIRCG_ROUTE_GLOBAL_GLOBAL_H
#define CIRCG_ROUTE_GLOBAL_GLOBAL_H

#include "board/board.h"

struct global_router;

/* Square bins over the board. */
struct bins {
    circg_point origin; /* The top left corner. */
    int64_t size;
    uint32_t columns;
    uint32_t rows;
};

/* A connection to route. An end that is off the bins counts as on their border. */
struct global_wire {
    circg_point ends[2];
    circg_sides sides[2]; /* Of the board. Both stand for a through hole. */
    int64_t pitch;        /* The track's width and its clearance. */
};

struct global_totals {
    int64_t length;   /* Of the wires as straight lines, and of their detours. */
    int64_t overflow; /* The length of default track that does not fit, over all bins and layers. */
    uint64_t vias;
};

/* The inner layers that the board calls planes; if none, two of four layers or more. */
uint32_t circg_i_count_planes(const circg_board *board);

/* Rails then need no wires. */
static inline bool circg_i_has_planes(const circg_board *board)
{
    return circg_i_count_planes(board) > 0;
}

static inline int64_t circg_i_pitch_of_net(const circg_board *board, uint32_t net)
{
    const struct net_class *rules = &board->net_classes.at[board->class_of_net[net]];
    return rules->track_width + rules->clearance;
}

/* The bins cover the outline, or `extent` if the board has none. The router keeps `arena`, and
 * lives in it. NULL if that failed. */
struct global_router *circg_i_global_open(struct arena *arena, const circg_board *board,
                                          struct box extent);

/* Forgets all pads, wires and routes. */
void circg_i_global_clear(struct global_router *router);

/* `sides` are the board's; with both, the pad takes room on the inner layers too. */
void circg_i_global_add_pad(struct global_router *router, struct box box, circg_sides sides);

void circg_i_global_add_wire(struct global_router *router, const struct global_wire *wire);

/* Once after each clearing. False if the arena failed. Complexity: linear in the number of bins and
 * in the wires' length in bins. */
bool circg_i_global_route(struct global_router *router, struct global_totals *totals);

/* Demand over capacity, on all layers of the bins that the box meets: 1 is full. 0 off the bins. */
float circg_i_global_load(const struct global_router *router, struct box box);

const struct bins *circg_i_global_bins(const struct global_router *router);

#endif
