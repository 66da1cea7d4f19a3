/* A split in two, under limits on weights alone. It is the inner loop of every multilevel run, so
 * it has a state of its own, leaner than that of split.h. */
#ifndef CIRCG_PARTITION_BISECTION_H
#define CIRCG_PARTITION_BISECTION_H

#include "core/queue.h"
#include "partition/search/hypergraph.h"
#include "partition/search/task.h"

struct net_sides {
    uint32_t counts[2];
    uint32_t sums[2]; /* The exclusive or of a side's pins: the pin itself, where it is alone. */
};

struct bisection {
    struct task *task;
    const struct hypergraph *graph;
    const struct goal *goal;
    uint32_t *sides; /* The caller's. */
    struct net_sides *nets;
    int64_t *gains;       /* The gain cache: by how much moving each vertex would lower the cut. */
    int64_t *inner_gains; /* What each would be if none of the vertex's nets were cut. */
    int64_t cut;
    int64_t loads[2][MOST_RESOURCES];

    struct queue queues[2];
    bool rebalancing; /* The queues then go by the loss for each unit of weight. */
    bool *locked;
    uint32_t *moves;
    uint32_t *touched; /* The vertices whose gains the move at hand has changed, each once. */
    uint32_t touched_count;
    bool *is_touched;
};

/* How hard to refine. */
struct refinement {
    uint32_t patience; /* The moves without a new best after which a pass gives up. */
    double flow_reach; /* The share of each side that a flow may rearrange; 0 for no flows. */
    bool hurries;      /* Passes start from fewer vertices, give up sooner, and are fewer. */
};

/* False if the arena failed. Call circg_i_bisection_recount() once `sides` is filled. */
bool circg_i_bisection_open(struct arena *arena, struct task *task, const struct hypergraph *graph,
                            const struct goal *goal, uint32_t *sides, struct bisection *out);
void circg_i_bisection_recount(struct bisection *bisection);

void circg_i_bisection_move(struct bisection *bisection, uint32_t vertex);

/* As circg_i_bisection_move(), and queues the unlocked vertices whose gain changes. */
void circg_i_bisection_move_and_queue(struct bisection *bisection, uint32_t vertex);

/* The violation if `shift` times `weights` went from side 0 to side 1. */
double circg_i_bisection_violation(const struct bisection *bisection, const int64_t *weights,
                                   int64_t shift);
struct score circg_i_bisection_score(const struct bisection *bisection);

/* Passes of Fiduccia and Mattheyses, until one brings nothing. */
void circg_i_bisection_improve(struct bisection *bisection, struct refinement refinement);

/* Replaces the cut by a balanced minimum cut of the region around it. True if that is lower. */
bool circg_i_bisection_flow(struct bisection *bisection, double reach);

/* These two give the score of what they leave in `sides`. */
struct score circg_i_refine_bisection(struct task *task, const struct hypergraph *graph,
                                      const struct goal *goal, struct refinement refinement,
                                      uint32_t *sides);
struct score circg_i_initial_bisection(struct task *task, const struct hypergraph *graph,
                                       const struct goal *goal, uint32_t tries, bool hurries,
                                       uint32_t *sides);

#endif
