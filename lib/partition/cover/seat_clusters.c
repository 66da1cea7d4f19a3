/* Seating the gates that rules name, before all others. This is bin packing with conflicts, so it
 * tries first fit in several orders, until the slots that are left will do for the other gates. */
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
    struct allotment allotment;
};

/* With `as_allotted`, only in seats that the allotment has for such gates. */
static bool try_package(struct seating *seating, uint32_t cluster, uint32_t package,
                        bool as_allotted)
{
    struct packing *packing = seating->packing;
    const struct scheme *scheme = packing->scheme;
    const uint32_t first = packing->first_slots.at[package];
    const uint32_t count = circg_i_slots_end(packing, package) - first;
    uint32_t seats[MOST_SLOTS] = {0};
    uint32_t gates[MOST_SLOTS];
    for (uint32_t i = 0; i < count; i++)
        seats[i] = packing->slot_gates.at[first + i] == CIRCG_NONE
                       ? packing->slot_seats.at[first + i]
                       : CIRCG_NONE;
    if (!circg_i_match_cluster(scheme, cluster, seats, count, gates))
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (gates[i] != CIRCG_NONE &&
            (!circg_i_may_join(packing, package, gates[i], CIRCG_NONE) ||
             (as_allotted &&
              seating->allotment.shares[circg_i_fit_of(scheme, gates[i], seats[i])] == 0)))
            return false;
    for (uint32_t i = 0; i < count; i++) {
        if (gates[i] == CIRCG_NONE)
            continue;
        circg_i_seat(packing, gates[i], first + i);
        seating->allotment.shares[circg_i_fit_of(scheme, gates[i], seats[i])] -= as_allotted;
    }
    return true;
}

static bool try_packages(struct seating *seating, uint32_t cluster, bool as_allotted)
{
    for (uint32_t package = 0; package < seating->packing->variants.count; package++)
        if (try_package(seating, cluster, package, as_allotted))
            return true;
    return false;
}

static double price_of(const struct seating *seating, uint32_t variant)
{
    const struct library_module *module = circg_i_variant_module(seating->packing->scheme, variant);
    return circg_i_module_price(seating->weights, module) +
           (seating->counts[variant] ? 0 : seating->weights->types);
}

static void drop_packages(struct packing *packing)
{
    packing->variants.count = packing->first_slots.count = 0;
    packing->slot_packages.count = packing->slot_seats.count = packing->slot_gates.count = 0;
    for (size_t gate = 0; gate < packing->scheme->gates.count; gate++)
        packing->gate_slots[gate] = CIRCG_NONE;
}

/* Adds the cheapest package that holds the cluster, and its price to *extra. */
static circg_status buy_package(struct seating *seating, uint32_t cluster, double *extra)
{
    struct packing *packing = seating->packing;
    const struct scheme *scheme = packing->scheme;
    uint32_t best = CIRCG_NONE;
    for (uint32_t variant = 0; variant < circg_i_variant_count(scheme); variant++)
        if ((best == CIRCG_NONE || price_of(seating, variant) < price_of(seating, best)) &&
            circg_i_variant_holds(scheme, variant, cluster))
            best = variant;
    *extra = fmax(*extra, 0) + price_of(seating, best);
    circg_i_add_package(packing, best);
    TRY(circg_i_arena_status(seating->ctx, packing->arena));
    try_package(seating, cluster, (uint32_t)packing->variants.count - 1, false);
    return CIRCG_OK;
}

/* Starts afresh, in the orders of this round. A cluster that fits nowhere gets a further package;
 * *extra is about what is to be bought, or negative if the packages will do. */
static circg_status try_seating(struct seating *seating, uint64_t seed, size_t round, double *extra)
{
    struct packing *packing = seating->packing;
    const struct scheme *scheme = packing->scheme;
    struct arena *arena = packing->arena;
    const size_t kinds = circg_i_variant_count(scheme);
    uint32_t *order =
        circg_i_duplicate(arena, seating->order, scheme->cluster_count, sizeof *order);
    uint32_t *variants = circg_i_sequence(arena, kinds);
    TRY(circg_i_arena_status(seating->ctx, arena));
    struct random random = circg_i_random_stream(seed, round);
    circg_i_shuffle(&random, variants, round > 0 ? kinds : 0);
    circg_i_shuffle(&random, order, round % 2 == 1 ? scheme->cluster_count : 0);
    drop_packages(packing);
    for (size_t i = 0; i < kinds; i++)
        for (uint32_t copy = 0; copy < seating->counts[variants[i]]; copy++)
            circg_i_add_package(packing, variants[i]);
    TRY(circg_i_arena_status(seating->ctx, arena));
    circg_i_allot_free_slots(&seating->allotment, packing);
    *extra = -1;
    for (uint32_t i = 0; i < scheme->cluster_count; i++) {
        TRY(circg_i_progress(seating->ctx, "seating gates", i, scheme->cluster_count));
        if (!try_packages(seating, order[i], round % 4 < 2) &&
            !try_packages(seating, order[i], false))
            TRY(buy_package(seating, order[i], extra));
    }
    if (!circg_i_allot_free_slots(&seating->allotment, packing))
        *extra = fmax(*extra, 0) + price_of(seating, packing->variants.at[0]);
    circg_i_deallocate(arena, order);
    circg_i_deallocate(arena, variants);
    return CIRCG_OK;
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
    const size_t kinds = circg_i_variant_count(packing->scheme);
    struct packing kept = circg_i_packing_new(packing->arena, packing->scheme);
    uint32_t *held = ARRAY(packing->arena, uint32_t, kinds);
    uint32_t *counts = ARRAY(packing->arena, uint32_t, kinds);
    TRY(circg_i_arena_status(seating->ctx, packing->arena));
    for (uint32_t package = 0; package < packing->variants.count; package++) {
        if (circg_i_package_is_empty(packing, package))
            continue;
        uint32_t slot = (uint32_t)kept.slot_gates.count;
        circg_i_add_package(&kept, packing->variants.at[package]);
        TRY(circg_i_arena_status(seating->ctx, packing->arena));
        held[packing->variants.at[package]]++;
        for (uint32_t old = packing->first_slots.at[package]; slot < kept.slot_gates.count; old++)
            circg_i_seat(&kept, packing->slot_gates.at[old], slot++);
    }
    bool proven = false;
    TRY(circg_i_choose_modules(seating->ctx, packing->scheme, &kept, seating->weights, search,
                               counts, &proven));
    for (uint32_t variant = 0; variant < kinds; variant++)
        for (uint32_t copy = held[variant]; copy < counts[variant]; copy++)
            circg_i_add_package(&kept, variant);
    *packing = kept;
    return circg_i_arena_status(seating->ctx, packing->arena);
}

circg_status circg_i_seat_clusters(circg_context *ctx, struct packing *packing,
                                   const struct weights *weights, const struct search *search,
                                   const uint32_t *counts, bool *proven)
{
    const struct scheme *scheme = packing->scheme;
    struct seating seating = {ctx,
                              packing,
                              weights,
                              counts,
                              circg_i_sequence(packing->arena, scheme->cluster_count),
                              circg_i_allotment_new(packing->arena, &scheme->seats)};
    TRY(circg_i_arena_status(ctx, packing->arena));
    circg_i_sort(packing->arena, seating.order, scheme->cluster_count, is_harder, scheme);
    size_t rounds =
        1 + budgets[search->effort] / (scheme->cluster_count + scheme->gates.count / 64 + 1);
    size_t best_round = 0;
    double least_extra = INFINITY;
    for (size_t round = 0; round < rounds; round++) {
        double extra = 0;
        TRY(try_seating(&seating, search->seed, round, &extra));
        if (extra < 0)
            return CIRCG_OK;
        best_round = extra < least_extra ? round : best_round;
        least_extra = fmin(extra, least_extra);
        if (circg_i_search_stop(search) != CIRCG_STOP_DONE)
            break;
    }
    *proven = false;
    TRY(try_seating(&seating, search->seed, best_round, &least_extra));
    return choose_the_rest(&seating, search);
}
