/* The left-right planarity test of de Fraysseix and Rosenstiehl, after Brandes's account.
 *
 * A depth-first search splits the edges into a tree and back edges. The graph is planar if each
 * back edge can return on the left or the right of the tree without crossing another. A second
 * search collects which of them must share a side and which must not, and fails on a conflict.
 * Neither search recurses, since a chain of a million vertices is a normal input. */
#include "graph/graph.h"

enum { STEPS_BETWEEN_POLLS = 1 << 18 };

struct vertex {
    uint32_t height;      /* In the search tree; CIRCG_NONE until it is reached. */
    uint32_t parent;      /* CIRCG_NONE at a root. */
    uint32_t parent_edge; /* An edge is a place in the list of neighbors. */
    uint32_t next;        /* Where the search goes on in its list of edges. */
};

struct edge {
    uint32_t low;        /* The lowest height to which it, or the tree above it, returns. */
    uint32_t second_low; /* The next lowest. */
    uint32_t below;      /* The next back edge of its interval. */
    uint32_t stack_mark; /* The number of pairs when the second search entered it. */
};

/* Back edges that must share a side, chained from the highest return to the lowest. */
struct interval {
    uint32_t high;
    uint32_t low;
};

/* Two intervals that must lie on opposite sides. */
struct pair {
    struct interval left;
    struct interval right;
};

struct test {
    circg_context *ctx;
    const struct buckets *neighbors;
    uint32_t vertex_count;
    struct vertex *vertices;
    struct edge *edges;
    uint32_t *sources;
    uint32_t *nesting; /* Inner edges have higher numbers; CIRCG_NONE for the unused direction. */
    struct buckets nested_edges; /* Those that leave each vertex, outermost first. */
    struct pair *pairs;
    uint32_t pair_count;
    uint64_t steps;
    bool planar;
};

static const struct interval no_interval = {CIRCG_NONE, CIRCG_NONE};

static uint32_t lesser(uint32_t one, uint32_t other)
{
    return one < other ? one : other;
}

static circg_status count_step(struct test *test)
{
    if (++test->steps % STEPS_BETWEEN_POLLS != 0)
        return CIRCG_OK;
    uint64_t total =
        2 * ((uint64_t)test->neighbors->starts[test->vertex_count] + test->vertex_count);
    return circg_i_progress(test->ctx, "testing planarity", test->steps, total);
}

/* An edge's low points are final: rank it, and pass them down to the edge before it. */
static void finish_edge(struct test *test, uint32_t number, uint32_t source)
{
    const struct vertex *vertex = &test->vertices[source];
    const struct edge *edge = &test->edges[number];
    test->sources[number] = source;
    test->nesting[number] = 2 * edge->low + (edge->second_low < vertex->height);
    if (vertex->parent == CIRCG_NONE)
        return;
    struct edge *before = &test->edges[vertex->parent_edge];
    if (edge->low < before->low) {
        before->second_low = lesser(before->low, edge->second_low);
        before->low = edge->low;
    } else {
        uint32_t candidate = edge->low > before->low ? edge->low : edge->second_low;
        before->second_low = lesser(before->second_low, candidate);
    }
}

/* Follows the next edge of `at`, and gives the vertex where the first search then stands. */
static uint32_t orient_next_edge(struct test *test, uint32_t at)
{
    struct vertex *vertex = &test->vertices[at];
    if (vertex->next == test->neighbors->starts[at + 1]) {
        if (vertex->parent != CIRCG_NONE)
            finish_edge(test, vertex->parent_edge, vertex->parent);
        return vertex->parent;
    }
    uint32_t edge = vertex->next++;
    uint32_t target = test->neighbors->items[edge];
    struct vertex *reached = &test->vertices[target];
    test->edges[edge] = (struct edge){vertex->height, vertex->height, CIRCG_NONE, 0};
    test->nesting[edge] = CIRCG_NONE;
    if (reached->height == CIRCG_NONE) {
        *reached = (struct vertex){vertex->height + 1, at, edge, reached->next};
        return target;
    }
    if (reached->height < vertex->height && target != vertex->parent) {
        test->edges[edge].low = reached->height;
        finish_edge(test, edge, at);
    }
    return at;
}

static circg_status orient(struct test *test)
{
    for (uint32_t vertex = 0; vertex < test->vertex_count; vertex++)
        test->vertices[vertex] =
            (struct vertex){CIRCG_NONE, CIRCG_NONE, CIRCG_NONE, test->neighbors->starts[vertex]};
    for (uint32_t root = 0; root < test->vertex_count; root++) {
        if (test->vertices[root].height != CIRCG_NONE)
            continue;
        test->vertices[root].height = 0;
        for (uint32_t at = root; at != CIRCG_NONE; at = orient_next_edge(test, at))
            TRY(count_step(test));
    }
    return CIRCG_OK;
}

/* Two stable bucket sorts keep the whole test linear. */
static bool sort_by_nesting(struct arena *scratch, struct test *test)
{
    uint32_t place_count = test->neighbors->starts[test->vertex_count];
    uint32_t edge_count = place_count / 2;
    struct buckets by_nesting;
    if (!circg_i_fill_buckets(scratch, test->nesting, place_count, 2 * (size_t)test->vertex_count,
                              &by_nesting))
        return false;
    uint32_t *sorted_sources = test->nesting; /* It is not needed any more. */
    for (uint32_t i = 0; i < edge_count; i++)
        sorted_sources[i] = test->sources[by_nesting.items[i]];
    if (!circg_i_fill_buckets(scratch, sorted_sources, edge_count, test->vertex_count,
                              &test->nested_edges))
        return false;
    for (uint32_t i = 0; i < edge_count; i++)
        test->nested_edges.items[i] = by_nesting.items[test->nested_edges.items[i]];
    return true;
}

static bool is_empty(struct interval interval)
{
    return interval.high == CIRCG_NONE;
}

static void append_interval(struct test *test, struct interval *upper, struct interval lower)
{
    if (is_empty(lower))
        return;
    if (is_empty(*upper))
        upper->high = lower.high;
    else
        test->edges[upper->low].below = lower.high;
    upper->low = lower.low;
}

static struct pair swapped(struct pair pair)
{
    return (struct pair){pair.right, pair.left};
}

static bool conflicts(const struct test *test, struct interval interval, uint32_t edge)
{
    return !is_empty(interval) && test->edges[interval.high].low > test->edges[edge].low;
}

/* The returns of `edge` go to one side, and the earlier ones that they would cross to the other. */
static bool add_constraints(struct test *test, uint32_t edge, uint32_t parent_edge)
{
    struct pair merged = {no_interval, no_interval};
    while (test->pair_count > test->edges[edge].stack_mark) {
        struct pair pair = test->pairs[--test->pair_count];
        if (!is_empty(pair.left))
            pair = swapped(pair);
        if (!is_empty(pair.left))
            return false;
        if (test->edges[pair.right.low].low > test->edges[parent_edge].low)
            append_interval(test, &merged.right, pair.right);
    }
    for (; test->pair_count > 0; test->pair_count--) {
        struct pair pair = test->pairs[test->pair_count - 1];
        if (conflicts(test, pair.right, edge))
            pair = swapped(pair);
        if (conflicts(test, pair.right, edge))
            return false;
        if (!conflicts(test, pair.left, edge))
            break;
        append_interval(test, &merged.right, pair.right);
        append_interval(test, &merged.left, pair.left);
    }
    if (!is_empty(merged.left) || !is_empty(merged.right))
        test->pairs[test->pair_count++] = merged;
    return true;
}

static uint32_t lowest_return(const struct test *test, struct interval interval)
{
    return is_empty(interval) ? CIRCG_NONE : test->edges[interval.low].low;
}

static void trim_interval(const struct test *test, struct interval *interval, uint32_t height)
{
    while (!is_empty(*interval) && test->edges[interval->high].low == height)
        interval->high = test->edges[interval->high].below;
}

/* Back edges that end at this height bind nothing further down. */
static void drop_returns_to(struct test *test, uint32_t height)
{
    for (; test->pair_count > 0; test->pair_count--) {
        struct pair *top = &test->pairs[test->pair_count - 1];
        if (lesser(lowest_return(test, top->left), lowest_return(test, top->right)) != height) {
            trim_interval(test, &top->left, height);
            trim_interval(test, &top->right, height);
            return;
        }
    }
}

/* The second search is back at `at`, from the edge that it last took there. */
static void join_returns(struct test *test, uint32_t at, uint32_t edge)
{
    const struct vertex *vertex = &test->vertices[at];
    bool outermost = edge == *circg_i_bucket(&test->nested_edges, at);
    if (!outermost && test->edges[edge].low < vertex->height)
        test->planar = add_constraints(test, edge, vertex->parent_edge);
}

static uint32_t test_next_edge(struct test *test, uint32_t at)
{
    struct vertex *vertex = &test->vertices[at];
    if (vertex->next == test->nested_edges.starts[at + 1]) {
        if (vertex->parent != CIRCG_NONE) {
            drop_returns_to(test, vertex->height - 1);
            join_returns(test, vertex->parent, vertex->parent_edge);
        }
        return vertex->parent;
    }
    uint32_t edge = test->nested_edges.items[vertex->next++];
    uint32_t target = test->neighbors->items[edge];
    test->edges[edge].stack_mark = test->pair_count;
    if (test->vertices[target].parent_edge == edge)
        return target;
    test->pairs[test->pair_count++] = (struct pair){no_interval, {edge, edge}};
    join_returns(test, at, edge);
    return at;
}

static circg_status test_sides(struct test *test)
{
    for (uint32_t vertex = 0; vertex < test->vertex_count; vertex++)
        test->vertices[vertex].next = test->nested_edges.starts[vertex];
    for (uint32_t root = 0; root < test->vertex_count; root++)
        if (test->vertices[root].parent == CIRCG_NONE)
            for (uint32_t at = root; at != CIRCG_NONE && test->planar;
                 at = test_next_edge(test, at))
                TRY(count_step(test));
    return CIRCG_OK;
}

circg_status circg_i_test_planarity(circg_context *ctx, struct arena *scratch,
                                    const struct buckets *neighbors, uint32_t vertex_count,
                                    bool *planar)
{
    uint32_t place_count = neighbors->starts[vertex_count];
    if (vertex_count > 2 && place_count / 2 > 3 * (uint64_t)vertex_count - 6) {
        *planar = false; /* By Euler's formula. */
        return CIRCG_OK;
    }
    struct test test = {
        .ctx = ctx,
        .neighbors = neighbors,
        .vertex_count = vertex_count,
        .vertices = ARRAY(scratch, struct vertex, vertex_count),
        .edges = ARRAY(scratch, struct edge, place_count),
        .sources = ARRAY(scratch, uint32_t, place_count),
        .nesting = ARRAY(scratch, uint32_t, place_count),
        .pairs = ARRAY(scratch, struct pair, place_count / 2),
        .planar = true,
    };
    TRY(circg_i_arena_status(ctx, scratch));
    TRY(orient(&test));
    if (!sort_by_nesting(scratch, &test))
        return circg_i_arena_status(ctx, scratch);
    TRY(test_sides(&test));
    *planar = test.planar;
    return CIRCG_OK;
}
