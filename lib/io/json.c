#include "io/json.h"

#include "core/number.h"
#include "io/lines.h"

#include <inttypes.h>

enum { VALUES_IN_A_BLOCK = 512 };

struct json_parser {
    circg_context *ctx;
    struct arena *arena;
    const struct source *source;
    const char *at;
    uint32_t line;
    uint64_t depth;
    struct json_value *open; /* The innermost array or object that has not ended. */
    struct json_value *last; /* Its latest member. */
    struct json_value *block;
    size_t value_count;
    VECTOR(char) scratch;
};

static circg_status expected(const struct json_parser *parser, const char *what)
{
    return circg_i_bad_input(parser->ctx, parser->source->name, parser->line, "expected %s%s", what,
                             *parser->at ? "" : ", but the file ends");
}

static void skip_space(struct json_parser *parser)
{
    for (; circg_i_is_space(*parser->at); parser->at++)
        parser->line += *parser->at == '\n';
}

static bool take(struct json_parser *parser, char mark)
{
    skip_space(parser);
    bool found = *parser->at == mark;
    parser->at += found;
    return found;
}

/* Takes "\uXXXX". */
static bool take_code_unit(const char **at, uint32_t *unit)
{
    if (strncmp(*at, "\\u", 2) != 0)
        return false;
    *unit = 0;
    for (int i = 2; i < 6; i++) {
        int digit = circg_i_hex_digit((*at)[i]);
        if (digit < 0)
            return false;
        *unit = *unit << 4 | (uint32_t)digit;
    }
    *at += 6;
    return true;
}

static bool take_escape(const char **at, uint32_t *code)
{
    static const char letters[] = "\"\\/bfnrt";
    const char *letter = memchr(letters, (*at)[1], sizeof letters - 1);
    if (letter) {
        *code = (uint32_t) "\"\\/\b\f\n\r\t"[letter - letters];
        *at += 2;
        return true;
    }
    if (!take_code_unit(at, code))
        return false;
    const char *after = *at;
    uint32_t low = 0;
    if (*code >> 10 == 0xD800 >> 10 && take_code_unit(&after, &low) && low >> 10 == 0xDC00 >> 10) {
        *code = 0x10000 + ((*code & 0x3FF) << 10) + (low & 0x3FF);
        *at = after;
    }
    return *code != 0;
}

/* Writes the 1 to 4 bytes of an escaped character, and gives their number. */
static size_t put_utf8(uint32_t code, char *out)
{
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (code >= 0xD800 && code <= 0xDFFF) /* Half of a pair. */
        code = 0xFFFD;
    size_t size = 1 + (size_t)(code >= 0x80) + (size_t)(code >= 0x800) + (size_t)(code >= 0x10000);
    for (size_t i = size - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (code & 0x3F));
        code >>= 6;
    }
    out[0] = (char)(leads[size] | code);
    return size;
}

/* From after the opening quote. */
static circg_status parse_string(struct json_parser *parser, const char **out)
{
    size_t length = 0;
    for (;;) {
        size_t plain = strcspn(parser->at, "\"\\\n");
        if (!RESERVE(parser->arena, parser->scratch, length + plain + 4))
            return circg_i_arena_status(parser->ctx, parser->arena);
        memcpy(parser->scratch.at + length, parser->at, plain);
        length += plain;
        parser->at += plain;
        uint32_t code = 0;
        if (*parser->at == '"')
            break;
        if (*parser->at != '\\')
            return expected(parser, "a closing quote");
        if (!take_escape(&parser->at, &code))
            return expected(parser, "a valid escape after a backslash");
        length += put_utf8(code, parser->scratch.at + length);
    }
    parser->at++;
    *out = circg_i_copy_text(parser->arena, parser->scratch.at, length);
    return circg_i_arena_status(parser->ctx, parser->arena);
}

static circg_status parse_word(struct json_parser *parser, struct json_value *value)
{
    struct span word = {parser->at, strcspn(parser->at, ",]} \t\r\n")};
    double number = 0;
    if (circg_i_span_is(word, "true") || circg_i_span_is(word, "false"))
        value->kind = JSON_BOOLEAN;
    else if (circg_i_parse_real(word.at, word.length, &number))
        value->kind = JSON_NUMBER;
    else if (!circg_i_span_is(word, "null"))
        return expected(parser, "a value");
    if (value->kind != JSON_NULL)
        value->text = circg_i_copy_text(parser->arena, word.at, word.length);
    parser->at += word.length;
    return circg_i_arena_status(parser->ctx, parser->arena);
}

static struct json_value *append_value(struct json_parser *parser)
{
    size_t slot = parser->value_count++ % VALUES_IN_A_BLOCK;
    if (slot == 0)
        parser->block = ARRAY(parser->arena, struct json_value, VALUES_IN_A_BLOCK);
    if (!parser->block)
        return NULL;
    struct json_value *value = &parser->block[slot];
    *value = (struct json_value){.key = "", .text = "", .parent = parser->open};
    if (parser->last)
        parser->last->next = value;
    else if (parser->open)
        parser->open->first = value;
    parser->last = value;
    return value;
}

/* Takes one value with its key; of an array or object, only the opening bracket. */
static circg_status parse_member(struct json_parser *parser)
{
    struct json_value *value = append_value(parser);
    if (!value)
        return circg_i_arena_status(parser->ctx, parser->arena);
    if (parser->open && parser->open->kind == JSON_OBJECT) {
        if (!take(parser, '"'))
            return expected(parser, "a name in quotes");
        TRY(parse_string(parser, &value->key));
        if (!take(parser, ':'))
            return expected(parser, "':'");
    }
    skip_space(parser);
    value->line = parser->line;
    if (take(parser, '"')) {
        value->kind = JSON_STRING;
        return parse_string(parser, &value->text);
    }
    if (*parser->at != '[' && *parser->at != '{')
        return parse_word(parser, value);
    if (++parser->depth > parser->ctx->limits[CIRCG_LIMIT_NESTING])
        return circg_i_fail(parser->ctx, CIRCG_ERR_LIMIT,
                            "%s:%" PRIu32 ": nested deeper than the limit of %" PRIu64,
                            parser->source->name, parser->line, parser->depth - 1);
    value->kind = *parser->at++ == '[' ? JSON_ARRAY : JSON_OBJECT;
    parser->open = value;
    parser->last = NULL;
    return CIRCG_OK;
}

circg_status circg_i_json_parse(circg_context *ctx, struct arena *arena,
                                const struct source *source, const struct json_value **out)
{
    struct json_parser parser = {
        .ctx = ctx, .arena = arena, .source = source, .at = source->text, .line = 1};
    TRY(parse_member(&parser));
    while (parser.open) {
        bool in_array = parser.open->kind == JSON_ARRAY;
        if (take(&parser, in_array ? ']' : '}')) {
            parser.last = parser.open;
            parser.open = parser.open->parent;
            parser.depth--;
            continue;
        }
        if (parser.last && !take(&parser, ','))
            return expected(&parser, in_array ? "',' or ']'" : "',' or '}'");
        TRY(parse_member(&parser));
        TRY(circg_i_poll_reading(ctx, parser.value_count, (size_t)(parser.at - source->text),
                                 source->text_size));
    }
    skip_space(&parser);
    if (*parser.at)
        return expected(&parser, "the end of the file");
    *out = parser.last;
    return CIRCG_OK;
}

const struct json_value *circg_i_json_member(const struct json_value *object, const char *key)
{
    JSON_EACH (member, object)
        if (strcmp(member->key, key) == 0)
            return member;
    return NULL;
}

const char *circg_i_json_text(const struct json_value *object, const char *key)
{
    const struct json_value *member = circg_i_json_member(object, key);
    return member ? member->text : "";
}
