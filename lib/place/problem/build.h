/* The steps that make a problem, in their order. A step that gives nothing leaves its failure in
 * the problem's arena. */
#ifndef CIRCG_PLACE_PROBLEM_BUILD_H
#define CIRCG_PLACE_PROBLEM_BUILD_H

#include "place/problem/tiler.h"

void circg_i_problem_distanced(struct problem *problem);
void circg_i_problem_units(circg_context *ctx, struct problem *problem);
void circg_i_problem_barriers(struct problem *problem);
void circg_i_problem_nets(struct problem *problem);
void circg_i_problem_links(struct problem *problem, bool inferred);
void circg_i_problem_orientations(const circg_context *ctx, struct problem *problem,
                                  struct tiler *tiler);
void circg_i_problem_islands(struct problem *problem, struct arena *scratch);
void circg_i_problem_obstacles(struct problem *problem, struct tiler *tiler);
void circg_i_problem_separations(struct problem *problem);
void circg_i_problem_sides(struct problem *problem, struct arena *scratch);
void circg_i_problem_families(struct problem *problem);
void circg_i_problem_arrays(struct problem *problem);
void circg_i_problem_spacing(struct problem *problem);
void circg_i_problem_stakes(struct problem *problem);
void circg_i_problem_interface(struct problem *problem); /* It calls the next two. */
void circg_i_problem_outer_edges(struct problem *problem);
void circg_i_problem_stations(struct problem *problem);
void circg_i_problem_pours(struct problem *problem);
void circg_i_problem_dead_ends(struct problem *problem, struct tiler *tiler);

/* Whether one of the net's zones covers much of the board. */
bool circg_i_has_plane(const circg_board *board, uint32_t net);

/* Around one of a part's pads, in its unit's frame. */
struct box circg_i_pad_box(const struct problem *problem, uint32_t part, const struct pad *pad);

/* Adds terminals for the few of a part's `points`, in its own frame, that best stand for them all.
 * It reorders the points. */
struct span circg_i_add_terminals(struct problem *problem, uint32_t owner, uint32_t part,
                                  circg_point *points, size_t count, circg_sides sides);

/* Go through the parts by their ranks, never by their numbers, wherever the order can tell. */
static inline uint32_t circg_i_part_of_rank(const struct problem *problem, uint32_t rank)
{
    return problem->neighborhoods->survey.elements[rank];
}

/* A part that lies off the board, and that this run leaves there, must not pull others its way. */
static inline bool circg_i_is_waiting(const struct problem *problem, uint32_t part)
{
    const struct part_constraints *limits = &problem->constraints->parts[part];
    return limits->outside && limits->hold == CIRCG_HOLD_NOT_SELECTED;
}

static inline bool circg_i_stays_outside(const struct problem *problem, uint32_t part)
{
    return problem->constraints->parts[part].outside && problem->constraints->parts[part].hold;
}

/* The way that a part's mouth faces at a pose, in quarter turns from +x; or NO_MOUTH. */
uint32_t circg_i_mouth_at(const struct problem *problem, uint32_t part, const circg_pose *pose);

static inline unsigned circg_i_edge_faced(uint32_t mouth)
{
    static const unsigned edges[] = {EDGE_RIGHT, EDGE_TOP, EDGE_LEFT, EDGE_BOTTOM};
    return edges[mouth];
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
