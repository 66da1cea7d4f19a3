#include "partition/search/network.h"

bool circg_i_network_build(struct arena *arena, struct network *network,
                           const struct network_edge *edges, size_t edge_count)
{
    size_t nodes = network->node_count;
    uint32_t *starts = network->starts = ARRAY(arena, uint32_t, nodes + 1);
    network->arcs = circg_i_allocate_unset(arena, edge_count * 2, sizeof(struct arc));
    network->nodes = circg_i_allocate_unset(arena, nodes, sizeof(struct network_node));
    network->active = circg_i_allocate_unset(arena, nodes, sizeof(uint32_t));
    network->orphans = circg_i_allocate_unset(arena, nodes, sizeof(uint32_t));
    for (int tree = 0; tree < 2; tree++)
        network->joined[tree] = circg_i_allocate_unset(arena, nodes, sizeof(uint32_t));
    if (arena->failure)
        return false;
    for (size_t i = 0; i < edge_count; i++) {
        starts[edges[i].ends[0]]++;
        starts[edges[i].ends[1]]++;
    }
    for (size_t node = 0; node < nodes; node++) {
        starts[node + 1] += starts[node];
        network->nodes[node] = (struct network_node){.parent_arc = CIRCG_NONE, .tree = NO_TREE};
    }
    for (size_t i = 0; i < edge_count; i++) {
        uint32_t forth = --starts[edges[i].ends[0]];
        uint32_t back = --starts[edges[i].ends[1]];
        network->arcs[forth] = (struct arc){edges[i].ends[1], back, edges[i].capacities[0]};
        network->arcs[back] = (struct arc){edges[i].ends[0], forth, edges[i].capacities[1]};
    }
    for (size_t node = 0; node < network->weighted_count; node++)
        for (uint32_t r = 0; r < network->resource_count; r++)
            network->loads[NO_TREE][r] += network->weights[node * network->resource_count + r];
    return true;
}

static inline void activate(struct network *network, uint32_t node)
{
    if (network->nodes[node].active)
        return;
    network->nodes[node].active = true;
    uint32_t place = network->first_active + network->active_count++;
    network->active[place < network->node_count ? place : place - network->node_count] = node;
}

static inline void set_tree(struct network *network, uint32_t node, uint8_t tree)
{
    struct network_node *state = &network->nodes[node];
    for (uint32_t r = 0; node < network->weighted_count && r < network->resource_count; r++) {
        int64_t weight = network->weights[(size_t)node * network->resource_count + r];
        network->loads[state->tree][r] -= weight;
        network->loads[tree][r] += weight;
    }
    state->tree = tree;
    if (tree != NO_TREE && !state->listed[tree]) {
        state->listed[tree] = true;
        network->joined[tree][network->joined_count[tree]++] = node;
    }
}

/* The arc that carries the flow if, in this tree, `arc` leads from a parent to its child. */
static inline struct arc *carrier(const struct network *network, uint32_t arc, uint8_t tree)
{
    return &network->arcs[tree == 0 ? arc : network->arcs[arc].reverse];
}

/* The same, if `arc` leads from a child to its parent. */
static inline struct arc *upward_carrier(const struct network *network, uint32_t arc, uint8_t tree)
{
    return carrier(network, arc, !tree);
}

static inline void make_orphan(struct network *network, uint32_t node)
{
    network->nodes[node].parent_arc = CIRCG_NONE;
    network->orphans[network->orphan_count++] = node;
}

/* The steps from a node up to a terminal, or CIRCG_NONE if the way ends at an orphan. */
static uint32_t depth_of(struct network *network, uint32_t start)
{
    struct network_node *nodes = network->nodes;
    uint32_t depth = 0;
    uint32_t node = start;
    for (; !nodes[node].terminal && nodes[node].checked_at != network->augmentations; depth++) {
        if (nodes[node].parent_arc == CIRCG_NONE)
            return CIRCG_NONE;
        node = network->arcs[nodes[node].parent_arc].head;
    }
    uint32_t end = node;
    depth += nodes[end].depth;
    uint32_t remaining = depth;
    for (node = start; node != end; node = network->arcs[nodes[node].parent_arc].head) {
        nodes[node].checked_at = network->augmentations;
        nodes[node].depth = remaining--;
    }
    return depth;
}

static bool find_parent(struct network *network, uint32_t node)
{
    struct network_node *state = &network->nodes[node];
    uint32_t best_arc = CIRCG_NONE;
    uint32_t best_depth = CIRCG_NONE;
    for (uint32_t arc = network->starts[node]; arc < network->starts[node + 1]; arc++) {
        uint32_t other = network->arcs[arc].head;
        if (network->nodes[other].tree != state->tree ||
            upward_carrier(network, arc, state->tree)->room == 0)
            continue;
        uint32_t depth = depth_of(network, other);
        if (depth < best_depth) {
            best_arc = arc;
            best_depth = depth;
        }
        if (depth == 0)
            break;
    }
    if (best_arc == CIRCG_NONE)
        return false;
    state->parent_arc = best_arc;
    state->checked_at = network->augmentations;
    state->depth = best_depth + 1;
    return true;
}

/* Its children become orphans, and the neighbors that could take it back wake up. */
static void leave_tree(struct network *network, uint32_t node)
{
    uint8_t tree = network->nodes[node].tree;
    for (uint32_t arc = network->starts[node]; arc < network->starts[node + 1]; arc++) {
        uint32_t other = network->arcs[arc].head;
        const struct network_node *neighbor = &network->nodes[other];
        if (neighbor->tree != tree)
            continue;
        if (upward_carrier(network, arc, tree)->room > 0)
            activate(network, other);
        if (neighbor->parent_arc == network->arcs[arc].reverse)
            make_orphan(network, other);
    }
    set_tree(network, node, NO_TREE);
}

static void adopt_orphans(struct network *network)
{
    network->augmentations++;
    while (network->orphan_count > 0) {
        uint32_t node = network->orphans[--network->orphan_count];
        if (!find_parent(network, node))
            leave_tree(network, node);
    }
}

static inline void push(struct network *network, struct arc *arc, int64_t amount)
{
    arc->room -= amount;
    network->arcs[arc->reverse].room += amount;
}

/* Sends what fits along the way from a source over `bridge` to a sink. */
static void augment(struct network *network, struct arc *bridge)
{
    const uint32_t ends[2] = {network->arcs[bridge->reverse].head, bridge->head};
    int64_t amount = bridge->room;
    for (uint8_t tree = 0; tree < 2; tree++) {
        for (uint32_t node = ends[tree]; !network->nodes[node].terminal;) {
            uint32_t arc = network->nodes[node].parent_arc;
            int64_t room = upward_carrier(network, arc, tree)->room;
            amount = room < amount ? room : amount;
            node = network->arcs[arc].head;
        }
    }
    push(network, bridge, amount);
    for (uint8_t tree = 0; tree < 2; tree++) {
        for (uint32_t node = ends[tree]; !network->nodes[node].terminal;) {
            uint32_t arc = network->nodes[node].parent_arc;
            struct arc *used = upward_carrier(network, arc, tree);
            push(network, used, amount);
            if (used->room == 0)
                make_orphan(network, node);
            node = network->arcs[arc].head;
        }
    }
    network->flow += amount;
    adopt_orphans(network);
}

/* Takes the node's free neighbors into its tree, and augments where it meets the other tree. */
static void grow_from(struct network *network, uint32_t node, int64_t limit)
{
    const struct network_node *state = &network->nodes[node];
    uint8_t tree = state->tree;
    uint32_t end = network->starts[node + 1];
    for (uint32_t arc = network->starts[node]; arc < end && state->tree == tree;) {
        uint32_t other = network->arcs[arc].head;
        struct network_node *neighbor = &network->nodes[other];
        if (neighbor->tree == tree || carrier(network, arc, tree)->room == 0) {
            arc++;
        } else if (neighbor->tree == NO_TREE) {
            set_tree(network, other, tree);
            neighbor->parent_arc = network->arcs[arc].reverse;
            neighbor->checked_at = 0;
            activate(network, other);
            arc++;
        } else {
            augment(network, carrier(network, arc, tree));
            if (network->flow > limit)
                return;
        }
    }
}

void circg_i_network_add_terminal(struct network *network, uint32_t node, uint8_t tree)
{
    struct network_node *state = &network->nodes[node];
    if (state->tree == !tree)
        leave_tree(network, node);
    if (state->tree != tree) {
        set_tree(network, node, tree);
        activate(network, node);
    }
    state->terminal = true;
    state->parent_arc = CIRCG_NONE;
    state->depth = 0;
    adopt_orphans(network);
}

bool circg_i_network_saturate(struct network *network, const struct task *task, int64_t limit)
{
    for (size_t step = 0; network->active_count > 0; step++) {
        uint32_t node = network->active[network->first_active++];
        if (network->first_active == network->node_count)
            network->first_active = 0;
        network->active_count--;
        network->nodes[node].active = false;
        if (network->nodes[node].tree != NO_TREE)
            grow_from(network, node, limit);
        if (network->flow > limit || circg_i_task_stopped_at(task, step))
            return false;
    }
    return true;
}
