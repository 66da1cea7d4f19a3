/* Technology mapping: building cells anew from the gates that the library has.
 *
 * The cells become a graph of AND nodes and inversions. Each signal, in either polarity, gets a
 * list of matches: gates that would make it from earlier signals. Annealing picks among those. */
#ifndef CIRCG_PARTITION_COVER_REWRITE_REWRITE_H
#define CIRCG_PARTITION_COVER_REWRITE_REWRITE_H

#include "partition/cover/covering.h"

/* A literal is twice a node, plus 1 for its inverse. Node 0 is the constant. */
enum { LITERAL_LOW = 0, LITERAL_HIGH = 1 };

enum node_kind {
    NODE_SOURCE, /* A net that comes from elsewhere. */
    NODE_AND,
    NODE_SINK /* The gate that drives a cell's own output net. */
};

struct node {
    enum node_kind kind;
    uint32_t fanins[2]; /* Literals. */
    uint32_t net;       /* Of a source or a sink. */
    uint32_t cell;      /* The one that it was made for. */
};

/* A sink, with the literal for each role that it needs, all active high; CIRCG_NONE for the others.
 * A sink of plain logic has only data. */
struct sink {
    uint32_t node;
    enum function_kind kind;
    uint32_t roles[INPUT_ROLES];
    uint32_t next_state; /* What a flip-flop's data must be if it is to do without its enable. */
};

/* A literal that something outside the graph needs on a net. */
struct root {
    uint32_t literal;
    uint32_t net;
};

/* Matches that fill the same packages. */
struct pool {
    uint32_t type;
    uint32_t capacity;
    double price;        /* Of a package, or of these slots' share of one. */
    bool shares_signals; /* It serves only gates with certain signals on some inputs. */
};

struct match {
    uint32_t literal;
    uint32_t function; /* CIRCG_NONE for a source, which has no leaf, and a wire, which has one. */
    uint32_t pool;     /* CIRCG_NONE if any pool of its function will do. */
    uint32_t first_leaf;
    uint8_t leaf_count;
    uint8_t output; /* Of a decoder; of one place of an adder, 1 is the carry. */
};

struct network {
    struct arena *arena;
    struct cells *cells;
    const struct weights *weights;

    bool *is_built;     /* By cell: it is in the graph, and not a gate as it stands. */
    bool *is_dissolved; /* By cell: nor does it need a gate of its own. */
    index_vector order; /* The dissolved cells, each after those that drive it. */

    VECTOR(struct node) nodes;
    VECTOR(struct sink) sinks;
    VECTOR(struct root) roots;
    uint32_t *net_literals; /* CIRCG_NONE for a net that the graph lacks. */

    VECTOR(struct match) matches;
    index_vector leaves; /* Literals. */
    struct buckets literal_matches;
    struct buckets pool_matches;
    struct tuples pool_keys; /* The type, then what is on its shared pins. */
    VECTOR(struct pool) pools;
    VECTOR(index_vector) function_pools;
    uint32_t adder_type; /* CIRCG_NONE unless some match is a place of one. */
};

/* dissolve.c: decides which cells are built. Without `rewrites`, only those that must be. */
circg_status circg_i_choose_built_cells(circg_context *ctx, struct network *network, bool rewrites);

/* graph.c */
circg_status circg_i_build_graph(circg_context *ctx, struct network *network);

/* matches.c: adds the match of this function, if the library has a slot for it. */
void circg_i_add_match(struct network *network, uint32_t literal, const struct function *function,
                       const uint32_t *leaves);

/* A wire from `leaf`, or for CIRCG_NONE a source. */
void circg_i_add_wire(struct network *network, uint32_t literal, uint32_t leaf);

/* Adds every gate that makes the literal or its inverse, given that it is the AND of the leaves. */
void circg_i_add_product(struct network *network, uint32_t literal, const uint32_t *leaves,
                         uint32_t count);

/* One output of a slot of `type` that has several, with these inputs. */
void circg_i_add_row_match(struct network *network, uint32_t literal, uint32_t type,
                           const uint32_t *leaves, uint32_t count, uint32_t output);

/* Adds the sinks' matches, and sorts all by their literals. */
circg_status circg_i_finish_matches(circg_context *ctx, struct network *network);

/* The literal is the parity, or else the majority, of three others, which may be constant. */
struct triple {
    uint32_t literal;
    uint32_t leaves[3];
};
typedef VECTOR(struct triple) triple_vector;

/* The literal is data[i] while the selects, which are not inverted, spell i. */
struct selection {
    uint32_t literal;
    uint32_t select_count;
    uint32_t selects[3];
    uint32_t data[8];
};

/* divisors.c: finds the matches of every node. */
circg_status circg_i_find_matches(circg_context *ctx, struct network *network);

/* adders.c: `parities` has pairs, with LITERAL_LOW first, in the order of their literals. */
circg_status circg_i_match_adders(circg_context *ctx, struct network *network,
                                  const triple_vector *parities, const triple_vector *majorities);

/* anneal.c: the match of each literal that is needed, and CIRCG_NONE for the others. */
struct annealing {
    const struct search *search;
    uint64_t run;
    uint64_t steps;
    double adder_places; /* How many of an adder's places one bit is taken to use up; 0 for none. */
};
circg_status circg_i_choose_matches(circg_context *ctx, struct arena *arena,
                                    const struct network *network, const struct annealing *plan,
                                    uint32_t **choices);

/* redraw.c: a new graph of the gates that were chosen for an old one, in a random order and with
 * their inputs grouped at random. It has other matches, and so the search can go on. */
circg_status circg_i_redraw_graph(circg_context *ctx, struct network *network,
                                  const struct network *old, const uint32_t *choices,
                                  struct random *random);

/* emit.c: adds the gates of the chosen matches to the scheme, after the cells that are not built.
 */
circg_status circg_i_emit_gates(circg_context *ctx, const struct network *network,
                                const uint32_t *choices, struct scheme *scheme);

/* One place of an adder, by its nets. Its outputs may be CIRCG_NONE. */
struct adder_place {
    uint32_t inputs[3];
    uint32_t sum;
    uint32_t carry;
    uint32_t last_input_node;
    uint32_t first_output_node;
    struct gate gate; /* Its name and element. */
};

/* chains.c: adds gates of `adder` that hold the places, which are in the order of their outputs.
 * `readers` has, for each net, how many gates, places and terminals read it. */
circg_status circg_i_chain_adders(circg_context *ctx, struct scheme *scheme,
                                  const struct function *adder, struct adder_place *places,
                                  size_t count, const uint32_t *readers);

static inline const uint32_t *circg_i_leaves(const struct network *network,
                                             const struct match *match)
{
    return network->leaves.at + match->first_leaf;
}

static inline const struct function *circg_i_pool_function(const struct network *network,
                                                           uint32_t pool)
{
    return &network->cells->functions.library->types.at[network->pools.at[pool].type].function;
}

#endif
