/* Louvain's method: move nodes between communities while the modularity grows, merge each
 * community into one node, and repeat. */
#include "partition/search/coarsen.h"

#include "core/sort.h"

enum { MOST_ROUNDS = 4, SKIMMING_ROUNDS = 2, MOST_LEVELS = 24, LARGEST_DIRECT_NET = 3 };

struct link {
    uint32_t node;
    float weight;
};

struct linked_graph {
    uint32_t node_count;
    uint32_t *starts;
    struct link *links;
    double *volumes; /* The weight of a node's links, with those inside it. */
    double total_volume;
};

/* Sums the weights of links by community. A community is listed once for each link, since that is
 * faster than asking whether it is new. Who reads its weight clears it. */
struct tally {
    float *weights;
    uint32_t *communities;
    uint32_t count;
};

/* Where nets are few for the vertices, large ones would swamp the rest unless scaled down. */
static float pin_weight(const struct hypergraph *graph, uint32_t vertex, uint32_t net)
{
    float weight = circg_i_pull_of(graph, net);
    if ((uint64_t)graph->net_count * 4 >= (uint64_t)graph->vertex_count * 3)
        return weight;
    return weight * (float)circg_i_bucket_size(&graph->nets, vertex) /
           (float)circg_i_bucket_size(&graph->pins, net);
}

static bool allocate_graph(struct arena *arena, uint32_t nodes, size_t links,
                           struct linked_graph *out)
{
    out->node_count = nodes;
    out->starts = ARRAY(arena, uint32_t, (size_t)nodes + 1);
    out->links = circg_i_allocate_unset(arena, links, sizeof *out->links);
    out->volumes = ARRAY(arena, double, nodes);
    return !arena->failure;
}

/* A small net links its vertices directly, and a large one through a node of its own. */
static uint32_t link_vertex(const struct hypergraph *graph, const uint32_t *net_nodes,
                            uint32_t vertex, struct link *links)
{
    uint32_t count = 0;
    FOR_BUCKET (net, graph->nets, vertex) {
        if (net_nodes[net] != 0) {
            links[count++] = (struct link){net_nodes[net], pin_weight(graph, vertex, net)};
            continue;
        }
        uint32_t others = circg_i_bucket_size(&graph->pins, net) - 1;
        FOR_BUCKET (pin, graph->pins, net)
            if (pin != vertex)
                links[count++] = (struct link){pin, circg_i_pull_of(graph, net) / (float)others};
    }
    return count;
}

static bool link_vertices_and_nets(struct arena *arena, const struct hypergraph *graph,
                                   struct linked_graph *out)
{
    uint32_t *net_nodes = ARRAY(arena, uint32_t, graph->net_count);
    uint32_t nodes = graph->vertex_count;
    for (uint32_t net = 0; net_nodes && net < graph->net_count; net++)
        if (circg_i_bucket_size(&graph->pins, net) > LARGEST_DIRECT_NET)
            net_nodes[net] = nodes++;
    if (!allocate_graph(arena, nodes, (size_t)graph->pins.starts[graph->net_count] * 2, out))
        return false;
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        count += link_vertex(graph, net_nodes, vertex, out->links + count);
        out->starts[vertex + 1] = count;
    }
    for (uint32_t net = 0; net < graph->net_count; net++) {
        if (net_nodes[net] == 0)
            continue;
        FOR_BUCKET (pin, graph->pins, net)
            out->links[count++] = (struct link){pin, pin_weight(graph, pin, net)};
        out->starts[net_nodes[net] + 1] = count;
    }
    for (uint32_t node = 0; node < out->node_count; node++) {
        for (uint32_t i = out->starts[node]; i < out->starts[node + 1]; i++)
            out->volumes[node] += out->links[i].weight;
        out->total_volume += out->volumes[node];
    }
    return true;
}

static void tally_links(struct tally *tally, const struct linked_graph *graph,
                        const uint32_t *communities, uint32_t node)
{
    float *weights = tally->weights;
    uint32_t *listed = tally->communities + tally->count;
    const struct link *links = graph->links;
    for (uint32_t i = graph->starts[node], end = graph->starts[node + 1]; i < end; i++) {
        uint32_t community = communities[links[i].node];
        *listed++ = community;
        weights[community] += links[i].weight;
    }
    tally->count = (uint32_t)(listed - tally->communities);
}

static bool move_node(const struct linked_graph *graph, struct tally *tally, uint32_t *communities,
                      double *volumes, uint32_t node)
{
    tally_links(tally, graph, communities, node);
    uint32_t own = communities[node];
    double share = graph->volumes[node] / graph->total_volume;
    volumes[own] -= graph->volumes[node];
    uint32_t best = own;
    double best_gain = tally->weights[own] - share * volumes[own];
    for (uint32_t i = 0; i < tally->count; i++) {
        uint32_t community = tally->communities[i];
        double gain = tally->weights[community] - share * volumes[community];
        tally->weights[community] = 0;
        best = gain > best_gain ? community : best;
        best_gain = gain > best_gain ? gain : best_gain;
    }
    tally->count = 0;
    volumes[best] += graph->volumes[node];
    communities[node] = best;
    return best != own;
}

/* Numbers the communities from 0, and returns their count. */
static uint32_t renumber(struct arena *arena, uint32_t *communities, uint32_t node_count)
{
    uint32_t *numbers = ARRAY(arena, uint32_t, node_count);
    uint32_t count = 0;
    for (uint32_t node = 0; numbers && node < node_count; node++) {
        if (numbers[communities[node]] == 0)
            numbers[communities[node]] = ++count;
        communities[node] = numbers[communities[node]] - 1;
    }
    return count;
}

/* `communities` starts with each node alone. Returns their count, or 0 on failure. */
static uint32_t gather_nodes(struct task *task, const struct linked_graph *graph,
                             struct tally *tally, int rounds, uint32_t *communities)
{
    uint32_t nodes = graph->node_count;
    struct arena arena = circg_i_task_arena(task);
    double *volumes = circg_i_duplicate(&arena, graph->volumes, nodes, sizeof *volumes);
    uint32_t *order = circg_i_visiting_order(&arena, &task->random, nodes);
    bool *settled = ARRAY(&arena, bool, nodes); /* No neighbor has moved away since its turn. */
    for (int round = 0; round < rounds && !arena.failure; round++) {
        uint32_t moved = 0;
        for (uint32_t i = 0; i < nodes && !circg_i_task_stopped_at(task, i); i++) {
            uint32_t node = order[i];
            if (settled[node])
                continue;
            settled[node] = true;
            if (!move_node(graph, tally, communities, volumes, node))
                continue;
            moved++;
            for (uint32_t at = graph->starts[node]; at < graph->starts[node + 1]; at++)
                settled[graph->links[at].node] &=
                    communities[graph->links[at].node] == communities[node];
        }
        if (moved <= nodes / 100)
            break;
    }
    uint32_t count = renumber(&arena, communities, nodes);
    circg_i_task_release(task, &arena);
    return circg_i_task_stopped(task) ? 0 : count;
}

static bool merge_communities(struct arena *arena, struct linked_graph *graph, struct tally *tally,
                              const uint32_t *communities, uint32_t count)
{
    struct linked_graph merged = {.total_volume = graph->total_volume};
    struct buckets members;
    if (!circg_i_fill_buckets(arena, communities, graph->node_count, count, &members) ||
        !allocate_graph(arena, count, graph->starts[graph->node_count], &merged))
        return false;
    uint32_t link_count = 0;
    for (uint32_t community = 0; community < count; community++) {
        FOR_BUCKET (node, members, community) {
            tally_links(tally, graph, communities, node);
            merged.volumes[community] += graph->volumes[node];
        }
        for (uint32_t i = 0; i < tally->count; i++) {
            uint32_t other = tally->communities[i];
            if (other != community && tally->weights[other] > 0)
                merged.links[link_count++] = (struct link){other, tally->weights[other]};
            tally->weights[other] = 0;
        }
        tally->count = 0;
        merged.starts[community + 1] = link_count;
    }
    circg_i_deallocate(arena, graph->links);
    *graph = merged;
    return true;
}

bool circg_i_find_communities(struct task *task, const struct hypergraph *graph, bool skims,
                              uint64_t *labels)
{
    int rounds = skims ? SKIMMING_ROUNDS : MOST_ROUNDS;
    struct arena arena = circg_i_task_arena(task);
    struct linked_graph linked = {0};
    struct tally tally = {0};
    link_vertices_and_nets(&arena, graph, &linked);
    tally.weights = ARRAY(&arena, float, linked.node_count);
    tally.communities = circg_i_allocate_unset(
        &arena, (size_t)graph->pins.starts[graph->net_count] * 2, sizeof(uint32_t));
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        labels[vertex] = vertex;
    for (int level = 0; level < MOST_LEVELS && linked.total_volume > 0; level++) {
        uint32_t *communities = circg_i_sequence(&arena, linked.node_count);
        uint32_t count =
            arena.failure ? 0 : gather_nodes(task, &linked, &tally, rounds, communities);
        if (count == 0 || count == linked.node_count)
            break;
        for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
            labels[vertex] = communities[labels[vertex]];
        if (!merge_communities(&arena, &linked, &tally, communities, count))
            break;
    }
    /* Vertices on no net form one community, so that they can merge. */
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        if (circg_i_bucket_size(&graph->nets, vertex) == 0)
            labels[vertex] = CIRCG_NONE;
    circg_i_task_release(task, &arena);
    return !circg_i_task_stopped(task);
}
