/* Growing all instances of a channel at once, from one like part in each.
 *
 * A column has one part of each instance. A tuple has one net of each: those on the same pin of a
 * column's parts. Like parts on a tuple's nets form the next column. A net that two instances touch
 * is common ground, and growth does not pass it. Safe steps go first, so that few guesses remain,
 * and no step is ever taken back. */
#ifndef CIRCG_TYPING_GROWTH_H
#define CIRCG_TYPING_GROWTH_H

#include "typing/colors.h"

#define SEVERAL_INSTANCES (CIRCG_NONE - 1)

/* No dual or quad part has more. */
enum { MOST_SECTIONED_PINS = 24 };

/* What fails for most of so many instances is not tried on the others. */
enum { INSTANCES_SAMPLED = 32 };

/* What can be done with a tuple, in the order of preference. */
enum growth_step {
    STEP_UNIQUE,      /* Match parts that have just one counterpart in every instance. */
    STEP_SIMILAR,     /* Of several counterparts, take the most similar. */
    STEP_SECTIONS,    /* Pass through the sections of a dual or quad part. */
    STEP_TOLERANT,    /* Let a value differ, or a minority lack the part. */
    STEP_SERVED,      /* For a tuple of ICs: match their decoupling capacitors. */
    STEP_WIDE_UNIQUE, /* As the first two, on rails and buses that each instance has to itself. */
    STEP_WIDE_SIMILAR,
    STEP_SERVED_TOLERANT,
    STEP_WIDE_TOLERANT,
    STEP_COUNT
};

struct growth {
    const struct typing *typing;
    const struct colors *colors;
    struct arena *scratch;
    uint64_t work;        /* Pins looked at, over all growths. */
    uint64_t enough_work; /* After this, no growth should begin... */
    uint64_t most_work;   /* ...and after this, none goes on. */

    uint32_t count;     /* Of instances. */
    index_vector cells; /* Column after column; CIRCG_NONE for a missing part. */
    index_vector tuples;
    uint32_t unlike_columns; /* Those in which no value and wiring has a majority. */
    index_vector queues[STEP_COUNT];
    size_t heads[STEP_COUNT];

    bool *taken;        /* For each element. */
    uint32_t *touchers; /* For each net: CIRCG_NONE, an instance or SEVERAL_INSTANCES. */
    uint32_t *tuple_of; /* For each net. */
    index_vector touched_nets;

    /* Room for the steps' own use. The first three have an entry for each instance. */
    index_vector row;
    index_vector nets;
    index_vector cursors;
    index_vector pins;
    index_vector order;
    VECTOR(struct sort_key) keys;
    VECTOR(struct candidate_run) runs;
};

/* The candidates of one instance, as a range of `order`. */
struct candidate_run {
    uint32_t instance;
    uint32_t start;
    uint32_t end;
};

circg_status circg_i_open_growth(const struct typing *typing, const struct colors *colors,
                                 struct arena *scratch, struct growth *out);

/* Leaves the result in `cells`. */
circg_status circg_i_grow_channels(struct growth *growth, const uint32_t *seeds, uint32_t count);

static inline uint32_t circg_i_column_count(const struct growth *growth)
{
    return (uint32_t)(growth->cells.count / growth->count);
}

static inline bool circg_i_is_majority(const struct growth *growth, uint32_t support)
{
    return support >= 2 && 2 * (uint64_t)support > growth->count;
}

/* The tuple's net in this instance, if that still has it to itself; else CIRCG_NONE. */
static inline uint32_t circg_i_private_net(const struct growth *growth, uint32_t tuple,
                                           uint32_t instance)
{
    uint32_t net = growth->tuples.at[(size_t)tuple * growth->count + instance];
    return net != CIRCG_NONE && growth->touchers[net] == instance ? net : CIRCG_NONE;
}

/* Adds `row` as a column, and queues its new tuples. False if it has one part twice. */
bool circg_i_add_column(struct growth *growth);

/* Adds `nets` as a tuple, and queues it, if enough of them are new and private. */
void circg_i_add_tuple(struct growth *growth);

void circg_i_touch_net(struct growth *growth, uint32_t net, uint32_t instance);

/* Each takes one step with a tuple. The first gives the step to take next, or STEP_COUNT. */
enum growth_step circg_i_match_parts(struct growth *growth, uint32_t tuple, enum growth_step step);
void circg_i_pass_sections(struct growth *growth, uint32_t tuple);

#endif
