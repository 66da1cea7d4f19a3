/* What the verbs that work on a circuit's graph models share. */
#ifndef CIRCG_CLI_MODELS_H
#define CIRCG_CLI_MODELS_H

#include "cli.h"

/* The flags that leave nets out of a model. */
/* clang-format off */
#define NET_FILTER_FLAGS                                                                           \
    {"--skip-power", NULL, NULL, NULL, "leave out the power and ground nets"},                     \
    {"--max-net-size", NULL, "N", NULL, "leave out the nets of more than N elements"},             \
    {"--skip-nets", NULL, "GLOB", NULL, "leave out the nets whose name matches"}
/* clang-format on */
extern const struct flag net_filter_flags[];

/* Builds the model of this name from a file, with the filter that the flags ask for. */
int open_model(const struct invocation *call, const char *name, const char *path,
               circg_matrix **matrix);

/* The format that an extension tells, or else `fallback`. `path` may be NULL. */
const char *format_of_path(const char *path, const char *fallback);

/* What --format says, or else the extension of --output, or else `fallback`. */
const char *output_format(const struct invocation *call, const char *fallback);

/* Writes a matrix as --output, --format and --json ask. */
int deliver_matrix(const struct invocation *call, const circg_matrix *matrix);

#endif
