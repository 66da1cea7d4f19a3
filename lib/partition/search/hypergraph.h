/* The problem as the searches see it: a hypergraph, and the limits of its blocks. */
#ifndef CIRCG_PARTITION_HYPERGRAPH_H
#define CIRCG_PARTITION_HYPERGRAPH_H

#include "core/buckets.h"

#ifdef __GNUC__
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void)(address))
#endif

enum { MOST_RESOURCES = 18 };

/* The connector pins that a net takes in each block that it touches. Parallel nets are merged, so
 * these are counts. */
struct wires {
    uint32_t when_cut;
    uint32_t always; /* For nets that also leave the circuit. */
};

/* The items of these buckets are in no particular order. */
struct hypergraph {
    uint32_t vertex_count;
    uint32_t net_count;
    uint32_t resource_count;
    struct buckets pins;   /* The vertices of each net, each once. */
    struct buckets nets;   /* The nets of each vertex. */
    struct buckets rivals; /* The vertices that must be apart from each; zeroed if none must. */
    int64_t *net_weights;
    struct wires *wires; /* NULL unless external connections are limited. */
    int64_t *weights;    /* `resource_count` for each vertex. */
    uint32_t *fixed;     /* A block or CIRCG_NONE for each vertex; NULL if all are free. */
};

struct goal {
    uint32_t block_count;
    bool connectivity;    /* A net costs its weight for each block but one; otherwise once. */
    const int64_t *least; /* `resource_count` for each block. */
    const int64_t *most;
    const int64_t *most_wires;    /* For each block; read only if the hypergraph has wires. */
    double scale[MOST_RESOURCES]; /* Turns a weight into a number of average elements. */
};

/* How good an assignment is. It is valid if its violation is 0. */
struct score {
    double violation;
    int64_t cost;
};

/* How to make one hypergraph from another, by merging vertices or by leaving some out. */
struct derivation {
    const uint32_t *image; /* The new vertex of each old one, or CIRCG_NONE. */
    uint32_t image_count;
    const uint32_t *vertices; /* The old vertices that have an image; NULL for all. */
    uint32_t vertex_count;
    const uint32_t *nets; /* The nets that touch those; NULL for all. */
    uint32_t net_count;
    bool drop_partial_nets; /* Those that lose a pin. */
    bool weights_only;      /* Leave out wires, rivals and fixed blocks. */
};

/* Parallel nets become one, and nets that cannot matter go. `graph->nets` is not read.
 * False if the arena failed. */
bool circg_i_derive_hypergraph(struct arena *arena, const struct hypergraph *graph,
                               const struct derivation *how, struct hypergraph *out);

/* Takes some vertices out as a hypergraph of their own, in time linear in what they touch. */
struct extractor {
    const struct hypergraph *graph;
    uint32_t *image;
    uint32_t *nets;
    bool *listed;
};

bool circg_i_extractor_open(struct arena *arena, const struct hypergraph *graph,
                            struct extractor *out);

/* New vertex i is vertices[i]. Cutting a net of `out` adds its weight to the goal's cost. */
bool circg_i_extract(struct arena *arena, struct extractor *extractor, const struct goal *goal,
                     const uint32_t *vertices, uint32_t count, struct hypergraph *out);

void circg_i_total_weights(const struct hypergraph *graph, int64_t totals[MOST_RESOURCES]);

/* Never 0. */
double circg_i_mean_net_weight(const struct hypergraph *graph);

static inline const int64_t *circg_i_weights_of(const struct hypergraph *graph, uint32_t vertex)
{
    return graph->weights + (size_t)vertex * graph->resource_count;
}

static inline uint32_t circg_i_fixed_block(const struct hypergraph *graph, uint32_t vertex)
{
    return graph->fixed ? graph->fixed[vertex] : CIRCG_NONE;
}

static inline uint32_t circg_i_rival_count(const struct hypergraph *graph, uint32_t vertex)
{
    return graph->rivals.starts ? circg_i_bucket_size(&graph->rivals, vertex) : 0;
}

/* By how much a load misses the range at `slot` of the goal's limits. */
static inline int64_t circg_i_load_miss(const struct goal *goal, size_t slot, int64_t load)
{
    if (load > goal->most[slot])
        return load - goal->most[slot];
    return load < goal->least[slot] ? goal->least[slot] - load : 0;
}

static inline bool circg_i_scores_better(struct score one, struct score other)
{
    return one.violation != other.violation ? one.violation < other.violation
                                            : one.cost < other.cost;
}

#endif
