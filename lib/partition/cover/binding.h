/* The ways in which a slot can do a gate's job, with its other inputs tied. */
#ifndef CIRCG_PARTITION_COVER_BINDING_H
#define CIRCG_PARTITION_COVER_BINDING_H

#include "partition/cover/library.h"
#include "partition/cover/tuples.h"

enum { TIED_LOW = 254, TIED_HIGH = 255 };

struct binding {
    uint32_t type;
    uint8_t inputs[MOST_INPUTS];   /* For each of the slot's: one of the gate's, or a rail. */
    uint8_t outputs[MOST_OUTPUTS]; /* For each of the gate's, by its bit: that of the slot. */
};

/* The functions of the gates so far, each with its bindings, the narrowest slot first. */
struct function_table {
    struct arena *arena;
    const circg_library *library;
    struct tuples numbers;
    VECTOR(struct function) functions;
    index_vector binding_ends;
    VECTOR(struct binding) bindings;
};

/* The function's number; CIRCG_NONE if no slot can do it, or the arena failed. */
uint32_t circg_i_offered_function(struct function_table *table, const struct function *function);

/* Whether an input of a slot that holds no gate is tied high. */
bool circg_i_idles_high(const struct function *slot, uint32_t input);

/* Runs a statement for the number of each binding of a function. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `number` is a name that is being declared. */
#define FOR_BINDING(number, table, function)                                                       \
    for (uint32_t number = (function) > 0 ? (table)->binding_ends.at[(function)-1] : 0;            \
         number < (table)->binding_ends.at[function]; number++)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
