/* circgraph route: tracks and vias for a placed board. */
#include "metrics.h"
#include "report.h"
#include "route_summary.h"
#include "rule_flags.h"

#include <stdio.h>
#include <string.h>

struct routing {
    const char *output;
    circg_design *design;
    const circg_circuit *circuit;
    const circg_board *board;
    circg_rules *rules;
    circg_routing *result;
    const circg_placement *placement;
};

static int route(const struct invocation *call, struct routing *work)
{
    circg_context *ctx = call->ctx;
    int code = open_design(call, call->operands[0], &work->design, &work->circuit, &work->board);
    if (code == EXIT_DONE && work->output)
        code = exit_for(call, rehearse_saving(call, work->design, work->board, work->output));
    if (code == EXIT_DONE)
        code = load_rules(call, &work->rules);
    if (code != EXIT_DONE)
        return code;
    print_warnings();
    circg_status status = circg_route(ctx, work->board, work->rules, call->options, &work->result);
    if (status == CIRCG_OK)
        status = circg_routing_placement(ctx, work->result, &work->placement);
    return exit_for(call, interrupted() ? CIRCG_ERR_CANCELED : status);
}

static void print_summary(const struct invocation *call, const struct routing *work,
                          const struct route_summary *summary)
{
    const circg_finding *notes = NULL;
    size_t note_count = 0;
    circg_stop stop = CIRCG_STOP_DONE;
    circg_placement_notes(call->ctx, work->placement, &notes, &note_count);
    circg_placement_stop(call->ctx, work->placement, &stop);
    if (!call->json) {
        print_routing(summary);
        if (work->output)
            printf("Wrote %s.\n", work->output);
        print_notes(notes, note_count);
        return;
    }
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_routing_members(call, &json, summary);
    json_findings(call, &json, "notes", work->circuit, notes, note_count);
    json_stop(&json, stop);
    json_end_object(&json);
}

static int run_route(struct invocation *call)
{
    struct routing work = {0};
    int code = choose_output(call, &work.output);
    if (code != EXIT_DONE)
        return code;
    const bool prints_board = work.output && strcmp(work.output, "-") == 0;

    call->holds_outputs = true;
    code = check_report_flags(call);
    if (code == EXIT_DONE)
        code = route(call, &work);
    if (code == EXIT_DONE)
        code = write_report(call, &(struct report_content){.design = work.design,
                                                           .rules = work.rules,
                                                           .placement = work.placement});
    if (code == EXIT_DONE && work.output)
        code = exit_for(call, save_design(call, work.design, work.placement, work.output));
    code = release_outputs(call, code);
    clear_progress();
    if (code == EXIT_DONE) {
        const struct route_summary summary =
            summarize_routing(call->ctx, work.circuit, work.result);
        if (!prints_board)
            print_summary(call, &work, &summary);
        code = exit_for_routing(&summary, prints_board);
    }
    circg_routing_free(work.result);
    circg_rules_free(work.rules);
    circg_design_free(work.design);
    return code;
}

static const struct flag route_flags[] = {
    {"--output", "-o", "FILE", NULL, "the routed board; it may be the input"},
    {"--dry-run", NULL, NULL, NULL, "route and report, but write no board"},
    ROUTING_FLAGS,
    SAVING_FLAGS,
    REPORT_FLAGS,
    {0},
};

const struct verb route_verb = {
    .name = "route",
    .operands = "BOARD",
    .summary = "Route what is unconnected on a placed board.",
    .example = "circgraph route placed.kicad_pcb -o routed.kicad_pcb",
    .least_operands = 1,
    .most_operands = 1,
    .searches = true,
    .flags = route_flags,
    .shared_flags = circuit_rule_flags,
    .run = run_route,
};
