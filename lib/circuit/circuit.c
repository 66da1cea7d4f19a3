#include "circuit/circuit.h"

#include "core/lend.h"

circg_circuit *circg_i_circuit_retain(const circg_circuit *circuit)
{
    circg_circuit *shared = (circg_circuit *)circuit; /* The count is all that ever changes. */
    atomic_fetch_add(&shared->holders, 1);
    return shared;
}

circg_status circg_circuit_retain(circg_context *ctx, const circg_circuit *circuit,
                                  circg_circuit **out)
{
    REQUIRE(ctx, circuit && out);
    *out = circg_i_circuit_retain(circuit);
    return CIRCG_OK;
}

void circg_circuit_free(circg_circuit *circuit)
{
    if (!circuit || atomic_fetch_sub(&circuit->holders, 1) != 1)
        return;
    circg_circuit_free(circuit->original);
    circg_i_arena_close(&circuit->arena);
}

circg_status circg_circuit_counts(circg_context *ctx, const circg_circuit *circuit,
                                  size_t *elements, size_t *nets, size_t *pins)
{
    REQUIRE(ctx, circuit);
    if (elements)
        *elements = circuit->element_count;
    if (nets)
        *nets = circuit->net_count;
    if (pins)
        *pins = circuit->pin_count;
    return CIRCG_OK;
}

circg_status circg_circuit_texts(circg_context *ctx, const circg_circuit *circuit,
                                 circg_circuit_key key, const char *const **out, size_t *count)
{
    REQUIRE(ctx, circuit);
    const struct loan loans[] = {
        {CIRCG_ELEMENT_REFERENCES, circuit->references, circuit->element_count},
        {CIRCG_ELEMENT_VALUES, circuit->values, circuit->element_count},
        {CIRCG_ELEMENT_FOOTPRINTS, circuit->footprints, circuit->element_count},
        {CIRCG_ELEMENT_SHEETS, circuit->sheets, circuit->element_count},
        {CIRCG_ELEMENT_SHEET_NAMES, circuit->sheet_names, circuit->element_count},
        {CIRCG_ELEMENT_IDS, circuit->ids, circuit->element_count},
        {CIRCG_ELEMENT_SYMBOLS, circuit->symbols, circuit->element_count},
        {CIRCG_NET_NAMES, circuit->net_names, circuit->net_count},
        {CIRCG_ELEMENT_BOARD_GROUPS, circuit->groups, circuit->element_count},
        {CIRCG_NET_CLASSES, circuit->net_classes, circuit->net_count},
        {CIRCG_PIN_NAMES, circuit->pin_names, circuit->pin_count},
        {CIRCG_PIN_FUNCTIONS, circuit->pin_functions, circuit->pin_count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_circuit_indices(circg_context *ctx, const circg_circuit *circuit,
                                   circg_circuit_key key, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, circuit);
    const struct loan loans[] = {
        {CIRCG_PIN_ELEMENTS, circuit->pin_elements, circuit->pin_count},
        {CIRCG_PIN_NETS, circuit->pin_nets, circuit->pin_count},
        {CIRCG_PIN_TYPES, circuit->pin_types, circuit->pin_count},
        {CIRCG_ELEMENT_PIN_STARTS, circuit->element_pins.starts, circuit->element_count + 1},
        {CIRCG_ELEMENT_PINS, circuit->element_pins.items, circuit->pin_count},
        {CIRCG_NET_PIN_STARTS, circuit->net_pins.starts, circuit->net_count + 1},
        {CIRCG_NET_PINS, circuit->net_pins.items, circuit->pin_count},
        {CIRCG_TERMINAL_ELEMENTS, &circuit->terminal_element,
         circuit->terminal_element != CIRCG_NONE},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_circuit_integers(circg_context *ctx, const circg_circuit *circuit,
                                    circg_circuit_key key, const int64_t **out, size_t *count)
{
    REQUIRE(ctx, circuit);
    const struct loan loans[] = {
        {CIRCG_ELEMENT_WEIGHTS, circuit->element_weights, circuit->element_count},
        {CIRCG_NET_WEIGHTS, circuit->net_weights, circuit->net_count},
    };
    return LEND(ctx, loans, key, out, count);
}
