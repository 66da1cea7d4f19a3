#include "place/state/copies.h"
#include "place/terms/terms.h"

#include <string.h>

#define ROOM_FOR(arena, vector, count) (void)RESERVE(arena, vector, (size_t)(count) + 1)

/* All of a grasp's lists have room for everything, so that a move never allocates. */
static void open_grasp(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct arena *arena = &layout->arena;
    struct grasp *grasp = &layout->grasp;
    uint32_t unit_count = (uint32_t)problem->units.count;
    grasp->unit_stamps = ARRAY(arena, uint32_t, unit_count);
    grasp->net_stamps = ARRAY(arena, uint32_t, problem->nets.count);
    grasp->wire_stamps = ARRAY(arena, uint32_t, problem->wired_count);
    grasp->link_stamps = ARRAY(arena, uint32_t, problem->links.count);
    grasp->offers = ARRAY(arena, struct placed, unit_count);
    grasp->leaders = ARRAY(arena, uint32_t, unit_count);
    grasp->starts = ARRAY(arena, struct spot, unit_count);
    grasp->tried = ARRAY(arena, struct tried_wire, problem->wired_count);
    ROOM_FOR(arena, grasp->units, unit_count);
    ROOM_FOR(arena, grasp->nets, problem->nets.count);
    ROOM_FOR(arena, grasp->wires, problem->wired_count);
    ROOM_FOR(arena, grasp->links, problem->links.count);
    ROOM_FOR(arena, grasp->parts, problem->constraints->board->circuit->element_count);
    circg_i_loose_grid_open(&grasp->bodies, arena, problem->area, unit_count, 0);
    circg_i_loose_grid_open(&grasp->segments, arena, problem->area, problem->wired_count, 0);
}

static void allocate(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct arena *arena = &layout->arena;
    uint32_t unit_count = (uint32_t)problem->units.count;
    size_t terminal_count = problem->terminal_units.count;
    layout->units = ARRAY(arena, struct placed, unit_count);
    layout->pinned = ARRAY(arena, bool, unit_count);
    layout->frames = ARRAY(arena, struct spot, problem->instances.count);
    layout->found = ARRAY(arena, uint32_t, unit_count + problem->obstacles.count + 1);
    layout->xs = ARRAY(arena, float, terminal_count);
    layout->ys = ARRAY(arena, float, terminal_count);
    layout->terminal_sides = ARRAY(arena, uint8_t, terminal_count);
    layout->parents = ARRAY(arena, uint32_t, problem->wired_count);
    layout->first_children = ARRAY(arena, uint32_t, problem->wired_count);
    layout->next_siblings = ARRAY(arena, uint32_t, problem->wired_count);
    layout->rows = ARRAY(arena, struct row_member, unit_count);
    layout->poses = ARRAY(arena, circg_pose, problem->constraints->board->circuit->element_count);
    while (layout->row_mask < 4 * unit_count)
        layout->row_mask = 2 * layout->row_mask + 1;
    layout->row_heads[0] = ARRAY(arena, uint32_t, layout->row_mask + 1);
    layout->row_heads[1] = ARRAY(arena, uint32_t, layout->row_mask + 1);
    circg_i_loose_grid_open(&layout->bodies, arena, problem->area, unit_count, unit_count);
    circg_i_loose_grid_open(&layout->wires, arena, problem->area, problem->wired_count,
                            problem->wired_count / 2);
    open_grasp(layout);
}

circg_status circg_i_layout_new(circg_context *ctx, const struct problem *problem,
                                struct layout **out)
{
    circg_status status = CIRCG_OK;
    struct layout *layout = circg_i_handle_new(ctx, sizeof *layout, &status);
    if (!layout)
        return status;
    layout->arena.watched = problem->arena.watched;
    layout->problem = problem;
    layout->confines = circg_i_everywhere();
    allocate(layout);
    status = circg_i_arena_status(ctx, &layout->arena);
    if (status != CIRCG_OK) {
        circg_i_layout_free(layout);
        return status;
    }
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        layout->units[unit] = (struct placed){.unit = unit,
                                              .strain = 1,
                                              .area = problem->units.at[unit].area,
                                              .host = problem->units.at[unit].host,
                                              .is_threat = problem->units.at[unit].threat > 0};
        layout->pinned[unit] = problem->units.at[unit].held;
        circg_i_stand(problem, &layout->units[unit], problem->units.at[unit].home);
    }
    *out = layout;
    return CIRCG_OK;
}

void circg_i_layout_free(struct layout *layout)
{
    if (layout)
        circg_i_arena_close(&layout->arena);
}

void circg_i_layout_copy(struct layout *layout, const struct layout *source)
{
    const struct problem *problem = layout->problem;
    if (layout == source)
        return;
    memcpy(layout->units, source->units, problem->units.count * sizeof *layout->units);
    memcpy(layout->pinned, source->pinned, problem->units.count * sizeof *layout->pinned);
    memcpy(layout->frames, source->frames, problem->instances.count * sizeof *layout->frames);
    layout->weights = source->weights;
    layout->clash_weight = source->clash_weight;
    layout->heeds_congestion = source->heeds_congestion;
    layout->added_cost = source->added_cost;
    layout->added_payload = source->added_payload;
}

void circg_i_survey_layout(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    for (uint32_t unit = 0; unit < problem->units.count; unit++)
        circg_i_place_terminals(layout, &layout->units[unit]);
    circg_i_survey_wires(layout);
    circg_i_survey_margins(layout);
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        circg_i_unindex(&layout->bodies, unit);
        circg_i_index_rect(&layout->bodies, unit, circg_i_reach_of(problem, &layout->units[unit]));
    }
    circg_i_survey_rows(layout);
}

float circg_i_clash_of(struct layout *layout, uint32_t unit)
{
    const struct problem *problem = layout->problem;
    struct price price = {0};
    circg_i_price_crowding(layout, &layout->units[unit], &price);
    circg_i_price_own(layout, &layout->units[unit], &price);
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        if (terminal >= problem->wired_count)
            circg_i_price_link(layout, problem->terminal_owners.at[terminal], &price);
    }
    return price.clash;
}

double circg_i_total_clash(struct layout *layout)
{
    double sum = 0;
    for (uint32_t unit = 0; unit < layout->problem->units.count; unit++)
        if (!layout->pinned[unit] && !circg_i_arena_canceled(&layout->arena))
            sum += circg_i_clash_of(layout, unit) / layout->units[unit].strain;
    return sum;
}

static double total_added_cost(struct layout *layout)
{
    uint32_t count = layout->problem->constraints->board->circuit->element_count;
    uint32_t *parts = layout->grasp.parts.at;
    for (uint32_t part = 0; part < count; part++)
        parts[part] = part;
    return layout->added_cost(layout->added_payload, layout->poses, parts, count);
}

double circg_i_total_cost(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    double sum = circg_i_total_wiring(layout) + circg_i_total_rows(layout);
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        if (circg_i_arena_canceled(&layout->arena))
            return sum;
        struct price shared = {0};
        struct price own = {0};
        circg_i_price_crowding(layout, &layout->units[unit], &shared);
        circg_i_price_own(layout, &layout->units[unit], &own);
        sum += shared.cost / 2 + own.cost;
    }
    for (uint32_t instance = 0; instance < problem->instances.count; instance++)
        sum += circg_i_disorder(layout, instance, layout->frames[instance]);
    for (uint32_t link = 0; link < problem->links.count; link++) {
        struct price price = {0};
        circg_i_price_link(layout, link, &price);
        sum += price.cost;
    }
    return sum + (layout->added_cost ? total_added_cost(layout) : 0);
}

void circg_i_layout_poses(const struct layout *layout, circg_pose *poses)
{
    const struct problem *problem = layout->problem;
    for (uint32_t part = 0; part < problem->constraints->board->circuit->element_count; part++)
        poses[part] =
            circg_i_pose_at(problem, part, layout->units[problem->unit_of_part[part]].spot);
}
