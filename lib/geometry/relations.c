/* How two shapes lie to each other.
 *
 * Polygons that share an edge must count as apart, and equal ones as overlapping. Both follow, with
 * no special cases, from drawing one polygon's border slightly inward and then asking only whether
 * borders meet or one polygon holds a point of the other. */
#include "geometry/plane.h"
#include "geometry/shape.h"

static bool ring_encloses(const circg_shape *ring, struct xy at)
{
    bool inside = false;
    struct xy from = xy_of(ring->points[ring->point_count - 1]);
    for (size_t i = 0; i < ring->point_count; i++) {
        struct xy to = xy_of(ring->points[i]);
        if ((from.y > at.y) != (to.y > at.y) && (xy_turn(from, to, at) > 0) == (to.y > from.y))
            inside = !inside;
        from = to;
    }
    return inside;
}

static bool core_encloses(const circg_shape *shape, struct xy at)
{
    bool inside = false;
    for (size_t index = 0; shape->point_count > 2 && index < circg_i_ring_count(shape); index++) {
        circg_shape ring = circg_i_ring(shape, index);
        inside ^= ring_encloses(&ring, at);
    }
    return inside;
}

/* A point just inside a ring, at the middle of its first edge that has a length. */
static struct xy point_in_ring(const circg_shape *ring, double direction)
{
    struct xy start = xy_of(ring->points[0]);
    for (size_t i = 1; i < ring->point_count; i++) {
        struct xy step = xy_between(start, xy_of(ring->points[i]));
        if (step.x != 0 || step.y != 0)
            return xy_along(xy_along(start, step, 0.5), xy_normal(step), direction);
    }
    return start;
}

double circg_i_ring_inward(const circg_shape *shape, size_t ring)
{
    circg_shape own = circg_i_ring(shape, ring);
    double direction = circg_i_ring_double_area(own.points, own.point_count) < 0 ? -1 : 1;
    if (circg_i_ring_count(shape) == 1 || core_encloses(shape, point_in_ring(&own, direction)))
        return direction;
    return -direction;
}

static double squared_distance_to_segment(struct xy at, struct xy start, struct xy end)
{
    struct xy step = xy_between(start, end);
    struct xy offset = xy_between(start, at);
    double reach = xy_dot(offset, step);
    if (reach <= 0)
        return xy_dot(offset, offset);
    double length = xy_dot(step, step);
    if (reach >= length)
        return xy_dot(xy_between(end, at), xy_between(end, at));
    double aside = xy_cross(step, offset);
    return aside * aside / length;
}

static double smaller(double one, double other)
{
    return one < other ? one : other;
}

static double larger(double one, double other)
{
    return one > other ? one : other;
}

static double squared_distance_of_segments(struct xy start, struct xy end, struct xy from,
                                           struct xy to)
{
    if (xy_segments_cross(start, end, from, to))
        return 0;
    return smaller(smaller(squared_distance_to_segment(start, from, to),
                           squared_distance_to_segment(end, from, to)),
                   smaller(squared_distance_to_segment(from, start, end),
                           squared_distance_to_segment(to, start, end)));
}

/* Whether the boxes of two segments are farther apart than `limit`. */
static bool far_apart(struct xy start, struct xy end, struct xy from, struct xy to, double limit)
{
    return smaller(from.x, to.x) - larger(start.x, end.x) > limit ||
           smaller(start.x, end.x) - larger(from.x, to.x) > limit ||
           smaller(from.y, to.y) - larger(start.y, end.y) > limit ||
           smaller(start.y, end.y) - larger(from.y, to.y) > limit;
}

/* From a segment to the border of a core, or `limit` if that is less. */
static double segment_to_border(struct xy start, struct xy end, const circg_shape *shape,
                                double limit)
{
    for (size_t index = 0; index < circg_i_ring_count(shape); index++) {
        circg_shape ring = circg_i_ring(shape, index);
        struct xy from = xy_of(ring.points[ring.point_count - 1]);
        size_t edges = ring.point_count == 2 ? 1 : ring.point_count;
        for (size_t i = 0; i < edges; i++) {
            struct xy to = xy_of(ring.points[i]);
            if (!far_apart(start, end, from, to, limit))
                limit = smaller(limit, sqrt(squared_distance_of_segments(start, end, from, to)));
            from = to;
        }
    }
    return limit;
}

/* Between the borders of two cores, or `limit` if that is less. */
static double border_to_border(const circg_shape *one, const circg_shape *other, double limit)
{
    if (one->point_count < other->point_count) {
        const circg_shape *smaller_shape = one;
        one = other;
        other = smaller_shape;
    }
    struct box box = circg_i_shape_box(other);
    struct xy corners[2] = {{(double)box.left, (double)box.top},
                            {(double)box.right, (double)box.bottom}};
    for (size_t index = 0; index < circg_i_ring_count(one); index++) {
        circg_shape ring = circg_i_ring(one, index);
        struct xy from = xy_of(ring.points[ring.point_count - 1]);
        size_t edges = ring.point_count == 2 ? 1 : ring.point_count;
        for (size_t i = 0; i < edges && limit > 0; i++) {
            struct xy to = xy_of(ring.points[i]);
            if (!far_apart(corners[0], corners[1], from, to, limit))
                limit = segment_to_border(from, to, other, limit);
            from = to;
        }
    }
    return limit;
}

/* How many rings of `shape` start in the core of `holder`. */
static size_t count_rings_in(const circg_shape *shape, const circg_shape *holder)
{
    size_t count = 0;
    for (size_t ring = 0; ring < circg_i_ring_count(shape); ring++)
        count += core_encloses(holder, xy_of(shape->points[circg_i_ring_start(shape, ring)]));
    return count;
}

static double core_to_core(const circg_shape *one, const circg_shape *other, double limit)
{
    if (count_rings_in(one, other) > 0 || count_rings_in(other, one) > 0)
        return 0;
    return border_to_border(one, other, limit);
}

/* Walks a shape's border, drawn inward by the tolerance. */
struct inset {
    circg_shape ring;
    double depth; /* With the sign of the ring's direction. */
};

static struct inset inset_of(const circg_shape *shape, size_t ring)
{
    return (struct inset){circg_i_ring(shape, ring),
                          TOUCH_TOLERANCE * circg_i_ring_inward(shape, ring)};
}

/* The edge from a corner to the next different one, `stride` corners on at a time. */
static struct xy edge_from(const circg_shape *ring, size_t corner, size_t stride)
{
    struct xy step = {0, 0};
    size_t other = corner;
    for (size_t i = 1; i < ring->point_count && step.x == 0 && step.y == 0; i++) {
        other = (other + stride) % ring->point_count;
        step = xy_between(xy_of(ring->points[corner]), xy_of(ring->points[other]));
    }
    return step;
}

static struct xy inset_corner(const struct inset *inset, size_t corner)
{
    const circg_shape *ring = &inset->ring;
    struct xy back = xy_normal(edge_from(ring, corner, ring->point_count - 1));
    struct xy ahead = xy_normal(edge_from(ring, corner, 1));
    /* The bound keeps the tip of a spike from shooting far away. */
    double miter = larger(1 - xy_dot(back, ahead), 0.01);
    return xy_along(xy_of(ring->points[corner]), xy_between(back, ahead), inset->depth / miter);
}

/* What the inset border of one polygon finds of another. */
struct encounter {
    bool borders_meet;
    size_t rings_inside; /* Rings of the first that lie in the second. */
};

static struct encounter walk_inset(const circg_shape *one, const circg_shape *other)
{
    struct encounter found = {false, 0};
    for (size_t ring = 0; ring < circg_i_ring_count(one) && !found.borders_meet; ring++) {
        struct inset inset = inset_of(one, ring);
        struct xy from = inset_corner(&inset, inset.ring.point_count - 1);
        found.rings_inside += core_encloses(other, from);
        for (size_t i = 0; i < inset.ring.point_count && !found.borders_meet; i++) {
            struct xy to = inset_corner(&inset, i);
            found.borders_meet = segment_to_border(from, to, other, 0.01) < 0.01;
            from = to;
        }
    }
    return found;
}

/* Whether a ring of `shape` starts in the polygon `holder`, clear of its border. */
static bool has_ring_deep_in(const circg_shape *shape, const circg_shape *holder)
{
    for (size_t ring = 0; ring < circg_i_ring_count(shape); ring++) {
        struct xy at = xy_of(shape->points[circg_i_ring_start(shape, ring)]);
        if (core_encloses(holder, at) &&
            segment_to_border(at, at, holder, 2 * TOUCH_TOLERANCE) > TOUCH_TOLERANCE)
            return true;
    }
    return false;
}

static bool is_upright_rectangle(const circg_shape *shape)
{
    const circg_point *p = shape->points;
    return shape->point_count == 4 &&
           ((p[0].x == p[1].x && p[1].y == p[2].y && p[2].x == p[3].x && p[3].y == p[0].y) ||
            (p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y && p[3].x == p[0].x));
}

static bool polygons_overlap(const circg_shape *one, const circg_shape *other)
{
    if (one->point_count < 3 || other->point_count < 3)
        return false;
    struct box shared = circg_i_box_intersection(circg_i_shape_box(one), circg_i_shape_box(other));
    if (shared.right - shared.left <= TOUCH_TOLERANCE ||
        shared.bottom - shared.top <= TOUCH_TOLERANCE)
        return false;
    if (is_upright_rectangle(one) && is_upright_rectangle(other))
        return true;
    const circg_shape *simpler = one->point_count <= other->point_count ? one : other;
    const circg_shape *richer = simpler == one ? other : one;
    struct encounter found = walk_inset(simpler, richer);
    return found.borders_meet || found.rings_inside > 0 || has_ring_deep_in(richer, simpler);
}

bool circg_i_shapes_nearer(const circg_shape *one, const circg_shape *other, int64_t distance)
{
    if (one->point_count == 0 || other->point_count == 0)
        return false;
    double limit = (double)(one->radius + other->radius + distance - TOUCH_TOLERANCE);
    return limit > 0 ? core_to_core(one, other, limit) < limit : polygons_overlap(one, other);
}

bool circg_i_shapes_overlap(const circg_shape *one, const circg_shape *other)
{
    return circg_i_shapes_nearer(one, other, 0);
}

double circg_i_shapes_gap(const circg_shape *one, const circg_shape *other)
{
    if (one->point_count == 0 || other->point_count == 0)
        return INFINITY;
    return larger(0, core_to_core(one, other, INFINITY) - (double)(one->radius + other->radius));
}

bool circg_i_shape_covers(const circg_shape *shape, circg_point point)
{
    double reach = (double)shape->radius + 0.5;
    struct xy at = xy_of(point);
    return core_encloses(shape, at) || segment_to_border(at, at, shape, reach) < reach;
}

/* A disc or an oval is convex, so it holds whatever has all its corners in it. */
static bool inside_oval(const circg_shape *inner, const circg_shape *oval, int64_t margin)
{
    double reach = (double)(oval->radius - inner->radius - margin + TOUCH_TOLERANCE);
    for (size_t i = 0; i < inner->point_count; i++) {
        struct xy at = xy_of(inner->points[i]);
        if (segment_to_border(at, at, oval, INFINITY) > reach)
            return false;
    }
    return true;
}

bool circg_i_shape_inside(const circg_shape *inner, const circg_shape *outer, int64_t margin)
{
    if (inner->point_count == 0)
        return true;
    if (outer->point_count < 3)
        return inside_oval(inner, outer, margin);
    size_t rings = circg_i_ring_count(inner);
    double limit = (double)(inner->radius + margin - TOUCH_TOLERANCE);
    if (limit > 0)
        return count_rings_in(inner, outer) == rings && count_rings_in(outer, inner) == 0 &&
               border_to_border(inner, outer, limit) >= limit;
    if (inner->point_count < 3)
        return circg_i_shape_covers(outer, inner->points[0]) &&
               circg_i_shape_covers(outer, inner->points[inner->point_count - 1]);
    struct encounter found = walk_inset(inner, outer);
    return !found.borders_meet && found.rings_inside == rings && !has_ring_deep_in(outer, inner);
}
