/* A view of a circuit that the order of its file cannot change, and in which references only order
 * parts that are otherwise equal. Every choice between equals goes by these ranks, so copies of a
 * channel are treated alike. */
#ifndef CIRCG_NEIGHBORHOOD_SURVEY_H
#define CIRCG_NEIGHBORHOOD_SURVEY_H

#include "core/sort.h"
#include "roles/roles.h"

struct survey {
    /* Equal for pins that correspond on like parts, and rising with the pin's number. Both pins of
     * a symmetric part have the label 0. */
    uint32_t *pin_labels;

    uint32_t *elements; /* By type, then by what is next to them, then by what is further away. */
    uint32_t *ranks;    /* Each element's place in that order. */
    uint32_t *net_ranks;
    struct buckets element_pins; /* By label. */
    struct buckets net_pins;     /* By their elements' ranks. */

    /* For each element. Sheets are numbered in the natural order of their names. */
    uint32_t *sheets;
    uint32_t *symbols; /* Equal in each copy of a sheet; CIRCG_NONE if no other part has it. */
    uint32_t sheet_count;
    uint32_t symbol_count;
};

/* The arrays live in `arena`. */
circg_status circg_i_survey(circg_context *ctx, struct arena *arena, const circg_roles *roles,
                            struct survey *out);

/* The pins of a gate, or of a vertex of a graph, differ only in their direction. */
static inline bool circg_i_is_abstract(const circg_roles *roles, uint32_t element)
{
    return roles->part_roles[element] == CIRCG_PART_ROLE_OTHER &&
           !*roles->circuit->footprints[element];
}

#endif
