#include "core/buffer.h"

#include "core/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { BYTES_BETWEEN_POLLS = 1 << 16 };

circg_status circg_i_buffer_new(circg_context *ctx, circg_buffer **out)
{
    circg_status status = CIRCG_OK;
    circg_buffer *buffer = circg_i_handle_new(ctx, sizeof *buffer, &status);
    if (!buffer)
        return status;
    circg_i_append(buffer, "");
    TRY(circg_i_buffer_finish(ctx, buffer, CIRCG_OK, out));
    buffer->arena.watched = ctx;
    return CIRCG_OK;
}

circg_status circg_i_buffer_finish(circg_context *ctx, circg_buffer *buffer, circg_status status,
                                   circg_buffer **out)
{
    buffer->arena.watched = NULL;
    if (status == CIRCG_OK)
        status = circg_i_arena_status(ctx, &buffer->arena);
    if (status == CIRCG_OK)
        *out = buffer;
    else
        circg_buffer_free(buffer);
    return status;
}

circg_status circg_buffer_bytes(circg_context *ctx, const circg_buffer *buffer, const char **out,
                                size_t *size)
{
    REQUIRE(ctx, buffer && out && size);
    *out = buffer->bytes.at;
    *size = buffer->bytes.count;
    return CIRCG_OK;
}

void circg_buffer_free(circg_buffer *buffer)
{
    if (buffer)
        circg_i_arena_close(&buffer->arena);
}

/* Room for `length` more bytes, which count as written; NULL after any failure. */
static char *extend(circg_buffer *buffer, size_t length)
{
    if (buffer->bytes.count % BYTES_BETWEEN_POLLS + length >= BYTES_BETWEEN_POLLS)
        circg_i_arena_canceled(&buffer->arena);
    if (buffer->arena.failure != CIRCG_OK ||
        !RESERVE(&buffer->arena, buffer->bytes, buffer->bytes.count + length + 1))
        return NULL;
    char *room = buffer->bytes.at + buffer->bytes.count;
    room[length] = '\0';
    buffer->bytes.count += length;
    return room;
}

void circg_i_append_bytes(circg_buffer *buffer, const char *bytes, size_t length)
{
    char *room = extend(buffer, length);
    if (room && length > 0)
        memcpy(room, bytes, length);
}

void circg_i_append(circg_buffer *buffer, const char *text)
{
    circg_i_append_bytes(buffer, text, strlen(text));
}

void circg_i_append_format(circg_buffer *buffer, const char *format, ...)
{
    if (buffer->arena.failure != CIRCG_OK)
        return;
    char line[256];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    char *room = length > 0 ? extend(buffer, (size_t)length) : NULL;
    if (!room)
        return;
    if ((size_t)length < sizeof line) {
        memcpy(room, line, (size_t)length);
        return;
    }
    va_start(arguments, format);
    vsnprintf(room, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

static void append_escaped(circg_buffer *buffer, const char *text,
                           void (*append_ascii)(circg_buffer *, char))
{
    for (const char *end = text + strlen(text); text < end && !buffer->arena.failure;) {
        size_t length = circg_i_utf8_length(text, (size_t)(end - text));
        bool noncharacter = length == 3 && memcmp(text, "\xEF\xBF\xBE", 3) >= 0;
        if (length == 0 || noncharacter)
            circg_i_append(buffer, REPLACEMENT_CHARACTER);
        else if (length == 1)
            append_ascii(buffer, *text);
        else
            circg_i_append_bytes(buffer, text, length);
        text += length > 0 ? length : 1;
    }
}

static void append_xml_character(circg_buffer *buffer, char c)
{
    if (c == '&')
        circg_i_append(buffer, "&amp;");
    else if (c == '<')
        circg_i_append(buffer, "&lt;");
    else if (c == '>')
        circg_i_append(buffer, "&gt;");
    else if (strchr("\"'\t\n\r", c))
        circg_i_append_format(buffer, "&#%d;", c);
    else if (c < ' ')
        circg_i_append(buffer, REPLACEMENT_CHARACTER);
    else
        circg_i_append_bytes(buffer, &c, 1);
}

void circg_i_append_xml(circg_buffer *buffer, const char *text)
{
    append_escaped(buffer, text, append_xml_character);
}

static void append_json_character(circg_buffer *buffer, char c)
{
    if (c == '"' || c == '\\')
        circg_i_append_format(buffer, "\\%c", c);
    else if (c < ' ' || c == '<')
        circg_i_append_format(buffer, "\\u%04x", (unsigned)c);
    else
        circg_i_append_bytes(buffer, &c, 1);
}

void circg_i_append_json(circg_buffer *buffer, const char *text)
{
    circg_i_append(buffer, "\"");
    append_escaped(buffer, text, append_json_character);
    circg_i_append(buffer, "\"");
}

void circg_i_append_csv(circg_buffer *buffer, const char *text)
{
    bool quoted = strpbrk(text, "\",;\t\r\n ") != NULL;
    if (quoted)
        circg_i_append(buffer, "\"");
    if (*text && strchr("=+-@\t\r'", *text))
        circg_i_append(buffer, "'");
    for (const char *quote; quoted && (quote = strchr(text, '"')); text = quote + 1) {
        circg_i_append_bytes(buffer, text, (size_t)(quote - text));
        circg_i_append(buffer, "\"\"");
    }
    circg_i_append(buffer, text);
    if (quoted)
        circg_i_append(buffer, "\"");
}
