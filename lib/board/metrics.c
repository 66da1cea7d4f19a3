/* The ratsnest, its lengths and crossings, and the handle that holds all figures. */
#include "board/metrics.h"
#include "board/constraints.h"

#include "geometry/nearest.h"
#include "geometry/plane.h"

#include <string.h>

static const circg_figure blank_figures[FIGURE_COUNT] = {
    [FIGURE_SIGNAL_LENGTH] = {"signal_mm", "Signal length (mm)", 0},
    [FIGURE_TOTAL_LENGTH] = {"total_mm", "Total length (mm)", 0},
    [FIGURE_CROSSINGS] = {"crossings", "Signal crossings", 0},
    [FIGURE_DECOUPLING] = {"decap_mm", "Decoupling distance (mm)", 0},
    [FIGURE_ALIGNED] = {"aligned", "Aligned share", 0},
    [FIGURE_CONGESTION] = {"congestion", "Congestion", 0},
    [FIGURE_FRONT_PARTS] = {"front_parts", "Parts on the front", 0},
    [FIGURE_BACK_PARTS] = {"back_parts", "Parts on the back", 0},
};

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
        if (length > 0)
            PUSH(&metrics->arena, metrics->ratsnest, wire);
    }
}

static circg_status span_nets(circg_context *ctx, struct gauge *gauge)
{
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

static circg_status take_measures(circg_context *ctx, struct gauge *gauge)
{
    circg_figure *figures = gauge->metrics->figures;
    memcpy(figures, blank_figures, sizeof blank_figures);
    uint32_t part_count = gauge->board->circuit->element_count;
    gauge->metrics->shares =
        ARRAY(&gauge->metrics->arena, double, (size_t)FIGURE_COUNT *part_count);
    TRY(circg_i_arena_status(ctx, &gauge->metrics->arena));
    if (!gather_pads(gauge))
        return circg_i_arena_status(ctx, &gauge->scratch);
    TRY(span_nets(ctx, gauge));
    TRY(circg_i_count_crossings(ctx, gauge));
    figures[FIGURE_DECOUPLING].value = circg_i_decoupling_distance(gauge);
    figures[FIGURE_ALIGNED].value = circg_i_aligned_share(gauge);
    figures[FIGURE_CONGESTION].value = circg_i_map_congestion(gauge);
    for (uint32_t part = 0; part < part_count; part++) {
        enum figure side = FIGURE_FRONT_PARTS + gauge->poses[part].side;
        figures[side].value++;
        circg_i_shares(gauge->metrics, side)[part] = 1;
    }
    TRY(circg_i_arena_status(ctx, &gauge->scratch));
    return circg_i_arena_status(ctx, &gauge->metrics->arena);
}

static circg_status measure(circg_context *ctx, const circg_board *board, const circg_pose *poses,
                            const circg_roles *roles, circg_metrics **out)
{
    circg_status status = CIRCG_OK;
    circg_metrics *metrics = circg_i_handle_new(ctx, sizeof *metrics, &status);
    if (!metrics)
        return status;
    metrics->circuit = circg_i_circuit_retain(board->circuit);
    struct gauge gauge = {.scratch = circg_i_arena_open_cancelable(ctx),
                          .board = board,
                          .poses = poses,
                          .roles = roles,
                          .metrics = metrics};
    status = take_measures(ctx, &gauge);
    circg_i_arena_close(&gauge.scratch);
    if (status == CIRCG_OK)
        *out = metrics;
    else
        circg_metrics_free(metrics);
    return status;
}

circg_status circg_measure(circg_context *ctx, const circg_board *board,
                           const circg_placement *placement, const struct circg_rules *rules,
                           circg_metrics **out)
{
    REQUIRE(ctx, board && out);
    REQUIRE_THAT(ctx, !placement || placement->board == board,
                 "the placement is for another board");
    circg_placement *unmoved = NULL;
    circg_roles *roles = NULL;
    circg_status status = placement ? CIRCG_OK : circg_placement_new(ctx, board, &unmoved);
    if (status == CIRCG_OK)
        status = circg_i_find_board_roles(ctx, board, rules, &roles);
    if (status == CIRCG_OK)
        status = measure(ctx, board, (placement ? placement : unmoved)->poses, roles, out);
    circg_roles_free(roles);
    circg_placement_free(unmoved);
    return status;
}

void circg_metrics_free(circg_metrics *metrics)
{
    if (!metrics)
        return;
    circg_circuit_free(metrics->circuit);
    circg_i_arena_close(&metrics->arena);
}

circg_status circg_metrics_figures(circg_context *ctx, const circg_metrics *metrics,
                                   const circg_figure **out, size_t *count)
{
    REQUIRE(ctx, metrics && out && count);
    *out = metrics->figures;
    *count = FIGURE_COUNT;
    return CIRCG_OK;
}

circg_status circg_metrics_ratsnest(circg_context *ctx, const circg_metrics *metrics,
                                    const circg_airwire **out, size_t *count)
{
    REQUIRE(ctx, metrics && out && count);
    *out = metrics->ratsnest.at;
    *count = metrics->ratsnest.count;
    return CIRCG_OK;
}

circg_status circg_metrics_congestion(circg_context *ctx, const circg_metrics *metrics,
                                      const circg_congestion **out)
{
    REQUIRE(ctx, metrics && out);
    *out = &metrics->congestion;
    return CIRCG_OK;
}
