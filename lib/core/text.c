#include "core/text.h"

#include <string.h>

bool circg_i_starts_with(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++)
        if (circg_i_lower(*text) != circg_i_lower(*prefix))
            return false;
    return true;
}

bool circg_i_same_word(const char *one, const char *other)
{
    return circg_i_starts_with(one, other) && one[strlen(other)] == '\0';
}

bool circg_i_ends_with(const char *text, const char *suffix)
{
    size_t length = strlen(text);
    size_t suffix_length = strlen(suffix);
    return length >= suffix_length && circg_i_starts_with(text + length - suffix_length, suffix);
}

bool circg_i_contains(const char *text, const char *piece)
{
    for (; *text; text++)
        if (circg_i_starts_with(text, piece))
            return true;
    return *piece == '\0';
}

/* The pattern after its first item if that item matches `c`, else NULL. */
static const char *match_character(const char *pattern, char c)
{
    if (pattern[0] == '\\' && pattern[1])
        return pattern[1] == c ? pattern + 2 : NULL;
    const char *end = pattern[0] == '[' ? strchr(pattern, ']') : NULL;
    if (!end)
        return pattern[0] == '?' || pattern[0] == c ? pattern + 1 : NULL;
    bool negated = pattern[1] == '!';
    bool listed = false;
    for (const char *item = pattern + 1 + negated; item < end; item++) {
        char first = *item;
        if (item + 2 < end && item[1] == '-')
            item += 2;
        listed |= c >= first && c <= *item;
    }
    return listed != negated ? end + 1 : NULL;
}

bool circg_i_glob_matches(const char *pattern, const char *text)
{
    /* Only the latest star ever needs another try, which keeps the time quadratic at worst. */
    const char *after_star = NULL;
    const char *retry = NULL;
    while (*text) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = text;
            continue;
        }
        pattern = match_character(pattern, *text++);
        if (pattern)
            continue;
        if (!after_star)
            return false;
        pattern = after_star;
        text = ++retry;
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

bool circg_i_wildcards_match(const char *pattern, const char *text, bool ignores_case)
{
    const char *after_star = NULL;
    const char *retry = NULL;
    while (*text) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = text;
        } else if (*pattern == '?') {
            pattern++;
            do
                text++;
            while ((*text & 0xC0) == 0x80);
        } else if (*pattern == *text ||
                   (ignores_case && circg_i_lower(*pattern) == circg_i_lower(*text))) {
            pattern++;
            text++;
        } else if (after_star) {
            pattern = after_star;
            text = ++retry;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

int circg_i_compare_naturally(const char *one, const char *other)
{
    while (*one || *other) {
        size_t digits = strspn(one, "0123456789");
        size_t other_digits = strspn(other, "0123456789");
        bool numbers = digits > 0 && other_digits > 0;
        if (numbers && digits != other_digits)
            return digits < other_digits ? -1 : 1;
        size_t length = numbers ? digits : 1;
        int order = memcmp(one, other, length);
        if (order != 0)
            return order;
        one += length;
        other += length;
    }
    return 0;
}

size_t circg_i_edit_distance(const char *one, const char *other)
{
    enum { LONGEST = 63 };
    size_t row[LONGEST + 1];
    size_t columns = strnlen(other, LONGEST);
    for (size_t j = 0; j <= columns; j++)
        row[j] = j;
    for (size_t i = 0; i < LONGEST && one[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= columns; j++) {
            size_t replaced = diagonal + (circg_i_lower(one[i]) != circg_i_lower(other[j - 1]));
            size_t shifted = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
            diagonal = row[j];
            row[j] = replaced < shifted ? replaced : shifted;
        }
    }
    return row[columns];
}

size_t circg_i_utf8_length(const char *text, size_t length)
{
    static const unsigned least_code[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (length == 0 || bytes[0] < 0x80)
        return length > 0;
    size_t size = 2 + (size_t)(bytes[0] >= 0xE0) + (size_t)(bytes[0] >= 0xF0);
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || size > length)
        return 0;
    unsigned code = bytes[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < least_code[size] || code > 0x10FFFF || surrogate ? 0 : size;
}
