/* A module library as the library's own modules read it. */
#ifndef CIRCG_PARTITION_COVER_LIBRARY_H
#define CIRCG_PARTITION_COVER_LIBRARY_H

#include <circgraph/cover.h>

#include "core/context.h"
#include "partition/cover/function.h"

enum { MOST_MODULES = 2000, MOST_SLOT_TYPES = 256, MOST_SLOTS = 64, MOST_SHARED_PINS = 32 };

/* Costs are whole numbers of this part of a unit, so that their sums are exact. */
enum { COST_SCALE = 10000, HIGHEST_COST = 1000000 };

/* Slots of one type differ only in their pins. */
struct slot_type {
    const char *name;
    struct function function;
    uint32_t listed_width; /* Without its clock, enable, reset and set. */
    uint32_t shared;       /* A bit for each input whose pin other slots have too. */
    index_vector modules;  /* Those that have such a slot. */
};

struct slot {
    uint32_t type;
    const char *inputs[MOST_INPUTS];
    uint8_t shared_pins[MOST_INPUTS];  /* For a shared input: which of the module's shared pins. */
    const char *outputs[MOST_OUTPUTS]; /* By the bits of its function's outputs. */
    const char *first_output;          /* As the file lists them. */
};

/* A pin that is always on a rail. */
struct tie {
    const char *pin;
    bool is_high;
    bool is_supply;
};

struct library_module {
    const char *name;
    const char *footprint;
    int64_t cost;
    uint32_t pin_count;
    uint32_t shared_pin_count;
    VECTOR(struct slot) slots;
    VECTOR(struct tie) ties;
};

struct circg_library {
    struct arena arena;
    VECTOR(struct slot_type) types;
    VECTOR(struct library_module) modules;
};

/* The least share of a module's cost at which a slot does the function, as a whole package is
 * filled; negative if none does. A slot with shared pins counts only for its own kind. */
double circg_i_library_slot_cost(const circg_library *library, const struct function *function);

#endif
