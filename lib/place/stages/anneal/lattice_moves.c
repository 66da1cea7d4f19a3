/* Moves of a whole array. Its variables are the rows and columns, the two pitches, the turn and the
 * origin; never the single part. */
#include "place/stages/anneal/mover.h"
#include "place/stages/arrays.h"

#include <stdlib.h>

enum { LATTICE_OFFERS = 8 };

struct trial {
    struct mover *mover;
    struct layout *layout;
    uint32_t index;
    const struct family *family;
    struct lattice *lattice;
    struct rect pattern; /* Around it, in an instance's frame. */
    bool reseats;        /* Every instance is to have its own slot again. */
};

static bool follows_lattice(const struct trial *trial, uint32_t instance)
{
    const struct seating *seating = &trial->layout->seatings[instance];
    return seating->rank != CIRCG_NONE && (trial->reseats || seating->seat != SEAT_NONE);
}

static struct seating seating_on(const struct trial *trial, const struct lattice *lattice,
                                 uint32_t instance)
{
    const struct seating *now = &trial->layout->seatings[instance];
    struct slot slot = trial->reseats || now->seat == SEAT_OWN
                           ? circg_i_slot_of_rank(lattice, now->rank)
                           : now->slot;
    return circg_i_seating_in_slot(trial->layout, instance, lattice, slot);
}

static bool try_lattice(struct trial *trial, struct lattice lattice)
{
    struct layout *layout = trial->layout;
    const struct unit *units = layout->problem->units.at;
    circg_i_lay_through_example(layout, trial->index, &lattice);
    struct seating seating = {0};
    for (size_t i = 0; i < layout->move.units.count; i++) {
        const struct unit *unit = &units[layout->move.units.at[i]];
        if (i == 0 || unit->instance != units[layout->move.units.at[i - 1]].instance)
            seating = seating_on(trial, &lattice, unit->instance);
        layout->move.offers[i].seat = (uint8_t)seating.seat;
        if (!circg_i_offer(
                layout, i,
                circg_i_from_pattern(unit, seating.frame, trial->mover->patterns[unit->place])))
            return false;
    }
    if (!circg_i_try_offers(trial->mover))
        return false;
    struct span instances = trial->family->instances;
    for (uint32_t i = instances.first; i < instances.first + instances.count; i++)
        if (follows_lattice(trial, i))
            layout->seatings[i] = seating_on(trial, &lattice, i);
    *trial->lattice = lattice;
    return true;
}

/* Shifts a lattice so that it has the middle that the present one has. */
static struct lattice centered(const struct trial *trial, struct lattice lattice)
{
    struct spot now = circg_i_middle_of_lattice(trial->family, trial->lattice, trial->pattern);
    struct spot then = circg_i_middle_of_lattice(trial->family, &lattice, trial->pattern);
    lattice.origin.x += circg_i_snap(trial->layout->problem, (float)(now.x - then.x));
    lattice.origin.y += circg_i_snap(trial->layout->problem, (float)(now.y - then.y));
    return lattice;
}

static int pick_axis(struct trial *trial)
{
    bool has_rows = trial->family->slot_count > trial->lattice->columns;
    bool across = trial->lattice->columns == 1 || (has_rows && circg_i_chance(trial->mover, 50));
    return trial->lattice->transposed != across;
}

static struct lattice stretched(struct trial *trial)
{
    const struct problem *problem = trial->layout->problem;
    struct lattice lattice = *trial->lattice;
    int32_t *pitch = &lattice.pitches[pick_axis(trial)];
    float jitter = circg_i_jitter(trial->mover);
    int32_t change = circg_i_snap(problem, 0.6F * (float)abs(*pitch) * jitter * fabsf(jitter));
    if (change == 0)
        change = jitter < 0 ? -problem->grid : problem->grid;
    *pitch += *pitch + change == 0 ? 0 : change;
    struct lattice around_middle = centered(trial, lattice);
    /* One end or the other may stay instead. */
    int32_t halves = (int32_t)circg_i_pick(trial->mover, 4);
    if (halves == 3)
        return around_middle;
    lattice.origin.x += halves * (around_middle.origin.x - lattice.origin.x);
    lattice.origin.y += halves * (around_middle.origin.y - lattice.origin.y);
    return lattice;
}

static struct lattice reversed(struct trial *trial)
{
    struct lattice lattice = *trial->lattice;
    lattice.pitches[pick_axis(trial)] *= -1;
    return centered(trial, lattice);
}

static struct lattice reshaped(struct trial *trial)
{
    struct mover *mover = trial->mover;
    struct lattice lattice = circg_i_random_lattice(trial->layout, trial->family, trial->pattern);
    lattice.origin = trial->lattice->origin;
    if (circg_i_chance(mover, 50))
        lattice.origin.orientation =
            circg_i_turned(lattice.origin.orientation, circg_i_pick(mover, 4));
    return centered(trial, lattice);
}

/* With the pitch of the pins that two of its instances are tied to, and in line with those. */
static struct lattice fitted(struct trial *trial)
{
    struct mover *mover = trial->mover;
    const struct layout *layout = trial->layout;
    const struct problem *problem = layout->problem;
    struct lattice lattice = *trial->lattice;
    uint32_t one = layout->move.units.at[circg_i_pick(mover, layout->move.units.count)];
    uint32_t place = problem->units.at[one].place;
    uint32_t other = circg_i_bucket(
        &problem->place_units,
        place)[circg_i_pick(mover, circg_i_bucket_size(&problem->place_units, place))];
    struct tie tie = circg_i_pick_tie(mover, one);
    if (tie.partner == CIRCG_NONE ||
        tie.index >= circg_i_bucket_size(&problem->unit_terminals, other))
        return stretched(trial);
    uint32_t partner =
        circg_i_pick_partner(mover, circg_i_bucket(&problem->unit_terminals, other)[tie.index]);
    int32_t steps = layout->seatings[problem->units.at[other].instance].slot.column -
                    layout->seatings[problem->units.at[one].instance].slot.column;
    if (partner == CIRCG_NONE || steps == 0)
        return stretched(trial);
    const struct wires *wires = &layout->wires;
    struct spot apart = {(int32_t)(wires->xs[partner] - wires->xs[tie.partner]),
                         (int32_t)(wires->ys[partner] - wires->ys[tie.partner]), 0};
    apart = circg_i_carry(circg_i_reverse((struct spot){0, 0, lattice.origin.orientation}), apart);
    int32_t pitch =
        circg_i_snap(problem, (float)(lattice.transposed ? apart.y : apart.x) / (float)steps);
    if (pitch == 0)
        return stretched(trial);
    lattice.pitches[lattice.transposed] = pitch;
    return centered(trial, lattice);
}

static void try_motion(struct trial *trial)
{
    bool is_nudge = false;
    float *range = &trial->mover->family_ranges[trial->index];
    struct spot motion = circg_i_random_motion(trial->mover, *range, &is_nudge);
    struct lattice lattice = *trial->lattice;
    lattice.origin = circg_i_carry(motion, lattice.origin);
    bool accepted = (!lattice.is_picture || motion.orientation == 0) && try_lattice(trial, lattice);
    if (is_nudge)
        circg_i_adapt_range(trial->mover, range, accepted);
}

static void try_variant(struct trial *trial, bool may_reshape)
{
    uint32_t choice = circg_i_pick(trial->mover, may_reshape ? 95 : 77);
    if (choice < 40 || trial->lattice->is_picture)
        try_motion(trial);
    else if (choice < 62)
        try_lattice(trial, stretched(trial));
    else if (choice < 70)
        try_lattice(trial, fitted(trial));
    else if (choice < 77)
        try_lattice(trial, reversed(trial));
    else if (trial->reseats)
        try_lattice(trial, reshaped(trial));
}

static bool take_family(struct trial *trial)
{
    struct layout *layout = trial->layout;
    struct span instances = trial->family->instances;
    bool all_seated = true;
    for (uint32_t i = instances.first; i < instances.first + instances.count; i++)
        all_seated &= layout->seatings[i].seat == SEAT_OWN;
    trial->reseats = all_seated || circg_i_chance(trial->mover, 40);
    for (uint32_t i = instances.first; i < instances.first + instances.count; i++)
        if (follows_lattice(trial, i))
            circg_i_take_instance(trial->mover, i);
    for (size_t i = 0; i < layout->move.units.count; i++) {
        const struct placed *own = &layout->move.offers[i];
        trial->mover->patterns[layout->problem->units.at[own->unit].place] =
            circg_i_to_pattern(layout, own->unit, own->spot);
    }
    return layout->move.units.count > 0;
}

void circg_i_try_lattice(struct mover *mover, uint32_t family, bool may_reshape)
{
    struct layout *layout = mover->layout;
    struct trial trial = {.mover = mover,
                          .layout = layout,
                          .index = family,
                          .family = &layout->problem->families.at[family],
                          .lattice = &layout->lattices[family]};
    circg_i_begin_move(layout);
    if (!take_family(&trial))
        return;
    trial.pattern = circg_i_around_pattern(layout, trial.family);
    mover->temperature *= sqrtf((float)trial.family->instances.count);
    circg_i_lift(layout);
    /* Far fewer offers for a large one, so that a turn does not outlast a step of the session. */
    for (size_t i = 0; i < LATTICE_OFFERS && (i == 0 || i * layout->move.units.count < 4000); i++)
        try_variant(&trial, may_reshape);
    circg_i_end_move(layout);
}
