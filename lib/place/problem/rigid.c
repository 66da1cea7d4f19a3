#include "place/problem/rigid.h"

void circg_i_carry_set(struct rigid_sets *sets, uint32_t part, circg_pose pose)
{
    if (circg_i_same_pose(&sets->poses[part], &pose))
        return;
    circg_pose motion = circg_i_motion(&sets->poses[part], &pose);
    sets->poses[part] = circg_i_normal_pose(&pose);
    for (uint32_t other = sets->next[part]; other != part; other = sets->next[other])
        sets->poses[other] = circg_i_compose(&motion, &sets->poses[other]);
}

void circg_i_weld_sets(struct rigid_sets *sets, uint32_t one, uint32_t other)
{
    if (sets->set_of[one] == sets->set_of[other])
        return;
    bool is_larger = circg_i_rigid_set(sets, one)->size >= circg_i_rigid_set(sets, other)->size;
    uint32_t kept = sets->set_of[is_larger ? one : other];
    uint32_t lost = sets->set_of[is_larger ? other : one];
    sets->sets[kept].size += sets->sets[lost].size;
    sets->sets[kept].is_pinned |= sets->sets[lost].is_pinned;
    if (sets->sets[lost].turning > sets->sets[kept].turning)
        sets->sets[kept].turning = sets->sets[lost].turning;
    for (uint32_t part = lost; sets->set_of[part] == lost; part = sets->next[part])
        sets->set_of[part] = kept;
    uint32_t after = sets->next[kept];
    sets->next[kept] = sets->next[lost];
    sets->next[lost] = after;
}

void circg_i_pin_set(struct rigid_sets *sets, uint32_t part)
{
    uint32_t next = part;
    circg_i_rigid_set(sets, part)->is_pinned = true;
    do {
        if (circg_i_pose_is_valid(&sets->poses[next]))
            circg_i_scene_insert(sets->scene, next, &sets->poses[next]);
        next = sets->next[next];
    } while (next != part);
}

bool circg_i_open_pinned_scene(circg_context *ctx, struct rigid_sets *sets)
{
    const struct constraints *constraints = sets->problem->constraints;
    if (sets->scene || sets->scratch->failure)
        return !sets->scratch->failure;
    sets->scratch->failure = circg_i_scene_new(ctx, constraints, &sets->scene);
    for (uint32_t part = 0; part < constraints->board->circuit->element_count && sets->scene;
         part++)
        if (sets->set_of[part] == part && sets->sets[part].is_pinned)
            circg_i_pin_set(sets, part);
    return !sets->scratch->failure;
}

/* Only a unit's first part is led to an edge, and only that is sure to land on the grid. */
static uint64_t claim_to_lead(const struct rigid_sets *sets, uint32_t part)
{
    const struct constraints *constraints = sets->problem->constraints;
    const struct part_constraints *limits = &constraints->parts[part];
    uint64_t duty = limits->has_along          ? 4
                    : limits->mouth.required   ? 3
                    : limits->mouth.known      ? 2
                    : sets->is_passenger[part] ? 0
                                               : 1;
    return duty << 60 | (uint64_t)constraints->board->parts[part].pads.count << 32 |
           (UINT32_MAX - sets->problem->neighborhoods->survey.ranks[part]);
}

uint32_t circg_i_leader_of_set(const struct rigid_sets *sets, uint32_t part)
{
    uint32_t leader = part;
    for (uint32_t other = sets->next[part]; other != part; other = sets->next[other])
        if (claim_to_lead(sets, other) > claim_to_lead(sets, leader))
            leader = other;
    return leader;
}

struct box circg_i_room_at(const circg_board *board, uint32_t part, const circg_pose *pose)
{
    const struct part *source = &board->parts[part];
    struct box box = circg_i_part_box(source);
    for (size_t i = 0; i < source->keepouts.count; i++)
        box = circg_i_box_union(box, circg_i_shape_box(&source->keepouts.at[i].shape));
    struct transform transform = circg_i_transform_of(pose);
    return circg_i_box_is_empty(box) ? circg_i_box_of_point(pose->at)
                                     : circg_i_transform_box(&transform, box);
}

static void keep_as_drawn(struct rigid_sets *sets, uint32_t part, uint32_t other)
{
    circg_i_weld_sets(sets, part, other);
    circg_i_rigid_set(sets, part)->turning = TURNS_BY_QUARTERS;
}

static void weld_groups_and_stacks(struct rigid_sets *sets)
{
    struct problem *problem = sets->problem;
    const circg_board *board = problem->constraints->board;
    for (uint32_t rank = 0; rank < board->circuit->element_count; rank++) {
        uint32_t part = circg_i_part_of_rank(problem, rank);
        const struct part_constraints *limits = &problem->constraints->parts[part];
        uint32_t group = board->parts[part].group;
        if (limits->hold)
            continue;
        if (group != CIRCG_NONE && problem->part_of_group[group] == CIRCG_NONE)
            problem->part_of_group[group] = part;
        if (group != CIRCG_NONE)
            keep_as_drawn(sets, part, problem->part_of_group[group]);
        if (limits->stack != CIRCG_NONE)
            keep_as_drawn(sets, part, limits->stack);
    }
}

/* Of two rules that cannot both hold, the second is passed over, and the checker names it. */
static void obey_position(struct rigid_sets *sets, uint32_t part)
{
    const struct part_constraints *limits = &sets->problem->constraints->parts[part];
    struct rigid_set *set = circg_i_rigid_set(sets, part);
    uint32_t leader = limits->follows;
    if (limits->has_stated_pose && !set->is_pinned) {
        circg_i_carry_set(sets, part, limits->stated_pose);
        set->is_pinned = true;
    }
    if (leader == CIRCG_NONE || sets->set_of[leader] == sets->set_of[part])
        return;
    circg_pose back = circg_i_invert(&limits->relative_pose);
    if (!set->is_pinned)
        circg_i_carry_set(sets, part,
                          circg_i_compose(&sets->poses[leader], &limits->relative_pose));
    else if (!circg_i_rigid_set(sets, leader)->is_pinned)
        circg_i_carry_set(sets, leader, circg_i_compose(&sets->poses[part], &back));
    circg_i_weld_sets(sets, part, leader);
    sets->is_passenger[part] = true;
}

static void start_on_line(struct rigid_sets *sets, uint32_t part)
{
    const struct part_constraints *limits = &sets->problem->constraints->parts[part];
    circg_pose pose = sets->poses[part];
    if (!limits->has_along || circg_i_rigid_set(sets, part)->is_pinned)
        return;
    *(limits->mouth.edges & (EDGE_LEFT | EDGE_RIGHT) ? &pose.at.y : &pose.at.x) = limits->along;
    circg_i_carry_set(sets, part, pose);
}

bool circg_i_open_rigid_sets(struct problem *problem, struct arena *scratch, struct rigid_sets *out)
{
    const struct constraints *constraints = problem->constraints;
    uint32_t count = constraints->board->circuit->element_count;
    problem->home_poses = ARRAY(&problem->arena, circg_pose, count);
    problem->part_of_group =
        circg_i_array_of_none(&problem->arena, constraints->board->groups.count);
    *out = (struct rigid_sets){problem,
                               scratch,
                               problem->home_poses,
                               circg_i_sequence(scratch, count),
                               circg_i_sequence(scratch, count),
                               ARRAY(scratch, struct rigid_set, count),
                               ARRAY(scratch, bool, count),
                               ARRAY(scratch, bool, count),
                               NULL};
    if (scratch->failure || problem->arena.failure)
        return false;
    for (uint32_t part = 0; part < count; part++) {
        out->poses[part] = constraints->board->parts[part].pose;
        out->sets[part] = (struct rigid_set){1, TURNS_FREELY, constraints->parts[part].hold != 0};
    }
    weld_groups_and_stacks(out);
    for (uint32_t rank = 0; rank < count; rank++)
        obey_position(out, circg_i_part_of_rank(problem, rank));
    return true;
}

void circg_i_close_rigid_sets(struct rigid_sets *sets)
{
    const struct problem *problem = sets->problem;
    for (uint32_t rank = 0; rank < problem->constraints->board->circuit->element_count; rank++)
        start_on_line(sets, circg_i_part_of_rank(problem, rank));
    circg_i_scene_free(sets->scene);
}
