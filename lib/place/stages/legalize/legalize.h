/* The legalizer that all placers share. */
#ifndef CIRCG_PLACE_STAGES_LEGALIZE_LEGALIZE_H
#define CIRCG_PLACE_STAGES_LEGALIZE_LEGALIZE_H

#include "core/options.h"
#include "place/state/layout.h"

/* Going from the largest free unit to the smallest, moves each that does not fit to the cheapest of
 * the nearest spots where it does. Those with no such spot stay, and are listed in `left_over`,
 * which grows in the layout's arena. It gives up, and gives false, when `search` says to stop.
 * After `hurry_at`, a time unless it is 0, the first unit that is left over ends the search. */
bool circg_i_legalize(struct layout *layout, const struct search *search, double hurry_at,
                      index_vector *left_over);

#endif
