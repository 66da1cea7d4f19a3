/* Dijkstra's shortest path. */
#include "core/options.h"
#include "graph/graph.h"

enum { VERTICES_BETWEEN_POLLS = 1 << 12 };

struct arrival {
    int64_t distance;
    uint32_t vertex;
};

struct walk {
    struct arena scratch;
    const circg_graph *graph;
    bool weighted;
    int64_t *distances;
    uint32_t *previous;
    VECTOR(struct arrival) queue; /* A binary heap. Outdated arrivals stay in it. */
};

static bool is_earlier(struct arrival one, struct arrival other)
{
    return one.distance != other.distance ? one.distance < other.distance
                                          : one.vertex < other.vertex;
}

static void arrive(struct walk *walk, uint32_t vertex, uint32_t previous, int64_t distance)
{
    struct arrival arrival = {distance, vertex};
    if (distance >= walk->distances[vertex] || !PUSH(&walk->scratch, walk->queue, arrival))
        return;
    walk->distances[vertex] = distance;
    walk->previous[vertex] = previous;
    size_t at = walk->queue.count - 1;
    for (; at > 0 && is_earlier(arrival, walk->queue.at[(at - 1) / 2]); at = (at - 1) / 2)
        walk->queue.at[at] = walk->queue.at[(at - 1) / 2];
    walk->queue.at[at] = arrival;
}

static struct arrival take_earliest(struct walk *walk)
{
    struct arrival *queue = walk->queue.at;
    struct arrival earliest = queue[0];
    struct arrival last = queue[--walk->queue.count];
    size_t at = 0;
    for (size_t child = 1; child < walk->queue.count; child = 2 * at + 1) {
        if (child + 1 < walk->queue.count && is_earlier(queue[child + 1], queue[child]))
            child++;
        if (!is_earlier(queue[child], last))
            break;
        queue[at] = queue[child];
        at = child;
    }
    queue[at] = last;
    return earliest;
}

static void leave(struct walk *walk, struct arrival arrival)
{
    const circg_graph *graph = walk->graph;
    const uint32_t *ends = circg_i_bucket(&graph->ends, arrival.vertex);
    for (uint32_t i = 0; i < graph->degrees[arrival.vertex]; i++)
        if (circg_i_leads_away(graph, ends[i]))
            arrive(walk, circg_i_far_vertex(graph, ends[i]), arrival.vertex,
                   arrival.distance + (walk->weighted ? graph->weights[ends[i] / 2] : 1));
}

static circg_status search(circg_context *ctx, struct walk *walk, uint32_t from, uint32_t to)
{
    const circg_graph *graph = walk->graph;
    walk->distances = ARRAY(&walk->scratch, int64_t, graph->vertex_count);
    walk->previous = ARRAY(&walk->scratch, uint32_t, graph->vertex_count);
    TRY(circg_i_arena_status(ctx, &walk->scratch));
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        walk->distances[vertex] = INT64_MAX;
    arrive(walk, from, CIRCG_NONE, 0);
    for (uint32_t settled = 0; walk->queue.count > 0 && walk->queue.at[0].vertex != to;) {
        struct arrival arrival = take_earliest(walk);
        if (arrival.distance > walk->distances[arrival.vertex])
            continue;
        leave(walk, arrival);
        if (++settled % VERTICES_BETWEEN_POLLS == 0)
            TRY(circg_i_progress(ctx, "finding a path", settled, graph->vertex_count));
    }
    TRY(circg_i_arena_status(ctx, &walk->scratch));
    if (walk->distances[to] == INT64_MAX)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE, "no path leads from '%s' to '%s'",
                            graph->names[from], graph->names[to]);
    return CIRCG_OK;
}

static size_t trace_back(const struct walk *walk, uint32_t to, uint32_t *vertices)
{
    size_t count = 0;
    for (uint32_t vertex = to; vertex != CIRCG_NONE; vertex = walk->previous[vertex])
        count++;
    size_t place = count;
    for (uint32_t vertex = to; vertex != CIRCG_NONE; vertex = walk->previous[vertex])
        vertices[--place] = vertex;
    return count;
}

circg_status circg_graph_shortest_path(circg_context *ctx, const circg_graph *graph, uint32_t from,
                                       uint32_t to, const circg_options *options,
                                       uint32_t *vertices, size_t capacity, size_t *count,
                                       int64_t *length)
{
    REQUIRE(ctx, graph && vertices && count && length);
    REQUIRE(ctx, from < graph->vertex_count && to < graph->vertex_count);
    REQUIRE(ctx, capacity >= graph->vertex_count);
    TRY(circg_i_progress(ctx, "finding a path", 0, 1));
    struct walk walk = {.graph = graph};
    const struct option known[] = {{.key = "weighted", .flag = &walk.weighted}};
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), NULL));
    walk.scratch = circg_i_arena_open_cancelable(ctx);
    circg_status status = search(ctx, &walk, from, to);
    if (status == CIRCG_OK) {
        *count = trace_back(&walk, to, vertices);
        *length = walk.distances[to];
    }
    circg_i_arena_close(&walk.scratch);
    return status;
}
