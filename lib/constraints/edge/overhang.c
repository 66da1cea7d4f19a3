/* What is left of a body without its overhang. */
#include "constraints/constraints.h"

static int64_t excess_of(circg_point point, int quarter, int64_t edge)
{
    return circg_i_box_face(circg_i_box_of_point(point), quarter) - edge;
}

static circg_shape cut_off(struct arena *arena, const circg_shape *shape, int quarter, int64_t edge)
{
    point_vector kept = {0};
    for (size_t index = 0; index < circg_i_ring_count(shape); index++) {
        const circg_shape ring = circg_i_ring(shape, index);
        for (size_t i = 0; i < ring.point_count; i++) {
            const circg_point from = ring.points[i];
            const circg_point to = ring.points[(i + 1) % ring.point_count];
            const int64_t before = excess_of(from, quarter, edge);
            const int64_t after = excess_of(to, quarter, edge);
            if (before <= 0)
                PUSH(arena, kept, from);
            if ((before <= 0) == (after <= 0))
                continue;
            const double share = (double)before / (double)(before - after);
            PUSH(arena, kept,
                 (circg_point){from.x + circg_i_round(share * (double)(to.x - from.x)),
                               from.y + circg_i_round(share * (double)(to.y - from.y))});
        }
    }
    return circg_i_convex_hull(arena, kept.at, kept.count);
}

/* The overhang is on the mouth's side, or on all if that is unknown. A sliver always stays. */
circg_shape circg_i_without_overhang(struct arena *arena, const struct part *part, circg_side side,
                                     const struct mouth *mouth)
{
    enum { SLIVER = 1000 };
    if (mouth->overhang == 0 || part->bodies[side].point_count == 0)
        return (circg_shape){0};
    const struct box whole = circg_i_part_box(part);
    circg_shape shape = circg_i_shape_flatten(arena, &part->bodies[side]);
    for (int quarter = 0; quarter < 4; quarter++) {
        const int64_t back = -circg_i_box_face(circg_i_shape_box(&shape), quarter + 2);
        if (!mouth->known || quarter == mouth->quarter)
            shape = cut_off(
                arena, &shape, quarter,
                circg_i_most(circg_i_box_face(whole, quarter) - mouth->overhang, back + SLIVER));
    }
    return shape;
}
