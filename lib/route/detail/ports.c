/* The ways from pads, tracks and pours onto the lattice. Those of a pad leave it straight, from its
 * middle, and are checked exactly, so they get out where the lattice alone would not. */
#include "geometry/plane.h"
#include "route/detail/router.h"

enum {
    LONGEST_ESCAPE = 1500000, /* Beyond the pad. */
    CROOKED_EXIT_COST = 800000
};

struct exit {
    struct router *router;
    struct net *net;
    uint32_t terminal;
    uint32_t layer;
    uint32_t heading;
};

/* How far the terminal reaches from its middle. */
static double extent_of(const struct terminal *terminal, uint32_t heading)
{
    return circg_i_shape_extent(&terminal->piece->shape, xy_of(terminal->at),
                                circg_i_unit_of_heading(heading));
}

bool circg_i_is_straight_exit(const struct terminal *terminal, uint32_t heading)
{
    if (heading == NO_HEADING || terminal->piece->kind != PIECE_PAD)
        return true;
    const double ahead =
        extent_of(terminal, heading) * extent_of(terminal, (heading + 2) % HEADINGS);
    const double askew = extent_of(terminal, (heading + 1) % HEADINGS) *
                         extent_of(terminal, (heading + 3) % HEADINGS);
    const double aspect = extent_of(terminal, (heading + 1) % HEADINGS) /
                          extent_of(terminal, (heading + 3) % HEADINGS);
    return ahead <= askew * 1.02 || (aspect > 0.75 && aspect < 1.33);
}

static bool is_in_window(const struct lattice *lattice, uint32_t node, struct box window)
{
    const int64_t place = node % lattice->area;
    const circg_point cell = {place % lattice->raster.columns, place / lattice->raster.columns};
    return circg_i_box_contains(window, circg_i_box_of_point(cell));
}

static bool lead_clears(struct router *router, const struct net *net, const struct port *port,
                        bool of_board)
{
    const struct lattice *lattice = &router->lattice;
    const circg_point points[3] = {port->foot, port->knee,
                                   circg_i_point_of_node(lattice, port->node)};
    for (size_t i = 0; i < 2; i++) {
        const struct trace trace = {{points[i], points[i + 1]},
                                    router->gauges.at[port->gauge].width,
                                    0,
                                    net->number,
                                    port->node / lattice->area};
        if (!circg_i_is_same_point(points[i], points[i + 1]) &&
            !(of_board ? circg_i_clears_board : circg_i_clears_traces)(router->artwork, &trace,
                                                                       NULL, NULL))
            return false;
    }
    return true;
}

/* With the widest track that is clean, and with the neck too, in case a neighbor needs the room. */
static bool try_port(const struct exit *exit, circg_point cell)
{
    struct router *router = exit->router;
    struct lattice *lattice = &router->lattice;
    const struct net *net = exit->net;
    struct terminal *terminal = &net->terminals.at[exit->terminal];
    if (!circg_i_raster_has(&lattice->raster, cell))
        return false;
    const uint32_t node = circg_i_node_at(lattice, cell, exit->layer);
    if (!circg_i_admits(router->gauges.at[net->tracks[NECK_WIDTH]].cells[node], net))
        return false;
    const circg_point at = circg_i_point_of_node(lattice, node);
    struct port port = {.foot = terminal->at,
                        .knee = circg_i_knee_between(terminal->at, at, exit->heading % 2 == 0),
                        .node = node,
                        .heading = exit->heading,
                        .end = {END_TERMINAL, exit->terminal}};
    const bool is_straight = exit->heading == NO_HEADING
                                 ? terminal->piece->kind != PIECE_PAD
                                 : circg_i_is_straight_exit(terminal, exit->heading);
    const double length = circg_i_distance(port.foot, port.knee) + circg_i_distance(port.knee, at);
    const double extra = (is_straight ? 0 : CROOKED_EXIT_COST) + circg_i_distance(port.knee, at);
    bool is_found = false;
    for (size_t i = 0; i < WIDTH_COUNT && !(is_found && i > NECK_WIDTH); i++) {
        port.gauge = net->tracks[i];
        port.cost = circg_i_cost_of_length(router, length * (i ? 1 + NECK_COST : 1) + extra);
        if ((i == 0 || port.gauge != net->tracks[i - 1]) &&
            (is_found || lead_clears(router, net, &port, true)))
            is_found = PUSH(&lattice->arena, terminal->ports, port);
    }
    return is_found;
}

/* The first port at `distance` or beyond, on the line of nodes that lies `aside` of the exit. */
static bool walk_out(const struct exit *exit, double distance, double aside)
{
    const struct raster *raster = &exit->router->lattice.raster;
    const struct terminal *terminal = &exit->net->terminals.at[exit->terminal];
    const struct xy ahead = circg_i_unit_of_heading(exit->heading);
    const struct xy start = xy_along(xy_of(terminal->at), xy_normal(ahead), aside);
    circg_point cell = circg_i_raster_cell(raster, xy_rounded(xy_along(start, ahead, distance)));
    for (int64_t walked = 0; walked < LONGEST_ESCAPE; walked += raster->step) {
        if (try_port(exit, cell))
            return true;
        cell.x += heading_x[exit->heading];
        cell.y += heading_y[exit->heading];
    }
    return false;
}

static void find_exits(const struct exit *exit)
{
    struct router *router = exit->router;
    const struct terminal *terminal = &exit->net->terminals.at[exit->terminal];
    const double step = (double)router->lattice.raster.step;
    const double extent = extent_of(terminal, exit->heading);
    const circg_point rim =
        xy_rounded(xy_along(xy_of(terminal->at), circg_i_unit_of_heading(exit->heading), extent));
    const struct trace stub = {{terminal->at, rim},
                               router->gauges.at[exit->net->tracks[FINEST_WIDTH]].width,
                               0,
                               exit->net->number,
                               exit->layer};
    if (!circg_i_clears_board(router->artwork, &stub, NULL, NULL))
        return;
    const bool is_slim =
        extent_of(terminal, (exit->heading + 2) % HEADINGS) < (double)router->pitch;
    if (!is_slim) {
        walk_out(exit, fmax(extent - step, step), 0);
        return;
    }
    walk_out(exit, fmax(extent, step), 0);
    if (!circg_i_is_straight_exit(terminal, exit->heading))
        return;
    walk_out(exit, extent + (double)router->pitch, step * 0.49);
    walk_out(exit, extent + (double)router->pitch, -step * 0.49);
}

static void find_ports(struct router *router, struct net *net, uint32_t number)
{
    struct terminal *terminal = &net->terminals.at[number];
    struct exit exit = {.router = router, .net = net, .terminal = number};
    terminal->has_ports = true;
    for (; exit.layer < router->layer_count; exit.layer++) {
        if (!(terminal->piece->layers & circg_i_bit_of(router, exit.layer)))
            continue;
        for (exit.heading = 0;
             terminal->piece->subject.type != SUBJECT_TRACK && exit.heading < HEADINGS;
             exit.heading++)
            find_exits(&exit);
        exit.heading = NO_HEADING;
        try_port(&exit, circg_i_raster_cell(&router->lattice.raster, terminal->at));
    }
}

static void add_if_free(struct router *router, const struct net *net, struct port port,
                        struct box window, port_vector *out)
{
    const struct lattice *lattice = &router->lattice;
    const circg_point cell = circg_i_raster_cell(&lattice->raster, port.foot);
    if (!circg_i_box_contains(window, circg_i_box_of_point(cell)))
        return;
    port.node = circg_i_node_at(lattice, cell, port.node);
    const circg_point at = circg_i_point_of_node(lattice, port.node);
    const struct cell here = router->gauges.at[port.gauge].cells[port.node];
    if (!circg_i_admits(here, net) || (here.crowd && router->is_strict))
        return;
    port.knee = circg_i_knee_between(port.foot, at, true);
    port.cost += circg_i_cost_of_length(router, 2 * circg_i_distance(port.foot, at)) +
                 (here.crowd ? (uint32_t)(router->price * STEP_COST) : 0);
    PUSH(router->arena, *out, port);
}

/* A branch leaves a track at a right angle. `model` has the layer for its node. */
static void add_track_ports(struct router *router, const struct net *net, const circg_point ends[2],
                            struct port model, struct box window, port_vector *out)
{
    const struct raster *raster = &router->lattice.raster;
    const struct box box = circg_i_box_with(circg_i_box_of_point(ends[0]), ends[1]);
    const uint32_t heading = circg_i_heading_between(ends[0], ends[1]);
    if (heading == NO_HEADING || !circg_i_boxes_meet(window, circg_i_raster_cells(raster, box)))
        return;
    const struct xy step = xy_between(xy_of(ends[0]), xy_of(ends[1]));
    const int64_t count =
        circg_i_most(box.right - box.left, box.bottom - box.top) / raster->step + 1;
    for (int64_t i = 0; i <= count; i++) {
        const circg_point cell = circg_i_raster_cell(
            raster, xy_rounded(xy_along(xy_of(ends[0]), step, (double)i / (double)count)));
        const circg_point at = circg_i_raster_point(raster, (int32_t)cell.x, (int32_t)cell.y);
        model.foot = xy_rounded(xy_nearest_on_segment(xy_of(at), xy_of(ends[0]), xy_of(ends[1])));
        for (uint32_t turn = 2; turn < HEADINGS; turn += 4) {
            model.heading = (heading + turn) % HEADINGS;
            add_if_free(router, net, model, window, out);
        }
    }
}

static void add_old_track_ports(struct router *router, const struct net *net, uint32_t number,
                                struct box window, port_vector *out)
{
    const struct piece *piece = net->terminals.at[number].piece;
    struct port model = {.gauge = net->tracks[FULL_WIDTH], .end = {END_TERMINAL, number}};
    for (; piece->shape.point_count == 2 && model.node < router->layer_count; model.node++)
        if (piece->layers & circg_i_bit_of(router, model.node))
            add_track_ports(router, net, piece->shape.points, model, window, out);
}

void circg_i_add_terminal_ports(struct router *router, struct net *net, uint32_t number,
                                struct box window, port_vector *out)
{
    const struct lattice *lattice = &router->lattice;
    const struct terminal *terminal = &net->terminals.at[number];
    if (!circg_i_boxes_meet(window, circg_i_raster_cells(&lattice->raster, terminal->piece->box)))
        return;
    if (terminal->piece->subject.type == SUBJECT_TRACK)
        add_old_track_ports(router, net, number, window, out);
    if (!terminal->has_ports)
        find_ports(router, net, number);
    for (size_t i = 0; i < terminal->ports.count; i++) {
        struct port port = terminal->ports.at[i];
        if (!is_in_window(lattice, port.node, window) ||
            !(router->open_layers & circg_i_bit_of(router, port.node / lattice->area)))
            continue;
        const bool is_crowded = !lead_clears(router, net, &port, false);
        const uint32_t steps =
            circg_i_cost_of_length(router, 2 * (double)router->pitch) / STEP_COST;
        port.cost += steps * lattice->nodes[port.node].history;
        port.cost += is_crowded ? (uint32_t)(router->price * STEP_COST * steps) : 0;
        if (!is_crowded || !router->is_strict)
            PUSH(router->arena, *out, port);
    }
}

void circg_i_add_wire_ports(struct router *router, const struct net *net, uint32_t number,
                            struct box window, port_vector *out)
{
    const struct wire *wire = &net->wires.at[number];
    for (uint32_t i = 1; i < wire->count; i++) {
        const struct vertex *vertex = &wire->vertices[i];
        struct port model = {.foot = vertex->at,
                             .node = vertex->layer,
                             .gauge = vertex->gauge,
                             .heading = NO_HEADING,
                             .end = {END_WIRE, number}};
        if (vertex->layer == vertex[-1].layer) {
            /* A neck is to feed no more than its pad. */
            if (vertex->gauge != net->tracks[FULL_WIDTH])
                model.cost = circg_i_cost_of_length(router, 2 * CROOKED_EXIT_COST);
            add_track_ports(router, net, (circg_point[]){vertex[-1].at, vertex->at}, model, window,
                            out);
            continue;
        }
        model.gauge = net->tracks[FULL_WIDTH];
        for (model.node = 0; model.node < router->layer_count; model.node++)
            if (router->open_layers & circg_i_bit_of(router, model.node))
                add_if_free(router, net, model, window, out);
    }
}

void circg_i_add_pour_ports(struct router *router, const struct net *net, const bool *islands,
                            struct box window, port_vector *out)
{
    const struct raster *raster = &router->lattice.raster;
    const int64_t stride = circg_i_most(1, router->pitch / 2 / raster->step);
    for (size_t i = 0; i < net->fill.pours.count; i++) {
        const struct pour *pour = &net->fill.pours.at[i];
        struct port model = {.node = pour->layer,
                             .gauge = net->tracks[FULL_WIDTH],
                             .heading = NO_HEADING,
                             .end = {END_POUR, 0}};
        for (int64_t row = window.top; row <= window.bottom; row += stride) {
            for (int64_t column = window.left; column <= window.right; column += stride) {
                model.foot = circg_i_raster_point(raster, (int32_t)column, (int32_t)row);
                const uint32_t island = circg_i_island_in(pour, model.foot);
                if (island != CIRCG_NONE && islands[island])
                    add_if_free(router, net, model, window, out);
            }
        }
    }
}
