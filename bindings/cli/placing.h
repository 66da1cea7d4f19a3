/* What `place` and `layout` share: all but the library's call, and what they add to the summary. */
#ifndef CIRCG_CLI_PLACING_H
#define CIRCG_CLI_PLACING_H

#include "cli.h"
#include "json.h"
#include "report.h"

enum { MOST_CANDIDATES = 64 };

struct placing {
    const char *output; /* NULL for a dry run. */
    circg_design *design;
    const circg_circuit *circuit;
    const circg_board *board;
    circg_rules *rules;
    circg_registry *registry;
    circg_metrics *before;
    size_t wanted;                                /* 0 without --candidates. */
    struct candidate candidates[MOST_CANDIDATES]; /* The best first. */
    size_t count;
    bool is_refused;
};

struct placing_steps {
    /* Sets the candidates' placements, and their count. */
    circg_status (*make)(const struct invocation *call, struct placing *work);

    /* These may be NULL. */
    void (*print)(const struct invocation *call, const struct placing *work);
    void (*json_members)(const struct invocation *call, struct json *json,
                         const struct placing *work);
};

int run_placing(struct invocation *call, const struct placing_steps *steps);

/* clang-format off */
#define PLACING_FLAGS                                                                              \
    {"--placer", NULL, "NAME", "placer", "auto (default), anneal, agents, sequential, reverse, or a plug-in's"}, \
    {"--plugin", NULL, "FILE", NULL, "load placers and cost terms from this library"},             \
    {"--refine", NULL, NULL, "refine", "improve the present placement instead of starting anew"},  \
    {"--max-move", NULL, "MM", "max_move", "refine, and move no part farther than this"},          \
    {"--tidy", NULL, NULL, "tidy", "refine, but only line up and even out what is there"},         \
    {"--strict", NULL, NULL, NULL, "fail, and write no board, if a miss is a blocker"},            \
    {"--outline", NULL, "WxH|auto", "outline", "draw an outline, in mm, for a board that has none"}, \
    {"--candidates", NULL, "N", NULL, "also write N boards with different floorplans, as NAME-1 and so on"}, \
    SAVING_FLAGS,                                                                                  \
    REPORT_FLAGS
/* clang-format on */

#endif
