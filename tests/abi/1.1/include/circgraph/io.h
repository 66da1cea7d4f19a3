/* Files: reading a circuit or a board in any known format, and writing it out.
 * docs/formats.md lists the formats and their names. */
#ifndef CIRCGRAPH_IO_H
#define CIRCGRAPH_IO_H

#include <circgraph/cover.h>
#include <circgraph/partition.h>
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

/** Make one block of a partition of the design's circuit a design of its own, with a 2.54 mm pin
 * header for each of the block's CIRCG_HEADER_... entries.
 *
 * The piece of a KiCad board is a KiCad board. It has the settings and the block's footprints,
 * unlocked, but no outline, tracks, zones, groups or drawings; the placer's option `outline` draws
 * a new one. When saved it takes the project along. Any other design's piece is a netlist. Errors:
 * CIRCG_ERR_VERSION for a board that is too new to change. */
CIRCG_API circg_status circg_design_piece(circg_context *ctx, const circg_design *design,
                                          const circg_partition *partition, uint32_t block,
                                          circg_design **out);

/** Make a design of a cover's packaged circuit, in order to write it. As a KiCad netlist or board
 * it also gets a capacitor for each package. */
CIRCG_API circg_status circg_design_from_cover(circg_context *ctx, const circg_cover *cover,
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
 * It is a placement of the design's board or of an equal one, or of one that
 * circg_placement_apply() made of that, in any number of steps. Then the moves and edits of those
 * steps are written too.
 *
 * Options: `format`, by default the one that the design was read in. The switch `dry_run` only
 * checks the format, and gives an empty buffer.
 * Errors: CIRCG_ERR_UNSUPPORTED if the format is not written, only patches files of its own, or
 * cannot carry out one of the placement's moves or edits. */
CIRCG_API circg_status circg_design_write(circg_context *ctx, const circg_design *design,
                                          const circg_placement *placement,
                                          const circg_options *options, circg_buffer **out);

/** Write a design to the file at the UTF-8 `path`. A board under a new name takes along the files
 * that hold its rules: NAME.circgraph.xml, and KiCad's project and custom rules. All are written,
 * or none. The design stays as it was read, and may be saved again.
 *
 * Options: `format`, by default the one that the extension of `path` tells; and three switches.
 * `force` writes although KiCad has the file open, or although it is the design's own and something
 * else has changed it. `dry_run` checks the files but writes nothing, so that a host can fail
 * before it places. With `project` false, the board is saved alone.
 *
 * Errors: those of circg_design_write(); CIRCG_ERR_IO; CIRCG_ERR_CONFLICT for what `force`
 * overrides, if `path` is a design file of another kind or one that holds more, or if other rules
 * lie under the new name. */
CIRCG_API circg_status circg_design_save(circg_context *ctx, const circg_design *design,
                                         const circg_placement *placement, const char *path,
                                         const circg_options *options);

/** Append the rules that are kept with the design at the UTF-8 `path`, if there are any: those of
 * NAME.circgraph.xml beside it, or beside the file that it is a link to.
 * Errors: those of circg_rules_read(). */
CIRCG_API circg_status circg_rules_read_beside(circg_context *ctx, circg_rules *rules,
                                               const char *path);

/** Pack a design into bytes, to send it to another process. They hold all that was read, also from
 * its project and included files. Only the same release can unpack them. */
CIRCG_API circg_status circg_design_pack(circg_context *ctx, const circg_design *design,
                                         circg_buffer **out);

/** Make a design again from what circg_design_pack() gave. No file is opened. The design may be
 * saved over its original's file, so unpack only bytes that you trust.
 * Errors: CIRCG_ERR_INPUT for other or damaged bytes; CIRCG_ERR_VERSION. */
CIRCG_API circg_status circg_design_unpack(circg_context *ctx, const char *bytes, size_t size,
                                           circg_design **out);

/** Pack a placement in the same way, with its misses and its score, but without its board. */
CIRCG_API circg_status circg_placement_pack(circg_context *ctx, const circg_placement *placement,
                                            circg_buffer **out);

/** Make a placement again from what circg_placement_pack() gave, for a board equal to its own.
 * Errors: as for circg_design_unpack(); CIRCG_ERR_ARGUMENT for another board. */
CIRCG_API circg_status circg_placement_unpack(circg_context *ctx, const circg_board *board,
                                              const char *bytes, size_t size,
                                              circg_placement **out);

/** Files that are to be written together: all of them, or none. */
typedef struct circg_outputs circg_outputs;

/** Make an empty set of outputs. */
CIRCG_API circg_status circg_outputs_new(circg_context *ctx, circg_outputs **out);

/** Release a set of outputs. What was not saved is never written. */
CIRCG_API void circg_outputs_free(circg_outputs *outputs);

/** Name an input, whatever it holds. Adding an output that would replace it is then a
 * CIRCG_ERR_CONFLICT, unless that is the design which was read from it. */
CIRCG_API circg_status circg_outputs_protect(circg_context *ctx, circg_outputs *outputs,
                                             const char *path);

/** Add what circg_buffer_save() would write, with its checks. The bytes are copied.
 * Errors: also CIRCG_ERR_CONFLICT if the set has that file already. */
CIRCG_API circg_status circg_outputs_add_buffer(circg_context *ctx, circg_outputs *outputs,
                                                const circg_buffer *buffer, const char *path);

/** Add what circg_design_save() would write, with its options and checks; on failure, nothing.
 * Ownership: a design that replaces its own file must live until the set is saved.
 * Errors: also CIRCG_ERR_CONFLICT if the set has that file already. */
CIRCG_API circg_status circg_outputs_add_design(circg_context *ctx, circg_outputs *outputs,
                                                const circg_design *design,
                                                const circg_placement *placement, const char *path,
                                                const circg_options *options);

/** Write the files, which leaves the set without any.
 * Errors: CIRCG_ERR_IO or CIRCG_ERR_CANCELED, after which all earlier files are as they were. */
CIRCG_API circg_status circg_outputs_save(circg_context *ctx, circg_outputs *outputs);

#ifdef __cplusplus
}
#endif

#endif
