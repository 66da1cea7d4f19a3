/* The convex hull, by Andrew's monotone chains. */
#include "core/sort.h"
#include "geometry/plane.h"
#include "geometry/shape.h"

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
