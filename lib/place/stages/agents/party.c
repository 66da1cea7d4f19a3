/* How an agent, and those that go with it, judge the spots that it thinks of. */
#include "place/stages/agents/swarm.h"

static void focus_on_goal(struct swarm *swarm, uint32_t unit, enum agent_kind kind)
{
    const struct problem *problem = swarm->shared;
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        if (!swarm->is_goal[kind][terminal])
            continue;
        uint32_t net = problem->terminal_owners.at[terminal];
        swarm->view.nets.at[net].weight = swarm->focus * problem->nets.at[net].weight;
        swarm->focused_nets.at[swarm->focused_nets.count++] = net;
    }
}

static float draw_error(struct swarm *swarm)
{
    return -swarm->turn_blur * logf(circg_i_draw_real(swarm, 0.001F, 1));
}

/* A group's input may end on any of its parts, so a center also minds those that it takes along. */
void circg_i_set_out(struct swarm *swarm, uint32_t agent)
{
    const struct grasp *grasp = &swarm->layout->grasp;
    for (size_t i = 0; i < grasp->units.count; i++) {
        uint32_t leader = grasp->units.at[grasp->leaders[i]];
        if (leader == agent || swarm->centers[leader] == agent)
            focus_on_goal(swarm, grasp->units.at[i], circg_i_kind_of(swarm, agent));
    }
    swarm->error = draw_error(swarm);
    circg_i_grasp_lift(swarm->layout);
}

void circg_i_arrive(struct swarm *swarm)
{
    circg_i_grasp_release(swarm->layout);
    while (swarm->focused_nets.count > 0) {
        uint32_t net = swarm->focused_nets.at[--swarm->focused_nets.count];
        swarm->view.nets.at[net].weight = swarm->shared->nets.at[net].weight;
    }
}

bool circg_i_offer_party(struct swarm *swarm, size_t first, size_t end, struct spot motion)
{
    for (size_t i = first; i < end; i++)
        if (swarm->layout->grasp.leaders[i] == i &&
            !circg_i_grasp_offer(swarm->layout, i,
                                 circg_i_carry(motion, swarm->layout->grasp.starts[i])))
            return false;
    return true;
}

static bool is_within_step(const struct swarm *swarm)
{
    const struct placed *offer = &swarm->layout->grasp.offers[0];
    struct rect start = circg_i_body_at(swarm->shared, offer->unit, swarm->layout->grasp.starts[0]);
    return circg_i_norm((float)(circg_i_middle_x(offer->body) - circg_i_middle_x(start)),
                        (float)(circg_i_middle_y(offer->body) - circg_i_middle_y(start))) <=
           swarm->step;
}

bool circg_i_consider(struct swarm *swarm)
{
    struct layout *layout = swarm->layout;
    layout->work += 70;
    float error = draw_error(swarm);
    if (!is_within_step(swarm) || !circg_i_grasp_offer_copies(layout) ||
        !circg_i_grasp_price(layout, error - swarm->error))
        return false;
    circg_i_grasp_accept(layout);
    swarm->error = error;
    return true;
}

/* CIRCG_NONE if the terminal is not drawn to any. */
static uint32_t draw_partner(struct swarm *swarm, uint32_t terminal)
{
    const struct problem *problem = swarm->shared;
    uint32_t owner = problem->terminal_owners.at[terminal];
    if (terminal >= problem->wired_count) {
        const struct link *link = &problem->links.at[owner];
        struct span far_end = link->ends[terminal < link->ends[1].first];
        bool attracts = link->kind != LINK_QUIET && link->kind != LINK_PATH;
        return attracts ? far_end.first + circg_i_draw(swarm, far_end.count) : CIRCG_NONE;
    }
    struct span ends = problem->nets.at[owner].terminals;
    if (ends.count > MOST_RESPANNED)
        return swarm->layout->parents[terminal];
    return ends.first + circg_i_draw(swarm, ends.count);
}

bool circg_i_pick_tether(struct swarm *swarm, uint32_t unit, struct tether *out)
{
    enum { ATTEMPTS = 6, ATTEMPTS_AT_GOAL = 1 };
    const struct problem *problem = swarm->shared;
    uint32_t skipped = problem->units.at[unit].barrier_ends;
    uint32_t count = circg_i_bucket_size(&problem->unit_terminals, unit) - skipped;
    for (int attempt = 0; count > 0 && attempt < ATTEMPTS; attempt++) {
        out->index = skipped + circg_i_draw(swarm, count);
        uint32_t terminal = circg_i_bucket(&problem->unit_terminals, unit)[out->index];
        if (attempt < ATTEMPTS_AT_GOAL && terminal < problem->wired_count &&
            !swarm->is_goal[circg_i_kind_of(swarm, unit)][terminal])
            continue;
        out->partner = draw_partner(swarm, terminal);
        if (out->partner != CIRCG_NONE &&
            !circg_i_is_grasped(swarm->layout, problem->terminal_units.at[out->partner]))
            return true;
    }
    return false;
}

struct spot circg_i_random_stride(struct swarm *swarm)
{
    const struct problem *problem = swarm->shared;
    float longest = circg_i_lower_real(swarm->step, (2.5F + 2 * swarm->turn_blur) * MM);
    float share = circg_i_draw_real(swarm, 0, 1);
    float length = (float)problem->grid + longest * share * share * share;
    float forward = circg_i_happens(swarm, 50) ? length : -length;
    /* Going straight keeps an agent in its row. */
    float aside = circg_i_happens(swarm, 60) ? 0 : circg_i_draw_real(swarm, -length, length);
    bool across = circg_i_happens(swarm, 50);
    return (struct spot){circg_i_snap(problem, across ? forward : aside),
                         circg_i_snap(problem, across ? aside : forward), 0};
}
