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
        bool is_rail = net < scheme->circuit->net_count && scheme->net_aliases[net] != net;
        names[net] = name;
        for (size_t suffix = 1; *names[net] && !is_rail; suffix++) {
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

/* As data sheets call pins: "2A" is the first input of the second slot. */
static struct label slot_label(size_t slot, const char *role)
{
    struct label label;
    snprintf(label.text, sizeof label.text, "%zu%s", slot + 1, role);
    return label;
}

/* No input is left floating: a spare one is tied so that it has no effect. */
static circg_status add_slot_pins(struct assembly *work, const struct slot *slot, size_t number,
                                  uint32_t gate)
{
    const struct scheme *scheme = work->scheme;
    const struct slot_type *type = &scheme->library->types.at[slot->type];
    bool is_used = gate != CIRCG_NONE;
    const uint32_t *nets = is_used ? circg_i_gate_nets(scheme, gate) : NULL;
    uint32_t width = is_used ? scheme->gates.at[gate].pin_count - 1 - type->has_clock : 0;
    uint32_t spare = circg_i_neutral_net(scheme, type->function);
    for (uint32_t i = 0; i < type->width; i++) {
        const char letter[] = {(char)(type->has_clock && type->width == 1 ? 'D' : 'A' + i), '\0'};
        TRY(add_pin(work, slot->inputs[i], slot_label(number, letter).text,
                    i < width ? nets[i] : spare, CIRCG_PIN_TYPE_INPUT));
    }
    if (type->has_clock)
        TRY(add_pin(work, slot->clock, slot_label(number, "CLK").text,
                    is_used ? nets[width] : scheme->low_net, CIRCG_PIN_TYPE_INPUT));
    if (!is_used)
        return CIRCG_OK;
    return add_pin(work, slot->output, slot_label(number, type->has_clock ? "Q" : "Y").text,
                   nets[width + type->has_clock], CIRCG_PIN_TYPE_OUTPUT);
}

static void describe_slot(const struct scheme *scheme, const struct slot *slot, uint32_t gate,
                          circg_cover *cover)
{
    struct arena *arena = &cover->arena;
    const struct slot_type *type = &scheme->library->types.at[slot->type];
    const struct gate *held = gate == CIRCG_NONE ? NULL : &scheme->gates.at[gate];
    PUSH(arena, cover->slot_functions, circg_i_copy_string(arena, type->function));
    PUSH(arena, cover->slot_gates, held ? circg_i_copy_string(arena, held->name) : "");
    PUSH(arena, cover->slot_outputs, circg_i_copy_string(arena, slot->output));
    PUSH(arena, cover->slot_widths, type->width);
    PUSH(arena, cover->slot_elements, held ? held->element : CIRCG_NONE);
}

static circg_status add_package(struct assembly *work, uint32_t package, circg_cover *cover)
{
    const struct scheme *scheme = work->scheme;
    const struct library_module *module = circg_i_module_of(work->packing, package);
    struct label reference;
    snprintf(reference.text, sizeof reference.text, "U%zu", cover->package_costs.count + 1);
    TRY(circg_builder_add_element(work->ctx, work->builder, reference.text, module->name,
                                  module->footprint, &work->element));
    for (size_t i = 0; i < module->slots.count; i++) {
        uint32_t gate = work->packing->slot_gates.at[work->packing->first_slots.at[package] + i];
        TRY(add_slot_pins(work, &module->slots.at[i], i, gate));
        describe_slot(scheme, &module->slots.at[i], gate, cover);
    }
    for (size_t i = 0; i < module->ties.count; i++) {
        const struct tie *tie = &module->ties.at[i];
        const char *supply = tie->is_high ? "VCC" : "GND";
        TRY(add_pin(work, tie->pin, tie->is_supply ? supply : "",
                    tie->is_high ? scheme->high_net : scheme->low_net,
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
    const circg_circuit *circuit = scheme->circuit;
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
    for (uint32_t net = scheme->low_net; net <= scheme->clock_net; net++)
        if (work->nets[net] > 0)
            TRY(add_pin(work, work->net_names[net], "", net,
                        net == scheme->clock_net ? CIRCG_PIN_TYPE_INPUT : CIRCG_PIN_TYPE_POWER_IN));
    return CIRCG_OK;
}

static circg_status assemble(struct assembly *work, circg_cover *cover)
{
    const struct packing *packing = work->packing;
    struct buckets by_module;
    TRY(name_nets(work));
    work->nets = ARRAY(packing->arena, uint32_t, work->scheme->net_names.count);
    circg_i_fill_buckets(packing->arena, packing->modules.at, packing->modules.count,
                         work->scheme->library->modules.count, &by_module);
    TRY(circg_i_arena_status(work->ctx, packing->arena));
    PUSH(&cover->arena, cover->slot_starts, 0);
    for (size_t i = 0; i < packing->modules.count; i++) {
        TRY(poll_with_grace(work, i, packing->modules.count));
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
