/* Saving files without losing the user's work. */
#ifndef CIRCG_IO_SAVING_SAVING_H
#define CIRCG_IO_SAVING_SAVING_H

#include "core/replace.h"
#include "io/design.h"

/* What a file holds. */
struct file_kind {
    const char *name; /* That of its format, or such as "KiCad project"; NULL if it is no design. */
    const char *more; /* What it has that others of its kind lack, such as "a board"; or NULL. */
};

/* A design that is about to replace its own file. */
struct own_file {
    circg_design *design;
    uint64_t checksum;
};

struct circg_outputs {
    struct arena arena;
    text_vector inputs;
    VECTOR(struct new_file) files;
    text_vector targets; /* The real path of each file, in the same order. */
    VECTOR(struct own_file) own_files;
};

/* Copies the file into the set. Errors: CIRCG_ERR_CONFLICT if the set has that path already. */
circg_status circg_i_outputs_add(circg_context *ctx, circg_outputs *outputs, struct new_file file);

/* Forgets all files but the first `count`. */
void circg_i_outputs_keep(circg_outputs *outputs, size_t count);

circg_status circg_i_check_no_input(circg_context *ctx, const circg_outputs *outputs,
                                    const char *path);

/* What `format` makes of the design. */
struct file_kind circg_i_kind_of_design(const circg_design *design, const struct format *format);

/* Each gives CIRCG_ERR_CONFLICT if `path` is a design file of another kind, or one that holds more.
 */
circg_status circg_i_check_kind(circg_context *ctx, const char *path, struct file_kind kind);
circg_status circg_i_check_kind_of_bytes(circg_context *ctx, const struct new_file *file);

/* CIRCG_ERR_CONFLICT if KiCad has the file open, and so would save over our work. */
circg_status circg_i_check_not_open(circg_context *ctx, const char *path);

/* Adds copies of the files that hold the design's rules, for its saving as `path` in `format`. */
circg_status circg_i_add_companions(circg_context *ctx, circg_outputs *outputs,
                                    const circg_design *design, const struct format *format,
                                    const char *path);

#endif
