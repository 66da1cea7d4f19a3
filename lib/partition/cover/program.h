/* A covering program: minimize the sum of price(c) * x(c), plus a fee for each family with an
 * x(c) above 0, such that each row's sum of entry(r, c) * x(c) reaches its need. No number is
 * negative. */
#ifndef CIRCG_PARTITION_COVER_PROGRAM_H
#define CIRCG_PARTITION_COVER_PROGRAM_H

#include "core/options.h"

struct program {
    size_t rows;
    size_t columns;
    const uint32_t *entries; /* Row by row. Each row has one above 0. */
    const uint32_t *needs;
    const int64_t *prices;
    const uint32_t *families; /* For each column, the first of its family. */
    int64_t fee;
};

/* The program without whole numbers and fees, between bounds: a dense tableau for the dual simplex
 * method. The caller fills the first three arrays, which are by column. */
struct relaxation {
    const struct program *program;
    const struct search *search;
    double *costs;
    uint32_t *lower;
    uint32_t *upper;
    double *values; /* The solution. */
    uint64_t work;  /* Cells of the tableau that were computed so far. */

    double *cells;
    uint32_t *basic;    /* The variable of each row; those from `columns` on are surpluses. */
    uint32_t *nonbasic; /* That of each column. */
    bool *flipped;      /* Whether a variable is counted down from its upper bound. */
};

enum relaxed { RELAXED_SOLVED, RELAXED_INFEASIBLE, RELAXED_GAVE_UP };

/* A failure shows in the arena. */
struct relaxation circg_i_relaxation_new(struct arena *arena, const struct program *program,
                                         const struct search *search);
enum relaxed circg_i_relax(struct relaxation *relaxation);

/* Solves the program in whole numbers, by branch and bound. `counts` holds the least of each column
 * and receives the best solution. *work counts against the effort's budget, over several calls.
 * *proven is cleared if the search ended early. */
circg_status circg_i_solve_covering(circg_context *ctx, const struct program *program,
                                    const struct search *search, uint64_t *work, uint32_t *counts,
                                    bool *proven);

double circg_i_program_total(const struct program *program, const uint32_t *counts);
bool circg_i_meets_rows(const struct program *program, const uint32_t *counts);

#endif
