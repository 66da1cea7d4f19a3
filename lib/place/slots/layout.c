/* Exchanges of two positions' occupants, priced on the sparse ties. */
#include "place/slots/solver.h"

#include <string.h>

bool circg_i_open_layout(struct solver *solver, struct layout *layout)
{
    const circg_slots *slots = solver->slots;
    *layout = (struct layout){
        .slots = slots,
        .positions = circg_i_duplicate(&solver->scratch, solver->positions, slots->element_count,
                                       sizeof *layout->positions),
        .occupants = ARRAY(&solver->scratch, uint32_t, slots->position_count),
    };
    if (!layout->positions || !layout->occupants)
        return false;
    memset(layout->occupants, 0xFF, slots->position_count * sizeof *layout->occupants);
    for (uint32_t element = 0; element < slots->element_count; element++)
        layout->occupants[layout->positions[element]] = element;
    return true;
}

/* The share of the element that leaves `from`. Each of the two pays half for their own tie. */
static double change_for_mover(struct layout *layout, uint32_t from, uint32_t to)
{
    const circg_slots *slots = layout->slots;
    uint32_t element = layout->occupants[from];
    if (element == CIRCG_NONE)
        return 0;
    const struct tie *tie = slots->ties + slots->tie_starts[element];
    const struct tie *end = slots->ties + slots->tie_starts[element + 1];
    layout->steps += (uint64_t)(end - tie);
    double change = 0;
    if (slots->distances)
        change = slots->own_ties[element] *
                 (circg_i_slot_distance(slots, to, to) - circg_i_slot_distance(slots, from, from));
    for (; tie < end; tie++) {
        uint32_t there = layout->positions[tie->other];
        double before = circg_i_tie_cost(slots, tie, from, there);
        change += there == to ? (circg_i_tie_cost(slots, tie, to, from) - before) / 2
                              : circg_i_tie_cost(slots, tie, to, there) - before;
    }
    return change;
}

double circg_i_exchange_change(struct layout *layout, uint32_t one, uint32_t other)
{
    enum { STEPS_FOR_THE_CALL = 8 };
    layout->steps += STEPS_FOR_THE_CALL;
    return change_for_mover(layout, one, other) + change_for_mover(layout, other, one);
}

void circg_i_make_exchange(struct layout *layout, uint32_t one, uint32_t other)
{
    uint32_t leaving = layout->occupants[one];
    uint32_t arriving = layout->occupants[other];
    layout->occupants[one] = arriving;
    layout->occupants[other] = leaving;
    if (leaving != CIRCG_NONE)
        layout->positions[leaving] = other;
    if (arriving != CIRCG_NONE)
        layout->positions[arriving] = one;
}
