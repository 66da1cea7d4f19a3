#include "place/slots/matching.h"

#include <math.h>

bool circg_i_open_matching(struct arena *arena, uint32_t most_columns, struct matching *matching)
{
    size_t count = (size_t)most_columns + 1; /* An extra column holds the row that is new. */
    *matching = (struct matching){
        .row_prices = ARRAY(arena, double, count),
        .column_prices = ARRAY(arena, double, count),
        .distances = ARRAY(arena, double, count),
        .rows_of_columns = ARRAY(arena, uint32_t, count),
        .previous = ARRAY(arena, uint32_t, count),
        .reached = ARRAY(arena, bool, count),
    };
    return arena->failure == CIRCG_OK;
}

/* Reaches one more column from the row of `column`, and moves the prices so that it is free to. */
static uint32_t reach_next(struct matching *matching, const double *costs, uint32_t columns,
                           uint32_t column)
{
    uint32_t row = matching->rows_of_columns[column];
    uint32_t nearest = 0;
    double step = INFINITY;
    matching->reached[column] = true;
    for (uint32_t other = 0; other < columns; other++) {
        if (matching->reached[other])
            continue;
        double distance = costs[(size_t)row * columns + other] - matching->row_prices[row] -
                          matching->column_prices[other];
        if (distance < matching->distances[other]) {
            matching->distances[other] = distance;
            matching->previous[other] = column;
        }
        if (matching->distances[other] < step) {
            step = matching->distances[other];
            nearest = other;
        }
    }
    for (uint32_t other = 0; other <= columns; other++) {
        if (matching->reached[other]) {
            matching->row_prices[matching->rows_of_columns[other]] += step;
            matching->column_prices[other] -= step;
        } else {
            matching->distances[other] -= step;
        }
    }
    return nearest;
}

static void add_row(struct matching *matching, const double *costs, uint32_t columns, uint32_t row)
{
    for (uint32_t column = 0; column <= columns; column++) {
        matching->distances[column] = INFINITY;
        matching->reached[column] = false;
    }
    matching->row_prices[row] = 0;
    matching->rows_of_columns[columns] = row;
    uint32_t column = columns;
    while (matching->rows_of_columns[column] != CIRCG_NONE)
        column = reach_next(matching, costs, columns, column);
    for (; column != columns; column = matching->previous[column])
        matching->rows_of_columns[column] = matching->rows_of_columns[matching->previous[column]];
}

double circg_i_match(struct matching *matching, double *costs, uint32_t rows, uint32_t columns)
{
    for (uint32_t column = 0; column <= columns; column++) {
        matching->column_prices[column] = 0;
        matching->rows_of_columns[column] = CIRCG_NONE;
    }
    for (uint32_t row = 0; row < rows; row++)
        add_row(matching, costs, columns, row);
    double total = 0;
    for (size_t column = 0; column < columns; column++) {
        if (matching->rows_of_columns[column] != CIRCG_NONE)
            total += costs[(size_t)matching->rows_of_columns[column] * columns + column];
        for (size_t row = 0; row < rows; row++)
            costs[row * columns + column] -=
                matching->row_prices[row] + matching->column_prices[column];
    }
    return total;
}
