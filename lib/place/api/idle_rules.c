/* Warnings of rules that are valid, but can change nothing in this run. */
#include "place/api/session.h"

struct inquiry {
    const circg_session *session;
    const struct constraints *constraints;
    const struct rule *rule;
    index_vector selection;
    bool *is_wired; /* For each net: its length is in the score. */
};

static bool has_rule(const circg_rules *rules, enum rule_kind kind)
{
    for (size_t i = 0; i < rules->list.count; i++)
        if (rules->list.at[i].kind == kind)
            return true;
    return false;
}

static bool limits_height(const struct constraints *constraints)
{
    for (size_t i = 0; i < constraints->regions.count; i++)
        if (constraints->regions.at[i].height_limit > 0)
            return true;
    return false;
}

static const char *why_weight_is_idle(const struct inquiry *inquiry)
{
    const uint32_t *roles = inquiry->constraints->roles->net_roles;
    bool has_ground = false;
    for (size_t i = 0; i < inquiry->selection.count; i++) {
        if (inquiry->is_wired[inquiry->selection.at[i]])
            return NULL;
        has_ground |= roles[inquiry->selection.at[i]] == CIRCG_NET_ROLE_GROUND;
    }
    return has_ground ? "ground is taken for a plane, whose length does not count; a signal rule "
                        "makes it count"
                      : "those nets join no two pads";
}

static bool are_all_locked(const struct inquiry *inquiry)
{
    for (size_t i = 0; i < inquiry->selection.count; i++) {
        circg_hold hold = inquiry->constraints->parts[inquiry->selection.at[i]].hold;
        if (hold != CIRCG_HOLD_LOCKED && hold != CIRCG_HOLD_LOCKED_GROUP)
            return false;
    }
    return true;
}

static const char *unless_weighed(const struct inquiry *inquiry, enum term_id term, const char *why)
{
    return inquiry->session->weights.of[term] > 0 ? NULL : why;
}

/* NULL if it may have an effect. */
static const char *why_idle(const struct inquiry *inquiry)
{
    const struct rule *rule = inquiry->rule;
    switch (rule->kind) {
    case RULE_WEIGHT:
        return why_weight_is_idle(inquiry);
    case RULE_RELEASE:
        return are_all_locked(inquiry) ? "a lock is lifted in the editor alone" : NULL;
    case RULE_ISOLATOR:
        return inquiry->constraints->keeps_nets_apart ||
                       has_rule(inquiry->session->rules, RULE_ISOLATE)
                   ? NULL
                   : "no nets are isolated";
    case RULE_HEIGHT:
        return limits_height(inquiry->constraints) ? NULL : "no region has a max_height";
    case RULE_ROW:
    case RULE_GRID:
        return inquiry->selection.count > 1 || circg_i_rule_gives(rule, "origin") ||
                       circg_i_rule_gives(rule, "angle")
                   ? NULL
                   : "it selects just one part";
    case RULE_HOT:
    case RULE_NOISY:
        return unless_weighed(inquiry, TERM_THREATS, "weight.threats is 0");
    case RULE_TEMPLATE:
    case RULE_CELL:
        return unless_weighed(inquiry, TERM_ALIKE, "this run keeps no copies alike");
    case RULE_BLOCK:
        return inquiry->session->refine
                   ? "refining plans no blocks"
                   : unless_weighed(inquiry, TERM_BLOCKS, "this run plans no blocks");
    default:
        return NULL;
    }
}

static bool may_be_idle(enum rule_kind kind)
{
    static const enum rule_kind kinds[] = {RULE_WEIGHT,   RULE_RELEASE, RULE_ISOLATOR, RULE_HEIGHT,
                                           RULE_ROW,      RULE_GRID,    RULE_HOT,      RULE_NOISY,
                                           RULE_TEMPLATE, RULE_CELL,    RULE_BLOCK};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i] == kind)
            return true;
    return false;
}

circg_status circg_i_warn_of_idle_rules(circg_context *ctx, const circg_session *session)
{
    const struct problem *problem = session->problem;
    const circg_rules *rules = session->rules;
    if (!session->placer.extension.built_in || rules->list.count == 0)
        return CIRCG_OK;
    struct arena scratch = circg_i_arena_open(ctx);
    struct rule_scope scope = session->constraints->scope;
    scope.arena = &scratch;
    scope.forgives = true; /* What matches nothing has been told already. */
    struct inquiry inquiry = {.session = session,
                              .constraints = session->constraints,
                              .is_wired =
                                  ARRAY(&scratch, bool, session->board->circuit->net_count)};
    circg_status status = circg_i_arena_status(ctx, &scratch);
    for (size_t i = 0; status == CIRCG_OK && i < problem->nets.count; i++)
        if (problem->nets.at[i].origin != CIRCG_NONE)
            inquiry.is_wired[problem->nets.at[i].origin] = true;
    for (size_t i = 0; status == CIRCG_OK && i < rules->list.count; i++) {
        const struct rule *rule = inquiry.rule = &rules->list.at[i];
        if (!may_be_idle(rule->kind))
            continue;
        status = circg_i_select(ctx, &scope, rule, &inquiry.selection);
        const char *why =
            status == CIRCG_OK && inquiry.selection.count > 0 ? why_idle(&inquiry) : NULL;
        if (why)
            circg_i_warn_once(ctx, "%srule '%s' on '%s' has no effect: %s", rule->origin,
                              circg_i_rule_name(rule), rule->selector, why);
    }
    circg_i_arena_close(&scratch);
    return status;
}
