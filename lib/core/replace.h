/* Writing files, by UTF-8 path, such that the earlier ones survive any failure. */
#ifndef CIRCG_CORE_REPLACE_H
#define CIRCG_CORE_REPLACE_H

#include "core/context.h"

struct new_file {
    const char *path;
    const char *bytes;
    size_t size;
    bool is_copy; /* Of another file, which circg_i_is_untouched_copy() can then tell. */
};

/* Writes each file beside its path, and only then renames them: all, or none. */
circg_status circg_i_replace_files(circg_context *ctx, const struct new_file *files, size_t count);

/* Fails as circg_i_replace_files() would for want of a folder or of permission, but leaves no file.
 */
circg_status circg_i_check_replaceable(circg_context *ctx, const char *path);

/* Whether the file, which holds these bytes, was written as a copy and has not been saved since. */
bool circg_i_is_untouched_copy(const char *path, const char *bytes, size_t size);

#endif
