/* The search by true shapes, against trying every spot. */
#include "support/boards.h"

#include "core/random.h"
#include "place/api/session.h"
#include "place/stages/legalize/fitting.h"

#include <math.h>

static double between(struct random *random, double least, double most)
{
    return least + (most - least) * circg_i_random_real(random);
}

/* A star around the part's two pads, which is seldom convex. */
static void give_random_body(circg_context *ctx, circg_board *board, uint32_t part,
                             struct random *random)
{
    enum { CORNERS = 7 };
    circg_point corners[CORNERS];
    for (int i = 0; i < CORNERS; i++) {
        double radius = between(random, 1.8, 4.5);
        double angle = 2 * acos(-1) * i / CORNERS;
        corners[i] = mm(1 + radius * cos(angle), radius * sin(angle));
    }
    circg_shape body = {.points = corners, .point_count = CORNERS};
    assert_ok(ctx, circg_board_set_body(ctx, board, part, CIRCG_FRONT, &body));
}

/* All but the first part are locked. */
static circg_board *crowded_board(circg_context *ctx, struct random *random)
{
    circg_board *board = board_from(ctx, "R1 x a b; R2 x a b; R3 x a b; R4 x a b; R5 x a b");
    const circg_point corners[] = {mm(0, 3), mm(19, 0), mm(22, 16), mm(2, 18)};
    assert_ok(ctx, circg_board_set_outline(ctx, board,
                                           &(circg_shape){.points = corners, .point_count = 4}));
    for (uint32_t part = 0; part < 5; part++) {
        give_random_body(ctx, board, part, random);
        double x = between(random, 2, 20);
        double y = between(random, 2, 16);
        pose_part(ctx, board, part, x, y, between(random, 0, 360), CIRCG_FRONT);
        assert_ok(ctx, circg_board_set_flags(ctx, board, part, part > 0 ? CIRCG_PART_LOCKED : 0));
    }
    return board;
}

static float distance_from_origin(const struct problem *problem, struct spot spot)
{
    struct rect body = circg_i_body_at(problem, 0, spot);
    return circg_i_norm((float)circg_i_middle_x(body), (float)circg_i_middle_y(body));
}

static float nearest_by_trying_all(struct fitter *fitter)
{
    const struct problem *problem = fitter->problem;
    float nearest = INFINITY;
    for (uint32_t orientation = 0; orientation < problem->units.at[0].orientations.count;
         orientation++)
        for (int32_t y = -12 * MM; y <= 12 * MM && circg_i_allows(problem, 0, orientation);
             y += MM / 2)
            for (int32_t x = -14 * MM; x <= 14 * MM; x += MM / 2)
                if (circg_i_fits_at(fitter, 0, (struct spot){x, y, orientation}))
                    nearest = fminf(
                        nearest, distance_from_origin(problem, (struct spot){x, y, orientation}));
    return nearest;
}

/* Gives whether there is a spot. */
static bool compare_searches(circg_context *ctx, const circg_session *session)
{
    struct spot spots[5];
    bool standing[5] = {false};
    struct fitter fitter = {.problem = session->problem,
                            .search = &session->search,
                            .spots = spots,
                            .standing = standing,
                            .work_left = INT64_MAX};
    assert_ok(ctx, circg_i_scene_new(ctx, session->constraints, &fitter.scene));
    for (uint32_t unit = 1; unit < 5; unit++)
        circg_i_fitter_stand(&fitter, unit, session->problem->units.at[unit].home);
    struct spot spot;
    float nearest = nearest_by_trying_all(&fitter);
    bool found = circg_i_find_fit(&fitter, 0, 0, 0, 0, &spot);
    assert_int_equal(found, isfinite(nearest));
    if (found)
        assert_float_equal(distance_from_origin(session->problem, spot), nearest, 2);
    circg_i_scene_free(fitter.scene);
    return found;
}

static void it_finds_the_nearest_spot_if_there_is_any(void **state)
{
    enum { BOARDS = 40 };
    circg_context *ctx = *state;
    struct random random = circg_i_random_stream(1, 0);
    int with_spot = 0;
    for (int i = 0; i < BOARDS; i++) {
        circg_board *board = crowded_board(ctx, &random);
        circg_rules *rules =
            rules_from(ctx, i % 2 ? "<settings grid='0.5'/><angles parts='R1' degrees='0 30 90'/>"
                                  : "<settings grid='0.5'/><near parts='R1' to='R2' within='7'/>");
        circg_session *session = NULL;
        assert_ok(ctx, circg_session_new(ctx, board, rules, NULL, NULL, &session));
        with_spot += compare_searches(ctx, session);
        circg_session_free(session);
        circg_rules_free(rules);
        circg_board_free(board);
    }
    assert_in_range(with_spot, 5, BOARDS - 5);
}

struct task {
    circg_board *board;
    circg_rules *rules;
};

static circg_status finish_at_once(circg_context *ctx, void *payload)
{
    const struct task *task = payload;
    circg_session *session = NULL;
    circg_placement *placement = NULL;
    circg_status status = circg_session_new(ctx, task->board, task->rules, NULL, NULL, &session);
    if (status == CIRCG_OK)
        status = circg_session_finish(ctx, session, &placement);
    circg_placement_free(placement);
    circg_session_free(session);
    return status;
}

/* R1 is a diamond that just fits the first of two boards, which no rectangles would show. */
static void the_last_resort_survives_each_failed_allocation(void **state)
{
    circg_context *ctx = *state;
    const circg_point outline[] = {mm(4, 0),  mm(8, 4),  mm(4, 8),  mm(0, 4),
                                   mm(10, 0), mm(20, 0), mm(20, 8), mm(10, 8)};
    const circg_point diamond[] = {mm(1, -4), mm(5, 0), mm(1, 4), mm(-3, 0)};
    const uint32_t ends[] = {4, 8};
    struct task task = {board_from(ctx, "R1 x a b; R2 x a b"),
                        rules_from(ctx, "<template parts='R2'/><settings tidy_references='1'/>")};
    circg_shape shape = {.points = outline, .point_count = 8, .ring_ends = ends, .ring_count = 2};
    assert_ok(ctx, circg_board_set_outline(ctx, task.board, &shape));
    shape = (circg_shape){.points = diamond, .point_count = 4};
    assert_ok(ctx, circg_board_set_body(ctx, task.board, 0, CIRCG_FRONT, &shape));
    assert_ok(ctx,
              circg_board_add_text(ctx, task.board, 1, 1, &(circg_pose){0}, CIRCG_MM, CIRCG_MM));
    move_part(ctx, task.board, 0, 3.5, 4);
    move_part(ctx, task.board, 1, 14, 4);
    survive_each_allocation_failure(finish_at_once, &task);
    circg_rules_free(task.rules);
    circg_board_free(task.board);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(it_finds_the_nearest_spot_if_there_is_any),
        TEST(the_last_resort_survives_each_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
