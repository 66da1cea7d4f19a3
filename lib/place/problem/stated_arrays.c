/* The `row` and `grid` rules: choosing what they leave open, and putting the parts in their slots.
 * With an origin or a pinned member an array is pinned; any other is one rigid set. */
#include "place/problem/passengers.h"

#include <stdlib.h>

/* What a pitch that the placer chooses leaves between the slots. */
enum comfort { ROOM_FOR_REFERENCES, ROOM_FOR_TRACKS, NO_ROOM, COMFORT_COUNT };

enum { TRACK_ROOM = 600000, ROUNDING = 10000 };

/* What speaks against a plan, from the worst. */
enum { OVERLAPS = 4000, TOO_LONG = 2000, FACES_WRONG = 500, IS_BLOCKED = 100, CROWDS = 30 };

/* A slot whose position is given. */
struct given_slot {
    size_t index;
    circg_point at;
};

struct plan {
    uint32_t turn; /* Of the parts; for those with a mouth, the way that it faces. */
    uint32_t way;  /* In which a row runs, in quarter turns from +x. */
    uint32_t columns;
    enum comfort comfort;
    int64_t pitches[2]; /* Along the board's x and y. */
    circg_point origin;
    double cost;
};

struct planner {
    struct rigid_sets *sets;
    const struct constraints *constraints;
    const struct stated_array *array;
    VECTOR(struct given_slot) given;
    struct box range;
    double spare_area; /* What the board could give before it is crowded. */
    int64_t gap;
    circg_point label;     /* The largest reference. */
    struct box bare;       /* The room of a slot at the present turn, without passengers... */
    struct slot_room room; /* ...and with them. */
    struct plan best;
};

static int64_t coordinate(circg_point point, int axis)
{
    return axis ? point.y : point.x;
}

static int64_t size_of(struct box box, int axis)
{
    return axis ? box.bottom - box.top : box.right - box.left;
}

/* In pitches along x and y. */
static circg_point slot_of(const struct stated_array *array, const struct plan *plan, size_t index)
{
    circg_point slot = circg_i_array_slot(array, plan->columns, index);
    int64_t step = plan->way == 1 || plan->way == 2 ? -slot.x : slot.x;
    return plan->way % 2 ? (circg_point){0, step} : (circg_point){step, slot.y};
}

static circg_point position_of(const struct stated_array *array, const struct plan *plan,
                               size_t index)
{
    circg_point slot = slot_of(array, plan, index);
    return (circg_point){plan->origin.x + slot.x * plan->pitches[0],
                         plan->origin.y + slot.y * plan->pitches[1]};
}

/* At the origin. */
static circg_pose turned_pose(const struct planner *planner, uint32_t part, uint32_t turn)
{
    const struct part_constraints *limits = &planner->constraints->parts[part];
    const struct rigid_set *set = circg_i_rigid_set(planner->sets, part);
    if (set->is_pinned || set->turning == TURNS_NOT)
        return (circg_pose){.angle = planner->sets->poses[part].angle,
                            .side = planner->sets->poses[part].side};
    circg_pose pose = {.side = circg_i_side_to_take(planner->sets, part)};
    double wanted = 90.0 * (turn - circg_i_mouth_at(planner->sets->problem, part, &pose) % 4 + 4);
    pose.angle = limits->angles[turn % limits->angle_count];
    for (size_t i = 0; i < limits->angle_count; i++)
        if (circg_i_same_angle(limits->angles[i], wanted))
            pose.angle = limits->angles[i];
    if (planner->array->has_angle)
        pose.angle = planner->array->angle;
    return pose;
}

static int64_t stated_pitch(const struct stated_array *array, int axis)
{
    return axis && !array->is_row ? array->pitch_y : array->pitch_x;
}

static void clear_room(struct planner *planner, const struct plan *plan)
{
    const struct stated_array *array = planner->array;
    int64_t largest[2];
    for (int axis = 0; axis < 2; axis++) {
        bool is_bound = !array->is_row || (uint32_t)axis == plan->way % 2;
        largest[axis] =
            is_bound && stated_pitch(array, axis) ? stated_pitch(array, axis) : FARTHEST;
    }
    planner->bare = circg_i_empty_box();
    for (size_t i = 0; i < array->count; i++) {
        circg_pose pose = turned_pose(planner, array->parts[i], plan->turn);
        planner->bare = circg_i_box_union(
            planner->bare, circg_i_room_of_set(planner->sets, array->parts[i], pose));
    }
    planner->room = (struct slot_room){planner->bare, {largest[0], largest[1]}, planner->gap};
}

static int64_t chosen_pitch(const struct planner *planner, const struct plan *plan, int axis)
{
    int64_t grid = (int64_t)planner->sets->problem->grid * TICK;
    int64_t pitch = size_of(planner->room.taken, axis);
    if (plan->comfort == ROOM_FOR_REFERENCES)
        pitch = axis && !planner->array->is_row
                    ? pitch + planner->label.y
                    : circg_i_most(pitch, coordinate(planner->label, axis));
    pitch += circg_i_most(planner->gap, plan->comfort == NO_ROOM ? 0 : TRACK_ROOM);
    return (pitch + grid - 1) / grid * grid;
}

/* The pitch that the given slots show along an axis, or 0. The farthest two show it best. */
static int64_t shown_pitch(const struct planner *planner, const struct plan *plan, int axis)
{
    const struct given_slot *given = planner->given.at;
    int64_t most = 0;
    int64_t pitch = 0;
    for (size_t i = 1; i < planner->given.count; i++) {
        int64_t steps = coordinate(slot_of(planner->array, plan, given[i].index), axis) -
                        coordinate(slot_of(planner->array, plan, given[0].index), axis);
        if (llabs(steps) > most) {
            most = llabs(steps);
            pitch = (coordinate(given[i].at, axis) - coordinate(given[0].at, axis)) / steps;
        }
    }
    return circg_i_most(pitch, 0);
}

/* Sets the pitches and the origin. Gives how many given slots are not where they would be. */
static uint32_t fit_lattice(const struct planner *planner, struct plan *plan)
{
    const struct stated_array *array = planner->array;
    for (int axis = 0; axis < 2; axis++) {
        int64_t pitch = stated_pitch(array, axis);
        pitch = pitch ? pitch : shown_pitch(planner, plan, axis);
        plan->pitches[axis] = pitch ? pitch : chosen_pitch(planner, plan, axis);
    }
    const struct given_slot first =
        planner->given.count ? planner->given.at[0]
                             : (struct given_slot){0, circg_i_box_middle(planner->range)};
    plan->origin = (circg_point){0, 0};
    circg_point offset = position_of(array, plan, first.index);
    plan->origin = (circg_point){first.at.x - offset.x, first.at.y - offset.y};
    uint32_t strays = 0;
    for (size_t i = 1; i < planner->given.count; i++)
        strays += circg_i_distance(position_of(array, plan, planner->given.at[i].index),
                                   planner->given.at[i].at) > POSITION_TOLERANCE;
    return strays;
}

static double cost_of_shape(const struct planner *planner, const struct plan *plan)
{
    const struct stated_array *array = planner->array;
    size_t rows = (array->count + plan->columns - 1) / plan->columns;
    double cost = 10.0 * plan->comfort + 0.5 * (double)(rows * plan->columns - array->count);
    double area = 1;
    for (int axis = 0; axis < 2; axis++) {
        int64_t steps = (int64_t)((uint32_t)axis == plan->way % 2 ? plan->columns : rows) - 1;
        int64_t length = steps * plan->pitches[axis] + size_of(planner->room.taken, axis);
        double share = (double)length / (double)circg_i_most(size_of(planner->range, axis), 1);
        if (steps > 0)
            cost += OVERLAPS * (plan->pitches[axis] < size_of(planner->bare, axis)) + 5 * share;
        cost += share > 1 ? TOO_LONG + share : share > 0.9 ? CROWDS : 0;
        area *= (double)length;
    }
    return cost + (plan->comfort != NO_ROOM && area > planner->spare_area ? CROWDS : 0);
}

/* A row of connectors lies along an edge, with no mouth in the back of the next. */
static double cost_of_mouth(const struct planner *planner, const struct plan *plan, size_t index)
{
    const struct stated_array *array = planner->array;
    const struct part_constraints *limits = &planner->constraints->parts[array->parts[index]];
    circg_pose pose = turned_pose(planner, array->parts[index], plan->turn);
    uint32_t mouth = circg_i_mouth_at(planner->sets->problem, array->parts[index], &pose);
    if (mouth == NO_MOUTH)
        return 0;
    double cost = FACES_WRONG * ((mouth % 2 == plan->way % 2) +
                                 !(limits->mouth.edges & circg_i_edge_faced(mouth)));
    int axis = mouth % 2 == 0;
    for (size_t end = 0; end < 2 && limits->has_along; end++) {
        int64_t at = limits->along - coordinate(position_of(array, plan, index), axis) +
                     coordinate(position_of(array, plan, end * (array->count - 1)), axis);
        struct box range = planner->range;
        cost +=
            TOO_LONG *
            (axis ? at + planner->bare.top < range.top || at + planner->bare.bottom > range.bottom
                  : at + planner->bare.left < range.left || at + planner->bare.right > range.right);
    }
    return cost;
}

static bool is_among(uint32_t part, const uint32_t *parts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (parts[i] == part)
            return true;
    return false;
}

static bool keeps_away_from_pinned(const struct rigid_sets *sets, uint32_t part,
                                   const circg_pose *pose)
{
    const struct constraints *constraints = sets->problem->constraints;
    struct box own = circg_i_room_at(constraints->board, part, pose);
    for (size_t set = 0;
         sets->problem->is_distanced[part] && set < 2 * constraints->separations.count; set++) {
        const struct separation *rule = &constraints->separations.at[set / 2];
        bool is_named = is_among(part, rule->parts[set % 2], rule->counts[set % 2]);
        for (size_t i = 0; is_named && i < rule->counts[1 - set % 2]; i++) {
            uint32_t other = rule->parts[1 - set % 2][i];
            if (circg_i_rigid_set(sets, other)->is_pinned &&
                circg_i_boxes_meet(circg_i_box_grown(own, rule->distance),
                                   circg_i_room_at(constraints->board, other, &sets->poses[other])))
                return false;
        }
    }
    return true;
}

/* The parts had best lie as the pinned ones do, and must clear all else that is pinned. */
static double cost_of_member(const struct planner *planner, const struct plan *plan, size_t index)
{
    uint32_t part = planner->array->parts[index];
    if (planner->given.count == 0 || circg_i_rigid_set(planner->sets, part)->is_pinned)
        return 0;
    circg_pose pose = turned_pose(planner, part, plan->turn);
    uint32_t model = planner->array->parts[planner->given.at[0].index];
    bool is_unlike = !circg_i_same_angle(pose.angle, turned_pose(planner, model, plan->turn).angle);
    pose.at = position_of(planner->array, plan, index);
    bool fits =
        circg_i_point_in_range(pose.at) && circg_i_scene_fits(planner->sets->scene, part, &pose);
    fits = fits && keeps_away_from_pinned(planner->sets, part, &pose);
    return IS_BLOCKED * !fits + 25.0 * is_unlike / (double)planner->array->count;
}

static void consider(struct planner *planner, struct plan plan)
{
    plan.cost = 2.0 * OVERLAPS * fit_lattice(planner, &plan);
    plan.cost +=
        cost_of_shape(planner, &plan) + 0.01 * plan.turn + (plan.way == 1 || plan.way == 2);
    for (size_t i = 0; i < planner->array->count && plan.cost < planner->best.cost; i++)
        plan.cost += cost_of_mouth(planner, &plan, i) + cost_of_member(planner, &plan, i);
    if (plan.cost < planner->best.cost)
        planner->best = plan;
}

static bool may_run(const struct stated_array *array, uint32_t way)
{
    if (array->is_row && array->direction == ROW_ANY_WAY)
        return true;
    return way == (array->is_row && array->direction == ROW_ALONG_Y ? 3 : 0);
}

static void choose_plan(struct planner *planner)
{
    const struct stated_array *array = planner->array;
    uint32_t most = array->columns ? array->columns : (uint32_t)array->count;
    planner->best.cost = INFINITY;
    for (uint32_t choice = 0; choice < 16; choice++) {
        struct plan plan = {.turn = choice % 4, .way = choice / 4};
        if (!may_run(array, plan.way))
            continue;
        clear_room(planner, &plan);
        for (size_t i = 0; i < array->count && array->moves_cells; i++)
            circg_i_pack_passengers(planner->sets, array->parts[i],
                                    turned_pose(planner, array->parts[i], plan.turn),
                                    &planner->room, false);
        for (plan.columns = array->columns ? most : 1; plan.columns <= most; plan.columns++)
            for (plan.comfort = 0; plan.comfort < COMFORT_COUNT; plan.comfort++)
                consider(planner, plan);
    }
}

static void weld_members(struct planner *planner)
{
    const struct stated_array *array = planner->array;
    for (size_t i = 1; i < array->count; i++)
        circg_i_weld_sets(planner->sets, array->parts[0], array->parts[i]);
    struct rigid_set *set = circg_i_rigid_set(planner->sets, array->parts[0]);
    bool may_turn = may_run(array, 1) && !array->has_angle && set->turning != TURNS_NOT;
    set->turning = may_turn ? TURNS_BY_QUARTERS : TURNS_NOT;
}

/* Around a pinned member its cell is left to the placer, which knows what else is there. */
static void carry_out(struct planner *planner)
{
    const struct stated_array *array = planner->array;
    bool is_pinned = planner->given.count > 0;
    if (!is_pinned)
        planner->best.origin = planner->sets->poses[array->parts[0]].at;
    clear_room(planner, &planner->best);
    for (size_t i = 0; i < array->count; i++) {
        uint32_t part = array->parts[i];
        if (circg_i_rigid_set(planner->sets, part)->is_pinned)
            continue;
        circg_pose pose = turned_pose(planner, part, planner->best.turn);
        pose.at = position_of(array, &planner->best, i);
        pose.at.x = circg_i_least(circg_i_most(pose.at.x, -FARTHEST), FARTHEST);
        pose.at.y = circg_i_least(circg_i_most(pose.at.y, -FARTHEST), FARTHEST);
        circg_i_carry_set(planner->sets, part, pose);
        if (is_pinned)
            circg_i_pin_set(planner->sets, part);
        else if (array->moves_cells)
            circg_i_pack_passengers(planner->sets, part, pose, &planner->room, true);
    }
    if (!is_pinned)
        weld_members(planner);
}

static void note_breach(void *listener, const struct breach *breach, const char *message)
{
    (void)message;
    ((bool *)listener)[breach->part] = true;
}

/* Refining keeps an array that obeys its rule, and so does any run if its parts cannot be parted.
 */
static bool stays_as_it_is(const struct planner *planner, const bool *is_in_breach)
{
    const struct stated_array *array = planner->array;
    const uint32_t *set_of = planner->sets->set_of;
    bool obeys = planner->sets->problem->features.refines;
    bool is_one_set = array->count > 1;
    for (size_t i = 0; i < array->count; i++) {
        uint32_t part = array->parts[i];
        obeys &= !is_in_breach[part] && planner->constraints->parts[part].is_laid_out;
        is_one_set &= set_of[part] == set_of[array->parts[0]];
    }
    return obeys || (is_one_set && planner->given.count == 0);
}

static void measure_part(struct planner *planner, uint32_t part, bool *has_class)
{
    const struct constraints *constraints = planner->constraints;
    const struct part *source = &constraints->board->parts[part];
    planner->gap = circg_i_most(planner->gap, constraints->parts[part].spacing);
    for (size_t i = 0; i < source->pads.count; i++) {
        const struct pad *pad = &source->pads.at[i];
        has_class[pad->net == CIRCG_NONE ? 0 : constraints->gap_class_of_net[pad->net]] = true;
        planner->gap = circg_i_most(planner->gap, pad->clearance);
    }
    for (size_t i = 0; i < source->texts.count; i++)
        if (source->texts.at[i].is_reference)
            planner->label =
                (circg_point){circg_i_most(planner->label.x, source->texts.at[i].width),
                              circg_i_most(planner->label.y, source->texts.at[i].height)};
}

static bool names_a_member(const struct planner *planner, const uint32_t *parts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (planner->sets->is_in_array[parts[i]] &&
            is_among(parts[i], planner->array->parts, planner->array->count))
            return true;
    return false;
}

/* The widest gap that any two of the members and their cells' parts may need. */
static void measure_gap(struct planner *planner)
{
    const struct constraints *constraints = planner->constraints;
    const circg_hierarchy *hierarchy = planner->sets->problem->hierarchy;
    uint32_t classes = constraints->gap_class_count;
    bool *has_class = ARRAY(planner->sets->scratch, bool, classes);
    for (size_t i = 0; has_class && i < planner->array->count; i++) {
        uint32_t member = planner->array->parts[i];
        FOR_BUCKET (part, hierarchy->cell_parts, hierarchy->cell_of_part[member])
            if (part == member || planner->array->moves_cells)
                measure_part(planner, part, has_class);
    }
    for (uint32_t i = 0; has_class && i < classes * classes; i++)
        if (has_class[i / classes] && has_class[i % classes])
            planner->gap = circg_i_most(planner->gap, constraints->pad_gaps[i]);
    for (size_t i = 0; i < constraints->separations.count; i++) {
        const struct separation *separation = &constraints->separations.at[i];
        if (names_a_member(planner, separation->parts[0], separation->counts[0]) &&
            names_a_member(planner, separation->parts[1], separation->counts[1]))
            planner->gap = circg_i_most(planner->gap, separation->distance);
    }
    planner->gap += ROUNDING;
}

static void measure_board(struct planner *planner)
{
    const struct constraints *constraints = planner->constraints;
    const circg_board *board = constraints->board;
    uint32_t first = planner->array->parts[0];
    uint32_t region = constraints->parts[first].region;
    planner->range = circg_i_shape_box(
        region == CIRCG_NONE ? &board->outline : &constraints->regions.at[region].shape);
    planner->spare_area = 0.7 * circg_i_shape_area(&board->outline);
    for (uint32_t part = 0; part < board->circuit->element_count; part++)
        if (!planner->sets->is_in_array[part] &&
            board->parts[part].pose.side == board->parts[first].pose.side)
            planner->spare_area -= round(circg_i_shape_area(&board->parts[part].bodies[0]));
}

static void arrange(struct planner *planner, const bool *is_in_breach)
{
    const struct stated_array *array = planner->array;
    struct rigid_sets *sets = planner->sets;
    if (array->has_origin)
        PUSH(sets->scratch, planner->given, (struct given_slot){0, array->origin});
    for (size_t i = 0; i < array->count; i++)
        if (circg_i_rigid_set(sets, array->parts[i])->is_pinned)
            PUSH(sets->scratch, planner->given,
                 (struct given_slot){i, sets->poses[array->parts[i]].at});
    if (stays_as_it_is(planner, is_in_breach)) {
        for (size_t i = 0; i < array->count && planner->given.count > 0; i++)
            circg_i_pin_set(sets, array->parts[i]);
        if (planner->given.count == 0)
            weld_members(planner);
        return;
    }
    measure_gap(planner);
    measure_board(planner);
    if (sets->scratch->failure)
        return;
    choose_plan(planner);
    carry_out(planner);
}

void circg_i_arrange_stated_arrays(circg_context *ctx, struct rigid_sets *sets)
{
    const struct constraints *constraints = sets->problem->constraints;
    uint32_t count = constraints->board->circuit->element_count;
    if (constraints->arrays.count == 0)
        return;
    bool *is_in_breach = ARRAY(sets->scratch, bool, count);
    if (!is_in_breach)
        return;
    circg_i_check_stated_poses(
        &(struct pose_check){constraints, sets->poses, sets->scratch, note_breach, is_in_breach});
    if (!circg_i_open_pinned_scene(ctx, sets))
        return;
    for (size_t i = 0; i < constraints->arrays.count; i++)
        for (size_t k = 0; k < constraints->arrays.at[i].count; k++)
            sets->is_in_array[constraints->arrays.at[i].parts[k]] = true;
    for (size_t i = 0; i < constraints->arrays.count && !circg_i_arena_canceled(sets->scratch) &&
                       !sets->scratch->failure;
         i++) {
        struct planner planner = {
            .sets = sets, .constraints = constraints, .array = &constraints->arrays.at[i]};
        arrange(&planner, is_in_breach);
    }
}
