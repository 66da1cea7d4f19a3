/* Short texts from printf formats. Never use %f or %g, which follow the host's locale. */
#ifndef CIRCG_CORE_FORMAT_H
#define CIRCG_CORE_FORMAT_H

#include "core/context.h"

/* A new text; "" if the arena failed. */
const char *circg_i_format(struct arena *arena, const char *format, ...) PRINTF_LIKE(2);

/* Adds to the text in an array of `size` bytes, as far as there is room. */
void circg_i_format_more(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3);

#endif
