#include "place/state/lattice.h"

#include <stdlib.h>

struct slot circg_i_slot_of_rank(const struct lattice *lattice, uint32_t rank)
{
    struct slot slot = {(int32_t)(rank % lattice->columns), (int32_t)(rank / lattice->columns)};
    if (lattice->serpentine && slot.row % 2 != 0)
        slot.column = (int32_t)lattice->columns - 1 - slot.column;
    return slot;
}

struct spot circg_i_frame_at(const struct lattice *lattice, struct slot slot)
{
    struct spot frame = {(lattice->transposed ? slot.row : slot.column) * lattice->pitches[0],
                         (lattice->transposed ? slot.column : slot.row) * lattice->pitches[1], 0};
    *(lattice->transposed ? &frame.y : &frame.x) += slot.row * lattice->stagger;
    if (lattice->alternates && slot.row % 2 != 0)
        frame = (struct spot){frame.x + 2 * lattice->pivot.x, frame.y + 2 * lattice->pivot.y, 2};
    return circg_i_carry(lattice->origin, frame);
}

struct seating circg_i_seating_in_slot(const struct layout *layout, uint32_t instance,
                                       const struct lattice *lattice, struct slot slot)
{
    uint32_t rank = layout->seatings[instance].rank;
    struct slot own = circg_i_slot_of_rank(lattice, rank);
    bool is_own = own.column == slot.column && own.row == slot.row;
    return (struct seating){circg_i_frame_at(lattice, slot), slot, rank,
                            is_own ? SEAT_OWN : SEAT_OTHER};
}

bool circg_i_own_seating(const struct layout *layout, uint32_t instance,
                         const struct lattice *lattice, struct seating *out)
{
    const struct instance *source = &layout->problem->instances.at[instance];
    uint32_t rank = layout->seatings[instance].rank;
    if (lattice->columns > 0 && rank != CIRCG_NONE)
        *out =
            circg_i_seating_in_slot(layout, instance, lattice, circg_i_slot_of_rank(lattice, rank));
    else if (source->anchored)
        *out = (struct seating){.frame = source->frame, .rank = rank};
    else
        return false;
    return true;
}

struct seating circg_i_seating_in_frame(const struct layout *layout, uint32_t instance,
                                        struct spot frame)
{
    struct seating own;
    const struct lattice *lattice =
        &layout->lattices[layout->problem->instances.at[instance].family];
    bool has_own = circg_i_own_seating(layout, instance, lattice, &own);
    if (has_own && circg_i_same_spot(own.frame, frame))
        return own;
    return (struct seating){.frame = frame,
                            .rank = layout->seatings[instance].rank,
                            .seat = has_own ? SEAT_NONE : SEAT_OWN};
}

void circg_i_lay_through_example(const struct layout *layout, uint32_t family,
                                 struct lattice *lattice)
{
    uint32_t example = layout->problem->families.at[family].example;
    if (example == CIRCG_NONE)
        return;
    const struct instance *source = &layout->problem->instances.at[example];
    struct spot frame = circg_i_frame_at(lattice, circg_i_slot_of_rank(lattice, source->rank));
    lattice->origin = circg_i_carry(circg_i_motion_between(frame, source->frame), lattice->origin);
}

static bool is_in_lattice(const struct layout *layout, uint32_t instance)
{
    return layout->problem->instances.at[instance].rank != CIRCG_NONE &&
           circg_i_bucket_size(&layout->problem->instance_units, instance) > 0;
}

/* The least box of the frames, and the least steps from its corner. False if their turns differ. */
static bool measure_frames(const struct layout *layout, struct span instances, struct rect *box,
                           struct lattice *lattice)
{
    bool is_first = true;
    for (uint32_t i = instances.first; i < instances.first + instances.count; i++) {
        if (!is_in_lattice(layout, i))
            continue;
        if (is_first)
            lattice->origin = layout->seatings[i].frame;
        is_first = false;
        struct spot at = circg_i_carry(circg_i_reverse(lattice->origin), layout->seatings[i].frame);
        if (at.orientation != 0)
            return false;
        *box = circg_i_rect_union(*box, (struct rect){at.x, at.y, at.x, at.y});
        const int32_t steps[] = {abs(at.x), abs(at.y)};
        for (int axis = 0; axis < 2; axis++)
            if (steps[axis] > 0 &&
                (lattice->pitches[axis] == 0 || steps[axis] < lattice->pitches[axis]))
                lattice->pitches[axis] = steps[axis];
    }
    return !is_first;
}

/* The instances take the ranks of the slots that they are in. False if one is in none. */
static bool seat_as_found(struct layout *layout, const struct family *family,
                          const struct lattice *lattice)
{
    for (uint32_t i = family->instances.first;
         i < family->instances.first + family->instances.count; i++) {
        struct seating *seating = &layout->seatings[i];
        if (!is_in_lattice(layout, i))
            continue;
        struct spot at = circg_i_carry(circg_i_reverse(lattice->origin), seating->frame);
        seating->slot = (struct slot){at.x / lattice->pitches[0], at.y / lattice->pitches[1]};
        uint64_t rank =
            (uint64_t)seating->slot.row * lattice->columns + (uint32_t)seating->slot.column;
        if (at.x % lattice->pitches[0] != 0 || at.y % lattice->pitches[1] != 0 ||
            rank >= 2 * (uint64_t)family->slot_count)
            return false;
        seating->rank = (uint32_t)rank;
    }
    return true;
}

static struct lattice find_lattice(struct layout *layout, const struct family *family)
{
    struct lattice lattice = {0};
    struct rect box = {0};
    if (family->slot_count == 0 || family->is_anchored || family->example != CIRCG_NONE ||
        !measure_frames(layout, family->instances, &box, &lattice))
        return (struct lattice){0};
    for (int axis = 0; axis < 2; axis++)
        lattice.pitches[axis] = circg_i_greater(lattice.pitches[axis], layout->problem->grid);
    lattice.origin = circg_i_carry(lattice.origin, (struct spot){box.left, box.top, 0});
    lattice.columns = (uint32_t)(circg_i_width(box) / lattice.pitches[0]) + 1;
    return seat_as_found(layout, family, &lattice) ? lattice : (struct lattice){0};
}

void circg_i_find_lattices(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    for (size_t family = 0; family < problem->families.count; family++)
        layout->lattices[family] = find_lattice(layout, &problem->families.at[family]);
    for (uint32_t instance = 0; instance < problem->instances.count; instance++) {
        struct seating *seating = &layout->seatings[instance];
        *seating = circg_i_seating_in_frame(layout, instance, seating->frame);
        FOR_BUCKET (unit, problem->instance_units, instance)
            layout->units[unit].seat = (uint8_t)seating->seat;
    }
}
