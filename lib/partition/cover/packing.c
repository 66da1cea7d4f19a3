/* Packages and their slots. */
#include "partition/cover/covering.h"

struct packing circg_i_packing_new(struct arena *arena, const struct scheme *scheme)
{
    return (struct packing){.arena = arena,
                            .scheme = scheme,
                            .gate_slots = circg_i_array_of_none(arena, scheme->gates.count)};
}

void circg_i_add_package(struct packing *packing, uint32_t variant)
{
    PUSH(packing->arena, packing->first_slots, (uint32_t)packing->slot_gates.count);
    for (size_t i = 0; i < circg_i_variant_size(packing->scheme, variant); i++) {
        PUSH(packing->arena, packing->slot_packages, (uint32_t)packing->variants.count);
        PUSH(packing->arena, packing->slot_seats,
             circg_i_variant_seats(packing->scheme, variant)[i]);
        PUSH(packing->arena, packing->slot_gates, CIRCG_NONE);
    }
    PUSH(packing->arena, packing->variants, variant);
}

uint32_t circg_i_free_slot(const struct packing *packing, uint32_t package, uint32_t seat)
{
    uint32_t end = circg_i_slots_end(packing, package);
    for (uint32_t slot = packing->first_slots.at[package]; slot < end; slot++)
        if (packing->slot_seats.at[slot] == seat && packing->slot_gates.at[slot] == CIRCG_NONE)
            return slot;
    return CIRCG_NONE;
}

bool circg_i_may_join(const struct packing *packing, uint32_t package, uint32_t gate,
                      uint32_t leaving)
{
    if (packing->scheme->cluster_of_gate[gate] == CIRCG_NONE)
        return true;
    uint32_t end = circg_i_slots_end(packing, package);
    for (uint32_t slot = packing->first_slots.at[package]; slot < end; slot++) {
        uint32_t other = packing->slot_gates.at[slot];
        if (other != CIRCG_NONE && other != leaving &&
            circg_i_must_be_apart(packing->scheme, gate, other))
            return false;
    }
    return true;
}

bool circg_i_package_is_empty(const struct packing *packing, uint32_t package)
{
    uint32_t end = circg_i_slots_end(packing, package);
    for (uint32_t slot = packing->first_slots.at[package]; slot < end; slot++)
        if (packing->slot_gates.at[slot] != CIRCG_NONE)
            return false;
    return true;
}
