/* The parts that a rule selects, as a pattern to look for in the rest of their circuit. */
#ifndef CIRCG_HIERARCHY_PATTERN_H
#define CIRCG_HIERARCHY_PATTERN_H

#include "hierarchy/builder.h"
#include "typing/shape.h"

/* The whole circuit. Its parts are numbered by their name ranks, and match by package. */
struct pattern_host {
    struct tree_builder *work;
    struct shape shape;
    struct host_state state;
    index_vector edge_pins;

    const uint32_t *forced_images; /* For each place: the only part that fits, or CIRCG_NONE. */
    bool values_may_differ;
};

/* Selected parts that narrow signal nets join. A decoupling capacitor is a piece by itself. */
struct pattern_piece {
    struct pattern_host *host;
    const uint32_t *model; /* The selected part of each place. */
    index_vector places;   /* The root's is first. */
    index_vector nets;
    index_vector inner_pins; /* For each of those nets: how many pins the piece has on it. */
    struct shape shape;
    struct matcher matcher;
};

struct pattern {
    index_vector model; /* The part with the most pins is first. */
    struct pattern_piece *pieces;
    uint32_t piece_count;
};

bool circg_i_open_pattern_host(struct tree_builder *work, struct pattern_host *out);

/* False if the arena failed. `host` must stay where it is. */
bool circg_i_open_pattern(struct pattern_host *host, const index_vector *parts,
                          struct pattern *out);

/* Matches a piece with its root at `root`, and writes its places of `images`. It uses no part that
 * is taken or marked. */
bool circg_i_match_piece(struct pattern_piece *piece, uint32_t root, uint32_t *images);

/* Fills in where the piece's last match failed, and returns how many parts had fitted. */
uint32_t circg_i_explain_mismatch(const struct pattern_piece *piece, struct near_match *out);

/* Whether two parts of one package differ in more than a label, as an LED's color is. */
bool circg_i_values_differ(const struct tree_builder *work, uint32_t one, uint32_t other);

#endif
