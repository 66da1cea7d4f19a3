#include "io/encoding.h"

#include "core/file.h"
#include "core/text.h"

#include <inttypes.h>
#include <string.h>

enum { REPLACEMENT = 0xFFFD, BYTE_ORDER_MARK = 0xFEFF };

struct encoding {
    size_t width; /* Bytes in a code unit. */
    bool big_endian;
};

size_t circg_i_put_utf8(uint32_t code, char *out)
{
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        code = REPLACEMENT;
    size_t size = 1 + (size_t)(code >= 0x80) + (size_t)(code >= 0x800) + (size_t)(code >= 0x10000);
    for (size_t i = size - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (code & 0x3F));
        code >>= 6;
    }
    out[0] = (char)(leads[size] | code);
    return size;
}

static uint32_t unit_at(const char *bytes, struct encoding encoding)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | (unsigned char)bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/* With no mark, wide text shows by its first two characters: every format starts in ASCII. */
static struct encoding detect_encoding(const char *bytes, size_t size)
{
    static const struct encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        if (size < wide[i].width)
            continue;
        uint32_t first = unit_at(bytes, wide[i]);
        uint32_t second = size >= 2 * wide[i].width ? unit_at(bytes + wide[i].width, wide[i]) : 0;
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80 && second > 0 && second < 0x80))
            return wide[i];
    }
    return (struct encoding){1, false};
}

static size_t decode_wide(const char *bytes, size_t size, struct encoding encoding, char *out)
{
    size_t length = 0;
    for (size_t at = 0; at + encoding.width <= size; at += encoding.width) {
        uint32_t code = unit_at(bytes + at, encoding);
        if (encoding.width == 2 && code >> 10 == 0xD800 >> 10 && at + 4 <= size) {
            uint32_t low = unit_at(bytes + at + 2, encoding);
            if (low >> 10 == 0xDC00 >> 10) {
                code = 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF);
                at += 2;
            }
        }
        if (at > 0 || code != BYTE_ORDER_MARK)
            length += circg_i_put_utf8(code, out + length);
    }
    return length;
}

static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t from_0x80[] = {
        0x20AC, 0x81,   0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x8D,   0x017D, 0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x9D,   0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/* How many bytes at the start are valid UTF-8. */
static size_t valid_length(const char *bytes, size_t size)
{
    size_t at = 0;
    while (at < size) {
        size_t step =
            (unsigned char)bytes[at] < 0x80 ? 1 : circg_i_utf8_length(bytes + at, size - at);
        if (step == 0)
            break;
        at += step;
    }
    return at;
}

static size_t decode_narrow(const char *bytes, size_t size, char *out)
{
    size_t length = 0;
    for (size_t at = 0; at < size; at++) {
        size_t valid = valid_length(bytes + at, size - at);
        memcpy(out + length, bytes + at, valid);
        length += valid;
        at += valid;
        if (at < size)
            length += circg_i_put_utf8(from_windows_1252((unsigned char)bytes[at]), out + length);
    }
    return length;
}

/* Old tools end a file with Ctrl-Z, or pad it with zeros. */
static size_t without_padding(const char *text, size_t size)
{
    while (size > 0 && (text[size - 1] == '\0' || text[size - 1] == '\x1A'))
        size--;
    return size;
}

static circg_status decode(circg_context *ctx, struct arena *arena, struct source *source)
{
    struct encoding encoding = detect_encoding(source->bytes, source->size);
    size_t mark = strncmp(source->bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    const char *bytes = source->bytes + mark;
    size_t size = source->size - mark;
    source->text = bytes;
    source->text_size = size;
    if (encoding.width == 1 && valid_length(bytes, size) == size &&
        without_padding(bytes, size) == size)
        return CIRCG_OK;
    char *text =
        circg_i_allocate_unset(arena, size / encoding.width + 1, encoding.width == 4 ? 4 : 3);
    if (!text)
        return circg_i_locate_limit(ctx, circg_i_arena_status(ctx, arena), source->name, 0);
    source->text = text;
    source->text_size = encoding.width == 1 ? decode_narrow(bytes, size, text)
                                            : decode_wide(bytes, size, encoding, text);
    source->text_size = without_padding(text, source->text_size);
    text[source->text_size] = '\0';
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
    return decode(ctx, arena, out);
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
    return decode(ctx, arena, out);
}

circg_status circg_i_require_text(circg_context *ctx, const struct source *source)
{
    if (strlen(source->text) == source->text_size)
        return CIRCG_OK;
    size_t line = 1;
    for (const char *at = source->text; *at; at++)
        line += *at == '\n';
    return circg_i_bad_input(ctx, source->name, line, "a zero byte; the file is damaged or binary");
}
