/* Covering through the public calls. */
#include "support/support.h"

#include <string.h>

static const char gates[] = "INPUT(a)\nINPUT(b)\nOUTPUT(q)\n"
                            "c = NAND(a, b)\nd = NAND(a, c)\ne = NAND(b, c)\nf = NOT(e)\n"
                            "w = AND(a, b, c, d, e, f)\nq = DFF(w)\n";

static circg_status add_rules(circg_context *ctx, circg_rules *rules)
{
    /* Three gates that are apart in pairs need three packages, which no row of the program says. */
    static const char *const list[][2] = {{"apart", "c,d"}, {"apart", "d,e"}, {"apart", "c,e"}};
    circg_status status = CIRCG_OK;
    for (size_t i = 0; i < 3 && status == CIRCG_OK; i++)
        status = circg_rules_add(ctx, rules, list[i][0], list[i][1], NULL);
    return status;
}

/* The cover outlives all that it was made from. */
static circg_status make_cover(circg_context *ctx, const char *weight, circg_cover **cover)
{
    circg_design *design = NULL;
    const circg_circuit *circuit = NULL;
    circg_library *library = NULL;
    circg_rules *rules = NULL;
    circg_options *options = NULL;
    circg_status status = circg_design_read_bytes(ctx, gates, strlen(gates), NULL, NULL, &design);
    status = status ? status : circg_design_circuit(ctx, design, &circuit);
    status = status ? status : circg_library_standard(ctx, &library);
    status = status ? status : circg_rules_new(ctx, &rules);
    status = status ? status : add_rules(ctx, rules);
    status = status ? status : circg_options_new(ctx, &options);
    status = status ? status : circg_options_set_integer(ctx, options, "decompose", 1);
    status = status ? status : circg_options_set_integer(ctx, options, "keep_gates", 1);
    status = status ? status : circg_options_set_text(ctx, options, "effort", "fast");
    status = status ? status : circg_options_set_text(ctx, options, "connection_weight", weight);
    status = status ? status : circg_cover_find(ctx, circuit, library, rules, options, cover);
    circg_options_free(options);
    circg_rules_free(rules);
    circg_library_free(library);
    circg_design_free(design);
    return status;
}

static void a_cover_tells_its_packages_and_slots(void **state)
{
    circg_context *ctx = *state;
    circg_cover *cover = NULL;
    assert_ok(ctx, make_cover(ctx, "0", &cover));
    double cost = 0;
    int32_t optimal = 1;
    assert_ok(ctx, circg_cover_summary(ctx, cover, &cost, NULL, &optimal, NULL));
    /* Three 7400, which hold the inverter too, the three pieces of w in a 7411, and a 7474. */
    assert_true(cost == 5);
    assert_false(optimal);

    const uint32_t expected[] = {0, 4, 8, 12, 15, 17};
    const uint32_t *starts = NULL;
    const char *const *names = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_cover_indices(ctx, cover, CIRCG_COVER_SLOT_STARTS, &starts, &count));
    assert_int_equal(count, 6);
    assert_memory_equal(starts, expected, sizeof expected);
    assert_ok(ctx, circg_cover_texts(ctx, cover, CIRCG_COVER_SLOT_GATES, &names, &count));
    assert_true(strcmp(names[15], "q") == 0 || strcmp(names[16], "q") == 0);
    assert_fails(ctx, circg_cover_texts(ctx, cover, CIRCG_COVER_SLOT_STARTS, &names, &count),
                 CIRCG_ERR_ARGUMENT, "key");
    circg_cover_free(cover);
}

static circg_status cover_and_free(circg_context *ctx, void *weight)
{
    circg_cover *cover = NULL;
    circg_status status = make_cover(ctx, weight, &cover);
    circg_cover_free(cover);
    return status;
}

static void covering_survives_any_failed_allocation(void **state)
{
    (void)state;
    survive_each_allocation_failure(cover_and_free, "0");
}

static circg_status rewrite_and_write(circg_context *ctx, void *unused)
{
    static const char adder[] = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(q)\nOUTPUT(o)\n"
                                "s = XOR(a, b, c)\nx = AND(a, b)\ny = OR(a, b)\nz = AND(y, c)\n"
                                "o = OR(x, z)\nq = DFF(s)\n";
    static const char *const formats[] = {"kicad-board", "kicad-netlist"};
    (void)unused;
    circg_design *design = NULL;
    circg_design *packaged = NULL;
    const circg_circuit *circuit = NULL;
    circg_library *library = NULL;
    circg_options *options[2] = {NULL};
    circg_cover *cover = NULL;
    circg_buffer *files[3] = {NULL};
    circg_status status = circg_design_read_bytes(ctx, adder, strlen(adder), NULL, NULL, &design);
    status = status ? status : circg_design_circuit(ctx, design, &circuit);
    status = status ? status : circg_library_standard(ctx, &library);
    status = status ? status : circg_library_write_liberty(ctx, library, &files[2]);
    status = status ? status : circg_options_new(ctx, &options[0]);
    status = status ? status : circg_options_new(ctx, &options[1]);
    status = status ? status : circg_options_set_integer(ctx, options[0], "decompose", 1);
    status = status ? status : circg_options_set_text(ctx, options[0], "effort", "fast");
    status = status ? status : circg_cover_find(ctx, circuit, library, NULL, options[0], &cover);
    status = status ? status : circg_design_from_cover(ctx, cover, &packaged);
    for (size_t i = 0; i < 2; i++) {
        status = status ? status : circg_options_set_text(ctx, options[1], "format", formats[i]);
        status = status ? status : circg_design_write(ctx, packaged, NULL, options[1], &files[i]);
    }
    for (size_t i = 0; i < 3; i++)
        circg_buffer_free(files[i]);
    circg_options_free(options[0]);
    circg_options_free(options[1]);
    circg_cover_free(cover);
    circg_library_free(library);
    circg_design_free(packaged);
    circg_design_free(design);
    return status;
}

static void rewriting_survives_any_failed_allocation(void **state)
{
    (void)state;
    survive_each_allocation_failure(rewrite_and_write, NULL);
}

static int32_t cancel_in_stage(void *payload, const char *stage, uint64_t done, uint64_t total)
{
    (void)done;
    (void)total;
    return strcmp(stage, payload) == 0;
}

static void a_canceled_search_gives_its_best_so_far(void **state)
{
    circg_context *ctx = *state;
    circg_circuit *circuit = circuit_from(ctx, "G1 NOT A=a Y=b; G2 NOT A=b Y=c; G3 NOT A=c Y=d;"
                                               "G4 NOT A=d Y=e; G5 NOT A=e Y=f");
    circg_library *library = NULL;
    circg_cover *cover = NULL;
    circg_stop stop = CIRCG_STOP_DONE;
    assert_ok(ctx, circg_library_standard(ctx, &library));
    assert_ok(ctx, circg_context_set_progress(ctx, cancel_in_stage, "finding gates"));
    assert_fails(ctx, circg_cover_find(ctx, circuit, library, NULL, NULL, &cover),
                 CIRCG_ERR_CANCELED, "canceled");
    assert_ok(ctx, circg_context_clear(ctx));
    assert_ok(ctx, circg_context_set_progress(ctx, cancel_in_stage, "exchanging gates"));
    assert_ok(ctx, circg_cover_find(ctx, circuit, library, NULL, NULL, &cover));
    assert_ok(ctx, circg_cover_summary(ctx, cover, NULL, NULL, NULL, &stop));
    assert_int_equal(stop, CIRCG_STOP_CANCELED);
    circg_cover_free(cover);
    circg_library_free(library);
    circg_circuit_free(circuit);
}

static void bad_input_is_refused(void **state)
{
    circg_context *ctx = *state;
    circg_circuit *circuit = circuit_from(ctx, "G1 NAND a b c");
    circg_library *library = NULL;
    circg_cover *cover = NULL;
    assert_ok(ctx, circg_library_standard(ctx, &library));
    assert_fails(ctx, circg_cover_find(ctx, circuit, library, NULL, NULL, &cover), CIRCG_ERR_INPUT,
                 "G1 is no gate");
    assert_fails(ctx, circg_cover_find(ctx, circuit, NULL, NULL, NULL, &cover), CIRCG_ERR_ARGUMENT,
                 "library");
    assert_fails(ctx, cover_and_free(ctx, "-1"), CIRCG_ERR_ARGUMENT, "connection_weight");
    circg_library_free(library);
    circg_circuit_free(circuit);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_cover_tells_its_packages_and_slots),
        TEST(covering_survives_any_failed_allocation),
        TEST(rewriting_survives_any_failed_allocation),
        TEST(a_canceled_search_gives_its_best_so_far),
        TEST(bad_input_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
