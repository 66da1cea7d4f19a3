/* Refinement by flows, after FlowCutter (Hamann and Strasser; Gottesbüren and others for
 * hypergraphs). All that is far from the cut becomes a source and a sink. While the minimum cut
 * between them is out of balance, the lighter side takes one more vertex. */
#include "partition/search/bisection.h"
#include "partition/search/network.h"

#include <math.h>

enum { FIRST_REGION_NODE = 2, LARGEST_REGION_SIDE = 100000 };

/* Nodes 0 and 1 stand for the rest of each side. Then come the region's vertices, and then two
 * nodes for each net of more than three pins. */
struct region {
    struct arena arena;
    struct bisection *bisection;
    uint32_t *node_of; /* For each vertex; 0 outside the region. */
    uint8_t *net_marks;
    uint32_t *vertices; /* For each node. */
    uint32_t count;
    VECTOR(struct network_edge) edges;
    int64_t present_cut; /* In the network's capacities, which are twice the weights. */
    struct network network;
    uint32_t *frontiers[2]; /* Vertex nodes next to each side's terminals. */
    uint32_t frontier_counts[2];
    uint8_t *frontier_marks;
};

enum { NET_SEEN_FROM_0 = 1, NET_SEEN_FROM_1 = 2, NET_IN_NETWORK = 4 };

static void take_pins(struct region *region, uint32_t net, uint32_t side, int64_t *room)
{
    const struct bisection *bisection = region->bisection;
    const struct hypergraph *graph = bisection->graph;
    uint8_t mark = side == 0 ? NET_SEEN_FROM_0 : NET_SEEN_FROM_1;
    if (region->net_marks[net] & mark)
        return;
    region->net_marks[net] |= mark;
    FOR_BUCKET (pin, graph->pins, net) {
        if (bisection->sides[pin] != side || region->node_of[pin] != 0 || bisection->locked[pin] ||
            circg_i_weights_of(graph, pin)[0] > *room)
            continue;
        *room -= circg_i_weights_of(graph, pin)[0];
        region->node_of[pin] = region->count;
        region->vertices[region->count++] = pin;
    }
}

/* Breadth first from the cut, so that a side's later nodes lie farther from it. */
static void grow_region(struct region *region, const index_vector *cut_nets, uint32_t side,
                        double reach)
{
    const struct bisection *bisection = region->bisection;
    int64_t room = (int64_t)(reach * (double)bisection->loads[side][0]);
    uint32_t first = region->count;
    for (size_t i = 0; i < cut_nets->count && region->count - first < LARGEST_REGION_SIDE; i++)
        take_pins(region, cut_nets->at[i], side, &room);
    for (uint32_t node = first; node < region->count && room > 0; node++) {
        if (region->count - first >= LARGEST_REGION_SIDE)
            break;
        FOR_BUCKET (net, bisection->graph->nets, region->vertices[node])
            take_pins(region, net, side, &room);
    }
}

static void add_edge(struct region *region, uint32_t from, uint32_t to, int64_t forth, int64_t back)
{
    PUSH(&region->arena, region->edges, (struct network_edge){{from, to}, {forth, back}});
}

/* Two pins are an edge, and three a triangle of half the weight, since any cut takes two of its
 * edges. More pins pass through one arc of the net's weight, as in Lawler's network. */
static void connect_nodes(struct region *region, const uint32_t *nodes, uint32_t count,
                          int64_t weight)
{
    if (count == 2) {
        add_edge(region, nodes[0], nodes[1], 2 * weight, 2 * weight);
    } else if (count == 3) {
        for (int i = 0; i < 3; i++)
            add_edge(region, nodes[i], nodes[(i + 1) % 3], weight, weight);
    } else if (count > 3) {
        uint32_t entry = region->network.node_count++;
        uint32_t exit = region->network.node_count++;
        add_edge(region, entry, exit, 2 * weight, 0);
        for (uint32_t i = 0; i < count; i++) {
            add_edge(region, nodes[i], entry, UNLIMITED_CAPACITY, 0);
            add_edge(region, exit, nodes[i], UNLIMITED_CAPACITY, 0);
        }
    }
}

static void add_net(struct region *region, uint32_t net, uint32_t *nodes)
{
    const struct bisection *bisection = region->bisection;
    const struct hypergraph *graph = bisection->graph;
    bool leaves[2] = {false, false};
    uint32_t count = 0;
    FOR_BUCKET (pin, graph->pins, net) {
        if (region->node_of[pin] != 0)
            nodes[count++] = region->node_of[pin];
        else
            leaves[bisection->sides[pin]] = true;
    }
    if (leaves[0] && leaves[1])
        return;
    if (leaves[0] || leaves[1])
        nodes[count++] = leaves[1];
    if (bisection->nets[net].counts[0] > 0 && bisection->nets[net].counts[1] > 0)
        region->present_cut += 2 * graph->net_weights[net];
    connect_nodes(region, nodes, count, graph->net_weights[net]);
}

static bool build_network(struct region *region)
{
    const struct bisection *bisection = region->bisection;
    const struct hypergraph *graph = bisection->graph;
    size_t resources = graph->resource_count;
    uint32_t *nodes = ARRAY(&region->arena, uint32_t, region->count);
    int64_t *weights = ARRAY(&region->arena, int64_t, region->count * resources);
    region->frontier_marks = ARRAY(&region->arena, uint8_t, region->count);
    for (int side = 0; side < 2; side++)
        region->frontiers[side] = ARRAY(&region->arena, uint32_t, region->count);
    if (region->arena.failure)
        return false;
    region->network = (struct network){.node_count = region->count,
                                       .weights = weights,
                                       .weighted_count = region->count,
                                       .resource_count = graph->resource_count};
    for (size_t side = 0; side < 2; side++)
        memcpy(weights + side * resources, bisection->loads[side], resources * sizeof *weights);
    for (uint32_t node = FIRST_REGION_NODE; node < region->count; node++) {
        uint32_t vertex = region->vertices[node];
        for (size_t r = 0; r < resources; r++) {
            weights[node * resources + r] = circg_i_weights_of(graph, vertex)[r];
            weights[bisection->sides[vertex] * resources + r] -= weights[node * resources + r];
        }
        FOR_BUCKET (net, graph->nets, vertex) {
            if (!(region->net_marks[net] & NET_IN_NETWORK))
                add_net(region, net, nodes);
            region->net_marks[net] |= NET_IN_NETWORK;
        }
    }
    return !region->arena.failure && circg_i_network_build(&region->arena, &region->network,
                                                           region->edges.at, region->edges.count);
}

/* The violation if one side were just its tree. */
static double violation_of_tree(const struct region *region, uint8_t tree)
{
    const struct bisection *bisection = region->bisection;
    int64_t lost[MOST_RESOURCES];
    for (uint32_t r = 0; r < bisection->graph->resource_count; r++)
        lost[r] = bisection->loads[tree][r] - region->network.loads[tree][r];
    return circg_i_bisection_violation(bisection, lost, tree == 0 ? 1 : -1);
}

/* The tree whose cut is within the limits, or NO_TREE. */
static uint8_t balanced_tree(const struct region *region)
{
    if (violation_of_tree(region, 0) == 0)
        return 0;
    return violation_of_tree(region, 1) == 0 ? 1 : NO_TREE;
}

static uint8_t emptier_tree(const struct region *region)
{
    const struct goal *goal = region->bisection->goal;
    uint32_t resources = region->network.resource_count;
    double lead = 0;
    for (uint32_t r = 0; r < resources; r++) {
        int64_t room_0 = goal->most[r] - region->network.loads[0][r];
        int64_t room_1 = goal->most[resources + r] - region->network.loads[1][r];
        lead += (double)(room_1 - room_0) * goal->scale[r];
    }
    return lead > 0;
}

/* Makes the whole tree terminals, and notes the vertices next to it. */
static void consolidate(struct region *region, uint8_t tree)
{
    struct network *network = &region->network;
    for (uint32_t i = 0; i < network->joined_count[tree]; i++) {
        uint32_t node = network->joined[tree][i];
        network->nodes[node].listed[tree] = false;
        if (network->nodes[node].tree != tree)
            continue;
        circg_i_network_add_terminal(network, node, tree);
        for (uint32_t arc = network->starts[node]; arc < network->starts[node + 1]; arc++) {
            uint32_t other = network->arcs[arc].head;
            if (other >= region->count || network->nodes[other].tree == tree ||
                (region->frontier_marks[other] & (1 << tree)))
                continue;
            region->frontier_marks[other] |= (uint8_t)(1 << tree);
            region->frontiers[tree][region->frontier_counts[tree]++] = other;
        }
    }
    network->joined_count[tree] = 0;
}

/* Best are the vertices deep in the tree's own side, and worst those deep in the other. */
static int64_t piercing_rank(const struct region *region, uint32_t node, uint8_t tree)
{
    bool at_home = region->bisection->sides[region->vertices[node]] == tree;
    return at_home ? (int64_t)node : -(int64_t)node;
}

/* Takes vertices that neither tree holds, which leaves the flow as it is. True if there was one. */
static bool take_free_vertices(struct region *region, uint8_t tree)
{
    struct network *network = &region->network;
    bool took = false;
    for (uint32_t i = 0; i < region->frontier_counts[tree]; i++) {
        uint32_t node = region->frontiers[tree][i];
        if (network->nodes[node].tree != NO_TREE)
            continue;
        circg_i_network_add_terminal(network, node, tree);
        took = true;
        if (!circg_i_network_saturate(network, region->bisection->task, region->present_cut) ||
            balanced_tree(region) != NO_TREE || emptier_tree(region) != tree)
            break;
    }
    return took;
}

static bool pierce(struct region *region, uint8_t tree)
{
    struct network *network = &region->network;
    consolidate(region, tree);
    if (take_free_vertices(region, tree))
        return true;
    uint32_t *frontier = region->frontiers[tree];
    uint32_t best = CIRCG_NONE;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < region->frontier_counts[tree]; i++) {
        uint32_t node = frontier[i];
        if (network->nodes[node].terminal)
            continue;
        frontier[kept++] = node;
        if (best == CIRCG_NONE ||
            piercing_rank(region, node, tree) > piercing_rank(region, best, tree))
            best = node;
    }
    region->frontier_counts[tree] = kept;
    /* A side that lies wholly in the region has no frontier to start from. */
    for (uint32_t node = region->count; best == CIRCG_NONE && node-- > FIRST_REGION_NODE;)
        if (!network->nodes[node].terminal && piercing_rank(region, node, tree) > 0)
            best = node;
    if (best != CIRCG_NONE)
        circg_i_network_add_terminal(network, best, tree);
    return best != CIRCG_NONE;
}

static void adopt_cut(struct region *region, uint8_t tree)
{
    for (uint32_t node = FIRST_REGION_NODE; node < region->count; node++) {
        uint32_t side = region->network.nodes[node].tree == tree ? tree : !tree;
        if (region->bisection->sides[region->vertices[node]] != side)
            circg_i_bisection_move(region->bisection, region->vertices[node]);
    }
}

static void find_balanced_cut(struct region *region)
{
    const struct task *task = region->bisection->task;
    circg_i_network_add_terminal(&region->network, 0, 0);
    circg_i_network_add_terminal(&region->network, 1, 1);
    while (circg_i_network_saturate(&region->network, task, region->present_cut) &&
           region->network.flow <= region->present_cut && !circg_i_task_stopped(task)) {
        uint8_t tree = balanced_tree(region);
        if (tree != NO_TREE) {
            adopt_cut(region, tree);
            return;
        }
        if (!pierce(region, emptier_tree(region)))
            return;
    }
}

bool circg_i_bisection_flow(struct bisection *bisection, double reach)
{
    const struct hypergraph *graph = bisection->graph;
    int64_t cut_before = bisection->cut;
    if (cut_before == 0 || circg_i_task_stopped(bisection->task))
        return false;
    struct region region = {.arena = circg_i_task_arena(bisection->task),
                            .bisection = bisection,
                            .count = FIRST_REGION_NODE};
    region.node_of = ARRAY(&region.arena, uint32_t, graph->vertex_count);
    region.vertices = ARRAY(&region.arena, uint32_t, (size_t)graph->vertex_count + 2);
    region.net_marks = ARRAY(&region.arena, uint8_t, graph->net_count);
    index_vector cut_nets = {0};
    for (uint32_t net = 0; net < graph->net_count; net++)
        if (bisection->nets[net].counts[0] > 0 && bisection->nets[net].counts[1] > 0)
            PUSH(&region.arena, cut_nets, net);
    if (!region.arena.failure) {
        circg_i_shuffle(&bisection->task->random, cut_nets.at, cut_nets.count);
        grow_region(&region, &cut_nets, 0, reach);
        grow_region(&region, &cut_nets, 1, reach);
        if (build_network(&region))
            find_balanced_cut(&region);
    }
    circg_i_task_release(bisection->task, &region.arena);
    return bisection->cut < cut_before;
}
