/* circgraph convert: a design in another format. */
#include "cli.h"
#include "json.h"

#include <stdio.h>
#include <string.h>

static void print_summary(const struct invocation *call, const circg_circuit *circuit,
                          const char *output)
{
    size_t elements = 0;
    size_t nets = 0;
    size_t pins = 0;
    circg_circuit_counts(call->ctx, circuit, &elements, &nets, &pins);
    if (!call->json) {
        printf("Wrote %s from %zu elements, %zu nets and %zu pins.\n", output, elements, nets,
               pins);
        return;
    }
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_text(&json, "output", output);
    json_integer(&json, "elements", (int64_t)elements);
    json_integer(&json, "nets", (int64_t)nets);
    json_integer(&json, "pins", (int64_t)pins);
    json_end_object(&json);
}

static int run_convert(struct invocation *call)
{
    const char *output = flag_value(call, "--output");
    bool to_file = output && strcmp(output, "-") != 0;
    if (!to_file && call->json)
        return usage_error(call, "--json needs -o FILE");
    if (!to_file && !flag_value(call, "--format"))
        return usage_error(call, "give -o FILE, or --format NAME to print the result");
    circg_design *design = NULL;
    const circg_circuit *circuit = NULL;
    int code = open_design(call, call->operands[0], &design, &circuit, NULL);
    if (code == EXIT_DONE)
        code = exit_for(call, save_design(call, design, NULL, output));
    if (code == EXIT_DONE && to_file)
        print_summary(call, circuit, output);
    circg_design_free(design);
    return code;
}

static const struct flag convert_flags[] = {
    {"--output", "-o", "FILE", NULL, "the file to write, such as a .xml, .csv or .hgr"},
    SAVING_FLAGS,
    {0},
};

const struct verb convert_verb = {
    .name = "convert",
    .operands = "FILE",
    .summary = "Write a netlist or board in another format.",
    .example = "circgraph convert amplifier.cir -o amplifier.csv",
    .least_operands = 1,
    .most_operands = 1,
    .flags = convert_flags,
    .run = run_convert,
};
