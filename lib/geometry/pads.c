#include "geometry/pads.h"

enum { CORNER_CHORDS = 12 };

/* The corners in the order of enum corner, as signs of x and y. */
static const circg_point corner_signs[4] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};

static circg_shape posed(const circg_pose *pose, circg_point *room, size_t count, int64_t radius)
{
    struct transform transform = circg_i_transform_of(pose);
    circg_shape shape = {.points = room, .point_count = count, .radius = radius};
    return circg_i_shape_transform(&shape, &transform, room);
}

static int64_t at_most_half(int64_t length, int64_t width, int64_t height)
{
    return circg_i_most(0, circg_i_least(length, circg_i_least(width, height) / 2));
}

circg_shape circg_i_rectangle_pad(const circg_pose *pose, int64_t width, int64_t height,
                                  int64_t radius, circg_point room[PAD_ROOM])
{
    radius = at_most_half(radius, width, height);
    int64_t x = circg_i_most(0, width / 2 - radius);
    int64_t y = circg_i_most(0, height / 2 - radius);
    if (x == 0 || y == 0) {
        room[0] = (circg_point){-x, -y};
        room[1] = (circg_point){x, y};
        return posed(pose, room, x == y ? 1 : 2, radius);
    }
    circg_i_shape_of_box((struct box){-x, -y, x, y}, room);
    return posed(pose, room, 4, radius);
}

circg_shape circg_i_oval_pad(const circg_pose *pose, int64_t width, int64_t height,
                             circg_point room[PAD_ROOM])
{
    return circg_i_rectangle_pad(pose, width, height, width, room);
}

circg_shape circg_i_chamfered_pad(const circg_pose *pose, int64_t width, int64_t height,
                                  int64_t chamfer, unsigned corners, int64_t radius,
                                  circg_point room[PAD_ROOM])
{
    if (chamfer <= 0 || (corners & CORNER_ALL) == 0)
        return circg_i_rectangle_pad(pose, width, height, radius, room);
    size_t count = 0;
    for (int corner = 0; corner < 4; corner++) {
        /* A chamfer is a rounding with one chord. */
        bool is_cut = corners & (1U << corner);
        int64_t size = at_most_half(is_cut ? chamfer : radius, width, height);
        int chords = is_cut ? 1 : CORNER_CHORDS;
        circg_pose turn = {.at = {corner_signs[corner].x * (width / 2 - size),
                                  corner_signs[corner].y * (height / 2 - size)}};
        for (int i = 0; i <= (size > 0 ? chords : 0); i++) {
            turn.angle = 180 - 90 * (corner + (double)i / chords);
            room[count++] = circg_i_to_board(&turn, (circg_point){size, 0});
        }
    }
    return posed(pose, room, count, 0);
}

circg_shape circg_i_trapezoid_pad(const circg_pose *pose, int64_t width, int64_t height,
                                  circg_point delta, circg_point room[PAD_ROOM])
{
    for (size_t i = 0; i < 4; i++) {
        circg_point sign = corner_signs[i];
        room[i] = (circg_point){sign.x * (width + sign.y * delta.y) / 2,
                                sign.y * (height - sign.x * delta.x) / 2};
    }
    return posed(pose, room, 4, 0);
}
