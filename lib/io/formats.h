/* Choosing among the formats of formats.def. */
#ifndef CIRCG_IO_FORMATS_H
#define CIRCG_IO_FORMATS_H

#include "io/design.h"

/* The format called `name` or, if that is NULL, the one that fits the source best. */
circg_status circg_i_choose_reader(circg_context *ctx, const struct source *source,
                                   const char *name, const struct format **out);

/* The format called `name`, or else that of the extension of `path`, or else the design's own.
 * Both may be NULL. */
circg_status circg_i_choose_writer(circg_context *ctx, const circg_design *design, const char *name,
                                   const char *path, const struct format **out);

/* Fails with advice for a kind of file that users bring by mistake. It need not have decoded. */
circg_status circg_i_refuse_foreign_file(circg_context *ctx, const struct source *source);

/* The format that the source is in beyond doubt, or NULL. */
const struct format *circg_i_surely_recognize(const struct source *source);

/* The only reader of files with this extension, or NULL. */
const struct format *circg_i_reader_by_extension(const char *name);

/* The length of the longest of `extensions`, such as ".cir .sp" or NULL, that ends `path`; or 0. */
size_t circg_i_match_extension(const char *extensions, const char *path);

#endif
