/* Whole files, by UTF-8 path. Only this and replace.h open one. */
#ifndef CIRCG_CORE_FILE_H
#define CIRCG_CORE_FILE_H

#include "core/context.h"

/* Reads into the arena, within the limit on file size. A zero byte follows the `size` bytes. */
circg_status circg_i_read_file(circg_context *ctx, struct arena *arena, const char *path,
                               char **bytes, size_t *size);

/* Leaves the message "PATH: cannot ACTION: CAUSE", and gives CIRCG_ERR_IO. */
circg_status circg_i_fail_with_errno(circg_context *ctx, const char *path, const char *action);

bool circg_i_file_exists(const char *path);
bool circg_i_is_regular_file(const char *path);

/* Whether both paths lead to one regular file. */
bool circg_i_same_file(const char *one, const char *other);

/* How many bytes of a path come before the name of its file. */
size_t circg_i_folder_length(const char *path);

/* The path with another extension, which has its dot. "" if the arena failed. */
const char *circg_i_with_extension(struct arena *arena, const char *path, const char *extension);

/* The path from the root, whether or not the file exists. The first follows the links among its
 * folders, the second also one that the file itself is. "" if the arena failed. */
const char *circg_i_absolute_path(struct arena *arena, const char *path);
const char *circg_i_real_path(struct arena *arena, const char *path);

/* The file with the same name and this extension, or NULL. For a link, it is the one beside what
 * that leads to, or else the one beside the link. */
const char *circg_i_find_companion(struct arena *arena, const char *path, const char *extension);

#endif
