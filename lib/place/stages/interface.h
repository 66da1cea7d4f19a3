/* The stage `interface`: connectors, antennas and holes take their places at the border, each where
 * the first plan wants it, and the rest is then planned again around them. A failure is left in the
 * layout's arena. */
#ifndef CIRCG_PLACE_STAGES_INTERFACE_H
#define CIRCG_PLACE_STAGES_INTERFACE_H

#include "place/state/layout.h"

void circg_i_compose_interface(struct layout *layout);

#endif
