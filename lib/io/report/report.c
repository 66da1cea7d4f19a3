/* Collecting results. */
#include "io/report/report.h"

#include "core/format.h"

#include "check/check.h"
#include "neighborhood/groups.h"

#include <string.h>

enum { MOST_PARTS = 200000 };

circg_status circg_report_new(circg_context *ctx, const circg_circuit *circuit, const char *title,
                              circg_report **out)
{
    REQUIRE(ctx, circuit && out);
    if (circuit->element_count > MOST_PARTS)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "a report can show at most %d parts", MOST_PARTS);
    circg_status status = CIRCG_OK;
    circg_report *report = circg_i_handle_new(ctx, sizeof *report, &status);
    if (!report)
        return status;
    report->circuit = circg_i_circuit_retain(circuit);
    report->title = circg_i_copy_string(&report->arena, title ? title : "");
    status = circg_i_arena_status(ctx, &report->arena);
    if (status == CIRCG_OK)
        *out = report;
    else
        circg_report_free(report);
    return status;
}

void circg_report_free(circg_report *report)
{
    if (!report)
        return;
    for (size_t i = 0; i < MOST_VIEWS; i++)
        circg_board_free(report->views[i].board);
    circg_circuit_free(report->circuit);
    circg_i_arena_close(&report->arena);
}

#define COPY(report, items, count)                                                                 \
    circg_i_duplicate(&(report)->arena, (items), (count), sizeof *(items))

static const circg_metrics *copy_metrics(circg_report *report, const circg_metrics *metrics)
{
    circg_metrics *copy = metrics ? COPY(report, metrics, 1) : NULL;
    if (!copy)
        return NULL;
    const circg_congestion *map = &metrics->congestion;
    copy->arena = (struct arena){0};
    copy->shares =
        COPY(report, metrics->shares, (size_t)FIGURE_COUNT * report->circuit->element_count);
    copy->ratsnest.at = COPY(report, metrics->ratsnest.at, metrics->ratsnest.count);
    copy->congestion.loads = COPY(report, map->loads, (size_t)map->columns * map->rows);
    return copy;
}

static void copy_findings(circg_report *report, finding_vector *to, const finding_vector *from)
{
    to->count = 0;
    for (size_t i = 0; i < from->count; i++)
        circg_i_add_finding(&report->arena, to, &from->at[i]);
}

circg_status circg_report_add_board(circg_context *ctx, circg_report *report,
                                    const circg_board *board, const circg_metrics *metrics)
{
    REQUIRE(ctx, report && board);
    REQUIRE_THAT(ctx, board->circuit == report->circuit, "the board is of another circuit");
    REQUIRE_THAT(ctx, !report->views[BEFORE].board, "the report has a board already");
    REQUIRE_THAT(ctx, !metrics || metrics->circuit == report->circuit,
                 "the metrics are of another circuit");
    const circg_metrics *copy = copy_metrics(report, metrics);
    TRY(circg_i_arena_take_status(ctx, &report->arena));
    report->views[BEFORE] = (struct view){circg_i_board_retain(board), copy};
    return CIRCG_OK;
}

circg_status circg_report_add_placement(circg_context *ctx, circg_report *report,
                                        const circg_placement *placement,
                                        const circg_metrics *metrics)
{
    REQUIRE(ctx, report && placement);
    REQUIRE_THAT(ctx, placement->board->circuit == report->circuit,
                 "the placement is of another circuit");
    REQUIRE_THAT(ctx, !report->views[AFTER].board, "the report has a placement already");
    REQUIRE_THAT(ctx, !metrics || metrics->circuit == report->circuit,
                 "the metrics are of another circuit");
    report->holds = COPY(report, placement->holds, report->circuit->element_count);
    copy_findings(report, &report->misses, &placement->misses);
    for (size_t i = 0; i < report->misses.count; i++)
        report->misses.at[i].message =
            circg_i_format(&report->arena, "%s: %s. To mend it, %s.",
                           circg_severity_name(placement->severities.at[i]),
                           placement->misses.at[i].message, placement->remedies.at[i]);
    if (placement->notes.count > 0)
        copy_findings(report, &report->notes, &placement->notes);
    report->terms.count = 0;
    for (size_t i = 0; i < placement->terms.count; i++) {
        circg_score_term term = placement->terms.at[i];
        term.name = circg_i_copy_string(&report->arena, term.name);
        if (term.name)
            PUSH(&report->arena, report->terms, term);
    }
    const circg_metrics *copy = copy_metrics(report, metrics);
    TRY(circg_i_arena_take_status(ctx, &report->arena));
    TRY(circg_placement_apply(ctx, placement, &report->views[AFTER].board));
    report->views[AFTER].metrics = copy;
    return CIRCG_OK;
}

circg_status circg_report_add_verdict(circg_context *ctx, circg_report *report,
                                      const circg_verdict *verdict)
{
    REQUIRE(ctx, report && verdict && verdict->part_count == report->circuit->element_count);
    if (!report->holds)
        report->holds = COPY(report, verdict->holds, verdict->part_count);
    copy_findings(report, &report->violations, &verdict->violations);
    copy_findings(report, &report->warnings, &verdict->warnings);
    if (report->notes.count == 0) /* A placement's notes hold those of its verdict. */
        copy_findings(report, &report->notes, &verdict->notes);
    return circg_i_arena_take_status(ctx, &report->arena);
}

circg_status circg_report_add_coloring(circg_context *ctx, circg_report *report, const char *name,
                                       const uint32_t *sets, size_t count)
{
    REQUIRE(ctx, report && name && count == report->circuit->element_count && (sets || count == 0));
    for (size_t i = 0; i < count; i++)
        REQUIRE(ctx, sets[i] < count || sets[i] == CIRCG_NONE);
    struct coloring coloring = {.name = circg_i_copy_string(&report->arena, name),
                                .sets = COPY(report, sets, count)};
    if (coloring.name && coloring.sets)
        PUSH(&report->arena, report->colorings, coloring);
    return circg_i_arena_take_status(ctx, &report->arena);
}

/* Numbers from 0 the classes, and their instances, that have a part which no earlier one has. */
static circg_status color_classes(circg_context *ctx, const circg_classes *classes,
                                  size_t part_count, uint32_t *class_of, uint32_t *copy_of)
{
    const uint32_t *sizes = NULL;
    const uint32_t *starts = NULL;
    const uint32_t *parts = NULL;
    size_t count = 0;
    TRY(circg_classes_indices(ctx, classes, CIRCG_CLASS_PARTS, &parts, &count));
    TRY(circg_classes_indices(ctx, classes, CIRCG_CLASS_PART_STARTS, &starts, &count));
    TRY(circg_classes_indices(ctx, classes, CIRCG_CLASS_SIZES, &sizes, &count));
    memset(class_of, 0xFF, part_count * sizeof *class_of);
    memset(copy_of, 0xFF, part_count * sizeof *copy_of);
    uint32_t class_count = 0;
    uint32_t copy_count = 0;
    for (size_t number = 0; number < count; number++) {
        uint32_t last_row = CIRCG_NONE;
        for (uint32_t i = starts[number]; i < starts[number + 1]; i++) {
            REQUIRE(ctx, parts[i] == CIRCG_NONE || parts[i] < part_count);
            if (parts[i] == CIRCG_NONE || class_of[parts[i]] != CIRCG_NONE)
                continue;
            uint32_t row = (i - starts[number]) / sizes[number];
            class_count += last_row == CIRCG_NONE;
            copy_count += row != last_row;
            last_row = row;
            class_of[parts[i]] = class_count - 1;
            copy_of[parts[i]] = copy_count - 1;
        }
    }
    return CIRCG_OK;
}

circg_status circg_report_add_classes(circg_context *ctx, circg_report *report,
                                      const circg_classes *classes)
{
    REQUIRE(ctx, report && classes);
    size_t count = report->circuit->element_count;
    uint32_t *sets = ARRAY(&report->arena, uint32_t, 2 * count);
    TRY(circg_i_arena_take_status(ctx, &report->arena));
    TRY(color_classes(ctx, classes, count, sets, sets + count));
    TRY(circg_report_add_coloring(ctx, report, "class", sets, count));
    return circg_report_add_coloring(ctx, report, "copy", sets + count, count);
}

circg_status circg_report_add_groups(circg_context *ctx, circg_report *report,
                                     const circg_groups *groups)
{
    REQUIRE(ctx, report && groups);
    REQUIRE_THAT(ctx, groups->roles->circuit == report->circuit,
                 "the groups are of another circuit");
    REQUIRE(ctx, !report->path.group_of_part);
    size_t part_count = report->circuit->element_count;
    struct signal_path path = {
        .group_of_part = COPY(report, groups->of_element, part_count),
        .centers = COPY(report, groups->centers, groups->count),
        .group_count = groups->count,
        .net_roles = COPY(report, groups->roles->net_roles, report->circuit->net_count)};
    TRY(circg_i_arena_take_status(ctx, &report->arena));
    TRY(circg_report_add_coloring(ctx, report, "group", groups->of_element, part_count));
    report->path = path;
    return CIRCG_OK;
}
