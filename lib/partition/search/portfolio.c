/* First splits of a small hypergraph, by several methods, since none is best on all. */
#include "partition/search/bisection.h"

#include "core/sort.h"

#include <math.h>

enum growth { GROW_BY_GAIN, GROW_BY_TIES, GROW_IN_BREADTH, GROW_AT_RANDOM, GROWTH_COUNT };

enum { PATIENCE = 40, HURRIED_PATIENCE = 20, LARGEST_FOLLOWED_NET = 256 };

struct grower {
    struct bisection bisection;
    uint32_t *order; /* Where to go on when the side has no neighbor left. */
    float *ties;     /* From each vertex to the growing side. */
};

/* Whether the side is as full as the other, by the middles of their ranges. */
static bool has_its_share(const struct bisection *bisection, uint32_t side)
{
    const struct goal *goal = bisection->goal;
    uint32_t resources = bisection->graph->resource_count;
    double lead = 0;
    for (uint32_t r = 0; r < resources; r++) {
        double total = (double)(bisection->loads[0][r] + bisection->loads[1][r]);
        size_t own = side * resources + r;
        size_t other = !side * resources + r;
        double low = fmax((double)goal->least[own], total - (double)goal->most[other]);
        double high = fmin((double)goal->most[own], total - (double)goal->least[other]);
        lead += ((double)bisection->loads[side][r] - (low + high) / 2) * goal->scale[r];
    }
    return lead >= 0;
}

static void queue_neighbors(struct grower *grower, enum growth growth, uint32_t vertex,
                            uint32_t step)
{
    struct bisection *bisection = &grower->bisection;
    const struct hypergraph *graph = bisection->graph;
    uint32_t side = bisection->sides[vertex];
    struct queue *queue = &bisection->queues[!side];
    FOR_BUCKET (net, graph->nets, vertex) {
        uint32_t size = circg_i_bucket_size(&graph->pins, net);
        if (size > LARGEST_FOLLOWED_NET || bisection->nets[net].counts[side] > 1)
            continue;
        FOR_BUCKET (pin, graph->pins, net) {
            if (bisection->locked[pin] || bisection->sides[pin] == side)
                continue;
            grower->ties[pin] += (float)graph->net_weights[net] / (float)size;
            if (growth == GROW_BY_TIES)
                circg_i_queue_set(queue, pin, grower->ties[pin]);
            else if (queue->places[pin] == 0)
                circg_i_queue_set(queue, pin, -(float)step);
        }
    }
}

static void grow_side(struct grower *grower, enum growth growth, uint32_t side)
{
    struct bisection *bisection = &grower->bisection;
    const struct hypergraph *graph = bisection->graph;
    struct queue *queue = &bisection->queues[!side];
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        bisection->sides[vertex] = circg_i_fixed_block(graph, vertex) == side ? side : !side;
        grower->ties[vertex] = 0;
    }
    circg_i_bisection_recount(bisection);
    circg_i_shuffle(&bisection->task->random, grower->order, graph->vertex_count);
    uint32_t count = 0;
    for (uint32_t next = 0; next < graph->vertex_count && !has_its_share(bisection, side);) {
        uint32_t vertex = queue->count > 0 ? circg_i_queue_pop(queue) : grower->order[next++];
        if (bisection->locked[vertex])
            continue;
        bisection->locked[vertex] = true;
        bisection->moves[count++] = vertex;
        if (growth == GROW_BY_GAIN)
            circg_i_bisection_move_and_queue(bisection, vertex);
        else
            circg_i_bisection_move(bisection, vertex);
        if (growth == GROW_BY_TIES || growth == GROW_IN_BREADTH)
            queue_neighbors(grower, growth, vertex, count);
    }
    circg_i_queue_clear(queue);
    while (count-- > 0)
        bisection->locked[bisection->moves[count]] = false;
}

struct score circg_i_initial_bisection(struct task *task, const struct hypergraph *graph,
                                       const struct goal *goal, uint32_t tries, bool hurries,
                                       uint32_t *sides)
{
    struct arena arena = circg_i_task_arena(task);
    struct grower grower;
    uint32_t *trial = ARRAY(&arena, uint32_t, graph->vertex_count);
    grower.order = circg_i_sequence(&arena, graph->vertex_count);
    grower.ties = ARRAY(&arena, float, graph->vertex_count);
    circg_i_bisection_open(&arena, task, graph, goal, trial, &grower.bisection);
    const struct refinement refinement = {hurries ? HURRIED_PATIENCE : PATIENCE, 0, hurries};
    struct score best = {INFINITY, 0};
    for (uint32_t i = 0; i < tries && !arena.failure; i++) {
        if (i > 0 && circg_i_task_stopped(task))
            break;
        grow_side(&grower, (enum growth)(i % GROWTH_COUNT), circg_i_random_below(&task->random, 2));
        circg_i_bisection_improve(&grower.bisection, refinement);
        struct score score = circg_i_bisection_score(&grower.bisection);
        if (circg_i_scores_better(score, best)) {
            best = score;
            memcpy(sides, trial, graph->vertex_count * sizeof *sides);
        }
    }
    circg_i_task_release(task, &arena);
    return best;
}
