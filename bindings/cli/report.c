#include "report.h"

#include "rule_flags.h"
#include "texts.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static bool is_coloring(const struct invocation *call, const char *name)
{
    static const char *const names[] = {"neighborhood",     "group", "class", "copy",
                                        "functional block", "array", "cell",  "sheet",
                                        "board group",      "none"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(name, names[i]) == 0)
            return true;
    return strcmp(name, "block") == 0 && strcmp(call->verb->name, "partition") == 0;
}

static bool has_folder(const char *path)
{
    enum { LONGEST_PATH = 4096 };
    char folder[LONGEST_PATH];
    struct stat facts;
    snprintf(folder, sizeof folder, "%.*s.", (int)(file_name(path) - path), path);
    return stat(folder, &facts) == 0;
}

int check_report_flags(const struct invocation *call)
{
    const char *path = flag_value(call, "--report");
    const char *color = flag_value(call, "--color");
    if (color && !path)
        return usage_error(call, "--color needs --report FILE");
    if (color && !is_coloring(call, color))
        return usage_error(call, "there is no coloring '%s'", color);
    if (path && !has_extension(path, ".html") && !has_extension(path, ".htm") &&
        !has_extension(path, ".svg"))
        return usage_error(call, "the name of a report ends in .html or .svg, unlike '%s'", path);
    if (path && !has_folder(path))
        return usage_error(call, "%s: cannot write: its folder does not exist", path);
    return EXIT_DONE;
}

static circg_status add_views(circg_context *ctx, circg_report *report,
                              const struct report_content *content, const circg_rules *rules)
{
    const circg_board *board = NULL;
    const circg_placement *placement = content->placement;
    circg_status status = circg_design_board(ctx, content->design, &board);
    if (status == CIRCG_OK && board)
        status = content->metrics ? circg_report_add_board(ctx, report, board, content->metrics)
                                  : circg_report_add_measured(ctx, report, board, NULL, rules);
    if (status == CIRCG_OK && placement)
        status = circg_placement_board(ctx, placement, &board);
    if (status == CIRCG_OK && placement)
        status = content->placed_metrics
                     ? circg_report_add_placement(ctx, report, placement, content->placed_metrics)
                     : circg_report_add_measured(ctx, report, board, placement, rules);
    for (size_t i = 0; status == CIRCG_OK && i < content->candidate_count; i++) {
        const struct candidate *candidate = &content->candidates[i];
        status = circg_report_add_candidate(ctx, report, candidate->placement, candidate->metrics,
                                            candidate->routing);
    }
    if (status == CIRCG_OK && content->verdict)
        status = circg_report_add_verdict(ctx, report, content->verdict);
    return status;
}

/* The first is the one shown. */
static circg_status add_colorings(circg_context *ctx, circg_report *report,
                                  const struct report_content *content, const circg_rules *rules)
{
    struct list sets = {0};
    circg_roles *roles = NULL;
    circg_status status = CIRCG_OK;
    if (content->partition)
        status = circg_partition_indices(ctx, content->partition, CIRCG_PARTITION_BLOCKS, &sets.at,
                                         &sets.count);
    if (status == CIRCG_OK && content->partition)
        status = circg_report_add_coloring(ctx, report, "block", sets.at, sets.count);
    if (status == CIRCG_OK)
        status = circg_design_roles(ctx, content->design, content->placement, rules, &roles);
    if (status == CIRCG_OK)
        status = circg_report_add_structure(ctx, report, roles, rules, NULL, 0);
    circg_roles_free(roles);
    return status;
}

static circg_status save_report(const struct invocation *call, const circg_report *report)
{
    const char *path = flag_value(call, "--report");
    const char *color = flag_value(call, "--color");
    circg_options *options = NULL;
    circg_buffer *buffer = NULL;
    circg_status status = circg_options_new(call->ctx, &options);
    if (status == CIRCG_OK && has_extension(path, ".svg"))
        status = circg_options_set_text(call->ctx, options, "format", "svg");
    if (status == CIRCG_OK && color)
        status = circg_options_set_text(call->ctx, options, "color", color);
    if (status == CIRCG_OK)
        status = circg_report_write(call->ctx, report, options, &buffer);
    if (status == CIRCG_OK)
        status = deliver(call, buffer, path);
    circg_buffer_free(buffer);
    circg_options_free(options);
    return status;
}

static int report_on(const struct invocation *call, const struct report_content *content,
                     const circg_rules *rules)
{
    const circg_circuit *circuit = NULL;
    circg_report *report = NULL;
    circg_design_circuit(call->ctx, content->design, &circuit);
    circg_status status =
        circg_report_new(call->ctx, circuit, file_name(call->operands[0]), &report);
    if (status == CIRCG_OK)
        status = add_views(call->ctx, report, content, rules);
    if (status == CIRCG_OK)
        status = add_colorings(call->ctx, report, content, rules);
    if (status == CIRCG_OK)
        status = save_report(call, report);
    circg_report_free(report);
    return exit_for(call, status);
}

int write_report(const struct invocation *call, const struct report_content *content)
{
    if (!flag_value(call, "--report"))
        return EXIT_DONE;
    circg_rules *own_rules = NULL;
    int code = content->rules ? EXIT_DONE : load_rules(call, &own_rules);
    if (code == EXIT_DONE)
        code = report_on(call, content, content->rules ? content->rules : own_rules);
    circg_rules_free(own_rules);
    return code;
}
