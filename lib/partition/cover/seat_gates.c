/* The second stage's start: grow a tightly connected set of gates around a seed, and give it to
 * the module that holds most of it. Gates that are left over then take the slots that remain. */
#include "partition/cover/covering.h"

struct tight_set {
    uint32_t gates[MOST_SLOTS];
    uint32_t size;
    uint32_t shared_nets; /* The connections that it makes internal. */
    uint32_t package;
};

struct growth {
    struct packing *packing;
    const struct scheme *scheme;
    uint32_t *gate_seats;    /* As they are allotted. */
    struct buckets packages; /* By variant. */
    uint32_t *taken;         /* How many of each variant's packages have been used. */
    uint64_t *net_marks;     /* Equal to `mark` for the nets of the growing set. */
    uint64_t mark;
};

static bool is_telling(const struct scheme *scheme, uint32_t net)
{
    return circg_i_bucket_size(&scheme->net_pins, net) <= LARGEST_TELLING_NET;
}

static uint32_t shared_nets(const struct growth *growth, uint32_t gate)
{
    const uint32_t *nets = circg_i_gate_nets(growth->scheme, gate);
    uint32_t count = 0;
    for (uint32_t i = 0; i < growth->scheme->gates.at[gate].pin_count; i++)
        count += growth->net_marks[nets[i]] == growth->mark;
    return count;
}

static void take_into_set(struct growth *growth, struct tight_set *set, uint32_t gate)
{
    const struct scheme *scheme = growth->scheme;
    const uint32_t *nets = circg_i_gate_nets(scheme, gate);
    set->shared_nets += shared_nets(growth, gate);
    set->gates[set->size++] = gate;
    for (uint32_t i = 0; i < scheme->gates.at[gate].pin_count; i++)
        if (circg_i_bucket_size(&scheme->net_pins, nets[i]) > 0)
            growth->net_marks[nets[i]] = growth->mark;
    circg_i_seat(growth->packing, gate,
                 circg_i_free_slot(growth->packing, set->package, growth->gate_seats[gate]));
}

struct candidate {
    uint32_t gate;
    uint32_t shared_nets;
};

static void look_along_net(const struct growth *growth, uint32_t package, uint32_t net,
                           struct candidate *best)
{
    const struct scheme *scheme = growth->scheme;
    const uint32_t *pins = circg_i_bucket(&scheme->net_pins, net);
    for (uint32_t i = 0; i < circg_i_bucket_size(&scheme->net_pins, net); i++) {
        uint32_t gate = scheme->pin_gates.at[pins[i]];
        if (growth->packing->gate_slots[gate] != CIRCG_NONE)
            continue;
        uint32_t shared = shared_nets(growth, gate);
        if (shared > best->shared_nets &&
            circg_i_free_slot(growth->packing, package, growth->gate_seats[gate]) != CIRCG_NONE)
            *best = (struct candidate){gate, shared};
    }
}

/* The unseated gate that shares most nets with the set and still fits its package. */
static uint32_t closest_neighbor(const struct growth *growth, const struct tight_set *set)
{
    struct candidate best = {CIRCG_NONE, 0};
    for (uint32_t member = 0; member < set->size; member++) {
        const uint32_t *nets = circg_i_gate_nets(growth->scheme, set->gates[member]);
        for (uint32_t i = 0; i < growth->scheme->gates.at[set->gates[member]].pin_count; i++)
            if (is_telling(growth->scheme, nets[i]))
                look_along_net(growth, set->package, nets[i], &best);
    }
    return best.gate;
}

/* Seats the set in the package. */
static struct tight_set grow_set(struct growth *growth, uint32_t seed, uint32_t package)
{
    struct tight_set set = {.package = package};
    growth->mark++;
    for (uint32_t gate = seed; gate != CIRCG_NONE; gate = closest_neighbor(growth, &set))
        take_into_set(growth, &set, gate);
    return set;
}

static void unseat_set(struct packing *packing, const struct tight_set *set)
{
    for (uint32_t i = 0; i < set->size; i++) {
        circg_i_seat(packing, CIRCG_NONE, packing->gate_slots[set->gates[i]]);
        packing->gate_slots[set->gates[i]] = CIRCG_NONE;
    }
}

/* A gate that finds no company waits, and leaves the package to one that does. */
static void seat_set_around(struct growth *growth, uint32_t seed)
{
    struct packing *packing = growth->packing;
    uint32_t best_package = CIRCG_NONE;
    uint32_t most_shared = 0;
    FOR_BUCKET (variant, growth->scheme->seats.seat_variants, growth->gate_seats[seed]) {
        if (growth->taken[variant] == circg_i_bucket_size(&growth->packages, variant))
            continue;
        uint32_t package = circg_i_bucket(&growth->packages, variant)[growth->taken[variant]];
        struct tight_set set = grow_set(growth, seed, package);
        unseat_set(packing, &set);
        if (set.shared_nets > most_shared) {
            most_shared = set.shared_nets;
            best_package = package;
        }
    }
    if (best_package != CIRCG_NONE) {
        grow_set(growth, seed, best_package);
        growth->taken[packing->variants.at[best_package]]++;
    }
}

/* The first stage chose enough slots. */
static circg_status allot_seats(circg_context *ctx, struct growth *growth)
{
    const struct scheme *scheme = growth->scheme;
    struct allotment allotment = circg_i_allotment_new(growth->packing->arena, &scheme->seats);
    TRY(circg_i_arena_status(ctx, growth->packing->arena));
    circg_i_allot_free_slots(&allotment, growth->packing);
    for (uint32_t gate = 0; gate < scheme->gates.count; gate++) {
        if (growth->packing->gate_slots[gate] != CIRCG_NONE)
            continue;
        const uint32_t *fit =
            circg_i_bucket(&scheme->seats.demand_fits, scheme->gates.at[gate].demand);
        while (allotment.shares[*fit] == 0)
            fit++;
        allotment.shares[*fit]--;
        growth->gate_seats[gate] = scheme->seats.fit_seats.at[*fit];
    }
    return CIRCG_OK;
}

static circg_status seat_the_rest(circg_context *ctx, const struct growth *growth)
{
    struct packing *packing = growth->packing;
    const struct scheme *scheme = packing->scheme;
    struct buckets slots;
    if (!circg_i_fill_buckets(packing->arena, packing->slot_seats.at, packing->slot_seats.count,
                              scheme->seats.seats.ends.count, &slots))
        return circg_i_arena_status(ctx, packing->arena);
    for (uint32_t gate = 0; gate < scheme->gates.count; gate++) {
        if (packing->gate_slots[gate] != CIRCG_NONE)
            continue;
        uint32_t *next = &slots.starts[growth->gate_seats[gate]];
        while (packing->slot_gates.at[slots.items[*next]] != CIRCG_NONE)
            ++*next;
        circg_i_seat(packing, gate, slots.items[*next]);
    }
    return CIRCG_OK;
}

circg_status circg_i_seat_gates(circg_context *ctx, struct packing *packing)
{
    const struct scheme *scheme = packing->scheme;
    size_t kinds = circg_i_variant_count(scheme);
    struct growth growth = {.packing = packing,
                            .scheme = scheme,
                            .gate_seats = ARRAY(packing->arena, uint32_t, scheme->gates.count),
                            .taken = ARRAY(packing->arena, uint32_t, kinds),
                            .net_marks = ARRAY(packing->arena, uint64_t, scheme->net_names.count)};
    uint32_t *empty_variants = ARRAY(packing->arena, uint32_t, packing->variants.count);
    TRY(allot_seats(ctx, &growth));
    for (uint32_t package = 0; package < packing->variants.count; package++)
        empty_variants[package] =
            circg_i_package_is_empty(packing, package) ? packing->variants.at[package] : CIRCG_NONE;
    circg_i_fill_buckets(packing->arena, empty_variants, packing->variants.count, kinds,
                         &growth.packages);
    TRY(circg_i_arena_status(ctx, packing->arena));
    for (uint32_t gate = 0; gate < scheme->gates.count && !circg_i_canceled(ctx); gate++) {
        if (gate % 1024 == 0)
            circg_i_progress(ctx, "seating gates", gate, scheme->gates.count);
        if (packing->gate_slots[gate] == CIRCG_NONE)
            seat_set_around(&growth, gate);
    }
    return seat_the_rest(ctx, &growth);
}
