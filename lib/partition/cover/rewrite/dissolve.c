/* Which cells are built anew, and which of those may vanish into their neighbors. */
#include "partition/cover/rewrite/rewrite.h"

#include <string.h>

/* Whether a glitch on the input would be stored. */
static bool is_timing_input(const struct cells *cells, const struct cell *cell, uint32_t input)
{
    if (cell->form == CELL_CONTROLLED) {
        const char letter = cell->letters[input];
        return strchr("CSLA", letter) ? cell->controls.kind != FUNCTION_DRIVER
               : letter == 'R'        ? !cell->controls.resets_in_step
                                      : letter == 'E' && cell->controls.kind == FUNCTION_LATCH;
    }
    if (circg_i_is_logic(cell))
        return false;
    return input >= (cell->function.kind == FUNCTION_OTHER
                         ? cells->functions.library->types.at[cell->function.detail].listed_width
                         : 1);
}

struct drivers {
    uint32_t *cells;  /* By net: the last that drives it, or CIRCG_NONE. */
    uint32_t *counts; /* By net, with a rail or a terminal that may drive it as one. */
};

static void find_drivers(const struct cells *cells, const struct drivers *drivers)
{
    const circg_circuit *circuit = cells->circuit;
    for (uint32_t i = 0; i < cells->list.count; i++) {
        const struct cell *cell = &cells->list.at[i];
        for (uint32_t k = 0; k < cell->output_count; k++) {
            const uint32_t net = circg_i_cell_nets(cells, cell)[cell->input_count + k];
            drivers->cells[net] = i;
            drivers->counts[net]++;
        }
    }
    drivers->counts[cells->low_net]++;
    drivers->counts[cells->high_net]++;
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++)
        if (circuit->pin_elements[pin] == circuit->terminal_element &&
            (circuit->pin_types[pin] == CIRCG_PIN_TYPE_INPUT ||
             circuit->pin_types[pin] == CIRCG_PIN_TYPE_BIDIRECTIONAL))
            drivers->counts[circuit->pin_nets[pin]]++;
}

/* Other gates would glitch at other times, so the logic of clocks and resets stays as it is. */
static void hold_timing_logic(struct network *network, const struct drivers *drivers)
{
    const struct cells *cells = network->cells;
    bool *is_seen = ARRAY(network->arena, bool, cells->net_count);
    index_vector nets = {0};
    for (size_t i = 0; i < cells->list.count; i++)
        for (uint32_t k = 0; k < cells->list.at[i].input_count; k++)
            if (is_timing_input(cells, &cells->list.at[i], k))
                PUSH(network->arena, nets, circg_i_cell_nets(cells, &cells->list.at[i])[k]);
    while (is_seen && nets.count > 0) {
        const uint32_t net = nets.at[--nets.count];
        const uint32_t driver = drivers->cells[net];
        if (is_seen[net] || driver == CIRCG_NONE || !circg_i_is_logic(&cells->list.at[driver]))
            continue;
        is_seen[net] = true;
        network->is_dissolved[driver] = false;
        for (uint32_t k = 0; k < cells->list.at[driver].input_count; k++)
            PUSH(network->arena, nets, circg_i_cell_nets(cells, &cells->list.at[driver])[k]);
    }
}

/* Kahn's method. A loop of gates is a latch or an oscillator, so what it leaves over stays too. */
static circg_status order_cells(circg_context *ctx, struct network *network,
                                const struct drivers *drivers)
{
    const struct cells *cells = network->cells;
    uint32_t *waits = ARRAY(network->arena, uint32_t, cells->list.count);
    index_vector sources = {0};
    index_vector readers = {0};
    TRY(circg_i_arena_status(ctx, network->arena));
    for (uint32_t i = 0; i < cells->list.count; i++) {
        for (uint32_t k = 0; network->is_dissolved[i] && k < cells->list.at[i].input_count; k++) {
            const uint32_t driver = drivers->cells[circg_i_cell_nets(cells, &cells->list.at[i])[k]];
            if (driver != CIRCG_NONE && network->is_dissolved[driver] &&
                PUSH(network->arena, readers, i) && PUSH(network->arena, sources, driver))
                waits[i]++;
        }
        if (network->is_dissolved[i] && waits[i] == 0)
            PUSH(network->arena, network->order, i);
    }
    struct buckets links;
    circg_i_fill_buckets(network->arena, sources.at, sources.count, cells->list.count, &links);
    TRY(circg_i_arena_status(ctx, network->arena));
    for (size_t next = 0; next < network->order.count; next++) {
        const uint32_t cell = network->order.at[next];
        FOR_BUCKET (link, links, cell)
            if (--waits[readers.at[link]] == 0)
                PUSH(network->arena, network->order, readers.at[link]);
    }
    for (size_t i = 0; i < cells->list.count; i++)
        network->is_dissolved[i] &= waits[i] == 0;
    return circg_i_arena_status(ctx, network->arena);
}

circg_status circg_i_choose_built_cells(circg_context *ctx, struct network *network, bool rewrites)
{
    const struct cells *cells = network->cells;
    network->is_built = ARRAY(network->arena, bool, cells->list.count);
    network->is_dissolved = ARRAY(network->arena, bool, cells->list.count);
    TRY(circg_i_arena_status(ctx, network->arena));
    if (rewrites) {
        const struct drivers drivers = {circg_i_array_of_none(network->arena, cells->net_count),
                                        ARRAY(network->arena, uint32_t, cells->net_count)};
        TRY(circg_i_arena_status(ctx, network->arena));
        find_drivers(cells, &drivers);
        for (size_t i = 0; i < cells->list.count; i++) {
            const struct cell *cell = &cells->list.at[i];
            network->is_dissolved[i] =
                cell->is_free && circg_i_is_logic(cell) &&
                drivers.counts[circg_i_cell_nets(cells, cell)[cell->input_count]] == 1;
        }
        hold_timing_logic(network, &drivers);
        TRY(order_cells(ctx, network, &drivers));
    }
    for (size_t i = 0; i < cells->list.count; i++) {
        const struct cell *cell = &cells->list.at[i];
        /* Such a flip-flop may turn out to have an enable. */
        const bool is_register = rewrites && cell->is_free &&
                                 cell->function.kind == FUNCTION_FLIP_FLOP &&
                                 cell->function.outputs == PLAIN_OUTPUT;
        network->is_built[i] =
            network->is_dissolved[i] || cell->offered == CIRCG_NONE || is_register;
    }
    return CIRCG_OK;
}
