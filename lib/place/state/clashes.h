/* By how much units break the hard rules. Those that take a price add to it. */
#ifndef CIRCG_PLACE_STATE_CLASHES_H
#define CIRCG_PLACE_STATE_CLASHES_H

#include "place/state/layout.h"

/* Lists in layout->found the other units that come within `gap` of this one's reach. */
uint32_t circg_i_units_near(const struct layout *layout, const struct placed *placed, int32_t gap);

void circg_i_clash_with_units(const struct layout *layout, const struct placed *placed,
                              const uint32_t *near, uint32_t count, struct price *price);

/* With all that never moves. It overwrites layout->found. */
void circg_i_clash_with_board(struct layout *layout, const struct placed *placed,
                              struct price *price);

void circg_i_clash_of_link(const struct layout *layout, const struct link *link,
                           struct price *price);

/* Of one unit where it lies, and of all that are free. */
float circg_i_clash_of(struct layout *layout, uint32_t unit);
double circg_i_total_clash(struct layout *layout);

/* The clash that it is for this unit to resolve, with no regard to strains. */
float circg_i_own_clash(struct layout *layout, uint32_t unit);

#endif
