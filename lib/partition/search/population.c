/* The multilevel method as a whole. Independent runs found a population; then each generation
 * makes children by V-cycles and recombination. Every run and child is a task with a random stream
 * of its own, and they are judged in a fixed order, so threads change nothing but the time. */
#include "partition/search/multilevel.h"

#include "core/threads.h"
#include "partition/search/coarsen.h"

#include <math.h>

enum { MOST_MATES = 8 };

struct schedule {
    uint32_t founders;
    uint32_t generations;
    uint32_t litter; /* Children in a generation. */
    struct plan founding;
    struct plan breeding;
};

struct member {
    uint32_t *blocks;
    struct score score;
    circg_status failure;
};

struct population {
    struct task *task;
    const struct hypergraph *graph;
    const struct goal *goal;
    enum effort effort;
    struct schedule schedule;
    uint64_t seed;
    uint32_t born;          /* Before the tasks that are running. */
    struct member *members; /* The best first. */
    struct member *children;
};

static struct schedule make_schedule(const struct hypergraph *graph, const struct goal *goal,
                                     enum effort effort)
{
    (void)graph;
    (void)goal;
    (void)effort;
    struct plan plan = {.coarsest = TUNE("COARSEST", 80),
                        .shrink = TUNE("SHRINK", 2.5),
                        .tries = TUNE("TRIES", 4),
                        .branches = TUNE("BRANCHES", 4),
                        .branch_divisor = TUNE("DIV", 8),
                        .partners = TUNE("PARTNERS", 4),
                        .favors_light = TUNE("LIGHT", 0),
                        .refinement = {TUNE("PATIENCE", 200), TUNE("FLOW", 0)}};
    struct schedule schedule = {TUNE("FOUNDERS", 4), TUNE("GENS", 1), TUNE("LITTER", 1), plan,
                                plan};
    schedule.breeding.refinement.flow_reach = TUNE("FLOW2", 0.5);
    schedule.breeding.coarsest = TUNE("COARSEST2", 80);
    return schedule;
}

static struct task task_of(const struct population *population, size_t index, unsigned worker)
{
    struct task task = *population->task;
    task.random = circg_i_random_stream(population->seed, population->born + index);
    task.done = population->born + index;
    task.total = population->schedule.founders +
                 (uint64_t)population->schedule.generations * population->schedule.litter;
    task.host = worker == 0 ? task.host : NULL;
    return task;
}

static struct score run_afresh(const struct population *population, struct task *task,
                               const struct plan *plan, bool by_communities, uint32_t *blocks)
{
    const struct hypergraph *graph = population->graph;
    struct arena arena = circg_i_task_arena(task);
    uint64_t *communities = by_communities ? ARRAY(&arena, uint64_t, graph->vertex_count) : NULL;
    struct score score = {INFINITY, 0};
    if (!arena.failure && (!communities || circg_i_find_communities(task, graph, communities)))
        score = circg_i_multilevel_run(task, graph, population->goal, plan, communities, blocks);
    circg_i_task_release(task, &arena);
    return score;
}

static void found(void *job, size_t index, unsigned worker)
{
    const struct population *population = job;
    struct member *member = &population->members[index];
    struct task task = task_of(population, index, worker);
    struct plan plan = population->schedule.founding;
    plan.favors_light = (int)TUNE("LIGHT", 0) >> (index % 4) & 1;
    member->score = run_afresh(population, &task, &plan, (int)TUNE("COMM", 15) >> (index % 4) & 1,
                               member->blocks);
    member->failure = task.failure;
}

static void breed(void *job, size_t index, unsigned worker)
{
    const struct population *population = job;
    const struct member *members = population->members;
    struct member *child = &population->children[index];
    struct task task = task_of(population, index, worker);
    const uint32_t *mates[MOST_MATES];
    size_t mate_count = 0;
    for (uint32_t i = 1; i < population->schedule.founders && mate_count < TUNE("MATES", 3); i++)
        mates[mate_count++] = members[i].blocks;
    memcpy(child->blocks, members[0].blocks, population->graph->vertex_count * sizeof(uint32_t));
    child->score =
        circg_i_multilevel_cycle(&task, population->graph, population->goal,
                                 &population->schedule.breeding, mates, mate_count, child->blocks);
    child->failure = task.failure;
}

static void run_tasks(struct population *population, uint32_t count, task_fn run,
                      const struct member *results)
{
    circg_i_run_tasks(population->task->search->ctx, count, run, population);
    population->born += count;
    for (uint32_t i = 0; i < count && !population->task->failure; i++)
        population->task->failure = results[i].failure;
}

static void swap_members(struct member *one, struct member *other)
{
    struct member kept = *one;
    *one = *other;
    *other = kept;
}

static void rank_members(struct population *population)
{
    struct member *members = population->members;
    for (uint32_t i = 1; i < population->schedule.founders; i++)
        for (uint32_t at = i;
             at > 0 && circg_i_scores_better(members[at].score, members[at - 1].score); at--)
            swap_members(&members[at], &members[at - 1]);
}

static void admit(struct population *population, struct member *child)
{
    if (!circg_i_scores_better(population->members[0].score, child->score))
        swap_members(&population->members[0], child);
}

static struct member *new_members(struct arena *arena, uint32_t count, uint32_t vertices)
{
    struct member *members = ARRAY(arena, struct member, count);
    for (uint32_t i = 0; members && i < count; i++)
        members[i].blocks = ARRAY(arena, uint32_t, vertices);
    return members;
}

struct score circg_i_multilevel(struct task *task, const struct hypergraph *graph,
                                const struct goal *goal, enum effort effort, uint32_t *blocks)
{
    struct population population = {.task = task, .graph = graph, .goal = goal, .effort = effort};
    const struct schedule *schedule = &population.schedule;
    population.schedule = make_schedule(graph, goal, effort);
    population.seed = circg_i_random_bits(&task->random);
    struct arena arena = circg_i_task_arena(task);
    population.members = new_members(&arena, schedule->founders, graph->vertex_count);
    population.children = new_members(&arena, schedule->litter, graph->vertex_count);
    struct score score = {INFINITY, 0};
    if (!arena.failure) {
        run_tasks(&population, schedule->founders, found, population.members);
        rank_members(&population);
        for (uint32_t i = 0; i < schedule->generations && !circg_i_task_stopped(task); i++) {
            run_tasks(&population, schedule->litter, breed, population.children);
            for (uint32_t child = 0; child < schedule->litter; child++)
                admit(&population, &population.children[child]);
        }
        score = population.members[0].score;
        memcpy(blocks, population.members[0].blocks, graph->vertex_count * sizeof *blocks);
    }
    circg_i_task_release(task, &arena);
    return score;
}
