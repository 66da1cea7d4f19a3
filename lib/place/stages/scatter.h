/* The stage `scatter`: a start that knows nothing of the circuit. */
#ifndef CIRCG_PLACE_STAGES_SCATTER_H
#define CIRCG_PLACE_STAGES_SCATTER_H

#include "place/state/layout.h"

/* Puts each free unit anywhere on the board, at any of its turns. */
void circg_i_scatter(struct layout *layout);

#endif
