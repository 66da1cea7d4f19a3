#include "place/stages/cells.h"

#include "core/sort.h"
#include "place/state/copies.h"
#include "place/state/wires.h"

/* A satellite, by what it hangs from. */
struct satellite {
    uint32_t side;     /* Of the center, in quarter turns from +x. */
    float along;       /* Where its pin is on that side. */
    uint32_t terminal; /* Its own that leads there, or CIRCG_NONE. */
};

struct composer {
    struct arena arena;
    struct layout *layout;
    const struct placed *center;
    struct satellite *satellites; /* By unit. */
    struct sort_key *keys;
    uint32_t *pin_of_net; /* A terminal of the last center that was on it. */
    index_vector order;
    rect_vector rows; /* Those laid on the present side. */
};

/* The center's terminal that one of a satellite's is tied to, or CIRCG_NONE. */
static uint32_t pin_for(const struct composer *work, uint32_t terminal)
{
    const struct problem *problem = work->layout->problem;
    uint32_t owner = problem->terminal_owners.at[terminal];
    uint32_t pin = terminal < problem->wired_count ? work->pin_of_net[owner]
                                                   : problem->links.at[owner].ends[1].first;
    return pin != CIRCG_NONE && problem->terminal_units.at[pin] == work->center->unit ? pin
                                                                                      : CIRCG_NONE;
}

/* Links come after nets, so a capacitor goes by its supply pin. Gives how far out it belongs. */
static uint32_t find_pin(struct composer *work, uint32_t unit)
{
    const struct layout *layout = work->layout;
    struct satellite *own = &work->satellites[unit];
    struct rect body = work->center->body;
    float x = (float)body.right;
    float y = (float)circg_i_middle_y(body);
    own->terminal = CIRCG_NONE;
    FOR_BUCKET (terminal, layout->problem->unit_terminals, unit) {
        uint32_t pin = pin_for(work, terminal);
        if (pin == CIRCG_NONE)
            continue;
        own->terminal = terminal;
        x = layout->wires.xs[pin];
        y = layout->wires.ys[pin];
    }
    own->side = own->terminal == CIRCG_NONE ? (uint32_t)work->order.count % 4
                                            : circg_i_nearest_side(body, x, y);
    own->along = own->side % 2 ? x : y;
    return layout->units[unit].host == work->center->unit ? 0 : own->terminal != CIRCG_NONE ? 1 : 2;
}

/* Pointing away from the center, with the pad that leads to it inward. */
static uint32_t orientation_for(const struct composer *work, uint32_t unit)
{
    static const float inward[4][2] = {{-1, 0}, {0, 1}, {1, 0}, {0, -1}};
    struct layout *layout = work->layout;
    const struct problem *problem = layout->problem;
    const struct satellite *own = &work->satellites[unit];
    struct placed trial = layout->units[unit];
    uint32_t first = circg_i_nearest_orientation(problem, unit, problem->units.at[unit].start);
    uint32_t best = first;
    float most = -INFINITY;
    for (uint32_t turn = 0; turn < 4; turn++) {
        if (!circg_i_allows(problem, unit, circg_i_turned(first, turn)))
            continue;
        circg_i_put(problem, &trial, (struct spot){0, 0, circg_i_turned(first, turn)});
        circg_i_place_terminals(layout, &trial);
        float merit =
            -(float)(own->side % 2 ? circg_i_width(trial.body) : circg_i_height(trial.body));
        if (own->terminal != CIRCG_NONE)
            merit += inward[own->side][0] *
                         (layout->wires.xs[own->terminal] - (float)circg_i_center_x(&trial)) +
                     inward[own->side][1] *
                         (layout->wires.ys[own->terminal] - (float)circg_i_center_y(&trial));
        best = merit > most ? trial.spot.orientation : best;
        most = circg_i_higher_real(most, merit);
    }
    return best;
}

/* Seen so that a side is the right one: x is outward, and y is along it. */
static struct rect seen_from(struct rect rect, uint32_t side)
{
    if (side % 2)
        rect = (struct rect){rect.top, rect.left, rect.bottom, rect.right};
    return side == 1 || side == 2 ? (struct rect){-rect.right, rect.top, -rect.left, rect.bottom}
                                  : rect;
}

/* Like satellites side by side, opposite their pins, and outside the rows that are there. */
static void lay_row(struct composer *work, const uint32_t *units, uint32_t count)
{
    struct layout *layout = work->layout;
    const struct problem *problem = layout->problem;
    uint32_t side = work->satellites[units[0]].side;
    int32_t gap =
        (int32_t)(TUNED(part_gap) * MM * circg_i_spacing_at(layout, work->center)->roominess);
    struct rect body = seen_from(
        circg_i_orientation(problem, units[0], orientation_for(work, units[0]))->body, side);
    int32_t pitch = circg_i_snap_up(problem, circg_i_height(body) + gap);
    float middle = 0;
    for (uint32_t i = 0; i < count; i++)
        middle += work->satellites[units[i]].along / (float)count;
    struct rect row = {.left = seen_from(work->center->body, side).right + gap,
                       .top = (int32_t)middle - pitch * (int32_t)count / 2};
    row.bottom = row.top + pitch * (int32_t)count;
    for (size_t i = 0; i < work->rows.count; i++)
        if (work->rows.at[i].top < row.bottom && row.top < work->rows.at[i].bottom)
            row.left = circg_i_greater(row.left, work->rows.at[i].right + gap);
    row.right = row.left + circg_i_width(body);
    PUSH(&work->arena, work->rows, row);
    float out = (float)circg_i_middle_x(row) * (side == 1 || side == 2 ? -1.0F : 1.0F);
    int32_t first = row.top + pitch / 2;
    for (uint32_t i = 0; i < count; i++) {
        struct placed *placed = &layout->units[units[i]];
        float along = (float)(circg_i_snap(problem, (float)first) + pitch * (int32_t)i);
        uint32_t orientation = orientation_for(work, units[i]);
        placed->label_side = circg_i_own_side(orientation, side);
        circg_i_put(problem, placed,
                    circg_i_spot_around(problem, units[i], orientation, side % 2 ? along : out,
                                        side % 2 ? out : along));
    }
}

static void list_satellites(struct composer *work, uint32_t cell)
{
    struct layout *layout = work->layout;
    const struct problem *problem = layout->problem;
    circg_i_place_terminals(layout, work->center);
    FOR_BUCKET (terminal, problem->unit_terminals, work->center->unit)
        if (terminal < problem->wired_count)
            work->pin_of_net[problem->terminal_owners.at[terminal]] = terminal;
    work->order.count = 0;
    FOR_BUCKET (unit, problem->cell_units, cell) {
        if (unit == work->center->unit || layout->pinned[unit])
            continue;
        uint32_t tier = find_pin(work, unit);
        const struct satellite *own = &work->satellites[unit];
        uint32_t board_side = problem->units.at[unit].start & ON_BACK;
        work->keys[unit] =
            (struct sort_key){{board_side + own->side, tier, problem->units.at[unit].package,
                               (uint64_t)((int64_t)own->along + INT32_MAX)}};
        PUSH(&work->arena, work->order, unit);
    }
    circg_i_sort_by_keys(&work->arena, work->order.at, work->order.count, work->keys);
}

/* A row is about as long as its side, or as a square of all its like would be. */
static uint32_t row_end(const struct composer *work, uint32_t start)
{
    const uint32_t *order = work->order.at;
    const uint64_t *first = work->keys[order[start]].parts;
    float width = sqrtf(work->layout->units[order[start]].area / 2) * MM;
    float side =
        (float)circg_i_height(seen_from(work->center->body, work->satellites[order[start]].side));
    float most = fmaxf(side / width + 2, sqrtf(2 * (float)work->order.count));
    uint32_t end = start + 1;
    while (end < work->order.count && (float)(end - start) < most &&
           work->keys[order[end]].parts[0] == first[0] &&
           work->keys[order[end]].parts[1] == first[1] &&
           work->keys[order[end]].parts[2] == first[2])
        end++;
    return end;
}

static void compose(struct composer *work, uint32_t cell)
{
    struct layout *layout = work->layout;
    const struct problem *problem = layout->problem;
    uint32_t center = circg_i_center_of_cell(problem, cell);
    work->center = &layout->units[center];
    if (!layout->pinned[center] && problem->units.at[center].cell == cell) {
        uint32_t turned = circg_i_turned(problem->units.at[center].start & ~(uint32_t)QUARTERS,
                                         circg_i_random_below(&layout->random, 4));
        circg_i_put(problem, &layout->units[center],
                    circg_i_spot_around(problem, center,
                                        circg_i_nearest_orientation(problem, center, turned), 0,
                                        0));
    }
    list_satellites(work, cell);
    const uint32_t *order = work->order.at;
    for (uint32_t start = 0, end = 0; start < work->order.count && !work->arena.failure;
         start = end) {
        if (start == 0 ||
            work->keys[order[start]].parts[0] != work->keys[order[start - 1]].parts[0])
            work->rows.count = 0;
        end = row_end(work, start);
        lay_row(work, order + start, end - start);
    }
}

void circg_i_compose_cells(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct composer work = {.arena = circg_i_arena_open_on(layout->arena.heap), .layout = layout};
    work.satellites = ARRAY(&work.arena, struct satellite, problem->units.count);
    work.keys = ARRAY(&work.arena, struct sort_key, problem->units.count);
    work.pin_of_net = circg_i_array_of_none(&work.arena, problem->nets.count);
    for (uint32_t cell = 0; cell < problem->hierarchy->cell_count && !work.arena.failure; cell++)
        if (circg_i_bucket_size(&problem->cell_units, cell) > 0)
            compose(&work, cell);
    circg_i_close_scratch(&work.arena, &layout->arena);
}
