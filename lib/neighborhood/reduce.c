/* The reduced circuit, in which each virtual multiterminal is one element. */
#include <stdio.h>

#include "neighborhood/neighborhoods.h"

static circg_status add_element(circg_context *ctx, circg_builder *builder,
                                const circg_neighborhoods *found, uint32_t hood)
{
    const circg_circuit *circuit = found->roles->circuit;
    uint32_t center = found->centers[hood];
    TRY(circg_builder_add_element(ctx, builder, circuit->references[center],
                                  circuit->values[center], circuit->footprints[center], NULL));
    TRY(circg_builder_set_text(ctx, builder, CIRCG_ELEMENT_SHEETS, hood, circuit->sheets[center]));
    TRY(circg_builder_set_text(ctx, builder, CIRCG_ELEMENT_SHEET_NAMES, hood,
                               circuit->sheet_names[center]));
    TRY(circg_builder_set_text(ctx, builder, CIRCG_ELEMENT_IDS, hood, circuit->ids[center]));
    if (center == circuit->terminal_element)
        TRY(circg_builder_set_terminal_element(ctx, builder, hood));
    int64_t weight = 0;
    FOR_BUCKET (member, found->members, hood)
        weight += circuit->element_weights[member];
    return circg_builder_set_weight(ctx, builder, CIRCG_ELEMENT_WEIGHTS, hood, weight);
}

/* A center's pin keeps its name; another member's is called as "R3.1" is. */
static circg_status add_pin(circg_context *ctx, circg_builder *builder,
                            const circg_neighborhoods *found, uint32_t pin, uint32_t net)
{
    const circg_circuit *circuit = found->roles->circuit;
    uint32_t element = circuit->pin_elements[pin];
    uint32_t hood = found->of_element[element];
    char name[256];
    snprintf(name, sizeof name, "%s.%s", circuit->references[element], circuit->pin_names[pin]);
    uint32_t added;
    TRY(circg_builder_add_pin(ctx, builder, hood,
                              element == found->centers[hood] ? circuit->pin_names[pin] : name, net,
                              &added));
    TRY(circg_builder_set_text(ctx, builder, CIRCG_PIN_FUNCTIONS, added,
                               circuit->pin_functions[pin]));
    /* The capacitors that showed a net to be a rail are gone, so its pins have to. */
    circg_pin_type type = (circg_pin_type)circuit->pin_types[pin];
    if (circg_i_is_power(found->roles, circuit->pin_nets[pin]) && type <= CIRCG_PIN_TYPE_PASSIVE)
        type = CIRCG_PIN_TYPE_POWER_IN;
    return circg_builder_set_pin_type(ctx, builder, added, type);
}

/* Each neighborhood has one pin on the net: its center's, if that has one there. */
static circg_status add_net(circg_context *ctx, circg_builder *builder,
                            const circg_neighborhoods *found, uint32_t origin, uint32_t *last_nets)
{
    const circg_circuit *circuit = found->roles->circuit;
    uint32_t net;
    TRY(circg_builder_add_net(ctx, builder, circuit->net_names[origin], &net));
    TRY(circg_builder_set_weight(ctx, builder, CIRCG_NET_WEIGHTS, net,
                                 circuit->net_weights[origin]));
    for (int centers_only = 1; centers_only >= 0; centers_only--) {
        FOR_BUCKET (pin, circuit->net_pins, origin) {
            uint32_t element = circuit->pin_elements[pin];
            uint32_t hood = found->of_element[element];
            if (last_nets[hood] == net || (centers_only && element != found->centers[hood]))
                continue;
            last_nets[hood] = net;
            TRY(add_pin(ctx, builder, found, pin, net));
        }
    }
    return CIRCG_OK;
}

static circg_status build(circg_context *ctx, circg_builder *builder, struct arena *scratch,
                          const circg_neighborhoods *found, circg_circuit **out)
{
    uint32_t *last_nets = circg_i_array_of_none(scratch, found->count);
    TRY(circg_i_arena_status(ctx, scratch));
    for (uint32_t hood = 0; hood < found->count; hood++) {
        TRY(circg_i_poll(ctx, "reducing", hood, found->count));
        TRY(add_element(ctx, builder, found, hood));
    }
    for (size_t i = 0; i < found->shared_nets.count; i++) {
        TRY(circg_i_poll(ctx, "reducing", i, found->shared_nets.count));
        TRY(add_net(ctx, builder, found, found->shared_nets.at[i], last_nets));
    }
    return circg_builder_finish(ctx, builder, out);
}

circg_status circg_neighborhoods_reduce(circg_context *ctx,
                                        const circg_neighborhoods *neighborhoods,
                                        circg_circuit **out)
{
    REQUIRE(ctx, neighborhoods && out);
    circg_builder *builder;
    TRY(circg_builder_new(ctx, &builder));
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    circg_status status = build(ctx, builder, &scratch, neighborhoods, out);
    circg_i_arena_close(&scratch);
    circg_builder_free(builder);
    return status;
}
