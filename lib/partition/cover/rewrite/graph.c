/* The built cells as a graph of AND nodes. */
#include "partition/cover/rewrite/nodes.h"

#include <string.h>

static uint32_t literal_of(struct graph_builder *work, uint32_t net)
{
    uint32_t *literal = &work->network->net_literals[net];
    if (*literal == CIRCG_NONE)
        *literal = add_node(work, (struct node){.kind = NODE_SOURCE, .net = net});
    return *literal;
}

static uint32_t build_gate(struct graph_builder *work, const struct cell *cell)
{
    index_vector *operands = &work->operands;
    operands->count = 0;
    if (!RESERVE(work->network->arena, *operands, 2 * (size_t)cell->input_count))
        return LITERAL_LOW;
    for (uint32_t i = 0; i < cell->input_count; i++)
        operands->at[operands->count++] =
            literal_of(work, circg_i_cell_nets(work->network->cells, cell)[i]) ^
            (cell->function.inverted & 1);
    return combine(work, operands->at, operands->count, cell->function.kind == FUNCTION_PRODUCT) ^
           (cell->function.outputs == INVERTED_OUTPUT);
}

/* Active high; CIRCG_NONE if the cell has no such pin. */
static uint32_t input_called(struct graph_builder *work, const struct cell *cell, char letter)
{
    const char *found = strchr(cell->letters, letter);
    if (!found)
        return CIRCG_NONE;
    const uint32_t input = (uint32_t)(found - cell->letters);
    return literal_of(work, circg_i_cell_nets(work->network->cells, cell)[input]) ^
           circg_i_has_bit(cell->controls.low, input);
}

static uint32_t build_logic(struct graph_builder *work, const struct cell *cell)
{
    if (cell->form == CELL_PLAIN)
        return build_gate(work, cell);
    uint32_t stack[8] = {0};
    uint32_t *top = stack;
    for (const char *step = cell->formula; *step; step++) {
        if (*step == '!') {
            *top ^= 1;
        } else if (*step == '?') {
            top -= 2;
            *top = choose(work, top[2], top[0], top[1]);
        } else if (*step == '&' || *step == '|') {
            top--;
            *top = (*step == '&' ? both : either)(work, top[0], top[1]);
        } else {
            *++top = input_called(work, cell, *step);
        }
    }
    return *top;
}

static uint32_t or_else(uint32_t literal, uint32_t otherwise)
{
    return literal != CIRCG_NONE ? literal : otherwise;
}

/* The data, overruled by a set, and both by a reset. */
static uint32_t overrule(struct graph_builder *work, uint32_t data, uint32_t set, uint32_t reset)
{
    return both(work, either(work, data, set), reset ^ 1);
}

/* What no chip has a pin for becomes logic: a reset that waits for the clock, a latch's reset, a
 * load that does not wait, and the rule that a reset wins over a set. */
static void control(struct graph_builder *work, const struct cell *cell, struct sink *sink)
{
    const struct controls *controls = &cell->controls;
    uint32_t reset = or_else(input_called(work, cell, 'R'), LITERAL_LOW);
    uint32_t set =
        controls->resets_to_one ? reset : or_else(input_called(work, cell, 'S'), LITERAL_LOW);
    reset = controls->resets_to_one ? LITERAL_LOW : reset;
    const uint32_t load = input_called(work, cell, 'L');
    if (load != CIRCG_NONE) {
        set = both(work, load, input_called(work, cell, 'A'));
        reset = both(work, load, input_called(work, cell, 'A') ^ 1);
    }
    uint32_t data = or_else(input_called(work, cell, 'D'), LITERAL_LOW);
    uint32_t enable = or_else(input_called(work, cell, 'E'), LITERAL_HIGH);
    const uint32_t state = literal_of(work, work->network->nodes.at[sink->node].net);
    const bool acts_on_data = controls->resets_in_step || controls->kind == FUNCTION_LATCH;
    if (controls->resets_if_enabled)
        data = overrule(work, data, set, reset);
    sink->next_state = enable == LITERAL_HIGH ? data : choose(work, enable, state, data);
    if (acts_on_data && !controls->resets_if_enabled) {
        sink->next_state = overrule(work, sink->next_state, set, reset);
        data = overrule(work, data, set, reset);
        enable = either(work, enable, either(work, set, reset));
    }
    sink->roles[INPUT_DATA] = data;
    if (controls->kind == FUNCTION_LATCH) {
        sink->roles[INPUT_CLOCK] = enable;
        return;
    }
    sink->roles[INPUT_CLOCK] = input_called(work, cell, 'C');
    if (sink->roles[INPUT_CLOCK] == CIRCG_NONE)
        sink->roles[INPUT_CLOCK] = strchr(cell->letters, 'D')
                                       ? literal_of(work, work->network->cells->clock_net)
                                       : LITERAL_LOW;
    if (enable != LITERAL_HIGH)
        sink->roles[INPUT_ENABLE] = enable;
    if (!acts_on_data && reset != LITERAL_LOW)
        sink->roles[INPUT_RESET] = reset;
    if (!acts_on_data && set != LITERAL_LOW)
        sink->roles[INPUT_SET] = load != CIRCG_NONE ? set : both(work, set, reset ^ 1);
}

static void add_sink(struct graph_builder *work, const struct cell *cell)
{
    struct network *network = work->network;
    const uint32_t *nets = circg_i_cell_nets(network->cells, cell);
    struct sink sink = {
        .node =
            add_node(work, (struct node){.kind = NODE_SINK, .net = nets[cell->input_count]}) / 2,
        .kind = cell->form == CELL_CONTROLLED ? cell->controls.kind
                                              : (enum function_kind)cell->function.kind};
    sink.next_state = CIRCG_NONE;
    for (size_t role = 0; role < INPUT_ROLES; role++)
        sink.roles[role] = CIRCG_NONE;
    if (circg_i_is_logic(cell)) {
        sink.roles[INPUT_DATA] = build_logic(work, cell);
    } else if (cell->form == CELL_PLAIN) {
        sink.next_state = sink.roles[INPUT_DATA] = literal_of(work, nets[0]);
        sink.roles[INPUT_CLOCK] = literal_of(work, nets[1]);
    } else if (sink.kind == FUNCTION_DRIVER) {
        sink.roles[INPUT_DATA] = input_called(work, cell, 'A');
        sink.roles[INPUT_ENABLE] = input_called(work, cell, 'E');
    } else {
        control(work, cell, &sink);
    }
    PUSH(network->arena, network->sinks, sink);
}

/* A dissolved cell's net is needed if something outside the graph reads it, or nothing at all. */
static circg_status add_roots(circg_context *ctx, struct network *network)
{
    enum { READ_INSIDE = 1, READ_OUTSIDE = 2 };
    const struct cells *cells = network->cells;
    const circg_circuit *circuit = cells->circuit;
    uint8_t *reads = ARRAY(network->arena, uint8_t, cells->net_count);
    TRY(circg_i_arena_status(ctx, network->arena));
    for (size_t i = 0; i < cells->list.count; i++)
        for (uint32_t k = 0; k < cells->list.at[i].input_count; k++)
            reads[circg_i_cell_nets(cells, &cells->list.at[i])[k]] |=
                network->is_built[i] ? READ_INSIDE : READ_OUTSIDE;
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++)
        if (circuit->pin_elements[pin] == circuit->terminal_element)
            reads[circuit->pin_nets[pin]] |= READ_OUTSIDE;
    for (size_t i = 0; i < network->order.count; i++) {
        const struct cell *cell = &cells->list.at[network->order.at[i]];
        const uint32_t net = circg_i_cell_nets(cells, cell)[cell->input_count];
        if (reads[net] != READ_INSIDE)
            PUSH(network->arena, network->roots, (struct root){network->net_literals[net], net});
    }
    for (size_t i = 0; i < network->sinks.count; i++) {
        const uint32_t node = network->sinks.at[i].node;
        PUSH(network->arena, network->roots, (struct root){2 * node, network->nodes.at[node].net});
    }
    return circg_i_arena_status(ctx, network->arena);
}

circg_status circg_i_build_graph(circg_context *ctx, struct network *network)
{
    const struct cells *cells = network->cells;
    struct graph_builder work = {.network = network};
    network->net_literals = circg_i_array_of_none(network->arena, cells->net_count);
    add_node(&work, (struct node){.kind = NODE_SOURCE, .net = cells->low_net});
    TRY(circg_i_arena_status(ctx, network->arena));
    network->net_literals[cells->low_net] = LITERAL_LOW;
    network->net_literals[cells->high_net] = LITERAL_HIGH;
    /* A match may use only earlier nodes, so the sources come first. */
    for (size_t i = 0; i < network->order.count; i++) {
        const struct cell *cell = &cells->list.at[network->order.at[i]];
        network->net_literals[circg_i_cell_nets(cells, cell)[cell->input_count]] = LITERAL_LOW;
    }
    for (work.cell = 0; work.cell < cells->list.count; work.cell++) {
        const struct cell *cell = &cells->list.at[work.cell];
        for (uint32_t k = 0; network->is_built[work.cell] && k < cell->input_count; k++)
            literal_of(&work, circg_i_cell_nets(cells, cell)[k]);
    }
    for (size_t i = 0; i < network->order.count; i++) {
        work.cell = network->order.at[i];
        const struct cell *cell = &cells->list.at[work.cell];
        network->net_literals[circg_i_cell_nets(cells, cell)[cell->input_count]] =
            build_logic(&work, cell);
    }
    for (work.cell = 0; work.cell < cells->list.count; work.cell++) {
        TRY(circg_i_poll(ctx, "finding gates", work.cell, cells->list.count));
        if (network->is_built[work.cell] && !network->is_dissolved[work.cell])
            add_sink(&work, &cells->list.at[work.cell]);
    }
    return add_roots(ctx, network);
}
