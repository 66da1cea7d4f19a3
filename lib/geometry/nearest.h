/* Nearest neighbors among points, and their shortest spanning tree.
 *
 * Each point has a label, and a search passes over the points of one label. That serves both to
 * take points out and to find the nearest point of another cluster. */
#ifndef CIRCG_GEOMETRY_NEAREST_H
#define CIRCG_GEOMETRY_NEAREST_H

#include "core/memory.h"
#include "geometry/box.h"

struct point_tree {
    const circg_point *points;
    size_t leaf_count; /* A power of two. Node n has the children 2n and 2n + 1. */
    struct box *boxes;
    uint32_t *labels; /* The one that all points below a node share, or CIRCG_NONE. */
    uint32_t *point_of_leaf;
    uint32_t *leaf_of_point;
};

/* Borrows the points, and labels each 0. False if the arena failed. */
bool circg_i_point_tree_init(struct arena *arena, struct point_tree *tree,
                             const circg_point *points, size_t count);

void circg_i_label_point(struct point_tree *tree, uint32_t point, uint32_t label);

/* The nearest point with another label than `skipped`, if its squared distance is less than
 * *bound, which it then replaces. Else CIRCG_NONE. */
uint32_t circg_i_nearest_point(const struct point_tree *tree, circg_point at, uint32_t skipped,
                               double *bound);

/* Writes the two ends of each of the count - 1 edges. False if the arena failed, in which it leaves
 * scratch memory. Complexity: n log^2 n. */
bool circg_i_spanning_tree(struct arena *arena, const circg_point *points, size_t count,
                           uint32_t *ends);

#endif
