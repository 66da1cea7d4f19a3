/* S-expressions, as KiCad and Specctra write them, parsed into one flat array.
 *
 * Nodes point into the source, which must outlive them. Every function that takes a node accepts
 * NULL, so look-ups can be chained and checked once. */
#ifndef CIRCG_IO_SEXPR_H
#define CIRCG_IO_SEXPR_H

#include "io/design.h"

#include <string.h>

enum sexpr_dialect {
    SEXPR_KICAD,   /* Double quotes, with backslash escapes. */
    SEXPR_SPECCTRA /* The quote that (string_quote X) names, and no escapes. A word that is quoted
                    * in halves, such as "U 1"-3, is one bare atom with its quotes. */
};

enum sexpr_kind { SEXPR_BARE, SEXPR_QUOTED, SEXPR_ESCAPED, SEXPR_LIST, SEXPR_EMPTY_LIST };

struct sexpr {
    const char *text; /* As in the source, with its quotes or brackets. Not terminated. */
    uint32_t length;
    uint32_t to_next : 29; /* The distance to its next sibling; 0 for the last. */
    uint32_t kind : 3;
};

/* Parses the one list that the source holds. The nodes are one block of the arena, which
 * circg_i_deallocate(arena, *root) frees early. Errors name the line and column. */
circg_status circg_i_sexpr_parse(circg_context *ctx, struct arena *arena,
                                 const struct source *source, enum sexpr_dialect dialect,
                                 struct sexpr **root);

/* Whether the source starts with "(" and this word, in any case; for a format's recognize(). */
bool circg_i_sexpr_opens_with(const struct source *source, const char *word);

/* Fails with CIRCG_ERR_INPUT and "FILE:LINE: MESSAGE (column N)" for the byte `at`. */
circg_status circg_i_sexpr_fail(circg_context *ctx, const struct source *source, const char *at,
                                const char *format, ...) PRINTF_LIKE(4);

/* circg_i_locate_limit() at the line of a node, which is not NULL. */
circg_status circg_i_sexpr_locate_limit(circg_context *ctx, circg_status status,
                                        const struct source *source, const struct sexpr *node);

/* The line of the byte `at`, from 1. It counts from the top, so it is only for messages. */
size_t circg_i_sexpr_line(const struct source *source, const char *at);

/* An atom's text in the arena, without quotes and escapes. "" for NULL, a list, or no memory. */
const char *circg_i_sexpr_text(struct arena *arena, const struct sexpr *atom);

/* The atom as a number times 10^decimals; false if it is none. */
bool circg_i_sexpr_scaled(const struct sexpr *atom, int decimals, int64_t *out);
bool circg_i_sexpr_real(const struct sexpr *atom, double *out);

static inline bool circg_i_sexpr_is_atom(const struct sexpr *node)
{
    return node && node->kind < SEXPR_LIST;
}

/* A list's first child, which is usually its name. */
static inline const struct sexpr *circg_i_sexpr_head(const struct sexpr *list)
{
    return list && list->kind == SEXPR_LIST ? list + 1 : NULL;
}

static inline const struct sexpr *circg_i_sexpr_next(const struct sexpr *node)
{
    return node && node->to_next ? node + node->to_next : NULL;
}

/* A list's child by number: in (at 1 2), child 1 is "1". */
static inline const struct sexpr *circg_i_sexpr_child(const struct sexpr *list, size_t number)
{
    const struct sexpr *child = circg_i_sexpr_head(list);
    for (; child && number > 0; number--)
        child = circg_i_sexpr_next(child);
    return child;
}

/* The last node inside a list, or the node itself. All that it holds lie between the two. */
static inline const struct sexpr *circg_i_sexpr_last(const struct sexpr *node)
{
    while (circg_i_sexpr_head(node))
        for (node = circg_i_sexpr_head(node); node->to_next;)
            node = circg_i_sexpr_next(node);
    return node;
}

/* The bytes of an atom inside its quotes, escapes and all. Empty for NULL or a list. */
static inline const char *circg_i_sexpr_inside(const struct sexpr *atom, size_t *length)
{
    if (!circg_i_sexpr_is_atom(atom)) {
        *length = 0;
        return "";
    }
    const size_t quote = atom->kind != SEXPR_BARE;
    *length = atom->length - 2 * quote;
    return atom->text + quote;
}

/* Whether the node is an atom that spells `word`, quoted or not. */
static inline bool circg_i_sexpr_equals(const struct sexpr *atom, const char *word)
{
    size_t length;
    const char *text = circg_i_sexpr_inside(atom, &length);
    return length == strlen(word) && memcmp(text, word, length) == 0 && circg_i_sexpr_is_atom(atom);
}

/* Whether the node is a list that starts with `name`. */
static inline bool circg_i_sexpr_is(const struct sexpr *list, const char *name)
{
    return circg_i_sexpr_equals(circg_i_sexpr_head(list), name);
}

/* Runs over a list's children after its name. */
#define SEXPR_EACH(child, list)                                                                    \
    for (const struct sexpr *(child) = circg_i_sexpr_child((list), 1); (child);                    \
         (child) = circg_i_sexpr_next(child))

/* The first direct child that is a list called `name`. */
static inline const struct sexpr *circg_i_sexpr_find(const struct sexpr *list, const char *name)
{
    SEXPR_EACH (child, list)
        if (circg_i_sexpr_is(child, name))
            return child;
    return NULL;
}

/* The X of the direct child (name X ...). */
static inline const struct sexpr *circg_i_sexpr_value(const struct sexpr *list, const char *name)
{
    return circg_i_sexpr_child(circg_i_sexpr_find(list, name), 1);
}

#endif
