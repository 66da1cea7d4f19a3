/* The terms of the score, each for a few units and for the whole layout. Those that take a price
 * add to it. */
#ifndef CIRCG_PLACE_TERMS_TERMS_H
#define CIRCG_PLACE_TERMS_TERMS_H

#include "place/state/layout.h"

/* Around all that a unit can clash with, crowd or threaten. */
static inline struct rect circg_i_reach_of(const struct problem *problem,
                                           const struct placed *placed)
{
    int32_t margin = circg_i_greater(placed->margin, problem->units.at[placed->unit].threat);
    return circg_i_rect_union(circg_i_bounds_of(placed), circg_i_rect_grown(placed->body, margin));
}

/* crowding.c: clashes, room and threats, with the obstacles and the other indexed units. */
void circg_i_price_crowding(struct layout *layout, const struct placed *placed,
                            struct price *price);
void circg_i_price_pair(const struct layout *layout, const struct placed *one,
                        const struct placed *other, struct price *price);

/* The clash that it is for this unit to resolve, with no regard to strains. */
float circg_i_own_clash(struct layout *layout, uint32_t unit);

/* By how many ticks two units are nearer than a threat among them allows. */
float circg_i_threat_between(const struct problem *problem, const struct placed *one,
                             const struct placed *other);

/* congestion.c: sets each unit's margin, from the wires as they are. */
void circg_i_survey_margins(struct layout *layout);

/* needs.c: what concerns one unit alone, and links. */
void circg_i_price_own(const struct layout *layout, const struct placed *placed,
                       struct price *price);
void circg_i_price_link(const struct layout *layout, uint32_t index, struct price *price);
float circg_i_link_length(const struct layout *layout, const struct link *link);

/* wiring.c: length and crossings. The three in the middle work on the grasp's wires. */
void circg_i_place_terminals(struct layout *layout, const struct placed *placed);
float circg_i_price_length(struct layout *layout);
float circg_i_price_crossings(struct layout *layout, float limit);
void circg_i_index_wires(struct layout *layout);
void circg_i_survey_wires(struct layout *layout);
double circg_i_total_wiring(struct layout *layout);

/* rows.c: alignment and arrays. Joining gives the change in cost, which may be negative. */
float circg_i_join_rows(struct layout *layout, const struct placed *placed);
float circg_i_most_row_gain(const struct layout *layout, uint32_t unit);
void circg_i_leave_rows(struct layout *layout, uint32_t unit);
void circg_i_survey_rows(struct layout *layout);
double circg_i_total_rows(const struct layout *layout);

#endif
