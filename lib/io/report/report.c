/* Collecting results. */
#include "io/report/report.h"

#include "core/format.h"

#include "check/check.h"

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
    for (size_t i = 0; i < report->candidates.count; i++)
        circg_board_free(report->candidates.at[i].board);
    circg_circuit_free(report->circuit);
    circg_i_arena_close(&report->arena);
}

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
    REQUIRE_THAT(ctx, !metrics || metrics->circuit == circg_i_original_of(report->circuit),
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
    REQUIRE_THAT(ctx, !metrics || metrics->circuit == circg_i_original_of(report->circuit),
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
