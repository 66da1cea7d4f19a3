/* A SPICE file as cards: its statements, with continuations joined and includes followed. */
#ifndef CIRCG_IO_NETLIST_SPICE_CARDS_H
#define CIRCG_IO_NETLIST_SPICE_CARDS_H

#include "io/netlist/hierarchy.h"

struct card {
    struct location place;
    const char **words; /* A word that "=" follows comes with that sign. */
    size_t count;       /* At least 1, except in a title. */
    size_t plain_count; /* The words before the first parameter. */
    const char *text;   /* Unsplit, for a command or a card with parameters; otherwise NULL. */
    struct location undecided_by; /* The .if that may or may not leave it out; line 0 if none. */
};

typedef VECTOR(struct card) card_vector;

struct spice_deck {
    card_vector cards; /* Without the title, comments, control blocks, and what follows .end. */
    struct card title; /* With no words if there is none, or it is a comment. */
    struct location missing; /* The first .include of a missing file that is no library, if any. */
};

circg_status circg_i_read_spice_cards(struct netlist_reader *reader, struct spice_deck *out);

#endif
