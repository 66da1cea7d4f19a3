/* A shape with a radius as plain polygons. */
#include "geometry/curves.h"
#include "geometry/plane.h"
#include "geometry/shape.h"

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

static void offset_ring(struct arena *arena, point_vector *path, const circg_shape *shape,
                        size_t index)
{
    circg_shape ring = circg_i_ring(shape, index);
    double inward = circg_i_ring_inward(shape, index);
    size_t count = ring.point_count;
    size_t first = path->count;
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
        offset_corner(arena, path, ring.points[i], outward, inward, (double)shape->radius);
    }
    if (path->count == first) {
        circg_i_flatten_circle(arena, path, ring.points[0], shape->radius);
        path->count -= path->count > first;
    }
}

circg_shape circg_i_shape_flatten(struct arena *arena, const circg_shape *shape)
{
    if (shape->radius == 0 || shape->point_count == 0)
        return circg_i_shape_copy(arena, shape);
    point_vector path = {0};
    index_vector ends = {0};
    for (size_t index = 0; index < circg_i_ring_count(shape); index++) {
        offset_ring(arena, &path, shape, index);
        PUSH(arena, ends, (uint32_t)path.count);
    }
    if (arena->failure != CIRCG_OK)
        return (circg_shape){0};
    return (circg_shape){path.at, path.count, ends.at, ends.count, 0};
}
