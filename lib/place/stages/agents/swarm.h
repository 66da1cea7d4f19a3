/* The agents of one board. Each free unit is one: the center of a functional group, or a member.
 *
 * In its turn an agent looks at a few spots within its step, prices each with the nets of its own
 * goal counting more than the others, and goes to the one that seems best. It misjudges each price
 * by a random amount, the blur, which lets it get past its neighbors and fades as time goes on. */
#ifndef CIRCG_PLACE_STAGES_AGENTS_SWARM_H
#define CIRCG_PLACE_STAGES_AGENTS_SWARM_H

#include "place/state/copies.h"
#include "place/state/move.h"

enum agent_kind { AGENT_CENTER, AGENT_MEMBER, AGENT_KIND_COUNT };

struct temper {
    double step; /* The farthest that it goes in one turn, in millimeters. */
    double pace; /* Its turns in one round. */
};

struct swarm {
    struct layout *layout;
    const struct problem *shared;
    /* The problem as the agents see it: its nets are weighed for the agent whose turn it is, and a
     * threat spares its group. All but those two arrays is the shared problem's. */
    struct problem view;
    struct temper tempers[AGENT_KIND_COUNT];

    uint32_t *order;        /* The units, along the signal's path. */
    uint32_t *centers;      /* Of each unit's group. A held unit is its own. */
    struct buckets members; /* By center, which is not among them. */
    /* For each terminal: whether its net is an input of its group, which the center is out to
     * shorten; and whether it is a signal to its center, which a member is. */
    bool *is_goal[AGENT_KIND_COUNT];

    float blur;  /* In millimeters of signal. */
    float focus; /* How many times more the nets of a goal count. */

    /* The turn in progress. The party is the agent and all that go with it: the grasped units. */
    float step; /* In ticks. */
    float turn_blur;
    float error; /* By which the best spot so far seems cheaper than it is. */
    index_vector focused_nets;
    uint32_t *nearby;

    bool *awaits_template;      /* For each family: its instances still go their own ways. */
    struct spot *earlier_spots; /* Of the units, to tell which instance has settled. */
};

/* roles.c. Free the layout and close the arena, also after a failure. */
circg_status circg_i_swarm_open(circg_context *ctx, struct swarm *swarm, struct arena *arena,
                                const struct problem *problem);

static inline enum agent_kind circg_i_kind_of(const struct swarm *swarm, uint32_t unit)
{
    return swarm->centers[unit] == unit ? AGENT_CENTER : AGENT_MEMBER;
}

/* turn.c */
void circg_i_take_turn(struct swarm *swarm, uint32_t agent);

/* party.c: begin a grasp, let the agent and others join, set out, consider offers, and arrive. */

void circg_i_set_out(struct swarm *swarm, uint32_t agent);

/* Offers those from `first` up to `end` a motion from where they stood. False if one may not. */
bool circg_i_offer_party(struct swarm *swarm, size_t first, size_t end, struct spot motion);

/* Takes the offers, and gives true, if they seem better than the best so far. */
bool circg_i_consider(struct swarm *swarm);
void circg_i_arrive(struct swarm *swarm);

/* One of a unit's terminals, by its number among them, and one outside the party that it is tied
 * to. Those of its goal are preferred. */
struct tether {
    uint32_t index;
    uint32_t partner;
};

bool circg_i_pick_tether(struct swarm *swarm, uint32_t unit, struct tether *out);

/* A random shift on the grid; short ones are more likely. */
struct spot circg_i_random_stride(struct swarm *swarm);

/* walks.c: an agent on its own, with its copies or without. */
void circg_i_walk_alone(struct swarm *swarm, uint32_t agent);
void circg_i_leave_or_rejoin(struct swarm *swarm, uint32_t agent);

/* marches.c: an agent with its followers. */
void circg_i_lead_followers(struct swarm *swarm, uint32_t agent);
void circg_i_trade_places(struct swarm *swarm, uint32_t agent);
void circg_i_lead_instance(struct swarm *swarm, uint32_t agent);
void circg_i_trade_instances(struct swarm *swarm, uint32_t agent);

/* templates.c: lets the instances of each class go their own ways. */
void circg_i_release_instances(struct swarm *swarm);

/* In each class that has an instance which has settled since the last call, or in all if it is
 * `overdue`, the others copy the calmest. Survey the layout afterwards. */
void circg_i_copy_settled(struct swarm *swarm, bool overdue);

static inline uint32_t circg_i_draw(struct swarm *swarm, size_t count)
{
    return circg_i_random_below(&swarm->layout->random, (uint32_t)count);
}

static inline bool circg_i_happens(struct swarm *swarm, uint32_t percent)
{
    return circg_i_draw(swarm, 100) < percent;
}

static inline float circg_i_draw_real(struct swarm *swarm, float least, float most)
{
    return least + (most - least) * (float)circg_i_random_real(&swarm->layout->random);
}

#endif
