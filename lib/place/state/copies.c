#include "place/state/copies.h"

#include "place/state/lattice.h"

enum { MOST_CANDIDATES = 12 };

bool circg_i_pattern_of(const struct layout *layout, uint32_t place, struct spot *out)
{
    const struct problem *problem = layout->problem;
    if (problem->places.at[place].dictated) {
        *out = problem->places.at[place].dictate;
        return true;
    }
    FOR_BUCKET (unit, problem->place_units, place) {
        if (layout->units[unit].in_step) {
            *out = circg_i_to_pattern(layout, unit, layout->units[unit].spot);
            return true;
        }
    }
    return false;
}

uint32_t circg_i_nearest_orientation(const struct problem *problem, uint32_t unit, uint32_t wanted)
{
    if (circg_i_allows(problem, unit, wanted))
        return wanted;
    uint32_t found = CIRCG_NONE;
    for (uint32_t orientation = 0; orientation < problem->units.at[unit].orientations.count;
         orientation++) {
        if (!circg_i_allows(problem, unit, orientation))
            continue;
        if (!((orientation ^ wanted) & ON_BACK))
            return orientation;
        found = orientation;
    }
    return found == CIRCG_NONE ? problem->units.at[unit].home.orientation : found;
}

void circg_i_put_copies(struct layout *layout, uint32_t place, struct spot pattern,
                        uint32_t label_side)
{
    const struct problem *problem = layout->problem;
    FOR_BUCKET (unit, problem->place_units, place) {
        struct placed *placed = &layout->units[unit];
        struct spot spot = circg_i_copy_of(layout, unit, pattern);
        placed->in_step = !layout->pinned[unit] && circg_i_allows(problem, unit, spot.orientation);
        spot.orientation = circg_i_nearest_orientation(problem, unit, spot.orientation);
        placed->seat = (uint8_t)layout->seatings[problem->units.at[unit].instance].seat;
        placed->label_side =
            (uint8_t)((label_side + 2 * problem->units.at[unit].reversed) & QUARTERS);
        if (!layout->pinned[unit])
            circg_i_put(problem, placed, spot);
    }
}

static bool is_upright(const struct layout *layout, uint32_t unit)
{
    return layout->units[unit].spot.orientation < ORIENTATIONS_PER_TILT;
}

/* Where the unit's place has its pattern, by what is settled so far. */
static bool known_pattern(const struct layout *layout, uint32_t unit, struct spot *out)
{
    return is_upright(layout, unit) &&
           circg_i_pattern_of(layout, layout->problem->units.at[unit].place, out);
}

/* Whether the unit agrees with its place, allowing for the rounding to ticks. */
static bool follows(const struct layout *layout, uint32_t unit, struct spot pattern)
{
    struct spot copy = circg_i_copy_of(layout, unit, pattern);
    struct spot spot = layout->units[unit].spot;
    return copy.orientation == spot.orientation &&
           circg_i_norm(copy.x - spot.x, copy.y - spot.y) < 2;
}

static uint32_t count_followers(const struct layout *layout, uint32_t instance)
{
    uint32_t count = 0;
    FOR_BUCKET (unit, layout->problem->instance_units, instance) {
        struct spot pattern;
        count += known_pattern(layout, unit, &pattern) && follows(layout, unit, pattern);
    }
    return count;
}

/* Each of a few units proposes the frame that puts it in step, and the others vote. */
static struct spot elect_frame(struct layout *layout, uint32_t instance)
{
    const struct problem *problem = layout->problem;
    struct spot best = {0, 0, problem->instances.at[instance].mirrored ? ON_BACK : 0};
    uint32_t most = 0;
    if (problem->instances.at[instance].anchored) {
        best = layout->seatings[instance].frame = problem->instances.at[instance].frame;
        most = count_followers(layout, instance);
    }
    uint32_t size = circg_i_bucket_size(&problem->instance_units, instance);
    for (uint32_t i = 0; i < size; i += 1 + size / MOST_CANDIDATES) {
        uint32_t unit = circg_i_bucket(&problem->instance_units, instance)[i];
        struct spot pattern;
        if (!known_pattern(layout, unit, &pattern))
            continue;
        pattern = circg_i_from_pattern(&problem->units.at[unit], (struct spot){0}, pattern);
        layout->seatings[instance].frame =
            circg_i_motion_between(pattern, layout->units[unit].spot);
        uint32_t votes = count_followers(layout, instance);
        if (votes > most) {
            most = votes;
            best = layout->seatings[instance].frame;
        }
    }
    return best;
}

void circg_i_find_frames(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    for (uint32_t unit = 0; unit < problem->units.count; unit++)
        layout->units[unit].in_step = false;
    for (uint32_t instance = 0; instance < problem->instances.count; instance++) {
        layout->seatings[instance].frame = elect_frame(layout, instance);
        layout->seatings[instance].rank = problem->instances.at[instance].rank;
        FOR_BUCKET (unit, problem->instance_units, instance) {
            struct spot pattern;
            /* One that a host has fixed would be carried along if it were in step. */
            if (is_upright(layout, unit) && (!layout->pinned[unit] || problem->units.at[unit].held))
                layout->units[unit].in_step =
                    !known_pattern(layout, unit, &pattern) || follows(layout, unit, pattern);
        }
    }
    circg_i_find_lattices(layout);
}

void circg_i_copy_unit(struct layout *layout, uint32_t unit)
{
    const struct unit *source = &layout->problem->units.at[unit];
    const struct place *place = &layout->problem->places.at[source->place];
    struct spot pattern = place->dictated
                              ? place->dictate
                              : circg_i_to_pattern(layout, unit, layout->units[unit].spot);
    circg_i_put_copies(layout, source->place, pattern,
                       layout->units[unit].label_side + 2 * source->reversed);
}

void circg_i_seat_instance(struct layout *layout, uint32_t instance, struct seating seating)
{
    const struct problem *problem = layout->problem;
    struct spot motion = circg_i_motion_between(layout->seatings[instance].frame, seating.frame);
    layout->seatings[instance] = seating;
    FOR_BUCKET (unit, problem->instance_units, instance) {
        struct placed *placed = &layout->units[unit];
        if (layout->pinned[unit])
            continue;
        struct spot spot = circg_i_carry(motion, placed->spot);
        placed->seat = (uint8_t)seating.seat;
        placed->in_step &= circg_i_allows(problem, unit, spot.orientation);
        spot.orientation = circg_i_nearest_orientation(problem, unit, spot.orientation);
        circg_i_put(problem, placed, spot);
    }
}
