/* Which parts belong together: decoupling, critical loops, neighborhoods and functional groups.
 *
 * A list of lists is two arrays: list i has the items from X_STARTS[i] up to X_STARTS[i + 1]. */
#ifndef CIRCGRAPH_NEIGHBORHOOD_H
#define CIRCGRAPH_NEIGHBORHOOD_H

#include <circgraph/roles.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Capacitors between a rail and ground, each paired with the supply pin that it serves. */
typedef struct circg_decoupling circg_decoupling;

/** The arrays of a decoupling. All but the last have one entry a pair. */
typedef int32_t circg_decoupling_key;
enum {
    CIRCG_DECOUPLING_CAPACITORS = 400,
    CIRCG_DECOUPLING_RAIL_PINS = 401, /**< The capacitor's own pin on the rail. */
    CIRCG_DECOUPLING_ELEMENTS = 402,  /**< The IC, LED or connector. */
    CIRCG_DECOUPLING_SUPPLY_PINS = 403,
    CIRCG_DECOUPLING_BULK = 404,     /**< 1 for a bulk capacitor, 0 for a small one. */
    CIRCG_DECOUPLING_BARE_PINS = 405 /**< The supply pins that no capacitor serves or lies at. */
};

/** Pair each capacitor that lies on a board with the pin that it is at. Deal the others out: first
 * a small one for every supply pin, then the rest. Complexity: O(p log p) for p pins. */
CIRCG_API circg_status circg_decoupling_find(circg_context *ctx, const circg_roles *roles,
                                             circg_decoupling **out);

/** Release a decoupling. */
CIRCG_API void circg_decoupling_free(circg_decoupling *decoupling);

/** Borrow one of a decoupling's arrays. */
CIRCG_API circg_status circg_decoupling_indices(circg_context *ctx,
                                                const circg_decoupling *decoupling,
                                                circg_decoupling_key key, const uint32_t **out,
                                                size_t *count);

/** Crystals and switching regulators, with the parts that must be close to their IC's pins. */
typedef struct circg_loops circg_loops;

/** The kinds of loop. */
typedef int32_t circg_loop_kind;
enum { CIRCG_LOOP_CRYSTAL = 0, CIRCG_LOOP_SWITCHER = 1 };

/** A kind of loop as "crystal" or "switcher". The text is static. */
CIRCG_API const char *circg_loop_kind_name(circg_loop_kind kind);

/** What a part does in its loop. */
typedef int32_t circg_loop_duty;
enum {
    CIRCG_DUTY_CRYSTAL = 0,
    CIRCG_DUTY_LOAD_CAPACITOR = 1,
    CIRCG_DUTY_INDUCTOR = 2,
    CIRCG_DUTY_DIODE = 3,
    CIRCG_DUTY_INPUT_CAPACITOR = 4,
    CIRCG_DUTY_OUTPUT_CAPACITOR = 5,
    CIRCG_DUTY_BOOTSTRAP_CAPACITOR = 6,
    CIRCG_DUTY_TRANSISTOR = 7
};

/** A duty in a word or two, such as "load capacitor". The text is static. */
CIRCG_API const char *circg_loop_duty_name(circg_loop_duty duty);

/** The arrays of the loops. */
typedef int32_t circg_loops_key;
enum {
    /* One entry a loop. */
    CIRCG_LOOP_KINDS = 500,
    CIRCG_LOOP_CONTROLLERS = 501, /**< The IC. */
    CIRCG_LOOP_PART_STARTS = 502,
    /* One entry a part of a loop. */
    CIRCG_LOOP_PARTS = 503,
    CIRCG_LOOP_DUTIES = 504,
    CIRCG_LOOP_PART_PINS = 505,  /**< The part's own pin, which belongs near... */
    CIRCG_LOOP_TARGET_PINS = 506 /**< ...this pin of the IC, or of another part of the loop. */
};

/** Recognize the loops. No part is in two. */
CIRCG_API circg_status circg_loops_find(circg_context *ctx, const circg_roles *roles,
                                        circg_loops **out);

/** Release loops. */
CIRCG_API void circg_loops_free(circg_loops *loops);

/** Borrow one of the loops' arrays. */
CIRCG_API circg_status circg_loops_indices(circg_context *ctx, const circg_loops *loops,
                                           circg_loops_key key, const uint32_t **out,
                                           size_t *count);

/** A circuit divided into virtual multiterminals: each is a center and its neighborhood. */
typedef struct circg_neighborhoods circg_neighborhoods;

/** Why a part is in its neighborhood. */
typedef int32_t circg_tie;
enum {
    CIRCG_TIE_CENTER = 0,
    CIRCG_TIE_ONE_PIN = 1,    /**< A test point on one of the nets. */
    CIRCG_TIE_BOTH_PINS = 2,  /**< Both of its pins are on signal nets of the neighborhood. */
    CIRCG_TIE_TO_POWER = 3,   /**< It joins a net of the neighborhood alone to power. */
    CIRCG_TIE_DECOUPLING = 4, /**< It is paired with a supply pin. */
    CIRCG_TIE_LOOP = 5,       /**< It is part of a crystal's or a switcher's loop. */
    CIRCG_TIE_CLUSTER = 6,    /**< Its share of a signal cluster went to this center. */
    CIRCG_TIE_UNCLAIMED = 7   /**< No multiterminal claimed its cluster. */
};

/** What an electrical feature is. Its host is CIRCG_NONE unless one is named here. */
typedef int32_t circg_feature_kind;
enum {
    CIRCG_FEATURE_POWER_STAGE = 0, /**< Switches, then capacitors. The host drives them. */
    CIRCG_FEATURE_PROTECTION = 1,  /**< A part that belongs at the host, on the nets it guards. */
    CIRCG_FEATURE_SHUNT = 2,       /**< The net ties or resistors that tap the host. */
    CIRCG_FEATURE_PAIR = 3,        /**< A differential pair's nets and series parts, two by two. */
    CIRCG_FEATURE_POWER_PATH = 4,  /**< Parts that one supply current runs through. */
    CIRCG_FEATURE_ISOLATOR = 5,    /**< A part between two galvanic domains. */
    CIRCG_FEATURE_DOMAIN = 6       /**< A galvanic domain's parts, and its grounds and mains. */
};

/** The arrays of the neighborhoods. */
typedef int32_t circg_neighborhoods_key;
enum {
    /* One entry a neighborhood, which is also an element of the reduced circuit. */
    CIRCG_NEIGHBORHOOD_CENTERS = 600,
    CIRCG_NEIGHBORHOOD_MEMBER_STARTS = 601,
    CIRCG_NEIGHBORHOOD_MEMBERS = 602,      /**< The center is among them. */
    CIRCG_NEIGHBORHOOD_OUTSIDE_NETS = 603, /**< How many signal nets leave it. */
    /* One entry an element. */
    CIRCG_ELEMENT_NEIGHBORHOODS = 604,
    CIRCG_ELEMENT_TIES = 605,
    CIRCG_ELEMENT_ANCHOR_PINS = 606, /**< The center's pin that it hangs from, or CIRCG_NONE. */
    CIRCG_ELEMENT_CLUSTERS = 607,    /**< Its signal cluster, or CIRCG_NONE. */
    /* One entry a net. */
    CIRCG_NET_CLUSTERS = 608, /**< CIRCG_NONE for power. */
    /* One entry a net of the reduced circuit. */
    CIRCG_REDUCED_NET_ORIGINS = 609,
    /* One list a signal cluster. */
    CIRCG_CLUSTER_NET_STARTS = 610,
    CIRCG_CLUSTER_NETS = 611,
    CIRCG_CLUSTER_PART_STARTS = 612,
    CIRCG_CLUSTER_PARTS = 613, /**< Those of one pin or two. */
    CIRCG_CLUSTER_PIN_STARTS = 614,
    CIRCG_CLUSTER_PINS = 615, /**< The pins of multiterminals that it reaches. */
    /* One entry an electrical feature. */
    CIRCG_FEATURE_KINDS = 620, /**< Each a circg_feature_kind. */
    CIRCG_FEATURE_HOSTS = 621,
    CIRCG_FEATURE_PART_STARTS = 622,
    CIRCG_FEATURE_PARTS = 623,
    CIRCG_FEATURE_NET_STARTS = 624,
    CIRCG_FEATURE_NETS = 625,
    /* Texts. */
    CIRCG_FEATURE_REASONS = 640 /**< Why each feature was recognized. */
};

/** Find signal clusters and neighborhoods. Every element is in exactly one neighborhood.
 * Complexity: O(p log p) for p pins. */
CIRCG_API circg_status circg_neighborhoods_find(circg_context *ctx, const circg_roles *roles,
                                                circg_neighborhoods **out);

/** Release neighborhoods. */
CIRCG_API void circg_neighborhoods_free(circg_neighborhoods *neighborhoods);

/** Borrow one of the neighborhoods' arrays. */
CIRCG_API circg_status circg_neighborhoods_indices(circg_context *ctx,
                                                   const circg_neighborhoods *neighborhoods,
                                                   circg_neighborhoods_key key,
                                                   const uint32_t **out, size_t *count);

/** Borrow one of the neighborhoods' arrays of texts. */
CIRCG_API circg_status circg_neighborhoods_texts(circg_context *ctx,
                                                 const circg_neighborhoods *neighborhoods,
                                                 circg_neighborhoods_key key,
                                                 const char *const **out, size_t *count);

/** Borrow the decoupling and the loops that the neighborhoods were built on. */
CIRCG_API circg_status circg_neighborhoods_basis(circg_context *ctx,
                                                 const circg_neighborhoods *neighborhoods,
                                                 const circg_decoupling **decoupling,
                                                 const circg_loops **loops);

/** Make the reduced circuit. Its element i is neighborhood i, with the center's texts and the sum
 * of the members' weights. Its nets are those that join two neighborhoods or more. */
CIRCG_API circg_status circg_neighborhoods_reduce(circg_context *ctx,
                                                  const circg_neighborhoods *neighborhoods,
                                                  circg_circuit **out);

/** Functional groups, in the order of the signal's path from the fixed parts. */
typedef struct circg_groups circg_groups;

/** The arrays of the groups. */
typedef int32_t circg_groups_key;
enum {
    CIRCG_GROUP_CENTERS = 700,
    CIRCG_GROUP_WAVES = 701,
    CIRCG_GROUP_MEMBER_STARTS = 702,
    CIRCG_GROUP_MEMBERS = 703, /**< The center is among them. */
    CIRCG_GROUP_INPUT_STARTS = 704,
    CIRCG_GROUP_INPUTS = 705,
    CIRCG_GROUP_OUTPUT_STARTS = 706,
    CIRCG_GROUP_OUTPUTS = 707,
    CIRCG_GROUP_INTERNAL_STARTS = 708,
    CIRCG_GROUP_INTERNALS = 709,
    CIRCG_GROUP_QUEUE = 710,       /**< Every net that was queued, in that order. */
    CIRCG_GROUP_QUEUE_HEADS = 711, /**< After group g, the queue ran from this entry... */
    CIRCG_GROUP_QUEUE_TAILS = 712, /**< ...up to this one. */
    CIRCG_ELEMENT_GROUPS = 713     /**< For each element; CIRCG_NONE for a fixed one. */
};

/** Find the groups. Parts with CIRCG_TRAIT_FIXED are fixed, and so are the `fixed_count` elements
 * in `fixed`, which may be NULL. Every other part is in exactly one group, which
 * holds the unfixed parts of its neighborhood too. */
CIRCG_API circg_status circg_groups_find(circg_context *ctx, const circg_roles *roles,
                                         const uint32_t *fixed, size_t fixed_count,
                                         circg_groups **out);

/** Release groups. */
CIRCG_API void circg_groups_free(circg_groups *groups);

/** Borrow one of the groups' arrays. */
CIRCG_API circg_status circg_groups_indices(circg_context *ctx, const circg_groups *groups,
                                            circg_groups_key key, const uint32_t **out,
                                            size_t *count);

#ifdef __cplusplus
}
#endif

#endif
