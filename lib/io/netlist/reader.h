/* What every netlist reader starts with. */
#ifndef CIRCG_IO_NETLIST_READER_H
#define CIRCG_IO_NETLIST_READER_H

#include "io/design.h"
#include "io/lines.h"

struct location {
    const char *file;
    size_t line;
};

struct netlist_reader {
    circg_context *ctx;
    circg_design *design;
    const struct source *source;
    const char *top;     /* The subcircuit or module that the user asks for, or NULL. */
    struct arena *arena; /* Scratch memory, freed after reading. */
    circg_builder *builder;
    uint32_t terminals; /* The element of the external terminals, or CIRCG_NONE as yet. */
    uint32_t distinct_nets;
    int64_t last_suffix;
    struct location place; /* Of what is being built, for the message if that passes a limit. */
    size_t steps;
    circg_buffer *scratch; /* For circg_i_join_texts(). */
};

/* Lets `parse` fill a builder, and gives the design the circuit. */
circg_status circg_i_read_netlist(circg_context *ctx, circg_design *design,
                                  circg_status (*parse)(struct netlist_reader *reader));

/* The reference of the element that owns the external terminals. */
#define TERMINALS_REFERENCE "(terminals)"

/* A text that is valid until the next call, and is no argument of it. "" if memory failed, which
 * circg_i_reader_status() then tells. `pieces` ends with NULL. */
const char *circg_i_join_texts(struct netlist_reader *reader, const char *const *pieces);
#define COMPOSE(reader, ...) circg_i_join_texts((reader), (const char *const[]){__VA_ARGS__, NULL})

/* Text that is copied from a page, typed with an Asian keyboard or joined from several files has
 * spaces that are not ASCII. This gives the bytes of the one that starts the text, or 0. */
size_t circg_i_odd_space_length(const char *text);

/* Turns those outside double quotes into plain spaces. */
void circg_i_replace_odd_spaces(char *text);

/* The source's text after that. It is a copy unless it is all ASCII. */
circg_status circg_i_text_with_plain_spaces(struct netlist_reader *reader, const char **out);

/* CIRCG_OK, or the failure of the reader's memory. */
circg_status circg_i_reader_status(const struct netlist_reader *reader);

/* The same, and it looks for a cancel request now and then. Call it for each item. */
circg_status circg_i_reader_step(struct netlist_reader *reader, size_t done, size_t total);

/* Adds a new net even if the name is taken; it then gets a suffix. A reader that calls this adds
 * no net in another way. */
circg_status circg_i_add_distinct_net(struct netlist_reader *reader, const char *name,
                                      uint32_t *net);

/* Adds an external terminal on `net`. `type` is its direction as the circuit's port. */
circg_status circg_i_add_terminal(struct netlist_reader *reader, const char *name, uint32_t net,
                                  circg_pin_type type);

/* Adds a pin that has a type. `function` may be NULL. */
circg_status circg_i_add_typed_pin(struct netlist_reader *reader, uint32_t element,
                                   const char *name, const char *function, uint32_t net,
                                   circg_pin_type type);

#define BAD_LINE(reader, line, ...)                                                                \
    circg_i_bad_input((reader)->ctx, (reader)->source->name, (line), __VA_ARGS__)

#endif
