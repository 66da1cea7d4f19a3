/* Simulated annealing on the violation, with the cut as a guide. */
#include "partition/search/split.h"

#include <math.h>

enum { STAGES = 32 };

/* In units of violation: one pin too many, or one element. */
#define FIRST_TEMPERATURE 0.7
#define LAST_TEMPERATURE 0.15
#define PRICE_OF_A_CUT_NET 0.5

struct annealer {
    struct task *task;
    struct split *split;
    double cost_price;
    uint64_t work;
    uint32_t *best;
    struct score best_score;
};

static double energy(const struct annealer *annealer)
{
    struct score score = circg_i_split_score(annealer->split);
    return score.violation + annealer->cost_price * (double)score.cost;
}

static uint32_t draw_item(struct random *random, const struct buckets *buckets, uint32_t bucket)
{
    uint32_t place = circg_i_random_below(random, circg_i_bucket_size(buckets, bucket));
    return circg_i_bucket(buckets, bucket)[place];
}

/* Mostly a neighbor, since a move to any other block is seldom good. */
static uint32_t draw_partner(struct annealer *annealer, uint32_t vertex)
{
    const struct hypergraph *graph = annealer->split->graph;
    struct random *random = &annealer->task->random;
    if (circg_i_bucket_size(&graph->nets, vertex) == 0 || circg_i_random_below(random, 16) == 0)
        return circg_i_random_below(random, graph->vertex_count);
    return draw_item(random, &graph->pins, draw_item(random, &graph->nets, vertex));
}

static void move(struct annealer *annealer, uint32_t vertex, uint32_t block)
{
    circg_i_split_move(annealer->split, vertex, block);
    annealer->work += circg_i_bucket_size(&annealer->split->graph->nets, vertex);
}

/* Moves a vertex to its partner's block. If that is full, the partner may go the other way. */
static void step(struct annealer *annealer, double temperature)
{
    struct split *split = annealer->split;
    const struct hypergraph *graph = split->graph;
    struct random *random = &annealer->task->random;
    uint32_t vertex = circg_i_random_below(random, graph->vertex_count);
    uint32_t partner = draw_partner(annealer, vertex);
    uint32_t source = split->blocks[vertex];
    uint32_t target = split->blocks[partner];
    annealer->work++;
    if (source == target || circg_i_fixed_block(graph, vertex) != CIRCG_NONE)
        return;
    bool swaps = circg_i_fixed_block(graph, partner) == CIRCG_NONE &&
                 !circg_i_split_has_room(split, vertex, target) && circg_i_random_below(random, 2);
    double allowed = energy(annealer) - temperature * log(1 - circg_i_random_real(random));
    move(annealer, vertex, target);
    if (swaps)
        move(annealer, partner, source);
    if (energy(annealer) > allowed) {
        move(annealer, vertex, source);
        if (swaps)
            move(annealer, partner, target);
    } else if (circg_i_scores_better(circg_i_split_score(split), annealer->best_score)) {
        annealer->best_score = circg_i_split_score(split);
        memcpy(annealer->best, split->blocks, graph->vertex_count * sizeof *annealer->best);
        annealer->work += graph->vertex_count / 64;
    }
}

void circg_i_split_anneal(struct task *task, struct split *split, uint64_t budget)
{
    const struct hypergraph *graph = split->graph;
    struct arena arena = circg_i_task_arena(task);
    struct annealer annealer = {.task = task, .split = split};
    annealer.best = circg_i_duplicate(&arena, split->blocks, graph->vertex_count, sizeof(uint32_t));
    annealer.best_score = circg_i_split_score(split);
    double cost_price = PRICE_OF_A_CUT_NET / circg_i_mean_net_weight(graph);
    size_t steps = 0;
    for (int stage = 0; annealer.best && stage < STAGES && !circg_i_task_stopped(task); stage++) {
        /* The guide fades as it cools, and leaves the last word to the constraints. */
        double rest = 1 - (double)stage / STAGES;
        annealer.cost_price = cost_price * rest;
        double temperature = LAST_TEMPERATURE + (FIRST_TEMPERATURE - LAST_TEMPERATURE) * rest;
        circg_i_task_report(task);
        annealer.work = 0;
        while (annealer.work < budget / STAGES && !circg_i_task_stopped_at(task, steps++))
            step(&annealer, temperature);
    }
    for (uint32_t vertex = 0; annealer.best && vertex < graph->vertex_count; vertex++)
        if (split->blocks[vertex] != annealer.best[vertex])
            circg_i_split_move(split, vertex, annealer.best[vertex]);
    circg_i_task_release(task, &arena);
}
