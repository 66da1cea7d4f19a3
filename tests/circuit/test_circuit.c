#include "support/support.h"

static void pins_are_listed_by_net(void **state)
{
    circg_context *ctx = *state;
    circg_circuit *circuit = circuit_from(ctx, "R1 1k A B; R2 1k B C; C1 1n B A");
    const uint32_t expected_starts[] = {0, 2, 5, 6};
    const uint32_t expected_pins[] = {0, 5, 1, 2, 4, 3};
    const uint32_t *array = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_circuit_indices(ctx, circuit, CIRCG_NET_PIN_STARTS, &array, &count));
    assert_int_equal(count, 4);
    assert_memory_equal(array, expected_starts, sizeof expected_starts);
    assert_ok(ctx, circg_circuit_indices(ctx, circuit, CIRCG_NET_PINS, &array, &count));
    assert_memory_equal(array, expected_pins, sizeof expected_pins);
    assert_fails(ctx, circg_circuit_indices(ctx, circuit, CIRCG_NET_NAMES, &array, &count),
                 CIRCG_ERR_ARGUMENT, "no array");
    circg_circuit_free(circuit);
}

static void a_circuit_outlives_its_context(void **state)
{
    circg_context *maker = NULL;
    assert_int_equal(circg_context_new(&maker), CIRCG_OK);
    circg_circuit *circuit = circuit_from(maker, "R1 1k A B; U7 x B");
    circg_context_free(maker);
    assert_int_equal(element_named(*state, circuit, "U7"), 1);
    circg_circuit_free(circuit);
}

static void the_builder_checks_indices_and_limits(void **state)
{
    circg_context *ctx = *state;
    circg_builder *builder = NULL;
    assert_ok(ctx, circg_builder_new(ctx, &builder));
    assert_ok(ctx, circg_context_set_limit(ctx, CIRCG_LIMIT_ITEMS, 1));
    assert_ok(ctx, circg_builder_add_element(ctx, builder, "R1", NULL, NULL, NULL));
    assert_fails(ctx, circg_builder_add_pin(ctx, builder, 0, "1", 0, NULL), CIRCG_ERR_ARGUMENT,
                 "circg_builder_add_pin");
    assert_fails(ctx, circg_builder_add_element(ctx, builder, "R2", NULL, NULL, NULL),
                 CIRCG_ERR_LIMIT, "more elements");
    circg_builder_free(builder);
}

static circg_status build_a_star(circg_context *ctx, void *payload)
{
    (void)payload;
    circg_builder *builder = NULL;
    circg_circuit *circuit = NULL;
    circg_status status = circg_builder_new(ctx, &builder);
    for (uint32_t i = 0; i < 20 && status == CIRCG_OK; i++) {
        status = circg_builder_add_element(ctx, builder, "R", "1k", "0603", NULL);
        if (status == CIRCG_OK)
            status = circg_builder_add_net(ctx, builder, "GND", NULL);
        if (status == CIRCG_OK)
            status = circg_builder_add_pin(ctx, builder, i, "1", 0, NULL);
    }
    if (status == CIRCG_OK)
        status = circg_builder_finish(ctx, builder, &circuit);
    circg_circuit_free(circuit);
    circg_builder_free(builder);
    return status;
}

static void building_survives_a_failing_allocator(void **state)
{
    (void)state;
    survive_each_allocation_failure(build_a_star, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(pins_are_listed_by_net),
        TEST(a_circuit_outlives_its_context),
        TEST(the_builder_checks_indices_and_limits),
        TEST(building_survives_a_failing_allocator),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
