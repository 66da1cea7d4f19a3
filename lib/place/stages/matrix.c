#include "place/stages/matrix.h"

#include "place/state/clashes.h"
#include "place/state/copies.h"

/* Each attempt has a pitch that is this much smaller. */
#define SHRINKING 0.97

struct fitting {
    struct layout *layout;
    const struct family *family;
    uint32_t model;     /* An instance, which is still at the origin. */
    struct rect bodies; /* Around that one's. */
    struct rect room;   /* On the board. */
    bool spares_rim;
    struct lattice lattice;
};

static bool fits_in(const struct fitting *work, struct slot slot)
{
    struct layout *layout = work->layout;
    struct spot frame = circg_i_frame_at(&work->lattice, slot);
    struct price price = {0};
    FOR_BUCKET (unit, layout->problem->instance_units, work->model) {
        struct placed trial = layout->units[unit];
        circg_i_put(layout->problem, &trial, circg_i_carry(frame, trial.spot));
        circg_i_clash_with_board(layout, &trial, &price);
        if (work->spares_rim && price.clash == 0)
            price.clash = layout->terms[TERM_EDGES]->of_unit(layout, &trial);
    }
    return price.clash == 0;
}

/* Around the bodies of all instances in their own slots, with the origin at 0. */
static struct rect around_slots(struct fitting *work)
{
    struct span instances = work->family->instances;
    struct rect around = {0};
    work->lattice.origin = (struct spot){0};
    for (uint32_t i = instances.first; i < instances.first + instances.count; i++) {
        uint32_t rank = work->layout->seatings[i].rank;
        if (rank == CIRCG_NONE)
            continue;
        struct rect own = circg_i_rect_carried(
            circg_i_frame_at(&work->lattice, circg_i_slot_of_rank(&work->lattice, rank)),
            work->bodies);
        around = circg_i_rect_is_empty(around) ? own : circg_i_rect_union(around, own);
    }
    return around;
}

/* Puts the origin so that `around` is in the middle of the room, and then shifted. */
static void center(struct fitting *work, struct rect around, int32_t x, int32_t y)
{
    const struct problem *problem = work->layout->problem;
    work->lattice.origin.x =
        circg_i_snap(problem, (float)(circg_i_middle_x(work->room) - circg_i_middle_x(around) + x));
    work->lattice.origin.y =
        circg_i_snap(problem, (float)(circg_i_middle_y(work->room) - circg_i_middle_y(around) + y));
}

/* How the rows lie to each other. */
struct shape {
    bool transposed;
    int32_t stagger; /* In half pitches. */
    bool is_reversed;
};

/* Neighbors are equally far both ways, unless the cells are too large for that. False if the pitch
 * is too small for either. */
static bool set_pitch(struct fitting *work, double pitch, struct shape shape)
{
    const struct problem *problem = work->layout->problem;
    const int32_t extents[] = {circg_i_width(work->bodies), circg_i_height(work->bodies)};
    struct lattice *lattice = &work->lattice;
    for (int axis = 0; axis < 2; axis++) {
        bool is_across = axis != shape.transposed;
        int32_t wanted = (int32_t)(is_across && shape.stagger ? pitch * sqrt(0.75) : pitch);
        lattice->pitches[axis] = circg_i_greater(circg_i_snap_up(problem, extents[axis] + 1),
                                                 wanted / problem->grid * problem->grid);
    }
    lattice->transposed = shape.transposed;
    lattice->stagger =
        shape.stagger * circg_i_snap(problem, (float)lattice->pitches[shape.transposed] / 2);
    lattice->pitches[!shape.transposed] *= shape.is_reversed ? -1 : 1;
    return pitch >= SHRINKING * circg_i_lesser(extents[0], extents[1]);
}

static bool all_fit(const struct fitting *work)
{
    struct span instances = work->family->instances;
    for (uint32_t i = instances.first; i < instances.first + instances.count; i++) {
        uint32_t rank = work->layout->seatings[i].rank;
        if (rank != CIRCG_NONE && !fits_in(work, circg_i_slot_of_rank(&work->lattice, rank)))
            return false;
    }
    return true;
}

/* In the middle, or as near to it as there is room. */
static bool find_origin(struct fitting *work)
{
    enum { SHIFTS = 4 };
    struct rect around = around_slots(work);
    int32_t spare_x = circg_i_width(work->room) - circg_i_width(around);
    int32_t spare_y = circg_i_height(work->room) - circg_i_height(around);
    for (int32_t ring = 0; ring <= SHIFTS && spare_x >= 0 && spare_y >= 0; ring++) {
        for (int32_t i = 0; i < (2 * ring + 1) * (2 * ring + 1); i++) {
            int32_t x = i % (2 * ring + 1) - ring;
            int32_t y = i / (2 * ring + 1) - ring;
            center(work, around, spare_x / (2 * SHIFTS) * x, spare_y / (2 * SHIFTS) * y);
            if ((x * x == ring * ring || y * y == ring * ring) && all_fit(work))
                return true;
        }
    }
    return false;
}

/* A rectangle lies upright if it can. Where rows differ in length, as in a triangle or a hexagon,
 * each may start half a pitch from the last, and they may run either way. */
static bool fit_picture(struct fitting *work, double widest)
{
    bool is_rectangle = 4 * work->family->instances.count > 3 * work->family->slot_count;
    for (int turn = 0; turn < (is_rectangle ? 2 : 1); turn++) {
        for (double pitch = widest; set_pitch(work, pitch, (struct shape){0}); pitch *= SHRINKING) {
            for (int i = 0; i < (is_rectangle ? 1 : 12); i++) {
                set_pitch(work, pitch,
                          (struct shape){turn + i / 6 > 0, (i % 3 + 1) % 3 - 1, i / 3 % 2});
                if (find_origin(work))
                    return true;
            }
        }
    }
    return false;
}

/* Gives the instances the points that fit, row by row. False if there are too few. */
static bool fill_points(struct fitting *work, int32_t shift, bool seats)
{
    const int32_t steps[] = {circg_i_width(work->room) / work->lattice.pitches[0] + 1,
                             circg_i_height(work->room) / work->lattice.pitches[1] + 1};
    struct span instances = work->family->instances;
    uint32_t next = instances.first;
    center(work,
           (struct rect){work->bodies.left, work->bodies.top,
                         work->bodies.right + steps[0] * work->lattice.pitches[0],
                         work->bodies.bottom + steps[1] * work->lattice.pitches[1]},
           shift % 2 * work->lattice.pitches[0] / 2, shift / 2 * work->lattice.pitches[1] / 4);
    for (struct slot slot = {0}; slot.row <= steps[1]; slot.row++) {
        for (slot.column = 0; slot.column <= steps[0] && next < instances.first + instances.count;
             slot.column++) {
            if (!fits_in(work, slot))
                continue;
            if (seats)
                work->layout->seatings[next].slot = slot;
            next++;
        }
    }
    return next == instances.first + instances.count;
}

static bool fit_points(struct fitting *work, double widest)
{
    enum { SHIFTS = 8 };
    widest = fmin(widest, sqrt(circg_i_rect_area(work->room) / work->family->instances.count));
    for (double pitch = widest; set_pitch(work, pitch, (struct shape){0}); pitch *= SHRINKING)
        for (int32_t shift = 0; shift < SHIFTS; shift++)
            if (fill_points(work, shift, false))
                return fill_points(work, shift, true);
    return false;
}

/* A chip on the matrix's side needs all of the margin in one piece. */
static bool shares_side_with_chip(const struct fitting *work)
{
    const struct layout *layout = work->layout;
    const struct problem *problem = layout->problem;
    uint32_t first = *circg_i_bucket(&problem->place_units, work->family->places.first);
    for (size_t i = 0; i < problem->movable.count; i++) {
        const struct placed *other = &layout->units[problem->movable.at[i]];
        if (other->is_chip && problem->units.at[other->unit].place != work->family->places.first &&
            !((other->spot.orientation ^ layout->units[first].spot.orientation) & ON_BACK))
            return true;
    }
    return false;
}

/* In a clash the smaller unit gives way, and each of these counts as the whole. */
static void stand_firm(const struct fitting *work)
{
    const struct problem *problem = work->layout->problem;
    struct span places = work->family->places;
    double area = fabs((double)work->lattice.pitches[0] * work->lattice.pitches[1]) *
                  work->family->instances.count;
    bool is_centered =
        places.count == 1 && !shares_side_with_chip(work) &&
        area > 0.6 * circg_i_shape_area(&problem->constraints->board->outline) / TICK / TICK;
    for (uint32_t place = places.first; place < places.first + places.count; place++)
        FOR_BUCKET (unit, problem->place_units, place) {
            work->layout->units[unit].area =
                problem->units.at[unit].area * (float)work->family->instances.count;
            work->layout->units[unit].is_firm = true;
            work->layout->units[unit].is_centered = is_centered;
        }
}

void circg_i_lay_out_matrix(struct layout *layout, uint32_t family)
{
    const struct problem *problem = layout->problem;
    struct fitting work = {.layout = layout, .family = &problem->families.at[family]};
    uint32_t first = *circg_i_bucket(&problem->place_units, work.family->places.first);
    work.model = problem->units.at[first].instance;
    work.bodies = layout->units[first].body;
    FOR_BUCKET (unit, problem->instance_units, work.model)
        work.bodies = circg_i_rect_union(work.bodies, layout->units[unit].body);
    work.room = circg_i_rect_grown(problem->units.at[first].range, (int32_t)(-TUNED(rim) * MM));
    work.lattice.columns = work.family->columns;
    double size = circg_i_greater(circg_i_width(work.bodies), circg_i_height(work.bodies));
    double widest = fmin(TUNED(display_pitch) * size, size + 2 * TUNED(widest_cell_gap) * MM);
    bool is_whole = false;
    for (int attempt = 0; attempt < 4 && !work.lattice.is_picture; attempt++) {
        work.spares_rim = attempt % 2 == 0;
        is_whole = attempt < 2 && fit_picture(&work, widest);
        work.lattice.is_picture = is_whole || (attempt >= 2 && fit_points(&work, widest));
    }
    bool fills = work.lattice.is_picture && !is_whole;
    if (work.lattice.is_picture)
        stand_firm(&work);
    else
        center(&work, around_slots(&work), 0, 0);
    layout->lattices[family] = work.lattice;
    struct span instances = work.family->instances;
    for (uint32_t i = instances.first; i < instances.first + instances.count; i++) {
        const struct seating *seating = &layout->seatings[i];
        if (seating->rank != CIRCG_NONE)
            circg_i_seat_instance(
                layout, i,
                circg_i_seating_in_slot(
                    layout, i, &work.lattice,
                    fills ? seating->slot : circg_i_slot_of_rank(&work.lattice, seating->rank)));
    }
}
