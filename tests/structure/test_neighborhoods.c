#include <string.h>

#include "fixture.h"
#include "support/boards.h"

static const char *neighborhood_of(const struct fixture *found, const char *reference)
{
    const circg_neighborhoods *all = found->neighborhoods;
    uint32_t hood = all->of_element[part(found, reference)];
    return sorted_names(found->circuit->references, circg_i_bucket(&all->members, hood),
                        circg_i_bucket_size(&all->members, hood));
}

static uint32_t tie(const struct fixture *found, const char *reference)
{
    return found->neighborhoods->ties[part(found, reference)];
}

static const char *served_pin(const struct fixture *found, const char *capacitor)
{
    const circg_decoupling *decoupling = found->neighborhoods->decoupling;
    uint32_t pair = decoupling->pair_of_element[part(found, capacitor)];
    return pin_title(found, pair == CIRCG_NONE ? CIRCG_NONE : decoupling->supply_pins[pair]);
}

/* How many small, or bulk, capacitors a pin has. */
static int load(const struct fixture *found, const char *pin, uint32_t bulk)
{
    const circg_decoupling *decoupling = found->neighborhoods->decoupling;
    int count = 0;
    for (uint32_t i = 0; i < decoupling->count; i++)
        count += decoupling->bulk[i] == bulk &&
                 strcmp(pin_title(found, decoupling->supply_pins[i]), pin) == 0;
    return count;
}

static void a_cluster_crosses_two_terminal_parts_and_stops_at_power(void **state)
{
    struct fixture found = analyze(state,
                                   "DD3 u A x VCC; R1 33 A B; DD1 u B y VCC; DD2 u B z VCC;"
                                   "R2 1k x VCC; R3 1k y VCC",
                                   NULL);
    const circg_neighborhoods *all = found.neighborhoods;
    uint32_t cluster = all->cluster_of_net[net(&found, "A")];
    assert_int_equal(all->cluster_of_net[net(&found, "B")], cluster);
    assert_int_equal(all->cluster_of_element[part(&found, "R1")], cluster);
    assert_int_equal(all->cluster_count, 4);
    assert_int_equal(all->cluster_of_net[net(&found, "VCC")], CIRCG_NONE);
    /* With R1 at the source, only B is shared. */
    assert_string_equal(neighborhood_of(&found, "R1"), "DD3 R1 R2");
    release(&found);
}

static void each_of_the_five_rules_claims_its_part(void **state)
{
    struct fixture found =
        analyze(state,
                "U1 a bus n1 n2 n3 VCC GND; U2 b bus p q; U3 b bus r s; U4 b bus t u;"
                "R1 1k bus n1; R2 1k n1 n4; R3 1k n4 n2; R4 1k n3 GND; TP1 t bus;"
                "C1 100n VCC GND; R5 1k bus VCC",
                NULL);
    assert_string_equal(neighborhood_of(&found, "U1"), "C1 R1 R2 R3 R4 R5 TP1 U1");
    assert_string_equal(neighborhood_of(&found, "U2"), "U2");
    assert_int_equal(tie(&found, "TP1"), CIRCG_TIE_ONE_PIN);
    assert_int_equal(tie(&found, "R1"), CIRCG_TIE_BOTH_PINS);
    assert_int_equal(tie(&found, "R3"), CIRCG_TIE_BOTH_PINS);
    assert_int_equal(tie(&found, "R4"), CIRCG_TIE_TO_POWER);
    assert_int_equal(tie(&found, "C1"), CIRCG_TIE_DECOUPLING);
    assert_string_equal(pin_title(&found, found.neighborhoods->anchor_pins[part(&found, "R4")]),
                        "U1.4");
    release(&found);
}

static void parts_that_nobody_claims_stand_alone(void **state)
{
    struct fixture found = analyze(
        state,
        repeated("U# b bus p# q#;", 4, "R1 1k bus VCC; TP1 t bus; R2 1k VCC lit; D1 red lit GND"),
        NULL);
    assert_string_equal(neighborhood_of(&found, "R1"), "R1");
    assert_string_equal(neighborhood_of(&found, "R2"), "D1 R2");
    assert_int_equal(tie(&found, "TP1"), CIRCG_TIE_ONE_PIN);
    release(&found);
}

/* One IC, 13 two-terminal parts and 9 test points, of which three signals leave. */
static void the_papers_fragment_becomes_one_element_with_three_signals(void **state)
{
    struct fixture found = analyze(state,
                                   "DA1 codec in1 fb1 in2 fb2 ref comp rt out VCC GND VCC;"
                                   "C1 1u line1 a1; R1 10k a1 in1; R2 22k in1 fb1; C2 47p in1 fb1;"
                                   "C3 1u line2 a2; R3 10k a2 in2; R4 22k in2 fb2;"
                                   "C4 10n ref GND; R5 1k comp c1; C5 1n c1 GND; R6 47k rt VCC; C6 "
                                   "100n VCC GND; C7 100n VCC GND;"
                                   "TP1 t a1; TP2 t a2; TP3 t fb1; TP4 t fb2; TP5 t ref; TP6 t c1; "
                                   "TP7 t rt; TP8 t in1; TP9 t VCC;"
                                   "XS1 socket line1 line2 out VCC GND",
                                   NULL);
    circg_context *ctx = *state;
    const circg_neighborhoods *all = found.neighborhoods;
    uint32_t hood = all->of_element[part(&found, "DA1")];
    assert_int_equal(all->count, 2);
    assert_int_equal(circg_i_bucket_size(&all->members, hood), 23);
    assert_int_equal(all->outside_nets[hood], 3);

    circg_circuit *reduced;
    const uint32_t *origins;
    size_t count;
    assert_ok(ctx, circg_neighborhoods_reduce(ctx, all, &reduced));
    assert_ok(ctx,
              circg_neighborhoods_indices(ctx, all, CIRCG_REDUCED_NET_ORIGINS, &origins, &count));
    assert_string_equal(sorted_names(found.circuit->net_names, origins, count),
                        "GND VCC line1 line2 out");
    assert_int_equal(reduced->element_count, 2);
    assert_int_equal(reduced->net_count, 5);
    assert_int_equal(reduced->pin_count, 10);
    assert_string_equal(reduced->references[hood], "DA1");
    assert_int_equal(reduced->element_weights[hood], 23);
    for (size_t i = 0; i < count; i++)
        assert_string_equal(reduced->net_names[i], found.circuit->net_names[origins[i]]);
    circg_circuit_free(reduced);
    release(&found);
}

static void every_pin_gets_a_small_capacitor_before_any_gets_bulk(void **state)
{
    struct fixture found =
        analyze(state,
                repeated("C# 100n VCC GND;", 3,
                         "C8 10u VCC GND; C9 10u GND VCC; C7 100n +9V GND;"
                         "U1 mcu VCC GND VCC a; U2 gate a GND VCC; U3 amp a GND +5V"),
                NULL);
    assert_int_equal(load(&found, "U1.1", 0), 1);
    assert_int_equal(load(&found, "U1.3", 0), 1);
    assert_int_equal(load(&found, "U2.3", 0), 1);
    assert_int_equal(load(&found, "U1.1", 1) + load(&found, "U1.3", 1), 1);
    assert_int_equal(load(&found, "U2.3", 1), 1);
    assert_string_equal(served_pin(&found, "C7"), "");
    const circg_decoupling *decoupling = found.neighborhoods->decoupling;
    assert_string_equal(
        pin_title(&found, decoupling->rail_pins[decoupling->pair_of_element[part(&found, "C9")]]),
        "C9.2");
    assert_int_equal(decoupling->bare_pins.count, 1);
    assert_string_equal(pin_title(&found, decoupling->bare_pins.at[0]), "U3.3");
    release(&found);
}

static void few_capacitors_are_spread_over_many_pins(void **state)
{
    struct fixture found =
        analyze(state,
                repeated("C# 100n VCC GND;", 3,
                         "U1 fpga VCC VCC VCC VCC VCC VCC VCC VCC GND; U2 gate a GND VCC"),
                NULL);
    assert_int_equal(load(&found, "U2.3", 0), 1);
    assert_int_equal(load(&found, "U1.8", 0), 1);
    assert_int_equal(load(&found, "U1.4", 0), 1);
    release(&found);
}

static void like_ics_get_like_capacitors_and_straps_get_none(void **state)
{
    struct fixture found = analyze(state,
                                   repeated("C1# 100n VCC GND; C2# 10u VCC GND;", 4,
                                            "C5 4u7 VCC GND; U9 mcu VCC GND s; U1 io VCC GND s GND;"
                                            "U2 io VCC GND s VCC; U3 io VCC GND s VCC"),
                                   NULL);
    const char *const pins[] = {"U1.1", "U2.1", "U3.1"};
    for (size_t i = 0; i < COUNT_OF(pins); i++) {
        assert_int_equal(load(&found, pins[i], 0), 1);
        assert_int_equal(load(&found, pins[i], 1), 1);
    }
    assert_string_equal(served_pin(&found, "C5"), "U9.1");
    assert_int_equal(found.neighborhoods->decoupling->bare_pins.count, 0);
    release(&found);
}

static void a_capacitor_stays_in_its_sheet(void **state)
{
    for (int swapped = 0; swapped < 2; swapped++) {
        circg_circuit *circuit =
            circuit_from(*state, "U1 a VCC GND x; U2 b VCC GND x; C1 100n VCC GND;"
                                 "C2 100n VCC GND; C3 10u VCC GND");
        circuit->sheets[swapped] = circuit->sheets[2] = circuit->sheets[4] = "/left";
        struct fixture found = analyze_circuit(state, circuit, NULL);
        assert_string_equal(served_pin(&found, "C1"), swapped ? "U2.1" : "U1.1");
        assert_string_equal(served_pin(&found, "C3"), swapped ? "U2.1" : "U1.1");
        assert_string_equal(served_pin(&found, "C2"), swapped ? "U1.1" : "U2.1");
        release(&found);
    }
}

static void a_rule_overrides_the_pairing(void **state)
{
    circg_context *ctx = *state;
    circg_rules *rules;
    circg_options *attributes;
    assert_ok(ctx, circg_rules_new(ctx, &rules));
    assert_ok(ctx, circg_options_new(ctx, &attributes));
    assert_ok(ctx, circg_options_set_text(ctx, attributes, "to", "U1"));
    assert_ok(ctx, circg_options_set_text(ctx, attributes, "to_pin", "1"));
    assert_ok(ctx, circg_rules_add(ctx, rules, "decouple", "C1,C2", attributes));
    assert_ok(ctx, circg_rules_add(ctx, rules, "decouple", "C4", NULL));
    struct fixture found =
        analyze(state, repeated("C# 100n VCC GND;", 4, "U1 a VCC GND VCC x"), rules);
    assert_int_equal(load(&found, "U1.1", 0), 2);
    assert_string_equal(served_pin(&found, "C3"), "U1.3");
    assert_string_equal(served_pin(&found, "C4"), "");

    circg_roles *refused;
    assert_ok(ctx, circg_options_set_text(ctx, attributes, "to_pin", "4"));
    assert_ok(ctx, circg_rules_add(ctx, rules, "decouple", "C3", attributes));
    assert_fails(ctx, circg_roles_find(ctx, found.circuit, rules, &refused), CIRCG_ERR_INPUT,
                 "C3 cannot decouple U1 pin 4");
    release(&found);
    circg_options_free(attributes);
    circg_rules_free(rules);
}

static void a_rule_with_no_pin_means_the_one_on_the_capacitors_supply(void **state)
{
    circg_context *ctx = *state;
    circg_rules *rules = rules_from(ctx, "<decouple parts='C1,C2' to='U2'/>");
    struct fixture found = analyze(
        state, "U1 a VCC GND x y; U2 b GND VDD x VCC; C1 100n GND VCC; C2 100n GND VDD", rules);
    assert_string_equal(served_pin(&found, "C1"), "U2.4");
    assert_string_equal(served_pin(&found, "C2"), "U2.2");
    release(&found);
    circg_rules_free(rules);
}

static void expect_duty(const struct fixture *found, const char *reference, uint32_t duty,
                        const char *target)
{
    const circg_loops *loops = found->neighborhoods->loops;
    for (size_t i = 0; i < loops->parts.count; i++) {
        if (loops->parts.at[i] != part(found, reference))
            continue;
        assert_int_equal(loops->duties.at[i], duty);
        assert_string_equal(pin_title(found, loops->target_pins.at[i]), target);
        return;
    }
    fail_msg("%s is in no loop", reference);
}

static void a_crystal_brings_its_load_capacitors(void **state)
{
    struct fixture found = analyze(state,
                                   "U1 mcu xi xo VCC GND; R1 220 xo x2; Y1 8MHz xi GND x2 GND;"
                                   "C1 22p xi GND; C2 22p GND x2",
                                   NULL);
    expect_duty(&found, "Y1", CIRCG_DUTY_CRYSTAL, "U1.1");
    expect_duty(&found, "C1", CIRCG_DUTY_LOAD_CAPACITOR, "U1.1");
    expect_duty(&found, "C2", CIRCG_DUTY_LOAD_CAPACITOR, "U1.2");
    assert_string_equal(neighborhood_of(&found, "U1"), "C1 C2 R1 U1 Y1");
    release(&found);
}

static void a_buck_converter_brings_its_loop(void **state)
{
    struct fixture found = analyze(state,
                                   "U1 buck boot GND fb +12V sw; L1 10u sw +5V; D1 ss14 sw GND;"
                                   "C1 10u +12V GND; C2 22u +5V GND; C3 100n boot sw;"
                                   "C4 100n +12V GND",
                                   NULL);
    expect_duty(&found, "L1", CIRCG_DUTY_INDUCTOR, "U1.5");
    expect_duty(&found, "D1", CIRCG_DUTY_DIODE, "U1.5");
    expect_duty(&found, "C1", CIRCG_DUTY_INPUT_CAPACITOR, "U1.4");
    expect_duty(&found, "C2", CIRCG_DUTY_OUTPUT_CAPACITOR, "L1.2");
    expect_duty(&found, "C3", CIRCG_DUTY_BOOTSTRAP_CAPACITOR, "U1.1");
    assert_string_equal(served_pin(&found, "C1"), "U1.4");
    assert_string_equal(neighborhood_of(&found, "U1"), "C1 C2 C3 C4 D1 L1 U1");
    release(&found);
}

static void a_boost_converter_may_switch_through_a_transistor(void **state)
{
    struct fixture found = analyze(state,
                                   "U1 ctl drive GND +5V; R1 10 drive gate; Q1 fet gate GND sw;"
                                   "L1 22u +5V sw; D1 ss14 +24V sw; C1 10u +5V GND;"
                                   "C2 10u +24V GND",
                                   NULL);
    expect_duty(&found, "L1", CIRCG_DUTY_INDUCTOR, "Q1.3");
    expect_duty(&found, "Q1", CIRCG_DUTY_TRANSISTOR, "U1.1");
    expect_duty(&found, "C1", CIRCG_DUTY_INPUT_CAPACITOR, "U1.3");
    expect_duty(&found, "C2", CIRCG_DUTY_OUTPUT_CAPACITOR, "D1.1");
    release(&found);
}

static void filters_and_antennas_are_no_switchers(void **state)
{
    struct fixture found = analyze(state,
                                   "U1 radio quiet rf GND; L1 10u VCC quiet; C1 1u quiet GND;"
                                   "L2 12n rf VCC; C2 10u VCC GND",
                                   NULL);
    assert_int_equal(found.neighborhoods->loops->kinds.count, 0);
    release(&found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_cluster_crosses_two_terminal_parts_and_stops_at_power),
        TEST(each_of_the_five_rules_claims_its_part),
        TEST(parts_that_nobody_claims_stand_alone),
        TEST(the_papers_fragment_becomes_one_element_with_three_signals),
        TEST(every_pin_gets_a_small_capacitor_before_any_gets_bulk),
        TEST(few_capacitors_are_spread_over_many_pins),
        TEST(like_ics_get_like_capacitors_and_straps_get_none),
        TEST(a_capacitor_stays_in_its_sheet),
        TEST(a_rule_overrides_the_pairing),
        TEST(a_rule_with_no_pin_means_the_one_on_the_capacitors_supply),
        TEST(a_crystal_brings_its_load_capacitors),
        TEST(a_buck_converter_brings_its_loop),
        TEST(a_boost_converter_may_switch_through_a_transistor),
        TEST(filters_and_antennas_are_no_switchers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
