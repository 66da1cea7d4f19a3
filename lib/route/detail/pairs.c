/* Differential pairs: where a track runs beside its partner, and how both find a way together. */
#include "geometry/plane.h"
#include "route/detail/router.h"

#include <stdlib.h>

int64_t circg_i_pair_pitch(const struct router *router, const struct net *net)
{
    /* The corners of slanted tracks are rounded to nanometers. */
    enum { ROUNDING = 100 };
    const struct gauge *gauge = &router->gauges.at[net->tracks[FULL_WIDTH]];
    return ROUNDING +
           circg_i_most(gauge->spacings[net->partner->tracks[FULL_WIDTH]],
                        gauge->width + circg_i_class_of_net(router->board, net->number)->pair_gap);
}

/* A lattice has the exact pitch only by chance. */
static int64_t reach_of_partner(const struct router *router, const struct net *net)
{
    return circg_i_pair_pitch(router, net) + router->lattice.raster.step * 3 / 4;
}

void circg_i_mark_partner(struct router *router, const struct net *net)
{
    const struct net *partner = net->partner;
    for (size_t i = 0; i < partner->wires.count; i++) {
        const struct wire *wire = &partner->wires.at[i];
        for (uint32_t k = 1; k < wire->count; k++) {
            const struct trace trace =
                circg_i_trace_between(router, partner, &wire->vertices[k - 1], &wire->vertices[k]);
            if (!trace.drill)
                circg_i_mark_near(router, &trace, reach_of_partner(router, net),
                                  MARK_BESIDE_PARTNER);
        }
    }
}

double circg_i_lonely_length(const struct router *router, const struct net *net,
                             const struct vertex *to)
{
    enum { EXACT = 3000 };
    const double pitch = (double)circg_i_pair_pitch(router, net);
    const double reach = (double)reach_of_partner(router, net);
    const double length = circg_i_distance(to[-1].at, to->at);
    const uint32_t heading = circg_i_heading_between(to[-1].at, to->at);
    const struct xy across = xy_normal(xy_between(xy_of(to[-1].at), xy_of(to->at)));
    const struct xy ahead = circg_i_unit_of_heading(heading);
    double lonely = length;
    for (size_t i = 0; heading != NO_HEADING && i < net->partner->wires.count; i++) {
        const struct wire *wire = &net->partner->wires.at[i];
        for (const struct vertex *end = wire->vertices + 1; end < wire->vertices + wire->count;
             end++) {
            if (end->layer != to->layer || end[-1].layer != to->layer ||
                circg_i_heading_between(end[-1].at, end->at) % 4 != heading % 4)
                continue;
            const struct xy one = xy_between(xy_of(to[-1].at), xy_of(end[-1].at));
            const struct xy other = xy_between(xy_of(to[-1].at), xy_of(end->at));
            const double apart = fabs(xy_dot(one, across));
            /* The outer track of a bend is longer by this much at each side. */
            const double overhang = 0.42 * pitch;
            const double first = fmin(xy_dot(one, ahead), xy_dot(other, ahead)) - overhang;
            const double last = fmax(xy_dot(one, ahead), xy_dot(other, ahead)) + overhang;
            const double share = fabs(apart - pitch) <= EXACT ? 1 : apart <= reach ? 0.7 : 0;
            lonely -= share * fmax(0, fmin(last, length) - fmax(first, 0));
        }
    }
    return fmax(lonely, 0);
}

static double cost_of_pair(const struct router *router, const struct net *net)
{
    return circg_i_net_cost(router, net) + circg_i_net_cost(router, net->partner);
}

static bool has_copied_wire(const struct net *net)
{
    for (size_t i = 0; i < net->wires.count; i++)
        if (net->wires.at[i].is_copied)
            return true;
    return false;
}

void circg_i_reroute_pair(struct router *router, struct net *leader)
{
    struct net *nets[2] = {leader, leader->partner};
    if (has_copied_wire(nets[0]) || has_copied_wire(nets[1]))
        return;
    const double cost = cost_of_pair(router, leader);
    wire_vector backups[2];
    size_t open[2];
    for (size_t i = 0; i < 2; i++) {
        backups[i] = circg_i_copy_wires(router, nets[i]);
        open[i] = circg_i_count_open(router, nets[i]);
        circg_i_rip_net(router, nets[i]);
    }
    const bool is_better = circg_i_complete_net(router, nets[0]) <= open[0] &&
                           circg_i_complete_net(router, nets[1]) <= open[1] &&
                           cost_of_pair(router, leader) < cost;
    for (size_t i = 0; i < 2; i++)
        circg_i_close_backup(router, nets[i], backups[i], !is_better);
}
