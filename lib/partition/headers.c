/* The pairs of pin headers that join the blocks.
 *
 * A signal runs through as few pairs as join its blocks, so it forms no loop. A rail or a ground is
 * on every pair whose two blocks have it, so that each cable carries its own return current. */
#include "partition/cutting.h"

#include <circgraph/roles.h>

#include "core/disjoint_sets.h"
#include "core/format.h"
#include "core/number.h"
#include "core/sort.h"
#include "core/text.h"

#include <string.h>

struct wiring {
    struct arena *arena;
    const circg_cutting *cutting;
    circg_partition *partition;
    struct buckets net_blocks;

    index_vector *headers_of_block;
    index_vector header_blocks; /* Header h mates with header h ^ 1. */
    index_vector pin_pairs;     /* For each pin of a pair of headers: the pair, and its net. */
    index_vector pin_nets;

    /* For each block, and the net at hand. */
    uint32_t *last_nets;
    uint32_t *sets;
};

static uint32_t role_of(const struct wiring *wiring, uint32_t net)
{
    const uint32_t *roles = wiring->cutting->net_roles;
    return roles ? roles[net] : CIRCG_NET_ROLE_SIGNAL;
}

static void add_pin(struct wiring *wiring, uint32_t header, uint32_t net)
{
    PUSH(wiring->arena, wiring->pin_pairs, header / 2);
    PUSH(wiring->arena, wiring->pin_nets, net);
}

/* Joins the net's blocks in `sets`, as far as headers exist. Power gets its pins only at the end,
 * `everywhere`. */
static void use_headers(struct wiring *wiring, uint32_t net, bool everywhere)
{
    FOR_BUCKET (block, wiring->net_blocks, net) {
        wiring->last_nets[block] = net;
        wiring->sets[block] = block;
    }
    FOR_BUCKET (block, wiring->net_blocks, net) {
        const index_vector *headers = &wiring->headers_of_block[block];
        for (size_t i = 0; i < headers->count; i++) {
            uint32_t mate = wiring->header_blocks.at[headers->at[i] ^ 1];
            if (mate < block || wiring->last_nets[mate] != net)
                continue;
            bool is_needed = circg_i_join_sets(wiring->sets, block, mate);
            if (everywhere || (is_needed && role_of(wiring, net) == CIRCG_NET_ROLE_SIGNAL))
                add_pin(wiring, headers->at[i], net);
        }
    }
}

static void add_header(struct wiring *wiring, uint32_t block)
{
    PUSH(wiring->arena, wiring->headers_of_block[block], (uint32_t)wiring->header_blocks.count);
    PUSH(wiring->arena, wiring->header_blocks, block);
}

/* What is still unjoined is chained, since a star would give one block a header for each other. */
static void join_blocks(struct wiring *wiring, uint32_t net)
{
    use_headers(wiring, net, false);
    const uint32_t *blocks = circg_i_bucket(&wiring->net_blocks, net);
    for (uint32_t i = 1; i < circg_i_bucket_size(&wiring->net_blocks, net); i++) {
        if (!circg_i_join_sets(wiring->sets, blocks[i - 1], blocks[i]))
            continue;
        if (role_of(wiring, net) == CIRCG_NET_ROLE_SIGNAL)
            add_pin(wiring, (uint32_t)wiring->header_blocks.count, net);
        add_header(wiring, blocks[i - 1]);
        add_header(wiring, blocks[i]);
    }
}

/* Nets with the least choice come first, so that the others can share their headers. */
static bool is_wired_earlier(const void *data, uint32_t one, uint32_t other)
{
    const struct wiring *wiring = data;
    bool is_signal = role_of(wiring, one) == CIRCG_NET_ROLE_SIGNAL;
    if (is_signal != (role_of(wiring, other) == CIRCG_NET_ROLE_SIGNAL))
        return is_signal;
    return circg_i_bucket_size(&wiring->net_blocks, one) <
           circg_i_bucket_size(&wiring->net_blocks, other);
}

/* Grounds, rails, and then signals by name, which keeps the bits of a bus in order. */
static bool has_lower_pin(const void *data, uint32_t one, uint32_t other)
{
    const struct wiring *wiring = data;
    const char **names = wiring->cutting->circuit->net_names;
    if (role_of(wiring, one) != role_of(wiring, other))
        return role_of(wiring, one) > role_of(wiring, other);
    return circg_i_compare_naturally(names[one], names[other]) < 0;
}

static circg_status wire_nets(circg_context *ctx, struct wiring *wiring)
{
    index_vector nets = {0};
    for (uint32_t net = 0; net < wiring->cutting->circuit->net_count; net++)
        if (circg_i_bucket_size(&wiring->net_blocks, net) > 1)
            PUSH(wiring->arena, nets, net);
    circg_i_sort(wiring->arena, nets.at, nets.count, is_wired_earlier, wiring);
    for (size_t i = 0; i < nets.count && !wiring->arena->failure; i++)
        join_blocks(wiring, nets.at[i]);
    for (size_t i = 0; i < nets.count && !wiring->arena->failure; i++)
        if (role_of(wiring, nets.at[i]) != CIRCG_NET_ROLE_SIGNAL)
            use_headers(wiring, nets.at[i], true);
    return circg_i_arena_status(ctx, wiring->arena);
}

static int64_t highest_connector_number(const circg_circuit *circuit)
{
    /* The first numbers go to the headers that a netlist's terminals become on a board. */
    int64_t highest = circuit->terminal_element == CIRCG_NONE ? 0 : 100;
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        const char *reference = circuit->references[element];
        int64_t number = 0;
        if (circg_i_upper(*reference) == 'J' &&
            circg_i_parse_integer(reference + 1, strlen(reference + 1), &number) &&
            number > highest && number < INT64_MAX / 2)
            highest = number;
    }
    return highest;
}

static circg_status publish(circg_context *ctx, struct wiring *wiring)
{
    struct arena *arena = &wiring->partition->arena;
    struct headers *headers = &wiring->partition->headers;
    size_t count = wiring->header_blocks.count;
    struct buckets pins = {0};
    circg_i_fill_buckets(wiring->arena, wiring->pin_pairs.at, wiring->pin_pairs.count, count / 2,
                         &pins);
    TRY(circg_i_arena_status(ctx, wiring->arena));
    headers->count = (uint32_t)count;
    headers->blocks = circg_i_duplicate(arena, wiring->header_blocks.at, count, sizeof(uint32_t));
    headers->mates = ARRAY(arena, uint32_t, count);
    headers->references = ARRAY(arena, const char *, count);
    headers->nets.starts = ARRAY(arena, uint32_t, count + 1);
    headers->nets.items = ARRAY(arena, uint32_t, 2 * wiring->pin_nets.count);
    TRY(circg_i_arena_status(ctx, arena));
    int64_t number = highest_connector_number(wiring->cutting->circuit);
    for (uint32_t header = 0; header < count; header++) {
        headers->mates[header] = header ^ 1;
        headers->references[header] = circg_i_format(arena, "J%lld", (long long)++number);
        uint32_t *nets = headers->nets.items + headers->nets.starts[header];
        uint32_t size = 0;
        FOR_BUCKET (pin, pins, header / 2)
            nets[size++] = wiring->pin_nets.at[pin];
        headers->nets.starts[header + 1] = headers->nets.starts[header] + size;
        circg_i_sort(wiring->arena, nets, size, has_lower_pin, wiring);
    }
    TRY(circg_i_arena_status(ctx, wiring->arena));
    return circg_i_arena_status(ctx, arena);
}

circg_status circg_i_plan_headers(circg_context *ctx, const circg_cutting *cutting,
                                  circg_partition *partition)
{
    struct arena scratch = circg_i_arena_open(ctx);
    uint32_t blocks = partition->block_count;
    struct wiring wiring = {.arena = &scratch,
                            .cutting = cutting,
                            .partition = partition,
                            .headers_of_block = ARRAY(&scratch, index_vector, blocks),
                            .last_nets = circg_i_array_of_none(&scratch, blocks),
                            .sets = ARRAY(&scratch, uint32_t, blocks)};
    circg_i_transpose(&scratch, &partition->connectors, blocks, cutting->circuit->net_count,
                      &wiring.net_blocks);
    circg_status status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK)
        status = wire_nets(ctx, &wiring);
    if (status == CIRCG_OK)
        status = publish(ctx, &wiring);
    circg_i_arena_close(&scratch);
    return status;
}
