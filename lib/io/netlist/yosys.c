/* What Yosys's write_json writes. Its bits are numbers, or the constants "0", "1", "x" and "z". */
#include "core/number.h"
#include "io/json.h"
#include "io/netlist/gates.h"
#include "io/netlist/hierarchy.h"

/* Yosys's own gates, which get the names that gates have in the other formats. */
static const char *const gates[][2] = {
    {"$_AND_", "AND"}, {"$_NAND_", "NAND"}, {"$_OR_", "OR"},
    {"$_NOR_", "NOR"}, {"$_XOR_", "XOR"},   {"$_XNOR_", "XNOR"},
    {"$_NOT_", "NOT"}, {"$_BUF_", "BUF"},   {"$_DFF_P_", "DFF"},
};

/* A flag among the attributes is a number, or a string of binary digits. */
static bool has_attribute(const struct json_value *item, const char *name)
{
    return strchr(circg_i_json_text(circg_i_json_member(item, "attributes"), name), '1') != NULL;
}

static circg_pin_type direction_of(const char *word)
{
    if (strcmp(word, "input") == 0)
        return CIRCG_PIN_TYPE_INPUT;
    if (strcmp(word, "output") == 0)
        return CIRCG_PIN_TYPE_OUTPUT;
    return strcmp(word, "inout") == 0 ? CIRCG_PIN_TYPE_BIDIRECTIONAL : CIRCG_PIN_TYPE_UNKNOWN;
}

static circg_status check_bits(struct hierarchy *hierarchy, const struct json_value *owner,
                               const struct json_value *bits)
{
    if (!bits || bits->kind != JSON_ARRAY)
        return BAD_LINE(hierarchy->reader, owner->line, "'%s' has no list of bits", owner->key);
    JSON_EACH (bit, bits) {
        size_t length = strlen(bit->text);
        bool valid = bit->kind == JSON_NUMBER ? strspn(bit->text, "0123456789") == length
                                              : length == 1 && strchr("01xz", bit->text[0]);
        if (!valid)
            return BAD_LINE(hierarchy->reader, bit->line,
                            "a bit of '%s' is neither a whole number nor a constant", owner->key);
    }
    return CIRCG_OK;
}

/* CIRCG_NONE for x and z. A net is called "$NUMBER" until a wire names it. */
static uint32_t net_of_bit(struct hierarchy *hierarchy, struct module *module,
                           const struct json_value *bit)
{
    if (bit->kind == JSON_NUMBER)
        return circg_i_local_net(hierarchy, module, COMPOSE(hierarchy->reader, "$", bit->text));
    if (strcmp(bit->text, "0") != 0 && strcmp(bit->text, "1") != 0)
        return CIRCG_NONE;
    return circg_i_local_net(hierarchy, module, bit->text[0] == '1' ? HIGH_NET : LOW_NET);
}

/* A port or a named wire. */
struct wire_bits {
    const struct json_value *wire;
    const struct json_value *first;
    int64_t index; /* Of the next bit. */
    int64_t step;
};

static struct wire_bits bits_of(const struct json_value *wire)
{
    struct wire_bits bits = {wire, circg_i_json_first(circg_i_json_member(wire, "bits")), 0, 1};
    const char *offset = circg_i_json_text(wire, "offset");
    if (!circg_i_parse_integer(offset, strlen(offset), &bits.index) || bits.index > INT32_MAX ||
        bits.index < INT32_MIN)
        bits.index = 0;
    if (strcmp(circg_i_json_text(wire, "upto"), "1") == 0) {
        bits.step = -1;
        for (const struct json_value *bit = bits.first; bit && bit->next; bit = bit->next)
            bits.index++;
    }
    return bits;
}

static const char *next_bit_name(struct netlist_reader *reader, struct wire_bits *bits)
{
    struct spelled_number index = circg_i_spell_scaled(bits->index, 0);
    bits->index += bits->step;
    return bits->first->next ? COMPOSE(reader, bits->wire->key, "[", index.text, "]")
                             : bits->wire->key;
}

/* The first wire that holds a bit names it. */
static void name_nets(struct hierarchy *hierarchy, struct module *module,
                      const struct json_value *wire)
{
    struct netlist_reader *reader = hierarchy->reader;
    struct wire_bits bits = bits_of(wire);
    for (const struct json_value *bit = bits.first; bit; bit = bit->next) {
        size_t known = module->nets.count;
        net_of_bit(hierarchy, module, bit);
        const char *name = next_bit_name(reader, &bits);
        if (module->nets.count > known && bit->kind == JSON_NUMBER)
            module->nets.at[known].name = circg_i_copy_string(reader->arena, name);
    }
}

static void add_port(struct hierarchy *hierarchy, struct module *module,
                     const struct json_value *port)
{
    name_nets(hierarchy, module, port);
    circg_i_add_port(hierarchy, module, port->key,
                     direction_of(circg_i_json_text(port, "direction")));
    struct wire_bits bits = bits_of(port);
    for (const struct json_value *bit = bits.first; bit; bit = bit->next) {
        uint32_t net = net_of_bit(hierarchy, module, bit);
        const char *name = next_bit_name(hierarchy->reader, &bits);
        net = net == CIRCG_NONE ? circg_i_unlisted_net(hierarchy, module, name) : net;
        circg_i_add_port_bit(hierarchy, module, name, net);
    }
}

static const char *gate_function(const char *type)
{
    for (size_t i = 0; i < COUNT_OF(gates); i++)
        if (strcmp(type, gates[i][0]) == 0)
            return gates[i][1];
    return NULL;
}

/* The directions of the cell that is being read, by the port's name. A cell may have thousands. */
struct directions {
    struct names ports; /* Of all the cells so far. */
    VECTOR(circg_pin_type) types;
};

static void note_directions(struct arena *arena, struct directions *directions,
                            const struct json_value *cell, bool forget)
{
    JSON_EACH (port, circg_i_json_member(cell, "port_directions")) {
        uint32_t number =
            circg_i_names_add(arena, &directions->ports, port->key, strlen(port->key));
        if (number == directions->types.count)
            PUSH(arena, directions->types, CIRCG_PIN_TYPE_UNKNOWN);
        if (number < directions->types.count)
            directions->types.at[number] =
                forget ? CIRCG_PIN_TYPE_UNKNOWN : direction_of(port->text);
    }
}

static struct connection port_of_cell(const struct directions *directions, const char *port,
                                      bool is_gate)
{
    uint32_t number = circg_i_names_find(&directions->ports, port, strlen(port));
    struct connection to = {.port = port,
                            .type = number < directions->types.count ? directions->types.at[number]
                                                                     : CIRCG_PIN_TYPE_UNKNOWN};
    int64_t position = 0;
    if (is_gate) {
        to.type = strchr("YQ", port[0]) ? CIRCG_PIN_TYPE_OUTPUT : CIRCG_PIN_TYPE_INPUT;
        if (port[0] == 'A' || port[0] == 'B')
            to.port = port[0] == 'A' ? "A1" : "A2";
    } else if (port[0] == '$' && circg_i_parse_integer(port + 1, strlen(port + 1), &position) &&
               position > 0 && position < INT32_MAX) {
        /* Before Yosys's `hierarchy` pass, ports that are given in order are called $1, $2, ... */
        to.port = NULL;
        to.position = (uint32_t)position - 1;
    }
    return to;
}

static circg_status add_cell(struct hierarchy *hierarchy, struct module *module,
                             const struct json_value *cell, const struct directions *directions)
{
    struct location place = {module->place.file, cell->line};
    const char *type = circg_i_json_text(cell, "type");
    const struct json_value *connections = circg_i_json_member(cell, "connections");
    if (!*type || !connections)
        return BAD_PLACE(hierarchy, place, "the cell '%s' needs a type and connections", cell->key);
    if (strcmp(type, "$scopeinfo") == 0)
        return CIRCG_OK;
    const char *function = gate_function(type);
    bool built_in = type[0] == '$' && !circg_i_starts_with(type, "$paramod");
    circg_i_add_instance(hierarchy, module,
                         (struct instance){.name = cell->key,
                                           .value = function ? function : type,
                                           .place = place,
                                           .names_module = !built_in});
    JSON_EACH (port, connections) {
        TRY(check_bits(hierarchy, port, port));
        struct connection to = port_of_cell(directions, port->key, function != NULL);
        uint32_t number = 0;
        JSON_EACH (bit, port) {
            to.bit = port->first->next ? number++ : CIRCG_NONE;
            to.net = net_of_bit(hierarchy, module, bit);
            if (to.net != CIRCG_NONE)
                circg_i_connect(hierarchy, module, to);
        }
    }
    return circg_i_reader_step(hierarchy->reader, 0, 0);
}

static circg_status fill_module(struct hierarchy *hierarchy, struct module *module,
                                const struct json_value *item)
{
    JSON_EACH (port, circg_i_json_member(item, "ports")) {
        TRY(check_bits(hierarchy, port, circg_i_json_member(port, "bits")));
        add_port(hierarchy, module, port);
    }
    /* The designer's names come before those that Yosys made up. */
    for (int hidden = 0; hidden < 2; hidden++) {
        JSON_EACH (wire, circg_i_json_member(item, "netnames")) {
            if ((wire->key[0] == '$') == hidden)
                name_nets(hierarchy, module, wire);
            TRY(circg_i_reader_step(hierarchy->reader, 0, 0));
        }
    }
    struct directions directions = {0};
    JSON_EACH (cell, circg_i_json_member(item, "cells")) {
        note_directions(hierarchy->reader->arena, &directions, cell, false);
        TRY(add_cell(hierarchy, module, cell, &directions));
        note_directions(hierarchy->reader->arena, &directions, cell, true);
    }
    module->is_leaf = has_attribute(item, "blackbox") || has_attribute(item, "whitebox");
    return CIRCG_OK;
}

static circg_status parse_yosys(struct netlist_reader *reader)
{
    const struct json_value *root = NULL;
    TRY(circg_i_json_parse(reader->ctx, reader->arena, reader->source, &root));
    const struct json_value *modules = circg_i_json_member(root, "modules");
    if (!modules || modules->kind != JSON_OBJECT)
        return BAD_LINE(reader, root->line,
                        "this JSON is not a Yosys netlist, which has 'modules'");
    struct hierarchy hierarchy = {.reader = reader, .noun = "module"};
    circg_i_declare_global(&hierarchy, LOW_NET);
    circg_i_declare_global(&hierarchy, HIGH_NET);
    struct module *top = NULL;
    JSON_EACH (item, modules) {
        struct module *module = NULL;
        TRY(circg_i_add_module(&hierarchy, item->key, NULL,
                               (struct location){reader->source->name, item->line}, &module));
        TRY(fill_module(&hierarchy, module, item));
        top = has_attribute(item, "top") ? module : top;
    }
    return circg_i_flatten(&hierarchy, top);
}

static circg_status read_yosys(circg_context *ctx, circg_design *design)
{
    return circg_i_read_netlist(ctx, design, parse_yosys);
}

static int recognize_yosys(const struct source *source)
{
    const char *start = source->text + strspn(source->text, " \t\r\n");
    return *start == '{' && strstr(start, "\"modules\"") ? 90 : 0;
}

const struct format circg_i_yosys_format = {
    .name = "yosys-json",
    .extensions = ".json",
    .recognize = recognize_yosys,
    .read = read_yosys,
};
