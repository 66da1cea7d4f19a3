/* What the steps of covering share. Each step is a file, in the order of the functions below. */
#ifndef CIRCG_PARTITION_COVER_COVERING_H
#define CIRCG_PARTITION_COVER_COVERING_H

#include "circuit/circuit.h"
#include "core/options.h"
#include "core/random.h"
#include "partition/cover/library.h"

/* A net with more gates than this says little about which of them belong together. */
enum { LARGEST_TELLING_NET = 64 };

/* Its nets are a run of the scheme's pin_nets: the inputs, the clock if any, and the output. */
struct gate {
    const char *name;
    uint32_t element;
    uint32_t type;
    uint32_t first_pin;
    uint32_t pin_count;
};

/* The gates to cover, each of which fits some slot, and the rules on them. */
struct scheme {
    struct arena *arena;
    const circg_circuit *circuit;
    const circg_library *library;
    VECTOR(struct gate) gates;
    uint32_t *gate_of_element; /* The one with its output, or CIRCG_NONE. */
    index_vector pin_nets;
    index_vector pin_gates;
    struct buckets net_pins; /* Empty for the two rails. */

    /* The circuit's nets come first, then these three, then those inside decomposed gates. */
    text_vector net_names;
    uint32_t low_net;
    uint32_t high_net;
    uint32_t clock_net;    /* For flip-flops that name none. */
    uint32_t *net_aliases; /* For each net of the circuit: itself, or the rail that it is. */

    /* A cluster is the gates that must share a package. Only gates that a rule names are in one. */
    uint32_t cluster_count;
    uint32_t *cluster_of_gate;
    struct buckets cluster_gates;
    /* An entry puts one cluster into one set, whose clusters must all be apart. */
    index_vector entry_sets;
    index_vector entry_clusters;
    struct buckets cluster_entries;
};

struct weights {
    double cost;
    double modules;
    double types;
    double connections;
};

/* Packages, and the gate in each slot. */
struct packing {
    struct arena *arena;
    const struct scheme *scheme;
    index_vector modules;     /* Of each package. */
    index_vector first_slots; /* Of each package. */
    index_vector slot_packages;
    index_vector slot_types;
    index_vector slot_gates; /* CIRCG_NONE for a free slot. */
    uint32_t *gate_slots;    /* CIRCG_NONE as long as a gate has none. */
};

struct circg_cover {
    struct arena arena;
    circg_circuit *circuit;
    double cost;
    int64_t connections;
    bool optimal;
    circg_stop stop;
    index_vector slot_starts;
    text_vector slot_functions;
    text_vector slot_gates;
    text_vector slot_outputs;
    index_vector slot_widths;
    index_vector slot_elements;
    VECTOR(double) package_costs;
};

/* gates.c: what the library offers, and adding gates that fit it. */

/* The narrowest type that can do `function` on `width` inputs, or CIRCG_NONE. */
uint32_t circg_i_fitting_type(const circg_library *library, const char *function, size_t width);

/* NULL if the library has no slot for the function. */
const struct slot_type *circg_i_widest_type(const circg_library *library, const char *function);

/* The rail on which a spare input of this function has no effect. */
uint32_t circg_i_neutral_net(const struct scheme *scheme, const char *function);

/* Sets the gate's pins from `nets`, and adds it. */
void circg_i_add_gate(struct scheme *scheme, struct gate gate, const uint32_t *nets, size_t count);

/* Adds a tree of gates that computes what the element does. `nets` holds its inputs and then its
 * output, and is used up. False if the library has nothing to build that from. */
bool circg_i_decompose(struct scheme *scheme, uint32_t element, index_vector *nets);

/* scheme.c: fills in the gates and nets, given the arena, circuit and library. */
circg_status circg_i_build_scheme(circg_context *ctx, struct scheme *scheme, bool decompose);

/* clusters.c */
circg_status circg_i_build_clusters(circg_context *ctx, struct scheme *scheme,
                                    const circg_rules *rules);

/* Sets demand[type] for every type of the library. */
void circg_i_cluster_demand(const struct scheme *scheme, uint32_t cluster, uint32_t *demand);

/* How many times over a module can meet a demand. */
uint32_t circg_i_times_held(const struct scheme *scheme, const struct library_module *module,
                            const uint32_t *demand);

/* Whether a rule keeps the two gates in different packages. */
bool circg_i_must_be_apart(const struct scheme *scheme, uint32_t one, uint32_t other);

/* choose.c: the first stage. `counts` holds the least number of each module, and receives the
 * number to take. *proven is cleared if the search ended early. */
circg_status circg_i_choose_modules(circg_context *ctx, const struct scheme *scheme,
                                    const struct weights *weights, const struct search *search,
                                    uint32_t *counts, bool *proven);

/* packing.c */
struct packing circg_i_packing_new(struct arena *arena, const struct scheme *scheme);
void circg_i_add_package(struct packing *packing, uint32_t module);

/* A free slot of this type in the package, or CIRCG_NONE. */
uint32_t circg_i_free_slot(const struct packing *packing, uint32_t package, uint32_t type);

/* Whether no `apart` rule keeps `gate` out of the package, once the gate `leaving` has left it. */
bool circg_i_may_join(const struct packing *packing, uint32_t package, uint32_t gate,
                      uint32_t leaving);
bool circg_i_package_is_empty(const struct packing *packing, uint32_t package);

/* seat_clusters.c: makes the packages of `counts`, and seats the gates that rules name. Where they
 * do not fit, it changes the choice, and clears *proven. */
circg_status circg_i_seat_clusters(circg_context *ctx, struct packing *packing,
                                   const struct weights *weights, const struct search *search,
                                   const uint32_t *counts, bool *proven);

/* seat_gates.c: the second stage seats all other gates, in tightly connected sets. */
circg_status circg_i_seat_gates(circg_context *ctx, struct packing *packing);

/* exchange.c: and then exchanges gates. Gives the connections that are left between packages. */
circg_status circg_i_exchange_gates(circg_context *ctx, struct packing *packing,
                                    const struct search *search, int64_t *connections);

/* packaged.c: fills in the cover's arrays and circuit. */
circg_status circg_i_describe_packing(circg_context *ctx, const struct packing *packing,
                                      circg_cover *cover);

static inline const uint32_t *circg_i_gate_nets(const struct scheme *scheme, uint32_t gate)
{
    return scheme->pin_nets.at + scheme->gates.at[gate].first_pin;
}

static inline const struct library_module *circg_i_module_of(const struct packing *packing,
                                                             uint32_t package)
{
    return &packing->scheme->library->modules.at[packing->modules.at[package]];
}

/* One past the package's last slot. */
static inline uint32_t circg_i_slots_end(const struct packing *packing, uint32_t package)
{
    return packing->first_slots.at[package] +
           (uint32_t)circg_i_module_of(packing, package)->slots.count;
}

/* `gate` may be CIRCG_NONE, to free the slot. */
static inline void circg_i_seat(struct packing *packing, uint32_t gate, uint32_t slot)
{
    packing->slot_gates.at[slot] = gate;
    if (gate != CIRCG_NONE)
        packing->gate_slots[gate] = slot;
}

#endif
