/* The list of rules. */
#include "core/options.h"
#include "rules/kinds.h"

#include <string.h>

enum { MOST_RULES = 100000 };

static const circg_rules no_rules = {
    .settings = {.grid = CIRCG_MM / 10,
                 .pad_gap = 15 * CIRCG_MM / 100,
                 .decoupling_distance = 3 * CIRCG_MM,
                 .loop_distance = 3 * CIRCG_MM,
                 .crystal_distance = 5 * CIRCG_MM,
                 .switcher_distance = 10 * CIRCG_MM,
                 .hot_distance = 5 * CIRCG_MM,
                 .noisy_distance = 5 * CIRCG_MM,
                 .protection_distance = 5 * CIRCG_MM,
                 .domain_distance = 2 * CIRCG_MM,
                 .mains_distance = 6 * CIRCG_MM,
                 .tidy_references = true},
};

static const struct rule blank_rule = {
    .length = NOT_GIVEN,
    .overhang = NOT_GIVEN,
    .plug_room = NOT_GIVEN,
    .edges = NOT_GIVEN,
    .corner = NOT_GIVEN,
    .mouth = NOT_GIVEN,
    .sides = NOT_GIVEN,
    .block = NOT_GIVEN,
    .amount = NOT_GIVEN,
    .least = NOT_GIVEN,
    .most = NOT_GIVEN,
    .factor = NOT_GIVEN,
};

const circg_rules *circg_i_rules_or_none(const circg_rules *rules)
{
    return rules ? rules : &no_rules;
}

const char *circg_hold_name(circg_hold hold)
{
    static const char *const names[] = {
        [CIRCG_HOLD_NONE] = "free",
        [CIRCG_HOLD_LOCKED] = "locked",
        [CIRCG_HOLD_FIXED] = "fixed",
        [CIRCG_HOLD_NOT_SELECTED] = "not selected",
        [CIRCG_HOLD_MOUNTING_HOLE] = "mounting hole",
        [CIRCG_HOLD_FIDUCIAL] = "fiducial",
        [CIRCG_HOLD_OUTLINE] = "draws the outline",
        [CIRCG_HOLD_ROUTED] = "routed",
        [CIRCG_HOLD_LOCKED_GROUP] = "locked group",
        [CIRCG_HOLD_GROUP] = "stays with its group",
        [CIRCG_HOLD_CONNECTOR] = "connector of unknown mouth",
        [CIRCG_HOLD_NO_BODY] = "no body or pads",
        [CIRCG_HOLD_TEMPLATE] = "template",
        [CIRCG_HOLD_OVERHANG] = "overhangs the edge",
        [CIRCG_HOLD_SHARED_HOLE] = "shares a hole",
        [CIRCG_HOLD_VIA] = "via",
        [CIRCG_HOLD_CASTELLATED] = "castellated",
        [CIRCG_HOLD_AS_DRAWN] = "kept as drawn",
    };
    return hold >= 0 && (size_t)hold < COUNT_OF(names) ? names[hold] : "unknown";
}

circg_status circg_rules_new(circg_context *ctx, circg_rules **out)
{
    REQUIRE(ctx, out);
    circg_status status = CIRCG_OK;
    circg_rules *rules = circg_i_handle_new(ctx, sizeof *rules, &status);
    if (!rules)
        return status;
    rules->settings = no_rules.settings;
    *out = rules;
    return CIRCG_OK;
}

void circg_rules_free(circg_rules *rules)
{
    if (rules)
        circg_i_arena_close(&rules->arena);
}

static void copy_rule(struct arena *arena, struct rule *rule)
{
    const char **texts[] = {&rule->selector, &rule->origin, &rule->name,
                            &rule->pin,      &rule->to,     &rule->to_pin};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (*texts[i])
            *texts[i] = circg_i_copy_string(arena, *texts[i]);
    struct attribute *attributes =
        circg_i_duplicate(arena, rule->attributes, rule->attribute_count, sizeof *attributes);
    for (size_t i = 0; attributes && i < rule->attribute_count; i++)
        attributes[i].value = circg_i_copy_string(arena, attributes[i].value);
    rule->attributes = attributes;
    rule->angles.at = circg_i_duplicate(arena, rule->angles.at, rule->angles.count, sizeof(double));
    rule->angles.capacity = rule->angles.count;
    rule->polygon.at =
        circg_i_duplicate(arena, rule->polygon.at, rule->polygon.count, sizeof(circg_point));
    rule->polygon.capacity = rule->polygon.count;
}

circg_status circg_rules_copy(circg_context *ctx, const circg_rules *rules, circg_rules **out)
{
    REQUIRE(ctx, out);
    rules = circg_i_rules_or_none(rules);
    circg_status status = CIRCG_OK;
    circg_rules *copy = circg_i_handle_new(ctx, sizeof *copy, &status);
    if (!copy)
        return status;
    copy->settings = rules->settings;
    for (size_t i = 0; i < rules->list.count && PUSH(&copy->arena, copy->list, rules->list.at[i]);
         i++)
        copy_rule(&copy->arena, &copy->list.at[i]);
    status = circg_i_arena_status(ctx, &copy->arena);
    if (status == CIRCG_OK)
        *out = copy;
    else
        circg_rules_free(copy);
    return status;
}

/* XML cannot hold these two kinds of white space, so a rule with one could not be written. */
static const char *copy_with_plain_spaces(struct arena *arena, const char *text)
{
    char *copy = circg_i_copy_string(arena, text);
    for (char *at = copy; at && *at; at++)
        if (*at == '\f' || *at == '\v')
            *at = ' ';
    return copy;
}

static circg_status parse_selector(circg_context *ctx, struct arena *arena, const char *selector,
                                   struct rule *rule)
{
    enum subject subject = circg_i_rule_form(rule->kind)->subject;
    if (subject == SELECTS_NOTHING && selector && *selector)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "it takes no selector");
    if (subject != SELECTS_NOTHING && !selector &&
        !(circg_i_rule_form(rule->kind)->traits & MAY_SELECT_NOTHING))
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "it must say which %s",
                            subject == SELECTS_PARTS ? "parts" : "nets");
    rule->selector = copy_with_plain_spaces(arena, selector ? selector : "");
    TRY(circg_i_arena_take_status(ctx, arena));
    return circg_i_check_selector(ctx, rule->selector, subject);
}

static circg_status parse_attributes(circg_context *ctx, struct arena *arena,
                                     const circg_options *options, struct rule_draft *draft)
{
    const struct rule_field *fields = circg_i_rule_form(draft->rule.kind)->fields;
    const char *values[MOST_FIELDS] = {0};
    struct option known[MOST_FIELDS];
    size_t count = 0;
    for (; fields[count].key; count++)
        known[count] = (struct option){.key = fields[count].key, .text = &values[count]};
    TRY(circg_i_read_options(ctx, options, known, count, NULL));

    struct attribute *given = count > 0 ? ARRAY(arena, struct attribute, count) : NULL;
    draft->rule.attributes = given;
    for (size_t i = 0; i < count; i++) {
        if (!values[i] && fields[i].presence == PRESENCE_REQUIRED)
            return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "it needs '%s'", fields[i].key);
        if (!values[i])
            continue;
        const char *value = copy_with_plain_spaces(arena, values[i]);
        if (!given || !value)
            break;
        TRY(circg_i_parse_rule_field(ctx, arena, &fields[i], value, draft));
        given[draft->rule.attribute_count++] = (struct attribute){fields[i].key, value};
    }
    return circg_i_arena_status(ctx, arena);
}

/* What no single attribute can tell. */
static circg_status check_whole(circg_context *ctx, const struct rule *rule)
{
    const struct rule_field *first = NULL;
    const struct rule_field *last = NULL;
    bool has_alternative = false;
    for (const struct rule_field *field = circg_i_rule_form(rule->kind)->fields; field->key;
         field++) {
        bool is_given = circg_i_rule_gives(rule, field->key);
        if (is_given && field->excludes && circg_i_rule_gives(rule, field->excludes))
            return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "it takes '%s' or '%s', not both",
                                field->key, field->excludes);
        if (is_given && field->needs && !circg_i_rule_gives(rule, field->needs))
            return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "'%s' needs '%s'", field->key,
                                field->needs);
        if (field->presence == PRESENCE_ALTERNATIVE) {
            first = first ? first : field;
            last = field;
            has_alternative |= is_given;
        }
    }
    if (first && !has_alternative)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "it needs '%s' or '%s'", first->key,
                            last->key);
    if (rule->most != NOT_GIVEN && rule->least > rule->most)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "'least' is more than 'most'");
    return CIRCG_OK;
}

static circg_status append(circg_context *ctx, circg_rules *rules, struct rule_draft *draft,
                           const char *selector, const circg_options *attributes)
{
    struct arena *arena = &rules->arena;
    TRY(parse_selector(ctx, arena, selector, &draft->rule));
    draft->settings.pad_gap = NOT_GIVEN;
    TRY(parse_attributes(ctx, arena, attributes, draft));
    if (draft->settings.pad_gap == NOT_GIVEN)
        draft->settings.pad_gap = rules->settings.pad_gap;
    else
        draft->settings.pad_gap_is_stated = true;
    TRY(check_whole(ctx, &draft->rule));
    const struct option asked = {"tidy_references", .flag = &draft->settings.tidy_held_references};
    TRY(circg_i_peek_options(ctx, attributes, &asked, 1));
    draft->rule.origin = circg_i_copy_string(arena, draft->rule.origin);
    if (draft->rule.origin && PUSH(arena, rules->list, draft->rule))
        rules->settings = draft->settings;
    return circg_i_arena_status(ctx, arena);
}

circg_status circg_i_rules_add_from(circg_context *ctx, circg_rules *rules, const char *origin,
                                    const char *kind, const char *selector,
                                    const circg_options *attributes)
{
    if (rules->list.count >= MOST_RULES)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "more rules than the limit of %d", MOST_RULES);
    struct rule_draft draft = {blank_rule, rules->settings};
    draft.rule.origin = origin;
    TRY(circg_i_find_rule_kind(ctx, kind, &draft.rule.kind));
    circg_status status = append(ctx, rules, &draft, selector, attributes);
    TRY(circg_i_arena_take_status(ctx, &rules->arena));
    if (status == CIRCG_ERR_ARGUMENT)
        return circg_i_fail(ctx, status, "rule '%s': %s", kind, ctx->error);
    return status;
}

circg_status circg_rules_add(circg_context *ctx, circg_rules *rules, const char *kind,
                             const char *selector, const circg_options *attributes)
{
    REQUIRE(ctx, rules && kind);
    return circg_i_rules_add_from(ctx, rules, "", kind, selector, attributes);
}
