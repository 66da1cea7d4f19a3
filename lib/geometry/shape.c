#include "geometry/shape.h"

#include "core/sort.h"
#include "geometry/curves.h"
#include "geometry/plane.h"

bool circg_i_shape_is_valid(const circg_shape *shape)
{
    if (!shape || shape->radius < 0 || shape->radius > FARTHEST || shape->point_count > INT32_MAX ||
        (shape->point_count > 0 && !shape->points) || (shape->ring_count > 0 && !shape->ring_ends))
        return false;
    for (size_t i = 0; i < shape->point_count; i++)
        if (!circg_i_point_in_range(shape->points[i]))
            return false;
    size_t least_points = shape->ring_count > 1 ? 3 : 1;
    size_t start = 0;
    for (size_t ring = 0; ring < shape->ring_count; ring++) {
        if (shape->ring_ends[ring] < start + least_points)
            return false;
        start = shape->ring_ends[ring];
    }
    return shape->ring_count == 0 || start == shape->point_count;
}

struct box circg_i_shape_box(const circg_shape *shape)
{
    struct box box = circg_i_empty_box();
    for (size_t i = 0; i < shape->point_count; i++)
        box = circg_i_box_with(box, shape->points[i]);
    return shape->point_count > 0 ? circg_i_box_grown(box, shape->radius) : box;
}

double circg_i_distance(circg_point one, circg_point other)
{
    return xy_length(xy_between(xy_of(one), xy_of(other)));
}

double circg_i_ring_double_area(const circg_point *points, size_t count)
{
    double sum = 0;
    for (size_t i = 2; i < count; i++)
        sum += xy_turn(xy_of(points[0]), xy_of(points[i - 1]), xy_of(points[i]));
    return sum;
}

double circg_i_shape_area(const circg_shape *shape)
{
    double radius = (double)shape->radius;
    double area = shape->point_count > 0 ? PI * radius * radius : 0;
    for (size_t index = 0; index < circg_i_ring_count(shape); index++) {
        circg_shape ring = circg_i_ring(shape, index);
        area += circg_i_ring_inward(shape, index) *
                circg_i_ring_double_area(ring.points, ring.point_count) / 2;
        for (size_t i = 0; radius > 0 && i < ring.point_count; i++)
            area +=
                radius * circg_i_distance(ring.points[i], ring.points[(i + 1) % ring.point_count]);
    }
    return area;
}

circg_shape circg_i_shape_transform(const circg_shape *shape, const struct transform *transform,
                                    circg_point *room)
{
    for (size_t i = 0; i < shape->point_count; i++)
        room[i] = circg_i_transform(transform, shape->points[i]);
    circg_shape mapped = *shape;
    mapped.points = room;
    return mapped;
}

circg_shape circg_i_shape_of_box(struct box box, circg_point room[4])
{
    room[0] = (circg_point){box.left, box.top};
    room[1] = (circg_point){box.right, box.top};
    room[2] = (circg_point){box.right, box.bottom};
    room[3] = (circg_point){box.left, box.bottom};
    return (circg_shape){.points = room, .point_count = circg_i_box_is_empty(box) ? 0 : 4};
}

circg_shape circg_i_shape_copy(struct arena *arena, const circg_shape *shape)
{
    if (shape->point_count == 0)
        return (circg_shape){0};
    circg_shape copy = {.point_count = shape->point_count, .radius = shape->radius};
    copy.points = circg_i_duplicate(arena, shape->points, shape->point_count, sizeof *copy.points);
    if (circg_i_ring_count(shape) > 1) {
        copy.ring_count = shape->ring_count;
        copy.ring_ends =
            circg_i_duplicate(arena, shape->ring_ends, shape->ring_count, sizeof *copy.ring_ends);
    }
    return copy.points && (copy.ring_count == 0 || copy.ring_ends) ? copy : (circg_shape){0};
}

circg_shape circg_i_shape_at(struct arena *arena, const circg_shape *shape, const circg_pose *pose)
{
    circg_shape copy = circg_i_shape_copy(arena, shape);
    struct transform transform = circg_i_transform_of(pose);
    return circg_i_shape_transform(&copy, &transform, (circg_point *)copy.points);
}

/* Goes round one corner of a core, from one edge's outward normal to the next one's. */
static void offset_corner(struct arena *arena, point_vector *path, circg_point corner,
                          const struct xy normals[2], double inward, double radius)
{
    double turn = xy_cross(normals[0], normals[1]) * inward;
    double agreement = xy_dot(normals[0], normals[1]);
    if (turn < 0 && agreement > -0.9) {
        struct xy sum = xy_along(normals[0], normals[1], 1);
        PUSH(arena, *path, xy_rounded(xy_along(xy_of(corner), sum, radius / (1 + agreement))));
        return;
    }
    circg_point start = xy_rounded(xy_along(xy_of(corner), normals[0], radius));
    circg_i_flatten_arc(arena, path, corner, start,
                        -inward * atan2(fabs(turn), agreement) * 180 / PI);
}

circg_shape circg_i_shape_flatten(struct arena *arena, const circg_shape *shape)
{
    if (shape->radius == 0 || shape->point_count == 0)
        return circg_i_shape_copy(arena, shape);
    point_vector path = {0};
    index_vector ends = {0};
    for (size_t index = 0; index < circg_i_ring_count(shape); index++) {
        circg_shape ring = circg_i_ring(shape, index);
        double inward = circg_i_ring_inward(shape, index);
        size_t count = ring.point_count;
        size_t first = path.count;
        size_t previous = count - 1;
        while (previous > 0 && circg_i_distance(ring.points[previous], ring.points[0]) == 0)
            previous--;
        struct xy normals[2] = {{0, 0}, {0, 0}};
        normals[1] = xy_normal(xy_between(xy_of(ring.points[previous]), xy_of(ring.points[0])));
        for (size_t i = 0; i < count; i++) {
            struct xy step = xy_between(xy_of(ring.points[i]), xy_of(ring.points[(i + 1) % count]));
            if (xy_length(step) == 0)
                continue;
            normals[0] = normals[1];
            normals[1] = xy_normal(step);
            const struct xy outward[2] = {{-inward * normals[0].x, -inward * normals[0].y},
                                          {-inward * normals[1].x, -inward * normals[1].y}};
            offset_corner(arena, &path, ring.points[i], outward, inward, (double)shape->radius);
        }
        if (path.count == first) {
            circg_i_flatten_circle(arena, &path, ring.points[0], shape->radius);
            path.count -= path.count > first;
        }
        PUSH(arena, ends, (uint32_t)path.count);
    }
    if (arena->failure != CIRCG_OK)
        return (circg_shape){0};
    return (circg_shape){path.at, path.count, ends.at, ends.count, 0};
}

static bool is_left_of(const void *data, uint32_t one, uint32_t other)
{
    const circg_point *points = data;
    return points[one].x != points[other].x ? points[one].x < points[other].x
                                            : points[one].y < points[other].y;
}

/* Adds a point to a half of the hull that starts at `base`, dropping those that it hides. */
static size_t extend_hull(circg_point *hull, size_t count, size_t base, circg_point point)
{
    while (count >= base + 2 &&
           xy_turn(xy_of(hull[count - 2]), xy_of(hull[count - 1]), xy_of(point)) <= 0)
        count--;
    hull[count] = point;
    return count + 1;
}

circg_shape circg_i_convex_hull(struct arena *arena, const circg_point *points, size_t count)
{
    if (count < 2)
        return circg_i_shape_copy(arena, &(circg_shape){.points = points, .point_count = count});
    circg_shape result = {0};
    uint32_t *order = circg_i_sequence(arena, count);
    circg_point *hull = ARRAY(arena, circg_point, 2 * count);
    if (order && hull && circg_i_sort(arena, order, count, is_left_of, points)) {
        size_t size = 0;
        for (size_t i = 0; i < count; i++)
            size = extend_hull(hull, size, 0, points[order[i]]);
        size_t base = size - 1;
        for (size_t i = count - 1; i-- > 0;)
            size = extend_hull(hull, size, base, points[order[i]]);
        result = circg_i_shape_copy(arena, &(circg_shape){.points = hull, .point_count = size - 1});
    }
    circg_i_deallocate(arena, hull);
    circg_i_deallocate(arena, order);
    return result;
}
