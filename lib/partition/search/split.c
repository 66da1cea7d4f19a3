#include "partition/search/split.h"

/* A directory is never over eight times as long as its net. */
static void open_directories(struct arena *arena, struct split *split)
{
    uint32_t blocks = split->goal->block_count;
    for (uint32_t net = 0; blocks > WIDEST_SCANNED_NET && net < split->graph->net_count; net++) {
        uint32_t size = circg_i_bucket_size(&split->graph->pins, net);
        if (size <= WIDEST_SCANNED_NET || size < blocks / 8)
            continue;
        if (!split->directories)
            split->directories = ARRAY(arena, uint32_t *, split->graph->net_count);
        if (split->directories)
            split->directories[net] = ARRAY(arena, uint32_t, blocks);
    }
}

bool circg_i_split_open(struct arena *arena, const struct hypergraph *graph,
                        const struct goal *goal, uint32_t *blocks, struct split *out)
{
    size_t slots = (size_t)goal->block_count * graph->resource_count;
    *out = (struct split){.graph = graph, .goal = goal};
    out->blocks = blocks;
    out->shares =
        circg_i_allocate_unset(arena, graph->pins.starts[graph->net_count], sizeof *out->shares);
    out->spans = ARRAY(arena, uint32_t, graph->net_count);
    out->loads = ARRAY(arena, int64_t, slots);
    out->wires = ARRAY(arena, int64_t, goal->block_count);
    uint32_t *start = circg_i_duplicate(arena, blocks, graph->vertex_count, sizeof *blocks);
    open_directories(arena, out);
    if (arena->failure)
        return false;
    for (size_t slot = 0; slot < slots; slot++)
        out->load_misses[slot % graph->resource_count] += goal->least[slot];
    memset(blocks, 0xFF, graph->vertex_count * sizeof *blocks);
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        if (start[vertex] != CIRCG_NONE)
            circg_i_split_place(out, vertex, start[vertex]);
    circg_i_deallocate(arena, start);
    return true;
}

static void add_wires(struct split *split, uint32_t block, int64_t count)
{
    int64_t before = split->wires[block] - split->goal->most_wires[block];
    int64_t after = before + count;
    split->wires[block] += count;
    split->wire_misses += (after > 0 ? after : 0) - (before > 0 ? before : 0);
}

/* Books that `block` joins (1) or leaves (-1) the blocks that the net's shares now list. */
static void book_span(struct split *split, uint32_t net, uint32_t block, int64_t sign)
{
    const struct hypergraph *graph = split->graph;
    uint32_t others = split->spans[net];
    if (others == 1 || (others > 1 && split->goal->connectivity))
        split->cost += sign * graph->net_weights[net];
    if (!graph->wires)
        return;
    struct wires wires = graph->wires[net];
    add_wires(split, block, sign * ((int64_t)wires.always + (others > 0 ? wires.when_cut : 0)));
    if (others == 1)
        add_wires(split, circg_i_shares_of(split, net)->block, sign * wires.when_cut);
}

static void book_vertex(struct split *split, uint32_t vertex, uint32_t block, int64_t sign)
{
    const struct hypergraph *graph = split->graph;
    for (uint32_t r = 0; r < graph->resource_count; r++) {
        size_t slot = (size_t)block * graph->resource_count + r;
        split->load_misses[r] -= circg_i_load_miss(split->goal, slot, split->loads[slot]);
        split->loads[slot] += sign * circg_i_weights_of(graph, vertex)[r];
        split->load_misses[r] += circg_i_load_miss(split->goal, slot, split->loads[slot]);
    }
    if (graph->rivals.starts)
        FOR_BUCKET (rival, graph->rivals, vertex)
            split->clashes += split->blocks[rival] == block ? sign : 0;
}

void circg_i_split_place(struct split *split, uint32_t vertex, uint32_t block)
{
    book_vertex(split, vertex, block, 1);
    split->blocks[vertex] = block;
    FOR_BUCKET (net, split->graph->nets, vertex) {
        struct share *share = circg_i_share_in_block(split, net, block);
        if (!share) {
            book_span(split, net, block, 1);
            share = &circg_i_shares_of(split, net)[split->spans[net]++];
            *share = (struct share){block, 0};
            if (circg_i_directory_of(split, net))
                circg_i_directory_of(split, net)[block] = split->spans[net];
        }
        share->count++;
    }
}

void circg_i_split_lift(struct split *split, uint32_t vertex)
{
    uint32_t block = split->blocks[vertex];
    split->blocks[vertex] = CIRCG_NONE;
    book_vertex(split, vertex, block, -1);
    FOR_BUCKET (net, split->graph->nets, vertex) {
        struct share *share = circg_i_share_in_block(split, net, block);
        if (--share->count > 0)
            continue;
        *share = circg_i_shares_of(split, net)[--split->spans[net]];
        uint32_t *directory = circg_i_directory_of(split, net);
        if (directory) {
            directory[share->block] = directory[block];
            directory[block] = 0;
        }
        book_span(split, net, block, -1);
    }
}

struct score circg_i_split_score(const struct split *split)
{
    double violation = (double)(split->wire_misses + split->clashes);
    for (uint32_t r = 0; r < split->graph->resource_count; r++)
        violation += (double)split->load_misses[r] * split->goal->scale[r];
    return (struct score){violation, split->cost};
}

bool circg_i_split_has_room(const struct split *split, uint32_t vertex, uint32_t block)
{
    size_t first = (size_t)block * split->graph->resource_count;
    const int64_t *weights = circg_i_weights_of(split->graph, vertex);
    for (uint32_t r = 0; r < split->graph->resource_count; r++)
        if (split->loads[first + r] + weights[r] > split->goal->most[first + r])
            return false;
    return true;
}

bool circg_i_split_try_move(struct split *split, uint32_t vertex, uint32_t block, struct score best)
{
    uint32_t home = split->blocks[vertex];
    circg_i_split_move(split, vertex, block);
    if (circg_i_scores_better(circg_i_split_score(split), best))
        return true;
    circg_i_split_move(split, vertex, home);
    return false;
}
