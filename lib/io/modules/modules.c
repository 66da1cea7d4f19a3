/* Module libraries in XML; docs/schemas/modules.xsd is the schema. */
#include "core/names.h"
#include "io/encoding.h"
#include "io/lines.h"
#include "io/modules/listing.h"
#include "io/own/own.h"

#include "io/modules/standard_modules.h"

struct library_reader {
    struct xml_document *document;
    circg_library *library;
    struct names module_names;
    bool is_first_version;

    /* Of the module that is being read. */
    struct names pins;
    struct names shared;
    struct names inverted;
    uint32_t shared_in_slot; /* A bit for each shared pin that the present slot has listed. */
};

static circg_status past_limit(const struct library_reader *reader, const struct xml_node *node,
                               const char *things, int limit)
{
    return circg_i_fail(reader->document->ctx, CIRCG_ERR_LIMIT,
                        "%s:%zu: more %s than the limit of %d", reader->document->name,
                        (size_t)node->line, things, limit);
}

static circg_status status_of(const struct library_reader *reader)
{
    TRY(circg_i_xml_status(reader->document));
    return circg_i_arena_status(reader->document->ctx, &reader->library->arena);
}

static uint32_t number_in(const struct names *pins, const char *pin)
{
    return circg_i_names_find(pins, pin, strlen(pin));
}

/* The pins that an attribute lists, with spaces between them. */
static circg_status list_pins(struct library_reader *reader, const struct xml_node *node,
                              const char *attribute, text_vector *pins)
{
    struct arena *arena = &reader->library->arena;
    const char *text = circg_i_xml_text(node, attribute, "");
    if (strpbrk(text, ",;"))
        return circg_i_xml_fail(reader->document, node, "in '%s', only spaces go between pins",
                                attribute);
    *pins = (text_vector){0};
    for (struct span rest = {text, strlen(text)}, pin; circg_i_next_word(&rest, &pin);)
        PUSH(arena, *pins, circg_i_copy_text(arena, pin.at, pin.length));
    return status_of(reader);
}

/* No pin may serve twice, except a shared one as an input of different slots. */
static circg_status read_pins(struct library_reader *reader, const struct xml_node *node,
                              const char *attribute, bool may_share, text_vector *pins)
{
    TRY(list_pins(reader, node, attribute, pins));
    for (size_t i = 0; i < pins->count; i++) {
        const uint32_t shared = number_in(&reader->shared, pins->at[i]);
        if (shared == CIRCG_NONE ? number_in(&reader->pins, pins->at[i]) != CIRCG_NONE
                                 : circg_i_has_bit(reader->shared_in_slot, shared))
            return circg_i_xml_fail(reader->document, node, "pin %s is used twice", pins->at[i]);
        if (shared != CIRCG_NONE && !may_share)
            return circg_i_xml_fail(reader->document, node,
                                    "pin %s is shared, so it can only be an input", pins->at[i]);
        reader->shared_in_slot |= shared != CIRCG_NONE ? 1U << shared : 0;
        circg_i_names_share(&reader->document->arena, &reader->pins, pins->at[i]);
    }
    return status_of(reader);
}

static circg_status find_type(struct library_reader *reader, const struct xml_node *node,
                              struct slot_type type, uint32_t *number)
{
    circg_library *library = reader->library;
    const bool has_clock = type.function.width > type.listed_width;
    if (type.function.kind == FUNCTION_OTHER)
        type.function.detail = (uint32_t)library->types.count;
    for (*number = 0; *number < library->types.count; ++*number) {
        const struct slot_type *known = &library->types.at[*number];
        if (!circg_i_same_word(known->name, type.name))
            continue;
        if ((known->function.width > known->listed_width) != has_clock)
            return circg_i_xml_fail(reader->document, node,
                                    "either all slots for %s have a clock, or none", type.name);
        if (type.function.kind == FUNCTION_OTHER && known->function.kind == FUNCTION_OTHER &&
            known->function.width == type.function.width &&
            known->function.outputs == type.function.outputs)
            type.function.detail = known->function.detail;
        if (known->shared == type.shared &&
            memcmp(&known->function, &type.function, sizeof type.function) == 0)
            return CIRCG_OK;
    }
    if (library->types.count == MOST_SLOT_TYPES)
        return past_limit(reader, node, "types of slot", MOST_SLOT_TYPES);
    type.name = circg_i_copy_string(&library->arena, type.name);
    PUSH(&library->arena, library->types, type);
    return status_of(reader);
}

/* Its inputs, and then the pin of each other role that it has. */
static circg_status read_inputs(struct library_reader *reader, const struct xml_node *node,
                                struct slot_listing *listing, struct slot *slot)
{
    static const char *const attributes[] = {"inputs", "clock", "enable", "reset", "set"};
    reader->shared_in_slot = 0;
    for (uint32_t role = 0; role < INPUT_ROLES; role++) {
        text_vector pins;
        TRY(read_pins(reader, node, attributes[role], true, &pins));
        if (role == INPUT_DATA ? pins.count == 0 : pins.count > 1)
            return circg_i_xml_fail(reader->document, node,
                                    "a slot needs inputs, and has at most one clock, enable, reset "
                                    "and set");
        if (pins.count > MOST_SLOT_INPUTS || listing->width + pins.count > MOST_INPUTS)
            return past_limit(reader, node, "inputs in a slot", MOST_SLOT_INPUTS);
        listing->roles |= (uint32_t)(pins.count > 0) << role;
        for (size_t i = 0; i < pins.count; i++, listing->width++) {
            const uint32_t shared = number_in(&reader->shared, pins.at[i]);
            slot->inputs[listing->width] = pins.at[i];
            slot->shared_pins[listing->width] = (uint8_t)(shared != CIRCG_NONE ? shared : 0);
            listing->shared |= (uint32_t)(shared != CIRCG_NONE) << listing->width;
            listing->inverted |= (uint32_t)(number_in(&reader->inverted, pins.at[i]) != CIRCG_NONE)
                                 << listing->width;
        }
    }
    return CIRCG_OK;
}

static circg_status read_slot(struct library_reader *reader, const struct xml_node *node,
                              struct library_module *module)
{
    TRY(circg_i_own_expect(reader->document, node,
                           reader->is_first_version
                               ? "function inputs clock output"
                               : "function inputs clock enable reset set output",
                           ""));
    struct slot_listing listing = {.name = circg_i_xml_required(reader->document, node, "function"),
                                   .is_first_version = reader->is_first_version};
    struct slot slot = {0};
    text_vector outputs;
    TRY(read_inputs(reader, node, &listing, &slot));
    TRY(read_pins(reader, node, "output", false, &outputs));
    if (!*listing.name || outputs.count == 0 || (reader->is_first_version && outputs.count > 1))
        return circg_i_xml_fail(reader->document, node, "a slot needs a function and %s output",
                                reader->is_first_version ? "one" : "an");
    if (outputs.count > MOST_OUTPUTS)
        return past_limit(reader, node, "outputs in a slot", MOST_OUTPUTS);
    if (module->slots.count == MOST_SLOTS)
        return past_limit(reader, node, "slots in a module", MOST_SLOTS);
    for (; listing.output_count < outputs.count; listing.output_count++)
        listing.inverted_outputs |=
            (uint32_t)(number_in(&reader->inverted, outputs.at[listing.output_count]) != CIRCG_NONE)
            << listing.output_count;
    struct slot_type type;
    uint8_t bits[MOST_OUTPUTS];
    const char *fault = circg_i_type_of_listing(&listing, &type, bits);
    if (fault)
        return circg_i_xml_fail(reader->document, node, "a slot for %s %s", listing.name, fault);
    for (size_t i = 0; i < outputs.count; i++)
        slot.outputs[bits[i]] = outputs.at[i];
    slot.first_output = outputs.at[0];
    TRY(find_type(reader, node, type, &slot.type));
    index_vector *modules = &reader->library->types.at[slot.type].modules;
    const uint32_t number = (uint32_t)reader->library->modules.count;
    if (modules->count == 0 || modules->at[modules->count - 1] != number)
        PUSH(&reader->library->arena, *modules, number);
    PUSH(&reader->library->arena, module->slots, slot);
    return status_of(reader);
}

static circg_status read_marks(struct library_reader *reader, const struct xml_node *node,
                               const char *attribute, struct names *marked)
{
    text_vector pins;
    TRY(list_pins(reader, node, attribute, &pins));
    *marked = (struct names){0};
    for (size_t i = 0; i < pins.count; i++)
        circg_i_names_share(&reader->document->arena, marked, pins.at[i]);
    return status_of(reader);
}

/* A misspelt one would turn a pin's meaning around in silence. */
static circg_status check_marks(struct library_reader *reader, const struct xml_node *node,
                                const struct names *marked)
{
    for (size_t i = 0; i < marked->texts.count; i++)
        if (number_in(&reader->pins, marked->texts.at[i]) == CIRCG_NONE)
            return circg_i_xml_fail(reader->document, node, "no slot has the pin %s",
                                    marked->texts.at[i]);
    return CIRCG_OK;
}

static circg_status read_ties(struct library_reader *reader, const struct xml_node *node,
                              struct library_module *module)
{
    static const struct tie kinds[] = {{"power", true, true},
                                       {"ground", false, true},
                                       {"high", true, false},
                                       {"low", false, false}};
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        text_vector pins;
        TRY(read_pins(reader, node, kinds[kind].pin, false, &pins));
        for (size_t i = 0; i < pins.count; i++)
            PUSH(&reader->library->arena, module->ties,
                 (struct tie){pins.at[i], kinds[kind].is_high, kinds[kind].is_supply});
    }
    return CIRCG_OK;
}

static circg_status read_module(struct library_reader *reader, const struct xml_node *node)
{
    struct xml_document *document = reader->document;
    struct arena *arena = &reader->library->arena;
    TRY(circg_i_own_expect(document, node,
                           reader->is_first_version
                               ? "name cost footprint power ground high low"
                               : "name cost footprint power ground high low shared inverted",
                           "slot"));
    const char *name = circg_i_xml_required(document, node, "name");
    double cost = circg_i_xml_real(document, node, "cost", 1);
    struct library_module module = {
        .name = circg_i_copy_string(arena, name),
        .footprint = circg_i_copy_string(arena, circg_i_xml_text(node, "footprint", ""))};
    size_t known = reader->module_names.texts.count;
    if (circg_i_names_add(&document->arena, &reader->module_names, name, strlen(name)) < known)
        return circg_i_xml_fail(document, node, "there is a module '%s' already", name);
    if (!(cost >= 0 && cost <= HIGHEST_COST))
        return circg_i_xml_fail(document, node, "a cost must be from 0 to %d", HIGHEST_COST);
    if (known == MOST_MODULES)
        return past_limit(reader, node, "modules", MOST_MODULES);
    module.cost = (int64_t)(cost * COST_SCALE + 0.5);
    reader->pins = (struct names){0};
    reader->shared_in_slot = 0;
    TRY(read_marks(reader, node, "shared", &reader->shared));
    TRY(read_marks(reader, node, "inverted", &reader->inverted));
    if (reader->shared.texts.count > MOST_SHARED_PINS)
        return past_limit(reader, node, "shared pins in a module", MOST_SHARED_PINS);
    TRY(read_ties(reader, node, &module));
    XML_EACH (slot, node, "slot")
        TRY(read_slot(reader, slot, &module));
    if (module.slots.count == 0)
        return circg_i_xml_fail(document, node, "the module '%s' has no slot", name);
    TRY(check_marks(reader, node, &reader->shared));
    TRY(check_marks(reader, node, &reader->inverted));
    module.pin_count = (uint32_t)reader->pins.texts.count;
    module.shared_pin_count = (uint32_t)reader->shared.texts.count;
    PUSH(arena, reader->library->modules, module);
    return status_of(reader);
}

static circg_status read_document(struct xml_document *document, circg_library *library)
{
    struct library_reader reader = {.document = document, .library = library};
    TRY(circg_i_own_check_root(document, "circgraph-modules", 2));
    reader.is_first_version = circg_i_xml_integer(document, document->root, "version", 1) == 1;
    TRY(circg_i_own_expect(document, document->root, NULL, "module"));
    XML_EACH (module, document->root, "module") {
        TRY(circg_i_cancel_status(document->ctx));
        TRY(read_module(&reader, module));
    }
    if (library->modules.count == 0)
        return circg_i_xml_fail(document, document->root, "the library has no module");
    return CIRCG_OK;
}

static circg_status parse_library(circg_context *ctx, const struct source *source,
                                  circg_library **out)
{
    circg_status status = CIRCG_OK;
    circg_library *library = circg_i_handle_new(ctx, sizeof *library, &status);
    if (!library)
        return status;
    struct xml_document document;
    status = circg_i_xml_parse(ctx, source, &document);
    if (status == CIRCG_OK)
        status = read_document(&document, library);
    circg_i_xml_close(&document);
    if (status == CIRCG_OK)
        *out = library;
    else
        circg_library_free(library);
    return status;
}

circg_status circg_library_read(circg_context *ctx, const char *path, circg_library **out)
{
    REQUIRE(ctx, path && out);
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct source source;
    circg_status status = circg_i_source_from_file(ctx, &arena, path, &source);
    if (status == CIRCG_OK)
        status = parse_library(ctx, &source, out);
    circg_i_arena_close(&arena);
    return status;
}

circg_status circg_library_read_bytes(circg_context *ctx, const char *bytes, size_t size,
                                      const char *name, circg_library **out)
{
    REQUIRE(ctx, (bytes || size == 0) && out);
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct source source;
    circg_status status = circg_i_source_from_bytes(ctx, &arena, bytes, size, name, &source);
    if (status == CIRCG_OK)
        status = parse_library(ctx, &source, out);
    circg_i_arena_close(&arena);
    return status;
}

circg_status circg_library_standard(circg_context *ctx, circg_library **out)
{
    REQUIRE(ctx, out);
    static const char text[] = STANDARD_MODULES;
    const struct source source = {
        .name = "74-series.xml", .text = text, .text_size = sizeof text - 1};
    return parse_library(ctx, &source, out);
}
