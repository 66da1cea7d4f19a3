#include <stdio.h>

#include "fixture.h"

static void references_values_and_footprints_tell_roles(void **state)
{
    static const char *const cases[][2] = {
        {"R1 10k a b", "resistor"},
        {"RN1 10k a b c d", "resistor"},
        {"Rload 50 a b", "resistor"},
        {"X1.C3 1n a b", "capacitor"},
        {"L1 10uH a b", "inductor"},
        {"L2 BLM18PG221 a b", "ferrite"},
        {"D1 red|LED_SMD:LED_0603 a b", "led"},
        {"DD1 K155LA3 a b c", "ic"},
        {"DA1 K140UD6 a b c", "ic"},
        {"VT1 KT315 a b c", "transistor"},
        {"VD1 KD522 a b", "diode"},
        {"XS1 DB9 a b c", "connector"},
        {"ZQ1 8MHz a b", "crystal"},
        {"HL1 AL307 a b", "led"},
        {"Q1 16MHz a b", "crystal"},
        {"X1 ABM8|Crystal_SMD_3225 a GND b GND", "crystal"},
        {"X2 ASE|Oscillator_SMD a GND b c", "oscillator"},
        {"X3 MSTBA4|MSTBA4 a b c d", "connector"},
        {"X4 opamp a b c d e", "ic"},
        {"J9 probe|TestPoint_Pad a", "test_point"},
        {"REF1 M3|MountingHole_3.2mm a", "mounting_hole"},
        {"E7 thing a b", "other"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct fixture found = analyze(state, cases[i][0], NULL);
        const char *const *names;
        size_t count;
        assert_ok(*state,
                  circg_roles_texts(*state, found.roles, CIRCG_ELEMENT_ROLE_NAMES, &names, &count));
        assert_string_equal(names[0], cases[i][1]);
        release(&found);
    }
}

static void every_spelling_of_a_value_gives_one_type(void **state)
{
    static const struct {
        const char *letter;
        double quantity;
        const char *spellings[8];
    } cases[] = {
        {"R", 4700, {"4k7", "4.7K", "4700", "4,7k", "4700R", "4.7kΩ", "4,7кОм", "4.7e3"}},
        {"R", 0.15, {"0R15", "R15", "0.15", "150m"}},
        {"R", 1e6, {"1M", "1meg", "1000k", "1M0"}},
        {"C", 1e-7, {"100n", "0.1uF", "0,1uF", ".1uF", "u1", "100nF/50V", "0.1µF", "0,1мкФ"}},
        {"L", 4.7e-6, {"4.7uH", "4u7", "4R7"}},
        {"Y", 32768, {"32.768kHz", "32768"}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (size_t s = 0; s < COUNT_OF(cases[i].spellings) && cases[i].spellings[s]; s++) {
            char text[128];
            const char *letter = cases[i].letter;
            snprintf(text, sizeof text, "%s1 %s a b; %s2 %s a b; %s3 33 a b", letter,
                     cases[i].spellings[s], letter, cases[i].spellings[0], letter);
            struct fixture found = analyze(state, text, NULL);
            assert_true(found.roles->quantities[0] == cases[i].quantity);
            assert_int_equal(found.roles->types[0], found.roles->types[1]);
            assert_int_not_equal(found.roles->types[0], found.roles->types[2]);
            release(&found);
        }
    }
}

static void part_numbers_are_no_values(void **state)
{
    struct fixture found =
        analyze(state, "R1 DNP a b; C1 GRM188R71 a b; D1 1N4148 a b; R2 R a b", NULL);
    for (size_t i = 0; i < 4; i++)
        assert_true(found.roles->quantities[i] == 0);
    release(&found);
}

static void expect_names(void **state, const char *const *names, uint32_t role)
{
    for (; *names; names++) {
        char text[96];
        snprintf(text, sizeof text, "R1 1k %s other", *names);
        struct fixture found = analyze(state, text, NULL);
        if (found.roles->net_roles[0] != role)
            fail_msg("%s has the role %u", *names, (unsigned)found.roles->net_roles[0]);
        assert_true(role == CIRCG_NET_ROLE_SIGNAL || *found.roles->net_reasons[0]);
        release(&found);
    }
}

static void names_tell_rails_grounds_and_signals(void **state)
{
    expect_names(state,
                 (const char *[]){"-12V", "/5V", "VDC", "+3V3", "+3.3VA", "AVDD", "V3P3", "P12V",
                                  "/psu/VBUS", "+BATT", "V+", "+5В", "Uпит", NULL},
                 CIRCG_NET_ROLE_RAIL);
    expect_names(
        state,
        (const char *[]){"GND", "AGND", "/iso/GND2", "VSSA", "0V", "0", "Masse", "Земля", NULL},
        CIRCG_NET_ROLE_GROUND);
    expect_names(state,
                 (const char *[]){"3V3_EN", "VBUS_SENSE", "VBusSense", "SDA_5V", "DATA_3V3", "+IN",
                                  "VIN", "/5V/CLK", "Net-(U1-GND)", "GND_SENSE", "V1", NULL},
                 CIRCG_NET_ROLE_SIGNAL);
}

static void capacitors_reveal_power_that_has_no_name(void **state)
{
    struct fixture found = analyze(state,
                                   "C1 100n n1 n2; C2 100n n1 n2; C3 10u n1 n2; C4 22p n3 n2;"
                                   "C5 22p n3 n2; C6 22p n3 n2; U1 mcu n1 n2 n3",
                                   NULL);
    assert_int_equal(found.roles->net_roles[net(&found, "n2")], CIRCG_NET_ROLE_GROUND);
    assert_int_equal(found.roles->net_roles[net(&found, "n1")], CIRCG_NET_ROLE_RAIL);
    assert_int_equal(found.roles->net_evidence[net(&found, "n1")], CIRCG_BY_CONNECTIVITY);
    assert_string_equal(found.roles->net_reasons[net(&found, "n1")], "capacitors to ground: 3");
    assert_int_equal(found.roles->net_roles[net(&found, "n3")], CIRCG_NET_ROLE_SIGNAL);
    release(&found);
}

static void pin_types_reveal_a_rail_but_not_a_switch_node(void **state)
{
    circg_circuit *circuit =
        circuit_from(*state, "U1 buck node core GND; U2 cpu core node GND; L1 10u node out");
    circuit->pin_types[0] = circuit->pin_types[1] = CIRCG_PIN_TYPE_POWER_OUT;
    circuit->pin_types[3] = circuit->pin_types[4] = CIRCG_PIN_TYPE_POWER_IN;
    struct fixture found = analyze_circuit(state, circuit, NULL);
    assert_int_equal(found.roles->net_evidence[net(&found, "core")], CIRCG_BY_PINS);
    assert_int_equal(found.roles->net_roles[net(&found, "node")], CIRCG_NET_ROLE_SIGNAL);
    release(&found);
}

static void rules_mark_parts_and_override_roles(void **state)
{
    circg_context *ctx = *state;
    circg_rules *rules;
    circg_options *attributes;
    assert_ok(ctx, circg_rules_new(ctx, &rules));
    assert_ok(ctx, circg_options_new(ctx, &attributes));
    static const char *const marks[][2] = {{"fix", "J*"},     {"release", "J2"}, {"hot", "U1"},
                                           {"noisy", "U1"},   {"signal", "+5V"}, {"rail", "feed"},
                                           {"ground", "back"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        assert_ok(ctx, circg_rules_add(ctx, rules, marks[i][0], marks[i][1], NULL));
    assert_ok(ctx, circg_options_set_text(ctx, attributes, "as", "capacitor"));
    assert_ok(ctx, circg_rules_add(ctx, rules, "role", "E1", attributes));
    struct fixture found =
        analyze(state, "J1 j +5V; J2 j +5V; U1 u feed back +5V; E1 100n feed back", rules);
    const uint32_t traits[] = {CIRCG_TRAIT_FIXED, 0, CIRCG_TRAIT_HOT | CIRCG_TRAIT_NOISY,
                               CIRCG_TRAIT_SYMMETRIC};
    const uint32_t roles[] = {CIRCG_NET_ROLE_SIGNAL, CIRCG_NET_ROLE_RAIL, CIRCG_NET_ROLE_GROUND};
    assert_memory_equal(found.roles->traits, traits, sizeof traits);
    assert_memory_equal(found.roles->net_roles, roles, sizeof roles);
    assert_int_equal(found.neighborhoods->decoupling->count, 1);

    assert_ok(ctx, circg_options_set_text(ctx, attributes, "as", "gadget"));
    assert_ok(ctx, circg_rules_add(ctx, rules, "role", "E1", attributes));
    circg_roles *refused = NULL;
    assert_fails(ctx, circg_roles_find(ctx, found.circuit, rules, &refused), CIRCG_ERR_INPUT,
                 "gadget");
    assert_null(refused);
    release(&found);
    circg_options_free(attributes);
    circg_rules_free(rules);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(references_values_and_footprints_tell_roles),
        TEST(every_spelling_of_a_value_gives_one_type),
        TEST(part_numbers_are_no_values),
        TEST(names_tell_rails_grounds_and_signals),
        TEST(capacitors_reveal_power_that_has_no_name),
        TEST(pin_types_reveal_a_rail_but_not_a_switch_node),
        TEST(rules_mark_parts_and_override_roles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
