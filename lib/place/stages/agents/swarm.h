/* The agents of one board. Each free unit is one: the center of a functional group, or a member.
 *
 * They take their turns in the order of the signal. In its turn an agent makes one of the shared
 * moves, within its step, with the nets of its own goal counting more than the others. */
#ifndef CIRCG_PLACE_STAGES_AGENTS_SWARM_H
#define CIRCG_PLACE_STAGES_AGENTS_SWARM_H

#include "core/options.h"
#include "place/stages/anneal/mover.h"

enum agent_kind { AGENT_CENTER, AGENT_MEMBER, AGENT_KIND_COUNT };

struct temper {
    double step; /* The farthest that it goes in one turn, in millimeters. */
    double pace; /* Its turns in one round. */
};

struct swarm {
    struct layout *layout;
    const struct problem *problem;
    struct temper tempers[AGENT_KIND_COUNT];
    double focus; /* How many times more the nets of a goal count. */

    uint32_t *order;        /* The units, along the signal's path. */
    uint32_t cursor;        /* The next of them. */
    uint32_t *centers;      /* Of each unit's group. A held unit is its own. */
    struct buckets members; /* By center, which is not among them. */
    /* For each terminal: whether its net is an input of its group, which the center is out to
     * shorten; and whether it is a signal to its center, which a member is. */
    bool *is_goal[AGENT_KIND_COUNT];

    bool *awaits_template;      /* For each family: its instances still go their own ways. */
    struct spot *earlier_spots; /* Of the units, to tell which instance has settled. */
};

/* roles.c: reads the agents' options, and finds their groups and goals. */
circg_status circg_i_swarm_open(circg_context *ctx, struct swarm *swarm, struct arena *arena,
                                struct layout *layout, const circg_options *options, bool refines);

/* turn.c: the turns of the next agent. */
void circg_i_take_turn(struct swarm *swarm, struct mover *mover);

/* templates.c: lets the instances of each class go their own ways. */
void circg_i_release_instances(struct swarm *swarm);

/* In each class that has an instance which has settled since the last call, or in all if it is
 * `overdue`, the others copy the calmest. Survey the layout afterwards. */
void circg_i_copy_settled(struct swarm *swarm, bool overdue);

#endif
