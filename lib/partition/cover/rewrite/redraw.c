/* The graph of a mapping, from which the next round of rewriting starts. */
#include "core/sort.h"
#include "partition/cover/rewrite/nodes.h"

struct redrawing {
    struct graph_builder builder;
    const struct network *old;
    const uint32_t *choices;
    struct random *random;
    uint32_t *images; /* By old node: its new literal, or CIRCG_NONE. */
    bool *is_live;
};

/* The chosen gate that makes an AND node or its inverse; NULL if neither was needed. */
static const struct match *gate_of(const struct redrawing *work, uint32_t node)
{
    for (uint32_t literal = 2 * node; literal < 2 * node + 2; literal++) {
        const uint32_t choice = work->choices[literal];
        if (choice != CIRCG_NONE &&
            *circg_i_leaves(work->old, &work->old->matches.at[choice]) / 2 != node)
            return &work->old->matches.at[choice];
    }
    return NULL;
}

/* The literals that a node is to be made of, and their count. */
static uint32_t parts_of(const struct redrawing *work, uint32_t node, const uint32_t **parts)
{
    *parts = work->old->nodes.at[node].fanins;
    if (work->old->nodes.at[node].kind != NODE_AND)
        return 0;
    const struct match *match = gate_of(work, node);
    *parts = match ? circg_i_leaves(work->old, match) : *parts;
    return match ? match->leaf_count : 2;
}

static uint32_t image_of(const struct redrawing *work, uint32_t literal)
{
    return literal == CIRCG_NONE || work->images[literal / 2] == CIRCG_NONE
               ? CIRCG_NONE
               : work->images[literal / 2] ^ (literal & 1);
}

/* `inputs` has room for as many again. */
static uint32_t draw_gate(struct redrawing *work, const struct match *match, uint32_t *inputs)
{
    struct graph_builder *builder = &work->builder;
    const struct function *function = &work->old->cells->functions.functions.at[match->function];
    const uint32_t count = match->leaf_count;
    uint32_t inverts = function->kind < FUNCTION_DECODER ? function->outputs == INVERTED_OUTPUT
                                                         : function->inverts_row;
    if (function->kind == FUNCTION_MUX) {
        for (uint32_t ways = 1U << function->detail, select = ways; ways > 1; ways /= 2, select++)
            for (size_t i = 0; i < ways / 2; i++)
                inputs[i] = choose(builder, inputs[select], inputs[2 * i], inputs[2 * i + 1]);
        return inputs[0] ^ inverts;
    }
    if (function->kind == FUNCTION_ADDER) {
        const uint32_t differ = choose(builder, inputs[0], inputs[1], inputs[1] ^ 1);
        return match->output == 0 ? choose(builder, differ, inputs[2], inputs[2] ^ 1)
                                  : either(builder, both(builder, differ, inputs[2]),
                                           both(builder, inputs[0], inputs[1]));
    }
    const uint32_t address = function->kind == FUNCTION_DECODER ? function->detail : 0;
    for (uint32_t i = 0; i < count; i++)
        inputs[i] ^=
            circg_i_has_bit(i < address ? ~(uint32_t)match->output : function->inverted, i);
    circg_i_shuffle(work->random, inputs, count);
    return combine(builder, inputs, count, function->kind != FUNCTION_PARITY) ^ inverts;
}

static uint32_t draw_node(struct redrawing *work, uint32_t node)
{
    const struct node *old = &work->old->nodes.at[node];
    work->builder.cell = old->cell;
    if (old->kind != NODE_AND)
        return add_node(&work->builder, *old);
    const uint32_t *parts = NULL;
    const uint32_t count = parts_of(work, node, &parts);
    uint32_t inputs[2 * MOST_INPUTS] = {0};
    for (uint32_t i = 0; i < count; i++)
        inputs[i] = image_of(work, parts[i]);
    const struct match *match = gate_of(work, node);
    if (!match)
        return both(&work->builder, inputs[0], inputs[1]);
    return (match->function == CIRCG_NONE ? inputs[0] : draw_gate(work, match, inputs)) ^
           (match->literal & 1);
}

static void mark_live(struct redrawing *work)
{
    const struct network *old = work->old;
    for (size_t i = 0; i < old->roots.count; i++)
        work->is_live[old->roots.at[i].literal / 2] = true;
    for (size_t i = 0; i < old->sinks.count; i++) {
        for (size_t role = 0; role <= INPUT_ROLES; role++) {
            const struct sink *sink = &old->sinks.at[i];
            const uint32_t literal = role < INPUT_ROLES ? sink->roles[role] : sink->next_state;
            if (literal != CIRCG_NONE)
                work->is_live[literal / 2] = true;
        }
    }
    for (uint32_t node = (uint32_t)old->nodes.count; node-- > 0;) {
        const uint32_t *parts = NULL;
        work->is_live[node] |= old->nodes.at[node].kind == NODE_SOURCE;
        for (uint32_t i = work->is_live[node] ? parts_of(work, node, &parts) : 0; i-- > 0;)
            work->is_live[parts[i] / 2] = true;
    }
}

static void copy_ends(const struct redrawing *work, struct network *network)
{
    const struct network *old = work->old;
    for (size_t i = 0; i < old->sinks.count; i++) {
        struct sink sink = old->sinks.at[i];
        sink.node = work->images[sink.node] / 2;
        sink.next_state = image_of(work, sink.next_state);
        for (size_t role = 0; role < INPUT_ROLES; role++)
            sink.roles[role] = image_of(work, sink.roles[role]);
        PUSH(network->arena, network->sinks, sink);
    }
    for (size_t i = 0; i < old->roots.count; i++)
        PUSH(network->arena, network->roots,
             (struct root){image_of(work, old->roots.at[i].literal), old->roots.at[i].net});
    for (uint32_t net = 0; net < old->cells->net_count; net++)
        network->net_literals[net] = image_of(work, old->net_literals[net]);
    for (size_t i = 0; i < old->order.count; i++)
        PUSH(network->arena, network->order, old->order.at[i]);
}

circg_status circg_i_redraw_graph(circg_context *ctx, struct network *network,
                                  const struct network *old, const uint32_t *choices,
                                  struct random *random)
{
    struct arena *arena = network->arena;
    const size_t count = old->nodes.count;
    struct redrawing work = {.builder = {.network = network},
                             .old = old,
                             .choices = choices,
                             .random = random,
                             .images = circg_i_array_of_none(arena, count),
                             .is_live = ARRAY(arena, bool, count)};
    uint32_t *order = circg_i_sequence(arena, count);
    double *depths = ARRAY(arena, double, count);
    network->net_literals = ARRAY(arena, uint32_t, old->cells->net_count);
    network->is_built =
        circg_i_duplicate(arena, old->is_built, old->cells->list.count, sizeof(bool));
    TRY(circg_i_arena_status(ctx, arena));
    mark_live(&work);
    for (uint32_t node = 0; node < count; node++) {
        const uint32_t *parts = NULL;
        const double step = circg_i_random_real(random);
        for (uint32_t i = parts_of(&work, node, &parts); i-- > 0;)
            if (depths[parts[i] / 2] + step * step > depths[node])
                depths[node] = depths[parts[i] / 2] + step * step;
    }
    circg_i_sort_by_key(arena, order, count, depths);
    TRY(circg_i_arena_status(ctx, arena));
    for (size_t i = 0; i < count; i++)
        if (work.is_live[order[i]])
            work.images[order[i]] = draw_node(&work, order[i]);
    copy_ends(&work, network);
    return circg_i_arena_status(ctx, arena);
}
