#include "io/netlist/spice_parameters.h"

#include "core/number.h"

#include <math.h>

enum { DEEPEST_EXPRESSION = 256 };

struct spice_parameter {
    struct span text;
    bool is_evaluated;
    double value;
};

enum operation {
    OR,
    AND,
    EQUAL,
    UNEQUAL,
    AT_MOST,
    AT_LEAST,
    LESS,
    MORE,
    ADD,
    SUBTRACT,
    TIMES,
    OVER
};

static const struct {
    const char *sign;
    enum operation operation;
    int rank;
} operators[] = {{"||", OR, 1},      {"&&", AND, 2},     {"==", EQUAL, 3},    {"!=", UNEQUAL, 3},
                 {"<>", UNEQUAL, 3}, {"<=", AT_MOST, 3}, {">=", AT_LEAST, 3}, {"=", EQUAL, 3},
                 {"<", LESS, 3},     {">", MORE, 3},     {"+", ADD, 4},       {"-", SUBTRACT, 4},
                 {"*", TIMES, 5},    {"/", OVER, 5}};

static bool is_name_character(char c)
{
    return circg_i_is_letter(c) || circg_i_is_digit(c) || c == '_';
}

static const char *key_of(struct spice_parameters *parameters, struct span name)
{
    const char *copy =
        circg_i_copy_text(parameters->hierarchy->reader->arena, name.at, name.length);
    return circg_i_fold_name(parameters->hierarchy, copy ? copy : "");
}

static void define(struct spice_parameters *parameters, struct span name, struct span text)
{
    struct arena *arena = parameters->hierarchy->reader->arena;
    text = circg_i_trim(text);
    text.length -= text.length > 0 && text.at[text.length - 1] == ',';
    const char *key = key_of(parameters, name);
    uint32_t number = circg_i_names_add(arena, &parameters->names, key, strlen(key));
    if (number >= parameters->definitions.count) {
        PUSH(arena, parameters->definitions, (struct spice_parameter){.text = text});
        return;
    }
    struct spice_parameter *known = &parameters->definitions.at[number];
    if (known->text.length != text.length || memcmp(known->text.at, text.at, text.length) != 0)
        *known = (struct spice_parameter){known->text, .is_evaluated = true, .value = NAN};
}

void circg_i_note_spice_parameters(struct spice_parameters *parameters, const char *text)
{
    struct span name = {0};
    const char *value = NULL;
    for (const char *at = text; *at; at++) {
        if (*at != '=' || at[1] == '=')
            continue;
        const char *end = at;
        while (end > text && circg_i_is_space(end[-1]))
            end--;
        const char *start = end;
        while (start > text && is_name_character(start[-1]))
            start--;
        if (start == end)
            continue;
        if (value)
            define(parameters, name, (struct span){value, (size_t)(start - value)});
        name = (struct span){start, (size_t)(end - start)};
        value = at + 1;
    }
    if (value)
        define(parameters, name, (struct span){value, strlen(value)});
}

static bool take(struct span *rest, const char *sign)
{
    *rest = circg_i_trim(*rest);
    bool fits = rest->length >= strlen(sign) && circg_i_starts_with(rest->at, sign);
    if (fits)
        circg_i_skip_bytes(rest, strlen(sign));
    return fits;
}

static struct span take_name(struct span *rest)
{
    struct span name = {rest->at, 0};
    while (name.length < rest->length && is_name_character(name.at[name.length]))
        name.length++;
    circg_i_skip_bytes(rest, name.length);
    return name;
}

static double take_number(struct span *rest)
{
    static const struct {
        const char *suffix;
        double factor;
    } scales[] = {{"meg", 1e6}, {"mil", 25.4e-6}, {"t", 1e12}, {"g", 1e9},   {"k", 1e3},
                  {"m", 1e-3},  {"u", 1e-6},      {"n", 1e-9}, {"p", 1e-12}, {"f", 1e-15}};
    const char *end = rest->at + strspn(rest->at, "0123456789.");
    if (circg_i_lower(*end) == 'e') {
        const char *exponent = end + 1 + (end[1] == '+' || end[1] == '-');
        end = circg_i_is_digit(*exponent) ? exponent + strspn(exponent, "0123456789") : end;
    }
    size_t length = (size_t)(end - rest->at);
    double value = 0;
    if (length > rest->length || !circg_i_parse_real(rest->at, length, &value))
        return NAN;
    circg_i_skip_bytes(rest, length);
    struct span unit = take_name(rest);
    for (size_t i = 0; unit.length > 0 && i < COUNT_OF(scales); i++)
        if (circg_i_starts_with(unit.at, scales[i].suffix))
            return value * scales[i].factor;
    return value;
}

static double value_of_name(struct spice_parameters *parameters, struct span name)
{
    const char *key = key_of(parameters, name);
    uint32_t number = circg_i_names_find(&parameters->names, key, strlen(key));
    if (number >= parameters->definitions.count)
        return NAN;
    struct spice_parameter *parameter = &parameters->definitions.at[number];
    if (!parameter->is_evaluated) {
        parameter->is_evaluated = true;
        parameter->value = NAN; /* What a definition finds that uses itself. */
        parameter->value = circg_i_evaluate_spice(parameters, parameter->text);
    }
    return parameter->value;
}

static double apply(enum operation operation, double left, double right)
{
    if (isnan(left) || isnan(right))
        return NAN;
    /* So that 0.1u equals 100n, although they are rounded differently. */
    const bool equal = fabs(left - right) <= 1e-12 * fabs(left);
    const double results[] = {[OR] = left != 0 || right != 0,
                              [AND] = left != 0 && right != 0,
                              [EQUAL] = equal,
                              [UNEQUAL] = !equal,
                              [AT_MOST] = left < right || equal,
                              [AT_LEAST] = left > right || equal,
                              [LESS] = left < right && !equal,
                              [MORE] = left > right && !equal,
                              [ADD] = left + right,
                              [SUBTRACT] = left - right,
                              [TIMES] = left * right,
                              [OVER] = right != 0 ? left / right : (double)NAN};
    return results[operation];
}

static double take_expression(struct spice_parameters *parameters, struct span *rest, int rank);

static double take_operand(struct spice_parameters *parameters, struct span *rest)
{
    enum { UNARY_RANK = 6 };
    static const char *const brackets[][2] = {{"(", ")"}, {"{", "}"}, {"'", "'"}};
    for (size_t i = 0; i < COUNT_OF(brackets); i++) {
        if (take(rest, brackets[i][0])) {
            double value = take_expression(parameters, rest, 0);
            return take(rest, brackets[i][1]) ? value : (double)NAN;
        }
    }
    if (take(rest, "-"))
        return -take_expression(parameters, rest, UNARY_RANK);
    if (take(rest, "!"))
        return apply(EQUAL, take_expression(parameters, rest, UNARY_RANK), 0);
    if (rest->length > 0 && (circg_i_is_digit(*rest->at) || *rest->at == '.'))
        return take_number(rest);
    return value_of_name(parameters, take_name(rest));
}

/* Takes operands as long as operators above `rank` join them. */
static double take_expression(struct spice_parameters *parameters, struct span *rest, int rank)
{
    if (parameters->depth >= DEEPEST_EXPRESSION)
        return NAN;
    parameters->depth++;
    double value = take_operand(parameters, rest);
    while (!isnan(value)) {
        size_t i = 0;
        while (i < COUNT_OF(operators) &&
               !(operators[i].rank > rank && take(rest, operators[i].sign)))
            i++;
        if (i == COUNT_OF(operators))
            break;
        value = apply(operators[i].operation, value,
                      take_expression(parameters, rest, operators[i].rank));
    }
    parameters->depth--;
    return value;
}

double circg_i_evaluate_spice(struct spice_parameters *parameters, struct span text)
{
    double value = take_expression(parameters, &text, 0);
    return circg_i_trim(text).length == 0 ? value : (double)NAN;
}
