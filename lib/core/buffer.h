/* Text that is being written. Appending after a failure is harmless, so writers check only once,
 * in circg_i_buffer_finish(). Until then, a cancel is such a failure. */
#ifndef CIRCG_CORE_BUFFER_H
#define CIRCG_CORE_BUFFER_H

#include "core/context.h"

/* U+FFFD, which stands for a character that the output cannot hold. */
#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

struct circg_buffer {
    struct arena arena;
    VECTOR(char) bytes; /* A zero byte always follows them. */
};

circg_status circg_i_buffer_new(circg_context *ctx, circg_buffer **out);

/* Hands the buffer over if `status` and all appends succeeded, and frees it otherwise. */
circg_status circg_i_buffer_finish(circg_context *ctx, circg_buffer *buffer, circg_status status,
                                   circg_buffer **out);

void circg_i_append_bytes(circg_buffer *buffer, const char *bytes, size_t length);
void circg_i_append(circg_buffer *buffer, const char *text);
void circg_i_append_format(circg_buffer *buffer, const char *format, ...) PRINTF_LIKE(2);

/* Users' text, such that it stays text. Bytes that are not UTF-8 become U+FFFD in XML and JSON. */

/* For content and quoted attributes, in XML, SVG and HTML. */
void circg_i_append_xml(circg_buffer *buffer, const char *text);

/* With its quotes, and safe inside an HTML script element. */
void circg_i_append_json(circg_buffer *buffer, const char *text);

/* One field. An apostrophe goes before a leading = + - @ tab, return or apostrophe, so that a
 * spreadsheet sees no formula; our readers take it off again. */
void circg_i_append_csv(circg_buffer *buffer, const char *text);

#endif
