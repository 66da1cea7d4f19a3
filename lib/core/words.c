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
