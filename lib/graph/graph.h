/* A graph as the library's own modules read it. circgraph/graph.h explains the arrays. */
#ifndef CIRCG_GRAPH_GRAPH_H
#define CIRCG_GRAPH_GRAPH_H

#include "graph/matrix.h"

/* Twice the edges, and twice the vertices, must fit an index. */
enum { MOST_GRAPH_ITEMS = INT32_MAX - 2 };

struct circg_graph {
    struct arena arena;
    uint32_t vertex_count;
    uint32_t edge_count;
    const char **names;
    uint32_t *tails;
    uint32_t *heads;
    uint32_t *directed;
    int64_t *weights;

    /* circg_i_graph_finish() works out the rest. */
    struct buckets ends; /* Those at each vertex: 2e is the tail of edge e, and 2e + 1 its head. */
    uint32_t *degrees;
    uint32_t *in_degrees;
    uint32_t *out_degrees;
    uint32_t *components;
    uint32_t component_count;
    index_vector isolated_vertices;
    index_vector end_vertices;
    index_vector loops;
    index_vector forest;
};

size_t circg_i_room_for_edges(const circg_context *ctx);

/* A graph with room for its names and edges, and an edge count of 0. */
circg_status circg_i_graph_begin(circg_context *ctx, uint64_t vertex_count, uint64_t most_edges,
                                 circg_graph **out);

/* Completes the graph and hands it over, or frees it if its arena has failed. */
circg_status circg_i_graph_finish(circg_context *ctx, circg_graph *graph, circg_graph **out);

static inline void circg_i_add_edge(circg_graph *graph, uint32_t tail, uint32_t head, bool directed,
                                    int64_t weight)
{
    graph->tails[graph->edge_count] = tail;
    graph->heads[graph->edge_count] = head;
    graph->directed[graph->edge_count] = directed;
    graph->weights[graph->edge_count++] = weight;
}

/* The vertex at the other end of the same edge. */
static inline uint32_t circg_i_far_vertex(const circg_graph *graph, uint32_t end)
{
    return end % 2 ? graph->tails[end / 2] : graph->heads[end / 2];
}

/* Whether one may set out along an edge from this end. */
static inline bool circg_i_leads_away(const circg_graph *graph, uint32_t end)
{
    return end % 2 == 0 || !graph->directed[end / 2];
}

/* Each vertex's neighbors, once each and without itself, whatever the direction. */
bool circg_i_list_neighbors(struct arena *arena, const circg_graph *graph, struct buckets *out);

/* Tries to give the vertices the colors 0 and 1, ignoring loops. `queue` is scratch. */
bool circg_i_color_with_two(const circg_graph *graph, uint32_t *colors, uint32_t *queue);

circg_status circg_i_test_planarity(circg_context *ctx, struct arena *scratch,
                                    const struct buckets *neighbors, uint32_t vertex_count,
                                    bool *planar);

#endif
