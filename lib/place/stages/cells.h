/* The stage `cells`: each satellite on the side of its center where its pin is, in rows. */
#ifndef CIRCG_PLACE_STAGES_CELLS_H
#define CIRCG_PLACE_STAGES_CELLS_H

#include "place/state/layout.h"

/* Lays each cell out around its center: where that is if it is pinned, and otherwise at the origin,
 * turned at random. A failure is left in the layout's arena. */
void circg_i_compose_cells(struct layout *layout);

/* The unit that a cell is laid out around. */
static inline uint32_t circg_i_center_of_cell(const struct problem *problem, uint32_t cell)
{
    return problem->unit_of_part[problem->hierarchy->cell_centers[cell]];
}

#endif
