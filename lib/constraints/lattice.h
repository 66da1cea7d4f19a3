/* What rows and grids share. */
#ifndef CIRCG_CONSTRAINTS_LATTICE_H
#define CIRCG_CONSTRAINTS_LATTICE_H

#include "constraints/kind.h"

/* Adds the selection as an array. `array` has what only its own kind of rule can say. */
circg_status circg_i_add_array(struct resolver *resolver, const struct rule *rule,
                               struct stated_array array);

/* The distance from one slot to the next: the stated one, or else what two parts show. */
int64_t circg_i_pitch_or_measured(int64_t stated, int64_t measured);

/* Tells of each part that is not in its slot, given the steps to the next column and row. */
void circg_i_check_lattice(const struct pose_check *check, const struct stated_array *array,
                           uint32_t columns, circg_point across, circg_point down);

#endif
