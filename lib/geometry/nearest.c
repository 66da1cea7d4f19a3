#include "geometry/nearest.h"

#include "core/disjoint_sets.h"
#include "core/sort.h"
#include "geometry/shape.h"

#include <math.h>

enum { CURVE_BITS = 24, DEEPEST_TREE = 64 };

/* How far along a Hilbert curve a cell lies. Runs of that order are compact. */
static double curve_position(uint32_t x, uint32_t y)
{
    uint64_t position = 0;
    for (uint32_t bit = 1U << (CURVE_BITS - 1); bit > 0; bit >>= 1) {
        bool right = x & bit;
        bool lower = y & bit;
        position = position * 4 + ((right ? 3U : 0U) ^ lower);
        if (!lower) {
            uint32_t mirrored_x = right ? ~x : x;
            x = right ? ~y : y;
            y = mirrored_x;
        }
    }
    return (double)position;
}

static bool order_points(struct arena *arena, const circg_point *points, uint32_t *order,
                         size_t count)
{
    double *positions = ARRAY(arena, double, count);
    struct box extent = circg_i_shape_box(&(circg_shape){.points = points, .point_count = count});
    int64_t cell =
        (circg_i_most(extent.right - extent.left, extent.bottom - extent.top) >> CURVE_BITS) + 1;
    for (size_t i = 0; positions && i < count; i++)
        positions[i] = curve_position((uint32_t)((points[i].x - extent.left) / cell),
                                      (uint32_t)((points[i].y - extent.top) / cell));
    return positions && circg_i_sort_by_key(arena, order, count, positions);
}

bool circg_i_point_tree_init(struct arena *arena, struct point_tree *tree,
                             const circg_point *points, size_t count)
{
    size_t leaves = 1;
    while (leaves < count)
        leaves *= 2;
    *tree = (struct point_tree){.points = points, .leaf_count = leaves};
    tree->boxes = ARRAY(arena, struct box, 2 * leaves);
    tree->labels = ARRAY(arena, uint32_t, 2 * leaves);
    tree->point_of_leaf = circg_i_sequence(arena, count);
    tree->leaf_of_point = ARRAY(arena, uint32_t, count);
    if (arena->failure != CIRCG_OK ||
        (count > 0 && !order_points(arena, points, tree->point_of_leaf, count)))
        return false;
    for (size_t leaf = 0; leaf < leaves; leaf++)
        tree->boxes[leaves + leaf] = leaf < count
                                         ? circg_i_box_of_point(points[tree->point_of_leaf[leaf]])
                                         : circg_i_empty_box();
    for (size_t leaf = 0; leaf < count; leaf++)
        tree->leaf_of_point[tree->point_of_leaf[leaf]] = (uint32_t)leaf;
    for (size_t node = leaves - 1; node > 0; node--)
        tree->boxes[node] = circg_i_box_union(tree->boxes[2 * node], tree->boxes[2 * node + 1]);
    return true;
}

void circg_i_label_point(struct point_tree *tree, uint32_t point, uint32_t label)
{
    size_t node = tree->leaf_count + tree->leaf_of_point[point];
    for (; node > 0 && tree->labels[node] != label; node /= 2) {
        tree->labels[node] = label;
        if (node > 1 && tree->labels[node ^ 1] != label &&
            !circg_i_box_is_empty(tree->boxes[node ^ 1]))
            label = CIRCG_NONE;
    }
}

static double squared_distance_to_node(const struct point_tree *tree, size_t node, circg_point at)
{
    struct box box = tree->boxes[node];
    if (circg_i_box_is_empty(box))
        return INFINITY;
    double x = (double)circg_i_most(0, circg_i_most(box.left - at.x, at.x - box.right));
    double y = (double)circg_i_most(0, circg_i_most(box.top - at.y, at.y - box.bottom));
    return x * x + y * y;
}

uint32_t circg_i_nearest_point(const struct point_tree *tree, circg_point at, uint32_t skipped,
                               double *bound)
{
    struct visit {
        size_t node;
        double distance;
    } stack[DEEPEST_TREE] = {{1, squared_distance_to_node(tree, 1, at)}};
    uint32_t found = CIRCG_NONE;
    for (size_t depth = 1; depth > 0;) {
        struct visit visit = stack[--depth];
        if (visit.distance >= *bound || tree->labels[visit.node] == skipped)
            continue;
        if (visit.node >= tree->leaf_count) {
            found = tree->point_of_leaf[visit.node - tree->leaf_count];
            *bound = visit.distance;
            continue;
        }
        struct visit children[2];
        for (size_t i = 0; i < 2; i++)
            children[i] = (struct visit){2 * visit.node + i,
                                         squared_distance_to_node(tree, 2 * visit.node + i, at)};
        bool second_is_nearer = children[1].distance < children[0].distance;
        stack[depth++] = children[!second_is_nearer];
        stack[depth++] = children[second_is_nearer];
    }
    return found;
}

/* The shortest edge that leaves a cluster. */
struct exit {
    uint32_t from;
    uint32_t to;
    double squared_length;
};

/* Boruvka's method: in each round every cluster joins its nearest. */
bool circg_i_spanning_tree(struct arena *arena, const circg_point *points, size_t count,
                           uint32_t *ends)
{
    struct point_tree tree;
    uint32_t *clusters = circg_i_sequence(arena, count);
    struct exit *exits = ARRAY(arena, struct exit, count);
    if (!circg_i_point_tree_init(arena, &tree, points, count))
        return false;
    for (size_t edges = 0; edges + 1 < count;) {
        for (uint32_t point = 0; point < count; point++) {
            circg_i_label_point(&tree, point, circg_i_set_of(clusters, point));
            exits[point] = (struct exit){CIRCG_NONE, CIRCG_NONE, INFINITY};
        }
        for (uint32_t point = 0; point < count; point++) {
            uint32_t cluster = circg_i_set_of(clusters, point);
            struct exit *best = &exits[cluster];
            uint32_t to =
                circg_i_nearest_point(&tree, points[point], cluster, &best->squared_length);
            if (to != CIRCG_NONE)
                *best = (struct exit){point, to, best->squared_length};
        }
        for (uint32_t cluster = 0; cluster < count; cluster++) {
            struct exit best = exits[cluster];
            if (best.to != CIRCG_NONE && circg_i_join_sets(clusters, best.from, best.to)) {
                ends[2 * edges] = best.from;
                ends[2 * edges++ + 1] = best.to;
            }
        }
    }
    return true;
}
