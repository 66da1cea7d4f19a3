/* The terminals of a layout, and the shortest trees that join them. */
#ifndef CIRCG_PLACE_STATE_WIRES_H
#define CIRCG_PLACE_STATE_WIRES_H

#include "place/state/layout.h"

/* A net with more terminals is spanned in pieces. */
enum { MOST_SPANNED = 192 };

static inline bool circg_i_is_respanned(const struct layout *layout, const struct net *net)
{
    return net->respanned || (layout->spans_exactly && net->terminals.count > 2 &&
                              net->terminals.count <= MOST_SPANNED);
}

void circg_i_place_terminals(struct layout *layout, const struct placed *placed);

/* Finds the trees of the move's small nets anew, and their length. */
void circg_i_span_moved_nets(struct layout *layout);

/* Places all terminals, and spans all nets. */
void circg_i_survey_wires(struct layout *layout);

/* In ticks, between its nearest two terminals. */
float circg_i_link_length(const struct layout *layout, const struct link *link);

static inline const struct net *circg_i_net_of(const struct layout *layout, uint32_t wire)
{
    return &layout->problem->nets.at[layout->problem->terminal_owners.at[wire]];
}

static inline float circg_i_distance_between(const struct layout *layout, uint32_t one,
                                             uint32_t other)
{
    const struct wires *wires = &layout->wires;
    return circg_i_norm(wires->xs[one] - wires->xs[other], wires->ys[one] - wires->ys[other]);
}

#endif
