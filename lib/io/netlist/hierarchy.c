/* Filling in modules. */
#include "io/netlist/hierarchy.h"

#include "core/number.h"

const char *circg_i_fold_name(struct hierarchy *hierarchy, const char *name)
{
    if (!hierarchy->ignores_case)
        return name;
    size_t size = strlen(name) + 1;
    if (!RESERVE(hierarchy->reader->arena, hierarchy->folded, size))
        return "";
    for (size_t i = 0; i < size; i++)
        hierarchy->folded.at[i] = circg_i_lower(name[i]);
    return hierarchy->folded.at;
}

static const char *module_key(struct hierarchy *hierarchy, const struct module *outer,
                              const char *name)
{
    struct spelled_number scope = circg_i_spell_scaled(outer ? (int64_t)outer->number : -1, 0);
    return COMPOSE(hierarchy->reader, scope.text, " ", circg_i_fold_name(hierarchy, name));
}

circg_status circg_i_add_module(struct hierarchy *hierarchy, const char *name, struct module *outer,
                                struct location place, struct module **out)
{
    struct arena *arena = hierarchy->reader->arena;
    const char *key = module_key(hierarchy, outer, name);
    uint32_t number = circg_i_names_add(arena, &hierarchy->module_keys, key, strlen(key));
    struct module *module = ARRAY(arena, struct module, 1);
    TRY(circg_i_reader_status(hierarchy->reader));
    if (number < hierarchy->modules.count) {
        struct location first = hierarchy->modules.at[number]->place;
        return BAD_PLACE(hierarchy, place, "the %s '%s' is defined already, at %s:%zu",
                         hierarchy->noun, name, first.file, first.line);
    }
    *module = (struct module){.name = name, .place = place, .number = number, .outer = outer};
    PUSH(arena, hierarchy->modules, module);
    *out = module;
    return circg_i_reader_status(hierarchy->reader);
}

struct module *circg_i_find_module(struct hierarchy *hierarchy, const struct module *scope,
                                   const char *name)
{
    for (;; scope = scope->outer) {
        const char *key = module_key(hierarchy, scope, name);
        uint32_t number = circg_i_names_find(&hierarchy->module_keys, key, strlen(key));
        if (number != CIRCG_NONE)
            return hierarchy->modules.at[number];
        if (!scope)
            return NULL;
    }
}

void circg_i_declare_global(struct hierarchy *hierarchy, const char *name)
{
    struct arena *arena = hierarchy->reader->arena;
    const char *key = circg_i_fold_name(hierarchy, name);
    if (circg_i_names_add(arena, &hierarchy->global_keys, key, strlen(key)) ==
        hierarchy->global_names.count)
        PUSH(arena, hierarchy->global_names, name);
}

uint32_t circg_i_unlisted_net(struct hierarchy *hierarchy, struct module *module, const char *name)
{
    struct arena *arena = hierarchy->reader->arena;
    struct local_net net = {circg_i_copy_string(arena, name), CIRCG_NONE};
    return net.name && PUSH(arena, module->nets, net) ? (uint32_t)module->nets.count - 1 : 0;
}

uint32_t circg_i_local_net(struct hierarchy *hierarchy, struct module *module, const char *name)
{
    struct arena *arena = hierarchy->reader->arena;
    const char *key = circg_i_fold_name(hierarchy, name);
    uint32_t number = circg_i_names_add(arena, &module->net_keys, key, strlen(key));
    if (number < module->net_of_key.count)
        return module->net_of_key.at[number];
    uint32_t net = circg_i_unlisted_net(hierarchy, module, name);
    if (arena->failure == CIRCG_OK && PUSH(arena, module->net_of_key, net))
        module->nets.at[net].global = circg_i_names_find(&hierarchy->global_keys, key, strlen(key));
    return net;
}

void circg_i_join_nets(struct hierarchy *hierarchy, struct module *module, uint32_t one,
                       uint32_t other)
{
    PUSH(hierarchy->reader->arena, module->joined_nets, one);
    PUSH(hierarchy->reader->arena, module->joined_nets, other);
}

void circg_i_add_port(struct hierarchy *hierarchy, struct module *module, const char *name,
                      circg_pin_type type)
{
    struct arena *arena = hierarchy->reader->arena;
    circg_i_names_add(arena, &module->port_names, name, strlen(name));
    PUSH(arena, module->ports, (struct port){(uint32_t)module->port_bits.count, 0, type});
}

void circg_i_add_port_bit(struct hierarchy *hierarchy, struct module *module, const char *name,
                          uint32_t net)
{
    struct arena *arena = hierarchy->reader->arena;
    struct port_bit bit = {circg_i_copy_string(arena, name), net};
    if (arena->failure == CIRCG_OK && PUSH(arena, module->port_bits, bit))
        module->ports.at[module->ports.count - 1].width++;
}

void circg_i_add_instance(struct hierarchy *hierarchy, struct module *module,
                          struct instance instance)
{
    instance.first_connection = module->connections.count;
    PUSH(hierarchy->reader->arena, module->instances, instance);
}

void circg_i_connect(struct hierarchy *hierarchy, struct module *module,
                     struct connection connection)
{
    struct arena *arena = hierarchy->reader->arena;
    if (arena->failure == CIRCG_OK && PUSH(arena, module->connections, connection))
        module->instances.at[module->instances.count - 1].connection_count++;
}
