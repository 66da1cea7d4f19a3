#include "place/state/layout.h"

#include <string.h>

#define ROOM_FOR(arena, vector, count) (void)RESERVE(arena, vector, (size_t)(count) + 1)

enum { FIRST_RANGE = 5 * MM };

/* All of a move's lists have room for everything, so that it never allocates. */
static void open_move(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct arena *arena = &layout->arena;
    struct move *move = &layout->move;
    uint32_t unit_count = (uint32_t)problem->units.count;
    move->unit_stamps = ARRAY(arena, uint32_t, unit_count);
    move->net_stamps = ARRAY(arena, uint32_t, problem->nets.count);
    move->wire_stamps = ARRAY(arena, uint32_t, problem->wired_count);
    move->link_stamps = ARRAY(arena, uint32_t, problem->links.count);
    move->leaders = ARRAY(arena, uint32_t, unit_count);
    move->starts = ARRAY(arena, struct spot, unit_count);
    ROOM_FOR(arena, move->units, unit_count);
    ROOM_FOR(arena, move->nets, problem->nets.count);
    ROOM_FOR(arena, move->wires, problem->wired_count);
    ROOM_FOR(arena, move->links, problem->links.count);
}

static void open_wires(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct arena *arena = &layout->arena;
    struct wires *wires = &layout->wires;
    wires->xs = ARRAY(arena, float, problem->terminal_units.count);
    wires->ys = ARRAY(arena, float, problem->terminal_units.count);
    wires->sides = ARRAY(arena, uint8_t, problem->terminal_units.count);
    wires->parents = circg_i_array_of_none(arena, problem->wired_count);
    wires->first_children = ARRAY(arena, uint32_t, problem->wired_count);
    wires->next_siblings = ARRAY(arena, uint32_t, problem->wired_count);
    wires->weights = ARRAY(arena, float, problem->nets.count);
    for (size_t net = 0; wires->weights && net < problem->nets.count; net++)
        wires->weights[net] = problem->nets.at[net].weight;
}

static void open_lines(struct layout *layout)
{
    enum { MOST_CHANGED_BY_ONE = 8 };
    size_t count = layout->problem->units.count;
    struct lines *lines = &layout->lines;
    lines->members = ARRAY(&layout->arena, struct line_member, count);
    while (lines->mask < 4 * count)
        lines->mask = 2 * lines->mask + 1;
    for (int axis = 0; axis < 2; axis++)
        lines->heads[axis] = ARRAY(&layout->arena, uint32_t, lines->mask + 1);
    ROOM_FOR(&layout->arena, lines->undo, MOST_CHANGED_BY_ONE * count);
}

static void allocate(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct arena *arena = &layout->arena;
    uint32_t count = (uint32_t)problem->units.count;
    size_t tile_count = problem->obstacles.count + problem->outside.tiles.count +
                        problem->markings.tiles.count + problem->dead_ends.tiles.count;
    layout->units = ARRAY(arena, struct placed, 2 * (size_t)count);
    layout->pinned = ARRAY(arena, bool, count);
    layout->ranges = ARRAY(arena, float, count);
    layout->seatings = ARRAY(arena, struct seating, problem->instances.count);
    layout->lattices = ARRAY(arena, struct lattice, problem->families.count);
    layout->territories = ARRAY(arena, struct rect, problem->hierarchy->block_count);
    layout->found = ARRAY(arena, uint32_t, count + tile_count + 1);
    circg_i_loose_grid_open(&layout->bodies, arena, problem->area, 2 * count, count);
    open_wires(layout);
    open_lines(layout);
    open_move(layout);
    for (int id = 0; id < TERM_COUNT; id++)
        if (layout->terms[id]->open)
            layout->term_states[id] = layout->terms[id]->open(layout);
}

/* An array of small cells keeps no gaps between them. */
static uint32_t cell_for_gaps(const struct problem *problem, const struct unit *unit)
{
    enum { MOST_SMALL = 4, MOST_SMALL_AREA = 30 };
    if (unit->place == CIRCG_NONE || unit->pad_count > MOST_SMALL)
        return unit->cell;
    const struct family *family = &problem->families.at[problem->places.at[unit->place].family];
    uint32_t center = problem->unit_of_part[problem->hierarchy->cell_centers[unit->cell]];
    if (family->places.count > MOST_SMALL || problem->units.at[center].pad_count > MOST_SMALL ||
        problem->units.at[center].area > MOST_SMALL_AREA)
        return unit->cell;
    return problem->hierarchy->cell_count + problem->places.at[unit->place].family;
}

static void put_at_home(struct layout *layout, uint32_t index)
{
    const struct unit *unit = &layout->problem->units.at[index];
    layout->units[index] = (struct placed){
        .unit = index,
        .strain = 1,
        .elbow_room = unit->handling.elbow_room,
        .standoff = unit->standoff,
        .area = unit->area,
        .girth = fmaxf(TUNED(least_girth),
                       fminf(TUNED(most_girth), sqrtf(unit->area) / TUNED(plain_size))),
        .host = unit->host,
        .cell = cell_for_gaps(layout->problem, unit),
        .block = unit->block,
        .is_threat = unit->threat > 0,
        .is_aloof = unit->aloofness > 0,
        .is_chip = unit->pad_count >= LEAST_CHIP_PADS,
        .is_small = unit->kind == KIND_TWO_PADS,
        .label_side = 1};
    layout->pinned[index] = unit->held;
    layout->ranges[index] = FIRST_RANGE;
    circg_i_put(layout->problem, &layout->units[index], unit->home);
}

circg_status circg_i_layout_new(circg_context *ctx, const struct problem *problem,
                                const struct term *const *terms, struct layout **out)
{
    circg_status status = CIRCG_OK;
    struct layout *layout = circg_i_handle_new(ctx, sizeof *layout, &status);
    if (!layout)
        return status;
    layout->arena.watched = problem->arena.watched;
    layout->problem = problem;
    layout->terms = terms;
    layout->confines = circg_i_everywhere();
    allocate(layout);
    status = circg_i_arena_status(ctx, &layout->arena);
    if (status != CIRCG_OK) {
        circg_i_layout_free(layout);
        return status;
    }
    layout->move.offers = layout->units + problem->units.count;
    for (uint32_t unit = 0; unit < problem->units.count; unit++)
        put_at_home(layout, unit);
    *out = layout;
    return CIRCG_OK;
}

void circg_i_layout_free(struct layout *layout)
{
    if (layout)
        circg_i_arena_close(&layout->arena);
}

#define COPY(member, count) memcpy(layout->member, source->member, (count) * sizeof *layout->member)

void circg_i_layout_copy(struct layout *layout, const struct layout *source)
{
    const struct problem *problem = layout->problem;
    if (layout == source)
        return;
    COPY(units, problem->units.count);
    COPY(pinned, problem->units.count);
    COPY(ranges, problem->units.count);
    COPY(seatings, problem->instances.count);
    COPY(lattices, problem->families.count);
    COPY(territories, problem->hierarchy->block_count);
    layout->tethers = source->tethers;
    layout->weights = source->weights;
    layout->clash_weight = source->clash_weight;
    layout->added_cost = source->added_cost;
    layout->added_payload = source->added_payload;
}

void circg_i_layout_poses(const struct layout *layout, circg_pose *poses)
{
    const struct problem *problem = layout->problem;
    for (uint32_t part = 0; part < problem->constraints->board->circuit->element_count; part++)
        poses[part] =
            circg_i_pose_at(problem, part, layout->units[problem->unit_of_part[part]].spot);
}
