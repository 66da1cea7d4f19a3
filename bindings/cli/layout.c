/* circgraph layout: places a board's parts, and routes it. */
#include "placing.h"
#include "route_summary.h"
#include "rule_flags.h"
#include "swaps.h"
#include "texts.h"

#include <stdio.h>

struct history {
    const circg_layout_round *rounds;
    size_t count;
};

static circg_status lay_out(const struct invocation *call, struct placing *work)
{
    circg_layout *layouts[MOST_CANDIDATES];
    const circg_status status =
        circg_lay_out_candidates(call->ctx, work->board, work->rules, work->registry, call->options,
                                 layouts, work->wanted > 0 ? work->wanted : 1, &work->count);
    for (size_t i = 0; i < work->count; i++) {
        struct candidate *candidate = &work->candidates[i];
        candidate->layout = layouts[i];
        circg_layout_placement(call->ctx, layouts[i], &candidate->placement);
        circg_layout_routing(call->ctx, layouts[i], &candidate->routing);
    }
    return status;
}

static struct history history_of(const struct invocation *call, const struct placing *work)
{
    struct history history = {0};
    circg_layout_rounds(call->ctx, work->candidates[0].layout, &history.rounds, &history.count);
    return history;
}

static void print_layout(const struct invocation *call, const struct placing *work)
{
    const struct history history = history_of(call, work);
    const struct route_summary summary =
        summarize_routing(call->ctx, work->circuit, work->candidates[0].routing);
    size_t kept = 0;
    for (size_t i = 1; i < history.count; i++)
        kept += history.rounds[i].kept != 0;
    putchar('\n');
    if (history.count > 1)
        printf("The first routing had %u open connection%s and %u via%s. Tried %zu change%s to the "
               "placement, and kept %zu.\n",
               (unsigned)history.rounds[0].open, plural(history.rounds[0].open),
               (unsigned)history.rounds[0].vias, plural(history.rounds[0].vias), history.count - 1,
               plural(history.count - 1), kept);
    print_routing(&summary);
    print_swaps(call, work);
}

static void json_layout(const struct invocation *call, struct json *json,
                        const struct placing *work)
{
    const struct history history = history_of(call, work);
    const struct route_summary summary =
        summarize_routing(call->ctx, work->circuit, work->candidates[0].routing);
    json_routing_members(call, json, &summary);
    json_swaps(call, json, work->circuit, work->candidates[0].layout);
    json_begin_array(json, "rounds");
    for (size_t i = 0; i < history.count; i++) {
        const circg_layout_round *round = &history.rounds[i];
        json_begin_object(json, NULL);
        json_text(json, "change", round->change);
        json_integer(json, "moved", round->moved);
        json_integer(json, "open", round->open);
        json_real(json, "length_mm", (double)round->length / CIRCG_MM);
        json_integer(json, "vias", round->vias);
        json_boolean(json, "kept", round->kept);
        json_end_object(json);
    }
    json_end_array(json);
}

static int run_layout(struct invocation *call)
{
    return run_placing(call, &(struct placing_steps){lay_out, print_layout, json_layout});
}

static const struct flag layout_flags[] = {
    {"--output", "-o", "FILE", NULL, "the finished board; it may be the input"},
    {"--dry-run", NULL, NULL, NULL, "place, route and report, but write no board"},
    ROUTING_FLAGS,
    {"--rounds", NULL, "N", "rounds", "try at most so many changes to the placement (default 12)"},
    {"--swap-gates", NULL, NULL, "swap_gates", "swap equal gates of a package, and list the swaps"},
    PLACING_FLAGS,
    {0},
};

const struct verb layout_verb = {
    .name = "layout",
    .operands = "BOARD",
    .summary = "Place a board's parts, and route it.",
    .example = "circgraph layout board.kicad_pcb -o finished.kicad_pcb",
    .least_operands = 1,
    .most_operands = 1,
    .searches = true,
    .flags = layout_flags,
    .shared_flags = board_rule_flags,
    .run = run_layout,
};
