/* Points, shapes and poses.
 *
 * There is one frame: lengths are whole nanometers, within 4 m of the origin; x grows to the right
 * and y downward, as the board is seen from the front; angles are degrees, counter-clockwise in
 * that view.
 *
 * A part's own shapes are given as if it lay on the front, at the origin, at angle 0. A pose maps
 * such a point (x, y) to the board: on the back y is first negated, then the point is turned by the
 * angle, then shifted by the position.
 */
#ifndef CIRCGRAPH_GEOMETRY_H
#define CIRCGRAPH_GEOMETRY_H

#include <circgraph/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Nanometers in a millimeter. */
#define CIRCG_MM INT64_C(1000000)

/** A side of the board. In a part's own shapes, the front is the side that the part is on. */
typedef int32_t circg_side;
enum { CIRCG_FRONT = 0, CIRCG_BACK = 1 };

/** A set of sides, with one bit for each. */
typedef uint32_t circg_sides;
enum { CIRCG_ON_FRONT = 1, CIRCG_ON_BACK = 2, CIRCG_ON_BOTH = 3 };

/** A position. */
typedef struct circg_point {
    int64_t x;
    int64_t y;
} circg_point;

/** Where a part is. */
typedef struct circg_pose {
    circg_point at;
    double angle;
    circg_side side;
    int32_t reserved; /**< 0. */
} circg_pose;

/** An area: all that lies within `radius` of a core.
 *
 * The core is one point (so the shape is a disc), two (a track or an oval), or closed rings, whose
 * first point is not repeated. With several rings, a point is in the core if it is inside an odd
 * number of them, which gives holes and islands. */
typedef struct circg_shape {
    const circg_point *points;
    size_t point_count;
    const uint32_t *ring_ends; /**< One past each ring's last point; NULL for a single ring. */
    size_t ring_count;         /**< The length of `ring_ends`. */
    int64_t radius;
} circg_shape;

#ifdef __cplusplus
}
#endif

#endif
