#include "circuit/copy.h"

#include "core/number.h"

static circg_status copy_net(const struct circuit_copy *copy, uint32_t net, uint32_t *out)
{
    if (copy->nets[net] == CIRCG_NONE) {
        TRY(circg_builder_add_net(copy->ctx, copy->builder, copy->circuit->net_names[net], out));
        TRY(circg_builder_set_weight(copy->ctx, copy->builder, CIRCG_NET_WEIGHTS, *out,
                                     copy->circuit->net_weights[net]));
        copy->nets[net] = *out;
    }
    *out = copy->nets[net];
    return CIRCG_OK;
}

static circg_status copy_element(struct circuit_copy *copy, uint32_t element)
{
    circg_context *ctx = copy->ctx;
    circg_builder *builder = copy->builder;
    const circg_circuit *circuit = copy->circuit;
    uint32_t added = 0;
    TRY(circg_builder_add_element(ctx, builder, circuit->references[element],
                                  circuit->values[element], circuit->footprints[element], &added));
    TRY(circg_builder_set_text(ctx, builder, CIRCG_ELEMENT_SHEETS, added,
                               circuit->sheets[element]));
    TRY(circg_builder_set_text(ctx, builder, CIRCG_ELEMENT_SHEET_NAMES, added,
                               circuit->sheet_names[element]));
    TRY(circg_builder_set_text(ctx, builder, CIRCG_ELEMENT_IDS, added, circuit->ids[element]));
    TRY(circg_builder_set_weight(ctx, builder, CIRCG_ELEMENT_WEIGHTS, added,
                                 circuit->element_weights[element]));
    if (element == circuit->terminal_element)
        copy->terminals = added;
    FOR_BUCKET (pin, circuit->element_pins, element) {
        uint32_t net = 0;
        uint32_t new_pin = 0;
        TRY(copy_net(copy, circuit->pin_nets[pin], &net));
        TRY(circg_builder_add_pin(ctx, builder, added, circuit->pin_names[pin], net, &new_pin));
        TRY(circg_builder_set_text(ctx, builder, CIRCG_PIN_FUNCTIONS, new_pin,
                                   circuit->pin_functions[pin]));
        TRY(circg_builder_set_pin_type(ctx, builder, new_pin,
                                       (circg_pin_type)circuit->pin_types[pin]));
    }
    return CIRCG_OK;
}

circg_status circg_i_copy_block(struct circuit_copy *copy, struct arena *scratch,
                                const uint32_t *blocks, uint32_t block)
{
    copy->terminals = CIRCG_NONE;
    copy->nets = circg_i_array_of_none(scratch, copy->circuit->net_count);
    TRY(circg_i_arena_status(copy->ctx, scratch));
    TRY(circg_builder_new(copy->ctx, &copy->builder));
    for (uint32_t element = 0; element < copy->circuit->element_count; element++) {
        TRY(circg_i_poll(copy->ctx, "copying a block", element, copy->circuit->element_count));
        if (blocks[element] == block)
            TRY(copy_element(copy, element));
    }
    return CIRCG_OK;
}

circg_status circg_i_copy_add_connector(const struct circuit_copy *copy, const char *reference,
                                        const char *value, const char *footprint,
                                        const struct buckets *nets, uint32_t row, uint32_t *element)
{
    TRY(circg_builder_add_element(copy->ctx, copy->builder, reference, value, footprint, element));
    int64_t number = 0;
    FOR_BUCKET (net, *nets, row)
        TRY(circg_builder_add_pin(copy->ctx, copy->builder, *element,
                                  circg_i_spell_scaled(++number, 0).text, copy->nets[net], NULL));
    return CIRCG_OK;
}
