/* What the files of `layout` share. */
#ifndef CIRCG_LAYOUT_LAYOUT_H
#define CIRCG_LAYOUT_LAYOUT_H

#include <circgraph/layout.h>

#include "place/api/relief.h"

enum { MOST_CANDIDATES = 64 };

/* What one call was asked. */
struct job {
    const circg_board *board;
    const circg_rules *rules;
    const circg_registry *registry;
    circg_options *placing;
    circg_options *routing; /* NULL if it only places. */
    struct search search;
    int64_t most_rounds;
    bool swaps_gates;
};

/* A placement, and the session that can still change it. */
struct draft {
    circg_session *session;
    circg_placement *placement;
    struct shunning shunning; /* The earlier candidates, if there are any. */
    uint32_t untangling;
};

/* How good a layout is. Less is better, and the first figure counts first. */
struct merit {
    size_t blockers;
    size_t open;
    double cost;
};

struct circg_layout {
    struct arena arena;
    circg_placement *placement; /* It gets the copper last. */
    circg_routing *routing;
    struct merit merit;
    VECTOR(circg_layout_round) rounds;
    VECTOR(circg_gate_swap) swaps;
};

/* job.c */

/* Sorts the options out. Close the job also after a failure. */
circg_status circg_i_open_job(circg_context *ctx, struct job *job, const circg_options *options,
                              bool routes);
void circg_i_close_job(struct job *job);

/* When a step has to end that may take this share of the time that is left; 0 for never. */
double circg_i_share_of_time(double deadline, double share);

/* The host has heard the warnings of a step that is only repeated. */
struct hush {
    circg_log_fn log;
    size_t warning_count;
};
struct hush circg_i_hush(circg_context *ctx);
void circg_i_end_hush(circg_context *ctx, struct hush hush);

/* candidates.c */

/* A placement whose floorplan differs from the earlier ones. With none, it is circg_place()'s.
 * The draft stays empty if no other was found. */
circg_status circg_i_draft_candidate(circg_context *ctx, const struct job *job,
                                     const circg_placement *const *earlier, size_t count,
                                     double deadline, struct draft *out);

/* Places the board for a draft that has only its `shunning` and `untangling`. */
circg_status circg_i_place_draft(circg_context *ctx, const struct job *job, double deadline,
                                 struct draft *draft);
void circg_i_close_draft(struct draft *draft);

/* `round` is NULL for a placement that is not routed. */
struct merit circg_i_merit_of(const circg_placement *placement, const circg_layout_round *round);
bool circg_i_is_better(struct merit one, struct merit other);

/* The order of so many candidates, the best first and equals as they are. */
void circg_i_rank(const struct merit *merits, size_t count, size_t *order);

/* floorplans.c: how near to its old place a part counts as not elsewhere. */
double circg_i_floorplan_reach(const circg_placement *placement);

/* swaps.c: lists the swaps that suit the layout's placement; and makes edits of them, in that
 * placement or a later one. */
circg_status circg_i_choose_swaps(circg_context *ctx, const struct constraints *constraints,
                                  circg_layout *layout);
circg_status circg_i_add_swaps(circg_context *ctx, const circg_layout *layout,
                               circg_placement *placement);

/* rounds.c: routes the layout's placement, and has the draft's session, or a new one, change it
 * while that helps. */
circg_status circg_i_play_rounds(circg_context *ctx, const struct job *job, struct draft *draft,
                                 double deadline, circg_layout *layout);

/* bottlenecks.c: some ends of open connections or, if there is none, places where vias crowd.
 * Each `turn` gives others, if there are too many. */
enum { MOST_BOTTLENECKS = 8 };
size_t circg_i_find_bottlenecks(circg_context *ctx, const circg_routing *routing, size_t turn,
                                struct bottleneck out[MOST_BOTTLENECKS]);

#endif
