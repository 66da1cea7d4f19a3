/* circgraph graph: the properties of a circuit's graph, its matrices, and its file. */
#include "json.h"
#include "models.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_NAMES_IN_LINE = 12 };

/* In the order of circg_graph_property. */
static const struct {
    const char *key;
    const char *label;
} properties[] = {
    {"vertices", "Vertices"},
    {"edges", "Edges"},
    {"components", "Components"},
    {"cyclomatic_number", "Cyclomatic number"},
    {"largest_multiplicity", "Largest multiplicity"},
    {"tree", "Tree"},
    {"complete", "Complete"},
    {"bipartite", "Bipartite"},
    {"planar", "Planar"},
};

struct findings {
    const struct invocation *call;
    circg_graph *graph;
    const char *const *names;
    size_t vertex_count;
    int64_t values[COUNT_OF(properties)];
    uint32_t *colors;
    uint32_t least_colors;
    uint32_t most_colors;
    circg_stop stop;
    uint32_t *path;
    size_t path_count;
    int64_t path_length;
};

struct indices {
    const uint32_t *at;
    size_t count;
};

static struct indices array_of(const struct findings *findings, circg_graph_key key)
{
    struct indices array = {0};
    circg_graph_indices(findings->call->ctx, findings->graph, key, &array.at, &array.count);
    return array;
}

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
    int code = open_model(call, model ? model : "R", call->operands[0], &matrix);
    if (code != EXIT_DONE)
        return code;
    circg_options *options = NULL;
    circg_graph *graph = NULL;
    circg_status status = switch_from(call, "--parallel-edges", "parallel_edges", &options);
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
    for (size_t i = 0; i < COUNT_OF(properties) && status == CIRCG_OK; i++)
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

static void print_json_edges(struct json *json, const struct findings *findings, const char *key,
                             struct indices edges)
{
    const uint32_t *tails = array_of(findings, CIRCG_EDGE_TAILS).at;
    const uint32_t *heads = array_of(findings, CIRCG_EDGE_HEADS).at;
    json_begin_array(json, key);
    for (size_t i = 0; i < edges.count; i++) {
        const uint32_t ends[] = {tails[edges.at[i]], heads[edges.at[i]]};
        json_names(json, NULL, findings->names, ends, COUNT_OF(ends));
    }
    json_end_array(json);
}

static void print_json(const struct findings *findings)
{
    struct indices isolated = array_of(findings, CIRCG_ISOLATED_VERTICES);
    struct indices ends = array_of(findings, CIRCG_END_VERTICES);
    size_t count = findings->vertex_count;
    struct json json = {0};
    json_begin_object(&json, NULL);
    for (size_t i = 0; i < COUNT_OF(properties); i++) {
        if (i < CIRCG_GRAPH_IS_TREE)
            json_integer(&json, properties[i].key, findings->values[i]);
        else
            json_boolean(&json, properties[i].key, findings->values[i]);
    }
    json_integer(&json, "loops", (int64_t)array_of(findings, CIRCG_LOOP_EDGES).count);
    bool exact = findings->least_colors == findings->most_colors;
    json_index(&json, "chromatic_number", exact ? findings->most_colors : CIRCG_NONE);
    json_index(&json, "chromatic_lower_bound", findings->least_colors);
    json_index(&json, "chromatic_upper_bound", findings->most_colors);
    json_stop(&json, findings->stop);
    json_texts(&json, "names", findings->names, count);
    json_indices(&json, "degrees", array_of(findings, CIRCG_VERTEX_DEGREES).at, count);
    json_indices(&json, "component_of", array_of(findings, CIRCG_VERTEX_COMPONENTS).at, count);
    json_indices(&json, "colors", findings->colors, count);
    json_names(&json, "isolated_vertices", findings->names, isolated.at, isolated.count);
    json_names(&json, "end_vertices", findings->names, ends.at, ends.count);
    print_json_edges(&json, findings, "spanning_forest", array_of(findings, CIRCG_FOREST_EDGES));
    if (findings->path_count > 0) {
        json_names(&json, "path", findings->names, findings->path, findings->path_count);
        json_integer(&json, "path_length", findings->path_length);
    }
    json_end_object(&json);
}

static void print_vertices(const struct findings *findings, const char *label, circg_graph_key key)
{
    struct indices vertices = array_of(findings, key);
    printf("%-22s%zu", label, vertices.count);
    for (size_t i = 0; i < vertices.count && i < MOST_NAMES_IN_LINE; i++)
        printf("%s %s", i == 0 ? ":" : "", findings->names[vertices.at[i]]);
    puts(vertices.count > MOST_NAMES_IN_LINE ? " ..." : "");
}

static void print_degrees(const struct findings *findings)
{
    struct indices degrees = array_of(findings, CIRCG_VERTEX_DEGREES);
    size_t lowest = 0;
    size_t highest = 0;
    for (size_t vertex = 1; vertex < degrees.count; vertex++) {
        lowest = degrees.at[vertex] < degrees.at[lowest] ? vertex : lowest;
        highest = degrees.at[vertex] > degrees.at[highest] ? vertex : highest;
    }
    if (degrees.count > 0)
        printf("%-22sfrom %u (%s) to %u (%s)\n", "Local degree", degrees.at[lowest],
               findings->names[lowest], degrees.at[highest], findings->names[highest]);
}

static void print_text(const struct findings *findings)
{
    for (size_t i = 0; i < COUNT_OF(properties); i++) {
        if (i < CIRCG_GRAPH_IS_TREE)
            printf("%-22s%lld\n", properties[i].label, (long long)findings->values[i]);
        else
            printf("%-22s%s\n", properties[i].label, findings->values[i] ? "yes" : "no");
    }
    if (findings->least_colors == findings->most_colors)
        printf("%-22s%u\n", "Chromatic number", findings->most_colors);
    else
        printf("%-22sfrom %u to %u\n", "Chromatic number", findings->least_colors,
               findings->most_colors);
    print_degrees(findings);
    printf("%-22s%zu\n", "Loops", array_of(findings, CIRCG_LOOP_EDGES).count);
    print_vertices(findings, "Isolated vertices", CIRCG_ISOLATED_VERTICES);
    print_vertices(findings, "End vertices", CIRCG_END_VERTICES);
    if (findings->path_count == 0)
        return;
    printf("%-22s%lld:", "Shortest path", (long long)findings->path_length);
    for (size_t i = 0; i < findings->path_count; i++)
        printf(" %s", findings->names[findings->path[i]]);
    putchar('\n');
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
        (call->json ? print_json : print_text)(findings);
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
