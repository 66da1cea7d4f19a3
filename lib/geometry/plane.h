/* Plane vectors in doubles, which hold any coordinate exactly and whose products cannot overflow.
 */
#ifndef CIRCG_GEOMETRY_PLANE_H
#define CIRCG_GEOMETRY_PLANE_H

#include "geometry/pose.h"

#include <math.h>

struct xy {
    double x;
    double y;
};

static inline struct xy xy_of(circg_point point)
{
    return (struct xy){(double)point.x, (double)point.y};
}

static inline circg_point xy_rounded(struct xy at)
{
    return (circg_point){circg_i_round(at.x), circg_i_round(at.y)};
}

static inline struct xy xy_between(struct xy from, struct xy to)
{
    return (struct xy){to.x - from.x, to.y - from.y};
}

static inline struct xy xy_along(struct xy from, struct xy step, double times)
{
    return (struct xy){from.x + step.x * times, from.y + step.y * times};
}

static inline double xy_dot(struct xy one, struct xy other)
{
    return one.x * other.x + one.y * other.y;
}

static inline double xy_cross(struct xy one, struct xy other)
{
    return one.x * other.y - one.y * other.x;
}

static inline double xy_length(struct xy step)
{
    return sqrt(xy_dot(step, step));
}

/* The unit vector that points into a ring of positive area from its edge `step`; 0 for no step. */
static inline struct xy xy_normal(struct xy step)
{
    double length = xy_length(step);
    return length > 0 ? (struct xy){-step.y / length, step.x / length} : step;
}

/* Positive if the path through the three points turns as a ring of positive area does. */
static inline double xy_turn(struct xy first, struct xy second, struct xy third)
{
    return xy_cross(xy_between(first, second), xy_between(first, third));
}

/* Whether each segment passes strictly between the other's ends. */
static inline bool xy_segments_cross(struct xy start, struct xy end, struct xy from, struct xy to)
{
    return xy_turn(start, end, from) * xy_turn(start, end, to) < 0 &&
           xy_turn(from, to, start) * xy_turn(from, to, end) < 0;
}

static inline struct xy xy_nearest_on_segment(struct xy point, struct xy from, struct xy to)
{
    struct xy step = xy_between(from, to);
    double square = xy_dot(step, step);
    double share = square > 0 ? xy_dot(xy_between(from, point), step) / square : 0;
    return xy_along(from, step, share < 0 ? 0 : share > 1 ? 1 : share);
}

/* How far the shape reaches from a point, along a unit vector. */
static inline double circg_i_shape_extent(const circg_shape *shape, struct xy from,
                                          struct xy direction)
{
    double extent = 0;
    for (size_t i = 0; i < shape->point_count; i++)
        extent = fmax(extent, xy_dot(xy_between(from, xy_of(shape->points[i])), direction));
    return extent + (double)shape->radius;
}

/* Twice the area of a ring, with a sign for its direction. */
double circg_i_ring_double_area(const circg_point *points, size_t count);

#endif
