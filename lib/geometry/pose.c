#include "geometry/pose.h"

#include <math.h>

static const double angle_tolerance = 1e-7;

double circg_i_normal_angle(double degrees)
{
    double angle = fmod(degrees, 360);
    if (angle < 0)
        angle += 360;
    return angle > 0 && angle < 360 ? angle : 0; /* Never -0, which would be written as such. */
}

int circg_i_quarter_turns(double degrees)
{
    double angle = degrees >= 0 && degrees < 360 ? degrees : circg_i_normal_angle(degrees);
    int quarters = (int)(angle / 90 + 0.5);
    return fabs(angle - 90.0 * quarters) <= angle_tolerance ? quarters % 4 : -1;
}

bool circg_i_same_angle(double one, double other)
{
    return one == other || circg_i_quarter_turns(one - other) == 0;
}

bool circg_i_same_pose(const circg_pose *one, const circg_pose *other)
{
    return one->at.x == other->at.x && one->at.y == other->at.y && one->side == other->side &&
           circg_i_same_angle(one->angle, other->angle);
}

bool circg_i_pose_is_valid(const circg_pose *pose)
{
    return pose && circg_i_point_in_range(pose->at) && isfinite(pose->angle) &&
           (pose->side == CIRCG_FRONT || pose->side == CIRCG_BACK) && pose->reserved == 0;
}

struct transform circg_i_transform_of(const circg_pose *pose)
{
    static const double cosines[4] = {1, 0, -1, 0};
    static const double sines[4] = {0, 1, 0, -1};
    int quarters = circg_i_quarter_turns(pose->angle);
    double cosine = quarters >= 0 ? cosines[quarters] : cos(pose->angle * PI / 180);
    double sine = quarters >= 0 ? sines[quarters] : sin(pose->angle * PI / 180);
    double mirror = pose->side == CIRCG_BACK ? -1 : 1;
    return (struct transform){cosine, sine * mirror, -sine, cosine * mirror, pose->at};
}

struct box circg_i_transform_box(const struct transform *transform, struct box box)
{
    if (circg_i_box_is_empty(box))
        return circg_i_empty_box();
    const circg_point corners[4] = {
        {box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}};
    struct box mapped = circg_i_empty_box();
    for (size_t i = 0; i < 4; i++)
        mapped = circg_i_box_with(mapped, circg_i_transform(transform, corners[i]));
    return mapped;
}

circg_point circg_i_to_board(const circg_pose *pose, circg_point own)
{
    struct transform transform = circg_i_transform_of(pose);
    return circg_i_transform(&transform, own);
}

static circg_point from_board(const circg_pose *pose, circg_point on_board)
{
    struct transform forward = circg_i_transform_of(pose);
    struct transform backward = {forward.xx, forward.yx, forward.xy, forward.yy, {0, 0}};
    return circg_i_transform(&backward,
                             (circg_point){on_board.x - pose->at.x, on_board.y - pose->at.y});
}

circg_pose circg_i_compose(const circg_pose *outer, const circg_pose *inner)
{
    double turn = outer->side == CIRCG_BACK ? -inner->angle : inner->angle;
    return (circg_pose){.at = circg_i_to_board(outer, inner->at),
                        .angle = circg_i_normal_angle(outer->angle + turn),
                        .side = outer->side ^ inner->side};
}

circg_pose circg_i_invert(const circg_pose *pose)
{
    double angle = pose->side == CIRCG_BACK ? pose->angle : -pose->angle;
    return (circg_pose){.at = from_board(pose, (circg_point){0, 0}),
                        .angle = circg_i_normal_angle(angle),
                        .side = pose->side};
}

circg_pose circg_i_motion(const circg_pose *from, const circg_pose *to)
{
    /* The shift is found last, so that a part at an odd angle adds no rounding to it. */
    circg_pose motion = {.side = from->side ^ to->side};
    double turn = motion.side == CIRCG_BACK ? to->angle + from->angle : to->angle - from->angle;
    int quarters = circg_i_quarter_turns(turn);
    motion.angle = quarters >= 0 ? 90.0 * quarters : circg_i_normal_angle(turn);
    circg_point turned = circg_i_to_board(&motion, from->at);
    motion.at = (circg_point){to->at.x - turned.x, to->at.y - turned.y};
    return motion;
}
