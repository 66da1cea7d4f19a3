/* Sets of parts that lie in a fixed way to each other: groups, stacks, parts that follow another,
 * and stated rows and grids. Each free set becomes one unit. */
#ifndef CIRCG_PLACE_PROBLEM_RIGID_H
#define CIRCG_PLACE_PROBLEM_RIGID_H

#include "check/scene.h"
#include "place/problem/build.h"

struct rigid_set {
    uint32_t size;
    enum turning turning;
    bool is_pinned; /* A hold or a rule says where it is. */
};

struct rigid_sets {
    struct problem *problem;
    struct arena *scratch;
    circg_pose *poses;      /* The problem's home poses. */
    uint32_t *set_of;       /* Each part's. A set has the number of one of its parts. */
    uint32_t *next;         /* The parts of a set form a ring. */
    struct rigid_set *sets; /* By that number. */
    bool *is_in_array;
    bool *is_passenger;  /* It only goes along with another part. */
    struct scene *scene; /* With all that is pinned, once it is open. */
};

/* With the groups, the stacks and the `at` rules. False if an arena failed. */
bool circg_i_open_rigid_sets(struct problem *problem, struct arena *scratch,
                             struct rigid_sets *out);

/* Leaves the problem's home poses as they will stay. */
void circg_i_close_rigid_sets(struct rigid_sets *sets);

static inline struct rigid_set *circg_i_rigid_set(const struct rigid_sets *sets, uint32_t part)
{
    return &sets->sets[sets->set_of[part]];
}

/* Moves a part's whole set so that the part has this pose. */
void circg_i_carry_set(struct rigid_sets *sets, uint32_t part, circg_pose pose);

/* Makes one set of the two, as they lie. */
void circg_i_weld_sets(struct rigid_sets *sets, uint32_t one, uint32_t other);

/* False if the scratch arena has failed. */
bool circg_i_open_pinned_scene(circg_context *ctx, struct rigid_sets *sets);

/* The scene must be open. */
void circg_i_pin_set(struct rigid_sets *sets, uint32_t part);

/* stated_arrays.c and tilted_copies.c. Each leaves a failure in the scratch arena. */
void circg_i_arrange_stated_arrays(circg_context *ctx, struct rigid_sets *sets);
void circg_i_follow_tilted_templates(circg_context *ctx, struct rigid_sets *sets);

/* The part in whose frame a set's unit is. */
uint32_t circg_i_leader_of_set(const struct rigid_sets *sets, uint32_t part);

/* Around a part's body, pads and keep-outs; or its position, if it has none. */
struct box circg_i_room_at(const circg_board *board, uint32_t part, const circg_pose *pose);

/* Its present side, unless the rules send it to the other. */
static inline circg_side circg_i_side_to_take(const struct rigid_sets *sets, uint32_t part)
{
    circg_side side = sets->poses[part].side;
    return sets->problem->constraints->parts[part].sides & (1U << side) ? side : !side;
}

#endif
