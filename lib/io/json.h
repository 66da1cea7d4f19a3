/* JSON, parsed into a tree. */
#ifndef CIRCG_IO_JSON_H
#define CIRCG_IO_JSON_H

#include "io/design.h"

enum json_kind { JSON_NULL, JSON_BOOLEAN, JSON_NUMBER, JSON_STRING, JSON_ARRAY, JSON_OBJECT };

struct json_value {
    enum json_kind kind;
    uint32_t line;
    const char *key;  /* Its name in an object; else "". */
    const char *text; /* A string's value; a number, true or false as it is spelled; else "". */
    struct json_value *first; /* Of an array's or object's members. */
    struct json_value *next;
    struct json_value *parent;
};

/* The tree lives in the arena. Errors name the file and line. */
circg_status circg_i_json_parse(circg_context *ctx, struct arena *arena,
                                const struct source *source, const struct json_value **out);

/* These accept NULL, so that lookups can be chained. */

/* NULL if there is none. */
const struct json_value *circg_i_json_member(const struct json_value *object, const char *key);

/* The member's text, or "". */
const char *circg_i_json_text(const struct json_value *object, const char *key);

static inline const struct json_value *circg_i_json_first(const struct json_value *value)
{
    return value ? value->first : NULL;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `item` is being declared. */
#define JSON_EACH(item, value)                                                                     \
    for (const struct json_value *item = circg_i_json_first(value); item; item = item->next)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
