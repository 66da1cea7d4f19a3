#include "io/encoding.h"

#include "core/charset.h"
#include "core/file.h"
#include "core/text.h"
#include "io/xml/scan.h"

#include <inttypes.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* The encoding that a byte order mark or an XML declaration states, or NULL. */
static const char *stated_encoding(struct arena *arena, const struct source *source)
{
    static const struct {
        const char *start;
        size_t size;
        const char *encoding;
    } marks[] = {{BYTE_ORDER_MARK, 3, "UTF-8"},   {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"},     {"<\0?\0", 4, "UTF-16LE"},
                 {"\0<\0?", 4, "UTF-16BE"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (source->size >= marks[i].size &&
            memcmp(source->bytes, marks[i].start, marks[i].size) == 0)
            return marks[i].encoding;

    const struct markup markup = circg_i_markup_of(source);
    struct xml_span span;
    if (!circg_i_starts_with(markup.bytes + markup.start, "<?xml") ||
        !circg_i_xml_locate(&markup, markup.start, "encoding", &span) || span.start >= span.end)
        return NULL;
    /* A declaration that could be read byte by byte is not in UTF-16, whatever it says. */
    const char *name = markup.bytes + span.start;
    if (circg_i_starts_with(name, "UTF-16") || circg_i_starts_with(name, "UTF-32"))
        return NULL;
    return circg_i_copy_text(arena, name, span.end - span.start);
}

/* `before` is the text up to the first byte that is wrong. */
static circg_status refuse(circg_context *ctx, const struct source *source,
                           struct converted_text before, bool is_zero, bool is_stated)
{
    size_t line = 1;
    for (const char *at = before.at; at < before.at + before.size && *at; at++)
        line += *at == '\n' || (*at == '\r' && at[1] != '\n');
    if (is_zero)
        return circg_i_bad_input(ctx, source->name, line,
                                 "a zero byte; the file is damaged or binary%s",
                                 is_stated ? "" : ", or needs --encoding utf-16le");
    if (is_stated)
        return circg_i_bad_input(ctx, source->name, line,
                                 "the text is not %s, as the file's start states; correct that, or "
                                 "remove it and name the encoding with --encoding",
                                 source->encoding);
    return circg_i_bad_input(ctx, source->name, line,
                             "the text is not %s; name its encoding with --encoding, such as "
                             "cp1252 (Western), cp1251 (Cyrillic) or cp932 (Japanese)",
                             source->encoding);
}

static circg_status decode(circg_context *ctx, struct arena *arena, struct source *source)
{
    source->text = source->bytes;
    source->text_size = source->size;
    const char *stated = stated_encoding(arena, source);
    source->encoding =
        stated ? stated : circg_i_copy_string(arena, *ctx->encoding ? ctx->encoding : "UTF-8");
    TRY(circg_i_arena_status(ctx, arena));

    struct converted_text text = {0};
    const circg_status status = circg_i_convert_text(ctx, arena, source->encoding, "UTF-8",
                                                     source->bytes, source->size, &text);
    if (status == CIRCG_ERR_UNSUPPORTED)
        return circg_i_bad_input(ctx, source->name, 1, "%s", ctx->error);
    if (status == CIRCG_ERR_INPUT)
        return refuse(ctx, source, text, false, stated);
    TRY(status);

    /* Old tools end a file with Ctrl-Z, or pad it with zeros. */
    for (; text.size > 0 && strchr("\x1A", text.at[text.size - 1]); source->padding++)
        text.size--;
    if (memchr(text.at, 0, text.size))
        return refuse(ctx, source, text, true, stated);
    const char *ended = text.at[text.size] ? circg_i_copy_text(arena, text.at, text.size) : text.at;
    TRY(circg_i_arena_status(ctx, arena));
    source->text = ended;
    while (circg_i_starts_with(source->text, BYTE_ORDER_MARK))
        source->text += strlen(BYTE_ORDER_MARK);
    source->text_size = strlen(source->text);
    return CIRCG_OK;
}

circg_status circg_i_source_from_file(circg_context *ctx, struct arena *arena, const char *path,
                                      struct source *out)
{
    const char *name = circg_i_copy_string(arena, path);
    TRY(circg_i_arena_status(ctx, arena));
    char *bytes = NULL;
    size_t size = 0;
    TRY(circg_i_locate_limit(ctx, circg_i_read_file(ctx, arena, path, &bytes, &size), path, 0));
    *out = (struct source){.name = name, .path = name, .bytes = bytes, .size = size};
    return circg_i_locate_limit(ctx, decode(ctx, arena, out), name, 0);
}

circg_status circg_i_source_from_bytes(circg_context *ctx, struct arena *arena, const char *bytes,
                                       size_t size, const char *name, struct source *out)
{
    const uint64_t limit = ctx->limits[CIRCG_LIMIT_FILE_SIZE];
    name = name ? name : "buffer";
    if (size > limit)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "%s: larger than the limit of %" PRIu64 " bytes",
                            name, limit);
    *out = (struct source){.name = circg_i_copy_string(arena, name),
                           .bytes = circg_i_copy_text(arena, bytes ? bytes : "", size),
                           .size = size};
    TRY(circg_i_arena_status(ctx, arena));
    return circg_i_locate_limit(ctx, decode(ctx, arena, out), name, 0);
}

bool circg_i_source_is_wide(const struct source *source)
{
    return memchr(source->bytes, 0, source->size - source->padding) != NULL;
}

static circg_status encode(circg_context *ctx, struct arena *arena, const struct source *source,
                           const char *text, size_t size, struct converted_text *out)
{
    const circg_status status =
        circg_i_convert_text(ctx, arena, "UTF-8", source->encoding, text, size, out);
    if (status != CIRCG_ERR_INPUT)
        return status;
    return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED, "%s: %s cannot hold the changed text",
                        source->name, source->encoding);
}

circg_status circg_i_append_encoded(circg_context *ctx, struct arena *scratch,
                                    const struct source *source, const char *text, size_t size,
                                    circg_buffer *out)
{
    if (circg_i_source_is_wide(source)) {
        circg_i_append_bytes(out, text, size);
        return CIRCG_OK;
    }
    /* Some encodings spell a character in two ways, and iconv writes only one. */
    struct converted_text old = {0};
    TRY(encode(ctx, scratch, source, source->text, source->text_size, &old));
    const size_t end = source->size - source->padding;
    if (old.size > end || memcmp(old.at, source->bytes + end - old.size, old.size) != 0)
        return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                            "%s: writing it in %s would change some of its other bytes; save it as "
                            "UTF-8 first",
                            source->name, source->encoding);

    struct converted_text changed = {0};
    TRY(encode(ctx, scratch, source, text, size, &changed));
    circg_i_append_bytes(out, source->bytes, end - old.size);
    circg_i_append_bytes(out, changed.at, changed.size);
    circg_i_append_bytes(out, source->bytes + end, source->padding);
    return CIRCG_OK;
}
