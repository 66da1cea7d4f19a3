/* The graph handle: making it, what follows at once from its edges, and its getters. */
#include "graph/graph.h"

#include "core/disjoint_sets.h"
#include "core/lend.h"
#include "core/sort.h"

/* An edge takes as much memory as three entries of a matrix. */
size_t circg_i_room_for_edges(const circg_context *ctx)
{
    size_t room = circg_i_room_for_entries(ctx) / 3;
    return room < MOST_GRAPH_ITEMS ? room : MOST_GRAPH_ITEMS;
}

circg_status circg_i_graph_begin(circg_context *ctx, uint64_t vertex_count, uint64_t most_edges,
                                 circg_graph **out)
{
    if (vertex_count > MOST_GRAPH_ITEMS || most_edges > circg_i_room_for_edges(ctx))
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT,
                            "a graph of %llu vertices and %llu edges would pass the memory limit",
                            (unsigned long long)vertex_count, (unsigned long long)most_edges);
    TRY(circg_i_progress(ctx, "building a graph", 0, 1));
    circg_status status = CIRCG_OK;
    circg_graph *graph = circg_i_handle_new(ctx, sizeof *graph, &status);
    if (!graph)
        return status;
    graph->arena.watched = ctx;
    graph->vertex_count = (uint32_t)vertex_count;
    graph->names = ARRAY(&graph->arena, const char *, vertex_count);
    graph->tails = ARRAY(&graph->arena, uint32_t, most_edges);
    graph->heads = ARRAY(&graph->arena, uint32_t, most_edges);
    graph->directed = ARRAY(&graph->arena, uint32_t, most_edges);
    graph->weights = ARRAY(&graph->arena, int64_t, most_edges);
    status = circg_i_arena_status(ctx, &graph->arena);
    if (status == CIRCG_OK)
        *out = graph;
    else
        circg_graph_free(graph);
    return status;
}

static void list_ends(circg_graph *graph)
{
    size_t end_count = 2 * (size_t)graph->edge_count;
    uint32_t *vertices = ARRAY(&graph->arena, uint32_t, end_count);
    if (!vertices)
        return;
    for (uint32_t end = 0; end < end_count; end++)
        vertices[end] = circg_i_far_vertex(graph, end ^ 1);
    circg_i_fill_buckets(&graph->arena, vertices, end_count, graph->vertex_count, &graph->ends);
    circg_i_deallocate(&graph->arena, vertices);
}

static void count_degrees(circg_graph *graph)
{
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        graph->out_degrees[graph->tails[edge]] += graph->directed[edge];
        graph->in_degrees[graph->heads[edge]] += graph->directed[edge];
        if (graph->tails[edge] == graph->heads[edge])
            PUSH(&graph->arena, graph->loops, edge);
    }
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        graph->degrees[vertex] = circg_i_bucket_size(&graph->ends, vertex);
        if (graph->degrees[vertex] == 0)
            PUSH(&graph->arena, graph->isolated_vertices, vertex);
        if (graph->degrees[vertex] == 1)
            PUSH(&graph->arena, graph->end_vertices, vertex);
    }
}

static void find_components(circg_graph *graph, uint32_t *parents)
{
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        if (circg_i_join_sets(parents, graph->tails[edge], graph->heads[edge]))
            PUSH(&graph->arena, graph->forest, edge);
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint32_t lowest = circg_i_set_of(parents, vertex);
        graph->components[vertex] =
            lowest == vertex ? graph->component_count++ : graph->components[lowest];
    }
}

circg_status circg_i_graph_finish(circg_context *ctx, circg_graph *graph, circg_graph **out)
{
    struct arena *arena = &graph->arena;
    list_ends(graph);
    graph->degrees = ARRAY(arena, uint32_t, graph->vertex_count);
    graph->in_degrees = ARRAY(arena, uint32_t, graph->vertex_count);
    graph->out_degrees = ARRAY(arena, uint32_t, graph->vertex_count);
    graph->components = ARRAY(arena, uint32_t, graph->vertex_count);
    uint32_t *parents = circg_i_sequence(arena, graph->vertex_count);
    if (arena->failure == CIRCG_OK) {
        count_degrees(graph);
        find_components(graph, parents);
    }
    circg_i_deallocate(arena, parents);
    arena->watched = NULL;
    circg_status status = circg_i_arena_status(ctx, arena);
    if (status == CIRCG_OK)
        *out = graph;
    else
        circg_graph_free(graph);
    return status;
}

circg_status circg_graph_new(circg_context *ctx, const char *const *names, size_t vertex_count,
                             const uint32_t *tails, const uint32_t *heads, const uint32_t *directed,
                             const int64_t *weights, size_t edge_count, circg_graph **out)
{
    REQUIRE(ctx, out && ((tails && heads) || edge_count == 0));
    REQUIRE(ctx, vertex_count < CIRCG_NONE && edge_count < CIRCG_NONE);
    REQUIRE(ctx, circg_i_names_are_whole(names, vertex_count));
    for (size_t edge = 0; edge < edge_count; edge++) {
        REQUIRE(ctx, tails[edge] < vertex_count && heads[edge] < vertex_count);
        REQUIRE(ctx, !weights || (weights[edge] >= 0 && weights[edge] <= LARGEST_VALUE));
    }
    circg_graph *graph = NULL;
    TRY(circg_i_graph_begin(ctx, vertex_count, edge_count, &graph));
    circg_i_deallocate(&graph->arena, graph->names);
    graph->names = circg_i_copy_names(&graph->arena, names, vertex_count);
    for (size_t edge = 0; edge < edge_count; edge++)
        circg_i_add_edge(graph, tails[edge], heads[edge], directed && directed[edge],
                         weights ? weights[edge] : 1);
    return circg_i_graph_finish(ctx, graph, out);
}

static circg_status copy_remainder(circg_context *ctx, const circg_graph *graph,
                                   uint32_t *new_numbers, const bool *edge_dropped,
                                   circg_graph **out)
{
    uint32_t kept = 0;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        if (new_numbers[vertex] != CIRCG_NONE)
            new_numbers[vertex] = kept++;
    circg_graph *rest = NULL;
    TRY(circg_i_graph_begin(ctx, kept, graph->edge_count, &rest));
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        if (new_numbers[vertex] != CIRCG_NONE)
            rest->names[new_numbers[vertex]] =
                circg_i_copy_string(&rest->arena, graph->names[vertex]);
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        uint32_t tail = new_numbers[graph->tails[edge]];
        uint32_t head = new_numbers[graph->heads[edge]];
        if (!edge_dropped[edge] && tail != CIRCG_NONE && head != CIRCG_NONE)
            circg_i_add_edge(rest, tail, head, graph->directed[edge], graph->weights[edge]);
    }
    return circg_i_graph_finish(ctx, rest, out);
}

circg_status circg_graph_without(circg_context *ctx, const circg_graph *graph,
                                 const uint32_t *vertices, size_t vertex_count,
                                 const uint32_t *edges, size_t edge_count, circg_graph **out)
{
    REQUIRE(ctx, graph && out && (vertices || vertex_count == 0) && (edges || edge_count == 0));
    REQUIRE(ctx, vertex_count < CIRCG_NONE && edge_count < CIRCG_NONE);
    for (size_t i = 0; i < vertex_count; i++)
        REQUIRE(ctx, vertices[i] < graph->vertex_count);
    for (size_t i = 0; i < edge_count; i++)
        REQUIRE(ctx, edges[i] < graph->edge_count);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    uint32_t *new_numbers = ARRAY(&scratch, uint32_t, graph->vertex_count);
    bool *edge_dropped = ARRAY(&scratch, bool, graph->edge_count);
    circg_status status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK) {
        for (size_t i = 0; i < vertex_count; i++)
            new_numbers[vertices[i]] = CIRCG_NONE;
        for (size_t i = 0; i < edge_count; i++)
            edge_dropped[edges[i]] = true;
        status = copy_remainder(ctx, graph, new_numbers, edge_dropped, out);
    }
    circg_i_arena_close(&scratch);
    return status;
}

void circg_graph_free(circg_graph *graph)
{
    if (graph)
        circg_i_arena_close(&graph->arena);
}

circg_status circg_graph_texts(circg_context *ctx, const circg_graph *graph, circg_graph_key key,
                               const char *const **out, size_t *count)
{
    REQUIRE(ctx, graph);
    const struct loan loans[] = {{CIRCG_VERTEX_NAMES, graph->names, graph->vertex_count}};
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_graph_indices(circg_context *ctx, const circg_graph *graph, circg_graph_key key,
                                 const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, graph);
    const struct loan loans[] = {
        {CIRCG_EDGE_TAILS, graph->tails, graph->edge_count},
        {CIRCG_EDGE_HEADS, graph->heads, graph->edge_count},
        {CIRCG_EDGE_DIRECTED, graph->directed, graph->edge_count},
        {CIRCG_VERTEX_DEGREES, graph->degrees, graph->vertex_count},
        {CIRCG_VERTEX_IN_DEGREES, graph->in_degrees, graph->vertex_count},
        {CIRCG_VERTEX_OUT_DEGREES, graph->out_degrees, graph->vertex_count},
        {CIRCG_VERTEX_COMPONENTS, graph->components, graph->vertex_count},
        {CIRCG_ISOLATED_VERTICES, graph->isolated_vertices.at, graph->isolated_vertices.count},
        {CIRCG_END_VERTICES, graph->end_vertices.at, graph->end_vertices.count},
        {CIRCG_LOOP_EDGES, graph->loops.at, graph->loops.count},
        {CIRCG_FOREST_EDGES, graph->forest.at, graph->forest.count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_graph_integers(circg_context *ctx, const circg_graph *graph, circg_graph_key key,
                                  const int64_t **out, size_t *count)
{
    REQUIRE(ctx, graph);
    const struct loan loans[] = {{CIRCG_EDGE_WEIGHTS, graph->weights, graph->edge_count}};
    return LEND(ctx, loans, key, out, count);
}
