/* What the steps of covering share. Each step is a file, in the order of the functions below. */
#ifndef CIRCG_PARTITION_COVER_COVERING_H
#define CIRCG_PARTITION_COVER_COVERING_H

#include "core/options.h"
#include "core/random.h"
#include "partition/cover/cells.h"

/* A net with more gates than this says little about which of them belong together. */
enum { LARGEST_TELLING_NET = 64 };

/* Its nets are a run of the scheme's pin_nets: the inputs, and then the outputs that it has. */
struct gate {
    const char *name;
    uint32_t element;
    uint32_t function;
    uint32_t demand;
    uint32_t first_pin;
    uint32_t pin_count;
};

/* A seat is a type of slot, with certain nets on its shared pins. A variant is a module with
 * certain nets on those, so that each of its slots is a seat. A demand is the gates that can take
 * the same seats, and has a fit for each of those. */
struct seats {
    struct tuples seats;    /* The type, then the net of each shared input. */
    struct tuples variants; /* The module, then the seat of each slot. */
    struct buckets seat_variants;
    struct buckets demand_fits;
    struct buckets seat_fits;
    index_vector fit_demands;
    index_vector fit_seats;
    index_vector fit_bindings;
    index_vector demand_sizes;
    bool is_complete; /* No variant was left out that could lower the cost. */
};

/* The gates to cover, each of which fits some slot, and the rules on them. */
struct scheme {
    struct arena *arena;
    struct cells *cells;
    const circg_library *library;
    VECTOR(struct gate) gates;
    uint32_t *gate_of_element; /* The one with its output, or CIRCG_NONE. */
    index_vector pin_nets;
    index_vector pin_gates;
    struct buckets net_pins; /* Empty for the two rails. */

    text_vector net_names; /* The cells' nets come first, then those between new gates. */
    uint32_t *net_aliases; /* For each of the cells' nets: itself, or the one that it has joined. */
    struct seats seats;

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

/* How many gates of each demand take each of its seats. */
struct allotment {
    const struct seats *seats;
    uint32_t *shares;   /* By fit. */
    int64_t *room;      /* The slots of each seat that are still free. */
    uint32_t *unplaced; /* By demand. */
    uint32_t *came_by;  /* For each seat that a search reached: the fit that led to it. */
    uint32_t *left_by;  /* For each demand: the fit whose share would shrink. */
    uint64_t *seat_marks;
    uint64_t *demand_marks;
    uint64_t mark;
    uint32_t *queue;
};

/* Packages, and the gate in each slot. */
struct packing {
    struct arena *arena;
    const struct scheme *scheme;
    index_vector variants;    /* Of each package. */
    index_vector first_slots; /* Of each package. */
    index_vector slot_packages;
    index_vector slot_seats;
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

/* scheme.c: a scheme with the cells' nets and no gate. A failure shows in the arena. */
struct scheme circg_i_scheme_new(struct arena *arena, struct cells *cells);

/* Sets the gate's pins from `nets`, and adds it. */
void circg_i_add_gate(struct scheme *scheme, struct gate gate, const uint32_t *nets, size_t count);

/* Call it after the last gate. */
circg_status circg_i_index_nets(circg_context *ctx, struct scheme *scheme);

/* seats.c: fills in the seats, and each gate's demand. */
circg_status circg_i_find_seats(circg_context *ctx, struct scheme *scheme,
                                const struct weights *weights);

/* The fit by which the gate can take the seat, or CIRCG_NONE. */
uint32_t circg_i_fit_of(const struct scheme *scheme, uint32_t gate, uint32_t seat);

/* allot.c: with no room and nothing to place. A failure shows in the arena. */
struct allotment circg_i_allotment_new(struct arena *arena, const struct seats *seats);

/* Finds room for the demand's unplaced gates, and moves others for that. If some are left, it gives
 * false, and the seats that are too few for their gates are those whose mark is `mark`. */
bool circg_i_allot(struct allotment *allotment, uint32_t demand);

/* Starts afresh, and allots the packing's free slots to its unseated gates. False if they are too
 * few. */
bool circg_i_allot_free_slots(struct allotment *allotment, const struct packing *packing);

/* clusters.c: the elements that each rule `together` or `apart` names. */
struct named {
    const circg_rules *rules;
    index_vector *elements;
};

/* No cell that a rule names stays free. */
circg_status circg_i_select_named(circg_context *ctx, struct cells *cells, const circg_rules *rules,
                                  struct named *named);
circg_status circg_i_build_clusters(circg_context *ctx, struct scheme *scheme,
                                    const struct named *named);

/* Gives each gate of the cluster one of `count` slots, whose seats are given; a seat of CIRCG_NONE
 * is taken. False if that cannot be done. */
bool circg_i_match_cluster(const struct scheme *scheme, uint32_t cluster, const uint32_t *seats,
                           uint32_t count, uint32_t *gate_of_slot);
bool circg_i_variant_holds(const struct scheme *scheme, uint32_t variant, uint32_t cluster);

/* Whether a rule keeps the two gates in different packages. */
bool circg_i_must_be_apart(const struct scheme *scheme, uint32_t one, uint32_t other);

/* choose.c: the first stage. `counts` receives the number of each variant to take, among them the
 * packages of `seated`, which may be NULL. *proven is cleared if the search ended early. */
circg_status circg_i_choose_modules(circg_context *ctx, const struct scheme *scheme,
                                    const struct packing *seated, const struct weights *weights,
                                    const struct search *search, uint32_t *counts, bool *proven);

/* packing.c */
struct packing circg_i_packing_new(struct arena *arena, const struct scheme *scheme);
void circg_i_add_package(struct packing *packing, uint32_t variant);

/* A free slot of the package that is this seat, or CIRCG_NONE. */
uint32_t circg_i_free_slot(const struct packing *packing, uint32_t package, uint32_t seat);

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

/* Without the weight of its kind. */
static inline double circg_i_module_price(const struct weights *weights,
                                          const struct library_module *module)
{
    return weights->cost * (double)module->cost / COST_SCALE + weights->modules;
}

static inline const uint32_t *circg_i_gate_nets(const struct scheme *scheme, uint32_t gate)
{
    return scheme->pin_nets.at + scheme->gates.at[gate].first_pin;
}

/* Of one of a binding's inputs. */
static inline uint32_t circg_i_bound_net(const struct scheme *scheme, uint32_t gate, uint8_t input)
{
    if (input < TIED_LOW)
        return circg_i_gate_nets(scheme, gate)[input];
    return input == TIED_HIGH ? scheme->cells->high_net : scheme->cells->low_net;
}

static inline uint32_t circg_i_variant_count(const struct scheme *scheme)
{
    return (uint32_t)scheme->seats.variants.ends.count;
}

static inline uint32_t circg_i_module_number(const struct scheme *scheme, uint32_t variant)
{
    return *circg_i_tuple(&scheme->seats.variants, variant);
}

static inline const struct library_module *circg_i_variant_module(const struct scheme *scheme,
                                                                  uint32_t variant)
{
    return &scheme->library->modules.at[circg_i_module_number(scheme, variant)];
}

/* Orders variants of one price: by the inputs of their first slot, and then by their pins. */
static inline uint64_t circg_i_bulk(const struct scheme *scheme, uint32_t variant)
{
    const struct library_module *module = circg_i_variant_module(scheme, variant);
    return (uint64_t)scheme->library->types.at[module->slots.at[0].type].listed_width * MOST_SLOTS +
           module->pin_count;
}

/* One for each slot of its module. */
static inline const uint32_t *circg_i_variant_seats(const struct scheme *scheme, uint32_t variant)
{
    return circg_i_tuple(&scheme->seats.variants, variant) + 1;
}

static inline uint32_t circg_i_variant_size(const struct scheme *scheme, uint32_t variant)
{
    return circg_i_tuple_size(&scheme->seats.variants, variant) - 1;
}

/* One past the package's last slot. */
static inline uint32_t circg_i_slots_end(const struct packing *packing, uint32_t package)
{
    return package + 1 < packing->first_slots.count ? packing->first_slots.at[package + 1]
                                                    : (uint32_t)packing->slot_gates.count;
}

/* `gate` may be CIRCG_NONE, to free the slot. */
static inline void circg_i_seat(struct packing *packing, uint32_t gate, uint32_t slot)
{
    packing->slot_gates.at[slot] = gate;
    if (gate != CIRCG_NONE)
        packing->gate_slots[gate] = slot;
}

#endif
