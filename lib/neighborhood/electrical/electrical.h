/* What a circuit asks of its layout beyond short wires: protection, shunts, differential pairs,
 * power paths and galvanic domains. Power stages are found with the loops. */
#ifndef CIRCG_NEIGHBORHOOD_ELECTRICAL_ELECTRICAL_H
#define CIRCG_NEIGHBORHOOD_ELECTRICAL_ELECTRICAL_H

#include "neighborhood/loops.h"

/* A pin that belongs near another on its net. */
struct pin_tie {
    circg_feature_kind kind; /* Protection, a shunt or a power path. */
    uint32_t pin;
    uint32_t target;
};

struct net_pair {
    uint32_t nets[2];
};

/* Two like parts in series with the two lines of a pair, by their pins on one stretch of it. */
struct twins {
    uint32_t pins[2];
};

struct domain {
    uint32_t size; /* In parts, without the isolators. */
    bool is_mains;
};

/* The table that the public keys lend. */
struct features {
    index_vector kinds;
    index_vector hosts;
    index_vector part_starts;
    index_vector parts;
    index_vector net_starts;
    index_vector nets;
    text_vector reasons;
};

struct electrical {
    VECTOR(struct pin_tie) ties;
    uint32_t *hosts; /* For each element: the part that it goes with, or CIRCG_NONE. No rings. */

    VECTOR(struct net_pair) pairs; /* One for each stretch between series parts. */
    VECTOR(struct twins) twins;
    uint32_t *partners; /* For each net: the other of its pair, or CIRCG_NONE. */

    VECTOR(struct domain) domains; /* From the largest; none unless there are two. */
    uint32_t *domain_of_net;       /* Or CIRCG_NONE. */

    struct features features;
};

/* The arrays live in `arena`. */
circg_status circg_i_find_electrical(circg_context *ctx, struct arena *arena,
                                     const circg_roles *roles, const struct survey *survey,
                                     circg_loops *loops, struct electrical *out);

#endif
