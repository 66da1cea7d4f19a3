#include "partition/search/classic.h"

#include "core/sort.h"

#include <math.h>

/* Past these, each block would cost as much as the whole circuit. */
enum { LARGEST_FOLLOWED_NET = 256, MOST_REFUSED_SEEDS = 256 };

struct builder {
    struct task *task;
    struct split split;
    uint32_t block; /* The one that is growing. */
    int64_t wires;  /* Its external connections, with those to vertices in no block yet. */
    uint32_t *by_degree;
    uint32_t first_free; /* All before it in `by_degree` are in blocks. */
    struct buckets pinned;
    uint32_t *taken;
    uint32_t taken_count;
    struct queue queue;
    int64_t free_weights[MOST_RESOURCES];
    int64_t owed[MOST_RESOURCES]; /* What the later blocks lack of their minimums. */
};

static int64_t lack_of(const struct split *split, uint32_t block, uint32_t resource)
{
    size_t slot = (size_t)block * split->graph->resource_count + resource;
    int64_t lack = split->goal->least[slot] - split->loads[slot];
    return lack > 0 ? lack : 0;
}

static int64_t saving_of(const struct builder *builder, uint32_t vertex)
{
    const struct hypergraph *graph = builder->split.graph;
    int64_t saving = 0;
    FOR_BUCKET (net, graph->nets, vertex) {
        uint32_t inside = circg_i_pins_in_block(&builder->split, net, builder->block);
        bool closes = inside + 1 == circg_i_bucket_size(&graph->pins, net);
        saving += graph->net_weights[net] * (closes - (inside == 0));
    }
    return saving;
}

static void queue_free_pins(struct builder *builder, uint32_t net)
{
    const struct split *split = &builder->split;
    FOR_BUCKET (pin, split->graph->pins, net)
        if (split->blocks[pin] == CIRCG_NONE)
            circg_i_queue_set(&builder->queue, pin, (float)saving_of(builder, pin));
}

/* Counts the wires of a vertex that is now in the block, and queues its neighbors. */
static void spread_from(struct builder *builder, uint32_t vertex)
{
    const struct hypergraph *graph = builder->split.graph;
    FOR_BUCKET (net, graph->nets, vertex) {
        uint32_t inside = circg_i_pins_in_block(&builder->split, net, builder->block);
        uint32_t size = circg_i_bucket_size(&graph->pins, net);
        if (graph->wires)
            builder->wires +=
                (int64_t)graph->wires[net].always * (inside == 1) +
                (int64_t)graph->wires[net].when_cut * ((inside == 1) - (inside == size));
        if ((inside == 1 && size <= LARGEST_FOLLOWED_NET) || inside + 1 == size)
            queue_free_pins(builder, net);
    }
}

static bool may_take(const struct builder *builder, uint32_t vertex)
{
    const struct split *split = &builder->split;
    const struct hypergraph *graph = split->graph;
    if (!circg_i_split_has_room(split, vertex, builder->block))
        return false;
    for (uint32_t r = 0; r < graph->resource_count; r++) {
        int64_t weight = circg_i_weights_of(graph, vertex)[r];
        if (weight > 0 && builder->free_weights[r] - weight < builder->owed[r])
            return false;
    }
    if (graph->rivals.starts)
        FOR_BUCKET (rival, graph->rivals, vertex)
            if (split->blocks[rival] == builder->block)
                return false;
    return true;
}

static void book_free_weight(struct builder *builder, uint32_t vertex, int64_t sign)
{
    for (uint32_t r = 0; r < builder->split.graph->resource_count; r++)
        builder->free_weights[r] += sign * circg_i_weights_of(builder->split.graph, vertex)[r];
}

/* The best neighbor, or else the free vertex of least degree. `seed` goes through the latter. */
static uint32_t next_vertex(struct builder *builder, uint32_t *seed)
{
    while (builder->queue.count > 0) {
        uint32_t vertex = circg_i_queue_pop(&builder->queue);
        if (may_take(builder, vertex))
            return vertex;
    }
    for (uint32_t refused = 0; refused < MOST_REFUSED_SEEDS; refused++) {
        while (*seed < builder->split.graph->vertex_count &&
               builder->split.blocks[builder->by_degree[*seed]] != CIRCG_NONE)
            ++*seed;
        if (*seed == builder->split.graph->vertex_count)
            break;
        uint32_t vertex = builder->by_degree[(*seed)++];
        if (may_take(builder, vertex))
            return vertex;
    }
    return CIRCG_NONE;
}

/* The connections may pass their limit and come back under it, so the block grows to its full
 * size, and then gives back what it took since they were last within the limit. */
static void grow_block(struct builder *builder)
{
    struct split *split = &builder->split;
    const struct hypergraph *graph = split->graph;
    builder->wires = 0;
    builder->taken_count = 0;
    FOR_BUCKET (vertex, builder->pinned, builder->block)
        circg_i_split_lift(split, vertex);
    FOR_BUCKET (vertex, builder->pinned, builder->block) {
        circg_i_split_place(split, vertex, builder->block);
        spread_from(builder, vertex);
    }
    uint32_t kept = 0;
    uint32_t seed = builder->first_free;
    while (!circg_i_task_stopped_at(builder->task, builder->taken_count)) {
        uint32_t vertex = next_vertex(builder, &seed);
        if (vertex == CIRCG_NONE)
            break;
        circg_i_split_place(split, vertex, builder->block);
        book_free_weight(builder, vertex, -1);
        spread_from(builder, vertex);
        builder->taken[builder->taken_count++] = vertex;
        if (!graph->wires || builder->wires <= split->goal->most_wires[builder->block])
            kept = builder->taken_count;
    }
    while (builder->taken_count > kept) {
        uint32_t vertex = builder->taken[--builder->taken_count];
        circg_i_split_lift(split, vertex);
        book_free_weight(builder, vertex, 1);
    }
    circg_i_queue_clear(&builder->queue);
    while (builder->first_free < graph->vertex_count &&
           split->blocks[builder->by_degree[builder->first_free]] != CIRCG_NONE)
        builder->first_free++;
}

static bool open_builder(struct arena *arena, const struct hypergraph *graph,
                         const struct goal *goal, uint32_t *blocks, struct builder *builder)
{
    uint32_t vertices = graph->vertex_count;
    double *degrees = ARRAY(arena, double, vertices);
    builder->by_degree = circg_i_sequence(arena, vertices);
    builder->taken = ARRAY(arena, uint32_t, vertices);
    builder->queue.entries = ARRAY(arena, struct queue_entry, (size_t)vertices + 1);
    builder->queue.places = ARRAY(arena, uint32_t, vertices);
    if (arena->failure)
        return false;
    for (uint32_t vertex = 0; vertex < vertices; vertex++) {
        blocks[vertex] = circg_i_fixed_block(graph, vertex);
        FOR_BUCKET (net, graph->nets, vertex)
            degrees[vertex] +=
                (double)graph->net_weights[net] * (circg_i_bucket_size(&graph->pins, net) - 1);
    }
    if (!circg_i_sort_by_key(arena, builder->by_degree, vertices, degrees) ||
        !circg_i_fill_buckets(arena, blocks, vertices, goal->block_count, &builder->pinned) ||
        !circg_i_split_open(arena, graph, goal, blocks, &builder->split))
        return false;
    for (uint32_t vertex = 0; vertex < vertices; vertex++)
        if (blocks[vertex] == CIRCG_NONE)
            book_free_weight(builder, vertex, 1);
    memcpy(builder->owed, builder->split.load_misses, sizeof builder->owed);
    return true;
}

struct score circg_i_sequential(struct task *task, const struct hypergraph *graph,
                                const struct goal *goal, uint32_t *blocks)
{
    struct arena arena = circg_i_arena_open_cancelable(task->search->ctx);
    struct builder builder = {.task = task};
    struct score score = {INFINITY, 0};
    if (open_builder(&arena, graph, goal, blocks, &builder) && !circg_i_arena_canceled(&arena)) {
        arena.watched = NULL;
        for (; builder.block + 1 < goal->block_count && !circg_i_task_stopped(task);
             builder.block++) {
            for (uint32_t r = 0; r < graph->resource_count; r++)
                builder.owed[r] -= lack_of(&builder.split, builder.block, r);
            circg_i_task_report(task);
            grow_block(&builder);
        }
        for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
            if (blocks[vertex] == CIRCG_NONE)
                circg_i_split_place(&builder.split, vertex, goal->block_count - 1);
        circg_i_split_repair(task, &builder.split);
        score = circg_i_split_score(&builder.split);
    }
    if (arena.failure == CIRCG_ERR_CANCELED)
        arena.failure = CIRCG_OK; /* An earlier method's result still counts. */
    circg_i_task_release(task, &arena);
    return score;
}
