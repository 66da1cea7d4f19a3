/* The partition's handle. */
#include "partition/cutting.h"

#include "core/lend.h"

void circg_partition_free(circg_partition *partition)
{
    if (!partition)
        return;
    circg_circuit_free(partition->circuit);
    circg_i_arena_close(&partition->arena);
}

circg_status circg_i_finish_partition(circg_context *ctx, const circg_cutting *cutting,
                                      circg_partition *partition, circg_status status,
                                      circg_partition **out)
{
    if (status == CIRCG_OK)
        status = circg_i_plan_headers(ctx, cutting, partition);
    if (status == CIRCG_OK)
        *out = partition;
    else
        circg_partition_free(partition);
    return status;
}

circg_status circg_partition_texts(circg_context *ctx, const circg_partition *partition,
                                   circg_partition_key key, const char *const **out, size_t *count)
{
    REQUIRE(ctx, partition);
    const struct loan loans[] = {
        {CIRCG_HEADER_REFERENCES, partition->headers.references, partition->headers.count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_partition_indices(circg_context *ctx, const circg_partition *partition,
                                     circg_partition_key key, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, partition);
    const struct buckets *connectors = &partition->connectors;
    const struct headers *headers = &partition->headers;
    const struct loan loans[] = {
        {CIRCG_PARTITION_BLOCKS, partition->blocks, partition->circuit->element_count},
        {CIRCG_PARTITION_CONNECTOR_STARTS, connectors->starts, (size_t)partition->block_count + 1},
        {CIRCG_PARTITION_CONNECTOR_NETS, connectors->items,
         connectors->starts[partition->block_count]},
        {CIRCG_HEADER_BLOCKS, headers->blocks, headers->count},
        {CIRCG_HEADER_MATES, headers->mates, headers->count},
        {CIRCG_HEADER_NET_STARTS, headers->nets.starts, (size_t)headers->count + 1},
        {CIRCG_HEADER_NETS, headers->nets.items, headers->nets.starts[headers->count]},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_partition_integers(circg_context *ctx, const circg_partition *partition,
                                      circg_partition_key key, const int64_t **out, size_t *count)
{
    REQUIRE(ctx, partition);
    const struct loan loans[] = {
        {CIRCG_PARTITION_ELEMENT_COUNTS, partition->element_counts, partition->block_count},
        {CIRCG_PARTITION_SIZES, partition->sizes, partition->block_count},
        {CIRCG_PARTITION_PINS, partition->pins, partition->block_count},
        {CIRCG_PARTITION_CUT, &partition->costs[OBJECTIVE_CUT], 1},
        {CIRCG_PARTITION_KM1, &partition->costs[OBJECTIVE_KM1], 1},
        {CIRCG_PARTITION_EDGES, &partition->costs[OBJECTIVE_EDGES], 1},
        {CIRCG_PARTITION_COST, &partition->cost, 1},
        {CIRCG_PARTITION_LOWER_BOUND, &partition->lower_bound, 1},
        {CIRCG_PARTITION_LEAST_BLOCKS, &partition->least_blocks, 1},
        {CIRCG_PARTITION_STOP, &partition->stop, 1},
    };
    return LEND(ctx, loans, key, out, count);
}
