/* A parity and a majority of the same three signals are one place of an adder. */
#include "partition/cover/rewrite/rewrite.h"

struct adders {
    struct network *network;
    uint32_t type;
    struct tuples operands; /* Three nodes, in rising order. */
    index_vector sums;      /* For each of those: the literal that is their parity. */
    bool *is_carry;         /* By node. */
};

static uint32_t widest_adder(const circg_library *library)
{
    uint32_t best = CIRCG_NONE;
    for (uint32_t type = 0; type < library->types.count; type++) {
        const struct function *function = &library->types.at[type].function;
        if (function->kind == FUNCTION_ADDER &&
            (best == CIRCG_NONE || function->width > library->types.at[best].function.width))
            best = type;
    }
    return best;
}

static struct triple sorted(struct triple triple)
{
    for (size_t i = 0; i < 3; i++) {
        uint32_t *pair = triple.leaves + i % 2;
        const uint32_t first = pair[0];
        pair[0] = first < pair[1] ? first : pair[1];
        pair[1] = first < pair[1] ? pair[1] : first;
    }
    return triple;
}

/* Its leaves are not inverted. */
static void note_sum(struct adders *work, struct triple sum)
{
    sum = sorted(sum);
    const uint32_t nodes[] = {sum.leaves[0] / 2, sum.leaves[1] / 2, sum.leaves[2] / 2};
    if (nodes[0] != nodes[1] && nodes[1] != nodes[2] &&
        circg_i_tuples_add(work->network->arena, &work->operands, nodes, 3) == work->sums.count)
        PUSH(work->network->arena, work->sums, sum.literal);
}

/* A parity of two, one of which is a parity of two, is one of three. */
static circg_status find_sums(circg_context *ctx, struct adders *work,
                              const triple_vector *parities)
{
    struct arena *arena = work->network->arena;
    uint32_t *nodes = ARRAY(arena, uint32_t, parities->count);
    TRY(circg_i_arena_status(ctx, arena));
    for (size_t i = 0; i < parities->count; i++)
        nodes[i] = parities->at[i].literal / 2;
    struct buckets by_node;
    circg_i_fill_buckets(arena, nodes, parities->count, work->network->nodes.count, &by_node);
    TRY(circg_i_arena_status(ctx, arena));
    for (size_t i = 0; i < parities->count; i++) {
        const struct triple *outer = &parities->at[i];
        note_sum(work, *outer);
        for (size_t side = 1; side <= 2; side++) {
            FOR_BUCKET (k, by_node, outer->leaves[side] / 2) {
                const struct triple *inner = &parities->at[k];
                note_sum(work, (struct triple){
                                   outer->literal ^ (inner->literal & 1),
                                   {outer->leaves[3 - side], inner->leaves[1], inner->leaves[2]}});
            }
        }
    }
    return circg_i_arena_status(ctx, arena);
}

/* An adder with all its inputs inverted has its outputs inverted. `carry` may be CIRCG_NONE. */
static void add_place(struct adders *work, const uint32_t *leaves, uint32_t sum, uint32_t carry)
{
    sum ^= (leaves[0] ^ leaves[1] ^ leaves[2]) & 1;
    for (uint32_t dual = 0; dual < 2; dual++) {
        const uint32_t inputs[] = {leaves[0] ^ dual, leaves[1] ^ dual, leaves[2] ^ dual};
        circg_i_add_row_match(work->network, sum ^ dual, work->type, inputs, 3, 0);
        if (carry != CIRCG_NONE)
            circg_i_add_row_match(work->network, carry ^ dual, work->type, inputs, 3, 1);
    }
    work->network->adder_type = work->type;
}

circg_status circg_i_match_adders(circg_context *ctx, struct network *network,
                                  const triple_vector *parities, const triple_vector *majorities)
{
    struct adders work = {.network = network,
                          .type = widest_adder(network->cells->functions.library),
                          .is_carry = ARRAY(network->arena, bool, network->nodes.count)};
    if (work.type == CIRCG_NONE)
        return CIRCG_OK;
    TRY(find_sums(ctx, &work, parities));
    for (size_t i = 0; i < majorities->count; i++) {
        const struct triple carry = sorted(majorities->at[i]);
        const uint32_t nodes[] = {carry.leaves[0] / 2, carry.leaves[1] / 2, carry.leaves[2] / 2};
        const uint32_t sum = circg_i_tuples_find(&work.operands, nodes, 3);
        if (sum == CIRCG_NONE)
            continue;
        add_place(&work, carry.leaves, work.sums.at[sum], carry.literal);
        work.is_carry[carry.literal / 2] = true;
    }
    /* The highest place of a sum needs no carry. */
    for (uint32_t sum = 0; sum < work.sums.count; sum++) {
        const uint32_t *nodes = circg_i_tuple(&work.operands, sum);
        const bool follows =
            work.is_carry[nodes[0]] || work.is_carry[nodes[1]] || work.is_carry[nodes[2]];
        for (uint32_t form = 0; form < 4 && follows; form++)
            add_place(&work,
                      (uint32_t[]){2 * nodes[0], 2 * nodes[1] + form % 2, 2 * nodes[2] + form / 2},
                      work.sums.at[sum], CIRCG_NONE);
    }
    return circg_i_arena_status(ctx, network->arena);
}
