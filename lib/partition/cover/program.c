/* Branch and bound for a covering program, depth first. */
#include "partition/cover/program.h"

#include <math.h>
#include <string.h>

static const double nearly_whole = 1e-6;

/* Cells of the tableau to compute for one program, by effort. */
static const uint64_t budgets[] = {100000000, 2000000000, 40000000000};

/* One column is split into "above `split`", which is tried first, and "up to `split`". */
struct branch {
    size_t column;
    uint32_t split;
    uint32_t lower; /* The bounds before the split. */
    uint32_t upper;
    bool is_second;
};

struct solver {
    const struct program *program;
    struct relaxation relaxation;
    const uint32_t *least;
    uint32_t *trial;
    int64_t *surpluses; /* Of each row, in the trial. */
    uint32_t *best;
    double best_total;
    double step; /* Every total is a multiple of this. */
    bool proven;
    double *family_room; /* The most that each can have in all; 0 once its fee is certain. */
    VECTOR(struct branch) branches;
};

static uint32_t entry(const struct program *program, size_t row, size_t column)
{
    return program->entries[row * program->columns + column];
}

static int64_t common_divisor(int64_t one, int64_t other)
{
    while (other != 0) {
        int64_t rest = one % other;
        one = other;
        other = rest;
    }
    return one;
}

static int64_t surplus(const struct program *program, size_t row, const uint32_t *counts)
{
    int64_t sum = -(int64_t)program->needs[row];
    for (size_t column = 0; column < program->columns; column++)
        sum += (int64_t)entry(program, row, column) * counts[column];
    return sum;
}

bool circg_i_meets_rows(const struct program *program, const uint32_t *counts)
{
    for (size_t row = 0; row < program->rows; row++)
        if (surplus(program, row, counts) < 0)
            return false;
    return true;
}

/* Whether a column of the same family, below `end`, has a count. NULL counts all. */
static bool has_kin(const struct program *program, size_t column, size_t end,
                    const uint32_t *counts)
{
    for (size_t other = program->families[column]; other < end; other++)
        if (other != column && program->families[other] == program->families[column] &&
            (!counts || counts[other] > 0))
            return true;
    return false;
}

double circg_i_program_total(const struct program *program, const uint32_t *counts)
{
    double total = 0;
    for (size_t column = 0; column < program->columns; column++) {
        total += (double)program->prices[column] * counts[column];
        if (program->fee > 0 && counts[column] > 0 && !has_kin(program, column, column, counts))
            total += (double)program->fee;
    }
    return total;
}

/* Whether `better` offers all that `column` does at no higher price. Of equals, the first stays. */
static bool dominates(const struct program *program, size_t better, size_t column)
{
    if (program->prices[better] > program->prices[column])
        return false;
    bool strictly = program->prices[better] < program->prices[column] || better < column;
    for (size_t row = 0; row < program->rows; row++) {
        if (entry(program, row, better) < entry(program, row, column))
            return false;
        strictly |= entry(program, row, better) > entry(program, row, column);
    }
    return strictly &&
           (program->fee == 0 || program->families[better] == program->families[column] ||
            !has_kin(program, column, program->columns, NULL));
}

/* No optimum needs more of a column than meets all of its rows alone. */
static uint32_t most_needed(const struct solver *solver, size_t column)
{
    const struct program *program = solver->program;
    uint32_t most = solver->least[column];
    for (size_t other = 0; most == 0 && other < program->columns; other++)
        if (dominates(program, other, column))
            return 0;
    for (size_t row = 0; row < program->rows; row++) {
        uint32_t each = entry(program, row, column);
        uint32_t enough = each > 0 ? (program->needs[row] + each - 1) / each : 0;
        most = enough > most ? enough : most;
    }
    return most;
}

/* Takes as many of the column out of the trial as its rows can spare. */
static void trim(struct solver *solver, size_t column)
{
    const struct program *program = solver->program;
    int64_t spare = solver->trial[column] - solver->least[column];
    for (size_t row = 0; row < program->rows && spare > 0; row++) {
        int64_t each = entry(program, row, column);
        if (each * spare > solver->surpluses[row])
            spare = solver->surpluses[row] / each;
    }
    solver->trial[column] -= (uint32_t)spare;
    for (size_t row = 0; row < program->rows && spare > 0; row++)
        solver->surpluses[row] -= spare * entry(program, row, column);
}

/* Checks the trial in whole numbers, trims it, and keeps it if it is the best so far. */
static void consider_trial(struct solver *solver)
{
    const struct program *program = solver->program;
    for (size_t row = 0; row < program->rows; row++) {
        solver->surpluses[row] = surplus(program, row, solver->trial);
        if (solver->surpluses[row] < 0) {
            solver->proven = false; /* Rounding errors spoiled the relaxation. */
            return;
        }
    }
    for (size_t column = 0; column < program->columns; column++)
        trim(solver, column);
    const double total = circg_i_program_total(program, solver->trial);
    if (total < solver->best_total) {
        solver->best_total = total;
        memcpy(solver->best, solver->trial, program->columns * sizeof *solver->best);
    }
}

/* Sets the relaxation's costs, and gives the fees that are certain. The fee of a family that may
 * still be 0 is spread over the most that it can have, which never overstates it. */
static double spread_fees(struct solver *solver)
{
    const struct program *program = solver->program;
    struct relaxation *relaxation = &solver->relaxation;
    memset(solver->family_room, 0, program->columns * sizeof *solver->family_room);
    for (size_t column = 0; column < program->columns; column++)
        solver->family_room[program->families[column]] += relaxation->upper[column];
    double certain = 0;
    for (size_t column = 0; column < program->columns; column++) {
        double *room = &solver->family_room[program->families[column]];
        if (relaxation->lower[column] > 0 && *room > 0) {
            certain += (double)program->fee;
            *room = 0;
        }
    }
    for (size_t column = 0; column < program->columns; column++) {
        const double room = solver->family_room[program->families[column]];
        relaxation->costs[column] =
            (double)program->prices[column] + (room > 0 ? (double)program->fee / room : 0);
    }
    return certain;
}

/* A column whose fee is open comes first; then the one whose fraction has the highest price. */
static bool choose_branch(const struct solver *solver, struct branch *branch)
{
    const struct relaxation *relaxation = &solver->relaxation;
    double highest = 0;
    for (size_t column = 0; column < solver->program->columns; column++) {
        double value = relaxation->values[column];
        double distance = fabs(value - round(value));
        const double room = solver->family_room[solver->program->families[column]];
        bool fee_is_open =
            solver->program->fee > 0 && value > nearly_whole && value < room - nearly_whole;
        double score = fee_is_open ? INFINITY : distance * (relaxation->costs[column] + 1);
        if ((fee_is_open || distance > nearly_whole) && score > highest) {
            highest = score;
            *branch = (struct branch){column, fee_is_open ? 0 : (uint32_t)value,
                                      relaxation->lower[column], relaxation->upper[column], false};
        }
    }
    return highest > 0;
}

/* Whether the present bounds may hold a better solution; if so, how to split them. */
static bool explore(struct solver *solver, struct branch *branch)
{
    struct relaxation *relaxation = &solver->relaxation;
    double bound = spread_fees(solver);
    enum relaxed outcome = circg_i_relax(relaxation);
    solver->proven &= outcome != RELAXED_GAVE_UP;
    if (outcome != RELAXED_SOLVED)
        return false;
    for (size_t column = 0; column < solver->program->columns; column++) {
        bound += relaxation->costs[column] * relaxation->values[column];
        solver->trial[column] = (uint32_t)ceil(relaxation->values[column] - nearly_whole);
    }
    bound = ceil(bound * (1 - 1e-10) / solver->step - nearly_whole) * solver->step;
    if (bound < solver->best_total)
        consider_trial(solver);
    return bound < solver->best_total && choose_branch(solver, branch);
}

/* Goes to the nearest second half that is still to be tried. False if there is none. */
static bool backtrack(struct solver *solver)
{
    for (; solver->branches.count > 0; solver->branches.count--) {
        struct branch *branch = &solver->branches.at[solver->branches.count - 1];
        solver->relaxation.lower[branch->column] = branch->lower;
        solver->relaxation.upper[branch->column] =
            branch->is_second ? branch->upper : branch->split;
        if (!branch->is_second) {
            branch->is_second = true;
            return true;
        }
    }
    return false;
}

static circg_status search_tree(circg_context *ctx, struct arena *arena, struct solver *solver)
{
    struct relaxation *relaxation = &solver->relaxation;
    const uint64_t budget = budgets[relaxation->search->effort];
    for (uint64_t next_look = 0;;) {
        struct branch branch;
        if (explore(solver, &branch)) {
            if (!PUSH(arena, solver->branches, branch))
                return circg_i_arena_status(ctx, arena);
            relaxation->lower[branch.column] = branch.split + 1;
        } else if (!backtrack(solver)) {
            return CIRCG_OK;
        }
        if (relaxation->work < next_look)
            continue;
        next_look = relaxation->work + 1000000;
        circg_i_progress(ctx, "choosing modules", relaxation->work, budget);
        if (relaxation->work > budget ||
            circg_i_search_stop(relaxation->search) != CIRCG_STOP_DONE) {
            solver->proven = false;
            return CIRCG_OK;
        }
    }
}

static circg_status solve(circg_context *ctx, struct arena *arena, const struct program *program,
                          const struct search *search, uint64_t *work, uint32_t *counts,
                          bool *proven)
{
    struct solver solver = {.program = program,
                            .relaxation = circg_i_relaxation_new(arena, program, search),
                            .least =
                                circg_i_duplicate(arena, counts, program->columns, sizeof *counts),
                            .trial = ARRAY(arena, uint32_t, program->columns),
                            .surpluses = ARRAY(arena, int64_t, program->rows),
                            .family_room = ARRAY(arena, double, program->columns),
                            .best = counts,
                            .best_total = INFINITY,
                            .proven = true};
    TRY(circg_i_arena_status(ctx, arena));
    int64_t step = program->fee;
    for (size_t column = 0; column < program->columns; column++) {
        if (circg_i_canceled(ctx))
            return circg_i_progress(ctx, "choosing modules", 0, 1);
        solver.relaxation.lower[column] = solver.least[column];
        solver.relaxation.upper[column] = solver.trial[column] = most_needed(&solver, column);
        if (solver.trial[column] > 0)
            step = common_divisor(step, program->prices[column]);
    }
    solver.step = step > 0 ? (double)step : 1;
    consider_trial(&solver);
    solver.relaxation.work = *work;
    TRY(search_tree(ctx, arena, &solver));
    *work = solver.relaxation.work;
    *proven &= solver.proven;
    return CIRCG_OK;
}

circg_status circg_i_solve_covering(circg_context *ctx, const struct program *program,
                                    const struct search *search, uint64_t *work, uint32_t *counts,
                                    bool *proven)
{
    struct arena arena = circg_i_arena_open(ctx);
    const circg_status status = solve(ctx, &arena, program, search, work, counts, proven);
    circg_i_arena_close(&arena);
    return status;
}
