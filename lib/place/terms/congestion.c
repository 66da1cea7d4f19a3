/* The room that each unit would like around it: some on a roomy board, more for many tracks, and
 * more again where the wires that pass by would not fit. */
#include "place/terms/terms.h"

enum {
    MOST_CELLS = 160,
    LEAST_CELL_SIZE = 3 * MM,
    WIDEST_EASE = 300,
    WIDEST_RELIEF = 1500,
    ROOM_FOR_TEXT = 500
};

/* Up to this share of the tracks that fit, nothing needs to move apart. It is low because pads,
 * vias and detours take most of the room. */
#define EASY_LOAD 0.18F

/* Each wire's length, spread evenly over its box (Spindler and Johannes' RUDY). */
struct demand {
    float *cells; /* With a spare row and column. */
    int32_t columns;
    int32_t rows;
    int32_t cell_size;
    struct rect area;
};

static int32_t column_at(const struct demand *demand, float x)
{
    int32_t column = ((int32_t)x - demand->area.left) / demand->cell_size;
    return circg_i_lesser(circg_i_greater(column, 0), demand->columns - 1);
}

static int32_t row_at(const struct demand *demand, float y)
{
    int32_t row = ((int32_t)y - demand->area.top) / demand->cell_size;
    return circg_i_lesser(circg_i_greater(row, 0), demand->rows - 1);
}

static float *cell_at(const struct demand *demand, int32_t column, int32_t row)
{
    return &demand->cells[row * (demand->columns + 1) + column];
}

/* Only the corners are marked; summing up fills the box. */
static void mark_wire(const struct demand *demand, const struct layout *layout, uint32_t wire)
{
    uint32_t end = layout->parents[wire];
    int32_t columns[] = {column_at(demand, layout->xs[wire]), column_at(demand, layout->xs[end])};
    int32_t rows[] = {row_at(demand, layout->ys[wire]), row_at(demand, layout->ys[end])};
    struct rect box = {circg_i_lesser(columns[0], columns[1]), circg_i_lesser(rows[0], rows[1]),
                       circg_i_greater(columns[0], columns[1]) + 1,
                       circg_i_greater(rows[0], rows[1]) + 1};
    float length =
        fabsf(layout->xs[wire] - layout->xs[end]) + fabsf(layout->ys[wire] - layout->ys[end]);
    float share = length / (float)circg_i_rect_area(box);
    *cell_at(demand, box.left, box.top) += share;
    *cell_at(demand, box.right, box.top) -= share;
    *cell_at(demand, box.left, box.bottom) -= share;
    *cell_at(demand, box.right, box.bottom) += share;
}

static void sum_up(const struct demand *demand)
{
    for (int32_t row = 0; row < demand->rows; row++) {
        float across = 0;
        for (int32_t column = 0; column < demand->columns; column++) {
            across += *cell_at(demand, column, row);
            *cell_at(demand, column, row) =
                across + (row > 0 ? *cell_at(demand, column, row - 1) : 0);
        }
    }
}

static bool map_demand(struct layout *layout, struct demand *demand)
{
    const struct problem *problem = layout->problem;
    int32_t longest = circg_i_greater(circg_i_width(problem->area), circg_i_height(problem->area));
    demand->area = problem->area;
    demand->cell_size = circg_i_greater(LEAST_CELL_SIZE, longest / MOST_CELLS);
    demand->columns = circg_i_width(problem->area) / demand->cell_size + 1;
    demand->rows = circg_i_height(problem->area) / demand->cell_size + 1;
    demand->cells =
        ARRAY(&layout->arena, float, (size_t)(demand->columns + 1) * (demand->rows + 1));
    if (!demand->cells)
        return false;
    for (uint32_t wire = 0; wire < problem->wired_count; wire++)
        if (layout->parents[wire] != CIRCG_NONE &&
            circg_i_needs_tracks(&problem->nets.at[problem->terminal_owners.at[wire]]))
            mark_wire(demand, layout, wire);
    sum_up(demand);
    return true;
}

/* The track length that is wanted around a body, as a share of what fits there. Beyond two layers,
 * two are taken to be planes. */
static float load_around(const struct demand *demand, const circg_board *board, struct rect body)
{
    const struct net_class *rules = &board->net_classes.at[0];
    float pitch = (float)circg_i_most(rules->clearance + rules->track_width, CIRCG_MM / 10) / TICK;
    uint32_t layers = board->copper_layers > 4 ? board->copper_layers - 2
                                               : (uint32_t)circg_i_least(board->copper_layers, 2);
    struct rect around = circg_i_rect_grown(body, MM);
    float sum = 0;
    int32_t count = 0;
    for (int32_t row = row_at(demand, around.top); row <= row_at(demand, around.bottom); row++) {
        int32_t last = column_at(demand, around.right);
        for (int32_t column = column_at(demand, around.left); column <= last; column++, count++)
            sum += *cell_at(demand, column, row);
    }
    float cell_area = (float)demand->cell_size * (float)demand->cell_size;
    return sum / (float)count * pitch / (cell_area * (float)layers);
}

/* From 0 on a side that is nearly full to 1 on one that is half empty. */
static float roominess(const struct problem *problem, circg_side side)
{
    double filled = problem->needed_area[side] / fmax(problem->free_area[side], 1);
    return (float)fmin(1, fmax(0, (0.75 - filled) / 0.4));
}

void circg_i_survey_margins(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct demand demand = {0};
    bool has_demand = layout->heeds_congestion && map_demand(layout, &demand);
    const float roomy[] = {roominess(problem, CIRCG_FRONT), roominess(problem, CIRCG_BACK)};
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        struct placed *placed = &layout->units[unit];
        float share = roomy[(placed->spot.orientation & ON_BACK) != 0];
        float margin = share * WIDEST_EASE;
        if (problem->constraints->settings.tidy_held_references)
            margin += share * ROOM_FOR_TEXT;
        placed->escape = has_demand ? problem->units.at[unit].escape : 0;
        if (has_demand) {
            float load = load_around(&demand, problem->constraints->board, placed->body);
            float relief = circg_i_higher_real(0, load - EASY_LOAD) * 6 * MM;
            margin += (0.3F + 0.7F * share) *
                      ((float)placed->escape + circg_i_lower_real(relief, WIDEST_RELIEF));
        }
        placed->margin = layout->weights.of[TERM_ROOM] > 0 ? (int32_t)margin : 0;
    }
    circg_i_deallocate(&layout->arena, demand.cells);
}
