#include "partition/methods.h"

#include "partition/ilp.h"
#include "partition/search/multilevel.h"

#include <math.h>

/* Visits to nets by branch and bound. */
#define WORK_OF_A_BUDGET 1e9
#define WORK_OF_A_RESCUE 1e7

/* The same by annealing, at the least effort. */
#define WORK_OF_AN_ANNEALING 3e6

enum { PATIENCE = 200, PARTNERS = 8 };

struct run {
    struct task task;
    const struct hypergraph *graph;
    const struct goal *goal;
    enum method method;
    uint32_t *blocks;
    uint32_t *trial;
    struct verdict verdict;
};

static void keep_if_better(struct run *run, struct score score)
{
    if (!circg_i_scores_better(score, run->verdict.score))
        return;
    run->verdict.score = score;
    memcpy(run->blocks, run->trial, run->graph->vertex_count * sizeof *run->blocks);
}

static struct score score_trial(struct run *run)
{
    struct arena arena = circg_i_task_arena(&run->task);
    struct split split;
    struct score score = {INFINITY, 0};
    if (circg_i_split_open(&arena, run->graph, run->goal, run->trial, &split))
        score = circg_i_split_score(&split);
    circg_i_task_release(&run->task, &arena);
    return score;
}

static void try_start(struct run *run, const uint32_t *start)
{
    for (uint32_t vertex = 0; vertex < run->graph->vertex_count; vertex++) {
        uint32_t fixed = circg_i_fixed_block(run->graph, vertex);
        run->trial[vertex] = fixed != CIRCG_NONE ? fixed : start[vertex];
    }
    keep_if_better(run, score_trial(run));
}

static void try_sequential(struct run *run, bool then_iterative)
{
    struct score score = circg_i_sequential(&run->task, run->graph, run->goal, run->trial);
    keep_if_better(run, score);
    if (then_iterative && isfinite(score.violation))
        keep_if_better(run, circg_i_iterative(&run->task, run->graph, run->goal, run->trial));
}

static void run_heuristic(struct run *run, const uint32_t *start)
{
    struct task *task = &run->task;
    if (start)
        try_start(run, start);
    else
        circg_i_deal_in_order(run->graph, run->goal, run->trial);
    if (run->goal->block_count == 1) {
        keep_if_better(run, score_trial(run));
        run->verdict.proven = true;
    } else if (run->method == METHOD_SEQUENTIAL || run->method == METHOD_MIXED) {
        try_sequential(run, run->method == METHOD_MIXED);
    } else if (run->method == METHOD_ITERATIVE) {
        keep_if_better(run, circg_i_iterative(task, run->graph, run->goal, run->trial));
    } else {
        enum effort effort = run->method == METHOD_MULTILEVEL ? task->search->effort : EFFORT_FAST;
        keep_if_better(run, circg_i_multilevel(task, run->graph, run->goal, effort, run->trial));
    }
}

static bool needs_rescue(const struct run *run)
{
    return run->verdict.score.violation > 0 && !run->verdict.proven && !run->task.failure &&
           !circg_i_canceled(run->task.search->ctx);
}

static void try_annealing(struct run *run)
{
    static const double efforts[] = {
        [EFFORT_FAST] = 1, [EFFORT_NORMAL] = 6, [EFFORT_THOROUGH] = 40};
    double pins = run->graph->pins.starts[run->graph->net_count] + run->graph->vertex_count;
    double budget = efforts[run->task.search->effort] * fmin(pins * pins * 4, WORK_OF_AN_ANNEALING);
    struct arena arena = circg_i_task_arena(&run->task);
    struct split split;
    memcpy(run->trial, run->blocks, run->graph->vertex_count * sizeof *run->blocks);
    if (circg_i_split_open(&arena, run->graph, run->goal, run->trial, &split)) {
        circg_i_split_anneal(&run->task, &split, (uint64_t)budget);
        circg_i_split_improve(&run->task, &split, PATIENCE);
        circg_i_split_refine_pairs(&run->task, &split, PARTNERS,
                                   (struct refinement){.patience = PATIENCE});
        keep_if_better(run, circg_i_split_score(&split));
    }
    circg_i_task_release(&run->task, &arena);
}

/* Where the constraints are tight, a heuristic may miss the few valid assignments. */
static void rescue(struct run *run)
{
    enum { MOST_VERTICES_FOR_EXCHANGES = 20000 };
    if (needs_rescue(run) && run->method != METHOD_SEQUENTIAL && run->method != METHOD_MIXED)
        try_sequential(run, run->graph->vertex_count <= MOST_VERTICES_FOR_EXCHANGES);
    if (needs_rescue(run) && isfinite(run->verdict.score.violation))
        try_annealing(run);
    if (needs_rescue(run) && run->method != METHOD_EXACT && run->method != METHOD_ILP)
        run->verdict = circg_i_branch_and_bound(&run->task, run->graph, run->goal,
                                                run->verdict.score, (uint64_t)WORK_OF_A_RESCUE,
                                                run->method == METHOD_SEQUENTIAL, run->blocks);
    if (needs_rescue(run) && circg_i_task_stopped(&run->task)) {
        /* One quick pass after the time is up is better than nothing to show. */
        const struct search *search = run->task.search;
        struct search overtime = *search;
        overtime.deadline = circg_i_seconds() + 0.1 + 1e-5 * run->graph->vertex_count;
        run->task.search = &overtime;
        try_sequential(run, false);
        run->task.search = search;
    }
}

static struct run open_run(circg_context *ctx, struct arena *arena, const struct instance *instance,
                           const struct search *search, uint32_t *blocks)
{
    struct run run = {
        .task = {.search = search, .random = circg_i_random_stream(search->seed, 0), .host = ctx},
        .graph = &instance->reduction->graph,
        .goal = &instance->goal,
        .method = (enum method)instance->reduction->cutting->settings.method,
        .verdict.score.violation = INFINITY,
    };
    run.task.total = 1;
    run.blocks = blocks;
    run.trial = ARRAY(arena, uint32_t, run.graph->vertex_count);
    return run;
}

static circg_status close_run(circg_context *ctx, struct arena *arena, struct run *run)
{
    circg_i_task_release(&run->task, arena);
    const struct arena failed = {.heap = ctx->arena.heap, .failure = run->task.failure};
    return circg_i_arena_status(ctx, &failed);
}

circg_status circg_i_run_method(circg_context *ctx, const struct instance *instance,
                                const struct search *search, const uint32_t *start,
                                uint32_t *blocks, struct verdict *verdict)
{
    static const double shares[] = {
        [EFFORT_FAST] = 0.1, [EFFORT_NORMAL] = 1, [EFFORT_THOROUGH] = 10};
    double budget = instance->reduction->cutting->settings.budget * shares[search->effort];
    struct arena arena = circg_i_arena_open(ctx);
    struct run run = open_run(ctx, &arena, instance, search, blocks);
    circg_status status = CIRCG_OK;
    if (run.trial) {
        run_heuristic(&run, start);
        rescue(&run);
        bool goes_on = !run.verdict.proven && !circg_i_task_stopped(&run.task);
        if (goes_on && run.method == METHOD_EXACT)
            run.verdict =
                circg_i_branch_and_bound(&run.task, run.graph, run.goal, run.verdict.score,
                                         (uint64_t)(budget * WORK_OF_A_BUDGET), false, blocks);
        if (goes_on && run.method == METHOD_ILP)
            status =
                circg_i_cut_by_program(ctx, &arena, instance, search, budget, blocks, &run.verdict);
    }
    *verdict = run.verdict;
    TRY(close_run(ctx, &arena, &run));
    return status;
}

/* True if `blocks` now holds what is valid for the relaxed hypergraph. */
static bool solve_relaxed(struct run *run, const struct hypergraph *relaxed, uint32_t *blocks)
{
    run->graph = relaxed;
    run->verdict = (struct verdict){.score.violation = INFINITY};
    run_heuristic(run, NULL);
    rescue(run);
    if (run->verdict.score.violation > 0)
        return false;
    memcpy(blocks, run->blocks, relaxed->vertex_count * sizeof *blocks);
    return true;
}

circg_status circg_i_find_near_miss(circg_context *ctx, const struct instance *instance,
                                    const struct search *search, uint32_t *blocks)
{
    struct hypergraph relaxed = instance->reduction->graph;
    struct search quick = *search;
    quick.effort = EFFORT_FAST;
    struct arena arena = circg_i_arena_open(ctx);
    struct run run =
        open_run(ctx, &arena, instance, &quick, ARRAY(&arena, uint32_t, relaxed.vertex_count));
    run.method = METHOD_MULTILEVEL;
    bool done = arena.failure != CIRCG_OK;
    if (!done && relaxed.wires) {
        relaxed.wires = NULL;
        done = solve_relaxed(&run, &relaxed, blocks);
    }
    if (!done && relaxed.rivals.starts) {
        relaxed.rivals = (struct buckets){0};
        solve_relaxed(&run, &relaxed, blocks);
    }
    return close_run(ctx, &arena, &run);
}
