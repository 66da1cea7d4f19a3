/* Moves that build the rows of an array. Single moves cannot join two pieces of a row, or move a
 * whole one, since each part would first have to leave its neighbors. */
#include "place/stages/anneal/mover.h"

enum { MOST_IN_PIECE = 32, ARRAY_OFFERS = 6, WIDEST_GAP = 3 * MM };

struct member {
    uint32_t unit;
    uint32_t slot; /* In the grasp. */
    bool reversed;
};

/* The units of an array that are moved. */
struct piece {
    struct member members[MOST_IN_PIECE];
    uint32_t count;
};

static void take(struct layout *layout, struct piece *piece, uint32_t unit, bool reversed)
{
    struct member member = {unit, (uint32_t)layout->grasp.units.count, reversed};
    if (piece->count < MOST_IN_PIECE && circg_i_grasp_with_copies(layout, unit))
        piece->members[piece->count++] = member;
}

/* The whole array, or a run of it, in the order of its pins. */
static void take_run(struct mover *mover, struct piece *piece, uint32_t unit)
{
    const struct problem *problem = mover->layout->problem;
    struct span all = problem->arrays.at[problem->units.at[unit].array];
    uint32_t count = circg_i_chance(mover, 50) ? all.count : 2 + circg_i_pick(mover, all.count - 1);
    uint32_t first = all.first + circg_i_pick(mover, all.count - count + 1);
    for (uint32_t i = first; i < first + count && piece->count < MOST_IN_PIECE; i++)
        take(mover->layout, piece, problem->array_members.at[i].unit,
             problem->array_members.at[i].reversed);
}

static bool are_in_line(const struct problem *problem, const struct placed *one,
                        const struct placed *other)
{
    return problem->units.at[one->unit].array == problem->units.at[other->unit].array &&
           one->orientation->axis == other->orientation->axis &&
           (circg_i_center_x(one) == circg_i_center_x(other) ||
            circg_i_center_y(one) == circg_i_center_y(other));
}

/* The unit, and all of its array that continue its row or its column. */
static void take_piece(struct mover *mover, struct piece *piece, uint32_t unit)
{
    struct layout *layout = mover->layout;
    uint32_t next = piece->count;
    take(layout, piece, unit, false);
    for (; next < piece->count; next++) {
        const struct placed *own = &layout->units[piece->members[next].unit];
        struct rect around = circg_i_rect_grown(own->body, WIDEST_GAP);
        uint32_t count = circg_i_rects_in(&layout->bodies, around, mover->nearby);
        for (uint32_t i = 0; i < count; i++)
            if (are_in_line(layout->problem, own, &layout->units[mover->nearby[i]]))
                take(layout, piece, mover->nearby[i], false);
        layout->work += 60 + 3 * count;
    }
}

static uint32_t pick_member(struct mover *mover, uint32_t unit)
{
    const struct problem *problem = mover->layout->problem;
    struct span members = problem->arrays.at[problem->units.at[unit].array];
    return problem->array_members.at[members.first + circg_i_pick(mover, members.count)].unit;
}

static int32_t position_of(const struct layout *layout, struct member member, bool along_y)
{
    struct rect body = layout->units[member.unit].body;
    return along_y ? circg_i_middle_y(body) : circg_i_middle_x(body);
}

/* By insertion, since a piece is small and mostly in order. */
static void sort_along(const struct layout *layout, struct piece *piece, bool along_y)
{
    for (uint32_t i = 1; i < piece->count; i++) {
        struct member member = piece->members[i];
        int32_t position = position_of(layout, member, along_y);
        uint32_t k = i;
        for (; k > 0 && position_of(layout, piece->members[k - 1], along_y) > position; k--)
            piece->members[k] = piece->members[k - 1];
        piece->members[k] = member;
    }
}

static int32_t pick_pitch(struct mover *mover, int32_t extent)
{
    int32_t grid = mover->layout->problem->grid;
    int32_t gap = circg_i_chance(mover, 30) ? 0 : (int32_t)circg_i_pick(mover, 2 * (size_t)MM);
    return (extent + gap + grid - 1) / grid * grid;
}

/* One row at an even pitch, or for parts with many pads perhaps two. */
struct lattice {
    const struct placed *pivot;
    bool along_y;
    int32_t pitch;
    int32_t row_count;
    int32_t row_pitch;
    uint32_t row_turn; /* Of the row that the pivot is not in: it may face the other. */
};

static struct lattice pick_lattice(struct mover *mover, const struct piece *piece, uint32_t pivot)
{
    struct lattice lattice = {.pivot = &mover->layout->units[pivot], .row_count = 1};
    int32_t width = circg_i_width(lattice.pivot->body);
    int32_t height = circg_i_height(lattice.pivot->body);
    lattice.along_y = (width > height) == circg_i_chance(mover, 85);
    lattice.pitch = pick_pitch(mover, lattice.along_y ? height : width);
    bool is_small = mover->layout->problem->units.at[pivot].kind == KIND_TWO_PADS;
    if (is_small || piece->count < 4 || circg_i_chance(mover, 40))
        return lattice;
    lattice.row_count = 2;
    lattice.row_pitch = pick_pitch(mover, lattice.along_y ? width : height);
    lattice.row_pitch *= circg_i_chance(mover, 50) ? 1 : -1;
    lattice.row_turn = 2 * circg_i_pick(mover, 2);
    return lattice;
}

/* So many columns and rows from the pivot. Columns go by the pads, and rows by the bodies. */
static struct spot spot_on(const struct problem *problem, const struct lattice *lattice,
                           int32_t column, int32_t row, uint32_t orientation)
{
    const struct placed *pivot = lattice->pivot;
    const struct orientation *shape = circg_i_orientation(problem, pivot->unit, orientation);
    int32_t along = column * lattice->pitch;
    int32_t across = row * lattice->row_pitch;
    int32_t x = lattice->along_y
                    ? circg_i_middle_x(pivot->body) + across - circg_i_middle_x(shape->body)
                    : circg_i_center_x(pivot) + along - shape->center_x;
    int32_t y = lattice->along_y
                    ? circg_i_center_y(pivot) + along - shape->center_y
                    : circg_i_middle_y(pivot->body) + across - circg_i_middle_y(shape->body);
    return (struct spot){circg_i_snap(problem, (float)x), circg_i_snap(problem, (float)y),
                         orientation};
}

/* Lays the piece out anew through one of its units. A piece that is in the order of its pins stays
 * so, one way or the other. */
static void try_lattice(struct mover *mover, struct piece *piece, bool in_pin_order)
{
    struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    struct member pivot = piece->members[circg_i_pick(mover, piece->count)];
    struct lattice lattice = pick_lattice(mover, piece, pivot.unit);
    if (!in_pin_order)
        sort_along(layout, piece, lattice.along_y);
    else if (circg_i_chance(mover, 50))
        lattice.pitch = -lattice.pitch;

    int32_t origin = 0;
    while (piece->members[origin].unit != pivot.unit)
        origin++;
    for (int32_t i = 0; i < (int32_t)piece->count; i++) {
        struct member member = piece->members[i];
        int32_t column = i / lattice.row_count - origin / lattice.row_count;
        int32_t row = i % lattice.row_count - origin % lattice.row_count;
        uint32_t orientation =
            circg_i_turned(lattice.pivot->spot.orientation, row ? lattice.row_turn : 0);
        /* A part with two pads looks the same end for end. */
        bool reversed = in_pin_order
                            ? member.reversed != pivot.reversed
                            : (layout->units[member.unit].spot.orientation ^ orientation) == 2;
        if (reversed && problem->units.at[member.unit].kind == KIND_TWO_PADS)
            orientation = circg_i_turned(orientation, 2);
        if (!circg_i_allows(problem, pivot.unit, orientation) ||
            !circg_i_grasp_offer(layout, member.slot,
                                 spot_on(problem, &lattice, column, row, orientation)))
            return;
    }
    circg_i_try_offers(mover);
}

/* Shifts the piece so that one of its units lies beside a unit of the rest of the array. */
static void try_joining(struct mover *mover, const struct piece *piece)
{
    const struct layout *layout = mover->layout;
    const struct placed *own =
        &layout->units[piece->members[circg_i_pick(mover, piece->count)].unit];
    const struct placed *other = &layout->units[pick_member(mover, own->unit)];
    if (circg_i_is_grasped(layout, other->unit) ||
        other->orientation->axis != own->orientation->axis)
        return;
    int32_t x = circg_i_center_x(other) - circg_i_center_x(own);
    int32_t y = circg_i_center_y(other) - circg_i_center_y(own);
    int32_t sign = circg_i_chance(mover, 50) ? 1 : -1;
    if (circg_i_chance(mover, 50))
        x += sign * pick_pitch(mover, circg_i_width(own->body));
    else
        y += sign * pick_pitch(mover, circg_i_height(own->body));
    circg_i_try_motion(mover, (struct spot){circg_i_snap(layout->problem, (float)x),
                                            circg_i_snap(layout->problem, (float)y), 0});
}

void circg_i_move_array(struct mover *mover, uint32_t unit)
{
    enum { SHIFT, JOIN, MERGE, ORDER, CHOICE_COUNT };
    struct layout *layout = mover->layout;
    struct piece piece = {0};
    uint32_t choice = circg_i_pick(mover, CHOICE_COUNT);
    circg_i_grasp_begin(layout);
    if (choice == ORDER)
        take_run(mover, &piece, unit);
    else
        take_piece(mover, &piece, unit);
    if (choice == MERGE)
        take_piece(mover, &piece, pick_member(mover, unit));
    /* Each unit of a piece leads to it, and a large piece takes long to try. */
    if (piece.count == 0 || circg_i_pick(mover, piece.count + 3) > 3)
        return;
    if (choice == SHIFT) {
        float range = mover->ranges[unit];
        circg_i_move_grasped(mover, &range);
        return;
    }
    circg_i_grasp_lift(layout);
    for (int i = 0; i < ARRAY_OFFERS; i++) {
        if (choice == JOIN)
            try_joining(mover, &piece);
        else
            try_lattice(mover, &piece, choice == ORDER);
    }
    circg_i_grasp_release(layout);
}
