/* One block of a partition as a design of its own, with the headers that join it to the others. */
#ifndef CIRCG_IO_PIECE_H
#define CIRCG_IO_PIECE_H

#include "io/design.h"
#include "partition/cutting.h"

/* The value of a header's part, which tells where it leads. */
struct header_value {
    char text[64];
};
struct header_value circg_i_header_value(const struct headers *headers, uint32_t header);

/* The text of the piece, for a design that was read from a KiCad board. */
circg_status circg_i_kicad_write_piece(circg_context *ctx, const circg_design *design,
                                       const circg_partition *partition, uint32_t block,
                                       circg_buffer *out);

#endif
