/* Whether a placement is legal, and how good it is. Both work on any placement, made by anyone. */
#ifndef CIRCGRAPH_CHECK_H
#define CIRCGRAPH_CHECK_H

#include <circgraph/placement.h>
#include <circgraph/roles.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What the legality checker found. */
typedef struct circg_verdict circg_verdict;

/** Figures of merit, with the ratsnest and the congestion map that they come from. */
typedef struct circg_metrics circg_metrics;

/** One figure. It is NaN where the board has nothing to measure. */
typedef struct circg_figure {
    const char *name;  /**< For programs, such as "signal_mm". */
    const char *label; /**< For people, such as "signal length (mm)". */
    double value;
} circg_figure;

/** One edge of a net's shortest spanning tree over its pads' centers. */
typedef struct circg_airwire {
    circg_point from;
    circg_point to;
    uint32_t from_part;
    uint32_t to_part;
    uint32_t net;
    uint32_t on_rail; /**< 1 for a power or ground net, 0 for a signal. */
} circg_airwire;

/** Square cells over the board. A load is the track length that a cell is expected to need,
 * divided by the length that fits into it on all layers. */
typedef struct circg_congestion {
    circg_point origin; /**< The top left corner. */
    int64_t cell_size;
    uint32_t columns;
    uint32_t rows;
    const double *loads; /**< Row by row. */
} circg_congestion;

/** As circg_roles_find(), with the parts where the board has them, or `placement` if that is not
 * NULL. A capacitor then serves the pin that it lies at there. */
CIRCG_API circg_status circg_board_roles(circg_context *ctx, const circg_board *board,
                                         const circg_placement *placement, const circg_rules *rules,
                                         circg_roles **out);

/** Check a board's parts, where they are or where `placement` puts them, against every hard rule.
 *
 * `placement`, `rules` and `baseline` may be NULL. `baseline` is an earlier state of the board:
 * what it has too is only a warning, as is whatever concerns held parts alone. With no
 * `placement`, being routed is no such excuse. An illegal
 * placement is not an error: the call succeeds, and the verdict has violations.
 * Errors: CIRCG_ERR_INPUT if the outline is missing or open.
 * Complexity: near-linear in the number of pads and tracks. */
CIRCG_API circg_status circg_check(circg_context *ctx, const circg_board *board,
                                   const circg_placement *placement, const circg_rules *rules,
                                   const circg_board *baseline, circg_verdict **out);

/** Check as circg_check() does, and also the tracks and vias: against each other, the keep-outs,
 * the edge and the board's least sizes. Find the connections that are open; zones count as they
 * will be filled. `baseline` excuses no fault of these kinds. */
CIRCG_API circg_status circg_check_copper(circg_context *ctx, const circg_board *board,
                                          const circg_rules *rules, const circg_board *baseline,
                                          circg_verdict **out);

/** Borrow a finding of the kind "open" for each connection that circg_check_copper() found to be
 * missing. A verdict of circg_check() has none. */
CIRCG_API circg_status circg_verdict_open(circg_context *ctx, const circg_verdict *verdict,
                                          const circg_finding **out, size_t *count);

/** Release a verdict. */
CIRCG_API void circg_verdict_free(circg_verdict *verdict);

/** Borrow the violations. The placement is legal if there are none. Their kinds are "overlap",
 * "spacing", "pad_under_body", "clearance", "hole", "track", "keepout", "mask", "disallowed",
 * "size", "off_board", "edge_clearance", "region", "height", "edge", "held", "side", "angle",
 * "near", "group", "away", "row", "grid" and "at". */
CIRCG_API circg_status circg_verdict_violations(circg_context *ctx, const circg_verdict *verdict,
                                                const circg_finding **out, size_t *count);

/** Borrow the findings that are not the placement's fault. They have the same kinds. */
CIRCG_API circg_status circg_verdict_warnings(circg_context *ctx, const circg_verdict *verdict,
                                              const circg_finding **out, size_t *count);

/** Borrow what the verdict does not vouch for, and a person should check. The kinds are
 * "unread_rule", for each design rule of the board's project that was not read, and
 * "straight_line", if nets are kept apart by class or by rule. A note names no part. */
CIRCG_API circg_status circg_verdict_notes(circg_context *ctx, const circg_verdict *verdict,
                                           const circg_finding **out, size_t *count);

/** Measure a board's parts, where they are or where `placement` puts them.
 *
 * `placement` and `rules` may be NULL; the rules can say which nets are rails.
 * Complexity: near-linear in the pads, plus the pairs of airwires that overlap along one axis. */
CIRCG_API circg_status circg_measure(circg_context *ctx, const circg_board *board,
                                     const circg_placement *placement, const circg_rules *rules,
                                     circg_metrics **out);

/** Release metrics. */
CIRCG_API void circg_metrics_free(circg_metrics *metrics);

/** Borrow the figures, always in one order: "signal_mm", "total_mm", "crossings", "decap_mm",
 * "aligned", "congestion", "front_parts" and "back_parts". Later releases may add more. */
CIRCG_API circg_status circg_metrics_figures(circg_context *ctx, const circg_metrics *metrics,
                                             const circg_figure **out, size_t *count);

/** Borrow the ratsnest, net by net. */
CIRCG_API circg_status circg_metrics_ratsnest(circg_context *ctx, const circg_metrics *metrics,
                                              const circg_airwire **out, size_t *count);

/** Borrow the congestion map. */
CIRCG_API circg_status circg_metrics_congestion(circg_context *ctx, const circg_metrics *metrics,
                                                const circg_congestion **out);

#ifdef __cplusplus
}
#endif

#endif
