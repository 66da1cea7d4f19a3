#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/context.h"
#include "core/random.h"

/* The two worked examples of Kamyshnaya, Markelov and Solovyov (2011), element by element. */
static const char five_elements[] =
    "x0 - 1=u1 2=u2 3=u5 4=u6; x1 - u1 u2 u3; x2 - u3 u4 u5; x3 - u3 u2 u4; x4 - u4 u6";
static const char ten_elements[] = "x0 - v1 v2 v5; x1 - v1 v2; x2 - v2 v3; x3 - v1 v5;"
                                   "x4 - v1 v3 v7; x5 - v3 v2 v4; x6 - v4 v2 v6; x7 - v4 v5;"
                                   "x8 - v6 v7; x9 - v7 v5";

static circg_matrix *model_of(circg_context *ctx, const circg_circuit *circuit, circg_model model)
{
    circg_matrix *matrix = NULL;
    assert_ok(ctx, circg_matrix_new(ctx, circuit, model, NULL, &matrix));
    return matrix;
}

/* Frees the matrix. */
static int64_t *dense_from(circg_context *ctx, circg_matrix *matrix)
{
    size_t rows = 0;
    size_t columns = 0;
    assert_ok(ctx, circg_matrix_counts(ctx, matrix, &rows, &columns, NULL));
    int64_t *cells = test_malloc((rows * columns + 1) * sizeof *cells);
    assert_ok(ctx, circg_matrix_dense(ctx, matrix, cells, rows * columns));
    circg_matrix_free(matrix);
    return cells;
}

static void expect_array(circg_context *ctx, const circg_matrix *matrix, circg_matrix_key key,
                         const char *expected)
{
    const uint32_t *indices = NULL;
    const int64_t *values = NULL;
    size_t count = 0;
    if (key == CIRCG_MATRIX_VALUES)
        assert_ok(ctx, circg_matrix_integers(ctx, matrix, key, &values, &count));
    else
        assert_ok(ctx, circg_matrix_indices(ctx, matrix, key, &indices, &count));
    char spelled[512] = "";
    for (size_t i = 0; i < count; i++)
        sprintf(spelled + strlen(spelled), "%s%d", i ? " " : "",
                (int)(values ? values[i] : indices[i]));
    assert_string_equal(spelled, expected);
}

/* `rows` has a digit for each of the nets PREFIX1, PREFIX2, ... and a space after each row. */
static void expect_q(circg_context *ctx, const circg_circuit *circuit, char prefix,
                     const char *rows)
{
    size_t nets = strcspn(rows, " ");
    int64_t *q = dense_from(ctx, model_of(ctx, circuit, CIRCG_MODEL_Q));
    for (size_t at = 0; rows[at]; at++) {
        const char name[] = {prefix, (char)('1' + at % (nets + 1)), '\0'};
        if (rows[at] != ' ')
            assert_int_equal(q[at / (nets + 1) * nets + net_named(ctx, circuit, name)],
                             rows[at] - '0');
    }
    test_free(q);
}

static void the_ten_elements_give_the_books_q_z_w_and_v(void **state)
{
    circg_context *ctx = *state;
    circg_circuit *circuit = circuit_from(ctx, ten_elements);
    expect_q(ctx, circuit, 'v',
             "1100100 1100000 0110000 1000100 1010001 0111000 0101010 0001100 0000011 0000101");
    circg_matrix *table = model_of(ctx, circuit, CIRCG_MODEL_ZWV);
    circg_circuit_free(circuit);
    expect_array(ctx, table, CIRCG_MATRIX_COLUMNS,
                 "1 2 3 4 5 6 7 9 0 2 3 4 5 6 0 1 4 5 6 0 1 4 7 9 0 1 2 3 5 8 9 0 1 2 4 6 7 "
                 "0 1 2 5 7 8 0 3 5 6 9 4 6 9 0 3 4 7 8");
    expect_array(ctx, table, CIRCG_MATRIX_VALUES,
                 "2 1 2 1 1 1 1 1 2 1 1 1 1 1 1 1 1 2 1 2 1 1 1 1 1 1 1 1 1 1 1 1 1 2 1 2 1 "
                 "1 1 1 2 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1");
    expect_array(ctx, table, CIRCG_MATRIX_ROW_ENDS, "8 14 19 24 31 37 43 48 51 56");
    circg_matrix_free(table);
}

static void the_five_elements_give_the_books_q_and_r(void **state)
{
    circg_context *ctx = *state;
    circg_circuit *circuit = circuit_from(ctx, five_elements);
    expect_q(ctx, circuit, 'u', "110011 111000 001110 011100 000101");
    circg_matrix *r = model_of(ctx, circuit, CIRCG_MODEL_R);
    expect_array(ctx, r, CIRCG_MATRIX_ROW_ENDS, "4 7 11 15 18");
    const int64_t degrees[] = {5, 5, 5, 6, 3};
    const int64_t neighbors[] = {4, 3, 4, 4, 3};
    int64_t totals[5];
    assert_ok(ctx, circg_matrix_totals(ctx, r, CIRCG_TOTAL_ROW_VALUES, totals, 5));
    assert_memory_equal(totals, degrees, sizeof totals);
    assert_ok(ctx, circg_matrix_totals(ctx, r, CIRCG_TOTAL_COLUMN_ENTRIES, totals, 5));
    assert_memory_equal(totals, neighbors, sizeof totals);
    assert_fails(ctx, circg_matrix_totals(ctx, r, CIRCG_TOTAL_ROW_VALUES, totals, 4),
                 CIRCG_ERR_ARGUMENT, "count");
    int64_t *cells = dense_from(ctx, r);
    for (size_t cell = 0; cell < 25; cell++)
        assert_int_equal(cells[cell], "0211120120110211220110110"[cell] - '0');
    test_free(cells);
    circg_circuit_free(circuit);
}

static circg_circuit *random_circuit(circg_context *ctx, uint64_t seed, uint32_t elements,
                                     uint32_t nets, uint32_t pins)
{
    struct random random = circg_i_random_stream(seed, 0);
    circg_builder *builder = NULL;
    circg_circuit *circuit = NULL;
    assert_ok(ctx, circg_builder_new(ctx, &builder));
    for (uint32_t i = 0; i < elements; i++)
        assert_ok(ctx, circg_builder_add_element(ctx, builder, "U.1", NULL, NULL, NULL));
    for (uint32_t i = 0; i < nets; i++)
        assert_ok(ctx, circg_builder_add_net(ctx, builder, "", NULL));
    for (uint32_t i = 0; i < pins; i++) {
        uint32_t element = circg_i_random_below(&random, elements);
        uint32_t net = circg_i_random_below(&random, nets);
        assert_ok(ctx, circg_builder_add_pin(ctx, builder, element, "p", net, NULL));
    }
    assert_ok(ctx, circg_builder_finish(ctx, builder, &circuit));
    circg_builder_free(builder);
    return circuit;
}

static int64_t dot(const int64_t *one, const int64_t *other, size_t count)
{
    int64_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += one[i] * other[i];
    return sum;
}

static void q_and_r_equal_the_dense_products(void **state)
{
    circg_context *ctx = *state;
    for (uint32_t seed = 0; seed < 300; seed++) {
        uint32_t elements = 1 + seed % 13;
        uint32_t nets = 1 + seed % 11;
        uint32_t pins = seed % 47;
        circg_circuit *circuit = random_circuit(ctx, seed, elements, nets, pins);
        int64_t *a = dense_from(ctx, model_of(ctx, circuit, CIRCG_MODEL_A));
        int64_t *b = dense_from(ctx, model_of(ctx, circuit, CIRCG_MODEL_B));
        int64_t *q = dense_from(ctx, model_of(ctx, circuit, CIRCG_MODEL_Q));
        int64_t *r = dense_from(ctx, model_of(ctx, circuit, CIRCG_MODEL_R));
        for (uint32_t i = 0; i < elements; i++) {
            for (uint32_t net = 0; net < nets; net++)
                assert_int_equal(q[i * nets + net], dot(b + i * pins, a + net * pins, pins) > 0);
            for (uint32_t j = 0; j < elements; j++)
                assert_int_equal(r[i * elements + j],
                                 i == j ? 0 : dot(q + i * nets, q + j * nets, nets));
        }
        test_free(a);
        test_free(b);
        test_free(q);
        test_free(r);
        circg_circuit_free(circuit);
    }
}

static void expect_same_model(circg_context *ctx, const circg_circuit *one,
                              const circg_circuit *other, circg_model model)
{
    const circg_circuit *circuits[] = {one, other};
    circg_buffer *buffers[2] = {0};
    const char *texts[2] = {0};
    for (size_t i = 0, size = 0; i < 2; i++) {
        circg_matrix *matrix = model_of(ctx, circuits[i], model);
        assert_ok(ctx, circg_matrix_write(ctx, matrix, "json", &buffers[i]));
        assert_ok(ctx, circg_buffer_bytes(ctx, buffers[i], &texts[i], &size));
        circg_matrix_free(matrix);
    }
    assert_string_equal(texts[0], texts[1]);
    circg_buffer_free(buffers[0]);
    circg_buffer_free(buffers[1]);
}

static void a_circuit_comes_back_from_its_matrices(void **state)
{
    circg_context *ctx = *state;
    for (uint32_t seed = 0; seed < 20; seed++) {
        circg_circuit *circuit =
            seed ? random_circuit(ctx, seed, 9, 7, 30) : circuit_from(ctx, ten_elements);
        circg_matrix *a = model_of(ctx, circuit, CIRCG_MODEL_A);
        circg_matrix *b = model_of(ctx, circuit, CIRCG_MODEL_B);
        circg_matrix *q = model_of(ctx, circuit, CIRCG_MODEL_Q);
        circg_circuit *from_pins = NULL;
        circg_circuit *from_q = NULL;
        assert_ok(ctx, circg_circuit_from_a_and_b(ctx, a, b, &from_pins));
        assert_ok(ctx, circg_circuit_from_q(ctx, q, &from_q));
        expect_same_model(ctx, circuit, from_pins, CIRCG_MODEL_CONNECTIONS);
        expect_same_model(ctx, circuit, from_q, CIRCG_MODEL_Q);
        circg_matrix_free(a);
        circg_matrix_free(b);
        circg_matrix_free(q);
        circg_circuit_free(from_pins);
        circg_circuit_free(from_q);
        circg_circuit_free(circuit);
    }
}

static void a_hosts_z_w_and_v_are_checked_and_become_a_graph(void **state)
{
    circg_context *ctx = *state;
    const uint32_t v[] = {2, 3, 4};
    uint32_t z[] = {1, 2, 0, 0};
    int64_t w[] = {3, 1, 3, 1};
    circg_matrix *table = NULL;
    circg_graph *graph = NULL;
    assert_ok(ctx,
              circg_matrix_from_arrays(ctx, CIRCG_MODEL_ZWV, v, NULL, 3, NULL, 3, z, w, 4, &table));
    assert_ok(ctx, circg_graph_from_matrix(ctx, table, NULL, &graph));
    const int64_t *weights = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_graph_integers(ctx, graph, CIRCG_EDGE_WEIGHTS, &weights, &count));
    assert_int_equal(count, 2);
    assert_memory_equal(weights, w, 2 * sizeof *w);
    circg_graph_free(graph);
    circg_matrix_free(table);

    const struct {
        uint32_t last_column;
        int64_t last_value;
        const char *words;
    } faults[] = {{0, 2, "not symmetric"},
                  {1, 1, "not symmetric"},
                  {2, 1, "diagonal"},
                  {3, 1, "column 3 of 3"},
                  {0, 0, "must be"}};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        z[3] = faults[i].last_column;
        w[3] = faults[i].last_value;
        assert_fails(
            ctx, circg_matrix_from_arrays(ctx, CIRCG_MODEL_R, v, NULL, 3, NULL, 3, z, w, 4, &table),
            CIRCG_ERR_INPUT, faults[i].words);
    }
}

static void a_filter_leaves_nets_out_and_says_which(void **state)
{
    static const char *const filters[][2] = {
        {"skip_power", "true"}, {"max_net_size", "2"}, {"skip_nets", "G*"}};
    circg_context *ctx = *state;
    circg_circuit *circuit = circuit_from(ctx, "U1 x GND S S S; R1 1k S GND; C1 1n T GND");
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        circg_options *options = NULL;
        assert_ok(ctx, circg_options_new(ctx, &options));
        assert_ok(ctx, circg_options_set_text(ctx, options, filters[i][0], filters[i][1]));
        static const char *const ends[] = {"0 4 5", "0 4 5", "3 4 5", "1 2 3", "1 2 2", "1 2 2"};
        for (circg_model model = 0; model <= CIRCG_MODEL_ZWV; model++) {
            circg_matrix *matrix = NULL;
            assert_ok(ctx, circg_matrix_new(ctx, circuit, model, options, &matrix));
            expect_array(ctx, matrix, CIRCG_MATRIX_LEFT_OUT_NETS, "0");
            expect_array(ctx, matrix, CIRCG_MATRIX_ROW_ENDS, ends[model]);
            circg_matrix_free(matrix);
        }
        circg_options_free(options);
    }
    circg_circuit_free(circuit);
}

static void *note_largest_block(void *payload, void *block, size_t size)
{
    size_t *largest = payload;
    *largest = size > *largest ? size : *largest;
    if (size > 0)
        return realloc(block, size);
    free(block);
    return NULL;
}

static void a_model_past_the_memory_limit_is_refused_before_allocating(void **state)
{
    /* One huge net, then many that are too large only together. */
    for (uint32_t nets = 1; nets <= 41; nets += 40) {
        circg_circuit *circuit = random_circuit(*state, 1, 5000, nets, 20000);
        circg_context *ctx = NULL;
        circg_matrix *r = NULL;
        size_t largest = 0;
        assert_int_equal(circg_context_new_with_allocator(note_largest_block, &largest, &ctx), 0);
        assert_ok(ctx, circg_context_set_limit(ctx, CIRCG_LIMIT_MEMORY, 20000000));
        assert_fails(ctx, circg_matrix_new(ctx, circuit, CIRCG_MODEL_R, NULL, &r), CIRCG_ERR_LIMIT,
                     "max_net_size");
        assert_true(largest < 100000);
        circg_context_free(ctx);
        circg_circuit_free(circuit);
    }
}

static circg_status use_matrix(circg_context *ctx, const circg_matrix *matrix, circg_model model)
{
    static const char *const formats[] = {"table", "csv", "mtx", "json"};
    circg_buffer *buffer = NULL;
    circg_graph *graph = NULL;
    circg_circuit *circuit = NULL;
    circg_status status = circg_matrix_write(ctx, matrix, formats[model % 4], &buffer);
    if (status == CIRCG_OK)
        status = circg_graph_from_matrix(ctx, matrix, NULL, &graph);
    if (status == CIRCG_OK && model == CIRCG_MODEL_Q)
        status = circg_circuit_from_q(ctx, matrix, &circuit);
    circg_circuit_free(circuit);
    circg_graph_free(graph);
    circg_buffer_free(buffer);
    return status;
}

static circg_status use_every_model(circg_context *ctx, void *circuit)
{
    circg_matrix *matrices[CIRCG_MODEL_ZWV + 1] = {0};
    circg_options *options = NULL;
    circg_circuit *rebuilt = NULL;
    circg_status status = circg_options_new(ctx, &options);
    if (status == CIRCG_OK)
        status = circg_options_set_integer(ctx, options, "max_net_size", 4);
    for (circg_model model = 0; model <= CIRCG_MODEL_ZWV && status == CIRCG_OK; model++) {
        status = circg_matrix_new(ctx, circuit, model, options, &matrices[model]);
        if (status == CIRCG_OK)
            status = use_matrix(ctx, matrices[model], model);
    }
    if (status == CIRCG_OK)
        status = circg_circuit_from_a_and_b(ctx, matrices[CIRCG_MODEL_A], matrices[CIRCG_MODEL_B],
                                            &rebuilt);
    for (size_t i = 0; i < COUNT_OF(matrices); i++)
        circg_matrix_free(matrices[i]);
    circg_circuit_free(rebuilt);
    circg_options_free(options);
    return status;
}

static void models_survive_failed_allocations(void **state)
{
    circg_circuit *circuit = circuit_from(*state, ten_elements);
    survive_each_allocation_failure(use_every_model, circuit);
    circg_circuit_free(circuit);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_ten_elements_give_the_books_q_z_w_and_v),
        TEST(the_five_elements_give_the_books_q_and_r),
        TEST(q_and_r_equal_the_dense_products),
        TEST(a_circuit_comes_back_from_its_matrices),
        TEST(a_hosts_z_w_and_v_are_checked_and_become_a_graph),
        TEST(a_filter_leaves_nets_out_and_says_which),
        TEST(a_model_past_the_memory_limit_is_refused_before_allocating),
        TEST(models_survive_failed_allocations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
