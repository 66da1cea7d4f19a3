/* The ratsnest, its lengths and crossings, and the handle that holds all figures. */
#include "board/metrics.h"

#include "geometry/grid.h"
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

static bool gather_pads(struct survey *survey)
{
    struct arena *arena = &survey->scratch;
    const circg_circuit *circuit = survey->board->circuit;
    index_vector nets = {0};
    for (uint32_t index = 0; index < circuit->element_count; index++) {
        const struct part *part = &survey->board->parts[index];
        struct transform transform = circg_i_transform_of(&survey->poses[index]);
        for (size_t i = 0; i < part->pads.count; i++) {
            const struct pad *pad = &part->pads.at[i];
            /* The shapes of one pad follow each other, and count once. */
            bool repeats = i > 0 && pad->net == pad[-1].net && pad->at.x == pad[-1].at.x &&
                           pad->at.y == pad[-1].at.y;
            if (pad->net == CIRCG_NONE || repeats)
                continue;
            PUSH(arena, survey->pad_points, circg_i_transform(&transform, pad->at));
            PUSH(arena, survey->pad_parts, index);
            PUSH(arena, nets, pad->net);
        }
    }
    return arena->failure == CIRCG_OK &&
           circg_i_fill_buckets(arena, nets.at, nets.count, circuit->net_count, &survey->net_pads);
}

static void span_net(struct survey *survey, struct arena *arena, uint32_t net)
{
    circg_metrics *metrics = survey->metrics;
    const uint32_t *pads = circg_i_bucket(&survey->net_pads, net);
    size_t count = circg_i_bucket_size(&survey->net_pads, net);
    circg_point *points = ARRAY(arena, circg_point, count);
    uint32_t *ends = ARRAY(arena, uint32_t, 2 * count);
    for (size_t i = 0; points && i < count; i++)
        points[i] = survey->pad_points.at[pads[i]];
    if (!points || !ends || !circg_i_spanning_tree(arena, points, count, ends))
        return;
    bool on_rail = circg_i_is_power(survey->roles, net);
    for (const uint32_t *edge = ends; edge < ends + 2 * (count - 1); edge += 2) {
        double length = circg_i_distance(points[edge[0]], points[edge[1]]) / CIRCG_MM;
        metrics->figures[FIGURE_TOTAL_LENGTH].value += length;
        metrics->figures[FIGURE_SIGNAL_LENGTH].value += on_rail ? 0 : length;
        if (length > 0)
            PUSH(&metrics->arena, metrics->ratsnest,
                 (circg_airwire){points[edge[0]], points[edge[1]],
                                 survey->pad_parts.at[pads[edge[0]]],
                                 survey->pad_parts.at[pads[edge[1]]], net, on_rail});
    }
}

static circg_status span_nets(circg_context *ctx, struct survey *survey)
{
    for (uint32_t net = 0; net < survey->board->circuit->net_count; net++) {
        if (circg_i_bucket_size(&survey->net_pads, net) < 2)
            continue;
        if (circg_i_canceled(ctx))
            return circg_i_fail(ctx, CIRCG_ERR_CANCELED, "canceled");
        struct arena arena = circg_i_arena_open(ctx);
        span_net(survey, &arena, net);
        circg_status status = circg_i_arena_status(ctx, &arena);
        circg_i_arena_close(&arena);
        TRY(status);
    }
    return circg_i_arena_status(ctx, &survey->metrics->arena);
}

struct crossing_count {
    const circg_airwire *wires;
    const circg_airwire *wire;
    uint64_t count;
};

static bool count_crossing(void *visitor, uint32_t item)
{
    struct crossing_count *crossings = visitor;
    const circg_airwire *other = &crossings->wires[item];
    crossings->count += xy_segments_cross(xy_of(crossings->wire->from), xy_of(crossings->wire->to),
                                          xy_of(other->from), xy_of(other->to));
    return true;
}

static circg_status count_crossings(circg_context *ctx, struct survey *survey)
{
    circg_metrics *metrics = survey->metrics;
    circg_shape pads = {.points = survey->pad_points.at, .point_count = survey->pad_points.count};
    struct grid grid;
    if (!circg_i_grid_init(&survey->scratch, &grid, circg_i_shape_box(&pads),
                           metrics->ratsnest.count))
        return circg_i_arena_status(ctx, &survey->scratch);
    struct crossing_count crossings = {.wires = metrics->ratsnest.at};
    for (uint32_t i = 0; i < metrics->ratsnest.count; i++) {
        crossings.wire = &metrics->ratsnest.at[i];
        if (crossings.wire->on_rail)
            continue;
        if (circg_i_canceled(ctx))
            return circg_i_fail(ctx, CIRCG_ERR_CANCELED, "canceled");
        struct box box =
            circg_i_box_with(circg_i_box_of_point(crossings.wire->from), crossings.wire->to);
        circg_i_grid_search(&grid, box, count_crossing, &crossings);
        circg_i_grid_insert(&grid, i, box);
    }
    metrics->figures[FIGURE_CROSSINGS].value = (double)crossings.count;
    return CIRCG_OK;
}

static circg_status run_survey(circg_context *ctx, struct survey *survey)
{
    circg_figure *figures = survey->metrics->figures;
    memcpy(figures, blank_figures, sizeof blank_figures);
    if (!gather_pads(survey))
        return circg_i_arena_status(ctx, &survey->scratch);
    TRY(span_nets(ctx, survey));
    TRY(count_crossings(ctx, survey));
    figures[FIGURE_DECOUPLING].value = circg_i_decoupling_distance(survey);
    figures[FIGURE_ALIGNED].value = circg_i_aligned_share(survey);
    figures[FIGURE_CONGESTION].value = circg_i_map_congestion(survey);
    for (uint32_t part = 0; part < survey->board->circuit->element_count; part++)
        figures[FIGURE_FRONT_PARTS + survey->poses[part].side].value++;
    TRY(circg_i_arena_status(ctx, &survey->scratch));
    return circg_i_arena_status(ctx, &survey->metrics->arena);
}

circg_status circg_i_measure(circg_context *ctx, const circg_board *board, const circg_pose *poses,
                             const circg_roles *roles, circg_metrics **out)
{
    circg_status status = CIRCG_OK;
    circg_metrics *metrics = circg_i_handle_new(ctx, sizeof *metrics, &status);
    if (!metrics)
        return status;
    metrics->circuit = circg_i_circuit_retain(board->circuit);
    struct survey survey = {.scratch = circg_i_arena_open(ctx),
                            .board = board,
                            .poses = poses,
                            .roles = roles,
                            .metrics = metrics};
    status = run_survey(ctx, &survey);
    circg_i_arena_close(&survey.scratch);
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
    REQUIRE(ctx, board && out && (!placement || placement->board == board));
    circg_placement *unmoved = NULL;
    circg_roles *roles = NULL;
    circg_status status = placement ? CIRCG_OK : circg_placement_new(ctx, board, &unmoved);
    if (status == CIRCG_OK)
        status = circg_roles_find(ctx, board->circuit, rules, &roles);
    if (status == CIRCG_OK)
        status = circg_i_measure(ctx, board, (placement ? placement : unmoved)->poses, roles, out);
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
