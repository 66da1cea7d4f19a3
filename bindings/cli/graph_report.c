/* circgraph graph: what it prints, as text and as JSON. */
#include "graph.h"
#include "json.h"

#include <stdio.h>

enum { MOST_NAMES_IN_LINE = 12 };

/* In the order of circg_graph_property. */
static const struct {
    const char *key;
    const char *label;
} properties[PROPERTY_COUNT] = {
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

static struct list array_of(const struct findings *findings, circg_graph_key key)
{
    struct list array = {0};
    circg_graph_indices(findings->call->ctx, findings->graph, key, &array.at, &array.count);
    return array;
}

static void print_json_edges(struct json *json, const struct findings *findings, const char *key,
                             struct list edges)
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
    struct list isolated = array_of(findings, CIRCG_ISOLATED_VERTICES);
    struct list ends = array_of(findings, CIRCG_END_VERTICES);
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
    if (flag_value(findings->call, "--directed")) {
        json_indices(&json, "in_degrees", array_of(findings, CIRCG_VERTEX_IN_DEGREES).at, count);
        json_indices(&json, "out_degrees", array_of(findings, CIRCG_VERTEX_OUT_DEGREES).at, count);
    }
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
    struct list vertices = array_of(findings, key);
    printf("%-22s%zu", label, vertices.count);
    for (size_t i = 0; i < vertices.count && i < MOST_NAMES_IN_LINE; i++)
        printf("%s %s", i == 0 ? ":" : "", findings->names[vertices.at[i]]);
    puts(vertices.count > MOST_NAMES_IN_LINE ? " ..." : "");
}

static void print_degrees(const struct findings *findings)
{
    struct list degrees = array_of(findings, CIRCG_VERTEX_DEGREES);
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

void report_graph(const struct findings *findings)
{
    (findings->call->json ? print_json : print_text)(findings);
}
