/* What a gate or a slot computes. */
#ifndef CIRCG_PARTITION_COVER_FUNCTION_H
#define CIRCG_PARTITION_COVER_FUNCTION_H

#include "core/text.h"

#include <stdint.h>

/* A clock may come on top of the inputs that a slot lists. */
enum { MOST_SLOT_INPUTS = 24, MOST_INPUTS = MOST_SLOT_INPUTS + 1, MOST_OUTPUTS = 16 };

enum function_kind {
    /* These have a plain output, an inverted one, or both. */
    FUNCTION_PRODUCT, /* The AND of its inputs; with inversions also OR, NOT and the like. */
    FUNCTION_PARITY,
    FUNCTION_MUX, /* The data, then `detail` selects from the lowest up. */
    /* So have these, and an input for each role in the mask `detail`, in that order. */
    FUNCTION_DRIVER, /* A buffer of three states. */
    FUNCTION_FLIP_FLOP,
    FUNCTION_LATCH,
    /* These have a row of outputs. */
    FUNCTION_DECODER, /* An address of `detail` bits from the lowest up, then enables. */
    FUNCTION_ADDER,   /* `detail` bits of A, those of B, and a carry; the sum, and a carry. */
    FUNCTION_OTHER    /* Known only by its name, which is that of the library's type `detail`. */
};

enum input_role { INPUT_DATA, INPUT_CLOCK, INPUT_ENABLE, INPUT_RESET, INPUT_SET, INPUT_ROLES };
enum { PLAIN_OUTPUT = 1, INVERTED_OUTPUT = 2 };

/* Numbers alone, so that it can be a tuple. */
struct function {
    uint32_t kind;
    uint32_t width;    /* All its inputs. */
    uint32_t inverted; /* A bit for each input that is active low. */
    uint32_t outputs;  /* A bit for each that it has. */
    uint32_t detail;
    uint32_t inverts_row; /* 1 for a decoder whose outputs are active low. */
};

static inline bool circg_i_has_bit(uint32_t mask, uint32_t bit)
{
    return mask >> bit & 1;
}

static inline uint32_t circg_i_low_bits(uint32_t count)
{
    return (1U << count) - 1;
}

static inline uint32_t circg_i_bit_count(uint32_t mask)
{
    uint32_t count = 0;
    for (; mask; mask &= mask - 1)
        count++;
    return count;
}

static inline bool circg_i_has_roles(const struct function *function)
{
    return function->kind >= FUNCTION_DRIVER && function->kind <= FUNCTION_LATCH;
}

/* Which of a function's inputs has a role that it has. */
static inline uint32_t circg_i_input_of_role(const struct function *function, uint32_t role)
{
    return circg_i_bit_count(function->detail & circg_i_low_bits(role));
}

static inline struct function circg_i_mux_function(uint32_t selects, uint32_t outputs)
{
    return (struct function){.kind = FUNCTION_MUX,
                             .width = (1U << selects) + selects,
                             .outputs = outputs,
                             .detail = selects};
}

/* For AND, NAND, OR, NOR, XOR, XNOR, BUF and NOT, in any case. A gate with more than
 * MOST_SLOT_INPUTS has the first bit of `inverted` for all. */
static inline bool circg_i_gate_function(const char *name, uint32_t width, struct function *out)
{
    static const struct {
        const char *name;
        enum function_kind kind;
        bool inverts_inputs;
        uint32_t outputs;
    } gates[] = {{"BUF", FUNCTION_PRODUCT, false, PLAIN_OUTPUT},
                 {"NOT", FUNCTION_PRODUCT, false, INVERTED_OUTPUT},
                 {"AND", FUNCTION_PRODUCT, false, PLAIN_OUTPUT},
                 {"NAND", FUNCTION_PRODUCT, false, INVERTED_OUTPUT},
                 {"OR", FUNCTION_PRODUCT, true, INVERTED_OUTPUT},
                 {"NOR", FUNCTION_PRODUCT, true, PLAIN_OUTPUT},
                 {"XOR", FUNCTION_PARITY, false, PLAIN_OUTPUT},
                 {"XNOR", FUNCTION_PARITY, false, INVERTED_OUTPUT}};
    for (size_t i = width == 1 ? 0 : 2; width > 0 && i < sizeof gates / sizeof *gates; i++) {
        if (!circg_i_same_word(name, gates[i].name))
            continue;
        const uint32_t all = width > MOST_SLOT_INPUTS ? 1 : circg_i_low_bits(width);
        *out = (struct function){.kind = width == 1 ? FUNCTION_PRODUCT : gates[i].kind,
                                 .width = width,
                                 .inverted = gates[i].inverts_inputs ? all : 0,
                                 .outputs = gates[i].outputs};
        return true;
    }
    return false;
}

#endif
