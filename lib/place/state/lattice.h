/* The slots that a family's instances belong in. */
#ifndef CIRCG_PLACE_STATE_LATTICE_H
#define CIRCG_PLACE_STATE_LATTICE_H

#include "place/state/layout.h"

struct slot circg_i_slot_of_rank(const struct lattice *lattice, uint32_t rank);
struct spot circg_i_frame_at(const struct lattice *lattice, struct slot slot);

/* The frame that its lattice or its held parts give an instance. False if they give none. */
bool circg_i_own_seating(const struct layout *layout, uint32_t instance,
                         const struct lattice *lattice, struct seating *out);

/* An instance's seating in another slot of its lattice, or in any frame. */
struct seating circg_i_seating_in_slot(const struct layout *layout, uint32_t instance,
                                       const struct lattice *lattice, struct slot slot);
struct seating circg_i_seating_in_frame(const struct layout *layout, uint32_t instance,
                                        struct spot frame);

/* Moves a lattice so that the instance which the user laid out, if there is one, is in its slot. */
void circg_i_lay_through_example(const struct layout *layout, uint32_t family,
                                 struct lattice *lattice);

/* Gives each family the lattice that the frames of all its instances lie on, if there is one, and
 * tells each instance and unit its seat. */
void circg_i_find_lattices(struct layout *layout);

#endif
