/* The steps that make a problem, in their order. A step that gives nothing leaves its failure in
 * the problem's arena. */
#ifndef CIRCG_PLACE_PROBLEM_BUILD_H
#define CIRCG_PLACE_PROBLEM_BUILD_H

#include "place/problem/tiler.h"

void circg_i_problem_units(struct problem *problem);
void circg_i_problem_barriers(struct problem *problem);
void circg_i_problem_nets(struct problem *problem);
void circg_i_problem_links(struct problem *problem, bool inferred);
void circg_i_problem_orientations(const circg_context *ctx, struct problem *problem,
                                  struct tiler *tiler);
void circg_i_problem_islands(struct problem *problem, struct arena *scratch);
void circg_i_problem_obstacles(struct problem *problem, struct tiler *tiler);
void circg_i_problem_families(struct problem *problem);
void circg_i_problem_arrays(struct problem *problem);
void circg_i_problem_spacing(struct problem *problem);

/* Adds terminals for the few of a part's `points`, in its own frame, that best stand for them all.
 * It reorders the points. */
struct span circg_i_add_terminals(struct problem *problem, uint32_t owner, uint32_t part,
                                  circg_point *points, size_t count, circg_sides sides);

/* A part that lies off the board, and that this run leaves there, must not pull others its way. */
static inline bool circg_i_is_waiting(const struct problem *problem, uint32_t part)
{
    const struct part_constraints *limits = &problem->constraints->parts[part];
    return limits->outside && limits->hold == CIRCG_HOLD_NOT_SELECTED;
}

/* The pose of a unit's frame at an orientation, at the origin. */
circg_pose circg_i_orientation_pose(const struct problem *problem, uint32_t unit,
                                    uint32_t orientation);

/* A pose on the board, as seen from the problem's origin. */
static inline circg_pose circg_i_from_origin(const struct problem *problem, circg_pose pose)
{
    pose.at.x -= problem->origin.x;
    pose.at.y -= problem->origin.y;
    return pose;
}

#endif
