/* circgraph graph: the properties of a circuit's graph, its matrices, and its file. */
#include "graph.h"
#include "models.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void adopt_graph(struct findings *findings, circg_graph *graph)
{
    circg_graph_free(findings->graph);
    findings->graph = graph;
    circg_graph_texts(findings->call->ctx, graph, CIRCG_VERTEX_NAMES, &findings->names,
                      &findings->vertex_count);
}

/* Options that hold one switch, which is on if its flag was given. */
static circg_status switch_from(const struct invocation *call, const char *flag, const char *key,
                                circg_options **options)
{
    circg_status status = circg_options_new(call->ctx, options);
    if (status != CIRCG_OK)
        return status;
    return circg_options_set_integer(call->ctx, *options, key, flag_value(call, flag) != NULL);
}

static int open_graph(struct findings *findings)
{
    const struct invocation *call = findings->call;
    const char *model = flag_value(call, "--model");
    circg_matrix *matrix = NULL;
    bool of_elements = !model || strcasecmp(model, "R") == 0 || strcasecmp(model, "ZWV") == 0;
    int code = open_model(call, of_elements ? "Q" : model, call->operands[0], &matrix);
    if (code != EXIT_DONE)
        return code;
    circg_options *options = NULL;
    circg_graph *graph = NULL;
    circg_status status = switch_from(call, "--parallel-edges", "parallel_edges", &options);
    if (status == CIRCG_OK)
        status = circg_options_set_integer(call->ctx, options, "elements", of_elements);
    if (status == CIRCG_OK && flag_value(call, "--directed"))
        status = circg_options_set_integer(call->ctx, options, "directed", 1);
    if (status == CIRCG_OK)
        status = circg_graph_from_matrix(call->ctx, matrix, options, &graph);
    if (status == CIRCG_OK)
        adopt_graph(findings, graph);
    circg_options_free(options);
    circg_matrix_free(matrix);
    return exit_for(call, status);
}

static int find_vertex(const struct findings *findings, const char *name, uint32_t *out)
{
    size_t matches = 0;
    for (size_t vertex = 0; vertex < findings->vertex_count; vertex++)
        if (strcmp(findings->names[vertex], name) == 0 && matches++ == 0)
            *out = (uint32_t)vertex;
    if (matches == 1)
        return EXIT_DONE;
    return usage_error(findings->call, "%s vertex is called '%s'",
                       matches == 0 ? "no" : "more than one", name);
}

static int drop_vertex(struct findings *findings, const char *name)
{
    uint32_t vertex = 0;
    int code = find_vertex(findings, name, &vertex);
    if (code != EXIT_DONE)
        return code;
    circg_graph *rest = NULL;
    circg_status status =
        circg_graph_without(findings->call->ctx, findings->graph, &vertex, 1, NULL, 0, &rest);
    if (status == CIRCG_OK)
        adopt_graph(findings, rest);
    return exit_for(findings->call, status);
}

static int find_path(struct findings *findings, const char *from_name, const char *to_name)
{
    const struct invocation *call = findings->call;
    uint32_t from = 0;
    uint32_t to = 0;
    if (find_vertex(findings, from_name, &from) != EXIT_DONE ||
        find_vertex(findings, to_name, &to) != EXIT_DONE)
        return EXIT_BAD_INPUT;
    circg_options *options = NULL;
    circg_status status = switch_from(call, "--weighted", "weighted", &options);
    if (status == CIRCG_OK)
        status = circg_graph_shortest_path(call->ctx, findings->graph, from, to, options,
                                           findings->path, findings->vertex_count,
                                           &findings->path_count, &findings->path_length);
    circg_options_free(options);
    return exit_for(call, status);
}

static int examine(struct findings *findings)
{
    const struct invocation *call = findings->call;
    findings->colors = calloc(findings->vertex_count + 1, sizeof *findings->colors);
    findings->path = calloc(findings->vertex_count + 1, sizeof *findings->path);
    if (!findings->colors || !findings->path)
        return out_of_memory();
    circg_status status = CIRCG_OK;
    for (size_t i = 0; i < PROPERTY_COUNT && status == CIRCG_OK; i++)
        status = circg_graph_measure(call->ctx, findings->graph, (circg_graph_property)i,
                                     &findings->values[i]);
    if (status == CIRCG_OK)
        status = circg_graph_color(call->ctx, findings->graph, call->options, findings->colors,
                                   findings->vertex_count, &findings->least_colors,
                                   &findings->most_colors, &findings->stop);
    if (status == CIRCG_OK && flag_value(call, "--from"))
        return find_path(findings, flag_value(call, "--from"), flag_value(call, "--to"));
    return exit_for(call, interrupted() ? CIRCG_ERR_CANCELED : status);
}

static int write_graph(const struct findings *findings)
{
    const struct invocation *call = findings->call;
    circg_buffer *buffer = NULL;
    circg_status status =
        circg_graph_write(call->ctx, findings->graph, output_format(call, "dot"), &buffer);
    if (status == CIRCG_OK)
        status = deliver(call, buffer, flag_value(call, "--output"));
    circg_buffer_free(buffer);
    return exit_for(call, status);
}

static int write_matrix_of_graph(const struct findings *findings, const char *name)
{
    static const char *const names[] = {"adjacency", "edge-adjacency", "incidence"};
    const struct invocation *call = findings->call;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcasecmp(name, names[i]) != 0)
            continue;
        circg_matrix *matrix = NULL;
        circg_model model = CIRCG_MODEL_ADJACENCY + (circg_model)i;
        int code = exit_for(call, circg_graph_matrix(call->ctx, findings->graph, model, &matrix));
        if (code == EXIT_DONE)
            code = deliver_matrix(call, matrix);
        circg_matrix_free(matrix);
        return code;
    }
    return usage_error(call, "--matrix takes adjacency, edge-adjacency or incidence");
}

static int report(struct findings *findings)
{
    const struct invocation *call = findings->call;
    const char *path = flag_value(call, "--output");
    if (flag_value(call, "--matrix"))
        return write_matrix_of_graph(findings, flag_value(call, "--matrix"));
    if (path ? strcmp(path, "-") == 0 : flag_value(call, "--format") != NULL)
        return call->json ? usage_error(call, "--json with --format needs -o FILE")
                          : write_graph(findings);
    int code = examine(findings);
    if (code == EXIT_DONE && path)
        code = write_graph(findings);
    if (code == EXIT_DONE)
        report_graph(findings);
    return code;
}

static int run_graph(struct invocation *call)
{
    if (!flag_value(call, "--from") != !flag_value(call, "--to"))
        return usage_error(call, "a path needs both --from and --to");
    struct findings findings = {.call = call};
    int code = open_graph(&findings);
    size_t cursor = 0;
    for (const char *name = next_flag_value(call, "--without", &cursor); name && code == EXIT_DONE;
         name = next_flag_value(call, "--without", &cursor))
        code = drop_vertex(&findings, name);
    if (code == EXIT_DONE)
        code = report(&findings);
    free(findings.colors);
    free(findings.path);
    circg_graph_free(findings.graph);
    return code;
}

static const struct flag graph_flags[] = {
    {"--model", NULL, "NAME", NULL, "R (default), Q, A, B or connections"},
    {"--parallel-edges", NULL, NULL, NULL, "in R, one edge for each shared net"},
    {"--directed", NULL, NULL, NULL, "arcs lead from outputs to inputs, where pins have types"},
    {"--without", NULL, "VERTEX", NULL, "drop a vertex; may be repeated"},
    {"--from", NULL, "VERTEX", NULL, "find a shortest path from here"},
    {"--to", NULL, "VERTEX", NULL, "to here"},
    {"--weighted", NULL, NULL, NULL, "a path's length is its weight, not its number of edges"},
    {"--matrix", NULL, "KIND", NULL, "give its adjacency, edge-adjacency or incidence matrix"},
    {"--output", "-o", "FILE", NULL, "write the graph (.dot, .graphml) or that matrix"},
    {"--format", NULL, "NAME", NULL, "dot or graphml; for a matrix, table, csv, mtx or json"},
    {0},
};

const struct verb graph_verb = {
    .name = "graph",
    .operands = "FILE",
    .summary = "Describe a circuit's graph, or write it as DOT or GraphML.",
    .example = "circgraph graph board.kicad_pcb --model Q --skip-power -o board.dot",
    .least_operands = 1,
    .most_operands = 1,
    .searches = true,
    .flags = graph_flags,
    .shared_flags = net_filter_flags,
    .run = run_graph,
};
