/* Summing the terms that have a weight: for one unit or link, and for a whole layout. */
#ifndef CIRCG_PLACE_STATE_SCORE_H
#define CIRCG_PLACE_STATE_SCORE_H

#include "place/state/wires.h"

/* Brings everything up to date after weights changed or units were put elsewhere directly, and
 * renews what moves leave as it is: the trees of large nets. */
void circg_i_survey_layout(struct layout *layout);

/* Of a surveyed layout, before the term's weight, which must not be 0. */
double circg_i_total_of_term(struct layout *layout, enum term_id id);

/* The weighted sum of all terms, counted anew from the units. */
double circg_i_recount(struct layout *layout);

static inline float circg_i_cost_of_unit(struct layout *layout, const struct placed *placed)
{
    const struct term_list *terms = &layout->active.of_unit;
    float sum = 0;
    for (uint32_t i = 0; i < terms->count; i++)
        sum += terms->at[i].weight * terms->at[i].term->of_unit(layout, placed);
    return sum;
}

/* With the first `count` units in layout->found. */
static inline float circg_i_cost_of_pairs(const struct layout *layout, const struct placed *placed,
                                          uint32_t count)
{
    const struct term_list *terms = &layout->active.of_pairs;
    float sum = 0;
    for (uint32_t i = 0; i < terms->count; i++)
        sum +=
            terms->at[i].weight * terms->at[i].term->of_pairs(layout, placed, layout->found, count);
    return sum;
}

/* Of one that is not stated. */
static inline float circg_i_cost_of_link(const struct layout *layout, const struct link *link)
{
    const struct weighted_term *own = &layout->active.of_link[link->kind];
    return own->term
               ? own->weight * own->term->of_link(layout, link, circg_i_link_length(layout, link))
               : 0;
}

#endif
