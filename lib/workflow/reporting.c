/* Working out what a report shows. The report itself computes nothing. */
#include <circgraph/workflow.h>

#include "core/context.h"
#include "io/report/report.h"

circg_status circg_report_add_measured(circg_context *ctx, circg_report *report,
                                       const circg_board *board, const circg_placement *placement,
                                       const circg_rules *rules)
{
    REQUIRE(ctx, report && board);
    circg_metrics *metrics = NULL;
    TRY(circg_measure(ctx, board, placement, rules, &metrics));
    const circg_status status = placement
                                    ? circg_report_add_placement(ctx, report, placement, metrics)
                                    : circg_report_add_board(ctx, report, board, metrics);
    circg_metrics_free(metrics);
    return status;
}

struct structure {
    circg_neighborhoods *neighborhoods;
    circg_groups *groups;
    circg_classes *classes;
    circg_hierarchy *hierarchy;
};

static circg_status add_colorings(circg_context *ctx, circg_report *report,
                                  const circg_rules *rules, struct structure *found)
{
    TRY(circg_classes_find(ctx, found->neighborhoods, found->groups, &found->classes));
    TRY(circg_hierarchy_find(ctx, found->neighborhoods, found->groups, rules, &found->hierarchy));
    TRY(circg_i_report_add_neighborhoods(ctx, report, found->neighborhoods));
    TRY(circg_report_add_groups(ctx, report, found->groups));
    TRY(circg_report_add_classes(ctx, report, found->classes));
    return circg_report_add_hierarchy(ctx, report, found->hierarchy);
}

circg_status circg_report_add_structure(circg_context *ctx, circg_report *report,
                                        const circg_roles *roles, const circg_rules *rules,
                                        const uint32_t *fixed, size_t fixed_count)
{
    REQUIRE(ctx, report && roles);
    struct structure found = {0};
    circg_status status = circg_groups_find(ctx, roles, fixed, fixed_count, &found.groups);
    if (status == CIRCG_OK)
        status = circg_neighborhoods_find(ctx, roles, &found.neighborhoods);
    if (status == CIRCG_OK)
        status = add_colorings(ctx, report, rules, &found);
    circg_hierarchy_free(found.hierarchy);
    circg_classes_free(found.classes);
    circg_groups_free(found.groups);
    circg_neighborhoods_free(found.neighborhoods);
    return status;
}
