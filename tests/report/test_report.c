#include "support/boards.h"

#include "board/placement.h"

#include <string.h>

struct results {
    circg_board *board;
    circg_placement *placement;
    circg_metrics *metrics;
    circg_verdict *verdict;
    circg_groups *groups;
    circg_options *as_picture;
};

static struct results find_results(circg_context *ctx)
{
    struct results found = {.board = board_from(ctx, "J1 in A GND; U1 amp A B GND; R1 1k B GND")};
    circg_roles *roles = NULL;
    assert_ok(ctx, circg_placement_new(ctx, found.board, &found.placement));
    assert_ok(ctx, circg_placement_set_pose(ctx, found.placement, 2,
                                            &(circg_pose){mm(42.5, 7), 90, CIRCG_BACK, 0}));
    assert_ok(ctx, circg_i_placement_add_miss(ctx, found.placement, "decoupling",
                                              (const uint32_t[]){1, 2}, 2, "R1 is far away"));
    assert_ok(ctx, circg_measure(ctx, found.board, found.placement, NULL, &found.metrics));
    assert_ok(ctx, circg_check(ctx, found.board, found.placement, NULL, NULL, &found.verdict));
    assert_ok(ctx, circg_roles_find(ctx, found.board->circuit, NULL, &roles));
    assert_ok(ctx, circg_groups_find(ctx, roles, (const uint32_t[]){0}, 1, &found.groups));
    assert_ok(ctx, circg_options_new(ctx, &found.as_picture));
    assert_ok(ctx, circg_options_set_text(ctx, found.as_picture, "format", "svg"));
    circg_roles_free(roles);
    return found;
}

static void free_results(struct results *found)
{
    circg_options_free(found->as_picture);
    circg_groups_free(found->groups);
    circg_verdict_free(found->verdict);
    circg_metrics_free(found->metrics);
    circg_placement_free(found->placement);
    circg_board_free(found->board);
}

static circg_status add_board_results(circg_context *ctx, circg_report *report,
                                      const struct results *found)
{
    TRY(circg_report_add_board(ctx, report, found->board, NULL));
    TRY(circg_report_add_placement(ctx, report, found->placement, found->metrics));
    return circg_report_add_verdict(ctx, report, found->verdict);
}

static void a_report_outlives_what_it_was_given(void **state)
{
    circg_context *ctx = *state;
    struct results found = find_results(ctx);
    circg_report *report = NULL;
    assert_ok(ctx, circg_report_new(ctx, found.board->circuit, "a & b", &report));
    assert_ok(ctx, add_board_results(ctx, report, &found));
    free_results(&found);
    circg_buffer *page = NULL;
    const char *text = NULL;
    size_t size = 0;
    assert_ok(ctx, circg_report_write(ctx, report, NULL, &page));
    assert_ok(ctx, circg_buffer_bytes(ctx, page, &text, &size));
    assert_non_null(strstr(text, "<title>a &amp; b</title>"));
    assert_non_null(strstr(text, "R1 is far away"));
    assert_non_null(strstr(text, "R1 is on the back"));
    assert_non_null(strstr(text, "[0,-1,-1,0,42.5,7]"));
    circg_buffer_free(page);
    circg_report_free(report);
}

static void what_does_not_belong_is_refused(void **state)
{
    circg_context *ctx = *state;
    struct results found = find_results(ctx);
    circg_board *other = board_from(ctx, "R1 1k A B");
    circg_report *report = NULL;
    circg_buffer *page = NULL;
    assert_ok(ctx, circg_report_new(ctx, other->circuit, NULL, &report));
    assert_fails(ctx, circg_report_write(ctx, report, NULL, &page), CIRCG_ERR_ARGUMENT, "no board");
    const circg_status statuses[] = {
        circg_report_add_board(ctx, report, found.board, NULL),
        circg_report_add_board(ctx, report, other, found.metrics),
        circg_report_add_placement(ctx, report, found.placement, NULL),
        circg_report_add_verdict(ctx, report, found.verdict),
        circg_report_add_groups(ctx, report, found.groups),
        circg_report_add_coloring(ctx, report, "block", (const uint32_t[]){0, 0}, 2),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++)
        assert_int_equal(statuses[i], CIRCG_ERR_ARGUMENT);
    assert_ok(ctx, circg_report_add_board(ctx, report, other, NULL));
    assert_ok(ctx, circg_options_set_text(ctx, found.as_picture, "color", "block"));
    assert_fails(ctx, circg_report_write(ctx, report, found.as_picture, &page), CIRCG_ERR_ARGUMENT,
                 "no coloring 'block'");
    circg_report_free(report);
    circg_board_free(other);
    free_results(&found);
}

static circg_status write_diagram_then_page(circg_context *ctx, void *payload)
{
    const struct results *found = payload;
    circg_report *report = NULL;
    circg_buffer *picture = NULL;
    circg_buffer *page = NULL;
    circg_status status = circg_report_new(ctx, found->board->circuit, "title", &report);
    status = status ? status : circg_report_add_groups(ctx, report, found->groups);
    status = status ? status : circg_report_write(ctx, report, found->as_picture, &picture);
    status = status ? status : add_board_results(ctx, report, found);
    status = status ? status : circg_report_write(ctx, report, NULL, &page);
    circg_buffer_free(page);
    circg_buffer_free(picture);
    circg_report_free(report);
    return status;
}

static void any_allocation_may_fail(void **state)
{
    struct results found = find_results(*state);
    survive_each_allocation_failure(write_diagram_then_page, &found);
    free_results(&found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_report_outlives_what_it_was_given),
        TEST(what_does_not_belong_is_refused),
        TEST(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
