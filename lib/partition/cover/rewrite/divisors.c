/* Finding the gates that make a node from the divisors in its window: resubstitution. It sees
 * through the way in which the logic happens to be drawn. */
#include "partition/cover/rewrite/window.h"

#include <string.h>

enum { MOST_FACTORS = 28, MOST_OF_A_KIND = 6, MOST_MAJORITIES = 64, WIDEST_SEARCHED = 4 };

/* How many products to keep of each width. */
static const uint32_t most_products[WIDEST_SEARCHED + 1] = {0, 2, 10, 10, 6};

struct finder {
    struct network *network;
    struct window window;
    triple_vector parities;
    triple_vector majorities;
    VECTOR(struct selection) selections;
    uint32_t *first_selections; /* By node, with one more at the end. */
};

struct factoring {
    uint32_t literal;
    struct table goal;
    uint32_t factors[MOST_FACTORS]; /* The divisors that are true wherever the goal is. */
    uint32_t factor_count;
    uint32_t taken[WIDEST_SEARCHED];
    uint32_t found[WIDEST_SEARCHED + 1];
};

static struct table product_without(const struct window *window, const struct factoring *work,
                                    uint32_t count, uint32_t left_out)
{
    struct table product = circg_i_table_as((struct table){{0}}, 1);
    for (uint32_t i = 0; i < count; i++)
        if (i != left_out)
            product = circg_i_table_and(product, window->tables[work->factors[work->taken[i]]]);
    return product;
}

/* The taken factors give the goal. That is a match if none of them is idle. */
static void keep_product(struct finder *finder, struct factoring *work, uint32_t count)
{
    uint32_t leaves[WIDEST_SEARCHED];
    if (work->found[count] == most_products[count])
        return;
    for (uint32_t i = 0; i < count; i++) {
        if (circg_i_tables_equal(product_without(&finder->window, work, count, i), work->goal))
            return;
        leaves[i] = finder->window.literals[work->factors[work->taken[i]]];
    }
    work->found[count]++;
    if (count == 1)
        circg_i_add_wire(finder->network, work->literal, leaves[0]);
    else
        circg_i_add_product(finder->network, work->literal, leaves, count);
    if (count == 2)
        PUSH(finder->network->arena, finder->majorities,
             (struct triple){work->literal, {LITERAL_LOW, leaves[0], leaves[1]}});
}

/* Goes through the sets of factors, depth first. */
static void find_products(struct finder *finder, uint32_t literal)
{
    const struct window *window = &finder->window;
    struct factoring work = {.literal = literal, .goal = circg_i_table_as(window->goal, literal)};
    for (uint32_t i = 0; i < window->count && work.factor_count < MOST_FACTORS; i++)
        if (circg_i_tables_agree(window->tables[i], work.goal, work.goal))
            work.factors[work.factor_count++] = i;
    struct table products[WIDEST_SEARCHED + 1];
    products[0] = product_without(window, &work, 0, 0);
    struct table all = products[0];
    for (uint32_t i = 0; i < work.factor_count; i++)
        all = circg_i_table_and(all, window->tables[work.factors[i]]);
    if (!circg_i_tables_equal(all, work.goal))
        return;
    for (uint32_t depth = 0; depth > 0 || work.taken[0] < work.factor_count;) {
        if (work.taken[depth] == work.factor_count) {
            work.taken[--depth]++;
            continue;
        }
        products[depth + 1] =
            circg_i_table_and(products[depth], window->tables[work.factors[work.taken[depth]]]);
        if (circg_i_tables_equal(products[depth + 1], work.goal)) {
            keep_product(finder, &work, depth + 1);
        } else if (depth + 1 < WIDEST_SEARCHED &&
                   !circg_i_tables_equal(products[depth + 1], products[depth])) {
            depth++;
            work.taken[depth] = work.taken[depth - 1];
        }
        work.taken[depth]++;
    }
}

/* The node's own tree of ANDs, opened one level after another, may be wider than any window. */
static void find_wide_products(struct finder *finder, uint32_t node)
{
    const struct node *nodes = finder->network->nodes.at;
    uint32_t leaves[MOST_INPUTS] = {nodes[node].fanins[0], nodes[node].fanins[1]};
    uint32_t count = 2;
    circg_i_add_product(finder->network, 2 * node, leaves, count);
    while (count < MOST_SLOT_INPUTS) {
        uint32_t open = 0;
        while (open < count && (leaves[open] & 1 || nodes[leaves[open] / 2].kind != NODE_AND))
            open++;
        if (open == count)
            return;
        const struct node *opened = &nodes[leaves[open] / 2];
        memmove(leaves + open, leaves + open + 1, (count - open - 1) * sizeof *leaves);
        leaves[count - 1] = opened->fanins[0];
        leaves[count++] = opened->fanins[1];
        circg_i_add_product(finder->network, 2 * node, leaves, count);
    }
}

static void find_parities(struct finder *finder, uint32_t node)
{
    const struct window *window = &finder->window;
    uint32_t found = 0;
    for (uint32_t one = 0; one < window->count; one += 2) {
        const struct table rest = circg_i_table_xor(window->goal, window->tables[one]);
        for (uint32_t other = one + 2; other < window->count && found < MOST_OF_A_KIND; other++) {
            if (!circg_i_tables_equal(rest, window->tables[other]))
                continue;
            found++;
            const uint32_t pair[] = {window->literals[one], window->literals[other] & ~1U};
            const uint32_t literal = 2 * node + other % 2;
            PUSH(finder->network->arena, finder->parities,
                 (struct triple){literal, {LITERAL_LOW, pair[0], pair[1]}});
            for (uint32_t form = 0; form < 8; form++)
                circg_i_add_match(
                    finder->network, literal ^ (circg_i_bit_count(form) % 2),
                    &(struct function){.kind = FUNCTION_PARITY,
                                       .width = 2,
                                       .outputs = form / 4 ? INVERTED_OUTPUT : PLAIN_OUTPUT},
                    (uint32_t[]){pair[0] ^ (form & 1), pair[1] ^ (form / 2 & 1)});
        }
    }
}

/* The first divisor that equals the goal wherever `where` is true, and is not the node of the
 * divisors `one` or `other`; CIRCG_NONE if there is none. */
static uint32_t agreeing_divisor(const struct window *window, uint32_t from, struct table where,
                                 uint32_t one, uint32_t other)
{
    for (uint32_t i = from; i < window->count; i++)
        if (i / 2 != one / 2 && i / 2 != other / 2 &&
            circg_i_tables_agree(window->tables[i], window->goal, where))
            return i;
    return CIRCG_NONE;
}

/* With its data as they are or inverted, and its last select too. */
static void add_selection(struct finder *finder, const struct selection *selection)
{
    const uint32_t ways = 1U << selection->select_count;
    for (uint32_t form = 0; form < 8; form++) {
        const uint32_t inverts_data = form & 1;
        const uint32_t inverts_output = form / 2 & 1;
        const uint32_t inverts_select = form / 4;
        const struct function mux = circg_i_mux_function(
            selection->select_count, inverts_output ? INVERTED_OUTPUT : PLAIN_OUTPUT);
        uint32_t leaves[MOST_INPUTS] = {0};
        for (uint32_t i = 0; i < ways; i++)
            leaves[i] = selection->data[i ^ (inverts_select * ways / 2)] ^ inverts_data;
        memcpy(leaves + ways, selection->selects, selection->select_count * sizeof *leaves);
        leaves[mux.width - 1] ^= inverts_select;
        circg_i_add_match(finder->network, selection->literal ^ inverts_data ^ inverts_output, &mux,
                          leaves);
    }
    PUSH(finder->network->arena, finder->selections, *selection);
}

/* Two multiplexers with the same selects, behind one more, are a wider one. */
static void widen_selection(struct finder *finder, const struct selection *last)
{
    const uint32_t *starts = finder->first_selections;
    uint32_t found = 0;
    for (uint32_t i = starts[last->data[0] / 2]; i < starts[last->data[0] / 2 + 1]; i++) {
        for (uint32_t k = starts[last->data[1] / 2]; k < starts[last->data[1] / 2 + 1]; k++) {
            const struct selection halves[] = {finder->selections.at[i], finder->selections.at[k]};
            const uint32_t count = halves[0].select_count;
            if (count == COUNT_OF(last->selects) || count != halves[1].select_count ||
                memcmp(halves[0].selects, halves[1].selects, sizeof last->selects) != 0 ||
                found++ >= 2)
                continue;
            struct selection wide = halves[0];
            wide.literal = last->literal;
            wide.selects[wide.select_count++] = last->selects[0];
            for (uint32_t way = 0; way < 2U << count; way++)
                wide.data[way] = halves[way >> count].data[way & circg_i_low_bits(count)] ^
                                 (last->data[way >> count] & 1);
            add_selection(finder, &wide);
        }
    }
}

/* Of the divisors that would do as data, the earliest needs the least logic. */
static void find_selections(struct finder *finder, uint32_t node)
{
    const struct window *window = &finder->window;
    uint32_t found = 0;
    for (uint32_t select = 0; select < window->count && found < MOST_OF_A_KIND; select += 2) {
        uint32_t earliest[2];
        for (uint32_t way = 0; way < 2; way++) {
            const struct table where = window->tables[select + 1 - way];
            earliest[way] = agreeing_divisor(window, 0, where, select, select);
            for (uint32_t i = earliest[way]; i != CIRCG_NONE;
                 i = agreeing_divisor(window, i + 1, where, select, select))
                if (window->literals[i] < window->literals[earliest[way]])
                    earliest[way] = i;
        }
        if (earliest[0] == CIRCG_NONE || earliest[1] == CIRCG_NONE || earliest[0] == earliest[1])
            continue;
        found++;
        const struct selection selection = {
            2 * node,
            1,
            {window->literals[select]},
            {window->literals[earliest[0]], window->literals[earliest[1]]}};
        add_selection(finder, &selection);
        widen_selection(finder, &selection);
    }
}

/* The goal is what two divisors agree on, and a third where they differ. */
static void find_majorities(struct finder *finder, uint32_t node)
{
    const struct window *window = &finder->window;
    uint32_t found = 0;
    for (uint32_t one = 0; one < window->count; one++) {
        for (uint32_t other = (one | 1) + 1; other < window->count; other++) {
            const struct table differ =
                circg_i_table_xor(window->tables[one], window->tables[other]);
            if (!circg_i_tables_agree(window->tables[one], window->goal,
                                      circg_i_table_as(differ, 1)))
                continue;
            for (uint32_t third = agreeing_divisor(window, other + 1, differ, one, other);
                 third != CIRCG_NONE && found++ < MOST_MAJORITIES;
                 third = agreeing_divisor(window, third + 1, differ, one, other))
                PUSH(finder->network->arena, finder->majorities,
                     (struct triple){2 * node,
                                     {window->literals[one], window->literals[other],
                                      window->literals[third]}});
        }
    }
}

static void match_and(struct finder *finder, uint32_t node)
{
    circg_i_open_window(&finder->window, node);
    find_wide_products(finder, node);
    for (uint32_t value = 0; value < 2; value++) {
        if (circg_i_tables_equal(finder->window.goal,
                                 circg_i_table_as((struct table){{0}}, value))) {
            circg_i_add_wire(finder->network, 2 * node, value);
            circg_i_add_wire(finder->network, 2 * node + 1, value ^ 1);
            return;
        }
    }
    find_parities(finder, node);
    find_selections(finder, node);
    if (finder->window.is_narrow)
        return;
    find_products(finder, 2 * node);
    find_products(finder, 2 * node + 1);
    find_majorities(finder, node);
}

circg_status circg_i_find_matches(circg_context *ctx, struct network *network)
{
    static const struct function inverter = {
        .kind = FUNCTION_PRODUCT, .width = 1, .outputs = INVERTED_OUTPUT};
    struct finder *finder = ARRAY(network->arena, struct finder, 1);
    TRY(circg_i_arena_status(ctx, network->arena));
    finder->network = network;
    finder->first_selections = ARRAY(network->arena, uint32_t, network->nodes.count + 1);
    circg_i_prepare_windows(&finder->window, network);
    circg_i_add_wire(network, LITERAL_LOW, CIRCG_NONE);
    circg_i_add_wire(network, LITERAL_HIGH, CIRCG_NONE);
    for (uint32_t node = 1; node < network->nodes.count; node++) {
        TRY(circg_i_arena_status(ctx, network->arena));
        if (node % 64 == 0)
            TRY(circg_i_progress(ctx, "matching gates", node, network->nodes.count));
        const enum node_kind kind = network->nodes.at[node].kind;
        if (kind == NODE_SOURCE)
            circg_i_add_wire(network, 2 * node, CIRCG_NONE);
        if (kind == NODE_AND) {
            match_and(finder, node);
            circg_i_add_match(network, 2 * node, &inverter, &(uint32_t){2 * node + 1});
        }
        if (kind != NODE_SINK)
            circg_i_add_match(network, 2 * node + 1, &inverter, &(uint32_t){2 * node});
        finder->first_selections[node + 1] = (uint32_t)finder->selections.count;
    }
    network->adder_type = CIRCG_NONE;
    if (!finder->window.is_narrow)
        TRY(circg_i_match_adders(ctx, network, &finder->parities, &finder->majorities));
    return circg_i_finish_matches(ctx, network);
}
