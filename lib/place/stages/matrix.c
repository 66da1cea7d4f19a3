#include "place/stages/matrix.h"

#include "place/state/clashes.h"
#include "place/state/copies.h"

/* Each attempt has a pitch that is this much smaller. */
#define SHRINKING 0.96

struct fitting {
    struct layout *layout;
    const struct family *family;
    uint32_t model;     /* An instance, which is still at the origin. */
    struct rect bodies; /* Around that one's. */
    struct rect room;   /* On the board. */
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
    }
    return price.clash == 0;
}

/* With so many steps along x and y, in the middle of the room, and then shifted. */
static void center(struct fitting *work, const int32_t steps[2], int32_t x, int32_t y)
{
    const struct problem *problem = work->layout->problem;
    work->lattice.origin.x = circg_i_snap(
        problem, (float)(circg_i_middle_x(work->room) - circg_i_middle_x(work->bodies) + x) -
                     (float)steps[0] * (float)work->lattice.pitches[0] / 2);
    work->lattice.origin.y = circg_i_snap(
        problem, (float)(circg_i_middle_y(work->room) - circg_i_middle_y(work->bodies) + y) -
                     (float)steps[1] * (float)work->lattice.pitches[1] / 2);
}

/* The same both ways, unless the cells are too large for that. False if it is too small for either.
 */
static bool set_pitch(struct fitting *work, double pitch)
{
    const struct problem *problem = work->layout->problem;
    const int32_t extents[] = {circg_i_width(work->bodies), circg_i_height(work->bodies)};
    for (int axis = 0; axis < 2; axis++)
        work->lattice.pitches[axis] =
            circg_i_greater(circg_i_snap_up(problem, extents[axis] + 1),
                            (int32_t)pitch / problem->grid * problem->grid);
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
static bool find_origin(struct fitting *work, const int32_t steps[2])
{
    enum { SHIFTS = 4 };
    int32_t spare_x = circg_i_width(work->room) - circg_i_width(work->bodies) -
                      steps[0] * work->lattice.pitches[0];
    int32_t spare_y = circg_i_height(work->room) - circg_i_height(work->bodies) -
                      steps[1] * work->lattice.pitches[1];
    for (int32_t ring = 0; ring <= SHIFTS && spare_x >= 0 && spare_y >= 0; ring++) {
        for (int32_t i = 0; i < (2 * ring + 1) * (2 * ring + 1); i++) {
            int32_t x = i % (2 * ring + 1) - ring;
            int32_t y = i / (2 * ring + 1) - ring;
            center(work, steps, spare_x / (2 * SHIFTS) * x, spare_y / (2 * SHIFTS) * y);
            if ((x * x == ring * ring || y * y == ring * ring) && all_fit(work))
                return true;
        }
    }
    return false;
}

static bool fit_rectangle(struct fitting *work, double widest, bool transposed)
{
    uint32_t columns = work->family->columns;
    const int32_t counts[] = {(int32_t)columns - 1,
                              (int32_t)((work->family->slot_count - 1) / columns)};
    const int32_t steps[] = {counts[transposed], counts[!transposed]};
    work->lattice.transposed = transposed;
    widest = fmin(widest, fmin(circg_i_width(work->room) / (steps[0] + 1.0),
                               circg_i_height(work->room) / (steps[1] + 1.0)));
    set_pitch(work, widest);
    center(work, steps, 0, 0);
    for (double pitch = widest; set_pitch(work, pitch); pitch *= SHRINKING)
        if (find_origin(work, steps))
            return true;
    return false;
}

/* Gives the instances the points that fit, row by row. False if there are too few. */
static bool fill_points(struct fitting *work, int32_t shift, bool seats)
{
    const int32_t steps[] = {circg_i_width(work->room) / work->lattice.pitches[0] + 1,
                             circg_i_height(work->room) / work->lattice.pitches[1] + 1};
    struct span instances = work->family->instances;
    uint32_t next = instances.first;
    center(work, steps, shift % 2 * work->lattice.pitches[0] / 2,
           shift / 2 * work->lattice.pitches[1] / 4);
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
    work->lattice.transposed = false;
    widest = fmin(widest, sqrt(circg_i_rect_area(work->room) / work->family->instances.count));
    for (double pitch = widest; set_pitch(work, pitch); pitch *= SHRINKING)
        for (int32_t shift = 0; shift < SHIFTS; shift++)
            if (fill_points(work, shift, false))
                return fill_points(work, shift, true);
    return false;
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
    bool fills = !fit_rectangle(&work, widest, false) && !fit_rectangle(&work, widest, true) &&
                 fit_points(&work, widest);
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
