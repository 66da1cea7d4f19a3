#include "board/board.h"
#include "support/boards.h"

#include <stdio.h>
#include <string.h>

static circg_status read_and_write(circg_context *ctx, void *payload)
{
    (void)payload;
    circg_design *design = NULL;
    circg_buffer *buffer = NULL;
    circg_status status =
        circg_design_read(ctx, source_path("tests/data/every-item.xml"), NULL, &design);
    if (status == CIRCG_OK)
        status = circg_design_write(ctx, design, NULL, NULL, &buffer);
    circg_buffer_free(buffer);
    circg_design_free(design);
    return status;
}

static void reading_and_writing_survive_each_allocation_failure(void **state)
{
    (void)state;
    survive_each_allocation_failure(read_and_write, NULL);
}

static void a_file_means_what_it_says(void **state)
{
    circg_context *ctx = *state;
    circg_design *design = NULL;
    const circg_board *board = NULL;
    assert_ok(ctx, circg_design_read(ctx, source_path("tests/data/every-item.xml"), NULL, &design));
    assert_ok(ctx, circg_design_board(ctx, design, &board));
    const struct part *part = &board->parts[0];
    assert_true(board->outline.ring_count == 2 && board->copper_layers == 4);
    assert_true(part->pose.at.x == 10000001 && part->pose.angle == 22.5);
    assert_true(part->pose.side == CIRCG_BACK && (part->flags & CIRCG_PART_LOCKED));
    assert_true(part->pads.at[0].net == 1 && !part->pads.at[0].bare && part->pads.at[1].bare);
    assert_string_equal(board->net_classes.at[board->class_of_net[1]].name, "Mains");
    assert_string_equal(board->circuit->values[0], "<a & \"b\">\n\xC2\xB5");
    circg_design_free(design);
}

static void a_bad_board_names_its_line_and_cause(void **state)
{
    static const char *const cases[][2] = {
        {"<part element='1'/>", "no element 1"},
        {"<part element='0'/><part element='0'/>", "already"},
        {"<part element='0' angel='9'/>", "no attribute 'angel'"},
        {"<part element='0' x='1e9'/>", "x"},
        {"<part element='0'><pad pin='0'/></part>", "no pin 0"},
        {"<outline points='0,0 1,0 1'/>", "needs points"},
        {"<outline points='0,0 1,0 1,1; 2,2'/>", "each ring"},
        {"<copper points='0,0' radius='1' group='0'/>", "no group 0"},
        {"<pour/>", "does not belong"},
        {"<copper points='0,0' radius='1' inner='1 top'/>", "'top' does not belong in inner"},
        {"<rule constraint='clearance' condition='A.Colour == 1'/>", "A.Colour"},
        {"<layer name='a'/><layer name='b'/><layer name='c'/>", "more <layer>s"},
    };
    circg_context *ctx = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[512];
        int size = snprintf(text, sizeof text,
                            "<circgraph-design version='1'><circuit><element reference='R1'/>"
                            "</circuit><board>\n%s</board></circgraph-design>",
                            cases[i][0]);
        circg_design *design = NULL;
        assert_fails(ctx, circg_design_read_bytes(ctx, text, (size_t)size, "my.xml", NULL, &design),
                     CIRCG_ERR_INPUT, cases[i][1]);
        assert_non_null(strstr(circg_context_error(ctx), "my.xml:2: "));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(reading_and_writing_survive_each_allocation_failure),
        TEST(a_file_means_what_it_says),
        TEST(a_bad_board_names_its_line_and_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
