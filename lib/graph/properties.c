/* The numbers that describe a graph. */
#include "graph/graph.h"

bool circg_i_list_neighbors(struct arena *arena, const circg_graph *graph, struct buckets *out)
{
    uint32_t *starts = ARRAY(arena, uint32_t, (size_t)graph->vertex_count + 1);
    uint32_t *items = circg_i_allocate_unset(arena, 2 * (size_t)graph->edge_count, sizeof *items);
    uint32_t *seen_from = ARRAY(arena, uint32_t, graph->vertex_count);
    if (!starts || !items || !seen_from)
        return false;
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const uint32_t *ends = circg_i_bucket(&graph->ends, vertex);
        seen_from[vertex] = vertex + 1;
        for (uint32_t i = 0; i < graph->degrees[vertex]; i++) {
            uint32_t neighbor = circg_i_far_vertex(graph, ends[i]);
            if (seen_from[neighbor] != vertex + 1)
                items[count++] = neighbor;
            seen_from[neighbor] = vertex + 1;
        }
        starts[vertex + 1] = count;
    }
    circg_i_deallocate(arena, seen_from);
    *out = (struct buckets){starts, items};
    return true;
}

static bool spread_two_colors(const circg_graph *graph, uint32_t root, uint32_t *colors,
                              uint32_t *queue)
{
    colors[root] = 0;
    queue[0] = root;
    for (uint32_t next = 0, count = 1; next < count; next++) {
        uint32_t vertex = queue[next];
        const uint32_t *ends = circg_i_bucket(&graph->ends, vertex);
        for (uint32_t i = 0; i < graph->degrees[vertex]; i++) {
            uint32_t neighbor = circg_i_far_vertex(graph, ends[i]);
            if (neighbor != vertex && colors[neighbor] == colors[vertex])
                return false;
            if (colors[neighbor] == CIRCG_NONE) {
                colors[neighbor] = 1 - colors[vertex];
                queue[count++] = neighbor;
            }
        }
    }
    return true;
}

bool circg_i_color_with_two(const circg_graph *graph, uint32_t *colors, uint32_t *queue)
{
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        colors[vertex] = CIRCG_NONE;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        if (colors[vertex] == CIRCG_NONE && !spread_two_colors(graph, vertex, colors, queue))
            return false;
    return true;
}

static bool is_bipartite(struct arena *scratch, const circg_graph *graph)
{
    uint32_t *colors = ARRAY(scratch, uint32_t, graph->vertex_count);
    uint32_t *queue = ARRAY(scratch, uint32_t, graph->vertex_count);
    return colors && queue && graph->loops.count == 0 &&
           circg_i_color_with_two(graph, colors, queue);
}

static uint32_t largest_multiplicity(struct arena *scratch, const circg_graph *graph)
{
    uint32_t *counts = ARRAY(scratch, uint32_t, graph->vertex_count);
    uint32_t largest = 0;
    for (uint32_t vertex = 0; counts && vertex < graph->vertex_count; vertex++) {
        const uint32_t *ends = circg_i_bucket(&graph->ends, vertex);
        for (uint32_t i = 0; i < graph->degrees[vertex]; i++)
            counts[circg_i_far_vertex(graph, ends[i])]++;
        counts[vertex] /= 2; /* Both ends of a loop are here. */
        for (uint32_t i = 0; i < graph->degrees[vertex]; i++) {
            uint32_t *count = &counts[circg_i_far_vertex(graph, ends[i])];
            largest = *count > largest ? *count : largest;
            *count = 0;
        }
    }
    return largest;
}

static bool is_complete(struct arena *scratch, const circg_graph *graph)
{
    uint64_t count = graph->vertex_count;
    struct buckets neighbors;
    return circg_i_list_neighbors(scratch, graph, &neighbors) &&
           neighbors.starts[count] + count == count * count;
}

static circg_status test_planarity(circg_context *ctx, struct arena *scratch,
                                   const circg_graph *graph, int64_t *out)
{
    struct buckets neighbors;
    bool planar = false;
    if (circg_i_list_neighbors(scratch, graph, &neighbors))
        TRY(circg_i_test_planarity(ctx, scratch, &neighbors, graph->vertex_count, &planar));
    *out = planar;
    return CIRCG_OK;
}

static int64_t value_of(struct arena *scratch, const circg_graph *graph,
                        circg_graph_property property)
{
    int64_t cyclomatic_number = graph->edge_count - (int64_t)graph->forest.count;
    switch (property) {
    case CIRCG_GRAPH_VERTICES:
        return graph->vertex_count;
    case CIRCG_GRAPH_EDGES:
        return graph->edge_count;
    case CIRCG_GRAPH_COMPONENTS:
        return graph->component_count;
    case CIRCG_GRAPH_CYCLOMATIC_NUMBER:
        return cyclomatic_number;
    case CIRCG_GRAPH_MULTIPLICITY:
        return largest_multiplicity(scratch, graph);
    case CIRCG_GRAPH_IS_TREE:
        return graph->component_count == 1 && cyclomatic_number == 0;
    case CIRCG_GRAPH_IS_COMPLETE:
        return is_complete(scratch, graph);
    default:
        return is_bipartite(scratch, graph);
    }
}

circg_status circg_graph_measure(circg_context *ctx, const circg_graph *graph,
                                 circg_graph_property property, int64_t *out)
{
    REQUIRE(ctx, graph && out);
    REQUIRE(ctx, property >= CIRCG_GRAPH_VERTICES && property <= CIRCG_GRAPH_IS_PLANAR);
    TRY(circg_i_progress(ctx, "measuring a graph", 0, 1));
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    circg_status status = CIRCG_OK;
    int64_t value = 0;
    if (property == CIRCG_GRAPH_IS_PLANAR)
        status = test_planarity(ctx, &scratch, graph, &value);
    else
        value = value_of(&scratch, graph, property);
    if (status == CIRCG_OK)
        status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK)
        *out = value;
    circg_i_arena_close(&scratch);
    return status;
}
