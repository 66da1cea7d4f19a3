#include "typing/colors.h"

#include "core/random.h"

static void color_nets(const struct typing *typing, const uint32_t *type_counts,
                       const uint64_t *elements, uint64_t *nets)
{
    const circg_circuit *circuit = typing->circuit;
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        nets[net] = 1 + typing->roles->net_roles[net];
        if (circg_i_is_wide(typing, net))
            continue;
        FOR_BUCKET (pin, circuit->net_pins, net) {
            uint32_t element = circuit->pin_elements[pin];
            bool repeats =
                typing->eligible[element] && type_counts[typing->roles->types[element]] > 1;
            nets[net] +=
                circg_i_mix(repeats ? elements[element] + typing->survey->pin_labels[pin] : 1);
        }
    }
}

circg_status circg_i_find_colors(const struct typing *typing, struct arena *arena,
                                 struct colors *out)
{
    const circg_circuit *circuit = typing->circuit;
    uint32_t *type_counts = ARRAY(arena, uint32_t, typing->roles->type_count);
    for (size_t depth = 0; depth < COLOR_DEPTHS; depth++)
        out->of_element[depth] = ARRAY(arena, uint64_t, circuit->element_count);
    for (size_t depth = 0; depth + 1 < COLOR_DEPTHS; depth++)
        out->of_net[depth] = ARRAY(arena, uint64_t, circuit->net_count);
    TRY(circg_i_arena_status(typing->ctx, arena));
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        type_counts[typing->roles->types[element]] += typing->eligible[element];
        out->of_element[0][element] = circg_i_mix((uint64_t)typing->roles->types[element] + 2);
    }
    for (size_t depth = 0; depth + 1 < COLOR_DEPTHS; depth++) {
        TRY(circg_i_progress(typing->ctx, "coloring", depth, COLOR_DEPTHS));
        const uint64_t *nets = out->of_net[depth];
        color_nets(typing, type_counts, out->of_element[depth], out->of_net[depth]);
        for (uint32_t element = 0; element < circuit->element_count; element++) {
            uint64_t color = out->of_element[depth][element];
            FOR_BUCKET (pin, circuit->element_pins, element)
                color += circg_i_mix(circg_i_mix(nets[circuit->pin_nets[pin]]) +
                                     typing->survey->pin_labels[pin]);
            out->of_element[depth + 1][element] = circg_i_mix(color);
        }
    }
    return CIRCG_OK;
}
