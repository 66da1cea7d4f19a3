/* What an agent does with its turn. */
#include "place/stages/agents/swarm.h"

enum { FOLLOWING_DISTANCE = 8 * MM, FLOCKING_DISTANCE = 25 * MM, MOST_IN_FLOCK = 24 };

static void weigh_goal(struct swarm *swarm, uint32_t unit, enum agent_kind kind, float factor)
{
    const struct problem *problem = swarm->problem;
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        uint32_t net = problem->terminal_owners.at[terminal];
        if (swarm->is_goal[kind][terminal])
            swarm->layout->wires.weights[net] = factor * problem->nets.at[net].weight;
    }
}

/* A group's input may end on any of its parts. */
static void weigh_goals(struct swarm *swarm, uint32_t agent, enum agent_kind kind, float factor)
{
    weigh_goal(swarm, agent, kind, factor);
    FOR_BUCKET (member, swarm->members, agent)
        weigh_goal(swarm, member, kind, factor);
    swarm->layout->work += 10 * (uint64_t)circg_i_bucket_size(&swarm->members, agent);
}

/* With the members that are near it. */
static void lead(struct swarm *swarm, struct mover *mover, uint32_t center)
{
    struct layout *layout = swarm->layout;
    struct rect around = circg_i_rect_grown(layout->units[center].body, FOLLOWING_DISTANCE);
    circg_i_begin_move(layout);
    if (!circg_i_take_with_copies(layout, center))
        return;
    FOR_BUCKET (member, swarm->members, center)
        if (layout->units[member].in_step == layout->units[center].in_step &&
            !circg_i_rect_is_empty(circg_i_rect_common(around, layout->units[member].body)))
            circg_i_take_with_copies(layout, member);
    mover->temperature = mover->round_temperature;
    circg_i_try_motions(mover, &mover->cluster_ranges[center]);
}

/* Groups that have lined up with each other would lose their rows by moving one at a time. */
static void lead_flock(struct swarm *swarm, struct mover *mover, uint32_t center)
{
    struct layout *layout = swarm->layout;
    struct rect around = circg_i_rect_grown(layout->units[center].body, FLOCKING_DISTANCE);
    uint32_t count = circg_i_rects_in(&layout->bodies, around, mover->nearby);
    layout->work += 60 + count;
    circg_i_begin_move(layout);
    if (count > MOST_IN_FLOCK || !circg_i_take_with_copies(layout, center))
        return;
    for (uint32_t i = 0; i < count; i++)
        circg_i_take_with_copies(layout, mover->nearby[i]);
    float range = (float)FOLLOWING_DISTANCE / 2;
    mover->temperature = mover->round_temperature;
    circg_i_try_motions(mover, &range);
}

static void act(struct swarm *swarm, struct mover *mover, uint32_t agent)
{
    const struct problem *problem = swarm->problem;
    uint32_t place = problem->units.at[agent].place;
    /* Copies that are in step share their turns. */
    if (swarm->layout->units[agent].in_step &&
        circg_i_pick(mover, circg_i_bucket_size(&problem->place_units, place)) > 0)
        return;
    if (circg_i_bucket_size(&swarm->members, agent) > 0 && circg_i_chance(mover, 30)) {
        (circg_i_chance(mover, 15) ? lead_flock : lead)(swarm, mover, agent);
    } else if (place != CIRCG_NONE && swarm->awaits_template[problem->places.at[place].family]) {
        mover->temperature = circg_i_temperature_of(mover, agent);
        circg_i_try_single(mover, agent);
    } else {
        circg_i_move_from(mover, agent, true);
    }
}

void circg_i_take_turn(struct swarm *swarm, struct mover *mover)
{
    uint32_t agent = swarm->order[swarm->cursor];
    enum agent_kind kind = swarm->centers[agent] == agent ? AGENT_CENTER : AGENT_MEMBER;
    swarm->cursor = (swarm->cursor + 1) % (uint32_t)swarm->problem->units.count;
    swarm->layout->work += 30;
    if (swarm->layout->pinned[agent])
        return;
    mover->longest_step = (float)(swarm->tempers[kind].step * MM);
    weigh_goals(swarm, agent, kind, (float)swarm->focus);
    for (int turns = (int)(swarm->tempers[kind].pace + circg_i_random_real(&swarm->layout->random));
         turns > 0; turns--)
        act(swarm, mover, agent);
    weigh_goals(swarm, agent, kind, 1);
}
