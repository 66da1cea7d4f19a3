/* From a report to its bytes: choosing the views and the colors. */
#include "io/report/report.h"

#include "core/options.h"

#include <string.h>

static void offer_sheets(struct sketch *sketch)
{
    struct arena *arena = &sketch->arena;
    const circg_circuit *circuit = sketch->report->circuit;
    struct names sheets = {0};
    text_vector labels = {0};
    uint32_t *sets = ARRAY(arena, uint32_t, circuit->element_count);
    for (uint32_t part = 0; sets && part < circuit->element_count; part++) {
        const char *name = circuit->sheet_names[part];
        const char *sheet = *circuit->sheets[part] ? circuit->sheets[part] : name;
        sets[part] = circg_i_names_add(arena, &sheets, sheet, strlen(sheet));
        if (sets[part] == labels.count)
            PUSH(arena, labels, name);
    }
    if (labels.count > 1)
        PUSH(arena, sketch->colorings,
             (struct coloring){.name = "sheet", .sets = sets, .labels = labels});
}

static void offer_board_groups(struct sketch *sketch, const circg_board *board)
{
    struct arena *arena = &sketch->arena;
    uint32_t part_count = board->circuit->element_count;
    uint32_t *sets = ARRAY(arena, uint32_t, part_count);
    uint32_t *numbers = ARRAY(arena, uint32_t, board->groups.count); /* From 1. */
    text_vector labels = {0};
    for (uint32_t part = 0; sets && numbers && part < part_count; part++) {
        uint32_t group = board->parts[part].group;
        if (group != CIRCG_NONE && numbers[group] == 0 &&
            PUSH(arena, labels, board->groups.at[group].name))
            numbers[group] = (uint32_t)labels.count;
        sets[part] = group == CIRCG_NONE ? CIRCG_NONE : numbers[group] - 1;
    }
    if (labels.count > 0)
        PUSH(arena, sketch->colorings,
             (struct coloring){.name = "board group", .sets = sets, .labels = labels});
}

static circg_status choose_coloring(circg_context *ctx, struct sketch *sketch, const char *name)
{
    const circg_report *report = sketch->report;
    for (size_t i = 0; i < report->colorings.count; i++)
        PUSH(&sketch->arena, sketch->colorings, report->colorings.at[i]);
    offer_sheets(sketch);
    offer_board_groups(sketch, sketch->views[0].board);
    TRY(circg_i_arena_status(ctx, &sketch->arena));
    sketch->coloring = CIRCG_NONE;
    for (uint32_t i = (uint32_t)sketch->colorings.count; i-- > 0;)
        if (!name || strcmp(sketch->colorings.at[i].name, name) == 0)
            sketch->coloring = i;
    /* A board with one sheet, or with no groups, is just not colored by them. */
    if (name && sketch->coloring == CIRCG_NONE && strcmp(name, "none") != 0 &&
        strcmp(name, "sheet") != 0 && strcmp(name, "board group") != 0)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "the report has no coloring '%s'", name);
    return CIRCG_OK;
}

static circg_status choose_views(circg_context *ctx, struct sketch *sketch, circg_board **diagram)
{
    static const char *const labels[MOST_VIEWS] = {"Before", "After"};
    const struct view *views = sketch->report->views;
    bool has_both = views[BEFORE].board && views[AFTER].board;
    for (size_t i = 0; i < MOST_VIEWS; i++)
        if (views[i].board)
            sketch->views[sketch->view_count++] =
                (struct sketched_view){.label = has_both ? labels[i] : "",
                                       .board = views[i].board,
                                       .metrics = views[i].metrics};
    if (sketch->view_count > 0)
        return CIRCG_OK;
    if (!sketch->report->path.group_of_part)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT,
                            "the report has no board and no groups to show");
    TRY(circg_i_report_diagram(ctx, sketch, diagram));
    sketch->is_diagram = true;
    sketch->views[sketch->view_count++] =
        (struct sketched_view){.label = "Groups along the signal path", .board = *diagram};
    return CIRCG_OK;
}

/* How a report is to be written. */
struct style {
    const char *color;
    bool as_picture;
    const struct rendering *pictures; /* Of its candidates. */
};

static circg_status render(circg_context *ctx, struct sketch *sketch, const struct style *style,
                           struct rendering *out)
{
    circg_buffer *buffer = NULL;
    TRY(circg_i_report_sketch(ctx, sketch));
    TRY(circg_i_report_choose_colors(ctx, sketch, !style->as_picture));
    TRY(circg_i_buffer_new(ctx, &buffer));
    if (!style->as_picture)
        circg_i_report_page(sketch, style->pictures, buffer);
    else if (sketch->report->candidates.count > 0)
        circg_i_report_candidates_picture(sketch->report, style->pictures, buffer);
    else
        out->size = circg_i_report_picture(sketch, buffer);
    return circg_i_buffer_finish(ctx, buffer, CIRCG_OK, &out->text);
}

static circg_status write_in_style(circg_context *ctx, const circg_report *report,
                                   const struct style *style, struct rendering *out)
{
    struct sketch sketch = {.arena = circg_i_arena_open_cancelable(ctx), .report = report};
    circg_board *diagram = NULL;
    circg_status status = choose_views(ctx, &sketch, &diagram);
    if (status == CIRCG_OK)
        status = choose_coloring(ctx, &sketch, style->color);
    if (status == CIRCG_OK)
        status = render(ctx, &sketch, style, out);
    circg_board_free(diagram);
    circg_i_arena_close(&sketch.arena);
    return status;
}

/* Each as the one view of a report that has the same colorings. */
static circg_status draw_candidates(circg_context *ctx, const circg_report *report,
                                    const char *color, struct rendering *pictures)
{
    for (size_t i = 0; i < report->candidates.count; i++) {
        const circg_report single = {.circuit = report->circuit,
                                     .title = report->title,
                                     .views[AFTER].board = report->candidates.at[i].board,
                                     .colorings = report->colorings};
        TRY(write_in_style(ctx, &single, &(struct style){color, true, NULL}, &pictures[i]));
    }
    return CIRCG_OK;
}

circg_status circg_report_write(circg_context *ctx, const circg_report *report,
                                const circg_options *options, circg_buffer **out)
{
    REQUIRE(ctx, report && out);
    TRY(circg_i_progress(ctx, "writing", 0, 1));
    static const char *const formats[] = {"html", "svg", NULL};
    int format = 0;
    const char *color = NULL;
    const struct option known[] = {{.key = "format", .choice = &format, .choices = formats},
                                   {.key = "color", .text = &color}};
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), NULL));
    struct arena scratch = circg_i_arena_open(ctx);
    struct rendering *pictures = ARRAY(&scratch, struct rendering, report->candidates.count);
    struct rendering whole = {0};
    circg_status status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK)
        status = draw_candidates(ctx, report, color, pictures);
    if (status == CIRCG_OK)
        status = write_in_style(ctx, report, &(struct style){color, format == 1, pictures}, &whole);
    if (status == CIRCG_OK)
        *out = whole.text;
    for (size_t i = 0; pictures && i < report->candidates.count; i++)
        circg_buffer_free(pictures[i].text);
    circg_i_arena_close(&scratch);
    return status;
}
