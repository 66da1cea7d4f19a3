/* What goes to an edge as one is a party: an edge part with its cell, its instance or its array. */
#include "place/stages/interface.h"

#include "core/sort.h"
#include "place/stages/arrays.h"
#include "place/stages/cells.h"
#include "place/stages/floorplan/floorplan.h"
#include "place/state/clashes.h"
#include "place/state/copies.h"
#include "place/state/lattice.h"

#include <stdlib.h>

enum { STEPS_PER_EDGE = 96 };

struct seater {
    struct arena arena;
    struct layout *layout;
    const struct problem *problem;
    bool *is_seated;
    rect_vector taken; /* By the edge parts that have their places. */

    uint32_t leader; /* The party's first edge part. */
    uint32_t family; /* If the party is a whole array, or CIRCG_NONE. */
    struct span instances;
    index_vector party;
    index_vector fronts; /* Those of its edge parts that face as the leader does. */
};

static bool faces_an_edge(const struct layout *layout, uint32_t unit)
{
    return !layout->pinned[unit] && layout->units[unit].orientation->mouth != NO_MOUTH;
}

static int32_t extent_toward(struct rect rect, uint32_t side)
{
    return circg_i_face(rect, side) + circg_i_face(rect, side + 2);
}

/* In its instance, it turns as the leader has and goes before all the rest. */
static void bring_forward(struct seater *work, uint32_t unit, uint32_t side)
{
    struct layout *layout = work->layout;
    const struct problem *problem = work->problem;
    struct placed *placed = &layout->units[unit];
    const uint32_t turned =
        circg_i_turned(placed->spot.orientation, side - placed->orientation->mouth);
    if (!circg_i_allows(problem, unit, turned))
        return;
    circg_i_put(problem, placed,
                circg_i_spot_around(problem, unit, turned, (float)circg_i_middle_x(placed->body),
                                    (float)circg_i_middle_y(placed->body)));
    int32_t way = 0;
    FOR_BUCKET (other, problem->instance_units, problem->units.at[unit].instance)
        if (!faces_an_edge(layout, other))
            way = circg_i_greater(way, circg_i_face(layout->units[other].body, side) +
                                           circg_i_face(placed->body, side + 2));
    circg_i_put(problem, placed, circg_i_toward(placed->spot, side, circg_i_snap_up(problem, way)));
    circg_i_copy_unit(layout, unit);
}

/* One row across the mouths; or, if no edge is that long, two that face opposite edges. */
static void line_up_array(struct seater *work)
{
    struct layout *layout = work->layout;
    const struct problem *problem = work->problem;
    const struct family *family = &problem->families.at[work->family];
    const struct rect pattern = circg_i_around_pattern(layout, family);
    const struct placed *leader = &layout->units[work->leader];
    const uint32_t side =
        circg_i_orientation(problem, work->leader,
                            circg_i_to_pattern(layout, work->leader, leader->spot).orientation)
            ->mouth;
    const struct rect range = problem->units.at[work->leader].range;
    const int32_t longer = circg_i_greater(circg_i_width(range), circg_i_height(range));
    const int32_t shorter = circg_i_lesser(circg_i_width(range), circg_i_height(range));
    const int32_t count = (int32_t)family->slot_count;
    const int32_t width = extent_toward(pattern, side + 1);
    const int32_t own = extent_toward(leader->body, leader->orientation->mouth + 1);
    /* Annealing can make a pattern narrower, down to its connector. */
    const int32_t columns = (int64_t)count * (own + width) / 2 <= longer ? count : (count + 1) / 2;
    if (side == NO_MOUTH || (int64_t)columns * own > longer)
        return;
    struct lattice *lattice = &layout->lattices[work->family];
    *lattice =
        (struct lattice){.origin = lattice->origin,
                         .pivot = {circg_i_snap(problem, (float)circg_i_middle_x(pattern)),
                                   circg_i_snap(problem, (float)circg_i_middle_y(pattern)), 0},
                         .columns = (uint32_t)columns,
                         .transposed = side % 2 == 0,
                         .alternates = columns < count};
    const int32_t pitch =
        circg_i_lesser(width + (int32_t)(TUNED(header_room) * MM), longer / columns);
    const int32_t depth = circg_i_greater(shorter - extent_toward(pattern, side), MM);
    lattice->pitches[lattice->transposed] = circg_i_snap_up(problem, pitch);
    lattice->pitches[!lattice->transposed] =
        circg_i_snap(problem, (float)(side == 0 || side == 3 ? -depth : depth));
    for (uint32_t i = 0; i < work->instances.count; i++) {
        struct seating seating;
        if (circg_i_own_seating(layout, work->instances.first + i, lattice, &seating))
            circg_i_seat_instance(layout, work->instances.first + i, seating);
    }
}

static void join_party(struct seater *work, uint32_t unit)
{
    const struct layout *layout = work->layout;
    const struct unit *units = work->problem->units.at;
    if (layout->pinned[unit] || work->is_seated[unit])
        return;
    PUSH(&work->arena, work->party, unit);
    if (unit == work->leader ||
        (units[unit].place != CIRCG_NONE && units[unit].place == units[work->leader].place &&
         layout->units[unit].orientation->mouth == layout->units[work->leader].orientation->mouth))
        PUSH(&work->arena, work->fronts, unit);
}

/* False if held parts or the user's example have given it its place. */
static bool gather_party(struct seater *work, uint32_t leader)
{
    struct layout *layout = work->layout;
    const struct problem *problem = work->problem;
    const struct unit *unit = &problem->units.at[leader];
    work->leader = leader;
    work->family = CIRCG_NONE;
    work->instances = (struct span){unit->instance, unit->instance != CIRCG_NONE};
    work->party.count = work->fronts.count = 0;
    if (unit->instance == CIRCG_NONE) {
        const bool is_center = circg_i_center_of_cell(problem, unit->cell) == leader;
        FOR_BUCKET (member, problem->cell_units, unit->cell)
            if (member == leader || (is_center && !faces_an_edge(layout, member) &&
                                     problem->units.at[member].instance == CIRCG_NONE))
                join_party(work, member);
        return work->fronts.count > 0;
    }
    const struct instance *instance = &problem->instances.at[unit->instance];
    const struct family *family = &problem->families.at[instance->family];
    if (instance->anchored || family->example != CIRCG_NONE || family->columns > 0)
        return false;
    if (!work->is_seated[*circg_i_bucket(&problem->place_units, unit->place)])
        bring_forward(work, leader, layout->units[leader].orientation->mouth);
    if (layout->lattices[instance->family].columns > 0) {
        work->family = instance->family;
        work->instances = family->instances;
        line_up_array(work);
    }
    for (uint32_t i = 0; i < work->instances.count; i++)
        FOR_BUCKET (member, problem->instance_units, work->instances.first + i)
            join_party(work, member);
    return work->fronts.count > 0;
}

static bool may_move_by(const struct seater *work, struct spot motion)
{
    for (size_t i = 0; i < work->party.count; i++) {
        const uint32_t unit = work->party.at[i];
        if (!circg_i_allows(work->problem, unit,
                            circg_i_carry(motion, work->layout->units[unit].spot).orientation))
            return false;
    }
    return true;
}

/* In ticks: how far the plan is left, and far more for each overlap and for missing the edge. */
static float price_motion(struct seater *work, struct spot motion, const struct rect *aim)
{
    struct layout *layout = work->layout;
    const struct problem *problem = work->problem;
    struct rect around = {0};
    float fault = 0;
    for (size_t i = 0; i < work->fronts.count; i++) {
        struct placed placed = layout->units[work->fronts.at[i]];
        struct price price = {0};
        circg_i_put(problem, &placed, circg_i_carry(motion, placed.spot));
        circg_i_clash_with_board(layout, &placed, &price);
        fault += price.clash * MM + fabsf(circg_i_outlook(problem, placed.unit, placed.spot).gap);
        for (size_t k = 0; k < work->taken.count; k++)
            fault +=
                (float)circg_i_rect_area(circg_i_rect_common(placed.body, work->taken.at[k])) / MM;
        around = i == 0 ? placed.body : circg_i_rect_union(around, placed.body);
    }
    return TUNED(seating_firmness) * fault +
           circg_i_norm((float)(circg_i_middle_x(around) - circg_i_middle_x(*aim)),
                        (float)(circg_i_middle_y(around) - circg_i_middle_y(*aim)));
}

/* The motion that turns the party by quarters, and takes its leader to a place along its edge. */
static struct spot motion_to(const struct seater *work, uint32_t quarters, uint32_t step)
{
    const struct spot now = work->layout->units[work->leader].spot;
    return circg_i_motion_between(now,
                                  circg_i_spot_along_edge(work->problem, work->leader,
                                                          circg_i_turned(now.orientation, quarters),
                                                          ((float)step + 0.5F) / STEPS_PER_EDGE));
}

static void move_party(struct seater *work, struct spot motion)
{
    struct layout *layout = work->layout;
    for (size_t i = 0; i < work->party.count; i++) {
        struct placed *placed = &layout->units[work->party.at[i]];
        circg_i_put(work->problem, placed, circg_i_carry(motion, placed->spot));
        work->is_seated[placed->unit] = true;
        if (faces_an_edge(layout, placed->unit) || placed->unit == work->leader)
            PUSH(&work->arena, work->taken, placed->body);
    }
    for (uint32_t i = 0; i < work->instances.count; i++) {
        struct seating *seating = &layout->seatings[work->instances.first + i];
        seating->frame = circg_i_carry(motion, seating->frame);
    }
    if (work->family != CIRCG_NONE)
        layout->lattices[work->family].origin =
            circg_i_carry(motion, layout->lattices[work->family].origin);
}

/* A connector whose like has its place aims for that; any other for where the plan has it. */
static void seat_party(struct seater *work, uint32_t leader)
{
    const struct layout *layout = work->layout;
    const uint32_t like = work->problem->units.at[leader].handling.likes[0];
    const struct rect aim =
        layout->units[like != CIRCG_NONE && work->is_seated[like] ? like : leader].body;
    if (!gather_party(work, leader) || work->arena.failure)
        return;
    struct spot best = {0};
    float least = INFINITY;
    for (uint32_t quarters = 0; quarters < 4; quarters++) {
        if (!may_move_by(work, (struct spot){0, 0, quarters}))
            continue;
        for (uint32_t step = 0; step < STEPS_PER_EDGE; step++) {
            const struct spot motion = motion_to(work, quarters, step);
            const float price = price_motion(work, motion, &aim);
            best = price < least ? motion : best;
            least = fminf(least, price);
        }
    }
    move_party(work, best);
}

static void take_stations(struct seater *work)
{
    const struct problem *problem = work->problem;
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        const struct handling *handling = &problem->units.at[unit].handling;
        struct placed *placed = &work->layout->units[unit];
        if (!handling->has_station || work->layout->pinned[unit] ||
            problem->units.at[unit].instance != CIRCG_NONE)
            continue;
        circg_i_put(problem, placed,
                    circg_i_spot_around(problem, unit, placed->spot.orientation,
                                        (float)handling->station.x, (float)handling->station.y));
        work->is_seated[unit] = true;
        PUSH(&work->arena, work->taken, placed->body);
    }
}

/* What needs its edge more chooses first, and then what takes more of one. */
static void seat_parties(struct seater *work, double *keys)
{
    const struct layout *layout = work->layout;
    const struct problem *problem = work->problem;
    index_vector order = {0};
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        const struct unit *source = &problem->units.at[unit];
        const struct placed *placed = &layout->units[unit];
        if (!faces_an_edge(layout, unit))
            continue;
        const double copies = source->place == CIRCG_NONE
                                  ? 1
                                  : circg_i_bucket_size(&problem->place_units, source->place);
        keys[unit] = -copies * extent_toward(placed->body, placed->orientation->mouth + 1U) *
                     (problem->constraints->parts[source->part].mouth.known ? 2 : 1);
        PUSH(&work->arena, order, unit);
    }
    circg_i_sort_by_key(&work->arena, order.at, order.count, keys);
    for (size_t i = 0; i < order.count && !circg_i_arena_canceled(&work->layout->arena); i++) {
        uint32_t unit = order.at[i];
        if (problem->units.at[unit].handling.likes[0] != CIRCG_NONE)
            continue;
        for (; unit != CIRCG_NONE; unit = problem->units.at[unit].handling.likes[1])
            if (!work->is_seated[unit] && faces_an_edge(layout, unit) && !work->arena.failure)
                seat_party(work, unit);
    }
}

void circg_i_compose_interface(struct layout *layout)
{
    const size_t count = layout->problem->units.count;
    struct seater work = {.arena = circg_i_arena_open_on(layout->arena.heap),
                          .layout = layout,
                          .problem = layout->problem};
    double *keys = ARRAY(&work.arena, double, count);
    work.is_seated = ARRAY(&work.arena, bool, count);
    if (keys && work.is_seated) {
        take_stations(&work);
        seat_parties(&work, keys);
    }
    if (work.taken.count > 0 && !work.arena.failure) {
        for (size_t unit = 0; unit < count; unit++)
            layout->pinned[unit] |= work.is_seated[unit];
        circg_i_plan_floor(layout);
        for (size_t unit = 0; unit < count; unit++)
            layout->pinned[unit] &= !work.is_seated[unit];
    }
    circg_i_close_scratch(&work.arena, &layout->arena);
}
