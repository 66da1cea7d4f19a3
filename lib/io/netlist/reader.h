/* What every netlist reader starts with. */
#ifndef CIRCG_IO_NETLIST_READER_H
#define CIRCG_IO_NETLIST_READER_H

#include "io/design.h"
#include "io/lines.h"

struct netlist_reader {
    circg_context *ctx;
    const struct source *source;
    const char *top;     /* The subcircuit or module that the user asks for, or NULL. */
    struct arena *arena; /* Scratch memory, freed after reading. */
    circg_builder *builder;
    uint32_t terminals; /* The element of the external terminals, or CIRCG_NONE as yet. */
};

/* Lets `parse` fill a builder, and gives the design the circuit. */
circg_status circg_i_read_netlist(circg_context *ctx, circg_design *design,
                                  circg_status (*parse)(struct netlist_reader *reader));

/* Adds an external terminal on `net`. `type` is its direction as the circuit's port. */
circg_status circg_i_add_terminal(struct netlist_reader *reader, const char *name, uint32_t net,
                                  circg_pin_type type);

/* Adds a pin that has a type. */
circg_status circg_i_add_typed_pin(struct netlist_reader *reader, uint32_t element,
                                   const char *name, uint32_t net, circg_pin_type type);

static inline circg_status circg_i_reader_status(const struct netlist_reader *reader)
{
    return circg_i_arena_status(reader->ctx, reader->arena);
}

#define BAD_LINE(reader, line, ...)                                                                \
    circg_i_bad_input((reader)->ctx, (reader)->source->name, (line), __VA_ARGS__)

#endif
