/* The roles' handle: what the rules say of parts and nets, and the order of the other steps. */
#include <string.h>

#include "core/lend.h"
#include "core/text.h"
#include "roles/steps.h"
#include "rules/rules.h"

static const char *const role_names[] = {
    "other",         "resistor",    "capacitor",  "inductor", "ferrite",
    "diode",         "led",         "transistor", "ic",       "crystal",
    "oscillator",    "connector",   "test_point", "switch",   "fuse",
    "relay",         "transformer", "battery",    "jumper",   "potentiometer",
    "mounting_hole", "fiducial",
};

static circg_status set_part_roles(circg_context *ctx, circg_roles *roles, const struct rule *rule,
                                   const index_vector *parts)
{
    uint32_t role = 0;
    while (role < COUNT_OF(role_names) && !circg_i_same_word(role_names[role], rule->name))
        role++;
    if (role == COUNT_OF(role_names))
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "%s\"%s\" is not a role such as capacitor, ic or test_point",
                            rule->origin, rule->name);
    for (size_t i = 0; i < parts->count; i++)
        roles->part_roles[parts->at[i]] = role;
    return CIRCG_OK;
}

static void set_net_roles(circg_roles *roles, const index_vector *nets, uint32_t role)
{
    for (size_t i = 0; i < nets->count; i++) {
        roles->net_roles[nets->at[i]] = role;
        roles->net_evidence[nets->at[i]] = CIRCG_BY_RULE;
        roles->net_reasons[nets->at[i]] = "a rule says so";
    }
}

static void set_traits(circg_roles *roles, const index_vector *parts, uint32_t add, uint32_t remove)
{
    for (size_t i = 0; i < parts->count; i++)
        roles->traits[parts->at[i]] = (roles->traits[parts->at[i]] | add) & ~remove;
}

/* The first pin of `element` on a net of the capacitor's that is not ground. */
static uint32_t shared_supply_pin(const circg_roles *roles, uint32_t capacitor, uint32_t element)
{
    const circg_circuit *circuit = roles->circuit;
    FOR_BUCKET (pin, circuit->element_pins, element) {
        uint32_t net = circuit->pin_nets[pin];
        FOR_BUCKET (own, circuit->element_pins, capacitor) {
            if (circuit->pin_nets[own] == net && roles->net_roles[net] != CIRCG_NET_ROLE_GROUND)
                return pin;
        }
    }
    return CIRCG_NONE;
}

static circg_status state_pairing(circg_context *ctx, circg_roles *roles, struct rule_scope *scope,
                                  const struct rule *rule, uint32_t capacitor)
{
    const circg_circuit *circuit = roles->circuit;
    struct stated_pairing pairing = {capacitor, CIRCG_NONE};
    if (rule->to) {
        uint32_t element;
        TRY(circg_i_select_partner(ctx, scope, rule, capacitor, &element));
        if (element == CIRCG_NONE)
            return CIRCG_OK;
        if (rule->to_pin)
            TRY(circg_i_select_pin(ctx, scope, rule, element, rule->to_pin, &pairing.supply_pin));
        else
            pairing.supply_pin = shared_supply_pin(roles, capacitor, element);
        if (rule->to_pin && pairing.supply_pin == CIRCG_NONE)
            return CIRCG_OK;
        if (pairing.supply_pin == CIRCG_NONE || element == capacitor ||
            circg_i_pin_on_net(circuit, capacitor, circuit->pin_nets[pairing.supply_pin]) ==
                CIRCG_NONE)
            return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                                "%s%s cannot decouple %s%s%s: they share no supply", rule->origin,
                                circuit->references[capacitor], circuit->references[element],
                                rule->to_pin ? " pin " : "", rule->to_pin ? rule->to_pin : "");
    }
    PUSH(&roles->arena, roles->pairings, pairing);
    return CIRCG_OK;
}

static circg_status apply_marks(circg_context *ctx, circg_roles *roles, struct rule_scope *scope,
                                const struct rule *rule, index_vector *chosen)
{
    enum rule_kind kind = rule->kind;
    if (kind == RULE_RAIL || kind == RULE_GROUND || kind == RULE_SIGNAL) {
        TRY(circg_i_select(ctx, scope, rule, chosen));
        uint32_t power = kind == RULE_RAIL ? CIRCG_NET_ROLE_RAIL : CIRCG_NET_ROLE_GROUND;
        set_net_roles(roles, chosen, kind == RULE_SIGNAL ? CIRCG_NET_ROLE_SIGNAL : power);
    } else if (kind == RULE_FIX || kind == RULE_RELEASE) {
        TRY(circg_i_select(ctx, scope, rule, chosen));
        set_traits(roles, chosen, CIRCG_TRAIT_FIXED, kind == RULE_FIX ? 0 : CIRCG_TRAIT_FIXED);
    } else if (kind == RULE_HOT || kind == RULE_NOISY) {
        TRY(circg_i_select(ctx, scope, rule, chosen));
        set_traits(roles, chosen, kind == RULE_HOT ? CIRCG_TRAIT_HOT : CIRCG_TRAIT_NOISY, 0);
    } else if (kind == RULE_ROLE) {
        TRY(circg_i_select(ctx, scope, rule, chosen));
        return set_part_roles(ctx, roles, rule, chosen);
    }
    return CIRCG_OK;
}

static circg_status apply_pairings(circg_context *ctx, circg_roles *roles, struct rule_scope *scope,
                                   const struct rule *rule, index_vector *chosen)
{
    if (rule->kind != RULE_DECOUPLE)
        return CIRCG_OK;
    TRY(circg_i_select(ctx, scope, rule, chosen));
    for (size_t i = 0; i < chosen->count; i++)
        TRY(state_pairing(ctx, roles, scope, rule, chosen->at[i]));
    return CIRCG_OK;
}

static circg_status apply_groupings(circg_context *ctx, circg_roles *roles,
                                    struct rule_scope *scope, const circg_rules *rules,
                                    index_vector *chosen)
{
    for (uint32_t i = 0; i < rules->list.count; i++) {
        const struct rule *rule = &rules->list.at[i];
        if (rule->kind != RULE_CELL && rule->kind != RULE_TEMPLATE && rule->kind != RULE_BLOCK)
            continue;
        TRY(circg_i_select(ctx, scope, rule, chosen));
        for (size_t at = 0; at < chosen->count; at++) {
            uint32_t *grouping = &roles->grouping_rules[chosen->at[at]];
            if (*grouping == CIRCG_NONE || rules->list.at[*grouping].kind == RULE_BLOCK)
                *grouping = i;
        }
    }
    return CIRCG_OK;
}

static circg_status allocate_arrays(circg_context *ctx, circg_roles *roles)
{
    struct arena *arena = &roles->arena;
    size_t nets = roles->circuit->net_count;
    size_t elements = roles->circuit->element_count;
    roles->net_roles = ARRAY(arena, uint32_t, nets);
    roles->net_evidence = ARRAY(arena, uint32_t, nets);
    roles->net_reasons = ARRAY(arena, const char *, nets);
    roles->part_roles = ARRAY(arena, uint32_t, elements);
    roles->role_names = ARRAY(arena, const char *, elements);
    roles->traits = ARRAY(arena, uint32_t, elements);
    roles->quantities = ARRAY(arena, double, elements);
    roles->packages = ARRAY(arena, uint32_t, elements);
    roles->types = ARRAY(arena, uint32_t, elements);
    roles->grouping_rules = circg_i_array_of_none(arena, elements);
    TRY(circg_i_arena_status(ctx, arena));
    for (size_t net = 0; net < nets; net++)
        roles->net_reasons[net] = "";
    return CIRCG_OK;
}

static circg_status fill_roles(circg_context *ctx, circg_roles *roles, struct rule_scope *scope,
                               const circg_rules *rules)
{
    const circg_circuit *circuit = roles->circuit;
    TRY(allocate_arrays(ctx, roles));
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        TRY(circg_i_poll(ctx, "part roles", element, circuit->element_count));
        roles->part_roles[element] = circg_i_guess_part_role(circuit, element);
    }
    if (circuit->terminal_element != CIRCG_NONE)
        roles->traits[circuit->terminal_element] = CIRCG_TRAIT_FIXED;
    index_vector chosen = {0};
    for (size_t i = 0; i < rules->list.count; i++)
        TRY(apply_marks(ctx, roles, scope, &rules->list.at[i], &chosen));
    for (uint32_t element = 0; element < circuit->element_count; element++)
        roles->role_names[element] = role_names[roles->part_roles[element]];
    TRY(circg_i_find_part_types(ctx, roles, scope->arena));
    TRY(circg_i_find_power_nets(ctx, roles));
    for (size_t i = 0; i < rules->list.count; i++)
        TRY(apply_pairings(ctx, roles, scope, &rules->list.at[i], &chosen));
    TRY(circg_i_read_statements(ctx, roles, scope, rules));
    TRY(apply_groupings(ctx, roles, scope, rules, &chosen));
    return circg_i_arena_status(ctx, &roles->arena);
}

circg_status circg_i_find_roles(circg_context *ctx, struct rule_scope *scope,
                                const circg_rules *rules, circg_roles **out)
{
    circg_status status;
    circg_roles *roles = circg_i_handle_new(ctx, sizeof *roles, &status);
    if (!roles)
        return status;
    atomic_init(&roles->holders, 1);
    roles->circuit = circg_i_circuit_retain(scope->circuit);
    status = fill_roles(ctx, roles, scope, circg_i_rules_or_none(rules));
    if (status == CIRCG_OK)
        *out = roles;
    else
        circg_roles_free(roles);
    return status;
}

circg_status circg_roles_find(circg_context *ctx, const circg_circuit *circuit,
                              const circg_rules *rules, circg_roles **out)
{
    REQUIRE(ctx, circuit && out);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct rule_scope scope = {.arena = &scratch, .circuit = circuit};
    circg_status status = circg_i_find_roles(ctx, &scope, rules, out);
    if (status == CIRCG_OK)
        (*out)->sites = circuit->sites;
    for (size_t i = 0; status == CIRCG_OK && i < circuit->locked.count; i++)
        (*out)->traits[circuit->locked.at[i]] |= CIRCG_TRAIT_FIXED;
    circg_i_arena_close(&scratch);
    return status;
}

circg_roles *circg_i_roles_retain(const circg_roles *roles)
{
    circg_roles *held = (circg_roles *)roles;
    atomic_fetch_add(&held->holders, 1);
    return held;
}

void circg_roles_free(circg_roles *roles)
{
    if (!roles || atomic_fetch_sub(&roles->holders, 1) > 1)
        return;
    circg_circuit_free(roles->circuit);
    circg_i_arena_close(&roles->arena);
}

circg_status circg_roles_indices(circg_context *ctx, const circg_roles *roles, circg_roles_key key,
                                 const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, roles);
    const circg_circuit *circuit = roles->circuit;
    const struct loan loans[] = {
        {CIRCG_NET_ROLES, roles->net_roles, circuit->net_count},
        {CIRCG_NET_EVIDENCE, roles->net_evidence, circuit->net_count},
        {CIRCG_ELEMENT_ROLES, roles->part_roles, circuit->element_count},
        {CIRCG_ELEMENT_TRAITS, roles->traits, circuit->element_count},
        {CIRCG_ELEMENT_TYPES, roles->types, circuit->element_count},
    };
    return LEND(ctx, loans, key, out, count);
}

const char *circg_net_role_name(circg_net_role role)
{
    static const char *const names[] = {"signal", "rail", "ground"};
    return (size_t)role < COUNT_OF(names) ? names[role] : "unknown";
}

circg_status circg_roles_texts(circg_context *ctx, const circg_roles *roles, circg_roles_key key,
                               const char *const **out, size_t *count)
{
    REQUIRE(ctx, roles);
    const struct loan loans[] = {
        {CIRCG_NET_REASONS, roles->net_reasons, roles->circuit->net_count},
        {CIRCG_ELEMENT_ROLE_NAMES, roles->role_names, roles->circuit->element_count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_roles_reals(circg_context *ctx, const circg_roles *roles, circg_roles_key key,
                               const double **out, size_t *count)
{
    REQUIRE(ctx, roles);
    const struct loan loans[] = {
        {CIRCG_ELEMENT_QUANTITIES, roles->quantities, roles->circuit->element_count},
    };
    return LEND(ctx, loans, key, out, count);
}
