/* A circuit's elements, read as logic. */
#ifndef CIRCG_PARTITION_COVER_CELLS_H
#define CIRCG_PARTITION_COVER_CELLS_H

#include "circuit/circuit.h"
#include "partition/cover/binding.h"

/* How one of Yosys's flip-flops or latches, or its buffer of three states, is controlled. */
struct controls {
    enum function_kind kind;
    uint32_t low;           /* A bit for each of its inputs that is active low. */
    bool resets_to_one;     /* What its pin R does. */
    bool resets_in_step;    /* R waits for the clock. */
    bool resets_if_enabled; /* And for the enable. */
};

enum cell_form {
    CELL_PLAIN,     /* It is `function`, which a slot may do as it stands. */
    CELL_FORMULA,   /* It is `formula`, in postfix: & | ! and ? for a multiplexer. */
    CELL_CONTROLLED /* It is `controls`. */
};

/* Its nets are a run of pin_nets: the inputs, and then the outputs. */
struct cell {
    uint32_t element;
    enum cell_form form;
    struct function function;
    uint32_t offered; /* The number of a plain cell's function, or CIRCG_NONE if no slot does it. */
    const char *letters; /* Of the inputs of a cell that is not plain. */
    const char *formula;
    struct controls controls;
    uint32_t first_pin;
    uint32_t input_count;
    uint32_t output_count;
    bool is_free; /* It may vanish into other gates. */
};

struct cells {
    struct arena *arena;
    const circg_circuit *circuit;
    struct function_table functions;
    VECTOR(struct cell) list;
    index_vector pin_nets;

    /* These three nets follow the circuit's own. */
    uint32_t low_net;
    uint32_t high_net;
    uint32_t clock_net; /* For flip-flops that name none. */
    uint32_t net_count;
    uint32_t *net_aliases; /* For each net: itself, or the rail that it is. */
};

/* Fills in the rest, given the arena, the circuit and the library of the functions. With
 * `decompose`, a gate that fits no slot is no error, and every gate is free. */
circg_status circg_i_read_cells(circg_context *ctx, struct cells *cells, bool decompose);

/* Of the cell's value and its pins, if the value is one of Yosys's cells, with or without the $_
 * and _ around it: fills in its form, its letters, and its formula or controls. */
bool circg_i_yosys_cell(const char *value, struct cell *cell);

static inline const uint32_t *circg_i_cell_nets(const struct cells *cells, const struct cell *cell)
{
    return cells->pin_nets.at + cell->first_pin;
}

/* Whether its output follows from its inputs by known logic, at once and always. */
static inline bool circg_i_is_logic(const struct cell *cell)
{
    return cell->form == CELL_FORMULA ||
           (cell->form == CELL_PLAIN && cell->function.kind <= FUNCTION_PARITY);
}

#endif
