/* --report, for every verb that has something to show. */
#ifndef CIRCG_CLI_REPORT_H
#define CIRCG_CLI_REPORT_H

#include "cli.h"

/* For a verb's `flags`. */
/* clang-format off */
#define REPORT_FLAGS                                                                               \
    {"--report", NULL, "FILE", NULL, "also write a page (.html) or a picture (.svg)"},             \
    {"--color", NULL, "NAME", NULL, "color it by neighborhood, group, array, cell, copy, sheet, none or another coloring"}
/* clang-format on */

/* One result of a verb that places. */
struct candidate {
    const circg_placement *placement; /* It is one of the next two, or borrowed from that. */
    circg_placement *placed;
    circg_layout *layout;
    const circg_routing *routing; /* Or NULL. */
    circg_metrics *metrics;
    char *output; /* With --candidates: its own file; or NULL. */
};

/* What the verb has found. All but the design may be NULL; what is needed is then worked out. */
struct report_content {
    const circg_design *design;
    const circg_rules *rules;
    const circg_metrics *metrics;
    const circg_placement *placement;
    const circg_metrics *placed_metrics;
    const circg_verdict *verdict;
    const circg_partition *partition;
    const struct candidate *candidates;
    size_t candidate_count;
};

/* Each gives an exit code, after printing the message of a failure, and does nothing without
 * --report. Call the first before any long work. */
int check_report_flags(const struct invocation *call);
int write_report(const struct invocation *call, const struct report_content *content);

#endif
