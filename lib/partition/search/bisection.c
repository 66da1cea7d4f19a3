#include "partition/search/bisection.h"

#include <math.h>

enum { MOST_PASSES = 24, MOST_FLOWS = 8 };

/* In a hurry, a pass gives up when it has lost a third of the cut over several moves, and a pass
 * that gains less than a hundredth is the last. */
enum { HOPELESS_LOSS_DIVISOR = 3, LEAST_HOPELESS_MOVES = 10, LEAST_GAIN_DIVISOR = 100 };

/* The same for flows, which gain less at a time. */
enum { LEAST_FLOW_GAIN_DIVISOR = 200 };

bool circg_i_bisection_open(struct arena *arena, struct task *task, const struct hypergraph *graph,
                            const struct goal *goal, uint32_t *sides, struct bisection *out)
{
    size_t vertices = graph->vertex_count;
    *out = (struct bisection){.task = task, .graph = graph, .goal = goal};
    out->sides = sides;
    out->nets = circg_i_allocate_unset(arena, graph->net_count, sizeof *out->nets);
    out->gains = circg_i_allocate_unset(arena, vertices, sizeof *out->gains);
    out->inner_gains = circg_i_allocate_unset(arena, vertices, sizeof *out->inner_gains);
    out->locked = ARRAY(arena, bool, vertices);
    out->moves = circg_i_allocate_unset(arena, vertices, sizeof *out->moves);
    out->touched = circg_i_allocate_unset(arena, vertices + 1, sizeof *out->touched);
    out->is_touched = ARRAY(arena, bool, vertices);
    uint32_t *places = ARRAY(arena, uint32_t, vertices);
    for (int side = 0; side < 2; side++) {
        out->queues[side].entries =
            circg_i_allocate_unset(arena, vertices + 1, sizeof(struct queue_entry));
        out->queues[side].places = places;
    }
    return !arena->failure;
}

void circg_i_bisection_recount(struct bisection *bisection)
{
    const struct hypergraph *graph = bisection->graph;
    const uint32_t *sides = bisection->sides;
    int64_t *gains = bisection->gains;
    int64_t *inner_gains = bisection->inner_gains;
    memset(bisection->loads, 0, sizeof bisection->loads);
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        gains[vertex] = inner_gains[vertex] = 0;
        bisection->locked[vertex] = circg_i_fixed_block(graph, vertex) != CIRCG_NONE;
        for (uint32_t r = 0; r < graph->resource_count; r++)
            bisection->loads[sides[vertex]][r] += circg_i_weights_of(graph, vertex)[r];
    }
    /* Every net is first taken for whole, and the few that are cut are then put right. */
    int64_t cut = 0;
    for (uint32_t net = 0; net < graph->net_count; net++) {
        int64_t weight = graph->net_weights[net];
        uint32_t ones = 0;
        uint32_t sum_of_ones = 0;
        uint32_t sum = 0;
        FOR_BUCKET (pin, graph->pins, net) {
            ones += sides[pin];
            sum_of_ones ^= pin * sides[pin];
            sum ^= pin;
            inner_gains[pin] -= weight;
        }
        uint32_t zeros = circg_i_bucket_size(&graph->pins, net) - ones;
        bisection->nets[net] = (struct net_sides){{zeros, ones}, {sum ^ sum_of_ones, sum_of_ones}};
        if ((uint64_t)zeros * ones > 0) {
            cut += weight;
            FOR_BUCKET (pin, graph->pins, net)
                gains[pin] += (sides[pin] ? ones : zeros) == 1 ? 2 * weight : weight;
        } else if (zeros + ones == 1) {
            inner_gains[sum] += weight;
        }
    }
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        gains[vertex] += inner_gains[vertex];
    bisection->cut = cut;
}

static float rebalancing_key(const struct bisection *bisection, uint32_t vertex)
{
    double weight = 1e-3;
    for (uint32_t r = 0; r < bisection->graph->resource_count; r++)
        weight +=
            (double)circg_i_weights_of(bisection->graph, vertex)[r] * bisection->goal->scale[r];
    double gain = (double)bisection->gains[vertex];
    return (float)(gain < 0 ? gain / weight : gain);
}

static inline void enqueue(struct bisection *bisection, uint32_t vertex)
{
    if (bisection->locked[vertex])
        return;
    circg_i_queue_set(&bisection->queues[bisection->sides[vertex]], vertex,
                      bisection->rebalancing ? rebalancing_key(bisection, vertex)
                                             : (float)bisection->gains[vertex]);
}

static inline void change_gain(struct bisection *bisection, uint32_t vertex, int64_t change,
                               bool queues)
{
    bisection->gains[vertex] += change;
    if (!queues)
        return;
    bisection->touched[bisection->touched_count] = vertex;
    bisection->touched_count += !bisection->is_touched[vertex];
    bisection->is_touched[vertex] = true;
}

static inline void move_pin(struct bisection *bisection, uint32_t vertex, uint32_t net,
                            uint32_t from, bool queues)
{
    const struct hypergraph *graph = bisection->graph;
    struct net_sides *state = &bisection->nets[net];
    int64_t weight = graph->net_weights[net];
    uint32_t joined = state->counts[!from]++;
    uint32_t left = --state->counts[from];
    uint32_t alone_before = state->sums[!from];
    state->sums[0] ^= vertex;
    state->sums[1] ^= vertex;
    if (joined + left == 1) {
        uint32_t other = left == 1 ? state->sums[from] : alone_before;
        change_gain(bisection, other, left == 1 ? 2 * weight : -2 * weight, queues);
        return;
    }
    if (joined == 0 || left == 0)
        FOR_BUCKET (pin, graph->pins, net)
            if (pin != vertex)
                change_gain(bisection, pin, joined == 0 ? weight : -weight, queues);
    if (joined == 1)
        change_gain(bisection, alone_before, -weight, queues);
    if (left == 1)
        change_gain(bisection, state->sums[from], weight, queues);
}

static inline void move_vertex(struct bisection *bisection, uint32_t vertex, bool queues)
{
    const struct hypergraph *graph = bisection->graph;
    uint32_t from = bisection->sides[vertex];
    bisection->sides[vertex] = !from;
    bisection->cut -= bisection->gains[vertex];
    bisection->gains[vertex] = -bisection->gains[vertex];
    for (uint32_t r = 0; r < graph->resource_count; r++) {
        bisection->loads[from][r] -= circg_i_weights_of(graph, vertex)[r];
        bisection->loads[!from][r] += circg_i_weights_of(graph, vertex)[r];
    }
    FOR_BUCKET (net, graph->nets, vertex)
        move_pin(bisection, vertex, net, from, queues);
}

void circg_i_bisection_move(struct bisection *bisection, uint32_t vertex)
{
    move_vertex(bisection, vertex, false);
}

void circg_i_bisection_move_and_queue(struct bisection *bisection, uint32_t vertex)
{
    move_vertex(bisection, vertex, true);
    for (uint32_t i = 0; i < bisection->touched_count; i++) {
        bisection->is_touched[bisection->touched[i]] = false;
        enqueue(bisection, bisection->touched[i]);
    }
    bisection->touched_count = 0;
}

double circg_i_bisection_violation(const struct bisection *bisection, const int64_t *weights,
                                   int64_t shift)
{
    const struct goal *goal = bisection->goal;
    uint32_t resources = bisection->graph->resource_count;
    double violation = 0;
    for (uint32_t r = 0; r < resources; r++) {
        int64_t moved = shift * weights[r];
        int64_t miss = circg_i_load_miss(goal, r, bisection->loads[0][r] - moved) +
                       circg_i_load_miss(goal, resources + r, bisection->loads[1][r] + moved);
        violation += (double)miss * goal->scale[r];
    }
    return violation;
}

struct score circg_i_bisection_score(const struct bisection *bisection)
{
    return (struct score){circg_i_bisection_violation(bisection, bisection->loads[0], 0),
                          bisection->cut};
}

/* How full the fuller side is. Of two equal cuts, the more even leaves more room to go on. */
static double fullness(const struct bisection *bisection)
{
    const int64_t *most = bisection->goal->most;
    int64_t over_0 = bisection->loads[0][0] - most[0];
    int64_t over_1 = bisection->loads[1][0] - most[bisection->graph->resource_count];
    return (double)(over_0 > over_1 ? over_0 : over_1);
}

/* A pass may step this far past a limit, if it comes straight back: that is how it exchanges
 * vertices where the limits leave no room for a single move. */
static double allowed_overshoot(const struct bisection *bisection)
{
    const struct hypergraph *graph = bisection->graph;
    double total = 0;
    for (uint32_t r = 0; r < graph->resource_count; r++)
        total +=
            (double)(bisection->loads[0][r] + bisection->loads[1][r]) * bisection->goal->scale[r];
    return total * fmax(0.01, 4.0 / graph->vertex_count);
}

/* A pass starts from the vertices on cut nets; in a hurry, from those that lose less than half of
 * what they would inside a side. The others join the queues when a neighbor moves. */
static void queue_candidates(struct bisection *bisection, bool hurries)
{
    const int64_t *gains = bisection->gains;
    const int64_t *inner_gains = bisection->inner_gains;
    bool takes_all = bisection->rebalancing;
    int64_t factor = hurries ? 2 : 1;
    uint32_t *found = bisection->moves;
    uint32_t count = 0;
    for (uint32_t vertex = 0, end = bisection->graph->vertex_count; vertex < end; vertex++)
        if (takes_all || gains[vertex] >= 0 || gains[vertex] * factor > inner_gains[vertex])
            found[count++] = vertex;
    circg_i_shuffle(&bisection->task->random, found, count);
    for (uint32_t i = 0; i < count; i++)
        enqueue(bisection, found[i]);
}

/* The best vertex to move, taken from its queue, or CIRCG_NONE. */
static uint32_t next_move(struct bisection *bisection, double violation, double overshoot)
{
    struct queue *queues = bisection->queues;
    while (queues[0].count > 0 || queues[1].count > 0) {
        double after[2] = {INFINITY, INFINITY};
        int64_t gains[2] = {INT64_MIN, INT64_MIN};
        for (int side = 0; side < 2; side++) {
            if (queues[side].count == 0)
                continue;
            uint32_t top = circg_i_queue_top(&queues[side]);
            after[side] = circg_i_bisection_violation(
                bisection, circg_i_weights_of(bisection->graph, top), side == 0 ? 1 : -1);
            gains[side] = bisection->gains[top];
        }
        int side = gains[1] > gains[0];
        if (after[0] != after[1] && (violation > 0 || gains[0] == gains[1]))
            side = after[1] < after[0];
        else if (gains[0] == gains[1])
            side = (int)circg_i_random_below(&bisection->task->random, 2);
        uint32_t vertex = circg_i_queue_pop(&queues[side]);
        if (after[side] <= fmax(violation, overshoot))
            return vertex;
    }
    return CIRCG_NONE;
}

static bool run_pass(struct bisection *bisection, struct refinement refinement)
{
    struct score start = circg_i_bisection_score(bisection);
    struct score best = start;
    struct score now = start;
    double best_fullness = fullness(bisection);
    double overshoot = allowed_overshoot(bisection);
    uint32_t count = 0;
    uint32_t kept = 0;
    bisection->rebalancing = start.violation > 0;
    queue_candidates(bisection, refinement.hurries);
    while (count - kept < refinement.patience && !circg_i_task_stopped_at(bisection->task, count)) {
        uint32_t vertex = next_move(bisection, now.violation, overshoot);
        if (vertex == CIRCG_NONE)
            break;
        bisection->locked[vertex] = true;
        bisection->moves[count++] = vertex;
        circg_i_bisection_move_and_queue(bisection, vertex);
        now = circg_i_bisection_score(bisection);
        if (circg_i_scores_better(now, best) ||
            (!circg_i_scores_better(best, now) && fullness(bisection) <= best_fullness)) {
            best = now;
            best_fullness = fullness(bisection);
            kept = count;
        }
        if (bisection->rebalancing && now.violation == 0)
            break;
        if (refinement.hurries && best.violation == 0 && count - kept > LEAST_HOPELESS_MOVES &&
            now.cost - best.cost > best.cost / HOPELESS_LOSS_DIVISOR)
            break;
    }
    bisection->rebalancing = false;
    while (count-- > 0) {
        bisection->locked[bisection->moves[count]] = false;
        if (count >= kept)
            circg_i_bisection_move(bisection, bisection->moves[count]);
    }
    circg_i_queue_clear(&bisection->queues[0]);
    circg_i_queue_clear(&bisection->queues[1]);
    return circg_i_scores_better(best, start);
}

void circg_i_bisection_improve(struct bisection *bisection, struct refinement refinement)
{
    for (int pass = 0; pass < MOST_PASSES && !circg_i_task_stopped(bisection->task); pass++) {
        struct score before = circg_i_bisection_score(bisection);
        if (!run_pass(bisection, refinement))
            break;
        if (refinement.hurries && before.violation == 0 &&
            before.cost - bisection->cut < before.cost / LEAST_GAIN_DIVISOR)
            break;
    }
}

struct score circg_i_refine_bisection(struct task *task, const struct hypergraph *graph,
                                      const struct goal *goal, struct refinement refinement,
                                      uint32_t *sides)
{
    struct arena arena = circg_i_task_arena(task);
    struct bisection bisection;
    struct score score = {INFINITY, 0};
    if (circg_i_bisection_open(&arena, task, graph, goal, sides, &bisection)) {
        circg_i_bisection_recount(&bisection);
        circg_i_bisection_improve(&bisection, refinement);
        for (int round = 0; round < MOST_FLOWS && refinement.flow_reach > 0; round++) {
            int64_t before = bisection.cut;
            if (!circg_i_bisection_flow(&bisection, refinement.flow_reach))
                break;
            circg_i_bisection_improve(&bisection, refinement);
            if (refinement.hurries && before - bisection.cut < before / LEAST_FLOW_GAIN_DIVISOR)
                break;
        }
        score = circg_i_bisection_score(&bisection);
    }
    circg_i_task_release(task, &arena);
    return score;
}
