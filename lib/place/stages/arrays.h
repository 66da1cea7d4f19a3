/* The stage `arrays`: one pattern for each family, and its frames on a lattice. */
#ifndef CIRCG_PLACE_STAGES_ARRAYS_H
#define CIRCG_PLACE_STAGES_ARRAYS_H

#include "place/state/lattice.h"

/* After the cells. A family that held parts do not tie down lies around the origin, and a matrix
 * where it fits. */
void circg_i_compose_arrays(struct layout *layout);

/* Gives a family a random shape that suits it, and perhaps a variant of its pattern, around a
 * point. */
void circg_i_reshape_array(struct layout *layout, uint32_t index, struct spot middle);

/* Around the bodies of a family's pattern and the room for its references, in an instance's frame.
 */
struct rect circg_i_around_pattern(const struct layout *layout, const struct family *family);

/* One of the shapes that suit a family, at the origin, with pitches at which such a pattern fits.
 */
struct lattice circg_i_random_lattice(struct layout *layout, const struct family *family,
                                      struct rect pattern);

/* The middle of the full lattice, on the board. */
struct spot circg_i_middle_of_lattice(const struct family *family, const struct lattice *lattice,
                                      struct rect pattern);

#endif
