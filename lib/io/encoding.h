/* Taking in a file or a buffer, and decoding its text. */
#ifndef CIRCG_IO_ENCODING_H
#define CIRCG_IO_ENCODING_H

#include "io/design.h"

/* Each fills `out` from the arena, within the limit on file size. The text may be UTF-8, UTF-16 or
 * UTF-32, with or without a byte order mark. A byte that is not UTF-8 is taken as Windows-1252,
 * which has all of Latin-1's letters. Where there is nothing to decode, `text` points into
 * `bytes`. `name` may be NULL. */
circg_status circg_i_source_from_file(circg_context *ctx, struct arena *arena, const char *path,
                                      struct source *out);
circg_status circg_i_source_from_bytes(circg_context *ctx, struct arena *arena, const char *bytes,
                                       size_t size, const char *name, struct source *out);

/* Refuses a text with a zero byte, after which a reader would see nothing. */
circg_status circg_i_require_text(circg_context *ctx, const struct source *source);

/* Writes the 1 to 4 bytes of a character, and gives their number. */
size_t circg_i_put_utf8(uint32_t code, char *out);

#endif
