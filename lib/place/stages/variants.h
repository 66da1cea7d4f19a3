/* The stage `variants`: choosing the shape of each array, once the plan says what it is tied to.
 *
 * Annealing seldom finds another shape, since the pattern and the order have adapted to the present
 * one. So several are each given a short search of their own, on a board that holds nothing else
 * that may move, and the whole score chooses among them. */
#ifndef CIRCG_PLACE_STAGES_VARIANTS_H
#define CIRCG_PLACE_STAGES_VARIANTS_H

#include "core/options.h"
#include "place/stages/anneal/mover.h"

/* Tries `count` variants of each, unless the search is stopped. Survey the layout afterwards. */
void circg_i_choose_variants(struct mover *mover, uint32_t count, const struct search *search);

#endif
