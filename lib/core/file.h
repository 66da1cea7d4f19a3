/* Whole files, by UTF-8 path. No other part of the library opens one. */
#ifndef CIRCG_CORE_FILE_H
#define CIRCG_CORE_FILE_H

#include "core/context.h"

/* Reads into the arena, within the limit on file size. A zero byte follows the `size` bytes. */
circg_status circg_i_read_file(circg_context *ctx, struct arena *arena, const char *path,
                               char **bytes, size_t *size);

/* Writes beside `path` and renames, so that an earlier file survives any failure. */
circg_status circg_i_replace_file(circg_context *ctx, const char *path, const char *bytes,
                                  size_t size);

/* Fails as circg_i_replace_file() would for want of a folder or of permission, but leaves no file.
 */
circg_status circg_i_check_replaceable(circg_context *ctx, const char *path);

bool circg_i_file_exists(const char *path);
bool circg_i_is_regular_file(const char *path);

/* Whether both paths lead to one regular file. */
bool circg_i_same_file(const char *one, const char *other);

/* How many bytes of a path come before the name of its file. */
size_t circg_i_folder_length(const char *path);

/* The path with another extension, which has its dot. "" if the arena failed. */
const char *circg_i_with_extension(struct arena *arena, const char *path, const char *extension);

#endif
