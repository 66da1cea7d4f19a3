/* Lists of words in one text, parted by single spaces, such as "VCC VDD". */
#ifndef CIRCG_CORE_WORDS_H
#define CIRCG_CORE_WORDS_H

#include "core/text.h"

enum { WORD_SIZE = 24 };

/* Whether the `length` bytes at `text` are one of the words. Case counts. */
bool circg_i_is_listed(const char *words, const char *text, size_t length);

/* Whether `test(text, word)` holds for one of the words, which are shorter than WORD_SIZE. */
typedef bool (*word_test_fn)(const char *text, const char *word);
bool circg_i_any_word(const char *words, const char *text, word_test_fn test);

/* Whether the text has `word` as one or more whole words, in any case. Punctuation and a change of
 * case or between letters and digits part words: "BarrelJack" has "jack" and "Barrel_Jack" has
 * "barreljack", but "Wedge" has no "edge". */
bool circg_i_has_word(const char *text, const char *word);

#endif
