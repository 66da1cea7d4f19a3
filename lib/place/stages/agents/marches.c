/* An agent that takes others along, all as one rigid body. It is the first of its party. */
#include "place/stages/agents/swarm.h"

enum { IDEAS_PER_MARCH = 7, IDEAS_PER_TRADE = 4, MOST_FOLLOWERS = 96, MOST_COMPANIONS = 3 };

static bool is_within(const struct layout *layout, uint32_t one, uint32_t other, float distance)
{
    struct rect around = circg_i_rect_grown(layout->units[one].body, (int32_t)distance);
    return !circg_i_rect_is_empty(circg_i_rect_common(around, layout->units[other].body));
}

/* An agent that has no turns goes along with none but its center. */
static bool is_restless(const struct swarm *swarm, uint32_t unit)
{
    return swarm->tempers[circg_i_kind_of(swarm, unit)].pace > 0;
}

/* A copy would drag its likes through other instances, unless its leader's copies go too. */
static void follow(struct swarm *swarm, uint32_t agent, uint32_t unit, float distance)
{
    const struct layout *layout = swarm->layout;
    if (is_within(layout, agent, unit, distance) &&
        (layout->units[agent].in_step || !layout->units[unit].in_step))
        circg_i_grasp_with_copies(swarm->layout, unit);
}

/* A center takes the members that are with it, and any agent a few small parts that it is tied to.
 */
static bool gather(struct swarm *swarm, uint32_t agent)
{
    struct layout *layout = swarm->layout;
    const struct problem *problem = swarm->shared;
    size_t first = layout->grasp.units.count;
    if (!circg_i_grasp_with_copies(layout, agent))
        return false;
    float distance = (circg_i_draw_real(swarm, 1, 8) + swarm->turn_blur) * MM;
    FOR_BUCKET (member, swarm->members, agent) {
        if (layout->grasp.units.count - first < MOST_FOLLOWERS)
            follow(swarm, agent, member, distance);
    }
    uint32_t most_pads = (uint32_t)circg_i_greater(4, (int32_t)problem->units.at[agent].pad_count);
    for (uint32_t left = 1 + circg_i_draw(swarm, 2 * MOST_COMPANIONS); left > 0; left--) {
        size_t index = first + circg_i_draw(swarm, layout->grasp.units.count - first);
        uint32_t unit = layout->grasp.units.at[layout->grasp.leaders[index]];
        struct tether tether;
        if (!circg_i_pick_tether(swarm, unit, &tether))
            continue;
        uint32_t companion = problem->terminal_units.at[tether.partner];
        if (problem->units.at[companion].pad_count <= most_pads && is_restless(swarm, companion))
            follow(swarm, unit, companion, distance / 2);
    }
    layout->work += 250;
    return true;
}

/* The motion that turns one of the party about its middle, and brings that onto a body's. */
static struct spot motion_onto(const struct swarm *swarm, size_t index, struct rect target,
                               uint32_t quarters)
{
    struct spot start = swarm->layout->grasp.starts[index];
    struct rect body = circg_i_body_at(swarm->shared, swarm->layout->grasp.units.at[index], start);
    struct spot middle = {circg_i_middle_x(body), circg_i_middle_y(body), 0};
    middle = circg_i_carry((struct spot){0, 0, quarters}, middle);
    return (struct spot){circg_i_snap(swarm->shared, (float)(circg_i_middle_x(target) - middle.x)),
                         circg_i_snap(swarm->shared, (float)(circg_i_middle_y(target) - middle.y)),
                         quarters};
}

/* Part of the way along one of the party's connections to the outside. */
static struct spot along_tether(struct swarm *swarm)
{
    const struct layout *layout = swarm->layout;
    size_t index = circg_i_happens(swarm, 50) ? 0 : circg_i_draw(swarm, layout->grasp.units.count);
    const struct placed *own = &layout->units[layout->grasp.units.at[layout->grasp.leaders[index]]];
    struct tether tether;
    if (!circg_i_pick_tether(swarm, own->unit, &tether))
        return circg_i_random_stride(swarm);
    struct offset pad = swarm->shared->offsets.at[own->orientation->first_offset + tether.index];
    float x = layout->xs[tether.partner] - pad.x - (float)own->spot.x;
    float y = layout->ys[tether.partner] - pad.y - (float)own->spot.y;
    float share = circg_i_lower_real(circg_i_draw_real(swarm, 0.2F, 1.3F),
                                     0.9F * swarm->step / (1 + circg_i_norm(x, y)));
    return (struct spot){circg_i_snap(swarm->shared, share * x),
                         circg_i_snap(swarm->shared, share * y), 0};
}

/* Each idea builds on the best motion so far, which it gives in the end. */
static struct spot march(struct swarm *swarm, struct spot best)
{
    const struct layout *layout = swarm->layout;
    for (int i = 0; i < IDEAS_PER_MARCH; i++) {
        uint32_t idea = circg_i_draw(swarm, 100);
        struct spot motion = best;
        if (idea >= 65) {
            size_t pivot =
                circg_i_happens(swarm, 60)
                    ? 0
                    : layout->grasp.leaders[circg_i_draw(swarm, layout->grasp.units.count)];
            motion = motion_onto(swarm, pivot, layout->units[layout->grasp.units.at[pivot]].body,
                                 circg_i_draw(swarm, 4));
        }
        bool leaps = idea >= 50 && idea < 75;
        motion = circg_i_carry(leaps ? along_tether(swarm) : circg_i_random_stride(swarm), motion);
        if (circg_i_offer_party(swarm, 0, layout->grasp.units.count, motion) &&
            circg_i_consider(swarm))
            best = motion;
    }
    return best;
}

void circg_i_lead_followers(struct swarm *swarm, uint32_t agent)
{
    circg_i_grasp_begin(swarm->layout);
    if (!gather(swarm, agent))
        return;
    circg_i_set_out(swarm, agent);
    march(swarm, (struct spot){0});
    circg_i_arrive(swarm);
}

/* Of a few free neighbors, the one whose size is nearest to the agent's; or CIRCG_NONE. */
static uint32_t find_trader(struct swarm *swarm, uint32_t agent, bool with_followers)
{
    struct layout *layout = swarm->layout;
    const struct unit *units = swarm->shared->units.at;
    struct rect body = layout->units[agent].body;
    float sight = (float)(circg_i_width(body) + circg_i_height(body)) / 2 + swarm->turn_blur * MM;
    sight *= with_followers || circg_i_happens(swarm, 15) ? 5.0F : 1.0F;
    sight = circg_i_lower_real(sight, swarm->step);
    uint32_t count =
        circg_i_rects_in(&layout->bodies, circg_i_rect_grown(body, (int32_t)sight), swarm->nearby);
    layout->work += 100 + count;
    uint32_t trader = CIRCG_NONE;
    float least_ratio = 3;
    for (int attempt = 0; count > 0 && attempt < 4; attempt++) {
        uint32_t other = swarm->nearby[circg_i_draw(swarm, count)];
        other = with_followers ? swarm->centers[other] : other;
        float ratio = (1 + units[other].area) / (1 + units[agent].area);
        ratio = circg_i_higher_real(ratio, 1 / ratio);
        if (other != agent && !layout->pinned[other] && ratio < least_ratio) {
            least_ratio = ratio;
            trader = other;
        }
    }
    return trader;
}

static bool lies_wide(struct rect body)
{
    return circg_i_width(body) > circg_i_height(body);
}

static bool join(struct swarm *swarm, uint32_t agent, bool with_followers)
{
    return with_followers ? gather(swarm, agent) : circg_i_grasp_with_copies(swarm->layout, agent);
}

void circg_i_trade_places(struct swarm *swarm, uint32_t agent)
{
    struct layout *layout = swarm->layout;
    bool with_followers =
        circg_i_bucket_size(&swarm->members, agent) > 0 && circg_i_happens(swarm, 60);
    uint32_t trader = find_trader(swarm, agent, with_followers);
    if (trader == CIRCG_NONE || !is_restless(swarm, trader))
        return;
    circg_i_grasp_begin(layout);
    if (!join(swarm, agent, with_followers))
        return;
    size_t second = layout->grasp.units.count;
    if (!join(swarm, trader, with_followers))
        return;
    swarm->step = circg_i_lower_real(
        swarm->step, (float)(swarm->tempers[circg_i_kind_of(swarm, trader)].step * MM));
    struct rect here = layout->units[agent].body;
    struct rect there = layout->units[trader].body;
    circg_i_set_out(swarm, agent);
    for (int i = 0; i < IDEAS_PER_TRADE; i++) {
        uint32_t crosswise = (lies_wide(here) != lies_wide(there)) ^ (i == IDEAS_PER_TRADE - 1);
        struct spot forth = motion_onto(swarm, 0, there, crosswise + 2 * circg_i_draw(swarm, 2));
        struct spot back = motion_onto(swarm, second, here, crosswise + 2 * circg_i_draw(swarm, 2));
        if (circg_i_offer_party(swarm, 0, second, forth) &&
            circg_i_offer_party(swarm, second, layout->grasp.units.count, back))
            circg_i_consider(swarm);
    }
    circg_i_arrive(swarm);
}

/* False if none of it is in step. */
static bool gather_instance(struct swarm *swarm, uint32_t instance)
{
    struct layout *layout = swarm->layout;
    size_t before = layout->grasp.units.count;
    FOR_BUCKET (unit, swarm->shared->instance_units, instance) {
        if (layout->units[unit].in_step && !circg_i_is_grasped(layout, unit))
            circg_i_grasp_add(layout, unit);
    }
    return layout->grasp.units.count > before;
}

static uint32_t begin_with_instance(struct swarm *swarm, uint32_t agent)
{
    uint32_t instance = swarm->shared->units.at[agent].instance;
    circg_i_grasp_begin(swarm->layout);
    circg_i_grasp_add(swarm->layout, agent);
    gather_instance(swarm, instance);
    return instance;
}

void circg_i_lead_instance(struct swarm *swarm, uint32_t agent)
{
    struct layout *layout = swarm->layout;
    uint32_t instance = begin_with_instance(swarm, agent);
    const struct instance *source = &swarm->shared->instances.at[instance];
    circg_i_set_out(swarm, agent);
    struct spot homeward = circg_i_motion_between(layout->frames[instance], source->frame);
    bool goes_home = source->anchored &&
                     circg_i_offer_party(swarm, 0, layout->grasp.units.count, homeward) &&
                     circg_i_consider(swarm);
    struct spot motion = goes_home ? homeward : march(swarm, (struct spot){0});
    layout->frames[instance] = circg_i_carry(motion, layout->frames[instance]);
    circg_i_arrive(swarm);
}

void circg_i_trade_instances(struct swarm *swarm, uint32_t agent)
{
    struct layout *layout = swarm->layout;
    const struct problem *problem = swarm->shared;
    uint32_t instance = begin_with_instance(swarm, agent);
    struct span family = problem->families.at[problem->instances.at[instance].family];
    uint32_t other = family.first + circg_i_draw(swarm, family.count);
    struct spot here = layout->frames[instance];
    struct spot there = layout->frames[other];
    size_t second = layout->grasp.units.count;
    if ((here.orientation ^ there.orientation) & ON_BACK || !gather_instance(swarm, other))
        return;
    circg_i_set_out(swarm, agent);
    if (circg_i_offer_party(swarm, 0, second, circg_i_motion_between(here, there)) &&
        circg_i_offer_party(swarm, second, layout->grasp.units.count,
                            circg_i_motion_between(there, here)) &&
        circg_i_consider(swarm)) {
        layout->frames[instance] = there;
        layout->frames[other] = here;
    }
    circg_i_arrive(swarm);
}
