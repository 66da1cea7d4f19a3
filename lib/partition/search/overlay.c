/* Halving a large circuit by many cheap runs and their overlay, after K-SpecPart (Bustany and
 * others). What no run cuts is merged. That leaves a hypergraph so small that it can be searched
 * with care, and that holds every run's cut and every mixture of their pieces. */
#include "partition/search/multilevel.h"

#include "core/disjoint_sets.h"

#include <math.h>

enum { HIERARCHIES = 2, RUNS_A_HIERARCHY = 7, RUNS = HIERARCHIES * RUNS_A_HIERARCHY };

/* Each of the best runs starts a search of the overlay, with some new splits and then cycles. */
enum { FINALISTS = 2, NEW_SPLITS = 2, CYCLES = 2 };

static const struct refinement on_the_overlay = {
    .patience = 50, .flow_reach = 0.5, .hurries = true};

struct overlay {
    const struct hypergraph *graph;
    const struct goal *goal;
    struct member runs[RUNS];
    uint32_t *image;
    struct hypergraph merged;
};

static void make_runs(struct task *task, void *job, size_t index, unsigned worker)
{
    (void)worker;
    struct overlay *overlay = job;
    const struct plan plan = {
        .coarsest = 80,
        .shrink = 2.5,
        .community_size = overlay->graph->vertex_count,
        .favors_light = true,
        .skims = true,
        .tries = 3,
        .branches = 1,
        .branch_divisor = 50,
        .refinement = {.patience = 100, .hurries = true},
    };
    circg_i_multilevel_runs(task, overlay->graph, overlay->goal, &plan,
                            overlay->runs + index * RUNS_A_HIERARCHY, RUNS_A_HIERARCHY);
}

/* Joins the pins of each net that no run cuts. `sides` has a bit for each run. */
static void join_uncut_nets(const struct hypergraph *graph, const uint32_t *sides, uint32_t *sets)
{
    for (uint32_t net = 0; net < graph->net_count; net++) {
        uint32_t first = circg_i_bucket(&graph->pins, net)[0];
        uint32_t cut_by = 0;
        FOR_BUCKET (pin, graph->pins, net)
            cut_by |= sides[pin] ^ sides[first];
        if (cut_by == 0)
            FOR_BUCKET (pin, graph->pins, net)
                if (sets[pin] != sets[first])
                    circg_i_join_sets(sets, first, pin);
    }
}

static bool merge_uncut(struct arena *arena, struct overlay *overlay)
{
    uint32_t vertices = overlay->graph->vertex_count;
    uint32_t *sides = ARRAY(arena, uint32_t, vertices);
    uint32_t *sets = circg_i_sequence(arena, vertices);
    uint32_t *image = overlay->image = ARRAY(arena, uint32_t, vertices);
    if (arena->failure)
        return false;
    for (uint32_t run = 0; run < RUNS && isfinite(overlay->runs[run].score.violation); run++)
        for (uint32_t vertex = 0; vertex < vertices; vertex++)
            sides[vertex] |= overlay->runs[run].blocks[vertex] << run;
    join_uncut_nets(overlay->graph, sides, sets);
    struct derivation how = {.image = image};
    for (uint32_t vertex = 0; vertex < vertices; vertex++)
        image[vertex] = sets[vertex] == vertex ? how.image_count++ : image[sets[vertex]];
    return circg_i_derive_hypergraph(arena, overlay->graph, &how, &overlay->merged);
}

/* Improves `best`, an assignment of the overlay. `trial` has room for another. */
static void search_overlay(struct task *task, const struct overlay *overlay, uint32_t *best,
                           uint32_t *trial)
{
    const struct hypergraph *graph = &overlay->merged;
    const struct goal *goal = overlay->goal;
    struct plan plan = {
        .coarsest = 30,
        .shrink = 2.5,
        .favors_light = true,
        .skims = true,
        .branches = 1,
        .branch_divisor = 1,
        .refinement = {.patience = on_the_overlay.patience, .hurries = true},
    };
    struct score least = circg_i_refine_bisection(task, graph, goal, on_the_overlay, best);
    for (int round = 0; round < NEW_SPLITS + CYCLES && !circg_i_task_stopped(task); round++) {
        memcpy(trial, best, graph->vertex_count * sizeof *trial);
        plan.tries = round < NEW_SPLITS ? 2 : 0;
        struct score score =
            round < NEW_SPLITS ? circg_i_multilevel_run(task, graph, goal, &plan, NULL, trial)
                               : circg_i_multilevel_cycle(task, graph, goal, &plan, NULL, 0, trial);
        /* Flows gain a few percent at most. */
        if (isfinite(score.violation) && score.cost - score.cost / 10 <= least.cost)
            score = circg_i_refine_bisection(task, graph, goal, on_the_overlay, trial);
        if (!circg_i_scores_better(least, score)) {
            least = score;
            memcpy(best, trial, graph->vertex_count * sizeof *best);
        }
    }
}

static void improve_finalist(struct task *task, void *job, size_t index, unsigned worker)
{
    (void)worker;
    struct overlay *overlay = job;
    struct member *finalist = &overlay->runs[index];
    uint32_t vertices = overlay->graph->vertex_count;
    struct arena arena = circg_i_task_arena(task);
    uint32_t *best = ARRAY(&arena, uint32_t, overlay->merged.vertex_count);
    uint32_t *trial = ARRAY(&arena, uint32_t, overlay->merged.vertex_count);
    if (!arena.failure && isfinite(finalist->score.violation)) {
        for (uint32_t vertex = 0; vertex < vertices; vertex++)
            best[overlay->image[vertex]] = finalist->blocks[vertex];
        search_overlay(task, overlay, best, trial);
        for (uint32_t vertex = 0; vertex < vertices; vertex++)
            finalist->blocks[vertex] = best[overlay->image[vertex]];
        const struct refinement refinement = {.patience = 100, .flow_reach = 0.25};
        finalist->score = circg_i_refine_bisection(task, overlay->graph, overlay->goal, refinement,
                                                   finalist->blocks);
    }
    circg_i_task_release(task, &arena);
}

struct score circg_i_bisect_by_overlay(struct task *task, const struct hypergraph *graph,
                                       const struct goal *goal, uint32_t *blocks)
{
    struct arena arena = circg_i_task_arena(task);
    struct overlay overlay = {.graph = graph, .goal = goal};
    for (uint32_t run = 0; run < RUNS; run++)
        overlay.runs[run] =
            (struct member){ARRAY(&arena, uint32_t, graph->vertex_count), {INFINITY, 0}};
    if (!arena.failure) {
        circg_i_run_subtasks(task, HIERARCHIES, make_runs, &overlay);
        circg_i_rank_members(overlay.runs, RUNS);
        if (!circg_i_task_stopped(task) && merge_uncut(&arena, &overlay))
            circg_i_run_subtasks(task, FINALISTS, improve_finalist, &overlay);
        circg_i_rank_members(overlay.runs, FINALISTS);
        memcpy(blocks, overlay.runs[0].blocks, graph->vertex_count * sizeof *blocks);
    }
    return circg_i_task_release(task, &arena) ? overlay.runs[0].score : (struct score){INFINITY, 0};
}
