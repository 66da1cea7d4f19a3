/* A window grows from its node toward the sources, where that adds the fewest inputs. */
#include "partition/cover/rewrite/window.h"

enum { MOST_WIDE_NODES = 30000, NARROW_INPUTS = 4, MOST_CONE_NODES = 36, MOST_FANOUTS_SEEN = 48 };

void circg_i_prepare_windows(struct window *window, const struct network *network)
{
    const size_t count = network->nodes.count;
    window->network = network;
    window->is_narrow = count > MOST_WIDE_NODES;
    window->marks = ARRAY(network->arena, uint32_t, count);
    window->node_tables = ARRAY(network->arena, struct table, count);
    uint32_t *fanins = circg_i_array_of_none(network->arena, 2 * count);
    if (!fanins)
        return;
    for (size_t i = 0; i < 2 * count; i++)
        if (network->nodes.at[i / 2].kind == NODE_AND)
            fanins[i] = network->nodes.at[i / 2].fanins[i % 2] / 2;
    circg_i_fill_buckets(network->arena, fanins, 2 * count, count, &window->fanouts);
}

struct cone {
    uint32_t root;
    uint32_t nodes[MOST_DIVISORS];
    bool is_input[MOST_DIVISORS];
    uint32_t count;
    uint32_t inputs;
};

static void take_fanins(struct window *window, struct cone *cone, uint32_t node)
{
    for (size_t i = 0; i < 2; i++) {
        const uint32_t fanin = window->network->nodes.at[node].fanins[i] / 2;
        if (window->marks[fanin] == cone->root)
            continue;
        window->marks[fanin] = cone->root;
        cone->is_input[cone->count] = true;
        cone->nodes[cone->count++] = fanin;
        cone->inputs++;
    }
}

/* The input to replace by its fanins, or CIRCG_NONE. */
static uint32_t cheapest_input(const struct window *window, const struct cone *cone)
{
    const uint32_t most = window->is_narrow ? NARROW_INPUTS : MOST_WINDOW_INPUTS;
    uint32_t best = CIRCG_NONE;
    uint32_t least = most + 2 - cone->inputs;
    for (uint32_t i = 0; i < cone->count; i++) {
        const struct node *node = &window->network->nodes.at[cone->nodes[i]];
        if (!cone->is_input[i] || node->kind != NODE_AND)
            continue;
        const uint32_t added = (uint32_t)(window->marks[node->fanins[0] / 2] != cone->root) +
                               (window->marks[node->fanins[1] / 2] != cone->root);
        if (added < least) {
            least = added;
            best = i;
        }
    }
    return best;
}

static struct table variable(uint32_t number)
{
    static const uint64_t patterns[] = {0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0,
                                        0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};
    struct table table;
    for (uint32_t i = 0; i < TABLE_WORDS; i++)
        table.words[i] = number < 6 ? patterns[number] : 0 - (uint64_t)(i >> (number - 6) & 1);
    return table;
}

static struct table table_of_and(const struct window *window, uint32_t node)
{
    const uint32_t *fanins = window->network->nodes.at[node].fanins;
    return circg_i_table_and(circg_i_table_as(window->node_tables[fanins[0] / 2], fanins[0]),
                             circg_i_table_as(window->node_tables[fanins[1] / 2], fanins[1]));
}

static void tabulate(struct window *window, const struct cone *cone)
{
    uint32_t inner[MOST_DIVISORS];
    uint32_t count = 0;
    for (uint32_t i = 0, inputs = 0; i < cone->count; i++) {
        if (cone->is_input[i]) {
            window->node_tables[cone->nodes[i]] = variable(inputs++);
            continue;
        }
        uint32_t at = count++;
        for (; at > 0 && inner[at - 1] > cone->nodes[i]; at--)
            inner[at] = inner[at - 1];
        inner[at] = cone->nodes[i];
    }
    for (uint32_t i = 0; i < count; i++)
        window->node_tables[inner[i]] = table_of_and(window, inner[i]);
}

/* Earlier nodes beside the cone whose fanins are both in the window. */
static void take_neighbors(struct window *window, struct cone *cone)
{
    for (uint32_t i = 0; i < cone->count; i++) {
        uint32_t seen = 0;
        FOR_BUCKET (edge, window->fanouts, cone->nodes[i]) {
            const uint32_t node = edge / 2;
            if (node >= cone->root || seen++ == MOST_FANOUTS_SEEN || cone->count == MOST_DIVISORS)
                break;
            if (window->marks[node] == cone->root ||
                window->marks[window->network->nodes.at[node].fanins[~edge & 1] / 2] != cone->root)
                continue;
            window->marks[node] = cone->root;
            window->node_tables[node] = table_of_and(window, node);
            cone->nodes[cone->count++] = node;
        }
    }
}

void circg_i_open_window(struct window *window, uint32_t node)
{
    struct cone cone = {.root = node};
    take_fanins(window, &cone, node);
    for (uint32_t input;
         cone.count < MOST_CONE_NODES && (input = cheapest_input(window, &cone)) != CIRCG_NONE;) {
        cone.is_input[input] = false;
        cone.inputs--;
        take_fanins(window, &cone, cone.nodes[input]);
    }
    tabulate(window, &cone);
    if (!window->is_narrow)
        take_neighbors(window, &cone);
    window->goal = table_of_and(window, node);
    window->count = 2 * cone.count;
    for (uint32_t i = 0; i < window->count; i++) {
        window->literals[i] = 2 * cone.nodes[i / 2] + i % 2;
        window->tables[i] = circg_i_table_as(window->node_tables[cone.nodes[i / 2]], i);
    }
}
