/* The linear assignment problem, by shortest augmenting paths (the Hungarian method). */
#ifndef CIRCG_PLACE_SLOTS_MATCHING_H
#define CIRCG_PLACE_SLOTS_MATCHING_H

#include "core/memory.h"

/* Room for problems up to some size. */
struct matching {
    double *row_prices;
    double *column_prices;
    double *distances;
    uint32_t *rows_of_columns;
    uint32_t *previous;
    bool *reached;
};

bool circg_i_open_matching(struct arena *arena, uint32_t most_columns, struct matching *matching);

/* The least cost of giving each row a column of its own; `rows` is at most `columns`. Each cost is
 * replaced by a lower bound on how much more than that any matching costs that uses it. */
double circg_i_match(struct matching *matching, double *costs, uint32_t rows, uint32_t columns);

#endif
