#include "partition/search/multilevel.h"

#include "partition/search/coarsen.h"
#include "partition/search/split.h"

#include <math.h>

enum { MOST_LEVELS = 64, FINEST_PARTNERS = 2 };

struct level {
    struct arena arena;
    struct hypergraph graph;
    uint32_t *image; /* Of the finer level's vertices. */
    const uint64_t *labels;
    uint32_t *blocks;
};

/* Level 0 is the caller's. */
struct hierarchy {
    struct task *task;
    const struct goal *goal;
    const struct plan *plan;
    struct arena arena; /* For the communities. */
    bool has_communities;
    bool carries_blocks; /* The labels then hold to the end, and the blocks go down with them. */
    struct level levels[MOST_LEVELS];
    uint32_t top;
    bool is_shared; /* Another run will come back through the same levels. */
};

void circg_i_rank_members(struct member *members, uint32_t count)
{
    for (uint32_t i = 1; i < count; i++) {
        struct member member = members[i];
        uint32_t at = i;
        for (; at > 0 && circg_i_scores_better(member.score, members[at - 1].score); at--)
            members[at] = members[at - 1];
        members[at] = member;
    }
}

static struct score refine(struct task *task, const struct hypergraph *graph,
                           const struct goal *goal, const struct plan *plan, uint32_t *blocks)
{
    if (circg_i_is_plain_bisection(graph, goal))
        return circg_i_refine_bisection(task, graph, goal, plan->refinement, blocks);
    struct arena arena = circg_i_task_arena(task);
    struct split split;
    struct score score = {INFINITY, 0};
    if (circg_i_split_open(&arena, graph, goal, blocks, &split)) {
        uint32_t patience = plan->refinement.patience + graph->vertex_count / 100;
        circg_i_split_redraw_crowded(task, &split);
        circg_i_split_improve(task, &split, patience);
        if (plan->partners > 0) {
            circg_i_split_refine_pairs(task, &split, plan->partners, plan->refinement);
            circg_i_split_improve(task, &split, patience);
        }
        score = circg_i_split_score(&split);
    }
    circg_i_task_release(task, &arena);
    return score;
}

static bool contract(const struct hierarchy *hierarchy, const struct level *fine, uint32_t count,
                     struct level *coarse)
{
    const struct derivation how = {.image = coarse->image, .image_count = count};
    uint64_t *labels = fine->labels ? ARRAY(&coarse->arena, uint64_t, count) : NULL;
    coarse->labels = labels;
    coarse->blocks = ARRAY(&coarse->arena, uint32_t, count);
    if (!circg_i_derive_hypergraph(&coarse->arena, &fine->graph, &how, &coarse->graph))
        return false;
    for (uint32_t vertex = 0; labels && vertex < fine->graph.vertex_count; vertex++) {
        labels[coarse->image[vertex]] = fine->labels[vertex];
        if (hierarchy->carries_blocks)
            coarse->blocks[coarse->image[vertex]] = fine->blocks[vertex];
    }
    return true;
}

/* False if the hypergraph would hardly shrink, or the task failed or was stopped. */
static bool add_level(struct hierarchy *hierarchy, struct clustering_rules *rules, uint32_t floor)
{
    const struct level *fine = &hierarchy->levels[hierarchy->top];
    struct level *coarse = &hierarchy->levels[hierarchy->top + 1];
    uint32_t vertices = fine->graph.vertex_count;
    uint32_t shrunk = (uint32_t)(vertices / hierarchy->plan->shrink);
    rules->labels = fine->labels;
    rules->fewest_clusters = shrunk > floor ? shrunk : floor;
    *coarse = (struct level){.arena = circg_i_task_arena(hierarchy->task)};
    coarse->image = circg_i_allocate_unset(&coarse->arena, vertices, sizeof *coarse->image);
    uint32_t count =
        coarse->image ? circg_i_cluster(hierarchy->task, &fine->graph, rules, coarse->image) : 0;
    if (count > 0 && count < vertices - vertices / 20 && contract(hierarchy, fine, count, coarse)) {
        hierarchy->top++;
        return true;
    }
    circg_i_task_release(hierarchy->task, &coarse->arena);
    return false;
}

static uint64_t coarsest_size(const struct goal *goal, const struct plan *plan)
{
    return (uint64_t)plan->coarsest * goal->block_count;
}

static void label_by_communities(struct hierarchy *hierarchy, struct level *level)
{
    uint64_t *labels = ARRAY(&hierarchy->arena, uint64_t, level->graph.vertex_count);
    if (labels &&
        circg_i_find_communities(hierarchy->task, &level->graph, hierarchy->plan->skims, labels))
        level->labels = labels;
    hierarchy->has_communities = true;
}

static void coarsen(struct hierarchy *hierarchy, uint64_t enough)
{
    uint64_t floor = coarsest_size(hierarchy->goal, hierarchy->plan);
    struct clustering_rules rules = {.favors_light = hierarchy->plan->favors_light,
                                     .skims = hierarchy->plan->skims};
    circg_i_total_weights(&hierarchy->levels[0].graph, rules.heaviest);
    for (size_t r = 0; r < MOST_RESOURCES; r++)
        rules.heaviest[r] = rules.heaviest[r] / (int64_t)floor * 3 / 2 + 2;
    while (hierarchy->top + 1 < MOST_LEVELS && !circg_i_task_stopped(hierarchy->task)) {
        struct level *top = &hierarchy->levels[hierarchy->top];
        if (top->graph.vertex_count <= enough || top->graph.vertex_count <= floor)
            return;
        circg_i_task_report(hierarchy->task);
        if (!hierarchy->has_communities &&
            top->graph.vertex_count <= hierarchy->plan->community_size)
            label_by_communities(hierarchy, top);
        if (add_level(hierarchy, &rules, (uint32_t)floor))
            continue;
        if (hierarchy->carries_blocks || !top->labels || top->graph.vertex_count < floor * 2)
            return;
        top->labels = NULL;
    }
}

static struct plan plan_for_level(const struct plan *plan, uint32_t level)
{
    struct plan own = *plan;
    if (level == 0 && plan->finest_reach > 0) {
        own.partners = FINEST_PARTNERS;
        own.refinement.flow_reach = plan->finest_reach;
        own.refinement.hurries = true;
    }
    return own;
}

/* Projecting keeps the score, so a task that is stopped still brings its result home. */
static struct score uncoarsen(struct hierarchy *hierarchy, struct score score)
{
    struct task *task = hierarchy->task;
    for (uint32_t level = hierarchy->top; level > 0; level--) {
        struct level *coarse = &hierarchy->levels[level];
        struct level *fine = &hierarchy->levels[level - 1];
        for (uint32_t vertex = 0; vertex < fine->graph.vertex_count; vertex++)
            fine->blocks[vertex] = coarse->blocks[coarse->image[vertex]];
        if (!hierarchy->is_shared)
            circg_i_task_release(task, &coarse->arena);
        circg_i_task_report(task);
        struct plan plan = plan_for_level(hierarchy->plan, level - 1);
        if (isfinite(score.violation) && !circg_i_task_stopped(task))
            score = refine(task, &fine->graph, hierarchy->goal, &plan, fine->blocks);
    }
    return task->failure ? (struct score){INFINITY, 0} : score;
}

static struct score split_coarsest(struct task *task, const struct level *top,
                                   const struct goal *goal, const struct plan *plan)
{
    if (circg_i_is_plain_bisection(&top->graph, goal))
        return circg_i_initial_bisection(task, &top->graph, goal, plan->tries,
                                         plan->refinement.hurries, top->blocks);
    if (!circg_i_bisect_recursively(task, &top->graph, goal, plan, top->blocks))
        return (struct score){INFINITY, 0};
    return refine(task, &top->graph, goal, plan, top->blocks);
}

/* The small levels cost little and decide much, so they are tried several times over. */
static struct score best_branch(struct task *task, const struct level *top, const struct goal *goal,
                                const struct plan *plan)
{
    struct plan branch = *plan;
    branch.branches = 1;
    branch.community_size = 0;
    branch.refinement.flow_reach = 0;
    branch.partners = 0;
    branch.finest_reach = 0;
    struct arena arena = circg_i_task_arena(task);
    uint32_t *trial = ARRAY(&arena, uint32_t, top->graph.vertex_count);
    struct score best = {INFINITY, 0};
    for (uint32_t i = 0; trial && i < plan->branches; i++) {
        struct score score =
            circg_i_multilevel_run(task, &top->graph, goal, &branch, top->labels, trial);
        if (circg_i_scores_better(score, best)) {
            best = score;
            memcpy(top->blocks, trial, top->graph.vertex_count * sizeof *trial);
        }
    }
    circg_i_task_release(task, &arena);
    return best;
}

struct score circg_i_multilevel_run(struct task *task, const struct hypergraph *graph,
                                    const struct goal *goal, const struct plan *plan,
                                    const uint64_t *communities, uint32_t *blocks)
{
    struct hierarchy hierarchy = {
        .task = task, .goal = goal, .plan = plan, .arena = circg_i_task_arena(task)};
    hierarchy.levels[0] = (struct level){.graph = *graph, .labels = communities};
    hierarchy.levels[0].blocks = blocks;
    uint32_t small = graph->vertex_count / plan->branch_divisor;
    bool branches = plan->branches > 1 && small > coarsest_size(goal, plan);
    coarsen(&hierarchy, branches ? small : 0);
    const struct level *top = &hierarchy.levels[hierarchy.top];
    struct score score = {INFINITY, 0};
    if (!circg_i_task_stopped(task))
        score = (branches ? best_branch : split_coarsest)(task, top, goal, plan);
    score = uncoarsen(&hierarchy, score);
    return circg_i_task_release(task, &hierarchy.arena) ? score : (struct score){INFINITY, 0};
}

void circg_i_multilevel_runs(struct task *task, const struct hypergraph *graph,
                             const struct goal *goal, const struct plan *plan,
                             struct member *members, uint32_t count)
{
    struct hierarchy hierarchy = {
        .task = task, .goal = goal, .plan = plan, .arena = circg_i_task_arena(task)};
    hierarchy.levels[0] = (struct level){.graph = *graph};
    coarsen(&hierarchy, graph->vertex_count / plan->branch_divisor);
    for (uint32_t i = 0; i < count; i++) {
        hierarchy.levels[0].blocks = members[i].blocks;
        hierarchy.is_shared = i + 1 < count;
        struct score score = {INFINITY, 0};
        if (!circg_i_task_stopped(task))
            score = best_branch(task, &hierarchy.levels[hierarchy.top], goal, plan);
        members[i].score = uncoarsen(&hierarchy, score);
    }
    circg_i_task_release(task, &hierarchy.arena);
}

/* Every cut of the mates survives on the top level, so a new split of it may join their pieces in
 * a way that no moves lead to. */
static struct score improve_top(struct task *task, const struct level *top, const struct goal *goal,
                                const struct plan *plan)
{
    struct score score = refine(task, &top->graph, goal, plan, top->blocks);
    struct arena arena = circg_i_task_arena(task);
    struct level fresh = {.graph = top->graph};
    fresh.blocks = ARRAY(&arena, uint32_t, top->graph.vertex_count);
    if (fresh.blocks && plan->tries > 0 && goal->block_count == 2) {
        struct score fresh_score = split_coarsest(task, &fresh, goal, plan);
        if (circg_i_scores_better(fresh_score, score)) {
            score = fresh_score;
            memcpy(top->blocks, fresh.blocks, top->graph.vertex_count * sizeof *top->blocks);
        }
    }
    circg_i_task_release(task, &arena);
    return score;
}

struct score circg_i_multilevel_cycle(struct task *task, const struct hypergraph *graph,
                                      const struct goal *goal, const struct plan *plan,
                                      const uint32_t *const *mates, size_t mate_count,
                                      uint32_t *blocks)
{
    struct arena arena = circg_i_task_arena(task);
    uint64_t *labels = ARRAY(&arena, uint64_t, graph->vertex_count);
    struct score score = {INFINITY, 0};
    if (labels) {
        /* The block is exact in a label. If the hashes of mates collide, only a chance is lost. */
        for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
            uint64_t hash = 0;
            for (size_t i = 0; i < mate_count; i++)
                hash = circg_i_mix(hash + mates[i][vertex] + 1);
            labels[vertex] = hash << 32 | blocks[vertex];
        }
        struct hierarchy hierarchy = {
            .task = task, .goal = goal, .plan = plan, .carries_blocks = true};
        hierarchy.levels[0] = (struct level){.graph = *graph, .labels = labels};
        hierarchy.levels[0].blocks = blocks;
        coarsen(&hierarchy, 0);
        const struct level *top = &hierarchy.levels[hierarchy.top];
        if (!circg_i_task_stopped(task))
            score = improve_top(task, top, goal, plan);
        score = uncoarsen(&hierarchy, score);
        /* Each pair of blocks opens moves for the others, so the finest level is refined twice. */
        if (goal->block_count > 2 && plan->partners > 0 && isfinite(score.violation) &&
            !circg_i_task_stopped(task))
            score = refine(task, graph, goal, plan, blocks);
    }
    circg_i_task_release(task, &arena);
    return score;
}
