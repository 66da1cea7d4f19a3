/* Pictures of a board or a netlist: a plain SVG, or one self-contained HTML page. */
#ifndef CIRCGRAPH_REPORT_H
#define CIRCGRAPH_REPORT_H

#include <circgraph/check.h>
#include <circgraph/hierarchy.h>
#include <circgraph/route.h>
#include <circgraph/typing.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Collects results for one picture or page. It computes none itself, and copies what it is given,
 * all of which must be about its circuit. */
typedef struct circg_report circg_report;

/** Make an empty report on a circuit. `title` may be NULL.
 * Errors: CIRCG_ERR_LIMIT for more than 200,000 elements. */
CIRCG_API circg_status circg_report_new(circg_context *ctx, const circg_circuit *circuit,
                                        const char *title, circg_report **out);

/** Release a report. */
CIRCG_API void circg_report_free(circg_report *report);

/** Show a board as it is. `metrics`, which may be NULL, give the figures, the ratsnest and the
 * congestion map. A report takes one board. */
CIRCG_API circg_status circg_report_add_board(circg_context *ctx, circg_report *report,
                                              const circg_board *board,
                                              const circg_metrics *metrics);

/** Show the board after a placement, with its held parts, missed needs and score. With a board
 * too, the two are "before" and "after". `metrics` may be NULL. A report takes one placement. */
CIRCG_API circg_status circg_report_add_placement(circg_context *ctx, circg_report *report,
                                                  const circg_placement *placement,
                                                  const circg_metrics *metrics);

/** Add one of several placements that are shown side by side, each with its figures. The page opens
 * with them, and the picture shows nothing else. `metrics` and `routing` may be NULL. */
CIRCG_API circg_status circg_report_add_candidate(circg_context *ctx, circg_report *report,
                                                  const circg_placement *placement,
                                                  const circg_metrics *metrics,
                                                  const circg_routing *routing);

/** List a verdict's violations and warnings, and the parts that the checker took as held. */
CIRCG_API circg_status circg_report_add_verdict(circg_context *ctx, circg_report *report,
                                                const circg_verdict *verdict);

/** Offer the coloring "group". With no board, the report draws the groups along the signal path.
 * A report takes one set of groups. */
CIRCG_API circg_status circg_report_add_groups(circg_context *ctx, circg_report *report,
                                               const circg_groups *groups);

/** Offer the colorings "class", by the first class that has a part, and "copy", by its instance. */
CIRCG_API circg_status circg_report_add_classes(circg_context *ctx, circg_report *report,
                                                const circg_classes *classes);

/** Offer the colorings "functional block", "array" and "cell", and list the tree on the page. */
CIRCG_API circg_status circg_report_add_hierarchy(circg_context *ctx, circg_report *report,
                                                  const circg_hierarchy *hierarchy);

/** Offer a coloring of your own, such as "block". `sets` has a number below `count`, or CIRCG_NONE,
 * for each of the `count` elements. The legend gives a set's number and its part with the most
 * pins. The colorings "sheet" and "board group" are offered wherever there are such. */
CIRCG_API circg_status circg_report_add_coloring(circg_context *ctx, circg_report *report,
                                                 const char *name, const uint32_t *sets,
                                                 size_t count);

/** Write the report.
 *
 * Options: `format`, "html" (the default) or "svg"; `color`, the name of the coloring to show, by
 *   default the first that was added, or "none".
 * Errors: CIRCG_ERR_ARGUMENT if it has neither board, placement nor groups. */
CIRCG_API circg_status circg_report_write(circg_context *ctx, const circg_report *report,
                                          const circg_options *options, circg_buffer **out);

#ifdef __cplusplus
}
#endif

#endif
