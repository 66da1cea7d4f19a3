/* The dual simplex method with bounds. No cost is negative, so all variables at their lower bounds
 * are a valid start for it, and no first phase is needed.
 *
 * Row r of the tableau says: its basic variable is the last cell plus the other cells times the
 * nonbasic variables, which are 0. One more row holds the reduced costs. */
#include "partition/cover/program.h"

#include <string.h>

static const double tolerance = 1e-7;

struct relaxation circg_i_relaxation_new(struct arena *arena, const struct program *program,
                                         const struct search *search)
{
    size_t rows = program->rows;
    size_t columns = program->columns;
    return (struct relaxation){.program = program,
                               .search = search,
                               .costs = ARRAY(arena, double, columns),
                               .lower = ARRAY(arena, uint32_t, columns),
                               .upper = ARRAY(arena, uint32_t, columns),
                               .values = ARRAY(arena, double, columns),
                               .cells = ARRAY(arena, double, (rows + 1) * (columns + 1)),
                               .basic = ARRAY(arena, uint32_t, rows),
                               .nonbasic = ARRAY(arena, uint32_t, columns),
                               .flipped = ARRAY(arena, bool, columns)};
}

static double *row_of(const struct relaxation *tableau, size_t row)
{
    return tableau->cells + row * (tableau->program->columns + 1);
}

/* How far a variable can rise; negative for a surplus, which has no limit. */
static double range_of(const struct relaxation *tableau, uint32_t variable)
{
    if (variable >= tableau->program->columns)
        return -1;
    return tableau->upper[variable] - tableau->lower[variable];
}

static void start(struct relaxation *tableau)
{
    const struct program *program = tableau->program;
    size_t columns = program->columns;
    for (size_t row = 0; row < program->rows; row++) {
        double *cells = row_of(tableau, row);
        cells[columns] = -(double)program->needs[row];
        for (size_t column = 0; column < columns; column++) {
            cells[column] = program->entries[row * columns + column];
            cells[columns] += cells[column] * tableau->lower[column];
        }
        tableau->basic[row] = (uint32_t)(columns + row);
    }
    memcpy(row_of(tableau, program->rows), tableau->costs, columns * sizeof(double));
    row_of(tableau, program->rows)[columns] = 0;
    for (size_t column = 0; column < columns; column++) {
        tableau->nonbasic[column] = (uint32_t)column;
        tableau->flipped[column] = false;
    }
}

/* The row whose variable is furthest outside its bounds, or SIZE_MAX. */
static size_t worst_row(const struct relaxation *tableau)
{
    size_t worst = SIZE_MAX;
    double largest = tolerance;
    for (size_t row = 0; row < tableau->program->rows; row++) {
        double value = row_of(tableau, row)[tableau->program->columns];
        double range = range_of(tableau, tableau->basic[row]);
        double excess = range >= 0 && value > range ? value - range : -value;
        if (excess > largest) {
            largest = excess;
            worst = row;
        }
    }
    return worst;
}

/* Counts the row's variable from its other bound, so that one above its range is now below 0. */
static void flip(struct relaxation *tableau, size_t row)
{
    size_t columns = tableau->program->columns;
    double *cells = row_of(tableau, row);
    for (size_t column = 0; column <= columns; column++)
        cells[column] = -cells[column];
    cells[columns] += range_of(tableau, tableau->basic[row]);
    tableau->flipped[tableau->basic[row]] ^= true;
}

/* The column that raises the row most cheaply, or SIZE_MAX. */
static size_t cheapest_column(const struct relaxation *tableau, size_t row)
{
    const double *cells = row_of(tableau, row);
    const double *costs = row_of(tableau, tableau->program->rows);
    size_t best = SIZE_MAX;
    for (size_t column = 0; column < tableau->program->columns; column++) {
        if (cells[column] <= tolerance / 100 || range_of(tableau, tableau->nonbasic[column]) == 0)
            continue;
        if (best == SIZE_MAX || costs[column] * cells[best] < costs[best] * cells[column])
            best = column;
    }
    return best;
}

static void pivot(struct relaxation *tableau, size_t row, size_t column)
{
    size_t columns = tableau->program->columns;
    double *solved = row_of(tableau, row);
    double inverse = 1 / solved[column];
    for (size_t i = 0; i <= columns; i++)
        solved[i] *= -inverse;
    solved[column] = inverse;
    for (size_t other = 0; other <= tableau->program->rows; other++) {
        double *cells = row_of(tableau, other);
        double factor = cells[column];
        if (other == row || factor == 0)
            continue;
        cells[column] = 0;
        for (size_t i = 0; i <= columns; i++)
            cells[i] += factor * solved[i];
    }
    uint32_t leaving = tableau->basic[row];
    tableau->basic[row] = tableau->nonbasic[column];
    tableau->nonbasic[column] = leaving;
}

static void read_solution(struct relaxation *tableau)
{
    size_t columns = tableau->program->columns;
    double *values = tableau->values;
    memset(values, 0, columns * sizeof *values);
    for (size_t row = 0; row < tableau->program->rows; row++)
        if (tableau->basic[row] < columns)
            values[tableau->basic[row]] = row_of(tableau, row)[columns];
    for (size_t column = 0; column < columns; column++)
        values[column] = tableau->flipped[column] ? tableau->upper[column] - values[column]
                                                  : tableau->lower[column] + values[column];
}

enum relaxed circg_i_relax(struct relaxation *relaxation)
{
    const struct program *program = relaxation->program;
    start(relaxation);
    /* Far more pivots than it takes, unless ties make it go round in a circle. */
    for (size_t step = 1; step < 50 * (program->rows + program->columns); step++) {
        relaxation->work += (program->rows + 1) * (program->columns + 1);
        if (step % 32 == 0 && circg_i_search_stop(relaxation->search) != CIRCG_STOP_DONE)
            break;
        size_t row = worst_row(relaxation);
        if (row == SIZE_MAX) {
            read_solution(relaxation);
            return RELAXED_SOLVED;
        }
        if (row_of(relaxation, row)[program->columns] > 0)
            flip(relaxation, row);
        size_t column = cheapest_column(relaxation, row);
        if (column == SIZE_MAX)
            return RELAXED_INFEASIBLE;
        pivot(relaxation, row, column);
    }
    return RELAXED_GAVE_UP;
}
