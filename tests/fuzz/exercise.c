/* What `analyze`, `check` and `convert` do with a file that was read. */
#include "fuzz.h"

#include <string.h>

bool with_extras = true;
bool with_searches = true;

static void write_report(circg_context *ctx, const circg_report *report)
{
    circg_buffer *page = NULL;
    accepted(ctx, circg_report_write(ctx, report, NULL, &page));
    circg_buffer_free(page);
}

void exercise_circuit(circg_context *ctx, const circg_circuit *circuit, const circg_rules *rules)
{
    circg_roles *roles = NULL;
    circg_neighborhoods *neighborhoods = NULL;
    circg_groups *groups = NULL;
    circg_classes *classes = NULL;
    circg_hierarchy *hierarchy = NULL;
    circg_report *report = NULL;
    if (accepted(ctx, circg_roles_find(ctx, circuit, rules, &roles)) &&
        accepted(ctx, circg_neighborhoods_find(ctx, roles, &neighborhoods)) &&
        accepted(ctx, circg_groups_find(ctx, roles, NULL, 0, &groups)) &&
        accepted(ctx, circg_classes_find(ctx, neighborhoods, groups, &classes)) &&
        accepted(ctx, circg_hierarchy_find(ctx, neighborhoods, groups, rules, &hierarchy)) &&
        with_extras && accepted(ctx, circg_report_new(ctx, circuit, NULL, &report)) &&
        accepted(ctx, circg_report_add_groups(ctx, report, groups)) &&
        accepted(ctx, circg_report_add_hierarchy(ctx, report, hierarchy)) &&
        accepted(ctx, circg_report_add_classes(ctx, report, classes)))
        write_report(ctx, report);
    circg_report_free(report);
    circg_hierarchy_free(hierarchy);
    circg_classes_free(classes);
    circg_groups_free(groups);
    circg_neighborhoods_free(neighborhoods);
    circg_roles_free(roles);
}

void exercise_board(circg_context *ctx, const circg_board *board, const circg_rules *rules)
{
    const circg_circuit *circuit = NULL;
    circg_verdict *verdict = NULL;
    circg_metrics *metrics = NULL;
    circg_report *report = NULL;
    accepted(ctx, circg_check(ctx, board, NULL, rules, NULL, &verdict));
    accepted(ctx, circg_measure(ctx, board, NULL, rules, &metrics));
    if (with_extras && accepted(ctx, circg_board_circuit(ctx, board, &circuit)) &&
        accepted(ctx, circg_report_new(ctx, circuit, NULL, &report)) &&
        accepted(ctx, circg_report_add_board(ctx, report, board, metrics)) &&
        (!verdict || accepted(ctx, circg_report_add_verdict(ctx, report, verdict))))
        write_report(ctx, report);
    circg_report_free(report);
    circg_metrics_free(metrics);
    circg_verdict_free(verdict);
    if (with_searches)
        place_briefly(ctx, board, rules);
}

static size_t count_items(circg_context *ctx, const circg_board *board, circg_item_kind kind)
{
    size_t count = 0;
    accepted(ctx, circg_board_items(ctx, board, kind, NULL, 0, &count));
    return count;
}

/* An edit that does not suit the board is refused as the caller's mistake, and left out. */
static void add_edits(circg_context *ctx, circg_placement *placement)
{
    static const circg_point corners[] = {{0, 0}, {90 * CIRCG_MM, 0}, {0, 90 * CIRCG_MM}};
    static const circg_edit edits[] = {
        {.kind = CIRCG_EDIT_MOVE_TEXT, .pose = {.at = {0, CIRCG_MM}, .angle = 90}},
        {.kind = CIRCG_EDIT_MOVE_GROUP, .pose = {.angle = 30, .side = CIRCG_BACK}},
        {.kind = CIRCG_EDIT_MOVE_GROUP, .owner = 1, .pose = {.at = {CIRCG_MM, 0}, .angle = 90}},
        {.kind = CIRCG_EDIT_REMOVE_TRACK},
        {.kind = CIRCG_EDIT_REMOVE_ZONE_FILLS},
        {.kind = CIRCG_EDIT_DRAW_OUTLINE, .shape = {.points = corners, .point_count = 3}},
    };
    for (size_t i = 0; i < sizeof edits / sizeof *edits; i++)
        circg_placement_add_edit(ctx, placement, &edits[i]);
}

/* Moves and turns every part, and puts every other one on the back. */
static circg_placement *shuffle(circg_context *ctx, const circg_board *board)
{
    circg_placement *placement = NULL;
    expect(ctx, circg_placement_new(ctx, board, &placement) == CIRCG_OK, "a board has a placement");
    const size_t parts = count_items(ctx, board, CIRCG_ITEM_PART);
    for (uint32_t part = 0; part < parts; part++) {
        const circg_pose pose = {.at = {(part % 8) * 3 * CIRCG_MM, 5 * CIRCG_MM},
                                 .angle = 45.0 * (part + 1),
                                 .side = part % 2 ? CIRCG_FRONT : CIRCG_BACK};
        accepted(ctx, circg_placement_set_pose(ctx, placement, part, &pose));
    }
    add_edits(ctx, placement);
    return placement;
}

/* NULL if the writer refuses. */
static circg_buffer *write_as(circg_context *ctx, const circg_design *design,
                              const circg_placement *placement, const char *format)
{
    circg_options *options = one_option(ctx, "format", format);
    circg_buffer *buffer = NULL;
    accepted(ctx, circg_design_write(ctx, design, placement, options, &buffer));
    circg_options_free(options);
    return buffer;
}

static size_t count_elements(circg_context *ctx, const circg_design *design)
{
    const circg_circuit *circuit = NULL;
    size_t count = 0;
    if (accepted(ctx, circg_design_circuit(ctx, design, &circuit)))
        accepted(ctx, circg_circuit_counts(ctx, circuit, &count, NULL, NULL));
    return count;
}

/* Only a part that was moved may take a point out of the range of coordinates. */
static void write_and_read_back(circg_context *ctx, const circg_design *design,
                                const circg_placement *placement, const char *format)
{
    circg_buffer *buffer = write_as(ctx, design, placement, format);
    if (!buffer)
        return;
    const struct bytes written = bytes_of(ctx, buffer);
    circg_options *options = one_option(ctx, "format", format);
    circg_design *copy = NULL;
    if (accepted(ctx,
                 circg_design_read_bytes(ctx, written.at, written.size, format, options, &copy)))
        expect(ctx, count_elements(ctx, copy) == count_elements(ctx, design),
               "what is written has all the elements");
    else
        expect(ctx, placement && strstr(circg_context_error(ctx), "4 m"),
               "what is written can be read");
    circg_design_free(copy);
    circg_options_free(options);
    circg_buffer_free(buffer);
}

static void write_moved_board(circg_context *ctx, const circg_design *design,
                              const circg_board *board)
{
    const char *format = "";
    accepted(ctx, circg_design_format(ctx, design, &format));
    circg_placement *placement = shuffle(ctx, board);
    write_and_read_back(ctx, design, placement, format);
    circg_verdict *verdict = NULL;
    if (with_extras) {
        circg_buffer_free(write_as(ctx, design, placement, "specctra-session"));
        circg_buffer_free(write_as(ctx, design, placement, "pick-and-place"));
        accepted(ctx, circg_check(ctx, board, placement, NULL, board, &verdict));
    }
    circg_verdict_free(verdict);
    circg_placement_free(placement);
}

void exercise_design(circg_context *ctx, const circg_design *design, const circg_rules *rules)
{
    const circg_circuit *circuit = NULL;
    const circg_board *board = NULL;
    accepted(ctx, circg_design_circuit(ctx, design, &circuit));
    accepted(ctx, circg_design_board(ctx, design, &board));
    exercise_circuit(ctx, circuit, rules);
    if (with_searches && !board)
        search_circuit(ctx, circuit, rules);
    if (with_extras)
        write_and_read_back(ctx, design, NULL, "circgraph");
    if (board) {
        exercise_board(ctx, board, rules);
        write_moved_board(ctx, design, board);
    } else if (with_extras && count_elements(ctx, design) > 0) {
        write_and_read_back(ctx, design, NULL, "csv");
        write_and_read_back(ctx, design, NULL, "hmetis");
    }
}
