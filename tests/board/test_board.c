/* Building a board, and placements on it. */
#include "support/boards.h"

#include "board/placement.h"

#include <math.h>

static circg_item item_at(circg_context *ctx, const circg_board *board, circg_item_kind kind,
                          size_t index, size_t expected_count)
{
    circg_item items[16];
    size_t count = 0;
    assert_ok(ctx, circg_board_items(ctx, board, kind, items, 16, &count));
    assert_int_equal(count, expected_count);
    return items[index];
}

static void what_was_added_can_be_read_back(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "R1 1k A B; U1 x A B C");
    pose_part(ctx, board, 1, 5, 6, -90, CIRCG_BACK);
    drill_part(ctx, board, 1, mm(0, 3), 2);
    circg_item part = item_at(ctx, board, CIRCG_ITEM_PART, 1, 2);
    assert_string_equal(part.name, "U1");
    assert_true(part.pose.angle == 270 && part.sides == CIRCG_ON_BACK);
    circg_item pad = item_at(ctx, board, CIRCG_ITEM_PAD, 4, 6);
    assert_string_equal(pad.name, "3");
    assert_true(pad.part == 1 && pad.index == 2 && pad.net == 2 && pad.pose.at.x == 4 * CIRCG_MM);
    circg_item hole = item_at(ctx, board, CIRCG_ITEM_HOLE, 0, 1);
    assert_true(hole.sides == CIRCG_ON_BOTH && hole.shape.radius == CIRCG_MM);
    uint32_t net_class = CIRCG_NONE;
    assert_ok(ctx, circg_board_add_net_class(ctx, board, "Default", 7, 8, 9, &net_class));
    assert_int_equal(item_at(ctx, board, CIRCG_ITEM_NET_CLASS, net_class, 1).size, 7);
    circg_board_free(board);
}

static void bad_arguments_are_refused(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "R1 1k A B; R2 1k A B");
    circg_point room[4];
    circg_shape square = rectangle(room, 0, 0, 1, 1);
    circg_shape short_rings = {room, 4, (const uint32_t[]){3, 4}, 2, 0};
    circg_shape far = {(circg_point[]){mm(4001, 0)}, 1, NULL, 0, 1};
    const circg_status statuses[] = {
        circg_board_set_outline(ctx, board, &short_rings),
        circg_board_set_outline(ctx, board, &far),
        circg_board_set_pose(ctx, board, 2, &(circg_pose){0}),
        circg_board_set_pose(ctx, board, 0, &(circg_pose){.angle = NAN}),
        circg_board_set_body(ctx, board, 0, 2, &square),
        circg_board_add_pad(ctx, board, 0, 2, NULL, room, &square, NULL, 1, 0),
        circg_board_add_pad(ctx, board, 0, 0, NULL, room, NULL, NULL, 1, 0),
        circg_board_add_copper(ctx, board, CIRCG_NONE, 0, &square, 1, 9, CIRCG_NONE),
        circg_board_set_group(ctx, board, 0, 0),
        circg_board_set_setting(ctx, board, CIRCG_BOARD_COPPER_LAYERS, 0),
        circg_board_set_flags(ctx, NULL, 0, 0),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++)
        assert_int_equal(statuses[i], CIRCG_ERR_ARGUMENT);
    circg_board_free(board);
}

static void a_board_cannot_change_under_its_placement(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "R1 1k A B");
    circg_placement *placement = NULL;
    assert_ok(ctx, circg_placement_new(ctx, board, &placement));
    assert_fails(ctx, circg_board_set_height(ctx, board, 0, 1), CIRCG_ERR_ARGUMENT, "holds it");
    circg_placement_free(placement);
    assert_ok(ctx, circg_board_set_height(ctx, board, 0, 1));
    circg_board_free(board);
}

static void applying_carries_out_moves_and_edits(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "R1 1k A B; R2 1k A B");
    assert_ok(ctx, circg_board_add_group(ctx, board, "g", 0, NULL));
    assert_ok(ctx, circg_board_set_group(ctx, board, 1, 0));
    lay_track(ctx, board, "A", mm(1, 1), mm(2, 2), CIRCG_ON_FRONT, CIRCG_NONE);
    lay_track(ctx, board, "A", mm(20, 10), mm(25, 10), CIRCG_ON_FRONT, 0);
    circg_placement *placement = NULL;
    assert_ok(ctx, circg_placement_new(ctx, board, &placement));
    circg_board_free(board);
    circg_pose pose = {mm(50, 50), 90, CIRCG_BACK, 0};
    assert_ok(ctx, circg_placement_set_pose(ctx, placement, 1, &pose));
    assert_ok(ctx, circg_i_placement_carry_groups(ctx, placement));
    assert_ok(ctx, circg_placement_add_edit(ctx, placement,
                                            &(circg_edit){.kind = CIRCG_EDIT_REMOVE_TRACK}));
    circg_move move;
    size_t count = 0;
    assert_ok(ctx, circg_placement_moves(ctx, placement, &move, 1, &count));
    assert_true(count == 1 && move.part == 1 && move.pose.angle == 90);

    assert_ok(ctx, circg_placement_apply(ctx, placement, &board));
    circg_placement_free(placement);
    circg_item track = item_at(ctx, board, CIRCG_ITEM_COPPER, 0, 1);
    assert_memory_equal(track.shape.points, ((circg_point[]){mm(50, 50), mm(50, 45)}),
                        2 * sizeof(circg_point));
    assert_int_equal(track.sides, CIRCG_ON_BACK);
    assert_int_equal(item_at(ctx, board, CIRCG_ITEM_PART, 1, 2).pose.at.x, 50 * CIRCG_MM);
    circg_board_free(board);
}

static void an_open_courtyard_counts_toward_the_hull(void **state)
{
    circg_context *ctx = *state;
    struct arena arena = circg_i_arena_open(ctx);
    circg_board *board = board_from(ctx, "R1 1k A B; G1 logo");
    struct strokes open = {0};
    struct strokes drawing = {0};
    add_line(&arena, &open, mm(-0.5, -1.5), mm(2.5, -1.5));
    add_line(&arena, &drawing, mm(-0.5, 2), mm(2.5, 2));
    assert_ok(ctx, circg_i_board_trace_body(ctx, board, 0, &open, NULL, &drawing));
    assert_ok(ctx, circg_i_board_trace_body(ctx, board, 1, NULL, NULL, &drawing));
    circg_item body = item_at(ctx, board, CIRCG_ITEM_BODY, 0, 1);
    assert_true(circg_i_shape_area(&body.shape) == 10.5e12);
    assert_int_equal(item_at(ctx, board, CIRCG_ITEM_PART, 0, 2).flags, CIRCG_PART_BODY_GUESSED);
    circg_board_free(board);
    circg_i_arena_close(&arena);
}

static circg_status draw_board(circg_context *ctx, struct arena *arena, circg_board *board)
{
    circg_point room[4];
    circg_shape square = rectangle(room, 0, 0, 1, 1);
    circg_shape hole = {room, 1, NULL, 0, CIRCG_MM / 4};
    struct strokes edge = {0};
    add_line(arena, &edge, mm(9, 0), mm(-9, 0));
    circg_i_flatten_bend(arena, &edge.points, mm(9, 0), mm(-9, 0), -180);
    circg_i_end_stroke(arena, &edge, false);
    TRY(circg_i_arena_status(ctx, arena));
    TRY(circg_i_board_trace_outline(ctx, board, &edge, NULL, "my.board"));
    TRY(circg_board_add_group(ctx, board, "g", 0, NULL));
    TRY(circg_board_set_group(ctx, board, 0, 0));
    TRY(circg_board_set_pose(ctx, board, 0, &(circg_pose){.at = mm(0.1, 0)}));
    TRY(circg_board_add_copper(ctx, board, CIRCG_NONE, CIRCG_COPPER_VIA, &hole, 3, 0, 0));
    TRY(circg_board_add_keepout(ctx, board, 1, &square, 1, CIRCG_FORBIDS_PADS, CIRCG_NONE));
    TRY(circg_board_add_area(ctx, board, "area", "C1", &square, 1));
    for (uint32_t pin = 0; pin < 4; pin++)
        TRY(circg_board_add_pad(ctx, board, pin / 2, pin, "x", &room[pin], &square, &hole, 1, 0));
    TRY(circg_i_board_trace_body(ctx, board, 0, NULL, NULL, NULL));
    return circg_i_board_trace_body(ctx, board, 1, &edge, NULL, NULL);
}

static circg_status build_check_and_measure(circg_context *ctx, void *circuit)
{
    struct arena arena = circg_i_arena_open(ctx);
    circg_board *board = NULL;
    circg_board *applied = NULL;
    circg_placement *placement = NULL;
    circg_verdict *verdict = NULL;
    circg_metrics *metrics = NULL;
    circg_status status = circg_board_new(ctx, circuit, &board);
    status = status ? status : draw_board(ctx, &arena, board);
    status = status ? status : circg_placement_new(ctx, board, &placement);
    status = status ? status : circg_placement_apply(ctx, placement, &applied);
    status = status ? status : circg_check(ctx, board, placement, NULL, applied, &verdict);
    status = status ? status : circg_measure(ctx, board, NULL, NULL, &metrics);
    circg_metrics_free(metrics);
    circg_verdict_free(verdict);
    circg_placement_free(placement);
    circg_board_free(applied);
    circg_board_free(board);
    circg_i_arena_close(&arena);
    return status;
}

static void any_allocation_may_fail(void **state)
{
    circg_circuit *circuit = circuit_from(*state, "C1 100n VCC GND; U1 x VCC GND");
    survive_each_allocation_failure(build_check_and_measure, circuit);
    circg_circuit_free(circuit);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(what_was_added_can_be_read_back),           TEST(bad_arguments_are_refused),
        TEST(a_board_cannot_change_under_its_placement), TEST(applying_carries_out_moves_and_edits),
        TEST(an_open_courtyard_counts_toward_the_hull),  TEST(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
