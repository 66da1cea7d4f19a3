/* circgraph route: tracks and vias for a placed board. */
#include "metrics.h"
#include "report.h"
#include "rule_flags.h"

#include <math.h>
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

struct summary {
    const circg_finding *open;
    size_t open_count;
    const circg_finding *notes;
    size_t note_count;
    const circg_pair_skew *skews;
    size_t skew_count;
    const char *const *net_names;
    size_t track_count;
    size_t via_count;
    double length_mm;
    circg_stop stop;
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

static struct summary summarize(circg_context *ctx, const struct routing *work)
{
    struct summary summary = {0};
    const circg_track *tracks = NULL;
    const circg_via *vias = NULL;
    size_t net_count = 0;
    circg_routing_tracks(ctx, work->result, &tracks, &summary.track_count);
    circg_routing_vias(ctx, work->result, &vias, &summary.via_count);
    circg_routing_open(ctx, work->result, &summary.open, &summary.open_count);
    circg_routing_skews(ctx, work->result, &summary.skews, &summary.skew_count);
    circg_placement_notes(ctx, work->placement, &summary.notes, &summary.note_count);
    circg_placement_stop(ctx, work->placement, &summary.stop);
    circg_circuit_texts(ctx, work->circuit, CIRCG_NET_NAMES, &summary.net_names, &net_count);
    for (size_t i = 0; i < summary.track_count; i++)
        summary.length_mm += hypot((double)(tracks[i].to.x - tracks[i].from.x),
                                   (double)(tracks[i].to.y - tracks[i].from.y)) /
                             CIRCG_MM;
    return summary;
}

static void print_text(const struct routing *work, const struct summary *summary)
{
    printf("Added %zu track%s, %.1f mm in all, and %zu via%s.\n", summary->track_count,
           summary->track_count == 1 ? "" : "s", summary->length_mm, summary->via_count,
           summary->via_count == 1 ? "" : "s");
    for (size_t i = 0; i < summary->skew_count; i++)
        printf("The pair %s and %s differs in length by %.2f mm.\n",
               summary->net_names[summary->skews[i].net],
               summary->net_names[summary->skews[i].partner],
               (double)summary->skews[i].skew / CIRCG_MM);
    print_open(summary->open, summary->open_count);
    if (work->output)
        printf("Wrote %s.\n", work->output);
    print_notes(summary->notes, summary->note_count);
}

static void print_json(const struct invocation *call, const struct routing *work,
                       const struct summary *summary)
{
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_boolean(&json, "complete", summary->open_count == 0);
    json_findings(call, &json, "open", work->circuit, summary->open, summary->open_count);
    json_real(&json, "length_mm", summary->length_mm);
    json_integer(&json, "tracks", (int64_t)summary->track_count);
    json_integer(&json, "vias", (int64_t)summary->via_count);
    json_begin_array(&json, "pairs");
    for (size_t i = 0; i < summary->skew_count; i++) {
        const circg_pair_skew *pair = &summary->skews[i];
        json_begin_object(&json, NULL);
        json_names(&json, "nets", summary->net_names, (uint32_t[]){pair->net, pair->partner}, 2);
        json_real(&json, "skew_mm", (double)pair->skew / CIRCG_MM);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_findings(call, &json, "notes", work->circuit, summary->notes, summary->note_count);
    json_stop(&json, summary->stop);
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
        const struct summary summary = summarize(call->ctx, &work);
        if (prints_board)
            print_findings(stderr, "circgraph: ", summary.open, summary.open_count,
                           summary.open_count);
        else if (call->json)
            print_json(call, &work, &summary);
        else
            print_text(&work, &summary);
        code = summary.open_count == 0 ? EXIT_DONE : EXIT_NO_RESULT;
    }
    circg_routing_free(work.result);
    circg_rules_free(work.rules);
    circg_design_free(work.design);
    return code;
}

static const struct flag route_flags[] = {
    {"--output", "-o", "FILE", NULL, "the routed board; it may be the input"},
    {"--dry-run", NULL, NULL, NULL, "route and report, but write no board"},
    {"--nets", NULL, "GLOB,...", "nets", "route only these nets"},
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
