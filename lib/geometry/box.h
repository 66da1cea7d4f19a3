/* Upright boxes. Their borders belong to them. */
#ifndef CIRCG_GEOMETRY_BOX_H
#define CIRCG_GEOMETRY_BOX_H

#include <circgraph/geometry.h>

#include <math.h>
#include <stdbool.h>

/* No coordinate is farther from the origin. */
#define FARTHEST (4000 * CIRCG_MM)

struct box {
    int64_t left;
    int64_t top;
    int64_t right;
    int64_t bottom;
};

static inline int64_t circg_i_least(int64_t one, int64_t other)
{
    return one < other ? one : other;
}

static inline int64_t circg_i_most(int64_t one, int64_t other)
{
    return one > other ? one : other;
}

static inline bool circg_i_point_in_range(circg_point point)
{
    return point.x >= -FARTHEST && point.x <= FARTHEST && point.y >= -FARTHEST &&
           point.y <= FARTHEST;
}

/* It meets nothing, and stays empty when it is grown or moved. */
static inline struct box circg_i_empty_box(void)
{
    return (struct box){INT64_MAX / 8, INT64_MAX / 8, -INT64_MAX / 8, -INT64_MAX / 8};
}

static inline bool circg_i_box_is_empty(struct box box)
{
    return box.left > box.right || box.top > box.bottom;
}

static inline struct box circg_i_box_of_point(circg_point point)
{
    return (struct box){point.x, point.y, point.x, point.y};
}

static inline struct box circg_i_box_union(struct box one, struct box other)
{
    return (struct box){circg_i_least(one.left, other.left), circg_i_least(one.top, other.top),
                        circg_i_most(one.right, other.right),
                        circg_i_most(one.bottom, other.bottom)};
}

static inline struct box circg_i_box_intersection(struct box one, struct box other)
{
    return (struct box){circg_i_most(one.left, other.left), circg_i_most(one.top, other.top),
                        circg_i_least(one.right, other.right),
                        circg_i_least(one.bottom, other.bottom)};
}

static inline struct box circg_i_box_with(struct box box, circg_point point)
{
    return circg_i_box_union(box, circg_i_box_of_point(point));
}

/* In square nanometers; infinite for an empty box, which sets no bounds. */
static inline double circg_i_box_room(struct box box)
{
    if (circg_i_box_is_empty(box))
        return INFINITY;
    return (double)(box.right - box.left) * (double)(box.bottom - box.top);
}

static inline struct box circg_i_box_grown(struct box box, int64_t margin)
{
    return (struct box){box.left - margin, box.top - margin, box.right + margin,
                        box.bottom + margin};
}

static inline circg_point circg_i_box_middle(struct box box)
{
    return (circg_point){(box.left + box.right) / 2, (box.top + box.bottom) / 2};
}

static inline bool circg_i_boxes_meet(struct box one, struct box other)
{
    return one.left <= other.right && other.left <= one.right && one.top <= other.bottom &&
           other.top <= one.bottom;
}

static inline bool circg_i_box_contains(struct box outer, struct box inner)
{
    return outer.left <= inner.left && inner.right <= outer.right && outer.top <= inner.top &&
           inner.bottom <= outer.bottom;
}

/* How far the box reaches toward a side, which is a number of quarter turns from +x toward -y. */
static inline int64_t circg_i_box_face(struct box box, int quarter)
{
    const int64_t faces[] = {box.right, -box.top, -box.left, box.bottom};
    return faces[quarter % 4];
}

/* From that side to the opposite one. */
static inline int64_t circg_i_box_depth(struct box box, int quarter)
{
    return quarter % 2 ? box.bottom - box.top : box.right - box.left;
}

/* The box without a strip along the side that `quarter` faces, or with one added. */
static inline struct box circg_i_move_side(struct box box, int quarter, int64_t outward)
{
    if (quarter == 0)
        box.right = circg_i_most(box.left, box.right + outward);
    else if (quarter == 1)
        box.top = circg_i_least(box.bottom, box.top - outward);
    else if (quarter == 2)
        box.left = circg_i_least(box.right, box.left - outward);
    else
        box.bottom = circg_i_most(box.top, box.bottom + outward);
    return box;
}

#endif
