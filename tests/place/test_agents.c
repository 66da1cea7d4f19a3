/* The placers `agents`, `sequential` and `reverse`, on boards that a host made by calls. */
#include "support/boards.h"

#include "core/context.h"
#include "geometry/shape.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Three stages in a row, each a center with two members. */
static const char stages[] = "J1 IN a; U1 A a b p q; R1 1k p -; R2 2k q -;"
                             "U2 B b c r s; R3 3k r -; R4 4k s -;"
                             "U3 C c d t u; R5 5k t -; R6 6k u -; J2 OUT d";
enum { J1 = 0, U1 = 1, U2 = 4, U3 = 7, J2 = 10, MOST_PARTS = 40 };

/* Three equal channels of four parts, between two connectors. */
static const char channels[] = "U1 AMP a1 b1 c1 d1; R1 1k b1 c1; R2 2k c1 d1; C1 1n b1 d1;"
                               "U2 AMP a2 b2 c2 d2; R3 1k b2 c2; R4 2k c2 d2; C2 1n b2 d2;"
                               "U3 AMP a3 b3 c3 d3; R5 1k b3 c3; R6 2k c3 d3; C3 1n b3 d3;"
                               "J1 IN a1 a2 a3";

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

struct job {
    circg_context *ctx;
    circg_board *board;
    circg_rules *rules;
    circg_session *session;
    circg_pose poses[MOST_PARTS];
    size_t count;
};

static struct job job_for(circg_context *ctx, const char *circuit, const char *rules)
{
    return (struct job){
        .ctx = ctx, .board = board_from(ctx, circuit), .rules = rules_from(ctx, rules)};
}

static void close_job(struct job *job)
{
    circg_session_free(job->session);
    circg_rules_free(job->rules);
    circg_board_free(job->board);
}

/* `words` are keys and values. */
static circg_status start(struct job *job, const char *const *words)
{
    circg_options *options = NULL;
    circg_session_free(job->session);
    job->session = NULL;
    TRY(circg_options_new(job->ctx, &options));
    circg_status status = circg_options_set_text(job->ctx, options, "effort", "fast");
    for (; status == CIRCG_OK && *words; words += 2)
        status = circg_options_set_text(job->ctx, options, words[0], words[1]);
    if (status == CIRCG_OK)
        status = circg_session_new(job->ctx, job->board, job->rules, NULL, options, &job->session);
    circg_options_free(options);
    return status;
}

/* Gives whether the placer is done. */
static bool take_steps(struct job *job, int most)
{
    int32_t done = 0;
    const circg_pose *poses = NULL;
    for (int step = 0; step < most && !done; step++)
        assert_ok(job->ctx, circg_session_step(job->ctx, job->session, &done));
    assert_ok(job->ctx, circg_session_poses(job->ctx, job->session, &poses, &job->count));
    memcpy(job->poses, poses, job->count * sizeof *poses);
    return done;
}

/* Finishing fails unless the checker finds the result legal. */
static void finish(struct job *job)
{
    circg_placement *placement = NULL;
    assert_true(take_steps(job, 100000));
    assert_ok(job->ctx, circg_session_finish(job->ctx, job->session, &placement));
    circg_placement_free(placement);
}

static void place(struct job *job, const char *const *words)
{
    assert_ok(job->ctx, start(job, words));
    finish(job);
}

static double apart(const struct job *job, uint32_t one, uint32_t other)
{
    return circg_i_distance(job->poses[one].at, job->poses[other].at) / CIRCG_MM;
}

static struct job stages_job(circg_context *ctx, const char *rules)
{
    struct job job = job_for(ctx, stages, rules);
    move_part(ctx, job.board, J1, 5, 50);
    move_part(ctx, job.board, J2, 95, 50);
    assert_ok(ctx, circg_board_set_flags(ctx, job.board, J1, CIRCG_PART_LOCKED));
    return job;
}

static void groups_line_up_along_the_signal_with_their_members_at_hand(void **state)
{
    struct job job = stages_job(*state, "<connector parts='J2' mouth='none'/>");
    place(&job, WORDS("placer", "agents"));
    assert_true(apart(&job, J1, U1) < 10);
    for (uint32_t center = U1; center <= U3; center += 3) {
        assert_true(apart(&job, center, center + 1) < 11);
        assert_true(apart(&job, center, center + 2) < 11);
        assert_true(center == U1 || apart(&job, center, center - 3) < 12);
    }
    close_job(&job);
}

static void a_lone_block_goes_to_its_connector_with_any_seed(void **state)
{
    static const char *const seeds[] = {"4", "5", "6"};
    struct job job = stages_job(*state, "<connector parts='J2' mouth='none'/>");
    for (size_t i = 0; i < 2 * sizeof seeds / sizeof *seeds; i++) {
        place(&job,
              WORDS("placer", i % 2 ? "agents" : "auto", "seed", seeds[i / 2], "effort", "fast"));
        assert_true(apart(&job, J1, U1) < 10);
    }
    close_job(&job);
}

/* U1 is pulled by one net to J1, and by two to J2. Only its goal makes it side with its input. */
static void a_center_minds_its_input_more_than_its_other_nets(void **state)
{
    struct job job = job_for(*state, "J1 IN a; U1 A a b c p; U2 B b c d e; J2 OUT d e; R1 1k p -",
                             "<fix parts='J1'/>");
    const circg_pose far = {.at = mm(85, 80)};
    for (int round = 0; round < 2; round++) {
        assert_ok(job.ctx,
                  start(&job, WORDS("placer", "agents", "agents.focus", round ? "10" : "1")));
        assert_ok(job.ctx, circg_session_fix(job.ctx, job.session, 2, &far));
        finish(&job);
        assert_true(5 * apart(&job, 1, round ? 0 : 2) < apart(&job, 1, round ? 2 : 0));
    }
    close_job(&job);
}

static void agents_flee_threats_of_other_groups_only(void **state)
{
    struct job job = stages_job(*state, "<hot parts='U2'/><settings hot_distance='15'/>");
    place(&job, WORDS("placer", "agents", "weight.threats", "30"));
    for (uint32_t part = U1; part < J2; part++) {
        bool is_of_group = part >= U2 && part < U3;
        assert_true(is_of_group ? apart(&job, part, U2) < 11 : apart(&job, part, U2) > 15);
    }
    close_job(&job);
}

static void each_kind_keeps_its_own_pace_and_step(void **state)
{
    struct job job =
        job_for(*state, "J1 IN a; U1 A a p q; R1 1k p -; R2 2k q -", "<fix parts='J1'/>");
    move_part(job.ctx, job.board, 1, 50, 50);
    move_part(job.ctx, job.board, 2, 90, 90);
    place(&job, WORDS("placer", "agents", "max_move", "200", "weight.displacement", "0",
                      "agents.member_pace", "0"));
    assert_int_equal(job.poses[2].at.x, 90 * CIRCG_MM);
    assert_true(job.poses[1].at.x != 50 * CIRCG_MM);
    place(&job, WORDS("placer", "agents", "max_move", "200", "weight.displacement", "0",
                      "agents.center_pace", "0"));
    assert_int_equal(job.poses[1].at.x, 50 * CIRCG_MM);
    assert_true(apart(&job, 1, 2) < 10);
    /* A step that is shorter than the grid gets nowhere. */
    place(&job, WORDS("placer", "agents", "max_move", "200", "weight.displacement", "0",
                      "agents.center_pace", "0", "agents.member_step", "0.01"));
    assert_true(apart(&job, 1, 2) > 50);
    assert_fails(job.ctx, start(&job, WORDS("placer", "agents", "agents.center_step", "0")),
                 CIRCG_ERR_ARGUMENT, "agents.center_step");
    assert_fails(job.ctx, start(&job, WORDS("placer", "agents", "agents.classes", "x")),
                 CIRCG_ERR_ARGUMENT, "copy");
    close_job(&job);
}

static bool channels_are_alike(const struct job *job)
{
    for (uint32_t first = 4; first < 12; first += 4)
        for (uint32_t one = 0; one < 4; one++)
            for (uint32_t other = 0; other < one; other++)
                if (fabs(apart(job, first + one, first + other) - apart(job, one, other)) > 0.01)
                    return false;
    return true;
}

static void similar_groups_move_in_step_or_copy_one_that_settled(void **state)
{
    struct job job = job_for(*state, channels, "");
    for (int copies = 0; copies < 2; copies++) {
        assert_ok(job.ctx,
                  start(&job, WORDS("placer", "agents", "agents.classes", copies ? "copy" : "step",
                                    "weight.alike", "300", "effort", "normal")));
        assert_false(take_steps(&job, 1));
        /* The first steps compose them alike, so they can part only after those. */
        bool parted = false;
        for (int step = 0; step < 10 && !parted; step++) {
            parted = !channels_are_alike(&job);
            assert_false(take_steps(&job, 1));
        }
        assert_int_equal(parted, copies);
        finish(&job);
        assert_true(channels_are_alike(&job));
    }
    close_job(&job);
}

static void a_host_can_pause_fix_a_part_and_go_on(void **state)
{
    struct job job = stages_job(*state, "");
    const circg_pose corner = {.at = mm(70, 15), .angle = 90};
    for (int pause = 5; pause < 100; pause += 45) {
        assert_ok(job.ctx, start(&job, WORDS("placer", "agents")));
        assert_false(take_steps(&job, pause));
        const circg_pose there = job.poses[J2];
        assert_ok(job.ctx, circg_session_fix(job.ctx, job.session, J2, NULL));
        assert_ok(job.ctx, circg_session_fix(job.ctx, job.session, U2, &corner));
        finish(&job);
        assert_memory_equal(&job.poses[J2], &there, sizeof there);
        assert_memory_equal(&job.poses[U2], &corner, sizeof corner);
        assert_true(apart(&job, U2, U2 + 1) < 11); /* Its members have followed. */
    }
    close_job(&job);
}

static void a_seed_gives_one_result_on_any_number_of_threads(void **state)
{
    struct job job = stages_job(*state, "");
    circg_pose first[MOST_PARTS];
    for (uint32_t threads = 1; threads <= 2; threads++) {
        memcpy(first, job.poses, sizeof first);
        assert_ok(job.ctx, circg_context_set_threads(job.ctx, threads));
        place(&job, WORDS("placer", "agents"));
    }
    assert_memory_equal(first, job.poses, sizeof first);
    place(&job, WORDS("placer", "agents", "seed", "5"));
    assert_memory_not_equal(first, job.poses, sizeof first);
    close_job(&job);
}

/* The worked example of fixed positions, on a board whose grid has three columns and two rows. */
static void the_constructive_placers_give_the_worked_examples_lengths(void **state)
{
    static const uint32_t ties[][2] = {{0, 1}, {0, 2}, {1, 3}, {1, 4}, {2, 3}, {2, 5}, {3, 4}};
    struct job job = job_for(
        *state, "U1 A a b w; U2 B a c d; U3 C b e f; U4 D c e g; U5 E d g x; U6 F f y z", "");
    circg_point corners[4];
    circg_shape outline = rectangle(corners, 0, 0, 90, 60);
    assert_ok(job.ctx, circg_board_set_outline(job.ctx, job.board, &outline));
    for (int reverse = 0; reverse < 2; reverse++) {
        place(&job, WORDS("placer", reverse ? "reverse" : "sequential"));
        long long length = 0;
        for (size_t i = 0; i < COUNT_OF(ties); i++) {
            circg_point one = job.poses[ties[i][0]].at;
            circg_point other = job.poses[ties[i][1]].at;
            length += llabs(one.x - other.x) + llabs(one.y - other.y);
        }
        assert_int_equal(length, (reverse ? 10 : 9) * 30 * CIRCG_MM);
    }
    close_job(&job);
}

static void crowded_boards_with_rules_are_placed_legally(void **state)
{
    static const char *const placers[] = {"agents", "sequential", "reverse"};
    static const char *const rule_sets[] = {
        "<fix parts='Q0'/>",
        "<angles parts='Q2,Q3' degrees='30 45 200'/><sides parts='*' allow='both'/>",
        "<region name='left' parts='Q4,Q5' polygon='2,2 14,3 13,14 3,12'/>",
        "<near parts='Q6' to='Q7' within='3'/>",
    };
    char circuit[1024] = "Q0 v n0 n1";
    for (unsigned part = 1; part < 24; part++)
        snprintf(circuit + strlen(circuit), sizeof circuit - strlen(circuit), ";Q%u v n%u n%u%s",
                 part, part, part * 7 % 24, part % 3 ? "" : " VCC GND");
    for (size_t round = 0; round < COUNT_OF(placers) * COUNT_OF(rule_sets); round++) {
        struct job job = job_for(*state, circuit, rule_sets[round / COUNT_OF(placers)]);
        circg_point corners[4];
        circg_shape outline = rectangle(corners, 0, 0, 22, 17);
        assert_ok(job.ctx, circg_board_set_outline(job.ctx, job.board, &outline));
        place(&job, WORDS("placer", placers[round % COUNT_OF(placers)]));
        close_job(&job);
    }
}

/* Two long parts fit only side by side, but the grid puts the first in the middle. */
static void a_constructive_placer_gets_help_on_a_full_board_and_says_so(void **state)
{
    struct job job = job_for(*state, "U1 A a b c d e; U2 A a b c d e", "");
    circg_point corners[4];
    circg_shape outline = rectangle(corners, 0, 0, 12, 5.4);
    assert_ok(job.ctx, circg_board_set_outline(job.ctx, job.board, &outline));
    place(&job, WORDS("placer", "sequential"));
    assert_true(warned_about(job.ctx, "too full for 'sequential'"));
    close_job(&job);
}

static circg_status start_each_placer(circg_context *ctx, void *board)
{
    struct job job = {.ctx = ctx, .board = board};
    int32_t done = 0;
    circg_status status = CIRCG_OK;
    for (int round = 0; status == CIRCG_OK && round < 2; round++) {
        status = start(&job, WORDS("placer", round ? "agents" : "sequential"));
        if (status == CIRCG_OK)
            status = circg_session_step(ctx, job.session, &done);
    }
    circg_session_free(job.session);
    return status;
}

static void the_placers_survive_each_failed_allocation(void **state)
{
    struct job job = job_for(*state, "U1 AMP a VCC GND; C1 100n VCC GND; R1 1k a GND", "");
    survive_each_allocation_failure(start_each_placer, job.board);
    close_job(&job);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(groups_line_up_along_the_signal_with_their_members_at_hand),
        TEST(a_lone_block_goes_to_its_connector_with_any_seed),
        TEST(a_center_minds_its_input_more_than_its_other_nets),
        TEST(agents_flee_threats_of_other_groups_only),
        TEST(each_kind_keeps_its_own_pace_and_step),
        TEST(similar_groups_move_in_step_or_copy_one_that_settled),
        TEST(a_host_can_pause_fix_a_part_and_go_on),
        TEST(a_seed_gives_one_result_on_any_number_of_threads),
        TEST(the_constructive_placers_give_the_worked_examples_lengths),
        TEST(crowded_boards_with_rules_are_placed_legally),
        TEST(a_constructive_placer_gets_help_on_a_full_board_and_says_so),
        TEST(the_placers_survive_each_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
