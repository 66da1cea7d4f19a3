/* What each net and each part of a circuit is for: rails, grounds, and the roles of parts. */
#ifndef CIRCGRAPH_ROLES_H
#define CIRCGRAPH_ROLES_H

#include <circgraph/circuit.h>
#include <circgraph/rules.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The roles of one circuit's nets and parts. It never changes, so threads may share it. */
typedef struct circg_roles circg_roles;

/** What a net carries. */
typedef int32_t circg_net_role;
enum { CIRCG_NET_ROLE_SIGNAL = 0, CIRCG_NET_ROLE_RAIL = 1, CIRCG_NET_ROLE_GROUND = 2 };

/** A role as "signal", "rail" or "ground". The text is static. */
CIRCG_API const char *circg_net_role_name(circg_net_role role);

/** What a net's role rests on. */
typedef int32_t circg_evidence;
enum {
    CIRCG_BY_DEFAULT = 0,     /**< Nothing marks it as power. */
    CIRCG_BY_RULE = 1,        /**< The user said so. */
    CIRCG_BY_NAME = 2,        /**< Such as "+3V3" or "AGND". */
    CIRCG_BY_PINS = 3,        /**< The types or functions of its pins. */
    CIRCG_BY_CONNECTIVITY = 4 /**< Such as many capacitors to ground. */
};

/** What a part is. */
typedef int32_t circg_part_role;
enum {
    CIRCG_PART_ROLE_OTHER = 0,
    CIRCG_PART_ROLE_RESISTOR = 1,
    CIRCG_PART_ROLE_CAPACITOR = 2,
    CIRCG_PART_ROLE_INDUCTOR = 3,
    CIRCG_PART_ROLE_FERRITE = 4,
    CIRCG_PART_ROLE_DIODE = 5,
    CIRCG_PART_ROLE_LED = 6,
    CIRCG_PART_ROLE_TRANSISTOR = 7,
    CIRCG_PART_ROLE_IC = 8,
    CIRCG_PART_ROLE_CRYSTAL = 9,
    CIRCG_PART_ROLE_OSCILLATOR = 10,
    CIRCG_PART_ROLE_CONNECTOR = 11,
    CIRCG_PART_ROLE_TEST_POINT = 12,
    CIRCG_PART_ROLE_SWITCH = 13,
    CIRCG_PART_ROLE_FUSE = 14,
    CIRCG_PART_ROLE_RELAY = 15,
    CIRCG_PART_ROLE_TRANSFORMER = 16,
    CIRCG_PART_ROLE_BATTERY = 17,
    CIRCG_PART_ROLE_JUMPER = 18,
    CIRCG_PART_ROLE_POTENTIOMETER = 19,
    CIRCG_PART_ROLE_MOUNTING_HOLE = 20,
    CIRCG_PART_ROLE_FIDUCIAL = 21
};

/** The bits of a part's traits. The first three come from the rules. */
typedef uint32_t circg_traits;
enum {
    CIRCG_TRAIT_FIXED = 1, /**< A rule fixes it, its board locks it, or it owns the terminals. */
    CIRCG_TRAIT_HOT = 2,
    CIRCG_TRAIT_NOISY = 4,
    CIRCG_TRAIT_SYMMETRIC = 8 /**< Its two pins are interchangeable, as a resistor's are. */
};

/** The arrays of the roles, each with one entry a net or an element. */
typedef int32_t circg_roles_key;
enum {
    /* Indices. */
    CIRCG_NET_ROLES = 100,      /**< Each a circg_net_role. */
    CIRCG_NET_EVIDENCE = 101,   /**< Each a circg_evidence. */
    CIRCG_ELEMENT_ROLES = 102,  /**< Each a circg_part_role. */
    CIRCG_ELEMENT_TRAITS = 103, /**< Each circg_traits. */
    CIRCG_ELEMENT_TYPES = 104,  /**< Equal for parts of one role, footprint and value. */
    /* Texts. */
    CIRCG_NET_REASONS = 120,        /**< The evidence in words; "" for a plain signal. */
    CIRCG_ELEMENT_ROLE_NAMES = 121, /**< Such as "capacitor". */
    /* Reals. */
    CIRCG_ELEMENT_QUANTITIES = 140 /**< Ohms, farads, henries or hertz; 0 where unknown. */
};

/** Find the roles. `rules`, which may be NULL, marks parts and overrides what is found.
 * A circuit that was read with a board brings along where that file has its parts; for any other
 * board see circg_board_roles().
 * Complexity: linear in the pins, for each rule. */
CIRCG_API circg_status circg_roles_find(circg_context *ctx, const circg_circuit *circuit,
                                        const circg_rules *rules, circg_roles **out);

/** Release roles. */
CIRCG_API void circg_roles_free(circg_roles *roles);

/** Borrow one of the arrays of indices. */
CIRCG_API circg_status circg_roles_indices(circg_context *ctx, const circg_roles *roles,
                                           circg_roles_key key, const uint32_t **out,
                                           size_t *count);

/** Borrow one of the arrays of texts. */
CIRCG_API circg_status circg_roles_texts(circg_context *ctx, const circg_roles *roles,
                                         circg_roles_key key, const char *const **out,
                                         size_t *count);

/** Borrow one of the arrays of reals. */
CIRCG_API circg_status circg_roles_reals(circg_context *ctx, const circg_roles *roles,
                                         circg_roles_key key, const double **out, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
