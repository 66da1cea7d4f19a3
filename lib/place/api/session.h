/* A session as the built-in placers see it. */
#ifndef CIRCG_PLACE_API_SESSION_H
#define CIRCG_PLACE_API_SESSION_H

#include "board/placement.h"
#include "core/options.h"
#include "place/api/registry.h"
#include "place/api/session_arrays.h"
#include "place/state/score.h"

/* A placer or a cost term at work. */
struct running {
    struct extension extension;
    void *state;
    bool begun;
    double weight; /* Of a term. */
};

/* A miss that a host or a plug-in has listed. */
struct added_miss {
    circg_finding finding;
    circg_severity severity;
    const char *remedy; /* Or NULL. */
};

struct circg_session {
    struct arena arena;
    circg_context *ctx; /* That of the call in progress. */
    circg_registry *registry;
    circg_options *options;
    circg_rules *rules;
    circg_board *given_board;
    circg_board *board; /* The same, or a copy with the outline that was asked for. */
    struct constraints *constraints;
    struct structure structure;
    struct problem *problem;

    struct search search;
    struct weights weights;
    struct problem_features features;
    bool heeds_congestion;
    bool refine;
    bool tidies;
    bool keeps_tethers; /* They do not slacken: the user said so, or misfits can stay as drawn. */
    double max_move;    /* In millimeters; negative unless the host gave it. */
    struct tether *tethers; /* While a built-in placer refines; else NULL. */
    int64_t recount_period;
    uint32_t jams;                /* The `untangling` of its attempt. */
    uint32_t order_given_up;      /* An enum ladder_step, or more. */
    bool is_shadowed[TERM_COUNT]; /* A plug-in has a term of that name. */
    const char *outline;          /* The option, or NULL. */
    struct random random;

    struct layout *layout; /* Use it through circg_i_session_layout(). */
    bool surveyed;
    size_t unsurveyed_moves;
    circg_pose *poses;        /* As they were last lent. */
    index_vector moved_units; /* By the host, since then. */
    bool only_those_moved;
    struct lent_arrays lent;
    struct selector_index *selector_index;
    index_vector selection;
    circg_score_term *lent_terms;
    VECTOR(struct added_miss) added_misses;

    struct running placer;
    VECTOR(struct running) terms;
    bool shares_terms;                /* There are some, and all are safe for threads. */
    _Atomic circg_status term_status; /* The first failure of a term, on any thread. */
    char term_error[MESSAGE_SIZE];
    double *terms_before; /* The built-in terms, then the added ones. */
    uint32_t depth;       /* Of placers that run others. */
    uint32_t fixes;       /* How often the host has changed the layout. */
    bool in_term;         /* A term may be running, and so a layout is in mid-move. */
    bool done;
    bool gave_up;   /* It found no legal layout, and the context says why. */
    bool unsettled; /* A part was fixed after the placer was done. */
    circg_stop stop;
};

/* Earlier placements of the board, whose floorplans a session is to avoid. */
struct shunning {
    const circg_placement *const *placements;
    size_t count;
    double reach;    /* How far a part has to be from its places in them. */
    float push;      /* How hard it is pushed; 1 is usual. */
    uint64_t stream; /* Of random numbers. */
};

/* untangling.c: as circg_i_run_to_end(), with more weight on what makes a board easy to route. */
circg_status circg_i_run_untangling(circg_context *ctx, circg_session *session, uint32_t jams);

/* The weights with which that searches. */
struct weights circg_i_untangled(struct weights weights, uint32_t jams);

/* shunning.c */
circg_status circg_i_shun(circg_context *ctx, circg_session *session,
                          const struct shunning *shunning);

/* What a session is opened with. */
struct attempt {
    const circg_board *board;
    const circg_rules *rules;
    const circg_registry *registry;
    const circg_options *options;
    struct concessions concessions;
    const struct shunning *shunning; /* Or NULL. */
    uint32_t untangling;             /* How many times this board's tracks have jammed. */
    bool abandons;     /* A cancel fails every layout of the problem, and the session is lost. */
    bool may_overfill; /* It opens even if the parts take more than the board has. */
    bool may_concede;  /* If it fails, another follows in which misfits stay as they are drawn. */
    double deadline;   /* The first session sets it, and later ones keep to it. */
};

circg_status circg_i_open_session(circg_context *ctx, struct attempt *attempt, circg_session **out);

/* A search that is stopped, or a built-in placer that gives up, is no failure yet. */
circg_status circg_i_run_to_end(circg_context *ctx, circg_session *session);

/* concessions.c: as circg_place(), but it does not try again with more concessions. */
circg_status circg_i_place_once(circg_context *ctx, struct attempt *attempt, circg_placement **out);

/* The same, and on success it gives the session too, unless `kept` is NULL. */
circg_status circg_i_place_keeping(circg_context *ctx, struct attempt *attempt,
                                   circg_session **kept, circg_placement **out);

/* Runs an attempt, and again with more concessions while the parts do not fit. */
typedef circg_status (*attempt_fn)(circg_context *ctx, struct attempt *attempt, void *out);
circg_status circg_i_persist(circg_context *ctx, struct attempt attempt, attempt_fn run, void *out);

/* finish.c: the layout as a placement that is not checked, which the caller frees even on failure.
 */
circg_status circg_i_draft_placement(circg_context *ctx, circg_session *session,
                                     circg_placement **out);

/* The placement was made for the copy of the board that has the outline. */
circg_status circg_i_return_to_given_board(circg_context *ctx, const circg_session *session,
                                           circg_placement *placement);

/* The layout, surveyed at the session's weights. */
struct layout *circg_i_session_layout(circg_session *session);

/* After units were put elsewhere other than by a host's move. */
static inline void circg_i_layout_has_changed(circg_session *session)
{
    session->surveyed = session->only_those_moved = false;
}

/* Other threads may be in the session too, so the caller may only read it. */
static inline bool circg_i_is_shared(const circg_session *session)
{
    return session->in_term && session->shares_terms;
}

/* Refuses a host's list of parts that is too long, or has one that is out of range. */
circg_status circg_i_check_parts(circg_context *ctx, const circg_session *session,
                                 const uint32_t *parts, size_t count);

/* Every call that may run a placer or a term starts with this. */
void circg_i_session_enter(circg_context *ctx, circg_session *session);

/* The failure that the layout or a term has met, if any. */
circg_status circg_i_session_status(circg_context *ctx, circg_session *session);

/* CIRCG_ERR_CANCELED if the host has canceled. */
circg_status circg_i_session_poll(circg_context *ctx, circg_session *session);

/* As circg_session_legalize(), until `search` says to stop. */
circg_status circg_i_session_legalize(circg_context *ctx, circg_session *session,
                                      const struct search *search);

/* Calling a placer's or a term's functions. */
circg_call circg_i_call_of(circg_session *session, const struct running *running);
circg_status circg_i_begin(circg_session *session, struct running *running);
circg_status circg_i_step(circg_session *session, struct running *running, int32_t *done);
void circg_i_end(struct running *running);

/* settings.c: reads the options, and picks the placer and the terms. */
circg_status circg_i_read_settings(circg_context *ctx, circg_session *session);

/* Changes the session's settings to the options of one stage. */
circg_status circg_i_read_stage_settings(circg_context *ctx, circg_session *session,
                                         const circg_options *options);

/* added_misses.c */
circg_status circg_i_list_added_misses(circg_context *ctx, const circg_session *session,
                                       circg_placement *placement);

/* outline.c: sets the session's board. */
circg_status circg_i_choose_outline(circg_context *ctx, circg_session *session);

/* interface_misses.c: those of the next that concern connectors, antennas, controls and probes. */
circg_status circg_i_list_interface_misses(circg_context *ctx, struct layout *layout,
                                           circg_placement *placement);

/* misses.c: lists the soft needs that the layout misses. */
circg_status circg_i_list_electrical_misses(circg_context *ctx, struct layout *layout,
                                            circg_placement *placement);
circg_status circg_i_list_misses(circg_context *ctx, struct layout *layout,
                                 circg_placement *placement);

/* refining.c: gives the session its tethers, if it refines. What the host moves loses its own. */
circg_status circg_i_tether_units(circg_context *ctx, circg_session *session);
void circg_i_untether(circg_session *session, uint32_t unit);

/* As circg_i_legalize(). A default bound gives way, step by step, where a unit finds no room. */
bool circg_i_legalize_near_home(circg_session *session, struct layout *layout,
                                const struct search *search, index_vector *left_over);

/* Takes back the moves that gained nothing. The layout must be legal, strict and surveyed. */
void circg_i_send_home(struct layout *layout);

/* Fails if a part moves farther than the host allows, and lists those that pass a default bound. */
circg_status circg_i_check_moves(circg_context *ctx, const circg_session *session,
                                 circg_placement *placement);

/* finish.c: whether a violation of this kind breaks something that the user stated. */
bool circg_i_concerns_a_rule(const struct constraints *constraints, const char *kind);

/* idle_rules.c */
circg_status circg_i_warn_of_idle_rules(circg_context *ctx, const circg_session *session);

/* lost_order.c: tells in a note what order had to give way. */
circg_status circg_i_note_lost_order(circg_context *ctx, const circg_session *session,
                                     circg_placement *placement);

/* template_misses.c: lists the parts and pins in which a template and its copies differ. */
circg_status circg_i_list_template_misses(circg_context *ctx, const circg_session *session,
                                          circg_placement *placement);

#endif
