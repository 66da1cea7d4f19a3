/* The result of a typification, for the two ways of making one. */
#ifndef CIRCG_TYPING_TYPIFICATION_H
#define CIRCG_TYPING_TYPIFICATION_H

#include <circgraph/typing.h>

#include "roles/roles.h"

struct circg_typification {
    struct arena arena;
    index_vector entries;
    index_vector starts;
    index_vector parts;
    index_vector rest;
};

/* Starts an occurrence, whose parts the caller then appends. */
void circg_i_open_occurrence(circg_typification *result, uint32_t entry);

/* Lists the rest and hands the result over if `status` is CIRCG_OK, and frees it otherwise. */
circg_status circg_i_finish_typification(circg_context *ctx, const circg_circuit *circuit,
                                         circg_typification *result, circg_status status,
                                         circg_typification **out);

#endif
