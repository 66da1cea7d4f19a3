/* What a file format's reader and writer work with. */
#ifndef CIRCG_IO_DESIGN_H
#define CIRCG_IO_DESIGN_H

#include "circuit/circuit.h"
#include "core/buffer.h"

/* An input, which lives in its design's arena. */
struct source {
    const char *name;  /* For messages. */
    const char *path;  /* NULL for a buffer, from which no other file may be opened. */
    const char *bytes; /* As they are in the file; a zero byte follows them. */
    size_t size;
};

struct circg_design {
    struct arena arena;
    const struct format *format; /* NULL for a design that a host put together. */
    struct source source;
    circg_circuit *circuit;
    struct circg_board *board; /* NULL for a netlist. */
    void *format_data;         /* What the reader leaves for its writer, in the arena. */
};

struct circg_placement;

struct format {
    const char *name;       /* Such as "kicad-board": the value of the option `format`. */
    const char *extensions; /* Such as ".cir .sp". They pick the writer, and break ties. */
    bool patches_source;    /* Its writer needs a design that its reader made. */

    /* How sure it is that the bytes are in this format, from 0 (not) to 100. NULL if not read. */
    int (*recognize)(const struct source *source);

    /* Sets the design's circuit, and its board if it has one. On failure the caller frees both. */
    circg_status (*read)(circg_context *ctx, struct circg_design *design);

    /* `placement` may be NULL. NULL if not written. */
    circg_status (*write)(circg_context *ctx, const struct circg_design *design,
                          const struct circg_placement *placement, circg_buffer *out);
};

#endif
