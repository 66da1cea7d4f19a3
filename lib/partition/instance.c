/* A reduced problem with a number of blocks, and the limits of each. */
#include "partition/reduction.h"

static circg_status check_block_count(circg_context *ctx, const struct reduction *reduction,
                                      uint32_t block_count)
{
    const circg_cutting *cutting = reduction->cutting;
    uint32_t elements = cutting->circuit->element_count - (cutting->outside != CIRCG_NONE);
    if (block_count > elements)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                            "infeasible: no block may be empty, and there are more blocks (%u) "
                            "than elements (%u)",
                            block_count, elements);
    for (uint32_t element = 0; element < cutting->circuit->element_count; element++)
        if (cutting->pinned[element] != CIRCG_NONE && cutting->pinned[element] >= block_count)
            return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                                "infeasible: %s is pinned to block %u, but the last block is %u",
                                cutting->circuit->references[element], cutting->pinned[element],
                                block_count - 1);
    return CIRCG_OK;
}

circg_status circg_i_make_instance(circg_context *ctx, struct arena *arena,
                                   const struct reduction *reduction, uint32_t block_count,
                                   struct instance *out)
{
    const circg_cutting *cutting = reduction->cutting;
    size_t resources = reduction->graph.resource_count;
    size_t named = cutting->resource_count;
    TRY(check_block_count(ctx, reduction, block_count));
    int64_t *least = ARRAY(arena, int64_t, block_count * resources);
    int64_t *most = ARRAY(arena, int64_t, block_count * resources);
    circg_i_block_limits(arena, cutting, block_count, &out->limits);
    TRY(circg_i_arena_status(ctx, arena));
    out->reduction = reduction;
    out->goal = (struct goal){.block_count = block_count,
                              .connectivity = cutting->settings.objective == OBJECTIVE_KM1,
                              .least = least,
                              .most = most,
                              .most_wires = out->limits.most_pins};
    int64_t totals[MOST_RESOURCES];
    circg_i_total_weights(&reduction->graph, totals);
    size_t never_empty = resources > named ? named : SIZE_RESOURCE;
    for (size_t r = 0; r < resources; r++) {
        out->goal.scale[r] = reduction->graph.vertex_count / (totals[r] ? (double)totals[r] : 1);
        for (size_t block = 0; block < block_count; block++) {
            int64_t lower = r < named ? out->limits.least[block * named + r] : 0;
            int64_t upper = r < named ? out->limits.most[block * named + r] : NO_LIMIT;
            least[block * resources + r] = r == never_empty && lower == 0 ? 1 : lower;
            most[block * resources + r] = upper < totals[r] ? upper : totals[r];
        }
    }
    return CIRCG_OK;
}
