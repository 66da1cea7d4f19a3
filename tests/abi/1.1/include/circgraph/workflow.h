/* Calls that join several modules as the command does, so that each host gets the same result. */
#ifndef CIRCGRAPH_WORKFLOW_H
#define CIRCGRAPH_WORKFLOW_H

#include <circgraph/io.h>
#include <circgraph/place.h>
#include <circgraph/report.h>
#include <circgraph/slots.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Find the roles from which a design's structure follows: as circg_board_roles() if it has a
 * board, and as circg_roles_find() if it is a netlist. `placement` may be NULL. */
CIRCG_API circg_status circg_design_roles(circg_context *ctx, const circg_design *design,
                                          const circg_placement *placement,
                                          const circg_rules *rules, circg_roles **out);

/** Measure a board, and show it in a report. With a `placement` of it, show that instead. */
CIRCG_API circg_status circg_report_add_measured(circg_context *ctx, circg_report *report,
                                                 const circg_board *board,
                                                 const circg_placement *placement,
                                                 const circg_rules *rules);

/** Find the neighborhoods, the groups, the classes and the block tree, and add them to a report in
 * that order. `fixed` is as for circg_groups_find(). */
CIRCG_API circg_status circg_report_add_structure(circg_context *ctx, circg_report *report,
                                                  const circg_roles *roles,
                                                  const circg_rules *rules, const uint32_t *fixed,
                                                  size_t fixed_count);

/** Make each part's area its size in a cutting of the board's circuit. The area is that of the
 * rectangle around its larger body, rounded up to whole square millimeters. */
CIRCG_API circg_status circg_cutting_size_by_area(circg_context *ctx, circg_cutting *cutting,
                                                  const circg_board *board);

/** Runs of several placers on the same problems. The problems are all boards, or all on fixed
 * positions. */
typedef struct circg_contest circg_contest;

/** Make a contest with no problem yet.
 *
 * `placers` has names with commas between them. NULL means all of the `registry`, or all methods
 * for fixed positions but "exact". Each runs `seed_count` times on each problem, up to 10,000.
 * `figure` is the cost of a board: "signal_mm" (also for NULL), "total_mm", "crossings", "decap_mm"
 * or "congestion". Each run gets the `options`, whose `seed` is the first seed. */
CIRCG_API circg_status circg_contest_new(circg_context *ctx, const char *placers,
                                         uint32_t seed_count, const char *figure,
                                         const circg_registry *registry,
                                         const circg_options *options, circg_contest **out);

/** Release a contest. */
CIRCG_API void circg_contest_free(circg_contest *contest);

/** Make every run on one more problem. A run that finds no result is a warning, and costs NaN.
 * Errors: those of circg_place() for bad input. The contest is then as it was. */
CIRCG_API circg_status circg_contest_run_board(circg_context *ctx, circg_contest *contest,
                                               const char *name, const circg_board *board,
                                               const circg_rules *rules);

/** As circg_contest_run_board(), for a problem on fixed positions. */
CIRCG_API circg_status circg_contest_run_slots(circg_context *ctx, circg_contest *contest,
                                               const char *name, const circg_slots *slots);

/** Borrow the costs so far, as circg_comparison_write() takes them, until the next run. */
CIRCG_API circg_status circg_contest_costs(circg_context *ctx, const circg_contest *contest,
                                           const double **out, size_t *count);

/** Report on the runs so far, as circg_comparison_write() does. */
CIRCG_API circg_status circg_contest_write(circg_context *ctx, const circg_contest *contest,
                                           const char *format, circg_buffer **out);

#ifdef __cplusplus
}
#endif

#endif
