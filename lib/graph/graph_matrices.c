/* A graph's matrices of adjacency, edge adjacency and incidence. */
#include "graph/graph.h"

/* Fills a matrix row after row, from entries whose columns never fall within a row. */
struct row_writer {
    uint32_t *starts;
    uint32_t *columns;
    int64_t *values;
    uint32_t row;
    uint32_t count;
};

static circg_status begin_rows(circg_context *ctx, circg_matrix *matrix, size_t most_entries,
                               struct row_writer *writer)
{
    *writer = (struct row_writer){
        .starts = ARRAY(&matrix->arena, uint32_t, (size_t)matrix->row_count + 1),
        .columns = ARRAY(&matrix->arena, uint32_t, most_entries),
        .values = ARRAY(&matrix->arena, int64_t, most_entries),
    };
    matrix->starts = writer->starts;
    matrix->columns = writer->columns;
    matrix->values = writer->values;
    return circg_i_arena_status(ctx, &matrix->arena);
}

static void add_to_row(struct row_writer *writer, uint32_t column, int64_t value)
{
    if (writer->count > writer->starts[writer->row] && writer->columns[writer->count - 1] == column)
        value += writer->values[--writer->count];
    if (value == 0)
        return;
    writer->columns[writer->count] = column;
    writer->values[writer->count++] = value;
}

static void end_row(struct row_writer *writer, circg_matrix *matrix)
{
    writer->starts[++writer->row] = writer->count;
    matrix->entry_count = writer->count;
}

static circg_status build_incidence(circg_context *ctx, const circg_graph *graph,
                                    circg_matrix *matrix)
{
    struct row_writer writer;
    TRY(begin_rows(ctx, matrix, 2 * (size_t)graph->edge_count, &writer));
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const uint32_t *ends = circg_i_bucket(&graph->ends, vertex);
        for (uint32_t i = 0; i < graph->degrees[vertex]; i++)
            add_to_row(&writer, ends[i] / 2, circg_i_leads_away(graph, ends[i]) ? 1 : -1);
        end_row(&writer, matrix);
    }
    return CIRCG_OK;
}

/* The second end of a loop, which must not count again. */
static bool closes_loop(const circg_graph *graph, uint32_t end)
{
    return end % 2 == 1 && graph->tails[end / 2] == graph->heads[end / 2];
}

static circg_status build_adjacency(circg_context *ctx, struct arena *scratch,
                                    const circg_graph *graph, circg_matrix *matrix)
{
    uint32_t vertex_count = graph->vertex_count;
    struct buckets sources = {ARRAY(scratch, uint32_t, (size_t)vertex_count + 1),
                              ARRAY(scratch, uint32_t, 2 * (size_t)graph->edge_count)};
    TRY(circg_i_arena_status(ctx, scratch));
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        const uint32_t *ends = circg_i_bucket(&graph->ends, vertex);
        for (uint32_t i = 0; i < graph->degrees[vertex]; i++)
            if (circg_i_leads_away(graph, ends[i] ^ 1) && !closes_loop(graph, ends[i] ^ 1))
                sources.items[count++] = circg_i_far_vertex(graph, ends[i]);
        sources.starts[vertex + 1] = count;
    }
    struct buckets targets; /* Transposing sorts them. */
    if (!circg_i_transpose(scratch, &sources, vertex_count, vertex_count, &targets))
        return circg_i_arena_status(ctx, scratch);
    struct row_writer writer;
    TRY(begin_rows(ctx, matrix, count, &writer));
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        for (uint32_t at = targets.starts[vertex]; at < targets.starts[vertex + 1]; at++)
            add_to_row(&writer, targets.items[at], 1);
        end_row(&writer, matrix);
    }
    return CIRCG_OK;
}

static circg_status build_edge_adjacency(circg_context *ctx, struct arena *scratch,
                                         const circg_graph *graph, circg_matrix *matrix)
{
    struct memberships edges = {.item_count = graph->edge_count,
                                .group_count = graph->vertex_count};
    struct buckets *vertices = &edges.groups_of_item;
    vertices->starts = ARRAY(scratch, uint32_t, (size_t)graph->edge_count + 1);
    vertices->items = ARRAY(scratch, uint32_t, 2 * (size_t)graph->edge_count);
    TRY(circg_i_arena_status(ctx, scratch));
    uint32_t count = 0;
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        vertices->items[count++] = graph->tails[edge];
        if (graph->heads[edge] != graph->tails[edge])
            vertices->items[count++] = graph->heads[edge];
        vertices->starts[edge + 1] = count;
    }
    if (!circg_i_transpose(scratch, vertices, edges.item_count, edges.group_count,
                           &edges.items_of_group))
        return circg_i_arena_status(ctx, scratch);
    return circg_i_count_shared_groups(ctx, &edges, true, matrix);
}

static circg_status build(circg_context *ctx, struct arena *scratch, const circg_graph *graph,
                          circg_matrix *matrix)
{
    bool edge_rows = matrix->model == CIRCG_MODEL_EDGE_ADJACENCY;
    matrix->row_count = edge_rows ? graph->edge_count : graph->vertex_count;
    matrix->row_names =
        circg_i_copy_names(&matrix->arena, edge_rows ? NULL : graph->names, matrix->row_count);
    if (matrix->model == CIRCG_MODEL_INCIDENCE) {
        matrix->column_count = graph->edge_count;
        matrix->column_names = circg_i_copy_names(&matrix->arena, NULL, graph->edge_count);
        return build_incidence(ctx, graph, matrix);
    }
    matrix->column_count = matrix->row_count;
    matrix->column_names = matrix->row_names;
    return edge_rows ? build_edge_adjacency(ctx, scratch, graph, matrix)
                     : build_adjacency(ctx, scratch, graph, matrix);
}

circg_status circg_graph_matrix(circg_context *ctx, const circg_graph *graph, circg_model model,
                                circg_matrix **out)
{
    REQUIRE(ctx, graph && out);
    REQUIRE(ctx, model >= CIRCG_MODEL_ADJACENCY && model <= CIRCG_MODEL_INCIDENCE);
    TRY(circg_i_progress(ctx, "building a matrix", 0, 1));
    circg_status status = CIRCG_OK;
    circg_matrix *matrix = circg_i_handle_new(ctx, sizeof *matrix, &status);
    if (!matrix)
        return status;
    matrix->model = model;
    matrix->arena.watched = ctx;
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    status = build(ctx, &scratch, graph, matrix);
    circg_i_arena_close(&scratch);
    return circg_i_matrix_finish(ctx, matrix, status, out);
}
