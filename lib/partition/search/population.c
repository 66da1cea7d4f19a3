/* The multilevel method as a whole. Independent runs found a population; then each generation
 * makes children by V-cycles and recombination. Every run and child is a task with a random stream
 * of its own, and they are judged in a fixed order, so threads change nothing but the time. */
#include "partition/search/breeding.h"

#include "core/threads.h"

#include <math.h>

struct schedule {
    uint32_t founders;
    uint32_t generations;
    uint32_t litter;    /* Children in a generation. */
    uint32_t polishes;  /* Rounds at the end that work on the best alone. */
    uint32_t finalists; /* How many of the best the first such round takes. */
};

enum stage { FOUNDING, BREEDING, POLISHING };

struct population {
    struct task *task;
    struct nursery nursery;
    struct schedule schedule;
    uint64_t seed;
    enum stage stage;
    uint32_t running; /* The tasks of this stage. */
    uint32_t born;    /* Before the tasks that are running. */
    struct member *members;
    struct member *children;
    circg_status *failures;
};

static uint32_t clamp(double value, uint32_t least, uint32_t most)
{
    return value < least ? least : value > most ? most : (uint32_t)value;
}

/* Effort is counted in work, so that a result does not depend on the machine's speed. A run costs
 * about in proportion to the pins, and more with more blocks. */
static struct schedule make_schedule(const struct nursery *nursery)
{
    const struct hypergraph *graph = nursery->graph;
    double size = (double)graph->pins.starts[graph->net_count] + graph->vertex_count;
    double work = size;
    for (uint32_t rest = nursery->goal->block_count; rest > 2; rest = (rest + 1) / 2)
        work += size;
    if (nursery->effort == EFFORT_FAST)
        return (struct schedule){.founders = clamp(2e4 / work, 1, 4)};
    if (circg_i_founds_by_overlay(nursery))
        return (struct schedule){.founders = 1};
    /* Among many blocks, the polishing gains much more than further runs do. */
    uint32_t blocks = nursery->goal->block_count;
    uint32_t most_runs = size < 2e4 || blocks == 2 ? 6 : blocks < 8 ? 4 : 2;
    if (nursery->effort == EFFORT_NORMAL)
        return (struct schedule){
            .founders = clamp(2e6 / work, 2, most_runs), .polishes = 1, .finalists = 1};
    return (struct schedule){.founders = clamp(1e7 / work, 4, 18),
                             .generations = clamp(fmin(2.6e6 / work, size / 50), 1, 50),
                             .litter = 4,
                             .polishes = 2,
                             .finalists = 4};
}

static void bear(void *job, size_t index, unsigned worker)
{
    const struct population *population = job;
    const struct schedule *schedule = &population->schedule;
    struct task task = *population->task;
    task.random = circg_i_random_stream(population->seed, population->born + index);
    task.done = population->born + index;
    task.total = schedule->founders + (uint64_t)schedule->generations * schedule->litter +
                 (uint64_t)schedule->polishes * schedule->finalists;
    task.host = worker == 0 ? task.host : NULL;
    task.is_alone = population->running == 1;
    const struct nursery *nursery = &population->nursery;
    struct member *child =
        population->stage == FOUNDING ? &population->members[index] : &population->children[index];
    if (circg_i_task_stopped(&task))
        child->score = (struct score){INFINITY, 0};
    else if (population->stage == FOUNDING)
        child->score = circg_i_found_member(&task, nursery, (uint32_t)index, child->blocks);
    else if (population->stage == BREEDING)
        child->score = circg_i_breed_member(&task, nursery, child->blocks);
    else
        child->score = circg_i_polish_member(&task, nursery, (uint32_t)index, child->blocks);
    population->failures[index] = task.failure;
}

static void swap_members(struct member *one, struct member *other)
{
    struct member kept = *one;
    *one = *other;
    *other = kept;
}

static bool is_cut(const struct hypergraph *graph, const uint32_t *blocks, uint32_t net)
{
    uint32_t first = blocks[circg_i_bucket(&graph->pins, net)[0]];
    FOR_BUCKET (pin, graph->pins, net)
        if (blocks[pin] != first)
            return true;
    return false;
}

/* The nets that one cuts and the other does not, which no renumbering of blocks changes. */
static uint32_t distance(const struct hypergraph *graph, const uint32_t *one, const uint32_t *other)
{
    uint32_t count = 0;
    for (uint32_t net = 0; net < graph->net_count; net++)
        count += is_cut(graph, one, net) != is_cut(graph, other, net);
    return count;
}

/* A child takes the place of the member that is most like it among those that are no better,
 * unless it is still more like a better one. So the best cannot crowd out all other kinds. */
static void admit(struct population *population, struct member *child)
{
    struct member *victim = NULL;
    uint32_t to_victim = UINT32_MAX;
    uint32_t to_better = UINT32_MAX;
    if (!isfinite(child->score.violation))
        return;
    /* Where nothing is bred, kinds do not matter. */
    if (population->schedule.generations == 0) {
        if (!circg_i_scores_better(population->members[0].score, child->score))
            swap_members(&population->members[0], child);
        return;
    }
    for (uint32_t i = 0; i < population->schedule.founders; i++) {
        struct member *member = &population->members[i];
        uint32_t apart = distance(population->nursery.graph, child->blocks, member->blocks);
        if (circg_i_scores_better(member->score, child->score)) {
            to_better = apart < to_better ? apart : to_better;
        } else if (apart <= to_victim) {
            victim = member;
            to_victim = apart;
        }
    }
    if (victim && to_victim / 4 <= to_better)
        swap_members(victim, child);
}

static void run_stage(struct population *population, enum stage stage, uint32_t count)
{
    if (stage != FOUNDING && circg_i_task_stopped(population->task))
        return;
    population->stage = stage;
    population->running = count;
    circg_i_run_tasks(population->task->search->ctx, count, bear, population);
    population->born += count;
    for (uint32_t i = 0; i < count; i++) {
        if (population->failures[i] != CIRCG_OK)
            population->task->failure = population->failures[i];
        if (stage != FOUNDING && !circg_i_canceled(population->task->search->ctx))
            admit(population, &population->children[i]);
    }
    circg_i_rank_members(population->members, population->schedule.founders);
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
    struct population population = {.task = task,
                                    .nursery = {.graph = graph, .goal = goal, .effort = effort}};
    struct schedule schedule = population.schedule = make_schedule(&population.nursery);
    uint32_t children = schedule.litter > schedule.finalists ? schedule.litter : schedule.finalists;
    population.seed = circg_i_random_bits(&task->random);
    struct arena arena = circg_i_task_arena(task);
    population.members = new_members(&arena, schedule.founders, graph->vertex_count);
    population.children = new_members(&arena, children, graph->vertex_count);
    population.failures = ARRAY(&arena, circg_status, schedule.founders + children);
    population.nursery.members = population.members;
    population.nursery.member_count = schedule.founders;
    struct score score = {INFINITY, 0};
    if (!arena.failure) {
        run_stage(&population, FOUNDING, schedule.founders);
        for (uint32_t i = 0; i < schedule.generations; i++)
            run_stage(&population, BREEDING, schedule.litter);
        for (uint32_t i = 0; i < schedule.polishes; i++)
            run_stage(&population, POLISHING, i == 0 ? schedule.finalists : 1);
        score = population.members[0].score;
        memcpy(blocks, population.members[0].blocks, graph->vertex_count * sizeof *blocks);
    }
    circg_i_task_release(task, &arena);
    return score;
}
