/* Copies of a template that lie at an odd angle to it, or to the board. A family's frames only turn
 * by quarters, so these are laid out here: pinned to their held part, or else as one rigid set. */
#include "place/problem/rigid.h"

struct copy {
    struct rigid_sets *sets;
    const struct repeat_class *repeat;
    const uint32_t *models; /* By column; CIRCG_NONE where an instance lacks a part. */
    const uint32_t *parts;
    uint32_t row;
};

static bool is_tilted(const struct rigid_sets *sets, uint32_t part)
{
    return circg_i_quarter_turns(sets->poses[part].angle) < 0;
}

static bool is_model(const struct rigid_sets *sets, uint32_t part)
{
    return part != CIRCG_NONE && sets->problem->constraints->parts[part].is_template;
}

/* The model's pose, end for end if the copy has its pins the other way round. */
static circg_pose model_pose(const struct copy *copy, uint32_t column)
{
    const struct part *model =
        &copy->sets->problem->constraints->board->parts[copy->models[column]];
    if (!circg_i_is_reversed(copy->repeat, copy->row, column))
        return model->pose;
    circg_point middle = circg_i_box_middle(circg_i_part_box(model));
    return circg_i_compose(&model->pose,
                           &(circg_pose){.at = {2 * middle.x, 2 * middle.y}, .angle = 180});
}

/* The column of the part that the others go by: a pinned one if it can, with the most pins. */
static uint32_t find_anchor(const struct copy *copy)
{
    const struct problem *problem = copy->sets->problem;
    uint32_t best = CIRCG_NONE;
    uint64_t most = 0;
    for (uint32_t column = 0; column < copy->repeat->size; column++) {
        uint32_t part = copy->parts[column];
        if (part == CIRCG_NONE || !is_model(copy->sets, copy->models[column]) ||
            circg_i_stays_outside(problem, part))
            continue;
        const struct rigid_set *set = circg_i_rigid_set(copy->sets, part);
        uint64_t claim = (uint64_t)(2 * set->is_pinned + (set->size > 1)) << 32 |
                         (1 + circg_i_pin_count(problem->constraints->board->circuit, part));
        best = claim > most ? column : best;
        most = claim > most ? claim : most;
    }
    return best;
}

static bool may_follow(const struct copy *copy, uint32_t part, const circg_pose *pose,
                       bool is_pinned)
{
    const struct problem *problem = copy->sets->problem;
    const struct part_constraints *limits = &problem->constraints->parts[part];
    if (circg_i_rigid_set(copy->sets, part)->size > 1 || limits->has_along ||
        !(limits->sides & (1U << pose->side)) || !circg_i_allows_angle(limits, pose->angle))
        return false;
    return !is_pinned || (!problem->is_distanced[part] && circg_i_pose_is_valid(pose) &&
                          circg_i_scene_fits(copy->sets->scene, part, pose));
}

static void follow(const struct copy *copy, uint32_t anchor)
{
    struct rigid_sets *sets = copy->sets;
    uint32_t leader = copy->parts[anchor];
    bool is_pinned = circg_i_rigid_set(sets, leader)->is_pinned;
    circg_pose pose = sets->poses[leader];
    pose.side = circg_i_side_to_take(sets, leader);
    if (!is_pinned)
        circg_i_carry_set(sets, leader, pose);
    circg_pose from = model_pose(copy, anchor);
    circg_pose motion = circg_i_motion(&from, &sets->poses[leader]);
    for (uint32_t column = 0; column < copy->repeat->size; column++) {
        uint32_t part = copy->parts[column];
        if (column == anchor || part == CIRCG_NONE || !is_model(sets, copy->models[column]) ||
            circg_i_rigid_set(sets, part)->is_pinned)
            continue;
        from = model_pose(copy, column);
        pose = circg_i_compose(&motion, &from);
        if (!may_follow(copy, part, &pose, is_pinned)) {
            PUSH(&sets->problem->arena, sets->problem->strays, part);
            continue;
        }
        circg_i_carry_set(sets, part, pose);
        sets->is_passenger[part] = true;
        if (is_pinned)
            circg_i_pin_set(sets, part);
        else
            circg_i_weld_sets(sets, leader, part);
    }
    sets->problem->has_tilted_copies = true;
}

static void follow_array(circg_context *ctx, struct rigid_sets *sets,
                         const struct part_array *array)
{
    const struct repeat_class *repeat = &array->repeat;
    struct copy copy = {sets, repeat, &repeat->parts[(size_t)array->model_instance * repeat->size],
                        NULL, 0};
    bool model_is_tilted = false;
    for (uint32_t column = 0; column < repeat->size; column++)
        model_is_tilted |=
            is_model(sets, copy.models[column]) && is_tilted(sets, copy.models[column]);
    for (; copy.row < repeat->instance_count; copy.row++) {
        copy.parts = &repeat->parts[(size_t)copy.row * repeat->size];
        uint32_t anchor = copy.row == array->model_instance ? CIRCG_NONE : find_anchor(&copy);
        if (anchor == CIRCG_NONE)
            continue;
        uint32_t leader = copy.parts[anchor];
        if ((model_is_tilted ||
             (circg_i_rigid_set(sets, leader)->is_pinned && is_tilted(sets, leader))) &&
            circg_i_open_pinned_scene(ctx, sets))
            follow(&copy, anchor);
    }
}

void circg_i_follow_tilted_templates(circg_context *ctx, struct rigid_sets *sets)
{
    const circg_hierarchy *hierarchy = sets->problem->hierarchy;
    for (size_t i = 0; i < hierarchy->arrays.count && sets->problem->features.copies; i++)
        if (hierarchy->arrays.at[i].parent == CIRCG_NONE)
            follow_array(ctx, sets, &hierarchy->arrays.at[i]);
}
