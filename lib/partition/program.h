/* An integer program with whole coefficients, to be minimized. Adding to it after its arena has
 * failed is harmless, so a builder checks only once. */
#ifndef CIRCG_PARTITION_PROGRAM_H
#define CIRCG_PARTITION_PROGRAM_H

#include "core/buffer.h"
#include "core/options.h"

/* Written as WORD_FIRST_SECOND, without the numbers that are CIRCG_NONE. No user's text is in a
 * name, so none can break the file. */
struct program_name {
    const char *word;
    uint32_t first;
    uint32_t second;
};

struct column {
    struct program_name name;
    int64_t cost;
    int64_t most; /* The least is 0. */
    bool integer;
};

enum sense { AT_MOST, AT_LEAST, EXACTLY };

struct row {
    struct program_name name;
    enum sense sense;
    int64_t bound;
    size_t first_term;
};

struct term {
    uint32_t column;
    int64_t factor;
};

/* Set `arena`, and zero the rest. */
struct program {
    struct arena *arena;
    VECTOR(struct column) columns;
    VECTOR(struct row) rows;
    VECTOR(struct term) terms;
};

static inline uint32_t circg_i_add_column(struct program *program, struct column column)
{
    PUSH(program->arena, program->columns, column);
    return (uint32_t)program->columns.count - 1;
}

static inline void circg_i_add_row(struct program *program, struct program_name name,
                                   enum sense sense, int64_t bound)
{
    PUSH(program->arena, program->rows, (struct row){name, sense, bound, program->terms.count});
}

/* To the last row, which must not have the column yet. */
static inline void circg_i_add_term(struct program *program, uint32_t column, int64_t factor)
{
    if (factor != 0)
        PUSH(program->arena, program->terms, (struct term){column, factor});
}

static inline size_t circg_i_row_end(const struct program *program, size_t row)
{
    return row + 1 < program->rows.count ? program->rows.at[row + 1].first_term
                                         : program->terms.count;
}

/* In CPLEX's LP format. The program must have a column. */
void circg_i_write_program(const struct program *program, circg_buffer *out);

struct program_result {
    double *values; /* In the program's arena; NULL if no solution was found. */
    double lower_bound;
    bool proven; /* The solution is optimal, or there is none. */
};

/* CIRCG_ERR_UNSUPPORTED if the library was built without CBC, or cannot load it. */
circg_status circg_i_require_cbc(circg_context *ctx);

/* Solves with CBC, in at most `most_nodes` nodes of its search tree. */
circg_status circg_i_solve_program(circg_context *ctx, const struct program *program,
                                   const struct search *search, int64_t most_nodes,
                                   struct program_result *out);

#endif
