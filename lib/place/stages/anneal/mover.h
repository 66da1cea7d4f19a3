/* The moves of simulated annealing on one layout. */
#ifndef CIRCG_PLACE_STAGES_ANNEAL_MOVER_H
#define CIRCG_PLACE_STAGES_ANNEAL_MOVER_H

#include "place/state/copies.h"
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
    float stage_temperature;
    float temperature;                 /* Of the move in progress. */
    float surcharge;                   /* What the offers cost beyond the price of their units. */
    float allowances[ALLOWANCE_COUNT]; /* Exponentially distributed. */

    index_vector seeds; /* Each free unit, but only one for each place. */
    float *ranges;      /* How far each unit is nudged; it adapts to what is accepted. */
    float *cluster_ranges;
    float *instance_ranges;
    struct clusters clusters;

    uint32_t instance; /* The one that is being moved whole, or CIRCG_NONE. */

    uint32_t *nearby;
};

/* Check the layout's arena afterwards. */
void circg_i_mover_open(struct mover *mover, struct layout *layout);

/* Surveys the layout, and finds its clusters. */
void circg_i_mover_survey(struct mover *mover);

/* Picks some units, tries them at a few other spots, and keeps what Metropolis' rule accepts. */
void circg_i_mover_turn(struct mover *mover);

/* For the files of this folder. */

void circg_i_find_clusters(struct layout *layout, struct clusters *clusters);

/* Gives the copies the offers that follow from their leaders', and accepts all if the rule does. */
bool circg_i_try_offers(struct mover *mover);

/* One of a unit's terminals, by its number among them, and a terminal that it is tied to. */
struct tie {
    uint32_t index;
    uint32_t partner; /* Its unit is not grasped. CIRCG_NONE if the pick was no good. */
};

struct tie circg_i_pick_tie(struct mover *mover, uint32_t unit);

/* A random shift on the grid, never none, of up to `range`. */
struct spot circg_i_random_shift(struct mover *mover, float range);
void circg_i_adapt_range(const struct mover *mover, float *range, bool accepted);

/* Offers the lifted units a rigid motion from where they stand. */
bool circg_i_try_motion(struct mover *mover, struct spot motion);

/* Lifts the grasped units, offers them a few random motions, and releases them. */
void circg_i_move_grasped(struct mover *mover, float *range);

void circg_i_move_single(struct mover *mover, uint32_t unit);
void circg_i_move_stray(struct mover *mover, uint32_t unit);
void circg_i_move_swap(struct mover *mover, uint32_t unit);
void circg_i_move_chain(struct mover *mover, uint32_t unit);
void circg_i_move_patch(struct mover *mover, uint32_t unit);
void circg_i_move_array(struct mover *mover, uint32_t unit);
void circg_i_move_cluster(struct mover *mover);
void circg_i_swap_clusters(struct mover *mover);
void circg_i_move_instance(struct mover *mover, uint32_t instance);
void circg_i_move_family(struct mover *mover, uint32_t instance);
void circg_i_swap_instances(struct mover *mover, uint32_t instance);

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
