#include "hierarchy/numbering.h"

#include <string.h>

#include "core/number.h"
#include "core/words.h"

static const char digits[] = "0123456789";

bool circg_i_read_numbering(const char *sample, struct numbering *out)
{
    size_t end = strlen(sample);
    while (end > 0 && !circg_i_is_digit(sample[end - 1]))
        end--;
    size_t start = end;
    while (start > 0 && circg_i_is_digit(sample[start - 1]))
        start--;
    size_t word = start;
    while (word > 0 && circg_i_is_letter(sample[word - 1]))
        word--;
    *out = (struct numbering){sample, start, sample + end};
    return start > 0 && !circg_i_any_word("Net-( N$ unconnected- ", sample, circg_i_starts_with) &&
           !circg_i_is_listed("IO GP GPIO P PA PB PC PD PE PF PG RA RB RC RD ", sample + word,
                              start - word);
}

uint32_t circg_i_number_in(const struct numbering *numbering, const char *name)
{
    if (strncmp(name, numbering->sample, numbering->prefix_length) != 0)
        return CIRCG_NONE;
    const char *start = name + numbering->prefix_length;
    size_t length = strspn(start, digits);
    int64_t number;
    bool fits = strcmp(start + length, numbering->suffix) == 0 &&
                circg_i_parse_integer(start, length, &number) && number < CIRCG_NONE;
    return fits ? (uint32_t)number : CIRCG_NONE;
}
