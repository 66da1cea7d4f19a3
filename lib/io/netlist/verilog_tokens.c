/* Verilog's tokens. */
#include "core/words.h"
#include "io/netlist/verilog.h"

static bool is_word_character(char c)
{
    return circg_i_is_letter(c) || circg_i_is_digit(c) || c == '_' || c == '$' ||
           (unsigned char)c >= 0x80;
}

static size_t word_length(const char *at)
{
    size_t length = 0;
    while (is_word_character(at[length]))
        length++;
    return length;
}

static bool is_listed(struct span word, const char *list)
{
    return circg_i_is_listed(list, word.at, word.length);
}

static size_t length_through(const char *at, const char *ending)
{
    const char *found = strstr(at + 2, ending);
    return found ? (size_t)(found - at) + strlen(ending) : strlen(at);
}

/* The length of the white space, comment, attribute or harmless directive at `at`. */
static size_t blank_length(const char *at)
{
    static const char directives[] =
        "timescale default_nettype celldefine endcelldefine resetall line ";
    if (circg_i_is_space(*at))
        return 1;
    if (at[0] == '/' && at[1] == '*')
        return length_through(at, "*/");
    if (at[0] == '(' && at[1] == '*' && at[2] != ')')
        return length_through(at, "*)");
    bool directive =
        *at == '`' && is_listed((struct span){at + 1, word_length(at + 1)}, directives);
    return directive || (at[0] == '/' && at[1] == '/') ? strcspn(at, "\r\n") : 0;
}

static size_t string_length(const char *at)
{
    size_t length = 1;
    while (at[length] && at[length] != '"' && at[length] != '\n')
        length += at[length] == '\\' && at[length + 1] && at[length + 1] != '\n' ? 2 : 1;
    return length + (at[length] == '"');
}

/* Spaces may stand before the base and after it, as in 2 'b 01. */
static size_t number_length(const char *start)
{
    const char *at = start + strspn(start, "0123456789_.");
    const char *tick = at + strspn(at, " \t");
    if (*tick != '\'')
        return (size_t)(at - start);
    at = tick + 1 + (circg_i_lower(tick[1]) == 's');
    if (*at && strchr("bodh", circg_i_lower(*at)))
        at += 1 + strspn(at + 1, " \t");
    return (size_t)(at - start) + word_length(at);
}

static struct token scan(const char *at, size_t line)
{
    if (!*at)
        return (struct token){TOKEN_END, {at, 0}, line};
    if (*at == '\\')
        return (struct token){TOKEN_ESCAPED_NAME, {at + 1, strcspn(at + 1, " \t\r\n")}, line};
    if (*at == '`')
        return (struct token){TOKEN_MACRO, {at, 1 + word_length(at + 1)}, line};
    if (circg_i_is_digit(*at) || *at == '\'')
        return (struct token){TOKEN_NUMBER, {at, number_length(at)}, line};
    if (is_word_character(*at))
        return (struct token){TOKEN_WORD, {at, word_length(at)}, line};
    if (*at == '"')
        return (struct token){TOKEN_MARK, {at, string_length(at)}, line};
    bool doubled = at[1] && is_listed((struct span){at, 2}, "~^ ^~ && || == ");
    return (struct token){TOKEN_MARK, {at, 1 + (size_t)doubled}, line};
}

void circg_i_verilog_advance(struct tokens *tokens)
{
    const char *at = tokens->rest;
    for (size_t length; (length = blank_length(at)) > 0;)
        for (; length > 0; length--, at++)
            tokens->line += *at == '\n' || (*at == '\r' && at[1] != '\n');
    tokens->next = scan(at, tokens->line);
    tokens->rest = tokens->next.text.at + tokens->next.text.length;
}

struct tokens circg_i_verilog_tokens(const char *text)
{
    struct tokens tokens = {.rest = text, .line = 1};
    circg_i_verilog_advance(&tokens);
    return tokens;
}

bool circg_i_verilog_sees(const struct verilog *file, const char *text)
{
    const struct token *next = &file->tokens.next;
    return next->kind != TOKEN_ESCAPED_NAME && next->text.length == strlen(text) &&
           memcmp(next->text.at, text, next->text.length) == 0;
}

bool circg_i_verilog_sees_any(const struct verilog *file, const char *list)
{
    return file->tokens.next.kind != TOKEN_ESCAPED_NAME && is_listed(file->tokens.next.text, list);
}

bool circg_i_verilog_take(struct verilog *file, const char *text)
{
    bool fits = circg_i_verilog_sees(file, text);
    if (fits)
        circg_i_verilog_advance(&file->tokens);
    return fits;
}

circg_status circg_i_verilog_expected(const struct verilog *file, const char *what)
{
    const struct token *next = &file->tokens.next;
    if (next->kind == TOKEN_MACRO ||
        circg_i_verilog_sees_any(file, "+ - * / % < > ? ! & | ^ && || == ~^ ^~ @ "))
        return CIRCG_ERR_UNSUPPORTED;
    if (next->kind == TOKEN_END)
        return BAD_LINE(file->reader, next->line, "expected %s, but the file ends", what);
    return BAD_LINE(file->reader, next->line, "expected %s, not '%.*s'", what,
                    SPAN_IN_MESSAGE(next->text));
}

circg_status circg_i_verilog_expect(struct verilog *file, const char *text)
{
    if (circg_i_verilog_take(file, text))
        return CIRCG_OK;
    return circg_i_verilog_expected(file, COMPOSE(file->reader, "'", text, "'"));
}

circg_status circg_i_verilog_name(struct verilog *file, const char **name)
{
    const struct token *next = &file->tokens.next;
    if (next->kind != TOKEN_WORD && next->kind != TOKEN_ESCAPED_NAME)
        return circg_i_verilog_expected(file, "a name");
    *name = circg_i_copy_text(file->reader->arena, next->text.at, next->text.length);
    circg_i_verilog_advance(&file->tokens);
    return circg_i_reader_step(file->reader, (size_t)(file->tokens.rest - file->text),
                               file->reader->source->text_size);
}
