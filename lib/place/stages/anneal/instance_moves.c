/* Moves of whole instances, which change their frames. */
#include "place/stages/anneal/mover.h"

enum { INSTANCE_OFFERS = 6, MOST_TAKEN = 400 };

bool circg_i_take_instance(struct mover *mover, uint32_t instance)
{
    struct layout *layout = mover->layout;
    size_t before = layout->move.units.count;
    FOR_BUCKET (unit, layout->problem->instance_units, instance)
        if (layout->units[unit].in_step && layout->pinned[unit])
            return false;
    FOR_BUCKET (unit, layout->problem->instance_units, instance)
        if (layout->units[unit].in_step)
            circg_i_take(layout, unit);
    return layout->move.units.count > before;
}

/* To the taken units from `first` up to `end`, which are of one instance. */
static bool offer_seating(struct layout *layout, size_t first, size_t end,
                          const struct seating *seating)
{
    uint32_t instance = layout->problem->units.at[layout->move.units.at[first]].instance;
    struct spot motion = circg_i_motion_between(layout->seatings[instance].frame, seating->frame);
    for (size_t i = first; i < end; i++) {
        layout->move.offers[i].seat = (uint8_t)seating->seat;
        if (!circg_i_offer(layout, i,
                           circg_i_carry(motion, layout->units[layout->move.units.at[i]].spot)))
            return false;
    }
    return true;
}

static bool try_seating(struct mover *mover, uint32_t instance, struct seating seating)
{
    struct layout *layout = mover->layout;
    if (circg_i_same_spot(seating.frame, layout->seatings[instance].frame) ||
        !offer_seating(layout, 0, layout->move.units.count, &seating) || !circg_i_try_offers(mover))
        return false;
    layout->seatings[instance] = seating;
    return true;
}

static uint32_t pick_sibling(struct mover *mover, uint32_t instance)
{
    const struct problem *problem = mover->layout->problem;
    struct span all = problem->families.at[problem->instances.at[instance].family].instances;
    /* In a large array most are too far away to be of use. */
    uint32_t reach = 2 + (uint32_t)sqrt(2.0 * all.count);
    if (all.count > 2 * reach && circg_i_chance(mover, 70)) {
        uint32_t step = 1 + circg_i_pick(mover, reach);
        return all.first +
               (instance - all.first + (circg_i_chance(mover, 50) ? step : all.count - step)) %
                   all.count;
    }
    uint32_t sibling = all.first + circg_i_pick(mover, all.count - 1);
    return sibling + (sibling >= instance);
}

/* Turned as a sibling is, and in its row or its column. */
static struct spot in_line_with_sibling(struct mover *mover, uint32_t instance)
{
    const struct layout *layout = mover->layout;
    struct spot frame = layout->seatings[instance].frame;
    struct spot sibling = layout->seatings[pick_sibling(mover, instance)].frame;
    struct rect around = circg_i_around_leaders(mover);
    uint32_t quarters = (sibling.orientation - frame.orientation) & QUARTERS;
    frame = circg_i_carry(circg_i_turn_onto(layout->problem, around, around, quarters), frame);
    if (fabsf((float)(frame.x - sibling.x)) < fabsf((float)(frame.y - sibling.y)))
        frame.x = sibling.x;
    else
        frame.y = sibling.y;
    return frame;
}

/* Beside its own slot, or beside a sibling's. */
static struct seating in_other_slot(struct mover *mover, uint32_t instance,
                                    const struct lattice *lattice)
{
    const struct layout *layout = mover->layout;
    struct slot slot =
        layout->seatings[circg_i_chance(mover, 50) ? instance : pick_sibling(mover, instance)].slot;
    slot.column += (int32_t)circg_i_pick(mover, 3) - 1;
    slot.row += (int32_t)circg_i_pick(mover, 3) - 1;
    return circg_i_seating_in_slot(layout, instance, lattice, slot);
}

static bool is_strained(const struct layout *layout)
{
    for (size_t i = 0; i < layout->move.units.count; i++)
        if (layout->move.offers[i].strain > 1)
            return true;
    return false;
}

void circg_i_try_instance(struct mover *mover, uint32_t instance)
{
    struct layout *layout = mover->layout;
    const struct lattice *lattice =
        &layout->lattices[layout->problem->instances.at[instance].family];
    const struct seating *seating = &layout->seatings[instance];
    struct seating own;
    bool has_own = circg_i_own_seating(layout, instance, lattice, &own);
    bool keeps_seat = lattice->is_picture ? seating->seat != SEAT_NONE
                                          : seating->seat == SEAT_OWN && mover->keeps_seats;
    circg_i_begin_move(layout);
    if (!circg_i_take_instance(mover, instance) || (has_own && keeps_seat && !is_strained(layout)))
        return;
    circg_i_lift(layout);
    if (has_own)
        try_seating(mover, instance, own);
    for (int i = 0; i < 2 && lattice->columns > 0; i++)
        try_seating(mover, instance, in_other_slot(mover, instance, lattice));
    try_seating(mover, instance,
                circg_i_seating_in_frame(layout, instance, in_line_with_sibling(mover, instance)));
    for (int i = 0; i < INSTANCE_OFFERS; i++) {
        bool is_nudge = false;
        float *range = &mover->instance_ranges[instance];
        struct spot frame =
            circg_i_carry(circg_i_random_motion(mover, *range, &is_nudge), seating->frame);
        bool accepted =
            try_seating(mover, instance, circg_i_seating_in_frame(layout, instance, frame));
        if (is_nudge)
            circg_i_adapt_range(mover, range, accepted);
    }
    circg_i_end_move(layout);
}

/* Where nobody reads the instances in order, the rank goes with the slot. */
static struct seating in_place_of(const struct layout *layout, uint32_t instance, uint32_t other)
{
    uint32_t family = layout->problem->instances.at[instance].family;
    const struct lattice *lattice = &layout->lattices[family];
    const struct seating *seating = &layout->seatings[other];
    if (lattice->columns > 0 && !layout->problem->families.at[family].is_ordered)
        return *seating;
    if (lattice->columns > 0 && seating->seat != SEAT_NONE)
        return circg_i_seating_in_slot(layout, instance, lattice, seating->slot);
    return circg_i_seating_in_frame(layout, instance, seating->frame);
}

void circg_i_try_swapping_instances(struct mover *mover, uint32_t instance)
{
    struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    uint32_t sibling = pick_sibling(mover, instance);
    const struct seating one = layout->seatings[instance];
    const struct seating other = layout->seatings[sibling];
    const struct seating there = in_place_of(layout, instance, sibling);
    const struct seating back = in_place_of(layout, sibling, instance);
    bool is_ordered = problem->families.at[problem->instances.at[instance].family].is_ordered;
    bool unseats = (one.seat == SEAT_OWN && there.seat != SEAT_OWN) ||
                   (other.seat == SEAT_OWN && back.seat != SEAT_OWN);
    circg_i_begin_move(layout);
    if ((one.frame.orientation ^ other.frame.orientation) & ON_BACK || (is_ordered && unseats) ||
        !circg_i_take_instance(mover, instance))
        return;
    size_t second = layout->move.units.count;
    if (!circg_i_take_instance(mover, sibling))
        return;
    circg_i_lift(layout);
    if (offer_seating(layout, 0, second, &there) &&
        offer_seating(layout, second, layout->move.units.count, &back) &&
        circg_i_try_offers(mover)) {
        layout->seatings[instance] = there;
        layout->seatings[sibling] = back;
    }
    circg_i_end_move(layout);
}

/* Moves the whole pattern within the frames, which keeps a row of instances a row. */
void circg_i_try_pattern(struct mover *mover, uint32_t instance)
{
    struct layout *layout = mover->layout;
    circg_i_begin_move(layout);
    FOR_BUCKET (unit, layout->problem->instance_units, instance)
        if (layout->units[unit].in_step && layout->move.units.count < MOST_TAKEN)
            circg_i_take_with_copies(layout, unit);
    float range = mover->instance_ranges[instance];
    if (layout->move.units.count > 0)
        circg_i_try_motions(mover, &range);
}
