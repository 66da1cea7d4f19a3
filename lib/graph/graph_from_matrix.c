/* The graph that a circuit's model stands for. */
#include "core/options.h"
#include "graph/element_graph.h"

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

/* A signal runs from the `inner` vertex, which is toward the element, to the `outer` one. */
static void add_flow(circg_graph *graph, uint32_t inner, uint32_t outer, enum flow flow)
{
    if (flow == FLOW_IN)
        circg_i_add_edge(graph, outer, inner, true, 1);
    else
        circg_i_add_edge(graph, inner, outer, flow == FLOW_OUT, 1);
}

/* `flows` has one for each entry, or is NULL. */
static circg_status bipartite_graph(circg_context *ctx, const circg_matrix *matrix,
                                    const char *const *column_names, const uint8_t *flows,
                                    circg_graph **out)
{
    circg_graph *graph = NULL;
    TRY(circg_i_graph_begin(ctx, (uint64_t)matrix->row_count + matrix->column_count,
                            matrix->entry_count, &graph));
    name_vertices(graph, 0, matrix->row_names, matrix->row_count);
    name_vertices(graph, matrix->row_count, column_names, matrix->column_count);
    for (uint32_t row = 0; row < matrix->row_count; row++)
        for (uint32_t entry = matrix->starts[row]; entry < matrix->starts[row + 1]; entry++) {
            uint32_t column = matrix->row_count + matrix->columns[entry];
            enum flow flow = flows ? flows[entry] : FLOW_EITHER;
            if (matrix->model == CIRCG_MODEL_A && flow != FLOW_EITHER)
                add_flow(graph, column, row, flow);
            else
                add_flow(graph, row, column, flow);
        }
    return circg_i_graph_finish(ctx, graph, out);
}

static circg_status commutation_graph(circg_context *ctx, const circg_matrix *list,
                                      const char *const *pin_names, const uint8_t *flows,
                                      circg_graph **out)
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
            enum flow flow = flows ? flows[entry] : FLOW_EITHER;
            add_flow(graph, list->entry_elements[entry], pin, flow);
            add_flow(graph, pin, first_net + net, flow);
        }
    }
    return circg_i_graph_finish(ctx, graph, out);
}

/* A terminal has the type of the circuit's port, so an input drives its net. */
static enum flow flow_of_pin(const circg_circuit *circuit, uint32_t pin)
{
    uint32_t type = circuit->pin_types[pin];
    bool is_port = circuit->pin_elements[pin] == circuit->terminal_element;
    if (type == CIRCG_PIN_TYPE_INPUT || type == CIRCG_PIN_TYPE_POWER_IN)
        return is_port ? FLOW_OUT : FLOW_IN;
    if (type == CIRCG_PIN_TYPE_OUTPUT || type == CIRCG_PIN_TYPE_POWER_OUT)
        return is_port ? FLOW_IN : FLOW_OUT;
    return FLOW_EITHER;
}

/* In Q, an element with several pins on a net drives it if one of them does. */
static void fill_flows_of_q(const circg_matrix *q, uint8_t *of_net, uint8_t *flows)
{
    const circg_circuit *circuit = q->circuit;
    for (uint32_t element = 0; element < q->row_count; element++) {
        FOR_BUCKET (pin, circuit->element_pins, element)
            of_net[circuit->pin_nets[pin]] = FLOW_IN;
        FOR_BUCKET (pin, circuit->element_pins, element)
            if (flow_of_pin(circuit, pin) > of_net[circuit->pin_nets[pin]])
                of_net[circuit->pin_nets[pin]] = (uint8_t)flow_of_pin(circuit, pin);
        for (uint32_t entry = q->starts[element]; entry < q->starts[element + 1]; entry++)
            flows[entry] = of_net[q->columns[entry]];
    }
}

static circg_status find_flows(circg_context *ctx, struct arena *scratch,
                               const circg_matrix *matrix, const uint8_t **out)
{
    if (!matrix->circuit || circg_i_is_weighted_graph(matrix->model))
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT,
                            "this matrix knows no pin types; for a directed graph of the elements, "
                            "give a circuit's Q and the option 'elements'");
    uint8_t *flows = ARRAY(scratch, uint8_t, matrix->entry_count);
    uint8_t *of_net = ARRAY(scratch, uint8_t, matrix->circuit->net_count);
    TRY(circg_i_arena_status(ctx, scratch));
    if (matrix->model == CIRCG_MODEL_Q)
        fill_flows_of_q(matrix, of_net, flows);
    bool has_direction = false;
    for (uint32_t entry = 0; entry < matrix->entry_count; entry++) {
        if (matrix->model != CIRCG_MODEL_Q)
            flows[entry] = (uint8_t)flow_of_pin(matrix->circuit, matrix->columns[entry]);
        has_direction |= flows[entry] != FLOW_EITHER;
    }
    if (!has_direction)
        circg_i_warn(ctx, "no pin is an input or an output, so no edge has a direction");
    *out = flows;
    return CIRCG_OK;
}

static circg_status make_graph(circg_context *ctx, struct arena *scratch,
                               const circg_matrix *matrix, const circg_options *options,
                               circg_graph **out)
{
    bool parallel_edges = false;
    bool directed = false;
    bool elements = false;
    const struct option known[] = {{.key = "parallel_edges", .flag = &parallel_edges},
                                   {.key = "directed", .flag = &directed},
                                   {.key = "elements", .flag = &elements}};
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), NULL));
    const uint8_t *flows = NULL;
    if (directed)
        TRY(find_flows(ctx, scratch, matrix, &flows));
    if (circg_i_is_weighted_graph(matrix->model))
        return weighted_graph(ctx, matrix, parallel_edges, out);
    if (elements && matrix->model != CIRCG_MODEL_Q)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "the option 'elements' is for Q");
    if (elements)
        return circg_i_element_graph(ctx, scratch, matrix, flows, parallel_edges, out);
    const char *const *column_names = NULL;
    size_t count = 0;
    TRY(circg_matrix_texts(ctx, matrix, CIRCG_MATRIX_COLUMN_NAMES, &column_names, &count));
    if (matrix->model == CIRCG_MODEL_CONNECTIONS)
        return commutation_graph(ctx, matrix, column_names, flows, out);
    return bipartite_graph(ctx, matrix, column_names, flows, out);
}

circg_status circg_graph_from_matrix(circg_context *ctx, const circg_matrix *matrix,
                                     const circg_options *options, circg_graph **out)
{
    REQUIRE(ctx, matrix && out && matrix->model <= CIRCG_MODEL_ZWV);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    circg_status status = make_graph(ctx, &scratch, matrix, options, out);
    circg_i_arena_close(&scratch);
    return status;
}
