/* The placers' own geometry: whole micrometers, called ticks, from an origin near the board. */
#ifndef CIRCG_PLACE_PROBLEM_SPOT_H
#define CIRCG_PLACE_PROBLEM_SPOT_H

#include "core/memory.h"
#include "geometry/box.h"

#include <math.h>

enum { TICK = 1000 /* nanometers */, MM = 1000 /* ticks */ };

/* Its right and bottom borders do not belong to it, so rectangles may touch. */
struct rect {
    int32_t left;
    int32_t top;
    int32_t right;
    int32_t bottom;
};

typedef VECTOR(struct rect) rect_vector;

/* An orientation is a number: its two lowest bits count quarter turns, the next says "on the back",
 * and the others pick one of the unit's tilts, the angles below 90 degrees that it can have. */
enum { QUARTERS = 3, ON_BACK = 4, ORIENTATIONS_PER_TILT = 8 };

/* Where a unit is. With no tilt it also serves as a rigid motion, just as a pose does. */
struct spot {
    int32_t x;
    int32_t y;
    uint32_t orientation;
};

static inline int32_t circg_i_lesser(int32_t one, int32_t other)
{
    return one < other ? one : other;
}

static inline int32_t circg_i_greater(int32_t one, int32_t other)
{
    return one > other ? one : other;
}

/* fminf() and fmaxf() are calls, because of what they promise for NaN. */
static inline float circg_i_lower_real(float one, float other)
{
    return one < other ? one : other;
}

static inline float circg_i_higher_real(float one, float other)
{
    return one > other ? one : other;
}

static inline float circg_i_norm(float x, float y)
{
    return sqrtf(x * x + y * y);
}

static inline int32_t circg_i_ticks_below(int64_t nanometers)
{
    return (int32_t)((nanometers - (nanometers < 0 ? TICK - 1 : 0)) / TICK);
}

static inline int32_t circg_i_ticks_above(int64_t nanometers)
{
    return -circg_i_ticks_below(-nanometers);
}

static inline int32_t circg_i_ticks(int64_t nanometers)
{
    return circg_i_ticks_below(nanometers + TICK / 2);
}

static inline struct rect circg_i_rect_around(struct box box)
{
    return (struct rect){circg_i_ticks_below(box.left), circg_i_ticks_below(box.top),
                         circg_i_ticks_above(box.right), circg_i_ticks_above(box.bottom)};
}

static inline struct rect circg_i_everywhere(void)
{
    return (struct rect){INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX};
}

static inline int32_t circg_i_width(struct rect rect)
{
    return rect.right - rect.left;
}

static inline int32_t circg_i_height(struct rect rect)
{
    return rect.bottom - rect.top;
}

static inline int32_t circg_i_middle_x(struct rect rect)
{
    return (rect.left + rect.right) / 2;
}

static inline int32_t circg_i_middle_y(struct rect rect)
{
    return (rect.top + rect.bottom) / 2;
}

static inline bool circg_i_rect_is_empty(struct rect rect)
{
    return rect.left >= rect.right || rect.top >= rect.bottom;
}

static inline double circg_i_rect_area(struct rect rect)
{
    return circg_i_rect_is_empty(rect) ? 0 : (double)circg_i_width(rect) * circg_i_height(rect);
}

static inline struct rect circg_i_rect_moved(struct rect rect, int32_t x, int32_t y)
{
    return (struct rect){rect.left + x, rect.top + y, rect.right + x, rect.bottom + y};
}

static inline struct rect circg_i_rect_grown(struct rect rect, int32_t margin)
{
    return (struct rect){rect.left - margin, rect.top - margin, rect.right + margin,
                         rect.bottom + margin};
}

static inline struct rect circg_i_rect_union(struct rect one, struct rect other)
{
    return (struct rect){circg_i_lesser(one.left, other.left), circg_i_lesser(one.top, other.top),
                         circg_i_greater(one.right, other.right),
                         circg_i_greater(one.bottom, other.bottom)};
}

static inline struct rect circg_i_rect_common(struct rect one, struct rect other)
{
    return (struct rect){circg_i_greater(one.left, other.left), circg_i_greater(one.top, other.top),
                         circg_i_lesser(one.right, other.right),
                         circg_i_lesser(one.bottom, other.bottom)};
}

static inline bool circg_i_rect_contains(struct rect outer, struct rect inner)
{
    return outer.left <= inner.left && inner.right <= outer.right && outer.top <= inner.top &&
           inner.bottom <= outer.bottom;
}

/* Turned a quarter about the origin. */
static inline struct rect circg_i_rect_turned(struct rect rect)
{
    return (struct rect){rect.top, -rect.right, rect.bottom, -rect.left};
}

/* In quarter turns from +x. */
static inline uint32_t circg_i_nearest_side(struct rect body, float x, float y)
{
    const float distances[] = {(float)body.right - x, y - (float)body.top, x - (float)body.left,
                               (float)body.bottom - y};
    uint32_t nearest = 0;
    for (uint32_t side = 1; side < 4; side++)
        nearest = distances[side] < distances[nearest] ? side : nearest;
    return nearest;
}

static inline uint32_t circg_i_turned(uint32_t orientation, uint32_t quarters)
{
    return (orientation & ~(uint32_t)QUARTERS) | ((orientation + quarters) & QUARTERS);
}

static inline bool circg_i_same_spot(struct spot one, struct spot other)
{
    return one.x == other.x && one.y == other.y && one.orientation == other.orientation;
}

/* Where a motion takes a spot. */
static inline struct spot circg_i_carry(struct spot motion, struct spot spot)
{
    uint32_t orientation = spot.orientation;
    int32_t x = spot.x;
    int32_t y = spot.y;
    if (motion.orientation & ON_BACK) {
        y = -y;
        orientation =
            ((orientation ^ ON_BACK) & ~(uint32_t)QUARTERS) | ((0 - orientation) & QUARTERS);
    }
    if (motion.orientation & 1) {
        int32_t old_x = x;
        x = y;
        y = -old_x;
    }
    if (motion.orientation & 2) {
        x = -x;
        y = -y;
    }
    return (struct spot){x + motion.x, y + motion.y,
                         circg_i_turned(orientation, motion.orientation)};
}

static inline struct rect circg_i_rect_carried(struct spot motion, struct rect rect)
{
    struct spot one = circg_i_carry(motion, (struct spot){rect.left, rect.top, 0});
    struct spot other = circg_i_carry(motion, (struct spot){rect.right, rect.bottom, 0});
    return circg_i_rect_union((struct rect){one.x, one.y, one.x, one.y},
                              (struct rect){other.x, other.y, other.x, other.y});
}

/* The motion that undoes another. */
static inline struct spot circg_i_reverse(struct spot motion)
{
    uint32_t turn =
        motion.orientation & ON_BACK ? motion.orientation : (0 - motion.orientation) & QUARTERS;
    struct spot back = circg_i_carry((struct spot){0, 0, turn}, motion);
    return (struct spot){-back.x, -back.y, turn};
}

/* The motion that takes one spot to another. */
static inline struct spot circg_i_motion_between(struct spot from, struct spot to)
{
    return circg_i_carry(to, circg_i_reverse(from));
}

#endif
