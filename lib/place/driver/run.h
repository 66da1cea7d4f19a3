/* The one driver of the built-in placers. A placer is a recipe: a list of stages, and a way to pick
 * moves.
 *
 * Work is done in lanes, each with a layout of its own. While the plan is open they are rivals;
 * after that each takes a region of the best one. Their number depends on the problem alone and
 * effort is counted in work, so threads change nothing but the time. */
#ifndef CIRCG_PLACE_DRIVER_RUN_H
#define CIRCG_PLACE_DRIVER_RUN_H

#include "place/api/session.h"
#include "place/stages/anneal/mover.h"
#include "route/global/global.h"

enum { MOST_LANES = 8 };

struct run;

/* Set one of the two. */
struct stage {
    /* Makes the start, for each rival. It is skipped when a layout is refined. */
    void (*compose)(struct layout *layout);

    /* Does a little work, and moves run->stage on when it has none left. */
    circg_status (*step)(circg_context *ctx, struct run *run);
};

struct recipe {
    const struct stage *const *stages; /* Up to a NULL. */
    void (*turn)(struct mover *mover, void *state);
    bool starts_planned; /* So it need not start hot. */
    bool has_one_lane;
    float work; /* As a share of the tuned amount. */

    /* These may be NULL. The first makes `state`, in the run's arena, for the first lane. */
    circg_status (*open)(circg_context *ctx, struct run *run);
    void (*begin_round)(struct run *run);
};

struct lane {
    struct layout *layout;
    struct mover mover;
    uint64_t round_work;
    uint64_t round_end; /* In its layout's work; 0 before the round has begun. */
    double score;
};

struct run {
    struct arena arena;
    circg_session *session;
    const struct recipe *recipe;
    void *state;
    uint32_t stage;

    struct lane lanes[MOST_LANES];
    uint32_t rival_count; /* 1 once the best is chosen. */
    uint32_t region_count;
    uint32_t busy_count; /* The lanes at work in this round. */
    bool is_split;
    uint32_t *owners; /* Then: the lane of each unit. */
    struct global_router *router;

    uint32_t round;
    uint32_t first_round;
    uint32_t round_count;
    bool round_has_begun;
    double hot_work; /* Of one round, for all lanes together. */
    double cold_work;
    double mending_work; /* What is left of it. */
    bool is_legal;
    uint32_t retries; /* After the legalizer failed. Each gives up more of the order. */
    uint32_t fixes;   /* How many of the host's it has seen. */
    double started_at;
};

/* A placer's functions; its payload is its recipe. */
circg_status circg_i_run_begin(circg_call *call);
circg_status circg_i_run_step(circg_call *call, int32_t *done);
void circg_i_run_end(circg_call *call);

/* rounds.c: annealing in which units may overlap at a price that rises, so that they can pass each
 * other; and its last rounds, which accept only legal moves. */
extern const struct stage circg_i_anneal_stage;
extern const struct stage circg_i_polish_stage;
void circg_i_plan_rounds(struct run *run);

/* Makes moves until the lane's work reaches `end`, or the run fails or is canceled. */
void circg_i_take_turns(struct run *run, struct lane *lane, uint64_t end);

/* settling.c: makes the layout legal. If it cannot, order gives way and annealing goes back a
 * while. */
extern const struct stage circg_i_legalize_stage;

/* mending.c: anneals anew around needs that were missed. */
extern const struct stage circg_i_mend_stage;

/* Its steps: frees a unit and its copies, anneals the free units, and scores a legal layout. */
void circg_i_melt_unit(struct layout *trial, const struct layout *kept, uint32_t unit);
void circg_i_cool(struct run *run, struct lane *lane, float temperature);
double circg_i_strict_score(struct layout *layout, const struct weights *weights);

/* lanes.c */

typedef void (*lane_fn)(struct run *run, struct lane *lane);

circg_status circg_i_open_lanes(circg_context *ctx, struct run *run);
circg_status circg_i_on_lanes(circg_context *ctx, struct run *run, uint32_t count, lane_fn work);

/* Only so many rivals go on, the best in the first lane. */
circg_status circg_i_keep_rivals(circg_context *ctx, struct run *run, uint32_t count);

/* Gives each lane a region of the first's layout and its share of the work; and takes them back. */
void circg_i_split_regions(struct run *run, double work);
void circg_i_join_regions(struct run *run);

/* Writes what the lanes have so far into a layout. */
void circg_i_gather_lanes(const struct run *run, struct layout *layout);

#endif
