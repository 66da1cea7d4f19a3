/* Which parts move as one, the tilts that they can have, and going between spots and poses. */
#include "place/model/build.h"

static double tilt_of(double angle)
{
    return circg_i_quarter_turns(angle) >= 0 ? 0 : fmod(circg_i_normal_angle(angle), 90);
}

/* The stance of an angle and a side, or CIRCG_NONE. */
static uint32_t stance_of(const struct model *model, const struct unit *unit, double angle,
                          circg_side side)
{
    for (uint32_t tilt = 0; tilt < unit->stances.count / STANCES_PER_TILT; tilt++) {
        int quarters = circg_i_quarter_turns(angle - model->tilts.at[unit->first_tilt + tilt]);
        if (quarters >= 0)
            return tilt * STANCES_PER_TILT + (side == CIRCG_BACK ? ON_BACK : 0) +
                   (uint32_t)quarters;
    }
    return CIRCG_NONE;
}

static void add_tilt(struct model *model, struct unit *unit, double angle)
{
    if (stance_of(model, unit, angle, CIRCG_FRONT) == CIRCG_NONE &&
        PUSH(&model->arena, model->tilts, tilt_of(angle)))
        unit->stances.count += STANCES_PER_TILT;
}

static void add_unit(struct model *model, uint32_t part)
{
    const struct part *source = &model->constraints->board->parts[part];
    const struct part_constraints *limits = &model->constraints->parts[part];
    struct unit unit = {
        .part = part,
        .first_tilt = (uint32_t)model->tilts.count,
        .package = model->neighborhoods->roles->packages[part],
        .neighborhood = model->neighborhoods->of_element[part],
        .range = model->area,
        .island = CIRCG_NONE,
        .host = CIRCG_NONE,
        .is_center = model->neighborhoods->centers[model->neighborhoods->of_element[part]] == part,
        .held = limits->hold != CIRCG_HOLD_NONE,
        .place = CIRCG_NONE,
        .instance = CIRCG_NONE,
        .array = CIRCG_NONE};
    for (size_t i = 0; !unit.held && i < limits->angle_count; i++)
        add_tilt(model, &unit, limits->angles[i]);
    add_tilt(model, &unit, source->pose.angle);
    circg_pose home = circg_i_from_origin(model, source->pose);
    unit.home = (struct spot){circg_i_ticks(home.at.x), circg_i_ticks(home.at.y),
                              stance_of(model, &unit, home.angle, home.side)};
    if (!unit.held)
        PUSH(&model->arena, model->movable, (uint32_t)model->units.count);
    PUSH(&model->arena, model->units, unit);
}

static void join_unit(struct model *model, uint32_t part, uint32_t index)
{
    const struct constraints *constraints = model->constraints;
    const struct part *source = &constraints->board->parts[part];
    const struct part_constraints *limits = &constraints->parts[part];
    struct unit *unit = &model->units.at[index];
    model->unit_of_part[part] = index;
    if (part != unit->part) {
        circg_pose back = circg_i_invert(&constraints->board->parts[unit->part].pose);
        model->relative_poses[part] = circg_i_compose(&back, &source->pose);
    }
    for (size_t i = 0; i < source->pads.count; i++)
        unit->pad_count += source->pads.at[i].sides != 0;
    int64_t threat = circg_i_most(limits->hot ? constraints->settings.hot_distance : 0,
                                  limits->noisy ? constraints->settings.noisy_distance : 0);
    unit->threat = circg_i_greater(unit->threat, circg_i_ticks(threat));
    unit->hot |= limits->hot;
}

static void assign_kinds(struct model *model)
{
    uint32_t *counts = ARRAY(&model->arena, uint32_t, model->neighborhoods->roles->package_count);
    if (!counts)
        return;
    for (size_t i = 0; i < model->units.count; i++)
        counts[model->units.at[i].package]++;
    for (uint32_t i = 0; i < model->units.count; i++) {
        struct unit *unit = &model->units.at[i];
        if (circg_i_bucket_size(&model->unit_parts, i) > 1 || unit->pad_count == 0)
            continue;
        if (unit->pad_count == 2)
            unit->kind = KIND_TWO_PADS;
        else if (counts[unit->package] > 1)
            unit->kind = FIRST_PACKAGE_KIND + unit->package;
    }
    circg_i_deallocate(&model->arena, counts);
}

/* Holes and fiducials take the corners in turn, and connectors like to be near an edge. */
static void assign_borders(struct model *model)
{
    uint32_t holes = 0;
    uint32_t fiducials = 0;
    for (size_t i = 0; i < model->movable.count; i++) {
        struct unit *unit = &model->units.at[model->movable.at[i]];
        uint32_t role = model->neighborhoods->roles->part_roles[unit->part];
        uint32_t *taken = role == CIRCG_PART_ROLE_MOUNTING_HOLE ? &holes : &fiducials;
        if (role == CIRCG_PART_ROLE_MOUNTING_HOLE || role == CIRCG_PART_ROLE_FIDUCIAL)
            unit->border = *taken < 4 ? (uint8_t)(BORDER_FIRST_CORNER + (*taken)++) : BORDER_ANY;
        else if (role == CIRCG_PART_ROLE_CONNECTOR)
            unit->border = BORDER_ANY;
    }
}

void circg_i_model_units(struct model *model)
{
    const circg_board *board = model->constraints->board;
    uint32_t part_count = board->circuit->element_count;
    model->unit_of_part = ARRAY(&model->arena, uint32_t, part_count);
    model->relative_poses = ARRAY(&model->arena, circg_pose, part_count);
    model->unit_of_group = ARRAY(&model->arena, uint32_t, board->groups.count);
    if (model->arena.failure)
        return;
    for (size_t group = 0; group < board->groups.count; group++)
        model->unit_of_group[group] = CIRCG_NONE;
    for (uint32_t part = 0; part < part_count; part++) {
        uint32_t group =
            model->constraints->parts[part].hold ? CIRCG_NONE : board->parts[part].group;
        uint32_t unit = group == CIRCG_NONE ? CIRCG_NONE : model->unit_of_group[group];
        if (unit == CIRCG_NONE) {
            unit = (uint32_t)model->units.count;
            add_unit(model, part);
        }
        if (model->arena.failure)
            return;
        if (group != CIRCG_NONE)
            model->unit_of_group[group] = unit;
        join_unit(model, part, unit);
    }
    assign_borders(model);
    if (circg_i_fill_buckets(&model->arena, model->unit_of_part, part_count, model->units.count,
                             &model->unit_parts))
        assign_kinds(model);
}

circg_pose circg_i_stance_pose(const struct model *model, uint32_t unit, uint32_t stance)
{
    double tilt = model->tilts.at[model->units.at[unit].first_tilt + stance / STANCES_PER_TILT];
    return (circg_pose){.angle = tilt + 90 * (stance & QUARTERS),
                        .side = stance & ON_BACK ? CIRCG_BACK : CIRCG_FRONT};
}

circg_pose circg_i_pose_at(const struct model *model, uint32_t part, struct spot spot)
{
    uint32_t index = model->unit_of_part[part];
    const struct unit *unit = &model->units.at[index];
    const struct part *parts = model->constraints->board->parts;
    if (circg_i_same_spot(spot, unit->home))
        return parts[part].pose;
    circg_pose pose = circg_i_stance_pose(model, index, spot.stance);
    pose.at = (circg_point){model->origin.x + (int64_t)spot.x * TICK,
                            model->origin.y + (int64_t)spot.y * TICK};
    if (part == unit->part)
        return pose;
    circg_pose motion = circg_i_motion(&parts[unit->part].pose, &pose);
    return circg_i_compose(&motion, &parts[part].pose);
}

bool circg_i_spot_at(const struct model *model, uint32_t part, const circg_pose *pose,
                     struct spot *out)
{
    uint32_t index = model->unit_of_part[part];
    circg_pose back = circg_i_invert(&model->relative_poses[part]);
    circg_pose frame = circg_i_from_origin(model, circg_i_compose(pose, &back));
    uint32_t stance = stance_of(model, &model->units.at[index], frame.angle, frame.side);
    if (stance == CIRCG_NONE || !circg_i_stance(model, index, stance)->built)
        return false;
    *out = (struct spot){circg_i_ticks(frame.at.x), circg_i_ticks(frame.at.y), stance};
    return true;
}
