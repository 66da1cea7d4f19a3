/* What the verbs that route share: their flags, and what they say about the copper. */
#ifndef CIRCG_CLI_ROUTE_SUMMARY_H
#define CIRCG_CLI_ROUTE_SUMMARY_H

#include "cli.h"
#include "json.h"

/* clang-format off */
#define ROUTING_FLAGS                                                                              \
    {"--nets", NULL, "GLOB,...", "nets", "route only these nets"},                                 \
    {"--pour", NULL, NULL, "pour", "add a ground zone on each outer layer, if ground has none"}
/* clang-format on */

struct route_summary {
    const circg_circuit *circuit;
    const circg_finding *open;
    size_t open_count;
    const circg_pair_skew *skews;
    size_t skew_count;
    const char *const *net_names;
    size_t track_count;
    size_t via_count;
    double length_mm;
};

struct route_summary summarize_routing(circg_context *ctx, const circg_circuit *circuit,
                                       const circg_routing *routing);

void print_routing(const struct route_summary *summary);

/* Into an object that the caller has begun. */
void json_routing_members(const struct invocation *call, struct json *json,
                          const struct route_summary *summary);

/* The exit code. If the board went to standard output, the open connections go to standard error.
 */
int exit_for_routing(const struct route_summary *summary, bool prints_board);

#endif
