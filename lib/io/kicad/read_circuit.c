/* The circuit of a KiCad board: an element for each footprint, and the nets of its pads. */
#include "io/kicad/pin_type.h"
#include "io/kicad/reader.h"

#include "board/size.h"
#include "core/format.h"
#include "core/text.h"

#include <stdio.h>

struct circuit_reader {
    struct kicad_reader *reader;
    struct kicad_file *file;
    circg_builder *builder;
    struct names pins; /* "ELEMENT NET NUMBER" for each, so that repeats are found. */
};

static uint32_t find_atom(const struct names *names, const struct sexpr *atom)
{
    size_t length;
    const char *text = circg_i_sexpr_inside(atom, &length);
    return circg_i_names_find(names, text, length);
}

const struct sexpr *circg_i_kicad_id_of(const struct sexpr *item)
{
    SEXPR_EACH (child, item)
        if (circg_i_sexpr_is(child, "uuid") || circg_i_sexpr_is(child, "tstamp") ||
            circg_i_sexpr_is(child, "id"))
            return circg_i_sexpr_child(child, 1);
    return NULL;
}

/* Up to KiCad 9 a net is (net CODE NAME) or (net CODE); from 10 it is (net "NAME"). */
static const struct sexpr *name_of_net(const struct kicad_reader *reader, const struct sexpr *net)
{
    const struct sexpr *first = circg_i_sexpr_child(net, 1);
    if (!first || first->kind != SEXPR_BARE)
        return first;
    if (first->to_next)
        return circg_i_sexpr_next(first);
    const uint32_t code = find_atom(&reader->net_codes, first);
    return code == CIRCG_NONE ? NULL : reader->file.root + reader->name_of_code.at[code];
}

uint32_t circg_i_kicad_net_of(struct kicad_reader *reader, const struct sexpr *item)
{
    const struct sexpr *name = name_of_net(reader, circg_i_sexpr_find(item, "net"));
    if (!name || name->kind != SEXPR_ESCAPED)
        return find_atom(&reader->net_names, name);
    const char *text = circg_i_sexpr_text(&reader->file.arena, name);
    return circg_i_names_find(&reader->net_names, text, strlen(text));
}

static void read_net_code(struct kicad_reader *reader, const struct sexpr *net)
{
    const struct sexpr *name = circg_i_sexpr_child(net, 2);
    size_t length;
    const char *code = circg_i_sexpr_inside(circg_i_sexpr_child(net, 1), &length);
    struct arena *arena = &reader->file.arena;
    if (name && RESERVE(arena, reader->name_of_code, reader->name_of_code.count + 1) &&
        circg_i_names_add(arena, &reader->net_codes, code, length) == reader->name_of_code.count)
        PUSH(arena, reader->name_of_code, circg_i_kicad_number_of(reader, name));
}

static circg_status add_pin(struct circuit_reader *circuit, const struct sexpr *pad,
                            uint32_t element, const char *number, uint32_t net)
{
    circg_context *ctx = circuit->file->ctx;
    struct arena *arena = &circuit->file->arena;
    const char *function = circg_i_sexpr_text(arena, circg_i_sexpr_value(pad, "pinfunction"));
    if (circuit->file->version >= KICAD_10_VERSION)
        function = circg_i_kicad_10_pin_function(arena, function, number);
    const char *type = circg_i_sexpr_text(arena, circg_i_sexpr_value(pad, "pintype"));
    uint32_t pin = 0;
    TRY(circg_builder_add_pin(ctx, circuit->builder, element, number, net, &pin));
    if (*function)
        TRY(circg_builder_set_text(ctx, circuit->builder, CIRCG_PIN_FUNCTIONS, pin, function));
    return circg_builder_set_pin_type(ctx, circuit->builder, pin, circg_i_kicad_pin_type(type));
}

static bool has_copper(const struct kicad_file *file, const struct sexpr *pad)
{
    SEXPR_EACH (name, circg_i_sexpr_find(pad, "layers"))
        if (circg_i_kicad_layer(file, name).kind == LAYER_COPPER)
            return true;
    return !circg_i_sexpr_find(pad, "layers");
}

static circg_status read_pin(struct circuit_reader *circuit, const struct sexpr *pad,
                             uint32_t element)
{
    struct kicad_reader *reader = circuit->reader;
    struct arena *arena = &circuit->file->arena;
    const char *net_name =
        circg_i_sexpr_text(arena, name_of_net(reader, circg_i_sexpr_find(pad, "net")));
    /* Old files may give a net to a pad that has no copper, which KiCad takes away. */
    if (!*net_name || !has_copper(circuit->file, pad)) {
        PUSH(arena, reader->pin_of_pad, CIRCG_NONE);
        return CIRCG_OK;
    }
    uint32_t net = 0;
    TRY(circg_builder_add_net(circuit->file->ctx, circuit->builder, net_name, &net));
    circg_i_names_add(arena, &reader->net_names, net_name, strlen(net_name));

    const char *number = circg_i_sexpr_text(arena, circg_i_sexpr_child(pad, 1));
    char key[256];
    snprintf(key, sizeof key, "%u %u %s", element, net, number);
    const size_t known = circuit->pins.texts.count;
    const uint32_t pin = circg_i_names_add(arena, &circuit->pins, key, strlen(key));
    PUSH(arena, reader->pin_of_pad, pin);
    return pin == known ? add_pin(circuit, pad, element, number, net) : CIRCG_OK;
}

struct fields {
    const struct sexpr *reference;
    const struct sexpr *value;
    const struct sexpr *sheet_name;
    const struct sexpr *path;
};

static struct fields fields_of(const struct sexpr *footprint)
{
    struct fields fields = {0};
    SEXPR_EACH (child, footprint) {
        const struct sexpr *name = circg_i_sexpr_child(child, 1);
        if (circg_i_sexpr_is(child, "path"))
            fields.path = name;
        else if (circg_i_sexpr_is(child, "sheetname"))
            fields.sheet_name = name;
        else if (circg_i_kicad_is_field(child, "reference", "Reference"))
            fields.reference = circg_i_kicad_words_of(child);
        else if (circg_i_kicad_is_field(child, "value", "Value"))
            fields.value = circg_i_kicad_words_of(child);
        else if (circg_i_sexpr_is(child, "property") && (circg_i_sexpr_equals(name, "Sheetname") ||
                                                         circg_i_sexpr_equals(name, "Sheet name")))
            fields.sheet_name = circg_i_sexpr_next(name);
    }
    return fields;
}

/* KiCad 9 writes "/Power/" where earlier releases write "Power". */
static const char *as_sheet_path(struct arena *arena, const char *name)
{
    return !*name || *name == '/' ? name : circg_i_format(arena, "/%s/", name);
}

static circg_status link_to_schematic(struct circuit_reader *circuit, const struct fields *fields,
                                      uint32_t element)
{
    circg_context *ctx = circuit->file->ctx;
    struct arena *arena = &circuit->file->arena;
    const char *path = circg_i_sexpr_text(arena, fields->path);
    const char *last_slash = strrchr(path, '/');
    const char *symbol = last_slash ? last_slash + 1 : path;
    const char *sheet = circg_i_copy_text(arena, path, (size_t)(symbol - path));
    const char *name = as_sheet_path(arena, circg_i_sexpr_text(arena, fields->sheet_name));
    TRY(circg_i_arena_status(ctx, arena));
    if (strcmp(sheet, "/") == 0)
        name = "/";
    TRY(circg_builder_set_text(ctx, circuit->builder, CIRCG_ELEMENT_SHEETS, element, sheet));
    TRY(circg_builder_set_text(ctx, circuit->builder, CIRCG_ELEMENT_SYMBOLS, element, symbol));
    return circg_builder_set_text(ctx, circuit->builder, CIRCG_ELEMENT_SHEET_NAMES, element, name);
}

static circg_status read_element(struct circuit_reader *circuit, const struct sexpr *footprint)
{
    circg_context *ctx = circuit->file->ctx;
    struct arena *arena = &circuit->file->arena;
    const struct fields fields = fields_of(footprint);
    uint32_t element = 0;
    const char *value = circg_i_sexpr_text(arena, fields.value);
    TRY(circg_i_check_name(ctx, value)); /* Any number of texts can show it. */
    TRY(circg_builder_add_element(
        ctx, circuit->builder, circg_i_sexpr_text(arena, fields.reference), value,
        circg_i_sexpr_text(arena, circg_i_sexpr_child(footprint, 1)), &element));
    TRY(circg_builder_set_text(ctx, circuit->builder, CIRCG_ELEMENT_IDS, element,
                               circg_i_sexpr_text(arena, circg_i_kicad_id_of(footprint))));
    TRY(circg_i_check_board_count(ctx, element + 1, "parts", MOST_BOARD_PARTS));
    TRY(link_to_schematic(circuit, &fields, element));
    SEXPR_EACH (child, footprint)
        if (circg_i_sexpr_is(child, "pad"))
            TRY(read_pin(circuit, child, element));
    return circg_i_kicad_status(circuit->file);
}

static circg_status read_elements(struct circuit_reader *circuit)
{
    struct kicad_reader *reader = circuit->reader;
    SEXPR_EACH (item, circuit->file->root) {
        if (circg_i_sexpr_is(item, "net")) {
            read_net_code(reader, item);
        } else if (circg_i_kicad_is_footprint(item)) {
            TRY(circg_i_sexpr_locate_limit(circuit->file->ctx, read_element(circuit, item),
                                           &circuit->file->source, item));
            PUSH(&reader->design->arena, reader->origins->footprints,
                 circg_i_kicad_number_of(reader, item));
        }
    }
    TRY(circg_i_arena_status(circuit->file->ctx, &reader->design->arena));
    return circg_i_kicad_status(circuit->file);
}

circg_status circg_i_kicad_read_circuit(struct kicad_reader *reader)
{
    circg_context *ctx = reader->file.ctx;
    struct circuit_reader circuit = {.reader = reader, .file = &reader->file};
    TRY(circg_builder_new(ctx, &circuit.builder));
    circg_status status = read_elements(&circuit);
    if (status == CIRCG_OK)
        status = circg_builder_finish(ctx, circuit.builder, &reader->design->circuit);
    circg_builder_free(circuit.builder);
    return status;
}
