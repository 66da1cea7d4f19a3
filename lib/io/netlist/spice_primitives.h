/* PSpice's digital primitives, such as "U1 NAND(2) $G_DPWR $G_DGND a b y delays IO_STD". */
#ifndef CIRCG_IO_NETLIST_SPICE_PRIMITIVES_H
#define CIRCG_IO_NETLIST_SPICE_PRIMITIVES_H

#include "io/netlist/spice_cards.h"

/* Whether a U card is one. If so, its nodes are `count` words from the word `first` on. */
bool circg_i_find_primitive_nodes(const struct card *card, size_t *first, size_t *count);

#endif
