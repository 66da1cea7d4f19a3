/* Following .if, .elseif, .else and .endif through a deck's cards. */
#ifndef CIRCG_IO_NETLIST_SPICE_CONDITIONS_H
#define CIRCG_IO_NETLIST_SPICE_CONDITIONS_H

#include "io/netlist/spice_cards.h"

/* Removes the conditions, and the cards of the branches that are not taken. The cards of a branch
 * that may or may not be taken stay, with `undecided_by` set. */
circg_status circg_i_choose_spice_branches(struct hierarchy *hierarchy, card_vector *cards);

#endif
