/* Cutting through the public interface, against brute force. */
#include "small_cases.h"

#include "core/random.h"

#include <string.h>

enum { CASES = 600 };

static int64_t number_of(circg_context *ctx, const circg_partition *partition,
                         circg_partition_key key)
{
    const int64_t *values = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_partition_integers(ctx, partition, key, &values, &count));
    return key == CIRCG_PARTITION_SIZES ? (int64_t)count : values[0];
}

static const uint32_t *blocks_of(circg_context *ctx, const circg_partition *partition)
{
    const uint32_t *blocks = NULL;
    size_t count = 0;
    assert_ok(ctx,
              circg_partition_indices(ctx, partition, CIRCG_PARTITION_BLOCKS, &blocks, &count));
    return blocks;
}

/* Gives the share of the feasible cases in which the method reached the optimum. */
static double compare_with_brute_force(circg_context *ctx, const char *method, int cases,
                                       bool proves)
{
    int feasible = 0;
    int optimal = 0;
    assert_ok(ctx, circg_context_set_threads(ctx, 1));
    for (int seed = 0; seed < cases; seed++) {
        struct small_case small = draw_case((uint64_t)seed);
        int64_t optimum = brute_force(&small, small.blocks);
        circg_cutting *cutting = state_case(ctx, &small, small.blocks, method);
        circg_partition *partition = NULL;
        if (optimum == INFEASIBLE) {
            assert_fails(ctx, circg_cutting_solve(ctx, cutting, &partition), CIRCG_ERR_INFEASIBLE,
                         "infeasible");
        } else {
            assert_ok(ctx, circg_cutting_solve(ctx, cutting, &partition));
            int64_t cost = number_of(ctx, partition, CIRCG_PARTITION_COST);
            assert_int_equal(cost, cost_of(&small, small.blocks, blocks_of(ctx, partition)));
            assert_in_range(number_of(ctx, partition, CIRCG_PARTITION_LOWER_BOUND),
                            proves ? cost : 0, optimum);
            feasible++;
            optimal += cost == optimum;
        }
        circg_partition_free(partition);
        circg_cutting_free(cutting);
    }
    assert_in_range(feasible, cases / 4, cases * 3 / 4);
    return (double)optimal / feasible;
}

static void exact_agrees_with_brute_force(void **state)
{
    assert_true(compare_with_brute_force(*state, "exact", CASES, true) == 1);
}

static void ilp_agrees_with_brute_force(void **state)
{
    struct small_case small = draw_case(0);
    circg_cutting *cutting = state_case(*state, &small, 1, "ilp");
    circg_partition *partition = NULL;
    circg_status status = circg_cutting_solve(*state, cutting, &partition);
    circg_partition_free(partition);
    circg_cutting_free(cutting);
    if (status == CIRCG_ERR_UNSUPPORTED) {
        assert_non_null(strstr(circg_context_error(*state), "CBC"));
        print_message("# Skipped: this build has no CBC.\n");
        return; /* Meson takes CMocka's skip() for a failure. */
    }
    assert_true(compare_with_brute_force(*state, "ilp", CASES / 4, true) == 1);
}

static void heuristics_are_valid_whenever_anything_is(void **state)
{
    assert_true(compare_with_brute_force(*state, "multilevel", CASES / 2, false) > 0.95);
    assert_true(compare_with_brute_force(*state, "iterative", CASES / 2, false) > 0.7);
    assert_true(compare_with_brute_force(*state, "mixed", CASES / 2, false) > 0.7);
    assert_true(compare_with_brute_force(*state, "sequential", CASES / 2, false) > 0.2);
}

static void the_fewest_blocks_are_those_of_brute_force(void **state)
{
    circg_context *ctx = *state;
    int solved = 0;
    for (uint64_t seed = 0; seed < CASES / 2; seed++) {
        struct small_case small = draw_case(seed);
        int fewest = 1;
        while (fewest <= small.blocks && brute_force(&small, fewest) == INFEASIBLE)
            fewest++;
        if (fewest > small.blocks)
            continue;
        circg_cutting *cutting = state_case(ctx, &small, 0, seed % 2 ? "exact" : "multilevel");
        circg_partition *partition = NULL;
        assert_ok(ctx, circg_cutting_solve(ctx, cutting, &partition));
        assert_int_equal(number_of(ctx, partition, CIRCG_PARTITION_SIZES), fewest);
        assert_int_equal(number_of(ctx, partition, CIRCG_PARTITION_LEAST_BLOCKS), fewest);
        if (seed % 2)
            assert_int_equal(number_of(ctx, partition, CIRCG_PARTITION_COST),
                             brute_force(&small, fewest));
        circg_partition_free(partition);
        circg_cutting_free(cutting);
        solved++;
    }
    assert_true(solved > CASES / 8);
}

static void the_checker_judges_any_assignment_as_brute_force_does(void **state)
{
    circg_context *ctx = *state;
    struct random random = {1};
    int valid = 0;
    for (uint64_t seed = 0; seed < CASES; seed++) {
        struct small_case small = draw_case(seed);
        circg_cutting *cutting = state_case(ctx, &small, small.blocks, "exact");
        for (int trial = 0; trial < 40; trial++) {
            uint32_t blocks[MOST_ELEMENTS];
            for (int element = 0; element < small.elements; element++)
                blocks[element] = circg_i_random_below(&random, (uint32_t)small.blocks);
            circg_partition *partition = NULL;
            circg_status status =
                circg_cutting_check(ctx, cutting, blocks, (size_t)small.elements, &partition);
            int64_t cost = cost_of(&small, small.blocks, blocks);
            assert_int_equal(status, cost == INFEASIBLE ? CIRCG_ERR_INFEASIBLE : CIRCG_OK);
            if (partition)
                assert_int_equal(number_of(ctx, partition, CIRCG_PARTITION_COST), cost);
            valid += partition != NULL;
            circg_partition_free(partition);
        }
        circg_cutting_free(cutting);
    }
    assert_true(valid > CASES);
}

static void no_exchange_of_two_helps_after_iterative(void **state)
{
    circg_context *ctx = *state;
    for (uint64_t seed = 0; seed < CASES / 2; seed++) {
        struct small_case small = draw_case(seed);
        circg_cutting *cutting = state_case(ctx, &small, small.blocks, "iterative");
        circg_partition *partition = NULL;
        circg_cutting_solve(ctx, cutting, &partition);
        for (int one = 0; partition && one < small.elements - small.last_is_outside; one++) {
            for (int other = 0; other < one; other++) {
                uint32_t blocks[MOST_ELEMENTS];
                memcpy(blocks, blocks_of(ctx, partition), (size_t)small.elements * sizeof *blocks);
                blocks[one] = blocks[other];
                blocks[other] = blocks_of(ctx, partition)[one];
                int64_t cost = cost_of(&small, small.blocks, blocks);
                assert_true(cost == INFEASIBLE ||
                            cost >= number_of(ctx, partition, CIRCG_PARTITION_COST));
            }
        }
        circg_partition_free(partition);
        circg_cutting_free(cutting);
    }
}

struct sweep {
    const circg_circuit *circuit;
    const circg_rules *rules;
    const circg_options *options;
};

static circg_status cut_and_write(circg_context *ctx, void *payload)
{
    const struct sweep *sweep = payload;
    circg_cutting *cutting = NULL;
    circg_partition *partition = NULL;
    circg_circuit *block = NULL;
    circg_buffer *program = NULL;
    circg_status status =
        circg_cutting_new(ctx, sweep->circuit, sweep->rules, sweep->options, &cutting);
    if (status == CIRCG_OK)
        status = circg_cutting_solve(ctx, cutting, &partition);
    if (status == CIRCG_OK)
        status = circg_partition_block_circuit(ctx, partition, 1, &block);
    if (status == CIRCG_OK)
        status = circg_cutting_write_program(ctx, cutting, 3, &program);
    circg_buffer_free(program);
    circg_circuit_free(block);
    circg_partition_free(partition);
    circg_cutting_free(cutting);
    return status;
}

static void cutting_survives_each_failed_allocation(void **state)
{
    circg_context *ctx = *state;
    circg_rules *rules = NULL;
    circg_options *options = NULL;
    circg_circuit *circuit =
        circuit_from(ctx, "U1 x a b f; U2 x a c; U3 x b c d; U4 x d e GND; U5 x e f GND; U6 x f a");
    assert_ok(ctx, circg_rules_new(ctx, &rules));
    assert_ok(ctx, circg_rules_add(ctx, rules, "apart", "U1,U2", NULL));
    assert_ok(ctx, circg_options_new(ctx, &options));
    assert_ok(ctx, circg_options_set_integer(ctx, options, "max_size", 2));
    assert_ok(ctx, circg_options_set_integer(ctx, options, "max_pins", 4));
    assert_ok(ctx, circg_options_set_integer(ctx, options, "skip_power", 1));
    assert_ok(ctx, circg_options_set_text(ctx, options, "effort", "fast"));
    const char *const methods[] = {"exact", "mixed"};
    for (size_t i = 0; i < 2; i++) {
        assert_ok(ctx, circg_options_set_text(ctx, options, "method", methods[i]));
        survive_each_allocation_failure(cut_and_write, &(struct sweep){circuit, rules, options});
    }
    circg_options_free(options);
    circg_rules_free(rules);
    circg_circuit_free(circuit);
}

static void bad_arguments_are_refused(void **state)
{
    circg_context *ctx = *state;
    struct small_case small = draw_case(1);
    size_t count = (size_t)small.elements;
    circg_cutting *cutting = state_case(ctx, &small, 2, "exact");
    const uint32_t blocks[MOST_ELEMENTS] = {0, 2};
    const int64_t sizes[MOST_ELEMENTS] = {-1};
    circg_buffer *program = NULL;
    assert_fails(ctx, circg_cutting_pin(ctx, cutting, blocks, 1), CIRCG_ERR_ARGUMENT, "count");
    assert_fails(ctx, circg_cutting_set_start(ctx, cutting, blocks, count), CIRCG_ERR_ARGUMENT,
                 "U1");
    assert_fails(ctx, circg_cutting_set_sizes(ctx, cutting, sizes, count), CIRCG_ERR_ARGUMENT,
                 "sizes");
    assert_fails(ctx, circg_cutting_solve(ctx, cutting, NULL), CIRCG_ERR_ARGUMENT, "out");
    assert_fails(ctx, circg_cutting_write_program(ctx, cutting, 0, &program), CIRCG_ERR_ARGUMENT,
                 "block_count");
    circg_cutting_free(cutting);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(exact_agrees_with_brute_force),
        TEST(ilp_agrees_with_brute_force),
        TEST(heuristics_are_valid_whenever_anything_is),
        TEST(the_fewest_blocks_are_those_of_brute_force),
        TEST(the_checker_judges_any_assignment_as_brute_force_does),
        TEST(no_exchange_of_two_helps_after_iterative),
        TEST(cutting_survives_each_failed_allocation),
        TEST(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
