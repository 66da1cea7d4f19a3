/* The values of passive parts, in the many ways in which people write them. */
#include <math.h>
#include <string.h>

#include "core/text.h"
#include "roles/steps.h"

enum { MOST_DIGITS = 15 };

/* The number digits * 10^exponent. */
struct decimal {
    int64_t digits;
    int exponent;
    int digit_count;
};

/* Longer spellings come first. The Cyrillic ones are those of GOST parts lists. */
static const struct multiplier {
    const char *text;
    int exponent;
} multipliers[] = {
    {"meg", 6}, {"Meg", 6}, {"MEG", 6}, {"мк", -6}, {"µ", -6}, {"μ", -6},  {"п", -12},
    {"н", -9},  {"м", -3},  {"к", 3},   {"К", 3},   {"М", 6},  {"p", -12}, {"P", -12},
    {"n", -9},  {"N", -9},  {"u", -6},  {"U", -6},  {"m", -3}, {"R", 0},   {"r", 0},
    {"k", 3},   {"K", 3},   {"M", 6},   {"G", 9},
};

static const char *const units[] = {"ohms", "ohm", "Ω", "Ω", "Ом", "Hz",
                                    "Гц",   "Гн",  "Ф", "F", "H",  "R"};

static void read_digits(const char **text, struct decimal *number, bool fraction)
{
    for (; circg_i_is_digit(**text) && number->digit_count < MOST_DIGITS; ++*text) {
        number->digits = number->digits * 10 + (**text - '0');
        number->digit_count++;
        number->exponent -= fraction;
    }
}

/* The "e-9" of "1e-9". */
static void read_exponent(const char **text, struct decimal *number)
{
    const char *at = *text;
    if (number->digit_count == 0 || circg_i_lower(*at++) != 'e')
        return;
    int sign = *at == '-' ? -1 : 1;
    at += *at == '-' || *at == '+';
    if (!circg_i_is_digit(*at))
        return;
    int exponent = *at++ - '0';
    if (circg_i_is_digit(*at))
        exponent = exponent * 10 + (*at++ - '0');
    number->exponent += sign * exponent;
    *text = at;
}

static bool read_multiplier(const char **text, uint32_t role, struct decimal *number)
{
    for (size_t i = 0; i < COUNT_OF(multipliers); i++) {
        size_t length = strlen(multipliers[i].text);
        if (strncmp(*text, multipliers[i].text, length) != 0)
            continue;
        /* No capacitor has megafarads and no crystal millihertz, whatever the letter's case. */
        int exponent = multipliers[i].exponent;
        if (exponent == 6 &&
            (role == CIRCG_PART_ROLE_CAPACITOR || role == CIRCG_PART_ROLE_INDUCTOR))
            exponent = -3;
        if (exponent == -3 &&
            (role == CIRCG_PART_ROLE_CRYSTAL || role == CIRCG_PART_ROLE_OSCILLATOR))
            exponent = 6;
        /* An inductor's "4R7" is in microhenries. */
        if (exponent == 0 && role == CIRCG_PART_ROLE_INDUCTOR && circg_i_is_digit((*text)[1]))
            exponent = -6;
        number->exponent += exponent;
        *text += length;
        return true;
    }
    return false;
}

static void skip_unit(const char **text)
{
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (circg_i_starts_with(*text, units[i])) {
            *text += strlen(units[i]);
            return;
        }
    }
}

static bool has_unit(uint32_t role)
{
    return role == CIRCG_PART_ROLE_RESISTOR || role == CIRCG_PART_ROLE_CAPACITOR ||
           role == CIRCG_PART_ROLE_INDUCTOR || role == CIRCG_PART_ROLE_CRYSTAL ||
           role == CIRCG_PART_ROLE_OSCILLATOR || role == CIRCG_PART_ROLE_POTENTIOMETER;
}

static double to_real(struct decimal number)
{
    while (number.digits != 0 && number.digits % 10 == 0) {
        number.digits /= 10;
        number.exponent++;
    }
    if (number.exponent < 0)
        return (double)number.digits / pow(10, -number.exponent);
    return (double)number.digits * pow(10, number.exponent);
}

bool circg_i_parse_quantity(const char *text, uint32_t role, double *out)
{
    if (!has_unit(role))
        return false;
    while (circg_i_is_space(*text))
        text++;
    struct decimal number = {0};
    read_digits(&text, &number, false);
    bool has_point = (*text == '.' || *text == ',') && circg_i_is_digit(text[1]);
    if (has_point) {
        text++;
        read_digits(&text, &number, true);
    }
    read_exponent(&text, &number);

    /* After a space, a letter is a multiplier in "10 kOhm", but not in "10 NP0". */
    bool spaced = *text == ' ' && number.digit_count > 0;
    struct decimal bare = number;
    text += spaced;
    if (read_multiplier(&text, role, &number) && !has_point && !spaced)
        read_digits(&text, &number, true);
    skip_unit(&text);
    bool ends = !circg_i_is_letter(*text) && !circg_i_is_digit(*text);
    if (number.digit_count == 0 || (!ends && !spaced))
        return false;
    *out = to_real(ends ? number : bare);
    return true;
}
