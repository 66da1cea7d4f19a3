/* Writing a placer or a cost term, inside a host or as a plug-in. docs/plugins.md is a tutorial.
 *
 * A plug-in is a shared library that does not link libcircgraph. It says CIRCG_PLUGIN once, defines
 * circg_plugin_init(), and calls the library through the host table. Every table starts with its
 * own size and grows only at its end, so either side can be newer than the other. */
#ifndef CIRCGRAPH_PLUGIN_H
#define CIRCGRAPH_PLUGIN_H

#include <circgraph/check.h>
#include <circgraph/graph.h>
#include <circgraph/hierarchy.h>
#include <circgraph/neighborhood.h>
#include <circgraph/partition.h>
#include <circgraph/place.h>
#include <circgraph/typing.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Changes only if plug-ins that were built earlier could not work. */
#define CIRCG_PLUGIN_ABI 1

#ifdef __cplusplus
#define CIRCG_PLUGIN_LINKAGE extern "C"
#else
#define CIRCG_PLUGIN_LINKAGE
#endif
#ifdef _WIN32
#define CIRCG_PLUGIN_EXPORT CIRCG_PLUGIN_LINKAGE __declspec(dllexport)
#else
#define CIRCG_PLUGIN_EXPORT CIRCG_PLUGIN_LINKAGE __attribute__((visibility("default")))
#endif

/** States the ABI that a plug-in was built for, and declares its entry point. */
#define CIRCG_PLUGIN                                                                               \
    CIRCG_PLUGIN_EXPORT uint32_t circg_plugin_abi(void);                                           \
    CIRCG_PLUGIN_EXPORT uint32_t circg_plugin_abi(void)                                            \
    {                                                                                              \
        return CIRCG_PLUGIN_ABI;                                                                   \
    }                                                                                              \
    CIRCG_PLUGIN_EXPORT circg_status circg_plugin_init(circg_context *ctx, const circg_host *host, \
                                                       circg_registry *registry)

/** The library's functions, for a plug-in. */
typedef struct circg_host circg_host;

/** What each function of a placer or a cost term is given. It lasts for that one call. */
typedef struct circg_call {
    size_t size; /**< sizeof(circg_call) in the library. */
    const circg_host *host;
    circg_context *ctx;
    circg_session *session;
    void *payload; /**< The table's. */
    void *state;   /**< NULL at first. What `begin` leaves here, the later calls get back. */
} circg_call;

/** Prepares a placer or a cost term for one session. */
typedef circg_status (*circg_begin_fn)(circg_call *call);

/** Does a little of a placer's work, and sets `*done` to 1 if none is left. */
typedef circg_status (*circg_step_fn)(circg_call *call, int32_t *done);

/** Releases what `begin` made, also if that failed. The call's context and session are NULL. */
typedef void (*circg_end_fn)(circg_call *call);

/** Sets `*out` to the share of a term that depends on the poses of the `count` given parts; for all
 * parts, that is the whole term. It must be finite and not negative. `poses` has every part's. */
typedef circg_status (*circg_cost_fn)(circg_call *call, const circg_pose *poses,
                                      const uint32_t *parts, size_t count, double *out);

/** A placer. The library copies the table and its texts; `payload` must be valid until the registry
 * and its sessions are released. Name the members that you set, so that later ones are 0. */
typedef struct circg_placer {
    size_t size; /**< sizeof(circg_placer). */
    const char *name;
    const char *summary; /**< One line, or NULL. */
    const char *options; /**< The keys of its own options, with spaces between; or NULL. */
    void *payload;
    circg_begin_fn begin; /**< May be NULL. */
    circg_step_fn step;
    circg_end_fn end; /**< May be NULL. */
} circg_placer;

/** What a cost term promises, with one bit for each. */
typedef uint64_t circg_term_flags;
enum {
    /** Several threads may call `cost` at once. It changes nothing, and of the session it uses only
     * the calls that take it as `const`. Its context keeps an error, but no warning. */
    CIRCG_TERM_THREAD_SAFE = 1
};

/** A term that is added to the score of every placer. One unit costs as much as a millimeter of
 * signal, times the option `weight.NAME`. Unless all terms are CIRCG_TERM_THREAD_SAFE, they are
 * only called on the thread that steps the session, which then uses no other. */
typedef struct circg_cost_term {
    size_t size; /**< sizeof(circg_cost_term). */
    const char *name;
    const char *options; /**< As for a placer. */
    void *payload;
    circg_begin_fn begin; /**< May be NULL. */
    circg_cost_fn cost;
    circg_end_fn end;       /**< May be NULL. */
    circg_term_flags flags; /**< Since release 1.1. */
} circg_cost_term;

/** A set of the board's edges, with one bit for each. */
typedef uint32_t circg_edges;
enum { CIRCG_AT_LEFT = 1, CIRCG_AT_TOP = 2, CIRCG_AT_RIGHT = 4, CIRCG_AT_BOTTOM = 8 };

/** The arrays of a session: its rules and the defaults, worked out for its board. They have one
 * entry a part unless they say otherwise, and lengths are nanometers. */
typedef int32_t circg_session_key;
enum {
    /* Indices. */
    CIRCG_SESSION_MOVABLE = 1300, /**< The parts that may move; one stands for each rigid group. */
    CIRCG_SESSION_HOLDS = 1301,   /**< A circg_hold. */
    CIRCG_SESSION_SIDES = 1302,   /**< The circg_sides that it may be on. */
    /* For a part that is one of several copies, and otherwise CIRCG_NONE: */
    CIRCG_SESSION_CLASSES = 1303,   /**< Its class. */
    CIRCG_SESSION_INSTANCES = 1304, /**< Its instance, numbered across all classes. */
    CIRCG_SESSION_PLACES = 1305,    /**< A number that it shares with its like in other copies. */
    CIRCG_SESSION_REGIONS = 1306,   /**< The region that it must lie in, or CIRCG_NONE. */
    CIRCG_SESSION_ANGLE_STARTS = 1307, /**< Part p may have ANGLES from [p] up to [p + 1]. */
    /** The quarter turns from +x to a connector's mouth, in its own frame; or CIRCG_NONE. */
    CIRCG_SESSION_MOUTHS = 1308,
    CIRCG_SESSION_EDGES = 1309, /**< The circg_edges that its mouth may face; 0 for no mouth. */
    CIRCG_SESSION_NEAR_PARTS = 1310,  /**< Two for each pair that a `near` rule ties. */
    CIRCG_SESSION_NEAR_PINS = 1311,   /**< Their pins; CIRCG_NONE for any pad. */
    CIRCG_SESSION_GAP_CLASSES = 1312, /**< One a net. A pad with no net has class 0. */
    CIRCG_SESSION_LEADERS = 1313,     /**< The part that stands for its rigid group, or itself. */
    /* Integers. */
    CIRCG_SESSION_SPACINGS = 1340,       /**< The least distance from its body to any other. */
    CIRCG_SESSION_HEIGHTS = 1341,        /**< 0 where unknown. */
    CIRCG_SESSION_OVERHANGS = 1342,      /**< How far its mouth may pass the outline. */
    CIRCG_SESSION_PLUG_ROOMS = 1343,     /**< How far beyond its mouth no body may lie. */
    CIRCG_SESSION_NEAR_DISTANCES = 1344, /**< One a pair: the most between its nearest pads. */
    /** A square table, row by row: the least distance between pads of two gap classes. */
    CIRCG_SESSION_PAD_GAPS = 1345,
    /* Integers, one in all: the attributes of the rule `settings`. */
    CIRCG_SESSION_GRID = 1360,
    CIRCG_SESSION_DECOUPLING_DISTANCE = 1361,
    CIRCG_SESSION_LOOP_DISTANCE = 1362,
    CIRCG_SESSION_CRYSTAL_DISTANCE = 1363,
    CIRCG_SESSION_SWITCHER_DISTANCE = 1364,
    CIRCG_SESSION_HOT_DISTANCE = 1365,
    CIRCG_SESSION_NOISY_DISTANCE = 1366,
    /* Reals. */
    CIRCG_SESSION_ANGLES = 1380,     /**< The lists that ANGLE_STARTS divides. */
    CIRCG_SESSION_NET_WEIGHTS = 1381 /**< One a net. */
};

/** The library's host table. It is static. */
CIRCG_API const circg_host *circg_host_table(void);

/** Add a placer. Errors: CIRCG_ERR_PLUGIN if the name is in use or `step` is missing;
 * CIRCG_ERR_VERSION if `size` is too small. */
CIRCG_API circg_status circg_registry_add_placer(circg_context *ctx, circg_registry *registry,
                                                 const circg_placer *placer);

/** Add a cost term. Errors: as for a placer. */
CIRCG_API circg_status circg_registry_add_term(circg_context *ctx, circg_registry *registry,
                                               const circg_cost_term *term);

/** Leave `message` as the context's error, and give `status`: for a callback that fails. */
CIRCG_API circg_status circg_context_fail(circg_context *ctx, circg_status status,
                                          const char *message);

/** Add `message` to the context's warnings. */
CIRCG_API circg_status circg_context_warn(circg_context *ctx, const char *message);

/** Borrow the session's board, with the outline that was drawn for it, if any. */
CIRCG_API circg_status circg_session_board(circg_context *ctx, const circg_session *session,
                                           const circg_board **out);

/** Borrow the session's rules, for a call such as circg_check(). */
CIRCG_API circg_status circg_session_rules(circg_context *ctx, const circg_session *session,
                                           const circg_rules **out);

/** Borrow the roles of the session's nets and parts. */
CIRCG_API circg_status circg_session_roles(circg_context *ctx, const circg_session *session,
                                           const circg_roles **out);

/** Borrow the block tree that the built-in placers lay out. */
CIRCG_API circg_status circg_session_hierarchy(circg_context *ctx, const circg_session *session,
                                               const circg_hierarchy **out);

/** Borrow the parts that a selector matches, such as "C*,!sheet:Power", in its order. There may be
 * none. The array lasts until the next selection. Errors: CIRCG_ERR_ARGUMENT for a bad term. */
CIRCG_API circg_status circg_session_select_parts(circg_context *ctx, circg_session *session,
                                                  const char *selector, const uint32_t **out,
                                                  size_t *count);

/** The same for nets, such as "class:HV". */
CIRCG_API circg_status circg_session_select_nets(circg_context *ctx, circg_session *session,
                                                 const char *selector, const uint32_t **out,
                                                 size_t *count);

/** One part's present pose. A cost term reads the poses that it is given instead. */
CIRCG_API circg_status circg_session_pose(circg_context *ctx, const circg_session *session,
                                          uint32_t part, circg_pose *out);

/** Borrow one of the session's arrays of indices. */
CIRCG_API circg_status circg_session_indices(circg_context *ctx, const circg_session *session,
                                             circg_session_key key, const uint32_t **out,
                                             size_t *count);

/** Borrow one of the session's arrays of integers. */
CIRCG_API circg_status circg_session_integers(circg_context *ctx, const circg_session *session,
                                              circg_session_key key, const int64_t **out,
                                              size_t *count);

/** Borrow one of the session's arrays of reals. */
CIRCG_API circg_status circg_session_reals(circg_context *ctx, const circg_session *session,
                                           circg_session_key key, const double **out,
                                           size_t *count);

/** Borrow the regions. Each has a name, a shape and sides, and as `size` the height that no part in
 * it may pass, or 0. */
CIRCG_API circg_status circg_session_regions(circg_context *ctx, const circg_session *session,
                                             const circg_item **out, size_t *count);

/** Read an option as a number. If it was not given, `*value` stays as it is. */
CIRCG_API circg_status circg_session_option_real(circg_context *ctx, const circg_session *session,
                                                 const char *key, double *value);

/** Borrow an option that is a text. If it was not given, `*value` stays as it is. */
CIRCG_API circg_status circg_session_option_text(circg_context *ctx, const circg_session *session,
                                                 const char *key, const char **value);

/** The next of the session's seeded random numbers, from 0 up to, but not including, 1. */
CIRCG_API circg_status circg_session_random(circg_context *ctx, circg_session *session,
                                            double *out);

/** Report progress. Gives CIRCG_ERR_CANCELED if the host canceled or the time is up; a placer then
 * returns that, and the library makes the present poses legal if it can. */
CIRCG_API circg_status circg_session_progress(circg_context *ctx, circg_session *session,
                                              const char *stage, uint64_t done, uint64_t total);

/** The score of the present poses: the weighted sum of all terms. Less is better.
 * Moves leave two things as they are: the direction that most parts have, and the trees of nets
 * with more than 192 pads. Those are found anew when parts are legalized, when another placer is
 * run, and before a step once there have been as many moves as parts. */
CIRCG_API circg_status circg_session_score(circg_context *ctx, circg_session *session, double *out);

/** Borrow each term of that score: `before` as the session began, and `after` as it is now. The
 * array lasts until this is called again. */
CIRCG_API circg_status circg_session_terms(circg_context *ctx, circg_session *session,
                                           const circg_score_term **out, size_t *count);

/** As circg_measure(), for the present poses. It runs the global router, whose map of loads is
 * circg_metrics_congestion(). Release the result. Complexity: near-linear in the number of pads. */
CIRCG_API circg_status circg_session_measure(circg_context *ctx, circg_session *session,
                                             circg_metrics **out);

/** List a need that the result misses, of a `kind` of your own, such as "thermal". All is copied.
 * `remedy` says what the user can do, and may be NULL. */
CIRCG_API circg_status circg_session_add_miss(circg_context *ctx, circg_session *session,
                                              const char *kind, circg_severity severity,
                                              const char *message, const char *remedy,
                                              const uint32_t *parts, size_t count);

/** What some moves would do, without making them. `*change` is the new score less the old, so a
 * good move is negative. `*fits` is 1 if the moved parts would break no hard rule.
 * Errors: as for circg_session_move().
 * Complexity: that of the moved parts and their surroundings, whatever the board's size. */
CIRCG_API circg_status circg_session_price(circg_context *ctx, circg_session *session,
                                           const circg_move *moves, size_t count, double *change,
                                           int32_t *fits);

/** Move parts, whether they fit or not. Each goes to the nearest point of the grid, and takes its
 * rigid group along.
 * Errors: CIRCG_ERR_ARGUMENT if a part is held, comes twice, or may not have that side or angle. */
CIRCG_API circg_status circg_session_move(circg_context *ctx, circg_session *session,
                                          const circg_move *moves, size_t count);

/** Let a part move again that circg_session_fix() has fixed. A free part stays free.
 * Errors: CIRCG_ERR_ARGUMENT if the board or a rule holds it. */
CIRCG_API circg_status circg_session_release(circg_context *ctx, circg_session *session,
                                             uint32_t part);

/** Move each part that does not fit to the nearest place where it does.
 * Errors: CIRCG_ERR_INFEASIBLE, which names the parts left over. */
CIRCG_API circg_status circg_session_legalize(circg_context *ctx, circg_session *session);

/** Run another placer to its end, as one stage: anew, or if `refine` is 1 from the present poses.
 */
CIRCG_API circg_status circg_session_run(circg_context *ctx, circg_session *session,
                                         const char *placer, int32_t refine);

/** The same, but only `parts` move, with their rigid groups; those that are held or fixed stay.
 * `options`, which may be NULL, hold for this stage alone: `refine`, `effort`, `weight.TERM`, and
 * those that the placers declare. Errors: CIRCG_ERR_ARGUMENT for any other. */
CIRCG_API circg_status circg_session_run_on(circg_context *ctx, circg_session *session,
                                            const char *placer, const uint32_t *parts, size_t count,
                                            const circg_options *options);

/** Each member is the public function of the same name after `circg_`. */
struct circg_host {
    size_t size; /**< sizeof(circg_host) in the library. */

    const char *(*version)(void);
    const char *(*status_name)(circg_status status);
    const char *(*context_error)(const circg_context *ctx);
    circg_status (*context_fail)(circg_context *ctx, circg_status status, const char *message);
    circg_status (*context_warn)(circg_context *ctx, const char *message);
    circg_status (*registry_add_placer)(circg_context *ctx, circg_registry *registry,
                                        const circg_placer *placer);
    circg_status (*registry_add_term)(circg_context *ctx, circg_registry *registry,
                                      const circg_cost_term *term);

    circg_status (*options_new)(circg_context *ctx, circg_options **out);
    void (*options_free)(circg_options *options);
    circg_status (*options_set_integer)(circg_context *ctx, circg_options *options, const char *key,
                                        int64_t value);
    circg_status (*options_set_real)(circg_context *ctx, circg_options *options, const char *key,
                                     double value);
    circg_status (*options_set_text)(circg_context *ctx, circg_options *options, const char *key,
                                     const char *value);

    circg_status (*session_poses)(circg_context *ctx, circg_session *session,
                                  const circg_pose **out, size_t *count);
    circg_status (*session_fix)(circg_context *ctx, circg_session *session, uint32_t part,
                                const circg_pose *pose);
    circg_status (*session_board)(circg_context *ctx, const circg_session *session,
                                  const circg_board **out);
    circg_status (*session_rules)(circg_context *ctx, const circg_session *session,
                                  const circg_rules **out);
    circg_status (*session_roles)(circg_context *ctx, const circg_session *session,
                                  const circg_roles **out);
    circg_status (*session_indices)(circg_context *ctx, const circg_session *session,
                                    circg_session_key key, const uint32_t **out, size_t *count);
    circg_status (*session_integers)(circg_context *ctx, const circg_session *session,
                                     circg_session_key key, const int64_t **out, size_t *count);
    circg_status (*session_reals)(circg_context *ctx, const circg_session *session,
                                  circg_session_key key, const double **out, size_t *count);
    circg_status (*session_regions)(circg_context *ctx, const circg_session *session,
                                    const circg_item **out, size_t *count);
    circg_status (*session_option_real)(circg_context *ctx, const circg_session *session,
                                        const char *key, double *value);
    circg_status (*session_option_text)(circg_context *ctx, const circg_session *session,
                                        const char *key, const char **value);
    circg_status (*session_random)(circg_context *ctx, circg_session *session, double *out);
    circg_status (*session_progress)(circg_context *ctx, circg_session *session, const char *stage,
                                     uint64_t done, uint64_t total);
    circg_status (*session_score)(circg_context *ctx, circg_session *session, double *out);
    circg_status (*session_price)(circg_context *ctx, circg_session *session,
                                  const circg_move *moves, size_t count, double *change,
                                  int32_t *fits);
    circg_status (*session_move)(circg_context *ctx, circg_session *session,
                                 const circg_move *moves, size_t count);
    circg_status (*session_legalize)(circg_context *ctx, circg_session *session);
    circg_status (*session_run)(circg_context *ctx, circg_session *session, const char *placer,
                                int32_t refine);
    const char *(*hold_name)(circg_hold hold);

    void (*circuit_free)(circg_circuit *circuit);
    circg_status (*circuit_counts)(circg_context *ctx, const circg_circuit *circuit,
                                   size_t *elements, size_t *nets, size_t *pins);
    circg_status (*circuit_indices)(circg_context *ctx, const circg_circuit *circuit,
                                    circg_circuit_key key, const uint32_t **out, size_t *count);
    circg_status (*circuit_integers)(circg_context *ctx, const circg_circuit *circuit,
                                     circg_circuit_key key, const int64_t **out, size_t *count);
    circg_status (*circuit_texts)(circg_context *ctx, const circg_circuit *circuit,
                                  circg_circuit_key key, const char *const **out, size_t *count);
    circg_status (*board_circuit)(circg_context *ctx, const circg_board *board,
                                  const circg_circuit **out);
    circg_status (*board_get_setting)(circg_context *ctx, const circg_board *board,
                                      circg_board_setting setting, int64_t *out);
    circg_status (*board_items)(circg_context *ctx, const circg_board *board, circg_item_kind kind,
                                circg_item *out, size_t capacity, size_t *count);

    circg_status (*roles_indices)(circg_context *ctx, const circg_roles *roles, circg_roles_key key,
                                  const uint32_t **out, size_t *count);
    circg_status (*roles_texts)(circg_context *ctx, const circg_roles *roles, circg_roles_key key,
                                const char *const **out, size_t *count);
    circg_status (*roles_reals)(circg_context *ctx, const circg_roles *roles, circg_roles_key key,
                                const double **out, size_t *count);

    circg_status (*decoupling_find)(circg_context *ctx, const circg_roles *roles,
                                    circg_decoupling **out);
    void (*decoupling_free)(circg_decoupling *decoupling);
    circg_status (*decoupling_indices)(circg_context *ctx, const circg_decoupling *decoupling,
                                       circg_decoupling_key key, const uint32_t **out,
                                       size_t *count);
    circg_status (*loops_find)(circg_context *ctx, const circg_roles *roles, circg_loops **out);
    void (*loops_free)(circg_loops *loops);
    circg_status (*loops_indices)(circg_context *ctx, const circg_loops *loops, circg_loops_key key,
                                  const uint32_t **out, size_t *count);
    circg_status (*neighborhoods_find)(circg_context *ctx, const circg_roles *roles,
                                       circg_neighborhoods **out);
    void (*neighborhoods_free)(circg_neighborhoods *neighborhoods);
    circg_status (*neighborhoods_indices)(circg_context *ctx,
                                          const circg_neighborhoods *neighborhoods,
                                          circg_neighborhoods_key key, const uint32_t **out,
                                          size_t *count);
    circg_status (*neighborhoods_reduce)(circg_context *ctx,
                                         const circg_neighborhoods *neighborhoods,
                                         circg_circuit **out);
    circg_status (*groups_find)(circg_context *ctx, const circg_roles *roles, const uint32_t *fixed,
                                size_t fixed_count, circg_groups **out);
    void (*groups_free)(circg_groups *groups);
    circg_status (*groups_indices)(circg_context *ctx, const circg_groups *groups,
                                   circg_groups_key key, const uint32_t **out, size_t *count);
    circg_status (*classes_find)(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                 const circg_groups *groups, circg_classes **out);
    void (*classes_free)(circg_classes *classes);
    circg_status (*classes_indices)(circg_context *ctx, const circg_classes *classes,
                                    circg_classes_key key, const uint32_t **out, size_t *count);

    circg_status (*matrix_new)(circg_context *ctx, const circg_circuit *circuit, circg_model model,
                               const circg_options *options, circg_matrix **out);
    void (*matrix_free)(circg_matrix *matrix);
    circg_status (*matrix_counts)(circg_context *ctx, const circg_matrix *matrix, size_t *rows,
                                  size_t *columns, size_t *entries);
    circg_status (*matrix_indices)(circg_context *ctx, const circg_matrix *matrix,
                                   circg_matrix_key key, const uint32_t **out, size_t *count);
    circg_status (*matrix_integers)(circg_context *ctx, const circg_matrix *matrix,
                                    circg_matrix_key key, const int64_t **out, size_t *count);
    circg_status (*matrix_texts)(circg_context *ctx, const circg_matrix *matrix,
                                 circg_matrix_key key, const char *const **out, size_t *count);
    circg_status (*graph_from_matrix)(circg_context *ctx, const circg_matrix *matrix,
                                      const circg_options *options, circg_graph **out);
    void (*graph_free)(circg_graph *graph);
    circg_status (*graph_indices)(circg_context *ctx, const circg_graph *graph, circg_graph_key key,
                                  const uint32_t **out, size_t *count);
    circg_status (*graph_integers)(circg_context *ctx, const circg_graph *graph,
                                   circg_graph_key key, const int64_t **out, size_t *count);
    circg_status (*graph_texts)(circg_context *ctx, const circg_graph *graph, circg_graph_key key,
                                const char *const **out, size_t *count);

    circg_status (*placement_new)(circg_context *ctx, const circg_board *board,
                                  circg_placement **out);
    void (*placement_free)(circg_placement *placement);
    circg_status (*placement_set_poses)(circg_context *ctx, circg_placement *placement,
                                        const circg_pose *poses, size_t count);
    circg_status (*check)(circg_context *ctx, const circg_board *board,
                          const circg_placement *placement, const circg_rules *rules,
                          const circg_board *baseline, circg_verdict **out);
    void (*verdict_free)(circg_verdict *verdict);
    circg_status (*verdict_violations)(circg_context *ctx, const circg_verdict *verdict,
                                       const circg_finding **out, size_t *count);
    circg_status (*verdict_warnings)(circg_context *ctx, const circg_verdict *verdict,
                                     const circg_finding **out, size_t *count);
    circg_status (*measure)(circg_context *ctx, const circg_board *board,
                            const circg_placement *placement, const circg_rules *rules,
                            circg_metrics **out);
    void (*metrics_free)(circg_metrics *metrics);
    circg_status (*metrics_figures)(circg_context *ctx, const circg_metrics *metrics,
                                    const circg_figure **out, size_t *count);
    circg_status (*metrics_ratsnest)(circg_context *ctx, const circg_metrics *metrics,
                                     const circg_airwire **out, size_t *count);
    circg_status (*metrics_congestion)(circg_context *ctx, const circg_metrics *metrics,
                                       const circg_congestion **out);

    /* Since release 1.1: check `size` before you call these. */
    circg_status (*hierarchy_find)(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                   const circg_groups *groups, const circg_rules *rules,
                                   circg_hierarchy **out);
    void (*hierarchy_free)(circg_hierarchy *hierarchy);
    circg_status (*hierarchy_indices)(circg_context *ctx, const circg_hierarchy *hierarchy,
                                      circg_hierarchy_key key, const uint32_t **out, size_t *count);
    circg_status (*hierarchy_texts)(circg_context *ctx, const circg_hierarchy *hierarchy,
                                    circg_hierarchy_key key, const char *const **out,
                                    size_t *count);

    circg_status (*session_hierarchy)(circg_context *ctx, const circg_session *session,
                                      const circg_hierarchy **out);
    circg_status (*session_select_parts)(circg_context *ctx, circg_session *session,
                                         const char *selector, const uint32_t **out, size_t *count);
    circg_status (*session_select_nets)(circg_context *ctx, circg_session *session,
                                        const char *selector, const uint32_t **out, size_t *count);
    circg_status (*session_pose)(circg_context *ctx, const circg_session *session, uint32_t part,
                                 circg_pose *out);
    circg_status (*session_terms)(circg_context *ctx, circg_session *session,
                                  const circg_score_term **out, size_t *count);
    circg_status (*session_measure)(circg_context *ctx, circg_session *session,
                                    circg_metrics **out);
    circg_status (*session_add_miss)(circg_context *ctx, circg_session *session, const char *kind,
                                     circg_severity severity, const char *message,
                                     const char *remedy, const uint32_t *parts, size_t count);
    circg_status (*session_release)(circg_context *ctx, circg_session *session, uint32_t part);
    circg_status (*session_run_on)(circg_context *ctx, circg_session *session, const char *placer,
                                   const uint32_t *parts, size_t count,
                                   const circg_options *options);

    circg_status (*board_net_classes)(circg_context *ctx, const circg_board *board,
                                      const uint32_t **out, size_t *count);
    circg_status (*board_facts)(circg_context *ctx, const circg_board *board, circg_fact fact,
                                int64_t *out, size_t capacity, size_t *count);

    circg_status (*rules_new)(circg_context *ctx, circg_rules **out);
    void (*rules_free)(circg_rules *rules);
    circg_status (*rules_add)(circg_context *ctx, circg_rules *rules, const char *kind,
                              const char *selector, const circg_options *attributes);
    circg_status (*cutting_new)(circg_context *ctx, const circg_circuit *circuit,
                                const circg_rules *rules, const circg_options *options,
                                circg_cutting **out);
    void (*cutting_free)(circg_cutting *cutting);
    circg_status (*cutting_pin)(circg_context *ctx, circg_cutting *cutting, const uint32_t *blocks,
                                size_t count);
    circg_status (*cutting_set_sizes)(circg_context *ctx, circg_cutting *cutting,
                                      const int64_t *sizes, size_t count);
    circg_status (*cutting_set_start)(circg_context *ctx, circg_cutting *cutting,
                                      const uint32_t *blocks, size_t count);
    circg_status (*cutting_solve)(circg_context *ctx, const circg_cutting *cutting,
                                  circg_partition **out);
    circg_status (*cutting_check)(circg_context *ctx, const circg_cutting *cutting,
                                  const uint32_t *blocks, size_t count, circg_partition **out);
    void (*partition_free)(circg_partition *partition);
    circg_status (*partition_indices)(circg_context *ctx, const circg_partition *partition,
                                      circg_partition_key key, const uint32_t **out, size_t *count);
    circg_status (*partition_integers)(circg_context *ctx, const circg_partition *partition,
                                       circg_partition_key key, const int64_t **out, size_t *count);
};

#ifdef __cplusplus
}
#endif

#endif
