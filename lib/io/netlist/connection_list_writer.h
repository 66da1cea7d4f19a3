/* Writing a circuit as a connection list. */
#ifndef CIRCG_IO_NETLIST_CONNECTION_LIST_WRITER_H
#define CIRCG_IO_NETLIST_CONNECTION_LIST_WRITER_H

#include "io/design.h"

circg_status circg_i_write_connection_list(circg_context *ctx, const circg_design *design,
                                           const struct circg_placement *placement,
                                           circg_buffer *out);

#endif
