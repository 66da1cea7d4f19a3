/* Taking in a file or a buffer, and decoding its text. */
#ifndef CIRCG_IO_ENCODING_H
#define CIRCG_IO_ENCODING_H

#include "io/design.h"

/* Each fills `out` from the arena, within the limit on file size. The encoding is the one that the
 * bytes state, else the context's, else UTF-8. If they do not decode, or hold a zero, it is
 * CIRCG_ERR_INPUT, and `out` has them undecoded. `name` may be NULL. */
circg_status circg_i_source_from_file(circg_context *ctx, struct arena *arena, const char *path,
                                      struct source *out);
circg_status circg_i_source_from_bytes(circg_context *ctx, struct arena *arena, const char *bytes,
                                       size_t size, const char *name, struct source *out);

/* Whether it is in UTF-16 or UTF-32, which board editors do not read. */
bool circg_i_source_is_wide(const struct source *source);

/* Appends a changed copy of the source's text as the source was saved: in its encoding, with its
 * byte order mark and padding. That of a wide source stays plain UTF-8. */
circg_status circg_i_append_encoded(circg_context *ctx, struct arena *scratch,
                                    const struct source *source, const char *text, size_t size,
                                    circg_buffer *out);

#endif
