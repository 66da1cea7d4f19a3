/* Counting the crossings of the signals' airwires.
 *
 * In a heap of parts most pairs of wires are near each other, so no index can rule many out. A
 * sweep tries each wire against those that start before it ends, in a loop that has no branch. */
#include "core/sort.h"
#include "geometry/box.h"
#include "geometry/plane.h"
#include "metrics/metrics.h"

/* The wires in the order of their starts, with the sweep along x. */
struct sweep {
    size_t count;
    uint32_t *wires; /* In the ratsnest. */
    double *start_x;
    double *start_y;
    double *end_x;
    double *end_y;
    double *crossings;
};

/* Fewer wires overlap along the axis on which they take the lesser share of their extent. */
static bool sweeps_along_y(const circg_metrics *metrics)
{
    struct box extent = circg_i_empty_box();
    struct xy lengths = {0, 0};
    for (size_t i = 0; i < metrics->ratsnest.count; i++) {
        const circg_airwire *wire = &metrics->ratsnest.at[i];
        if (wire->on_rail)
            continue;
        extent = circg_i_box_with(circg_i_box_with(extent, wire->from), wire->to);
        lengths.x += fabs((double)(wire->to.x - wire->from.x));
        lengths.y += fabs((double)(wire->to.y - wire->from.y));
    }
    return !circg_i_box_is_empty(extent) &&
           (lengths.y + 1) / (double)(extent.bottom - extent.top + 1) <
               (lengths.x + 1) / (double)(extent.right - extent.left + 1);
}

static struct xy seen_along(circg_point point, bool along_y)
{
    return xy_of(along_y ? (circg_point){point.y, point.x} : point);
}

static bool line_up(struct arena *arena, const circg_metrics *metrics, struct sweep *sweep)
{
    const circg_airwire *wires = metrics->ratsnest.at;
    size_t total = metrics->ratsnest.count;
    *sweep = (struct sweep){.wires = ARRAY(arena, uint32_t, total),
                            .start_x = ARRAY(arena, double, total),
                            .start_y = ARRAY(arena, double, total),
                            .end_x = ARRAY(arena, double, total),
                            .end_y = ARRAY(arena, double, total),
                            .crossings = ARRAY(arena, double, total)};
    double *starts = ARRAY(arena, double, total);
    if (arena->failure != CIRCG_OK)
        return false;
    bool along_y = sweeps_along_y(metrics);
    for (uint32_t i = 0; i < total; i++) {
        starts[i] = fmin(seen_along(wires[i].from, along_y).x, seen_along(wires[i].to, along_y).x);
        if (!wires[i].on_rail)
            sweep->wires[sweep->count++] = i;
    }
    if (!circg_i_sort_by_key(arena, sweep->wires, sweep->count, starts))
        return false;
    for (size_t i = 0; i < sweep->count; i++) {
        struct xy ends[2] = {seen_along(wires[sweep->wires[i]].from, along_y),
                             seen_along(wires[sweep->wires[i]].to, along_y)};
        bool backward = ends[1].x < ends[0].x;
        sweep->start_x[i] = ends[backward].x;
        sweep->start_y[i] = ends[backward].y;
        sweep->end_x[i] = ends[!backward].x;
        sweep->end_y[i] = ends[!backward].y;
    }
    return true;
}

/* The first later wire that starts where this one ends, or beyond. */
static size_t first_beyond(const struct sweep *sweep, size_t wire)
{
    size_t low = wire + 1;
    for (size_t high = sweep->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (sweep->start_x[middle] < sweep->end_x[wire])
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Two wires cross if the ends of each lie on different sides of the other. */
static void cross_later_wires(const struct sweep *sweep, size_t wire, double *restrict crossings)
{
    struct xy start = {sweep->start_x[wire], sweep->start_y[wire]};
    struct xy end = {sweep->end_x[wire], sweep->end_y[wire]};
    double found = 0;
    for (size_t other = wire + 1, beyond = first_beyond(sweep, wire); other < beyond; other++) {
        struct xy from = {sweep->start_x[other], sweep->start_y[other]};
        struct xy to = {sweep->end_x[other], sweep->end_y[other]};
        double of_other = xy_turn(start, end, from) * xy_turn(start, end, to);
        double of_this = xy_turn(from, to, start) * xy_turn(from, to, end);
        double crosses = (of_other > of_this ? of_other : of_this) < 0 ? 1 : 0;
        crossings[other] += crosses;
        found += crosses;
    }
    crossings[wire] += found;
}

circg_status circg_i_count_crossings(circg_context *ctx, struct gauge *gauge)
{
    circg_metrics *metrics = gauge->metrics;
    struct sweep sweep;
    if (!line_up(&gauge->scratch, metrics, &sweep))
        return circg_i_arena_status(ctx, &gauge->scratch);
    for (size_t i = 0; i < sweep.count; i++) {
        TRY(circg_i_cancel_status(ctx));
        cross_later_wires(&sweep, i, sweep.crossings);
        circg_i_add_to_figure(metrics, FIGURE_CROSSINGS, &metrics->ratsnest.at[sweep.wires[i]],
                              sweep.crossings[i] / 2);
    }
    return CIRCG_OK;
}
