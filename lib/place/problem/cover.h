/* Covering a shape with upright rectangles, which the placers can test in a few instructions.
 * Upright edges stay exact; a slanted one becomes stairs that lie just outside it. */
#ifndef CIRCG_PLACE_PROBLEM_COVER_H
#define CIRCG_PLACE_PROBLEM_COVER_H

#include "geometry/shape.h"
#include "place/problem/spot.h"

/* Appends rectangles that cover the shape at `pose`. None wastes more than a square of `step`
 * ticks. With a `frame`, they cover the rest of the frame instead. Check the arena afterwards. */
void circg_i_cover(struct arena *arena, const circg_shape *shape, const circg_pose *pose,
                   const struct rect *frame, int32_t step, rect_vector *out);

#endif
