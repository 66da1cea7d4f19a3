#include "core/format.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *circg_i_format(struct arena *arena, const char *format, ...)
{
    char line[256];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    if (length < 0) {
        arena->failure = CIRCG_ERR_LIMIT;
        return "";
    }
    if ((size_t)length < sizeof line) {
        const char *copy = circg_i_copy_text(arena, line, (size_t)length);
        return copy ? copy : "";
    }
    char *text = ARRAY(arena, char, (size_t)length + 1);
    if (!text)
        return "";
    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return text;
}

void circg_i_format_more(char *text, size_t size, const char *format, ...)
{
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}
