/* The list of gates to cover, and their nets. */
#include "partition/cover/covering.h"

struct scheme circg_i_scheme_new(struct arena *arena, struct cells *cells)
{
    const circg_circuit *circuit = cells->circuit;
    struct scheme scheme = {.arena = arena,
                            .cells = cells,
                            .library = cells->functions.library,
                            .gate_of_element = circg_i_array_of_none(arena, circuit->element_count),
                            .net_aliases = circg_i_duplicate(arena, cells->net_aliases,
                                                             cells->net_count, sizeof(uint32_t))};
    for (uint32_t net = 0; net < circuit->net_count; net++)
        PUSH(arena, scheme.net_names, circuit->net_names[net]);
    PUSH(arena, scheme.net_names, "GND");
    PUSH(arena, scheme.net_names, "VCC");
    PUSH(arena, scheme.net_names, "CLK");
    return scheme;
}

void circg_i_add_gate(struct scheme *scheme, struct gate gate, const uint32_t *nets, size_t count)
{
    gate.first_pin = (uint32_t)scheme->pin_nets.count;
    gate.pin_count = (uint32_t)count;
    for (size_t i = 0; i < count; i++) {
        PUSH(scheme->arena, scheme->pin_nets, nets[i]);
        PUSH(scheme->arena, scheme->pin_gates, (uint32_t)scheme->gates.count);
    }
    if (gate.name == scheme->cells->circuit->references[gate.element])
        scheme->gate_of_element[gate.element] = (uint32_t)scheme->gates.count;
    PUSH(scheme->arena, scheme->gates, gate);
}

circg_status circg_i_index_nets(circg_context *ctx, struct scheme *scheme)
{
    const struct cells *cells = scheme->cells;
    size_t count = scheme->pin_nets.count;
    uint32_t *signals = ARRAY(scheme->arena, uint32_t, count);
    TRY(circg_i_arena_status(ctx, scheme->arena));
    for (size_t pin = 0; pin < count; pin++) {
        uint32_t *net = &scheme->pin_nets.at[pin];
        *net = *net < cells->net_count ? scheme->net_aliases[*net] : *net;
        signals[pin] = *net == cells->low_net || *net == cells->high_net ? CIRCG_NONE : *net;
    }
    circg_i_fill_buckets(scheme->arena, signals, count, scheme->net_names.count, &scheme->net_pins);
    circg_i_deallocate(scheme->arena, signals);
    return circg_i_arena_status(ctx, scheme->arena);
}
