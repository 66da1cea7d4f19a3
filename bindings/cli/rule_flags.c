#include "rule_flags.h"

#include <string.h>

/* clang-format off */
#define CIRCUIT_RULE_FLAGS                                                                         \
    {"--rules", NULL, "FILE", NULL, "read rules from XML (default: NAME.circgraph.xml, if there)"},\
    {"--fix", NULL, "PARTS", NULL, "these stay where they are, such as 'J*,SW1'"},                 \
    {"--hot", NULL, "PARTS", NULL, "these run hot, so others keep away"},                          \
    {"--noisy", NULL, "PARTS", NULL, "these interfere, so others keep away"},                      \
    {"--rail", NULL, "NETS", NULL, "treat these nets as power rails"},                             \
    {"--ground", NULL, "NETS", NULL, "treat these nets as grounds"},                               \
    {"--signal", NULL, "NETS", NULL, "treat these nets as signals, whatever their names"}
/* clang-format on */

const struct flag circuit_rule_flags[] = {CIRCUIT_RULE_FLAGS, {0}};

const struct flag board_rule_flags[] = {
    CIRCUIT_RULE_FLAGS,
    {"--only", NULL, "PARTS", NULL, "move only these, such as 'sheet:Power' or 'C1?'"},
    {"--new-only", NULL, NULL, NULL, "move only the parts that lie outside the outline"},
    {"--release", NULL, "PARTS", NULL, "let these move although they would be held by default"},
    {"--template", NULL, "PARTS", NULL, "keep these, and lay out their copies like them"},
    {"--unroute", NULL, NULL, NULL, "release routed parts; remove their tracks and zone fills"},
    {"--sides", NULL, "SIDES", NULL, "keep (default), front, back, both or auto"},
    {"--grid", NULL, "MM", NULL, "the grid that moved parts land on (default 0.1)"},
    {"--spacing", NULL, "MM", NULL, "the least distance between bodies (default 0)"},
    {"--tidy-references", NULL, NULL, NULL, "move the references of held parts clear of pads too"},
    {"--keep-references", NULL, NULL, NULL, "leave each reference where it is on its part"},
    {0},
};

/* The rule that a flag stands for. The flag's value is the selector, unless there is a `key`. */
struct shorthand {
    const char *flag;
    const char *kind;
    const char *selector;
    const char *key;
    bool denies; /* A flag with no value sets its key to false, not to true. */
};

static const struct shorthand shorthands[] = {
    {"--fix", "fix", NULL, NULL, false},
    {"--hot", "hot", NULL, NULL, false},
    {"--noisy", "noisy", NULL, NULL, false},
    {"--rail", "rail", NULL, NULL, false},
    {"--ground", "ground", NULL, NULL, false},
    {"--signal", "signal", NULL, NULL, false},
    {"--only", "only", NULL, NULL, false},
    {"--new-only", "only", "is:outside", NULL, false},
    {"--release", "release", NULL, NULL, false},
    {"--template", "template", NULL, NULL, false},
    {"--unroute", "settings", NULL, "unroute", false},
    {"--sides", "sides", "*", "allow", false},
    {"--grid", "settings", NULL, "grid", false},
    {"--spacing", "spacing", "*", "distance", false},
    {"--tidy-references", "settings", NULL, "tidy_references", false},
    {"--keep-references", "settings", NULL, "tidy_references", true},
};

static circg_status add_shorthand(circg_context *ctx, circg_rules *rules,
                                  const struct shorthand *shorthand, const struct given_flag *given)
{
    const char *value = given->flag->value ? given->value : shorthand->denies ? "false" : "true";
    if (!shorthand->key)
        return circg_rules_add(ctx, rules, shorthand->kind,
                               shorthand->selector ? shorthand->selector : value, NULL);
    circg_options *attributes = NULL;
    circg_status status = circg_options_new(ctx, &attributes);
    if (status == CIRCG_OK)
        status = circg_options_set_text(ctx, attributes, shorthand->key, value);
    if (status == CIRCG_OK)
        status = circg_rules_add(ctx, rules, shorthand->kind, shorthand->selector, attributes);
    circg_options_free(attributes);
    return status;
}

static int add_flag(const struct invocation *call, circg_rules *rules,
                    const struct given_flag *given)
{
    for (size_t i = 0; i < COUNT_OF(shorthands); i++) {
        if (strcmp(shorthands[i].flag, given->flag->name) != 0)
            continue;
        circg_status status = add_shorthand(call->ctx, rules, &shorthands[i], given);
        if (status == CIRCG_ERR_ARGUMENT)
            return usage_error(call, "%s: %s", given->flag->name, circg_context_error(call->ctx));
        return exit_for(call, status);
    }
    return EXIT_DONE;
}

/* Rules that are kept with a project apply without being named, so that none is forgotten. */
static circg_status read_files(const struct invocation *call, circg_rules *rules)
{
    if (!flag_value(call, "--rules") && call->operand_count > 0)
        return circg_rules_read_beside(call->ctx, rules, call->operands[0]);
    circg_status status = CIRCG_OK;
    size_t cursor = 0;
    const char *path = NULL;
    while (status == CIRCG_OK && (path = next_flag_value(call, "--rules", &cursor)))
        status = circg_rules_read(call->ctx, rules, path);
    return status;
}

int load_rules(const struct invocation *call, circg_rules **out)
{
    circg_rules *rules = NULL;
    circg_status status = circg_rules_new(call->ctx, &rules);
    if (status == CIRCG_OK)
        status = read_files(call, rules);
    int code = exit_for(call, status);
    for (size_t i = 0; i < call->given_count && code == EXIT_DONE; i++)
        code = add_flag(call, rules, &call->given[i]);
    if (code == EXIT_DONE)
        *out = rules;
    else
        circg_rules_free(rules);
    return code;
}
