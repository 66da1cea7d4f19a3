/* Pulling wires tight on exact geometry: a stretch is replaced by at most two strokes, wherever
 * that is clean and cheaper. */
#include "geometry/plane.h"
#include "route/detail/router.h"

#include <string.h>

enum { LONGEST_STRETCH = 8, MOST_PASSES = 6, LEAST_GAIN = 1000, ON_THE_LINE = 30000 };

struct puller {
    struct router *router;
    struct net *net;
    uint32_t number;
    struct wire *wire;
    double cost;
};

static bool lies_on(const struct router *router, const struct vertex *vertices, size_t count,
                    const struct vertex *point)
{
    for (size_t i = 1; i < count; i++) {
        const struct xy foot = xy_nearest_on_segment(xy_of(point->at), xy_of(vertices[i - 1].at),
                                                     xy_of(vertices[i].at));
        if ((router->gauges.at[vertices[i].gauge].drill || vertices[i].layer == point->layer) &&
            circg_i_distance(xy_rounded(foot), point->at) < ON_THE_LINE)
            return true;
    }
    return false;
}

static bool keeps_branches(const struct puller *puller, const vertex_vector *path)
{
    const struct net *net = puller->net;
    for (size_t i = puller->number + 1; i < net->wires.count; i++) {
        const struct wire *branch = &net->wires.at[i];
        for (size_t k = 0; k < 2 && !branch->is_ripped; k++)
            if (branch->ends[k].kind == END_WIRE && branch->ends[k].index == puller->number &&
                !lies_on(puller->router, path->at, path->count,
                         &branch->vertices[k ? branch->count - 1 : 0]))
                return false;
    }
    return true;
}

/* A branch that leaves a track at an acute angle traps etchant. */
static bool is_acute_branch(const struct wire *trunk, const struct vertex *foot, uint32_t heading)
{
    for (uint32_t i = 1; i < trunk->count; i++) {
        const struct vertex *ends = &trunk->vertices[i - 1];
        const struct xy nearest =
            xy_nearest_on_segment(xy_of(foot->at), xy_of(ends[0].at), xy_of(ends[1].at));
        if (ends[0].layer != foot->layer || ends[1].layer != foot->layer ||
            circg_i_distance(xy_rounded(nearest), foot->at) >= ON_THE_LINE)
            continue;
        for (size_t k = 0; k < 2; k++)
            if (circg_i_distance(foot->at, ends[k].at) >= ON_THE_LINE &&
                circg_i_turn(heading, circg_i_heading_between(foot->at, ends[k].at)) < 2)
                return true;
    }
    return false;
}

static double cost_with_ends(const struct puller *puller, const struct vertex *vertices,
                             size_t count)
{
    const struct net *net = puller->net;
    double cost = circg_i_path_cost(puller->router, net, vertices, count);
    for (size_t k = 0; k < 2 && count > 1; k++) {
        const struct end end = puller->wire->ends[k];
        const struct vertex *foot = &vertices[k ? count - 1 : 0];
        const uint32_t heading = circg_i_heading_between(foot->at, foot[k ? -1 : 1].at);
        if (heading != NO_HEADING &&
            (end.kind == END_TERMINAL
                 ? !circg_i_is_straight_exit(&net->terminals.at[end.index], heading)
                 : end.kind == END_WIRE &&
                       is_acute_branch(&net->wires.at[end.index], foot, heading)))
            cost += 3 * (double)puller->router->tuning.corner_cost;
    }
    return cost;
}

static bool has_stroke(const struct wire *wire, const struct vertex *to)
{
    for (const struct vertex *old = wire->vertices + 1; old < wire->vertices + wire->count; old++)
        if (circg_i_is_same_point(old->at, to->at) &&
            circg_i_is_same_point(old[-1].at, to[-1].at) && old->layer == to->layer &&
            old->gauge == to->gauge)
            return true;
    return false;
}

/* Takes `router->path` for the wire if it is better. */
static bool adopt(struct puller *puller)
{
    struct router *router = puller->router;
    const vertex_vector *path = &router->path;
    struct wire *wire = puller->wire;
    if (circg_i_router_failed(router) || path->count < 2)
        return false;
    const double cost = cost_with_ends(puller, path->at, path->count);
    if (cost > puller->cost - LEAST_GAIN || !keeps_branches(puller, path))
        return false;
    const struct trace *last_via = NULL;
    struct trace room;
    for (size_t i = 1; i < path->count; i++) {
        const struct trace trace =
            circg_i_trace_between(router, puller->net, &path->at[i - 1], &path->at[i]);
        if (trace.drill && last_via &&
            circg_i_distance(trace.ends[0], last_via->ends[0]) <
                (double)router->gauges.at[puller->net->via].spacings[puller->net->via])
            return false;
        if (trace.drill) {
            room = trace;
            last_via = &room;
        }
        if (!has_stroke(wire, &path->at[i]) &&
            (!circg_i_is_clean(router, &trace) ||
             (trace.drill && !circg_i_clears_own_pads(puller->net, &trace))))
            return false;
    }
    struct vertex *vertices =
        circg_i_duplicate(router->arena, path->at, path->count, sizeof *vertices);
    if (!vertices)
        return false;
    circg_i_deallocate(router->arena, wire->vertices);
    wire->vertices = vertices;
    wire->count = (uint32_t)path->count;
    puller->cost = cost;
    return true;
}

static void copy_vertices(const struct puller *puller, uint32_t first, uint32_t end)
{
    for (uint32_t i = first; i < end; i++)
        circg_i_extend_path(puller->router, &puller->router->path, puller->wire->vertices[i]);
}

static void add_dogleg(struct router *router, struct vertex to, bool straight_first)
{
    if (router->path.count == 0)
        return;
    struct vertex knee = to;
    knee.at =
        circg_i_knee_between(router->path.at[router->path.count - 1].at, to.at, straight_first);
    circg_i_extend_path(router, &router->path, knee);
    circg_i_extend_path(router, &router->path, to);
}

/* The widest gauge from one vertex to a later one; CIRCG_NONE if there is a via between them. */
static uint32_t gauge_of_stretch(const struct puller *puller, uint32_t first, uint32_t last)
{
    const struct gauge *gauges = puller->router->gauges.at;
    const struct vertex *vertices = puller->wire->vertices;
    uint32_t widest = vertices[last].gauge;
    for (uint32_t i = first + 1; i <= last; i++) {
        if (gauges[vertices[i].gauge].drill)
            return CIRCG_NONE;
        widest =
            gauges[vertices[i].gauge].width > gauges[widest].width ? vertices[i].gauge : widest;
    }
    return widest;
}

static bool try_shortcut(struct puller *puller, uint32_t first, uint32_t last)
{
    struct vertex to = puller->wire->vertices[last];
    to.gauge = gauge_of_stretch(puller, first, last);
    if (to.gauge != CIRCG_NONE && last == first + 1)
        to.gauge = puller->net->tracks[FULL_WIDTH];
    for (int way = 0; to.gauge != CIRCG_NONE && way < 2; way++) {
        puller->router->path.count = 0;
        copy_vertices(puller, 0, first + 1);
        add_dogleg(puller->router, to, way);
        copy_vertices(puller, last + 1, puller->wire->count);
        if (adopt(puller))
            return true;
    }
    return false;
}

/* Where the line through a point, in a heading, meets that of another. False if they are parallel.
 */
static bool intersect(circg_point one, uint32_t heading, circg_point other, uint32_t other_heading,
                      circg_point *out)
{
    if (heading == NO_HEADING || other_heading == NO_HEADING || heading % 4 == other_heading % 4)
        return false;
    const struct xy ahead = {heading_x[heading], heading_y[heading]};
    const struct xy across = {heading_x[other_heading], heading_y[other_heading]};
    *out = xy_rounded(
        xy_along(xy_of(one), ahead,
                 xy_cross(xy_between(xy_of(one), xy_of(other)), across) / xy_cross(ahead, across)));
    return true;
}

/* The via between vertices `via - 1` and `via` moves, and is joined to `first` and `last` anew. */
static bool try_via_at(struct puller *puller, uint32_t first, uint32_t via, uint32_t last,
                       circg_point at)
{
    struct router *router = puller->router;
    const struct vertex *vertices = puller->wire->vertices;
    struct vertex before = {at, vertices[via - 1].layer, gauge_of_stretch(puller, first, via - 1),
                            CIRCG_NONE};
    struct vertex after = vertices[last];
    after.gauge = gauge_of_stretch(puller, via, last);
    const bool starts_here = via == 1;
    if (after.gauge == CIRCG_NONE || (!starts_here && before.gauge == CIRCG_NONE) ||
        (starts_here && circg_i_island_at(&puller->net->fill, before.layer, at) !=
                            circg_i_island_at(&puller->net->fill, before.layer, vertices[0].at)))
        return false;
    for (int ways = 0; ways < 4; ways++) {
        router->path.count = 0;
        if (starts_here)
            circg_i_extend_path(router, &router->path, before);
        else
            copy_vertices(puller, 0, first + 1);
        add_dogleg(router, before, ways & 1);
        circg_i_extend_path(
            router, &router->path,
            (struct vertex){at, vertices[via].layer, vertices[via].gauge, CIRCG_NONE});
        add_dogleg(router, after, ways & 2);
        copy_vertices(puller, last + 1, puller->wire->count);
        if (adopt(puller))
            return true;
    }
    return false;
}

/* To where the strokes on its two sides would meet, or in line with one of them. */
static bool try_moving_via(struct puller *puller, uint32_t via)
{
    const struct wire *wire = puller->wire;
    const struct vertex *vertices = wire->vertices;
    if (via + 1 >= wire->count || (via == 1 && wire->ends[0].kind != END_POUR) ||
        (via > 1 && puller->net->fill.island_count > 0))
        return false;
    for (uint32_t last = via + 1; last < wire->count && last <= via + 3; last++) {
        const uint32_t leaving = circg_i_heading_between(vertices[last].at, vertices[last - 1].at);
        for (uint32_t back = 1; back <= 3 && (back < via || back == 1); back++) {
            const uint32_t first = via > back ? via - 1 - back : 0;
            const uint32_t arriving =
                circg_i_heading_between(vertices[first].at, vertices[first + 1].at);
            const struct {
                circg_point point;
                uint32_t heading;
            } lines[] = {{vertices[last].at, leaving},
                         {vertices[via].at, (leaving + 2) % HEADINGS},
                         {vertices[first].at, arriving},
                         {vertices[via].at, (arriving + 2) % HEADINGS}};
            static const int pairs[][2] = {{0, 2}, {0, 1}, {2, 3}};
            for (size_t i = 0; i < COUNT_OF(pairs); i++) {
                circg_point at;
                if (intersect(lines[pairs[i][0]].point, lines[pairs[i][0]].heading,
                              lines[pairs[i][1]].point, lines[pairs[i][1]].heading, &at) &&
                    try_via_at(puller, first, via, last, at))
                    return true;
            }
        }
    }
    return false;
}

static bool try_foot(struct puller *puller, size_t end, uint32_t kept, circg_point at)
{
    struct router *router = puller->router;
    const struct wire *wire = puller->wire;
    struct vertex foot = wire->vertices[end ? wire->count - 1 : 0];
    struct vertex inner = wire->vertices[kept];
    foot.at = at;
    foot.gauge = inner.gauge =
        end ? gauge_of_stretch(puller, kept, wire->count - 1) : gauge_of_stretch(puller, 0, kept);
    for (int way = 0; foot.gauge != CIRCG_NONE && way < 2; way++) {
        router->path.count = 0;
        if (end)
            copy_vertices(puller, 0, kept + 1);
        else
            circg_i_extend_path(router, &router->path, foot);
        add_dogleg(router, end ? foot : inner, way);
        copy_vertices(puller, kept + 1, end ? 0 : wire->count);
        if (adopt(puller))
            return true;
    }
    return false;
}

/* An end that lies on another wire slides along that. */
static bool try_sliding(struct puller *puller, size_t end)
{
    const struct wire *wire = puller->wire;
    if (wire->ends[end].kind != END_WIRE)
        return false;
    const struct wire *trunk = &puller->net->wires.at[wire->ends[end].index];
    for (uint32_t depth = (uint32_t)circg_i_least(4, wire->count - 1); depth > 0; depth--) {
        const uint32_t kept = end ? wire->count - 1 - depth : depth;
        const struct vertex inner = wire->vertices[kept];
        for (const struct vertex *to = trunk->vertices + 1; to < trunk->vertices + trunk->count;
             to++) {
            const struct xy foot =
                xy_nearest_on_segment(xy_of(inner.at), xy_of(to[-1].at), xy_of(to->at));
            if (to->layer == inner.layer && to[-1].layer == inner.layer &&
                try_foot(puller, end, kept, xy_rounded(foot)))
                return true;
        }
    }
    return false;
}

static bool has_acute_corner(const vertex_vector *path)
{
    for (const struct vertex *at = path->at + 1; at + 1 < path->at + path->count; at++)
        if (circg_i_turn(circg_i_heading_between(at[-1].at, at->at),
                         circg_i_heading_between(at->at, at[1].at)) > 2)
            return true;
    return false;
}

/* A line at the pair's pitch from a track of the partner. */
struct rail {
    circg_point point;
    uint32_t heading;
};

/* The stretch from `first` to `last` gets onto the rail, and off it, at 45 or 90 degrees. */
static bool try_rail(struct puller *puller, uint32_t first, uint32_t last, struct rail rail)
{
    static const uint32_t turns[] = {1, 7, 2};
    struct router *router = puller->router;
    const struct vertex *vertices = puller->wire->vertices;
    struct vertex on = vertices[last];
    on.gauge = gauge_of_stretch(puller, first, last);
    struct vertex off = on;
    struct vertex end = on;
    for (size_t way = 0; on.gauge != CIRCG_NONE && way < 9; way++) {
        intersect(vertices[first].at, (rail.heading + turns[way / 3]) % HEADINGS, rail.point,
                  rail.heading, &on.at);
        intersect(end.at, (rail.heading + turns[way % 3]) % HEADINGS, rail.point, rail.heading,
                  &off.at);
        if (circg_i_heading_between(on.at, off.at) != rail.heading)
            continue;
        router->path.count = 0;
        copy_vertices(puller, 0, first + 1);
        circg_i_extend_path(router, &router->path, on);
        circg_i_extend_path(router, &router->path, off);
        circg_i_extend_path(router, &router->path, end);
        copy_vertices(puller, last + 1, puller->wire->count);
        if (!has_acute_corner(&router->path) && adopt(puller))
            return true;
    }
    return false;
}

/* The track that leads to vertex `own` moves beside the one that leads to `other`. */
static bool try_beside(struct puller *puller, uint32_t own, const struct vertex *other)
{
    enum { FARTHEST_PITCHES = 8 };
    const struct wire *wire = puller->wire;
    const struct vertex *to = &wire->vertices[own];
    const uint32_t heading = circg_i_heading_between(to[-1].at, to->at);
    if (heading == NO_HEADING || other->layer != to->layer || other[-1].layer != to->layer ||
        circg_i_heading_between(other[-1].at, other->at) % 4 != heading % 4)
        return false;
    const double pitch = (double)circg_i_pair_pitch(puller->router, puller->net);
    const struct xy across = circg_i_unit_of_heading(heading + 2);
    const double apart = xy_dot(xy_between(xy_of(other->at), xy_of(to->at)), across);
    if (fabs(apart) > FARTHEST_PITCHES * pitch || fabs(fabs(apart) - pitch) < LEAST_GAIN)
        return false;
    const struct rail rail = {
        xy_rounded(xy_along(xy_of(other->at), across, copysign(pitch, apart))), heading};
    for (uint32_t first = own > 2 ? own - 3 : 0; first < own; first++)
        for (uint32_t last = own; last < wire->count && last <= own + 2; last++)
            if (try_rail(puller, first, last, rail))
                return true;
    return false;
}

static bool try_coupling(struct puller *puller)
{
    const wire_vector *others = &puller->net->partner->wires;
    bool has_gained = false;
    for (size_t i = 0; i < others->count; i++)
        for (uint32_t k = 1; k < others->at[i].count; k++)
            for (uint32_t own = 1; own < puller->wire->count; own++)
                has_gained |= try_beside(puller, own, &others->at[i].vertices[k]);
    return has_gained;
}

static bool pull(struct puller *puller)
{
    const struct wire *wire = puller->wire;
    bool has_gained = try_sliding(puller, 0);
    has_gained |= try_sliding(puller, 1);
    has_gained |= puller->net->partner && try_coupling(puller);
    for (uint32_t first = 0; first + 1 < wire->count; first++) {
        uint32_t last = (uint32_t)circg_i_least(wire->count - 1, first + LONGEST_STRETCH);
        while (last > first && !try_shortcut(puller, first, last))
            last--;
        has_gained |= last > first;
    }
    for (uint32_t i = 1; i < wire->count; i++)
        if (wire->vertices[i].layer != wire->vertices[i - 1].layer)
            has_gained |= try_moving_via(puller, i);
    return has_gained;
}

/* A last stroke that is lost in the copper which it ends on would count as dangling. */
static void trim_ends(struct wire *wire)
{
    struct vertex *vertices = wire->vertices;
    if (wire->count > 2 && vertices[0].layer == vertices[1].layer &&
        circg_i_distance(vertices[0].at, vertices[1].at) < ON_THE_LINE)
        memmove(vertices, vertices + 1, --wire->count * sizeof *vertices);
    const struct vertex *last = &vertices[wire->count - 1];
    if (wire->count > 2 && last->layer == last[-1].layer &&
        circg_i_distance(last->at, last[-1].at) < ON_THE_LINE)
        wire->count--;
}

static void tighten_wire(struct router *router, struct net *net, uint32_t number)
{
    struct wire *wire = &net->wires.at[number];
    struct puller puller = {router, net, number, wire, 0};
    puller.cost = cost_with_ends(&puller, wire->vertices, wire->count);
    circg_i_take_up_wire(router, wire);
    for (unsigned pass = 0; pass < MOST_PASSES && pull(&puller);)
        pass++;
    trim_ends(wire);
    circg_i_lay_wire(router, net, wire);
}

void circg_i_tighten_net(struct router *router, struct net *net, uint32_t first)
{
    for (uint32_t i = first; i < net->wires.count && !circg_i_router_failed(router); i++)
        if (!net->wires.at[i].is_ripped && !net->wires.at[i].is_copied)
            tighten_wire(router, net, i);
}
