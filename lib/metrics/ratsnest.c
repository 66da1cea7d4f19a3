/* The ratsnest, and its lengths. */
#include "geometry/nearest.h"
#include "geometry/shape.h"
#include "metrics/metrics.h"

static bool gather_pads(struct gauge *gauge)
{
    struct arena *arena = &gauge->scratch;
    const circg_circuit *circuit = gauge->board->circuit;
    index_vector nets = {0};
    for (uint32_t index = 0; index < circuit->element_count; index++) {
        const struct part *part = &gauge->board->parts[index];
        struct transform transform = circg_i_transform_of(&gauge->poses[index]);
        for (size_t i = 0; i < part->pads.count; i++) {
            const struct pad *pad = &part->pads.at[i];
            /* The shapes of one pad follow each other, and count once. */
            bool repeats = i > 0 && pad->net == pad[-1].net && pad->at.x == pad[-1].at.x &&
                           pad->at.y == pad[-1].at.y;
            if (pad->net == CIRCG_NONE || repeats)
                continue;
            PUSH(arena, gauge->pad_points, circg_i_transform(&transform, pad->at));
            PUSH(arena, gauge->pad_parts, index);
            PUSH(arena, gauge->pad_sides,
                 circg_i_sides_on_board(pad->sides, gauge->poses[index].side));
            PUSH(arena, nets, pad->net);
        }
    }
    return arena->failure == CIRCG_OK &&
           circg_i_fill_buckets(arena, nets.at, nets.count, circuit->net_count, &gauge->net_pads);
}

void circg_i_add_to_figure(circg_metrics *metrics, enum figure figure, const circg_airwire *wire,
                           double amount)
{
    metrics->figures[figure].value += amount;
    circg_i_shares(metrics, figure)[wire->from_part] += amount;
    circg_i_shares(metrics, figure)[wire->to_part] += amount;
}

static void span_net(struct gauge *gauge, struct arena *arena, uint32_t net)
{
    circg_metrics *metrics = gauge->metrics;
    const uint32_t *pads = circg_i_bucket(&gauge->net_pads, net);
    size_t count = circg_i_bucket_size(&gauge->net_pads, net);
    circg_point *points = ARRAY(arena, circg_point, count);
    uint32_t *ends = ARRAY(arena, uint32_t, 2 * count);
    for (size_t i = 0; points && i < count; i++)
        points[i] = gauge->pad_points.at[pads[i]];
    if (!points || !ends || !circg_i_spanning_tree(arena, points, count, ends))
        return;
    bool on_rail = circg_i_is_power(gauge->roles, net);
    for (const uint32_t *edge = ends; edge < ends + 2 * (count - 1); edge += 2) {
        circg_airwire wire = {points[edge[0]],
                              points[edge[1]],
                              gauge->pad_parts.at[pads[edge[0]]],
                              gauge->pad_parts.at[pads[edge[1]]],
                              net,
                              on_rail};
        double length = circg_i_distance(wire.from, wire.to) / CIRCG_MM;
        circg_i_add_to_figure(metrics, FIGURE_TOTAL_LENGTH, &wire, length);
        circg_i_add_to_figure(metrics, FIGURE_SIGNAL_LENGTH, &wire, on_rail ? 0 : length);
        if (length > 0 && PUSH(&gauge->scratch, gauge->wire_pads, pads[edge[0]]) &&
            PUSH(&gauge->scratch, gauge->wire_pads, pads[edge[1]]))
            PUSH(&metrics->arena, metrics->ratsnest, wire);
    }
}

circg_status circg_i_span_nets(circg_context *ctx, struct gauge *gauge)
{
    if (!gather_pads(gauge))
        return circg_i_arena_status(ctx, &gauge->scratch);
    for (uint32_t net = 0; net < gauge->board->circuit->net_count; net++) {
        if (circg_i_bucket_size(&gauge->net_pads, net) < 2)
            continue;
        TRY(circg_i_cancel_status(ctx));
        struct arena arena = circg_i_arena_open_cancelable(ctx);
        span_net(gauge, &arena, net);
        circg_status status = circg_i_arena_status(ctx, &arena);
        circg_i_arena_close(&arena);
        TRY(status);
    }
    return circg_i_arena_status(ctx, &gauge->metrics->arena);
}
