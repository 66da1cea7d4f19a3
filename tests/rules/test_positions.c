/* Rules that say where parts lie: row, grid, at, away and body. Each case is worked by hand. Parts
 * have pads at x = 0 and 2, and a body from (-1, -1) to (3, 1); the board is 100 mm square. */
#include "check/check.h"
#include "support/boards.h"

#include <stdio.h>

struct trial {
    circg_context *ctx;
    circg_board *board;
    struct constraints *constraints;
};

/* In the file's order, which is not the natural one. They start at (10, 10), (20, 10) and so on. */
enum { D1, D10, D2, D3, D4, D5, H1 };

static int open_trial(void **state)
{
    static struct trial trial;
    open_context(state);
    trial = (struct trial){*state,
                           board_from(*state, "D1 x A B; D10 x A B; D2 x A B; D3 x A B; D4 x A B;"
                                              "D5 x A B; H1 M3|MountingHole_3.2mm GND"),
                           NULL};
    *state = &trial;
    return 0;
}

static int close_trial(void **state)
{
    struct trial *trial = *state;
    circg_i_constraints_free(trial->constraints);
    circg_board_free(trial->board);
    circg_context_free(trial->ctx);
    return 0;
}

#define TRIAL(function) cmocka_unit_test_setup_teardown(function, open_trial, close_trial)

static circg_status resolve(struct trial *trial, const char *tags)
{
    circg_i_constraints_free(trial->constraints);
    trial->constraints = NULL;
    circg_rules *rules = rules_from(trial->ctx, tags);
    circg_status status =
        circg_i_constraints_new(trial->ctx, trial->board, rules, &trial->constraints);
    circg_rules_free(rules);
    return status;
}

/* Each violation's kind and first part, such as "row:D2". */
static const char *violations(const struct trial *trial, const char *tags)
{
    static char text[1024];
    circg_rules *rules = rules_from(trial->ctx, tags);
    circg_verdict *verdict = NULL;
    assert_ok(trial->ctx, circg_check(trial->ctx, trial->board, NULL, rules, NULL, &verdict));
    int length = 0;
    text[1] = '\0';
    for (size_t i = 0; i < verdict->violations.count; i++) {
        const circg_finding *finding = &verdict->violations.at[i];
        length += sprintf(text + length, " %s:%s", finding->kind,
                          trial->board->circuit->references[finding->parts[0]]);
    }
    circg_verdict_free(verdict);
    circg_rules_free(rules);
    return text + 1;
}

#define EXPECT(tags, expected) assert_string_equal(violations(trial, (tags)), (expected))
#define MOVE(part, x, y) move_part(trial->ctx, trial->board, (part), (x), (y))

static void expect_pose(const circg_pose *pose, double x, double y, double angle, circg_side side)
{
    assert_true(circg_i_same_pose(pose, &(circg_pose){mm(x, y), angle, side, 0}));
}

static void a_row_is_evenly_spaced_in_the_order_given(void **state)
{
    struct trial *trial = *state;
    EXPECT("<row parts='D1,D10,D2' pitch='10' direction='x' origin='10,10' angle='0'/>", "");
    EXPECT("<row parts='D1,D2,D10'/>", "row:D10");
    EXPECT("<row parts='D4,D3,D2'/>", "");
    EXPECT("<row parts='D4,D3,D2' direction='x'/>", "row:D3 row:D2");
    EXPECT("<row parts='D2,D3' direction='y'/>", "row:D3");
    EXPECT("<row parts='D2,D3' pitch='9.9'/>", "row:D3");
    EXPECT("<row parts='D2' origin='30,11'/>", "row:D2");
    EXPECT("<row parts='D2,D3' angle='90'/>", "row:D2 row:D3");
    MOVE(D4, 50, 10.009);
    EXPECT("<row parts='D[2-5]'/>", "");
    MOVE(D4, 50, 10.011);
    EXPECT("<row parts='D[2-5]'/>", "row:D4");
    EXPECT("<row parts='D[2-5]'/><fix parts='*'/>", "row:D4");
    EXPECT("<row parts='D[2-5]'/><only parts='D1'/>", "");
    pose_part(trial->ctx, trial->board, D3, 30, 10, 0, CIRCG_BACK);
    EXPECT("<row parts='D2,D3'/>", "row:D3");
}

static void a_grid_fills_row_by_row_in_natural_order(void **state)
{
    struct trial *trial = *state;
    const uint32_t order[] = {D1, D2, D3, D4, D5, D10};
    for (size_t i = 0; i < COUNT_OF(order); i++)
        MOVE(order[i], i % 3 == 0 ? 20 : i % 3 == 1 ? 25 : 30, i < 3 ? 40 : 47);
    EXPECT("<grid parts='D*'/>", "");
    EXPECT("<grid parts='D?' columns='3' pitch='5,7' origin='20,40'/>", "");
    EXPECT("<grid parts='D*' pitch='5'/>", "grid:D4 grid:D5 grid:D10");
    EXPECT("<grid parts='D[1-4]' columns='9'/>", "grid:D4");
    EXPECT("<grid parts='D*' serpentine='true'/>", "grid:D4 grid:D10");
    EXPECT("<grid parts='D[1-3],D10,D5,D4' serpentine='true'/>", "");
    assert_ok(trial->ctx, resolve(trial, "<grid parts='D*' cells='false'/><row parts='H1'/>"));
    const struct stated_array *arrays = trial->constraints->arrays.at;
    assert_memory_equal(arrays[0].parts, order, sizeof order);
    assert_true(arrays[0].columns == 0 && !arrays[0].moves_cells && arrays[1].moves_cells);
    assert_fails(trial->ctx, resolve(trial, "<grid parts='D*'/><row parts='H1,D2'/>"),
                 CIRCG_ERR_INPUT, "D2 is in a row or a grid already");
}

static void a_place_is_on_the_board_or_from_a_corner(void **state)
{
    struct trial *trial = *state;
    EXPECT("<at parts='D1' x='10' y='10'/>", "");
    EXPECT("<at parts='D1' x='90' y='10' corner='top-right'/>", "");
    EXPECT("<at parts='D1' x='10' y='10' corner='bottom-left'/>", "at:D1");
    EXPECT("<at parts='D1' x='10' y='10' angle='180'/>", "at:D1");
    EXPECT("<at parts='D1' x='10' y='10' side='back'/>", "side:D1 at:D1");
    const char *hole = "<at parts='H1' x='4' y='5' corner='bottom-right' angle='-90'/>";
    assert_ok(trial->ctx, resolve(trial, hole));
    const struct part_constraints *part = &trial->constraints->parts[H1];
    assert_true(part->hold == CIRCG_HOLD_NONE && part->has_stated_pose);
    expect_pose(&part->stated_pose, 96, 95, 270, CIRCG_FRONT);
    assert_ok(trial->ctx, circg_board_set_flags(trial->ctx, trial->board, H1, CIRCG_PART_LOCKED));
    assert_ok(trial->ctx, resolve(trial, hole));
    assert_false(trial->constraints->parts[H1].has_stated_pose);
    EXPECT(hole, "at:H1");
    assert_fails(trial->ctx, resolve(trial, "<at parts='D*' x='1' y='1'/>"), CIRCG_ERR_INPUT,
                 "matches 6 parts");
}

#define CHAIN                                                                                      \
    "<at parts='D3' from='D2' x='10' y='0'/><at parts='D2' from='D1' x='0' y='5' angle='90'/>"

static void a_place_from_another_part_turns_with_it(void **state)
{
    struct trial *trial = *state;
    pose_part(trial->ctx, trial->board, D1, 50, 50, 90, CIRCG_FRONT);
    pose_part(trial->ctx, trial->board, D2, 55, 50, 180, CIRCG_FRONT);
    EXPECT(CHAIN, "at:D3");
    pose_part(trial->ctx, trial->board, D3, 45, 50, 180, CIRCG_FRONT);
    EXPECT(CHAIN, "");
    assert_ok(trial->ctx, resolve(trial, CHAIN));
    assert_int_equal(trial->constraints->parts[D3].follows, D1);
    expect_pose(&trial->constraints->parts[D3].relative_pose, 0, -5, 90, CIRCG_FRONT);
    assert_ok(trial->ctx, resolve(trial, CHAIN "<at parts='D1' x='20' y='30' angle='0'/>"));
    assert_int_equal(trial->constraints->parts[D3].follows, CIRCG_NONE);
    expect_pose(&trial->constraints->parts[D3].stated_pose, 20, 25, 90, CIRCG_FRONT);
    MOVE(D1, 5, 5);
    assert_ok(trial->ctx, resolve(trial, CHAIN "<fix parts='D3'/>"));
    expect_pose(&trial->constraints->parts[D1].stated_pose, 50, 50, 90, CIRCG_FRONT);
    expect_pose(&trial->constraints->parts[D2].stated_pose, 55, 50, 180, CIRCG_FRONT);
    assert_fails(trial->ctx, resolve(trial, CHAIN "<at parts='D1' from='D3' x='1' y='1'/>"),
                 CIRCG_ERR_INPUT, "given from itself");
}

static void a_connector_has_a_place_along_its_edge(void **state)
{
    struct trial *trial = *state;
    const char *rule =
        "<at parts='D1' edge='left' along='30'/><connector parts='D1' mouth='left'/>";
    EXPECT(rule, "at:D1 edge:D1");
    MOVE(D1, 1.5, 31);
    EXPECT(rule, "at:D1");
    MOVE(D1, 1.5, 30);
    EXPECT(rule, "");
    assert_ok(trial->ctx, resolve(trial, rule));
    const struct part_constraints *part = &trial->constraints->parts[D1];
    assert_true(part->has_along && part->along == 30 * CIRCG_MM && part->mouth.edges == EDGE_LEFT);
}

static void away_is_between_bodies_on_either_side(void **state)
{
    struct trial *trial = *state;
    pose_part(trial->ctx, trial->board, D10, 20, 10, 0, CIRCG_BACK);
    EXPECT("<away parts='D1' from='D*' distance='6'/>", "");
    EXPECT("<away parts='D1' from='D*' distance='6.01'/>", "away:D1");
    EXPECT("<away parts='D1' from='D10' distance='7'/><fix parts='D1,D10'/>", "away:D1");
    EXPECT("<away parts='D1' from='D*' distance='7'/><fix parts='D1,D10'/>", "");
    EXPECT("<away parts='D1' from='D*' distance='17'/><fix parts='D1,D10'/>", "away:D1");
}

static void a_stated_body_replaces_the_courtyard(void **state)
{
    struct trial *trial = *state;
    EXPECT("<body parts='D1' shape='-1,-1 9,1'/>", "");
    EXPECT("<body parts='D1' shape='9.1,1 -1,-1'/>", "overlap:D10");
    EXPECT("<body parts='D1' shape='-1,-1 3,-1 3,1.5 12,1.5 12,3 -1,3'/>", "");
    pose_part(trial->ctx, trial->board, D10, 10, 11.5, 0, CIRCG_FRONT);
    EXPECT("", "overlap:D10");
    EXPECT("<body parts='D1' shape='none'/>", "");
}

static void parts_lie_under_a_body_if_it_is_its_pads_or_admits_them(void **state)
{
    struct trial *trial = *state;
    circg_board_free(trial->board);
    trial->board = board_from(trial->ctx, "A1 module A B; R1 1k A B; R2 1k A B");
    circg_point room[4];
    circg_shape body = rectangle(room, -1, -1, 21, 9);
    assert_ok(trial->ctx, circg_board_set_body(trial->ctx, trial->board, 0, CIRCG_FRONT, &body));
    drill_part(trial->ctx, trial->board, 0, mm(20, 0), 1);
    MOVE(2, 20, 15);
    EXPECT("", "overlap:R1 overlap:R2");
    EXPECT("<body parts='A1' shape='pads'/>", "");
    EXPECT("<body parts='A1' under='R2'/>", "overlap:R1");
    EXPECT("<body parts='A1' under='R*'/>", "");
    MOVE(1, 27.2, 10);
    EXPECT("<body parts='A1' shape='pads'/>", "overlap:R1");
    EXPECT("<body parts='A1' under='R*'/>", "pad_under_body:A1");
}

struct scenario {
    const circg_board *board;
    circg_rules *rules;
};

static circg_status check_scenario(circg_context *ctx, void *payload)
{
    const struct scenario *scenario = payload;
    circg_verdict *verdict = NULL;
    circg_status status = circg_check(ctx, scenario->board, NULL, scenario->rules, NULL, &verdict);
    circg_verdict_free(verdict);
    return status;
}

static void checking_them_survives_each_allocation_failure(void **state)
{
    struct trial *trial = *state;
    struct scenario scenario = {
        trial->board, rules_from(trial->ctx, CHAIN "<grid parts='D*' angle='90'/>"
                                                   "<away parts='D*' from='*' distance='9'/>")};
    survive_each_allocation_failure(check_scenario, &scenario);
    circg_rules_free(scenario.rules);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(a_row_is_evenly_spaced_in_the_order_given),
        TRIAL(a_grid_fills_row_by_row_in_natural_order),
        TRIAL(a_place_is_on_the_board_or_from_a_corner),
        TRIAL(a_place_from_another_part_turns_with_it),
        TRIAL(a_connector_has_a_place_along_its_edge),
        TRIAL(away_is_between_bodies_on_either_side),
        TRIAL(a_stated_body_replaces_the_courtyard),
        TRIAL(parts_lie_under_a_body_if_it_is_its_pads_or_admits_them),
        TRIAL(checking_them_survives_each_allocation_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
