/* Verilog's conditional compilation. Macros are not expanded. */
#include "core/words.h"
#include "io/netlist/verilog.h"

/* An `ifdef that has not ended. */
struct choice {
    size_t line;
    bool is_settled; /* No later branch can be taken. */
    bool skips;      /* The present branch is not taken. */
};

struct conditions {
    struct netlist_reader *reader;
    struct tokens tokens;
    struct names macros;
    VECTOR(bool) is_defined;
    VECTOR(struct choice) open;
};

static bool skips(const struct conditions *conditions)
{
    return conditions->open.count > 0 && conditions->open.at[conditions->open.count - 1].skips;
}

/* Takes the name after a directive, and gives where it is noted whether that is defined. */
static circg_status take_macro(struct conditions *conditions, bool **is_defined)
{
    struct netlist_reader *reader = conditions->reader;
    const struct token directive = conditions->tokens.next;
    circg_i_verilog_advance(&conditions->tokens);
    const struct token name = conditions->tokens.next;
    if (name.kind != TOKEN_WORD)
        return BAD_LINE(reader, directive.line, "%.*s needs a name",
                        SPAN_IN_MESSAGE(directive.text));
    uint32_t number =
        circg_i_names_add(reader->arena, &conditions->macros, name.text.at, name.text.length);
    if (number == conditions->is_defined.count)
        PUSH(reader->arena, conditions->is_defined, circg_i_span_is(name.text, "SYNTHESIS"));
    TRY(circg_i_reader_status(reader));
    *is_defined = &conditions->is_defined.at[number];
    return CIRCG_OK;
}

/* A macro's text runs to the first line end that has no backslash before it. */
static void skip_macro_text(struct tokens *tokens)
{
    for (;;) {
        const char *end = tokens->rest + strcspn(tokens->rest, "\r\n");
        tokens->rest = end;
        if (!*end || end[-1] != '\\')
            return;
        tokens->rest += end[0] == '\r' && end[1] == '\n' ? 2 : 1;
        tokens->line++;
    }
}

static circg_status define(struct conditions *conditions, bool defines)
{
    bool unused = false;
    bool *is_defined = &unused;
    TRY(take_macro(conditions, &is_defined));
    if (!skips(conditions))
        *is_defined = defines;
    if (defines)
        skip_macro_text(&conditions->tokens);
    return CIRCG_OK;
}

static circg_status branch(struct conditions *conditions, struct token directive)
{
    if (circg_i_starts_with(directive.text.at, "`if")) {
        struct choice choice = {.line = directive.line, .is_settled = skips(conditions)};
        PUSH(conditions->reader->arena, conditions->open, choice);
        TRY(circg_i_reader_status(conditions->reader));
    }
    if (conditions->open.count == 0)
        return BAD_LINE(conditions->reader, directive.line, "%.*s without an `ifdef",
                        SPAN_IN_MESSAGE(directive.text));
    if (circg_i_span_is(directive.text, "`endif")) {
        conditions->open.count--;
        return CIRCG_OK;
    }
    bool always = true;
    bool *holds = &always;
    if (!circg_i_span_is(directive.text, "`else"))
        TRY(take_macro(conditions, &holds));
    struct choice *choice = &conditions->open.at[conditions->open.count - 1];
    choice->skips = choice->is_settled || *holds == circg_i_span_is(directive.text, "`ifndef");
    choice->is_settled |= !choice->skips;
    return CIRCG_OK;
}

/* Line ends stay, so that messages name the right line. */
static void blank(char *text, const char *end)
{
    for (; text < end; text++)
        if (*text != '\r' && *text != '\n')
            *text = ' ';
}

circg_status circg_i_choose_verilog_branches(struct netlist_reader *reader, const char **out)
{
    const struct source *source = reader->source;
    TRY(circg_i_text_with_plain_spaces(reader, out));
    if (!strchr(*out, '`'))
        return CIRCG_OK;
    char *text = circg_i_copy_text(reader->arena, *out, source->text_size);
    TRY(circg_i_reader_status(reader));
    struct conditions conditions = {.reader = reader, .tokens = circg_i_verilog_tokens(text)};
    for (struct tokens *tokens = &conditions.tokens; tokens->next.kind != TOKEN_END;
         circg_i_verilog_advance(tokens)) {
        const struct token token = tokens->next;
        const bool is_macro = token.kind == TOKEN_MACRO;
        const bool defines =
            is_macro && circg_i_is_listed("`define `undef", token.text.at, token.text.length);
        const bool branches = is_macro && circg_i_is_listed("`ifdef `ifndef `elsif `else `endif",
                                                            token.text.at, token.text.length);
        if (defines)
            TRY(define(&conditions, circg_i_span_is(token.text, "`define")));
        if (branches)
            TRY(branch(&conditions, token));
        const size_t start = (size_t)(token.text.at - text) - (token.kind == TOKEN_ESCAPED_NAME);
        if (defines || branches || skips(&conditions))
            blank(text + start, tokens->rest);
        TRY(circg_i_reader_step(reader, start, source->text_size));
    }
    if (conditions.open.count > 0)
        return BAD_LINE(reader, conditions.open.at[0].line, "this `ifdef has no `endif");
    *out = text;
    return CIRCG_OK;
}
