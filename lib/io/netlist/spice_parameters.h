/* A deck's parameters, as far as the conditions of .if need them. */
#ifndef CIRCG_IO_NETLIST_SPICE_PARAMETERS_H
#define CIRCG_IO_NETLIST_SPICE_PARAMETERS_H

#include "io/netlist/spice_cards.h"

/* Set `hierarchy`, and zero the rest. Failures are left in the reader's arena. */
struct spice_parameters {
    struct hierarchy *hierarchy;
    struct names names;
    VECTOR(struct spice_parameter) definitions;
    size_t depth;
};

/* Notes each NAME=VALUE of a card. Scopes are not told apart: a name that the deck defines in two
 * ways has no value, so a value that there is holds in every instance. */
void circg_i_note_spice_parameters(struct spice_parameters *parameters, const char *text);

/* NAN if the text has a name with no value, or more than arithmetic, comparisons and logic. */
double circg_i_evaluate_spice(struct spice_parameters *parameters, struct span text);

#endif
