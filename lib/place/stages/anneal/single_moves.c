/* Moves of one unit, and of two that trade places. Their copies follow. */
#include "place/stages/anneal/mover.h"

enum { OFFERS = 12, NOT_SEARCHED = UINT32_MAX, LOOK_AROUND = 6 * MM };

/* What the offers for one unit share. */
struct trial {
    struct mover *mover;
    const struct problem *problem;
    const struct placed *own;
    uint32_t like_count; /* How many of its kind are nearby. */
    uint8_t label_side;  /* For the next offer. */
};

static uint32_t random_orientation(struct trial *trial)
{
    uint32_t unit = trial->own->unit;
    uint32_t count = trial->problem->units.at[unit].orientations.count;
    uint32_t orientation =
        circg_i_turned(trial->own->spot.orientation, circg_i_pick(trial->mover, 4));
    if ((trial->problem->chooses_sides || count > ORIENTATIONS_PER_TILT) &&
        circg_i_chance(trial->mover, 40))
        orientation = circg_i_pick(trial->mover, count);
    return circg_i_nearest_orientation(trial->problem, unit, orientation);
}

/* With the middle of its pads where that of another is. */
static struct spot centered_on(const struct problem *problem, uint32_t unit, uint32_t orientation,
                               const struct placed *other)
{
    const struct orientation *shape = circg_i_orientation(problem, unit, orientation);
    return (struct spot){circg_i_snap(problem, (float)(circg_i_center_x(other) - shape->center_x)),
                         circg_i_snap(problem, (float)(circg_i_center_y(other) - shape->center_y)),
                         orientation};
}

static struct spot turned_in_place(struct trial *trial)
{
    const struct placed *own = trial->own;
    uint32_t orientation = random_orientation(trial);
    if (orientation == own->spot.orientation)
        orientation =
            circg_i_nearest_orientation(trial->problem, own->unit, circg_i_turned(orientation, 2));
    float range = circg_i_chance(trial->mover, 50) ? 0 : trial->mover->layout->ranges[own->unit];
    if (range == 0)
        return centered_on(trial->problem, own->unit, orientation, own);
    return circg_i_spot_around(
        trial->problem, own->unit, orientation,
        (float)circg_i_middle_x(own->body) + range * circg_i_jitter(trial->mover),
        (float)circg_i_middle_y(own->body) + range * circg_i_jitter(trial->mover));
}

/* Slides a spot along one axis until the unit lies beside another body: `side` is 0 for its right,
 * 1 for above, and so on. */
static struct spot beside(struct trial *trial, struct spot spot, const struct placed *other,
                          uint32_t side)
{
    const struct problem *problem = trial->problem;
    struct rect body = circg_i_orientation(problem, trial->own->unit, spot.orientation)->body;
    bool is_guest = problem->units.at[trial->own->unit].host == other->unit;
    int32_t gap =
        is_guest || circg_i_chance(trial->mover, 25) ? 0 : trial->own->margin + other->margin;
    struct rect around = circg_i_rect_grown(other->body, gap);
    if (side == 0)
        spot.x = circg_i_snap_up(problem, around.right - body.left);
    else if (side == 1)
        spot.y = -circg_i_snap_up(problem, body.bottom - around.top);
    else if (side == 2)
        spot.x = -circg_i_snap_up(problem, body.right - around.left);
    else
        spot.y = circg_i_snap_up(problem, around.bottom - body.top);
    return spot;
}

/* With one of its terminals next to one that it is tied to. */
static struct spot at_partner(struct trial *trial)
{
    struct mover *mover = trial->mover;
    const struct layout *layout = mover->layout;
    const struct problem *problem = trial->problem;
    uint32_t unit = trial->own->unit;
    struct tie tie = circg_i_pick_tie(mover, unit);
    uint32_t partner = tie.partner;
    if (partner == CIRCG_NONE)
        return turned_in_place(trial);

    uint32_t orientation = random_orientation(trial);
    const struct orientation *shape = circg_i_orientation(problem, unit, orientation);
    struct offset offset = problem->offsets.at[shape->first_offset + tie.index];
    const struct placed *other = &layout->units[problem->terminal_units.at[partner]];
    float spread = (float)(circg_i_width(shape->body) + circg_i_height(shape->body)) *
                   (float)circg_i_pick(mover, 4) * 0.4F;
    float x = layout->wires.xs[partner];
    float y = layout->wires.ys[partner];
    struct spot spot = {circg_i_snap(problem, x - offset.x + spread * circg_i_jitter(mover)),
                        circg_i_snap(problem, y - offset.y + spread * circg_i_jitter(mover)),
                        orientation};
    if (!(shape->sides & other->orientation->sides) && circg_i_chance(mover, 70))
        return spot;
    uint32_t side = circg_i_chance(mover, 60) ? circg_i_nearest_side(other->body, x, y)
                                              : circg_i_pick(mover, 4);
    return beside(trial, spot, other, side);
}

static void find_like(struct trial *trial)
{
    struct mover *mover = trial->mover;
    const struct unit *units = trial->problem->units.at;
    uint32_t kind = units[trial->own->unit].kind;
    int32_t distance =
        kind == KIND_TWO_PADS && circg_i_chance(mover, 75) ? LOOK_AROUND : 4 * LOOK_AROUND;
    struct rect around = circg_i_rect_grown(trial->own->body, distance);
    uint32_t count = circg_i_rects_in(&mover->layout->bodies, around, mover->nearby);
    uint32_t array = circg_i_chance(mover, 50) ? units[trial->own->unit].array : CIRCG_NONE;
    bool needs_same = circg_i_chance(mover, kind == KIND_CHIP ? 30 : 70);
    trial->like_count = 0;
    for (uint32_t i = 0; i < count; i++)
        if (units[mover->nearby[i]].kind == kind &&
            (kind != KIND_TWO_PADS || units[mover->nearby[i]].block == trial->own->block) &&
            (!needs_same || units[mover->nearby[i]].package == units[trial->own->unit].package) &&
            (array == CIRCG_NONE || units[mover->nearby[i]].array == array))
            mover->nearby[trial->like_count++] = mover->nearby[i];
    mover->layout->work += 60 + 3 * count;
}

/* At the end of the other's row, at its pitch. False if it is in no row. */
static bool continue_row(struct trial *trial, const struct placed *other, struct spot *spot)
{
    const struct layout *layout = trial->mover->layout;
    const struct line_member *members = layout->lines.members;
    int way = (int)circg_i_pick(trial->mover, 2);
    int axis = (int)circg_i_pick(trial->mover, 2);
    if (circg_i_next_in_row(layout, other->unit, axis, 0) ==
        circg_i_next_in_row(layout, other->unit, axis, 1))
        axis = !axis;
    uint32_t end = other->unit;
    while (circg_i_next_in_row(layout, end, axis, way) != CIRCG_NONE)
        end = circg_i_next_in_row(layout, end, axis, way);
    uint32_t before = circg_i_next_in_row(layout, end, axis, !way);
    if (before == CIRCG_NONE)
        return false;
    const struct orientation *shape =
        circg_i_orientation(trial->problem, trial->own->unit, spot->orientation);
    spot->x = circg_i_snap(trial->problem, (float)(2 * members[end].center[0] -
                                                   members[before].center[0] - shape->center_x));
    spot->y = circg_i_snap(trial->problem, (float)(2 * members[end].center[1] -
                                                   members[before].center[1] - shape->center_y));
    return true;
}

/* Parallel to one of its like, in its row or column. */
static struct spot in_line(struct trial *trial)
{
    struct mover *mover = trial->mover;
    const struct problem *problem = trial->problem;
    const struct placed *own = trial->own;
    if (trial->like_count == NOT_SEARCHED)
        find_like(trial);
    if (trial->like_count == 0)
        return at_partner(trial);
    const struct placed *other =
        &mover->layout->units[mover->nearby[circg_i_pick(mover, trial->like_count)]];
    uint32_t orientation = own->spot.orientation;
    if ((own->orientation->axis ^ other->orientation->axis) & 1)
        orientation = circg_i_turned(orientation, 1 + 2 * circg_i_pick(mover, 2));
    else if (circg_i_chance(mover, 20))
        orientation = circg_i_turned(orientation, 2);
    orientation = circg_i_nearest_orientation(problem, own->unit, orientation);

    const struct orientation *shape = circg_i_orientation(problem, own->unit, orientation);
    int32_t x = circg_i_center_x(own);
    int32_t y = circg_i_center_y(own);
    int32_t other_x = circg_i_center_x(other);
    int32_t other_y = circg_i_center_y(other);
    bool in_row =
        (fabsf((float)(y - other_y)) < fabsf((float)(x - other_x))) == circg_i_chance(mover, 80);
    struct spot spot = {circg_i_snap(problem, (float)((in_row ? x : other_x) - shape->center_x)),
                        circg_i_snap(problem, (float)((in_row ? other_y : y) - shape->center_y)),
                        orientation};
    trial->label_side = circg_i_own_side(
        orientation, circg_i_side_on_board(other->spot.orientation, other->label_side));
    if (circg_i_chance(mover, 65) && continue_row(trial, other, &spot))
        return spot;
    if (circg_i_chance(mover, 55))
        return spot;
    bool after = (in_row ? x > other_x : y > other_y) == circg_i_chance(mover, 80);
    return beside(trial, spot, other, in_row ? (after ? 0 : 2) : (after ? 3 : 1));
}

/* Pushes a connector toward its edge, and now and then stops short, for a slanted one. */
static struct spot at_edge(struct trial *trial, struct spot spot)
{
    const struct problem *problem = trial->problem;
    uint32_t mouth = circg_i_orientation(problem, trial->own->unit, spot.orientation)->mouth;
    if (mouth == NO_MOUTH || circg_i_chance(trial->mover, 30))
        return spot;
    spot = circg_i_spot_at_edge(problem, trial->own->unit, spot);
    if (circg_i_chance(trial->mover, 80))
        return spot;
    return circg_i_toward(spot, circg_i_outlook(problem, trial->own->unit, spot).side,
                          -circg_i_snap(problem, (float)circg_i_pick(trial->mover, MM)));
}

static bool try_spot(struct trial *trial, struct spot spot)
{
    spot = at_edge(trial, spot);
    trial->mover->layout->move.offers[0].label_side = trial->label_side;
    return (!circg_i_same_spot(spot, trial->own->spot) ||
            trial->label_side != trial->own->label_side) &&
           circg_i_offer(trial->mover->layout, 0, spot) && circg_i_try_offers(trial->mover);
}

static void try_nudge(struct trial *trial)
{
    float *range = &trial->mover->layout->ranges[trial->own->unit];
    struct spot shift = circg_i_random_shift(trial->mover, *range);
    struct spot spot = trial->own->spot;
    spot.x = circg_i_snap(trial->problem, (float)(spot.x + shift.x));
    spot.y = circg_i_snap(trial->problem, (float)(spot.y + shift.y));
    circg_i_adapt_range(trial->mover, range, try_spot(trial, spot));
}

static void try_spots(struct mover *mover, uint32_t unit)
{
    const struct layout *layout = mover->layout;
    struct trial trial = {mover, layout->problem, &layout->units[unit], NOT_SEARCHED, 0};
    bool has_label = trial.own->label_sides && layout->weights.of[TERM_LABELS] > 0;
    bool lines_up = layout->problem->units.at[unit].kind != KIND_NONE &&
                    (layout->weights.of[TERM_ALIGNMENT] > 0 ||
                     layout->problem->units.at[unit].array != CIRCG_NONE);
    for (int i = 0; i < OFFERS; i++) {
        uint32_t choice = circg_i_pick(mover, 100);
        mover->layout->work += 50;
        bool moves_label = has_label && (choice < 36 || choice >= 92);
        trial.label_side = moves_label ? (uint8_t)circg_i_pick(mover, 4) : trial.own->label_side;
        if (moves_label && choice >= 92)
            try_spot(&trial, trial.own->spot);
        else if (choice < 10)
            try_spot(&trial, turned_in_place(&trial));
        else if (choice < 36)
            try_spot(&trial, at_partner(&trial));
        else if (choice < 60 && lines_up)
            try_spot(&trial, in_line(&trial));
        else
            try_nudge(&trial);
    }
}

void circg_i_try_single(struct mover *mover, uint32_t unit)
{
    circg_i_begin_move(mover->layout);
    if (!circg_i_take_with_copies(mover->layout, unit))
        return;
    circg_i_lift(mover->layout);
    try_spots(mover, unit);
    circg_i_end_move(mover->layout);
}

static void step_in(const struct layout *layout, struct placed *offer)
{
    offer->in_step = true;
    offer->seat = (uint8_t)layout->seatings[layout->problem->units.at[offer->unit].instance].seat;
}

/* All units of a place, those that have strayed too, follow this one. */
static void regroup(struct mover *mover, uint32_t unit)
{
    struct layout *layout = mover->layout;
    circg_i_take(mover->layout, unit);
    FOR_BUCKET (copy, layout->problem->place_units, layout->problem->units.at[unit].place) {
        if (layout->pinned[copy] && layout->units[copy].in_step)
            return;
        if (copy != unit && !layout->pinned[copy])
            circg_i_take_copy(layout, copy, 0);
    }
    circg_i_lift(layout);
    for (size_t i = 0; i < layout->move.units.count; i++)
        step_in(layout, &layout->move.offers[i]);
    circg_i_try_offers(mover);
    try_spots(mover, unit);
    circg_i_end_move(layout);
}

void circg_i_try_stray(struct mover *mover, uint32_t unit)
{
    struct layout *layout = mover->layout;
    uint32_t place = layout->problem->units.at[unit].place;
    bool has_strayed = !layout->units[unit].in_step;
    circg_i_begin_move(layout);
    if (has_strayed && !layout->problem->places.at[place].dictated &&
        layout->units[unit].spot.orientation < ORIENTATIONS_PER_TILT && circg_i_chance(mover, 60)) {
        regroup(mover, unit);
        return;
    }
    circg_i_take(mover->layout, unit);
    circg_i_lift(layout);
    struct spot pattern;
    layout->move.offers[0].in_step = false;
    if (has_strayed)
        step_in(layout, &layout->move.offers[0]);
    if (!has_strayed)
        try_spots(mover, unit);
    else if (circg_i_pattern_of(layout, place, &pattern) &&
             circg_i_offer(layout, 0, circg_i_copy_of(layout, unit, pattern)))
        circg_i_try_offers(mover);
    circg_i_end_move(layout);
}

/* A free unit nearby of about the same size; of a few, one of the same package is preferred. */
static uint32_t pick_rival(struct mover *mover, uint32_t unit)
{
    const struct layout *layout = mover->layout;
    const struct unit *units = layout->problem->units.at;
    struct rect body = layout->units[unit].body;
    float distance =
        mover->layout->ranges[unit] + (float)(circg_i_width(body) + circg_i_height(body)) / 2;
    distance *= circg_i_chance(mover, 15) ? 6.0F : 1.0F;
    uint32_t count = circg_i_rects_in(&layout->bodies, circg_i_rect_grown(body, (int32_t)distance),
                                      mover->nearby);
    mover->layout->work += 100 + count;
    uint32_t rival = CIRCG_NONE;
    for (int attempt = 0; count > 0 && attempt < 8; attempt++) {
        uint32_t other = mover->nearby[circg_i_pick(mover, count)];
        if (other == unit || layout->pinned[other] ||
            !(layout->units[other].orientation->sides & layout->units[unit].orientation->sides) ||
            units[other].area > 2.5F * units[unit].area ||
            units[unit].area > 2.5F * units[other].area)
            continue;
        rival = other;
        if (units[other].package == units[unit].package || attempt >= 4)
            break;
    }
    return rival;
}

/* In the other's place, and lying the same way. */
static struct spot in_place_of(struct mover *mover, const struct placed *own,
                               const struct placed *other, size_t second)
{
    const struct problem *problem = mover->layout->problem;
    bool crosswise = (circg_i_width(own->body) > circg_i_height(own->body)) !=
                     (circg_i_width(other->body) > circg_i_height(other->body));
    uint32_t orientation =
        circg_i_turned(own->spot.orientation, crosswise + 2 * circg_i_pick(mover, 2));
    if (problem->units.at[own->unit].pad_count > 2 && circg_i_chance(mover, 50))
        orientation = problem->units.at[own->unit].package == problem->units.at[other->unit].package
                          ? other->spot.orientation
                          : circg_i_turned(orientation, 1);
    orientation = circg_i_nearest_orientation(problem, own->unit, orientation);
    size_t index = own->unit == mover->layout->move.units.at[0] ? 0 : second;
    mover->layout->move.offers[index].label_side = circg_i_own_side(
        orientation, circg_i_side_on_board(other->spot.orientation, other->label_side));
    if (problem->units.at[own->unit].kind == problem->units.at[other->unit].kind)
        return centered_on(problem, own->unit, orientation, other);
    return circg_i_spot_around(problem, own->unit, orientation,
                               (float)circg_i_middle_x(other->body),
                               (float)circg_i_middle_y(other->body));
}

void circg_i_try_swap(struct mover *mover, uint32_t unit)
{
    struct layout *layout = mover->layout;
    uint32_t rival = pick_rival(mover, unit);
    circg_i_begin_move(layout);
    if (rival == CIRCG_NONE || !circg_i_take_with_copies(mover->layout, unit))
        return;
    size_t second = layout->move.units.count;
    if (!circg_i_take_with_copies(mover->layout, rival))
        return;
    const struct placed one = layout->units[unit];
    const struct placed other = layout->units[rival];
    circg_i_lift(layout);
    for (int i = 0; i < 4; i++)
        if (circg_i_offer(layout, 0, in_place_of(mover, &one, &other, second)) &&
            circg_i_offer(layout, second, in_place_of(mover, &other, &one, second)))
            circg_i_try_offers(mover);
    circg_i_end_move(layout);
}
