/* Files: reading a circuit or a board in any known format, and writing it out.
 * docs/formats.md lists the formats and their names. */
#ifndef CIRCGRAPH_IO_H
#define CIRCGRAPH_IO_H

#include <circgraph/placement.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A file that was read: its circuit, its board if it has one, and its bytes for writing back.
 * It never changes, so threads may share it. */
typedef struct circg_design circg_design;

/** Read the file at the UTF-8 `path`. Its format is recognized by its content.
 *
 * Options: `format` names the format instead; `top` names the SPICE subcircuit, or the Verilog or
 *   Yosys module, to take as the circuit; `include_path` names folders, with `;` between them, in
 *   which SPICE's includes are also looked for, and may have any extension.
 * Errors: CIRCG_ERR_IO; CIRCG_ERR_INPUT, with file, line and cause; CIRCG_ERR_UNSUPPORTED, with
 *   what to export instead; CIRCG_ERR_VERSION. */
CIRCG_API circg_status circg_design_read(circg_context *ctx, const char *path,
                                         const circg_options *options, circg_design **out);

/** Read `size` bytes as circg_design_read() reads a file, but open no file that they name.
 * `name`, which may be NULL, stands for the file in messages. */
CIRCG_API circg_status circg_design_read_bytes(circg_context *ctx, const char *bytes, size_t size,
                                               const char *name, const circg_options *options,
                                               circg_design **out);

/** Make a design of a host's own circuit, in order to write it. */
CIRCG_API circg_status circg_design_from_circuit(circg_context *ctx, const circg_circuit *circuit,
                                                 circg_design **out);

/** Make a design of a host's own board and its circuit, in order to write them. */
CIRCG_API circg_status circg_design_from_board(circg_context *ctx, const circg_board *board,
                                               circg_design **out);

/** Release a design. */
CIRCG_API void circg_design_free(circg_design *design);

/** Borrow the design's circuit. */
CIRCG_API circg_status circg_design_circuit(circg_context *ctx, const circg_design *design,
                                            const circg_circuit **out);

/** Borrow the design's board; NULL if it is a netlist, which has no geometry. */
CIRCG_API circg_status circg_design_board(circg_context *ctx, const circg_design *design,
                                          const circg_board **out);

/** Borrow the name of the format that the design was read in; "" if a host made it. */
CIRCG_API circg_status circg_design_format(circg_context *ctx, const circg_design *design,
                                           const char **out);

/** Borrow the names of a library's subcircuits or modules that no other one uses: the choices for
 * the option `top`. There are none if the file, or that option, says which is the circuit. */
CIRCG_API circg_status circg_design_tops(circg_context *ctx, const circg_design *design,
                                         const char *const **out, size_t *count);

/** Write a design to a buffer, with its parts where `placement` has them; that may be NULL.
 * It is a placement of the design's board, or of one that circg_placement_apply() made of that, in
 * any number of steps. Then the moves and edits of those steps are written too.
 *
 * Options: `format`, by default the one that the design was read in.
 * Errors: CIRCG_ERR_UNSUPPORTED if the format is not written, or only patches files of its own. */
CIRCG_API circg_status circg_design_write(circg_context *ctx, const circg_design *design,
                                          const circg_placement *placement,
                                          const circg_options *options, circg_buffer **out);

/** Write a design to the file at the UTF-8 `path`, whole or not at all. The design stays as it was
 * read, so a second save over its own file is a conflict.
 *
 * Options: `format`, by default the one that the extension of `path` tells; and three switches.
 * `force` overrides the conflicts below. `dry_run` makes every check but writes nothing, so that a
 * host can fail before it places. `project` copies the files that hold the design's rules, such as
 * a .kicad_pro, to the new name; one that is there already is never replaced.
 *
 * Errors: those of circg_design_write(); CIRCG_ERR_IO; unless forced, CIRCG_ERR_CONFLICT if `path`
 * is the design's own file and has changed since it was read or would change its format, or if
 * KiCad has it open. */
CIRCG_API circg_status circg_design_save(circg_context *ctx, const circg_design *design,
                                         const circg_placement *placement, const char *path,
                                         const circg_options *options);

#ifdef __cplusplus
}
#endif

#endif
