/* The circuit of packages, with their real pins. */
#include "core/format.h"
#include "core/names.h"
#include "partition/cover/covering.h"

#include <stdio.h>
#include <string.h>

struct assembly {
    circg_context *ctx;
    const struct packing *packing;
    const struct scheme *scheme;
    circg_builder *builder;
    const char **net_names; /* The scheme's, made distinct. */
    uint32_t *nets;         /* One more than each net's number in the new circuit, or 0 as yet. */
    uint32_t element;       /* The one that is being built. */
    uint32_t shared_pins;   /* A bit for each of its shared pins that it has by now. */
    double deadline;        /* 0 until a cancel is noticed. */
};

/* How long a canceled search may take to describe its result. */
#define GRACE_SECONDS 0.04

struct label {
    char text[32];
};

static circg_status poll_with_grace(struct assembly *work, size_t done, size_t total)
{
    if (circg_i_poll(work->ctx, "packaging", done, total) == CIRCG_OK)
        return CIRCG_OK;
    if (work->deadline == 0)
        work->deadline = circg_i_seconds() + GRACE_SECONDS;
    /* What is small is finished in any case, also on a busy machine. */
    return done == 0 || circg_i_seconds() < work->deadline ? CIRCG_OK : CIRCG_ERR_CANCELED;
}

/* The circuit's own names come first, so one that covering adds is the one to give way. */
static circg_status name_nets(struct assembly *work)
{
    struct arena *arena = work->packing->arena;
    const struct scheme *scheme = work->scheme;
    const char **names = ARRAY(arena, const char *, scheme->net_names.count);
    struct names taken = {0};
    for (size_t net = 0; net < scheme->net_names.count && arena->failure == CIRCG_OK; net++) {
        TRY(poll_with_grace(work, net, scheme->net_names.count));
        const char *name = scheme->net_names.at[net];
        bool is_joined = net < scheme->cells->circuit->net_count && scheme->net_aliases[net] != net;
        names[net] = name;
        for (size_t suffix = 1; *names[net] && !is_joined; suffix++) {
            size_t known = taken.texts.count;
            if (circg_i_names_add(arena, &taken, names[net], strlen(names[net])) >= known)
                break;
            names[net] = circg_i_format(arena, "%s_%zu", name, suffix);
        }
    }
    work->net_names = names;
    return CIRCG_OK;
}

static circg_status add_pin(struct assembly *work, const char *name, const char *function,
                            uint32_t net, circg_pin_type type)
{
    circg_context *ctx = work->ctx;
    if (work->nets[net] == 0) {
        TRY(circg_builder_add_net(ctx, work->builder, work->net_names[net], &work->nets[net]));
        work->nets[net]++;
    }
    uint32_t pin = 0;
    TRY(circg_builder_add_pin(ctx, work->builder, work->element, name, work->nets[net] - 1, &pin));
    TRY(circg_builder_set_text(ctx, work->builder, CIRCG_PIN_FUNCTIONS, pin, function));
    return circg_builder_set_pin_type(ctx, work->builder, pin, type);
}

/* As data sheets call pins: "2A" is the first input of the second slot. A shared pin has no
 * number. */
static struct label slot_label(size_t number, const char *role)
{
    struct label label;
    snprintf(label.text, sizeof label.text, "%.0zu%.8s", number, role);
    return label;
}

static struct label input_role(const struct slot_type *type, uint32_t pin)
{
    static const char *const roles[] = {"D", "CLK", "EN", "CLR", "PRE"};
    const struct function *function = &type->function;
    struct label label = {{(char)('A' + pin)}};
    for (uint32_t role = 0; role < INPUT_ROLES && circg_i_has_roles(function); role++)
        if (circg_i_has_bit(function->detail, role) && circg_i_input_of_role(function, role) == pin)
            return slot_label(0, roles[role]);
    if (function->kind == FUNCTION_MUX && pin >= function->width - function->detail)
        snprintf(label.text, sizeof label.text, "S%u", pin + function->detail - function->width);
    return pin < type->listed_width ? label : slot_label(0, "CLK");
}

static struct label output_role(const struct slot_type *type, uint32_t output)
{
    const struct function *function = &type->function;
    const bool stores = function->kind == FUNCTION_FLIP_FLOP || function->kind == FUNCTION_LATCH ||
                        (function->kind == FUNCTION_OTHER && function->width > type->listed_width);
    struct label label = {{stores ? 'Q' : 'Y'}};
    if (function->kind >= FUNCTION_DECODER && function->outputs > 1)
        snprintf(label.text + 1, sizeof label.text - 1, "%u", output);
    else if (function->outputs == (PLAIN_OUTPUT | INVERTED_OUTPUT) && output == 1)
        label.text[1] = 'N';
    return label;
}

/* One slot of the package that is being built. */
struct filled_slot {
    const struct slot *slot;
    const struct slot_type *type;
    size_t number; /* For labels. */
    uint32_t seat;
    uint32_t gate;
    const struct binding *binding; /* NULL for a spare slot. */
};

/* No input is left floating: a spare one is tied so that it has no effect. */
static circg_status add_inputs(struct assembly *work, const struct filled_slot *filled)
{
    const struct scheme *scheme = work->scheme;
    const uint32_t *shared_nets = circg_i_tuple(&scheme->seats.seats, filled->seat) + 1;
    for (uint32_t pin = 0; pin < filled->type->function.width; pin++) {
        const uint8_t idle =
            circg_i_idles_high(&filled->type->function, pin) ? TIED_HIGH : TIED_LOW;
        uint32_t net = circg_i_bound_net(scheme, filled->gate,
                                         filled->binding ? filled->binding->inputs[pin] : idle);
        const bool is_shared = circg_i_has_bit(filled->type->shared, pin);
        if (is_shared) {
            net = *shared_nets++;
            if (circg_i_has_bit(work->shared_pins, filled->slot->shared_pins[pin]))
                continue;
            work->shared_pins |= 1U << filled->slot->shared_pins[pin];
        }
        TRY(add_pin(
            work, filled->slot->inputs[pin],
            slot_label(is_shared ? 0 : filled->number, input_role(filled->type, pin).text).text,
            net, CIRCG_PIN_TYPE_INPUT));
    }
    return CIRCG_OK;
}

static circg_status add_outputs(struct assembly *work, const struct filled_slot *filled)
{
    const struct scheme *scheme = work->scheme;
    const struct function *function =
        &scheme->cells->functions.functions.at[scheme->gates.at[filled->gate].function];
    const uint32_t *nets = circg_i_gate_nets(scheme, filled->gate) + function->width;
    for (uint32_t i = 0; i < MOST_OUTPUTS; i++) {
        const uint32_t output = filled->binding->outputs[i];
        if (circg_i_has_bit(function->outputs, i))
            TRY(add_pin(work, filled->slot->outputs[output],
                        slot_label(filled->number, output_role(filled->type, output).text).text,
                        *nets++, CIRCG_PIN_TYPE_OUTPUT));
    }
    return CIRCG_OK;
}

static void describe_slot(const struct scheme *scheme, const struct slot *slot, uint32_t gate,
                          circg_cover *cover)
{
    struct arena *arena = &cover->arena;
    const struct slot_type *type = &scheme->library->types.at[slot->type];
    const struct gate *held = gate == CIRCG_NONE ? NULL : &scheme->gates.at[gate];
    PUSH(arena, cover->slot_functions, circg_i_copy_string(arena, type->name));
    PUSH(arena, cover->slot_gates, held ? circg_i_copy_string(arena, held->name) : "");
    PUSH(arena, cover->slot_outputs, circg_i_copy_string(arena, slot->first_output));
    PUSH(arena, cover->slot_widths, type->listed_width);
    PUSH(arena, cover->slot_elements, held ? held->element : CIRCG_NONE);
}

static circg_status add_package(struct assembly *work, uint32_t package, circg_cover *cover)
{
    const struct scheme *scheme = work->scheme;
    const struct library_module *module =
        circg_i_variant_module(scheme, work->packing->variants.at[package]);
    struct label reference;
    snprintf(reference.text, sizeof reference.text, "U%zu", cover->package_costs.count + 1);
    TRY(circg_builder_add_element(work->ctx, work->builder, reference.text, module->name,
                                  module->footprint, &work->element));
    work->shared_pins = 0;
    for (size_t i = 0; i < module->slots.count; i++) {
        const size_t slot = work->packing->first_slots.at[package] + i;
        struct filled_slot filled = {.slot = &module->slots.at[i],
                                     .type = &scheme->library->types.at[module->slots.at[i].type],
                                     .number = i + 1,
                                     .seat = work->packing->slot_seats.at[slot],
                                     .gate = work->packing->slot_gates.at[slot]};
        if (filled.gate != CIRCG_NONE)
            filled.binding =
                &scheme->cells->functions.bindings.at[scheme->seats.fit_bindings.at[circg_i_fit_of(
                    scheme, filled.gate, filled.seat)]];
        TRY(add_inputs(work, &filled));
        if (filled.binding)
            TRY(add_outputs(work, &filled));
        describe_slot(scheme, filled.slot, filled.gate, cover);
    }
    for (size_t i = 0; i < module->ties.count; i++) {
        const struct tie *tie = &module->ties.at[i];
        const char *supply = tie->is_high ? "VCC" : "GND";
        TRY(add_pin(work, tie->pin, tie->is_supply ? supply : "",
                    tie->is_high ? scheme->cells->high_net : scheme->cells->low_net,
                    tie->is_supply ? CIRCG_PIN_TYPE_POWER_IN : CIRCG_PIN_TYPE_INPUT));
    }
    PUSH(&cover->arena, cover->package_costs, (double)module->cost / COST_SCALE);
    PUSH(&cover->arena, cover->slot_starts, (uint32_t)cover->slot_gates.count);
    return circg_i_arena_status(work->ctx, &cover->arena);
}

/* The circuit's own terminals, and one for each rail and for the clock, if they are used. */
static circg_status add_terminals(struct assembly *work)
{
    const struct scheme *scheme = work->scheme;
    const circg_circuit *circuit = scheme->cells->circuit;
    uint32_t old = circuit->terminal_element;
    TRY(circg_builder_add_element(work->ctx, work->builder,
                                  old == CIRCG_NONE ? "(terminals)" : circuit->references[old],
                                  NULL, NULL, &work->element));
    TRY(circg_builder_set_terminal_element(work->ctx, work->builder, work->element));
    for (uint32_t i = 0; old != CIRCG_NONE && i < circg_i_bucket_size(&circuit->element_pins, old);
         i++) {
        uint32_t pin = circg_i_bucket(&circuit->element_pins, old)[i];
        TRY(add_pin(work, circuit->pin_names[pin], circuit->pin_functions[pin],
                    scheme->net_aliases[circuit->pin_nets[pin]],
                    (circg_pin_type)circuit->pin_types[pin]));
    }
    for (uint32_t net = scheme->cells->low_net; net <= scheme->cells->clock_net; net++)
        if (work->nets[net] > 0)
            TRY(add_pin(work, work->net_names[net], "", net,
                        net == scheme->cells->clock_net ? CIRCG_PIN_TYPE_INPUT
                                                        : CIRCG_PIN_TYPE_POWER_IN));
    return CIRCG_OK;
}

static circg_status assemble(struct assembly *work, circg_cover *cover)
{
    const struct packing *packing = work->packing;
    struct buckets by_module;
    TRY(name_nets(work));
    work->nets = ARRAY(packing->arena, uint32_t, work->scheme->net_names.count);
    uint32_t *modules = ARRAY(packing->arena, uint32_t, packing->variants.count);
    TRY(circg_i_arena_status(work->ctx, packing->arena));
    for (size_t i = 0; i < packing->variants.count; i++)
        modules[i] = circg_i_module_number(work->scheme, packing->variants.at[i]);
    circg_i_fill_buckets(packing->arena, modules, packing->variants.count,
                         work->scheme->library->modules.count, &by_module);
    TRY(circg_i_arena_status(work->ctx, packing->arena));
    PUSH(&cover->arena, cover->slot_starts, 0);
    for (size_t i = 0; i < packing->variants.count; i++) {
        TRY(poll_with_grace(work, i, packing->variants.count));
        if (!circg_i_package_is_empty(packing, by_module.items[i]))
            TRY(add_package(work, by_module.items[i], cover));
    }
    TRY(circg_i_arena_status(work->ctx, &cover->arena));
    TRY(add_terminals(work));
    return circg_builder_finish(work->ctx, work->builder, &cover->circuit);
}

circg_status circg_i_describe_packing(circg_context *ctx, const struct packing *packing,
                                      circg_cover *cover)
{
    struct assembly work = {.ctx = ctx, .packing = packing, .scheme = packing->scheme};
    TRY(circg_builder_new(ctx, &work.builder));
    circg_status status = assemble(&work, cover);
    circg_builder_free(work.builder);
    return status;
}
