/* Seating the gates that rules name, before all others. This is bin packing with conflicts, so it
 * tries first fit in several orders. Any other gate can take any slot of its type afterward. */
#include "core/sort.h"
#include "partition/cover/covering.h"

#include <math.h>

/* How many clusters all tries together may seat, by effort. */
static const size_t budgets[] = {500, 5000, 50000};

struct seating {
    circg_context *ctx;
    struct packing *packing;
    const struct weights *weights;
    const uint32_t *counts;
    uint32_t *order; /* The clusters, hardest first. */
};

static bool try_package(struct packing *packing, uint32_t cluster, uint32_t package)
{
    const struct scheme *scheme = packing->scheme;
    const uint32_t *gates = circg_i_bucket(&scheme->cluster_gates, cluster);
    uint32_t size = circg_i_bucket_size(&scheme->cluster_gates, cluster);
    uint32_t seated = 0;
    for (; seated < size; seated++) {
        uint32_t slot = circg_i_free_slot(packing, package, scheme->gates.at[gates[seated]].type);
        if (slot == CIRCG_NONE || !circg_i_may_join(packing, package, gates[seated], CIRCG_NONE))
            break;
        circg_i_seat(packing, gates[seated], slot);
    }
    if (seated == size)
        return true;
    while (seated-- > 0)
        circg_i_seat(packing, CIRCG_NONE, packing->gate_slots[gates[seated]]);
    return false;
}

static double price_of(const struct seating *seating, uint32_t module)
{
    const struct weights *weights = seating->weights;
    double cost = (double)seating->packing->scheme->library->modules.at[module].cost / COST_SCALE;
    return weights->cost * cost + weights->modules + (seating->counts[module] ? 0 : weights->types);
}

static uint32_t cheapest_module(const struct seating *seating, uint32_t cluster)
{
    const struct scheme *scheme = seating->packing->scheme;
    uint32_t demand[MOST_SLOT_TYPES];
    circg_i_cluster_demand(scheme, cluster, demand);
    uint32_t best = CIRCG_NONE;
    for (uint32_t module = 0; module < scheme->library->modules.count; module++)
        if (circg_i_times_held(scheme, &scheme->library->modules.at[module], demand) > 0 &&
            (best == CIRCG_NONE || price_of(seating, module) < price_of(seating, best)))
            best = module;
    return best;
}

static void drop_packages(struct packing *packing)
{
    packing->modules.count = packing->first_slots.count = 0;
    packing->slot_packages.count = packing->slot_types.count = packing->slot_gates.count = 0;
}

/* Starts afresh, in the orders of this try. A cluster that fits nowhere gets a further package;
 * *extra is the price of those, or negative if there are none. */
static circg_status try_seating(struct seating *seating, uint64_t seed, size_t try, double *extra)
{
    struct packing *packing = seating->packing;
    const struct scheme *scheme = packing->scheme;
    struct arena *arena = packing->arena;
    size_t kinds = scheme->library->modules.count;
    uint32_t *order =
        circg_i_duplicate(arena, seating->order, scheme->cluster_count, sizeof *order);
    uint32_t *modules = circg_i_sequence(arena, kinds);
    TRY(circg_i_arena_status(seating->ctx, arena));
    struct random random = circg_i_random_stream(seed, try);
    circg_i_shuffle(&random, modules, try > 0 ? kinds : 0);
    circg_i_shuffle(&random, order, try % 2 == 1 ? scheme->cluster_count : 0);
    drop_packages(packing);
    for (size_t i = 0; i < kinds; i++)
        for (uint32_t copy = 0; copy < seating->counts[modules[i]]; copy++)
            circg_i_add_package(packing, modules[i]);
    *extra = -1;
    for (uint32_t i = 0; i < scheme->cluster_count; i++) {
        TRY(circg_i_arena_status(seating->ctx, arena));
        TRY(circg_i_progress(seating->ctx, "seating gates", i, scheme->cluster_count));
        uint32_t package = 0;
        while (package < packing->modules.count && !try_package(packing, order[i], package))
            package++;
        if (package < packing->modules.count)
            continue;
        uint32_t module = cheapest_module(seating, order[i]);
        *extra = fmax(*extra, 0) + price_of(seating, module);
        circg_i_add_package(packing, module);
        TRY(circg_i_arena_status(seating->ctx, arena));
        try_package(packing, order[i], package);
    }
    circg_i_deallocate(arena, order);
    circg_i_deallocate(arena, modules);
    return circg_i_arena_status(seating->ctx, arena);
}

static bool is_harder(const void *data, uint32_t one, uint32_t other)
{
    const struct scheme *scheme = data;
    uint32_t size = circg_i_bucket_size(&scheme->cluster_gates, one);
    uint32_t other_size = circg_i_bucket_size(&scheme->cluster_gates, other);
    if (size != other_size)
        return size > other_size;
    return circg_i_bucket_size(&scheme->cluster_entries, one) >
           circg_i_bucket_size(&scheme->cluster_entries, other);
}

/* With further packages there are slots to spare. So keep only the packages that hold a cluster,
 * and choose the others anew. */
static circg_status choose_the_rest(const struct seating *seating, const struct search *search)
{
    struct packing *packing = seating->packing;
    size_t kinds = packing->scheme->library->modules.count;
    struct packing kept = circg_i_packing_new(packing->arena, packing->scheme);
    uint32_t *held = ARRAY(packing->arena, uint32_t, kinds);
    for (uint32_t package = 0; package < packing->modules.count; package++) {
        if (circg_i_package_is_empty(packing, package))
            continue;
        uint32_t slot = (uint32_t)kept.slot_gates.count;
        circg_i_add_package(&kept, packing->modules.at[package]);
        TRY(circg_i_arena_status(seating->ctx, packing->arena));
        held[packing->modules.at[package]]++;
        for (uint32_t old = packing->first_slots.at[package]; slot < kept.slot_gates.count; old++)
            circg_i_seat(&kept, packing->slot_gates.at[old], slot++);
    }
    uint32_t *counts = circg_i_duplicate(packing->arena, held, kinds, sizeof *held);
    TRY(circg_i_arena_status(seating->ctx, packing->arena));
    bool proven = false;
    TRY(circg_i_choose_modules(seating->ctx, packing->scheme, seating->weights, search, counts,
                               &proven));
    for (uint32_t module = 0; module < kinds; module++)
        for (uint32_t copy = held[module]; copy < counts[module]; copy++)
            circg_i_add_package(&kept, module);
    *packing = kept;
    return circg_i_arena_status(seating->ctx, packing->arena);
}

circg_status circg_i_seat_clusters(circg_context *ctx, struct packing *packing,
                                   const struct weights *weights, const struct search *search,
                                   const uint32_t *counts, bool *proven)
{
    const struct scheme *scheme = packing->scheme;
    struct seating seating = {ctx, packing, weights, counts,
                              circg_i_sequence(packing->arena, scheme->cluster_count)};
    TRY(circg_i_arena_status(ctx, packing->arena));
    circg_i_sort(packing->arena, seating.order, scheme->cluster_count, is_harder, scheme);
    size_t tries =
        1 + budgets[search->effort] / (scheme->cluster_count + scheme->gates.count / 64 + 1);
    size_t best_try = 0;
    double least_extra = INFINITY;
    for (size_t try = 0; try < tries; try++) {
        double extra = 0;
        TRY(try_seating(&seating, search->seed, try, &extra));
        if (extra < 0)
            return CIRCG_OK;
        best_try = extra < least_extra ?
        try : best_try
            ;
        least_extra = fmin(extra, least_extra);
        if (circg_i_search_stop(search) != CIRCG_STOP_DONE)
            break;
    }
    *proven = false;
    TRY(try_seating(&seating, search->seed, best_try, &least_extra));
    return choose_the_rest(&seating, search);
}
