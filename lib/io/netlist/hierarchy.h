/* Modules that hold instances of one another, as SPICE, Verilog and Yosys describe a circuit.
 * A reader fills them in, and circg_i_flatten() makes the circuit.
 *
 * The adding functions leave a failure in the reader's arena. */
#ifndef CIRCG_IO_NETLIST_HIERARCHY_H
#define CIRCG_IO_NETLIST_HIERARCHY_H

#include "core/names.h"
#include "io/netlist/reader.h"

struct local_net {
    const char *name;
    uint32_t global; /* Its number among the nets that all modules share, or CIRCG_NONE. */
};

struct port_bit {
    const char *name;
    uint32_t net;
};

/* Its bits are a run of the module's port_bits, the least significant first. */
struct port {
    uint32_t first_bit;
    uint32_t width;
    circg_pin_type type;
};

/* One bit that an instance is given. */
struct connection {
    const char *port; /* NULL if it goes by `position`. */
    uint32_t position;
    uint32_t bit; /* CIRCG_NONE unless several bits go to this port. */
    uint32_t net;
    circg_pin_type type;
    const char *function; /* May be NULL. */
};

struct instance {
    const char *name;
    const char *value;
    struct location place;
    bool names_module;         /* The value is a module's name, not that of a primitive. */
    struct module *definition; /* Found when flattening; NULL if there is none. */
    size_t first_connection;
    size_t connection_count;
};

/* What a module holds once it is flat. */
struct flat_size {
    uint64_t instances;
    uint64_t nets;
    uint64_t pins;
    uint64_t depth;
    uint64_t port_nets; /* Those of its nets that lead outward, and so get no path. */
    uint64_t
        name_bytes; /* Of its instances, their values and its nets, with the paths inside it. */
    struct location largest_place; /* Of the instance that adds the most, or of the module. */
    struct location undecided;     /* Its own, or that of a module inside it. */
};

struct module {
    const char *name;
    struct location place;
    uint32_t number;
    struct module *outer;      /* The module in which it is defined, and alone is known; or NULL. */
    bool is_leaf;              /* Only its ports are known, so an instance stays one element. */
    bool has_unknown_ports;    /* Not even those are known. */
    struct location behavior;  /* Where it stops being a netlist, if it does. */
    struct location undecided; /* A condition that its content depends on, and that has no value. */
    struct names net_keys;
    index_vector net_of_key;
    VECTOR(struct local_net) nets;
    index_vector joined_nets; /* In pairs. */
    struct names port_names;
    VECTOR(struct port) ports;
    VECTOR(struct port_bit) port_bits;
    VECTOR(struct instance) instances;
    VECTOR(struct connection) connections;

    bool is_used;
    enum { NOT_MEASURED, BEING_MEASURED, MEASURED } progress;
    struct flat_size size;
};

struct hierarchy {
    struct netlist_reader *reader;
    const char *noun; /* What the format calls a module. */
    bool ignores_case;
    bool needs_every_port;
    struct names module_keys;
    VECTOR(struct module *) modules;
    struct names global_keys;
    text_vector global_names;
    VECTOR(char) folded;
};

/* It has behavior and no ports. What it drives is the circuit, and so counts as unused. */
static inline bool circg_i_is_test_bench(const struct module *module)
{
    return module->behavior.line > 0 && module->ports.count == 0 && !module->has_unknown_ports;
}

/* The name as it is compared. Valid until the next call. */
const char *circg_i_fold_name(struct hierarchy *hierarchy, const char *name);

/* A second definition of one name is an error. */
circg_status circg_i_add_module(struct hierarchy *hierarchy, const char *name, struct module *outer,
                                struct location place, struct module **out);

/* The module that `name` means inside `scope`, which may be NULL. NULL if there is none. */
struct module *circg_i_find_module(struct hierarchy *hierarchy, const struct module *scope,
                                   const char *name);

/* Makes `name` mean one net in all modules. Declare it before its first use. */
void circg_i_declare_global(struct hierarchy *hierarchy, const char *name);

/* The module's net of this name, which is added if it is new. */
uint32_t circg_i_local_net(struct hierarchy *hierarchy, struct module *module, const char *name);

/* A net that no name leads to. */
uint32_t circg_i_unlisted_net(struct hierarchy *hierarchy, struct module *module, const char *name);

void circg_i_join_nets(struct hierarchy *hierarchy, struct module *module, uint32_t one,
                       uint32_t other);

/* A port, to which circg_i_add_port_bit() then adds. */
void circg_i_add_port(struct hierarchy *hierarchy, struct module *module, const char *name,
                      circg_pin_type type);
void circg_i_add_port_bit(struct hierarchy *hierarchy, struct module *module, const char *name,
                          uint32_t net);

/* An instance, to which circg_i_connect() then adds. Their texts must live in the arena. */
void circg_i_add_instance(struct hierarchy *hierarchy, struct module *module,
                          struct instance instance);
void circg_i_connect(struct hierarchy *hierarchy, struct module *module,
                     struct connection connection);

/* Builds the circuit of the module that the user asks for; failing that, of `top`; and if that is
 * NULL, of the largest one that no other uses. Its ports become the external terminals. An
 * instance of an undefined module stays one element. */
circg_status circg_i_flatten(struct hierarchy *hierarchy, struct module *top);

/* For flatten.c: finds the instances' definitions, chooses the top, and checks its size. */
circg_status circg_i_resolve_hierarchy(struct hierarchy *hierarchy, struct module **top);

#define BAD_PLACE(hierarchy, place, ...)                                                           \
    circg_i_bad_input((hierarchy)->reader->ctx, (place).file, (place).line, __VA_ARGS__)

#endif
