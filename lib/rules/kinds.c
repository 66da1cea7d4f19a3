#include "rules/kinds.h"

#include "core/text.h"

#include <string.h>

#define FIELD(name, kind, member, ...)                                                             \
    {                                                                                              \
        .key = (name), .offset = offsetof(struct rule_draft, member), .type = FIELD_##kind,        \
        __VA_ARGS__                                                                                \
    }
#define MUST(key, type, member) FIELD(key, type, rule.member, .presence = PRESENCE_REQUIRED)
#define MAY(key, type, member) FIELD(key, type, rule.member, .presence = PRESENCE_OPTIONAL)
#define MAY_IF(key, type, member, ...) FIELD(key, type, rule.member, __VA_ARGS__)
#define EITHER(key, type, member, ...)                                                             \
    FIELD(key, type, rule.member, .presence = PRESENCE_ALTERNATIVE, __VA_ARGS__)
#define SETTING(member, type) FIELD(#member, type, settings.member, .presence = PRESENCE_OPTIONAL)
#define NEWER_SETTING(member, type) FIELD(#member, type, settings.member, .since_version_2 = true)
#define NO_ATTRIBUTES                                                                              \
    {                                                                                              \
        0                                                                                          \
    }

static const struct rule_form forms[RULE_KIND_COUNT] = {
#define CIRCUIT_RULE(constant, name, subject, traits, ...)                                         \
    {#name, SELECTS_##subject, traits, false, {__VA_ARGS__}},
#define BOARD_RULE(constant, name, subject, traits, ...)                                           \
    {#name, SELECTS_##subject, traits, true, {__VA_ARGS__}},
#include "rules/kinds.def"
};

const struct rule_form *circg_i_rule_form(enum rule_kind kind)
{
    return &forms[kind];
}

const char *circg_i_rule_name(const struct rule *rule)
{
    return forms[rule->kind].name;
}

bool circg_i_rule_gives(const struct rule *rule, const char *key)
{
    for (size_t i = 0; i < rule->attribute_count; i++)
        if (strcmp(rule->attributes[i].key, key) == 0)
            return true;
    return false;
}

circg_status circg_i_find_rule_kind(circg_context *ctx, const char *name, enum rule_kind *kind)
{
    const char *nearest = forms[0].name;
    for (int i = 0; i < RULE_KIND_COUNT; i++) {
        if (strcmp(name, forms[i].name) == 0) {
            *kind = (enum rule_kind)i;
            return CIRCG_OK;
        }
        if (circg_i_edit_distance(name, forms[i].name) < circg_i_edit_distance(name, nearest))
            nearest = forms[i].name;
    }
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "unknown rule '%s'; did you mean '%s'?", name,
                        nearest);
}
