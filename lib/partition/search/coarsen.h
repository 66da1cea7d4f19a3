/* Finding what belongs together, so that a hypergraph can shrink without losing its good cuts. */
#ifndef CIRCG_PARTITION_COARSEN_H
#define CIRCG_PARTITION_COARSEN_H

#include "partition/search/hypergraph.h"
#include "partition/search/task.h"

/* A net of no weight is there for its wires, which are worth keeping inside a block too. */
static inline float circg_i_pull_of(const struct hypergraph *graph, uint32_t net)
{
    return graph->net_weights[net] > 0 ? (float)graph->net_weights[net] : 0.5F;
}

/* Labels each vertex with its community, by Louvain's method on the graph of vertices and nets.
 * If it `skims`, it settles for fewer rounds. False if the task failed or was stopped. */
bool circg_i_find_communities(struct task *task, const struct hypergraph *graph, bool skims,
                              uint64_t *labels);

struct clustering_rules {
    const uint64_t *labels; /* Only vertices of one label may merge; NULL for any. */
    int64_t heaviest[MOST_RESOURCES];
    uint32_t fewest_clusters;
    bool favors_light; /* Divides a tie's strength by the size of the cluster that it leads to. */
    bool skims;        /* Rates by the smaller and stronger nets alone. */
};

/* Gives each vertex a cluster, and returns their count; 0 if the task failed or was stopped. */
uint32_t circg_i_cluster(struct task *task, const struct hypergraph *graph,
                         const struct clustering_rules *rules, uint32_t *image);

#endif
