/* The handle that holds all figures. */
#include "metrics/metrics.h"
#include "constraints/constraints.h"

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

static circg_status take_measures(circg_context *ctx, struct gauge *gauge)
{
    circg_figure *figures = gauge->metrics->figures;
    memcpy(figures, blank_figures, sizeof blank_figures);
    uint32_t part_count = gauge->board->circuit->element_count;
    size_t share_count = (size_t)FIGURE_COUNT * part_count;
    gauge->metrics->shares = ARRAY(&gauge->metrics->arena, double, share_count);
    TRY(circg_i_arena_status(ctx, &gauge->metrics->arena));
    TRY(circg_i_span_nets(ctx, gauge));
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
    metrics->circuit = circg_i_circuit_retain(circg_i_original_of(board->circuit));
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
    circg_board *rewired = NULL;
    circg_roles *roles = NULL;
    circg_status status = placement ? CIRCG_OK : circg_placement_new(ctx, board, &unmoved);
    if (circg_i_swaps_pins(placement))
        status = circg_placement_apply(ctx, placement, &rewired);
    board = rewired ? rewired : board;
    if (status == CIRCG_OK)
        status = circg_i_find_board_roles(ctx, board, rules, &roles);
    if (status == CIRCG_OK)
        status = measure(ctx, board, (placement ? placement : unmoved)->poses, roles, out);
    circg_roles_free(roles);
    circg_board_free(rewired);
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
