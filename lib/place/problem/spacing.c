/* Sharing out the room that the parts leave: to their references first, and then to the gaps
 * between cells and between blocks, so that the board is about as dense everywhere. */
#include "place/problem/build.h"

static void measure_label(struct problem *problem, uint32_t index)
{
    struct unit *unit = &problem->units.at[index];
    const struct part *part = &problem->constraints->board->parts[unit->part];
    if (circg_i_bucket_size(&problem->unit_parts, index) > 1)
        return;
    for (size_t i = 0; i < part->texts.count; i++) {
        if (!part->texts.at[i].is_reference)
            continue;
        unit->label_length = circg_i_ticks(part->texts.at[i].width);
        unit->label_height = circg_i_ticks(part->texts.at[i].height);
        problem->has_labels = true;
    }
}

static bool is_on(const struct unit *unit, circg_side side)
{
    return ((unit->start & ON_BACK) != 0) == side;
}

static double label_area(const struct unit *unit)
{
    return (double)unit->label_length * unit->label_height / MM / MM;
}

static float share_between(double value, double none, double all)
{
    return (float)fmin(1, fmax(0, (value - none) / (all - none)));
}

/* Each cell is taken for a square. Grown by g they take area + 2 * g * sides + g * g * count. */
static double cell_gap_on(const struct problem *problem, circg_side side, float label_share)
{
    const double packing = 1.25;
    double area = 0;
    double sides = 0;
    double count = 0;
    for (uint32_t cell = 0; cell < problem->hierarchy->cell_count; cell++) {
        double own = 0;
        FOR_BUCKET (index, problem->cell_units, cell) {
            const struct unit *unit = &problem->units.at[index];
            if (is_on(unit, side))
                own += packing * (unit->area + label_share * label_area(unit));
        }
        area += own;
        sides += sqrt(own);
        count += own > 0;
    }
    double spare = TUNED(spread_fill) * problem->free_area[side] - area;
    if (count == 0 || spare <= 0)
        return 0;
    return fmin(TUNED(widest_cell_gap), (sqrt(sides * sides + count * spare) - sides) / count);
}

static struct spacing spacing_on(const struct problem *problem, circg_side side)
{
    double labels = 0;
    for (size_t i = 0; i < problem->units.count; i++)
        labels += is_on(&problem->units.at[i], side) ? label_area(&problem->units.at[i]) : 0;
    double room = fmax(problem->free_area[side], 1);
    double filled = problem->needed_area[side] / room;
    struct spacing spacing = {
        .roominess = share_between(filled, TUNED(full_side), TUNED(roomy_side)),
        .label_share =
            share_between(filled + labels / room, TUNED(label_fill), TUNED(label_fill) - 0.35)};
    double gap = cell_gap_on(problem, side, spacing.label_share);
    spacing.cell_gap = (int32_t)(gap * MM);
    spacing.block_gap = (int32_t)(fmax(TUNED(least_block_gap), gap * TUNED(block_gap_ratio)) * MM);
    return spacing;
}

void circg_i_problem_spacing(struct problem *problem)
{
    if (problem->arena.failure)
        return;
    for (size_t i = 0; i < problem->movable.count && problem->constraints->settings.tidy_references;
         i++)
        measure_label(problem, problem->movable.at[i]);
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++)
        problem->spacing[side] = spacing_on(problem, side);
}
