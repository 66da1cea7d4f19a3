#include "geometry/shape.h"

#include "geometry/plane.h"

bool circg_i_shape_is_valid(const circg_shape *shape)
{
    if (!shape || shape->radius < 0 || shape->radius > FARTHEST || shape->point_count > INT32_MAX ||
        shape->ring_count > shape->point_count || (shape->point_count > 0 && !shape->points) ||
        (shape->ring_count > 0 && !shape->ring_ends))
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
