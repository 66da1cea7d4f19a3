#include "rules/kinds.h"

#include "core/text.h"

#include <string.h>

#define MUST(key, type, member)                                                                    \
    {                                                                                              \
        key, offsetof(struct rule_draft, rule.member), FIELD_##type, true                          \
    }
#define MAY(key, type, member)                                                                     \
    {                                                                                              \
        key, offsetof(struct rule_draft, rule.member), FIELD_##type, false                         \
    }
#define SETTING(member, type)                                                                      \
    {                                                                                              \
        (#member), offsetof(struct rule_draft, settings.member), FIELD_##type, false               \
    }

static const struct rule_form forms[RULE_KIND_COUNT] = {
    [RULE_SETTINGS] = {"settings",
                       SELECTS_NOTHING,
                       {SETTING(grid, LENGTH), SETTING(pad_gap, LENGTH), SETTING(unroute, SWITCH),
                        SETTING(tidy_references, SWITCH), SETTING(decoupling_distance, LENGTH),
                        SETTING(loop_distance, LENGTH), SETTING(crystal_distance, LENGTH),
                        SETTING(switcher_distance, LENGTH), SETTING(hot_distance, LENGTH),
                        SETTING(noisy_distance, LENGTH)}},
    [RULE_FIX] = {.name = "fix", .subject = SELECTS_PARTS},
    [RULE_RELEASE] = {.name = "release", .subject = SELECTS_PARTS},
    [RULE_ONLY] = {.name = "only", .subject = SELECTS_PARTS},
    [RULE_TEMPLATE] = {.name = "template", .subject = SELECTS_PARTS},
    [RULE_HOT] = {.name = "hot", .subject = SELECTS_PARTS},
    [RULE_NOISY] = {.name = "noisy", .subject = SELECTS_PARTS},
    [RULE_RAIL] = {.name = "rail", .subject = SELECTS_NETS},
    [RULE_GROUND] = {.name = "ground", .subject = SELECTS_NETS},
    [RULE_SIGNAL] = {.name = "signal", .subject = SELECTS_NETS},
    [RULE_ROLE] = {"role", SELECTS_PARTS, {MUST("as", TEXT, name)}},
    [RULE_DECOUPLE] = {"decouple",
                       SELECTS_PARTS,
                       {MAY("to", SELECTOR, to), MAY("to_pin", TEXT, to_pin)}},
    [RULE_NEAR] = {"near",
                   SELECTS_PARTS,
                   {MAY("pin", TEXT, pin), MUST("to", SELECTOR, to), MAY("to_pin", TEXT, to_pin),
                    MUST("within", LENGTH, length)}},
    [RULE_CONNECTOR] = {"connector",
                        SELECTS_PARTS,
                        {MAY("edges", EDGES, edges), MAY("mouth", MOUTH, mouth),
                         MAY("overhang", LENGTH, overhang), MAY("plug_room", LENGTH, plug_room)}},
    [RULE_SIDES] = {"sides", SELECTS_PARTS, {MUST("allow", SIDES, sides)}},
    [RULE_ANGLES] = {"angles", SELECTS_PARTS, {MUST("degrees", ANGLES, angles)}},
    [RULE_SPACING] = {"spacing", SELECTS_PARTS, {MUST("distance", LENGTH, length)}},
    [RULE_HEIGHT] = {"height", SELECTS_PARTS, {MUST("height", LENGTH, length)}},
    [RULE_REGION] = {"region",
                     SELECTS_PARTS,
                     {MUST("name", TEXT, name), MAY("polygon", POLYGON, polygon),
                      MAY("side", SIDES, sides), MAY("max_height", LENGTH, length)}},
    [RULE_WEIGHT] = {"weight", SELECTS_NETS, {MUST("factor", FACTOR, factor)}},
    [RULE_ISOLATE] = {"isolate",
                      SELECTS_NETS,
                      {MAY("from", SELECTOR, to), MUST("distance", LENGTH, length)}},
    [RULE_ISOLATOR] = {.name = "isolator", .subject = SELECTS_PARTS},
    [RULE_PINNED] = {"pinned", SELECTS_PARTS, {MUST("block", COUNT, block)}},
    [RULE_TOGETHER] = {.name = "together", .subject = SELECTS_PARTS},
    [RULE_APART] = {.name = "apart", .subject = SELECTS_PARTS},
    [RULE_RESOURCE] = {"resource",
                       SELECTS_PARTS,
                       {MUST("name", TEXT, name), MUST("amount", COUNT, amount)}},
    [RULE_LIMIT] = {"limit",
                    SELECTS_NOTHING,
                    {MUST("name", TEXT, name), MAY("block", COUNT, block),
                     MAY("least", COUNT, least), MAY("most", COUNT, most)}},
};

const struct rule_form *circg_i_rule_form(enum rule_kind kind)
{
    return &forms[kind];
}

const char *circg_i_rule_name(const struct rule *rule)
{
    return forms[rule->kind].name;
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
