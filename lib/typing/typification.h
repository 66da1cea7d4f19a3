/* The result of a typification, for the two ways of making one. */
#ifndef CIRCG_TYPING_TYPIFICATION_H
#define CIRCG_TYPING_TYPIFICATION_H

#include <circgraph/typing.h>

#include "core/names.h"
#include "roles/roles.h"

struct circg_typification {
    struct arena arena;
    index_vector entries;
    index_vector starts;
    index_vector parts;
    index_vector rest;
    circg_circuit *circuit;
    const char **port_names; /* For each pin in an occurrence: what the entry calls its net. */
    struct names names;
};

/* NULL, and *status, on failure. */
circg_typification *circg_i_typification_new(circg_context *ctx, const circg_circuit *circuit,
                                             circg_status *status);

/* An occurrence, or the entry that is its model. */
struct instance_view {
    const circg_roles *roles;
    const uint32_t *elements;
    uint32_t size;
    uint64_t *net_ties; /* Scratch of its own: a 0 for each net. */
};

/* Sets the port names of the occurrence's pins. */
void circg_i_name_ports(circg_typification *result, const struct instance_view *model,
                        const struct instance_view *own);

/* Starts an occurrence, whose parts the caller then appends. */
void circg_i_open_occurrence(circg_typification *result, uint32_t entry);

/* Lists the rest and hands the result over if `status` is CIRCG_OK, and frees it otherwise. */
circg_status circg_i_finish_typification(circg_context *ctx, circg_typification *result,
                                         circg_status status, circg_typification **out);

#endif
