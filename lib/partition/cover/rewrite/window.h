/* The logic around one node, as truth tables of a few signals. */
#ifndef CIRCG_PARTITION_COVER_REWRITE_WINDOW_H
#define CIRCG_PARTITION_COVER_REWRITE_WINDOW_H

#include "partition/cover/rewrite/rewrite.h"

enum { MOST_WINDOW_INPUTS = 8, TABLE_WORDS = 1 << (MOST_WINDOW_INPUTS - 6), MOST_DIVISORS = 64 };

struct table {
    uint64_t words[TABLE_WORDS];
};

/* The divisors are earlier nodes that follow from the window's inputs, the nearest first. Divisor
 * 2i is a node, and 2i + 1 its inverse. */
struct window {
    const struct network *network;
    struct buckets fanouts; /* Twice the node that reads, plus which of its fanins. */
    bool is_narrow;         /* For a graph so large that only its own structure is tried. */
    uint32_t *marks;        /* By node: the last window that held it. */
    struct table *node_tables;
    struct table goal;
    uint32_t count;
    uint32_t literals[2 * MOST_DIVISORS];
    struct table tables[2 * MOST_DIVISORS];
};

/* A failure shows in the network's arena. */
void circg_i_prepare_windows(struct window *window, const struct network *network);
void circg_i_open_window(struct window *window, uint32_t node);

static inline struct table circg_i_table_and(struct table one, struct table other)
{
    for (size_t i = 0; i < TABLE_WORDS; i++)
        one.words[i] &= other.words[i];
    return one;
}

static inline struct table circg_i_table_xor(struct table one, struct table other)
{
    for (size_t i = 0; i < TABLE_WORDS; i++)
        one.words[i] ^= other.words[i];
    return one;
}

/* Inverted if the literal is. */
static inline struct table circg_i_table_as(struct table table, uint32_t literal)
{
    for (size_t i = 0; i < TABLE_WORDS; i++)
        table.words[i] ^= 0 - (uint64_t)(literal & 1);
    return table;
}

/* Whether the two agree wherever `where` is true. */
static inline bool circg_i_tables_agree(struct table one, struct table other, struct table where)
{
    for (size_t i = 0; i < TABLE_WORDS; i++)
        if ((one.words[i] ^ other.words[i]) & where.words[i])
            return false;
    return true;
}

static inline bool circg_i_tables_equal(struct table one, struct table other)
{
    return circg_i_tables_agree(one, other, circg_i_table_as((struct table){{0}}, 1));
}

#endif
