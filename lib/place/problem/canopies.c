#include "place/problem/canopies.h"

static uint32_t layer_of(size_t rule)
{
    return (uint32_t)LAYER_CANOPY << 2 * (rule % CANOPY_LAYER_COUNT);
}

uint32_t circg_i_all_canopies(circg_sides sides)
{
    uint32_t layers = 0;
    for (size_t rule = 0; rule < CANOPY_LAYER_COUNT; rule++)
        layers |= sides * layer_of(rule);
    return layers;
}

struct canopy_layers *circg_i_canopy_layers(struct arena *arena,
                                            const struct constraints *constraints)
{
    uint32_t count = constraints->board->circuit->element_count;
    struct canopy_layers *layers = ARRAY(arena, struct canopy_layers, count);
    VECTOR(const bool *) rules = {0};
    for (uint32_t host = 0; layers && host < count; host++) {
        const bool *may_lie_under = constraints->parts[host].may_lie_under;
        if (!may_lie_under)
            continue;
        size_t rule = 0;
        while (rule < rules.count && rules.at[rule] != may_lie_under)
            rule++;
        layers[host].avoided = layer_of(rule);
        if (rule < rules.count || !PUSH(arena, rules, may_lie_under))
            continue;
        for (uint32_t part = 0; part < count; part++)
            layers[part].barred |= may_lie_under[part] ? 0 : layer_of(rule);
    }
    return layers;
}
