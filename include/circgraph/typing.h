/* Subcircuits that repeat: classes of them, and a circuit's typification by a catalog. */
#ifndef CIRCGRAPH_TYPING_H
#define CIRCGRAPH_TYPING_H

#include <circgraph/neighborhood.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Classes of repeats. Each is a table with a row for each instance and a column for each place.
 * The first instance is the template. A class's instances are disjoint; classes may overlap. */
typedef struct circg_classes circg_classes;

/** How a class was found. */
typedef int32_t circg_class_origin;
enum {
    CIRCG_CLASS_OF_GROUPS = 0,   /**< First order: isomorphic functional groups. */
    CIRCG_CLASS_OF_CENTERS = 1,  /**< First order, incomplete: groups with centers of one type. */
    CIRCG_CLASS_OF_CHANNELS = 2, /**< Second order, from the connections alone. */
    CIRCG_CLASS_OF_SHEETS = 3    /**< Second order: the copies of a schematic sheet. */
};

/** An origin as "groups", "centers", "channels" or "sheets". The text is static. */
CIRCG_API const char *circg_class_origin_name(circg_class_origin origin);

/** How an instance differs from the template in one place. */
typedef int32_t circg_difference;
enum {
    CIRCG_DIFFERS_BY_LACK = 0,  /**< It has no part there. */
    CIRCG_DIFFERS_BY_EXTRA = 1, /**< The template has none. */
    CIRCG_DIFFERS_IN_VALUE = 2,
    CIRCG_DIFFERS_IN_WIRING = 3
};

/** A difference as "missing", "extra", "value" or "wiring". The text is static. */
CIRCG_API const char *circg_difference_name(circg_difference difference);

/** The arrays of the classes. */
typedef int32_t circg_classes_key;
enum {
    /* One entry a class. Second-order classes come first, and those with most parts before others.
     */
    CIRCG_CLASS_ORDERS = 800,
    CIRCG_CLASS_ORIGINS = 801,
    CIRCG_CLASS_EXACT = 802, /**< 1 if it has no differences. */
    CIRCG_CLASS_INSTANCE_COUNTS = 803,
    CIRCG_CLASS_SIZES = 804,   /**< The number of places. */
    CIRCG_CLASS_PARENTS = 805, /**< The earlier class that has most of its parts, or CIRCG_NONE. */
    CIRCG_CLASS_PART_STARTS = 806,
    CIRCG_CLASS_DIFFERENCE_STARTS = 807,
    /* The tables, row after row. */
    CIRCG_CLASS_PARTS = 808,    /**< CIRCG_NONE for a missing part. */
    CIRCG_CLASS_REVERSED = 809, /**< 1 for a symmetric part whose pins 1 and 2 change places. */
    /* One entry a difference. */
    CIRCG_DIFFERENCE_KINDS = 810,
    CIRCG_DIFFERENCE_INSTANCES = 811,
    CIRCG_DIFFERENCE_PLACES = 812,
    CIRCG_DIFFERENCE_PINS = 813 /**< For wiring: the pin, or the template's if the part lacks it. */
};

/** Find the classes. The neighborhoods and the groups must come from the same roles.
 * Complexity: O(p log p) for p pins, as every search has a budget. */
CIRCG_API circg_status circg_classes_find(circg_context *ctx,
                                          const circg_neighborhoods *neighborhoods,
                                          const circg_groups *groups, circg_classes **out);

/** Release classes. */
CIRCG_API void circg_classes_free(circg_classes *classes);

/** Borrow one of the classes' arrays. */
CIRCG_API circg_status circg_classes_indices(circg_context *ctx, const circg_classes *classes,
                                             circg_classes_key key, const uint32_t **out,
                                             size_t *count);

/** Occurrences of a catalog's entries in a circuit, which share no part, and the rest. */
typedef struct circg_typification circg_typification;

/** The arrays of a typification. */
typedef int32_t circg_typification_key;
enum {
    CIRCG_OCCURRENCE_ENTRIES = 900, /**< For each occurrence, in rising order. */
    CIRCG_OCCURRENCE_STARTS = 901,
    CIRCG_OCCURRENCE_PARTS = 902, /**< In the order of the entry's elements, less its terminals. */
    CIRCG_TYPIFICATION_REST = 903
};

/** Cover as many parts as it can with occurrences of the `count` circuits in `catalog`.
 *
 * Parts match by role, value and pin names, and by footprint where the entry gives one. If an entry
 * has a terminal element, only its terminals' nets and its power nets may reach other parts.
 * The search is bounded, so the cover of a large tangle of overlaps may not be the best.
 * Errors: CIRCG_ERR_INPUT for an entry with no part. */
CIRCG_API circg_status circg_typify(circg_context *ctx, const circg_roles *roles,
                                    const circg_roles *const *catalog, size_t count,
                                    circg_typification **out);

/** Propose a catalog from the circuit's own repeats. Each entry is its first occurrence, and has
 * two parts or more. Its occurrences have the same parts; a pin that they wire differently, such as
 * an address strap, counts as a terminal. */
CIRCG_API circg_status circg_typify_by_repeats(circg_context *ctx,
                                               const circg_neighborhoods *neighborhoods,
                                               circg_typification **out);

/** Make the circuit in which each occurrence is one element, X1, X2 and so on, followed by the
 * rest. Its value is its entry's name. Its pins are the nets that leave it, called as in the entry.
 * `names` has one for each entry; with a `count` of 0 they are repeat1, repeat2 and so on.
 * Errors: CIRCG_ERR_ARGUMENT if an entry that occurs has no name. */
CIRCG_API circg_status circg_typification_circuit(circg_context *ctx,
                                                  const circg_typification *typification,
                                                  const char *const *names, size_t count,
                                                  circg_circuit **out);

/** Release a typification. */
CIRCG_API void circg_typification_free(circg_typification *typification);

/** Borrow one of a typification's arrays. */
CIRCG_API circg_status circg_typification_indices(circg_context *ctx,
                                                  const circg_typification *typification,
                                                  circg_typification_key key, const uint32_t **out,
                                                  size_t *count);

#ifdef __cplusplus
}
#endif

#endif
