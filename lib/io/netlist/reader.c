#include "io/netlist/reader.h"

#include "core/number.h"

circg_status circg_i_read_netlist(circg_context *ctx, circg_design *design,
                                  circg_status (*parse)(struct netlist_reader *reader))
{
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct netlist_reader reader = {.ctx = ctx,
                                    .design = design,
                                    .source = &design->source,
                                    .top = design->top,
                                    .place = {design->source.name, 0},
                                    .arena = &arena,
                                    .terminals = CIRCG_NONE};
    circg_status status = circg_builder_new(ctx, &reader.builder);
    if (status == CIRCG_OK)
        status = circg_i_buffer_new(ctx, &reader.scratch);
    if (status == CIRCG_OK)
        status = parse(&reader);
    if (status == CIRCG_OK)
        status = circg_i_reader_status(&reader);
    status = circg_i_locate_limit(ctx, status, reader.place.file, reader.place.line);
    circg_buffer_free(reader.scratch);
    circg_i_arena_close(&arena);
    if (status == CIRCG_OK)
        status = circg_builder_finish(ctx, reader.builder, &design->circuit);
    circg_builder_free(reader.builder);
    return status;
}

const char *circg_i_join_texts(struct netlist_reader *reader, const char *const *pieces)
{
    circg_buffer *scratch = reader->scratch;
    scratch->bytes.count = 0;
    for (; *pieces; pieces++)
        circg_i_append(scratch, *pieces);
    return scratch->arena.failure == CIRCG_OK && scratch->bytes.count > 0 ? scratch->bytes.at : "";
}

size_t circg_i_odd_space_length(const char *text)
{
    /* No-break, thin, zero-width, narrow and ideographic spaces, and a byte order mark. */
    static const char *const spaces[] = {"\xC2\xA0",     "\xE2\x80\x89", "\xE2\x80\x8B",
                                         "\xE2\x80\xAF", "\xE3\x80\x80", "\xEF\xBB\xBF"};
    for (size_t i = 0; (unsigned char)*text >= 0xC2 && i < COUNT_OF(spaces); i++)
        if (circg_i_starts_with(text, spaces[i]))
            return strlen(spaces[i]);
    return 0;
}

void circg_i_replace_odd_spaces(char *text)
{
    for (bool quoted = false; *text; text++) {
        quoted = *text == '"' ? !quoted : quoted && *text != '\n';
        if (!quoted && (unsigned char)*text >= 0x80)
            memset(text, ' ', circg_i_odd_space_length(text));
    }
}

circg_status circg_i_text_with_plain_spaces(struct netlist_reader *reader, const char **out)
{
    const char *at = *out = reader->source->text;
    while (*at && (unsigned char)*at < 0x80)
        at++;
    if (!*at)
        return CIRCG_OK;
    char *copy = circg_i_copy_text(reader->arena, *out, reader->source->text_size);
    if (!copy)
        return circg_i_reader_status(reader);
    circg_i_replace_odd_spaces(copy);
    *out = copy;
    return CIRCG_OK;
}

circg_status circg_i_reader_status(const struct netlist_reader *reader)
{
    TRY(circg_i_arena_status(reader->ctx, &reader->scratch->arena));
    return circg_i_arena_status(reader->ctx, reader->arena);
}

circg_status circg_i_reader_step(struct netlist_reader *reader, size_t done, size_t total)
{
    TRY(circg_i_reader_status(reader));
    return circg_i_poll_reading(reader->ctx, ++reader->steps, done, total);
}

circg_status circg_i_add_distinct_net(struct netlist_reader *reader, const char *name,
                                      uint32_t *net)
{
    TRY(circg_builder_add_net(reader->ctx, reader->builder, name, net));
    if (*net != reader->distinct_nets)
        name = circg_i_copy_string(reader->arena, name);
    /* No suffix is tried twice, or a file that had taken many would cost their square. */
    if (reader->last_suffix < reader->distinct_nets)
        reader->last_suffix = reader->distinct_nets;
    while (*net != reader->distinct_nets) {
        TRY(circg_i_reader_status(reader));
        const char *other =
            COMPOSE(reader, name, "#", circg_i_spell_scaled(++reader->last_suffix, 0).text);
        TRY(circg_builder_add_net(reader->ctx, reader->builder, other, net));
    }
    reader->distinct_nets++;
    return CIRCG_OK;
}

circg_status circg_i_add_typed_pin(struct netlist_reader *reader, uint32_t element,
                                   const char *name, const char *function, uint32_t net,
                                   circg_pin_type type)
{
    uint32_t pin = 0;
    TRY(circg_builder_add_pin(reader->ctx, reader->builder, element, name, net, &pin));
    if (function)
        TRY(circg_builder_set_text(reader->ctx, reader->builder, CIRCG_PIN_FUNCTIONS, pin,
                                   function));
    return circg_builder_set_pin_type(reader->ctx, reader->builder, pin, type);
}

circg_status circg_i_add_terminal(struct netlist_reader *reader, const char *name, uint32_t net,
                                  circg_pin_type type)
{
    circg_context *ctx = reader->ctx;
    if (reader->terminals == CIRCG_NONE) {
        TRY(circg_builder_add_element(ctx, reader->builder, TERMINALS_REFERENCE, NULL, NULL,
                                      &reader->terminals));
        TRY(circg_builder_set_terminal_element(ctx, reader->builder, reader->terminals));
    }
    return circg_i_add_typed_pin(reader, reader->terminals, name, NULL, net, type);
}
