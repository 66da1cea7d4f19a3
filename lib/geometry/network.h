/* Strokes as a graph whose nodes are the places where they end. Only this module needs it. */
#ifndef CIRCG_GEOMETRY_NETWORK_H
#define CIRCG_GEOMETRY_NETWORK_H

#include "geometry/grid.h"
#include "geometry/strokes.h"

/* Stroke s has the ends 2s, at its first point, and 2s + 1. A node is named by its first end. */
struct network {
    struct arena *arena;
    const struct strokes *strokes;
    uint32_t stroke_count;
    uint32_t *node_of; /* For each end. */
    uint32_t *degrees; /* For each node: how many ends of live strokes it has. */
    bool *live;        /* For each stroke: whether it has not been dropped. */
    double *lengths;
    struct grid nodes;
};

static inline circg_point circg_i_end_point(const struct network *network, uint32_t end)
{
    circg_shape path = circg_i_stroke(network->strokes, end / 2);
    return path.points[end % 2 ? path.point_count - 1 : 0];
}

static inline bool circg_i_is_loop(const struct network *network, uint32_t stroke)
{
    return network->node_of[2 * stroke] == network->node_of[2 * stroke + 1];
}

/* Joins near ends, and drops doubles and strokes with no length. Notes the widest join in `out`.
 * False if the arena failed. */
bool circg_i_build_network(struct arena *arena, const struct strokes *strokes,
                           struct network *network, struct rings *out);

/* Given which strokes are in a connected piece with no ring, decides whether those are stubs or an
 * open ring, and fills `open` and `gap`. `pieces` names each node's piece. */
bool circg_i_find_gap(const struct network *network, const uint32_t *pieces, const bool *ringless,
                      struct rings *out);

#endif
