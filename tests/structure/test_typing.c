/* The placer's selection of repeats, and the whole module's manners. test_classes.py has more. */
#include "fixture.h"
#include "typing/typing.h"

static const char amplifier[] = "U# amp out# GND in# fb# VCC; R1# 10k fb# out#; R2# 1k fb# GND;"
                                "C1# 1u line# in#; C2# 100n VCC GND;";

static struct class_list select_repeats(const struct fixture *found, struct arena *arena,
                                        const bool *eligible)
{
    struct class_list list;
    *arena = circg_i_arena_open(found->ctx);
    assert_ok(found->ctx,
              circg_i_select_repeats(found->ctx, arena, found->neighborhoods, eligible, &list));
    bool used[1024] = {0};
    for (size_t i = 0; i < list.count; i++) {
        for (size_t cell = 0; cell < (size_t)list.at[i].instance_count * list.at[i].size; cell++) {
            uint32_t element = list.at[i].parts[cell];
            if (element == CIRCG_NONE)
                continue;
            assert_false(used[element]);
            assert_true(!eligible || eligible[element]);
            used[element] = true;
        }
    }
    return list;
}

static const char *instance(const struct fixture *found, const struct repeat_class *repeat,
                            uint32_t i)
{
    return sorted_names(found->circuit->references, circg_i_instance(repeat, i), repeat->size);
}

static void a_selection_has_channels_and_then_arrays_in_pin_order(void **state)
{
    struct fixture found =
        analyze(state,
                repeated(amplifier, 3,
                         "U9 mcu out1 out2 out3 d3 d2 d1 g; J1 j e1 e2 e3; R51 33 d1 e1;"
                         "R52 33 d2 e2; R53 33 d3 e3; Q1 fet g GND load; Q2 fet g GND load"),
                NULL);
    struct arena arena;
    struct class_list list = select_repeats(&found, &arena, NULL);
    assert_int_equal(list.count, 3);
    assert_int_equal(list.at[0].instance_count, 3);
    assert_int_equal(list.at[0].size, 5);
    assert_true(list.at[0].exact);
    assert_int_equal(list.at[1].origin, ORIGIN_ARRAY);
    assert_string_equal(instance(&found, &list.at[1], 0), "R53");
    assert_string_equal(instance(&found, &list.at[1], 2), "R51");
    assert_string_equal(sorted_names(found.circuit->references, list.at[2].parts, 2), "Q1 Q2");
    circg_i_arena_close(&arena);
    release(&found);
}

static void a_resistor_that_is_turned_around_is_marked(void **state)
{
    struct fixture found =
        analyze(state, "Q1 npn b1 GND c1; R1 1k in1 b1; Q2 npn b2 GND c2; R2 1k b2 in2", NULL);
    struct arena arena;
    struct class_list list = select_repeats(&found, &arena, NULL);
    assert_true(list.count == 1 && list.at[0].exact);
    assert_false(circg_i_is_reversed(&list.at[0], 1, 0));
    assert_true(circg_i_is_reversed(&list.at[0], 1, 1));
    circg_i_arena_close(&arena);
    release(&found);
}

/* Two sheets, in which the symbols say what no connection could. */
static circg_circuit *sheets(circg_context *ctx)
{
    static const char *const symbols[] = {"a", "b", "c", "d", "b", "a", "c", "d"};
    circg_circuit *circuit =
        circuit_from(ctx, "R1 1k|small VCC GND; R2 1k|small VCC GND; R3 2k|small x GND;"
                          "R4 1k|small x GND; R5 1k|small VCC GND; R6 1k|small VCC GND;"
                          "R7 3k|small y GND; R8 1k|large y GND");
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        circuit->sheets[i] = i < 4 ? "/1" : "/2";
        circuit->symbols[i] = symbols[i];
    }
    return circuit;
}

static void copies_of_a_sheet_are_matched_by_symbol_and_footprint(void **state)
{
    struct fixture found = analyze_circuit(state, sheets(*state), NULL);
    struct arena arena;
    struct class_list list = select_repeats(&found, &arena, NULL);
    const struct repeat_class *repeat = &list.at[0];
    assert_int_equal(repeat->origin, ORIGIN_SHEETS);
    assert_false(repeat->exact);
    assert_string_equal(instance(&found, repeat, 0), "R1 R2 R3");
    for (uint32_t place = 0; place < repeat->size; place++)
        assert_string_equal(found.circuit->symbols[circg_i_instance(repeat, 0)[place]],
                            found.circuit->symbols[circg_i_instance(repeat, 1)[place]]);
    circg_i_arena_close(&arena);
    release(&found);
}

static void repeats_inside_an_instance_can_be_selected_in_turn(void **state)
{
    struct fixture found =
        analyze(state,
                repeated("U# drv a# b# c# bus; R1# 1k a# d#; D1# red d# GND;"
                         "R2# 1k b# e#; D2# red e# GND; R3# 1k c# f#; D3# red f# GND;",
                         2, ""),
                NULL);
    struct arena outer_arena;
    struct arena inner_arena;
    struct class_list outer = select_repeats(&found, &outer_arena, NULL);
    assert_true(outer.count == 1 && outer.at[0].size == 7);
    bool eligible[14] = {0};
    for (uint32_t place = 0; place < 7; place++)
        eligible[outer.at[0].parts[place]] = true;
    struct class_list inner = select_repeats(&found, &inner_arena, eligible);
    assert_true(inner.count == 1 && inner.at[0].instance_count == 3 && inner.at[0].size == 2);
    circg_i_arena_close(&inner_arena);
    circg_i_arena_close(&outer_arena);
    release(&found);
}

/* Runs every call of the three modules on a circuit, with the circuit as its own catalog. */
static circg_status do_everything(circg_context *ctx, void *circuit)
{
    struct fixture found = {0};
    circg_circuit *reduced = NULL;
    circg_decoupling *decoupling = NULL;
    circg_loops *loops = NULL;
    circg_typification *given = NULL;
    circg_typification *proposed = NULL;
    circg_status status = circg_roles_find(ctx, circuit, NULL, &found.roles);
    const circg_roles *catalog[] = {found.roles};
    status = status ? status : circg_loops_find(ctx, found.roles, &loops);
    status = status ? status : circg_decoupling_find(ctx, found.roles, &decoupling);
    status = status ? status : circg_neighborhoods_find(ctx, found.roles, &found.neighborhoods);
    status = status ? status : circg_neighborhoods_reduce(ctx, found.neighborhoods, &reduced);
    status = status ? status : circg_groups_find(ctx, found.roles, NULL, 0, &found.groups);
    status = status ? status
                    : circg_classes_find(ctx, found.neighborhoods, found.groups, &found.classes);
    status = status ? status : circg_typify_by_repeats(ctx, found.neighborhoods, &proposed);
    size_t entries = ((circg_circuit *)circuit)->element_count > 0;
    status = status ? status : circg_typify(ctx, found.roles, catalog, entries, &given);
    circg_typification_free(given);
    circg_typification_free(proposed);
    circg_loops_free(loops);
    circg_decoupling_free(decoupling);
    circg_circuit_free(reduced);
    release(&found);
    return status;
}

static void every_allocation_may_fail(void **state)
{
    circg_circuit *circuits[] = {
        circuit_from(
            *state,
            repeated(
                amplifier, 2,
                "U3 amp out3 GND in3 fb3 +5V; R13 22k fb3 out3; R23 1k fb3 VCC; C13 1u line3 in3;"
                "U4 buck +5V sw GND x1 x2; L1 10u sw VCC; C4 10u +5V GND; Y1 8MHz x1 x2")),
        sheets(*state),
    };
    for (size_t i = 0; i < COUNT_OF(circuits); i++) {
        survive_each_allocation_failure(do_everything, circuits[i]);
        circg_circuit_free(circuits[i]);
    }
}

static void odd_circuits_are_no_trouble(void **state)
{
    static const char *const circuits[] = {"", "H1 hole", "R1 1k a a; R2 1k a a",
                                           "TP1 t a; TP2 t a",
                                           "C1 1n GND GND; L1 1u a a; Y1 1MHz a a"};
    for (size_t i = 0; i < COUNT_OF(circuits); i++) {
        circg_circuit *circuit = circuit_from(*state, circuits[i]);
        assert_ok(*state, do_everything(*state, circuit));
        circg_circuit_free(circuit);
    }
}

static void bad_arguments_and_a_cancel_are_refused(void **state)
{
    circg_context *ctx = *state;
    struct fixture one = analyze(state, repeated(amplifier, 2, ""), NULL);
    struct fixture other = analyze(state, "", NULL);
    circg_classes *classes = NULL;
    circg_typification *typification = NULL;
    const circg_roles *catalog[] = {other.roles};
    const uint32_t *values;
    size_t count;
    assert_fails(ctx, circg_classes_find(ctx, one.neighborhoods, other.groups, &classes),
                 CIRCG_ERR_ARGUMENT, "roles");
    assert_fails(ctx, circg_classes_indices(ctx, one.classes, 99, &values, &count),
                 CIRCG_ERR_ARGUMENT, "");
    assert_fails(ctx, circg_typify(ctx, one.roles, catalog, 1, &typification), CIRCG_ERR_INPUT,
                 "has no part");
    assert_ok(ctx, circg_context_cancel(ctx));
    assert_fails(ctx, circg_classes_find(ctx, one.neighborhoods, one.groups, &classes),
                 CIRCG_ERR_CANCELED, "");
    assert_null(classes);
    release(&one);
    release(&other);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_selection_has_channels_and_then_arrays_in_pin_order),
        TEST(a_resistor_that_is_turned_around_is_marked),
        TEST(copies_of_a_sheet_are_matched_by_symbol_and_footprint),
        TEST(repeats_inside_an_instance_can_be_selected_in_turn),
        TEST(every_allocation_may_fail),
        TEST(odd_circuits_are_no_trouble),
        TEST(bad_arguments_and_a_cancel_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
