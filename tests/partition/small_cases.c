#include "small_cases.h"

#include "core/random.h"

#include <stdio.h>
#include <string.h>

static int between(struct random *random, int least, int most)
{
    return least + (int)circg_i_random_below(random, (uint32_t)(most - least + 1));
}

static bool one_in(struct random *random, int count)
{
    return between(random, 1, count) == 1;
}

static unsigned some_of(struct random *random, int elements, int draws)
{
    unsigned set = 0;
    for (int i = 0; i < draws; i++)
        set |= 1U << between(random, 0, elements - 1);
    return set;
}

struct small_case draw_case(uint64_t seed)
{
    struct random stream = circg_i_random_stream(seed, 0);
    struct random *random = &stream;
    struct small_case small = {.objective = (int)(seed % 3)};
    small.blocks = between(random, 2, MOST_BLOCKS);
    small.elements = between(random, 5, MOST_ELEMENTS + 2 - small.blocks);
    small.nets = between(random, 4, MOST_NETS);
    small.last_is_outside = one_in(random, 5);
    int inside = small.elements - small.last_is_outside;
    for (int net = 0; net < small.nets; net++) {
        small.members[net] = some_of(random, small.elements, between(random, 1, 5));
        small.net_weights[net] = between(random, 0, 4);
    }
    bool weighted = one_in(random, 2);
    int total = 0;
    for (int element = 0; element < inside; element++) {
        total += small.sizes[element] = weighted ? between(random, 0, 4) : 1;
        small.power[element] = between(random, 0, 3);
        small.pinned[element] = one_in(random, 10) ? between(random, 0, small.blocks - 1) : -1;
    }
    int mean = total / small.blocks;
    small.together = one_in(random, 3) ? some_of(random, inside, 2) : 0;
    for (int i = 0; i < 2; i++)
        small.apart[i] = one_in(random, 3) ? some_of(random, inside, 2 + i) : 0;
    small.imbalance_percent = one_in(random, 3) ? between(random, 0, 8) * 10 : -1;
    small.max_size = mean + between(random, 1, 4);
    small.min_size = one_in(random, 4) ? between(random, 0, mean) : -1;
    small.first_block_size = one_in(random, 5) ? between(random, 1, mean + 1) : -1;
    small.max_power = one_in(random, 3) ? 12 / small.blocks + between(random, 0, 2) : -1;
    small.min_power = one_in(random, 5) ? between(random, 1, 2) : -1;
    small.max_pins = one_in(random, 2) ? between(random, small.nets / 4, small.nets / 2 + 1) : -1;
    return small;
}

static int sum_over(const int *values, unsigned set)
{
    int sum = 0;
    for (int element = 0; element < MOST_ELEMENTS; element++)
        sum += set >> element & 1 ? values[element] : 0;
    return sum;
}

static bool exceeds(int value, int limit)
{
    return limit >= 0 && value > limit;
}

static bool block_is_valid(const struct small_case *small, int block_count, int block, unsigned set)
{
    int size = sum_over(small->sizes, set);
    int power = sum_over(small->power, set);
    int pins = 0;
    for (int net = 0; net < small->nets; net++)
        pins += (small->members[net] & set) && (small->members[net] & ~set);
    bool unbalanced =
        small->imbalance_percent >= 0 &&
        100 * size * block_count > (100 + small->imbalance_percent) * sum_over(small->sizes, ~0U);
    return set != 0 && !unbalanced && !exceeds(size, small->max_size) && size >= small->min_size &&
           !(block == 0 && exceeds(size, small->first_block_size)) &&
           !exceeds(power, small->max_power) && power >= small->min_power &&
           !exceeds(pins, small->max_pins) &&
           ((set & small->together) == 0 || (set & small->together) == small->together) &&
           __builtin_popcount(set & small->apart[0]) < 2 &&
           __builtin_popcount(set & small->apart[1]) < 2;
}

int64_t cost_of(const struct small_case *small, int block_count, const uint32_t *blocks)
{
    unsigned sets[MOST_ELEMENTS] = {0};
    for (int element = 0; element < small->elements - small->last_is_outside; element++) {
        if (small->pinned[element] >= 0 && small->pinned[element] != (int)blocks[element])
            return INFEASIBLE;
        sets[blocks[element]] |= 1U << element;
    }
    for (int block = 0; block < block_count; block++)
        if (!block_is_valid(small, block_count, block, sets[block]))
            return INFEASIBLE;
    int64_t cost = 0;
    for (int net = 0; net < small->nets; net++) {
        int span = 0;
        int pairs = 0;
        for (int one = 0; one < block_count; one++) {
            span += (small->members[net] & sets[one]) != 0;
            for (int other = 0; other < one; other++)
                pairs += __builtin_popcount(small->members[net] & sets[one]) *
                         __builtin_popcount(small->members[net] & sets[other]);
        }
        const int times[] = {span > 1, span > 1 ? span - 1 : 0, pairs};
        cost += times[small->objective] * small->net_weights[net];
    }
    return cost;
}

int64_t brute_force(const struct small_case *small, int block_count)
{
    uint32_t blocks[MOST_ELEMENTS + 1] = {0};
    int64_t best = INFEASIBLE;
    while (blocks[small->elements] == 0) {
        int64_t cost = cost_of(small, block_count, blocks);
        if (cost != INFEASIBLE && (best == INFEASIBLE || cost < best))
            best = cost;
        int digit = 0;
        for (; digit < small->elements && blocks[digit] + 1 == (uint32_t)block_count; digit++)
            blocks[digit] = 0;
        blocks[digit]++;
    }
    return best;
}

static circg_circuit *build_circuit(circg_context *ctx, const struct small_case *small)
{
    circg_builder *builder = NULL;
    circg_circuit *circuit = NULL;
    assert_ok(ctx, circg_builder_new(ctx, &builder));
    for (int element = 0; element < small->elements; element++) {
        const char reference[] = {'U', (char)('0' + element), '\0'};
        assert_ok(ctx, circg_builder_add_element(ctx, builder, reference, NULL, NULL, NULL));
        assert_ok(ctx, circg_builder_set_weight(ctx, builder, CIRCG_ELEMENT_WEIGHTS, element,
                                                small->sizes[element]));
    }
    if (small->last_is_outside)
        assert_ok(ctx, circg_builder_set_terminal_element(ctx, builder, small->elements - 1));
    for (int net = 0; net < small->nets; net++) {
        assert_ok(ctx, circg_builder_add_net(ctx, builder, "", NULL));
        assert_ok(ctx, circg_builder_set_weight(ctx, builder, CIRCG_NET_WEIGHTS, net,
                                                small->net_weights[net]));
        /* The first element has two pins on each of its nets, which must count as one. */
        for (int pin = 0; pin <= small->elements; pin++)
            if (small->members[net] >> pin % small->elements & 1)
                assert_ok(ctx, circg_builder_add_pin(ctx, builder, pin % small->elements, "1", net,
                                                     NULL));
    }
    assert_ok(ctx, circg_builder_finish(ctx, builder, &circuit));
    circg_builder_free(builder);
    return circuit;
}

struct number {
    const char *key;
    int value; /* Left out if negative. */
};

static circg_options *options_of(circg_context *ctx, const struct number *numbers)
{
    circg_options *options = NULL;
    assert_ok(ctx, circg_options_new(ctx, &options));
    for (; numbers->key; numbers++)
        if (numbers->value >= 0)
            assert_ok(ctx, circg_options_set_integer(ctx, options, numbers->key, numbers->value));
    return options;
}

static void add_rule(circg_context *ctx, circg_rules *rules, const char *kind, unsigned set,
                     const char *name, const struct number *numbers)
{
    char selector[4 * MOST_ELEMENTS] = "";
    for (int element = 0; element < MOST_ELEMENTS; element++)
        if (set >> element & 1)
            snprintf(selector + strlen(selector), 4, "%sU%d", *selector ? "," : "", element);
    circg_options *attributes = options_of(ctx, numbers);
    if (name)
        assert_ok(ctx, circg_options_set_text(ctx, attributes, "name", name));
    assert_ok(ctx, circg_rules_add(ctx, rules, kind, set ? selector : NULL, attributes));
    circg_options_free(attributes);
}

#define NUMBERS(...) ((const struct number[]){__VA_ARGS__, {NULL, 0}})

static circg_rules *build_rules(circg_context *ctx, const struct small_case *small)
{
    const struct number none[] = {{NULL, 0}};
    circg_rules *rules = NULL;
    assert_ok(ctx, circg_rules_new(ctx, &rules));
    bool limits_power = small->max_power >= 0 || small->min_power >= 0;
    if (limits_power)
        add_rule(ctx, rules, "limit", 0, "power",
                 NUMBERS({"most", small->max_power}, {"least", small->min_power}));
    if (small->first_block_size >= 0)
        add_rule(ctx, rules, "limit", 0, "size",
                 NUMBERS({"block", 0}, {"most", small->first_block_size}));
    for (int element = 0; element < small->elements - small->last_is_outside; element++) {
        if (limits_power)
            add_rule(ctx, rules, "resource", 1U << element, "power",
                     NUMBERS({"amount", small->power[element]}));
        if (small->pinned[element] >= 0)
            add_rule(ctx, rules, "pinned", 1U << element, NULL,
                     NUMBERS({"block", small->pinned[element]}));
    }
    if (small->together)
        add_rule(ctx, rules, "together", small->together, NULL, none);
    for (int i = 0; i < 2; i++)
        if (small->apart[i])
            add_rule(ctx, rules, "apart", small->apart[i], NULL, none);
    return rules;
}

circg_cutting *state_case(circg_context *ctx, const struct small_case *small, int block_count,
                          const char *method)
{
    static const char *const objectives[] = {"cut", "km1", "edges"};
    circg_options *options =
        options_of(ctx, NUMBERS({"blocks", block_count}, {"max_size", small->max_size},
                                {"min_size", small->min_size}, {"max_pins", small->max_pins},
                                {"terminals_outside", small->last_is_outside}));
    if (small->imbalance_percent >= 0)
        assert_ok(ctx, circg_options_set_real(ctx, options, "imbalance",
                                              small->imbalance_percent / 100.0));
    assert_ok(ctx, circg_options_set_text(ctx, options, "objective", objectives[small->objective]));
    assert_ok(ctx, circg_options_set_text(ctx, options, "method", method));
    circg_circuit *circuit = build_circuit(ctx, small);
    circg_rules *rules = build_rules(ctx, small);
    circg_cutting *cutting = NULL;
    assert_ok(ctx, circg_cutting_new(ctx, circuit, rules, options, &cutting));
    circg_rules_free(rules);
    circg_circuit_free(circuit);
    circg_options_free(options);
    return cutting;
}
