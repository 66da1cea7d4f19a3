/* Placing a board's parts: in one call, or step by step in a session.
 *
 * Besides `seed`, `effort` and `time_limit`, these calls know the options below, and those that
 * the chosen placer and the registered cost terms declare.
 *
 *   placer         "auto" (the default), or another name in the registry
 *   refine         a switch: improve the present placement instead of starting anew
 *   max_move       refine, and move no part by more millimeters than this
 *   tidy           a switch: refine, but only line up and even out what is there
 *   outline        "WxH" in millimeters, or "auto": draw an outline for a board that has none
 *   neighborhoods, typing, congestion
 *                  switches, all on by default: what the placer takes into account
 *   recount        N: count the score anew around every Nth move, and fail if its price was wrong
 *   weight.TERM    what one unit of a term of the score costs; docs/placement.md lists the terms
 */
#ifndef CIRCGRAPH_PLACE_H
#define CIRCGRAPH_PLACE_H

#include <circgraph/placement.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Placers and cost terms by name. Wherever a call takes one, NULL means the built-in ones. */
typedef struct circg_registry circg_registry;

/** A placer at work on one board. It serves one thread at a time. */
typedef struct circg_session circg_session;

/** The arrays of a registry. */
typedef int32_t circg_registry_key;
enum {
    CIRCG_PLACER_NAMES = 1200,
    CIRCG_PLACER_SUMMARIES = 1201,
    CIRCG_TERM_NAMES = 1202 /**< The cost terms that were added. */
};

/** Make a registry that holds the built-in placers. */
CIRCG_API circg_status circg_registry_new(circg_context *ctx, circg_registry **out);

/** Release a registry. Its plug-ins stay loaded while a session uses them. */
CIRCG_API void circg_registry_free(circg_registry *registry);

/** Load the plug-in at `path`, and let it add its placers and cost terms. No folder is searched.
 * Errors: CIRCG_ERR_PLUGIN if it does not load, lacks the entry point or takes a name that is in
 * use; CIRCG_ERR_VERSION if it was built for another ABI. The registry is then as it was. */
CIRCG_API circg_status circg_registry_load(circg_context *ctx, circg_registry *registry,
                                           const char *path);

/** Borrow one of a registry's arrays. */
CIRCG_API circg_status circg_registry_texts(circg_context *ctx, const circg_registry *registry,
                                            circg_registry_key key, const char *const **out,
                                            size_t *count);

/** Place a board's parts. `rules`, `registry` and `options` may be NULL.
 *
 * Success means that the legality checker found no violation. After a cancel it gives its best
 * result so far; call circg_context_clear() before checking or saving that.
 * Errors: CIRCG_ERR_INFEASIBLE if the parts do not fit or a hard rule cannot be met, with the parts
 * and the rule in the message; CIRCG_ERR_INPUT if the outline is missing or open; CIRCG_ERR_PLUGIN
 * if a plug-in's result is not legal.
 * Complexity: near-linear in the number of pads. */
CIRCG_API circg_status circg_place(circg_context *ctx, const circg_board *board,
                                   const circg_rules *rules, const circg_registry *registry,
                                   const circg_options *options, circg_placement **out);

/** The best attempt at a board that circg_place() refuses, with the same arguments.
 *
 * Parts that find no room lie beside the board, each with a miss of the kind "left_over". The
 * result is not checked.
 * Errors: as for circg_place(), but CIRCG_ERR_INFEASIBLE only for rules that conflict. */
CIRCG_API circg_status circg_place_what_fits(circg_context *ctx, const circg_board *board,
                                             const circg_rules *rules,
                                             const circg_registry *registry,
                                             const circg_options *options, circg_placement **out);

/** Start what circg_place() does, to go on with circg_session_step(). The session keeps the
 * board and the registry alive, and has its own copy of the rules and the options. Cost terms
 * that are registered later do not count in it. */
CIRCG_API circg_status circg_session_new(circg_context *ctx, const circg_board *board,
                                         const circg_rules *rules, const circg_registry *registry,
                                         const circg_options *options, circg_session **out);

/** Release a session. */
CIRCG_API void circg_session_free(circg_session *session);

/** Let the placer do a little work. `*done` becomes 1 when it has none left, and otherwise 0.
 * To pause, do not call it. */
CIRCG_API circg_status circg_session_step(circg_context *ctx, circg_session *session,
                                          int32_t *done);

/** Borrow each part's present pose. Until the placer is done, parts may overlap.
 * The array lasts as long as the session, but does not follow a move until this is called again. */
CIRCG_API circg_status circg_session_poses(circg_context *ctx, circg_session *session,
                                           const circg_pose **out, size_t *count);

/** Fix a part for the rest of the session: at `pose`, moved to the grid, or for NULL where it is
 * now. If the placer was done, the next steps make room around it.
 * Errors: CIRCG_ERR_ARGUMENT if the part is held elsewhere, or may not have that side or angle. */
CIRCG_API circg_status circg_session_fix(circg_context *ctx, circg_session *session, uint32_t part,
                                         const circg_pose *pose);

/** Check the present poses and give them as a placement. If the placer is not done, they are first
 * made legal. Errors: as for circg_place(). */
CIRCG_API circg_status circg_session_finish(circg_context *ctx, circg_session *session,
                                            circg_placement **out);

#ifdef __cplusplus
}
#endif

#endif
