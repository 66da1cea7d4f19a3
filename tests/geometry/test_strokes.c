#include "support/boards.h"

#include "core/random.h"
#include "core/sort.h"
#include "geometry/strokes.h"

#include <math.h>

struct drawing {
    struct arena arena;
    struct strokes strokes;
    struct rings rings;
};

static struct drawing new_drawing(void **state)
{
    return (struct drawing){.arena = circg_i_arena_open(*state)};
}

static void line(struct drawing *drawing, double x0, double y0, double x1, double y1)
{
    add_line(&drawing->arena, &drawing->strokes, mm(x0, y0), mm(x1, y1));
}

/* 40 by 20 mm, with its last line stopping short of the origin by `gap`. */
static void frame(struct drawing *drawing, double gap)
{
    line(drawing, 0, 0, 40, 0);
    line(drawing, 40, 20, 0, 20);
    line(drawing, 40, 20, 40, 0);
    line(drawing, 0, 20, 0, gap);
}

static void circle(struct drawing *drawing, double x, double y, double radius)
{
    circg_i_flatten_circle(&drawing->arena, &drawing->strokes.points, mm(x, y), mm(radius, 0).x);
    circg_i_end_stroke(&drawing->arena, &drawing->strokes, false);
}

static void expect_area(struct drawing *drawing, size_t rings, double area)
{
    assert_true(circg_i_chain_strokes(&drawing->arena, &drawing->strokes, &drawing->rings));
    assert_false(drawing->rings.open);
    assert_int_equal(circg_i_ring_count(&drawing->rings.shape), rings);
    assert_true(fabs(circg_i_shape_area(&drawing->rings.shape) / 1e12 - area) < area / 500);
    circg_i_arena_close(&drawing->arena);
}

static void expect_gap(struct drawing *drawing, circg_point middle)
{
    assert_true(circg_i_chain_strokes(&drawing->arena, &drawing->strokes, &drawing->rings));
    assert_true(drawing->rings.open);
    assert_int_equal(drawing->rings.gap[0].x + drawing->rings.gap[1].x, 2 * middle.x);
    assert_int_equal(drawing->rings.gap[0].y + drawing->rings.gap[1].y, 2 * middle.y);
    circg_i_arena_close(&drawing->arena);
}

static void gaps_are_joined_quietly_then_with_notice_then_not(void **state)
{
    struct drawing drawing = new_drawing(state);
    frame(&drawing, 0.01);
    expect_area(&drawing, 1, 800);
    assert_int_equal(drawing.rings.widest_join, 0);

    drawing = new_drawing(state);
    frame(&drawing, 0.05);
    expect_area(&drawing, 1, 800);
    assert_int_equal(drawing.rings.widest_join, 50000);

    drawing = new_drawing(state);
    frame(&drawing, 0.06);
    expect_gap(&drawing, mm(0, 0.03));
}

static void doubles_stubs_strays_and_dots_are_dropped(void **state)
{
    struct drawing drawing = new_drawing(state);
    frame(&drawing, 0);
    frame(&drawing, 0.03);
    line(&drawing, 40, 20, 45, 25);
    line(&drawing, 45, 25, 50, 25);
    line(&drawing, 0, 0, 10, 0);
    line(&drawing, 7, 7, 7, 7);
    line(&drawing, -10, 10, 60, 10);
    line(&drawing, 20, -10, 20, 30);
    circle(&drawing, 10, 5, 2);
    circle(&drawing, 10, 5, 2);
    expect_area(&drawing, 2, 800 - 4 * PI);
}

static void holes_islands_and_second_boards_are_kept(void **state)
{
    struct drawing drawing = new_drawing(state);
    frame(&drawing, 0);
    circle(&drawing, 20, 10, 8);
    circle(&drawing, 20, 10, 3);
    circle(&drawing, 100, 10, 10);
    expect_area(&drawing, 4, 800 + (9 - 64 + 100) * PI);
}

static void boards_that_share_an_edge_are_one_area(void **state)
{
    struct drawing drawing = new_drawing(state);
    frame(&drawing, 0);
    line(&drawing, 40, 0, 50, 10);
    line(&drawing, 40, 20, 50, 10);
    expect_area(&drawing, 1, 900);
}

static void a_closed_hole_does_not_stand_in_for_an_open_outline(void **state)
{
    struct drawing drawing = new_drawing(state);
    circle(&drawing, 20, 10, 2);
    line(&drawing, 1, 0, 39, 0);
    line(&drawing, 40, 1, 40, 19);
    line(&drawing, 39, 20, 1, 20);
    line(&drawing, 0, 19, 0, 0.2);
    expect_gap(&drawing, mm(0.5, 0.1));
}

static void an_open_cut_out_is_a_gap(void **state)
{
    struct drawing drawing = new_drawing(state);
    frame(&drawing, 0);
    line(&drawing, 5, 5, 9, 5);
    line(&drawing, 9, 5, 9, 9);
    line(&drawing, 9, 9, 5, 6);
    expect_gap(&drawing, mm(5, 5.5));
}

static void a_circle_of_tiny_shuffled_lines_closes(void **state)
{
    enum { COUNT = 5000 };
    struct drawing drawing = new_drawing(state);
    struct random random = {1};
    uint32_t *order = circg_i_sequence(&drawing.arena, COUNT);
    circg_i_shuffle(&random, order, COUNT);
    for (size_t i = 0; i < COUNT; i++) {
        double from = 2 * PI * (order[i] + i % 2) / COUNT;
        double to = 2 * PI * (order[i] + 1 - i % 2) / COUNT;
        line(&drawing, 3 * cos(from), 3 * sin(from), 3 * cos(to), 3 * sin(to));
    }
    expect_area(&drawing, 1, 9 * PI);
}

static void any_scribble_gives_valid_rings_or_a_gap_between_its_points(void **state)
{
    struct random random = {2};
    int closed = 0;
    for (int round = 0; round < 3000; round++) {
        struct drawing drawing = new_drawing(state);
        double pitch = (const double[]){0.008, 0.04, 5}[round % 3];
        for (uint32_t left = 1 + circg_i_random_below(&random, 30); left > 0; left--) {
            circg_point at = mm(pitch * circg_i_random_below(&random, 4),
                                pitch * circg_i_random_below(&random, 4));
            PUSH(&drawing.arena, drawing.strokes.points, at);
            if (left == 1 || circg_i_random_below(&random, 2))
                circg_i_end_stroke(&drawing.arena, &drawing.strokes, left % 5 == 0);
        }
        struct rings rings;
        assert_true(circg_i_chain_strokes(&drawing.arena, &drawing.strokes, &rings));
        assert_true(circg_i_shape_is_valid(&rings.shape));
        assert_true(!rings.open || circg_i_distance(rings.gap[0], rings.gap[1]) > 0);
        closed += rings.shape.point_count > 0;
        circg_i_arena_close(&drawing.arena);
    }
    assert_in_range(closed, 300, 2700);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(gaps_are_joined_quietly_then_with_notice_then_not),
        TEST(doubles_stubs_strays_and_dots_are_dropped),
        TEST(holes_islands_and_second_boards_are_kept),
        TEST(boards_that_share_an_edge_are_one_area),
        TEST(a_closed_hole_does_not_stand_in_for_an_open_outline),
        TEST(an_open_cut_out_is_a_gap),
        TEST(a_circle_of_tiny_shuffled_lines_closes),
        TEST(any_scribble_gives_valid_rings_or_a_gap_between_its_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
