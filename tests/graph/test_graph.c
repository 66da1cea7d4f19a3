#include "support/support.h"

#include <string.h>

#include "core/context.h"
#include "core/random.h"

/* a -> b twice, b - c, a loop at c, d -> c, and e alone. */
static circg_status make_mixed_graph(circg_context *ctx, circg_graph **out)
{
    static const char *const names[] = {"a", "b \"<&\\", "c", "d", "e"};
    static const uint32_t tails[] = {0, 0, 1, 2, 3};
    static const uint32_t heads[] = {1, 1, 2, 2, 2};
    static const uint32_t directed[] = {1, 1, 0, 0, 1};
    static const int64_t weights[] = {7, 4, 1, 1, 2};
    return circg_graph_new(ctx, names, 5, tails, heads, directed, weights, 5, out);
}

static int64_t measure(circg_context *ctx, const circg_graph *graph, circg_graph_property property)
{
    int64_t value = -1;
    assert_ok(ctx, circg_graph_measure(ctx, graph, property, &value));
    return value;
}

static void expect_digits(circg_context *ctx, const circg_graph *graph, circg_graph_key key,
                          const char *digits)
{
    const uint32_t *array = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_graph_indices(ctx, graph, key, &array, &count));
    assert_int_equal(count, strlen(digits));
    for (size_t i = 0; i < count; i++)
        assert_int_equal(array[i], digits[i] - '0');
}

static void a_mixed_graph_has_the_properties_counted_by_hand(void **state)
{
    circg_context *ctx = *state;
    circg_graph *graph = NULL;
    assert_ok(ctx, make_mixed_graph(ctx, &graph));
    const int64_t expected[] = {5, 5, 2, 2, 2, false, false, false, true};
    for (circg_graph_property property = 0; property <= CIRCG_GRAPH_IS_PLANAR; property++)
        assert_int_equal(measure(ctx, graph, property), expected[property]);
    expect_digits(ctx, graph, CIRCG_VERTEX_DEGREES, "23410");
    expect_digits(ctx, graph, CIRCG_VERTEX_IN_DEGREES, "02100");
    expect_digits(ctx, graph, CIRCG_VERTEX_OUT_DEGREES, "20010");
    expect_digits(ctx, graph, CIRCG_VERTEX_COMPONENTS, "00001");
    expect_digits(ctx, graph, CIRCG_ISOLATED_VERTICES, "4");
    expect_digits(ctx, graph, CIRCG_END_VERTICES, "3");
    expect_digits(ctx, graph, CIRCG_LOOP_EDGES, "3");
    expect_digits(ctx, graph, CIRCG_FOREST_EDGES, "024");

    circg_graph *tree = NULL;
    assert_ok(ctx,
              circg_graph_without(ctx, graph, (uint32_t[]){4, 3}, 2, (uint32_t[]){0, 3}, 2, &tree));
    assert_true(measure(ctx, tree, CIRCG_GRAPH_IS_TREE));
    expect_digits(ctx, tree, CIRCG_EDGE_HEADS, "12");
    expect_digits(ctx, tree, CIRCG_EDGE_DIRECTED, "10");
    circg_graph_free(tree);
    circg_graph_free(graph);
}

static void a_mixed_graph_has_the_matrices_written_by_hand(void **state)
{
    static const int64_t expected[3][5][5] = {
        {{0, 2, 0, 0, 0}, {0, 0, 1, 0, 0}, {0, 1, 1, 0, 0}, {0, 0, 1, 0, 0}, {0}},
        {{0, 1, 1, 0, 0}, {1, 0, 1, 0, 0}, {1, 1, 0, 1, 1}, {0, 0, 1, 0, 1}, {0, 0, 1, 1, 0}},
        {{1, 1, 0, 0, 0}, {-1, -1, 1, 0, 0}, {0, 0, 1, 2, -1}, {0, 0, 0, 0, 1}, {0}},
    };
    circg_context *ctx = *state;
    circg_graph *graph = NULL;
    assert_ok(ctx, make_mixed_graph(ctx, &graph));
    for (int kind = 0; kind < 3; kind++) {
        circg_matrix *matrix = NULL;
        int64_t cells[25];
        assert_ok(ctx, circg_graph_matrix(ctx, graph, CIRCG_MODEL_ADJACENCY + kind, &matrix));
        assert_ok(ctx, circg_matrix_dense(ctx, matrix, cells, 25));
        assert_memory_equal(cells, expected[kind], sizeof cells);
        circg_matrix_free(matrix);
    }
    circg_graph_free(graph);
}

static void the_writers_keep_directions_and_names(void **state)
{
    static const char *const pieces[][2] = {
        {"dot", "n1 [label=\"b \\\"<&amp;\\\\\"]"},
        {"dot", "n0 -> n1 [weight=7, label=7]"},
        {"dot", "n1 -> n2 [weight=1, dir=none]"},
        {"graphml", ">b &#34;&lt;&amp;\\<"},
        {"graphml", "source=\"n1\" target=\"n2\" directed=\"false\""},
    };
    circg_context *ctx = *state;
    circg_graph *graph = NULL;
    assert_ok(ctx, make_mixed_graph(ctx, &graph));
    for (size_t i = 0, size = 0; i < COUNT_OF(pieces); i++) {
        circg_buffer *buffer = NULL;
        const char *text = NULL;
        assert_ok(ctx, circg_graph_write(ctx, graph, pieces[i][0], &buffer));
        assert_ok(ctx, circg_buffer_bytes(ctx, buffer, &text, &size));
        assert_non_null(strstr(text, pieces[i][1]));
        circg_buffer_free(buffer);
    }
    circg_graph_free(graph);
}

enum { VERTICES = 12, EDGES = 24, FAR = 1000000 };

static void close_transitively(int64_t distances[VERTICES][VERTICES])
{
    for (int via = 0; via < VERTICES; via++)
        for (int from = 0; from < VERTICES; from++)
            for (int to = 0; to < VERTICES; to++)
                if (distances[from][via] + distances[via][to] < distances[from][to])
                    distances[from][to] = distances[from][via] + distances[via][to];
}

static circg_graph *random_graph(circg_context *ctx, uint64_t seed, bool weighted,
                                 int64_t steps[VERTICES][VERTICES])
{
    struct random random = circg_i_random_stream(seed, 0);
    uint32_t ends[3][EDGES];
    int64_t weights[EDGES];
    for (int cell = 0; cell < VERTICES * VERTICES; cell++)
        steps[cell / VERTICES][cell % VERTICES] = cell / VERTICES == cell % VERTICES ? 0 : FAR;
    for (int edge = 0; edge < EDGES; edge++) {
        for (int i = 0; i < 3; i++)
            ends[i][edge] = circg_i_random_below(&random, i < 2 ? VERTICES : 2);
        weights[edge] = circg_i_random_below(&random, 9);
        for (uint32_t way = 0; way < 2 - ends[2][edge]; way++) {
            int64_t *step = &steps[ends[way][edge]][ends[1 - way][edge]];
            int64_t length = weighted ? weights[edge] : 1;
            *step = length < *step ? length : *step;
        }
    }
    circg_graph *graph = NULL;
    assert_ok(ctx, circg_graph_new(ctx, NULL, VERTICES, ends[0], ends[1], ends[2], weights, EDGES,
                                   &graph));
    return graph;
}

static void shortest_paths_agree_with_floyd_and_warshall(void **state)
{
    circg_context *ctx = *state;
    circg_options *options = NULL;
    assert_ok(ctx, circg_options_new(ctx, &options));
    for (int seed = 0; seed < 100; seed++) {
        int64_t steps[VERTICES][VERTICES];
        int64_t distances[VERTICES][VERTICES];
        circg_graph *graph = random_graph(ctx, seed, seed % 2, steps);
        memcpy(distances, steps, sizeof steps);
        close_transitively(distances);
        assert_ok(ctx, circg_options_set_integer(ctx, options, "weighted", seed % 2));
        for (uint32_t to = 0; to < VERTICES; to++) {
            uint32_t path[VERTICES];
            size_t count = 0;
            int64_t length = 0;
            circg_status status = circg_graph_shortest_path(ctx, graph, 0, to, options, path,
                                                            VERTICES, &count, &length);
            assert_int_equal(status, distances[0][to] == FAR ? CIRCG_ERR_INFEASIBLE : CIRCG_OK);
            if (status != CIRCG_OK)
                continue;
            assert_int_equal(length, distances[0][to]);
            assert_true(path[0] == 0 && path[count - 1] == to);
            for (size_t i = 1; i < count; i++)
                length -= steps[path[i - 1]][path[i]];
            assert_int_equal(length, 0);
        }
        circg_graph_free(graph);
    }
    circg_options_free(options);
}

static void the_square_of_a_long_cycle_is_planar_only_if_even(void **state)
{
    enum { COUNT = 200000 };
    circg_context *ctx = *state;
    uint32_t *tails = test_malloc(2 * COUNT * sizeof *tails);
    uint32_t *heads = test_malloc(2 * COUNT * sizeof *heads);
    for (uint32_t count = COUNT - 1; count <= COUNT; count++) {
        for (uint32_t edge = 0; edge < 2 * count; edge++) {
            tails[edge] = edge / 2;
            heads[edge] = (edge / 2 + 1 + edge % 2) % count;
        }
        circg_graph *graph = NULL;
        assert_ok(ctx,
                  circg_graph_new(ctx, NULL, count, tails, heads, NULL, NULL, 2 * count, &graph));
        assert_int_equal(measure(ctx, graph, CIRCG_GRAPH_IS_PLANAR), count % 2 == 0);
        circg_graph_free(graph);
    }
    test_free(tails);
    test_free(heads);
}

/* Mycielski's graph on 23 vertices has no triangle, and needs five colors. */
static circg_status make_mycielski_graph(circg_context *ctx, circg_graph **out)
{
    uint32_t ends[2][71] = {{0}, {1}};
    uint32_t edges = 1;
    uint32_t vertices = 2;
    for (; vertices < 23; vertices = 2 * vertices + 1) {
        for (uint32_t old = 0, old_count = edges; old < 2 * old_count; old++, edges++) {
            ends[0][edges] = ends[old % 2][old / 2];
            ends[1][edges] = ends[1 - old % 2][old / 2] + vertices;
        }
        for (uint32_t copy = vertices; copy < 2 * vertices; copy++, edges++) {
            ends[0][edges] = copy;
            ends[1][edges] = 2 * vertices;
        }
    }
    return circg_graph_new(ctx, NULL, vertices, ends[0], ends[1], NULL, NULL, edges, out);
}

static void the_chromatic_number_is_exact_within_the_budget_and_bounded_beyond(void **state)
{
    circg_context *ctx = *state;
    circg_graph *graph = NULL;
    circg_options *options = NULL;
    uint32_t colors[23];
    uint32_t least = 0;
    uint32_t most = 0;
    assert_ok(ctx, make_mycielski_graph(ctx, &graph));
    assert_ok(ctx, circg_graph_color(ctx, graph, NULL, colors, 23, &least, &most, NULL));
    assert_true(least == 5 && most == 5);
    assert_ok(ctx, circg_options_new(ctx, &options));
    assert_ok(ctx, circg_options_set_real(ctx, options, "work", 5e-7));
    assert_ok(ctx, circg_graph_color(ctx, graph, options, colors, 23, &least, &most, NULL));
    assert_true(least == 3 && most >= 5);
    circg_options_free(options);
    circg_graph_free(graph);
}

static circg_status use_every_operation(circg_context *ctx, void *payload)
{
    (void)payload;
    circg_graph *graph = NULL;
    circg_graph *part = NULL;
    circg_buffer *buffer = NULL;
    uint32_t vertices[23];
    uint32_t bound = 0;
    size_t count = 0;
    int64_t value = 0;
    circg_status status = make_mycielski_graph(ctx, &graph);
    if (status == CIRCG_OK)
        status = circg_graph_without(ctx, graph, (uint32_t[]){1, 2, 3}, 3, NULL, 0, &part);
    for (int property = 0; property <= CIRCG_GRAPH_IS_PLANAR && status == CIRCG_OK; property++)
        status = circg_graph_measure(ctx, part, property, &value);
    for (int kind = 0; kind < 3 && status == CIRCG_OK; kind++) {
        circg_matrix *matrix = NULL;
        status = circg_graph_matrix(ctx, graph, CIRCG_MODEL_ADJACENCY + kind, &matrix);
        circg_matrix_free(matrix);
    }
    if (status == CIRCG_OK)
        status = circg_graph_color(ctx, graph, NULL, vertices, 23, &bound, &bound, NULL);
    if (status == CIRCG_OK)
        status = circg_graph_shortest_path(ctx, graph, 0, 22, NULL, vertices, 23, &count, &value);
    if (status == CIRCG_OK)
        status = circg_graph_write(ctx, graph, "graphml", &buffer);
    circg_buffer_free(buffer);
    circg_graph_free(part);
    circg_graph_free(graph);
    return status;
}

static void operations_survive_failed_allocations(void **state)
{
    (void)state;
    survive_each_allocation_failure(use_every_operation, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_mixed_graph_has_the_properties_counted_by_hand),
        TEST(a_mixed_graph_has_the_matrices_written_by_hand),
        TEST(the_writers_keep_directions_and_names),
        TEST(shortest_paths_agree_with_floyd_and_warshall),
        TEST(the_square_of_a_long_cycle_is_planar_only_if_even),
        TEST(the_chromatic_number_is_exact_within_the_budget_and_bounded_beyond),
        TEST(operations_survive_failed_allocations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
