/* The moves on one layout, which all placers share. Each takes some units, tries them at a few
 * other spots, and keeps what Metropolis' rule accepts. */
#ifndef CIRCG_PLACE_STAGES_ANNEAL_MOVER_H
#define CIRCG_PLACE_STAGES_ANNEAL_MOVER_H

#include "place/state/copies.h"
#include "place/state/lattice.h"
#include "place/state/lines.h"
#include "place/state/move.h"

enum { ALLOWANCE_COUNT = 1024 };

/* Sets of units that are worth moving as one: a large part and what hangs from it. */
struct clusters {
    uint32_t *heads;      /* For each unit, the largest of its cluster. */
    uint32_t *next;       /* The members form a list, which starts at the head. */
    index_vector movable; /* The heads of the clusters that have two free units or more. */
};

struct mover {
    struct layout *layout;
    float round_temperature;
    float temperature;  /* Of the move in progress. */
    float longest_step; /* For the first unit that a move takes, in ticks; or INFINITY. */
    bool keeps_seats;   /* No instance leaves its slot unless it clashes there. */
    float allowances[ALLOWANCE_COUNT]; /* Exponentially distributed. */

    index_vector seeds; /* Each free unit, but only one for each place. */
    float *cluster_ranges;
    float *instance_ranges;
    float *family_ranges;
    struct clusters clusters;

    uint32_t *nearby;
    struct spot *patterns; /* By place, while a lattice moves. */
};

/* Check the layout's arena afterwards. */
void circg_i_mover_open(struct mover *mover, struct layout *layout);

/* Surveys the layout, and finds its clusters and seeds. */
void circg_i_mover_survey(struct mover *mover);

/* Keeps just the seeds that clash, and gives their number. */
size_t circg_i_seed_clashes(struct mover *mover);

/* Small parts are kept cooler, so that they stay with the large ones while those move. */
float circg_i_temperature_of(const struct mover *mover, uint32_t unit);

/* turn.c: makes one move of any kind, from a random seed. */
void circg_i_anneal_turn(struct mover *mover);

/* turn.c: the same for a given unit. With `alone`, it takes along none but its like. */
void circg_i_move_from(struct mover *mover, uint32_t unit, bool alone);

/* single_moves.c */
void circg_i_try_single(struct mover *mover, uint32_t unit);
void circg_i_try_stray(struct mover *mover, uint32_t unit);
void circg_i_try_swap(struct mover *mover, uint32_t unit);

/* rigid_moves.c */
void circg_i_try_chain(struct mover *mover, uint32_t unit);
void circg_i_try_patch(struct mover *mover, uint32_t unit);
void circg_i_try_cluster(struct mover *mover);
void circg_i_try_swapping_clusters(struct mover *mover);

/* Lifts the taken units, offers them a few random motions, and ends the move. */
void circg_i_try_motions(struct mover *mover, float *range);

/* A motion for the lifted units. It `is_nudge` if it only depends on the range. */
struct spot circg_i_random_motion(struct mover *mover, float range, bool *is_nudge);

/* Offers the lifted units a rigid motion from where they lie. */
bool circg_i_try_motion(struct mover *mover, struct spot motion);

/* Turns about the middle of one body, and brings that to the middle of another. */
struct spot circg_i_turn_onto(const struct problem *problem, struct rect from, struct rect to,
                              uint32_t quarters);

/* Around the taken units, as they lie, that copy no other. */
struct rect circg_i_around_leaders(const struct mover *mover);

/* row_moves.c: the unit's row as it is; and a new row of it and its like. */
void circg_i_try_row(struct mover *mover, uint32_t unit);
void circg_i_try_gathering(struct mover *mover, uint32_t unit);

/* instance_moves.c */
void circg_i_try_instance(struct mover *mover, uint32_t instance);
void circg_i_try_swapping_instances(struct mover *mover, uint32_t instance);
void circg_i_try_pattern(struct mover *mover, uint32_t instance);

/* Takes its units that are in step. False if there is none, or one is pinned. */
bool circg_i_take_instance(struct mover *mover, uint32_t instance);

/* lattice_moves.c */
void circg_i_try_lattice(struct mover *mover, uint32_t family, bool may_reshape);

/* For the files of the moves. */

void circg_i_find_clusters(struct layout *layout, struct clusters *clusters);

/* Gives the copies the offers that follow from their leaders', and accepts all if the rule does. */
bool circg_i_try_offers(struct mover *mover);

/* One of a unit's terminals, by its number among them, and a terminal that it is tied to. */
struct tie {
    uint32_t index;
    uint32_t partner; /* Its unit is not taken. CIRCG_NONE if the pick was no good. */
};

struct tie circg_i_pick_tie(struct mover *mover, uint32_t unit);

/* A terminal of a unit that is not taken, to which this one is tied; or CIRCG_NONE. */
uint32_t circg_i_pick_partner(struct mover *mover, uint32_t terminal);

/* A random shift on the grid, never none, of up to `range`. */
struct spot circg_i_random_shift(struct mover *mover, float range);
void circg_i_adapt_range(const struct mover *mover, float *range, bool accepted);

static inline uint32_t circg_i_pick(struct mover *mover, size_t count)
{
    return circg_i_random_below(&mover->layout->random, (uint32_t)count);
}

static inline bool circg_i_chance(struct mover *mover, uint32_t percent)
{
    return circg_i_pick(mover, 100) < percent;
}

/* From -1 to 1, more often near 0. */
static inline float circg_i_jitter(struct mover *mover)
{
    uint64_t bits = circg_i_random_bits(&mover->layout->random);
    return (float)((int32_t)(bits & 0xFFFF) - (int32_t)(bits >> 48)) / 0xFFFF;
}

#endif
