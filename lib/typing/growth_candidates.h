/* The parts on a tuple's nets that might form a column: listed in the growth's `keys`, sorted into
 * its `order` by kind and instance, and split into its `runs`. */
#ifndef CIRCG_TYPING_GROWTH_CANDIDATES_H
#define CIRCG_TYPING_GROWTH_CANDIDATES_H

#include "typing/growth.h"

/* The parts of a candidate's key. Like candidates share the first. */
enum { KEY_KIND, KEY_INSTANCE, KEY_CONTACTS, KEY_PART };

static inline bool circg_i_is_tolerant(enum growth_step step)
{
    return step == STEP_TOLERANT || step == STEP_WIDE_TOLERANT || step == STEP_SERVED_TOLERANT;
}

static inline struct sort_key *circg_i_key_at(const struct growth *growth, uint32_t position)
{
    return &growth->keys.at[growth->order.at[position]];
}

static inline uint32_t circg_i_part_at(const struct growth *growth, uint32_t position)
{
    return (uint32_t)circg_i_key_at(growth, position)->parts[KEY_PART];
}

/* A small part's type with a hash of where its pins go: to a tuple, to power, or elsewhere. */
uint64_t circg_i_candidate_kind(const struct growth *growth, uint32_t part);

/* Lists and sorts the candidates of every `stride`th instance. Gives how many had a share. */
uint32_t circg_i_gather_candidates(struct growth *growth, uint32_t tuple, enum growth_step step,
                                   uint32_t stride);

/* Splits the like candidates by instance. */
void circg_i_find_runs(struct growth *growth, uint32_t start, uint32_t end);

/* Sorts each instance's candidates by their contacts, and then by their outside pins. */
void circg_i_sort_runs(struct growth *growth);

#endif
