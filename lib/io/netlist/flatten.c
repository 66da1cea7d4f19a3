/* Expanding a hierarchy into one circuit.
 *
 * Each copy of a module gets a run of flat nets, and connections join them. A joined net is named
 * after its lowest member, which is the outermost one. Pins wait until all joins are known. */
#include "core/disjoint_sets.h"
#include "core/number.h"
#include "io/netlist/hierarchy.h"

struct copy {
    const struct module *module;
    const char *path; /* Such as "X1/X2/"; "" for the top. */
    uint32_t first_net;
};

struct flat_net {
    const char *path;
    const char *name;
};

struct flat_pin {
    const struct instance *instance;
    const struct connection *connection;
    uint32_t element;
    uint32_t net;
};

struct flattening {
    struct hierarchy *hierarchy;
    struct netlist_reader *reader;
    size_t total;
    VECTOR(struct flat_net) nets;
    index_vector parents;
    VECTOR(struct flat_pin) pins;
    uint32_t *circuit_nets; /* Of each flat net that is a root: one more than its number, or 0. */
};

static void add_flat_net(struct flattening *flat, const char *path, const char *name)
{
    uint32_t net = (uint32_t)flat->parents.count;
    PUSH(flat->reader->arena, flat->nets, (struct flat_net){path, name});
    PUSH(flat->reader->arena, flat->parents, net);
}

static circg_status open_copy(struct flattening *flat, const struct module *module,
                              const char *path, struct copy *copy)
{
    uint32_t first = (uint32_t)flat->nets.count;
    *copy = (struct copy){module, circg_i_copy_string(flat->reader->arena, path), first};
    for (size_t net = 0; net < module->nets.count; net++)
        add_flat_net(flat, copy->path, module->nets.at[net].name);
    TRY(circg_i_reader_status(flat->reader));
    for (uint32_t net = 0; net < module->nets.count; net++)
        if (module->nets.at[net].global != CIRCG_NONE)
            circg_i_join_sets(flat->parents.at, first + net, module->nets.at[net].global);
    const index_vector *joined = &module->joined_nets;
    for (size_t i = 0; i < joined->count; i += 2)
        circg_i_join_sets(flat->parents.at, first + joined->at[i], first + joined->at[i + 1]);
    return CIRCG_OK;
}

/* The port of the instance's definition that a connection goes to, and its bit. The bit is NULL if
 * the port is narrower than what it is given. */
static circg_status find_port(const struct flattening *flat, const struct instance *instance,
                              const struct connection *connection, const struct port **port,
                              const struct port_bit **bit)
{
    const struct module *module = instance->definition;
    const char *name = connection->port;
    uint32_t number =
        name ? circg_i_names_find(&module->port_names, name, strlen(name)) : connection->position;
    if (number >= module->ports.count && name)
        return BAD_PLACE(flat->hierarchy, instance->place, "%s: '%s' has no port '%s'",
                         instance->name, module->name, name);
    if (number >= module->ports.count)
        return BAD_PLACE(flat->hierarchy, instance->place, "%s: '%s' has only %zu ports",
                         instance->name, module->name, module->ports.count);
    *port = &module->ports.at[number];
    uint32_t offset = connection->bit == CIRCG_NONE ? 0 : connection->bit;
    *bit = offset < (*port)->width ? &module->port_bits.at[(*port)->first_bit + offset] : NULL;
    return CIRCG_OK;
}

static circg_status add_leaf(struct flattening *flat, const struct copy *copy,
                             const struct instance *instance)
{
    struct netlist_reader *reader = flat->reader;
    uint32_t element = 0;
    TRY(circg_builder_add_element(reader->ctx, reader->builder,
                                  COMPOSE(reader, copy->path, instance->name), instance->value,
                                  NULL, &element));
    if (*copy->path) {
        const char *sheet = COMPOSE(reader, "/", copy->path);
        TRY(circg_builder_set_text(reader->ctx, reader->builder, CIRCG_ELEMENT_SHEETS, element,
                                   sheet));
        TRY(circg_builder_set_text(reader->ctx, reader->builder, CIRCG_ELEMENT_SHEET_NAMES, element,
                                   sheet));
        TRY(circg_builder_set_text(reader->ctx, reader->builder, CIRCG_ELEMENT_SYMBOLS, element,
                                   COMPOSE(reader, copy->module->name, "/", instance->name)));
    }
    for (size_t i = 0; i < instance->connection_count; i++) {
        const struct connection *to = &copy->module->connections.at[instance->first_connection + i];
        PUSH(reader->arena, flat->pins,
             (struct flat_pin){instance, to, element, copy->first_net + to->net});
    }
    return CIRCG_OK;
}

static circg_status enter_instance(struct flattening *flat, const struct copy *outer,
                                   const struct instance *instance, struct copy *inner)
{
    const struct module *module = instance->definition;
    if (flat->hierarchy->needs_every_port && instance->connection_count != module->ports.count)
        return BAD_PLACE(flat->hierarchy, instance->place,
                         "%s has %zu nodes, but '%s' has %zu ports", instance->name,
                         instance->connection_count, module->name, module->ports.count);
    TRY(open_copy(flat, module, COMPOSE(flat->reader, outer->path, instance->name, "/"), inner));
    for (size_t i = 0; i < instance->connection_count; i++) {
        const struct connection *to =
            &outer->module->connections.at[instance->first_connection + i];
        const struct port *port = NULL;
        const struct port_bit *bit = NULL;
        TRY(find_port(flat, instance, to, &port, &bit));
        if (bit)
            circg_i_join_sets(flat->parents.at, outer->first_net + to->net,
                              inner->first_net + bit->net);
    }
    return CIRCG_OK;
}

static circg_status expand(struct flattening *flat, const struct copy *copy)
{
    for (size_t i = 0; i < copy->module->instances.count; i++) {
        const struct instance *instance = &copy->module->instances.at[i];
        flat->reader->place = instance->place;
        TRY(circg_i_reader_step(flat->reader, flat->pins.count, flat->total));
        if (!instance->definition || instance->definition->is_leaf) {
            TRY(add_leaf(flat, copy, instance));
            continue;
        }
        struct copy inner;
        TRY(enter_instance(flat, copy, instance, &inner));
        TRY(expand(flat, &inner));
    }
    return CIRCG_OK;
}

/* A net enters the circuit with its first pin, so wires that nothing uses are left out. */
static circg_status circuit_net(struct flattening *flat, uint32_t flat_net, uint32_t *net)
{
    uint32_t root = circg_i_set_of(flat->parents.at, flat_net);
    if (flat->circuit_nets[root] == 0) {
        struct flat_net named = flat->nets.at[root];
        TRY(circg_i_add_distinct_net(flat->reader, COMPOSE(flat->reader, named.path, named.name),
                                     net));
        flat->circuit_nets[root] = *net + 1;
    }
    *net = flat->circuit_nets[root] - 1;
    return CIRCG_OK;
}

static circg_status add_pin(struct flattening *flat, const struct flat_pin *pin)
{
    struct netlist_reader *reader = flat->reader;
    const struct connection *to = pin->connection;
    const struct port *port = NULL;
    const struct port_bit *bit = NULL;
    if (pin->instance->definition) {
        TRY(find_port(flat, pin->instance, to, &port, &bit));
        if (!bit)
            return CIRCG_OK;
    }
    uint32_t net = 0;
    TRY(circuit_net(flat, pin->net, &net));
    if (bit)
        return circg_i_add_typed_pin(reader, pin->element, bit->name, NULL, net, port->type);
    struct spelled_number position = circg_i_spell_scaled(to->position + 1, 0);
    const char *name = to->port ? to->port : position.text;
    if (to->bit != CIRCG_NONE)
        name = COMPOSE(reader, name, "[", circg_i_spell_scaled(to->bit, 0).text, "]");
    return circg_i_add_typed_pin(reader, pin->element, name, to->function, net, to->type);
}

static circg_status add_terminals(struct flattening *flat, const struct copy *top)
{
    for (size_t p = 0; p < top->module->ports.count; p++) {
        const struct port *port = &top->module->ports.at[p];
        for (uint32_t i = 0; i < port->width; i++) {
            const struct port_bit *bit = &top->module->port_bits.at[port->first_bit + i];
            uint32_t net = 0;
            TRY(circuit_net(flat, top->first_net + bit->net, &net));
            TRY(circg_i_add_terminal(flat->reader, bit->name, net, port->type));
        }
    }
    return CIRCG_OK;
}

circg_status circg_i_flatten(struct hierarchy *hierarchy, struct module *top)
{
    struct netlist_reader *reader = hierarchy->reader;
    TRY(circg_i_resolve_hierarchy(hierarchy, &top));
    struct flattening flat = {.hierarchy = hierarchy, .reader = reader, .total = top->size.pins};
    /* With too little memory, this fails at once and not after seconds of work. */
    reader->place = top->place;
    size_t net_count = hierarchy->global_names.count + top->size.nets;
    if (!RESERVE(reader->arena, flat.nets, net_count) ||
        !RESERVE(reader->arena, flat.parents, net_count) ||
        !RESERVE(reader->arena, flat.pins, top->size.pins))
        return circg_i_reader_status(reader);
    for (size_t i = 0; i < hierarchy->global_names.count; i++)
        add_flat_net(&flat, "", hierarchy->global_names.at[i]);
    struct copy copy;
    TRY(open_copy(&flat, top, "", &copy));
    TRY(expand(&flat, &copy));
    flat.circuit_nets = ARRAY(reader->arena, uint32_t, flat.nets.count);
    TRY(circg_i_reader_status(reader));
    for (size_t i = 0; i < flat.pins.count; i++) {
        TRY(circg_i_reader_step(reader, i, flat.pins.count));
        reader->place = flat.pins.at[i].instance->place;
        TRY(add_pin(&flat, &flat.pins.at[i]));
    }
    reader->place = top->place;
    return add_terminals(&flat, &copy);
}
