/* Stating a cutting problem. */
#include "partition/cutting.h"

#include <string.h>

circg_status circg_i_read_cutting_options(circg_context *ctx, const circg_options *options,
                                          struct cutting_settings *settings, struct search *search)
{
    static const char *const objectives[] = {"cut", "km1", "edges", NULL};
    static const char *const methods[] = {"multilevel", "sequential", "iterative", "mixed",
                                          "exact",      "ilp",        NULL};
    *settings = (struct cutting_settings){.imbalance = NOT_GIVEN,
                                          .max_size = NOT_GIVEN,
                                          .min_size = NOT_GIVEN,
                                          .max_pins = NOT_GIVEN,
                                          .max_net_size = NOT_GIVEN,
                                          .budget = 1};
    const struct option known[] = {
        {.key = "blocks", .integer = &settings->blocks, .most = INT32_MAX},
        {.key = "objective", .choice = &settings->objective, .choices = objectives},
        {.key = "method", .choice = &settings->method, .choices = methods},
        {.key = "imbalance", .real = &settings->imbalance, .most = 1e9},
        {.key = "max_size", .integer = &settings->max_size, .most = 1e18},
        {.key = "min_size", .integer = &settings->min_size, .most = 1e18},
        {.key = "max_pins", .integer = &settings->max_pins, .most = 1e18},
        {.key = "max_net_size", .integer = &settings->max_net_size, .least = 1, .most = 1e18},
        {.key = "work", .real = &settings->budget, .most = 1e6},
        {.key = "skip_power", .flag = &settings->skip_power},
        {.key = "keep_neighborhoods", .flag = &settings->keep_neighborhoods},
        {.key = "split_capacitors", .flag = &settings->split_capacitors},
        {.key = "terminals_outside", .flag = &settings->terminals_outside},
    };
    return circg_i_read_options(ctx, options, known, COUNT_OF(known), search);
}

static circg_status state_problem(circg_context *ctx, circg_cutting *cutting,
                                  const circg_rules *rules, const circg_options *options)
{
    struct search search;
    TRY(circg_i_read_cutting_options(ctx, options, &cutting->settings, &search));
    TRY(circg_i_options_copy(ctx, options, &cutting->options));
    cutting->outside =
        cutting->settings.terminals_outside ? cutting->circuit->terminal_element : CIRCG_NONE;
    return circg_i_gather_constraints(ctx, cutting, circg_i_rules_or_none(rules));
}

circg_status circg_cutting_new(circg_context *ctx, const circg_circuit *circuit,
                               const circg_rules *rules, const circg_options *options,
                               circg_cutting **out)
{
    REQUIRE(ctx, circuit && out);
    circg_status status = CIRCG_OK;
    circg_cutting *cutting = circg_i_handle_new(ctx, sizeof *cutting, &status);
    if (!cutting)
        return status;
    cutting->circuit = circg_i_circuit_retain(circuit);
    status = state_problem(ctx, cutting, rules, options);
    if (status == CIRCG_OK)
        *out = cutting;
    else
        circg_cutting_free(cutting);
    return status;
}

void circg_cutting_free(circg_cutting *cutting)
{
    if (!cutting)
        return;
    circg_circuit_free(cutting->circuit);
    circg_options_free(cutting->options);
    circg_i_arena_close(&cutting->arena);
}

circg_status circg_cutting_pin(circg_context *ctx, circg_cutting *cutting, const uint32_t *blocks,
                               size_t count)
{
    REQUIRE(ctx, cutting && (blocks || count == 0) && count == cutting->circuit->element_count);
    int64_t end = cutting->settings.blocks > 0 ? cutting->settings.blocks : (int64_t)count;
    for (size_t element = 0; element < count; element++)
        if (blocks[element] != CIRCG_NONE && blocks[element] >= end && element != cutting->outside)
            return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT,
                                "%s is pinned to none of the blocks 0 to %lld",
                                cutting->circuit->references[element], (long long)end - 1);
    for (size_t element = 0; element < count; element++)
        if (blocks[element] != CIRCG_NONE && element != cutting->outside)
            cutting->pinned[element] = blocks[element];
    return CIRCG_OK;
}

circg_status circg_cutting_set_sizes(circg_context *ctx, circg_cutting *cutting,
                                     const int64_t *sizes, size_t count)
{
    REQUIRE(ctx, cutting && (sizes || count == 0) && count == cutting->circuit->element_count);
    for (size_t element = 0; element < count; element++)
        REQUIRE(ctx, sizes[element] >= 0 && sizes[element] <= INT64_C(1) << 36);
    if (count > 0)
        memcpy(cutting->amounts[SIZE_RESOURCE], sizes, count * sizeof *sizes);
    return CIRCG_OK;
}

circg_status circg_cutting_set_start(circg_context *ctx, circg_cutting *cutting,
                                     const uint32_t *blocks, size_t count)
{
    REQUIRE(ctx, cutting && (blocks || count == 0) && count == cutting->circuit->element_count);
    if (cutting->settings.blocks == 0)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "a start needs the number of blocks");
    for (size_t element = 0; element < count; element++)
        if (blocks[element] >= cutting->settings.blocks && element != cutting->outside)
            return circg_i_fail(
                ctx, CIRCG_ERR_ARGUMENT, "the start puts %s in none of the blocks 0 to %lld",
                cutting->circuit->references[element], (long long)cutting->settings.blocks - 1);
    uint32_t *start = circg_i_duplicate(&cutting->arena, blocks, count, sizeof *blocks);
    TRY(circg_i_arena_take_status(ctx, &cutting->arena));
    circg_i_deallocate(&cutting->arena, cutting->start);
    cutting->start = start;
    return CIRCG_OK;
}
