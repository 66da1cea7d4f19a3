/* The rules that concern poses alone: holds, sides, angles, rigid groups and stated distances. */
#include "check/checker.h"
#include "core/number.h"

#include <string.h>

static bool nearly_same_pose(const circg_pose *one, const circg_pose *other)
{
    return one->side == other->side && circg_i_same_angle(one->angle, other->angle) &&
           circg_i_distance(one->at, other->at) <= TOUCH_TOLERANCE;
}

bool circg_i_moved_alike(const circg_pose *one_then, const circg_pose *one_now,
                         const circg_pose *other_then, const circg_pose *other_now)
{
    circg_pose motion = circg_i_motion(one_then, one_now);
    circg_pose carried = circg_i_compose(&motion, other_then);
    return nearly_same_pose(&carried, other_now);
}

static bool is_as_in_baseline(const struct checker *checker, uint32_t part)
{
    const circg_pose *then = circg_i_baseline_pose(checker, part);
    return then && circg_i_same_pose(then, &checker->placement->poses[part]);
}

bool circg_i_part_stays(const struct checker *checker, uint32_t part)
{
    return checker->constraints->parts[part].hold != CIRCG_HOLD_NONE &&
           !circg_i_part_moves(checker->placement, part) &&
           (!circg_i_baseline_pose(checker, part) || is_as_in_baseline(checker, part));
}

static bool is_excused(const struct checker *checker, uint32_t part)
{
    return circg_i_part_stays(checker, part) || is_as_in_baseline(checker, part);
}

/* What held for the part in the baseline, or NULL. */
static const struct part_constraints *earlier_rules(const struct checker *checker, uint32_t part)
{
    if (!circg_i_baseline_pose(checker, part))
        return NULL;
    return &checker->baseline->constraints->parts[checker->baseline->earlier[part]];
}

/* A hold that is only a default may have been lifted when the baseline was placed. */
static bool is_stated(circg_hold hold)
{
    return hold == CIRCG_HOLD_LOCKED || hold == CIRCG_HOLD_LOCKED_GROUP ||
           hold == CIRCG_HOLD_FIXED || hold == CIRCG_HOLD_NOT_SELECTED ||
           hold == CIRCG_HOLD_TEMPLATE;
}

static void check_hold(struct checker *checker, uint32_t part)
{
    const struct part_constraints *earlier = earlier_rules(checker, part);
    circg_hold broken = CIRCG_HOLD_NONE;
    if (earlier && is_stated(earlier->hold) && !is_as_in_baseline(checker, part))
        broken = earlier->hold;
    else if (circg_i_part_moves(checker->placement, part))
        broken = checker->constraints->parts[part].hold;
    if (broken != CIRCG_HOLD_NONE)
        circg_i_find_fault(checker, false, "held", part, CIRCG_NONE,
                           checker->placement->poses[part].at, "%s has moved, but is held (%s)",
                           circg_i_part_label(checker->board, part), circg_hold_name(broken));
}

static void check_side(struct checker *checker, uint32_t part)
{
    const struct part_constraints *earlier = earlier_rules(checker, part);
    const circg_pose *pose = &checker->placement->poses[part];
    circg_sides allowed = earlier ? earlier->sides : checker->constraints->parts[part].sides;
    if (!(allowed & (1U << pose->side)))
        circg_i_find_fault(checker, is_excused(checker, part), "side", part, CIRCG_NONE, pose->at,
                           "%s is on the %s, where it is not allowed",
                           circg_i_part_label(checker->board, part),
                           pose->side == CIRCG_BACK ? "back" : "front");
}

/* The default of quarter turns guides placers; only stated angles bind everybody. */
static void check_angle(struct checker *checker, uint32_t part)
{
    const struct part_constraints *rules = &checker->constraints->parts[part];
    const circg_pose *pose = &checker->placement->poses[part];
    if (!rules->angles_stated)
        return;
    for (size_t i = 0; i < rules->angle_count; i++)
        if (circg_i_same_angle(rules->angles[i], pose->angle))
            return;
    circg_i_find_fault(checker, is_excused(checker, part), "angle", part, CIRCG_NONE, pose->at,
                       "%s is turned by %s degrees, which is not allowed",
                       circg_i_part_label(checker->board, part),
                       circg_i_spell_real(pose->angle, 4).text);
}

static void check_nearness(struct checker *checker, const struct nearness *nearness)
{
    uint32_t one = nearness->ends[0].part;
    uint32_t other = nearness->ends[1].part;
    const circg_pose *poses = checker->placement->poses;
    int64_t distance = circg_i_nearness_distance(nearness, poses[one], poses[other]);
    if (distance <= nearness->distance + TOUCH_TOLERANCE)
        return;
    /* The rule names just these two, so their holds excuse it only in a run about other parts. */
    bool excused = checker->constraints->has_selection
                       ? is_excused(checker, one) && is_excused(checker, other)
                       : is_as_in_baseline(checker, one) && is_as_in_baseline(checker, other);
    circg_i_find_fault(
        checker, excused, "near", one, other, poses[one].at,
        "%s is %s mm from %s, but must be within %s mm", circg_i_part_label(checker->board, one),
        circg_i_spell_scaled(distance / 1000, 3).text, circg_i_part_label(checker->board, other),
        circg_i_spell_mm(nearness->distance).text);
}

/* Compares each member of a group of `earlier` with the first. `index_then` maps the parts now to
 * that board's, and is NULL if they are the same. Gives each group's first part, or NULL. */
static uint32_t *check_rigidity(struct checker *checker, const circg_board *earlier,
                                const uint32_t *index_then)
{
    const circg_pose *now = checker->placement->poses;
    uint32_t *firsts = ARRAY(&checker->scratch, uint32_t, earlier->groups.count);
    if (!firsts)
        return NULL;
    memset(firsts, 0xFF, earlier->groups.count * sizeof *firsts);
    for (uint32_t part = 0; part < checker->board->circuit->element_count; part++) {
        uint32_t then = index_then ? index_then[part] : part;
        uint32_t group = then == CIRCG_NONE ? CIRCG_NONE : earlier->parts[then].group;
        if (group == CIRCG_NONE)
            continue;
        if (firsts[group] == CIRCG_NONE)
            firsts[group] = part;
        uint32_t first = firsts[group];
        if (!circg_i_moved_alike(&earlier->parts[index_then ? index_then[first] : first].pose,
                                 &now[first], &earlier->parts[then].pose, &now[part]))
            circg_i_find_fault(checker, false, "group", part, first, now[part].at,
                               "%s has not moved as one with %s in group '%s'",
                               circg_i_part_label(checker->board, part),
                               circg_i_part_label(checker->board, first),
                               earlier->groups.at[group].name);
    }
    return firsts;
}

static void check_group_copper(struct checker *checker, const uint32_t *firsts)
{
    const circg_board *board = checker->board;
    const circg_placement *placement = checker->placement;
    circg_pose *motions = ARRAY(&checker->scratch, circg_pose, board->groups.count);
    bool *has_copper = ARRAY(&checker->scratch, bool, board->groups.count);
    if (!firsts || !motions || !has_copper)
        return;
    for (size_t i = 0; i < placement->edits.count; i++)
        if (placement->edits.at[i].kind == CIRCG_EDIT_MOVE_GROUP)
            motions[placement->edits.at[i].owner] = placement->edits.at[i].pose;
    for (size_t i = 0; i < board->copper.count; i++)
        if (board->copper.at[i].group != CIRCG_NONE && !checker->constraints->copper_removed[i])
            has_copper[board->copper.at[i].group] = true;
    for (size_t i = 0; i < board->keepouts.count; i++)
        if (board->keepouts.at[i].group != CIRCG_NONE)
            has_copper[board->keepouts.at[i].group] = true;
    for (size_t group = 0; group < board->groups.count; group++) {
        uint32_t part = firsts[group];
        if (part == CIRCG_NONE || !has_copper[group])
            continue;
        circg_pose carried = circg_i_compose(&motions[group], &board->parts[part].pose);
        if (!nearly_same_pose(&carried, &placement->poses[part]))
            circg_i_find_fault(checker, false, "group", part, CIRCG_NONE, placement->poses[part].at,
                               "the copper and zones of group '%s' have not moved as one with %s",
                               board->groups.at[group].name, circg_i_part_label(board, part));
    }
}

void circg_i_check_poses(struct checker *checker)
{
    for (uint32_t part = 0; part < checker->board->circuit->element_count; part++) {
        check_hold(checker, part);
        check_side(checker, part);
        check_angle(checker, part);
    }
    for (size_t i = 0; i < checker->constraints->nearness.count; i++)
        check_nearness(checker, &checker->constraints->nearness.at[i]);
    check_group_copper(checker, check_rigidity(checker, checker->board, NULL));
    if (checker->baseline)
        check_rigidity(checker, checker->baseline->constraints->board, checker->baseline->earlier);
}
