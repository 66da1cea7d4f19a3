/* The graph that a circuit's model stands for. */
#include "core/options.h"
#include "graph/graph.h"

static void name_vertices(circg_graph *graph, uint32_t first, const char *const *names,
                          uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        graph->names[first + i] = circg_i_copy_string(&graph->arena, names[i]);
}

static circg_status weighted_graph(circg_context *ctx, const circg_matrix *r, bool parallel_edges,
                                   circg_graph **out)
{
    uint64_t end_count = 0;
    for (uint32_t entry = 0; entry < r->entry_count; entry++)
        end_count += parallel_edges ? (uint64_t)r->values[entry] : 1;
    circg_graph *graph = NULL;
    TRY(circg_i_graph_begin(ctx, r->row_count, end_count / 2, &graph));
    name_vertices(graph, 0, r->row_names, r->row_count);
    for (uint32_t row = 0; row < r->row_count; row++) {
        for (uint32_t entry = r->starts[row]; entry < r->starts[row + 1]; entry++) {
            int64_t copies = parallel_edges ? r->values[entry] : 1;
            for (int64_t copy = 0; copy < copies && r->columns[entry] > row; copy++)
                circg_i_add_edge(graph, row, r->columns[entry], false, r->values[entry] / copies);
        }
    }
    return circg_i_graph_finish(ctx, graph, out);
}

static circg_status bipartite_graph(circg_context *ctx, const circg_matrix *matrix,
                                    const char *const *column_names, circg_graph **out)
{
    circg_graph *graph = NULL;
    TRY(circg_i_graph_begin(ctx, (uint64_t)matrix->row_count + matrix->column_count,
                            matrix->entry_count, &graph));
    name_vertices(graph, 0, matrix->row_names, matrix->row_count);
    name_vertices(graph, matrix->row_count, column_names, matrix->column_count);
    for (uint32_t row = 0; row < matrix->row_count; row++)
        for (uint32_t entry = matrix->starts[row]; entry < matrix->starts[row + 1]; entry++)
            circg_i_add_edge(graph, row, matrix->row_count + matrix->columns[entry], false, 1);
    return circg_i_graph_finish(ctx, graph, out);
}

static circg_status commutation_graph(circg_context *ctx, const circg_matrix *list,
                                      const char *const *pin_names, circg_graph **out)
{
    const circg_circuit *circuit = list->circuit;
    circg_graph *graph = NULL;
    TRY(circg_i_graph_begin(
        ctx, (uint64_t)circuit->element_count + circuit->pin_count + circuit->net_count,
        2 * (uint64_t)list->entry_count, &graph));
    uint32_t first_pin = circuit->element_count;
    uint32_t first_net = first_pin + circuit->pin_count;
    name_vertices(graph, 0, circuit->references, circuit->element_count);
    name_vertices(graph, first_pin, pin_names, circuit->pin_count);
    name_vertices(graph, first_net, circuit->net_names, circuit->net_count);
    for (uint32_t net = 0; net < list->row_count; net++) {
        for (uint32_t entry = list->starts[net]; entry < list->starts[net + 1]; entry++) {
            uint32_t pin = first_pin + list->columns[entry];
            circg_i_add_edge(graph, list->entry_elements[entry], pin, false, 1);
            circg_i_add_edge(graph, pin, first_net + net, false, 1);
        }
    }
    return circg_i_graph_finish(ctx, graph, out);
}

circg_status circg_graph_from_matrix(circg_context *ctx, const circg_matrix *matrix,
                                     const circg_options *options, circg_graph **out)
{
    REQUIRE(ctx, matrix && out && matrix->model <= CIRCG_MODEL_ZWV);
    bool parallel_edges = false;
    const struct option known[] = {{.key = "parallel_edges", .flag = &parallel_edges}};
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), NULL));
    if (circg_i_is_weighted_graph(matrix->model))
        return weighted_graph(ctx, matrix, parallel_edges, out);
    const char *const *column_names = NULL;
    size_t count = 0;
    TRY(circg_matrix_texts(ctx, matrix, CIRCG_MATRIX_COLUMN_NAMES, &column_names, &count));
    if (matrix->model == CIRCG_MODEL_CONNECTIONS)
        return commutation_graph(ctx, matrix, column_names, out);
    return bipartite_graph(ctx, matrix, column_names, out);
}
