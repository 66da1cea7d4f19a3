/* From the chosen matches to gates and nets. A signal that the circuit had keeps its net, and its
 * gate keeps the name of the cell that drove it. */
#include "core/format.h"
#include "partition/cover/rewrite/rewrite.h"

/* The literals that one decoder, or one place of an adder, gives. */
struct row {
    uint32_t first; /* The one that stands for it. */
    uint32_t outputs[MOST_OUTPUTS];
};

struct emitter {
    const struct network *network;
    const uint32_t *choices;
    struct scheme *scheme;
    uint32_t *bases;   /* By literal: the one whose gate really gives it. */
    uint32_t *nets;    /* By literal. */
    uint32_t *drivers; /* By net of the cells: the built cell that drove it, or CIRCG_NONE. */
    uint32_t *pieces;  /* By cell: how many gates are named after it. */
    uint32_t *pool_rows;
    VECTOR(struct row) rows;
    VECTOR(struct adder_place) places;
};

static const struct match *match_of(const struct emitter *work, uint32_t literal)
{
    return &work->network->matches.at[work->choices[literal]];
}

static bool has_row(const struct emitter *work, const struct match *match)
{
    return match->pool != CIRCG_NONE &&
           circg_i_pool_function(work->network, match->pool)->kind >= FUNCTION_DECODER;
}

/* Two equal literals may have chosen the same output. */
static uint32_t join_row(struct emitter *work, const struct match *match)
{
    uint32_t *number = &work->pool_rows[match->pool];
    if (*number == CIRCG_NONE) {
        struct row row = {.first = match->literal};
        for (size_t i = 0; i < MOST_OUTPUTS; i++)
            row.outputs[i] = CIRCG_NONE;
        if (!PUSH(work->scheme->arena, work->rows, row))
            return match->literal;
        *number = (uint32_t)work->rows.count - 1;
    }
    uint32_t *output = &work->rows.at[*number].outputs[match->output];
    return *output = *output == CIRCG_NONE ? match->literal : *output;
}

static void find_bases(struct emitter *work)
{
    const struct network *network = work->network;
    for (uint32_t literal = 0; literal < 2 * network->nodes.count; literal++) {
        if (work->choices[literal] == CIRCG_NONE)
            continue;
        const struct match *match = match_of(work, literal);
        if (match->leaf_count == 0)
            work->nets[literal] = literal == LITERAL_HIGH ? network->cells->high_net
                                                          : network->nodes.at[literal / 2].net;
        else if (match->function == CIRCG_NONE)
            work->bases[literal] = work->bases[*circg_i_leaves(network, match)];
        else if (has_row(work, match))
            work->bases[literal] = join_row(work, match);
    }
}

static bool has_gate(const struct emitter *work, uint32_t literal)
{
    return work->choices[literal] != CIRCG_NONE && work->bases[literal] == literal &&
           match_of(work, literal)->leaf_count > 0;
}

static void give_nets(struct emitter *work)
{
    const struct network *network = work->network;
    const struct cells *cells = network->cells;
    struct scheme *scheme = work->scheme;
    for (size_t i = 0; i < network->roots.count; i++) {
        const struct root *root = &network->roots.at[i];
        uint32_t *net = &work->nets[work->bases[root->literal]];
        *net = *net == CIRCG_NONE ? root->net : *net;
        scheme->net_aliases[root->net] = *net;
    }
    for (size_t i = 0; i < network->order.count; i++) {
        const struct cell *cell = &cells->list.at[network->order.at[i]];
        const uint32_t own = circg_i_cell_nets(cells, cell)[cell->input_count];
        const uint32_t literal = network->net_literals[own];
        if (literal != CIRCG_NONE && work->nets[work->bases[literal]] == CIRCG_NONE)
            work->nets[work->bases[literal]] = own;
        work->drivers[own] = network->order.at[i];
    }
    for (uint32_t literal = 0; literal < 2 * network->nodes.count; literal++) {
        if (!has_gate(work, literal) || work->nets[literal] != CIRCG_NONE)
            continue;
        const uint32_t cell = network->nodes.at[literal / 2].cell;
        work->nets[literal] = (uint32_t)scheme->net_names.count;
        PUSH(scheme->arena, scheme->net_names,
             circg_i_format(scheme->arena, "%s.%u",
                            cells->circuit->references[cells->list.at[cell].element],
                            ++work->pieces[cell]));
    }
}

/* A gate that drives a new net is called as that is. */
static struct gate named_gate(const struct emitter *work, uint32_t literal)
{
    const struct cells *cells = work->network->cells;
    const struct node *node = &work->network->nodes.at[literal / 2];
    const uint32_t net = work->nets[literal];
    const bool is_new = net >= cells->net_count;
    const uint32_t element =
        cells->list.at[is_new || node->kind == NODE_SINK ? node->cell : work->drivers[net]].element;
    return (struct gate){.name = is_new ? work->scheme->net_names.at[net]
                                        : cells->circuit->references[element],
                         .element = element,
                         .function = match_of(work, literal)->function};
}

static size_t gather_inputs(const struct emitter *work, uint32_t literal, uint32_t *nets)
{
    const struct match *match = match_of(work, literal);
    for (uint32_t i = 0; i < match->leaf_count; i++)
        nets[i] = work->nets[work->bases[circg_i_leaves(work->network, match)[i]]];
    return match->leaf_count;
}

static void emit_row(struct emitter *work, const struct row *row)
{
    const struct match *match = match_of(work, row->first);
    struct function function = *circg_i_pool_function(work->network, match->pool);
    struct gate gate = named_gate(work, row->first);
    uint32_t nets[MOST_INPUTS + MOST_OUTPUTS] = {0};
    size_t count = gather_inputs(work, row->first, nets);
    if (function.kind == FUNCTION_ADDER) {
        PUSH(work->scheme->arena, work->places,
             (struct adder_place){
                 .inputs = {nets[0], nets[1], nets[2]},
                 .sum = row->outputs[0] != CIRCG_NONE ? work->nets[row->outputs[0]] : CIRCG_NONE,
                 .carry = row->outputs[1] != CIRCG_NONE ? work->nets[row->outputs[1]] : CIRCG_NONE,
                 .last_input_node = circg_i_leaves(work->network, match)[2] / 2,
                 .first_output_node = row->first / 2,
                 .gate = gate});
        return;
    }
    function.outputs = 0;
    for (uint32_t i = 0; i < MOST_OUTPUTS; i++) {
        if (row->outputs[i] == CIRCG_NONE)
            continue;
        function.outputs |= 1U << i;
        nets[count++] = work->nets[row->outputs[i]];
    }
    gate.function = circg_i_offered_function(&work->scheme->cells->functions, &function);
    circg_i_add_gate(work->scheme, gate, nets, count);
}

static circg_status emit_adders(circg_context *ctx, struct emitter *work)
{
    const struct network *network = work->network;
    struct scheme *scheme = work->scheme;
    uint32_t *readers = ARRAY(scheme->arena, uint32_t, scheme->net_names.count);
    TRY(circg_i_arena_status(ctx, scheme->arena));
    for (size_t pin = 0; pin < scheme->pin_nets.count; pin++)
        readers[scheme->pin_nets.at[pin]]++;
    for (size_t i = 0; i < network->roots.count; i++)
        readers[work->nets[work->bases[network->roots.at[i].literal]]]++;
    for (size_t i = 0; i < 3 * work->places.count; i++)
        readers[work->places.at[i / 3].inputs[i % 3]]++;
    return circg_i_chain_adders(ctx, scheme,
                                &scheme->library->types.at[network->adder_type].function,
                                work->places.at, work->places.count, readers);
}

circg_status circg_i_emit_gates(circg_context *ctx, const struct network *network,
                                const uint32_t *choices, struct scheme *scheme)
{
    const struct cells *cells = network->cells;
    const size_t literals = 2 * network->nodes.count;
    struct emitter work = {.network = network,
                           .choices = choices,
                           .scheme = scheme,
                           .bases = circg_i_sequence(scheme->arena, literals),
                           .nets = circg_i_array_of_none(scheme->arena, literals),
                           .drivers = circg_i_array_of_none(scheme->arena, cells->net_count),
                           .pieces = ARRAY(scheme->arena, uint32_t, cells->list.count),
                           .pool_rows = circg_i_array_of_none(scheme->arena, network->pools.count)};
    TRY(circg_i_arena_status(ctx, scheme->arena));
    find_bases(&work);
    give_nets(&work);
    TRY(circg_i_arena_status(ctx, scheme->arena));
    for (size_t i = 0; i < cells->list.count; i++) {
        const struct cell *cell = &cells->list.at[i];
        if (!network->is_built[i])
            circg_i_add_gate(scheme,
                             (struct gate){.name = cells->circuit->references[cell->element],
                                           .element = cell->element,
                                           .function = cell->offered},
                             circg_i_cell_nets(cells, cell),
                             cell->input_count + cell->output_count);
    }
    for (uint32_t literal = 0; literal < literals; literal++) {
        if (!has_gate(&work, literal) || has_row(&work, match_of(&work, literal)))
            continue;
        uint32_t nets[MOST_INPUTS + 1];
        const size_t count = gather_inputs(&work, literal, nets);
        nets[count] = work.nets[literal];
        circg_i_add_gate(scheme, named_gate(&work, literal), nets, count + 1);
    }
    for (size_t i = 0; i < work.rows.count; i++)
        emit_row(&work, &work.rows.at[i]);
    if (work.places.count > 0)
        TRY(emit_adders(ctx, &work));
    TRY(circg_i_arena_status(ctx, cells->arena));
    return circg_i_index_nets(ctx, scheme);
}
