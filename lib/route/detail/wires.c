/* Making, laying and ripping wires. */
#include "geometry/plane.h"
#include "route/detail/router.h"

#include <stdlib.h>

uint32_t circg_i_heading_between(circg_point from, circg_point to)
{
    static const uint8_t headings[3][3] = {{5, 6, 7}, {4, NO_HEADING, 0}, {3, 2, 1}};
    const int64_t x = to.x - from.x;
    const int64_t y = to.y - from.y;
    const int across = 12 * llabs(x) <= 5 * llabs(y) ? 0 : x > 0 ? 1 : -1;
    const int down = 12 * llabs(y) <= 5 * llabs(x) ? 0 : y > 0 ? 1 : -1;
    return headings[down + 1][across + 1];
}

circg_point circg_i_knee_between(circg_point from, circg_point to, bool straight_first)
{
    /* Turned parts leave pads a few nanometers out of line, which is worth no corner. */
    enum { OUT_OF_LINE = 2000 };
    const int64_t across = llabs(to.x - from.x);
    const int64_t down = llabs(to.y - from.y);
    const int64_t side = circg_i_least(across, down);
    if (side <= OUT_OF_LINE || llabs(across - down) <= OUT_OF_LINE)
        return to;
    const circg_point diagonal = {to.x > from.x ? side : -side, to.y > from.y ? side : -side};
    return straight_first ? (circg_point){to.x - diagonal.x, to.y - diagonal.y}
                          : (circg_point){from.x + diagonal.x, from.y + diagonal.y};
}

void circg_i_extend_path(struct router *router, vertex_vector *path, struct vertex vertex)
{
    struct vertex *last = path->count > 0 ? &path->at[path->count - 1] : NULL;
    if (last && last->layer == vertex.layer && circg_i_is_same_point(last->at, vertex.at))
        return;
    if (path->count > 1 && last->layer == vertex.layer && last[-1].layer == vertex.layer &&
        last->gauge == vertex.gauge &&
        circg_i_distance(last->at, xy_rounded(xy_nearest_on_segment(
                                       xy_of(last->at), xy_of(last[-1].at), xy_of(vertex.at)))) < 3)
        *last = vertex;
    else
        PUSH(router->arena, *path, vertex);
}

struct trace circg_i_trace_between(const struct router *router, const struct net *net,
                                   const struct vertex *from, const struct vertex *to)
{
    struct trace trace = circg_i_trace_of_gauge(&router->gauges.at[to->gauge], from->at, to->at,
                                                from->layer == to->layer ? to->layer : 0);
    trace.net = net->number;
    return trace;
}

bool circg_i_is_clean(struct router *router, const struct trace *trace)
{
    return circg_i_clears_traces(router->artwork, trace, NULL, NULL) &&
           circg_i_clears_board(router->artwork, trace, NULL, NULL);
}

bool circg_i_clears_own_pads(const struct net *net, const struct trace *via)
{
    const circg_shape shape = circg_i_shape_of_trace(via);
    const struct box box = circg_i_box_grown(circg_i_shape_box(&shape), VIA_TO_OWN_PAD);
    for (size_t i = 0; i < net->terminals.count; i++) {
        const struct piece *piece = net->terminals.at[i].piece;
        if (piece->kind == PIECE_PAD && circg_i_boxes_meet(box, piece->box) &&
            circg_i_shapes_nearer(&shape, &piece->shape, VIA_TO_OWN_PAD))
            return false;
    }
    return true;
}

void circg_i_lay_wire(struct router *router, const struct net *net, struct wire *wire)
{
    wire->is_ripped = false;
    for (uint32_t i = 1; i < wire->count; i++) {
        const struct trace trace =
            circg_i_trace_between(router, net, &wire->vertices[i - 1], &wire->vertices[i]);
        wire->vertices[i].trace = circg_i_lay_trace(router->artwork, &trace);
    }
}

void circg_i_take_up_wire(struct router *router, struct wire *wire)
{
    wire->is_ripped = true;
    for (uint32_t i = 1; i < wire->count; i++) {
        if (wire->vertices[i].trace != CIRCG_NONE)
            circg_i_take_up_trace(router->artwork, wire->vertices[i].trace);
        wire->vertices[i].trace = CIRCG_NONE;
    }
}

static void mark_holes(struct router *router, const struct net *net, const struct wire *wire)
{
    for (uint32_t i = 1; i < wire->count; i++) {
        const struct trace trace =
            circg_i_trace_between(router, net, &wire->vertices[i - 1], &wire->vertices[i]);
        if (trace.drill)
            circg_i_mark_near(router, &trace, router->gauges.at[net->via].spacings[net->via],
                              MARK_OWN_HOLE);
    }
}

static bool suspect_net(void *listener, const struct obstacle *obstacle)
{
    struct router *router = listener;
    router->net_of[router->artwork->traces.at[obstacle->trace].net]->is_suspect = true;
    return true;
}

bool circg_i_make_wire(struct router *router, struct net *net, const struct end ends[2])
{
    const vertex_vector *path = &router->path;
    struct wire added = {
        .vertices = circg_i_duplicate(router->arena, path->at, path->count, sizeof *path->at),
        .count = (uint32_t)path->count,
        .ends = {ends[0], ends[1]}};
    if (!added.vertices || !PUSH(router->arena, net->wires, added))
        return false;
    struct wire *wire = &net->wires.at[net->wires.count - 1];
    circg_i_lay_wire(router, net, wire);
    bool is_clean = true;
    for (uint32_t i = 1; i < wire->count && !circg_i_router_failed(router); i++) {
        const struct trace *trace = &router->artwork->traces.at[wire->vertices[i].trace];
        wire->is_faulty |= !circg_i_clears_board(router->artwork, trace, NULL, NULL);
        if (circg_i_clears_traces(router->artwork, trace, NULL, NULL))
            continue;
        is_clean = false;
        if (!router->is_strict)
            circg_i_clears_traces(router->artwork, trace, suspect_net, router);
    }
    is_clean &= !wire->is_faulty;
    if (!is_clean && router->is_strict) {
        circg_i_take_up_wire(router, wire);
        return false;
    }
    net->is_suspect |= !is_clean;
    mark_holes(router, net, wire);
    return true;
}

static bool ends_on_ripped(const struct net *net, const struct wire *wire)
{
    for (size_t i = 0; i < 2; i++)
        if (wire->ends[i].kind == END_WIRE && net->wires.at[wire->ends[i].index].is_ripped)
            return true;
    return false;
}

void circg_i_rip_wire(struct router *router, struct net *net, uint32_t wire)
{
    circg_i_take_up_wire(router, &net->wires.at[wire]);
    for (size_t i = wire + 1; i < net->wires.count; i++)
        if (!net->wires.at[i].is_ripped && ends_on_ripped(net, &net->wires.at[i]))
            circg_i_take_up_wire(router, &net->wires.at[i]);
}

void circg_i_remark_net(struct router *router, const struct net *net)
{
    circg_i_clear_marks(router);
    if (net->partner)
        circg_i_mark_partner(router, net);
}

void circg_i_lift_net(struct router *router, struct net *net)
{
    circg_i_paint_net(router, net, -1);
    circg_i_remark_net(router, net);
}

bool circg_i_has_branches(const struct net *net, uint32_t wire)
{
    for (size_t i = wire + 1; i < net->wires.count; i++)
        for (size_t k = 0; k < 2 && !net->wires.at[i].is_ripped; k++)
            if (net->wires.at[i].ends[k].kind == END_WIRE && net->wires.at[i].ends[k].index == wire)
                return true;
    return false;
}

void circg_i_mark_net(struct router *router, const struct net *net, struct box window)
{
    const struct raster *raster = &router->lattice.raster;
    const int64_t reach = router->tuning.neck_reach;
    for (size_t i = 0; i < net->wires.count; i++)
        if (!net->wires.at[i].is_ripped)
            mark_holes(router, net, &net->wires.at[i]);
    for (size_t i = 0;
         net->tracks[NECK_WIDTH] != net->tracks[FULL_WIDTH] && i < net->terminals.count; i++) {
        const struct terminal *terminal = &net->terminals.at[i];
        const struct box box = terminal->piece->box;
        struct trace trace = {.ends = {terminal->at, terminal->at}};
        if (terminal->piece->kind != PIECE_PAD ||
            !circg_i_boxes_meet(window, circg_i_raster_cells(raster, box)))
            continue;
        for (; trace.layer < router->layer_count; trace.layer++)
            if (router->open_layers & circg_i_bit_of(router, trace.layer))
                circg_i_mark_near(router, &trace,
                                  reach + circg_i_least(reach, circg_i_most(box.right - box.left,
                                                                            box.bottom - box.top) /
                                                                   2),
                                  MARK_NECK);
    }
}

void circg_i_drop_net(struct router *router, struct net *net)
{
    circg_i_clear_marks(router);
    index_vector *numbers = &router->sets;
    if (!RESERVE(router->arena, *numbers, net->wires.count))
        return;
    uint32_t kept = 0;
    for (size_t i = 0; i < net->wires.count; i++) {
        struct wire wire = net->wires.at[i];
        numbers->at[i] = kept;
        if (wire.is_ripped) {
            circg_i_deallocate(router->arena, wire.vertices);
            continue;
        }
        for (size_t k = 0; k < 2; k++)
            if (wire.ends[k].kind == END_WIRE)
                wire.ends[k].index = numbers->at[wire.ends[k].index];
        net->wires.at[kept++] = wire;
    }
    net->wires.count = kept;
    circg_i_paint_net(router, net, 1);
}

void circg_i_rip_net(struct router *router, struct net *net)
{
    circg_i_lift_net(router, net);
    for (size_t i = 0; i < net->wires.count; i++)
        circg_i_take_up_wire(router, &net->wires.at[i]);
    circg_i_drop_net(router, net);
}

wire_vector circg_i_copy_wires(struct router *router, const struct net *net)
{
    wire_vector copies = {0};
    for (size_t i = 0; i < net->wires.count; i++) {
        struct wire wire = net->wires.at[i];
        wire.vertices =
            circg_i_duplicate(router->arena, wire.vertices, wire.count, sizeof *wire.vertices);
        if (!wire.vertices || !PUSH(router->arena, copies, wire))
            break;
    }
    return copies;
}

void circg_i_close_backup(struct router *router, struct net *net, wire_vector backup, bool restores)
{
    if (circg_i_router_failed(router))
        return;
    if (!restores) {
        for (size_t i = 0; i < backup.count; i++)
            circg_i_deallocate(router->arena, backup.at[i].vertices);
        circg_i_deallocate(router->arena, backup.at);
        return;
    }
    circg_i_rip_net(router, net);
    circg_i_deallocate(router->arena, net->wires.at);
    net->wires = backup;
    for (size_t i = 0; i < backup.count; i++)
        circg_i_lay_wire(router, net, &backup.at[i]);
    circg_i_paint_net(router, net, 1);
}

double circg_i_path_cost(const struct router *router, const struct net *net,
                         const struct vertex *vertices, size_t count)
{
    double cost = 0;
    for (const struct vertex *to = vertices + 1; to < vertices + count; to++) {
        const struct vertex *from = to - 1;
        if (from->layer != to->layer) {
            cost += circg_i_via_cost(router, net);
            continue;
        }
        const double weight =
            router->layer_costs[to->layer] + (to->gauge == net->tracks[FULL_WIDTH] ? 0 : NECK_COST);
        const uint32_t turn = to + 1 < vertices + count
                                  ? circg_i_turn(circg_i_heading_between(from->at, to->at),
                                                 circg_i_heading_between(to->at, to[1].at))
                                  : 0;
        cost += net->partner ? LONELY_COST * circg_i_lonely_length(router, net, to) : 0;
        cost += weight * circg_i_distance(from->at, to->at) +
                (double)router->tuning.corner_cost * (turn > 1 ? turn * turn : 1);
    }
    return cost;
}

double circg_i_net_cost(const struct router *router, const struct net *net)
{
    double cost = 0;
    for (size_t i = 0; i < net->wires.count; i++)
        cost += circg_i_path_cost(router, net, net->wires.at[i].vertices, net->wires.at[i].count);
    return cost;
}
