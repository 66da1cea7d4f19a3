/* What `circgraph graph` finds, and then reports. */
#ifndef CIRCG_CLI_GRAPH_H
#define CIRCG_CLI_GRAPH_H

#include "cli.h"

enum { PROPERTY_COUNT = CIRCG_GRAPH_IS_PLANAR + 1 };

struct findings {
    const struct invocation *call;
    circg_graph *graph;
    const char *const *names;
    size_t vertex_count;
    int64_t values[PROPERTY_COUNT];
    uint32_t *colors;
    uint32_t least_colors;
    uint32_t most_colors;
    circg_stop stop;
    uint32_t *path;
    size_t path_count;
    int64_t path_length;
};

void report_graph(const struct findings *findings);

#endif
