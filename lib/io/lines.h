/* Walking over a terminated text line by line, and over a line word by word, without copying. */
#ifndef CIRCG_IO_LINES_H
#define CIRCG_IO_LINES_H

#include "core/context.h"
#include "core/text.h"

#include <string.h>

struct span {
    const char *at;
    size_t length;
};

/* The arguments of "%.*s", cut to a length that fits a message. */
#define SPAN_IN_MESSAGE(span) (int)((span).length < 80 ? (span).length : 80), (span).at

struct lines {
    const char *rest;
    size_t number; /* Of the line that was taken last, from 1. */
};

static inline void circg_i_skip_bytes(struct span *span, size_t count)
{
    span->at += count;
    span->length -= count;
}

static inline struct span circg_i_trim(struct span span)
{
    while (span.length > 0 && circg_i_is_space(span.at[0]))
        circg_i_skip_bytes(&span, 1);
    while (span.length > 0 && circg_i_is_space(span.at[span.length - 1]))
        span.length--;
    return span;
}

/* What comes before the first `mark`, trimmed. */
static inline struct span circg_i_span_before(struct span span, char mark)
{
    const char *found = memchr(span.at, mark, span.length);
    return circg_i_trim((struct span){span.at, found ? (size_t)(found - span.at) : span.length});
}

/* Ignores case. */
static inline bool circg_i_span_is(struct span span, const char *word)
{
    return span.length == strlen(word) && circg_i_starts_with(span.at, word);
}

/* Takes the next line, trimmed. A line ends with LF, CR LF or CR. */
static inline bool circg_i_next_line(struct lines *lines, struct span *line)
{
    if (!*lines->rest)
        return false;
    size_t length = strcspn(lines->rest, "\r\n");
    *line = circg_i_trim((struct span){lines->rest, length});
    lines->rest += length;
    lines->rest += *lines->rest == '\r';
    lines->rest += *lines->rest == '\n';
    lines->number++;
    return true;
}

/* Takes the next line that has more than a comment, which `mark` starts, without that comment. */
static inline bool circg_i_next_uncommented_line(struct lines *lines, char mark, struct span *line)
{
    while (circg_i_next_line(lines, line)) {
        *line = circg_i_span_before(*line, mark);
        if (line->length > 0)
            return true;
    }
    return false;
}

/* Takes the next word off the line. */
static inline bool circg_i_next_word(struct span *line, struct span *word)
{
    *line = circg_i_trim(*line);
    *word = (struct span){line->at, 0};
    while (word->length < line->length && !circg_i_is_space(line->at[word->length]))
        word->length++;
    circg_i_skip_bytes(line, word->length);
    return word->length > 0;
}

/* For a reader's loop: looks for a cancel request once in some thousand steps. */
static inline circg_status circg_i_poll_reading(circg_context *ctx, size_t step, size_t done,
                                                size_t total)
{
    return step % 4096 == 0 ? circg_i_progress(ctx, "reading", done, total) : CIRCG_OK;
}

#endif
