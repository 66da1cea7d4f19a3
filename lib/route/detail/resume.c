#include "route/detail/resume.h"

#include "route/detail/router.h"

#include <string.h>

/* Where a terminal lay. */
struct footing {
    struct box box;
    layer_set layers;
};

struct kept_net {
    struct footing *footings;
    size_t terminal_count;
    struct wire *wires;
    size_t wire_count;
    uint32_t tracks[WIDTH_COUNT];
    uint32_t via;
};

struct wiring {
    struct kept_net *nets; /* For each of the circuit's. */
    struct raster raster;
    layer_set open_layers;
    bool is_jammed;
};

static void keep_net(struct arena *arena, const struct net *net, struct kept_net *kept)
{
    *kept = (struct kept_net){
        .footings = ARRAY(arena, struct footing, net->terminals.count),
        .terminal_count = net->terminals.count,
        .wires = circg_i_duplicate(arena, net->wires.at, net->wires.count, sizeof(struct wire)),
        .wire_count = net->wires.count,
        .via = net->via};
    memcpy(kept->tracks, net->tracks, sizeof kept->tracks);
    for (size_t i = 0; kept->footings && i < kept->terminal_count; i++) {
        const struct piece *piece = net->terminals.at[i].piece;
        kept->footings[i] = (struct footing){piece->box, piece->layers};
    }
    for (size_t i = 0; kept->wires && i < kept->wire_count; i++)
        kept->wires[i].vertices = circg_i_duplicate(arena, kept->wires[i].vertices,
                                                    kept->wires[i].count, sizeof(struct vertex));
}

const struct wiring *circg_i_keep_wiring(struct arena *arena, const struct router *router)
{
    if (circg_i_router_failed(router))
        return NULL;
    struct wiring *wiring = ARRAY(arena, struct wiring, 1);
    struct kept_net *nets = ARRAY(arena, struct kept_net, router->board->circuit->net_count);
    if (!wiring || !nets)
        return NULL;
    *wiring = (struct wiring){nets, router->lattice.raster, router->open_layers, router->is_jammed};
    for (size_t i = 0; i < router->nets.count; i++)
        keep_net(arena, &router->nets.at[i], &nets[router->nets.at[i].number]);
    return wiring;
}

static bool has_moved(const struct net *net, const struct kept_net *kept, size_t terminal)
{
    const struct piece *piece = net->terminals.at[terminal].piece;
    const struct footing *footing = &kept->footings[terminal];
    return piece->layers != footing->layers ||
           memcmp(&piece->box, &footing->box, sizeof footing->box) != 0;
}

/* The checker lets a via lie in a pad of its own net, but the router does not. */
static bool is_under_moved_pad(const struct net *net, const struct kept_net *kept,
                               const struct trace *via)
{
    const struct box box =
        circg_i_box_grown(circg_i_box_of_point(via->ends[0]), via->width / 2 + VIA_TO_OWN_PAD);
    for (size_t i = 0; i < net->terminals.count; i++)
        if (circg_i_boxes_meet(box, net->terminals.at[i].piece->box) && has_moved(net, kept, i))
            return true;
    return false;
}

static bool still_fits(struct router *router, const struct net *net, const struct kept_net *kept,
                       const struct wire *wire)
{
    for (size_t i = 0; i < 2; i++) {
        const struct end end = wire->ends[i];
        if ((end.kind == END_TERMINAL && has_moved(net, kept, end.index)) ||
            (end.kind == END_WIRE && net->wires.at[end.index].is_ripped))
            return false;
    }
    for (uint32_t i = 1; i < wire->count; i++) {
        const struct trace trace =
            circg_i_trace_between(router, net, &wire->vertices[i - 1], &wire->vertices[i]);
        if (!circg_i_clears_board(router->artwork, &trace, NULL, NULL) ||
            (trace.drill && is_under_moved_pad(net, kept, &trace)))
            return false;
    }
    return !wire->is_ripped;
}

/* Gauges are numbered as the nets come, so each router has its own numbers. */
static uint32_t gauge_now(const struct net *net, const struct kept_net *kept, uint32_t gauge)
{
    for (size_t i = 0; i < WIDTH_COUNT; i++)
        if (gauge == kept->tracks[i])
            return net->tracks[i];
    return gauge == kept->via ? net->via : net->tracks[FULL_WIDTH];
}

static void recall_net(struct router *router, struct net *net, const struct kept_net *kept)
{
    if (kept->terminal_count != net->terminals.count)
        return;
    for (size_t i = 0; i < kept->wire_count; i++) {
        struct wire wire = kept->wires[i];
        wire.vertices =
            circg_i_duplicate(router->arena, wire.vertices, wire.count, sizeof *wire.vertices);
        if (!wire.vertices)
            return;
        for (uint32_t k = 0; k < wire.count; k++) {
            wire.vertices[k].gauge = gauge_now(net, kept, wire.vertices[k].gauge);
            wire.vertices[k].trace = CIRCG_NONE;
        }
        wire.is_ripped = !still_fits(router, net, kept, &wire);
        if (!wire.is_ripped)
            circg_i_lay_wire(router, net, &wire);
        if (!PUSH(router->arena, net->wires, wire))
            return;
    }
    circg_i_drop_net(router, net);
}

void circg_i_resume(struct router *router, const struct wiring *wiring)
{
    router->open_layers = wiring->open_layers;
    router->is_jammed = wiring->is_jammed;
    if (router->is_jammed)
        router->tuning = router->jam_tuning;
    circg_i_lay_raster(router, wiring->raster);
    for (size_t i = 0; i < router->nets.count && !circg_i_router_failed(router); i++)
        recall_net(router, &router->nets.at[i], &wiring->nets[router->nets.at[i].number]);
    if (!circg_i_router_failed(router))
        circg_i_negotiate_rest(router);
}
