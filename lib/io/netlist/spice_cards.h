/* A SPICE file as cards: its statements, with continuations joined and includes followed. */
#ifndef CIRCG_IO_NETLIST_SPICE_CARDS_H
#define CIRCG_IO_NETLIST_SPICE_CARDS_H

#include "io/netlist/hierarchy.h"

struct card {
    struct location place;
    const char **words; /* A word that "=" follows comes with that sign. */
    size_t count;       /* At least 1. */
    size_t plain_count; /* The words before the first parameter. */
};

typedef VECTOR(struct card) card_vector;

/* Leaves out the title, comments, control blocks, and what follows .end. */
circg_status circg_i_read_spice_cards(struct netlist_reader *reader, card_vector *cards);

#endif
