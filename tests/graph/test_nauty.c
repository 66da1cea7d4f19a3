/* Graph operations against nauty's tools and brute force. */
#include "support/support.h"

#include <stdio.h>

#include "core/random.h"

enum { MOST_VERTICES = 62, MOST_EDGES = MOST_VERTICES * (MOST_VERTICES - 1) / 2 };

struct sample {
    uint32_t vertex_count;
    uint32_t edge_count;
    uint32_t tails[MOST_EDGES];
    uint32_t heads[MOST_EDGES];
    circg_graph *graph;
};

typedef void (*check_fn)(circg_context *ctx, const struct sample *sample);

/* Reads graph6. The vertices are shuffled, since nauty's orders are too kind to a search. */
static void parse(const char *line, uint64_t seed, struct sample *sample)
{
    uint32_t labels[MOST_VERTICES];
    struct random random = circg_i_random_stream(seed, 0);
    sample->vertex_count = (uint32_t)(line[0] - 63);
    sample->edge_count = 0;
    for (uint32_t vertex = 0; vertex < sample->vertex_count; vertex++)
        labels[vertex] = vertex;
    circg_i_shuffle(&random, labels, sample->vertex_count);
    for (uint32_t head = 1, bit = 0; head < sample->vertex_count; head++) {
        for (uint32_t tail = 0; tail < head; tail++, bit++) {
            sample->tails[sample->edge_count] = labels[tail];
            sample->heads[sample->edge_count] = labels[head];
            sample->edge_count += ((line[1 + bit / 6] - 63) >> (5 - bit % 6)) & 1;
        }
    }
}

/* Checks each graph that the command prints, and gives their number. */
static size_t check_each(circg_context *ctx, const char *command, check_fn check)
{
    FILE *pipe = popen(command, "r");
    assert_non_null(pipe);
    char line[512];
    size_t count = 0;
    for (; fgets(line, sizeof line, pipe); count++) {
        struct sample sample;
        parse(line, count, &sample);
        assert_ok(ctx, circg_graph_new(ctx, NULL, sample.vertex_count, sample.tails, sample.heads,
                                       NULL, NULL, sample.edge_count, &sample.graph));
        check(ctx, &sample);
        circg_graph_free(sample.graph);
    }
    assert_int_equal(pclose(pipe), 0);
    return count;
}

static int64_t measure(circg_context *ctx, const struct sample *sample,
                       circg_graph_property property)
{
    int64_t value = -1;
    assert_ok(ctx, circg_graph_measure(ctx, sample->graph, property, &value));
    return value;
}

static void expect_planar(circg_context *ctx, const struct sample *sample)
{
    assert_true(measure(ctx, sample, CIRCG_GRAPH_IS_PLANAR));
}

static void expect_not_planar(circg_context *ctx, const struct sample *sample)
{
    assert_false(measure(ctx, sample, CIRCG_GRAPH_IS_PLANAR));
}

#define GRAPHS_UP_TO(most) "for n in $(seq " #most "); do nauty-geng -q $n; done"

static void planarity_agrees_with_nauty_on_all_graphs_of_up_to_8_vertices(void **state)
{
    size_t planar = check_each(*state, GRAPHS_UP_TO(8) " | nauty-planarg -q", expect_planar);
    size_t others = check_each(*state, GRAPHS_UP_TO(8) " | nauty-planarg -qv", expect_not_planar);
    assert_int_equal(planar + others, 1 + 2 + 4 + 11 + 34 + 156 + 1044 + 12346);
}

#define SPARSE_GRAPHS                                                                              \
    "for n in 12 20 35 60; do nauty-genrang -qg -S$n -e$((n * 9 / 10 + 6)) $n 2000; done"

static void planarity_agrees_with_nauty_on_larger_random_graphs(void **state)
{
    assert_true(check_each(*state, SPARSE_GRAPHS " | nauty-planarg -q", expect_planar) > 1000);
    assert_true(check_each(*state, SPARSE_GRAPHS " | nauty-planarg -qv", expect_not_planar) > 1000);
}

static bool can_color(const struct sample *sample, uint32_t *colors, uint32_t vertex,
                      uint32_t color_count)
{
    if (vertex == sample->vertex_count)
        return true;
    for (colors[vertex] = 0; colors[vertex] < color_count && colors[vertex] <= vertex;
         colors[vertex]++) {
        bool proper = true;
        for (uint32_t edge = 0; edge < sample->edge_count; edge++)
            if (sample->tails[edge] <= vertex && sample->heads[edge] <= vertex)
                proper &= colors[sample->tails[edge]] != colors[sample->heads[edge]];
        if (proper && can_color(sample, colors, vertex + 1, color_count))
            return true;
    }
    return false;
}

static uint32_t count_components(const struct sample *sample)
{
    uint32_t labels[MOST_VERTICES];
    uint32_t count = sample->vertex_count;
    for (uint32_t vertex = 0; vertex < count; vertex++)
        labels[vertex] = vertex;
    for (uint32_t edge = 0; edge < sample->edge_count; edge++) {
        uint32_t kept = labels[sample->tails[edge]];
        uint32_t lost = labels[sample->heads[edge]];
        count -= kept != lost;
        for (uint32_t vertex = 0; vertex < sample->vertex_count; vertex++)
            labels[vertex] = labels[vertex] == lost ? kept : labels[vertex];
    }
    return count;
}

static void compare_with_brute_force(circg_context *ctx, const struct sample *sample)
{
    uint32_t vertices = sample->vertex_count;
    uint32_t colors[MOST_VERTICES];
    uint32_t chromatic_number = 1;
    while (!can_color(sample, colors, 0, chromatic_number))
        chromatic_number++;
    uint32_t least = 0;
    uint32_t most = 0;
    assert_ok(ctx,
              circg_graph_color(ctx, sample->graph, NULL, colors, vertices, &least, &most, NULL));
    assert_int_equal(least, chromatic_number);
    assert_int_equal(most, chromatic_number);
    for (uint32_t vertex = 0; vertex < vertices; vertex++)
        assert_true(colors[vertex] < most);
    for (uint32_t edge = 0; edge < sample->edge_count; edge++)
        assert_int_not_equal(colors[sample->tails[edge]], colors[sample->heads[edge]]);

    uint32_t components = count_components(sample);
    assert_int_equal(measure(ctx, sample, CIRCG_GRAPH_COMPONENTS), components);
    assert_int_equal(measure(ctx, sample, CIRCG_GRAPH_CYCLOMATIC_NUMBER),
                     sample->edge_count + components - vertices);
    assert_int_equal(measure(ctx, sample, CIRCG_GRAPH_IS_BIPARTITE), chromatic_number <= 2);
    assert_int_equal(measure(ctx, sample, CIRCG_GRAPH_IS_COMPLETE), chromatic_number == vertices);
    assert_int_equal(measure(ctx, sample, CIRCG_GRAPH_IS_TREE),
                     components == 1 && sample->edge_count == vertices - 1);
}

static void colors_and_components_agree_with_brute_force_up_to_7_vertices(void **state)
{
    assert_int_equal(check_each(*state, GRAPHS_UP_TO(7), compare_with_brute_force), 1252);
}

static void colors_agree_with_brute_force_where_the_search_must_backtrack(void **state)
{
    assert_int_equal(
        check_each(*state, "nauty-genrang -qg -S1 -e40 14 300", compare_with_brute_force), 300);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(planarity_agrees_with_nauty_on_all_graphs_of_up_to_8_vertices),
        TEST(planarity_agrees_with_nauty_on_larger_random_graphs),
        TEST(colors_and_components_agree_with_brute_force_up_to_7_vertices),
        TEST(colors_agree_with_brute_force_where_the_search_must_backtrack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
