/* Logic gates are spelled alike whichever format they come from: the value is the function in
 * capitals, the inputs are A1, A2, ... and the output is Y. A flip-flop, DFF, has D and Q. */
#ifndef CIRCG_IO_NETLIST_GATES_H
#define CIRCG_IO_NETLIST_GATES_H

#include <stdio.h>

/* The nets of the two constants, in every module. */
#define LOW_NET "1'b0"
#define HIGH_NET "1'b1"

struct pin_name {
    char text[24];
};

static inline struct pin_name circg_i_gate_input(size_t number)
{
    struct pin_name name;
    snprintf(name.text, sizeof name.text, "A%zu", number + 1);
    return name;
}

#endif
