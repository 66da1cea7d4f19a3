/* The checker: it measures an assignment on the circuit itself, and tests every constraint. */
#include "partition/satellites.h"

#include <string.h>

struct checker {
    circg_context *ctx;
    const circg_cutting *cutting;
    struct arena scratch;
    struct block_limits limits;
    circg_partition *result;

    /* For the net at hand. */
    uint32_t *last_nets; /* For each element, one more than the last net that it was counted on. */
    uint32_t *counts;    /* Its elements in each block. */
    uint32_t *touched;

    index_vector connector_blocks;
    index_vector connector_nets;
};

static const char *name_of(const struct checker *checker, uint32_t element)
{
    return checker->cutting->circuit->references[element];
}

static circg_status check_elements(const struct checker *checker)
{
    const circg_cutting *cutting = checker->cutting;
    const uint32_t *blocks = checker->result->blocks;
    for (uint32_t element = 0; element < cutting->circuit->element_count; element++) {
        uint32_t pinned = cutting->pinned[element];
        uint32_t leader = cutting->leaders[element];
        if (element == cutting->outside)
            continue;
        if (blocks[element] >= checker->result->block_count)
            return circg_i_fail(checker->ctx, CIRCG_ERR_INFEASIBLE,
                                "%s is in none of the blocks 0 to %u", name_of(checker, element),
                                checker->result->block_count - 1);
        if (pinned != CIRCG_NONE && pinned != blocks[element])
            return circg_i_fail(checker->ctx, CIRCG_ERR_INFEASIBLE,
                                "%s is pinned to block %u, but is in block %u",
                                name_of(checker, element), pinned, blocks[element]);
        if (blocks[leader] != blocks[element])
            return circg_i_fail(checker->ctx, CIRCG_ERR_INFEASIBLE,
                                "%s and %s must be together, but are in blocks %u and %u",
                                name_of(checker, leader), name_of(checker, element), blocks[leader],
                                blocks[element]);
        checker->result->element_counts[blocks[element]]++;
    }
    return CIRCG_OK;
}

static circg_status check_resource(const struct checker *checker, uint32_t resource)
{
    const circg_cutting *cutting = checker->cutting;
    const circg_partition *result = checker->result;
    int64_t *loads = result->sizes;
    memset(loads, 0, result->block_count * sizeof *loads);
    for (uint32_t element = 0; element < cutting->circuit->element_count; element++)
        if (element != cutting->outside)
            loads[result->blocks[element]] += cutting->amounts[resource][element];
    for (uint32_t block = 0; block < result->block_count; block++) {
        size_t slot = (size_t)block * cutting->resource_count + resource;
        if (loads[block] > checker->limits.most[slot])
            return circg_i_fail(
                checker->ctx, CIRCG_ERR_INFEASIBLE, "block %u holds %lld, over %s", block,
                (long long)loads[block],
                circg_i_name_upper_limit(cutting, &checker->limits, block, resource).text);
        if (loads[block] < checker->limits.least[slot])
            return circg_i_fail(checker->ctx, CIRCG_ERR_INFEASIBLE,
                                "block %u holds %lld, under the %s minimum of %lld", block,
                                (long long)loads[block], cutting->resource_names[resource],
                                (long long)checker->limits.least[slot]);
    }
    return CIRCG_OK;
}

/* `counts` serves here to note, one up, which member of the group is in each block. */
static circg_status check_apart(const struct checker *checker, const index_vector *group)
{
    const uint32_t *blocks = checker->result->blocks;
    for (size_t i = 0; i < group->count; i++) {
        uint32_t block = blocks[group->at[i]];
        if (checker->counts[block] != 0)
            return circg_i_fail(checker->ctx, CIRCG_ERR_INFEASIBLE,
                                "%s and %s must be apart, but are both in block %u",
                                name_of(checker, checker->counts[block] - 1),
                                name_of(checker, group->at[i]), block);
        checker->counts[block] = group->at[i] + 1;
    }
    for (size_t i = 0; i < group->count; i++)
        checker->counts[blocks[group->at[i]]] = 0;
    return CIRCG_OK;
}

/* An objective that was not asked for may be too large to hold, and then stops at the largest. */
static void add_product(int64_t *sum, int64_t weight, int64_t times)
{
    *sum = times > 0 && weight > (INT64_MAX - *sum) / times ? INT64_MAX : *sum + weight * times;
}

static void measure_net(struct checker *checker, uint32_t net)
{
    const circg_cutting *cutting = checker->cutting;
    circg_partition *result = checker->result;
    uint32_t span = 0;
    int64_t size = 0;
    int64_t split_pairs = 0;
    bool leaves_circuit = false;
    FOR_BUCKET (pin, cutting->circuit->net_pins, net) {
        uint32_t element = cutting->circuit->pin_elements[pin];
        leaves_circuit |= element == cutting->outside;
        if (element == cutting->outside || checker->last_nets[element] == net + 1)
            continue;
        checker->last_nets[element] = net + 1;
        uint32_t block = result->blocks[element];
        if (checker->counts[block] == 0)
            checker->touched[span++] = block;
        split_pairs += size++ - checker->counts[block]++;
    }
    for (uint32_t i = 0; i < span; i++) {
        checker->counts[checker->touched[i]] = 0;
        if (span == 1 && !leaves_circuit)
            continue;
        result->pins[checker->touched[i]] += !cutting->left_out[net];
        PUSH(&checker->scratch, checker->connector_blocks, checker->touched[i]);
        PUSH(&checker->scratch, checker->connector_nets, net);
    }
    if (span > 1 && !cutting->left_out[net]) {
        add_product(&result->costs[OBJECTIVE_CUT], cutting->net_weights[net], 1);
        add_product(&result->costs[OBJECTIVE_KM1], cutting->net_weights[net], span - 1);
        add_product(&result->costs[OBJECTIVE_EDGES], cutting->net_weights[net], split_pairs);
    }
}

static circg_status check_nets(struct checker *checker)
{
    circg_partition *result = checker->result;
    for (uint32_t net = 0; net < checker->cutting->circuit->net_count; net++)
        measure_net(checker, net);
    TRY(circg_i_arena_status(checker->ctx, &checker->scratch));
    for (uint32_t block = 0; block < result->block_count; block++)
        if (result->pins[block] > checker->limits.most_pins[block])
            return circg_i_fail(
                checker->ctx, CIRCG_ERR_INFEASIBLE,
                "block %u has %lld external connections, over the limit of %lld pins", block,
                (long long)result->pins[block], (long long)checker->limits.most_pins[block]);
    result->cost = result->costs[checker->cutting->settings.objective];
    if (circg_i_fill_buckets(&result->arena, checker->connector_blocks.at,
                             checker->connector_blocks.count, result->block_count,
                             &result->connectors))
        for (size_t i = 0; i < checker->connector_nets.count; i++)
            result->connectors.items[i] = checker->connector_nets.at[result->connectors.items[i]];
    return circg_i_arena_status(checker->ctx, &result->arena);
}

static circg_status open_checker(struct checker *checker, const uint32_t *blocks)
{
    const circg_cutting *cutting = checker->cutting;
    circg_partition *result = checker->result;
    size_t elements = cutting->circuit->element_count;
    result->blocks = circg_i_duplicate(&result->arena, blocks, elements, sizeof *blocks);
    result->element_counts = ARRAY(&result->arena, int64_t, result->block_count);
    result->sizes = ARRAY(&result->arena, int64_t, result->block_count);
    result->pins = ARRAY(&result->arena, int64_t, result->block_count);
    TRY(circg_i_arena_status(checker->ctx, &result->arena));
    if (cutting->outside != CIRCG_NONE)
        result->blocks[cutting->outside] = CIRCG_NONE;
    checker->last_nets = ARRAY(&checker->scratch, uint32_t, elements);
    checker->counts = ARRAY(&checker->scratch, uint32_t, result->block_count);
    checker->touched = ARRAY(&checker->scratch, uint32_t, result->block_count);
    circg_i_block_limits(&checker->scratch, cutting, result->block_count, &checker->limits);
    return circg_i_arena_status(checker->ctx, &checker->scratch);
}

static circg_status run_checks(struct checker *checker, const uint32_t *blocks)
{
    const circg_cutting *cutting = checker->cutting;
    TRY(open_checker(checker, blocks));
    TRY(check_elements(checker));
    /* The size comes last, so that its loads are the ones that stay in the result. */
    for (uint32_t resource = cutting->resource_count; resource-- > 0;)
        TRY(check_resource(checker, resource));
    for (uint32_t block = 0; block < checker->result->block_count; block++)
        if (checker->result->element_counts[block] == 0)
            return circg_i_fail(checker->ctx, CIRCG_ERR_INFEASIBLE, "block %u is empty", block);
    for (size_t i = 0; i < cutting->apart.count; i++)
        TRY(check_apart(checker, &cutting->apart.at[i]));
    return check_nets(checker);
}

circg_status circg_i_check_blocks(circg_context *ctx, const circg_cutting *cutting,
                                  uint32_t block_count, const uint32_t *blocks,
                                  circg_partition **out)
{
    if (block_count > cutting->circuit->element_count)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE, "%u elements leave some of %u blocks empty",
                            cutting->circuit->element_count, block_count);
    circg_status status = CIRCG_OK;
    circg_partition *result = circg_i_handle_new(ctx, sizeof *result, &status);
    if (!result)
        return status;
    result->circuit = circg_i_circuit_retain(cutting->circuit);
    result->block_count = block_count;
    result->least_blocks = 1;
    struct checker checker = {
        .ctx = ctx, .cutting = cutting, .scratch = circg_i_arena_open(ctx), .result = result};
    status = run_checks(&checker, blocks);
    circg_i_arena_close(&checker.scratch);
    if (status == CIRCG_OK)
        *out = result;
    else
        circg_partition_free(result);
    return status;
}

circg_status circg_cutting_check(circg_context *ctx, const circg_cutting *cutting,
                                 const uint32_t *blocks, size_t count, circg_partition **out)
{
    REQUIRE(ctx,
            cutting && (blocks || count == 0) && out && count == cutting->circuit->element_count);
    TRY(circg_i_progress(ctx, "checking", 0, 1));
    uint32_t block_count = (uint32_t)cutting->settings.blocks;
    for (size_t element = 0; cutting->settings.blocks == 0 && element < count; element++)
        if (blocks[element] != CIRCG_NONE && blocks[element] >= block_count)
            block_count = blocks[element] + 1;
    /* The default balance must be the one that a search would have had. */
    struct arena arena = circg_i_arena_open(ctx);
    circg_cutting bundled;
    circg_partition *checked = NULL;
    circg_i_bundle_satellites(&arena, cutting, &bundled);
    circg_status status = circg_i_arena_status(ctx, &arena);
    if (status == CIRCG_OK)
        status = circg_i_check_blocks(ctx, &bundled, block_count > 0 ? block_count : 1, blocks,
                                      &checked);
    circg_i_arena_close(&arena);
    return circg_i_finish_partition(ctx, cutting, checked, status, out);
}
