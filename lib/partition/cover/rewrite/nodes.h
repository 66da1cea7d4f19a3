/* Adding nodes to a graph, in which equal nodes are one. After a failure, which shows in the arena,
 * every new node is the constant. */
#ifndef CIRCG_PARTITION_COVER_REWRITE_NODES_H
#define CIRCG_PARTITION_COVER_REWRITE_NODES_H

#include "partition/cover/rewrite/rewrite.h"

struct graph_builder {
    struct network *network;
    struct tuples pairs;
    index_vector pair_nodes;
    index_vector operands;
    uint32_t cell; /* The one that new nodes are made for. */
};

static inline uint32_t add_node(struct graph_builder *work, struct node node)
{
    struct network *network = work->network;
    node.cell = work->cell;
    return PUSH(network->arena, network->nodes, node) ? 2 * (uint32_t)network->nodes.count - 2 : 0;
}

static inline uint32_t both(struct graph_builder *work, uint32_t one, uint32_t other)
{
    const uint32_t pair[] = {one < other ? one : other, one < other ? other : one};
    if (pair[0] == LITERAL_LOW || (pair[0] ^ 1) == pair[1])
        return LITERAL_LOW;
    if (pair[0] == LITERAL_HIGH || pair[0] == pair[1])
        return pair[1];
    const uint32_t number = circg_i_tuples_add(work->network->arena, &work->pairs, pair, 2);
    if (number == work->pair_nodes.count) {
        const uint32_t literal =
            add_node(work, (struct node){.kind = NODE_AND, .fanins = {pair[0], pair[1]}});
        PUSH(work->network->arena, work->pair_nodes, literal);
    }
    return number < work->pair_nodes.count ? work->pair_nodes.at[number] : LITERAL_LOW;
}

static inline uint32_t either(struct graph_builder *work, uint32_t one, uint32_t other)
{
    return both(work, one ^ 1, other ^ 1) ^ 1;
}

static inline uint32_t choose(struct graph_builder *work, uint32_t select, uint32_t if_low,
                              uint32_t if_high)
{
    const uint32_t high = both(work, select, if_high);
    return either(work, both(work, select ^ 1, if_low), high);
}

/* The AND or the parity of the operands, which have room for as many again. Taking from the front
 * and adding at the back keeps the tree shallow. */
static inline uint32_t combine(struct graph_builder *work, uint32_t *operands, size_t count,
                               bool is_product)
{
    for (size_t i = 0; i + 1 < count; i += 2)
        operands[count++] = is_product
                                ? both(work, operands[i], operands[i + 1])
                                : choose(work, operands[i], operands[i + 1], operands[i + 1] ^ 1);
    return operands[count - 1];
}

#endif
