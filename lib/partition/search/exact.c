/* Branch and bound. Vertices are assigned in a fixed order, each as close as can be to those
 * before it. The bound is the cost so far, plus for each open vertex the least that it must add on
 * the nets of which it is the first open pin; no net is then counted twice. */
#include "partition/search/classic.h"

#define NO_COST INT64_MAX

struct brancher {
    struct task *task;
    struct split split;
    uint32_t *order;
    uint32_t *twins;
    uint32_t *sizes;     /* Vertices in each block. */
    uint32_t *favorites; /* At each depth, the block that is tried first. */
    uint32_t *tried;     /* At each depth, how many were. */
    int64_t *savings;    /* Scratch, for each block. */
    uint64_t *visits;    /* For each net, the last bound that counted it. */
    uint64_t visit;
    int64_t open_weights[MOST_RESOURCES];

    uint64_t work;
    uint64_t budget;
    bool any_will_do;
    int64_t cutoff;       /* Only what costs less is sought. */
    int64_t least_pruned; /* The lowest bound that reached the cutoff. */
    int64_t best_cost;
    uint32_t *best;
};

static bool have_same_limits(const struct hypergraph *graph, const struct goal *goal, size_t one,
                             size_t other)
{
    size_t resources = graph->resource_count;
    size_t bytes = resources * sizeof(int64_t);
    return memcmp(goal->least + one * resources, goal->least + other * resources, bytes) == 0 &&
           memcmp(goal->most + one * resources, goal->most + other * resources, bytes) == 0 &&
           (!graph->wires || goal->most_wires[one] == goal->most_wires[other]);
}

uint32_t *circg_i_twin_blocks(struct arena *arena, const struct hypergraph *graph,
                              const struct goal *goal)
{
    uint32_t *twins = ARRAY(arena, uint32_t, goal->block_count);
    bool *has_fixed = ARRAY(arena, bool, goal->block_count);
    if (arena->failure)
        return NULL;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        if (circg_i_fixed_block(graph, vertex) != CIRCG_NONE)
            has_fixed[graph->fixed[vertex]] = true;
    for (uint32_t block = 0; block < goal->block_count; block++) {
        twins[block] = CIRCG_NONE;
        for (uint32_t other = block;
             !has_fixed[block] && twins[block] == CIRCG_NONE && other-- > 0;)
            if (!has_fixed[other] && have_same_limits(graph, goal, block, other))
                twins[block] = other;
    }
    return twins;
}

/* Fixed vertices come first, and those with rivals next: they fail soonest. */
static bool order_vertices(struct arena *arena, struct brancher *brancher)
{
    const struct hypergraph *graph = brancher->split.graph;
    struct queue queue = {.entries = ARRAY(arena, struct queue_entry, graph->vertex_count + 1),
                          .places = ARRAY(arena, uint32_t, graph->vertex_count)};
    float *ties = ARRAY(arena, float, graph->vertex_count);
    bool *reached = ARRAY(arena, bool, graph->net_count);
    if (arena->failure)
        return false;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        FOR_BUCKET (net, graph->nets, vertex)
            ties[vertex] += (float)(graph->net_weights[net] + 1) / 16;
        if (circg_i_fixed_block(graph, vertex) != CIRCG_NONE)
            ties[vertex] = 1e30F;
        else if (circg_i_rival_count(graph, vertex) > 0)
            ties[vertex] = 1e20F * (float)circg_i_rival_count(graph, vertex);
        circg_i_queue_set(&queue, vertex, ties[vertex]);
    }
    for (uint32_t depth = 0; depth < graph->vertex_count; depth++) {
        uint32_t vertex = brancher->order[depth] = circg_i_queue_pop(&queue);
        FOR_BUCKET (net, graph->nets, vertex) {
            if (reached[net])
                continue;
            reached[net] = true;
            FOR_BUCKET (pin, graph->pins, net)
                if (queue.places[pin] != 0)
                    circg_i_queue_set(&queue, pin, ties[pin] += (float)graph->net_weights[net] + 1);
        }
    }
    return true;
}

static bool may_go(const struct split *split, uint32_t vertex, uint32_t block)
{
    const struct hypergraph *graph = split->graph;
    uint32_t fixed = circg_i_fixed_block(graph, vertex);
    if ((fixed != CIRCG_NONE && fixed != block) || !circg_i_split_has_room(split, vertex, block))
        return false;
    if (graph->rivals.starts)
        FOR_BUCKET (rival, graph->rivals, vertex)
            if (split->blocks[rival] == block)
                return false;
    return true;
}

/* The least that the vertex adds on the nets not yet counted, and where; NO_COST if it fits
 * nowhere. */
static int64_t least_addition(struct brancher *brancher, uint32_t vertex, uint32_t *where)
{
    const struct split *split = &brancher->split;
    int64_t at_stake = 0;
    FOR_BUCKET (net, split->graph->nets, vertex) {
        uint32_t span = split->spans[net];
        if (span == 0 || (span > 1 && !split->goal->connectivity) ||
            brancher->visits[net] == brancher->visit)
            continue;
        brancher->visits[net] = brancher->visit;
        at_stake += split->graph->net_weights[net];
        for (uint32_t i = 0; i < span; i++)
            brancher->savings[circg_i_shares_of(split, net)[i].block] +=
                split->graph->net_weights[net];
    }
    int64_t least = NO_COST;
    for (uint32_t block = 0; block < split->goal->block_count; block++) {
        if (at_stake - brancher->savings[block] < least && may_go(split, vertex, block)) {
            least = at_stake - brancher->savings[block];
            *where = block;
        }
        brancher->savings[block] = 0;
    }
    brancher->work += circg_i_bucket_size(&split->graph->nets, vertex) + split->goal->block_count;
    return least;
}

/* Whether the assignment of the first `depth` vertices may lead to one below the cutoff. */
static bool is_promising(struct brancher *brancher, uint32_t depth)
{
    enum { LOOK_AHEAD = 64 };
    const struct split *split = &brancher->split;
    if (split->wire_misses > 0)
        return false;
    for (uint32_t r = 0; r < split->graph->resource_count; r++)
        if (split->load_misses[r] > brancher->open_weights[r])
            return false;
    int64_t bound = split->cost;
    brancher->visit++;
    for (uint32_t at = depth; at < split->graph->vertex_count && at < depth + LOOK_AHEAD; at++) {
        if (bound >= brancher->cutoff)
            break;
        uint32_t where = 0;
        int64_t addition = least_addition(brancher, brancher->order[at], &where);
        if (addition == NO_COST)
            return false;
        bound += addition;
        if (at == depth)
            brancher->favorites[depth] = where;
    }
    if (bound >= brancher->cutoff && bound < brancher->least_pruned)
        brancher->least_pruned = bound;
    return bound < brancher->cutoff;
}

static void book(struct brancher *brancher, uint32_t vertex, uint32_t block, int sign)
{
    const struct hypergraph *graph = brancher->split.graph;
    brancher->sizes[block] += (uint32_t)sign;
    for (uint32_t r = 0; r < graph->resource_count; r++)
        brancher->open_weights[r] -= sign * circg_i_weights_of(graph, vertex)[r];
    brancher->work += circg_i_bucket_size(&graph->nets, vertex) + 1;
}

static void unassign(struct brancher *brancher, uint32_t vertex)
{
    if (brancher->split.blocks[vertex] == CIRCG_NONE)
        return;
    book(brancher, vertex, brancher->split.blocks[vertex], -1);
    circg_i_split_lift(&brancher->split, vertex);
}

/* Puts the vertex of this depth into its next block. False if it has been in all. */
static bool assign_next(struct brancher *brancher, uint32_t depth)
{
    uint32_t vertex = brancher->order[depth];
    uint32_t blocks = brancher->split.goal->block_count;
    unassign(brancher, vertex);
    while (brancher->tried[depth] < blocks) {
        uint32_t block = (brancher->favorites[depth] + brancher->tried[depth]++) % blocks;
        uint32_t twin = brancher->twins[block];
        /* Twins are opened in their order, since the other orders give the same splits. */
        if ((twin != CIRCG_NONE && brancher->sizes[twin] == 0) ||
            !may_go(&brancher->split, vertex, block))
            continue;
        book(brancher, vertex, block, 1);
        circg_i_split_place(&brancher->split, vertex, block);
        return true;
    }
    return false;
}

/* True if it went through all that lies below the cutoff. */
static bool explore(struct brancher *brancher)
{
    uint32_t vertices = brancher->split.graph->vertex_count;
    uint32_t depth = 0;
    brancher->tried[0] = 0;
    brancher->least_pruned = NO_COST;
    for (size_t step = 0; brancher->work < brancher->budget; step++) {
        if (step % 65536 == 0)
            circg_i_task_report(brancher->task);
        if (circg_i_task_stopped_at(brancher->task, step))
            break;
        if (!assign_next(brancher, depth)) {
            if (depth-- == 0)
                return true;
        } else if (!is_promising(brancher, depth + 1)) {
            continue;
        } else if (depth + 1 < vertices) {
            brancher->tried[++depth] = 0;
        } else {
            brancher->best_cost = brancher->cutoff = brancher->split.cost;
            memcpy(brancher->best, brancher->split.blocks, vertices * sizeof(uint32_t));
            if (brancher->any_will_do)
                break;
        }
    }
    for (uint32_t vertex = 0; vertex < vertices; vertex++)
        unassign(brancher, vertex);
    return false;
}

/* A search that finds nothing below a cutoff proves that cutoff a bound, and low ones are quick. */
static int64_t raise_lower_bound(struct brancher *brancher)
{
    int64_t bound = 0;
    while (bound < brancher->best_cost) {
        int64_t cutoff = bound + bound / 8 + 1;
        brancher->cutoff = cutoff < brancher->best_cost ? cutoff : brancher->best_cost;
        if (!explore(brancher))
            break;
        bound = brancher->least_pruned < brancher->best_cost ? brancher->least_pruned
                                                             : brancher->best_cost;
    }
    return bound;
}

static bool open_brancher(struct arena *arena, const struct hypergraph *graph,
                          const struct goal *goal, struct brancher *brancher)
{
    size_t vertices = graph->vertex_count;
    uint32_t *blocks = ARRAY(arena, uint32_t, vertices);
    brancher->order = ARRAY(arena, uint32_t, vertices);
    brancher->favorites = ARRAY(arena, uint32_t, vertices);
    brancher->tried = ARRAY(arena, uint32_t, vertices);
    brancher->sizes = ARRAY(arena, uint32_t, goal->block_count);
    brancher->savings = ARRAY(arena, int64_t, goal->block_count);
    brancher->visits = ARRAY(arena, uint64_t, graph->net_count);
    brancher->twins = circg_i_twin_blocks(arena, graph, goal);
    if (arena->failure)
        return false;
    memset(blocks, 0xFF, vertices * sizeof *blocks);
    circg_i_total_weights(graph, brancher->open_weights);
    return circg_i_split_open(arena, graph, goal, blocks, &brancher->split) &&
           order_vertices(arena, brancher);
}

struct verdict circg_i_branch_and_bound(struct task *task, const struct hypergraph *graph,
                                        const struct goal *goal, struct score start,
                                        uint64_t budget, bool any_will_do, uint32_t *blocks)
{
    struct arena arena = circg_i_task_arena(task);
    struct brancher brancher = {.task = task, .any_will_do = any_will_do};
    struct verdict verdict = {.score = start};
    brancher.best = blocks;
    brancher.best_cost = brancher.cutoff = start.violation == 0 ? start.cost : NO_COST;
    if (open_brancher(&arena, graph, goal, &brancher)) {
        /* The bound comes first, so that a time limit leaves one too. */
        brancher.budget = budget / 4;
        if (!any_will_do)
            verdict.lower_bound = raise_lower_bound(&brancher);
        brancher.budget = budget;
        brancher.cutoff = brancher.best_cost;
        verdict.proven = verdict.lower_bound == brancher.best_cost || explore(&brancher);
    }
    if (brancher.best_cost != NO_COST)
        verdict.score = (struct score){0, brancher.best_cost};
    if (verdict.proven)
        verdict.lower_bound = verdict.score.cost;
    circg_i_task_release(task, &arena);
    return verdict;
}
