#include "io/sexpr.h"

#include "core/number.h"
#include "core/text.h"

#include <stdarg.h>
#include <stdio.h>

enum { MOST_NODES = 1 << 29, NODES_BETWEEN_POLLS = 1 << 18, TYPICAL_BYTES_A_NODE = 6 };

/* A huge file may be refused in its first line, so it gets its room as it needs it. */
enum { MOST_NODES_RESERVED = 1 << 22 };

struct open_list {
    uint32_t node;
    uint32_t last_child; /* 0 while it has none. */
};

struct parser {
    circg_context *ctx;
    struct arena *arena;
    const struct source *source;
    enum sexpr_dialect dialect;
    char quote;
    const char *at;
    VECTOR(struct sexpr) nodes;
    VECTOR(struct open_list) open;
};

static const bool ends_word[256] = {
    [0] = true,    [' '] = true,  ['\t'] = true, ['\n'] = true, ['\v'] = true,
    ['\f'] = true, ['\r'] = true, ['('] = true,  [')'] = true,
};

size_t circg_i_sexpr_line(const struct source *source, const char *at)
{
    size_t line = 1;
    for (const char *c = source->text; (c = memchr(c, '\n', (size_t)(at - c))); c++)
        line++;
    return line;
}

circg_status circg_i_sexpr_fail(circg_context *ctx, const struct source *source, const char *at,
                                const char *format, ...)
{
    char cause[MESSAGE_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);

    size_t column = 1;
    for (const char *c = at; c > source->text && c[-1] != '\n'; c--)
        column++;
    return circg_i_fail(ctx, CIRCG_ERR_INPUT, "%s:%zu: %s (column %zu)", source->name,
                        circg_i_sexpr_line(source, at), cause, column);
}

circg_status circg_i_sexpr_locate_limit(circg_context *ctx, circg_status status,
                                        const struct source *source, const struct sexpr *node)
{
    if (status == CIRCG_OK)
        return status;
    return circg_i_locate_limit(ctx, status, source->name, circg_i_sexpr_line(source, node->text));
}

/* Outside the one list, a line that starts with "#" is a comment. */
static const char *skip_blanks_and_comments(const char *at)
{
    for (;;) {
        while (circg_i_is_space(*at))
            at++;
        if (*at != '#')
            return at;
        at += strcspn(at, "\r\n");
    }
}

bool circg_i_sexpr_opens_with(const struct source *source, const char *word)
{
    const char *at = skip_blanks_and_comments(source->text);
    if (*at != '(')
        return false;
    at = skip_blanks_and_comments(at + 1);
    return circg_i_starts_with(at, word) && ends_word[(unsigned char)at[strlen(word)]];
}

/* Called when the array is full, or the host's cancel flag is due a look. */
static circg_status make_room(struct parser *parser)
{
    TRY(circg_i_cancel_status(parser->ctx));
    if (parser->nodes.count >= MOST_NODES)
        return circg_i_fail(parser->ctx, CIRCG_ERR_LIMIT, "%s: more than %d words and lists",
                            parser->source->name, MOST_NODES);
    if (!RESERVE(parser->arena, parser->nodes, parser->nodes.count + 1))
        return circg_i_arena_status(parser->ctx, parser->arena);
    return CIRCG_OK;
}

static inline circg_status add_node(struct parser *parser, const char *end, enum sexpr_kind kind)
{
    const uint32_t node = (uint32_t)parser->nodes.count;
    if (node == parser->nodes.capacity || node % NODES_BETWEEN_POLLS == 0)
        TRY(make_room(parser));
    parser->nodes.at[parser->nodes.count++] =
        (struct sexpr){.text = parser->at, .length = (uint32_t)(end - parser->at), .kind = kind};
    if (parser->open.count > 0) {
        struct open_list *parent = &parser->open.at[parser->open.count - 1];
        if (parent->last_child)
            parser->nodes.at[parent->last_child].to_next = node - parent->last_child;
        parent->last_child = node;
    }
    parser->at = end;
    return CIRCG_OK;
}

static circg_status open_list(struct parser *parser)
{
    const uint64_t limit = parser->ctx->limits[CIRCG_LIMIT_NESTING];
    if (parser->open.count >= limit) {
        circg_i_sexpr_fail(parser->ctx, parser->source, parser->at,
                           "lists are nested deeper than the limit of %zu", (size_t)limit);
        return CIRCG_ERR_LIMIT;
    }
    TRY(add_node(parser, parser->at + 1, SEXPR_LIST));
    const struct open_list list = {.node = (uint32_t)parser->nodes.count - 1};
    if (!PUSH(parser->arena, parser->open, list))
        return circg_i_arena_status(parser->ctx, parser->arena);
    return CIRCG_OK;
}

static void close_list(struct parser *parser)
{
    const struct open_list list = parser->open.at[--parser->open.count];
    struct sexpr *node = &parser->nodes.at[list.node];
    node->length = (uint32_t)(++parser->at - node->text);
    if (!list.last_child)
        node->kind = SEXPR_EMPTY_LIST;
}

static circg_status fail_in_text(struct parser *parser)
{
    return circg_i_sexpr_fail(parser->ctx, parser->source, parser->at,
                              "this quoted text is never closed; the file may be truncated");
}

static circg_status read_kicad_text(struct parser *parser)
{
    enum sexpr_kind kind = SEXPR_QUOTED;
    for (const char *c = parser->at + 1; *c; c++) {
        if (*c == '"')
            return add_node(parser, c + 1, kind);
        if (*c == '\\' && c[1]) {
            kind = SEXPR_ESCAPED;
            c++;
        }
    }
    return fail_in_text(parser);
}

/* For a word that is not ASCII. As a list's name it would be passed over, and lose its item. */
static circg_status check_not_keyword(struct parser *parser)
{
    if (parser->open.at[parser->open.count - 1].last_child)
        return CIRCG_OK;
    return circg_i_sexpr_fail(parser->ctx, parser->source, parser->at,
                              "a keyword holds a character that is not ASCII, such as a "
                              "no-break space");
}

static circg_status read_kicad_atom(struct parser *parser)
{
    if (*parser->at == '"')
        return read_kicad_text(parser);
    const char *end = parser->at;
    unsigned char bits = 0;
    while (!ends_word[(unsigned char)*end])
        bits |= (unsigned char)*end++;
    if (bits >= 0x80)
        TRY(check_not_keyword(parser));
    return add_node(parser, end, SEXPR_BARE);
}

static circg_status read_specctra_atom(struct parser *parser)
{
    const char *const start = parser->at;
    const struct open_list list = parser->open.at[parser->open.count - 1];
    if (list.last_child == list.node + 1 &&
        circg_i_sexpr_equals(&parser->nodes.at[list.last_child], "string_quote")) {
        parser->quote = *start;
        return add_node(parser, start + 1, SEXPR_BARE);
    }
    const char *end = start;
    const char *first_text_end = NULL;
    while (!ends_word[(unsigned char)*end]) {
        /* Elsewhere in a word, a quote is a plain character: it may mean inches. */
        if (*end == parser->quote && (end == start || end[-1] == '-')) {
            const bool opens_word = end == start;
            end = strchr(end + 1, parser->quote);
            if (!end)
                return fail_in_text(parser);
            if (opens_word)
                first_text_end = end + 1;
        }
        if ((unsigned char)*end >= 0x80)
            TRY(check_not_keyword(parser));
        end++;
    }
    return add_node(parser, end, end == first_text_end ? SEXPR_QUOTED : SEXPR_BARE);
}

static circg_status fail_at_end(struct parser *parser)
{
    const char *opened = parser->nodes.at[parser->open.at[parser->open.count - 1].node].text;
    return circg_i_sexpr_fail(parser->ctx, parser->source, parser->at,
                              "the file ends inside the list that opens on line %zu; it may be "
                              "truncated",
                              circg_i_sexpr_line(parser->source, opened));
}

static circg_status read_nodes(struct parser *parser)
{
    if (*parser->at != '(')
        return circg_i_sexpr_fail(parser->ctx, parser->source, parser->at, "expected \"(\"");
    do {
        const char *at = parser->at;
        while (circg_i_is_space(*at))
            at++;
        parser->at = at;
        if (*at == '(')
            TRY(open_list(parser));
        else if (*at == ')')
            close_list(parser);
        else if (*at == '\0')
            return fail_at_end(parser);
        else if (parser->dialect == SEXPR_KICAD)
            TRY(read_kicad_atom(parser));
        else
            TRY(read_specctra_atom(parser));
    } while (parser->open.count > 0);

    const char *rest = skip_blanks_and_comments(parser->at);
    if (*rest && *rest != '\x1A') /* Old editors end a file with Ctrl-Z. */
        return circg_i_sexpr_fail(parser->ctx, parser->source, rest,
                                  "text follows the last \")\"; a bracket may be unmatched");
    return CIRCG_OK;
}

circg_status circg_i_sexpr_parse(circg_context *ctx, struct arena *arena,
                                 const struct source *source, enum sexpr_dialect dialect,
                                 struct sexpr **root)
{
    if (source->text_size >= UINT32_MAX)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "%s: larger than 4 GiB", source->name);
    struct parser parser = {.ctx = ctx,
                            .arena = arena,
                            .source = source,
                            .dialect = dialect,
                            .quote = '"',
                            .at = skip_blanks_and_comments(source->text)};
    const size_t likely = source->text_size / TYPICAL_BYTES_A_NODE + 1;
    const circg_status status =
        RESERVE(arena, parser.nodes, likely < MOST_NODES_RESERVED ? likely : MOST_NODES_RESERVED)
            ? read_nodes(&parser)
            : circg_i_arena_status(ctx, arena);
    circg_i_deallocate(arena, parser.open.at);
    if (status == CIRCG_OK)
        *root = parser.nodes.at;
    else
        circg_i_deallocate(arena, parser.nodes.at);
    return status;
}

static void remove_escapes(char *text)
{
    static const char letters[] = "\"\\ntr";
    static const char meanings[] = "\"\\\n\t\r";
    char *out = text;
    for (const char *c = text; *c; c++) {
        const char *letter = *c == '\\' && c[1] ? strchr(letters, c[1]) : NULL;
        if (letter)
            c++;
        *out++ = (char)(letter ? meanings[letter - letters] : *c);
    }
    *out = '\0';
}

const char *circg_i_sexpr_text(struct arena *arena, const struct sexpr *atom)
{
    size_t length;
    const char *inside = circg_i_sexpr_inside(atom, &length);
    char *text = length > 0 ? circg_i_copy_text(arena, inside, length) : NULL;
    if (!text)
        return "";
    if (atom->kind == SEXPR_ESCAPED)
        remove_escapes(text);
    return text;
}

bool circg_i_sexpr_scaled(const struct sexpr *atom, int decimals, int64_t *out)
{
    size_t length;
    const char *text = circg_i_sexpr_inside(atom, &length);
    return circg_i_parse_scaled(text, length, decimals, out);
}

bool circg_i_sexpr_real(const struct sexpr *atom, double *out)
{
    size_t length;
    const char *text = circg_i_sexpr_inside(atom, &length);
    return circg_i_parse_real(text, length, out);
}
