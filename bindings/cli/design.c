/* Opening and saving the design that a verb works on. */
#include "cli.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A file's options are kept apart from call->options, which are for the verb's algorithm. */
static circg_status pass_flag(const struct invocation *call, const char *flag,
                              circg_options *options, const char *key)
{
    const char *value = flag_value(call, flag);
    return value ? circg_options_set_text(call->ctx, options, key, value) : CIRCG_OK;
}

static circg_status pass_include_paths(const struct invocation *call, circg_options *options)
{
    size_t size = 1;
    const char *folder = NULL;
    for (size_t cursor = 0; (folder = next_flag_value(call, "--include-path", &cursor));)
        size += strlen(folder) + 1;
    char *list = calloc(size, 1);
    if (!list)
        return circg_context_fail(call->ctx, CIRCG_ERR_NOMEM, "out of memory");
    size_t used = 0;
    for (size_t cursor = 0; (folder = next_flag_value(call, "--include-path", &cursor));)
        used += (size_t)snprintf(list + used, size - used, "%s;", folder);
    const circg_status status = circg_options_set_text(call->ctx, options, "include_path", list);
    free(list);
    return status;
}

static circg_status read_design(const struct invocation *call, const char *path,
                                circg_design **design)
{
    circg_options *options = NULL;
    circg_status status = circg_options_new(call->ctx, &options);
    if (status == CIRCG_OK)
        status = pass_flag(call, "--input-format", options, "format");
    if (status == CIRCG_OK)
        status = pass_flag(call, "--top", options, "top");
    if (status == CIRCG_OK)
        status = pass_include_paths(call, options);
    if (status == CIRCG_OK)
        status = circg_design_read(call->ctx, path, options, design);
    circg_options_free(options);
    return status;
}

int open_design(const struct invocation *call, const char *path, circg_design **design,
                const circg_circuit **circuit, const struct circg_board **board)
{
    circg_design *opened = NULL;
    circg_status status = read_design(call, path, &opened);
    if (status != CIRCG_OK)
        return exit_for(call, status);
    clear_progress();
    if (circuit)
        circg_design_circuit(call->ctx, opened, circuit);
    if (board && circg_design_board(call->ctx, opened, board) == CIRCG_OK && !*board) {
        fprintf(stderr, "circgraph: %s: a netlist has no geometry, and '%s' needs a board here\n",
                path, call->verb->name);
        circg_design_free(opened);
        return EXIT_BAD_INPUT;
    }
    *design = opened;
    return EXIT_DONE;
}

static circg_status print_design(const struct invocation *call, const circg_design *design,
                                 const struct circg_placement *placement,
                                 const circg_options *options)
{
    circg_buffer *buffer = NULL;
    circg_status status = circg_design_write(call->ctx, design, placement, options, &buffer);
    if (status == CIRCG_OK)
        status = deliver(call, buffer, NULL);
    circg_buffer_free(buffer);
    return status;
}

static bool is_file(const char *path)
{
    return path && strcmp(path, "-") != 0;
}

static circg_status writing_options(const struct invocation *call, const char *path,
                                    circg_options **out)
{
    circg_status status = circg_options_new(call->ctx, out);
    if (status == CIRCG_OK)
        status = pass_flag(call, "--format", *out, "format");
    if (status == CIRCG_OK && is_file(path) && flag_value(call, "--force"))
        status = circg_options_set_integer(call->ctx, *out, "force", 1);
    if (status == CIRCG_OK && is_file(path) && flag_value(call, "--board-only"))
        status = circg_options_set_integer(call->ctx, *out, "project", 0);
    return status;
}

circg_status save_design(const struct invocation *call, const circg_design *design,
                         const struct circg_placement *placement, const char *path)
{
    circg_options *options = NULL;
    circg_status status = writing_options(call, path, &options);
    if (status == CIRCG_OK && is_file(path))
        status = save_outputs(call, circg_outputs_add_design(call->ctx, call->outputs, design,
                                                             placement, path, options));
    else if (status == CIRCG_OK)
        status = print_design(call, design, placement, options);
    circg_options_free(options);
    return status;
}

circg_status rehearse_saving(const struct invocation *call, const circg_design *design,
                             const struct circg_board *board, const char *path)
{
    circg_context *ctx = call->ctx;
    circg_options *options = NULL;
    circg_placement *unmoved = NULL;
    circg_buffer *buffer = NULL;
    circg_status status = writing_options(call, path, &options);
    if (status == CIRCG_OK)
        status = circg_placement_new(ctx, board, &unmoved);
    if (status == CIRCG_OK)
        status = circg_options_set_integer(ctx, options, "dry_run", 1);
    if (status == CIRCG_OK)
        status = is_file(path)
                     ? circg_outputs_add_design(ctx, call->outputs, design, unmoved, path, options)
                     : circg_design_write(ctx, design, unmoved, options, &buffer);
    circg_buffer_free(buffer);
    circg_placement_free(unmoved);
    circg_options_free(options);
    return status;
}

int choose_output(const struct invocation *call, const char **output)
{
    const bool is_dry_run = flag_value(call, "--dry-run");
    *output = is_dry_run ? NULL : flag_value(call, "--output");
    if (!*output && !is_dry_run)
        return usage_error(call, "give -o FILE, or --dry-run to write nothing");
    if (*output && strcmp(*output, "-") == 0 && call->json)
        return usage_error(call, "--json needs -o FILE");
    return EXIT_DONE;
}
