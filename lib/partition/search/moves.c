/* Fiduccia and Mattheyses's passes for any number of blocks and every kind of constraint. A pass
 * may break constraints on its way, and goes back to the best state that it saw. */
#include "partition/search/appraisal.h"

#include <math.h>
#include <stdlib.h>

enum {
    LEAST_NETS_FOR_SWEEPS = 20000,
    MOST_SWEEPS = 4,
    MOST_PASSES = 12,
    LEAST_GAIN_DIVISOR = 1000, /* A pass that gains less of the cost is the last. */
    LEAST_WORK = 400000,
    MOST_REPAIR_PASSES = 60,
    MOST_REPAIR_SETBACKS = 7,
    REPAIR_PATIENCE = 100,
    LEAST_LARGE_LEVEL = 4000,
    LARGEST_FOLLOWED_NET = 256,
    MOST_FAR_BLOCKS = 16,
    MOST_SAMPLED_BLOCKS = 32,
};

struct undo {
    uint32_t vertex;
    uint32_t block;
};

struct mover {
    struct task *task;
    struct split *split;
    struct appraiser appraiser;
    double base_penalty;
    uint32_t far_blocks[MOST_FAR_BLOCKS];

    /* One queue for each block, so that an overfull one can be asked for its best move. */
    struct queue *queues;
    struct queue_entry *entries;
    uint32_t *places;
    struct queue best_blocks; /* By the worth of each one's best move. */
    struct queue overfull_blocks;

    /* The gain cache. A move only raises its neighbors' entries, by what it could have added; an
     * entry is made exact when it comes to the top. */
    float *worths;
    bool *locked;
    struct undo *undos;
    uint32_t *order;
    uint64_t work_limit; /* For the appraiser. */
};

static struct queue empty_queue(struct arena *arena, size_t capacity)
{
    return (struct queue){.entries = ARRAY(arena, struct queue_entry, capacity + 1),
                          .places = ARRAY(arena, uint32_t, capacity)};
}

static bool open_mover(struct arena *arena, struct task *task, struct split *split,
                       struct mover *out)
{
    const struct hypergraph *graph = split->graph;
    size_t vertices = graph->vertex_count;
    size_t blocks = split->goal->block_count;
    *out = (struct mover){.task = task, .split = split, .appraiser.split = split};
    out->appraiser.affinities = ARRAY(arena, struct affinity, blocks);
    out->appraiser.listed = ARRAY(arena, uint32_t, blocks);
    out->appraiser.far_blocks = out->far_blocks;
    out->queues = ARRAY(arena, struct queue, blocks);
    out->entries = circg_i_allocate_unset(arena, vertices + 1, sizeof *out->entries);
    out->best_blocks = empty_queue(arena, blocks);
    out->overfull_blocks = empty_queue(arena, blocks);
    out->places = ARRAY(arena, uint32_t, vertices);
    out->worths = ARRAY(arena, float, vertices);
    out->locked = ARRAY(arena, bool, vertices);
    out->undos = circg_i_allocate_unset(arena, vertices, sizeof *out->undos);
    out->order = circg_i_visiting_order(arena, &task->random, graph->vertex_count);
    if (arena->failure)
        return false;
    out->base_penalty = 2 * circg_i_mean_net_weight(graph);
    for (uint32_t vertex = 0; vertex < vertices; vertex++)
        out->locked[vertex] = circg_i_fixed_block(graph, vertex) != CIRCG_NONE;
    return true;
}

/* Positive if the block lacks weight; otherwise the more negative, the less room it has. */
static double hunger(const struct split *split, uint32_t block)
{
    const struct goal *goal = split->goal;
    double lack = 0;
    double fullest = 0;
    for (uint32_t r = 0; r < split->graph->resource_count; r++) {
        size_t slot = (size_t)block * split->graph->resource_count + r;
        if (split->loads[slot] < goal->least[slot])
            lack += (double)(goal->least[slot] - split->loads[slot]) * goal->scale[r];
        double fill = (double)split->loads[slot] / ((double)goal->most[slot] + 1);
        fullest = fill > fullest ? fill : fullest;
    }
    return lack > 0 ? lack : -fullest;
}

/* While a constraint is broken, the cure may lie in a block that no net leads to. */
static void choose_far_blocks(struct mover *mover)
{
    const struct split *split = mover->split;
    uint32_t blocks = split->goal->block_count;
    uint32_t count = blocks < MOST_FAR_BLOCKS ? blocks : MOST_FAR_BLOCKS;
    mover->appraiser.far_count = circg_i_split_score(split).violation > 0 ? count : 0;
    if (mover->appraiser.far_count == 0)
        return;
    /* Among very many blocks, the last choice is set against only a sample of the others. */
    uint32_t hungriest = mover->far_blocks[0];
    double most_hunger = hunger(split, hungriest);
    uint32_t first = circg_i_random_below(&mover->task->random, blocks);
    for (uint32_t i = 0; i < blocks && i < MOST_SAMPLED_BLOCKS; i++) {
        double sampled = hunger(split, (first + i) % blocks);
        if (sampled > most_hunger) {
            hungriest = (first + i) % blocks;
            most_hunger = sampled;
        }
    }
    for (uint32_t i = 0; i < count; i++)
        mover->far_blocks[i] = (hungriest + i) % blocks;
}

static bool is_overfull(const struct split *split, uint32_t block)
{
    size_t first = (size_t)block * split->graph->resource_count;
    for (size_t slot = first; slot < first + split->graph->resource_count; slot++)
        if (split->loads[slot] > split->goal->most[slot])
            return true;
    return false;
}

/* Call it when the block's best move or its load has changed. */
static void rank_block(struct mover *mover, uint32_t block)
{
    const struct queue *queue = &mover->queues[block];
    float worth = queue->count > 0 ? mover->worths[circg_i_queue_top(queue)] : -INFINITY;
    circg_i_queue_set(&mover->best_blocks, block, worth);
    circg_i_queue_set(&mover->overfull_blocks, block,
                      is_overfull(mover->split, block) ? worth : -INFINITY);
}

static void set_worth(struct mover *mover, uint32_t vertex, float worth)
{
    uint32_t block = mover->split->blocks[vertex];
    bool was_best = mover->places[vertex] == 1;
    mover->worths[vertex] = worth;
    circg_i_queue_set(&mover->queues[block], vertex, worth);
    if (was_best || mover->places[vertex] == 1)
        rank_block(mover, block);
}

static void appraise(struct mover *mover, uint32_t vertex)
{
    struct offer offer = circg_i_best_move(&mover->appraiser, vertex);
    if (offer.block != CIRCG_NONE)
        set_worth(mover, vertex, offer.worth);
}

static bool is_on_boundary(const struct split *split, uint32_t vertex)
{
    FOR_BUCKET (net, split->graph->nets, vertex)
        if (split->spans[net] > 1)
            return true;
    return false;
}

static void fill_queues(struct mover *mover)
{
    const struct split *split = mover->split;
    uint32_t vertices = split->graph->vertex_count;
    for (uint32_t vertex = 0; vertex < vertices; vertex++)
        mover->queues[split->blocks[vertex]].count++;
    struct queue_entry *entries = mover->entries;
    for (uint32_t block = 0; block < split->goal->block_count; block++) {
        uint32_t size = mover->queues[block].count;
        mover->queues[block] = (struct queue){.entries = entries, .places = mover->places};
        entries += size;
        rank_block(mover, block);
    }
    choose_far_blocks(mover);
    for (uint32_t i = 0; i < vertices && !circg_i_task_stopped_at(mover->task, i); i++) {
        uint32_t vertex = mover->order[i];
        if (!mover->locked[vertex] &&
            (mover->appraiser.far_count > 0 || is_on_boundary(split, vertex)))
            appraise(mover, vertex);
    }
}

/* The queue with the best move, of an overfull block if there is one. NULL if all are empty. */
static struct queue *best_queue(const struct mover *mover)
{
    const struct queue *overfull = &mover->overfull_blocks;
    bool urgent = circg_i_queue_top_rank(overfull) != circg_i_key_rank(-INFINITY);
    struct queue *queue =
        &mover->queues[circg_i_queue_top(urgent ? overfull : &mover->best_blocks)];
    return queue->count > 0 ? queue : NULL;
}

static bool next_move(struct mover *mover, uint32_t *vertex, uint32_t *block)
{
    choose_far_blocks(mover);
    for (size_t step = 0; !circg_i_task_stopped_at(mover->task, step); step++) {
        struct queue *queue = best_queue(mover);
        if (!queue || mover->appraiser.work > mover->work_limit)
            break;
        *vertex = circg_i_queue_top(queue);
        struct offer offer = circg_i_best_move(&mover->appraiser, *vertex);
        if (offer.block != CIRCG_NONE && offer.worth < mover->worths[*vertex]) {
            set_worth(mover, *vertex, offer.worth);
            continue;
        }
        circg_i_queue_pop(queue);
        rank_block(mover, mover->split->blocks[*vertex]);
        *block = offer.block;
        if (offer.block != CIRCG_NONE)
            return true;
    }
    return false;
}

static void update_net(struct mover *mover, uint32_t net, uint32_t source, uint32_t target)
{
    const struct split *split = mover->split;
    const struct hypergraph *graph = split->graph;
    uint32_t left = circg_i_pins_in_block(split, net, source);
    bool reached = circg_i_pins_in_block(split, net, target) == 1;
    bool mendable = left == 0 && split->spans[net] == 2 && !split->goal->connectivity;
    if (!reached && left != 1 && !mendable)
        return;
    FOR_BUCKET (pin, graph->pins, net) {
        int raises = (reached || mendable) + (left == 1 && split->blocks[pin] == source);
        if (mover->locked[pin] || raises == 0)
            continue;
        if (mover->places[pin] == 0 || graph->wires)
            appraise(mover, pin);
        else
            set_worth(mover, pin, mover->worths[pin] + (float)(raises * graph->net_weights[net]));
    }
}

static void make_move(struct mover *mover, uint32_t vertex, uint32_t target)
{
    const struct hypergraph *graph = mover->split->graph;
    uint32_t source = mover->split->blocks[vertex];
    mover->locked[vertex] = true;
    circg_i_split_move(mover->split, vertex, target);
    rank_block(mover, source);
    rank_block(mover, target);
    FOR_BUCKET (net, graph->nets, vertex)
        if (circg_i_bucket_size(&graph->pins, net) <= LARGEST_FOLLOWED_NET)
            update_net(mover, net, source, target);
    if (graph->rivals.starts)
        FOR_BUCKET (rival, graph->rivals, vertex)
            if (!mover->locked[rival])
                appraise(mover, rival);
}

static bool run_pass(struct mover *mover, uint32_t patience, bool until_valid)
{
    struct split *split = mover->split;
    struct score start = circg_i_split_score(split);
    struct score best = start;
    uint32_t count = 0;
    uint32_t kept = 0;
    uint32_t last_gain = 0;
    uint32_t vertex = 0;
    uint32_t block = 0;
    fill_queues(mover);
    while (count - last_gain < patience && !(until_valid && best.violation == 0) &&
           !circg_i_task_stopped_at(mover->task, count) && next_move(mover, &vertex, &block)) {
        mover->undos[count++] = (struct undo){vertex, split->blocks[vertex]};
        make_move(mover, vertex, block);
        struct score now = circg_i_split_score(split);
        if (circg_i_scores_better(now, best))
            last_gain = count;
        if (!circg_i_scores_better(best, now)) {
            best = now;
            kept = count;
        }
    }
    while (count-- > 0) {
        mover->locked[mover->undos[count].vertex] = false;
        if (count >= kept)
            circg_i_split_move(split, mover->undos[count].vertex, mover->undos[count].block);
    }
    for (block = 0; block < split->goal->block_count; block++)
        circg_i_queue_clear(&mover->queues[block]);
    return until_valid ? best.violation < start.violation : circg_i_scores_better(best, start);
}

/* On a dense level each move upsets most gains, and passes would take quadratic time. */
static void allow_work(struct mover *mover)
{
    const struct hypergraph *graph = mover->split->graph;
    uint64_t visits_a_pin = mover->task->search->effort == EFFORT_FAST ? 2 : 12;
    mover->work_limit =
        mover->appraiser.work + LEAST_WORK + visits_a_pin * graph->pins.starts[graph->net_count];
}

/* Makes every move that helps by itself, with no queue. Tells whether there were many. */
static bool sweep(struct mover *mover)
{
    struct split *split = mover->split;
    uint32_t vertices = split->graph->vertex_count;
    uint32_t moved = 0;
    for (uint32_t i = 0; i < vertices && !circg_i_task_stopped_at(mover->task, i); i++) {
        uint32_t vertex = mover->order[i];
        if (mover->locked[vertex] || !is_on_boundary(split, vertex))
            continue;
        struct offer offer = circg_i_best_move(&mover->appraiser, vertex);
        if (offer.worth > 0 && circg_i_split_has_room(split, vertex, offer.block))
            moved += circg_i_split_try_move(split, vertex, offer.block, circg_i_split_score(split));
    }
    return moved > vertices / 100;
}

/* The penalty starts low, so that the cheapest cures are tried first. A pass costs as much as its
 * whole level, so on a large one it must mend in proportion, and the penalty rises faster. */
static void repair(struct mover *mover)
{
    uint32_t vertices = mover->split->graph->vertex_count;
    bool is_large = vertices > LEAST_LARGE_LEVEL;
    mover->appraiser.penalty = mover->base_penalty;
    int setbacks = 0;
    for (int pass = 0; pass < MOST_REPAIR_PASSES && setbacks < MOST_REPAIR_SETBACKS; pass++) {
        double before = circg_i_split_score(mover->split).violation;
        if (before == 0 || circg_i_task_stopped(mover->task))
            return;
        allow_work(mover);
        if (!run_pass(mover, REPAIR_PATIENCE + vertices / 100, true) ||
            (is_large && circg_i_split_score(mover->split).violation > before * 0.9)) {
            setbacks += is_large ? 2 : 1;
            mover->appraiser.penalty *= is_large ? 9 : 3;
        }
    }
}

void circg_i_split_repair(struct task *task, struct split *split)
{
    struct arena arena = circg_i_task_arena(task);
    struct mover mover;
    if (open_mover(&arena, task, split, &mover))
        repair(&mover);
    circg_i_task_release(task, &arena);
}

void circg_i_split_improve(struct task *task, struct split *split, uint32_t patience)
{
    struct arena arena = circg_i_task_arena(task);
    struct mover mover;
    if (open_mover(&arena, task, split, &mover)) {
        repair(&mover);
        mover.appraiser.penalty = mover.base_penalty;
        choose_far_blocks(&mover);
        allow_work(&mover);
        for (int round = 0; round < MOST_SWEEPS && split->graph->net_count > LEAST_NETS_FOR_SWEEPS;
             round++)
            if (!sweep(&mover))
                break;
        for (int pass = 0; pass < MOST_PASSES && !circg_i_task_stopped(task); pass++) {
            int64_t before = split->cost;
            if (!run_pass(&mover, patience, false) || mover.appraiser.work > mover.work_limit ||
                (task->search->effort != EFFORT_THOROUGH &&
                 llabs(before - split->cost) < before / LEAST_GAIN_DIVISOR))
                break;
        }
    }
    circg_i_task_release(task, &arena);
}
