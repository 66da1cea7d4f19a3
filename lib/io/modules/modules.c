/* Module libraries in XML; docs/schemas/modules.xsd is the schema. */
#include "core/names.h"
#include "io/encoding.h"
#include "io/lines.h"
#include "io/own/own.h"
#include "partition/cover/library.h"

#include "io/modules/standard_modules.h"

struct library_reader {
    struct xml_document *document;
    circg_library *library;
    struct names module_names;
    struct names pins; /* Of the module that is being read. */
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

/* The pins that an attribute lists, with spaces between them. No pin may serve twice. */
static circg_status read_pins(struct library_reader *reader, const struct xml_node *node,
                              const char *attribute, text_vector *pins)
{
    struct arena *arena = &reader->library->arena;
    const char *text = circg_i_xml_text(node, attribute, "");
    if (strpbrk(text, ",;"))
        return circg_i_xml_fail(reader->document, node, "in '%s', only spaces go between pins",
                                attribute);
    *pins = (text_vector){0};
    for (struct span rest = {text, strlen(text)}, pin; circg_i_next_word(&rest, &pin);) {
        size_t known = reader->pins.texts.count;
        if (circg_i_names_add(&reader->document->arena, &reader->pins, pin.at, pin.length) < known)
            return circg_i_xml_fail(reader->document, node, "pin %.*s is used twice",
                                    SPAN_IN_MESSAGE(pin));
        PUSH(arena, *pins, circg_i_copy_text(arena, pin.at, pin.length));
    }
    return status_of(reader);
}

static circg_status find_type(struct library_reader *reader, const struct xml_node *node,
                              struct slot_type type, uint32_t *number)
{
    circg_library *library = reader->library;
    for (*number = 0; *number < library->types.count; ++*number) {
        const struct slot_type *known = &library->types.at[*number];
        if (!circg_i_same_word(known->function, type.function))
            continue;
        if (known->has_clock != type.has_clock)
            return circg_i_xml_fail(reader->document, node,
                                    "either all slots for %s have a clock, or none", type.function);
        if (known->width == type.width)
            return CIRCG_OK;
    }
    if (library->types.count == MOST_SLOT_TYPES)
        return past_limit(reader, node, "types of slot", MOST_SLOT_TYPES);
    type.function = circg_i_copy_string(&library->arena, type.function);
    PUSH(&library->arena, library->types, type);
    return status_of(reader);
}

static circg_status read_slot(struct library_reader *reader, const struct xml_node *node,
                              struct library_module *module)
{
    TRY(circg_i_own_expect(reader->document, node, "function inputs clock output", ""));
    const char *function = circg_i_xml_required(reader->document, node, "function");
    text_vector inputs;
    text_vector clock;
    text_vector output;
    TRY(read_pins(reader, node, "inputs", &inputs));
    TRY(read_pins(reader, node, "clock", &clock));
    TRY(read_pins(reader, node, "output", &output));
    if (!*function || inputs.count == 0 || clock.count > 1 || output.count != 1)
        return circg_i_xml_fail(
            reader->document, node,
            "a slot needs a function, inputs, one output and at most one clock");
    if (inputs.count > MOST_SLOT_INPUTS)
        return past_limit(reader, node, "inputs in a slot", MOST_SLOT_INPUTS);
    if (module->slots.count == MOST_SLOTS)
        return past_limit(reader, node, "slots in a module", MOST_SLOTS);
    struct slot slot = {0, inputs.at, clock.count > 0 ? clock.at[0] : NULL, output.at[0]};
    TRY(find_type(reader, node,
                  (struct slot_type){function, (uint32_t)inputs.count, clock.count > 0},
                  &slot.type));
    PUSH(&reader->library->arena, module->slots, slot);
    return status_of(reader);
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
        TRY(read_pins(reader, node, kinds[kind].pin, &pins));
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
    TRY(circg_i_own_expect(document, node, "name cost footprint power ground high low", "slot"));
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
    TRY(read_ties(reader, node, &module));
    XML_EACH (slot, node, "slot")
        TRY(read_slot(reader, slot, &module));
    if (module.slots.count == 0)
        return circg_i_xml_fail(document, node, "the module '%s' has no slot", name);
    PUSH(arena, reader->library->modules, module);
    return status_of(reader);
}

static circg_status read_document(struct xml_document *document, circg_library *library)
{
    struct library_reader reader = {.document = document, .library = library};
    TRY(circg_i_own_check_root(document, "circgraph-modules", 1));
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
