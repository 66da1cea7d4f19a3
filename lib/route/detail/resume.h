/* Routing again after some parts have moved. */
#ifndef CIRCG_ROUTE_DETAIL_RESUME_H
#define CIRCG_ROUTE_DETAIL_RESUME_H

#include <circgraph/route.h>

#include "core/context.h"

struct router;

/* What a router had when its negotiation ended. Later its wires leave the lattice, where they would
 * take more room, and the pours replace those that keep a way open to their pads. */
struct wiring;

/* As circg_route(), but it starts from the wires of `earlier` that still fit. That is NULL, or a
 * routing of the same circuit with the same rules and options. */
circg_status circg_i_route_again(circg_context *ctx, const circg_board *board,
                                 const circg_rules *rules, const circg_options *options,
                                 const circg_routing *earlier, circg_routing **out);

/* What can be told before any work. `pattern` is the option `nets`, or NULL. */
circg_status circg_i_require_routable(circg_context *ctx, const circg_board *board,
                                      const char *pattern);

/* The nodes that its searches visited. */
uint64_t circg_i_routing_work(const circg_routing *routing);

/* A copy in the arena. NULL on failure. */
const struct wiring *circg_i_keep_wiring(struct arena *arena, const struct router *router);

/* In place of circg_i_negotiate(). */
void circg_i_resume(struct router *router, const struct wiring *wiring);

#endif
