/* The cheapest path for one wire, by A*. */
#include "route/global/router.h"

static struct step step_of(const struct global_router *router, uint32_t node)
{
    const uint32_t bin = node / router->layers;
    return (struct step){(uint8_t)(bin % router->bins.columns),
                         (uint8_t)(bin / router->bins.columns), (uint8_t)(node % router->layers)};
}

static void reach(struct global_router *router, const struct route *route, struct step step,
                  struct step previous, float cost)
{
    const uint32_t node = circg_i_node_at(router, step);
    struct visit *visit = &router->visits[node];
    if (visit->search == router->search && visit->cost <= cost)
        return;
    *visit = (struct visit){router->search, cost, previous};
    const float least_to_come = (float)circg_i_bins_between(step, route->ends[1]) +
                                (circg_i_reaches_end(route, 1, step.layer) ? 0 : VIA_COST);
    circg_i_queue_set(&router->queue, node, -(cost + least_to_come));
}

static void expand(struct global_router *router, const struct route *route, struct step at,
                   float cost)
{
    static const int8_t moves[4][2] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    for (size_t i = 0; i < COUNT_OF(moves); i++) {
        const struct step next = {(uint8_t)(at.column + moves[i][0]),
                                  (uint8_t)(at.row + moves[i][1]), at.layer};
        if (next.column >= router->bins.columns || next.row >= router->bins.rows)
            continue;
        /* Every path must enter the last bin, and its price would only widen the search. */
        const float price =
            circg_i_bins_between(next, route->ends[1]) == 0
                ? 1
                : circg_i_step_cost(router, &router->nodes[circg_i_node_at(router, next)],
                                    route->need, next.row != at.row);
        reach(router, route, next, at, cost + price);
    }
    for (uint8_t layer = 0; layer < router->layers; layer++)
        if (layer != at.layer)
            reach(router, route, (struct step){at.column, at.row, layer}, at, cost + VIA_COST);
}

static bool trace_back(struct global_router *router, struct route *route, struct step end)
{
    size_t count = 1;
    for (uint32_t node = circg_i_node_at(router, end); router->visits[node].cost > 0; count++)
        node = circg_i_node_at(router, router->visits[node].previous);
    if (!RESERVE(router->arena, router->steps, router->steps.count + count))
        return false;
    route->first_step = router->steps.count;
    route->step_count = count;
    router->steps.count += count;
    for (; count-- > 0; end = router->visits[circg_i_node_at(router, end)].previous)
        router->steps.at[route->first_step + count] = end;
    return true;
}

bool circg_i_route_by_maze(struct global_router *router, struct route *route)
{
    router->search++;
    circg_i_queue_clear(&router->queue);
    for (struct step start = {route->ends[0].column, route->ends[0].row, 0};
         start.layer < router->layers; start.layer++)
        if (circg_i_reaches_end(route, 0, start.layer))
            reach(router, route, start, start, 0);
    while (router->queue.count > 0 && router->visits_left-- > 0) {
        const uint32_t node = circg_i_queue_pop(&router->queue);
        const struct step at = step_of(router, node);
        if (circg_i_bins_between(at, route->ends[1]) == 0 &&
            circg_i_reaches_end(route, 1, at.layer))
            return trace_back(router, route, at);
        expand(router, route, at, router->visits[node].cost);
    }
    return false;
}
