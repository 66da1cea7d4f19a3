/* Curves as chords, within CURVE_TOLERANCE. Each appends its points from the start to the end, both
 * included. A failure is left in the arena. */
#ifndef CIRCG_GEOMETRY_CURVES_H
#define CIRCG_GEOMETRY_CURVES_H

#include "geometry/shape.h"

/* `degrees` is counter-clockwise, as everywhere. */
void circg_i_flatten_arc(struct arena *arena, point_vector *path, circg_point center,
                         circg_point start, double degrees);

/* The arc from `start` to `end` that turns by `degrees`; a line for 0. */
void circg_i_flatten_bend(struct arena *arena, point_vector *path, circg_point start,
                          circg_point end, double degrees);

/* The arc through three points; a line if they are in line, and a circle if it ends at its start.
 */
void circg_i_flatten_arc_through(struct arena *arena, point_vector *path, circg_point start,
                                 circg_point middle, circg_point end);

/* Its last point repeats the first. */
void circg_i_flatten_circle(struct arena *arena, point_vector *path, circg_point center,
                            int64_t radius);

void circg_i_flatten_bezier(struct arena *arena, point_vector *path, const circg_point controls[4]);

#endif
