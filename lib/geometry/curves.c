#include "geometry/curves.h"

#include "geometry/plane.h"

enum { MOST_CHORDS = 4096 };

static size_t bounded_chords(double wanted)
{
    return wanted < 1 ? 1 : wanted < MOST_CHORDS ? (size_t)ceil(wanted) : MOST_CHORDS;
}

/* Appends all but the last point of an arc. `sweep` is in radians, counter-clockwise. */
static void sweep_arc(struct arena *arena, point_vector *path, struct xy center, circg_point start,
                      double sweep)
{
    struct xy arm = xy_between(center, xy_of(start));
    double radius = fmax(xy_length(arm), 8.0 * CURVE_TOLERANCE);
    double widest_step = sqrt(8.0 * CURVE_TOLERANCE / radius);
    /* Whole chords in each quarter turn, so that a circle keeps its four extreme points. */
    double step = PI / 2 / ceil(PI / 2 / widest_step);
    size_t chords = bounded_chords(fabs(sweep) / step - 1e-9);
    PUSH(arena, *path, start);
    for (size_t i = 1; i < chords; i++) {
        double angle = sweep * (double)i / (double)chords;
        struct xy along = xy_along(center, arm, cos(angle));
        PUSH(arena, *path, xy_rounded(xy_along(along, (struct xy){arm.y, -arm.x}, sin(angle))));
    }
}

void circg_i_flatten_arc(struct arena *arena, point_vector *path, circg_point center,
                         circg_point start, double degrees)
{
    degrees = fmax(-360, fmin(360, degrees));
    sweep_arc(arena, path, xy_of(center), start, degrees * PI / 180);
    circg_pose turn = {.at = center, .angle = degrees};
    PUSH(arena, *path,
         circg_i_to_board(&turn, (circg_point){start.x - center.x, start.y - center.y}));
}

void circg_i_flatten_bend(struct arena *arena, point_vector *path, circg_point start,
                          circg_point end, double degrees)
{
    struct xy chord = xy_between(xy_of(start), xy_of(end));
    double sweep = degrees * PI / 180;
    if (fabs(degrees) > 1e-4 && fabs(degrees) < 360 - 1e-4) {
        struct xy middle = xy_along(xy_of(start), chord, 0.5);
        struct xy center = xy_along(middle, (struct xy){chord.y, -chord.x}, 0.5 / tan(sweep / 2));
        sweep_arc(arena, path, center, start, sweep);
    } else {
        PUSH(arena, *path, start);
    }
    PUSH(arena, *path, end);
}

void circg_i_flatten_arc_through(struct arena *arena, point_vector *path, circg_point start,
                                 circg_point middle, circg_point end)
{
    struct xy first = xy_between(xy_of(start), xy_of(middle));
    struct xy second = xy_between(xy_of(middle), xy_of(end));
    if (circg_i_distance(start, end) <= TOUCH_TOLERANCE) {
        sweep_arc(arena, path, xy_along(xy_of(start), first, 0.5), start, 2 * PI);
        PUSH(arena, *path, end);
        return;
    }
    /* An arc turns by twice the angle between any two chords that span it. */
    double degrees = -2 * atan2(xy_cross(first, second), xy_dot(first, second)) * 180 / PI;
    circg_i_flatten_bend(arena, path, start, end, degrees);
}

void circg_i_flatten_circle(struct arena *arena, point_vector *path, circg_point center,
                            int64_t radius)
{
    circg_i_flatten_arc(arena, path, center, (circg_point){center.x + radius, center.y}, 360);
}

static struct xy blend(struct xy from, struct xy to, double share)
{
    return xy_along(from, xy_between(from, to), share);
}

void circg_i_flatten_bezier(struct arena *arena, point_vector *path, const circg_point controls[4])
{
    struct xy at[4];
    for (size_t i = 0; i < 4; i++)
        at[i] = xy_of(controls[i]);
    /* With n equal steps a cubic strays at most 3/4 of its largest second difference over n^2. */
    double bend = fmax(xy_length(xy_between(xy_between(at[0], at[1]), xy_between(at[1], at[2]))),
                       xy_length(xy_between(xy_between(at[1], at[2]), xy_between(at[2], at[3]))));
    size_t chords = bounded_chords(sqrt(0.75 * bend / CURVE_TOLERANCE));
    for (size_t i = 0; i <= chords; i++) {
        double share = (double)i / (double)chords;
        struct xy middle = blend(at[1], at[2], share);
        PUSH(arena, *path,
             xy_rounded(blend(blend(blend(at[0], at[1], share), middle, share),
                              blend(middle, blend(at[2], at[3], share), share), share)));
    }
}
