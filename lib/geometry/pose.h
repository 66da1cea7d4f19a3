/* Mapping points between a part's frame and the board's. Quarter turns are exact. */
#ifndef CIRCG_GEOMETRY_POSE_H
#define CIRCG_GEOMETRY_POSE_H

#include "geometry/box.h"

#define PI 3.14159265358979323846

/* A pose, made ready to map many points. */
struct transform {
    double xx; /* x becomes xx * x + xy * y + shift.x. */
    double xy;
    double yx;
    double yy;
    circg_point shift;
};

/* The same direction, from 0 up to 360. */
double circg_i_normal_angle(double degrees);

/* From 0 to 3, or -1 if the angle is no multiple of 90. */
int circg_i_quarter_turns(double degrees);

/* Both allow for a rounding of the angle. */
bool circg_i_same_angle(double one, double other);
bool circg_i_same_pose(const circg_pose *one, const circg_pose *other);

bool circg_i_pose_is_valid(const circg_pose *pose);

static inline circg_pose circg_i_normal_pose(const circg_pose *pose)
{
    return (circg_pose){pose->at, circg_i_normal_angle(pose->angle), pose->side, 0};
}

struct transform circg_i_transform_of(const circg_pose *pose);

static inline int64_t circg_i_round(double value)
{
    return (int64_t)(value < 0 ? value - 0.5 : value + 0.5);
}

static inline circg_point circg_i_transform(const struct transform *transform, circg_point point)
{
    double x = (double)point.x;
    double y = (double)point.y;
    return (circg_point){circg_i_round(transform->xx * x + transform->xy * y) + transform->shift.x,
                         circg_i_round(transform->yx * x + transform->yy * y) + transform->shift.y};
}

/* The box around the mapped box. */
struct box circg_i_transform_box(const struct transform *transform, struct box box);

circg_point circg_i_to_board(const circg_pose *pose, circg_point own);

/* The pose that maps by `inner` first, and then by `outer`. */
circg_pose circg_i_compose(const circg_pose *outer, const circg_pose *inner);
circg_pose circg_i_invert(const circg_pose *pose);

/* The pose that carries along whatever is tied to a part that goes from one pose to the other. */
circg_pose circg_i_motion(const circg_pose *from, const circg_pose *to);

#endif
