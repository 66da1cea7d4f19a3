/* What changes on the lattice while nets are routed: the crowd, the history and the marks. */
#include "route/detail/router.h"

struct crowd_canvas {
    struct cell *cells;
    int32_t columns;
    uint8_t change;
};

static void paint_crowd(void *canvas, int32_t row, int32_t first, int32_t last)
{
    const struct crowd_canvas *crowd = canvas;
    struct cell *cells = crowd->cells + (size_t)row * (size_t)crowd->columns;
    const uint8_t change = crowd->change;
    for (int32_t i = first; i <= last; i++)
        cells[i].crowd += change;
}

/* The radius within which nodes must be avoided, so that no step between two others comes within
 * `reach` of the point. Around a node, only a diagonal step can. */
static int64_t reach_around(const struct raster *raster, circg_point at, int64_t reach)
{
    const double step = (double)raster->step;
    double nearest = (double)reach;
    if ((at.x - raster->origin.x) % raster->step == 0 &&
        (at.y - raster->origin.y) % raster->step == 0) {
        const double odd = 2 * floor(((double)reach / step * sqrt(2) - 1) / 2) + 1;
        nearest = odd * step / sqrt(2);
    }
    return circg_i_most(reach, circg_i_round(sqrt(nearest * nearest + step * step / 2)) + 1);
}

static void paint_trace(const struct router *router, const struct gauge *gauge,
                        const struct trace *trace, int64_t spacing, int change)
{
    const struct lattice *lattice = &router->lattice;
    struct crowd_canvas canvas = {.columns = lattice->raster.columns, .change = (uint8_t)change};
    const struct brush brush = {&lattice->raster, paint_crowd, &canvas};
    const int64_t reach = spacing - TOUCH_TOLERANCE / 2;
    const int64_t around =
        gauge->drill ? reach : reach_around(&lattice->raster, trace->ends[1], reach);
    const uint32_t first = trace->drill || gauge->drill ? 0 : trace->layer;
    const uint32_t last = trace->drill && !gauge->drill ? router->layer_count - 1 : first;
    for (uint32_t layer = first; layer <= last; layer++) {
        canvas.cells = gauge->cells + (size_t)layer * lattice->area;
        if (!trace->drill)
            circg_i_paint_segment(&brush, trace->ends[0], trace->ends[1], reach);
        if (trace->drill || around > reach)
            circg_i_paint_segment(&brush, trace->ends[1], trace->ends[1], around);
    }
}

static void paint_gauges(struct router *router, struct trace trace, uint32_t gauge, int change)
{
    for (size_t i = 0; i < router->gauges.count; i++)
        paint_trace(router, &router->gauges.at[i], &trace, router->gauges.at[i].spacings[gauge],
                    change);
}

void circg_i_paint_escapes(struct router *router, const struct net *net, int change)
{
    for (size_t i = 0; i < net->escapes.count; i++) {
        const circg_point at = net->escapes.at[i];
        paint_gauges(router, circg_i_trace_of_gauge(&router->gauges.at[net->via], at, at, 0),
                     net->via, change);
    }
}

void circg_i_paint_net(struct router *router, const struct net *net, int change)
{
    circg_i_paint_escapes(router, net, change);
    for (size_t i = 0; i < net->wires.count; i++) {
        const struct wire *wire = &net->wires.at[i];
        for (uint32_t k = 1; k < wire->count; k++) {
            const struct vertex *vertex = &wire->vertices[k];
            paint_gauges(router, circg_i_trace_between(router, net, vertex - 1, vertex),
                         vertex->gauge, change);
        }
    }
}

struct node_canvas {
    struct router *router;
    uint32_t layer;
    unsigned value;
};

static uint32_t layer_of_nodes(const struct router *router, const struct trace *trace)
{
    return trace->drill ? router->layer_count : trace->layer;
}

static void paint_mark(void *canvas, int32_t row, int32_t first, int32_t last)
{
    const struct node_canvas *marker = canvas;
    struct router *router = marker->router;
    const uint32_t start =
        circg_i_node_at(&router->lattice, (circg_point){first, row}, marker->layer);
    const uint32_t end = start + (uint32_t)(last - first) + 1;
    if (!PUSH(router->arena, router->marked, start) || !PUSH(router->arena, router->marked, end))
        return;
    for (uint32_t node = start; node < end; node++)
        router->lattice.nodes[node].marks |= (uint8_t)marker->value;
}

void circg_i_mark_near(struct router *router, const struct trace *trace, int64_t reach,
                       enum mark mark)
{
    struct node_canvas canvas = {router, layer_of_nodes(router, trace), mark};
    circg_i_paint_segment(&(struct brush){&router->lattice.raster, paint_mark, &canvas},
                          trace->ends[0], trace->ends[1], reach);
}

void circg_i_clear_marks(struct router *router)
{
    for (size_t i = 0; i + 1 < router->marked.count; i += 2)
        for (uint32_t node = router->marked.at[i]; node < router->marked.at[i + 1]; node++)
            router->lattice.nodes[node].marks = 0;
    router->marked.count = 0;
}

static void paint_history(void *canvas, int32_t row, int32_t first, int32_t last)
{
    const struct node_canvas *history = canvas;
    struct lattice *lattice = &history->router->lattice;
    for (int32_t i = first; i <= last; i++) {
        uint16_t *cost =
            &lattice->nodes[circg_i_node_at(lattice, (circg_point){i, row}, history->layer)]
                 .history;
        *cost = (uint16_t)circg_i_least(*cost + history->value, UINT16_MAX / 4);
    }
}

void circg_i_add_history(struct router *router, const struct trace *trace, circg_point at,
                         double cost)
{
    struct node_canvas canvas = {router, layer_of_nodes(router, trace),
                                 (unsigned)(cost * STEP_COST)};
    circg_i_paint_segment(&(struct brush){&router->lattice.raster, paint_history, &canvas}, at, at,
                          circg_i_most(router->pitch * 3 / 5, router->lattice.raster.step));
}

void circg_i_forget_history(struct router *router)
{
    struct lattice *lattice = &router->lattice;
    for (size_t i = 0; i < (size_t)lattice->area * (router->layer_count + 1); i++)
        lattice->nodes[i].history = 0;
}
