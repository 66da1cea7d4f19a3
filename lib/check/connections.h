/* Which copper of a net is joined, and what is still to be connected. */
#ifndef CIRCG_CHECK_CONNECTIONS_H
#define CIRCG_CHECK_CONNECTIONS_H

#include "check/fill.h"

/* Two pieces of the scene that belong together, and that no copper joins. */
struct open_connection {
    uint32_t net;
    uint32_t pieces[2];
};

typedef VECTOR(struct open_connection) open_vector;

/* The scene's pieces of copper, by net. */
bool circg_i_sort_copper_by_net(struct arena *arena, const struct artwork *artwork,
                                struct buckets *out);

/* Drawn copper joins what it touches, but need not be connected itself. */
static inline bool circg_i_must_be_connected(const struct piece *piece)
{
    const enum subject_type type = piece->subject.type;
    return type == SUBJECT_PAD || type == SUBJECT_TRACK || type == SUBJECT_VIA;
}

/* Disjoint sets of the scene's pieces, of which those that touch are joined. NULL on failure. */
uint32_t *circg_i_join_touching(struct arena *arena, const struct artwork *artwork);

/* The fewest connections that would join each net, with the zones filled. A failure is left in the
 * artwork's arena. */
open_vector circg_i_find_open_connections(const struct artwork *artwork);

/* Such as "U1.3" or "a via". */
const char *circg_i_name_piece(struct arena *arena, const circg_board *board,
                               const struct piece *piece);

/* Appends a finding of the kind "open". `reason` may be "". */
void circg_i_describe_open(struct arena *arena, const struct artwork *artwork,
                           const struct open_connection *open, const char *reason,
                           finding_vector *findings);

#endif
