/* The rules that override what is recognized as protection, pairs, power stages and isolators. */
#include "roles/steps.h"
#include "rules/rules.h"

static bool share_a_line(const circg_roles *roles, uint32_t one, uint32_t other)
{
    const circg_circuit *circuit = roles->circuit;
    FOR_BUCKET (pin, circuit->element_pins, one) {
        uint32_t net = circuit->pin_nets[pin];
        if (one != other && circg_i_pin_on_net(circuit, other, net) != CIRCG_NONE &&
            roles->net_roles[net] != CIRCG_NET_ROLE_GROUND)
            return true;
    }
    return false;
}

static circg_status state_protection(circg_context *ctx, circg_roles *roles,
                                     struct rule_scope *scope, const struct rule *rule,
                                     uint32_t part)
{
    const char **references = roles->circuit->references;
    uint32_t *host = &roles->statements[part].protects;
    TRY(circg_i_select_partner(ctx, scope, rule, part, host));
    if (*host != CIRCG_NONE && !share_a_line(roles, part, *host))
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "%s%s cannot protect %s: they share no net but ground", rule->origin,
                            references[part], references[*host]);
    return CIRCG_OK;
}

static circg_status state_parts(circg_context *ctx, circg_roles *roles, struct rule_scope *scope,
                                const circg_rules *rules, uint32_t index, const index_vector *parts)
{
    const struct rule *rule = &rules->list.at[index];
    for (size_t i = 0; i < parts->count; i++) {
        struct statement *statement = &roles->statements[parts->at[i]];
        if (rule->kind == RULE_ORDINARY)
            *statement = (struct statement){CIRCG_NONE, CIRCG_NONE, false, false};
        statement->is_ordinary = rule->kind == RULE_ORDINARY;
        statement->is_isolator |= rule->kind == RULE_ISOLATOR;
        if (rule->kind == RULE_STAGE)
            statement->stage_rule = index;
        if (rule->kind == RULE_PROTECTION)
            TRY(state_protection(ctx, roles, scope, rule, parts->at[i]));
    }
    return CIRCG_OK;
}

static void unpair(uint32_t *partners, uint32_t net)
{
    if (partners[net] != CIRCG_NONE)
        partners[partners[net]] = partners[net];
    partners[net] = net;
}

static circg_status state_nets(circg_context *ctx, circg_roles *roles, const struct rule *rule,
                               const index_vector *nets)
{
    if (rule->kind == RULE_PAIR && nets->count % 2)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "%srule 'pair' takes its nets two by two, but '%s' selects %zu",
                            rule->origin, rule->selector, nets->count);
    for (size_t i = 0; i < nets->count; i++)
        unpair(roles->stated_partners, nets->at[i]);
    for (size_t i = 0; rule->kind == RULE_PAIR && i < nets->count; i++)
        roles->stated_partners[nets->at[i]] = nets->at[i ^ 1];
    return CIRCG_OK;
}

circg_status circg_i_read_statements(circg_context *ctx, circg_roles *roles,
                                     struct rule_scope *scope, const circg_rules *rules)
{
    const circg_circuit *circuit = roles->circuit;
    roles->statements = ARRAY(&roles->arena, struct statement, circuit->element_count);
    roles->stated_partners = circg_i_array_of_none(&roles->arena, circuit->net_count);
    TRY(circg_i_arena_status(ctx, &roles->arena));
    for (uint32_t part = 0; part < circuit->element_count; part++)
        roles->statements[part] = (struct statement){CIRCG_NONE, CIRCG_NONE, false, false};
    index_vector chosen = {0};
    for (uint32_t i = 0; i < rules->list.count; i++) {
        const struct rule *rule = &rules->list.at[i];
        bool is_on_nets = rule->kind == RULE_PAIR || rule->kind == RULE_UNPAIRED;
        if (!is_on_nets && rule->kind != RULE_PROTECTION && rule->kind != RULE_STAGE &&
            rule->kind != RULE_ISOLATOR && rule->kind != RULE_ORDINARY)
            continue;
        TRY(circg_i_select(ctx, scope, rule, &chosen));
        TRY(is_on_nets ? state_nets(ctx, roles, rule, &chosen)
                       : state_parts(ctx, roles, scope, rules, i, &chosen));
    }
    return CIRCG_OK;
}
