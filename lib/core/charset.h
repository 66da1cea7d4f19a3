/* Converting text from one encoding to another. Only here is iconv used. */
#ifndef CIRCG_CORE_CHARSET_H
#define CIRCG_CORE_CHARSET_H

#include "core/context.h"

/* The input itself if nothing changed; otherwise a copy in the arena, which a zero byte follows. */
struct converted_text {
    const char *at;
    size_t size;
};

/* CIRCG_OK if text can be decoded from the encoding of this name, CIRCG_ERR_UNSUPPORTED if not, or
 * CIRCG_ERR_NOMEM. */
circg_status circg_i_check_charset(circg_context *ctx, const char *name);

/* At bytes that cannot be converted it gives CIRCG_ERR_INPUT and leaves
 * the message to the caller; `out` then holds all before them. */
circg_status circg_i_convert_text(circg_context *ctx, struct arena *arena, const char *from,
                                  const char *to, const char *bytes, size_t size,
                                  struct converted_text *out);

#endif
