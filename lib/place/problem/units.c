/* Which parts move as one, the tilts that they can have, and going between spots and poses. */
#include "place/problem/rigid.h"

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

static void add_unit(struct problem *problem, uint32_t part, const struct rigid_set *set)
{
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
        .turning = set->turning,
        .held = set->is_pinned,
        .place = CIRCG_NONE,
        .instance = CIRCG_NONE,
        .array = CIRCG_NONE};
    for (size_t i = 0; !unit.held && i < limits->angle_count; i++)
        add_tilt(problem, &unit, limits->angles[i]);
    circg_pose home = circg_i_from_origin(problem, problem->home_poses[part]);
    add_tilt(problem, &unit, home.angle);
    unit.home = (struct spot){circg_i_ticks(home.at.x), circg_i_ticks(home.at.y),
                              orientation_of(problem, &unit, home.angle, home.side)};
    if (limits->has_along && !unit.held) {
        unit.line = limits->mouth.edges & (EDGE_LEFT | EDGE_RIGHT) ? LINE_AT_Y : LINE_AT_X;
        unit.along = unit.line == LINE_AT_X ? unit.home.x : unit.home.y;
    }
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
        circg_pose back = circg_i_invert(&problem->home_poses[unit->part]);
        problem->relative_poses[part] = circg_i_compose(&back, &problem->home_poses[part]);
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

/* The parts of a pinned set are obstacles, each a unit of its own. */
static void add_units(struct problem *problem, const struct rigid_sets *sets)
{
    for (uint32_t rank = 0; rank < problem->constraints->board->circuit->element_count; rank++) {
        uint32_t part = circg_i_part_of_rank(problem, rank);
        const struct rigid_set *set = circg_i_rigid_set(sets, part);
        uint32_t unit = (uint32_t)problem->units.count;
        if (problem->unit_of_part[part] != CIRCG_NONE)
            continue;
        add_unit(problem, set->is_pinned ? part : circg_i_leader_of_set(sets, part), set);
        if (problem->arena.failure)
            return;
        join_unit(problem, part, unit);
        for (uint32_t next = sets->next[part]; next != part && !set->is_pinned;
             next = sets->next[next])
            join_unit(problem, next, unit);
    }
}

void circg_i_problem_units(circg_context *ctx, struct problem *problem)
{
    uint32_t part_count = problem->constraints->board->circuit->element_count;
    problem->unit_of_part = circg_i_array_of_none(&problem->arena, part_count);
    problem->relative_poses = ARRAY(&problem->arena, circg_pose, part_count);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct rigid_sets sets;
    if (circg_i_open_rigid_sets(problem, &scratch, &sets)) {
        circg_i_arrange_stated_arrays(ctx, &sets);
        circg_i_follow_tilted_templates(ctx, &sets);
        circg_i_close_rigid_sets(&sets);
        add_units(problem, &sets);
    }
    circg_i_close_scratch(&scratch, &problem->arena);
    if (problem->arena.failure)
        return;
    if (circg_i_fill_ordered_buckets(&problem->arena, problem->neighborhoods->survey.elements,
                                     part_count, problem->unit_of_part, problem->units.count,
                                     &problem->unit_parts))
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
    spot = circg_i_on_its_line(unit, spot);
    if (circg_i_same_spot(spot, unit->home))
        return problem->home_poses[part];
    circg_pose pose = circg_i_orientation_pose(problem, index, spot.orientation);
    pose.at = (circg_point){problem->origin.x + (int64_t)spot.x * TICK,
                            problem->origin.y + (int64_t)spot.y * TICK};
    if (part == unit->part)
        return pose;
    circg_pose motion = circg_i_motion(&problem->home_poses[unit->part], &pose);
    return circg_i_compose(&motion, &problem->home_poses[part]);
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
