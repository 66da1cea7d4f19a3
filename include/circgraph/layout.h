/* From a heap of parts to a routed board in one call, and several layouts to choose from. */
#ifndef CIRCGRAPH_LAYOUT_H
#define CIRCGRAPH_LAYOUT_H

#include <circgraph/place.h>
#include <circgraph/route.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A placement with its tracks and vias. */
typedef struct circg_layout circg_layout;

/** One routing of a layout: the first, or one after a change to the placement. */
typedef struct circg_layout_round {
    const char *change; /**< "none" in the first; then "widen", "turn", "move" or "replan". */
    int64_t length;     /**< Of all new tracks. */
    uint32_t vias;
    uint32_t open;
    uint32_t moved; /**< The parts that the change moved. */
    int32_t kept;   /**< 1 if this was the best so far, and otherwise 0. */
} circg_layout_round;

/** A gate, or an element of a resistor array, whose nets went to the pins of an equal one. */
typedef struct circg_gate_swap {
    uint32_t part;
    uint32_t pin_count;
    const uint32_t *from; /**< The circuit's pins that had the nets. */
    const uint32_t *to;   /**< Those that have them now, in the same order. */
} circg_gate_swap;

/** Place a board's parts, and route it. Where connections stay open or vias crowd, it changes the
 * placement, routes what changed, and keeps the better result. A board that cannot be finished is
 * no error: see circg_routing_open().
 *
 * `rules`, `registry` and `options` may be NULL. The result does not depend on the number of
 * threads.
 * Options: those of circg_place() and circg_route(), with one `time_limit` for both; `rounds`, the
 *   most changes that it tries; and the switch `swap_gates`, without which no pin changes its net.
 * Errors: those of circg_place() and circg_route(). A cancel gives CIRCG_ERR_CANCELED.
 * Complexity: that of placing and routing; the changes add a bounded amount for each pad. */
CIRCG_API circg_status circg_lay_out(circg_context *ctx, const circg_board *board,
                                     const circg_rules *rules, const circg_registry *registry,
                                     const circg_options *options, circg_layout **out);

/** Release a layout. */
CIRCG_API void circg_layout_free(circg_layout *layout);

/** Borrow the whole layout as a placement of the given board, whose edits add the copper. Give it
 * to circg_design_save() or circg_placement_apply(). It has the placer's misses and score. */
CIRCG_API circg_status circg_layout_placement(circg_context *ctx, const circg_layout *layout,
                                              const circg_placement **out);

/** Borrow the routing, for its tracks, vias and open connections. */
CIRCG_API circg_status circg_layout_routing(circg_context *ctx, const circg_layout *layout,
                                            const circg_routing **out);

/** Borrow the rounds, in order. The last that was kept is the layout. */
CIRCG_API circg_status circg_layout_rounds(circg_context *ctx, const circg_layout *layout,
                                           const circg_layout_round **out, size_t *count);

/** Borrow the swaps that the schematic has to follow. They all take place at once. */
CIRCG_API circg_status circg_layout_swaps(circg_context *ctx, const circg_layout *layout,
                                          const circg_gate_swap **out, size_t *count);

/** How much two placements of one board differ in their floorplans, from 0 to 1.
 *
 * It is the share of the free parts' area that lies elsewhere: farther from its place in the other
 * than a sixth of the diagonal of the box around those parts. Equal parts of more than three pads
 * that trade places make no difference. A part is free unless a placer held it.
 * Errors: CIRCG_ERR_ARGUMENT if they are of different boards. */
CIRCG_API circg_status circg_floorplan_difference(circg_context *ctx, const circg_placement *one,
                                                  const circg_placement *other, double *out);

/** Make up to `capacity` placements, from 1 to 64, whose floorplans differ by at least a third.
 * They go into `out`, the best score first, and the caller frees each. One of them is what
 * circg_place() gives. Where a board leaves less choice, they differ less or are fewer, and a
 * warning says so. Errors: as for circg_place(), but a cancel gives CIRCG_ERR_CANCELED. */
CIRCG_API circg_status circg_place_candidates(circg_context *ctx, const circg_board *board,
                                              const circg_rules *rules,
                                              const circg_registry *registry,
                                              const circg_options *options, circg_placement **out,
                                              size_t capacity, size_t *count);

/** The same for circg_lay_out(). The best has the fewest open connections, and then the least sum
 * of its score, its tracks' millimeters, and 3 for each via. */
CIRCG_API circg_status circg_lay_out_candidates(circg_context *ctx, const circg_board *board,
                                                const circg_rules *rules,
                                                const circg_registry *registry,
                                                const circg_options *options, circg_layout **out,
                                                size_t capacity, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
