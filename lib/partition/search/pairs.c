/* Improving a split two blocks, or two vertices, at a time. */
#include "partition/search/split.h"

#include "core/sort.h"

enum { WIDEST_PAIRING_NET = 16 };

struct block_pair {
    uint32_t blocks[2];
    double tie;
};

struct pairing {
    struct arena arena;
    struct task *task;
    struct split *split;
    struct extractor extractor;
    index_vector *members; /* Of each block. */
    VECTOR(struct block_pair) pairs;
    uint32_t *vertices; /* Of the pair at hand. */
};

/* Adds the pairs of `block` with each later block. `pair_of` is zeroed, and left so. */
static void list_pairs_of(struct pairing *pairing, uint32_t block, size_t *pair_of)
{
    const struct split *split = pairing->split;
    uint32_t widest = split->goal->connectivity ? WIDEST_PAIRING_NET : 2;
    size_t first = pairing->pairs.count;
    for (size_t i = 0; i < pairing->members[block].count; i++) {
        FOR_BUCKET (net, split->graph->nets, pairing->members[block].at[i]) {
            for (uint32_t s = 0; s < split->spans[net] && split->spans[net] <= widest; s++) {
                uint32_t other = circg_i_shares_of(split, net)[s].block;
                if (other <= block)
                    continue;
                if (pair_of[other] == 0) {
                    struct block_pair pair = {{block, other}, 0};
                    if (!PUSH(&pairing->arena, pairing->pairs, pair))
                        return;
                    pair_of[other] = pairing->pairs.count;
                }
                pairing->pairs.at[pair_of[other] - 1].tie +=
                    (double)split->graph->net_weights[net] /
                    circg_i_pins_in_block(split, net, block);
            }
        }
    }
    for (size_t i = first; i < pairing->pairs.count; i++)
        pair_of[pairing->pairs.at[i].blocks[1]] = 0;
}

static bool is_tied_more(const void *data, uint32_t one, uint32_t other)
{
    const struct block_pair *pairs = data;
    return pairs[one].tie > pairs[other].tie;
}

/* The bisection knows nothing of wires, so its result is kept only if the whole is no worse. */
static void adopt_if_better(struct pairing *pairing, const uint32_t blocks[2],
                            const uint32_t *sides, uint32_t count)
{
    struct split *split = pairing->split;
    const uint32_t *vertices = pairing->vertices;
    size_t first_count = pairing->members[blocks[0]].count;
    struct score before = circg_i_split_score(split);
    for (uint32_t i = 0; i < count; i++)
        if (split->blocks[vertices[i]] != blocks[sides[i]])
            circg_i_split_move(split, vertices[i], blocks[sides[i]]);
    bool worse = circg_i_scores_better(before, circg_i_split_score(split));
    pairing->members[blocks[0]].count = 0;
    pairing->members[blocks[1]].count = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t home = blocks[i >= first_count];
        if (worse && split->blocks[vertices[i]] != home)
            circg_i_split_move(split, vertices[i], home);
        PUSH(&pairing->arena, pairing->members[split->blocks[vertices[i]]], vertices[i]);
    }
}

static void refine_pair(struct pairing *pairing, const uint32_t blocks[2],
                        struct refinement refinement)
{
    const struct split *split = pairing->split;
    const struct hypergraph *graph = split->graph;
    size_t resources = graph->resource_count;
    int64_t least[2 * MOST_RESOURCES];
    int64_t most[2 * MOST_RESOURCES];
    struct goal goal = *split->goal;
    uint32_t count = 0;
    for (size_t side = 0; side < 2; side++) {
        for (size_t r = 0; r < resources; r++) {
            least[side * resources + r] = goal.least[blocks[side] * resources + r];
            most[side * resources + r] = goal.most[blocks[side] * resources + r];
        }
        for (size_t i = 0; i < pairing->members[blocks[side]].count; i++)
            pairing->vertices[count++] = pairing->members[blocks[side]].at[i];
    }
    goal.block_count = 2;
    goal.least = least;
    goal.most = most;

    struct arena arena = circg_i_task_arena(pairing->task);
    struct hypergraph part;
    uint32_t *sides = ARRAY(&arena, uint32_t, count);
    uint32_t *fixed = ARRAY(&arena, uint32_t, count);
    if (circg_i_extract(&arena, &pairing->extractor, &goal, pairing->vertices, count, &part)) {
        for (uint32_t i = 0; i < count; i++) {
            uint32_t vertex = pairing->vertices[i];
            bool stays = circg_i_fixed_block(graph, vertex) != CIRCG_NONE ||
                         circg_i_rival_count(graph, vertex) > 0;
            sides[i] = split->blocks[vertex] == blocks[1];
            fixed[i] = stays ? sides[i] : CIRCG_NONE;
        }
        part.fixed = fixed;
        circg_i_refine_bisection(pairing->task, &part, &goal, refinement, sides);
        adopt_if_better(pairing, blocks, sides, count);
    }
    circg_i_task_release(pairing->task, &arena);
}

void circg_i_split_refine_pairs(struct task *task, struct split *split, uint32_t partners,
                                struct refinement refinement)
{
    uint32_t blocks = split->goal->block_count;
    struct pairing pairing = {.arena = circg_i_task_arena(task), .task = task, .split = split};
    struct arena *arena = &pairing.arena;
    pairing.members = ARRAY(arena, index_vector, blocks);
    pairing.vertices = ARRAY(arena, uint32_t, split->graph->vertex_count);
    size_t *pair_of = ARRAY(arena, size_t, blocks);
    circg_i_extractor_open(arena, split->graph, &pairing.extractor);
    for (uint32_t vertex = 0; vertex < split->graph->vertex_count && !arena->failure; vertex++)
        PUSH(arena, pairing.members[split->blocks[vertex]], vertex);
    for (uint32_t block = 0; block < blocks && !arena->failure; block++)
        list_pairs_of(&pairing, block, pair_of);
    uint32_t *order = circg_i_sequence(arena, pairing.pairs.count);
    if (order)
        circg_i_sort(arena, order, pairing.pairs.count, is_tied_more, pairing.pairs.at);
    for (size_t i = 0; i < pairing.pairs.count && i < (size_t)blocks * partners / 2; i++) {
        if (arena->failure || circg_i_task_stopped(task))
            break;
        refine_pair(&pairing, pairing.pairs.at[order[i]].blocks, refinement);
    }
    circg_i_task_release(task, arena);
}

static void exchange_into(struct split *split, uint32_t vertex, uint32_t block)
{
    const struct hypergraph *graph = split->graph;
    struct score before = circg_i_split_score(split);
    uint32_t home = split->blocks[vertex];
    circg_i_split_move(split, vertex, block);
    if (circg_i_scores_better(circg_i_split_score(split), before))
        return;
    for (uint32_t other = vertex + 1; other < graph->vertex_count; other++)
        if (split->blocks[other] == block && circg_i_fixed_block(graph, other) == CIRCG_NONE &&
            circg_i_split_try_move(split, other, home, before))
            return;
    circg_i_split_move(split, vertex, home);
}

void circg_i_split_exchange(struct task *task, struct split *split)
{
    const struct hypergraph *graph = split->graph;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        if (circg_i_task_stopped(task))
            return;
        if (circg_i_fixed_block(graph, vertex) != CIRCG_NONE)
            continue;
        for (uint32_t block = 0; block < split->goal->block_count; block++)
            if (block != split->blocks[vertex])
                exchange_into(split, vertex, block);
    }
}
