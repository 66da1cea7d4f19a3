/* Where tracks will be short of room: the loads that the global router finds for the ratsnest. */
#include "core/sort.h"
#include "metrics/metrics.h"
#include "route/global/global.h"

#include <math.h>

enum { BUSIEST_PART = 20 };

static void add_wires(const struct gauge *gauge, struct global_router *router)
{
    const circg_metrics *metrics = gauge->metrics;
    const uint32_t *sides = gauge->pad_sides.at;
    for (size_t i = 0; i < metrics->ratsnest.count; i++) {
        const circg_airwire *wire = &metrics->ratsnest.at[i];
        const uint32_t *pads = gauge->wire_pads.at + 2 * i;
        if (!wire->on_rail || !circg_i_has_planes(gauge->board))
            circg_i_global_add_wire(
                router, &(struct global_wire){{wire->from, wire->to},
                                              {sides[pads[0]], sides[pads[1]]},
                                              circg_i_pitch_of_net(gauge->board, wire->net)});
    }
}

static void add_pads(const struct gauge *gauge, struct global_router *router)
{
    const circg_board *board = gauge->board;
    for (uint32_t index = 0; index < board->circuit->element_count; index++) {
        const struct part *part = &board->parts[index];
        struct transform transform = circg_i_transform_of(&gauge->poses[index]);
        for (size_t i = 0; i < part->pads.count; i++) {
            const struct pad *pad = &part->pads.at[i];
            circg_i_global_add_pad(
                router, circg_i_transform_box(&transform, circg_i_shape_box(&pad->shape)),
                circg_i_sides_on_board(pad->sides, gauge->poses[index].side));
        }
    }
}

/* Most tracks could as well run a bin farther on, so the bins around count for half. */
static double load_at(const struct global_router *router, circg_point point)
{
    const struct box box = circg_i_box_of_point(point);
    const struct box around = circg_i_box_grown(box, circg_i_global_bins(router)->size);
    return (circg_i_global_load(router, box) + circg_i_global_load(router, around)) / 2;
}

static double mean_of_busiest(struct arena *arena, const double *loads, size_t count)
{
    uint32_t *order = circg_i_sequence(arena, count);
    if (!order || !circg_i_sort_by_key(arena, order, count, loads))
        return NAN;
    size_t busiest = (count + BUSIEST_PART - 1) / BUSIEST_PART;
    double sum = 0;
    for (size_t i = count - busiest; i < count; i++)
        sum += loads[order[i]];
    return sum / (double)busiest;
}

double circg_i_map_congestion(struct gauge *gauge)
{
    const circg_shape pads = {.points = gauge->pad_points.at,
                              .point_count = gauge->pad_points.count};
    struct global_router *router =
        circg_i_global_open(&gauge->scratch, gauge->board, circg_i_shape_box(&pads));
    if (!router)
        return NAN;
    add_pads(gauge, router);
    add_wires(gauge, router);
    const struct bins *bins = circg_i_global_bins(router);
    const size_t count = (size_t)bins->columns * bins->rows;
    double *loads = ARRAY(&gauge->metrics->arena, double, count);
    struct global_totals totals;
    if (!loads || !circg_i_global_route(router, &totals))
        return NAN;
    for (size_t i = 0; i < count; i++) {
        const circg_point corner = {bins->origin.x + (int64_t)(i % bins->columns) * bins->size,
                                    bins->origin.y + (int64_t)(i / bins->columns) * bins->size};
        loads[i] = load_at(router, corner);
    }
    gauge->metrics->congestion =
        (circg_congestion){bins->origin, bins->size, bins->columns, bins->rows, loads};
    for (uint32_t part = 0; part < gauge->board->circuit->element_count; part++)
        circg_i_shares(gauge->metrics, FIGURE_CONGESTION)[part] =
            load_at(router, gauge->poses[part].at);
    return mean_of_busiest(&gauge->scratch, loads, count);
}
