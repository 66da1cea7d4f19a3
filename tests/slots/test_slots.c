#include "support/support.h"

#include <math.h>
#include <string.h>

#include "core/context.h"
#include "core/random.h"

enum { MOST = 400 };

struct result {
    uint32_t positions[MOST];
    double cost;
    int32_t optimal;
    circg_stop stop;
};

/* With one option, unless `key` is NULL, and little work unless that option is `work`. */
static struct result solve_with(circg_context *ctx, const circg_slots *slots, const char *method,
                                const char *key, const char *value)
{
    struct result result = {0};
    circg_options *options = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_options_new(ctx, &options));
    assert_ok(ctx, circg_options_set_real(ctx, options, "work", 0.002));
    if (key)
        assert_ok(ctx, circg_options_set_text(ctx, options, key, value));
    assert_ok(ctx, circg_slots_counts(ctx, slots, &count, NULL, NULL));
    assert_ok(ctx, circg_slots_solve(ctx, slots, method, NULL, options, result.positions, count,
                                     &result.cost, &result.optimal, &result.stop));
    double cost = 0;
    assert_ok(ctx, circg_slots_cost(ctx, slots, result.positions, count, &cost));
    assert_true(cost == result.cost);
    circg_options_free(options);
    return result;
}

static struct result solve(circg_context *ctx, const circg_slots *slots, const char *method)
{
    return solve_with(ctx, slots, method, NULL, NULL);
}

static circg_slots *worked_example(circg_context *ctx)
{
    circg_circuit *circuit =
        circuit_from(ctx, "1 - a b; 2 - a c d; 3 - b e f; 4 - c e g; 5 - d g; 6 - f");
    circg_matrix *r = NULL;
    circg_slots *slots = NULL;
    assert_ok(ctx, circg_matrix_new(ctx, circuit, CIRCG_MODEL_R, NULL, &r));
    assert_ok(ctx, circg_slots_from_matrix(ctx, r, &slots));
    assert_ok(ctx, circg_slots_set_grid(ctx, slots, 3, 2));
    circg_matrix_free(r);
    circg_circuit_free(circuit);
    return slots;
}

static void the_worked_example_costs_9_10_and_8(void **state)
{
    circg_context *ctx = *state;
    circg_slots *slots = worked_example(ctx);
    struct result sequential = solve(ctx, slots, "sequential");
    assert_true(sequential.cost == 9 && sequential.positions[1] == 1 && !sequential.optimal);
    assert_true(solve(ctx, slots, "reverse").cost == 10);
    struct result exact = solve(ctx, slots, "exact");
    assert_true(exact.cost == 8 && exact.optimal);
    assert_true(solve(ctx, slots, "swap").cost == 8);
    assert_true(solve_with(ctx, slots, NULL, "work", "1").cost == 8);
    circg_slots_free(slots);
}

/* A problem as plain arrays, priced without the library. */
struct sample {
    uint32_t elements;
    uint32_t positions;
    double ties[MOST * 4];
    double distances[MOST * 4];
    uint32_t pinned_position; /* Of element 0, or CIRCG_NONE. */
    uint32_t forbidden;
    circg_slots *slots;
};

static void fill_matrix(struct random *random, double *matrix, uint32_t size, uint32_t range,
                        bool symmetric)
{
    for (uint32_t row = 0; row < size; row++)
        for (uint32_t column = 0; column < size; column++)
            matrix[row * size + column] =
                symmetric && column < row
                    ? matrix[column * size + row]
                    : circg_i_random_below(random, range) * (circg_i_random_below(random, 3) > 0);
}

static void use_metric(circg_context *ctx, struct random *random, struct sample *sample)
{
    double points[2][MOST];
    double k = 1 + circg_i_random_below(random, 3);
    double s = 1 + circg_i_random_below(random, 3);
    uint32_t count = sample->positions;
    for (uint32_t i = 0; i < 2 * count; i++)
        points[i % 2][i / 2] = 10 * circg_i_random_real(random);
    for (uint32_t cell = 0; cell < count * count; cell++)
        sample->distances[cell] =
            pow(pow(fabs(points[0][cell / count] - points[0][cell % count]), k) +
                    pow(fabs(points[1][cell / count] - points[1][cell % count]), k),
                1 / s);
    assert_ok(ctx, circg_slots_set_points(ctx, sample->slots, points[0], points[1], count));
    assert_ok(ctx, circg_slots_set_metric(ctx, sample->slots, k, s));
}

/* The bits of the seed pick what is symmetric, large, pinned, forbidden and metric. */
static void make_sample(circg_context *ctx, uint32_t seed, uint32_t elements, struct sample *sample)
{
    struct random random = circg_i_random_stream(seed, 0);
    uint32_t positions = elements + circg_i_random_below(&random, 3) + ((seed & 16) != 0);
    *sample = (struct sample){.elements = elements, .positions = positions};
    sample->pinned_position = seed & 8 ? 0 : CIRCG_NONE;
    sample->forbidden = seed & 16 ? positions - 1 : CIRCG_NONE;
    fill_matrix(&random, sample->ties, elements, seed & 4 ? 100000 : 4, seed & 1);
    fill_matrix(&random, sample->distances, positions, 20, seed & 2);
    assert_ok(ctx, circg_slots_from_ties(ctx, sample->ties, elements, &sample->slots));
    assert_ok(ctx, circg_slots_set_distances(ctx, sample->slots, sample->distances, positions));
    if (seed & 32)
        use_metric(ctx, &random, sample);
    assert_ok(ctx, circg_slots_pin(ctx, sample->slots, 0, sample->pinned_position));
    if (sample->forbidden != CIRCG_NONE)
        assert_ok(ctx, circg_slots_forbid(ctx, sample->slots, sample->forbidden));
}

static double price(const struct sample *sample, const uint32_t *positions)
{
    double cost = 0;
    for (uint32_t i = 0; i < sample->elements; i++)
        for (uint32_t j = 0; j < sample->elements; j++)
            cost += sample->ties[i * sample->elements + j] *
                    sample->distances[positions[i] * sample->positions + positions[j]];
    return cost;
}

static double enumerate(const struct sample *sample, uint32_t *positions, uint32_t element,
                        uint32_t used)
{
    if (element == sample->elements)
        return price(sample, positions);
    double least = INFINITY;
    for (uint32_t position = 0; position < sample->positions; position++) {
        bool pinned_elsewhere = element == 0 && sample->pinned_position != CIRCG_NONE &&
                                position != sample->pinned_position;
        if ((used >> position & 1) || position == sample->forbidden || pinned_elsewhere)
            continue;
        positions[element] = position;
        least = fmin(least, enumerate(sample, positions, element + 1, used | 1U << position));
    }
    return least;
}

static bool is_close(double one, double other)
{
    return fabs(one - other) <= 1e-9 * fmax(one, other);
}

static void exact_and_tabu_equal_enumeration(void **state)
{
    static const char *const methods[] = {"sequential", "reverse", "swap"};
    circg_context *ctx = *state;
    assert_ok(ctx, circg_context_set_threads(ctx, 1));
    for (uint32_t seed = 0; seed < 128; seed++) {
        struct sample sample;
        uint32_t positions[MOST];
        make_sample(ctx, seed, seed < 64 ? 1 + seed % 5 : 6, &sample);
        double least = enumerate(&sample, positions, 0, 0);
        /* With so little work, its tabu start is poor, and the proof has to find the optimum. */
        struct result exact = solve_with(ctx, sample.slots, "exact", "work", "1e-4");
        assert_true(exact.optimal && is_close(exact.cost, least));
        assert_true(is_close(solve_with(ctx, sample.slots, "tabu", "work", "0.1").cost, least));
        for (size_t i = 0; i < COUNT_OF(methods); i++) {
            struct result result = solve(ctx, sample.slots, methods[i]);
            assert_true(is_close(result.cost, price(&sample, result.positions)));
        }
        circg_slots_free(sample.slots);
    }
}

static void no_exchange_of_a_pair_improves_what_swap_gives(void **state)
{
    circg_context *ctx = *state;
    for (uint32_t seed = 0; seed < 8; seed++) {
        struct sample sample;
        make_sample(ctx, seed, 14, &sample);
        struct result result = solve_with(ctx, sample.slots, "swap", "work", "1");
        for (uint32_t pair = 0; pair < 14 * 14; pair++) {
            struct result changed = result;
            changed.positions[pair / 14] = result.positions[pair % 14];
            changed.positions[pair % 14] = result.positions[pair / 14];
            assert_true(price(&sample, changed.positions) >= result.cost);
        }
        circg_slots_free(sample.slots);
    }
}

static void threads_and_vectors_do_not_change_the_result(void **state)
{
    circg_context *ctx = *state;
    for (uint32_t seed = 0; seed < 64; seed += 5) {
        struct sample sample;
        make_sample(ctx, seed, 15 + seed / 3, &sample);
        assert_ok(ctx, circg_context_set_threads(ctx, 1));
        struct result plain = solve_with(ctx, sample.slots, "tabu", "vectors", "false");
        assert_ok(ctx, circg_context_set_threads(ctx, 2 + seed % 11));
        struct result fast = solve(ctx, sample.slots, "tabu");
        assert_memory_equal(plain.positions, fast.positions, sizeof plain.positions);
        circg_slots_free(sample.slots);
    }
}

static void a_grid_gives_what_its_points_give(void **state)
{
    circg_context *ctx = *state;
    for (uint32_t columns = 1; columns <= 13; columns += 3) {
        circg_slots *slots = NULL;
        double points[2][MOST];
        uint32_t rows = 1 + 60 / columns;
        for (uint32_t i = 0; i < columns * rows; i++) {
            points[0][i] = i % columns;
            points[1][i] = floor((double)i / columns);
        }
        assert_ok(ctx, circg_slots_random(ctx, 50, columns, &slots));
        assert_ok(ctx, circg_slots_set_metric(ctx, slots, 1 + columns % 2, 1 + columns % 2));
        for (int reverse = 0; reverse < 2; reverse++) {
            assert_ok(ctx, circg_slots_set_grid(ctx, slots, columns, rows));
            struct result on_grid = solve(ctx, slots, reverse ? "reverse" : "sequential");
            assert_ok(ctx,
                      circg_slots_set_points(ctx, slots, points[0], points[1], columns * rows));
            struct result on_points = solve(ctx, slots, reverse ? "reverse" : "sequential");
            assert_memory_equal(on_grid.positions, on_points.positions, sizeof on_grid.positions);
        }
        circg_slots_free(slots);
    }
}

static void a_large_problem_keeps_its_pins_and_improves(void **state)
{
    circg_context *ctx = *state;
    circg_slots *slots = NULL;
    assert_ok(ctx, circg_slots_random(ctx, 300, 1, &slots));
    for (uint32_t side = 18; side <= 36; side += 18) {
        assert_ok(ctx, circg_slots_set_grid(ctx, slots, side, side));
        assert_ok(ctx, circg_slots_pin(ctx, slots, 7, 0));
        assert_ok(ctx, circg_slots_forbid(ctx, slots, side * side / 2 + side / 2));
        struct result result = solve_with(ctx, slots, "tabu", "work", "0.03");
        assert_int_equal(result.positions[7], 0);
        assert_true(result.cost < 0.6 * solve(ctx, slots, "sequential").cost);
    }
    circg_slots_free(slots);
}

static int32_t cancel_searches(void *payload, const char *stage, uint64_t done, uint64_t total)
{
    (void)payload;
    return strcmp(stage, "searching") == 0 && done > 0 && done <= total;
}

static void a_stopped_search_gives_a_valid_result_and_says_why(void **state)
{
    circg_context *ctx = *state;
    circg_slots *slots = NULL;
    assert_ok(ctx, circg_slots_random(ctx, 30, 1, &slots));
    assert_int_equal(solve_with(ctx, slots, "tabu", "time_limit", "1e-9").stop,
                     CIRCG_STOP_TIME_LIMIT);
    assert_false(solve(ctx, slots, "exact").optimal);
    assert_true(warned_about(ctx, "not proved"));
    assert_ok(ctx, circg_context_set_progress(ctx, cancel_searches, NULL));
    assert_int_equal(solve_with(ctx, slots, "tabu", "work", "1000").stop, CIRCG_STOP_CANCELED);
    circg_slots_free(slots);
}

static void contradictions_are_refused(void **state)
{
    circg_context *ctx = *state;
    circg_slots *slots = worked_example(ctx);
    uint32_t positions[6] = {0, 1, 2, 3, 4, 4};
    double cost = 0;
    assert_fails(ctx, circg_slots_cost(ctx, slots, positions, 6, &cost), CIRCG_ERR_ARGUMENT,
                 "twice");
    assert_ok(ctx, circg_slots_pin(ctx, slots, 0, 2));
    assert_fails(ctx, circg_slots_pin(ctx, slots, 1, 2), CIRCG_ERR_ARGUMENT, "'1' is pinned");
    assert_fails(ctx, circg_slots_forbid(ctx, slots, 2), CIRCG_ERR_ARGUMENT, "'1' is pinned");
    assert_fails(ctx, circg_slots_forbid(ctx, slots, 6), CIRCG_ERR_ARGUMENT, "no position 6");
    assert_ok(ctx, circg_slots_forbid(ctx, slots, 3));
    assert_fails(ctx,
                 circg_slots_solve(ctx, slots, NULL, NULL, NULL, positions, 6, NULL, NULL, NULL),
                 CIRCG_ERR_INFEASIBLE, "5 elements do not fit on 4");
    assert_fails(ctx, circg_slots_set_grid(ctx, slots, 1 << 16, 1 << 16), CIRCG_ERR_LIMIT, "limit");
    circg_slots_free(slots);
}

static circg_status use_every_method(circg_context *ctx, void *options)
{
    static const char qaplib[] = "3\n0 1 2 3 0 4 5 6 0\n0 2 1 7 0 3 1 1 0\n";
    circg_slots *slots[2] = {0};
    circg_buffer *buffer = NULL;
    const char *const *methods = NULL;
    size_t count = 0;
    uint32_t positions[3];
    circg_status status = circg_slots_methods(ctx, &methods, &count);
    if (status == CIRCG_OK)
        status = circg_slots_random(ctx, 3, 1, &slots[0]);
    if (status == CIRCG_OK)
        status = circg_slots_read_bytes(ctx, qaplib, sizeof qaplib - 1, NULL, &slots[1]);
    for (size_t i = 0; i < count && status == CIRCG_OK; i++)
        status = circg_slots_solve(ctx, slots[i % 2], methods[i], NULL, options, positions, 3, NULL,
                                   NULL, NULL);
    if (status == CIRCG_OK)
        status = circg_slots_draw(ctx, slots[0], positions, 3, &buffer);
    circg_buffer_free(buffer);
    circg_slots_free(slots[0]);
    circg_slots_free(slots[1]);
    return status;
}

static void every_method_survives_failed_allocations(void **state)
{
    circg_options *options = NULL;
    assert_ok(*state, circg_options_new(*state, &options));
    assert_ok(*state, circg_options_set_real(*state, options, "work", 1e-4));
    survive_each_allocation_failure(use_every_method, options);
    circg_options_free(options);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_worked_example_costs_9_10_and_8),
        TEST(exact_and_tabu_equal_enumeration),
        TEST(no_exchange_of_a_pair_improves_what_swap_gives),
        TEST(threads_and_vectors_do_not_change_the_result),
        TEST(a_grid_gives_what_its_points_give),
        TEST(a_large_problem_keeps_its_pins_and_improves),
        TEST(a_stopped_search_gives_a_valid_result_and_says_why),
        TEST(contradictions_are_refused),
        TEST(every_method_survives_failed_allocations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
