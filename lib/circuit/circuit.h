/* A circuit as the library's own modules read it. circgraph/circuit.h explains the arrays. */
#ifndef CIRCG_CIRCUIT_CIRCUIT_H
#define CIRCG_CIRCUIT_CIRCUIT_H

#include <circgraph/circuit.h>
#include <circgraph/geometry.h>

#include "core/buckets.h"
#include "core/context.h"

/* In bytes. Most outputs repeat a name for each pin, so a huge one would multiply. */
enum { LONGEST_NAME = 4096 };

/* CIRCG_ERR_LIMIT for a longer one, with a message that lacks file and line. */
circg_status circg_i_check_name(circg_context *ctx, const char *name);

/* The center of one of a pin's pads, on a board. */
struct site {
    circg_point at;
    uint32_t pin;
};

struct sites {
    struct site *at;
    size_t count;
    size_t capacity;
};

struct circg_circuit {
    struct arena arena;
    atomic_size_t holders;
    circg_circuit *original; /* Of a rewired one: whose other arrays it borrows. Else NULL. */

    uint32_t element_count;
    uint32_t net_count;
    uint32_t pin_count;
    uint32_t terminal_element; /* Or CIRCG_NONE. */

    const char **references;
    const char **values;
    const char **footprints;
    const char **sheets;
    const char **sheet_names;
    const char **ids;
    const char **symbols;
    const char **groups;
    int64_t *element_weights;
    struct buckets element_pins;

    const char **net_names;
    const char **net_classes;
    int64_t *net_weights;
    struct buckets net_pins;

    const char **pin_names;
    const char **pin_functions;
    uint32_t *pin_elements;
    uint32_t *pin_nets;
    uint32_t *pin_types;
    struct sites sites;  /* As in the board's file, if it was read from one. */
    index_vector locked; /* The same. */
};

/* One more reference, to release with circg_circuit_free(). */
circg_circuit *circg_i_circuit_retain(const circg_circuit *circuit);

/* A copy in which the pins are on these nets. Everything keeps its number. */
circg_status circg_i_circuit_rewired(circg_context *ctx, const circg_circuit *circuit,
                                     const uint32_t *pin_nets, circg_circuit **out);

static inline const circg_circuit *circg_i_original_of(const circg_circuit *circuit)
{
    return circuit->original ? circuit->original : circuit;
}

#endif
