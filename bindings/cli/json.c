#include "json.h"

#include "cli.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/* The bytes in the character at `text`, or 0 if they are not UTF-8. */
static size_t character_size(const unsigned char *text)
{
    if (text[0] < 0xC2 || text[0] > 0xF4)
        return text[0] < 0x80;
    size_t size = 2 + (size_t)(text[0] >= 0xE0) + (size_t)(text[0] >= 0xF0);
    for (size_t i = 1; i < size; i++)
        if ((text[i] & 0xC0) != 0x80)
            return 0;
    bool overlong = (text[0] == 0xE0 && text[1] < 0xA0) || (text[0] == 0xF0 && text[1] < 0x90);
    bool unassignable = (text[0] == 0xED && text[1] > 0x9F) || (text[0] == 0xF4 && text[1] > 0x8F);
    return overlong || unassignable ? 0 : size;
}

/* The bytes at the start of `text` that need no escape. */
static size_t plain_length(const unsigned char *text)
{
    size_t length = 0;
    for (size_t size = 1;
         size > 0 && text[length] >= ' ' && text[length] != '"' && text[length] != '\\';
         length += size)
        size = text[length] < 0x80 ? 1 : character_size(text + length);
    return length;
}

static void write_string(const char *text)
{
    putchar('"');
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        size_t size = plain_length(at);
        if (*at == '"' || *at == '\\')
            printf("\\%c", *at);
        else if (size == 0)
            printf("\\u%04x", *at); /* A stray byte is most likely Latin-1. */
        else
            fwrite(at, 1, size, stdout);
        at += size > 0 ? size : 1;
    }
    putchar('"');
}

static void begin_value(struct json *json, const char *key)
{
    if (json->depth == 0)
        clear_progress();
    if (json->needs_comma)
        fputs(json->depth == 1 ? ",\n " : ", ", stdout);
    json->needs_comma = true;
    if (key) {
        write_string(key);
        fputs(": ", stdout);
    }
}

static void open_bracket(struct json *json, const char *key, char bracket)
{
    begin_value(json, key);
    putchar(bracket);
    json->depth++;
    json->needs_comma = false;
}

static void close_bracket(struct json *json, char bracket)
{
    putchar(bracket);
    json->needs_comma = true;
    if (--json->depth == 0)
        putchar('\n');
}

void json_begin_object(struct json *json, const char *key)
{
    open_bracket(json, key, '{');
}

void json_end_object(struct json *json)
{
    close_bracket(json, '}');
}

void json_begin_array(struct json *json, const char *key)
{
    open_bracket(json, key, '[');
}

void json_end_array(struct json *json)
{
    close_bracket(json, ']');
}

void json_text(struct json *json, const char *key, const char *text)
{
    begin_value(json, key);
    if (text)
        write_string(text);
    else
        fputs("null", stdout);
}

void json_real(struct json *json, const char *key, double value)
{
    begin_value(json, key);
    if (isfinite(value))
        printf("%.12g", value);
    else
        fputs("null", stdout);
}

void json_index(struct json *json, const char *key, uint32_t index)
{
    if (index == CIRCG_NONE)
        json_text(json, key, NULL);
    else
        json_integer(json, key, index);
}

void json_integer(struct json *json, const char *key, int64_t value)
{
    begin_value(json, key);
    printf("%" PRId64, value);
}

void json_boolean(struct json *json, const char *key, bool value)
{
    begin_value(json, key);
    fputs(value ? "true" : "false", stdout);
}

void json_stop(struct json *json, circg_stop stop)
{
    json_text(json, "stop", stop == CIRCG_STOP_TIME_LIMIT ? "time_limit" : "done");
}

void json_texts(struct json *json, const char *key, const char *const *texts, size_t count)
{
    json_begin_array(json, key);
    for (size_t i = 0; i < count; i++)
        json_text(json, NULL, texts[i]);
    json_end_array(json);
}

void json_indices(struct json *json, const char *key, const uint32_t *indices, size_t count)
{
    json_begin_array(json, key);
    for (size_t i = 0; i < count; i++)
        json_index(json, NULL, indices[i]);
    json_end_array(json);
}

void json_names(struct json *json, const char *key, const char *const *names,
                const uint32_t *indices, size_t count)
{
    json_begin_array(json, key);
    for (size_t i = 0; i < count; i++)
        json_text(json, NULL, indices[i] == CIRCG_NONE ? NULL : names[indices[i]]);
    json_end_array(json);
}
