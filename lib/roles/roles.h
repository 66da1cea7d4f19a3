/* The roles as the library's own modules read them. circgraph/roles.h explains the arrays. */
#ifndef CIRCG_ROLES_ROLES_H
#define CIRCG_ROLES_ROLES_H

#include <circgraph/roles.h>

#include "circuit/circuit.h"

/* A pairing of a capacitor with a supply pin that the user asked for. */
struct stated_pairing {
    uint32_t capacitor;
    uint32_t supply_pin; /* CIRCG_NONE if it is to serve none. */
};

/* What rules say of a part's electrical duty. */
struct statement {
    uint32_t protects;   /* The part that it belongs at, or CIRCG_NONE. */
    uint32_t stage_rule; /* The `stage` rule that names it, or CIRCG_NONE. */
    bool is_isolator;
    bool is_ordinary; /* It has no such duty, whatever it looks like. */
};

struct circg_roles {
    struct arena arena;
    atomic_size_t holders;
    circg_circuit *circuit;

    uint32_t *net_roles;    /* CIRCG_NET_ROLE_SIGNAL, _RAIL or _GROUND. */
    uint32_t *net_evidence; /* CIRCG_BY_... */
    const char **net_reasons;

    uint32_t *part_roles;
    const char **role_names;
    uint32_t *traits;   /* Of CIRCG_TRAIT_... */
    double *quantities; /* Ohms, farads, henries or hertz; 0 where unknown. */

    /* Numbered from 0 in an order that the order of the elements does not change. */
    uint32_t *packages; /* Equal for parts of one role and footprint. */
    uint32_t *types;    /* Equal for parts of one package and value: 4k7 is 4700. */
    uint32_t package_count;
    uint32_t type_count;

    VECTOR(struct stated_pairing) pairings;
    struct statement *statements; /* For each element. */
    uint32_t *stated_partners; /* For each net: its pair's other, itself for none, or CIRCG_NONE. */

    /* Of the parts whose places count. Whoever found the roles may set it before sharing them. */
    struct sites sites;

    /* For each element: the `cell`, `template` or else `block` rule that names it, or CIRCG_NONE.
     */
    uint32_t *grouping_rules;
};

/* As circg_roles_find(), for a caller whose scope knows more, such as a board's groups. */
struct rule_scope;
circg_status circg_i_find_roles(circg_context *ctx, struct rule_scope *scope,
                                const struct circg_rules *rules, circg_roles **out);

/* One more reference, to release with circg_roles_free(). */
circg_roles *circg_i_roles_retain(const circg_roles *roles);

static inline bool circg_i_is_power(const circg_roles *roles, uint32_t net)
{
    return roles->net_roles[net] != CIRCG_NET_ROLE_SIGNAL;
}

/* Power by its name or by a rule, and not merely by inference. */
static inline bool circg_i_is_declared_power(const circg_roles *roles, uint32_t net)
{
    return circg_i_is_power(roles, net) &&
           (roles->net_evidence[net] == CIRCG_BY_RULE || roles->net_evidence[net] == CIRCG_BY_NAME);
}

static inline uint32_t circg_i_pin_count(const circg_circuit *circuit, uint32_t element)
{
    return circg_i_bucket_size(&circuit->element_pins, element);
}

/* The pin across a two-pin part from `pin`; CIRCG_NONE on any other part. */
static inline uint32_t circg_i_far_pin(const circg_circuit *circuit, uint32_t pin)
{
    uint32_t element = circuit->pin_elements[pin];
    if (circg_i_pin_count(circuit, element) != 2)
        return CIRCG_NONE;
    const uint32_t *pins = circg_i_bucket(&circuit->element_pins, element);
    return pins[0] == pin ? pins[1] : pins[0];
}

/* The element's first pin on the net, or CIRCG_NONE. */
static inline uint32_t circg_i_pin_on_net(const circg_circuit *circuit, uint32_t element,
                                          uint32_t net)
{
    FOR_BUCKET (pin, circuit->element_pins, element) {
        if (circuit->pin_nets[pin] == net)
            return pin;
    }
    return CIRCG_NONE;
}

#endif
