/* Running the steps of every kind of rule. */
#include "constraints/kind.h"

#include <stdarg.h>
#include <stdio.h>

static const struct constraint_kind *const kinds[RULE_KIND_COUNT] = {
#define CIRCUIT_RULE(...)
#define BOARD_RULE(constant, name, ...) [RULE_##constant] = &circg_i_##name##_kind,
#include "rules/kinds.def"
};

static circg_status memory_status(const struct resolver *resolver)
{
    TRY(circg_i_arena_status(resolver->ctx, &resolver->scratch));
    return circg_i_arena_status(resolver->ctx, &resolver->out->arena);
}

/* The next rule that concerns a board, or NULL. */
static const struct rule *next_rule(const struct resolver *resolver, const struct rule *last)
{
    const circg_rules *rules = resolver->rules;
    for (size_t i = last ? (size_t)(last - rules->list.at) + 1 : 0; i < rules->list.count; i++)
        if (kinds[rules->list.at[i].kind])
            return &rules->list.at[i];
    return NULL;
}

static circg_status run_step(struct resolver *resolver, const struct rule *rule, rule_step step)
{
    if (!step)
        return CIRCG_OK;
    TRY(circg_i_select(resolver->ctx, &resolver->scope, rule, &resolver->selection));
    return step(resolver, rule);
}

circg_status circg_i_apply_rules_to_board(struct resolver *resolver)
{
    for (const struct rule *rule = next_rule(resolver, NULL); rule;
         rule = next_rule(resolver, rule))
        TRY(run_step(resolver, rule, kinds[rule->kind]->apply_to_board));
    return CIRCG_OK;
}

static circg_status apply_rule(struct resolver *resolver, const struct rule *rule)
{
    const struct constraint_kind *kind = kinds[rule->kind];
    if (!kind->apply && !kind->apply_to)
        return CIRCG_OK;
    TRY(circg_i_select(resolver->ctx, &resolver->scope, rule, &resolver->selection));
    if (kind->apply)
        TRY(kind->apply(resolver, rule));
    for (size_t i = 0; kind->apply_to && i < resolver->selection.count; i++)
        kind->apply_to(resolver, rule, resolver->selection.at[i]);
    return memory_status(resolver);
}

circg_status circg_i_apply_rules(struct resolver *resolver)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i] && kinds[i]->begin)
            TRY(kinds[i]->begin(resolver));
    for (const struct rule *rule = next_rule(resolver, NULL); rule;
         rule = next_rule(resolver, rule))
        TRY(apply_rule(resolver, rule));
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i] && kinds[i]->end)
            TRY(kinds[i]->end(resolver));
    return memory_status(resolver);
}

circg_status circg_i_apply_rules_of(struct resolver *resolver, enum rule_kind kind)
{
    if (kinds[kind]->begin)
        TRY(kinds[kind]->begin(resolver));
    for (const struct rule *rule = next_rule(resolver, NULL); rule;
         rule = next_rule(resolver, rule))
        if (rule->kind == kind)
            TRY(apply_rule(resolver, rule));
    return kinds[kind]->end ? kinds[kind]->end(resolver) : CIRCG_OK;
}

circg_status circg_i_apply_rules_after_holds(struct resolver *resolver)
{
    for (const struct rule *rule = next_rule(resolver, NULL); rule;
         rule = next_rule(resolver, rule))
        TRY(run_step(resolver, rule, kinds[rule->kind]->apply_after_holds));
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i] && kinds[i]->end_after_holds)
            TRY(kinds[i]->end_after_holds(resolver));
    return memory_status(resolver);
}

bool circg_i_names_only_held(const struct constraints *constraints, const uint32_t *parts,
                             size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (constraints->parts[parts[i]].hold == CIRCG_HOLD_NONE)
            return false;
    return !constraints->has_selection;
}

void circg_i_check_stated_poses(const struct pose_check *check)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i] && kinds[i]->check)
            kinds[i]->check(check);
}

void circg_i_tell_breach(const struct pose_check *check, struct breach breach, const char *format,
                         ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    check->tell(check->listener, &breach, message);
}
