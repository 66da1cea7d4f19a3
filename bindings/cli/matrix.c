/* circgraph matrix: one of a circuit's models. */
#include "models.h"
#include "slots.h"
#include "texts.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MOST_NETS_IN_NOTE = 12 };

const struct flag net_filter_flags[] = {NET_FILTER_FLAGS, {0}};

static circg_status read_filter(const struct invocation *call, circg_options *options)
{
    static const char *const keys[] = {"skip_power", "max_net_size", "skip_nets"};
    circg_status status = CIRCG_OK;
    for (size_t i = 0; i < COUNT_OF(keys) && status == CIRCG_OK; i++) {
        const char *value = flag_value(call, net_filter_flags[i].name);
        if (value)
            status = circg_options_set_text(call->ctx, options, keys[i],
                                            net_filter_flags[i].value ? value : "true");
    }
    return status;
}

static void note_left_out_nets(const struct invocation *call, const circg_circuit *circuit,
                               const circg_matrix *matrix)
{
    const char *const *names = NULL;
    const uint32_t *nets = NULL;
    size_t count = 0;
    circg_circuit_texts(call->ctx, circuit, CIRCG_NET_NAMES, &names, &count);
    circg_matrix_indices(call->ctx, matrix, CIRCG_MATRIX_LEFT_OUT_NETS, &nets, &count);
    if (count == 0)
        return;
    fprintf(stderr, "note: left out %zu net%s:", count, plural(count));
    for (size_t i = 0; i < count && i < MOST_NETS_IN_NOTE; i++)
        fprintf(stderr, " %s", names[nets[i]]);
    fputs(count > MOST_NETS_IN_NOTE ? " ...\n" : "\n", stderr);
}

static int build_model(const struct invocation *call, const circg_circuit *circuit,
                       circg_model model, circg_matrix **matrix)
{
    circg_options *filter = NULL;
    circg_status status = circg_options_new(call->ctx, &filter);
    if (status == CIRCG_OK)
        status = read_filter(call, filter);
    if (status == CIRCG_OK)
        status = circg_matrix_new(call->ctx, circuit, model, filter, matrix);
    circg_options_free(filter);
    int code = exit_for(call, status);
    if (code == EXIT_DONE)
        note_left_out_nets(call, circuit, *matrix);
    return code;
}

int open_model(const struct invocation *call, const char *name, const char *path,
               circg_matrix **matrix)
{
    static const char *const names[] = {"connections", "A", "B", "Q", "R", "ZWV"};
    size_t model = 0;
    while (model < COUNT_OF(names) && strcasecmp(name, names[model]) != 0)
        model++;
    if (model == COUNT_OF(names))
        return usage_error(call, "the model is A, B, Q, R, ZWV or connections, not '%s'", name);
    size_t cursor = 0;
    if (next_flag_value(call, "--skip-nets", &cursor) != flag_value(call, "--skip-nets"))
        return usage_error(call, "--skip-nets takes one pattern, and was given twice");
    circg_design *design = NULL;
    const circg_circuit *circuit = NULL;
    int code = open_design(call, path, &design, &circuit, NULL);
    if (code == EXIT_DONE)
        code = build_model(call, circuit, (circg_model)model, matrix);
    circg_design_free(design);
    return code;
}

const char *format_of_path(const char *path, const char *fallback)
{
    const char *dot = path ? extension_of(path) : "";
    if (!*dot || has_extension(path, ".txt"))
        return fallback;
    return has_extension(path, ".gv") ? "dot" : dot + 1;
}

const char *output_format(const struct invocation *call, const char *fallback)
{
    const char *format = flag_value(call, "--format");
    return format ? format : format_of_path(flag_value(call, "--output"), fallback);
}

typedef circg_status (*write_fn)(circg_context *ctx, const void *matrix, const char *format,
                                 circg_buffer **out);

static circg_status write_model(circg_context *ctx, const void *matrix, const char *format,
                                circg_buffer **out)
{
    return circg_matrix_write(ctx, matrix, format, out);
}

static circg_status write_distances(circg_context *ctx, const void *slots, const char *format,
                                    circg_buffer **out)
{
    return circg_slots_write_distances(ctx, slots, format, out);
}

static int deliver_in_format(const struct invocation *call, write_fn write, const void *matrix,
                             const char *format, const char *path)
{
    circg_buffer *buffer = NULL;
    circg_status status = write(call->ctx, matrix, format, &buffer);
    if (status == CIRCG_OK)
        status = deliver(call, buffer, path);
    circg_buffer_free(buffer);
    return exit_for(call, status);
}

static int deliver_as_asked(const struct invocation *call, write_fn write, const void *matrix)
{
    const char *path = flag_value(call, "--output");
    const char *format = output_format(call, call->json ? "json" : "table");
    bool to_file = path && strcmp(path, "-") != 0;
    if (call->json && !to_file && strcasecmp(format, "json") != 0)
        return usage_error(call, "--json with --format %s needs -o FILE", format);
    int code = deliver_in_format(call, write, matrix, format, path);
    if (code == EXIT_DONE && call->json && to_file)
        code = deliver_in_format(call, write, matrix, "json", NULL);
    return code;
}

int deliver_matrix(const struct invocation *call, const circg_matrix *matrix)
{
    return deliver_as_asked(call, write_model, matrix);
}

static int run_distances(struct invocation *call)
{
    circg_slots *slots = NULL;
    int code = open_slots(call, call->operands[1], &slots);
    if (code == EXIT_DONE)
        code = deliver_as_asked(call, write_distances, slots);
    circg_slots_free(slots);
    return code;
}

static int run_matrix(struct invocation *call)
{
    if (strcasecmp(call->operands[0], "D") == 0)
        return run_distances(call);
    if (flag_value(call, "--grid") || flag_value(call, "--metric"))
        return usage_error(call, "--grid and --metric are for the matrix D");
    circg_matrix *matrix = NULL;
    int code = open_model(call, call->operands[0], call->operands[1], &matrix);
    if (code == EXIT_DONE)
        code = deliver_matrix(call, matrix);
    circg_matrix_free(matrix);
    return code;
}

static const struct flag matrix_flags[] = {
    {"--output", "-o", "FILE", NULL, "write a .csv, .mtx, .json or .txt file"},
    {"--format", NULL, "NAME", NULL, "table, csv, mtx or json (default: told by the extension)"},
    {"--grid", NULL, "WxH", NULL, "for D: the positions, as `assign` takes them"},
    {"--metric", NULL, "NAME", NULL, "for D: manhattan (default), euclidean, squared, or K,S"},
    {0},
};

const struct verb matrix_verb = {
    .name = "matrix",
    .operands = "A|B|Q|R|ZWV|D|connections FILE",
    .summary = "Print or write one of a circuit's matrices.",
    .example = "circgraph matrix R board.kicad_pcb --skip-power -o r.mtx",
    .least_operands = 2,
    .most_operands = 2,
    .flags = matrix_flags,
    .shared_flags = net_filter_flags,
    .run = run_matrix,
};
