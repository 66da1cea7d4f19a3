#include "core/words.h"

#include <string.h>

bool circg_i_is_listed(const char *words, const char *text, size_t length)
{
    while (*words) {
        size_t word_length = strcspn(words, " ");
        if (word_length == length && memcmp(words, text, length) == 0)
            return true;
        words += word_length + (words[word_length] == ' ');
    }
    return false;
}

bool circg_i_any_word(const char *words, const char *text, word_test_fn test)
{
    while (*words) {
        char word[WORD_SIZE] = {0};
        size_t length = 0;
        for (; *words && *words != ' '; words++)
            if (length + 1 < sizeof word)
                word[length++] = *words;
        if (test(text, word))
            return true;
        words += *words == ' ';
    }
    return false;
}

static bool is_in_word(char c)
{
    return circg_i_is_letter(c) || circg_i_is_digit(c);
}

static bool is_capital(char c)
{
    return c != circg_i_lower(c);
}

/* Whether words part just before `at`, which is not the text's start. */
static bool is_word_break(const char *at)
{
    if (!is_in_word(at[-1]) || !is_in_word(at[0]) ||
        circg_i_is_digit(at[-1]) != circg_i_is_digit(at[0]))
        return true;
    return is_capital(at[0]) &&
           (!is_capital(at[-1]) || (circg_i_is_letter(at[1]) && !is_capital(at[1])));
}

bool circg_i_has_word(const char *text, const char *word)
{
    for (const char *start = text; *start && *word; start++) {
        if (!is_in_word(*start) || (start != text && !is_word_break(start)))
            continue;
        const char *at = start;
        const char *rest = word;
        for (; *at && *rest && (!is_in_word(*at) || circg_i_lower(*at) == circg_i_lower(*rest));
             at++)
            rest += is_in_word(*at);
        if (!*rest && is_word_break(at))
            return true;
    }
    return false;
}
