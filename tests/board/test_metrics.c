/* Figures worked out by hand. */
#include "support/boards.h"

#include <math.h>
#include <string.h>

static double figure(circg_context *ctx, const circg_board *board, const char *name)
{
    circg_metrics *metrics = NULL;
    const circg_figure *figures = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_measure(ctx, board, NULL, NULL, &metrics));
    assert_ok(ctx, circg_metrics_figures(ctx, metrics, &figures, &count));
    double value = -1;
    for (size_t i = 0; i < count; i++)
        if (strcmp(figures[i].name, name) == 0)
            value = figures[i].value;
    circg_metrics_free(metrics);
    return value;
}

#define assert_figure(name, value) assert_true(fabs(figure(ctx, board, name) - (value)) < 1e-9)

static void lengths_and_crossings_leave_out_the_rails(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "R1 1k A B GND; R2 1k GND B A");
    move_part(ctx, board, 1, 10, 13);
    assert_figure("signal_mm", 5 + 3);
    assert_figure("total_mm", 5 + 3 + 5);
    assert_figure("crossings", 1);
    assert_true(isnan(figure(ctx, board, "decap_mm")));
    pose_part(ctx, board, 1, 14, 13, 180, CIRCG_BACK);
    assert_figure("total_mm", 9);
    assert_figure("crossings", 0);
    assert_figure("back_parts", 1);
    circg_board_free(board);
}

static void no_two_capacitors_count_as_serving_one_pin(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(
        ctx, "U1 x VCC GND A; U2 x VCC GND A; C1 1u VCC GND; C2 1u VCC GND; C3 1u VCC A");
    move_part(ctx, board, 1, 10, 30);
    move_part(ctx, board, 2, 10, 15);
    move_part(ctx, board, 3, 10, 7);
    move_part(ctx, board, 4, 10, 28);
    assert_figure("decap_mm", (3 + 15) / 2.0);
    circg_board_free(board);
}

static void parts_in_a_row_are_aligned_and_a_turned_one_is_not(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "R1 1 A B; R2 1 A B; R3 1 A B; R4 1 A B; R5 1 A B");
    assert_figure("aligned", 1);
    pose_part(ctx, board, 4, 50, 11, 90, CIRCG_FRONT);
    assert_figure("aligned", 0.8);
    circg_board_free(board);
}

static void congestion_is_track_area_over_free_area(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "R1 1 A; R2 1 A");
    move_part(ctx, board, 0, 1, 1);
    move_part(ctx, board, 1, 9, 1);
    for (int64_t layers = 2; layers <= 6; layers += 4) {
        circg_metrics *metrics = NULL;
        const circg_congestion *map = NULL;
        assert_ok(ctx, circg_board_set_setting(ctx, board, CIRCG_BOARD_COPPER_LAYERS, layers));
        assert_ok(ctx, circg_measure(ctx, board, NULL, NULL, &metrics));
        assert_ok(ctx, circg_metrics_congestion(ctx, metrics, &map));
        /* At a pitch of 0.45 mm: 1.5 mm of track and a pad in the first cell, 2.5 mm in the next.
         */
        double room = 6.25 * (layers == 2 ? 2 : 4);
        double own = 1.5 * 0.45 / (room - 1);
        double around = 4 * 0.45 / (4 * room - 1);
        assert_true(fabs(map->loads[0] - (own + around) / 2) < 1e-4);
        assert_true(fabs(map->loads[map->columns] - 4 * 0.45 / (6 * room - 1) / 2) < 1e-4);
        assert_true(map->loads[5] == 0 && map->loads[(size_t)2 * map->columns] == 0);
        circg_metrics_free(metrics);
    }
    circg_board_free(board);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(lengths_and_crossings_leave_out_the_rails),
        TEST(no_two_capacitors_count_as_serving_one_pin),
        TEST(parts_in_a_row_are_aligned_and_a_turned_one_is_not),
        TEST(congestion_is_track_area_over_free_area),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
