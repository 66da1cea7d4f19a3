/* The rules that concern poses alone: holds, sides, rigid groups and stated places. */
#include "check/checker.h"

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
    circg_hold hold = checker->constraints->parts[part].hold;
    if (checker->judges_routed &&
        (hold == CIRCG_HOLD_ROUTED || hold == CIRCG_HOLD_GROUP || hold == CIRCG_HOLD_AS_DRAWN))
        return false;
    return hold != CIRCG_HOLD_NONE && !circg_i_part_moves(checker->placement, part) &&
           (!circg_i_baseline_pose(checker, part) || is_as_in_baseline(checker, part));
}

/* To be kept as drawn excuses an overlap, but no rule of the user's. */
static bool is_excused(const struct checker *checker, uint32_t part)
{
    return (circg_i_part_stays(checker, part) &&
            checker->constraints->parts[part].hold != CIRCG_HOLD_AS_DRAWN) ||
           is_as_in_baseline(checker, part);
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

static void judge_breach(void *listener, const struct breach *breach, const char *message)
{
    struct checker *checker = listener;
    bool (*excuses)(const struct checker *, uint32_t) =
        breach->binds_held && !checker->constraints->has_selection ? is_as_in_baseline : is_excused;
    bool excused = excuses(checker, breach->part) &&
                   (breach->other == CIRCG_NONE || excuses(checker, breach->other));
    circg_i_find_fault(checker, excused, breach->kind, breach->part, breach->other,
                       checker->placement->poses[breach->part].at, "%s", message);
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
    }
    circg_i_check_stated_poses(&(struct pose_check){checker->constraints, checker->placement->poses,
                                                    &checker->scratch, judge_breach, checker});
    check_group_copper(checker, check_rigidity(checker, checker->board, NULL));
    if (checker->baseline)
        check_rigidity(checker, checker->baseline->constraints->board, checker->baseline->earlier);
}
