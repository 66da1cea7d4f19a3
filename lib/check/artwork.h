/* All the copper of a placed board: a scene with every part standing, and the tracks and vias that
 * a router lays and takes up again. One thread uses it at a time. */
#ifndef CIRCG_CHECK_ARTWORK_H
#define CIRCG_CHECK_ARTWORK_H

#include "check/pieces.h"

/* A straight track or, if it has a drill, a via through all layers, whose ends are one point. */
struct trace {
    circg_point ends[2];
    int64_t width; /* 0 for one that was taken up. */
    int64_t drill;
    uint32_t net;
    uint32_t layer;
};

struct artwork {
    struct arena *arena;
    struct scene *scene;
    const circg_board *board;
    VECTOR(struct trace) traces;
    index_vector free_traces;
    struct grid grid;
    size_t grid_capacity;
    int64_t *reaches; /* For each net: the most that its tracks and vias ask of others. */
};

/* What a trace is too near to. */
struct obstacle {
    enum conflict_kind kind;
    const struct piece *piece; /* Of the scene; or NULL. */
    uint32_t trace;            /* Or CIRCG_NONE. With neither, it is the edge or a rule. */
    int64_t needed;
};

/* Gives false to hear of no more. */
typedef bool (*obstacle_fn)(void *listener, const struct obstacle *obstacle);

/* Close it also after a failure. Later failures are left in the arena.
 * Errors: CIRCG_ERR_INPUT if the outline is missing or open. */
circg_status circg_i_artwork_open(circg_context *ctx, struct arena *arena,
                                  const struct constraints *constraints, struct artwork *artwork);
void circg_i_artwork_close(struct artwork *artwork);

/* Gives the trace's number, or CIRCG_NONE if the arena failed. */
uint32_t circg_i_lay_trace(struct artwork *artwork, const struct trace *trace);
void circg_i_take_up_trace(struct artwork *artwork, uint32_t number);

/* The trace as the checker sees it. It borrows the trace and `room`. */
struct piece circg_i_piece_of_trace(const struct artwork *artwork, const struct trace *trace,
                                    struct copper *room);

/* Each tells what the trace is too near to, and gives false if the listener ended that. With no
 * listener, they give whether there is nothing. The first looks at the board as it was given, and
 * the second at the other traces. */
bool circg_i_clears_board(struct artwork *artwork, const struct trace *trace, obstacle_fn tell,
                          void *listener);
bool circg_i_clears_traces(struct artwork *artwork, const struct trace *trace, obstacle_fn tell,
                           void *listener);

/* How far a track or via is to keep from the outline, and whether it does. */
int64_t circg_i_edge_gap(const struct scene *scene, const struct piece *piece);
bool circg_i_clears_edge(const struct scene *scene, const struct piece *piece);

static inline bool circg_i_is_metal(const struct piece *piece)
{
    return piece->kind == PIECE_PAD || piece->kind == PIECE_COPPER;
}

static inline circg_shape circg_i_shape_of_trace(const struct trace *trace)
{
    return (circg_shape){.points = trace->ends,
                         .point_count = trace->drill ? 1 : 2,
                         .radius = (trace->width + 1) / 2};
}

#endif
