/* Placement on fixed positions: the quadratic assignment problem. */
#ifndef CIRCGRAPH_SLOTS_H
#define CIRCGRAPH_SLOTS_H

#include <circgraph/graph.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Elements with ties between them, and positions with distances between them.
 *
 * Make it from the ties, give it positions, then pin and forbid. Giving positions again forgets
 * the pins and the forbidden ones. There are at most 2^20 elements and 2^20 positions; ties and
 * distances are from 0 to 10^15. An assignment is an array with each element's position. */
typedef struct circg_slots circg_slots;

/** Take the ties from R or Z/W/V. The cost is L, the sum over pairs of tie times distance. */
CIRCG_API circg_status circg_slots_from_matrix(circg_context *ctx, const circg_matrix *r,
                                               circg_slots **out);

/** Take the ties from `count` rows of `count` numbers, which need not be symmetric. The cost sums
 * over all ordered pairs and the diagonal, as QAPLIB's does: a symmetric tie counts twice. */
CIRCG_API circg_status circg_slots_from_ties(circg_context *ctx, const double *ties, size_t count,
                                             circg_slots **out);

/** Make the member `seed` of a family of random circuits, on the smallest near-square grid. */
CIRCG_API circg_status circg_slots_random(circg_context *ctx, uint32_t element_count, uint64_t seed,
                                          circg_slots **out);

/** Read a QAPLIB file: its first matrix gives the ties and its second the distances.
 * Errors: CIRCG_ERR_UNSUPPORTED if it is not such a file; CIRCG_ERR_INPUT; CIRCG_ERR_IO. */
CIRCG_API circg_status circg_slots_read(circg_context *ctx, const char *path, circg_slots **out);

/** As circg_slots_read(), from `size` bytes. `name`, which may be NULL, is for messages. */
CIRCG_API circg_status circg_slots_read_bytes(circg_context *ctx, const char *bytes, size_t size,
                                              const char *name, circg_slots **out);

/** Release a problem. */
CIRCG_API void circg_slots_free(circg_slots *slots);

/** Give it a grid of positions one unit apart, numbered by rows.
 * With 0 for both, it is the smallest near-square grid that holds the elements. */
CIRCG_API circg_status circg_slots_set_grid(circg_context *ctx, circg_slots *slots,
                                            uint32_t columns, uint32_t rows);

/** Give it positions at these coordinates, each within 10^12 of 0. */
CIRCG_API circg_status circg_slots_set_points(circg_context *ctx, circg_slots *slots,
                                              const double *xs, const double *ys, size_t count);

/** Give it `count` positions by their distances: `count` rows of `count` numbers. */
CIRCG_API circg_status circg_slots_set_distances(circg_context *ctx, circg_slots *slots,
                                                 const double *distances, size_t count);

/** Measure a grid or points by (|dx|^k + |dy|^k)^(1/s), with k and s from 1 to 8.
 * The default, k = s = 1, is Manhattan distance; k = s = 2 is Euclidean. */
CIRCG_API circg_status circg_slots_set_metric(circg_context *ctx, circg_slots *slots, double k,
                                              double s);

/** Keep an element on a position; CIRCG_NONE for the position frees it again.
 * Errors: CIRCG_ERR_ARGUMENT if the position is forbidden, or another element is pinned to it. */
CIRCG_API circg_status circg_slots_pin(circg_context *ctx, circg_slots *slots, uint32_t element,
                                       uint32_t position);

/** Keep every element off a position. Errors: CIRCG_ERR_ARGUMENT if one is pinned to it. */
CIRCG_API circg_status circg_slots_forbid(circg_context *ctx, circg_slots *slots,
                                          uint32_t position);

/** Count the elements, the positions, and the grid's columns (0 if there is no grid).
 * Any of the three outputs may be NULL. */
CIRCG_API circg_status circg_slots_counts(circg_context *ctx, const circg_slots *slots,
                                          size_t *elements, size_t *positions, size_t *columns);

/** Borrow the elements' names. Where the ties came without names, they are the numbers from 0. */
CIRCG_API circg_status circg_slots_names(circg_context *ctx, const circg_slots *slots,
                                         const char *const **out, size_t *count);

/** Borrow the names of the methods: "sequential", "reverse", "swap", "exact" and "tabu". */
CIRCG_API circg_status circg_slots_methods(circg_context *ctx, const char *const **out,
                                           size_t *count);

/** Assign the `count` elements to positions, by `method`, or by "tabu" if that is NULL.
 *
 * "swap", "exact" and "tabu" give nothing worse than the assignment `start`; if that is NULL they
 * begin with the result of "sequential". *optimal becomes 1 if "exact" has proved the result
 * best, and otherwise 0. `cost`, `optimal` and `stop` may be NULL.
 * Options: those of a search; `work`, a factor on the work that the effort allows; and `vectors`,
 *   a switch that can turn the processor's vector instructions off, with the same result.
 * Errors: CIRCG_ERR_INFEASIBLE if the elements outnumber the allowed positions; CIRCG_ERR_LIMIT
 *   if "exact" has more than 32 elements to place, or more than 256 positions for them.
 * Complexity: "sequential" and "reverse" need linear memory, and for points quadratic time. */
CIRCG_API circg_status circg_slots_solve(circg_context *ctx, const circg_slots *slots,
                                         const char *method, const uint32_t *start,
                                         const circg_options *options, uint32_t *positions,
                                         size_t count, double *cost, int32_t *optimal,
                                         circg_stop *stop);

/** How a method came to its assignment, for checking one's own work. */
typedef struct circg_steps circg_steps;

/** The arrays of the steps. */
typedef int32_t circg_steps_key;
enum {
    /* Indices. */
    CIRCG_STEP_MOVE_STARTS = 1500, /**< Step s has the moves from [s] up to [s + 1]. */
    CIRCG_STEP_ELEMENTS = 1501,    /**< For each move: the element... */
    CIRCG_STEP_POSITIONS = 1502,   /**< ...and where it goes. */
    CIRCG_STEP_ANCHORS =
        1503, /**< For each step: whose partner "sequential" took, or CIRCG_NONE. */
    CIRCG_STEPS_RESULT = 1504,  /**< Each element's position at the end. */
    CIRCG_STEPS_OPTIMAL = 1505, /**< One entry: 1 if that is proved best. */
    CIRCG_STEPS_STOP = 1506,    /**< One entry: a circg_stop. */
    /* Reals. */
    CIRCG_STEP_COSTS = 1520,     /**< After each step, among the elements that have positions. */
    CIRCG_STEPS_TIE_SUMS = 1521, /**< For each element, its row sum of R. */
    CIRCG_STEPS_DISTANCE_SUMS = 1522 /**< For each position, that of D over the allowed ones. */
};

/** As circg_slots_solve() with no start, and keep each step. "sequential" and "reverse" place one
 * element a step. "swap" goes on with one exchange of a pair or a group a step, and "tabu" and
 * "exact" with each better assignment that a stage of theirs ends with. Pinned elements, if there
 * are any, take their positions in the first step.
 * Errors: also CIRCG_ERR_LIMIT for more than 4,096 positions. */
CIRCG_API circg_status circg_slots_steps(circg_context *ctx, const circg_slots *slots,
                                         const char *method, const circg_options *options,
                                         circg_steps **out);

/** Release steps. */
CIRCG_API void circg_steps_free(circg_steps *steps);

/** Borrow one of the steps' arrays of indices. */
CIRCG_API circg_status circg_steps_indices(circg_context *ctx, const circg_steps *steps,
                                           circg_steps_key key, const uint32_t **out,
                                           size_t *count);

/** Borrow one of the steps' arrays of reals. */
CIRCG_API circg_status circg_steps_reals(circg_context *ctx, const circg_steps *steps,
                                         circg_steps_key key, const double **out, size_t *count);

/** Copy the matrix D, row after row, into `count` = positions * positions numbers. */
CIRCG_API circg_status circg_slots_distances(circg_context *ctx, const circg_slots *slots,
                                             double *out, size_t count);

/** Write D as "table" (for a person, with its row sums), "csv", "mtx" or "json".
 * Errors: CIRCG_ERR_LIMIT for more than 4,096 positions. */
CIRCG_API circg_status circg_slots_write_distances(circg_context *ctx, const circg_slots *slots,
                                                   const char *format, circg_buffer **out);

/** The cost of an assignment.
 * Errors: CIRCG_ERR_ARGUMENT if it uses a position twice or a forbidden one, or breaks a pin. */
CIRCG_API circg_status circg_slots_cost(circg_context *ctx, const circg_slots *slots,
                                        const uint32_t *positions, size_t count, double *out);

/** Draw an assignment as SVG. Positions that have only distances are drawn on a circle. */
CIRCG_API circg_status circg_slots_draw(circg_context *ctx, const circg_slots *slots,
                                        const uint32_t *positions, size_t count,
                                        circg_buffer **out);

#ifdef __cplusplus
}
#endif

#endif
