/* Laying out a matrix as the picture that it shows. */
#ifndef CIRCG_PLACE_STAGES_MATRIX_H
#define CIRCG_PLACE_STAGES_MATRIX_H

#include "place/state/lattice.h"

/* For a family whose instances are in step, all in the frame at the origin: seats them on the
 * widest lattice that the board has room for. If it has none for their rows and columns, as a round
 * board has not, they fill the points of a lattice that it does have room for. */
void circg_i_lay_out_matrix(struct layout *layout, uint32_t family);

#endif
