/* Characters and strings, whatever the host's locale. Case is ASCII's. */
#ifndef CIRCG_CORE_TEXT_H
#define CIRCG_CORE_TEXT_H

#include <stdbool.h>
#include <stddef.h>

static inline bool circg_i_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool circg_i_is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool circg_i_is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline char circg_i_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline char circg_i_upper(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

/* From 0 to 15, or -1 if it is none. */
static inline int circg_i_hex_digit(char c)
{
    if (circg_i_is_digit(c))
        return c - '0';
    c = circg_i_lower(c);
    return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

/* These four ignore case. */
bool circg_i_same_word(const char *one, const char *other);
bool circg_i_starts_with(const char *text, const char *prefix);
bool circg_i_ends_with(const char *text, const char *suffix);
bool circg_i_contains(const char *text, const char *piece);

/* Matches `*`, `?`, `[a-c]` and `[!a-c]`; a backslash makes the next character plain. */
bool circg_i_glob_matches(const char *pattern, const char *text);

/* Matches only `*` and `?`, as KiCad does. */
bool circg_i_wildcards_match(const char *pattern, const char *text, bool ignores_case);

/* Orders as people do, R2 before R10. Negative, zero or positive, as strcmp(). */
int circg_i_compare_naturally(const char *one, const char *other);

/* The edits that turn one word into another; only their first 63 bytes count. */
size_t circg_i_edit_distance(const char *one, const char *other);

/* The bytes in the valid UTF-8 character at `text`, of which `length` remain; 0 if invalid. */
size_t circg_i_utf8_length(const char *text, size_t length);

#endif
