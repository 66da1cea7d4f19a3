/* The circuit in which each occurrence is one element. */
#include "core/format.h"
#include "typing/catalog.h"
#include "typing/typification.h"

#include <string.h>

/* Adds each pin's tie to its net's, or with `clears` sets those to 0 again. */
static void tie_nets(const struct instance_view *view, bool clears)
{
    const circg_circuit *circuit = view->roles->circuit;
    for (uint32_t i = 0; i < view->size; i++) {
        FOR_BUCKET (pin, circuit->element_pins, view->elements[i]) {
            uint64_t *ties = &view->net_ties[circuit->pin_nets[pin]];
            *ties = clears ? 0 : *ties + circg_i_tie(i, circg_i_catalog_label(view->roles, pin));
        }
    }
}

/* The occurrence's pin for one of the model's: on the same member, with the same label, and if
 * there is a choice on a net that is tied alike. */
static uint32_t like_pin(const struct instance_view *model, const struct instance_view *own,
                         uint32_t member, uint32_t pin, const char *const *pin_names)
{
    const circg_circuit *circuit = own->roles->circuit;
    const uint64_t ties = model->net_ties[model->roles->circuit->pin_nets[pin]];
    const uint64_t label = circg_i_catalog_label(model->roles, pin);
    uint32_t found = CIRCG_NONE;
    FOR_BUCKET (other, circuit->element_pins, own->elements[member]) {
        if (pin_names[other] || circg_i_catalog_label(own->roles, other) != label)
            continue;
        if (own->net_ties[circuit->pin_nets[other]] == ties)
            return other;
        found = found == CIRCG_NONE ? other : found;
    }
    return found;
}

static const char *port_name(const circg_circuit *model, uint32_t net)
{
    const uint32_t pin = model->terminal_element == CIRCG_NONE
                             ? CIRCG_NONE
                             : circg_i_pin_on_net(model, model->terminal_element, net);
    return pin != CIRCG_NONE ? model->pin_names[pin] : model->net_names[net];
}

void circg_i_name_ports(circg_typification *result, const struct instance_view *model,
                        const struct instance_view *own)
{
    const circg_circuit *circuit = model->roles->circuit;
    tie_nets(model, false);
    tie_nets(own, false);
    for (uint32_t member = 0; member < model->size; member++) {
        FOR_BUCKET (pin, circuit->element_pins, model->elements[member]) {
            const uint32_t like = like_pin(model, own, member, pin, result->port_names);
            const uint32_t net = circuit->pin_nets[pin];
            if (like == CIRCG_NONE)
                continue;
            /* Of several nets that are tied alike, these two now belong together. */
            uint64_t *ties = &own->net_ties[own->roles->circuit->pin_nets[like]];
            if (*ties == model->net_ties[net])
                *ties = model->net_ties[net] = circg_i_tie(net, *ties);
            result->port_names[like] = circg_i_names_share(
                &result->arena, &result->names,
                model->roles == own->roles ? circuit->net_names[net] : port_name(circuit, net));
        }
    }
    tie_nets(model, true);
    tie_nets(own, true);
}

struct folding {
    circg_context *ctx;
    struct arena *arena;
    const circg_typification *typification;
    const circg_circuit *circuit;
    circg_builder *builder;
    uint32_t *owners;   /* By element: its occurrence, or CIRCG_NONE. */
    uint32_t *nets;     /* In the new circuit; CIRCG_NONE for one inside an occurrence. */
    struct names ports; /* "ELEMENT NET NAME" for each so far. */
    struct names references;
    size_t last_number;
};

static circg_status add_nets(struct folding *work)
{
    const circg_circuit *circuit = work->circuit;
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        TRY(circg_i_poll(work->ctx, "typification", net, circuit->net_count));
        bool is_inside = circg_i_bucket_size(&circuit->net_pins, net) > 0;
        FOR_BUCKET (pin, circuit->net_pins, net) {
            const uint32_t owner = work->owners[circuit->pin_elements[pin]];
            is_inside &=
                owner != CIRCG_NONE &&
                owner ==
                    work->owners[circuit->pin_elements[*circg_i_bucket(&circuit->net_pins, net)]];
        }
        if (is_inside)
            continue;
        TRY(circg_builder_add_net(work->ctx, work->builder, circuit->net_names[net],
                                  &work->nets[net]));
        TRY(circg_builder_set_weight(work->ctx, work->builder, CIRCG_NET_WEIGHTS, work->nets[net],
                                     circuit->net_weights[net]));
    }
    return CIRCG_OK;
}

static circg_status add_pin(struct folding *work, uint32_t element, const char *name, uint32_t pin,
                            uint32_t *added)
{
    const circg_circuit *circuit = work->circuit;
    TRY(circg_builder_add_pin(work->ctx, work->builder, element, name,
                              work->nets[circuit->pin_nets[pin]], added));
    return circg_builder_set_pin_type(work->ctx, work->builder, *added,
                                      (circg_pin_type)circuit->pin_types[pin]);
}

static circg_status copy_element(struct folding *work, uint32_t element)
{
    const circg_circuit *circuit = work->circuit;
    uint32_t copy = 0;
    TRY(circg_builder_add_element(work->ctx, work->builder, circuit->references[element],
                                  circuit->values[element], circuit->footprints[element], &copy));
    TRY(circg_builder_set_weight(work->ctx, work->builder, CIRCG_ELEMENT_WEIGHTS, copy,
                                 circuit->element_weights[element]));
    if (element == circuit->terminal_element)
        TRY(circg_builder_set_terminal_element(work->ctx, work->builder, copy));
    FOR_BUCKET (pin, circuit->element_pins, element) {
        uint32_t added = 0;
        TRY(add_pin(work, copy, circuit->pin_names[pin], pin, &added));
        TRY(circg_builder_set_text(work->ctx, work->builder, CIRCG_PIN_FUNCTIONS, added,
                                   circuit->pin_functions[pin]));
    }
    return CIRCG_OK;
}

/* A pin that the entry has no name for is called as "R3.1" is. */
static circg_status add_port(struct folding *work, uint32_t element, uint32_t pin)
{
    const circg_circuit *circuit = work->circuit;
    const char *name = work->typification->port_names[pin];
    if (!name || !*name)
        name = circg_i_format(work->arena, "%s.%s", circuit->references[circuit->pin_elements[pin]],
                              circuit->pin_names[pin]);
    const char *key =
        circg_i_format(work->arena, "%u %u %s", element, circuit->pin_nets[pin], name);
    const size_t known = work->ports.texts.count;
    circg_i_names_share(work->arena, &work->ports, key);
    TRY(circg_i_arena_status(work->ctx, work->arena));
    uint32_t added = 0;
    return work->ports.texts.count > known ? add_pin(work, element, name, pin, &added) : CIRCG_OK;
}

static circg_status add_occurrence(struct folding *work, uint32_t occurrence, const char *value)
{
    const circg_circuit *circuit = work->circuit;
    const struct buckets members = {work->typification->starts.at, work->typification->parts.at};
    const char *reference = NULL;
    do
        reference = circg_i_format(work->arena, "X%zu", ++work->last_number);
    while (*reference &&
           circg_i_names_find(&work->references, reference, strlen(reference)) != CIRCG_NONE);
    uint32_t element = 0;
    TRY(circg_builder_add_element(work->ctx, work->builder, reference, value, NULL, &element));
    int64_t weight = 0;
    FOR_BUCKET (member, members, occurrence)
        weight += circuit->element_weights[member];
    /* Outputs come first, so that a net that is also read inside leaves by an output. */
    for (int outputs = 1; outputs >= 0; outputs--)
        FOR_BUCKET (member, members, occurrence)
            FOR_BUCKET (pin, circuit->element_pins, member)
                if (work->nets[circuit->pin_nets[pin]] != CIRCG_NONE &&
                    (circuit->pin_types[pin] == CIRCG_PIN_TYPE_OUTPUT) == outputs)
                    TRY(add_port(work, element, pin));
    return circg_builder_set_weight(work->ctx, work->builder, CIRCG_ELEMENT_WEIGHTS, element,
                                    weight);
}

static circg_status fold(struct folding *work, const char *const *names, circg_circuit **out)
{
    const circg_typification *found = work->typification;
    const circg_circuit *circuit = work->circuit;
    for (size_t i = 0; i < found->rest.count; i++)
        circg_i_names_share(work->arena, &work->references, circuit->references[found->rest.at[i]]);
    TRY(circg_i_arena_status(work->ctx, work->arena));
    for (uint32_t occurrence = 0; occurrence < found->entries.count; occurrence++)
        for (uint32_t i = found->starts.at[occurrence]; i < found->starts.at[occurrence + 1]; i++)
            work->owners[found->parts.at[i]] = occurrence;
    TRY(circg_builder_new(work->ctx, &work->builder));
    TRY(add_nets(work));
    for (uint32_t i = 0; i < found->entries.count; i++) {
        const uint32_t entry = found->entries.at[i];
        TRY(circg_i_poll(work->ctx, "typification", i, found->entries.count));
        TRY(add_occurrence(
            work, i, names ? names[entry] : circg_i_format(work->arena, "repeat%u", entry + 1)));
    }
    for (uint32_t element = 0; element < circuit->element_count; element++)
        if (work->owners[element] == CIRCG_NONE)
            TRY(copy_element(work, element));
    TRY(circg_i_arena_status(work->ctx, work->arena));
    return circg_builder_finish(work->ctx, work->builder, out);
}

circg_status circg_typification_circuit(circg_context *ctx, const circg_typification *typification,
                                        const char *const *names, size_t count, circg_circuit **out)
{
    REQUIRE(ctx, typification && out && (names || count == 0) && count < CIRCG_NONE);
    for (size_t i = 0; i < count; i++)
        REQUIRE(ctx, names[i]);
    const index_vector *entries = &typification->entries;
    if (count > 0 && entries->count > 0 && entries->at[entries->count - 1] >= count)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "there are more entries than the %zu names",
                            count);
    const circg_circuit *circuit = typification->circuit;
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct folding work = {.ctx = ctx,
                           .arena = &arena,
                           .typification = typification,
                           .circuit = circuit,
                           .owners = circg_i_array_of_none(&arena, circuit->element_count),
                           .nets = circg_i_array_of_none(&arena, circuit->net_count)};
    const circg_status status = fold(&work, count > 0 ? names : NULL, out);
    circg_builder_free(work.builder);
    circg_i_arena_close(&arena);
    return status;
}
