/* circgraph place: new places for a board's parts. */
#include "placing.h"
#include "rule_flags.h"

static circg_status place(const struct invocation *call, struct placing *work)
{
    circg_placement *placements[MOST_CANDIDATES];
    const circg_status status =
        circg_place_candidates(call->ctx, work->board, work->rules, work->registry, call->options,
                               placements, work->wanted > 0 ? work->wanted : 1, &work->count);
    for (size_t i = 0; i < work->count; i++)
        work->candidates[i].placement = work->candidates[i].placed = placements[i];
    return status;
}

static int run_place(struct invocation *call)
{
    return run_placing(call, &(struct placing_steps){.make = place});
}

static const struct flag place_flags[] = {
    {"--output", "-o", "FILE", NULL, "the placed board; it may be the input"},
    {"--dry-run", NULL, NULL, NULL, "place and report, but write no board"},
    PLACING_FLAGS,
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
