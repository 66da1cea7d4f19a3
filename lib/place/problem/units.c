/* Which parts move as one, the tilts that they can have, and going between spots and poses. */
#include "place/problem/build.h"

static double tilt_of(double angle)
{
    return circg_i_quarter_turns(angle) >= 0 ? 0 : fmod(circg_i_normal_angle(angle), 90);
}

/* The orientation of an angle and a side, or CIRCG_NONE. */
static uint32_t orientation_of(const struct problem *problem, const struct unit *unit, double angle,
                               circg_side side)
{
    for (uint32_t tilt = 0; tilt < unit->orientations.count / ORIENTATIONS_PER_TILT; tilt++) {
        int quarters = circg_i_quarter_turns(angle - problem->tilts.at[unit->first_tilt + tilt]);
        if (quarters >= 0)
            return tilt * ORIENTATIONS_PER_TILT + (side == CIRCG_BACK ? ON_BACK : 0) +
                   (uint32_t)quarters;
    }
    return CIRCG_NONE;
}

static void add_tilt(struct problem *problem, struct unit *unit, double angle)
{
    if (orientation_of(problem, unit, angle, CIRCG_FRONT) == CIRCG_NONE &&
        PUSH(&problem->arena, problem->tilts, tilt_of(angle)))
        unit->orientations.count += ORIENTATIONS_PER_TILT;
}

static void add_unit(struct problem *problem, uint32_t part)
{
    const struct part *source = &problem->constraints->board->parts[part];
    const struct part_constraints *limits = &problem->constraints->parts[part];
    struct unit unit = {
        .part = part,
        .first_tilt = (uint32_t)problem->tilts.count,
        .package = problem->neighborhoods->roles->packages[part],
        .neighborhood = problem->neighborhoods->of_element[part],
        .cell = problem->hierarchy->cell_of_part[part],
        .block = problem->hierarchy->block_of_part[part],
        .is_polarized = !(problem->neighborhoods->roles->traits[part] & CIRCG_TRAIT_SYMMETRIC),
        .range = problem->area,
        .island = CIRCG_NONE,
        .host = CIRCG_NONE,
        .is_center =
            problem->neighborhoods->centers[problem->neighborhoods->of_element[part]] == part,
        .held = limits->hold != CIRCG_HOLD_NONE,
        .place = CIRCG_NONE,
        .instance = CIRCG_NONE,
        .array = CIRCG_NONE};
    for (size_t i = 0; !unit.held && i < limits->angle_count; i++)
        add_tilt(problem, &unit, limits->angles[i]);
    add_tilt(problem, &unit, source->pose.angle);
    circg_pose home = circg_i_from_origin(problem, source->pose);
    unit.home = (struct spot){circg_i_ticks(home.at.x), circg_i_ticks(home.at.y),
                              orientation_of(problem, &unit, home.angle, home.side)};
    if (!unit.held)
        PUSH(&problem->arena, problem->movable, (uint32_t)problem->units.count);
    PUSH(&problem->arena, problem->units, unit);
}

static void join_unit(struct problem *problem, uint32_t part, uint32_t index)
{
    const struct constraints *constraints = problem->constraints;
    const struct part *source = &constraints->board->parts[part];
    const struct part_constraints *limits = &constraints->parts[part];
    struct unit *unit = &problem->units.at[index];
    problem->unit_of_part[part] = index;
    if (part != unit->part) {
        circg_pose back = circg_i_invert(&constraints->board->parts[unit->part].pose);
        problem->relative_poses[part] = circg_i_compose(&back, &source->pose);
    }
    for (size_t i = 0; i < source->pads.count; i++)
        unit->pad_count += source->pads.at[i].sides != 0;
    int64_t threat = circg_i_most(limits->hot ? constraints->settings.hot_distance : 0,
                                  limits->noisy ? constraints->settings.noisy_distance : 0);
    unit->threat = circg_i_greater(unit->threat, circg_i_ticks(threat));
    unit->hot |= limits->hot;
    problem->has_threats |= unit->threat > 0;
}

static void assign_kinds(struct problem *problem)
{
    uint32_t *counts =
        ARRAY(&problem->arena, uint32_t, problem->neighborhoods->roles->package_count);
    if (!counts)
        return;
    for (size_t i = 0; i < problem->units.count; i++)
        counts[problem->units.at[i].package]++;
    for (uint32_t i = 0; i < problem->units.count; i++) {
        struct unit *unit = &problem->units.at[i];
        if (circg_i_bucket_size(&problem->unit_parts, i) > 1 || unit->pad_count == 0)
            continue;
        if (unit->pad_count == 2)
            unit->kind = KIND_TWO_PADS;
        else if (unit->pad_count >= LEAST_CHIP_PADS &&
                 problem->neighborhoods->roles->part_roles[unit->part] == CIRCG_PART_ROLE_IC)
            unit->kind = KIND_CHIP;
        else if (counts[unit->package] > 1)
            unit->kind = FIRST_PACKAGE_KIND + unit->package;
    }
    circg_i_deallocate(&problem->arena, counts);
}

/* Holes and fiducials take the corners in turn, and connectors like to be near an edge. */
static void assign_borders(struct problem *problem)
{
    uint32_t holes = 0;
    uint32_t fiducials = 0;
    for (size_t i = 0; i < problem->movable.count; i++) {
        struct unit *unit = &problem->units.at[problem->movable.at[i]];
        uint32_t role = problem->neighborhoods->roles->part_roles[unit->part];
        uint32_t *taken = role == CIRCG_PART_ROLE_MOUNTING_HOLE ? &holes : &fiducials;
        if (role == CIRCG_PART_ROLE_MOUNTING_HOLE || role == CIRCG_PART_ROLE_FIDUCIAL)
            unit->border = *taken < 4 ? (uint8_t)(BORDER_FIRST_CORNER + (*taken)++) : BORDER_ANY;
        else if (role == CIRCG_PART_ROLE_CONNECTOR)
            unit->border = BORDER_ANY;
    }
}

void circg_i_problem_units(struct problem *problem)
{
    const circg_board *board = problem->constraints->board;
    uint32_t part_count = board->circuit->element_count;
    problem->unit_of_part = ARRAY(&problem->arena, uint32_t, part_count);
    problem->relative_poses = ARRAY(&problem->arena, circg_pose, part_count);
    problem->unit_of_group = circg_i_array_of_none(&problem->arena, board->groups.count);
    uint32_t *unit_of_stack = circg_i_array_of_none(&problem->arena, part_count);
    for (uint32_t part = 0; part < part_count && !problem->arena.failure; part++) {
        const struct part_constraints *limits = &problem->constraints->parts[part];
        uint32_t group = limits->hold ? CIRCG_NONE : board->parts[part].group;
        uint32_t leader = limits->stack == CIRCG_NONE ? part : limits->stack;
        uint32_t *unit =
            group == CIRCG_NONE ? &unit_of_stack[leader] : &problem->unit_of_group[group];
        if (*unit == CIRCG_NONE) {
            *unit = (uint32_t)problem->units.count;
            add_unit(problem, leader);
        }
        if (!problem->arena.failure)
            join_unit(problem, part, *unit);
    }
    circg_i_deallocate(&problem->arena, unit_of_stack);
    if (problem->arena.failure)
        return;
    assign_borders(problem);
    if (circg_i_fill_buckets(&problem->arena, problem->unit_of_part, part_count,
                             problem->units.count, &problem->unit_parts))
        assign_kinds(problem);
}

circg_pose circg_i_orientation_pose(const struct problem *problem, uint32_t unit,
                                    uint32_t orientation)
{
    double tilt =
        problem->tilts.at[problem->units.at[unit].first_tilt + orientation / ORIENTATIONS_PER_TILT];
    return (circg_pose){.angle = tilt + 90 * (orientation & QUARTERS),
                        .side = orientation & ON_BACK ? CIRCG_BACK : CIRCG_FRONT};
}

circg_pose circg_i_pose_at(const struct problem *problem, uint32_t part, struct spot spot)
{
    uint32_t index = problem->unit_of_part[part];
    const struct unit *unit = &problem->units.at[index];
    const struct part *parts = problem->constraints->board->parts;
    if (circg_i_same_spot(spot, unit->home))
        return parts[part].pose;
    circg_pose pose = circg_i_orientation_pose(problem, index, spot.orientation);
    pose.at = (circg_point){problem->origin.x + (int64_t)spot.x * TICK,
                            problem->origin.y + (int64_t)spot.y * TICK};
    if (part == unit->part)
        return pose;
    circg_pose motion = circg_i_motion(&parts[unit->part].pose, &pose);
    return circg_i_compose(&motion, &parts[part].pose);
}

bool circg_i_spot_at(const struct problem *problem, uint32_t part, const circg_pose *pose,
                     struct spot *out)
{
    uint32_t index = problem->unit_of_part[part];
    circg_pose back = circg_i_invert(&problem->relative_poses[part]);
    circg_pose frame = circg_i_from_origin(problem, circg_i_compose(pose, &back));
    uint32_t orientation =
        orientation_of(problem, &problem->units.at[index], frame.angle, frame.side);
    if (orientation == CIRCG_NONE || !circg_i_orientation(problem, index, orientation)->built)
        return false;
    *out = (struct spot){circg_i_ticks(frame.at.x), circg_i_ticks(frame.at.y), orientation};
    return true;
}
