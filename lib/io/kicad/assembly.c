/* From a netlist to the parts of a board. */
#include "io/kicad/assembly.h"

#include "core/format.h"
#include "core/names.h"
#include "core/number.h"
#include "io/kicad/new_footprint.h"

#include <string.h>

enum { MOST_HEADER_PINS = 40 }; /* The widest common ribbon cable. */

struct assembler {
    circg_context *ctx;
    struct arena *arena;
    const circg_circuit *circuit;
    circg_builder *builder;
    struct names references;
    uint32_t element; /* The one that is being built. */
};

/* The first name of `prefix` and a number above *last that is not taken. */
static const char *new_name(struct arena *arena, struct names *taken, const char *prefix,
                            size_t *last)
{
    for (;;) {
        const char *name = circg_i_format(arena, "%s%zu", prefix, ++*last);
        const size_t known = taken->texts.count;
        if (circg_i_names_add(arena, taken, name, strlen(name)) >= known)
            return name;
    }
}

/* Each net keeps its number. */
static circg_status add_nets(struct assembler *work)
{
    const circg_circuit *circuit = work->circuit;
    struct names taken = {0};
    for (uint32_t net = 0; net < circuit->net_count; net++)
        circg_i_names_share(work->arena, &taken, circuit->net_names[net]);
    size_t last = 0;
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        const char *name = circuit->net_names[net];
        name = *name ? name : new_name(work->arena, &taken, "Net-", &last);
        TRY(circg_i_arena_status(work->ctx, work->arena));
        uint32_t added = 0;
        TRY(circg_builder_add_net(work->ctx, work->builder, name, &added));
    }
    return CIRCG_OK;
}

static circg_status add_part(struct assembler *work, const char *reference, const char *value,
                             const char *footprint)
{
    TRY(circg_i_arena_status(work->ctx, work->arena));
    return circg_builder_add_element(work->ctx, work->builder, reference, value, footprint,
                                     &work->element);
}

/* On the net of the circuit's pin `like`. */
static circg_status add_pin(struct assembler *work, const char *name, uint32_t like,
                            const char *function, circg_pin_type type)
{
    uint32_t pin = 0;
    TRY(circg_builder_add_pin(work->ctx, work->builder, work->element, name,
                              work->circuit->pin_nets[like], &pin));
    TRY(circg_builder_set_text(work->ctx, work->builder, CIRCG_PIN_FUNCTIONS, pin, function));
    return circg_builder_set_pin_type(work->ctx, work->builder, pin, type);
}

static circg_status copy_part(struct assembler *work, uint32_t element, const char *footprint)
{
    const circg_circuit *circuit = work->circuit;
    TRY(add_part(work, circuit->references[element], circuit->values[element], footprint));
    const struct {
        circg_circuit_key key;
        const char *text;
    } links[] = {{CIRCG_ELEMENT_SHEETS, circuit->sheets[element]},
                 {CIRCG_ELEMENT_SHEET_NAMES, circuit->sheet_names[element]},
                 {CIRCG_ELEMENT_SYMBOLS, circuit->symbols[element]}};
    for (size_t i = 0; i < COUNT_OF(links); i++)
        TRY(circg_builder_set_text(work->ctx, work->builder, links[i].key, work->element,
                                   links[i].text));
    FOR_BUCKET (pin, circuit->element_pins, element)
        TRY(add_pin(work, circuit->pin_names[pin], pin, circuit->pin_functions[pin],
                    (circg_pin_type)circuit->pin_types[pin]));
    return CIRCG_OK;
}

static circg_status copy_parts(struct assembler *work)
{
    const circg_circuit *circuit = work->circuit;
    struct names footprints = {0};
    text_vector full_names = {0};
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        if (element == circuit->terminal_element)
            continue;
        const char *name = circuit->footprints[element];
        const uint32_t number = circg_i_names_add(work->arena, &footprints, name, strlen(name));
        struct land_pattern pattern;
        if (number == full_names.count)
            PUSH(work->arena, full_names,
                 circg_i_kicad_pattern_named(name, &pattern)
                     ? circg_i_copy_string(work->arena, pattern.name)
                     : name);
        const size_t known = work->references.texts.count;
        circg_i_names_share(work->arena, &work->references, circuit->references[element]);
        TRY(circg_i_arena_status(work->ctx, work->arena));
        if (work->references.texts.count == known)
            return circg_i_fail(work->ctx, CIRCG_ERR_UNSUPPORTED,
                                "two parts are called '%s', and KiCad could not tell them apart",
                                circuit->references[element]);
        TRY(copy_part(work, element, full_names.at[number]));
    }
    return CIRCG_OK;
}

static uint32_t supply_pin(const circg_circuit *circuit, uint32_t element, const char *function)
{
    FOR_BUCKET (pin, circuit->element_pins, element)
        if (circuit->pin_types[pin] == CIRCG_PIN_TYPE_POWER_IN &&
            strcmp(circuit->pin_functions[pin], function) == 0)
            return pin;
    return CIRCG_NONE;
}

static circg_status add_capacitors(struct assembler *work)
{
    const struct land_pattern pattern = circg_i_kicad_capacitor();
    size_t last = 0;
    for (uint32_t element = 0; element < work->circuit->element_count; element++) {
        const uint32_t power = supply_pin(work->circuit, element, "VCC");
        const uint32_t ground = supply_pin(work->circuit, element, "GND");
        if (power == CIRCG_NONE || ground == CIRCG_NONE)
            continue;
        TRY(add_part(work, new_name(work->arena, &work->references, "C", &last), "100n",
                     pattern.name));
        TRY(add_pin(work, "1", power, "", CIRCG_PIN_TYPE_PASSIVE));
        TRY(add_pin(work, "2", ground, "", CIRCG_PIN_TYPE_PASSIVE));
    }
    return CIRCG_OK;
}

/* Each pin's function is the name of its terminal. */
static circg_status add_headers(struct assembler *work)
{
    const circg_circuit *circuit = work->circuit;
    if (circuit->terminal_element == CIRCG_NONE)
        return CIRCG_OK;
    const uint32_t *pins = circg_i_bucket(&circuit->element_pins, circuit->terminal_element);
    const uint32_t count = circg_i_bucket_size(&circuit->element_pins, circuit->terminal_element);
    size_t last = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (i % MOST_HEADER_PINS == 0) {
            const struct land_pattern pattern =
                circg_i_kicad_header(count - i < MOST_HEADER_PINS ? count - i : MOST_HEADER_PINS);
            TRY(add_part(work, new_name(work->arena, &work->references, "J", &last), "Terminals",
                         pattern.name));
        }
        TRY(add_pin(work, circg_i_spell_scaled(i % MOST_HEADER_PINS + 1, 0).text, pins[i],
                    circuit->pin_names[pins[i]], CIRCG_PIN_TYPE_PASSIVE));
    }
    return CIRCG_OK;
}

static circg_status assemble(struct assembler *work, bool decouple, circg_circuit **out)
{
    TRY(circg_builder_new(work->ctx, &work->builder));
    TRY(add_nets(work));
    TRY(copy_parts(work));
    if (decouple)
        TRY(add_capacitors(work));
    TRY(add_headers(work));
    return circg_builder_finish(work->ctx, work->builder, out);
}

circg_status circg_i_kicad_write_assembly(circg_context *ctx, const circg_design *design,
                                          assembly_writer_fn write, circg_buffer *out)
{
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct assembler work = {.ctx = ctx, .arena = &arena, .circuit = design->circuit};
    circg_circuit *assembly = NULL;
    circg_status status = assemble(&work, design->lacks_capacitors, &assembly);
    if (status == CIRCG_OK)
        status = write(ctx, &arena, assembly, out);
    circg_circuit_free(assembly);
    circg_builder_free(work.builder);
    circg_i_arena_close(&arena);
    return status;
}
