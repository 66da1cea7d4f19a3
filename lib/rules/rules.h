/* Rules as the library's own modules read them. Lengths are nanometers here. */
#ifndef CIRCG_RULES_RULES_H
#define CIRCG_RULES_RULES_H

#include <circgraph/geometry.h>
#include <circgraph/rules.h>

#include "circuit/circuit.h"

enum rule_kind {
#define CIRCUIT_RULE(constant, ...) RULE_##constant,
#define BOARD_RULE CIRCUIT_RULE
#include "rules/kinds.def"
    RULE_KIND_COUNT
};

/* Stands for a number that the rule does not give. A text that it does not give is NULL. */
enum { NOT_GIVEN = -1 };

/* A rule's `mouth`: quarter turns from +x in the part's own frame, or this. */
enum { MOUTH_NONE = 4 };

/* A `sides` rule that allows both, but the back only where it is needed. */
enum { SIDES_AUTO = 4 | CIRCG_ON_BOTH };

/* The `direction` of a row. */
enum row_direction { ROW_ANY_WAY, ROW_ALONG_X, ROW_ALONG_Y };

/* The `shape` of a body. One that is drawn is in the rule's `polygon`. */
enum body_shape { BODY_DRAWN, BODY_PADS, BODY_NONE };

enum board_edge { EDGE_LEFT = 1, EDGE_TOP = 2, EDGE_RIGHT = 4, EDGE_BOTTOM = 8, EDGE_ANY = 15 };

struct attribute {
    const char *key;
    const char *value;
};

/* kinds.def says which members hold each kind's attributes. */
struct rule {
    enum rule_kind kind;
    const char *selector;
    const char *origin; /* "FILE:LINE: " if a file gave it, else "": the start of a message. */
    const struct attribute *attributes; /* As given, for writing the rule out. */
    size_t attribute_count;

    const char *name;
    const char *pin;
    const char *to; /* A second selector. */
    const char *to_pin;
    int64_t length;
    int64_t overhang;
    int64_t plug_room;
    int64_t edges;  /* Of enum board_edge. */
    int64_t corner; /* Its two edges. */
    int64_t mouth;
    int64_t sides; /* 0 to keep the present one. */
    int64_t block;
    int64_t amount;
    int64_t least;
    int64_t most;
    double factor;
    VECTOR(double) angles;
    VECTOR(circg_point) polygon;

    /* These are 0 unless given, which circg_i_rule_gives() tells. */
    circg_point point;
    circg_point pitch;
    int64_t direction;
    int64_t body;
    double angle;
    bool serpentine;
    bool cells;
};

/* What the `settings` rules leave, over the defaults. */
struct rule_settings {
    int64_t grid;
    int64_t pad_gap;             /* The least between pads of different parts and nets. */
    int64_t decoupling_distance; /* From a capacitor to the pin that it serves. */
    int64_t loop_distance;       /* From a switcher's loop parts to their pins. */
    int64_t crystal_distance;    /* From a crystal and its capacitors to the oscillator's pins. */
    int64_t switcher_distance;   /* The least from those to a switcher's inductor. */
    int64_t hot_distance;        /* How far other parts would like to be from a hot one. */
    int64_t noisy_distance;
    int64_t
        protection_distance; /* From protection to its connector's pin, or a tap to its shunt. */
    int64_t domain_distance; /* Between the pads of two galvanic domains... */
    int64_t mains_distance;  /* ...and if one of them is the mains. */
    bool pad_gap_is_stated;
    bool unroute;
    bool tidy_references;
    bool tidy_held_references; /* `tidy_references` was asked for, and is not just the default. */
};

struct circg_rules {
    struct arena arena;
    VECTOR(struct rule) list;
    struct rule_settings settings;
};

/* `rules`, or for NULL an empty list with the default settings. */
const circg_rules *circg_i_rules_or_none(const circg_rules *rules);

/* The kind's name, such as "fix". */
const char *circg_i_rule_name(const struct rule *rule);

bool circg_i_rule_gives(const struct rule *rule, const char *key);

/* What selectors are matched against. Set `arena` and `circuit`, and zero the rest:
 *
 *     struct rule_scope scope = {.arena = &scratch, .circuit = circuit};
 *     index_vector parts = {0};
 *     for (size_t i = 0; i < rules->list.count; i++)
 *         if (rules->list.at[i].kind == RULE_HOT)
 *             TRY(circg_i_select(ctx, &scope, &rules->list.at[i], &parts)); ...
 */
struct rule_scope {
    struct arena *arena;
    const circg_circuit *circuit;

    /* What a board knows. Without one, the circuit's own groups and classes count. */
    const char **group_of_element;
    const bool *outside;
    const char **class_of_net;

    bool forgives; /* A term may match nothing, as on an earlier state of the board. */

    struct selector_index *index; /* Made on first use. */
};

/* Replaces `out`, which grows in the scope's arena, by the elements or the nets that the rule
 * selects: in the order of the terms, and within one in natural order, D2 before D10. A term that
 * matches nothing is CIRCG_ERR_INPUT if the kind PROTECTS, and otherwise a warning. */
circg_status circg_i_select(circg_context *ctx, struct rule_scope *scope, const struct rule *rule,
                            index_vector *out);

/* The same for the rule's second selector, `to`. */
circg_status circg_i_select_to(circg_context *ctx, struct rule_scope *scope,
                               const struct rule *rule, index_vector *out);

/* The one part that `to` means for `element`: its only match, or its only match on that element's
 * sheet. CIRCG_NONE if it selects none; CIRCG_ERR_INPUT if it is ambiguous. */
circg_status circg_i_select_partner(circg_context *ctx, struct rule_scope *scope,
                                    const struct rule *rule, uint32_t element, uint32_t *partner);

/* The element's first pin with this name or, failing that, this function.
 * Errors: CIRCG_ERR_INPUT if there is none, unless the scope forgives: then it is CIRCG_NONE. */
circg_status circg_i_select_pin(circg_context *ctx, const struct rule_scope *scope,
                                const struct rule *rule, uint32_t element, const char *name,
                                uint32_t *pin);

#endif
