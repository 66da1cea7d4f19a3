#include "neighborhood/vertices.h"

/* What hangs on a fixed part stays together, and is led by the first of it. */
static void choose_leaders(const circg_neighborhoods *neighborhoods, const bool *fixed,
                           uint32_t *leaders)
{
    for (uint32_t hood = 0; hood < neighborhoods->count; hood++) {
        uint32_t center = neighborhoods->centers[hood];
        uint32_t leader = fixed[center] ? CIRCG_NONE : center;
        FOR_BUCKET (member, neighborhoods->members, hood) {
            bool is_alone = fixed[member] || circg_i_is_abstract(neighborhoods->roles, member);
            if (!is_alone && leader == CIRCG_NONE)
                leader = member;
            leaders[member] = is_alone ? member : leader;
        }
    }
}

static bool is_inside(const circg_circuit *circuit, const uint32_t *of_pin, uint32_t net)
{
    const uint32_t *pins = circg_i_bucket(&circuit->net_pins, net);
    FOR_BUCKET (pin, circuit->net_pins, net)
        if (of_pin[pin] != of_pin[pins[0]])
            return false;
    return true;
}

static bool list_pins(struct arena *arena, const circg_neighborhoods *neighborhoods,
                      struct vertices *out)
{
    const circg_roles *roles = neighborhoods->roles;
    const circg_circuit *circuit = roles->circuit;
    bool *inside = ARRAY(arena, bool, circuit->net_count);
    uint32_t *listed = circg_i_allocate_unset(arena, circuit->pin_count, sizeof *listed);
    if (arena->failure)
        return false;
    for (uint32_t net = 0; net < circuit->net_count; net++)
        inside[net] = is_inside(circuit, out->of_pin, net);
    size_t count = 0;
    for (int leads = 1; leads >= 0; leads--) {
        for (uint32_t rank = 0; rank < circuit->element_count; rank++) {
            uint32_t element = neighborhoods->survey.elements[rank];
            if ((out->of_element[element] == element) != leads)
                continue;
            FOR_BUCKET (pin, neighborhoods->survey.element_pins, element) {
                uint32_t net = circuit->pin_nets[pin];
                if (!circg_i_is_power(roles, net) &&
                    (!inside[net] || circg_i_is_abstract(roles, element)))
                    listed[count++] = pin;
            }
        }
    }
    return circg_i_fill_ordered_buckets(arena, listed, count, out->of_pin, circuit->element_count,
                                        &out->pins);
}

bool circg_i_find_vertices(struct arena *arena, const circg_neighborhoods *neighborhoods,
                           const bool *fixed, struct vertices *out)
{
    const circg_circuit *circuit = neighborhoods->roles->circuit;
    out->of_element = ARRAY(arena, uint32_t, circuit->element_count);
    out->of_pin = ARRAY(arena, uint32_t, circuit->pin_count);
    if (arena->failure)
        return false;
    choose_leaders(neighborhoods, fixed, out->of_element);
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++)
        out->of_pin[pin] = out->of_element[circuit->pin_elements[pin]];
    return circg_i_fill_ordered_buckets(arena, neighborhoods->survey.elements,
                                        circuit->element_count, out->of_element,
                                        circuit->element_count, &out->members) &&
           list_pins(arena, neighborhoods, out);
}
