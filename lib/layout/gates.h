/* The equal gates of a package, and the elements of a resistor array. */
#ifndef CIRCG_LAYOUT_GATES_H
#define CIRCG_LAYOUT_GATES_H

#include "board/board.h"

enum { MOST_GATES = 8, MOST_GATE_PINS = 6 };

/* The pins in one column do the same job, each in its gate. */
struct gates {
    uint32_t pins[MOST_GATES][MOST_GATE_PINS];
    uint32_t count;
    uint32_t pin_count;
};

/* None for a part that is not known. A gate that has a pad with no net is left out. */
struct gates circg_i_gates_of(const circg_board *board, uint32_t part);

#endif
