/* Comparing placers: seeded random problems, and a report on the runs that a host has made. */
#ifndef CIRCGRAPH_COMPARE_H
#define CIRCGRAPH_COMPARE_H

#include <circgraph/board.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Make the circuit of circg_slots_random() as a board with no placement yet: each element is a
 * part with two rows of pads, and the parts cover a third of the square outline. */
CIRCG_API circg_status circg_board_random(circg_context *ctx, uint32_t part_count, uint64_t seed,
                                          circg_board **out);

/** Report on runs of several placers on several problems, as "table", "csv", "json" or "svg".
 *
 * `costs` and `seconds` have `count` numbers: for each problem, for each placer, one for each seed.
 * A cost is at least 0, less is better, and NaN stands for a run with no result. `measure` says
 * what the costs are. The report has mean, best and time for each placer and problem, and each
 * placer's means. */
CIRCG_API circg_status circg_comparison_write(circg_context *ctx, const char *const *problems,
                                              size_t problem_count, const char *const *placers,
                                              size_t placer_count, const double *costs,
                                              const double *seconds, size_t count,
                                              const char *measure, const char *format,
                                              circg_buffer **out);

#ifdef __cplusplus
}
#endif

#endif
