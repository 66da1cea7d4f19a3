/* What a file format's reader and writer work with. */
#ifndef CIRCG_IO_DESIGN_H
#define CIRCG_IO_DESIGN_H

#include <circgraph/io.h>

#include "circuit/circuit.h"
#include "core/buffer.h"

/* An input, which lives in its design's arena. */
struct source {
    const char *name;  /* For messages. */
    const char *path;  /* NULL for a buffer, from which no other file may be opened. */
    const char *bytes; /* As they are in the file; a zero byte follows them. */
    size_t size;
    const char *text; /* The same as UTF-8 with no byte order mark; a zero byte follows it. */
    size_t text_size;
    const char *encoding; /* Of the bytes. */
    size_t padding;       /* The zeros and end-of-file marks after the text, which it leaves out. */
};

struct circg_design {
    struct arena arena;
    const struct format *format; /* NULL for a design that a host put together. */
    struct source source;
    const char *top;          /* The subcircuit or module that the user asks for, or NULL. */
    text_vector tops;         /* Those that could be the circuit, if the reader had to guess. */
    const char *include_path; /* The user's folders for SPICE's includes, with ";" between. */
    circg_circuit *circuit;
    struct circg_board *board; /* NULL for a netlist. */
    bool is_too_new;           /* Its writer refuses to change it. */
    bool lacks_capacitors;     /* KiCad's files get one for each part with a VCC and a GND. */
    void *format_data;         /* What the reader leaves for its writer, in the arena. */

    /* NULL unless it was read from a file. The host may change its folder before it saves. */
    const char *absolute_path;

    /* It was cut from the board at that path, whose project is its own too. The rules file is not,
     * since it names the other pieces' parts. */
    bool is_piece;

    /* Of what it last wrote over that file: the one thing in it that changes. */
    _Atomic uint64_t saved_checksum;
};

struct format {
    const char *name;       /* Such as "kicad-board": the value of the option `format`. */
    const char *extensions; /* Such as ".cir .sp". They pick the writer, and break ties. */
    bool patches_source;    /* Its writer needs a design that its reader made. */
    bool draws_netlists;    /* Or else a design with no board, of which it makes a new one. */
    bool drops_placement;   /* Its writer gives the circuit alone. */
    bool takes_zones;       /* Its writer carries out the edits that add zones. */
    bool takes_tracks;      /* Its writer carries out the edits that add tracks and vias. */
    bool takes_pin_swaps;   /* The same for those that swap pins. */
    bool lists_poses;       /* Its writer gives the places of the parts, and no board. */

    /* The extensions of the files of the same name that belong to one of this format, up to a NULL.
     * It may be NULL. */
    const char *const *companions;

    /* How sure it is that the text is in this format, from 0 (not) to 100. NULL if not read. */
    int (*recognize)(const struct source *source);

    /* Sets the design's circuit, and its board if it has one. On failure the caller frees both. */
    circg_status (*read)(circg_context *ctx, struct circg_design *design);

    /* `placement` may be NULL. NULL if not written. */
    circg_status (*write)(circg_context *ctx, const struct circg_design *design,
                          const struct circg_placement *placement, circg_buffer *out);
};

/* FORMAT(name) in formats.def stands for a `const struct format circg_i_name_format`. */

/* Reads the UTF-8 `text` of a board that was cut from `whole`, in the same format. */
circg_status circg_i_read_piece(circg_context *ctx, const circg_design *whole,
                                const circg_buffer *text, circg_design **out);

/* Leaves the message "FILE:LINE: ..." and gives CIRCG_ERR_INPUT. */
circg_status circg_i_bad_input(circg_context *ctx, const char *file, size_t line,
                               const char *format, ...) PRINTF_LIKE(4);

/* Whoever meets a limit, or runs out of memory, seldom knows the file. This puts "FILE:LINE: "
 * before the message of such a `status`, unless it names the file already, and gives the status.
 * A line of 0 is unknown. */
circg_status circg_i_locate_limit(circg_context *ctx, circg_status status, const char *file,
                                  size_t line);

#endif
