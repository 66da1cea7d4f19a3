/* A graph as DOT and as GraphML. Names need not be unique, so they are labels and never ids. */
#include "core/buffer.h"
#include "core/text.h"
#include "graph/graph.h"

#include <string.h>

static bool has_arcs(const circg_graph *graph)
{
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        if (graph->directed[edge])
            return true;
    return false;
}

/* In a label, Graphviz expands backslash codes and HTML entities. */
static void append_dot_label(circg_buffer *out, const char *text)
{
    for (const char *end = text + strlen(text); text < end;) {
        size_t length = circg_i_utf8_length(text, (size_t)(end - text));
        if (*text == '"' || *text == '\\')
            circg_i_append_format(out, "\\%c", *text);
        else if (*text == '&')
            circg_i_append(out, "&amp;");
        else if (*text == '\n')
            circg_i_append(out, "\\n");
        else if (length == 0 || (unsigned char)*text < ' ')
            circg_i_append(out, REPLACEMENT_CHARACTER);
        else
            circg_i_append_bytes(out, text, length);
        text += length > 0 ? length : 1;
    }
}

static circg_status write_dot(circg_context *ctx, const circg_graph *graph, circg_buffer *out)
{
    bool arcs = has_arcs(graph);
    circg_i_append(out, arcs ? "digraph {\n" : "graph {\n");
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        circg_i_append_format(out, "  n%u [label=\"", vertex);
        append_dot_label(out, graph->names[vertex]);
        circg_i_append(out, "\"];\n");
        TRY(circg_i_poll(ctx, "writing", vertex, graph->vertex_count));
    }
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        long long weight = graph->weights[edge];
        circg_i_append_format(out, "  n%u %s n%u [weight=%lld", graph->tails[edge],
                              arcs ? "->" : "--", graph->heads[edge], weight);
        if (weight != 1)
            circg_i_append_format(out, ", label=%lld", weight);
        circg_i_append(out, arcs && !graph->directed[edge] ? ", dir=none];\n" : "];\n");
        TRY(circg_i_poll(ctx, "writing", edge, graph->edge_count));
    }
    circg_i_append(out, "}\n");
    return CIRCG_OK;
}

static circg_status write_graphml(circg_context *ctx, const circg_graph *graph, circg_buffer *out)
{
    bool arcs = has_arcs(graph);
    circg_i_append_format(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
        "  <key id=\"label\" for=\"node\" attr.name=\"label\" attr.type=\"string\"/>\n"
        "  <key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"long\"/>\n"
        "  <graph edgedefault=\"%s\">\n",
        arcs ? "directed" : "undirected");
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        circg_i_append_format(out, "    <node id=\"n%u\"><data key=\"label\">", vertex);
        circg_i_append_xml(out, graph->names[vertex]);
        circg_i_append(out, "</data></node>\n");
        TRY(circg_i_poll(ctx, "writing", vertex, graph->vertex_count));
    }
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        circg_i_append_format(
            out,
            "    <edge source=\"n%u\" target=\"n%u\"%s><data key=\"weight\">%lld</data></edge>\n",
            graph->tails[edge], graph->heads[edge],
            arcs && !graph->directed[edge] ? " directed=\"false\"" : "",
            (long long)graph->weights[edge]);
        TRY(circg_i_poll(ctx, "writing", edge, graph->edge_count));
    }
    circg_i_append(out, "  </graph>\n</graphml>\n");
    return CIRCG_OK;
}

circg_status circg_graph_write(circg_context *ctx, const circg_graph *graph, const char *format,
                               circg_buffer **out)
{
    REQUIRE(ctx, graph && format && out);
    bool dot = circg_i_same_word(format, "dot");
    if (!dot && !circg_i_same_word(format, "graphml"))
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT,
                            "a graph is written as dot or graphml, not as '%s'", format);
    circg_buffer *buffer = NULL;
    TRY(circg_i_progress(ctx, "writing", 0, 1));
    TRY(circg_i_buffer_new(ctx, &buffer));
    circg_status status = dot ? write_dot(ctx, graph, buffer) : write_graphml(ctx, graph, buffer);
    return circg_i_buffer_finish(ctx, buffer, status, out);
}
