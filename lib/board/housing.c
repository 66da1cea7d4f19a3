/* A part's housing from its drawing. */
#include "board/board.h"

/* A nose is narrower than the housing by this share of its width on either side, or by this many
 * nanometers. */
enum { NOSE_STEP_DIVISOR = 16, WIDE_NOSE_STEP = 750000 };

/* How far the drawing reaches toward `quarter` at its full width. */
static int64_t shoulder_of(const circg_shape *drawing, struct box box, int quarter)
{
    const int64_t left = circg_i_box_face(box, quarter + 1);
    const int64_t right = circg_i_box_face(box, quarter + 3);
    const int64_t step = circg_i_least((left + right) / NOSE_STEP_DIVISOR, WIDE_NOSE_STEP);
    int64_t shoulder = -circg_i_box_face(box, quarter + 2);
    for (size_t i = 0; i < drawing->point_count; i++) {
        const struct box point = circg_i_box_of_point(drawing->points[i]);
        if (circg_i_box_face(point, quarter + 1) >= left - step ||
            circg_i_box_face(point, quarter + 3) >= right - step)
            shoulder = circg_i_most(shoulder, circg_i_box_face(point, quarter));
    }
    return shoulder;
}

struct housing circg_i_board_trace_housing(const circg_point *points, size_t count)
{
    const circg_shape drawing = {.points = points, .point_count = count};
    struct housing housing = {.is_drawn = true, .box = circg_i_shape_box(&drawing)};
    if (housing.box.left >= housing.box.right || housing.box.top >= housing.box.bottom)
        return (struct housing){0};
    for (int quarter = 0; quarter < 4; quarter++)
        housing.noses[quarter] =
            circg_i_box_face(housing.box, quarter) - shoulder_of(&drawing, housing.box, quarter);
    return housing;
}
