/* Moves of several units as one rigid body. */
#include "place/stages/anneal/mover.h"

enum { RIGID_OFFERS = 8, MOST_IN_CHAIN = 5, MOST_IN_PATCH = 24, MOST_GRASPED = 400 };

/* Offers the grasped units from `first` up to `end` a motion from where they stand, or stood. */
static bool offer_motion(struct mover *mover, size_t first, size_t end, struct spot motion,
                         bool from_start)
{
    struct layout *layout = mover->layout;
    for (size_t i = first; i < end; i++) {
        if (mover->layout->grasp.leaders[i] != i)
            continue;
        struct spot from = from_start ? mover->layout->grasp.starts[i]
                                      : layout->units[layout->grasp.units.at[i]].spot;
        if (!circg_i_grasp_offer(layout, i, circg_i_carry(motion, from)))
            return false;
    }
    return true;
}

bool circg_i_try_motion(struct mover *mover, struct spot motion)
{
    struct layout *layout = mover->layout;
    if (!offer_motion(mover, 0, layout->grasp.units.count, motion, false))
        return false;
    if (mover->instance == CIRCG_NONE)
        return circg_i_try_offers(mover);

    struct spot *frame = &layout->frames[mover->instance];
    struct spot moved = circg_i_carry(motion, *frame);
    mover->surcharge = circg_i_disorder(layout, mover->instance, moved) -
                       circg_i_disorder(layout, mover->instance, *frame);
    bool accepted = circg_i_try_offers(mover);
    mover->surcharge = 0;
    *frame = accepted ? moved : *frame;
    return accepted;
}

/* Turns about the middle of one body, and brings that to the middle of another. */
static struct spot turn_onto(const struct problem *problem, struct rect from, struct rect to,
                             uint32_t quarters)
{
    struct spot pivot = {circg_i_middle_x(from), circg_i_middle_y(from), 0};
    struct spot turned = circg_i_carry((struct spot){0, 0, quarters}, pivot);
    return (struct spot){circg_i_snap(problem, (float)(circg_i_middle_x(to) - turned.x)),
                         circg_i_snap(problem, (float)(circg_i_middle_y(to) - turned.y)), quarters};
}

static struct rect around_leaders(const struct mover *mover, size_t first, size_t end)
{
    const struct layout *layout = mover->layout;
    struct rect around = layout->units[layout->grasp.units.at[first]].body;
    for (size_t i = first; i < end; i++)
        if (mover->layout->grasp.leaders[i] == i)
            around = circg_i_rect_union(around, layout->units[layout->grasp.units.at[i]].body);
    return around;
}

/* From a terminal of the grasped units to a partner outside, or none. */
static struct spot toward_partner(struct mover *mover)
{
    const struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    for (int attempt = 0; attempt < 6; attempt++) {
        uint32_t unit =
            layout->grasp.units
                .at[mover->layout->grasp.leaders[circg_i_pick(mover, layout->grasp.units.count)]];
        struct tie tie = circg_i_pick_tie(mover, unit);
        uint32_t partner = tie.partner;
        if (partner == CIRCG_NONE)
            continue;
        const struct placed *own = &layout->units[unit];
        struct offset offset = problem->offsets.at[own->orientation->first_offset + tie.index];
        float share = 0.7F + 0.6F * circg_i_jitter(mover);
        return (struct spot){
            circg_i_snap(problem, share * (layout->xs[partner] - offset.x - (float)own->spot.x)),
            circg_i_snap(problem, share * (layout->ys[partner] - offset.y - (float)own->spot.y)),
            0};
    }
    return (struct spot){0};
}

static void try_random_motion(struct mover *mover, float *range)
{
    const struct layout *layout = mover->layout;
    uint32_t choice = circg_i_pick(mover, 100);
    struct spot motion = circg_i_random_shift(mover, *range);
    if (choice < 55) {
        circg_i_adapt_range(mover, range, circg_i_try_motion(mover, motion));
        return;
    }
    if (choice >= 80)
        motion = circg_i_carry(motion, toward_partner(mover));
    if (choice < 90) {
        struct rect pivot = choice % 2 ? layout->units[layout->grasp.units.at[0]].body
                                       : around_leaders(mover, 0, layout->grasp.units.count);
        motion = circg_i_carry(
            motion, turn_onto(layout->problem, pivot, pivot, 1 + circg_i_pick(mover, 3)));
    }
    circg_i_try_motion(mover, motion);
}

void circg_i_move_grasped(struct mover *mover, float *range)
{
    circg_i_grasp_lift(mover->layout);
    for (int i = 0; i < RIGID_OFFERS; i++)
        try_random_motion(mover, range);
    circg_i_grasp_release(mover->layout);
}

static bool is_near(const struct placed *one, const struct placed *other, int32_t distance)
{
    return !circg_i_rect_is_empty(
        circg_i_rect_common(circg_i_rect_grown(one->body, distance), other->body));
}

void circg_i_move_chain(struct mover *mover, uint32_t unit)
{
    struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    circg_i_grasp_begin(layout);
    if (!circg_i_grasp_with_copies(mover->layout, unit))
        return;
    uint32_t members[MOST_IN_CHAIN] = {unit};
    uint32_t count = 1;
    uint32_t wanted = 2 + circg_i_pick(mover, MOST_IN_CHAIN - 1);
    int32_t distance = 2 * MM + (int32_t)mover->ranges[unit];
    for (uint32_t attempt = 0; attempt < 3 * wanted && count < wanted; attempt++) {
        uint32_t member = members[circg_i_pick(mover, count)];
        uint32_t partner = circg_i_pick_tie(mover, member).partner;
        if (partner == CIRCG_NONE)
            continue;
        uint32_t other = problem->terminal_units.at[partner];
        if (problem->units.at[other].pad_count <= problem->units.at[unit].pad_count + 4 &&
            is_near(&layout->units[member], &layout->units[other], distance) &&
            circg_i_grasp_with_copies(mover->layout, other))
            members[count++] = other;
    }
    layout->work += 200;
    float range = mover->ranges[unit];
    if (count > 1)
        circg_i_move_grasped(mover, &range);
}

/* A unit and the smaller ones that hem it in, tied to it or not. */
void circg_i_move_patch(struct mover *mover, uint32_t unit)
{
    struct layout *layout = mover->layout;
    const struct unit *units = layout->problem->units.at;
    circg_i_grasp_begin(layout);
    if (!circg_i_grasp_with_copies(mover->layout, unit))
        return;
    const struct placed *own = &layout->units[unit];
    struct rect around = circg_i_rect_grown(own->body, (int32_t)circg_i_pick(mover, 3 * MM));
    uint32_t count = circg_i_rects_in(&layout->bodies, around, mover->nearby);
    for (uint32_t i = 0; i < count && layout->grasp.units.count < MOST_IN_PATCH; i++) {
        uint32_t other = mover->nearby[i];
        if (units[other].area <= 1.5F * units[unit].area &&
            (layout->units[other].orientation->sides & own->orientation->sides))
            circg_i_grasp_with_copies(mover->layout, other);
    }
    float range = mover->ranges[unit];
    circg_i_move_grasped(mover, &range);
}

/* False if none of it can move. */
static bool take_cluster(struct mover *mover, uint32_t head)
{
    const struct layout *layout = mover->layout;
    size_t before = layout->grasp.units.count;
    for (uint32_t unit = head;
         unit != CIRCG_NONE && layout->grasp.units.count - before < MOST_GRASPED;
         unit = mover->clusters.next[unit]) {
        /* Copies that only hang from a cluster would drag their likes across other instances. */
        if (layout->units[head].in_step || !layout->units[unit].in_step)
            circg_i_grasp_with_copies(mover->layout, unit);
    }
    return layout->grasp.units.count > before;
}

/* Each copy of a cluster stands for them all, so they are picked that much more rarely. */
static uint32_t pick_cluster(struct mover *mover)
{
    const index_vector *heads = &mover->clusters.movable;
    const struct problem *problem = mover->layout->problem;
    if (heads->count == 0)
        return CIRCG_NONE;
    uint32_t head = heads->at[circg_i_pick(mover, heads->count)];
    if (!mover->layout->units[head].in_step)
        return head;
    uint32_t copies = circg_i_bucket_size(&problem->place_units, problem->units.at[head].place);
    return circg_i_pick(mover, copies) == 0 ? head : CIRCG_NONE;
}

void circg_i_move_cluster(struct mover *mover)
{
    uint32_t head = pick_cluster(mover);
    circg_i_grasp_begin(mover->layout);
    if (head != CIRCG_NONE && take_cluster(mover, head))
        circg_i_move_grasped(mover, &mover->cluster_ranges[head]);
}

/* Of a few clusters, the one whose head is most like this one's, and near. */
static uint32_t pick_rival_cluster(struct mover *mover, uint32_t head)
{
    const struct layout *layout = mover->layout;
    const struct unit *units = layout->problem->units.at;
    struct rect around = circg_i_rect_grown(layout->units[head].body, 60 * MM);
    uint32_t count = circg_i_rects_in(&layout->bodies, around, mover->nearby);
    uint32_t rival = CIRCG_NONE;
    float best = 0;
    for (int attempt = 0; attempt < 3; attempt++) {
        uint32_t other = mover->clusters.heads[mover->nearby[circg_i_pick(mover, count)]];
        float likeness = circg_i_lower_real(units[other].area, units[head].area) /
                         circg_i_higher_real(units[other].area, units[head].area);
        if (other != head && !layout->pinned[other] && likeness > best) {
            best = likeness;
            rival = other;
        }
    }
    mover->layout->work += 100 + count;
    return rival;
}

void circg_i_swap_clusters(struct mover *mover)
{
    struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    uint32_t head = pick_cluster(mover);
    uint32_t rival = head == CIRCG_NONE ? CIRCG_NONE : pick_rival_cluster(mover, head);
    circg_i_grasp_begin(layout);
    if (rival == CIRCG_NONE || !take_cluster(mover, head))
        return;
    size_t second = layout->grasp.units.count;
    if (circg_i_is_grasped(layout, rival) || !take_cluster(mover, rival))
        return;
    size_t end = layout->grasp.units.count;
    const struct placed one = layout->units[head];
    const struct placed other = layout->units[rival];
    circg_i_grasp_lift(layout);
    for (int i = 0; i < 5; i++) {
        uint32_t there = i == 0 ? (other.spot.orientation - one.spot.orientation) & QUARTERS
                                : circg_i_pick(mover, 4);
        uint32_t back = i == 0 ? (0 - there) & QUARTERS : circg_i_pick(mover, 4);
        if (offer_motion(mover, 0, second, turn_onto(problem, one.body, other.body, there), true) &&
            offer_motion(mover, second, end, turn_onto(problem, other.body, one.body, back), true))
            circg_i_try_offers(mover);
    }
    circg_i_grasp_release(layout);
}

/* False if it has nothing to move, or a unit that the host has fixed. */
static bool take_instance(struct mover *mover, uint32_t instance)
{
    struct layout *layout = mover->layout;
    size_t before = layout->grasp.units.count;
    FOR_BUCKET (unit, layout->problem->instance_units, instance) {
        if (layout->units[unit].in_step && layout->pinned[unit])
            return false;
        if (layout->units[unit].in_step)
            circg_i_grasp_add(mover->layout, unit);
    }
    return layout->grasp.units.count > before;
}

static uint32_t pick_sibling(struct mover *mover, uint32_t instance)
{
    const struct problem *problem = mover->layout->problem;
    struct span family = problem->families.at[problem->instances.at[instance].family];
    uint32_t sibling = family.first + circg_i_pick(mover, family.count - 1);
    return sibling + (sibling >= instance);
}

/* Turned as a sibling is, and in its row or its column; or where its held parts want it. */
static struct spot tidy_motion(struct mover *mover, uint32_t instance)
{
    const struct layout *layout = mover->layout;
    const struct instance *source = &layout->problem->instances.at[instance];
    struct spot frame = layout->frames[instance];
    if (source->anchored && circg_i_chance(mover, 70))
        return circg_i_motion_between(frame, source->frame);
    struct spot sibling = layout->frames[pick_sibling(mover, instance)];
    struct rect around = around_leaders(mover, 0, layout->grasp.units.count);
    uint32_t quarters = (sibling.orientation - frame.orientation) & QUARTERS;
    struct spot wanted = circg_i_carry(turn_onto(layout->problem, around, around, quarters), frame);
    if (fabsf((float)(wanted.x - sibling.x)) < fabsf((float)(wanted.y - sibling.y)))
        wanted.x = sibling.x;
    else
        wanted.y = sibling.y;
    return circg_i_motion_between(frame, wanted);
}

void circg_i_move_instance(struct mover *mover, uint32_t instance)
{
    struct layout *layout = mover->layout;
    circg_i_grasp_begin(layout);
    if (!take_instance(mover, instance))
        return;
    circg_i_grasp_lift(layout);
    mover->instance = instance;
    circg_i_try_motion(mover, tidy_motion(mover, instance));
    for (int i = 0; i < RIGID_OFFERS; i++)
        try_random_motion(mover, &mover->instance_ranges[instance]);
    mover->instance = CIRCG_NONE;
    circg_i_grasp_release(layout);
}

/* Moves the whole pattern within the frames, which keeps a row of instances a row. */
void circg_i_move_family(struct mover *mover, uint32_t instance)
{
    struct layout *layout = mover->layout;
    circg_i_grasp_begin(layout);
    FOR_BUCKET (unit, layout->problem->instance_units, instance)
        if (layout->units[unit].in_step && layout->grasp.units.count < MOST_GRASPED)
            circg_i_grasp_with_copies(mover->layout, unit);
    float range = mover->instance_ranges[instance];
    if (layout->grasp.units.count > 0)
        circg_i_move_grasped(mover, &range);
}

void circg_i_swap_instances(struct mover *mover, uint32_t instance)
{
    struct layout *layout = mover->layout;
    uint32_t sibling = pick_sibling(mover, instance);
    struct spot one = layout->frames[instance];
    struct spot other = layout->frames[sibling];
    circg_i_grasp_begin(layout);
    if ((one.orientation ^ other.orientation) & ON_BACK || !take_instance(mover, instance))
        return;
    size_t second = layout->grasp.units.count;
    if (!take_instance(mover, sibling))
        return;
    circg_i_grasp_lift(layout);
    size_t end = layout->grasp.units.count;
    mover->surcharge =
        circg_i_disorder(layout, instance, other) + circg_i_disorder(layout, sibling, one) -
        circg_i_disorder(layout, instance, one) - circg_i_disorder(layout, sibling, other);
    if (offer_motion(mover, 0, second, circg_i_motion_between(one, other), true) &&
        offer_motion(mover, second, end, circg_i_motion_between(other, one), true) &&
        circg_i_try_offers(mover)) {
        layout->frames[instance] = other;
        layout->frames[sibling] = one;
    }
    mover->surcharge = 0;
    circg_i_grasp_release(layout);
}
