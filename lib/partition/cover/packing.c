/* Packages and their slots. */
#include "partition/cover/covering.h"

struct packing circg_i_packing_new(struct arena *arena, const struct scheme *scheme)
{
    struct packing packing = {.arena = arena,
                              .scheme = scheme,
                              .gate_slots = ARRAY(arena, uint32_t, scheme->gates.count)};
    for (size_t gate = 0; packing.gate_slots && gate < scheme->gates.count; gate++)
        packing.gate_slots[gate] = CIRCG_NONE;
    return packing;
}

void circg_i_add_package(struct packing *packing, uint32_t module)
{
    const struct library_module *added = &packing->scheme->library->modules.at[module];
    PUSH(packing->arena, packing->first_slots, (uint32_t)packing->slot_gates.count);
    for (size_t i = 0; i < added->slots.count; i++) {
        PUSH(packing->arena, packing->slot_packages, (uint32_t)packing->modules.count);
        PUSH(packing->arena, packing->slot_types, added->slots.at[i].type);
        PUSH(packing->arena, packing->slot_gates, CIRCG_NONE);
    }
    PUSH(packing->arena, packing->modules, module);
}

uint32_t circg_i_free_slot(const struct packing *packing, uint32_t package, uint32_t type)
{
    uint32_t end = circg_i_slots_end(packing, package);
    for (uint32_t slot = packing->first_slots.at[package]; slot < end; slot++)
        if (packing->slot_types.at[slot] == type && packing->slot_gates.at[slot] == CIRCG_NONE)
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
