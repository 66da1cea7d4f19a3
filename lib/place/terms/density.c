/* `density`: square millimeters by which parts huddle more closely than the board asks for.
 *
 * `room` looks at two parts at a time, so it cannot tell a knot beside an empty corner from a board
 * that is full. Here each part spreads its area over the bins around it, and a bin costs the square
 * of what it holds beyond its side's mean. */
#include "place/terms/terms.h"

#include <string.h>

/* Loads are whole numbers, so that taking a part out undoes putting it in. */
enum { FULL_BIN = 1 << 16, MOST_BINS_ACROSS = 256 };

struct density {
    int32_t *loads[2]; /* By side; each starts at minus the load that is free. */
    int32_t bin;
    int32_t columns;
    int32_t rows;
};

/* In square millimeters. Each pad needs room for its track, so small parts take more than it seems.
 */
static float demand_of(const struct unit *unit)
{
    return unit->area + TUNED(pad_demand) * (float)unit->pad_count;
}

static float demand_on(const struct problem *problem, circg_side side)
{
    float area = 0;
    for (size_t i = 0; i < problem->units.count; i++)
        if (((problem->units.at[i].start & ON_BACK) != 0) == side)
            area += demand_of(&problem->units.at[i]);
    return area;
}

static void *open_bins(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct density *density = ARRAY(&layout->arena, struct density, 1);
    if (!density)
        return NULL;
    double mean = (problem->needed_area[0] + problem->needed_area[1]) /
                  fmax(1, (double)problem->movable.count);
    int32_t width = circg_i_width(problem->area);
    int32_t height = circg_i_height(problem->area);
    density->bin = circg_i_greater(
        (int32_t)(fmax(TUNED(least_density_bin), TUNED(density_bin) * sqrt(mean)) * MM),
        circg_i_greater(width, height) / MOST_BINS_ACROSS);
    density->columns = width / density->bin + 1;
    density->rows = height / density->bin + 1;
    for (int side = 0; side < 2; side++)
        density->loads[side] =
            ARRAY(&layout->arena, int32_t, (size_t)density->columns * (size_t)density->rows);
    return density;
}

static int64_t excess_squared(int64_t load)
{
    return load > 0 ? load * load : 0;
}

/* The share of the bin at `index` that lies between `from` and `to`, which are in bins. */
static float share_of_bin(int32_t index, float from, float to)
{
    return circg_i_lower_real(to, (float)index + 1) - circg_i_higher_real(from, (float)index);
}

/* Adds a unit to the bins, or with a `sign` of -1 takes it out. Returns the change of their cost.
 */
static int64_t spread(struct layout *layout, const struct placed *placed, int32_t sign)
{
    const struct density *density = layout->term_states[TERM_DENSITY];
    const struct rect area = layout->problem->area;
    struct rect halo = circg_i_rect_common(circg_i_rect_grown(placed->body, density->bin), area);
    if (circg_i_rect_is_empty(halo) || !placed->room_sides)
        return 0;
    float per_tick = 1 / (float)density->bin;
    float left = (float)(halo.left - area.left) * per_tick;
    float right = (float)(halo.right - area.left) * per_tick;
    float top = (float)(halo.top - area.top) * per_tick;
    float bottom = (float)(halo.bottom - area.top) * per_tick;
    float load =
        FULL_BIN * circg_i_lower_real(1, demand_of(&layout->problem->units.at[placed->unit]) * MM *
                                             MM / (float)circg_i_rect_area(halo));
    int32_t *loads = density->loads[(placed->spot.orientation & ON_BACK) != 0];
    int64_t change = 0;
    for (int32_t row = (int32_t)top; (float)row < bottom && row < density->rows; row++) {
        float in_row = load * share_of_bin(row, top, bottom);
        for (int32_t column = (int32_t)left; (float)column < right && column < density->columns;
             column++) {
            int32_t *bin = &loads[row * density->columns + column];
            change -= excess_squared(*bin);
            *bin += sign * (int32_t)(in_row * share_of_bin(column, left, right));
            change += excess_squared(*bin);
        }
    }
    layout->work += 10 + (uint64_t)(2 * (right - left + 1) * (bottom - top + 1));
    return change;
}

static double in_square_millimeters(const struct density *density, double cost)
{
    double scale = (double)density->bin / MM / FULL_BIN;
    return cost * scale * scale;
}

static void survey(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    const struct density *density = layout->term_states[TERM_DENSITY];
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++) {
        double mean = demand_on(problem, side) / (circg_i_rect_area(problem->area) / MM / MM);
        double free = fmax(TUNED(least_density), TUNED(free_density) * mean);
        for (int32_t bin = 0; bin < density->columns * density->rows; bin++)
            density->loads[side][bin] = -(int32_t)(FULL_BIN * fmin(2, free));
    }
    for (size_t unit = 0; unit < problem->units.count; unit++)
        spread(layout, &layout->units[unit], 1);
}

static void lift(struct layout *layout)
{
    for (size_t i = 0; i < layout->move.units.count; i++)
        spread(layout, &layout->units[layout->move.units.at[i]], -1);
}

static void put_down(struct layout *layout)
{
    for (size_t i = 0; i < layout->move.units.count; i++)
        spread(layout, &layout->units[layout->move.units.at[i]], 1);
}

static float of_move(struct layout *layout, float limit)
{
    (void)limit;
    const struct move *move = &layout->move;
    int64_t cost = 0;
    for (size_t i = 0; i < move->units.count; i++)
        cost += spread(layout, &move->offers[i], 1);
    for (size_t i = 0; i < move->units.count; i++)
        spread(layout, &move->offers[i], -1);
    return (float)in_square_millimeters(layout->term_states[TERM_DENSITY], (double)cost);
}

static double total(struct layout *layout)
{
    const struct density *density = layout->term_states[TERM_DENSITY];
    double cost = 0;
    for (int side = 0; side < 2; side++)
        for (int32_t bin = 0; bin < density->columns * density->rows; bin++)
            cost += (double)excess_squared(density->loads[side][bin]);
    return in_square_millimeters(density, cost);
}

const struct term circg_i_density_term = {.of_move = of_move,
                                          .total = total,
                                          .is_dear = true,
                                          .open = open_bins,
                                          .survey = survey,
                                          .lift = lift,
                                          .put_down = put_down};
