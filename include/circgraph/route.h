/* Tracks and vias for a placed board. */
#ifndef CIRCGRAPH_ROUTE_H
#define CIRCGRAPH_ROUTE_H

#include <circgraph/check.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The copper that the router adds to a board, and the connections that it left open. */
typedef struct circg_routing circg_routing;

/** A straight track. */
typedef struct circg_track {
    circg_point from;
    circg_point to;
    int64_t width;
    uint32_t net;
    uint32_t layer; /**< The copper layer, from 0 at the front. */
} circg_track;

/** A via through all layers. */
typedef struct circg_via {
    circg_point at;
    int64_t diameter;
    int64_t drill;
    uint32_t net;
    uint32_t reserved; /**< 0. */
} circg_via;

/** By how much the tracks of a differential pair's two nets differ in length. */
typedef struct circg_pair_skew {
    uint32_t net;
    uint32_t partner;
    int64_t skew;
} circg_pair_skew;

/** Route what is unconnected on a board. Its own tracks and vias stay, and count as connections, as
 * its zones do once they are filled. All that is added keeps the board's rules and the `isolate`
 * rules. A board that cannot be finished is no error: see circg_routing_open().
 *
 * `rules` and `options` may be NULL. The result does not depend on the number of threads.
 * Options: `nets`, globs with commas between them, routes only those nets; `pour` first gives a
 *   board whose ground has no zone one on each outer layer; `effort`; `time_limit`.
 * Errors: CIRCG_ERR_INPUT if the outline is missing or open, if no track can meet a net's rules, or
 *   if `nets` names none; CIRCG_ERR_CANCELED.
 * Complexity: the work is bounded for each connection; memory is linear in the board's area. */
CIRCG_API circg_status circg_route(circg_context *ctx, const circg_board *board,
                                   const circg_rules *rules, const circg_options *options,
                                   circg_routing **out);

/** Release a routing. */
CIRCG_API void circg_routing_free(circg_routing *routing);

/** Borrow the new tracks, net by net. */
CIRCG_API circg_status circg_routing_tracks(circg_context *ctx, const circg_routing *routing,
                                            const circg_track **out, size_t *count);

/** Borrow the new vias, net by net. */
CIRCG_API circg_status circg_routing_vias(circg_context *ctx, const circg_routing *routing,
                                          const circg_via **out, size_t *count);

/** Borrow a finding of the kind "open" for each connection that the routed nets still lack. Its
 * message says what is in the way. The routing is complete if there is none. */
CIRCG_API circg_status circg_routing_open(circg_context *ctx, const circg_routing *routing,
                                          const circg_finding **out, size_t *count);

/** Borrow the ends of those connections, in the same order. An end on a track or via has the part
 * CIRCG_NONE. */
CIRCG_API circg_status circg_routing_airwires(circg_context *ctx, const circg_routing *routing,
                                              const circg_airwire **out, size_t *count);

/** Borrow the skew of each differential pair that was routed. */
CIRCG_API circg_status circg_routing_skews(circg_context *ctx, const circg_routing *routing,
                                           const circg_pair_skew **out, size_t *count);

/** Borrow the routing as a placement that moves nothing and adds the copper by its edits. Give it
 * to circg_design_save() or circg_placement_apply(). It also has the notes, and why the search
 * ended. */
CIRCG_API circg_status circg_routing_placement(circg_context *ctx, const circg_routing *routing,
                                               const circg_placement **out);

#ifdef __cplusplus
}
#endif

#endif
