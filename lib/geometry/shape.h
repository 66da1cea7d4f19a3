/* Making and measuring shapes. One with no points is nowhere: it overlaps nothing. */
#ifndef CIRCG_GEOMETRY_SHAPE_H
#define CIRCG_GEOMETRY_SHAPE_H

#include "core/memory.h"
#include "geometry/pose.h"

enum {
    /* Shapes that reach no deeper into each other only touch. It covers the rounding of turns. */
    TOUCH_TOLERANCE = 100,
    /* How far the chords that stand for a curve may stray from it. */
    CURVE_TOLERANCE = 2000
};

typedef VECTOR(circg_point) point_vector;

static inline size_t circg_i_ring_count(const circg_shape *shape)
{
    return shape->ring_ends && shape->ring_count ? shape->ring_count : shape->point_count > 0;
}

static inline size_t circg_i_ring_start(const circg_shape *shape, size_t ring)
{
    return ring == 0 ? 0 : shape->ring_ends[ring - 1];
}

static inline size_t circg_i_ring_end(const circg_shape *shape, size_t ring)
{
    return shape->ring_ends && shape->ring_count ? shape->ring_ends[ring] : shape->point_count;
}

/* One ring as a shape of its own, with no radius. */
static inline circg_shape circg_i_ring(const circg_shape *shape, size_t ring)
{
    size_t start = circg_i_ring_start(shape, ring);
    return (circg_shape){.points = shape->points + start,
                         .point_count = circg_i_ring_end(shape, ring) - start};
}

/* 1 if xy_normal() of the ring's edges points into the shape, and -1 if it points out of it. */
double circg_i_ring_inward(const circg_shape *shape, size_t ring);

/* Whether a host's shape is in range, with rings of three points or more. It may be empty. */
bool circg_i_shape_is_valid(const circg_shape *shape);

struct box circg_i_shape_box(const circg_shape *shape);

/* In square nanometers. A radius is counted as if the core were convex. */
double circg_i_shape_area(const circg_shape *shape);

double circg_i_distance(circg_point one, circg_point other);

/* Whether the point is in the shape or on its border. */
bool circg_i_shape_covers(const circg_shape *shape, circg_point point);

/* Whether they share some area. Shapes that touch do not. */
bool circg_i_shapes_overlap(const circg_shape *one, const circg_shape *other);

/* The least distance between them: 0 if they touch or overlap, infinite if one is empty. */
double circg_i_shapes_gap(const circg_shape *one, const circg_shape *other);

/* Whether the gap falls short of `distance` by more than the tolerance; for 0, whether they
 * overlap. Faster than finding the gap. */
bool circg_i_shapes_nearer(const circg_shape *one, const circg_shape *other, int64_t distance);

/* Whether `inner` lies in `outer`, at least `margin` from its border; with 0 it may touch it.
 * A radius of `outer` is heeded only if its core is a point or a segment. */
bool circg_i_shape_inside(const circg_shape *inner, const circg_shape *outer, int64_t margin);

/* The shape at a pose, with its points in `room` and its rings borrowed. */
circg_shape circg_i_shape_transform(const circg_shape *shape, const struct transform *transform,
                                    circg_point *room);

/* A box as a shape, with its points in `room`. */
circg_shape circg_i_shape_of_box(struct box box, circg_point room[4]);

/* Those below allocate in the arena. If that fails they give an empty shape, so check the arena. */

circg_shape circg_i_shape_copy(struct arena *arena, const circg_shape *shape);
circg_shape circg_i_shape_at(struct arena *arena, const circg_shape *shape, const circg_pose *pose);

/* The same area with no radius: round corners become chords. */
circg_shape circg_i_shape_flatten(struct arena *arena, const circg_shape *shape);

circg_shape circg_i_convex_hull(struct arena *arena, const circg_point *points, size_t count);

#endif
