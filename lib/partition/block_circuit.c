/* One block of a partition as a circuit, with a connector for the nets that leave it. */
#include "partition/cutting.h"

#include "circuit/copy.h"

#include <stdio.h>
#include <string.h>

static bool has_reference(const circg_circuit *circuit, const char *reference)
{
    for (uint32_t element = 0; element < circuit->element_count; element++)
        if (strcmp(circuit->references[element], reference) == 0)
            return true;
    return false;
}

static circg_status copy_block(struct circuit_copy *copy, struct arena *scratch,
                               const circg_partition *partition, uint32_t block,
                               circg_circuit **out)
{
    TRY(circg_i_copy_block(copy, scratch, partition->blocks, block));
    char name[48];
    snprintf(name, sizeof name, "XB%u", block);
    for (unsigned suffix = 2; has_reference(copy->circuit, name); suffix++)
        snprintf(name, sizeof name, "XB%u_%u", block, suffix);
    uint32_t connector = 0;
    TRY(circg_i_copy_add_connector(copy, name, "connector", NULL, &partition->connectors, block,
                                   &connector));
    TRY(circg_builder_set_weight(copy->ctx, copy->builder, CIRCG_ELEMENT_WEIGHTS, connector, 0));
    TRY(circg_builder_set_terminal_element(copy->ctx, copy->builder, connector));
    return circg_builder_finish(copy->ctx, copy->builder, out);
}

circg_status circg_partition_block_circuit(circg_context *ctx, const circg_partition *partition,
                                           uint32_t block, circg_circuit **out)
{
    REQUIRE(ctx, partition && out && block < partition->block_count);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct circuit_copy copy = {.ctx = ctx, .circuit = partition->circuit};
    circg_status status = copy_block(&copy, &scratch, partition, block, out);
    circg_builder_free(copy.builder);
    circg_i_arena_close(&scratch);
    return status;
}
