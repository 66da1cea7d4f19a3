/* The steps that make a model, in their order. A step that gives nothing leaves its failure in the
 * model's arena. */
#ifndef CIRCG_PLACE_MODEL_BUILD_H
#define CIRCG_PLACE_MODEL_BUILD_H

#include "place/model/mold.h"
#include "typing/classes.h"

/* Smaller instances get no pattern; their parts make arrays. */
enum { LEAST_FAMILY_SIZE = 4 };

void circg_i_model_units(struct model *model);
void circg_i_model_barriers(struct model *model);
void circg_i_model_nets(struct model *model);
void circg_i_model_links(struct model *model, bool inferred);
void circg_i_model_stances(const circg_context *ctx, struct model *model, struct mold *mold);
void circg_i_model_islands(struct model *model, struct arena *scratch);
void circg_i_model_obstacles(struct model *model, struct mold *mold);
circg_status circg_i_model_families(circg_context *ctx, struct model *model, bool typing);

/* The last part of circg_i_model_families(), with the classes that it chose. */
circg_status circg_i_model_arrays(circg_context *ctx, struct model *model, struct arena *scratch,
                                  const struct class_list *classes);

/* Adds terminals for the few of a part's `points`, in its own frame, that best stand for them all.
 * It reorders the points. */
struct span circg_i_add_terminals(struct model *model, uint32_t owner, uint32_t part,
                                  circg_point *points, size_t count, circg_sides sides);

/* A part that lies off the board, and that this run leaves there, must not pull others its way. */
static inline bool circg_i_is_waiting(const struct model *model, uint32_t part)
{
    const struct part_constraints *limits = &model->constraints->parts[part];
    return limits->outside && limits->hold == CIRCG_HOLD_NOT_SELECTED;
}

/* The pose of a unit's frame at a stance, at the origin. */
circg_pose circg_i_stance_pose(const struct model *model, uint32_t unit, uint32_t stance);

/* A pose on the board, as seen from the model's origin. */
static inline circg_pose circg_i_from_origin(const struct model *model, circg_pose pose)
{
    pose.at.x -= model->origin.x;
    pose.at.y -= model->origin.y;
    return pose;
}

#endif
