/* circgraph place: new places for a board's parts. */
#include "place_summary.h"
#include "report.h"
#include "rule_flags.h"

#include <string.h>

int load_plugins(const struct invocation *call, circg_registry **registry)
{
    circg_status status = circg_registry_new(call->ctx, registry);
    size_t cursor = 0;
    const char *path = NULL;
    while (status == CIRCG_OK && (path = next_flag_value(call, "--plugin", &cursor)))
        status = circg_registry_load(call->ctx, *registry, path);
    return exit_for(call, status);
}

static int place(const struct invocation *call, struct placing *work)
{
    circg_context *ctx = call->ctx;
    int code = open_design(call, call->operands[0], &work->design, &work->circuit, &work->board);
    if (code == EXIT_DONE && work->output)
        code = exit_for(call, rehearse_saving(call, work->design, work->board, work->output));
    if (code == EXIT_DONE)
        code = load_rules(call, &work->rules);
    if (code == EXIT_DONE)
        code = load_plugins(call, &work->registry);
    if (code != EXIT_DONE)
        return code;
    print_warnings(); /* The user may rather stop than wait. */

    circg_status status =
        circg_place(ctx, work->board, work->rules, work->registry, call->options, &work->placement);
    if (interrupted())
        return exit_for(call, CIRCG_ERR_CANCELED);
    work->is_refused = status == CIRCG_ERR_INFEASIBLE;
    if (work->is_refused && call->json)
        print_refusal_json(call);
    if (status == CIRCG_OK)
        status = circg_measure(ctx, work->board, NULL, work->rules, &work->before);
    if (status == CIRCG_OK)
        status = circg_measure(ctx, work->board, work->placement, work->rules, &work->after);
    return exit_for(call, status);
}

/* The refusal has been printed, and stands whatever becomes of its report. */
static void report_best_attempt(struct invocation *call, struct placing *work)
{
    if (!work->is_refused || !flag_value(call, "--report") ||
        circg_place_what_fits(call->ctx, work->board, work->rules, work->registry, call->options,
                              &work->placement) != CIRCG_OK)
        return;
    release_outputs(call,
                    write_report(call, &(struct report_content){.design = work->design,
                                                                .rules = work->rules,
                                                                .placement = work->placement}));
}

static int run_place(struct invocation *call)
{
    struct placing work = {0};
    int code = choose_output(call, &work.output);
    if (code != EXIT_DONE)
        return code;
    const bool prints_board = work.output && strcmp(work.output, "-") == 0;

    call->holds_outputs = true;
    code = check_report_flags(call);
    if (code == EXIT_DONE)
        code = place(call, &work);
    report_best_attempt(call, &work);
    int strictness = EXIT_DONE;
    if (code == EXIT_DONE && flag_value(call, "--strict"))
        strictness = exit_for(call, circg_placement_refuse_blockers(call->ctx, work.placement));
    if (strictness != EXIT_DONE)
        work.output = NULL;
    if (code == EXIT_DONE)
        code = write_report(call, &(struct report_content){.design = work.design,
                                                           .rules = work.rules,
                                                           .metrics = work.before,
                                                           .placement = work.placement,
                                                           .placed_metrics = work.after});
    if (code == EXIT_DONE && work.output)
        code = exit_for(call, save_design(call, work.design, work.placement, work.output));
    code = release_outputs(call, code);
    clear_progress();
    if (code == EXIT_DONE && !prints_board)
        (call->json ? print_placing_json : print_placing)(call, &work);
    circg_metrics_free(work.after);
    circg_metrics_free(work.before);
    circg_placement_free(work.placement);
    circg_registry_free(work.registry);
    circg_rules_free(work.rules);
    circg_design_free(work.design);
    return code == EXIT_DONE ? strictness : code;
}

static const struct flag place_flags[] = {
    {"--output", "-o", "FILE", NULL, "the placed board; it may be the input"},
    {"--dry-run", NULL, NULL, NULL, "place and report, but write no board"},
    {"--placer", NULL, "NAME", "placer",
     "auto (default), anneal, agents, sequential, reverse, or a plug-in's"},
    {"--plugin", NULL, "FILE", NULL, "load placers and cost terms from this library"},
    {"--refine", NULL, NULL, "refine", "improve the present placement instead of starting anew"},
    {"--max-move", NULL, "MM", "max_move", "refine, and move no part farther than this"},
    {"--tidy", NULL, NULL, "tidy", "refine, but only line up and even out what is there"},
    {"--strict", NULL, NULL, NULL, "fail, and write no board, if a miss is a blocker"},
    {"--outline", NULL, "WxH|auto", "outline", "draw an outline, in mm, for a board that has none"},
    SAVING_FLAGS,
    REPORT_FLAGS,
    {0},
};

const struct verb place_verb = {
    .name = "place",
    .operands = "BOARD",
    .summary = "Place a board's parts.",
    .example = "circgraph place board.kicad_pcb -o placed.kicad_pcb",
    .least_operands = 1,
    .most_operands = 1,
    .searches = true,
    .flags = place_flags,
    .shared_flags = board_rule_flags,
    .run = run_place,
};
