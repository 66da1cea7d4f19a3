/* Solving a cutting problem: choosing the number of blocks, and judging what the method found. */
#include "partition/methods.h"
#include "partition/program.h"
#include "partition/satellites.h"

#include "core/number.h"

#include <string.h>

/* With more vertices than this, the search for the fewest blocks takes growing steps. */
enum { MOST_VERTICES_FOR_SINGLE_STEPS = 64 };

/* Among hundreds of blocks, it steps by no less than these fractions of their number. That bounds
 * the attempts, each of which costs as much as a whole cutting. */
enum { FINEST_STEP_UP = 32, FINEST_STEP_DOWN = 64 };

struct solver {
    circg_context *ctx;
    struct search search;
    struct reduction reduction;
    uint32_t *start;          /* For each vertex, or NULL. */
    uint32_t *vertex_blocks;  /* Of the last attempt. */
    uint32_t *element_blocks; /* The same for each element. */
    circg_partition *best;
    bool searched; /* Counting alone did not rule out the last attempt. */
    bool proven;   /* It failed, and is known to be infeasible. */
};

static circg_status check_attempt(struct solver *solver, uint32_t block_count,
                                  circg_partition **out)
{
    const circg_cutting *cutting = solver->reduction.cutting;
    for (uint32_t element = 0; element < cutting->circuit->element_count; element++) {
        uint32_t vertex = solver->reduction.vertices[element];
        solver->element_blocks[element] =
            vertex == CIRCG_NONE ? CIRCG_NONE : solver->vertex_blocks[vertex];
    }
    return circg_i_check_blocks(solver->ctx, cutting, block_count, solver->element_blocks, out);
}

static circg_status search_instance(struct solver *solver, const struct instance *instance,
                                    bool explains, circg_partition **out)
{
    circg_context *ctx = solver->ctx;
    uint32_t block_count = instance->goal.block_count;
    struct verdict verdict;
    TRY(circg_i_run_method(ctx, instance, &solver->search, solver->start, solver->vertex_blocks,
                           &verdict));
    solver->proven = verdict.proven;
    if (verdict.score.violation > 0) {
        circg_stop stop = circg_i_search_stop(&solver->search);
        if (stop != CIRCG_STOP_DONE && !verdict.proven)
            return circg_i_fail(ctx, CIRCG_ERR_CANCELED, "%s before any valid partition was found",
                                stop == CIRCG_STOP_CANCELED ? "canceled" : "the time ran out");
        if (explains)
            TRY(circg_i_find_near_miss(ctx, instance, &solver->search, solver->vertex_blocks));
    }
    circg_status status = check_attempt(solver, block_count, out);
    if (status == CIRCG_OK)
        (*out)->lower_bound = verdict.lower_bound;
    if (status != CIRCG_ERR_INFEASIBLE)
        return status;
    return circg_i_fail(ctx, status, "%s with %u block%s; in the nearest miss, %s",
                        verdict.proven ? "infeasible: nothing meets all the constraints"
                                       : "no solution found",
                        block_count, block_count == 1 ? "" : "s", circg_context_error(ctx));
}

/* On success its result replaces the best. `explains` spends time on a better message. */
static circg_status attempt(struct solver *solver, uint32_t block_count, bool explains)
{
    struct arena arena = circg_i_arena_open(solver->ctx);
    struct instance instance;
    circg_partition *found = NULL;
    solver->proven = true;
    circg_status status =
        circg_i_make_instance(solver->ctx, &arena, &solver->reduction, block_count, &instance);
    if (status == CIRCG_OK)
        status = circg_i_find_obstacle(solver->ctx, &arena, &instance);
    solver->searched = status == CIRCG_OK;
    if (status == CIRCG_OK)
        status = search_instance(solver, &instance, explains, &found);
    circg_i_arena_close(&arena);
    if (found) {
        circg_partition_free(solver->best);
        solver->best = found;
    }
    return status;
}

/* A number of blocks below which the upper limits, `pinned` or `apart` rule out everything. */
static circg_status count_needed_blocks(struct solver *solver, uint32_t *out)
{
    const circg_cutting *cutting = solver->reduction.cutting;
    uint32_t vertices = solver->reduction.graph.vertex_count;
    uint32_t needed = 1;
    for (uint32_t element = 0; element < cutting->circuit->element_count; element++)
        if (cutting->pinned[element] != CIRCG_NONE && cutting->pinned[element] >= needed)
            needed = cutting->pinned[element] + 1;
    for (size_t g = 0; g < cutting->apart.count; g++)
        if (cutting->apart.at[g].count > needed)
            needed = (uint32_t)cutting->apart.at[g].count;

    /* The balance changes with the number of blocks, and must not count here. */
    circg_cutting unbalanced = *cutting;
    unbalanced.settings.imbalance = NOT_GIVEN;
    struct arena arena = circg_i_arena_open(solver->ctx);
    struct block_limits limits;
    bool limited = vertices > 0 && circg_i_block_limits(&arena, &unbalanced, vertices, &limits);
    for (uint32_t r = 0; limited && r < cutting->resource_count; r++) {
        uint32_t block = 0;
        for (int64_t rest = circg_i_total_amount(cutting, r); rest > 0 && block < vertices; block++)
            rest -= limits.most[(size_t)block * cutting->resource_count + r];
        needed = block > needed ? block : needed;
    }
    circg_status status = circg_i_arena_status(solver->ctx, &arena);
    circg_i_arena_close(&arena);
    *out = needed;
    return status;
}

/* The state of the search for the fewest blocks. */
struct census {
    uint32_t first;     /* The first number tried. */
    uint32_t failed;    /* The highest that failed below the best. */
    uint32_t ruled_out; /* This and all below it are proved infeasible. */
    uint32_t searched;  /* The first that needed a search to fail, or 0. */
};

/* CIRCG_OK whether or not that many blocks suffice. */
static circg_status probe(struct solver *solver, struct census *census, uint32_t block_count)
{
    circg_status status = attempt(solver, block_count, false);
    if (status != CIRCG_ERR_INFEASIBLE)
        return status;
    census->failed = block_count;
    if (solver->proven && census->ruled_out + 1 == block_count)
        census->ruled_out = block_count;
    if (solver->searched && census->searched == 0)
        census->searched = block_count;
    return circg_i_cancel_status(solver->ctx);
}

/* More blocks do not always make it easier, so the steps upward start small. */
static circg_status climb_and_halve(struct solver *solver, struct census *census)
{
    uint32_t vertices = solver->reduction.graph.vertex_count;
    while (!solver->best && census->failed < vertices) {
        uint32_t step = 1;
        if (vertices > MOST_VERTICES_FOR_SINGLE_STEPS)
            step += (census->failed + 1 - census->first) / 3 +
                    (census->failed < census->first ? 0 : census->first / FINEST_STEP_UP);
        TRY(probe(solver, census,
                  step < vertices - census->failed ? census->failed + step : vertices));
    }
    while (solver->best &&
           census->failed + 1 + census->failed / FINEST_STEP_DOWN < solver->best->block_count)
        TRY(probe(solver, census, (census->failed + solver->best->block_count) / 2));
    return CIRCG_OK;
}

/* The probes take little effort. The number that they settle on, and those just below it, get all.
 */
static circg_status try_harder(struct solver *solver, struct census *census)
{
    circg_partition *probed = solver->best;
    solver->best = NULL;
    circg_status status = attempt(solver, probed->block_count, false);
    if (!solver->best || solver->best->cost > probed->cost) {
        circg_partition_free(solver->best);
        solver->best = probed;
    } else {
        circg_partition_free(probed);
    }
    while (status == CIRCG_OK && solver->best->block_count > census->ruled_out + 1) {
        uint32_t fewer =
            solver->best->block_count - 1 - solver->best->block_count / FINEST_STEP_DOWN;
        status = attempt(solver, fewer > census->ruled_out ? fewer : census->ruled_out + 1, false);
    }
    return status == CIRCG_ERR_INFEASIBLE ? CIRCG_OK : status;
}

static circg_status find_fewest_blocks(struct solver *solver)
{
    struct census census = {0};
    TRY(count_needed_blocks(solver, &census.first));
    census.failed = census.ruled_out = census.first - 1;
    enum effort effort = solver->search.effort;
    bool probes_fast = solver->reduction.cutting->settings.method == METHOD_MULTILEVEL;
    solver->search.effort = probes_fast ? EFFORT_FAST : effort;
    circg_status status = climb_and_halve(solver, &census);
    solver->search.effort = effort;
    if (status == CIRCG_OK && !solver->best) {
        status = attempt(solver, census.searched > 0 ? census.searched : census.first, true);
        if (status == CIRCG_ERR_INFEASIBLE)
            return circg_i_fail(
                solver->ctx, status, "%s for any number of blocks. The first try: %s",
                census.ruled_out >= solver->reduction.graph.vertex_count ? "infeasible"
                                                                         : "no solution found",
                circg_context_error(solver->ctx));
    } else if (status == CIRCG_OK && probes_fast && effort != EFFORT_FAST) {
        status = try_harder(solver, &census);
    }
    if (solver->best)
        solver->best->least_blocks = census.ruled_out + 1;
    return status == CIRCG_ERR_CANCELED && solver->best ? CIRCG_OK : status;
}

static circg_status reduce_and_search(struct solver *solver, struct arena *arena,
                                      const circg_cutting *cutting, bool explains)
{
    circg_context *ctx = solver->ctx;
    TRY(circg_i_reduce(ctx, arena, cutting, &solver->reduction));
    uint32_t vertices = solver->reduction.graph.vertex_count;
    solver->vertex_blocks = ARRAY(arena, uint32_t, vertices);
    solver->element_blocks = ARRAY(arena, uint32_t, cutting->circuit->element_count);
    solver->start = cutting->start ? ARRAY(arena, uint32_t, vertices) : NULL;
    TRY(circg_i_arena_status(ctx, arena));
    for (uint32_t vertex = 0; solver->start && vertex < vertices; vertex++)
        solver->start[vertex] = cutting->start[solver->reduction.leaders[vertex]];
    if (cutting->settings.blocks == 0)
        return find_fewest_blocks(solver);
    return attempt(solver, (uint32_t)cutting->settings.blocks, explains);
}

/* `out` may be NULL, to learn only whether there is a partition. */
static circg_status solve(circg_context *ctx, const circg_cutting *cutting, struct search search,
                          circg_partition **out)
{
    struct arena arena = circg_i_arena_open(ctx);
    struct solver solver = {.ctx = ctx, .search = search};
    circg_status status = reduce_and_search(&solver, &arena, cutting, out != NULL);
    circg_i_arena_close(&arena);
    if (status == CIRCG_OK && out)
        *out = solver.best;
    else
        circg_partition_free(solver.best);
    return status;
}

/* The user did not ask for the default balance, and may not know of it. So after a failure, quick
 * searches tell whether a looser one would do. */
static circg_status blame_default_balance(circg_context *ctx, circg_cutting cutting,
                                          struct search search)
{
    char failure[MESSAGE_SIZE];
    memcpy(failure, ctx->error, sizeof failure);
    search.effort = EFFORT_FAST;
    cutting.settings.method = METHOD_MULTILEVEL;
    double enough = 0;
    circg_status status = CIRCG_OK;
    const double imbalances[] = {(double)cutting.settings.blocks - 1, 1, 0.5, 0.2, 0.1};
    for (size_t i = 0; i < COUNT_OF(imbalances) && status == CIRCG_OK; i++) {
        cutting.settings.imbalance = imbalances[i];
        status = solve(ctx, &cutting, search, NULL);
        enough = status == CIRCG_OK ? imbalances[i] : enough;
    }
    if (status == CIRCG_ERR_NOMEM || status == CIRCG_ERR_LIMIT)
        return status;
    if (enough == 0)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE, "%s", failure);
    return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                        "%s. The cause is the default balance, an imbalance of %s: there is a "
                        "partition with an imbalance of %s (--imbalance)",
                        failure, circg_i_spell_real(DEFAULT_IMBALANCE, 9).text,
                        circg_i_spell_real(enough, 9).text);
}

static circg_status solve_with_defaults(circg_context *ctx, struct arena *arena,
                                        const circg_cutting *cutting, circg_partition **out)
{
    struct cutting_settings settings;
    struct search search;
    TRY(circg_i_read_cutting_options(ctx, cutting->options, &settings, &search));
    if (settings.method == METHOD_ILP)
        TRY(circg_i_require_cbc(ctx));
    circg_cutting view;
    circg_i_bundle_satellites(arena, cutting, &view);
    TRY(circg_i_arena_status(ctx, arena));
    circg_status status = solve(ctx, &view, search, out);
    if (status == CIRCG_ERR_INFEASIBLE && cutting->satellites.count > 0) {
        view.pulls_satellites = true;
        status = solve(ctx, &view, search, out);
        /* A bound on the cost with the pulls is none on the objective. */
        if (status == CIRCG_OK)
            (*out)->lower_bound = 0;
    }
    if (status == CIRCG_ERR_INFEASIBLE && settings.blocks > 1 &&
        circg_i_has_default_balance(cutting))
        return blame_default_balance(ctx, view, search);
    TRY(status);
    (*out)->stop = circg_i_search_stop(&search);
    circg_i_warn_of_parted_satellites(ctx, cutting, (*out)->blocks);
    return CIRCG_OK;
}

circg_status circg_cutting_solve(circg_context *ctx, const circg_cutting *cutting,
                                 circg_partition **out)
{
    REQUIRE(ctx, cutting && out);
    struct arena arena = circg_i_arena_open(ctx);
    circg_partition *found = NULL;
    circg_status status = solve_with_defaults(ctx, &arena, cutting, &found);
    circg_i_arena_close(&arena);
    return circg_i_finish_partition(ctx, cutting, found, status, out);
}
