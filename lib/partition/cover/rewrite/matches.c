/* The list of matches, and the pools of slots that they draw on. */
#include "partition/cover/rewrite/rewrite.h"

#include <math.h>
#include <string.h>

/* A slot that costs more than this many of the cheapest is not worth a try as a stand-in. */
static const double dearest_stand_in = 2.1;

/* So that even a library with no prices gets few gates. */
static const double least_price = 1e-4;

static const struct slot_type *type_at(const struct network *network, uint32_t type)
{
    return &network->cells->functions.library->types.at[type];
}

/* From the module that has such slots most cheaply. */
static struct pool new_pool(const struct network *network, uint32_t type)
{
    struct pool pool = {type, 1, INFINITY, false};
    const index_vector *modules = &type_at(network, type)->modules;
    for (size_t i = 0; i < modules->count; i++) {
        const struct library_module *module =
            &network->cells->functions.library->modules.at[modules->at[i]];
        uint32_t count = 0;
        for (size_t slot = 0; slot < module->slots.count; slot++)
            count += module->slots.at[slot].type == type;
        const double each = (circg_i_module_price(network->weights, module) + least_price) /
                            (double)module->slots.count;
        if (each < pool.price / pool.capacity)
            pool = (struct pool){type, count, each * count, false};
    }
    const struct function *function = &type_at(network, type)->function;
    if (function->kind == FUNCTION_DECODER)
        pool = (struct pool){type, 1U << function->detail, pool.price / pool.capacity, false};
    if (function->kind == FUNCTION_ADDER)
        pool = (struct pool){type, 1, pool.price / pool.capacity / function->detail, false};
    return pool;
}

/* `key` starts with the type. */
static uint32_t find_pool(struct network *network, const uint32_t *key, size_t count)
{
    const uint32_t pool = circg_i_tuples_add(network->arena, &network->pool_keys, key, count);
    if (pool == network->pools.count)
        PUSH(network->arena, network->pools, new_pool(network, key[0]));
    return pool < network->pools.count ? pool : CIRCG_NONE;
}

/* With no leaves: CIRCG_NONE if that depends on them. */
static uint32_t pool_of_binding(struct network *network, const struct binding *binding,
                                const uint32_t *leaves)
{
    const struct slot_type *type = type_at(network, binding->type);
    uint32_t key[1 + MOST_INPUTS] = {binding->type};
    size_t count = 1;
    bool shares_a_signal = false;
    for (uint32_t pin = 0; pin < type->function.width; pin++) {
        const uint8_t input = binding->inputs[pin];
        if (!circg_i_has_bit(type->shared, pin))
            continue;
        shares_a_signal |= input < TIED_LOW;
        key[count++] = input < TIED_LOW && leaves ? leaves[input] : input == TIED_HIGH;
    }
    if (shares_a_signal != (leaves != NULL) || type->function.kind == FUNCTION_DECODER)
        return CIRCG_NONE;
    return find_pool(network, key, count);
}

static double slot_price(const struct network *network, uint32_t pool)
{
    return network->pools.at[pool].price / network->pools.at[pool].capacity;
}

/* The pools that can take any gate of the function; NULL after a failure. */
static const index_vector *pools_of(struct network *network, uint32_t function)
{
    const struct function_table *table = &network->cells->functions;
    while (network->function_pools.count <= function) {
        const size_t next = network->function_pools.count;
        index_vector pools = {0};
        double least = INFINITY;
        FOR_BINDING(binding, table, next)
        {
            const uint32_t pool = pool_of_binding(network, &table->bindings.at[binding], NULL);
            if (pool != CIRCG_NONE && PUSH(network->arena, pools, pool))
                least = fmin(least, slot_price(network, pool));
        }
        size_t kept = 0;
        for (size_t i = 0; i < pools.count; i++)
            if (slot_price(network, pools.at[i]) <= dearest_stand_in * least)
                pools.at[kept++] = pools.at[i];
        pools.count = kept;
        if (!PUSH(network->arena, network->function_pools, pools))
            return NULL;
    }
    return &network->function_pools.at[function];
}

static void push_match(struct network *network, struct match match, const uint32_t *leaves)
{
    match.first_leaf = (uint32_t)network->leaves.count;
    for (uint32_t i = 0; i < match.leaf_count; i++)
        if (!PUSH(network->arena, network->leaves, leaves[i]))
            return;
    if (match.pool != CIRCG_NONE)
        network->pools.at[match.pool].shares_signals = true;
    PUSH(network->arena, network->matches, match);
}

void circg_i_add_wire(struct network *network, uint32_t literal, uint32_t leaf)
{
    push_match(network,
               (struct match){.literal = literal,
                              .function = CIRCG_NONE,
                              .pool = CIRCG_NONE,
                              .leaf_count = leaf != CIRCG_NONE},
               &leaf);
}

void circg_i_add_match(struct network *network, uint32_t literal, const struct function *function,
                       const uint32_t *leaves)
{
    const struct function_table *table = &network->cells->functions;
    struct match match = {.literal = literal,
                          .function =
                              circg_i_offered_function(&network->cells->functions, function),
                          .pool = CIRCG_NONE,
                          .leaf_count = (uint8_t)function->width};
    const index_vector *pools =
        match.function != CIRCG_NONE ? pools_of(network, match.function) : NULL;
    if (!pools)
        return;
    if (pools->count > 0)
        push_match(network, match, leaves);
    FOR_BINDING(number, table, match.function)
    {
        const struct function *slot = &type_at(network, table->bindings.at[number].type)->function;
        const bool is_made_for_it = slot->kind == function->kind &&
                                    (circg_i_has_roles(slot) || slot->width == function->width);
        if (!is_made_for_it && (pools->count > 0 || function->width > 2))
            continue;
        match.pool = pool_of_binding(network, &table->bindings.at[number], leaves);
        if (match.pool != CIRCG_NONE)
            push_match(network, match, leaves);
    }
}

void circg_i_add_row_match(struct network *network, uint32_t literal, uint32_t type,
                           const uint32_t *leaves, uint32_t count, uint32_t output)
{
    uint32_t key[1 + MOST_INPUTS] = {type};
    memcpy(key + 1, leaves, count * sizeof *leaves);
    const struct match match = {.literal = literal,
                                .function = circg_i_offered_function(
                                    &network->cells->functions, &type_at(network, type)->function),
                                .pool = find_pool(network, key, 1 + count),
                                .leaf_count = (uint8_t)count,
                                .output = (uint8_t)output};
    push_match(network, match, leaves);
}

/* The leaves, which are in rising order, are the address, except that `enable` may be one. */
static void add_decoding(struct network *network, uint32_t literal, uint32_t type,
                         const uint32_t *leaves, uint32_t count, uint32_t enable)
{
    const struct function *decoder = &type_at(network, type)->function;
    uint32_t inputs[MOST_INPUTS] = {0};
    uint32_t output = 0;
    for (uint32_t pin = decoder->detail; pin < decoder->width; pin++)
        inputs[pin] = (pin == decoder->detail && enable < count ? leaves[enable] : LITERAL_HIGH) ^
                      circg_i_has_bit(decoder->inverted, pin);
    for (uint32_t i = 0, pin = 0; i < count; i++) {
        if (i == enable)
            continue;
        output |= (~leaves[i] & 1) << pin;
        inputs[pin++] = leaves[i] & ~1U;
    }
    circg_i_add_row_match(network, literal ^ decoder->inverts_row, type, inputs, decoder->width,
                          output);
}

void circg_i_add_product(struct network *network, uint32_t literal, const uint32_t *leaves,
                         uint32_t count)
{
    uint32_t sorted[MOST_INPUTS] = {0};
    uint32_t inverses[MOST_INPUTS] = {0};
    for (uint32_t i = 0; i < count; i++) {
        uint32_t rank = 0;
        for (uint32_t k = 0; k < count; k++)
            rank += leaves[k] < leaves[i] || (leaves[k] == leaves[i] && k < i);
        sorted[rank] = leaves[i];
        inverses[rank] = leaves[i] ^ 1;
    }
    for (uint32_t form = 0; form < 4; form++) {
        const struct function function = {.kind = FUNCTION_PRODUCT,
                                          .width = count,
                                          .inverted = form / 2 ? circg_i_low_bits(count) : 0,
                                          .outputs = form % 2 ? INVERTED_OUTPUT : PLAIN_OUTPUT};
        circg_i_add_match(network, literal ^ (form % 2), &function, form / 2 ? inverses : sorted);
    }
    for (uint32_t type = 0; type < network->cells->functions.library->types.count; type++) {
        const struct function *decoder = &type_at(network, type)->function;
        if (decoder->kind != FUNCTION_DECODER)
            continue;
        if (count == decoder->detail)
            add_decoding(network, literal, type, sorted, count, CIRCG_NONE);
        for (uint32_t i = 0; i < count && count == decoder->detail + 1 && count <= decoder->width;
             i++)
            add_decoding(network, literal, type, sorted, count, i);
    }
}

/* In each polarity of its controls that some slot has. */
static void match_roles(struct network *network, const struct sink *sink, const uint32_t *roles)
{
    uint64_t seen = 0;
    for (uint32_t type = 0; type < network->cells->functions.library->types.count; type++) {
        const struct function *slot = &type_at(network, type)->function;
        struct function function = {.kind = sink->kind, .outputs = PLAIN_OUTPUT};
        uint32_t leaves[INPUT_ROLES] = {0};
        for (uint32_t role = 0; role < INPUT_ROLES && slot->kind == function.kind; role++) {
            if (roles[role] == CIRCG_NONE)
                continue;
            const uint32_t is_low =
                circg_i_has_bit(slot->inverted, circg_i_input_of_role(slot, role));
            function.detail |= 1U << role;
            function.inverted |= is_low << function.width;
            leaves[function.width++] = roles[role] ^ is_low;
        }
        if (function.width == 0 || (function.detail & ~slot->detail) != 0 ||
            (seen >> function.inverted & 1))
            continue;
        seen |= UINT64_C(1) << function.inverted;
        circg_i_add_match(network, 2 * sink->node, &function, leaves);
    }
}

/* With its enable, without it, and with one that a multiplexer before it amounts to. */
static void match_flip_flop(struct network *network, const struct sink *sink)
{
    uint32_t roles[INPUT_ROLES];
    memcpy(roles, sink->roles, sizeof roles);
    if (roles[INPUT_ENABLE] != CIRCG_NONE)
        match_roles(network, sink, roles);
    roles[INPUT_DATA] = sink->next_state;
    roles[INPUT_ENABLE] = CIRCG_NONE;
    match_roles(network, sink, roles);
    const uint32_t state = network->net_literals[network->nodes.at[sink->node].net];
    FOR_BUCKET (number, network->literal_matches, sink->next_state) {
        const struct match match = network->matches.at[number];
        if (match.function == CIRCG_NONE || match.leaf_count != 3)
            continue;
        const struct function function = network->cells->functions.functions.at[match.function];
        if (function.kind != FUNCTION_MUX || function.outputs != PLAIN_OUTPUT ||
            circg_i_leaves(network, &match)[0] != state)
            continue;
        roles[INPUT_DATA] = circg_i_leaves(network, &match)[1];
        roles[INPUT_ENABLE] = circg_i_leaves(network, &match)[2];
        match_roles(network, sink, roles);
    }
}

/* The cell keeps a gate of its own, even if its logic comes to nothing. */
static void match_logic(struct network *network, const struct sink *sink)
{
    const uint32_t data = sink->roles[INPUT_DATA];
    FOR_BUCKET (number, network->literal_matches, data) {
        struct match match = network->matches.at[number];
        match.literal = 2 * sink->node;
        if (match.function != CIRCG_NONE && match.leaf_count > 1 &&
            network->cells->functions.functions.at[match.function].kind <= FUNCTION_MUX)
            PUSH(network->arena, network->matches, match);
    }
    for (uint32_t inverts = 0; inverts < 2; inverts++)
        circg_i_add_match(network, 2 * sink->node,
                          &(struct function){.kind = FUNCTION_PRODUCT,
                                             .width = 1,
                                             .outputs = inverts ? INVERTED_OUTPUT : PLAIN_OUTPUT},
                          &(uint32_t){data ^ inverts});
}

static circg_status index_matches(circg_context *ctx, struct network *network)
{
    uint32_t *keys = ARRAY(network->arena, uint32_t, network->matches.count);
    TRY(circg_i_arena_status(ctx, network->arena));
    for (size_t i = 0; i < network->matches.count; i++)
        keys[i] = network->matches.at[i].literal;
    circg_i_fill_buckets(network->arena, keys, network->matches.count, 2 * network->nodes.count,
                         &network->literal_matches);
    for (size_t i = 0; i < network->matches.count; i++)
        keys[i] = network->matches.at[i].pool;
    circg_i_fill_buckets(network->arena, keys, network->matches.count, network->pools.count,
                         &network->pool_matches);
    circg_i_deallocate(network->arena, keys);
    return circg_i_arena_status(ctx, network->arena);
}

circg_status circg_i_finish_matches(circg_context *ctx, struct network *network)
{
    TRY(circg_i_arena_status(ctx, network->cells->arena));
    TRY(index_matches(ctx, network));
    for (size_t i = 0; i < network->sinks.count; i++) {
        TRY(circg_i_poll(ctx, "matching gates", i, network->sinks.count));
        const struct sink *sink = &network->sinks.at[i];
        if (sink->kind == FUNCTION_FLIP_FLOP)
            match_flip_flop(network, sink);
        else if (sink->kind >= FUNCTION_DRIVER)
            match_roles(network, sink, sink->roles);
        else
            match_logic(network, sink);
    }
    TRY(circg_i_arena_status(ctx, network->cells->arena));
    return index_matches(ctx, network);
}
