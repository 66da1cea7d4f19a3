#include "spans.h"

#include <ctype.h>
#include <string.h>

/* Zero past the end. */
static char at(struct bytes text, size_t index)
{
    return index < text.size ? text.at[index] : '\0';
}

static bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c) != NULL;
}

static bool is_in_word(char c)
{
    return isalnum((unsigned char)c) || is_one_of(c, "_.-+*$");
}

static size_t find(struct bytes text, size_t from, const char *set)
{
    while (from < text.size && !is_one_of(text.at[from], set))
        from++;
    return from < text.size ? from : text.size;
}

static size_t past(struct bytes text, size_t from, const char *set)
{
    const size_t found = find(text, from, set);
    return found + (found < text.size);
}

static bool starts_word(struct bytes text, size_t index)
{
    const char before = at(text, index - 1);
    const bool names_tag = before == '<' || (before == '/' && at(text, index - 2) == '<');
    return is_in_word(text.at[index]) && !is_in_word(before) && !names_tag;
}

struct span next_word(struct bytes text, size_t from)
{
    while (from < text.size && !starts_word(text, from))
        from++;
    size_t end = from;
    while (is_in_word(at(text, end)))
        end++;
    return (struct span){from, end};
}

struct span next_number(struct bytes text, size_t from)
{
    struct span word = next_word(text, from);
    while (word.start < text.size && !is_one_of(text.at[word.start], "-0123456789"))
        word = next_word(text, word.end);
    return word;
}

static struct span next_element(struct bytes text, size_t from)
{
    size_t start = find(text, from, "<");
    while (is_one_of(at(text, start + 1), "/?!"))
        start = find(text, start + 1, "<");
    size_t end = start;
    int depth = 0;
    do {
        const size_t tag = find(text, end, "<");
        end = past(text, tag, ">");
        if (at(text, tag + 1) == '/')
            depth--;
        else if (!is_one_of(at(text, tag + 1), "?!") && at(text, end - 2) != '/')
            depth++;
    } while (depth > 0 && end < text.size);
    return (struct span){start, end};
}

/* Just past the bracket that closes the one at `start`. */
static size_t past_brackets(struct bytes text, size_t start)
{
    size_t end = start;
    int depth = 0;
    do {
        end = find(text, end, "()[]{}");
        depth += is_one_of(at(text, end), "([{") ? 1 : -1;
        end += end < text.size;
    } while (depth > 0 && end < text.size);
    return end;
}

static struct span next_member(struct bytes text, size_t from)
{
    const size_t start = find(text, from, ",");
    size_t end = find(text, start + 1, ",[]{}");
    while (is_one_of(at(text, end), "[{"))
        end = find(text, past_brackets(text, end), ",[]{}");
    return (struct span){start, end};
}

struct span next_item(struct bytes text, size_t from, enum syntax syntax)
{
    if (syntax == XML)
        return next_element(text, from);
    if (syntax == JSON)
        return next_member(text, from);
    if (syntax == LISTS) {
        const size_t start = find(text, from, "(");
        return (struct span){start, past_brackets(text, start)};
    }
    const size_t start = past(text, from, "\n");
    return (struct span){start, past(text, start, "\n")};
}

struct span next_attribute(struct bytes text, size_t from, enum syntax syntax)
{
    struct span word = next_word(text, from);
    while (syntax == XML && word.end < text.size && text.at[word.end] != '=')
        word = next_word(text, word.end);
    if (syntax == XML)
        word.end = past(text, word.end + 2, "\"");
    if (word.start < text.size && is_one_of(at(text, word.start - 1), " \t,"))
        word.start--;
    return word;
}
