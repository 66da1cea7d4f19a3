/* Reading an Eagle schematic, with its modules flattened. */
#include "core/format.h"
#include "core/number.h"
#include "io/eagle/eagle.h"

#include <string.h>

struct schematic {
    struct xml_document *document;
    struct draft *draft;
    struct catalog index; /* Nodes of the libraries, and modules, by their kind and names. */
};

/* The top level, or one instance of a module. */
struct scope {
    const struct xml_node *node;
    const char *prefix;    /* Such as "LEFT:"; "" at the top. */
    int64_t offset;        /* If not 0, it is added to the number in a reference instead. */
    struct catalog *outer; /* The enclosing scope's `things`, or NULL. */
    const char *instance;
    struct catalog things; /* Its parts, their placed gates, and the nets at its modules' ports. */
};

struct symbol_part {
    const char *library[2]; /* Name and URN. */
    const char *device_set;
    const char *device;
    struct draft_part *part; /* NULL for a supply symbol or a frame. */
};

static const char *name_of(const struct xml_node *node)
{
    return circg_i_xml_text(node, "name", "");
}

static void index_library(struct catalog *index, const struct xml_node *library)
{
    const char *name = name_of(library);
    const char *urn = circg_i_xml_text(library, "urn", "");
    XML_EACH (symbol, circg_i_xml_child(library, "symbols"), "symbol")
        XML_EACH (pin, symbol, "pin")
            circg_i_catalog_put(index, KEY("pin", name, urn, name_of(symbol), name_of(pin)), pin);
    XML_EACH (set, circg_i_xml_child(library, "devicesets"), "deviceset") {
        XML_EACH (gate, circg_i_xml_child(set, "gates"), "gate")
            circg_i_catalog_put(index, KEY("gate", name, urn, name_of(set), name_of(gate)), gate);
        XML_EACH (device, circg_i_xml_child(set, "devices"), "device") {
            circg_i_catalog_put(index, KEY("device", name, urn, name_of(set), name_of(device)),
                                device);
            XML_EACH (connect, circg_i_xml_child(device, "connects"), "connect")
                circg_i_catalog_put(index,
                                    KEY("connect", name, urn, name_of(set), name_of(device),
                                        circg_i_xml_text(connect, "gate", ""),
                                        circg_i_xml_text(connect, "pin", "")),
                                    connect);
        }
    }
}

static const struct xml_node *find_device(struct schematic *schematic,
                                          const struct symbol_part *symbol)
{
    return circg_i_catalog_get(
        &schematic->index,
        KEY("device", symbol->library[0], symbol->library[1], symbol->device_set, symbol->device));
}

/* Puts `piece` in place of `mark`, or at the end. */
static const char *fill_in(struct arena *arena, const char *text, const char *mark,
                           const char *piece)
{
    size_t before = strcspn(text, mark);
    return circg_i_format(arena, "%.*s%s%s", (int)before, text, piece,
                          text + before + (text[before] != '\0'));
}

static const char *value_of(struct schematic *schematic, const struct xml_node *node,
                            const struct xml_node *device)
{
    const struct xml_node *set = device->parent->parent;
    const char *value = circg_i_xml_text(node, "value", NULL);
    if (value || circg_i_xml_flag(schematic->document, set, "uservalue", false))
        return value;
    struct arena *arena = schematic->draft->arena;
    value = fill_in(arena, name_of(set), "*", circg_i_xml_text(node, "technology", ""));
    return fill_in(arena, value, "?", name_of(device));
}

static const char *reference_of(struct arena *arena, const struct scope *scope, const char *name)
{
    size_t letters = strlen(name);
    while (letters > 0 && strchr("0123456789", name[letters - 1]))
        letters--;
    int64_t number = 0;
    if (scope->offset > 0 &&
        circg_i_parse_integer(name + letters, strlen(name + letters), &number) &&
        number <= INT64_MAX - scope->offset)
        return circg_i_format(arena, "%.*s%s", (int)letters, name,
                              circg_i_spell_scaled(number + scope->offset, 0).text);
    return circg_i_format(arena, "%s%s", scope->prefix, name);
}

static circg_status read_part(struct schematic *schematic, struct scope *scope,
                              const struct xml_node *node)
{
    struct xml_document *document = schematic->document;
    struct draft *draft = schematic->draft;
    struct symbol_part *symbol = ARRAY(draft->arena, struct symbol_part, 1);
    TRY(circg_i_xml_status(document));
    const char *name = circg_i_xml_required(document, node, "name");
    symbol->library[0] = circg_i_xml_required(document, node, "library");
    symbol->library[1] = circg_i_xml_text(node, "library_urn", "");
    symbol->device_set = circg_i_xml_required(document, node, "deviceset");
    symbol->device = circg_i_xml_text(node, "device", "");
    const struct xml_node *device = find_device(schematic, symbol);
    if (!device)
        return circg_i_xml_fail(document, node, "%s needs the device %s%s, which library %s lacks",
                                name, symbol->device_set, symbol->device, symbol->library[0]);
    circg_i_catalog_put(&scope->things, KEY("part", name), symbol);
    const char *package = circg_i_xml_text(device, "package", "");
    const char *value = value_of(schematic, node, device);
    TRY(circg_i_xml_status(document));
    if (!*package)
        return CIRCG_OK;
    TRY(circg_i_draft_add_part(draft, reference_of(draft->arena, scope, name), value, package,
                               &symbol->part));
    for (circg_circuit_key key = CIRCG_ELEMENT_SHEETS; key <= CIRCG_ELEMENT_SHEET_NAMES; key++)
        TRY(circg_builder_set_text(draft->ctx, draft->builder, key, symbol->part->element,
                                   scope->prefix));
    return CIRCG_OK;
}

static circg_pin_type pin_type(struct schematic *schematic, const struct symbol_part *symbol,
                               const struct xml_node *connect)
{
    static const circg_pin_type types[] = {
        CIRCG_PIN_TYPE_BIDIRECTIONAL, CIRCG_PIN_TYPE_UNKNOWN,  CIRCG_PIN_TYPE_INPUT,
        CIRCG_PIN_TYPE_OUTPUT,        CIRCG_PIN_TYPE_OUTPUT,   CIRCG_PIN_TYPE_OUTPUT,
        CIRCG_PIN_TYPE_PASSIVE,       CIRCG_PIN_TYPE_POWER_IN, CIRCG_PIN_TYPE_POWER_OUT};
    const char *const *library = symbol->library;
    const struct xml_node *gate = circg_i_catalog_get(
        &schematic->index, KEY("gate", library[0], library[1], symbol->device_set,
                               circg_i_xml_text(connect, "gate", "")));
    const struct xml_node *pin = circg_i_catalog_get(
        &schematic->index, KEY("pin", library[0], library[1], circg_i_xml_text(gate, "symbol", ""),
                               circg_i_xml_text(connect, "pin", "")));
    return types[circg_i_xml_choice(schematic->document, pin, "direction",
                                    KEY("io", "nc", "in", "out", "oc", "hiz", "pas", "pwr", "sup"),
                                    pin ? 0 : 1)];
}

/* A symbol's pins of one function are told apart as GND@1, GND@2. */
static const char *function_of(struct arena *arena, const struct xml_node *connect)
{
    const char *name = circg_i_xml_text(connect, "pin", "");
    return circg_i_format(arena, "%.*s", (int)strcspn(name, "@"), name);
}

static circg_status connect_pads(struct schematic *schematic, const struct symbol_part *symbol,
                                 const struct xml_node *connect, const char *net_name)
{
    struct draft *draft = schematic->draft;
    uint32_t net = circg_i_draft_net(draft, net_name);
    circg_pin_type type = pin_type(schematic, symbol, connect);
    const char *function = function_of(draft->arena, connect);
    const char *pads = circg_i_xml_text(connect, "pad", "");
    for (pads += strspn(pads, " "); *pads && net != CIRCG_NONE; pads += strspn(pads, " ")) {
        const char *pad = circg_i_copy_text(draft->arena, pads, strcspn(pads, " "));
        uint32_t pin = CIRCG_NONE;
        TRY(circg_i_xml_status(schematic->document));
        TRY(circg_i_draft_connect(draft, symbol->part, pad, pad, net, &pin));
        TRY(circg_builder_set_pin_type(draft->ctx, draft->builder, pin, type));
        TRY(circg_builder_set_text(draft->ctx, draft->builder, CIRCG_PIN_FUNCTIONS, pin, function));
        pads += strlen(pad);
    }
    return CIRCG_OK;
}

/* A module's net is its own, unless a port of that name leads it out. */
static const char *net_name_of(struct arena *arena, const struct scope *scope, const char *name)
{
    const char *outer =
        scope->outer ? circg_i_catalog_get(scope->outer, KEY("port", scope->instance, name)) : NULL;
    return outer ? outer : circg_i_format(arena, "%s%s", scope->prefix, name);
}

static circg_status read_pin(struct schematic *schematic, struct scope *scope,
                             const struct xml_node *node, const char *net_name)
{
    struct xml_document *document = schematic->document;
    const char *name = circg_i_xml_required(document, node, "part");
    const char *gate = circg_i_xml_required(document, node, "gate");
    const char *pin = circg_i_xml_required(document, node, "pin");
    const struct symbol_part *symbol = circg_i_catalog_get(&scope->things, KEY("part", name));
    if (!symbol)
        return circg_i_xml_fail(document, node, "there is no part %s", name);
    if (!symbol->part)
        return CIRCG_OK;
    const struct xml_node *connect = circg_i_catalog_get(
        &schematic->index, KEY("connect", symbol->library[0], symbol->library[1],
                               symbol->device_set, symbol->device, gate, pin));
    if (!connect)
        return circg_i_xml_fail(document, node, "%s has no pad for pin %s of gate %s", name, pin,
                                gate);
    circg_i_catalog_put(&scope->things, KEY("placed", name, gate), node);
    return circg_i_xml_blame(document, node, connect_pads(schematic, symbol, connect, net_name));
}

static circg_status read_sheet(struct schematic *schematic, struct scope *scope,
                               const struct xml_node *sheet)
{
    struct xml_document *document = schematic->document;
    XML_EACH (node, circg_i_xml_child(sheet, "instances"), "instance")
        circg_i_catalog_put(
            &scope->things,
            KEY("placed", circg_i_xml_text(node, "part", ""), circg_i_xml_text(node, "gate", "")),
            node);
    XML_EACH (bus, circg_i_xml_child(sheet, "busses"), "bus")
        XML_EACH (segment, bus, "segment")
            XML_EACH (port, segment, "portref")
                return circg_i_xml_fail(document, port,
                                        "a bus at a module's port is not read; use the board");
    XML_EACH (net, circg_i_xml_child(sheet, "nets"), "net") {
        const char *name =
            net_name_of(&document->arena, scope, circg_i_xml_required(document, net, "name"));
        XML_EACH (segment, net, "segment") {
            XML_EACH (pin, segment, "pinref")
                TRY(read_pin(schematic, scope, pin, name));
            XML_EACH (port, segment, "portref")
                circg_i_catalog_put(&scope->things,
                                    KEY("port", circg_i_xml_text(port, "moduleinst", ""),
                                        circg_i_xml_text(port, "port", "")),
                                    name);
        }
    }
    return circg_i_xml_status(document);
}

/* The supply pins of a gate that is on no sheet join the nets that have their names. */
static circg_status connect_hidden_supplies(struct schematic *schematic, struct scope *scope,
                                            const struct xml_node *node)
{
    struct arena *arena = schematic->draft->arena;
    const struct symbol_part *symbol =
        circg_i_catalog_get(&scope->things, KEY("part", name_of(node)));
    if (!symbol || !symbol->part)
        return CIRCG_OK;
    XML_EACH (connect, circg_i_xml_child(find_device(schematic, symbol), "connects"), "connect") {
        const char *gate = circg_i_xml_text(connect, "gate", "");
        if (circg_i_catalog_get(&scope->things, KEY("placed", name_of(node), gate)) ||
            pin_type(schematic, symbol, connect) != CIRCG_PIN_TYPE_POWER_IN)
            continue;
        const char *net_name = net_name_of(arena, scope, function_of(arena, connect));
        TRY(circg_i_xml_blame(schematic->document, node,
                              connect_pads(schematic, symbol, connect, net_name)));
    }
    return CIRCG_OK;
}

static circg_status read_scope(struct schematic *schematic, struct scope *scope);

static circg_status read_module_instance(struct schematic *schematic, struct scope *outer,
                                         const struct xml_node *node)
{
    struct xml_document *document = schematic->document;
    const char *module = circg_i_xml_required(document, node, "module");
    struct scope inner = {
        .node = circg_i_catalog_get(&schematic->index, KEY("module", module)),
        .prefix = circg_i_format(&document->arena, "%s%s:", outer->prefix, name_of(node)),
        .offset = circg_i_xml_integer(document, node, "offset", 0),
        .outer = &outer->things,
        .instance = name_of(node),
        .things = {.arena = &document->arena}};
    if (!inner.node)
        return circg_i_xml_fail(document, node, "there is no module %s", module);
    TRY(circg_i_xml_status(document));
    TRY(circg_i_xml_blame(document, node, circg_i_check_name(document->ctx, inner.prefix)));
    TRY(circg_i_progress(document->ctx, "reading", 0, 1));
    return read_scope(schematic, &inner);
}

static circg_status read_scope(struct schematic *schematic, struct scope *scope)
{
    const struct xml_node *parts = circg_i_xml_child(scope->node, "parts");
    const struct xml_node *sheets = circg_i_xml_child(scope->node, "sheets");
    XML_EACH (part, parts, "part")
        TRY(circg_i_xml_blame(schematic->document, part, read_part(schematic, scope, part)));
    XML_EACH (sheet, sheets, "sheet")
        TRY(read_sheet(schematic, scope, sheet));
    XML_EACH (part, parts, "part")
        TRY(connect_hidden_supplies(schematic, scope, part));
    XML_EACH (sheet, sheets, "sheet")
        XML_EACH (instance, circg_i_xml_child(sheet, "moduleinsts"), "moduleinst")
            TRY(read_module_instance(schematic, scope, instance));
    return circg_i_xml_status(schematic->document);
}

static circg_status read_schematic(struct xml_document *document, struct draft *draft,
                                   circg_design *design)
{
    const struct xml_node *node = circg_i_xml_find(document->root, "drawing/schematic");
    if (!node)
        return circg_i_xml_fail(document, document->root, "this Eagle file holds no schematic");
    struct schematic schematic = {
        .document = document, .draft = draft, .index = {.arena = draft->arena}};
    XML_EACH (library, circg_i_xml_child(node, "libraries"), "library")
        index_library(&schematic.index, library);
    XML_EACH (module, circg_i_xml_child(node, "modules"), "module")
        circg_i_catalog_put(&schematic.index, KEY("module", name_of(module)), module);
    TRY(circg_i_eagle_check_modules(document, node));
    struct scope top = {.node = node, .prefix = "", .things = {.arena = draft->arena}};
    TRY(read_scope(&schematic, &top));
    return circg_i_draft_finish_circuit(draft, design);
}

circg_status circg_i_eagle_read_schematic(circg_context *ctx, circg_design *design)
{
    return circg_i_draft_from_xml(ctx, design, read_schematic);
}
