/* What each kind of rule takes, for the code that parses rules and writes them out. */
#ifndef CIRCG_RULES_KINDS_H
#define CIRCG_RULES_KINDS_H

#include "rules/rules.h"

enum subject { SELECTS_NOTHING, SELECTS_PARTS, SELECTS_NETS };

enum rule_trait {
    PROTECTS = 1, /* To pass over a part that it names would give a wrong result. */
    MAY_SELECT_NOTHING = 2,
    SINCE_VERSION_2 = 4 /* Of the rules file. */
};

/* A rule gives at least one of its kind's alternative fields. */
enum presence { PRESENCE_OPTIONAL, PRESENCE_REQUIRED, PRESENCE_ALTERNATIVE };

enum field_type {
    FIELD_TEXT,
    FIELD_SELECTOR,
    FIELD_LENGTH,
    FIELD_POSITIVE_LENGTH,
    FIELD_COORDINATE,
    FIELD_POINT,
    FIELD_PITCHES,
    FIELD_COUNT,
    FIELD_POSITIVE_COUNT,
    FIELD_FACTOR,
    FIELD_SWITCH,
    FIELD_SIDE,
    FIELD_SIDES,
    FIELD_ALLOWED_SIDES,
    FIELD_MOUTH,
    FIELD_EDGE,
    FIELD_EDGES,
    FIELD_CORNER,
    FIELD_DIRECTION,
    FIELD_ANGLE,
    FIELD_ANGLES,
    FIELD_BODY,
    FIELD_POLYGON,
};

/* A rule that is being parsed, and the settings as they will be once it is added. */
struct rule_draft {
    struct rule rule;
    struct rule_settings settings;
};

struct rule_field {
    const char *key;
    size_t offset; /* In struct rule_draft. */
    enum field_type type;
    enum presence presence;
    const char *needs;    /* Another key that must be given with it, or NULL. */
    const char *excludes; /* One that must not. */
    bool since_version_2;
};

enum { MOST_FIELDS = 16 };

struct rule_form {
    const char *name;
    enum subject subject;
    unsigned traits;
    bool needs_board;
    struct rule_field fields[MOST_FIELDS + 1]; /* Up to one with no key. */
};

const struct rule_form *circg_i_rule_form(enum rule_kind kind);

/* Fails with the nearest known name. */
circg_status circg_i_find_rule_kind(circg_context *ctx, const char *name, enum rule_kind *kind);

/* Stores the value in the draft. `text` must live in the arena. */
circg_status circg_i_parse_rule_field(circg_context *ctx, struct arena *arena,
                                      const struct rule_field *field, const char *text,
                                      struct rule_draft *draft);

circg_status circg_i_check_selector(circg_context *ctx, const char *selector, enum subject subject);

/* circg_rules_add() for a rule from a file; see `origin` in struct rule. */
circg_status circg_i_rules_add_from(circg_context *ctx, circg_rules *rules, const char *origin,
                                    const char *kind, const char *selector,
                                    const circg_options *attributes);

#endif
