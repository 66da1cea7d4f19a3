/* What the methods for fixed positions share. */
#ifndef CIRCG_PLACE_SLOTS_SOLVER_H
#define CIRCG_PLACE_SLOTS_SOLVER_H

#include "core/options.h"
#include "place/slots/slots.h"

enum { NEAR_COUNT = 8 };

struct solver {
    circg_context *ctx;
    struct arena scratch;
    const circg_slots *slots;
    struct search search;
    double work; /* 1 at normal effort. */
    bool vectors;

    double *remoteness; /* Each position's row sum of D, over the allowed positions. */
    uint32_t *nearby;   /* Each one's NEAR_COUNT nearest, nearest first; CIRCG_NONE if fewer. */

    uint32_t *positions; /* The best assignment so far. */
    bool optimal;
    circg_stop stop;
    circg_steps *steps; /* NULL unless they are wanted. */
};

/* An assignment that can be changed one exchange at a time, at the cost of the ties involved. */
struct layout {
    const circg_slots *slots;
    uint32_t *positions;
    uint32_t *occupants; /* CIRCG_NONE where a position is empty. */
    uint64_t steps;      /* The ties that it has looked at. */
};

/* Notes how `positions` differs from the last step, if it does and steps are wanted. */
void circg_i_note_step(struct solver *solver, const uint32_t *positions, uint32_t anchor);

/* Opening sets the solver's `steps`, which the caller frees. Closing takes in its result. */
circg_status circg_i_open_steps(struct solver *solver);
circg_status circg_i_close_steps(struct solver *solver);

/* Finds `remoteness` and `nearby`. */
circg_status circg_i_survey_positions(struct solver *solver);

/* These two make an assignment. */
circg_status circg_i_assign_sequentially(struct solver *solver);
circg_status circg_i_assign_in_reverse(struct solver *solver);

/* These improve the solver's assignment, and keep it if they find none better. */
circg_status circg_i_exchange(struct solver *solver);
circg_status circg_i_anneal_slots(struct solver *solver);
circg_status circg_i_breed(struct solver *solver);
circg_status circg_i_assign_exactly(struct solver *solver);

/* Reports progress, and notes in `stop` whether the search must end. */
bool circg_i_solver_goes_on(struct solver *solver, const char *stage, double done, double total);

/* Takes a copy of the assignment if it is better than the solver's. */
void circg_i_offer_assignment(struct solver *solver, const uint32_t *positions);

/* Starts from a copy of the solver's assignment. False if the solver's arena failed. */
bool circg_i_open_layout(struct solver *solver, struct layout *layout);

/* By how much the cost changes if two different positions exchange their occupants. */
double circg_i_exchange_change(struct layout *layout, uint32_t one, uint32_t other);
void circg_i_make_exchange(struct layout *layout, uint32_t one, uint32_t other);

/* Neither forbidden nor held by a pinned element. */
static inline bool circg_i_is_open(const circg_slots *slots, uint32_t position)
{
    return position != CIRCG_NONE && slots->holders[position] == CIRCG_NONE;
}

/* Whether a method has to find the element a place: it is not pinned, and its place matters. */
static inline bool circg_i_is_active(const circg_slots *slots, uint32_t element)
{
    bool tied = slots->tie_starts[element + 1] > slots->tie_starts[element];
    return slots->pins[element] == CIRCG_NONE && (tied || slots->own_ties[element] > 0);
}

#endif
