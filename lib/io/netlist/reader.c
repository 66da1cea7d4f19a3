#include "io/netlist/reader.h"

#include "io/encoding.h"

circg_status circg_i_read_netlist(circg_context *ctx, circg_design *design,
                                  circg_status (*parse)(struct netlist_reader *reader))
{
    TRY(circg_i_require_text(ctx, &design->source));
    struct arena arena = circg_i_arena_open(ctx);
    struct netlist_reader reader = {.ctx = ctx,
                                    .source = &design->source,
                                    .top = design->top,
                                    .arena = &arena,
                                    .terminals = CIRCG_NONE};
    circg_status status = circg_builder_new(ctx, &reader.builder);
    if (status == CIRCG_OK)
        status = parse(&reader);
    if (status == CIRCG_OK)
        status = circg_i_arena_status(ctx, &arena);
    circg_i_arena_close(&arena);
    if (status == CIRCG_OK)
        status = circg_builder_finish(ctx, reader.builder, &design->circuit);
    circg_builder_free(reader.builder);
    return status;
}

circg_status circg_i_add_typed_pin(struct netlist_reader *reader, uint32_t element,
                                   const char *name, uint32_t net, circg_pin_type type)
{
    uint32_t pin = 0;
    TRY(circg_builder_add_pin(reader->ctx, reader->builder, element, name, net, &pin));
    return circg_builder_set_pin_type(reader->ctx, reader->builder, pin, type);
}

circg_status circg_i_add_terminal(struct netlist_reader *reader, const char *name, uint32_t net,
                                  circg_pin_type type)
{
    circg_context *ctx = reader->ctx;
    if (reader->terminals == CIRCG_NONE) {
        TRY(circg_builder_add_element(ctx, reader->builder, "(terminals)", NULL, NULL,
                                      &reader->terminals));
        TRY(circg_builder_set_terminal_element(ctx, reader->builder, reader->terminals));
    }
    return circg_i_add_typed_pin(reader, reader->terminals, name, net, type);
}
