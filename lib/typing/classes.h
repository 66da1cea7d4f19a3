/* Classes of repeats, as the library's own modules read them. */
#ifndef CIRCG_TYPING_CLASSES_H
#define CIRCG_TYPING_CLASSES_H

#include <circgraph/typing.h>

#include "neighborhood/groups.h"
#include "neighborhood/neighborhoods.h"

/* The first four are the public CIRCG_CLASS_OF_... */
enum class_origin {
    ORIGIN_GROUPS,        /* Functional groups that are isomorphic. */
    ORIGIN_CENTERS,       /* Functional groups whose centers have one type. */
    ORIGIN_CHANNELS,      /* Stages that repeat as a whole, found from the connections. */
    ORIGIN_SHEETS,        /* Copies of one schematic sheet. */
    ORIGIN_NEIGHBORHOODS, /* Like parts, each with its neighborhood. */
    ORIGIN_ARRAY          /* Single parts: in parallel, or on the lines of one bus. */
};

/* A table with a row for each instance and a column for each place. Instance i has the part
 * parts[i * size + p] in place p, or CIRCG_NONE if it lacks that one. */
struct repeat_class {
    enum class_origin origin;
    uint32_t instance_count; /* At least 2. */
    uint32_t size;
    uint32_t *parts;
    bool *reversed; /* A table of the same shape; see circg_i_is_reversed(). */
    bool exact;     /* No part is missing, and no value and no connection differs. */
};

struct class_list {
    struct repeat_class *at;
    size_t count;
    size_t capacity;
};

/* The repeats that a placer should copy, in `arena`, those with the largest instances first.
 *
 * No part is in two instances. The parts of a column have one footprint, though their values and
 * straps may differ. The first instance lacks the fewest parts. The instances of an array are in
 * the order of the pins that they hang from. A symmetric part may be turned end for end in a copy:
 * circg_i_is_reversed() tells.
 *
 * `eligible`, with a flag for each element, limits the search to some parts; NULL means all. Given
 * the parts of one instance, it finds the repeats that are nested in it. */
circg_status circg_i_select_repeats(circg_context *ctx, struct arena *arena,
                                    const circg_neighborhoods *neighborhoods, const bool *eligible,
                                    struct class_list *out);

/* Whether the part in this place of this instance has its pins the other way round than that of
 * the first instance. */
static inline bool circg_i_is_reversed(const struct repeat_class *repeat, uint32_t instance,
                                       uint32_t place)
{
    return repeat->reversed[(size_t)instance * repeat->size + place];
}

#endif
