/* Two layouts, equal at first, that each work on one half of the board for a stage and are then
 * joined. Once the plan has set, that gets twice as much done as two rivals would. */
#ifndef CIRCG_PLACE_STAGES_ANNEAL_HALVES_H
#define CIRCG_PLACE_STAGES_ANNEAL_HALVES_H

#include "place/state/layout.h"

/* Draws a line across the board, and pins in each layout what the other may move. In a `strict`
 * stage units keep to their side of the line, so that the halves cannot clash, and copies stay put.
 * A failure is left in the first one's arena. */
void circg_i_split_halves(struct layout *first, struct layout *second, bool strict);

/* Leaves the whole in the first layout, with just the units of `pinned` pinned. */
void circg_i_join_halves(struct layout *first, struct layout *second, const bool *pinned);

#endif
