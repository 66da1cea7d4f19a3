#include "board/placement.h"
#include "constraints/constraints.h"
#include "support/boards.h"

#include <string.h>

#define EXPECT_HOLDS(ctx, board, tags, ...)                                                        \
    expect_holds((ctx), (board), (tags), (const circg_hold[]){__VA_ARGS__})

enum {
    FREE = CIRCG_HOLD_NONE,
    LOCKED = CIRCG_HOLD_LOCKED,
    FIXED = CIRCG_HOLD_FIXED,
    OTHER = CIRCG_HOLD_NOT_SELECTED,
    ROUTED = CIRCG_HOLD_ROUTED
};

static circg_status try_rules(circg_context *ctx, const circg_board *board, const char *tags,
                              struct constraints **out)
{
    circg_rules *rules = rules_from(ctx, tags);
    circg_status status = circg_i_constraints_new(ctx, board, rules, out);
    circg_rules_free(rules);
    return status;
}

static struct constraints *constrain(circg_context *ctx, const circg_board *board, const char *tags)
{
    struct constraints *constraints = NULL;
    assert_ok(ctx, try_rules(ctx, board, tags, &constraints));
    return constraints;
}

static void expect_holds(circg_context *ctx, const circg_board *board, const char *tags,
                         const circg_hold *expected)
{
    struct constraints *constraints = constrain(ctx, board, tags);
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        assert_string_equal(circg_hold_name(constraints->parts[i].hold),
                            circg_hold_name(expected[i]));
    circg_i_constraints_free(constraints);
}

static void add_track(circg_context *ctx, circg_board *board, const char *net, circg_point from,
                      circg_point to, circg_sides sides, uint32_t group)
{
    circg_point ends[] = {from, to};
    circg_shape shape = {.points = ends, .point_count = 2, .radius = 100000};
    assert_ok(ctx, circg_board_add_copper(ctx, board, CIRCG_NONE, CIRCG_COPPER_TRACK, &shape, sides,
                                          net_named(ctx, board->circuit, net), group));
}

static void default_holds_apply_only_on_the_board(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "H1 M3|MountingHole_3.2mm GND; FID1 x|Fiducial_1mm F;"
                                         "J1 x|TerminalBlock_2P A B; J2 x|PinHeader_Vertical A B;"
                                         "G1 logo; R1 1k A B; R2 1k A B");
    assert_ok(ctx, circg_board_set_flags(ctx, board, 5, CIRCG_PART_LOCKED));
    assert_ok(ctx, circg_board_set_flags(ctx, board, 6, CIRCG_PART_DRAWS_OUTLINE));
    EXPECT_HOLDS(ctx, board, "", CIRCG_HOLD_MOUNTING_HOLE, CIRCG_HOLD_FIDUCIAL,
                 CIRCG_HOLD_CONNECTOR, FREE, CIRCG_HOLD_NO_BODY, LOCKED, CIRCG_HOLD_OUTLINE);
    EXPECT_HOLDS(ctx, board, "<release parts='*'/>", FREE, FREE, FREE, FREE, CIRCG_HOLD_NO_BODY,
                 LOCKED, CIRCG_HOLD_OUTLINE);
    for (uint32_t part = 0; part < 6; part++)
        move_part(ctx, board, part, 150, 10);
    EXPECT_HOLDS(ctx, board, "", FREE, FREE, FREE, FREE, CIRCG_HOLD_NO_BODY, LOCKED,
                 CIRCG_HOLD_OUTLINE);
    circg_board_free(board);
}

static void rules_fix_and_select_in_their_order(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "R1 1k A B; R2 1k A B; R3 1k A B");
    move_part(ctx, board, 1, 99, 10); /* One pad is still on the board. */
    move_part(ctx, board, 2, 101, 10);
    EXPECT_HOLDS(ctx, board, "<fix parts='*'/><release parts='R2'/>", FIXED, FREE, FIXED);
    EXPECT_HOLDS(ctx, board, "<only parts='R1'/><only parts='R3'/>", FREE, OTHER, FREE);
    EXPECT_HOLDS(ctx, board, "<only parts=''/>", OTHER, OTHER, OTHER);
    EXPECT_HOLDS(ctx, board, "<only parts='is:outside'/>", OTHER, OTHER, FREE);
    EXPECT_HOLDS(ctx, board, "<template parts='R1'/>", CIRCG_HOLD_TEMPLATE, FREE, FREE);
    circg_board_free(board);
}

static void a_group_is_held_or_free_as_a_whole(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "R1 1k A B; R2 1k B C; R3 1k C D");
    assert_ok(ctx, circg_board_add_group(ctx, board, "filter", false, NULL));
    assert_ok(ctx, circg_board_set_group(ctx, board, 0, 0));
    assert_ok(ctx, circg_board_set_group(ctx, board, 1, 0));
    add_track(ctx, board, "B", mm(12, 10), mm(20, 10), CIRCG_ON_FRONT, 0);
    EXPECT_HOLDS(ctx, board, "", FREE, FREE, FREE);
    EXPECT_HOLDS(ctx, board, "<only parts='group:filter'/>", FREE, FREE, OTHER);
    EXPECT_HOLDS(ctx, board, "<fix parts='R1'/>", FIXED, CIRCG_HOLD_GROUP, FREE);
    assert_ok(ctx, circg_board_set_flags(ctx, board, 1, CIRCG_PART_LOCKED));
    EXPECT_HOLDS(ctx, board, "", CIRCG_HOLD_LOCKED_GROUP, LOCKED, FREE);
    circg_board_free(board);
}

/* Tracks 0 and 1 join R1 to R2, and 2 joins R2 to R3; 3 passes under R4, on the back. */
static circg_board *routed_board(circg_context *ctx)
{
    circg_board *board = board_from(ctx, "R1 1k A B; R2 1k B C; R3 1k C D; R4 1k D A");
    add_track(ctx, board, "B", mm(12, 10), mm(16, 10), CIRCG_ON_FRONT, CIRCG_NONE);
    add_track(ctx, board, "B", mm(16, 10), mm(20, 10), CIRCG_ON_FRONT, CIRCG_NONE);
    add_track(ctx, board, "C", mm(22, 10), mm(30, 10), CIRCG_ON_FRONT, CIRCG_NONE);
    add_track(ctx, board, "D", mm(40, 10), mm(40, 20), CIRCG_ON_BACK, CIRCG_NONE);
    return board;
}

static void unrouting_removes_the_runs_of_track_that_reach_free_parts(void **state)
{
    static const char *const cases[][2] = {
        {"", "----"},
        {"<settings unroute='true'/>", "xxxx"},
        {"<settings unroute='true'/><fix parts='R2,R3'/>", "xx-x"},
        {"<settings unroute='true'/><only parts='R1'/>", "xx--"},
    };
    circg_context *ctx = *state;
    circg_board *board = routed_board(ctx);
    EXPECT_HOLDS(ctx, board, "", ROUTED, ROUTED, ROUTED, FREE);
    EXPECT_HOLDS(ctx, board, "<settings unroute='true'/>", FREE, FREE, FREE, FREE);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct constraints *constraints = constrain(ctx, board, cases[i][0]);
        circg_placement *placement = NULL;
        assert_ok(ctx, circg_placement_new(ctx, board, &placement));
        assert_ok(ctx, circg_i_constraints_settle(ctx, constraints, placement));
        char removed[] = "----";
        bool loses_fills = false;
        for (size_t k = 0; k < placement->edits.count; k++) {
            if (placement->edits.at[k].kind == CIRCG_EDIT_REMOVE_TRACK)
                removed[placement->edits.at[k].index] = 'x';
            loses_fills |= placement->edits.at[k].kind == CIRCG_EDIT_REMOVE_ZONE_FILLS;
        }
        assert_string_equal(removed, cases[i][1]);
        assert_int_equal(loses_fills, i > 0);
        circg_placement_free(placement);
        circg_i_constraints_free(constraints);
    }
    circg_board_free(board);
}

static void a_released_part_lists_the_tracks_that_it_leaves(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = routed_board(ctx);
    struct constraints *constraints = constrain(ctx, board, "<release parts='R1'/>");
    circg_placement *placement = NULL;
    assert_ok(ctx, circg_placement_new(ctx, board, &placement));
    placement->poses[0].at = mm(50, 50);
    assert_ok(ctx, circg_i_constraints_settle(ctx, constraints, placement));
    assert_int_equal(placement->misses.count, 1);
    assert_string_equal(placement->misses.at[0].message,
                        "R1 has left behind a track of B at (14, 10)");
    assert_true(placement->edits.count == 0 && placement->holds[1] == CIRCG_HOLD_ROUTED);
    circg_placement_free(placement);
    circg_i_constraints_free(constraints);
    circg_board_free(board);
}

static void a_mouth_is_where_the_body_reaches_past_the_contacts(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "J1 x|USB_B A B; J2 x|Header_Horizontal A B;"
                                         "J3 x|USB_B_Vertical A B; J4 x|microSD A B;"
                                         "R1 1k|R_Axial_Horizontal A B; J5 x|Header A B");
    circg_point room[4];
    for (uint32_t part = 0; part < 5; part++) {
        circg_shape body =
            part == 1 ? rectangle(room, -9, -1, 3, 1) : rectangle(room, -1, -1, 3, 7);
        assert_ok(ctx, circg_board_set_body(ctx, board, part, CIRCG_FRONT, &body));
    }
    struct constraints *constraints =
        constrain(ctx, board, "<connector parts='J5' edges='top' overhang='1'/>");
    const struct part_constraints *parts = constraints->parts;
    assert_true(parts[0].mouth.known && parts[0].mouth.quarter == 3 && !parts[0].mouth.required);
    assert_true(parts[1].mouth.known && parts[1].mouth.quarter == 2);
    assert_true(!parts[2].mouth.side_entry && parts[2].hold == CIRCG_HOLD_NONE);
    assert_true(parts[3].mouth.is_guess && parts[3].hold == CIRCG_HOLD_CONNECTOR);
    assert_false(parts[4].mouth.side_entry);
    assert_true(parts[5].mouth.known && parts[5].mouth.required && parts[5].mouth.quarter % 2 == 1);
    assert_true(parts[5].mouth.edges == EDGE_TOP && parts[5].mouth.overhang == CIRCG_MM);
    circg_i_constraints_free(constraints);
    circg_board_free(board);
}

static int64_t gap_between(circg_context *ctx, const struct constraints *constraints,
                           const char *one, const char *other)
{
    const circg_circuit *circuit = constraints->board->circuit;
    uint32_t row = constraints->gap_class_of_net[net_named(ctx, circuit, one)];
    uint32_t column = other ? constraints->gap_class_of_net[net_named(ctx, circuit, other)] : 0;
    return constraints->pad_gaps[row * constraints->gap_class_count + column];
}

static void gaps_follow_net_classes_and_isolation(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "F1 1A L N; U1 opto L A; K1 relay N B; R1 1k A B");
    uint32_t mains = 0;
    assert_ok(ctx, circg_board_add_net_class(ctx, board, "Default", 100000, 1, 1, NULL));
    assert_ok(ctx, circg_board_add_net_class(ctx, board, "Mains", 2000000, 1, 1, &mains));
    assert_ok(ctx, circg_board_set_net_class(ctx, board, 0, mains));
    assert_ok(ctx, circg_board_set_net_class(ctx, board, 1, mains));
    struct constraints *constraints =
        constrain(ctx, board,
                  "<isolate nets='class:Mains' distance='6'/><isolator parts='U1'/>"
                  "<isolate nets='B' from='L' distance='8'/><weight nets='A' factor='3'/>");
    assert_int_equal(gap_between(ctx, constraints, "A", "B"), 150000);
    assert_int_equal(gap_between(ctx, constraints, "L", "N"), 2000000);
    assert_int_equal(gap_between(ctx, constraints, "A", "N"), 6000000);
    assert_int_equal(gap_between(ctx, constraints, "N", NULL), 6000000);
    assert_int_equal(gap_between(ctx, constraints, "L", "B"), 8000000);
    assert_int_equal(gap_between(ctx, constraints, "B", "L"), 8000000);
    assert_true(constraints->net_weights[2] == 3 && constraints->net_weights[3] == 1);
    assert_true(warned_about(ctx, "pads of K1 bridge") && !warned_about(ctx, "pads of U1"));
    circg_i_constraints_free(constraints);
    circg_board_free(board);
}

static void regions_come_from_the_board_and_the_rules(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "R1 1k A B; R2 1k A B; R3 1k A B");
    circg_point room[4];
    circg_shape area = rectangle(room, 0, 0, 25, 25);
    assert_ok(ctx, circg_board_add_area(ctx, board, "own", "R1", &area, CIRCG_ON_BACK));
    struct constraints *constraints =
        constrain(ctx, board,
                  "<region name='own' max_height='2'/><height parts='R1' height='1'/>"
                  "<region parts='R3' name='under' polygon='0,0 9,0 9,9' side='back'/>");
    const struct part_constraints *parts = constraints->parts;
    assert_true(parts[0].region == 0 && parts[0].sides == CIRCG_ON_FRONT);
    assert_true(parts[1].region == CIRCG_NONE);
    assert_true(parts[2].region == 1 && parts[2].sides == CIRCG_ON_BACK);
    circg_placement *placement = NULL;
    assert_ok(ctx, circg_placement_new(ctx, board, &placement));
    assert_ok(ctx, circg_i_constraints_settle(ctx, constraints, placement));
    assert_int_equal(placement->misses.count, 1);
    assert_non_null(strstr(placement->misses.at[0].message, "height of R2 is unknown"));
    assert_fails(ctx, try_rules(ctx, board, "<region name='none'/>", &constraints), CIRCG_ERR_INPUT,
                 "area 'none'");
    assert_fails(ctx,
                 try_rules(ctx, board,
                           "<region name='own' side='back'/><sides parts='*' allow='front'/>",
                           &constraints),
                 CIRCG_ERR_INFEASIBLE, "R1");
    circg_placement_free(placement);
    circg_i_constraints_free(constraints);
    circg_board_free(board);
}

static void nearness_is_measured_between_the_nearest_named_pads(void **state)
{
    circg_context *ctx = *state;
    circg_board *board = board_from(ctx, "C1 1n A B; U1 x A B C; U2 x A B C");
    struct constraints *constraints =
        constrain(ctx, board,
                  "<near parts='C1' to='U1' within='2'/>"
                  "<near parts='C1' pin='1' to='U1' to_pin='3' within='2'/>");
    const struct nearness *stated = constraints->nearness.at;
    circg_pose first = board->parts[0].pose;
    assert_int_equal(circg_i_nearness_distance(&stated[0], first, board->parts[1].pose), 8000000);
    assert_int_equal(circg_i_nearness_distance(&stated[1], first, board->parts[1].pose), 14000000);
    assert_fails(ctx, try_rules(ctx, board, "<near parts='C1' to='U*' within='2'/>", &constraints),
                 CIRCG_ERR_INPUT, "must name one");
    assert_fails(
        ctx, try_rules(ctx, board, "<near parts='C1' pin='9' to='U1' within='2'/>", &constraints),
        CIRCG_ERR_INPUT, "C1 has no pin '9'");
    circg_i_constraints_free(constraints);
    circg_board_free(board);
}

struct scenario {
    circg_board *board;
    circg_rules *rules;
};

static circg_status constrain_and_settle(circg_context *ctx, void *payload)
{
    const struct scenario *scenario = payload;
    struct constraints *constraints = NULL;
    circg_placement *placement = NULL;
    circg_status status =
        circg_i_constraints_new(ctx, scenario->board, scenario->rules, &constraints);
    if (status == CIRCG_OK)
        status = circg_placement_new(ctx, scenario->board, &placement);
    if (status == CIRCG_OK)
        status = circg_i_constraints_settle(ctx, constraints, placement);
    circg_placement_free(placement);
    circg_i_constraints_free(constraints);
    return status;
}

static void constraints_survive_each_allocation_failure(void **state)
{
    circg_context *ctx = *state;
    struct scenario scenario = {
        board_from(ctx, "U1 x VCC A GND; C1 1u VCC GND; R1 1k A B; R2 1k A B; J1 x A; J2 x B"),
        rules_from(ctx, "")};
    add_track(ctx, scenario.board, "GND", mm(14, 10), mm(22, 10), CIRCG_ON_FRONT, CIRCG_NONE);
    assert_ok(ctx, circg_rules_read(ctx, scenario.rules, source_path("tests/data/every-rule.xml")));
    survive_each_allocation_failure(constrain_and_settle, &scenario);
    circg_rules_free(scenario.rules);
    circg_board_free(scenario.board);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(default_holds_apply_only_on_the_board),
        TEST(rules_fix_and_select_in_their_order),
        TEST(a_group_is_held_or_free_as_a_whole),
        TEST(unrouting_removes_the_runs_of_track_that_reach_free_parts),
        TEST(a_released_part_lists_the_tracks_that_it_leaves),
        TEST(a_mouth_is_where_the_body_reaches_past_the_contacts),
        TEST(gaps_follow_net_classes_and_isolation),
        TEST(regions_come_from_the_board_and_the_rules),
        TEST(nearness_is_measured_between_the_nearest_named_pads),
        TEST(constraints_survive_each_allocation_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
