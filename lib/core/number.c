#include "core/number.h"

#include "core/text.h"

#include <math.h>

enum { MOST_DIGITS = 18, LARGEST_EXPONENT = 9999 };

/* The value is digits * 10^exponent. */
struct decimal {
    int64_t digits;
    int64_t exponent;
    bool negative;
};

static int64_t power_of_ten(int64_t exponent)
{
    int64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

static size_t skip_sign(const char *text, size_t length, bool *negative)
{
    *negative = length > 0 && text[0] == '-';
    return length > 0 && (text[0] == '-' || text[0] == '+');
}

bool circg_i_parse_integer(const char *text, size_t length, int64_t *out)
{
    bool negative = false;
    size_t at = skip_sign(text, length, &negative);
    if (at == length)
        return false;
    int64_t value = 0;
    for (; at < length; at++) {
        if (!circg_i_is_digit(text[at]) || value > (INT64_MAX - (text[at] - '0')) / 10)
            return false;
        value = value * 10 + (text[at] - '0');
    }
    *out = negative ? -value : value;
    return true;
}

static bool parse_decimal(const char *text, size_t length, struct decimal *out)
{
    *out = (struct decimal){0};
    size_t at = skip_sign(text, length, &out->negative);
    bool seen_point = false;
    bool seen_digit = false;
    for (; at < length; at++) {
        if (text[at] == '.' && !seen_point) {
            seen_point = true;
            continue;
        }
        if (!circg_i_is_digit(text[at]))
            break;
        seen_digit = true;
        if (out->digits < INT64_C(100000000000000000)) {
            out->digits = out->digits * 10 + (text[at] - '0');
            out->exponent -= seen_point;
        } else {
            out->exponent += !seen_point;
        }
    }
    if (at == length || !seen_digit)
        return seen_digit;
    int64_t exponent = 0;
    if (circg_i_lower(text[at]) != 'e' ||
        !circg_i_parse_integer(text + at + 1, length - at - 1, &exponent) ||
        exponent > LARGEST_EXPONENT || exponent < -LARGEST_EXPONENT)
        return false;
    out->exponent += exponent;
    return true;
}

bool circg_i_parse_real(const char *text, size_t length, double *out)
{
    struct decimal decimal;
    if (!parse_decimal(text, length, &decimal))
        return false;
    /* Dividing by an exact power of ten rounds correctly; multiplying by 0.1 would not. */
    double scale = decimal.digits == 0 ? 1 : pow(10, fabs((double)decimal.exponent));
    double digits = (double)decimal.digits;
    double value = decimal.exponent < 0 ? digits / scale : digits * scale;
    if (!isfinite(value))
        return false;
    *out = decimal.negative ? -value : value;
    return true;
}

bool circg_i_parse_scaled(const char *text, size_t length, int decimals, int64_t *out)
{
    struct decimal decimal;
    if (!parse_decimal(text, length, &decimal))
        return false;
    int64_t shift = decimal.exponent + decimals;
    int64_t value = 0;
    if (decimal.digits != 0 && shift >= 0) {
        if (shift > MOST_DIGITS || decimal.digits > INT64_MAX / power_of_ten(shift))
            return false;
        value = decimal.digits * power_of_ten(shift);
    } else if (shift < 0 && shift >= -MOST_DIGITS) {
        value = (decimal.digits + power_of_ten(-shift) / 2) / power_of_ten(-shift);
    }
    *out = decimal.negative ? -value : value;
    return true;
}

/* Writers spell millions of numbers, and snprintf() would take most of their time. */
struct spelled_number circg_i_spell_scaled(int64_t value, int decimals)
{
    uint64_t magnitude = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    for (; decimals > 0 && magnitude % 10 == 0; decimals--)
        magnitude /= 10;
    struct spelled_number number = {""};
    char digits[sizeof number.text]; /* The least significant first. */
    int count = 0;
    for (; magnitude > 0 || count <= decimals; magnitude /= 10)
        digits[count++] = (char)('0' + magnitude % 10);
    char *out = number.text;
    if (value < 0)
        *out++ = '-';
    for (; count > 0; count--) {
        if (count == decimals)
            *out++ = '.';
        *out++ = digits[count - 1];
    }
    return number;
}

struct spelled_number circg_i_spell_real(double value, int decimals)
{
    const double largest = 9e18;
    if (isnan(value))
        return (struct spelled_number){"nan"};
    while (decimals > 0 && fabs(value) * (double)power_of_ten(decimals) > largest)
        decimals--;
    double scaled = fmax(-largest, fmin(largest, value * (double)power_of_ten(decimals)));
    return circg_i_spell_scaled(llround(scaled), decimals);
}
