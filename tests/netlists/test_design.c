/* Designs through the public calls: buffers, limits, saving, and damaged input. */
#include "support/support.h"

#include "core/random.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const samples[][2] = {
    {"spice", "title\n.global vdd\n.subckt s a\nQ1 a b vdd n\nE1 a 0 poly(1) b 0 1\n.ends\n"
              "X1 in s\nX2 in other\nC1 in 0\n+ 1M\xC2\xB5\n.model n npn\n.end\n"},
    {"spice", "title\n.param n=2 m={n}\n.if (m>1)\nU1 nand(2) $G_P $D_NC a b y t io\n.endif\n"},
    {"verilog",
     "`define A\nmodule m(input a,\xC2\xA0output y); `ifdef A not (y, a); `endif endmodule\n"
     "module b(c); always s i(c); endmodule\n"},
    {"bench", "INPUT(a)\nOUTPUT(y)\ny = nand(a, q)\nq = DFF(y)\n"},
    {"verilog", "module s(input [1:0] a, output y); assign y = ~a[0] & a[1]; endmodule\n"
                "module m(a, y); parameter p = 1; input a; output y; wire [3:0] w = {2{2'b1x}};\n"
                "s i(.a({a, w[1]}), .y(n)); nor #1 (y, n, a); cell c(w); endmodule\n"},
    {"yosys-json",
     "{\"modules\": {\"m\": {\"ports\": {\"a\": {\"bits\": [2, \"0\"]}}, \"cells\": "
     "{\"\\u00b5\": {\"type\": \"$_NOT_\", \"connections\": {\"A\": [2], \"Y\": [3]}}},"
     "\"netnames\": {\"y\": {\"bits\": [3], \"upto\": 1}}}}}"},
    {"kicad-netlist",
     "(export (components (comp (ref U1) (libsource (lib a) (part b))) (comp (ref U3)))"
     "(libparts (libpart (lib a) (part b) (pins (pin (num 1) (type input)))))"
     "(nets (net (name A) (node (ref U1) (pin 1))) (net (name A) (node (ref U2) (pin 1)))))"},
    {"kicad-netlist", "<export><components><comp ref='R1'/></components><nets><net name='A'>"
                      "<node ref='R1' pin='1'/></net></nets></export>"},
    {"hmetis", "2 3 11\n4 1 2\n5 2 3\n1\n2\n3\n"},
    {"csv", "net,element,pin,value\nA,R1,1,\"1\"\"k\"\nB,R1,2,\n,H1,,\n"},
};

enum { SAMPLE_COUNT = sizeof samples / sizeof samples[0] };

static circg_status read_text(circg_context *ctx, const char *text, circg_design **design)
{
    return circg_design_read_bytes(ctx, text, strlen(text), "sample", NULL, design);
}

static circg_status write_as(circg_context *ctx, const circg_design *design, const char *format,
                             circg_buffer **buffer)
{
    circg_options *options = NULL;
    circg_status status = circg_options_new(ctx, &options);
    if (status == CIRCG_OK)
        status = circg_options_set_text(ctx, options, "format", format);
    if (status == CIRCG_OK)
        status = circg_design_write(ctx, design, NULL, options, buffer);
    circg_options_free(options);
    return status;
}

static void buffers_are_recognized_by_content(void **state)
{
    circg_context *ctx = *state;
    for (size_t i = 0; i < SAMPLE_COUNT; i++) {
        circg_design *design = NULL;
        const char *format = NULL;
        const circg_board *board = NULL;
        assert_ok(ctx, read_text(ctx, samples[i][1], &design));
        assert_ok(ctx, circg_design_format(ctx, design, &format));
        assert_string_equal(format, samples[i][0]);
        assert_ok(ctx, circg_design_board(ctx, design, &board));
        assert_null(board);
        circg_design_free(design);
    }
}

static circg_status read_and_write(circg_context *ctx, void *text)
{
    circg_design *design = NULL;
    circg_buffer *list = NULL;
    circg_buffer *hypergraph = NULL;
    circg_status status = read_text(ctx, text, &design);
    if (status == CIRCG_OK)
        status = write_as(ctx, design, "csv", &list);
    if (status == CIRCG_OK)
        status = write_as(ctx, design, "hmetis", &hypergraph);
    circg_buffer_free(hypergraph);
    circg_buffer_free(list);
    circg_design_free(design);
    return status;
}

static void readers_and_writers_survive_any_failed_allocation(void **state)
{
    (void)state;
    for (size_t i = 0; i < SAMPLE_COUNT; i++)
        survive_each_allocation_failure(read_and_write, (void *)samples[i][1]);
}

static void damaged_files_are_read_or_refused_by_name(void **state)
{
    circg_context *ctx = *state;
    struct random random = circg_i_random_stream(1, 0);
    for (size_t trial = 0; trial < 16000; trial++) {
        const char *sample = samples[trial % SAMPLE_COUNT][1];
        uint32_t length = (uint32_t)strlen(sample);
        char text[512];
        memcpy(text, sample, length + 1);
        for (size_t edits = 1 + trial / SAMPLE_COUNT % 3; edits > 0; edits--)
            text[circg_i_random_below(&random, length)] =
                sample[circg_i_random_below(&random, length + 1)];
        circg_status status = read_and_write(ctx, text);
        if (status != CIRCG_OK && strncmp(circg_context_error(ctx), "sample:", 7) != 0)
            fail_msg("'%s' for:\n%s", circg_context_error(ctx), text);
        circg_context_clear(ctx);
    }
}

static void a_buffer_includes_no_file(void **state)
{
    circg_context *ctx = *state;
    char text[4200];
    snprintf(text, sizeof text, "title\nR1 a b 1\n.include \"%s\"\n", source_path("COPYING"));
    assert_ok(ctx, read_and_write(ctx, text));
    assert_true(warned_about(ctx, "a buffer may include no file"));
}

static void limits_and_cancel_hold(void **state)
{
    circg_context *ctx = *state;
    circg_design *design = NULL;
    assert_ok(ctx, circg_context_cancel(ctx));
    assert_fails(ctx, read_text(ctx, "0 100000", &design), CIRCG_ERR_CANCELED, "canceled");
    assert_ok(ctx, circg_context_clear(ctx));
    assert_ok(ctx, circg_context_set_limit(ctx, CIRCG_LIMIT_ITEMS, 1));
    for (size_t i = 0; i < SAMPLE_COUNT; i++)
        if (samples[i][1][0] != '<')
            assert_fails(ctx, read_text(ctx, samples[i][1], &design), CIRCG_ERR_LIMIT, "limit");
    assert_ok(ctx, circg_context_set_limit(ctx, CIRCG_LIMIT_FILE_SIZE, 5));
    assert_fails(ctx, read_text(ctx, samples[0][1], &design), CIRCG_ERR_LIMIT, "5 bytes");
    assert_null(design);
}

static void a_hosts_circuit_is_written(void **state)
{
    circg_context *ctx = *state;
    circg_circuit *circuit = circuit_from(ctx, "R1 1k +5V B");
    circg_design *design = NULL;
    circg_buffer *buffer = NULL;
    assert_ok(ctx, circg_design_from_circuit(ctx, circuit, &design));
    circg_circuit_free(circuit);
    assert_fails(ctx, circg_design_write(ctx, design, NULL, NULL, &buffer), CIRCG_ERR_ARGUMENT,
                 "name the format");
    assert_fails(ctx, write_as(ctx, design, "spice", &buffer), CIRCG_ERR_UNSUPPORTED, "csv");
    assert_ok(ctx, write_as(ctx, design, "csv", &buffer));
    const char *bytes = NULL;
    size_t size = 0;
    assert_ok(ctx, circg_buffer_bytes(ctx, buffer, &bytes, &size));
    assert_string_equal(bytes, "net,element,pin\n'+5V,R1,1\nB,R1,2\n");
    circg_buffer_free(buffer);
    circg_design_free(design);
}

static void put_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
}

static void saving_spares_a_changed_or_open_file_unless_forced(void **state)
{
    circg_context *ctx = *state;
    char folder[] = "/tmp/circgraph-XXXXXX";
    char path[64];
    char lock[64];
    assert_non_null(mkdtemp(folder));
    snprintf(path, sizeof path, "%s/a.hgr", folder);
    snprintf(lock, sizeof lock, "%s/~a.hgr.lck", folder);
    circg_design *design = NULL;
    circg_options *force = NULL;
    assert_ok(ctx, circg_options_new(ctx, &force));
    assert_ok(ctx, circg_options_set_integer(ctx, force, "force", 1));
    put_file(path, "1 2\n1 2\n");
    assert_ok(ctx, circg_design_read(ctx, path, NULL, &design));

    put_file(path, "1 2\n2 1\n");
    assert_fails(ctx, circg_design_save(ctx, design, NULL, path, NULL), CIRCG_ERR_CONFLICT,
                 "changed");
    assert_ok(ctx, circg_design_save(ctx, design, NULL, path, force));
    assert_ok(ctx, circg_design_save(ctx, design, NULL, path, NULL));
    put_file(lock, "");
    assert_fails(ctx, circg_design_save(ctx, design, NULL, path, NULL), CIRCG_ERR_CONFLICT, "open");
    assert_ok(ctx, circg_design_save(ctx, design, NULL, path, force));

    circg_options_free(force);
    circg_design_free(design);
    assert_int_equal(unlink(lock) + unlink(path) + rmdir(folder), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(buffers_are_recognized_by_content),
        TEST(readers_and_writers_survive_any_failed_allocation),
        TEST(damaged_files_are_read_or_refused_by_name),
        TEST(a_buffer_includes_no_file),
        TEST(limits_and_cancel_hold),
        TEST(a_hosts_circuit_is_written),
        TEST(saving_spares_a_changed_or_open_file_unless_forced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
