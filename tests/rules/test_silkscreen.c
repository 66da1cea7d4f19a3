#include "place/stages/labels/labels.h"
#include "support/boards.h"

/* Three parts, each with a reference of 3 by 1 mm: R1's on its pads, R2's clear, R3's on R2's. */
static circg_board *labelled_board(circg_context *ctx)
{
    static const double places[][2] = {{1, 0}, {1, -2}, {-9, -2}};
    circg_board *board = board_from(ctx, "R1 1k A B; R2 1k A B; R3 1k A B");
    for (uint32_t part = 0; part < 3; part++) {
        circg_pose pose = {.at = mm(places[part][0], places[part][1])};
        assert_ok(ctx, circg_board_add_text(ctx, board, part, true, &pose, 3 * CIRCG_MM, CIRCG_MM));
    }
    return board;
}

static void references_in_the_way_go_upright_beside_their_parts(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = labelled_board(ctx);
    circg_placement *placement = NULL;
    assert_ok(ctx, circg_placement_new(ctx, board, &placement));
    placement->poses[0].angle = 180;
    assert_ok(ctx, circg_i_tidy_references(ctx, placement));
    assert_true(placement->edits.count == 2 && placement->misses.count == 0);
    const circg_edit *edits = placement->edits.at;
    assert_true(edits[0].owner == 0 && edits[1].owner == 2);
    circg_pose first = circg_i_compose(&placement->poses[0], &edits[0].pose);
    assert_true(first.angle == 0 && first.at.x == 9000000 && first.at.y == 8400000);
    circg_placement_free(placement);
    circg_board_free(board);
}

static void a_reference_with_no_room_is_listed_and_stays(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = labelled_board(ctx);
    circg_point room[4];
    circg_shape strip = rectangle(room, 8, 8.5, 34, 11.5);
    assert_ok(ctx, circg_board_set_outline(ctx, board, &strip));
    move_part(ctx, board, 1, 14.5, 10);
    circg_placement *placement = NULL;
    assert_ok(ctx, circg_placement_new(ctx, board, &placement));
    placement->holds[1] = placement->holds[2] = CIRCG_HOLD_NOT_SELECTED;
    assert_ok(ctx, circg_i_tidy_references(ctx, placement));
    assert_true(placement->edits.count == 0 && placement->misses.count == 1);
    assert_string_equal(placement->misses.at[0].message,
                        "there is no room for the reference of R1");
    circg_placement_free(placement);
    circg_board_free(board);
}

static circg_status tidy(circg_context *ctx, void *board)
{
    circg_placement *placement = NULL;
    circg_status status = circg_placement_new(ctx, board, &placement);
    if (status == CIRCG_OK)
        status = circg_i_tidy_references(ctx, placement);
    circg_placement_free(placement);
    return status;
}

static void tidying_survives_each_allocation_failure(void **state)
{
    circg_board *board = labelled_board(*state);
    survive_each_allocation_failure(tidy, board);
    circg_board_free(board);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(references_in_the_way_go_upright_beside_their_parts),
        TEST(a_reference_with_no_room_is_listed_and_stays),
        TEST(tidying_survives_each_allocation_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
