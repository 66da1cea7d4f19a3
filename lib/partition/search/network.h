/* A maximum flow that is kept up while terminals are added, by the two search trees of Boykov and
 * Kolmogorov. Once the flow is maximal, tree 0 holds all that the sources still reach, and tree 1
 * all that still reaches the sinks: each is one side of a minimum cut. */
#ifndef CIRCG_PARTITION_NETWORK_H
#define CIRCG_PARTITION_NETWORK_H

#include "partition/search/hypergraph.h"
#include "partition/search/task.h"

enum { NO_TREE = 2 };

#define UNLIMITED_CAPACITY (INT64_MAX / 2)

struct network_edge {
    uint32_t ends[2];
    int64_t capacities[2]; /* From each end to the other. */
};

struct arc {
    uint32_t head;
    uint32_t reverse;
    int64_t room;
};

struct network_node {
    uint32_t parent_arc; /* Leads to the parent; CIRCG_NONE for an orphan. */
    uint32_t checked_at; /* The augmentation at which `depth` was last known to be true. */
    uint32_t depth;
    uint8_t tree;
    bool terminal;
    bool active;
    bool listed[2];
};

struct network {
    uint32_t node_count;
    uint32_t *starts;
    struct arc *arcs;
    struct network_node *nodes;
    int64_t flow;

    /* The first `weighted_count` nodes have weights, which are summed for each tree. */
    const int64_t *weights;
    uint32_t weighted_count;
    uint32_t resource_count;
    int64_t loads[NO_TREE + 1][MOST_RESOURCES];

    /* The nodes that joined each tree since the caller last emptied these lists. */
    uint32_t *joined[2];
    uint32_t joined_count[2];

    uint32_t *active; /* A ring. */
    uint32_t first_active;
    uint32_t active_count;
    uint32_t *orphans;
    uint32_t orphan_count;
    uint32_t augmentations;
};

/* The caller has set `node_count` and the three fields on weights. False if the arena failed. */
bool circg_i_network_build(struct arena *arena, struct network *network,
                           const struct network_edge *edges, size_t edge_count);

/* Makes a node a source (tree 0) or a sink (tree 1). */
void circg_i_network_add_terminal(struct network *network, uint32_t node, uint8_t tree);

/* Makes the flow maximal. False if it passes `limit` first, or the task is stopped. */
bool circg_i_network_saturate(struct network *network, const struct task *task, int64_t limit);

#endif
