#include "board/condition.h"

#include "core/number.h"
#include "core/text.h"
#include "geometry/pose.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { DEEPEST_NESTING = 64, QUOTED_BYTES = 40 };

struct parser {
    struct arena *arena;
    struct condition *out;
    const char *at;
    int depth;
};

static const struct {
    const char *name;
    enum property property;
} properties[] = {{"NetClass", PROPERTY_NET_CLASS},
                  {"Net_Class", PROPERTY_NET_CLASS},
                  {"NetName", PROPERTY_NET_NAME},
                  {"Net_Name", PROPERTY_NET_NAME},
                  {"Net", PROPERTY_NET},
                  {"Type", PROPERTY_TYPE},
                  {"Layer", PROPERTY_LAYER},
                  {"Pad_Type", PROPERTY_PAD_TYPE},
                  {"Pad_Number", PROPERTY_PAD_NUMBER},
                  {"Via_Type", PROPERTY_VIA_TYPE},
                  {"Reference", PROPERTY_REFERENCE},
                  {"Value", PROPERTY_VALUE},
                  {"Library_Link", PROPERTY_LIBRARY_LINK},
                  {"Parent", PROPERTY_PARENT},
                  {"Parent.Reference", PROPERTY_PARENT_REFERENCE},
                  {"Width", PROPERTY_WIDTH}};

static const struct {
    const char *name;
    enum function function;
    bool takes_text;
} functions[] = {{"hasNetclass", FUNCTION_HAS_NET_CLASS, true},
                 {"hasExactNetclass", FUNCTION_HAS_EXACT_NET_CLASS, true},
                 {"isPlated", FUNCTION_IS_PLATED, false},
                 {"isMicroVia", FUNCTION_IS_MICRO_VIA, false},
                 {"isBlindBuriedVia", FUNCTION_IS_BLIND_OR_BURIED_VIA, false},
                 {"existsOnLayer", FUNCTION_EXISTS_ON_LAYER, true},
                 {"memberOfFootprint", FUNCTION_MEMBER_OF_FOOTPRINT, true},
                 {"memberOfGroup", FUNCTION_MEMBER_OF_GROUP, true},
                 {"memberOf", FUNCTION_MEMBER_OF_GROUP, true},
                 {"inDiffPair", FUNCTION_IN_PAIR, true},
                 {"isCoupledDiffPair", FUNCTION_IS_COUPLED_PAIR, false},
                 {"intersectsArea", FUNCTION_INTERSECTS_AREA, true},
                 {"insideArea", FUNCTION_INTERSECTS_AREA, true},
                 {"enclosedByArea", FUNCTION_ENCLOSED_BY_AREA, true},
                 {"intersectsCourtyard", FUNCTION_INTERSECTS_COURTYARD, true},
                 {"insideCourtyard", FUNCTION_INTERSECTS_COURTYARD, true},
                 {"intersectsFrontCourtyard", FUNCTION_INTERSECTS_FRONT_COURTYARD, true},
                 {"insideFrontCourtyard", FUNCTION_INTERSECTS_FRONT_COURTYARD, true},
                 {"intersectsBackCourtyard", FUNCTION_INTERSECTS_BACK_COURTYARD, true},
                 {"insideBackCourtyard", FUNCTION_INTERSECTS_BACK_COURTYARD, true}};

static void skip_blanks(const char **at)
{
    while (circg_i_is_space(**at))
        (*at)++;
}

static bool take(const char **at, const char *token)
{
    skip_blanks(at);
    if (strncmp(*at, token, strlen(token)) != 0)
        return false;
    *at += strlen(token);
    return true;
}

/* A number with no unit is a factor. */
static bool read_quantity(const char **at, double *out, bool *has_unit)
{
    static const struct {
        const char *name;
        double nanometers;
    } units[] = {{"mm", 1e6}, {"mils", 25400}, {"mil", 25400}, {"in", 25.4e6}, {"um", 1e3}};
    const double sign = take(at, "-") ? -1 : 1;
    skip_blanks(at);
    char digits[32];
    const size_t length = strspn(*at, "0123456789.,");
    if (length > sizeof digits)
        return false;
    for (size_t i = 0; i < length; i++)
        digits[i] = (char)((*at)[i] == ',' ? '.' : (*at)[i]);
    if (!circg_i_parse_real(digits, length, out))
        return false;
    *at += length;
    *out *= sign;
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (take(at, units[i].name)) {
            *out *= units[i].nanometers;
            *has_unit = true;
            break;
        }
    return true;
}

static bool read_product(const char **at, double *out)
{
    bool has_unit = false;
    if (!read_quantity(at, out, &has_unit))
        return false;
    for (bool divides; (divides = take(at, "/")) || take(at, "*");) {
        double factor = 0;
        if (!read_quantity(at, &factor, &has_unit) || (divides && factor == 0))
            return false;
        *out = divides ? *out / factor : *out * factor;
    }
    return has_unit || *out == 0;
}

static bool read_length(const char **at, int64_t *out)
{
    double sum = 0;
    do {
        double product = 0;
        if (!read_product(at, &product))
            return false;
        sum += product;
    } while (take(at, "+") || **at == '-');
    if (!(fabs(sum) <= FARTHEST))
        return false;
    *out = circg_i_round(sum);
    return true;
}

bool circg_i_parse_rule_length(const char *text, int64_t *out)
{
    return read_length(&text, out) && !*text;
}

/* Notes the first problem, at the text that is next. */
static uint32_t give_up(struct parser *parser, const char *problem)
{
    struct condition *out = parser->out;
    skip_blanks(&parser->at);
    size_t length = 0;
    while (parser->at[length] && (length < QUOTED_BYTES || (parser->at[length] & 0xC0) == 0x80) &&
           length < QUOTED_BYTES + 3)
        length++;
    if (!*out->problem && length == 0)
        snprintf(out->problem, sizeof out->problem, "its condition ends too soon");
    else if (!*out->problem)
        snprintf(out->problem, sizeof out->problem, "its condition has %s at `%.*s`", problem,
                 (int)length, parser->at);
    return CIRCG_NONE;
}

static uint32_t add_clause(struct parser *parser, struct clause clause)
{
    clause.next = CIRCG_NONE;
    if (!PUSH(parser->arena, parser->out->clauses, clause))
        return give_up(parser, "no memory");
    return (uint32_t)parser->out->clauses.count - 1;
}

/* NULL if there is none. */
static const char *read_text(struct parser *parser)
{
    const char *end = parser->at;
    if (!take(&end, "'"))
        return NULL;
    const char *start = end;
    for (; *end != '\''; end += end[0] == '\\' && end[1] == '\'' ? 2 : 1)
        if (!*end)
            return NULL;
    char *text = circg_i_copy_text(parser->arena, start, (size_t)(end - start));
    size_t length = 0;
    for (const char *c = start; text && c < end; c++)
        if (c[0] != '\\' || c[1] != '\'')
            text[length++] = *c;
    if (text)
        text[length] = '\0';
    parser->at = end + 1;
    return text;
}

/* A dotted name such as A.Parent.Reference, split after its object. */
struct member {
    int of;
    char name[32];
    const char *end;
};

static bool peek_member(const struct parser *parser, struct member *out)
{
    const char *at = parser->at;
    out->of = take(&at, "B.");
    if (!out->of && !take(&at, "A.") && !take(&at, "AB."))
        return false;
    size_t length = 0;
    while (length + 1 < sizeof out->name && (circg_i_is_letter(*at) || *at == '_' || *at == '.'))
        out->name[length++] = *at++;
    out->name[length] = '\0';
    out->end = at;
    return true;
}

static bool read_operand(struct parser *parser, struct operand *out)
{
    struct member member;
    if (peek_member(parser, &member)) {
        for (size_t i = 0; i < COUNT_OF(properties); i++)
            if (circg_i_same_word(member.name, properties[i].name)) {
                *out = (struct operand){.property = properties[i].property, .of = member.of};
                parser->at = member.end;
                return true;
            }
        return false;
    }
    *out = (struct operand){.property = PROPERTY_TEXT, .text = read_text(parser)};
    if (out->text)
        return true;
    const char *end = parser->at;
    out->property = PROPERTY_NUMBER;
    if (!read_length(&end, &out->number))
        return false;
    parser->at = end;
    return true;
}

static bool is_comparable(const struct clause *clause)
{
    const enum property left = clause->left.property;
    const enum property right = clause->right.property;
    if (left == PROPERTY_WIDTH)
        return right == PROPERTY_NUMBER || right == left;
    if (left <= PROPERTY_NUMBER || clause->comparison > IS_UNEQUAL)
        return false;
    return right == left || (right == PROPERTY_TEXT && left != PROPERTY_NET);
}

static uint32_t read_comparison(struct parser *parser)
{
    static const char *const signs[] = {"==", "!=", "<=", ">=", "<", ">"};
    static const enum relation mirrored[] = {IS_EQUAL,   IS_UNEQUAL, IS_AT_LEAST,
                                             IS_AT_MOST, IS_GREATER, IS_LESS};
    const char *start = parser->at;
    struct clause clause = {.kind = CLAUSE_COMPARISON, .first = CIRCG_NONE};
    if (!read_operand(parser, &clause.left))
        return give_up(parser, "something unknown");
    size_t sign = 0;
    while (sign < COUNT_OF(signs) && !take(&parser->at, signs[sign]))
        sign++;
    if (sign == COUNT_OF(signs) || !read_operand(parser, &clause.right))
        return give_up(parser, "something unknown");
    clause.comparison = (enum relation)sign;
    if (clause.left.property <= PROPERTY_NUMBER) {
        const struct operand constant = clause.left;
        clause.left = clause.right;
        clause.right = constant;
        clause.comparison = mirrored[sign];
    }
    if (is_comparable(&clause))
        return add_clause(parser, clause);
    parser->at = start;
    return give_up(parser, "an unknown comparison");
}

static uint32_t read_call_or_comparison(struct parser *parser)
{
    struct member member;
    for (size_t i = 0; peek_member(parser, &member) && i < COUNT_OF(functions); i++) {
        if (!circg_i_same_word(member.name, functions[i].name))
            continue;
        struct clause call = {.kind = CLAUSE_CALL,
                              .first = CIRCG_NONE,
                              .function = functions[i].function,
                              .left = {.of = member.of, .text = ""}};
        parser->at = member.end;
        if (!take(&parser->at, "(") ||
            (functions[i].takes_text && !(call.left.text = read_text(parser))) ||
            !take(&parser->at, ")"))
            return give_up(parser, "a wrong argument");
        return add_clause(parser, call);
    }
    return read_comparison(parser);
}

static uint32_t read_list(struct parser *parser, enum clause_kind kind);

static uint32_t read_primary(struct parser *parser)
{
    if (++parser->depth > DEEPEST_NESTING)
        return give_up(parser, "too many brackets");
    uint32_t clause;
    if (take(&parser->at, "!")) {
        clause = read_primary(parser);
        if (clause != CIRCG_NONE)
            clause = add_clause(parser, (struct clause){.kind = CLAUSE_NOT, .first = clause});
    } else if (take(&parser->at, "(")) {
        clause = read_list(parser, CLAUSE_ALL);
        if (!take(&parser->at, ")"))
            clause = give_up(parser, "something unknown");
    } else {
        clause = read_call_or_comparison(parser);
    }
    parser->depth--;
    return clause;
}

/* In KiCad, || binds more tightly than &&. */
static uint32_t read_list(struct parser *parser, enum clause_kind kind)
{
    uint32_t first = CIRCG_NONE;
    uint32_t last = CIRCG_NONE;
    do {
        const uint32_t next =
            kind == CLAUSE_ALL ? read_list(parser, CLAUSE_ANY) : read_primary(parser);
        if (next == CIRCG_NONE)
            return CIRCG_NONE;
        *(last == CIRCG_NONE ? &first : &parser->out->clauses.at[last].next) = next;
        last = next;
    } while (take(&parser->at, kind == CLAUSE_ALL ? "&&" : "||"));
    return first == last ? first
                         : add_clause(parser, (struct clause){.kind = kind, .first = first});
}

bool circg_i_parse_condition(struct arena *arena, const char *text, struct condition *out)
{
    *out = (struct condition){.root = CIRCG_NONE};
    struct parser parser = {.arena = arena, .out = out, .at = text};
    skip_blanks(&parser.at);
    if (strlen(text) > LONGEST_CONDITION)
        snprintf(out->problem, sizeof out->problem, "its condition is longer than %d bytes",
                 LONGEST_CONDITION);
    else if (*parser.at)
        out->root = read_list(&parser, CLAUSE_ALL);
    if (*parser.at)
        give_up(&parser, "something unknown");
    return !*out->problem;
}
