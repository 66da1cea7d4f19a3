/* Rules as the library's own modules read them. Lengths are nanometers here. */
#ifndef CIRCG_RULES_RULES_H
#define CIRCG_RULES_RULES_H

#include <circgraph/geometry.h>
#include <circgraph/rules.h>

#include "circuit/circuit.h"

/* Each comment names the members of struct rule that the kind uses. */
enum rule_kind {
    RULE_SETTINGS,
    RULE_FIX,
    RULE_RELEASE,
    RULE_ONLY,
    RULE_TEMPLATE,
    RULE_HOT,
    RULE_NOISY,
    RULE_RAIL,
    RULE_GROUND,
    RULE_SIGNAL,
    RULE_ROLE,      /* name: the role, which whoever applies the rule checks. */
    RULE_DECOUPLE,  /* to, to_pin; with no `to`, the capacitor serves no pin. */
    RULE_NEAR,      /* pin, to, to_pin, length */
    RULE_CONNECTOR, /* edges, mouth, overhang, plug_room */
    RULE_SIDES,     /* sides: 0 to keep the present one. */
    RULE_ANGLES,    /* angles */
    RULE_SPACING,   /* length */
    RULE_HEIGHT,    /* length */
    RULE_REGION,    /* name, polygon, sides, length: the limit on height. */
    RULE_WEIGHT,    /* factor */
    RULE_ISOLATE,   /* to: the other nets, or NULL for all others; length */
    RULE_ISOLATOR,
    RULE_PINNED,   /* block */
    RULE_TOGETHER, /* All that it selects share one block. */
    RULE_APART,    /* No two that it selects share a block. */
    RULE_RESOURCE, /* name, amount: what each selected part uses of it. */
    RULE_LIMIT,    /* name (a resource, "size" or "pins"), block (or each), least, most */
    RULE_KIND_COUNT
};

/* Stands for a number that the rule does not give. A text that it does not give is NULL. */
enum { NOT_GIVEN = -1 };

/* A rule's `mouth`: quarter turns from +x in the part's own frame, or this. */
enum { MOUTH_NONE = 4 };

struct attribute {
    const char *key;
    const char *value;
};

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
    int64_t edges; /* A bit each for left, top, right and bottom. */
    int64_t mouth;
    int64_t sides;
    int64_t block;
    int64_t amount;
    int64_t least;
    int64_t most;
    double factor;
    VECTOR(double) angles;
    VECTOR(circg_point) polygon;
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
    bool unroute;
    bool tidy_references;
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

    /* What only a board knows. Without one, terms that need these match nothing. */
    const char **group_of_element;
    const bool *outside;
    const char **class_of_net;

    struct selector_index *index; /* Made on first use. */
};

/* Replaces `out`, which grows in the scope's arena, by the elements or the nets that the rule
 * selects, in rising order. Warns, once, of each term that matches nothing. */
circg_status circg_i_select(circg_context *ctx, struct rule_scope *scope, const struct rule *rule,
                            index_vector *out);

/* The same for the rule's second selector, `to`. */
circg_status circg_i_select_to(circg_context *ctx, struct rule_scope *scope,
                               const struct rule *rule, index_vector *out);

/* The one part that `to` means for `element`: its only match, or its only match on that element's
 * sheet. CIRCG_NONE, after a warning, if it matches none; CIRCG_ERR_INPUT if it is ambiguous. */
circg_status circg_i_select_partner(circg_context *ctx, struct rule_scope *scope,
                                    const struct rule *rule, uint32_t element, uint32_t *partner);

/* The element's first pin with this name or, failing that, this function. CIRCG_NONE, after a
 * warning, if there is none. */
uint32_t circg_i_select_pin(circg_context *ctx, const circg_circuit *circuit,
                            const struct rule *rule, uint32_t element, const char *name);

#endif
