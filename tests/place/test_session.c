/* Placing boards that a host made by calls. */
#include "support/boards.h"

#include "core/random.h"
#include "place/api/session.h"
#include "place/state/move.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const char amplifiers[] = "J1 IN a b GND; U1 AMP a x VCC GND; U2 AMP b y VCC GND;"
                                 "C1 100n VCC GND; C2 100n VCC GND; R1 1k a x; R2 1k b y;"
                                 "R3 2k x p; R4 2k y q; J2 OUT p q GND";

/* Pairs of keys and values, up to NULL. */
static circg_options *options_of(circg_context *ctx, const char *const *words)
{
    circg_options *options = NULL;
    assert_ok(ctx, circg_options_new(ctx, &options));
    assert_ok(ctx, circg_options_set_text(ctx, options, "effort", "fast"));
    for (; words && *words; words += 2)
        assert_ok(ctx, circg_options_set_text(ctx, options, words[0], words[1]));
    return options;
}

static circg_board *amplifier_board(circg_context *ctx)
{
    circg_board *board = board_from(ctx, amplifiers);
    for (uint32_t part = 1; part < 9; part++)
        move_part(ctx, board, part, 150, 10);
    move_part(ctx, board, 0, 10, 50);
    move_part(ctx, board, 9, 80, 50);
    assert_ok(ctx, circg_board_set_flags(ctx, board, 0, CIRCG_PART_LOCKED));
    assert_ok(ctx, circg_board_set_flags(ctx, board, 9, CIRCG_PART_LOCKED));
    return board;
}

static void assert_legal(circg_context *ctx, const circg_board *board,
                         const circg_placement *placement, const circg_rules *rules)
{
    circg_verdict *verdict = NULL;
    const circg_finding *violations = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_check(ctx, board, placement, rules, NULL, &verdict));
    assert_ok(ctx, circg_verdict_violations(ctx, verdict, &violations, &count));
    if (count > 0)
        fail_msg("%s", violations[0].message);
    circg_verdict_free(verdict);
}

static void rules_that_are_added_by_calls_put_parts_in_their_places(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = amplifier_board(ctx);
    circg_rules *rules = rules_from(ctx, "<row parts='R4,R2,R1' direction='y' pitch='6'/>"
                                         "<at parts='C1' from='U1' x='0' y='4'/>"
                                         "<away parts='U1' from='U2' distance='30'/>");
    circg_options *options = options_of(ctx, NULL);
    circg_placement *placement = NULL;
    circg_options *place = NULL;
    assert_ok(ctx, circg_options_new(ctx, &place));
    assert_ok(ctx, circg_options_set_real(ctx, place, "x", 41.5));
    assert_ok(ctx, circg_options_set_real(ctx, place, "y", 70));
    assert_ok(ctx, circg_rules_add(ctx, rules, "at", "R2", place));
    circg_options_free(place);
    assert_ok(ctx, circg_place(ctx, board, rules, NULL, options, &placement));
    assert_legal(ctx, board, placement, rules);
    const circg_pose *poses = placement->poses;
    assert_true(poses[8].at.x == mm(41.5, 64).x && poses[8].at.y == mm(41.5, 64).y);
    assert_true(poses[5].at.x == mm(41.5, 76).x && poses[5].at.y == mm(41.5, 76).y);
    assert_int_equal(circg_i_round(circg_i_distance(poses[1].at, poses[3].at)), 4 * CIRCG_MM);
    assert_true(circg_i_distance(poses[1].at, poses[2].at) > 30 * CIRCG_MM);
    circg_placement_free(placement);
    circg_options_free(options);
    circg_rules_free(rules);
    circg_board_free(board);
}

static void a_chain_between_two_locked_parts_becomes_a_straight_line(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "T1 x a; R1 1k a b; R2 2k b c; R3 3k c d; T2 x d");
    move_part(ctx, board, 0, 10, 50);
    move_part(ctx, board, 4, 30, 50);
    circg_rules *rules = rules_from(ctx, "<fix parts='T*'/>");
    circg_options *options =
        options_of(ctx, (const char *[]){"placer", "anneal", "effort", "normal", NULL});
    circg_placement *placement = NULL;
    assert_ok(ctx, circg_place(ctx, board, rules, NULL, options, &placement));

    circg_move moves[5];
    size_t count = 0;
    assert_ok(ctx, circg_placement_moves(ctx, placement, moves, 5, &count));
    assert_int_equal(count, 3);
    /* Each resistor spans 2 mm of the 20, so no wiring is shorter than 14 mm. */
    const circg_score_term *terms = NULL;
    assert_ok(ctx, circg_placement_terms(ctx, placement, &terms, &count));
    assert_string_equal(terms[0].name, "length");
    assert_float_equal(terms[0].after, 14, 0.1);
    circg_placement_free(placement);
    circg_options_free(options);
    circg_rules_free(rules);
    circg_board_free(board);
}

static circg_session *session_on(circg_context *ctx, const circg_board *board,
                                 const circg_rules *rules)
{
    circg_options *options = options_of(ctx, NULL);
    circg_session *session = NULL;
    assert_ok(ctx, circg_session_new(ctx, board, rules, NULL, options, &session));
    circg_options_free(options);
    return session;
}

static void step_to_end(circg_context *ctx, circg_session *session)
{
    for (int32_t done = 0; !done;)
        assert_ok(ctx, circg_session_step(ctx, session, &done));
}

static void assert_finishes_with(circg_context *ctx, circg_session *session, uint32_t part,
                                 const circg_pose *pose)
{
    circg_placement *placement = NULL;
    assert_ok(ctx, circg_session_finish(ctx, session, &placement));
    assert_legal(ctx, session->board, placement, NULL);
    assert_true(circg_i_same_pose(&placement->poses[part], pose));
    assert_int_equal(placement->holds[part], CIRCG_HOLD_FIXED);
    circg_placement_free(placement);
}

static void a_part_that_is_fixed_on_the_way_or_at_the_end_stays(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = amplifier_board(ctx);
    circg_session *session = session_on(ctx, board, NULL);
    int32_t done = 0;
    for (int i = 0; i < 10; i++)
        assert_ok(ctx, circg_session_step(ctx, session, &done));
    assert_false(done);
    const circg_pose corner = {mm(20, 20), 90, CIRCG_FRONT, 0};
    assert_ok(ctx, circg_session_fix(ctx, session, 1, &corner));
    step_to_end(ctx, session);
    assert_finishes_with(ctx, session, 1, &corner);

    const circg_pose *poses = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_session_poses(ctx, session, &poses, &count));
    const circg_pose taken = poses[2];
    assert_ok(ctx, circg_session_fix(ctx, session, 5, &taken));
    step_to_end(ctx, session);
    assert_finishes_with(ctx, session, 5, &taken);

    assert_fails(ctx, circg_session_fix(ctx, session, 0, &corner), CIRCG_ERR_ARGUMENT,
                 "J1 is held");
    const circg_pose askew = {mm(20, 70), 45, CIRCG_FRONT, 0};
    assert_fails(ctx, circg_session_fix(ctx, session, 3, &askew), CIRCG_ERR_ARGUMENT, "45 degrees");
    circg_session_free(session);
    circg_board_free(board);
}

static int32_t cancel_after(void *payload, const char *stage, uint64_t done, uint64_t total)
{
    (void)total;
    return strcmp(stage, "placing") == 0 && done >= *(const uint64_t *)payload;
}

static void a_canceled_search_gives_a_legal_result_and_says_why(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = amplifier_board(ctx);
    circg_options *options = options_of(ctx, NULL);
    for (uint64_t stage = 1; stage < 60; stage += 9) {
        circg_placement *placement = NULL;
        assert_ok(ctx, circg_context_set_progress(ctx, cancel_after, &stage));
        circg_status status = circg_place(ctx, board, NULL, NULL, options, &placement);
        assert_ok(ctx, circg_context_set_progress(ctx, NULL, NULL));
        assert_ok(ctx, circg_context_clear(ctx));
        if (status == CIRCG_ERR_CANCELED) /* A busy machine may use up the time to legalize. */
            continue;
        assert_int_equal(status, CIRCG_OK);
        assert_int_equal(placement->stop, CIRCG_STOP_CANCELED);
        assert_legal(ctx, board, placement, NULL);
        circg_placement_free(placement);
    }
    circg_options_free(options);
    circg_board_free(board);
}

static circg_move random_move(struct random *random, const circg_session *session)
{
    const struct problem *problem = session->problem;
    uint32_t unit =
        problem->movable.at[circg_i_random_below(random, (uint32_t)problem->movable.count)];
    circg_point at =
        mm(35 + circg_i_random_below(random, 12), 45 + circg_i_random_below(random, 12));
    return (circg_move){.part = problem->units.at[unit].part,
                        .pose = {at, 90.0 * circg_i_random_below(random, 4),
                                 (circg_side)circg_i_random_below(random, 2), 0}};
}

static void the_price_of_a_move_is_the_change_in_the_whole_score(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = amplifier_board(ctx);
    circg_rules *rules = rules_from(ctx, "<sides parts='*' allow='both'/><hot parts='U1'/>");
    circg_session *session = session_on(ctx, board, rules);
    struct random random = circg_i_random_stream(5, 0);
    for (int round = 0; round < 400; round++) {
        circg_move moves[] = {random_move(&random, session), random_move(&random, session)};
        size_t count = moves[0].part == moves[1].part ? 1 : 1 + (size_t)round % 2;
        struct layout *layout = circg_i_session_layout(session);
        double before = circg_i_recount(layout);
        double change = 0;
        int32_t fits = 0;
        assert_ok(ctx, circg_session_price(ctx, session, moves, count, &change, &fits));
        assert_float_equal(circg_i_recount(layout), before, 0.01);
        assert_ok(ctx, circg_session_move(ctx, session, moves, count));
        assert_float_equal(circg_i_recount(layout) - before, change, 0.02);
    }
    circg_session_free(session);
    circg_rules_free(rules);
    circg_board_free(board);
}

static circg_board *crowded_board(circg_context *ctx, struct random *random, uint32_t count)
{
    char description[4096] = "";
    for (uint32_t part = 0; part < count; part++) {
        size_t used = strlen(description);
        used += (size_t)snprintf(description + used, sizeof description - used, ";Q%u v|f%u n%u",
                                 part, part, part);
        for (uint32_t pin = circg_i_random_below(random, 4); pin > 0; pin--)
            used += (size_t)snprintf(description + used, sizeof description - used, " n%u",
                                     circg_i_random_below(random, count));
    }
    circg_board *board = board_from(ctx, description + 1);
    const circg_point corners[] = {mm(0, 0), mm(31.03, 2), mm(28, 27), mm(15, 17.5), mm(1, 25)};
    assert_ok(ctx, circg_board_set_outline(ctx, board, &(circg_shape){corners, 5, NULL, 0, 0}));
    assert_ok(ctx, circg_board_set_setting(ctx, board, CIRCG_BOARD_EDGE_CLEARANCE, 700000));
    assert_ok(ctx, circg_board_set_setting(ctx, board, CIRCG_BOARD_HOLE_CLEARANCE, 900000));
    for (uint32_t part = 0; part < count; part++) {
        pose_part(ctx, board, part, 60, 10, 0, circg_i_random_below(random, 4) == 0);
        if (circg_i_random_below(random, 5) == 0)
            drill_part(ctx, board, part, mm(1, 0.7), 0.5);
    }
    lay_track(ctx, board, "n1", mm(3, 4), mm(24, 15), CIRCG_ON_FRONT, CIRCG_NONE);
    return board;
}

static void random_boards_with_random_rules_are_placed_legally(void **state)
{
    static const char *const rule_sets[] = {
        "",
        "<spacing parts='Q1?' distance='0.7'/>",
        "<angles parts='Q2,Q3' degrees='30 45 200'/><settings grid='0.635'/>",
        "<sides parts='*' allow='both'/><isolate nets='n2' distance='2.5'/>",
        "<region name='west' parts='Q4,Q5' polygon='2,2 14,3 13,14 3,12'/>",
        "<near parts='Q6' to='Q7' within='3'/>",
    };
    circg_context *ctx = *state;
    struct random random = circg_i_random_stream(6, 0);
    circg_options *options = options_of(ctx, NULL);
    for (size_t round = 0; round < 2 * COUNT_OF(rule_sets); round++) {
        circg_board *board = crowded_board(ctx, &random, 24);
        circg_rules *rules = rules_from(ctx, rule_sets[round % COUNT_OF(rule_sets)]);
        circg_placement *placement = NULL;
        assert_ok(ctx, circg_place(ctx, board, rules, NULL, options, &placement));
        assert_legal(ctx, board, placement, rules);
        circg_placement_free(placement);
        circg_rules_free(rules);
        circg_board_free(board);
    }
    circg_options_free(options);
}

static void an_unknown_placer_or_option_names_what_there_is(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = amplifier_board(ctx);
    circg_placement *placement = NULL;
    const char *const cases[][3] = {{"placer", "best", "auto, anneal"},
                                    {"weight.crosings", "1", "weight.crossings"},
                                    {"weight.length", "-1", "from 0"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        circg_options *options = options_of(ctx, (const char *[]){cases[i][0], cases[i][1], NULL});
        assert_fails(ctx, circg_place(ctx, board, NULL, NULL, options, &placement),
                     CIRCG_ERR_ARGUMENT, cases[i][2]);
        circg_options_free(options);
    }
    assert_null(placement);
    circg_board_free(board);
}

static circg_status place_briefly(circg_context *ctx, void *board)
{
    circg_session *session = NULL;
    circg_placement *placement = NULL;
    circg_options *options = NULL;
    circg_rules *rules = NULL;
    int32_t done = 0;
    circg_status status = circg_options_new(ctx, &options);
    if (status == CIRCG_OK)
        status = circg_rules_new(ctx, &rules);
    if (status == CIRCG_OK)
        status = circg_rules_add(ctx, rules, "row", "C1,R1", NULL);
    if (status == CIRCG_OK)
        status = circg_options_set_text(ctx, options, "effort", "fast");
    if (status == CIRCG_OK)
        status = circg_context_set_threads(ctx, 1);
    if (status == CIRCG_OK)
        status = circg_session_new(ctx, board, rules, NULL, options, &session);
    if (status == CIRCG_OK)
        status = circg_session_step(ctx, session, &done);
    if (status == CIRCG_OK)
        status = circg_session_finish(ctx, session, &placement);
    circg_placement_free(placement);
    circg_session_free(session);
    circg_options_free(options);
    circg_rules_free(rules);
    return status;
}

static void placing_survives_each_failed_allocation(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "U1 AMP a VCC GND; C1 100n VCC GND; R1 1k a GND");
    circg_point corners[4];
    circg_shape outline = rectangle(corners, 0, 0, 14, 10);
    assert_ok(ctx, circg_board_set_outline(ctx, board, &outline));
    survive_each_allocation_failure(place_briefly, board);
    circg_board_free(board);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(rules_that_are_added_by_calls_put_parts_in_their_places),
        TEST(a_chain_between_two_locked_parts_becomes_a_straight_line),
        TEST(a_part_that_is_fixed_on_the_way_or_at_the_end_stays),
        TEST(a_canceled_search_gives_a_legal_result_and_says_why),
        TEST(the_price_of_a_move_is_the_change_in_the_whole_score),
        TEST(random_boards_with_random_rules_are_placed_legally),
        TEST(an_unknown_placer_or_option_names_what_there_is),
        TEST(placing_survives_each_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
