#include "rules/rules.h"
#include "support/boards.h"

#include <stdio.h>
#include <string.h>

static circg_circuit *sample(circg_context *ctx)
{
    static const char *const elements[][5] = {
        {"R1", "4k7", "Resistor:R_0603", "/", "id-a"},
        {"R2", "0,1", "Resistor:R_0805", "/Power/", "id-b"},
        {"R10", "4k7", "Resistor:R_0603", "/Power/Buck/", "id-c"},
        {"U1", "MCU", "QFP", "/Powered/", "id-d"},
        {"R1", "1k", "Resistor:R_0603", "/Left/Buck/", "id-e"},
    };
    static const char *const nets[] = {"GND", "/Power/VIN", "D[0]", "D0", "!RESET"};
    circg_builder *builder = NULL;
    circg_circuit *circuit = NULL;
    assert_ok(ctx, circg_builder_new(ctx, &builder));
    for (uint32_t i = 0; i < COUNT_OF(elements); i++) {
        const char *const *row = elements[i];
        assert_ok(ctx, circg_builder_add_element(ctx, builder, row[0], row[1], row[2], NULL));
        assert_ok(ctx, circg_builder_set_text(ctx, builder, CIRCG_ELEMENT_SHEET_NAMES, i, row[3]));
        assert_ok(ctx, circg_builder_set_text(ctx, builder, CIRCG_ELEMENT_IDS, i, row[4]));
        assert_ok(ctx, circg_builder_add_net(ctx, builder, nets[i], NULL));
    }
    assert_ok(ctx, circg_builder_finish(ctx, builder, &circuit));
    circg_builder_free(builder);
    return circuit;
}

/* `expected` has a digit for each selected element or net. */
static void expect_selection(circg_context *ctx, const char *kind, const char *selector,
                             const char *expected)
{
    circg_circuit *circuit = sample(ctx);
    circg_rules *rules = rules_from(ctx, "");
    assert_ok(ctx, circg_rules_add(ctx, rules, kind, selector, NULL));
    struct arena arena = circg_i_arena_open(ctx);
    struct rule_scope scope = {.arena = &arena, .circuit = circuit};
    index_vector chosen = {0};
    assert_ok(ctx, circg_i_select(ctx, &scope, &rules->list.at[0], &chosen));
    char digits[8] = "";
    for (size_t i = 0; i < chosen.count; i++)
        digits[i] = (char)('0' + chosen.at[i]);
    assert_string_equal(digits, expected);
    circg_i_arena_close(&arena);
    circg_rules_free(rules);
    circg_circuit_free(circuit);
}

static void selectors_pick_parts(void **state)
{
    static const char *const cases[][2] = {
        {"R1", "04"},
        {"R?", "041"},
        {" U1 , R2,", "31"},
        {"R*", "0412"},
        {"R10,R*", "2041"},
        {"", ""},
        {"R*,!R1", "12"},
        {"!R*", "3"},
        {"!R*,R2", "13"},
        {"ref:R[2-9]", "1"},
        {"id:id-e", "4"},
        {"index:2", "2"},
        {"value:4k7", "02"},
        {"value:0\\,1", "1"},
        {"footprint:R_08*", "1"},
        {"sheet:Power", "12"},
        {"sheet:/Power/", "12"},
        {"sheet:Buck", "42"},
        {"sheet:Power/Buck", "2"},
        {"sheet:/", "0"},
        {"sheet:Power*", "123"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_selection(*state, "fix", cases[i][0], cases[i][1]);
    assert_false(warned_about(*state, "matches no"));
}

static void selectors_pick_nets(void **state)
{
    expect_selection(*state, "rail", "VIN", "1");
    expect_selection(*state, "rail", "/Power/*,GND", "10");
    expect_selection(*state, "rail", "D\\[0]", "2");
    expect_selection(*state, "rail", "net:!RESET", "4");
}

static void each_term_that_matches_nothing_is_one_warning(void **state)
{
    circg_context *ctx = *state;
    expect_selection(ctx, "release", "U1,J*", "3");
    expect_selection(ctx, "release", "U1,J*", "3");
    expect_selection(ctx, "rail", "VBAT", "");
    const char *const *warnings = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_context_warnings(ctx, &warnings, &count));
    assert_int_equal(count, 2);
    assert_string_equal(warnings[0], "rule 'release': 'J*' matches no part");
    assert_string_equal(warnings[1], "rule 'rail': 'VBAT' matches no net");
}

static void values_are_read_exactly(void **state)
{
    circg_rules *rules = rules_from(*state, "<settings grid='25mil' unroute='true'/>"
                                            "<settings pad_gap='0.127 mm'/>"
                                            "<angles parts='*' degrees='-90, 22.5'/>"
                                            "<connector parts='J1' edges='left bottom' mouth='up'/>"
                                            "<region name='A' polygon='0,0 1,0 -1.5,2'/>");
    const struct rule *list = rules->list.at;
    assert_int_equal(rules->settings.grid, 635000);
    assert_int_equal(rules->settings.pad_gap, 127000);
    assert_int_equal(rules->settings.decoupling_distance, 3000000);
    assert_true(rules->settings.unroute);
    assert_true(list[2].angles.at[0] == 270 && list[2].angles.at[1] == 22.5);
    assert_true(list[3].edges == 9 && list[3].mouth == 1 && list[3].overhang == NOT_GIVEN);
    assert_true(list[4].polygon.count == 3 && list[4].polygon.at[2].x == -1500000);
    circg_rules_free(rules);
}

static void a_bad_file_names_line_and_cause_and_adds_nothing(void **state)
{
    static const char *const cases[][2] = {
        {"<fixed parts='R1'/>", "did you mean 'fix'"},
        {"<fix part='R1'/>", "needs 'parts'"},
        {"<fix parts='R1'>R2</fix>", "takes no text"},
        {"<fix parts='shet:A'/>", "unknown prefix"},
        {"<fix parts='class:A'/>", "selects nets"},
        {"<fix parts='index:-1'/>", "whole number"},
        {"<fix parts='is:new'/>", "is:outside"},
        {"<near parts='C1' to='U1'/>", "needs 'within'"},
        {"<near parts='C1' to='U1' witin='2'/>", "did you mean 'within'"},
        {"<spacing parts='*' distance='-1'/>", "must be a length"},
        {"<spacing parts='*' distance='1e30mil'/>", "must be a length"},
        {"<angles parts='*' degrees=''/>", "angles"},
        {"<region name='A' polygon='0,0 1,1 2,2'/>", "around an area"},
        {"<region name='A' polygon='0,0 1,0 2'/>", "corners"},
        {"<weight nets='A' factor='nan'/>", "a number"},
        {"<limit name='pins' least='3' most='2'/>", "more than"},
        {"<decouple parts='C1' to_pin='1'/>", "needs 'to'"},
        {"<limit name='pins'/>", "needs 'least' or 'most'"},
        {"<row parts='D*' pitch='0'/>", "more than 0"},
        {"<row parts='D*' origin='5'/>", "x and y"},
        {"<grid parts='D*' columns='0'/>", "1 or more"},
        {"<grid parts='D*' pitch='1,2,3'/>", "one each for x and y"},
        {"<at parts='H1'/>", "needs 'x' or 'along'"},
        {"<at parts='H1' x='1'/>", "'x' needs 'y'"},
        {"<at parts='H1' x='1' y='1' corner='top-left' from='U1'/>", "not both"},
        {"<at parts='J1' along='5'/>", "'along' needs 'edge'"},
    };
    circg_context *ctx = *state;
    circg_rules *rules = rules_from(ctx, "<hot parts='U1'/>");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char tags[256];
        snprintf(tags, sizeof tags, "<settings grid='1'/>\n%s", cases[i][0]);
        assert_fails(ctx, read_tags(ctx, rules, tags), CIRCG_ERR_INPUT, cases[i][1]);
        assert_non_null(strstr(circg_context_error(ctx), "my.xml:2: "));
        assert_true(rules->list.count == 1 && rules->settings.grid == 100000);
    }
    const char newer[] = "<circgraph-rules version='3'/>";
    assert_fails(ctx, circg_rules_read_bytes(ctx, rules, newer, strlen(newer), NULL),
                 CIRCG_ERR_VERSION, "version 3");
    assert_fails(ctx, circg_rules_add(ctx, rules, "fix", NULL, NULL), CIRCG_ERR_ARGUMENT, "parts");
    assert_fails(ctx, circg_rules_add(ctx, NULL, "fix", "", NULL), CIRCG_ERR_ARGUMENT, "rules");
    circg_rules_free(rules);
}

static void rules_made_by_calls_are_written_as_a_file(void **state)
{
    circg_context *ctx = *state;
    circg_rules *rules = rules_from(ctx, "");
    circg_options *attributes = NULL;
    assert_ok(ctx, circg_options_new(ctx, &attributes));
    assert_ok(ctx, circg_options_set_real(ctx, attributes, "within", 2.5));
    assert_ok(ctx, circg_options_set_text(ctx, attributes, "to", "U<1>"));
    assert_ok(ctx, circg_rules_add(ctx, rules, "near", "C&5", attributes));
    circg_buffer *buffer = NULL;
    const char *bytes = NULL;
    size_t size = 0;
    assert_ok(ctx, circg_rules_write(ctx, rules, &buffer));
    assert_ok(ctx, circg_buffer_bytes(ctx, buffer, &bytes, &size));
    assert_ok(ctx, circg_rules_read_bytes(ctx, rules, bytes, size, NULL));
    const struct rule *again = &rules->list.at[1];
    assert_true(again->kind == RULE_NEAR && again->length == 2500000 && !again->pin);
    assert_string_equal(again->selector, "C&5");
    assert_string_equal(again->to, "U<1>");
    circg_buffer_free(buffer);
    circg_options_free(attributes);
    circg_rules_free(rules);
}

static circg_status read_and_write_every_kind(circg_context *ctx, void *payload)
{
    (void)payload;
    circg_rules *rules = NULL;
    circg_rules *copy = NULL;
    circg_buffer *buffer = NULL;
    circg_status status = circg_rules_new(ctx, &rules);
    if (status == CIRCG_OK)
        status = circg_rules_read(ctx, rules, source_path("tests/data/every-rule.xml"));
    if (status == CIRCG_OK)
        status = circg_rules_copy(ctx, rules, &copy);
    circg_rules_free(rules);
    if (status == CIRCG_OK)
        status = circg_rules_write(ctx, copy, &buffer);
    circg_buffer_free(buffer);
    circg_rules_free(copy);
    return status;
}

static void the_sample_that_the_schema_is_tested_on_has_every_kind(void **state)
{
    circg_context *ctx = *state;
    circg_rules *rules = rules_from(ctx, "");
    assert_ok(ctx, circg_rules_read(ctx, rules, source_path("tests/data/every-rule.xml")));
    uint64_t kinds = 0;
    for (size_t i = 0; i < rules->list.count; i++)
        kinds |= UINT64_C(1) << rules->list.at[i].kind;
    assert_int_equal(kinds, (UINT64_C(1) << RULE_KIND_COUNT) - 1);
    circg_rules_free(rules);
    survive_each_allocation_failure(read_and_write_every_kind, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(selectors_pick_parts),
        TEST(selectors_pick_nets),
        TEST(each_term_that_matches_nothing_is_one_warning),
        TEST(values_are_read_exactly),
        TEST(a_bad_file_names_line_and_cause_and_adds_nothing),
        TEST(rules_made_by_calls_are_written_as_a_file),
        TEST(the_sample_that_the_schema_is_tested_on_has_every_kind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
