/* Paths, numbers and words, as the command reads and prints them. */
#ifndef CIRCG_CLI_TEXTS_H
#define CIRCG_CLI_TEXTS_H

#include "cli.h"

/* What follows the path's last folder. */
const char *file_name(const char *path);

/* The last dot of the file's name, or else the path's end. */
const char *extension_of(const char *path);

/* Ignores case. `extension` starts with its dot. */
bool has_extension(const char *path, const char *extension);

/* Reads a whole number that ends with `last`, and moves the text past both. */
bool take_number(const char **text, char last, uint32_t *out);

/* The ending of a noun that follows `count`. */
const char *plural(size_t count);

#endif
