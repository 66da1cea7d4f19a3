/* Solving an integer program with CBC. It is loaded when first needed and not linked, because it
 * brings C++, Fortran and LAPACK with it, which a host that never asks for it should not carry. */
#include "partition/program.h"

#ifdef CIRCG_CBC_LIBRARY

#include "core/number.h"

#include <Cbc_C_Interface.h>
#include <dlfcn.h>
#include <float.h>
#include <math.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define CBC_FUNCTIONS(EACH)                                                                        \
    EACH(Cbc_newModel)                                                                             \
    EACH(Cbc_deleteModel)                                                                          \
    EACH(Cbc_loadProblem)                                                                          \
    EACH(Cbc_setInteger)                                                                           \
    EACH(Cbc_setParameter)                                                                         \
    EACH(Cbc_setLogLevel)                                                                          \
    EACH(Cbc_addCutCallback)                                                                       \
    EACH(OsiCuts_addRowCut)                                                                        \
    EACH(Cbc_solve)                                                                                \
    EACH(Cbc_bestSolution)                                                                         \
    EACH(Cbc_getBestPossibleObjValue)                                                              \
    EACH(Cbc_isProvenOptimal)                                                                      \
    EACH(Cbc_isProvenInfeasible)

/* NOLINTNEXTLINE(bugprone-macro-parentheses): `name` is being declared. */
#define DECLARE(name) __typeof__(name) *name;
#define LOOK_UP(name) found = found && look_up(cbc->library, #name, (void *)&cbc->name);

struct cbc {
    void *library;
    CBC_FUNCTIONS(DECLARE)
    circg_context *ctx;
    const struct search *search;
    uint64_t nodes;
    uint64_t most_nodes;
    bool cut_short;
};

/* A program by columns, as CBC takes it. */
struct matrix {
    CoinBigIndex *starts;
    int *rows;
    double *factors;
    double *column_most;
    double *costs;
    double *row_least;
    double *row_most;
};

/* CBC keeps the state of its parameter parser in globals, so solves have to take turns. This is
 * the process that is solving, or 0. A mutex would be deaf to cancel, and stay locked in a fork. */
static atomic_long solving_process;

static bool take_turn(circg_context *ctx, const struct search *search)
{
    const long own = getpid();
    while (atomic_exchange(&solving_process, own) == own) {
        circg_i_progress(ctx, "waiting for CBC", 0, 1);
        if (circg_i_search_stop(search) != CIRCG_STOP_DONE)
            return false;
        nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    }
    return true;
}

static bool look_up(void *library, const char *name, void *function)
{
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static circg_status load(circg_context *ctx, struct cbc *cbc)
{
    cbc->library = dlopen(CIRCG_CBC_LIBRARY, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    bool found = cbc->library != NULL;
    CBC_FUNCTIONS(LOOK_UP)
    if (found)
        return CIRCG_OK;
    circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                 "the method 'ilp' needs CBC, which could not be loaded (%s); use the method "
                 "'exact', or write the model as an LP file",
                 dlerror());
    if (cbc->library)
        dlclose(cbc->library);
    return CIRCG_ERR_UNSUPPORTED;
}

circg_status circg_i_require_cbc(circg_context *ctx)
{
    struct cbc cbc = {0};
    TRY(load(ctx, &cbc));
    dlclose(cbc.library);
    return CIRCG_OK;
}

static bool transpose(const struct program *program, struct matrix *out)
{
    struct arena *arena = program->arena;
    size_t columns = program->columns.count;
    out->starts = ARRAY(arena, CoinBigIndex, columns + 1);
    out->rows = ARRAY(arena, int, program->terms.count);
    out->factors = ARRAY(arena, double, program->terms.count);
    out->column_most = ARRAY(arena, double, columns);
    out->costs = ARRAY(arena, double, columns);
    out->row_least = ARRAY(arena, double, program->rows.count);
    out->row_most = ARRAY(arena, double, program->rows.count);
    if (arena->failure)
        return false;
    for (size_t i = 0; i < program->terms.count; i++)
        out->starts[program->terms.at[i].column]++;
    for (size_t column = 0; column < columns; column++) {
        out->starts[column + 1] += out->starts[column];
        out->column_most[column] = (double)program->columns.at[column].most;
        out->costs[column] = (double)program->columns.at[column].cost;
    }
    for (size_t index = program->rows.count; index-- > 0;) {
        const struct row *row = &program->rows.at[index];
        out->row_least[index] = row->sense == AT_MOST ? -DBL_MAX : (double)row->bound;
        out->row_most[index] = row->sense == AT_LEAST ? DBL_MAX : (double)row->bound;
        for (size_t i = row->first_term; i < circg_i_row_end(program, index); i++) {
            CoinBigIndex place = --out->starts[program->terms.at[i].column];
            out->rows[place] = (int)index;
            out->factors[place] = (double)program->terms.at[i].factor;
        }
    }
    return true;
}

/* CBC's C interface has no way to stop it. A cut that nothing satisfies empties its tree. */
static void stop_if_asked(void *solver, void *cuts, void *payload)
{
    (void)solver;
    struct cbc *cbc = payload;
    cbc->nodes += cbc->nodes < cbc->most_nodes;
    circg_i_progress(cbc->ctx, "solving the program", cbc->nodes, cbc->most_nodes);
    if (circg_i_search_stop(cbc->search) == CIRCG_STOP_DONE)
        return;
    cbc->cut_short = true;
    cbc->OsiCuts_addRowCut(cuts, 1, (const int[]){0}, (const double[]){1}, 'L', -1);
}

static void configure(struct cbc *cbc, Cbc_Model *model, int64_t most_nodes)
{
    cbc->Cbc_setLogLevel(model, 0);
    cbc->Cbc_setParameter(model, "log", "0");
    cbc->Cbc_setParameter(model, "slog", "0");
    /* Preprocessing in CBC 2.10 can lose solutions, and hides the columns from the callback. */
    cbc->Cbc_setParameter(model, "preprocess", "off");
    /* While it presolves, CBC takes SIGINT from the host. */
    cbc->Cbc_setParameter(model, "presolve", "off");
    /* After a cancel each open node costs one more linear program. Depth first keeps few open. */
    cbc->Cbc_setParameter(model, "nodeStrategy", "depth");
    cbc->Cbc_setParameter(model, "cuts", "off");
    cbc->Cbc_setParameter(model, "heuristicsOnOff", "off");
    /* Trial branches and the search within a node count as no nodes, and would outrun the budget.
     */
    cbc->Cbc_setParameter(model, "strongBranching", "0");
    cbc->Cbc_setParameter(model, "trustPseudoCosts", "0");
    cbc->Cbc_setParameter(model, "depthMiniBab", "-999");
    cbc->Cbc_setParameter(
        model, "maxNodes",
        circg_i_spell_scaled(most_nodes < INT32_MAX ? most_nodes : INT32_MAX, 0).text);
    if (cbc->search->deadline > 0) {
        int64_t seconds = (int64_t)ceil(fmax(cbc->search->deadline - circg_i_seconds(), 1));
        cbc->Cbc_setParameter(model, "timeMode", "elapsed");
        cbc->Cbc_setParameter(model, "seconds", circg_i_spell_scaled(seconds, 0).text);
    }
    cbc->Cbc_addCutCallback(model, stop_if_asked, "stop", cbc);
}

static void solve(struct cbc *cbc, const struct program *program, const struct matrix *matrix,
                  int64_t most_nodes, struct program_result *out)
{
    Cbc_Model *model = cbc->Cbc_newModel();
    cbc->Cbc_loadProblem(model, (int)program->columns.count, (int)program->rows.count,
                         matrix->starts, matrix->rows, matrix->factors, NULL, matrix->column_most,
                         matrix->costs, matrix->row_least, matrix->row_most);
    for (size_t column = 0; column < program->columns.count; column++)
        if (program->columns.at[column].integer)
            cbc->Cbc_setInteger(model, (int)column);
    configure(cbc, model, most_nodes);
    cbc->Cbc_solve(model);
    const double *values = cbc->Cbc_bestSolution(model);
    if (values)
        out->values =
            circg_i_duplicate(program->arena, values, program->columns.count, sizeof *values);
    if (!cbc->cut_short) {
        out->proven = values ? cbc->Cbc_isProvenOptimal(model) : cbc->Cbc_isProvenInfeasible(model);
        out->lower_bound = cbc->Cbc_getBestPossibleObjValue(model);
    }
    cbc->Cbc_deleteModel(model);
}

circg_status circg_i_solve_program(circg_context *ctx, const struct program *program,
                                   const struct search *search, int64_t most_nodes,
                                   struct program_result *out)
{
    *out = (struct program_result){0};
    struct matrix matrix;
    if (!transpose(program, &matrix))
        return circg_i_arena_status(ctx, program->arena);
    struct cbc cbc = {.ctx = ctx, .search = search, .most_nodes = (uint64_t)most_nodes};
    TRY(load(ctx, &cbc));
    if (take_turn(ctx, search)) {
        solve(&cbc, program, &matrix, most_nodes, out);
        atomic_store(&solving_process, 0);
    }
    dlclose(cbc.library);
    return circg_i_arena_status(ctx, program->arena);
}

#else

circg_status circg_i_require_cbc(circg_context *ctx)
{
    return circg_i_fail(
        ctx, CIRCG_ERR_UNSUPPORTED,
        "the method 'ilp' needs CBC, and this library was built without it (meson's "
        "feature 'cbc'); use the method 'exact', or write the model as an LP file");
}

circg_status circg_i_solve_program(circg_context *ctx, const struct program *program,
                                   const struct search *search, int64_t most_nodes,
                                   struct program_result *out)
{
    (void)program;
    (void)search;
    (void)most_nodes;
    (void)out;
    return circg_i_require_cbc(ctx);
}

#endif
