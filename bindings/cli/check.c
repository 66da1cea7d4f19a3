/* circgraph check: whether a board's parts lie legally, and how well. */
#include "metrics.h"
#include "report.h"
#include "rule_flags.h"

#include <stdio.h>

/* The JSON has them all. */
enum { MOST_PRINTED_VIOLATIONS = 100, MOST_PRINTED_WARNINGS = 10 };

struct inspection {
    circg_design *design;
    circg_design *baseline_design;
    const circg_circuit *circuit;
    const circg_board *board;
    const circg_board *baseline;
    circg_rules *rules;
    circg_verdict *verdict;
    circg_metrics *metrics;
    const circg_finding *violations;
    size_t violation_count;
    const circg_finding *warnings;
    size_t warning_count;
    const circg_finding *notes;
    size_t note_count;
    bool of_copper;
    const circg_finding *open;
    size_t open_count;
};

static int inspect(const struct invocation *call, struct inspection *work)
{
    circg_context *ctx = call->ctx;
    const char *baseline_path = flag_value(call, "--baseline");
    int code = open_design(call, call->operands[0], &work->design, &work->circuit, &work->board);
    if (code == EXIT_DONE && baseline_path)
        code = open_design(call, baseline_path, &work->baseline_design, NULL, &work->baseline);
    if (code == EXIT_DONE)
        code = load_rules(call, &work->rules);
    if (code == EXIT_DONE)
        code = exit_for(call, work->of_copper ? circg_check_copper(ctx, work->board, work->rules,
                                                                   work->baseline, &work->verdict)
                                              : circg_check(ctx, work->board, NULL, work->rules,
                                                            work->baseline, &work->verdict));
    if (code == EXIT_DONE)
        code = exit_for(call, circg_measure(ctx, work->board, NULL, work->rules, &work->metrics));
    if (code == EXIT_DONE) {
        circg_verdict_violations(ctx, work->verdict, &work->violations, &work->violation_count);
        circg_verdict_warnings(ctx, work->verdict, &work->warnings, &work->warning_count);
        circg_verdict_notes(ctx, work->verdict, &work->notes, &work->note_count);
        circg_verdict_open(ctx, work->verdict, &work->open, &work->open_count);
    }
    return code;
}

static void print_text(const struct invocation *call, const struct inspection *work)
{
    size_t count = work->violation_count;
    if (count == 0)
        printf("%s is legal", call->operands[0]);
    else
        printf("%s has %zu violation%s", call->operands[0], count, count == 1 ? "" : "s");
    if (work->warning_count > 0)
        printf(", with %zu warning%s about what is held%s", work->warning_count,
               work->warning_count == 1 ? "" : "s", work->baseline ? " or in the baseline" : "");
    puts(count == 0 ? "." : ":");
    print_findings(stdout, "  ", work->violations, count, MOST_PRINTED_VIOLATIONS);
    if (work->of_copper)
        print_open(work->open, work->open_count);
    putchar('\n');
    print_metrics(call, NULL, work->metrics);
    print_notes(work->notes, work->note_count);
}

static void print_json(const struct invocation *call, const struct inspection *work)
{
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_boolean(&json, "legal", work->violation_count == 0);
    json_findings(call, &json, "violations", work->circuit, work->violations,
                  work->violation_count);
    if (work->of_copper)
        json_findings(call, &json, "open", work->circuit, work->open, work->open_count);
    json_findings(call, &json, "warnings", work->circuit, work->warnings, work->warning_count);
    json_findings(call, &json, "notes", work->circuit, work->notes, work->note_count);
    json_metrics(call, &json, "metrics", work->metrics);
    json_end_object(&json);
}

static int run_check(struct invocation *call)
{
    struct inspection work = {.of_copper = flag_value(call, "--copper")};
    int code = check_report_flags(call);
    if (code == EXIT_DONE)
        code = inspect(call, &work);
    if (code == EXIT_DONE)
        code = write_report(call, &(struct report_content){.design = work.design,
                                                           .rules = work.rules,
                                                           .metrics = work.metrics,
                                                           .verdict = work.verdict});
    if (code == EXIT_DONE) {
        clear_progress();
        print_findings(stderr, "circgraph: warning: ", work.warnings, work.warning_count,
                       MOST_PRINTED_WARNINGS);
        (call->json ? print_json : print_text)(call, &work);
        code = work.violation_count + work.open_count == 0 ? EXIT_DONE : EXIT_NO_RESULT;
    }
    circg_metrics_free(work.metrics);
    circg_verdict_free(work.verdict);
    circg_rules_free(work.rules);
    circg_design_free(work.baseline_design);
    circg_design_free(work.design);
    return code;
}

static const struct flag check_flags[] = {
    {"--baseline", NULL, "BOARD", NULL, "an earlier version: what it has too is only a warning"},
    {"--copper", NULL, NULL, NULL, "also check tracks, vias and connections"},
    REPORT_FLAGS,
    {0},
};

const struct verb check_verb = {
    .name = "check",
    .operands = "BOARD",
    .summary = "Check that a board's parts lie legally, and measure how well.",
    .example = "circgraph check placed.kicad_pcb --baseline board.kicad_pcb",
    .least_operands = 1,
    .most_operands = 1,
    .flags = check_flags,
    .shared_flags = board_rule_flags,
    .run = run_check,
};
