/* One worked case on each side of each rule. R1 is at (10, 10), R2 at (20, 10); each has pads at
 * x = 0 and 2, and a body from (-1, -1) to (3, 1). */
#include "support/boards.h"

#include "check/check.h"
#include "check/scene.h"
#include "core/random.h"

#include <stdio.h>

struct trial {
    circg_context *ctx;
    circg_board *board;
    circg_board *baseline;
    circg_placement *placement;
    const char *rules;
};

static int open_trial(void **state)
{
    static struct trial trial;
    open_context(state);
    trial = (struct trial){*state, board_from(*state, "R1 1k A B; R2 1k C D"), .rules = ""};
    *state = &trial;
    return 0;
}

static int close_trial(void **state)
{
    struct trial *trial = *state;
    circg_placement_free(trial->placement);
    circg_board_free(trial->baseline);
    circg_board_free(trial->board);
    circg_context_free(trial->ctx);
    return 0;
}

#define TRIAL(function) cmocka_unit_test_setup_teardown(function, open_trial, close_trial)

/* The kinds found, with spaces between them; those of warnings are in brackets. */
static const char *findings(const struct trial *trial)
{
    static char text[1024];
    circg_rules *rules = rules_from(trial->ctx, trial->rules);
    circg_verdict *verdict = NULL;
    assert_ok(trial->ctx, circg_check(trial->ctx, trial->board, trial->placement, rules,
                                      trial->baseline, &verdict));
    int length = 0;
    text[1] = '\0';
    for (size_t i = 0; i < verdict->violations.count; i++)
        length += sprintf(text + length, " %s", verdict->violations.at[i].kind);
    for (size_t i = 0; i < verdict->warnings.count; i++)
        length += sprintf(text + length, " (%s)", verdict->warnings.at[i].kind);
    circg_verdict_free(verdict);
    circg_rules_free(rules);
    return text + 1;
}

static const char *with_r2(const struct trial *trial, double x, double y, double angle,
                           circg_side side)
{
    pose_part(trial->ctx, trial->board, 1, x, y, angle, side);
    return findings(trial);
}

static const char *with_r2_at(const struct trial *trial, double x, double y)
{
    return with_r2(trial, x, y, 0, CIRCG_FRONT);
}

static const char *placing(struct trial *trial, uint32_t part, circg_pose pose)
{
    if (!trial->placement)
        assert_ok(trial->ctx, circg_placement_new(trial->ctx, trial->board, &trial->placement));
    assert_ok(trial->ctx, circg_placement_set_pose(trial->ctx, trial->placement, part, &pose));
    return findings(trial);
}

static void remove_bodies(const struct trial *trial)
{
    for (uint32_t part = 0; part < 2; part++)
        assert_ok(trial->ctx, circg_board_set_body(trial->ctx, trial->board, part, CIRCG_FRONT,
                                                   &(circg_shape){0}));
}

static void bodies_may_touch_but_not_overlap(void **state)
{
    struct trial *trial = *state;
    assert_string_equal(with_r2_at(trial, 14, 10), "");
    assert_string_equal(with_r2_at(trial, 13.995, 10), ""); /* As in KiCad. */
    assert_string_equal(with_r2_at(trial, 13.989, 10), "overlap");
    assert_string_equal(with_r2_at(trial, 10, 10), "overlap");
    assert_string_equal(with_r2(trial, 10, 10, 0, CIRCG_BACK), "");
    trial->rules = "<spacing parts='R1' distance='2'/>";
    assert_string_equal(with_r2_at(trial, 16, 10), "");
    assert_string_equal(with_r2_at(trial, 15.9, 10), "spacing");
}

static void holes_block_both_sides(void **state)
{
    struct trial *trial = *state;
    drill_part(trial->ctx, trial->board, 0, mm(1, 0), 0.4);
    assert_string_equal(with_r2(trial, 10, 10, 0, CIRCG_BACK), "pad_under_body");
    assert_string_equal(with_r2(trial, 10, 11.2, 0, CIRCG_BACK), "");
    remove_bodies(trial);
    drill_part(trial->ctx, trial->board, 1, mm(1, 0), 0.4);
    assert_string_equal(with_r2(trial, 10, 10.62, 0, CIRCG_BACK), "hole");
    assert_string_equal(with_r2(trial, 10, 10.65, 0, CIRCG_BACK), "");
}

static void pads_keep_their_classes_and_stated_distances(void **state)
{
    struct trial *trial = *state;
    remove_bodies(trial);
    assert_string_equal(with_r2_at(trial, 13.2, 10), "");
    assert_string_equal(with_r2_at(trial, 13.19, 10), "clearance");
    assert_ok(trial->ctx,
              circg_board_add_net_class(trial->ctx, trial->board, "Default", 0, 0, 0, NULL));
    assert_string_equal(with_r2_at(trial, 13.01, 10), "");
    trial->rules = "<settings pad_gap='0.15'/>";
    assert_string_equal(with_r2_at(trial, 13.15, 10), "");
    assert_string_equal(with_r2_at(trial, 13.14, 10), "clearance");
    trial->rules = "<isolate nets='A' distance='6'/>";
    assert_string_equal(with_r2_at(trial, 17, 10), "");
    assert_string_equal(with_r2_at(trial, 16.9, 10), "clearance");
}

static void the_outline_has_cut_outs_and_a_clearance(void **state)
{
    struct trial *trial = *state;
    circg_point points[8];
    rectangle(points, 0, 0, 100, 100);
    rectangle(points + 4, 50, 50, 50.5, 50.5);
    circg_shape outline = {points, 8, (const uint32_t[]){4, 8}, 2, 0};
    assert_ok(trial->ctx, circg_board_set_outline(trial->ctx, trial->board, &outline));
    assert_string_equal(with_r2_at(trial, 97, 99), "");
    assert_string_equal(with_r2_at(trial, 97.01, 99), "off_board");
    assert_string_equal(with_r2_at(trial, 49.25, 50.25), "off_board");
    assert_string_equal(with_r2_at(trial, 300, 50), "off_board");
    assert_ok(trial->ctx, circg_board_set_setting(trial->ctx, trial->board,
                                                  CIRCG_BOARD_EDGE_CLEARANCE, 600000));
    assert_string_equal(with_r2_at(trial, 97, 50), "edge_clearance");
    assert_string_equal(with_r2_at(trial, 96.9, 50), "");
}

static void keepouts_block_their_side_and_not_their_owner(void **state)
{
    struct trial *trial = *state;
    circg_point room[4];
    circg_shape area = rectangle(room, -5, -5, 5, 5);
    assert_ok(trial->ctx, circg_board_add_keepout(trial->ctx, trial->board, 0, &area,
                                                  CIRCG_ON_FRONT, CIRCG_FORBIDS_PADS, CIRCG_NONE));
    assert_string_equal(with_r2_at(trial, 15.4, 10), "keepout");
    assert_string_equal(with_r2_at(trial, 15.5, 10), ""); /* Only its body is in the area. */
    assert_string_equal(with_r2(trial, 15, 10, 0, CIRCG_BACK), "");
    area = rectangle(room, 40, 40, 60, 60);
    assert_ok(trial->ctx, circg_board_add_keepout(trial->ctx, trial->board, CIRCG_NONE, &area,
                                                  CIRCG_ON_BOTH, 0, CIRCG_NONE));
    assert_ok(trial->ctx, circg_board_add_keepout(trial->ctx, trial->board, CIRCG_NONE, &area,
                                                  CIRCG_ON_BACK, CIRCG_FORBIDS_BODIES, CIRCG_NONE));
    assert_string_equal(with_r2_at(trial, 50, 50), "");
    assert_string_equal(with_r2(trial, 50, 50, 0, CIRCG_BACK), "keepout");
}

static void pads_keep_off_the_tracks_of_other_nets(void **state)
{
    struct trial *trial = *state;
    lay_track(trial->ctx, trial->board, "C", mm(50, 40), mm(50, 60), CIRCG_ON_FRONT, CIRCG_NONE);
    lay_track(trial->ctx, trial->board, "A", mm(70, 40), mm(70, 60), 0, CIRCG_NONE);
    drill_part(trial->ctx, trial->board, 0, mm(1, 0), 0.4);
    assert_string_equal(placing(trial, 1, (circg_pose){.at = mm(50, 50)}), "");
    assert_string_equal(placing(trial, 1, (circg_pose){.at = mm(68, 50)}), "");
    assert_string_equal(placing(trial, 0, (circg_pose){.at = mm(69, 55)}), "track");
    assert_string_equal(placing(trial, 0, (circg_pose){.at = mm(50.8, 55)}), "");
    assert_string_equal(placing(trial, 0, (circg_pose){.at = mm(50.79, 55)}), "track");
    circg_edit removal = {.kind = CIRCG_EDIT_REMOVE_TRACK};
    assert_ok(trial->ctx, circg_placement_add_edit(trial->ctx, trial->placement, &removal));
    assert_string_equal(findings(trial), "");
}

static void regions_bind_parts_and_limit_height(void **state)
{
    struct trial *trial = *state;
    trial->rules = "<region parts='R2' name='r' polygon='40,40 60,40 60,60 40,60' max_height='2'/>"
                   "<height parts='R1' height='3'/>";
    assert_string_equal(with_r2_at(trial, 57.1, 50), "region");
    assert_string_equal(with_r2_at(trial, 57, 50), "");
    assert_string_equal(placing(trial, 0, (circg_pose){.at = mm(37, 50)}), "");
    assert_string_equal(placing(trial, 0, (circg_pose){.at = mm(37.1, 50)}), "height");
}

static void a_stated_edge_must_be_faced_and_may_be_overhung(void **state)
{
    struct trial *trial = *state;
    trial->rules = "<connector parts='R2' edges='right' mouth='right' overhang='0.3'/>";
    assert_string_equal(with_r2_at(trial, 50, 50), "edge");
    assert_string_equal(with_r2_at(trial, 97.3, 50), "");
    assert_string_equal(with_r2_at(trial, 97.4, 50), "off_board");
    assert_string_equal(with_r2_at(trial, 97, 99.2), "off_board");
    assert_string_equal(with_r2(trial, 99, 50, 180, CIRCG_FRONT), "edge");
    assert_string_equal(with_r2(trial, 3, 50, 180, CIRCG_FRONT), "edge");
}

static void holds_sides_angles_and_nearness_bind_any_placement(void **state)
{
    struct trial *trial = *state;
    assert_string_equal(placing(trial, 1, (circg_pose){mm(20, 10), 0, CIRCG_BACK, 0}), "side");
    trial->rules = "<sides parts='*' allow='both'/>";
    assert_string_equal(findings(trial), "");
    trial->rules = "<angles parts='R2' degrees='0 180'/>";
    assert_string_equal(placing(trial, 1, (circg_pose){mm(20, 10), 90, CIRCG_FRONT, 0}), "angle");
    trial->rules = "<fix parts='R2'/>";
    assert_string_equal(findings(trial), "held");
    trial->rules = "<near parts='R2' to='R1' within='7.9'/>";
    assert_string_equal(findings(trial), "near");
    trial->rules = "<near parts='R2' to='R1' within='8'/>";
    assert_string_equal(findings(trial), "");
}

static void a_group_moves_as_one_with_its_copper(void **state)
{
    struct trial *trial = *state;
    assert_ok(trial->ctx, circg_board_add_group(trial->ctx, trial->board, "g", 0, NULL));
    for (uint32_t part = 0; part < 2; part++)
        assert_ok(trial->ctx, circg_board_set_group(trial->ctx, trial->board, part, 0));
    lay_track(trial->ctx, trial->board, "A", mm(10, 10), mm(10, 2), CIRCG_ON_FRONT, 0);
    assert_string_equal(placing(trial, 1, (circg_pose){.at = mm(20, 12)}), "group");
    assert_string_equal(placing(trial, 0, (circg_pose){.at = mm(10, 12)}), "group");
    assert_ok(trial->ctx, circg_i_placement_carry_groups(trial->ctx, trial->placement));
    assert_string_equal(findings(trial), "");
    placing(trial, 0, (circg_pose){.at = mm(10, 5)});
    placing(trial, 1, (circg_pose){.at = mm(20, 5)});
    assert_ok(trial->ctx, circg_i_placement_carry_groups(trial->ctx, trial->placement));
    assert_string_equal(findings(trial), "off_board");
}

static void what_held_parts_do_to_each_other_is_a_warning(void **state)
{
    struct trial *trial = *state;
    trial->rules = "<fix parts='R2'/>";
    assert_string_equal(with_r2_at(trial, 11, 10), "overlap");
    assert_string_equal(with_r2_at(trial, 99, 10), "(off_board)");
    trial->rules = "<fix parts='*'/>";
    assert_string_equal(with_r2_at(trial, 11, 10), "(overlap)");
}

static void a_baseline_excuses_only_what_it_has_too(void **state)
{
    struct trial *trial = *state;
    trial->baseline = board_from(trial->ctx, "R2 1k C D; R1 1k A B");
    move_part(trial->ctx, trial->baseline, 0, 11, 10);
    move_part(trial->ctx, trial->baseline, 1, 10, 10);
    assert_string_equal(with_r2_at(trial, 11, 10), "(overlap)");
    assert_string_equal(with_r2_at(trial, 12, 10), "overlap");
    assert_string_equal(with_r2(trial, 50, 50, 0, CIRCG_BACK), "side");
    assert_ok(trial->ctx, circg_board_set_flags(trial->ctx, trial->baseline, 0, CIRCG_PART_LOCKED));
    assert_string_equal(with_r2_at(trial, 50, 50), "held");
}

static void a_missing_outline_is_an_error(void **state)
{
    struct trial *trial = *state;
    circg_board *bare = NULL;
    circg_verdict *verdict = NULL;
    assert_ok(trial->ctx, circg_board_new(trial->ctx, trial->board->circuit, &bare));
    assert_fails(trial->ctx, circg_check(trial->ctx, bare, NULL, NULL, NULL, &verdict),
                 CIRCG_ERR_INPUT, "no outline");
    circg_board_free(bare);
}

static void a_part_fits_the_scene_exactly_when_the_checker_agrees(void **state)
{
    struct trial *trial = *state;
    circg_context *ctx = trial->ctx;
    circg_board *board = board_from(ctx, "R1 1k A B; R2 1k B C; U1 x A B C D; U2 x D E F");
    circg_point room[4];
    circg_shape outline = rectangle(room, 0, 0, 50, 16);
    assert_ok(ctx, circg_board_set_outline(ctx, board, &outline));
    drill_part(ctx, board, 2, mm(3, 2), 1);
    circg_rules *rules = rules_from(ctx, "<sides parts='*' allow='both'/>");
    struct constraints *constraints = NULL;
    struct scene *scene = NULL;
    circg_placement *placement = NULL;
    assert_ok(ctx, circg_i_constraints_new(ctx, board, rules, &constraints));
    assert_ok(ctx, circg_i_scene_new(ctx, constraints, &scene));
    assert_ok(ctx, circg_placement_new(ctx, board, &placement));
    for (uint32_t part = 0; part < 4; part++)
        circg_i_scene_insert(scene, part, &placement->poses[part]);
    struct random random = {1};
    int moves = 0;
    for (int round = 0; round < 1000; round++) {
        uint32_t part = circg_i_random_below(&random, 4);
        circg_pose before = placement->poses[part];
        circg_pose *pose = &placement->poses[part];
        *pose =
            (circg_pose){mm(circg_i_random_below(&random, 20), circg_i_random_below(&random, 16)),
                         45 * circg_i_random_below(&random, 8), round % 2, 0};
        circg_verdict *verdict = NULL;
        assert_ok(ctx, circg_i_check(ctx, constraints, placement, NULL, true, &verdict));
        bool legal = verdict->violations.count == 0;
        assert_int_equal(circg_i_scene_fits(scene, part, pose), legal);
        *pose = legal ? *pose : before;
        circg_i_scene_insert(scene, part, pose);
        moves += legal;
        circg_verdict_free(verdict);
    }
    assert_in_range(moves, 200, 800);
    circg_placement_free(placement);
    circg_i_scene_free(scene);
    circg_i_constraints_free(constraints);
    circg_rules_free(rules);
    circg_board_free(board);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(bodies_may_touch_but_not_overlap),
        TRIAL(holes_block_both_sides),
        TRIAL(pads_keep_their_classes_and_stated_distances),
        TRIAL(the_outline_has_cut_outs_and_a_clearance),
        TRIAL(keepouts_block_their_side_and_not_their_owner),
        TRIAL(pads_keep_off_the_tracks_of_other_nets),
        TRIAL(regions_bind_parts_and_limit_height),
        TRIAL(a_stated_edge_must_be_faced_and_may_be_overhung),
        TRIAL(holds_sides_angles_and_nearness_bind_any_placement),
        TRIAL(a_group_moves_as_one_with_its_copper),
        TRIAL(what_held_parts_do_to_each_other_is_a_warning),
        TRIAL(a_baseline_excuses_only_what_it_has_too),
        TRIAL(a_missing_outline_is_an_error),
        TRIAL(a_part_fits_the_scene_exactly_when_the_checker_agrees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
