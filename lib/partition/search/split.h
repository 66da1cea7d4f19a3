/* An assignment to any number of blocks, which keeps its cost and its violation of every kind of
 * constraint up to date. Its memory does not grow with the product of nets and blocks. */
#ifndef CIRCG_PARTITION_SPLIT_H
#define CIRCG_PARTITION_SPLIT_H

#include "partition/search/bisection.h"

/* A net on more blocks is too slow to go through for each move. */
enum { WIDEST_SCANNED_NET = 32 };

/* A net's pins in one block. */
struct share {
    uint32_t block;
    uint32_t count;
};

struct split {
    const struct hypergraph *graph;
    const struct goal *goal;
    uint32_t *blocks;     /* The caller's. CIRCG_NONE for a vertex that is in none. */
    struct share *shares; /* A net's start where its pins do. */
    uint32_t *spans;      /* How many shares each net has. */

    /* Among many blocks, a large net has a directory: for each block, one more than the number of
     * its share, or 0. So a ground on all elements costs no more than any other net. */
    uint32_t **directories; /* For each net, or NULL; NULL if none has one. */

    int64_t *loads;
    int64_t *wires;
    int64_t cost;
    int64_t load_misses[MOST_RESOURCES];
    int64_t wire_misses;
    int64_t clashes; /* Pairs of rivals in one block. */
};

/* Starts from what `blocks` holds. False if the arena failed. */
bool circg_i_split_open(struct arena *arena, const struct hypergraph *graph,
                        const struct goal *goal, uint32_t *blocks, struct split *out);

void circg_i_split_place(struct split *split, uint32_t vertex, uint32_t block);
void circg_i_split_lift(struct split *split, uint32_t vertex);
struct score circg_i_split_score(const struct split *split);

static inline void circg_i_split_move(struct split *split, uint32_t vertex, uint32_t block)
{
    circg_i_split_lift(split, vertex);
    circg_i_split_place(split, vertex, block);
}

static inline struct share *circg_i_shares_of(const struct split *split, uint32_t net)
{
    return split->shares + split->graph->pins.starts[net];
}

static inline uint32_t *circg_i_directory_of(const struct split *split, uint32_t net)
{
    return split->directories ? split->directories[net] : NULL;
}

/* NULL if the net has no pin in the block. */
static inline struct share *circg_i_share_in_block(const struct split *split, uint32_t net,
                                                   uint32_t block)
{
    struct share *shares = circg_i_shares_of(split, net);
    const uint32_t *directory = circg_i_directory_of(split, net);
    if (directory)
        return directory[block] ? &shares[directory[block] - 1] : NULL;
    for (uint32_t i = 0; i < split->spans[net]; i++)
        if (shares[i].block == block)
            return &shares[i];
    return NULL;
}

static inline uint32_t circg_i_pins_in_block(const struct split *split, uint32_t net,
                                             uint32_t block)
{
    const struct share *share = circg_i_share_in_block(split, net, block);
    return share ? share->count : 0;
}

/* Moves the vertex if that beats `best`, and otherwise leaves it where it was. */
bool circg_i_split_try_move(struct split *split, uint32_t vertex, uint32_t block,
                            struct score best);

/* Whether the block would stay within its upper limits on weight with the vertex added. */
bool circg_i_split_has_room(const struct split *split, uint32_t vertex, uint32_t block);

/* None of the rest makes the score worse. */

/* Moves vertices until no constraint is broken, if it can. */
void circg_i_split_repair(struct task *task, struct split *split);

/* Repairs, and then makes passes of single moves between all blocks until one brings nothing. */
void circg_i_split_improve(struct task *task, struct split *split, uint32_t patience);

/* Looks for a valid assignment by simulated annealing, in about `budget` visits to nets. Limits on
 * external connections need it: what relieves one block burdens another, and passes get stuck. */
void circg_i_split_anneal(struct task *task, struct split *split, uint64_t budget);

/* Refines the most strongly joined pairs of blocks, `partners` to a block, each as a bisection. */
void circg_i_split_refine_pairs(struct task *task, struct split *split, uint32_t partners,
                                struct refinement refinement);

/* Splits each small block that has too many wires afresh, together with one other block after
 * another. Among thousands of blocks a few always have, and single moves do not mend them. */
void circg_i_split_redraw_crowded(struct task *task, struct split *split);

/* Tries every move of one vertex and every exchange of two. Complexity: quadratic. */
void circg_i_split_exchange(struct task *task, struct split *split);

#endif
