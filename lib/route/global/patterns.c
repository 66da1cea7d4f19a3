/* Routes of two or three straight legs, each on the layer that suits it best. */
#include "route/global/router.h"

#include <float.h>

enum { LEGS = 3, MOST_Z_PLACES = 3 };

/* A Z is tried only if the best L costs more than this for each bin. */
#define CROWDED_COST 2.0F

/* Leg i goes to corner i, on that corner's layer. A leg may have no length. */
struct pattern {
    struct step corners[LEGS];
    float cost;
};

static int sign_of(int number)
{
    return (number > 0) - (number < 0);
}

static struct step step_toward(struct step from, struct step to)
{
    return (struct step){(uint8_t)(from.column + sign_of(to.column - from.column)),
                         (uint8_t)(from.row + sign_of(to.row - from.row)), from.layer};
}

static void add_leg_costs(const struct global_router *router, const struct route *route,
                          struct step from, struct step to, float *costs)
{
    const bool along_y = from.row != to.row;
    from.layer = 0;
    const struct node *nodes = router->nodes + circg_i_node_at(router, from);
    const ptrdiff_t stride = router->nodes + circg_i_node_at(router, step_toward(from, to)) - nodes;
    for (int left = circg_i_bins_between(from, to); left > 0; left--) {
        nodes += stride;
        for (uint32_t layer = 0; layer < router->layers; layer++)
            costs[layer] += circg_i_step_cost(router, &nodes[layer], route->need, along_y);
    }
}

static uint8_t cheapest_layer(const struct global_router *router, const float *costs)
{
    uint8_t best = 0;
    for (uint8_t layer = 1; layer < router->layers; layer++)
        best = costs[layer] < costs[best] ? layer : best;
    return best;
}

/* Chooses the layers for the legs through two corners, and keeps the result if it is the best. */
static void try_corners(const struct global_router *router, const struct route *route,
                        struct step first, struct step second, struct pattern *best)
{
    struct pattern tried = {.corners = {first, second, route->ends[1]}};
    float costs[MOST_ROUTED_LAYERS] = {0};
    uint8_t layers_before[LEGS][MOST_ROUTED_LAYERS] = {{0}};
    for (uint32_t layer = 0; layer < router->layers; layer++)
        costs[layer] = circg_i_reaches_end(route, 0, layer) ? 0 : VIA_COST;
    for (size_t leg = 0; leg < LEGS; leg++) {
        const uint8_t cheapest = cheapest_layer(router, costs);
        for (uint8_t layer = 0; layer < router->layers; layer++) {
            const bool changes = costs[cheapest] + VIA_COST < costs[layer];
            layers_before[leg][layer] = changes ? cheapest : layer;
            costs[layer] = changes ? costs[cheapest] + VIA_COST : costs[layer];
        }
        add_leg_costs(router, route, leg ? tried.corners[leg - 1] : route->ends[0],
                      tried.corners[leg], costs);
    }
    for (uint32_t layer = 0; layer < router->layers; layer++)
        costs[layer] += circg_i_reaches_end(route, 1, layer) ? 0 : VIA_COST;
    uint8_t layer = cheapest_layer(router, costs);
    tried.cost = costs[layer];
    for (size_t leg = LEGS; leg-- > 0; layer = layers_before[leg][layer])
        tried.corners[leg].layer = layer;
    if (tried.cost < best->cost)
        *best = tried;
}

static void try_zs(const struct global_router *router, const struct route *route,
                   struct pattern *best)
{
    const struct step from = route->ends[0];
    const struct step to = route->ends[1];
    const int columns = (int)circg_i_least(abs(to.column - from.column), MOST_Z_PLACES + 1);
    const int rows = (int)circg_i_least(abs(to.row - from.row), MOST_Z_PLACES + 1);
    for (int i = 1; i < columns; i++) {
        const uint8_t column = (uint8_t)(from.column + (to.column - from.column) * i / columns);
        try_corners(router, route, (struct step){column, from.row, 0},
                    (struct step){column, to.row, 0}, best);
    }
    for (int i = 1; i < rows; i++) {
        const uint8_t row = (uint8_t)(from.row + (to.row - from.row) * i / rows);
        try_corners(router, route, (struct step){from.column, row, 0},
                    (struct step){to.column, row, 0}, best);
    }
}

static bool write_steps(struct global_router *router, struct route *route,
                        const struct pattern *pattern)
{
    const size_t most = (size_t)circg_i_bins_between(route->ends[0], route->ends[1]) + LEGS + 2;
    if (!RESERVE(router->arena, router->steps, router->steps.count + most))
        return false;
    struct step *steps = router->steps.at + router->steps.count;
    struct step at = route->ends[0];
    size_t count = 0;
    at.layer = route->any_layer[0] ? pattern->corners[0].layer : at.layer;
    steps[count++] = at;
    for (const struct step *corner = pattern->corners; corner < pattern->corners + LEGS; corner++) {
        if (at.layer != corner->layer) {
            at.layer = corner->layer;
            steps[count++] = at;
        }
        while (circg_i_bins_between(at, *corner) > 0)
            steps[count++] = at = step_toward(at, *corner);
    }
    if (!circg_i_reaches_end(route, 1, at.layer))
        steps[count++] = route->ends[1];
    route->first_step = router->steps.count;
    route->step_count = count;
    router->steps.count += count;
    return true;
}

bool circg_i_route_by_pattern(struct global_router *router, struct route *route)
{
    const struct step from = route->ends[0];
    const struct step to = route->ends[1];
    struct pattern best = {.cost = FLT_MAX};
    try_corners(router, route, (struct step){to.column, from.row, 0}, to, &best);
    if (from.column != to.column && from.row != to.row) {
        try_corners(router, route, (struct step){from.column, to.row, 0}, to, &best);
        if (best.cost > CROWDED_COST * (float)circg_i_bins_between(from, to))
            try_zs(router, route, &best);
    }
    return write_steps(router, route, &best);
}
