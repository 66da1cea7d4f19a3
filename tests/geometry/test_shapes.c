#include "support/boards.h"

#include "core/random.h"
#include "geometry/curves.h"
#include "geometry/interior.h"
#include "geometry/pads.h"

#include <math.h>

#define assert_point(got, wanted) assert_true(circg_i_distance(got, wanted) == 0)
#define assert_near(got, wanted, slack) assert_true(fabs((got) - (wanted)) <= (slack))

static double square_mm(const circg_shape *shape)
{
    return circg_i_shape_area(shape) / 1e12;
}

static void quarter_turns_are_exact_and_counter_clockwise(void **state)
{
    (void)state;
    circg_point far = {3999999999, 7};
    assert_point(circg_i_to_board(&(circg_pose){.angle = 90}, far), mm(7e-6, -3999.999999));
    assert_point(circg_i_to_board(&(circg_pose){.angle = -180}, far), mm(-3999.999999, -7e-6));
    circg_pose flipped = {{1, 1}, 90, CIRCG_BACK, 0};
    assert_point(circg_i_to_board(&flipped, far), mm(-6e-6, -3999.999998));
}

static circg_pose random_pose(struct random *random)
{
    return (circg_pose){mm(circg_i_random_real(random) * 100, circg_i_random_real(random) * 100),
                        circg_i_random_below(random, 48) * 7.5,
                        (circg_side)circg_i_random_below(random, 2), 0};
}

static void composed_and_inverted_poses_map_points_as_their_steps_do(void **state)
{
    (void)state;
    struct random random = {1};
    for (int round = 0; round < 1000; round++) {
        circg_pose one = random_pose(&random);
        circg_pose other = random_pose(&random);
        circg_point point = random_pose(&random).at;
        circg_point mapped = circg_i_to_board(&one, point);
        circg_pose both = circg_i_compose(&other, &one);
        circg_pose back = circg_i_invert(&one);
        circg_pose motion = circg_i_motion(&one, &other);
        assert_true(
            circg_i_distance(circg_i_to_board(&both, point), circg_i_to_board(&other, mapped)) < 4);
        assert_true(circg_i_distance(circg_i_to_board(&back, mapped), point) < 4);
        assert_true(circg_i_distance(circg_i_to_board(&motion, mapped),
                                     circg_i_to_board(&other, point)) < 4);
    }
}

enum { FIELD = 12, COLUMNS = 4 };

/* Columns of whole cells on a common floor. Such shapes share edges and corners all the time, and
 * their cells tell the truth about them. */
struct skyline {
    bool cells[FIELD][FIELD];
    circg_point points[2 * COLUMNS + 2];
    circg_shape shape;
};

static void draw_skyline(struct random *random, const circg_pose *pose, struct skyline *out)
{
    uint32_t left = circg_i_random_below(random, 4);
    uint32_t floor = circg_i_random_below(random, 4);
    uint32_t columns = 1 + circg_i_random_below(random, COLUMNS);
    size_t count = 0;
    *out = (struct skyline){0};
    out->points[count++] = mm(left, floor);
    for (uint32_t x = left; x < left + columns; x++) {
        uint32_t top = floor + 1 + circg_i_random_below(random, 4);
        for (uint32_t y = floor; y < top; y++)
            out->cells[x][y] = true;
        out->points[count++] = mm(x, top);
        out->points[count++] = mm(x + 1, top);
    }
    out->points[count++] = mm(left + columns, floor);
    struct transform transform = circg_i_transform_of(pose);
    out->shape = circg_i_shape_transform(
        &(circg_shape){.points = out->points, .point_count = count}, &transform, out->points);
}

static void overlap_inside_and_area_agree_with_counting_cells(void **state)
{
    (void)state;
    struct random random = {2};
    int insides = 0;
    for (int round = 0; round < 20000; round++) {
        struct skyline one;
        struct skyline other;
        circg_pose pose = random_pose(&random);
        draw_skyline(&random, &pose, &one);
        draw_skyline(&random, &pose, &other);
        int own = 0;
        int shared = 0;
        for (int cell = 0; cell < FIELD * FIELD; cell++) {
            own += one.cells[cell / FIELD][cell % FIELD];
            shared +=
                one.cells[cell / FIELD][cell % FIELD] && other.cells[cell / FIELD][cell % FIELD];
        }
        assert_near(square_mm(&one.shape), own, 1e-4);
        assert_int_equal(circg_i_shapes_overlap(&one.shape, &other.shape), shared > 0);
        assert_int_equal(circg_i_shape_inside(&one.shape, &other.shape, 0), shared == own);
        insides += shared == own;
    }
    assert_true(insides > 200);
}

static void a_ring_has_room_in_its_hole(void **state)
{
    (void)state;
    circg_point points[8];
    circg_point room[4];
    rectangle(points, 0, 0, 10, 10);
    circg_shape hole = rectangle(points + 4, 3, 3, 7, 7);
    circg_shape ring = {points, 8, (const uint32_t[]){4, 8}, 2, 0};
    assert_near(square_mm(&ring), 84, 1e-9);
    assert_false(circg_i_shapes_overlap(&ring, &hole));
    assert_false(circg_i_shape_inside(&hole, &ring, 0));
    assert_true(circg_i_shapes_overlap(&ring, &ring));
    assert_true(circg_i_shape_inside(&ring, &ring, 0));
    circg_shape lid = rectangle(room, 2, 2, 8, 8);
    assert_true(circg_i_shapes_overlap(&ring, &lid));
    assert_false(circg_i_shape_inside(&lid, &ring, 0));
    assert_false(circg_i_shape_inside(&lid, &ring, CIRCG_MM / 2));
    circg_shape disc = {(circg_point[]){mm(5, 5)}, 1, NULL, 0, CIRCG_MM};
    assert_near(circg_i_shapes_gap(&ring, &disc), 1e6, 1e-3);
    assert_false(circg_i_shapes_nearer(&ring, &disc, CIRCG_MM));
    assert_true(circg_i_shapes_nearer(&ring, &disc, CIRCG_MM + 1000));
}

static void pads_have_the_areas_of_their_formulas(void **state)
{
    struct arena arena = circg_i_arena_open(*state);
    circg_point room[PAD_ROOM];
    circg_pose pose = {mm(5, 5), 30, CIRCG_FRONT, 0};
    const int64_t one = CIRCG_MM;
    circg_shape pad = circg_i_oval_pad(&pose, 2 * one, 2 * one, room);
    assert_int_equal(pad.point_count, 1);
    for (int kind = 0; kind < 3; kind++) {
        pad =
            circg_i_rectangle_pad(&pose, (2 + kind) * one, 2 * one, kind < 2 ? one : one / 2, room);
        const double areas[] = {PI, 2 + PI, 7 + PI / 4};
        circg_shape flat = circg_i_shape_flatten(&arena, &pad);
        assert_near(square_mm(&pad), areas[kind], 1e-4);
        assert_near(square_mm(&flat), areas[kind], 0.01);
    }
    pad = circg_i_chamfered_pad(&(circg_pose){0}, 4 * one, 2 * one, one, CORNER_TOP_RIGHT, 0, room);
    assert_near(square_mm(&pad), 7.5, 1e-6);
    assert_false(circg_i_shape_covers(&pad, mm(1.9, -0.9)));
    assert_true(circg_i_shape_covers(&pad, mm(1.9, 0.9)));
    pad = circg_i_trapezoid_pad(&(circg_pose){0}, 4 * one, 2 * one, mm(1, 0), room);
    assert_point(pad.points[0], mm(-2, -1.5));
    assert_point(pad.points[2], mm(2, 0.5));
    circg_i_arena_close(&arena);
}

static void chords_stay_on_their_curves(void **state)
{
    struct arena arena = circg_i_arena_open(*state);
    point_vector paths[3] = {{0}};
    circg_i_flatten_arc(&arena, &paths[0], mm(0, 0), mm(10, 0), 270);
    circg_i_flatten_bend(&arena, &paths[1], mm(10, 0), mm(0, 10), 270);
    circg_i_flatten_arc_through(&arena, &paths[2], mm(10, 0), mm(0, -10), mm(0, 10));
    for (const point_vector *path = paths; path < paths + 3; path++) {
        assert_point(path->at[path->count - 1], mm(0, 10));
        assert_true(path->at[1].y < 0);
        for (size_t i = 1; i < path->count; i++) {
            circg_point middle = {(path->at[i - 1].x + path->at[i].x) / 2,
                                  (path->at[i - 1].y + path->at[i].y) / 2};
            assert_near(circg_i_distance(middle, mm(0, 0)), 1e7, CURVE_TOLERANCE + 2);
        }
    }
    /* These controls give the parabola y = x (6 - x) / 3, which spans an area of 12. */
    point_vector curve = {0};
    circg_i_flatten_bezier(&arena, &curve, (circg_point[]){mm(0, 0), mm(2, 4), mm(4, 4), mm(6, 0)});
    assert_near(square_mm(&(circg_shape){.points = curve.at, .point_count = curve.count}), 12,
                0.02);
    circg_i_arena_close(&arena);
}

static void a_hull_keeps_only_its_corners(void **state)
{
    struct arena arena = circg_i_arena_open(*state);
    circg_point points[50];
    for (int i = 0; i < 50; i++)
        points[i] = mm(i % 5, (i / 5) % 5);
    circg_shape hull = circg_i_convex_hull(&arena, points, 50);
    assert_int_equal(hull.point_count, 4);
    assert_near(square_mm(&hull), 16, 0);
    circg_i_arena_close(&arena);
}

static void the_quick_test_of_insideness_never_lies(void **state)
{
    struct arena arena = circg_i_arena_open(*state);
    struct random random = {3};
    int sure = 0;
    for (int round = 0; round < 20; round++) {
        struct skyline polygon;
        struct interior interior;
        circg_pose pose = random_pose(&random);
        draw_skyline(&random, &pose, &polygon);
        assert_true(circg_i_interior_init(&arena, &interior, &polygon.shape));
        for (int i = 0; i < 2000; i++) {
            circg_point room[4];
            circg_point at = mm(circg_i_random_real(&random) * 8, circg_i_random_real(&random) * 8);
            struct box box =
                circg_i_box_grown(circg_i_box_of_point(circg_i_to_board(&pose, at)), 100000);
            circg_shape square = circg_i_shape_of_box(box, room);
            if (circg_i_surely_inside(&interior, box)) {
                assert_true(circg_i_shape_inside(&square, &polygon.shape, 0));
                sure++;
            }
        }
    }
    assert_true(sure > 1000);
    circg_i_arena_close(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(quarter_turns_are_exact_and_counter_clockwise),
        TEST(composed_and_inverted_poses_map_points_as_their_steps_do),
        TEST(overlap_inside_and_area_agree_with_counting_cells),
        TEST(a_ring_has_room_in_its_hole),
        TEST(pads_have_the_areas_of_their_formulas),
        TEST(chords_stay_on_their_curves),
        TEST(a_hull_keeps_only_its_corners),
        TEST(the_quick_test_of_insideness_never_lies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
