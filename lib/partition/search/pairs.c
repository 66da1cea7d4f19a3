/* Improving a split two blocks, or two vertices, at a time. */
#include "partition/search/split.h"

#include "core/sort.h"

enum { WIDEST_PAIRING_NET = 16, ROUNDS_FOR_A_PARTNER = 3 };

enum { LARGEST_REDRAWN_BLOCK = 200, REDRAWING_TRIES = 2, MOST_REDRAWINGS = 1000 };

struct block_pair {
    uint32_t blocks[2];
    double tie;
};

struct round_entry {
    const uint32_t *blocks;
    uint32_t start; /* In `vertices`. */
    uint32_t count;
};

/* A thread's own, opened when it is first needed. */
struct workplace {
    struct arena arena;
    struct extractor extractor;
};

struct pairing {
    struct arena arena;
    struct split *split;
    const struct refinement *refinement; /* NULL to split each pair afresh. */
    index_vector *members;               /* Of each block. */
    VECTOR(struct block_pair) pairs;

    /* The pairs of a round share no block, and so can be refined at once. */
    VECTOR(struct round_entry) round;
    uint32_t *vertices; /* Of one pair after another. */
    uint32_t *sides;    /* Of the same. */
    bool *busy;         /* For each block. */
    struct workplace *workplaces;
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
static void adopt_if_better(struct pairing *pairing, struct round_entry entry)
{
    struct split *split = pairing->split;
    const uint32_t *blocks = entry.blocks;
    const uint32_t *vertices = pairing->vertices + entry.start;
    const uint32_t *sides = pairing->sides + entry.start;
    uint32_t count = entry.count;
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

static void refine_pair(struct task *task, void *job, size_t index, unsigned worker)
{
    const struct pairing *pairing = job;
    const struct split *split = pairing->split;
    const struct hypergraph *graph = split->graph;
    const struct round_entry entry = pairing->round.at[index];
    const uint32_t *vertices = pairing->vertices + entry.start;
    uint32_t *sides = pairing->sides + entry.start;
    size_t resources = graph->resource_count;
    int64_t least[2 * MOST_RESOURCES];
    int64_t most[2 * MOST_RESOURCES];
    struct goal goal = *split->goal;
    for (size_t slot = 0; slot < 2 * resources; slot++) {
        least[slot] = goal.least[entry.blocks[slot / resources] * resources + slot % resources];
        most[slot] = goal.most[entry.blocks[slot / resources] * resources + slot % resources];
    }
    goal.block_count = 2;
    goal.least = least;
    goal.most = most;

    struct workplace *own = &pairing->workplaces[worker];
    if (!own->arena.heap) {
        own->arena = circg_i_task_arena(task);
        circg_i_extractor_open(&own->arena, graph, &own->extractor);
    }
    task->failure = task->failure ? task->failure : own->arena.failure;
    if (circg_i_task_stopped(task))
        return;
    struct arena arena = circg_i_task_arena(task);
    struct hypergraph part;
    uint32_t *fixed = ARRAY(&arena, uint32_t, entry.count);
    if (circg_i_extract(&arena, &own->extractor, &goal, vertices, entry.count, &part) && fixed) {
        for (uint32_t i = 0; i < entry.count; i++) {
            bool stays = circg_i_fixed_block(graph, vertices[i]) != CIRCG_NONE ||
                         circg_i_rival_count(graph, vertices[i]) > 0;
            fixed[i] = stays ? sides[i] : CIRCG_NONE;
        }
        part.fixed = fixed;
        if (pairing->refinement)
            circg_i_refine_bisection(task, &part, &goal, *pairing->refinement, sides);
        else
            circg_i_initial_bisection(task, &part, &goal, REDRAWING_TRIES, false, sides);
    }
    circg_i_task_release(task, &arena);
}

/* Takes the first pairs of `waiting` that share no block, and returns how many still wait. */
static size_t open_round(struct pairing *pairing, uint32_t *waiting, size_t count)
{
    bool *busy = pairing->busy;
    size_t left = 0;
    uint32_t filled = 0;
    pairing->round.count = 0;
    memset(busy, 0, pairing->split->goal->block_count * sizeof *busy);
    for (size_t i = 0; i < count; i++) {
        const uint32_t *blocks = pairing->pairs.at[waiting[i]].blocks;
        if (busy[blocks[0]] || busy[blocks[1]]) {
            waiting[left++] = waiting[i];
            continue;
        }
        uint32_t start = filled;
        for (uint32_t side = 0; side < 2; side++) {
            busy[blocks[side]] = true;
            for (size_t at = 0; at < pairing->members[blocks[side]].count; at++) {
                pairing->vertices[filled] = pairing->members[blocks[side]].at[at];
                pairing->sides[filled++] = side;
            }
        }
        PUSH(&pairing->arena, pairing->round, (struct round_entry){blocks, start, filled - start});
    }
    return left;
}

static size_t run_round(struct task *task, struct pairing *pairing, uint32_t *waiting, size_t count)
{
    if (pairing->arena.failure || circg_i_task_stopped(task))
        return 0;
    size_t left = open_round(pairing, waiting, count);
    circg_i_run_subtasks(task, pairing->round.count, refine_pair, pairing);
    for (size_t i = 0; i < pairing->round.count && !pairing->arena.failure; i++)
        adopt_if_better(pairing, pairing->round.at[i]);
    return left;
}

static struct pairing open_pairing(const struct task *task, struct split *split,
                                   const struct refinement *refinement)
{
    struct pairing pairing = {
        .arena = circg_i_task_arena(task), .split = split, .refinement = refinement};
    struct arena *arena = &pairing.arena;
    pairing.members = ARRAY(arena, index_vector, split->goal->block_count);
    pairing.vertices = ARRAY(arena, uint32_t, split->graph->vertex_count);
    pairing.sides = ARRAY(arena, uint32_t, split->graph->vertex_count);
    pairing.busy = ARRAY(arena, bool, split->goal->block_count);
    pairing.workplaces = ARRAY(arena, struct workplace, circg_i_task_workers(task));
    for (uint32_t vertex = 0; vertex < split->graph->vertex_count && !arena->failure; vertex++)
        PUSH(arena, pairing.members[split->blocks[vertex]], vertex);
    return pairing;
}

static void close_pairing(struct task *task, struct pairing *pairing)
{
    for (unsigned i = 0; pairing->workplaces && i < circg_i_task_workers(task); i++)
        circg_i_task_release(task, &pairing->workplaces[i].arena);
    circg_i_task_release(task, &pairing->arena);
}

void circg_i_split_refine_pairs(struct task *task, struct split *split, uint32_t partners,
                                struct refinement refinement)
{
    uint32_t blocks = split->goal->block_count;
    struct pairing pairing = open_pairing(task, split, &refinement);
    struct arena *arena = &pairing.arena;
    size_t *pair_of = ARRAY(arena, size_t, blocks);
    for (uint32_t block = 0; block < blocks && !arena->failure; block++)
        list_pairs_of(&pairing, block, pair_of);
    size_t count = pairing.pairs.count;
    uint32_t *waiting = circg_i_sequence(arena, count);
    if (waiting)
        circg_i_sort(arena, waiting, count, is_tied_more, pairing.pairs.at);
    count = count < (size_t)blocks * partners / 2 ? count : (size_t)blocks * partners / 2;
    for (uint32_t round = 0; round < ROUNDS_FOR_A_PARTNER * partners && count > 0; round++)
        count = run_round(task, &pairing, waiting, count);
    close_pairing(task, &pairing);
}

/* The block at the far end of a net that leaves `block`, or `block` itself if none is drawn. */
static uint32_t draw_partner(struct random *random, const struct pairing *pairing, uint32_t block)
{
    const struct split *split = pairing->split;
    uint32_t partner = block;
    uint32_t seen = 0;
    for (size_t i = 0; i < pairing->members[block].count; i++) {
        FOR_BUCKET (net, split->graph->nets, pairing->members[block].at[i]) {
            uint32_t span = split->spans[net];
            uint32_t other =
                circg_i_shares_of(split, net)[circg_i_random_below(random, span)].block;
            if (other != block && circg_i_random_below(random, ++seen) == 0)
                partner = other;
        }
    }
    return partner;
}

/* Gives each block that has too many wires a partner by lot, and returns their count. */
static uint32_t pair_crowded_blocks(struct task *task, struct pairing *pairing, uint32_t *waiting)
{
    const struct split *split = pairing->split;
    pairing->pairs.count = 0;
    for (uint32_t block = 0; block < split->goal->block_count; block++) {
        if (split->wires[block] <= split->goal->most_wires[block])
            continue;
        uint32_t other = draw_partner(&task->random, pairing, block);
        if (other == block)
            continue;
        waiting[pairing->pairs.count] = (uint32_t)pairing->pairs.count;
        PUSH(&pairing->arena, pairing->pairs, (struct block_pair){{block, other}, 0});
    }
    return (uint32_t)pairing->pairs.count;
}

void circg_i_split_redraw_crowded(struct task *task, struct split *split)
{
    uint32_t blocks = split->goal->block_count;
    if (split->wire_misses == 0 || split->graph->vertex_count / blocks > LARGEST_REDRAWN_BLOCK)
        return;
    struct pairing pairing = open_pairing(task, split, NULL);
    uint32_t *waiting = ARRAY(&pairing.arena, uint32_t, blocks);
    /* Where most blocks are crowded there is little hope, and the pairs run out at once. */
    int64_t pairs_left = 2 * (int64_t)blocks;
    for (int round = 0; round < MOST_REDRAWINGS && pairs_left > 0 && split->wire_misses > 0;
         round++) {
        if (pairing.arena.failure)
            break;
        uint32_t count = pair_crowded_blocks(task, &pairing, waiting);
        run_round(task, &pairing, waiting, count);
        pairs_left -= count;
    }
    close_pairing(task, &pairing);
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
