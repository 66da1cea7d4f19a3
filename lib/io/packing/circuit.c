/* A packed circuit. Unlike XML, it holds every name exactly. */
#include "circuit/circuit.h"
#include "io/packing/stream.h"

static void pack_element(circg_buffer *out, const circg_circuit *circuit, uint32_t element)
{
    const char **columns[] = {circuit->references, circuit->values,      circuit->footprints,
                              circuit->sheets,     circuit->sheet_names, circuit->ids,
                              circuit->symbols,    circuit->groups};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        circg_i_pack_text(out, columns[i][element]);
    circg_i_pack_number(out, (uint64_t)circuit->element_weights[element]);
    circg_i_pack_number(out, element == circuit->terminal_element);
}

static circg_status unpack_element(struct unpacker *in, circg_builder *builder)
{
    static const circg_circuit_key keys[] = {CIRCG_ELEMENT_SHEETS, CIRCG_ELEMENT_SHEET_NAMES,
                                             CIRCG_ELEMENT_IDS, CIRCG_ELEMENT_SYMBOLS,
                                             CIRCG_ELEMENT_BOARD_GROUPS};
    const char *reference = circg_i_unpack_text(in);
    const char *value = circg_i_unpack_text(in);
    uint32_t element = 0;
    TRY(circg_builder_add_element(in->ctx, builder, reference, value, circg_i_unpack_text(in),
                                  &element));
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        TRY(circg_builder_set_text(in->ctx, builder, keys[i], element, circg_i_unpack_text(in)));
    TRY(circg_builder_set_weight(in->ctx, builder, CIRCG_ELEMENT_WEIGHTS, element,
                                 (int64_t)circg_i_unpack_number(in)));
    return circg_i_unpack_number(in) ? circg_builder_set_terminal_element(in->ctx, builder, element)
                                     : CIRCG_OK;
}

static void pack_net(circg_buffer *out, const circg_circuit *circuit, uint32_t net)
{
    circg_i_pack_text(out, circuit->net_names[net]);
    circg_i_pack_text(out, circuit->net_classes[net]);
    circg_i_pack_number(out, (uint64_t)circuit->net_weights[net]);
}

static circg_status unpack_net(struct unpacker *in, circg_builder *builder)
{
    uint32_t net = 0;
    TRY(circg_builder_add_net(in->ctx, builder, circg_i_unpack_text(in), &net));
    TRY(circg_builder_set_text(in->ctx, builder, CIRCG_NET_CLASSES, net, circg_i_unpack_text(in)));
    return circg_builder_set_weight(in->ctx, builder, CIRCG_NET_WEIGHTS, net,
                                    (int64_t)circg_i_unpack_number(in));
}

static void pack_pin(circg_buffer *out, const circg_circuit *circuit, uint32_t pin)
{
    circg_i_pack_number(out, circuit->pin_elements[pin]);
    circg_i_pack_number(out, circuit->pin_nets[pin]);
    circg_i_pack_text(out, circuit->pin_names[pin]);
    circg_i_pack_text(out, circuit->pin_functions[pin]);
    circg_i_pack_number(out, circuit->pin_types[pin]);
}

static circg_status unpack_pin(struct unpacker *in, circg_builder *builder)
{
    const uint32_t element = circg_i_unpack_index(in, CIRCG_NONE);
    const uint32_t net = circg_i_unpack_index(in, CIRCG_NONE);
    uint32_t pin = 0;
    TRY(circg_builder_add_pin(in->ctx, builder, element, circg_i_unpack_text(in), net, &pin));
    TRY(circg_builder_set_text(in->ctx, builder, CIRCG_PIN_FUNCTIONS, pin,
                               circg_i_unpack_text(in)));
    return circg_builder_set_pin_type(in->ctx, builder, pin,
                                      (circg_pin_type)circg_i_unpack_index(in, INT32_MAX));
}

static void pack_all(circg_buffer *out, const circg_circuit *circuit, uint32_t count,
                     void (*pack)(circg_buffer *, const circg_circuit *, uint32_t))
{
    circg_i_pack_number(out, count);
    for (uint32_t i = 0; i < count && !out->arena.failure; i++)
        pack(out, circuit, i);
}

static circg_status unpack_all(struct unpacker *in, circg_builder *builder,
                               circg_status (*unpack)(struct unpacker *, circg_builder *))
{
    for (uint32_t left = circg_i_unpack_count(in); left > 0; left--) {
        TRY(circg_i_unpacking_status(in));
        TRY(unpack(in, builder));
    }
    return CIRCG_OK;
}

static void pack_site(circg_buffer *out, const circg_circuit *circuit, uint32_t site)
{
    circg_i_pack_point(out, circuit->sites.at[site].at);
    circg_i_pack_number(out, circuit->sites.at[site].pin);
}

static void pack_lock(circg_buffer *out, const circg_circuit *circuit, uint32_t lock)
{
    circg_i_pack_number(out, circuit->locked.at[lock]);
}

void circg_i_pack_circuit(circg_buffer *out, const circg_circuit *circuit)
{
    pack_all(out, circuit, circuit->element_count, pack_element);
    pack_all(out, circuit, circuit->net_count, pack_net);
    pack_all(out, circuit, circuit->pin_count, pack_pin);
    pack_all(out, circuit, (uint32_t)circuit->sites.count, pack_site);
    pack_all(out, circuit, (uint32_t)circuit->locked.count, pack_lock);
}

static circg_status unpack_board_labels(struct unpacker *in, circg_circuit *circuit)
{
    for (uint32_t left = circg_i_unpack_count(in); left > 0; left--) {
        struct site site = {.at = circg_i_unpack_point(in)};
        site.pin = circg_i_unpack_index(in, circuit->pin_count);
        PUSH(&circuit->arena, circuit->sites, site);
    }
    for (uint32_t left = circg_i_unpack_count(in); left > 0; left--) {
        const uint32_t part = circg_i_unpack_index(in, circuit->element_count);
        PUSH(&circuit->arena, circuit->locked, part);
    }
    TRY(circg_i_arena_status(in->ctx, &circuit->arena));
    return circg_i_unpacking_status(in);
}

/* On failure the caller still frees *out. */
circg_status circg_i_unpack_circuit(struct unpacker *in, circg_circuit **out)
{
    circg_builder *builder = NULL;
    TRY(circg_builder_new(in->ctx, &builder));
    circg_status status = unpack_all(in, builder, unpack_element);
    if (status == CIRCG_OK)
        status = unpack_all(in, builder, unpack_net);
    if (status == CIRCG_OK)
        status = unpack_all(in, builder, unpack_pin);
    if (status == CIRCG_OK)
        status = circg_builder_finish(in->ctx, builder, out);
    circg_builder_free(builder);
    return status == CIRCG_OK ? unpack_board_labels(in, *out) : status;
}
