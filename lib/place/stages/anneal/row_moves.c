/* Moves that keep and build rows. Single moves cannot: each part would first have to leave its
 * neighbors. */
#include "place/stages/anneal/mover.h"

#include <stdlib.h>

enum { MOST_IN_ROW = 32, ROW_OFFERS = 7, LOOK_AROUND = 7 * MM };

struct member {
    uint32_t unit;
    uint32_t index;    /* In the move. */
    float want[2];     /* Where its wires would have it. */
    float facing[2];   /* Its wires are shortest if its own +x points this way... */
    float sideways[2]; /* ...and its own +y this way. */
    float key;
};

struct row {
    struct member members[MOST_IN_ROW];
    uint32_t count;
};

static bool take(struct layout *layout, struct row *row, uint32_t unit)
{
    struct member member = {.unit = unit, .index = (uint32_t)layout->move.units.count};
    if (row->count == MOST_IN_ROW || !circg_i_take_with_copies(layout, unit))
        return false;
    row->members[row->count++] = member;
    return true;
}

/* The axis along which the unit has more neighbors. */
static int axis_of_row(struct mover *mover, uint32_t unit)
{
    int lead = 0;
    for (int way = 0; way < 2; way++)
        lead += (circg_i_next_in_row(mover->layout, unit, 1, way) != CIRCG_NONE) -
                (circg_i_next_in_row(mover->layout, unit, 0, way) != CIRCG_NONE);
    return lead == 0 ? circg_i_chance(mover, 50) : lead > 0;
}

/* The unit and its row; only as far as that is of its footprint, if it `keeps_to_like`. */
static void take_row(struct mover *mover, struct row *row, uint32_t unit, bool keeps_to_like)
{
    struct layout *layout = mover->layout;
    const struct line_member *members = layout->lines.members;
    int axis = axis_of_row(mover, unit);
    if (!take(layout, row, unit))
        return;
    for (int way = 0; way < 2; way++) {
        uint32_t next = circg_i_next_in_row(layout, unit, axis, way);
        while (next != CIRCG_NONE &&
               (!keeps_to_like || members[next].package == members[unit].package) &&
               take(layout, row, next))
            next = circg_i_next_in_row(layout, next, axis, way);
    }
}

/* Each unit of a row leads to it, and a long one takes long to try. */
static bool is_worth_trying(struct mover *mover, const struct row *row)
{
    return row->count > 1 && circg_i_pick(mover, row->count + 2) < 5;
}

static void offer_label_side(struct layout *layout, uint32_t index, uint32_t orientation,
                             uint32_t side)
{
    layout->move.offers[index].label_side = circg_i_own_side(orientation, side);
}

/* Puts all the references at one side, and the other offers back as they were. */
static void try_label_side(struct mover *mover, const struct row *row)
{
    struct layout *layout = mover->layout;
    uint32_t side = circg_i_pick(mover, 4);
    for (uint32_t i = 0; i < row->count; i++) {
        struct spot spot = layout->units[row->members[i].unit].spot;
        offer_label_side(layout, row->members[i].index, spot.orientation, side);
        if (!circg_i_offer(layout, row->members[i].index, spot))
            side = CIRCG_NONE;
    }
    if (side != CIRCG_NONE)
        circg_i_try_offers(mover);
    for (uint32_t i = 0; i < row->count; i++)
        layout->move.offers[row->members[i].index].label_side =
            layout->units[row->members[i].unit].label_side;
}

/* So that it goes on from the end of another row, or lies beside one. */
static void try_lining_up(struct mover *mover, const struct row *row)
{
    const struct layout *layout = mover->layout;
    const struct placed *own = &layout->units[row->members[circg_i_pick(mover, row->count)].unit];
    uint32_t count = circg_i_rects_in(
        &layout->bodies, circg_i_rect_grown(own->body, LOOK_AROUND / 2), mover->nearby);
    for (int attempt = 0; count > 0 && attempt < 4; attempt++) {
        const struct placed *other = &layout->units[mover->nearby[circg_i_pick(mover, count)]];
        if (layout->lines.members[other->unit].key == 0 ||
            other->orientation->axis != own->orientation->axis)
            continue;
        int32_t x =
            circg_i_snap(layout->problem, (float)(circg_i_center_x(other) - circg_i_center_x(own)));
        int32_t y =
            circg_i_snap(layout->problem, (float)(circg_i_center_y(other) - circg_i_center_y(own)));
        circg_i_try_motion(mover,
                           abs(x) < abs(y) ? (struct spot){x, 0, 0} : (struct spot){0, y, 0});
        return;
    }
}

void circg_i_try_row(struct mover *mover, uint32_t unit)
{
    struct layout *layout = mover->layout;
    struct row row;
    row.count = 0;
    circg_i_begin_move(layout);
    take_row(mover, &row, unit, circg_i_chance(mover, 50));
    if (row.count == 1)
        circg_i_try_single(mover, unit);
    if (!is_worth_trying(mover, &row))
        return;
    circg_i_lift(layout);
    if (layout->units[unit].label_sides && layout->weights.of[TERM_LABELS] > 0)
        try_label_side(mover, &row);
    try_lining_up(mover, &row);
    float *range = &mover->cluster_ranges[unit];
    for (int i = 0; i < ROW_OFFERS; i++) {
        bool is_nudge = false;
        bool accepted = circg_i_try_motion(mover, circg_i_random_motion(mover, *range, &is_nudge));
        if (is_nudge)
            circg_i_adapt_range(mover, range, accepted);
    }
    circg_i_end_move(layout);
}

/* The nearest free unit of the same footprint that is not taken, as chance sees it; or CIRCG_NONE.
 */
static uint32_t pick_like(struct mover *mover, const struct placed *own, uint32_t count)
{
    const struct layout *layout = mover->layout;
    uint32_t best = CIRCG_NONE;
    float least = INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        const struct placed *other = &layout->units[mover->nearby[i]];
        float distance = circg_i_norm((float)(other->spot.x - own->spot.x),
                                      (float)(other->spot.y - own->spot.y)) *
                         (1.5F + circg_i_jitter(mover));
        if (distance < least && !circg_i_is_taken(layout, other->unit)) {
            least = distance;
            best = other->unit;
        }
    }
    return best;
}

static uint32_t find_like(struct mover *mover, const struct placed *own)
{
    struct layout *layout = mover->layout;
    const struct unit *units = layout->problem->units.at;
    int32_t distance = LOOK_AROUND + 2 * layout->lines.members[own->unit].reach;
    uint32_t count =
        circg_i_rects_in(&layout->bodies, circg_i_rect_grown(own->body, distance), mover->nearby);
    uint32_t like_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t other = mover->nearby[i];
        if (units[other].package == units[own->unit].package &&
            (!own->is_small || units[other].block == own->block) && !layout->pinned[other] &&
            layout->lines.members[other].key != 0 &&
            !((layout->units[other].spot.orientation ^ own->spot.orientation) & ON_BACK))
            mover->nearby[like_count++] = other;
    }
    layout->work += 100 + 4 * count;
    return like_count;
}

/* Its own row and a few of its like nearby, or a run of its array. */
static void take_like(struct mover *mover, struct row *row, uint32_t unit)
{
    struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    if (problem->units.at[unit].array != CIRCG_NONE && circg_i_chance(mover, 50)) {
        struct span all = problem->arrays.at[problem->units.at[unit].array];
        uint32_t count =
            circg_i_chance(mover, 50) ? all.count : 2 + circg_i_pick(mover, all.count - 1);
        uint32_t first = all.first + circg_i_pick(mover, all.count - count + 1);
        for (uint32_t i = first; i < first + count && row->count < MOST_IN_ROW; i++)
            take(layout, row, problem->array_members.at[i].unit);
        return;
    }
    take_row(mover, row, unit, true);
    uint32_t like_count = find_like(mover, &layout->units[unit]);
    uint32_t wanted =
        row->count < 3 ? 3 + circg_i_pick(mover, 5) / 3 : row->count + circg_i_pick(mover, 2);
    for (int attempt = 0; attempt < 4 && row->count > 0 && row->count < wanted; attempt++) {
        uint32_t other = pick_like(mover, &layout->units[unit], like_count);
        if (other != CIRCG_NONE && circg_i_chance(mover, 50))
            take_row(mover, row, other, true);
        else if (other != CIRCG_NONE)
            take(layout, row, other);
    }
}

static uint32_t nearest_partner(struct mover *mover, uint32_t terminal)
{
    uint32_t best = CIRCG_NONE;
    for (int attempt = 0; attempt < 3; attempt++) {
        uint32_t partner = circg_i_pick_partner(mover, terminal);
        if (partner != CIRCG_NONE &&
            (best == CIRCG_NONE || circg_i_distance_between(mover->layout, terminal, partner) <
                                       circg_i_distance_between(mover->layout, terminal, best)))
            best = partner;
    }
    return best;
}

static void feel_wires(struct mover *mover, struct member *member)
{
    enum { MOST_FELT = 6 };
    const struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    const struct placed *own = &layout->units[member->unit];
    const float center[] = {(float)circg_i_center_x(own), (float)circg_i_center_y(own)};
    const struct spot back =
        circg_i_reverse((struct spot){0, 0, own->spot.orientation & (QUARTERS | ON_BACK)});
    uint32_t skipped = problem->units.at[member->unit].barrier_ends;
    uint32_t count = circg_i_bucket_size(&problem->unit_terminals, member->unit) - skipped;
    float total = 0.2F;
    for (uint32_t i = 0; i < count && i < MOST_FELT; i++) {
        uint32_t terminal = circg_i_bucket(
            &problem->unit_terminals,
            member->unit)[skipped + (count <= MOST_FELT ? i : circg_i_pick(mover, count))];
        uint32_t partner = nearest_partner(mover, terminal);
        if (partner == CIRCG_NONE)
            continue;
        float weight =
            terminal < problem->wired_count ? circg_i_net_of(layout, terminal)->weight : 1;
        const float away[] = {layout->wires.xs[partner] - center[0],
                              layout->wires.ys[partner] - center[1]};
        struct spot offset = circg_i_carry(
            back, (struct spot){(int32_t)(layout->wires.xs[terminal] - center[0]),
                                (int32_t)(layout->wires.ys[terminal] - center[1]), 0});
        float nearness = weight / (circg_i_norm(away[0], away[1]) + 2 * MM);
        for (int axis = 0; axis < 2; axis++) {
            member->want[axis] += nearness * 2 * MM * away[axis];
            member->facing[axis] += nearness * (float)offset.x * away[axis];
            member->sideways[axis] += nearness * (float)offset.y * away[axis];
        }
        total += nearness * 2 * MM;
    }
    for (int axis = 0; axis < 2; axis++)
        member->want[axis] = center[axis] + member->want[axis] / total;
    mover->layout->work += 60 + 40 * (uint64_t)circg_i_lesser((int32_t)count, MOST_FELT);
}

/* Positive if its wires are shorter at this orientation than turned by half. */
static float preference(const struct member *member, uint32_t orientation)
{
    struct spot turn = {0, 0, orientation & (QUARTERS | ON_BACK)};
    struct spot x = circg_i_carry(turn, (struct spot){1, 0, 0});
    struct spot y = circg_i_carry(turn, (struct spot){0, 1, 0});
    return (float)x.x * member->facing[0] + (float)x.y * member->facing[1] +
           (float)y.x * member->sideways[0] + (float)y.y * member->sideways[1];
}

/* By insertion, since a row is short and mostly in order. */
static void sort_along(struct mover *mover, struct row *row, int axis)
{
    bool by_wires = circg_i_chance(mover, 60);
    for (uint32_t i = 0; i < row->count; i++) {
        struct member member = row->members[i];
        const struct placed *own = &mover->layout->units[member.unit];
        member.key = by_wires ? member.want[axis]
                              : (float)(axis ? circg_i_center_y(own) : circg_i_center_x(own));
        uint32_t k = i;
        for (; k > 0 && row->members[k - 1].key > member.key; k--)
            row->members[k] = row->members[k - 1];
        row->members[k] = member;
    }
}

/* One row at an even pitch, or for parts with many pads perhaps two. */
struct plan {
    uint32_t orientation;
    uint32_t label_side;
    int axis;
    int32_t pitches[2]; /* Along the rows, and from one to the other. */
    int32_t row_count;
    int32_t first[2];
    bool face_one_way;
};

static int32_t pick_pitch(struct mover *mover, const struct placed *like, int axis)
{
    const struct problem *problem = mover->layout->problem;
    struct rect room = mover->layout->weights.of[TERM_LABELS] > 0 && circg_i_chance(mover, 80)
                           ? circg_i_rect_union(like->body, like->label)
                           : like->body;
    int32_t body = axis ? circg_i_height(like->body) : circg_i_width(like->body);
    int32_t pitch = circg_i_greater(body + (circg_i_chance(mover, 80) ? 2 * like->margin : 0),
                                    axis ? circg_i_height(room) : circg_i_width(room));
    if (circg_i_chance(mover, 25))
        pitch +=
            (int32_t)circg_i_pick(mover, (size_t)mover->layout->lines.members[like->unit].reach);
    return (pitch + problem->grid - 1) / problem->grid * problem->grid;
}

static struct plan pick_plan(struct mover *mover, const struct row *row, const struct placed *pivot)
{
    const struct problem *problem = mover->layout->problem;
    struct plan plan = {.orientation = pivot->spot.orientation, .row_count = 1};
    if (circg_i_chance(mover, 25) &&
        circg_i_allows(problem, pivot->unit, circg_i_turned(plan.orientation, 1)))
        plan.orientation = circg_i_turned(plan.orientation, 1);
    struct placed like = *pivot;
    circg_i_put(problem, &like, (struct spot){0, 0, plan.orientation});
    plan.axis = (circg_i_width(like.body) > circg_i_height(like.body)) == circg_i_chance(mover, 80);
    /* References lie beside the row, where they do not widen its pitch. */
    plan.label_side = circg_i_side_on_board(plan.orientation, like.label_side);
    if ((int)plan.label_side % 2 == plan.axis || circg_i_chance(mover, 30))
        plan.label_side = (uint32_t)!plan.axis + 2 * circg_i_pick(mover, 2);
    like.label_side = circg_i_own_side(plan.orientation, plan.label_side);
    circg_i_put(problem, &like, like.spot);
    plan.pitches[0] = pick_pitch(mover, &like, plan.axis);
    plan.pitches[1] = pick_pitch(mover, &like, !plan.axis);
    const struct unit *unit = &problem->units.at[pivot->unit];
    if (unit->kind != KIND_TWO_PADS && row->count >= 4 && circg_i_chance(mover, 50))
        plan.row_count = 2;
    plan.face_one_way = unit->is_polarized && circg_i_chance(mover, 75);
    return plan;
}

/* Through one of its units, or around the middle of them all. */
static void anchor_plan(struct mover *mover, const struct row *row, uint32_t pivot,
                        struct plan *plan)
{
    const struct placed *own = &mover->layout->units[pivot];
    float middle[2] = {0};
    int32_t position = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        const struct placed *placed = &mover->layout->units[row->members[i].unit];
        middle[0] += (float)circg_i_center_x(placed) / (float)row->count;
        middle[1] += (float)circg_i_center_y(placed) / (float)row->count;
        position = placed == own ? (int32_t)i : position;
    }
    plan->first[0] = circg_i_center_x(own);
    plan->first[1] = circg_i_center_y(own);
    plan->first[plan->axis] -= position / plan->row_count * plan->pitches[0];
    plan->first[!plan->axis] -= position % plan->row_count * plan->pitches[1];
    int32_t length = (int32_t)(row->count - 1) / plan->row_count * plan->pitches[0];
    uint32_t choice = circg_i_pick(mover, 4);
    if (choice < 2)
        plan->first[plan->axis] =
            circg_i_snap(mover->layout->problem, middle[plan->axis] - (float)length / 2);
    if (choice < 1)
        plan->first[!plan->axis] = circg_i_snap(mover->layout->problem, middle[!plan->axis]);
}

static void try_new_row(struct mover *mover, struct row *row)
{
    struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    uint32_t pivot = row->members[circg_i_pick(mover, row->count)].unit;
    struct plan plan = pick_plan(mover, row, &layout->units[pivot]);
    sort_along(mover, row, plan.axis);
    anchor_plan(mover, row, pivot, &plan);
    float shared = 0;
    for (uint32_t i = 0; i < row->count; i++)
        shared += preference(&row->members[i], plan.orientation);
    for (int32_t i = 0; i < (int32_t)row->count; i++) {
        const struct member *member = &row->members[i];
        bool is_turned = (plan.face_one_way ? shared : preference(member, plan.orientation)) < 0;
        uint32_t orientation = circg_i_turned(plan.orientation, is_turned ? 2 : 0);
        if (!circg_i_allows(problem, member->unit, orientation))
            return;
        const struct orientation *shape = circg_i_orientation(problem, member->unit, orientation);
        int32_t at[] = {plan.first[0] - shape->center_x, plan.first[1] - shape->center_y};
        at[plan.axis] += i / plan.row_count * plan.pitches[0];
        at[!plan.axis] += i % plan.row_count * plan.pitches[1];
        offer_label_side(layout, member->index, orientation, plan.label_side);
        if (!circg_i_offer(layout, member->index,
                           (struct spot){circg_i_snap(problem, (float)at[0]),
                                         circg_i_snap(problem, (float)at[1]), orientation}))
            return;
    }
    layout->work += 100 + 30 * row->count;
    circg_i_try_offers(mover);
}

void circg_i_try_gathering(struct mover *mover, uint32_t unit)
{
    struct row row;
    row.count = 0;
    circg_i_begin_move(mover->layout);
    take_like(mover, &row, unit);
    if (!is_worth_trying(mover, &row))
        return;
    for (uint32_t i = 0; i < row.count; i++)
        feel_wires(mover, &row.members[i]);
    circg_i_lift(mover->layout);
    for (int i = 0; i < ROW_OFFERS; i++)
        try_new_row(mover, &row);
    circg_i_end_move(mover->layout);
}
