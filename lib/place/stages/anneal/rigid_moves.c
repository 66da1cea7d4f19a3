/* Moves of several units as one rigid body. */
#include "place/stages/anneal/mover.h"

enum { RIGID_OFFERS = 8, MOST_IN_CHAIN = 5, MOST_IN_PATCH = 24, MOST_TAKEN = 400 };

/* Offers the taken units from `first` up to `end` a motion from where they stand, or stood. */
static bool offer_motion(struct mover *mover, size_t first, size_t end, struct spot motion,
                         bool from_start)
{
    struct layout *layout = mover->layout;
    for (size_t i = first; i < end; i++) {
        if (mover->layout->move.leaders[i] != i)
            continue;
        struct spot from = from_start ? mover->layout->move.starts[i]
                                      : layout->units[layout->move.units.at[i]].spot;
        if (!circg_i_offer(layout, i, circg_i_carry(motion, from)))
            return false;
    }
    return true;
}

bool circg_i_try_motion(struct mover *mover, struct spot motion)
{
    return offer_motion(mover, 0, mover->layout->move.units.count, motion, false) &&
           circg_i_try_offers(mover);
}

struct spot circg_i_turn_onto(const struct problem *problem, struct rect from, struct rect to,
                              uint32_t quarters)
{
    struct spot pivot = {circg_i_middle_x(from), circg_i_middle_y(from), 0};
    struct spot turned = circg_i_carry((struct spot){0, 0, quarters}, pivot);
    return (struct spot){circg_i_snap(problem, (float)(circg_i_middle_x(to) - turned.x)),
                         circg_i_snap(problem, (float)(circg_i_middle_y(to) - turned.y)), quarters};
}

struct rect circg_i_around_leaders(const struct mover *mover)
{
    const struct layout *layout = mover->layout;
    struct rect around = layout->units[layout->move.units.at[0]].body;
    for (size_t i = 1; i < layout->move.units.count; i++)
        if (layout->move.leaders[i] == i)
            around = circg_i_rect_union(around, layout->units[layout->move.units.at[i]].body);
    return around;
}

/* From a terminal of the taken units to a partner outside, or none. */
static struct spot toward_partner(struct mover *mover)
{
    const struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    for (int attempt = 0; attempt < 6; attempt++) {
        uint32_t unit =
            layout->move.units
                .at[mover->layout->move.leaders[circg_i_pick(mover, layout->move.units.count)]];
        struct tie tie = circg_i_pick_tie(mover, unit);
        uint32_t partner = tie.partner;
        if (partner == CIRCG_NONE)
            continue;
        const struct placed *own = &layout->units[unit];
        struct offset offset = problem->offsets.at[own->orientation->first_offset + tie.index];
        float share = 0.7F + 0.6F * circg_i_jitter(mover);
        return (struct spot){circg_i_snap(problem, share * (layout->wires.xs[partner] - offset.x -
                                                            (float)own->spot.x)),
                             circg_i_snap(problem, share * (layout->wires.ys[partner] - offset.y -
                                                            (float)own->spot.y)),
                             0};
    }
    return (struct spot){0};
}

struct spot circg_i_random_motion(struct mover *mover, float range, bool *is_nudge)
{
    const struct layout *layout = mover->layout;
    uint32_t choice = circg_i_pick(mover, 100);
    struct spot motion = circg_i_random_shift(mover, range);
    *is_nudge = choice < 55;
    if (choice >= 80)
        motion = circg_i_carry(motion, toward_partner(mover));
    if (choice >= 55 && choice < 90) {
        struct rect pivot = choice % 2 ? layout->units[layout->move.units.at[0]].body
                                       : circg_i_around_leaders(mover);
        motion = circg_i_carry(
            motion, circg_i_turn_onto(layout->problem, pivot, pivot, 1 + circg_i_pick(mover, 3)));
    }
    return motion;
}

void circg_i_try_motions(struct mover *mover, float *range)
{
    circg_i_lift(mover->layout);
    for (int i = 0; i < RIGID_OFFERS; i++) {
        bool is_nudge = false;
        bool accepted = circg_i_try_motion(mover, circg_i_random_motion(mover, *range, &is_nudge));
        if (is_nudge)
            circg_i_adapt_range(mover, range, accepted);
    }
    circg_i_end_move(mover->layout);
}

static bool is_near(const struct placed *one, const struct placed *other, int32_t distance)
{
    return !circg_i_rect_is_empty(
        circg_i_rect_common(circg_i_rect_grown(one->body, distance), other->body));
}

void circg_i_try_chain(struct mover *mover, uint32_t unit)
{
    struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    circg_i_begin_move(layout);
    if (!circg_i_take_with_copies(mover->layout, unit))
        return;
    uint32_t members[MOST_IN_CHAIN] = {unit};
    uint32_t count = 1;
    uint32_t wanted = 2 + circg_i_pick(mover, MOST_IN_CHAIN - 1);
    int32_t distance = 2 * MM + (int32_t)mover->layout->ranges[unit];
    for (uint32_t attempt = 0; attempt < 3 * wanted && count < wanted; attempt++) {
        uint32_t member = members[circg_i_pick(mover, count)];
        uint32_t partner = circg_i_pick_tie(mover, member).partner;
        if (partner == CIRCG_NONE)
            continue;
        uint32_t other = problem->terminal_units.at[partner];
        if (problem->units.at[other].pad_count <= problem->units.at[unit].pad_count + 4 &&
            is_near(&layout->units[member], &layout->units[other], distance) &&
            circg_i_take_with_copies(mover->layout, other))
            members[count++] = other;
    }
    layout->work += 200;
    float range = mover->layout->ranges[unit];
    if (count > 1)
        circg_i_try_motions(mover, &range);
}

/* Takes the rest of the rows of the taken units, which a move of some would tear. */
static void complete_rows(struct layout *layout)
{
    size_t count = layout->weights.of[TERM_ALIGNMENT] > 0 ? layout->move.units.count : 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t unit = layout->move.units.at[i];
        if (layout->move.leaders[i] != i || layout->problem->units.at[unit].kind != KIND_TWO_PADS)
            continue;
        int axis =
            circg_i_width(layout->units[unit].body) > circg_i_height(layout->units[unit].body);
        for (int way = 0; way < 2; way++) {
            uint32_t next = circg_i_next_in_row(layout, unit, axis, way);
            while (next != CIRCG_NONE &&
                   layout->units[next].in_step == layout->units[unit].in_step &&
                   circg_i_take_with_copies(layout, next))
                next = circg_i_next_in_row(layout, next, axis, way);
        }
    }
}

/* A unit and the smaller ones that hem it in, tied to it or not. */
void circg_i_try_patch(struct mover *mover, uint32_t unit)
{
    struct layout *layout = mover->layout;
    const struct unit *units = layout->problem->units.at;
    circg_i_begin_move(layout);
    if (!circg_i_take_with_copies(mover->layout, unit))
        return;
    const struct placed *own = &layout->units[unit];
    struct rect around = circg_i_rect_grown(own->body, (int32_t)circg_i_pick(mover, 3 * MM));
    uint32_t count = circg_i_rects_in(&layout->bodies, around, mover->nearby);
    for (uint32_t i = 0; i < count && layout->move.units.count < MOST_IN_PATCH; i++) {
        uint32_t other = mover->nearby[i];
        if (units[other].area <= 1.5F * units[unit].area &&
            (layout->units[other].orientation->sides & own->orientation->sides))
            circg_i_take_with_copies(mover->layout, other);
    }
    complete_rows(layout);
    float range = mover->layout->ranges[unit];
    circg_i_try_motions(mover, &range);
}

/* False if none of it can move. */
static bool take_cluster(struct mover *mover, uint32_t head)
{
    const struct layout *layout = mover->layout;
    size_t before = layout->move.units.count;
    for (uint32_t unit = head; unit != CIRCG_NONE && layout->move.units.count - before < MOST_TAKEN;
         unit = mover->clusters.next[unit]) {
        /* Copies that only hang from a cluster would drag their likes across other instances. */
        if (layout->units[head].in_step || !layout->units[unit].in_step)
            circg_i_take_with_copies(mover->layout, unit);
    }
    return layout->move.units.count > before;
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

void circg_i_try_cluster(struct mover *mover)
{
    uint32_t head = pick_cluster(mover);
    circg_i_begin_move(mover->layout);
    if (head == CIRCG_NONE || !take_cluster(mover, head))
        return;
    if (circg_i_chance(mover, 70))
        complete_rows(mover->layout);
    circg_i_try_motions(mover, &mover->cluster_ranges[head]);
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

void circg_i_try_swapping_clusters(struct mover *mover)
{
    struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    uint32_t head = pick_cluster(mover);
    uint32_t rival = head == CIRCG_NONE ? CIRCG_NONE : pick_rival_cluster(mover, head);
    circg_i_begin_move(layout);
    if (rival == CIRCG_NONE || !take_cluster(mover, head))
        return;
    size_t second = layout->move.units.count;
    if (circg_i_is_taken(layout, rival) || !take_cluster(mover, rival))
        return;
    size_t end = layout->move.units.count;
    const struct placed one = layout->units[head];
    const struct placed other = layout->units[rival];
    circg_i_lift(layout);
    for (int i = 0; i < 5; i++) {
        uint32_t there = i == 0 ? (other.spot.orientation - one.spot.orientation) & QUARTERS
                                : circg_i_pick(mover, 4);
        uint32_t back = i == 0 ? (0 - there) & QUARTERS : circg_i_pick(mover, 4);
        if (offer_motion(mover, 0, second, circg_i_turn_onto(problem, one.body, other.body, there),
                         true) &&
            offer_motion(mover, second, end, circg_i_turn_onto(problem, other.body, one.body, back),
                         true))
            circg_i_try_offers(mover);
    }
    circg_i_end_move(layout);
}
