/* The public calls. */
#include "layout/layout.h"

#include <string.h>

/* Of a time limit. Routing needs more, since what it has not done stays open. */
static const double placing_share = 0.35;

struct field {
    circg_layout *layouts[MOST_CANDIDATES];
    const circg_placement *placements[MOST_CANDIDATES];
    struct merit merits[MOST_CANDIDATES];
    size_t count;
};

static bool has_note(const circg_placement *placement, const circg_finding *note)
{
    for (size_t i = 0; i < placement->notes.count; i++)
        if (strcmp(placement->notes.at[i].message, note->message) == 0)
            return true;
    return false;
}

/* The router has the last word on the zones' fills. */
static void add_notes(circg_placement *placement, const circg_placement *copper)
{
    size_t kept = 0;
    for (size_t i = 0; i < placement->notes.count; i++)
        if (copper->edits.count == 0 || strcmp(placement->notes.at[i].kind, "zone_fills") != 0)
            placement->notes.at[kept++] = placement->notes.at[i];
    placement->notes.count = kept;
    for (size_t i = 0; i < copper->notes.count; i++)
        if (!has_note(placement, &copper->notes.at[i]))
            circg_i_add_finding(&placement->arena, &placement->notes, &copper->notes.at[i]);
}

static circg_status add_copper(circg_context *ctx, circg_layout *layout)
{
    circg_placement *placement = layout->placement;
    const circg_placement *copper = NULL;
    TRY(circg_routing_placement(ctx, layout->routing, &copper));
    for (size_t i = 0; i < copper->edits.count; i++)
        TRY(circg_placement_add_edit(ctx, placement, &copper->edits.at[i]));
    add_notes(placement, copper);
    if (copper->stop != CIRCG_STOP_DONE)
        placement->stop = copper->stop;
    return circg_i_arena_status(ctx, &placement->arena);
}

static circg_status finish(circg_context *ctx, const struct job *job, struct draft *draft,
                           double deadline, circg_layout *layout)
{
    layout->placement = draft->placement;
    draft->placement = NULL;
    layout->merit = circg_i_merit_of(layout->placement, NULL);
    if (!job->routing)
        return CIRCG_OK;
    if (job->swaps_gates)
        TRY(circg_i_choose_swaps(ctx, draft->session->constraints, layout));
    TRY(circg_i_play_rounds(ctx, job, draft, deadline, layout));
    return add_copper(ctx, layout);
}

/* `*out` stays NULL if there is no other floorplan. The caller frees it also after a failure. */
static circg_status add_candidate(circg_context *ctx, const struct job *job,
                                  const struct field *field, double deadline, circg_layout **out)
{
    struct draft draft = {0};
    circg_status status = circg_i_draft_candidate(
        ctx, job, field->placements, field->count,
        circg_i_share_of_time(deadline, job->routing ? placing_share : 1), &draft);
    if (status == CIRCG_OK && draft.placement)
        *out = circg_i_handle_new(ctx, sizeof **out, &status);
    if (*out)
        status = finish(ctx, job, &draft, deadline, *out);
    circg_i_close_draft(&draft);
    return status;
}

static circg_status fill_field(circg_context *ctx, struct job *job, const circg_options *options,
                               bool routes, size_t capacity, struct field *field)
{
    TRY(circg_i_open_job(ctx, job, options, routes));
    for (size_t i = 0; i < capacity && field->count == i; i++) {
        const double deadline =
            circg_i_share_of_time(job->search.deadline, 1 / (double)(capacity - i));
        TRY(add_candidate(ctx, job, field, deadline, &field->layouts[i]));
        if (field->layouts[i]) {
            field->placements[i] = field->layouts[i]->placement;
            field->merits[field->count++] = field->layouts[i]->merit;
        }
    }
    return CIRCG_OK;
}

static circg_status make_candidates(circg_context *ctx, struct job job,
                                    const circg_options *options, bool routes, circg_layout **out,
                                    size_t capacity, size_t *count)
{
    struct field field = {0};
    const circg_status status = fill_field(ctx, &job, options, routes, capacity, &field);
    circg_i_close_job(&job);
    if (status != CIRCG_OK) {
        for (size_t i = 0; i < capacity; i++)
            circg_layout_free(field.layouts[i]);
        return status;
    }
    size_t order[MOST_CANDIDATES];
    circg_i_rank(field.merits, field.count, order);
    for (size_t i = 0; i < field.count; i++)
        out[i] = field.layouts[order[i]];
    *count = field.count;
    return CIRCG_OK;
}

circg_status circg_lay_out_candidates(circg_context *ctx, const circg_board *board,
                                      const circg_rules *rules, const circg_registry *registry,
                                      const circg_options *options, circg_layout **out,
                                      size_t capacity, size_t *count)
{
    REQUIRE(ctx, board && out && count && capacity >= 1 && capacity <= MOST_CANDIDATES);
    return make_candidates(ctx, (struct job){.board = board, .rules = rules, .registry = registry},
                           options, true, out, capacity, count);
}

circg_status circg_lay_out(circg_context *ctx, const circg_board *board, const circg_rules *rules,
                           const circg_registry *registry, const circg_options *options,
                           circg_layout **out)
{
    REQUIRE(ctx, board && out);
    size_t count = 0;
    return circg_lay_out_candidates(ctx, board, rules, registry, options, out, 1, &count);
}

circg_status circg_place_candidates(circg_context *ctx, const circg_board *board,
                                    const circg_rules *rules, const circg_registry *registry,
                                    const circg_options *options, circg_placement **out,
                                    size_t capacity, size_t *count)
{
    REQUIRE(ctx, board && out && count && capacity >= 1 && capacity <= MOST_CANDIDATES);
    circg_layout *layouts[MOST_CANDIDATES] = {0};
    TRY(make_candidates(ctx, (struct job){.board = board, .rules = rules, .registry = registry},
                        options, false, layouts, capacity, count));
    for (size_t i = 0; i < capacity && layouts[i]; i++) {
        out[i] = layouts[i]->placement;
        layouts[i]->placement = NULL;
        circg_layout_free(layouts[i]);
    }
    return CIRCG_OK;
}

void circg_layout_free(circg_layout *layout)
{
    if (!layout)
        return;
    circg_placement_free(layout->placement);
    circg_routing_free(layout->routing);
    circg_i_arena_close(&layout->arena);
}

circg_status circg_layout_placement(circg_context *ctx, const circg_layout *layout,
                                    const circg_placement **out)
{
    REQUIRE(ctx, layout && out);
    *out = layout->placement;
    return CIRCG_OK;
}

circg_status circg_layout_routing(circg_context *ctx, const circg_layout *layout,
                                  const circg_routing **out)
{
    REQUIRE(ctx, layout && out);
    *out = layout->routing;
    return CIRCG_OK;
}

circg_status circg_layout_rounds(circg_context *ctx, const circg_layout *layout,
                                 const circg_layout_round **out, size_t *count)
{
    REQUIRE(ctx, layout && out && count);
    *out = layout->rounds.at;
    *count = layout->rounds.count;
    return CIRCG_OK;
}

circg_status circg_layout_swaps(circg_context *ctx, const circg_layout *layout,
                                const circg_gate_swap **out, size_t *count)
{
    REQUIRE(ctx, layout && out && count);
    *out = layout->swaps.at;
    *count = layout->swaps.count;
    return CIRCG_OK;
}
