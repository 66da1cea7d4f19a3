/* A module library as the library's own modules read it. */
#ifndef CIRCG_PARTITION_COVER_LIBRARY_H
#define CIRCG_PARTITION_COVER_LIBRARY_H

#include <circgraph/cover.h>

#include "core/context.h"

enum { MOST_MODULES = 2000, MOST_SLOT_TYPES = 256, MOST_SLOTS = 64, MOST_SLOT_INPUTS = 24 };

/* Costs are whole numbers of this part of a unit, so that their sums are exact. */
enum { COST_SCALE = 10000, HIGHEST_COST = 1000000 };

/* Gates of one type can take each other's slots. */
struct slot_type {
    const char *function;
    uint32_t width;
    bool has_clock;
};

struct slot {
    uint32_t type;
    const char **inputs;
    const char *clock; /* NULL if it has none. */
    const char *output;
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
    VECTOR(struct slot) slots;
    VECTOR(struct tie) ties;
};

struct circg_library {
    struct arena arena;
    VECTOR(struct slot_type) types;
    VECTOR(struct library_module) modules;
};

static inline uint32_t circg_i_slots_of_type(const struct library_module *module, uint32_t type)
{
    uint32_t count = 0;
    for (size_t i = 0; i < module->slots.count; i++)
        count += module->slots.at[i].type == type;
    return count;
}

#endif
