/* A netlist as the parts that go on a board, and KiCad's two files of those. */
#ifndef CIRCG_IO_KICAD_ASSEMBLY_H
#define CIRCG_IO_KICAD_ASSEMBLY_H

#include "io/design.h"

typedef circg_status (*assembly_writer_fn)(circg_context *ctx, struct arena *arena,
                                           const circg_circuit *assembly, circg_buffer *out);

/* Calls `write` with the design's circuit, in which each net has a name, the
 * terminals are pin headers, and the footprints that we can draw have KiCad's names. */
circg_status circg_i_kicad_write_assembly(circg_context *ctx, const circg_design *design,
                                          assembly_writer_fn write, circg_buffer *out);

/* A board of a design that has none: its parts lie in rows, and it has no outline. */
circg_status circg_i_kicad_write_new_board(circg_context *ctx, const circg_design *design,
                                           circg_buffer *out);

circg_status circg_i_kicad_write_netlist(circg_context *ctx, const circg_design *design,
                                         const struct circg_placement *placement,
                                         circg_buffer *out);

#endif
