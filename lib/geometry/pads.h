/* The usual shapes of pads and holes. Each is centered on `pose`, is `width` long along that pose's
 * x, and keeps its points in the caller's `room`. */
#ifndef CIRCG_GEOMETRY_PADS_H
#define CIRCG_GEOMETRY_PADS_H

#include "geometry/shape.h"

enum { PAD_ROOM = 64 };

enum corner {
    CORNER_TOP_LEFT = 1,
    CORNER_TOP_RIGHT = 2,
    CORNER_BOTTOM_RIGHT = 4,
    CORNER_BOTTOM_LEFT = 8,
    CORNER_ALL = 15
};

/* A rectangle whose corners have `radius`, which may be 0. */
circg_shape circg_i_rectangle_pad(const circg_pose *pose, int64_t width, int64_t height,
                                  int64_t radius, circg_point room[PAD_ROOM]);

/* A disc if the two sizes are equal. */
circg_shape circg_i_oval_pad(const circg_pose *pose, int64_t width, int64_t height,
                             circg_point room[PAD_ROOM]);

/* A rectangle with `chamfer` cut off along both edges at the given corners, and the others rounded
 * by `radius`. A regular octagon has all four cut by 0.2929 of its width. */
circg_shape circg_i_chamfered_pad(const circg_pose *pose, int64_t width, int64_t height,
                                  int64_t chamfer, unsigned corners, int64_t radius,
                                  circg_point room[PAD_ROOM]);

/* The left edge is longer than `height` by `delta.x`, and the right one shorter. The bottom edge is
 * longer than `width` by `delta.y`, and the top one shorter. */
circg_shape circg_i_trapezoid_pad(const circg_pose *pose, int64_t width, int64_t height,
                                  circg_point delta, circg_point room[PAD_ROOM]);

#endif
