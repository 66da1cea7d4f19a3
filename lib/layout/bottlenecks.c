/* Where a routing had trouble. */
#include "layout/layout.h"

#include <stdlib.h>

/* So many vias within so far of one are a crowd. */
enum { CROWD = 7, CROWD_RADIUS = 2 * CIRCG_MM, MOST_CROWDS = 2 };

static size_t find_open_ends(const circg_airwire *open, size_t count, size_t turn,
                             struct bottleneck *out)
{
    const size_t taken = count < MOST_BOTTLENECKS / 2 ? count : MOST_BOTTLENECKS / 2;
    for (size_t i = 0; i < taken; i++) {
        const circg_airwire *wire = &open[(turn * taken + i) % count];
        out[2 * i] = (struct bottleneck){wire->from, wire->net};
        out[2 * i + 1] = (struct bottleneck){wire->to, CIRCG_NONE};
    }
    return 2 * taken;
}

/* The vias of one net, such as those of a thermal pad, are no crowd. */
static size_t count_around(const circg_via *vias, size_t count, const circg_via *via)
{
    size_t near = 1;
    for (size_t i = 0; i < count; i++)
        near += vias[i].net != via->net && llabs(vias[i].at.x - via->at.x) <= CROWD_RADIUS &&
                llabs(vias[i].at.y - via->at.y) <= CROWD_RADIUS;
    return near;
}

static size_t find_crowds(const circg_via *vias, size_t count, struct bottleneck *out)
{
    size_t found = 0;
    for (; found < MOST_CROWDS; found++) {
        size_t most = CROWD - 1;
        for (size_t i = 0; i < count; i++) {
            bool is_new = true;
            for (size_t k = 0; k < found; k++)
                is_new &= circg_i_distance(out[k].at, vias[i].at) > 4 * CROWD_RADIUS;
            const size_t near = is_new ? count_around(vias, count, &vias[i]) : 0;
            if (near > most)
                out[found] = (struct bottleneck){vias[i].at, CIRCG_NONE};
            most = near > most ? near : most;
        }
        if (most < CROWD)
            break;
    }
    return found;
}

size_t circg_i_find_bottlenecks(circg_context *ctx, const circg_routing *routing, size_t turn,
                                struct bottleneck out[MOST_BOTTLENECKS])
{
    const circg_airwire *open = NULL;
    const circg_via *vias = NULL;
    size_t count = 0;
    circg_routing_airwires(ctx, routing, &open, &count);
    if (count > 0)
        return find_open_ends(open, count, turn, out);
    circg_routing_vias(ctx, routing, &vias, &count);
    return find_crowds(vias, count, out);
}
