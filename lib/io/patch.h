/* Replacements in a file's bytes. Every byte that none of them names is kept. */
#ifndef CIRCG_IO_PATCH_H
#define CIRCG_IO_PATCH_H

#include "io/design.h"

struct replacement {
    size_t start;
    size_t length;
    const char *text;
};

/* Set `arena`, `bytes` and `size`, and zero the rest. Adding after the arena has failed is
 * harmless, so only circg_i_patch_apply() needs checking. */
struct patch {
    struct arena *arena;
    const char *bytes;
    size_t size;
    const struct source *source; /* Whose text the bytes are, or NULL. */
    VECTOR(struct replacement) replacements;
};

/* A patch of the source's text, whose result is encoded as the source is. */
struct patch circg_i_patch_of_source(struct arena *arena, const struct source *source);

/* Puts a copy of `text` in place of `length` bytes from `at`, which points into the patch's bytes.
 * Replacements may come in any order. Insertions, of length 0, at one place keep their order, and
 * come before a replacement that starts there. */
void circg_i_patch_replace(struct patch *patch, const char *at, size_t length, const char *text);

/* Deletes `length` bytes from `at` with the blanks before them, and their line if it held no more.
 */
void circg_i_patch_remove(struct patch *patch, const char *at, size_t length);

/* "\r\n" or "\n", as the first line ends. */
const char *circg_i_patch_line_end(const struct patch *patch);

/* Appends the patched bytes. A replacement that lies inside another is dropped with the bytes it
 * would have changed; two that overlap in part are an error. */
circg_status circg_i_patch_apply(circg_context *ctx, const struct patch *patch, circg_buffer *out);

#endif
