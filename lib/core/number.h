/* Reading and spelling numbers, whatever the host's locale. */
#ifndef CIRCG_CORE_NUMBER_H
#define CIRCG_CORE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Returned by value, so that circg_i_spell_real(x, 2).text can be an argument of printf. */
struct spelled_number {
    char text[48];
};

/* Each gives false unless all `length` bytes are one number that is in range. */
bool circg_i_parse_integer(const char *text, size_t length, int64_t *out);
bool circg_i_parse_real(const char *text, size_t length, double *out);

/* The number times 10^decimals, rounded, with no floating point: 6 turns mm into nm exactly. */
bool circg_i_parse_scaled(const char *text, size_t length, int decimals, int64_t *out);

/* Plain decimals with no trailing zeros; `decimals` is at most 18. */
struct spelled_number circg_i_spell_scaled(int64_t value, int decimals);
struct spelled_number circg_i_spell_real(double value, int decimals);

static inline struct spelled_number circg_i_spell_mm(int64_t nanometers)
{
    return circg_i_spell_scaled(nanometers, 6);
}

#endif
