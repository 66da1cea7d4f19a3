/* One block of a partition as a circuit, with a connector for the nets that leave it. */
#include "partition/cutting.h"

#include <stdio.h>
#include <string.h>

struct block_copy {
    circg_context *ctx;
    const circg_circuit *circuit;
    circg_builder *builder;
    uint32_t *nets; /* One more than each net's number in the copy, or 0. */
};

static circg_status copy_net(const struct block_copy *copy, uint32_t net, uint32_t *out)
{
    if (copy->nets[net] == 0) {
        TRY(circg_builder_add_net(copy->ctx, copy->builder, copy->circuit->net_names[net], out));
        TRY(circg_builder_set_weight(copy->ctx, copy->builder, CIRCG_NET_WEIGHTS, *out,
                                     copy->circuit->net_weights[net]));
        copy->nets[net] = *out + 1;
    }
    *out = copy->nets[net] - 1;
    return CIRCG_OK;
}

static circg_status copy_element(const struct block_copy *copy, uint32_t element)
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

static bool has_reference(const circg_circuit *circuit, const char *reference)
{
    for (uint32_t element = 0; element < circuit->element_count; element++)
        if (strcmp(circuit->references[element], reference) == 0)
            return true;
    return false;
}

static circg_status add_connector(const struct block_copy *copy, const circg_partition *partition,
                                  uint32_t block)
{
    char name[48];
    snprintf(name, sizeof name, "XB%u", block);
    for (unsigned suffix = 2; has_reference(copy->circuit, name); suffix++)
        snprintf(name, sizeof name, "XB%u_%u", block, suffix);
    uint32_t connector = 0;
    TRY(circg_builder_add_element(copy->ctx, copy->builder, name, "connector", NULL, &connector));
    TRY(circg_builder_set_weight(copy->ctx, copy->builder, CIRCG_ELEMENT_WEIGHTS, connector, 0));
    TRY(circg_builder_set_terminal_element(copy->ctx, copy->builder, connector));
    unsigned number = 0;
    FOR_BUCKET (net, partition->connectors, block) {
        snprintf(name, sizeof name, "%u", ++number);
        TRY(circg_builder_add_pin(copy->ctx, copy->builder, connector, name, copy->nets[net] - 1,
                                  NULL));
    }
    return CIRCG_OK;
}

static circg_status copy_block(struct block_copy *copy, struct arena *scratch,
                               const circg_partition *partition, uint32_t block,
                               circg_circuit **out)
{
    copy->nets = ARRAY(scratch, uint32_t, copy->circuit->net_count);
    TRY(circg_i_arena_status(copy->ctx, scratch));
    TRY(circg_builder_new(copy->ctx, &copy->builder));
    for (uint32_t element = 0; element < copy->circuit->element_count; element++) {
        TRY(circg_i_poll(copy->ctx, "copying a block", element, copy->circuit->element_count));
        if (partition->blocks[element] == block)
            TRY(copy_element(copy, element));
    }
    TRY(add_connector(copy, partition, block));
    return circg_builder_finish(copy->ctx, copy->builder, out);
}

circg_status circg_partition_block_circuit(circg_context *ctx, const circg_partition *partition,
                                           uint32_t block, circg_circuit **out)
{
    REQUIRE(ctx, partition && out && block < partition->block_count);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct block_copy copy = {.ctx = ctx, .circuit = partition->circuit};
    circg_status status = copy_block(&copy, &scratch, partition, block, out);
    circg_builder_free(copy.builder);
    circg_i_arena_close(&scratch);
    return status;
}
