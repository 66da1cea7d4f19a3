#include "io/piece.h"

#include "circuit/copy.h"
#include "io/kicad/new_footprint.h"

#include <stdio.h>
#include <string.h>

struct header_value circg_i_header_value(const struct headers *headers, uint32_t header)
{
    struct header_value value;
    uint32_t mate = headers->mates[header];
    snprintf(value.text, sizeof value.text, "to %s of block %u", headers->references[mate],
             headers->blocks[mate]);
    return value;
}

/* Terminals that were left in no block go with each piece that has their nets. */
static circg_status add_outside_terminals(const struct circuit_copy *copy, uint32_t terminals)
{
    const circg_circuit *circuit = copy->circuit;
    uint32_t added = CIRCG_NONE;
    FOR_BUCKET (pin, circuit->element_pins, terminals) {
        uint32_t net = copy->nets[circuit->pin_nets[pin]];
        if (net == CIRCG_NONE)
            continue;
        if (added == CIRCG_NONE)
            TRY(circg_builder_add_element(copy->ctx, copy->builder, circuit->references[terminals],
                                          NULL, NULL, &added));
        TRY(circg_builder_add_pin(copy->ctx, copy->builder, added, circuit->pin_names[pin], net,
                                  NULL));
    }
    return added == CIRCG_NONE
               ? CIRCG_OK
               : circg_builder_set_terminal_element(copy->ctx, copy->builder, added);
}

static circg_status copy_piece(struct circuit_copy *copy, struct arena *scratch,
                               const circg_partition *partition, uint32_t block,
                               circg_circuit **out)
{
    const struct headers *headers = &partition->headers;
    uint32_t terminals = copy->circuit->terminal_element;
    TRY(circg_i_copy_block(copy, scratch, partition->blocks, block));
    if (terminals != CIRCG_NONE && partition->blocks[terminals] == CIRCG_NONE)
        TRY(add_outside_terminals(copy, terminals));
    else if (terminals != CIRCG_NONE && partition->blocks[terminals] == block)
        TRY(circg_builder_set_terminal_element(copy->ctx, copy->builder, copy->terminals));
    for (uint32_t header = 0; header < headers->count; header++) {
        if (headers->blocks[header] != block)
            continue;
        uint32_t added = 0;
        TRY(circg_i_copy_add_connector(
            copy, headers->references[header], circg_i_header_value(headers, header).text,
            circg_i_kicad_header(circg_i_bucket_size(&headers->nets, header)).name, &headers->nets,
            header, &added));
    }
    return circg_builder_finish(copy->ctx, copy->builder, out);
}

static circg_status make_netlist_piece(circg_context *ctx, const circg_partition *partition,
                                       uint32_t block, circg_design **out)
{
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct circuit_copy copy = {.ctx = ctx, .circuit = partition->circuit};
    circg_circuit *circuit = NULL;
    circg_status status = copy_piece(&copy, &scratch, partition, block, &circuit);
    if (status == CIRCG_OK)
        status = circg_design_from_circuit(ctx, circuit, out);
    circg_circuit_free(circuit);
    circg_builder_free(copy.builder);
    circg_i_arena_close(&scratch);
    return status;
}

circg_status circg_design_piece(circg_context *ctx, const circg_design *design,
                                const circg_partition *partition, uint32_t block,
                                circg_design **out)
{
    REQUIRE(ctx, design && partition && out && block < partition->block_count);
    REQUIRE_THAT(ctx, partition->circuit == design->circuit,
                 "the partition is not one of this design's circuit");
    if (!design->format || strcmp(design->format->name, "kicad-board") != 0)
        return make_netlist_piece(ctx, partition, block, out);
    circg_buffer *text = NULL;
    TRY(circg_i_buffer_new(ctx, &text));
    circg_status status = circg_i_kicad_write_piece(ctx, design, partition, block, text);
    if (status == CIRCG_OK)
        status = circg_i_arena_status(ctx, &text->arena);
    if (status == CIRCG_OK)
        status = circg_i_read_piece(ctx, design, text, out);
    circg_buffer_free(text);
    return status;
}
