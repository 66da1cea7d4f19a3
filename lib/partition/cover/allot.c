/* Sharing out seats among demands: a maximum flow, by shortest augmenting paths. */
#include "partition/cover/covering.h"

#include <string.h>

struct allotment circg_i_allotment_new(struct arena *arena, const struct seats *seats)
{
    const size_t seat_count = seats->seats.ends.count;
    const size_t demands = seats->demand_sizes.count;
    return (struct allotment){.seats = seats,
                              .shares = ARRAY(arena, uint32_t, seats->fit_seats.count),
                              .room = ARRAY(arena, int64_t, seat_count),
                              .unplaced = ARRAY(arena, uint32_t, demands),
                              .came_by = ARRAY(arena, uint32_t, seat_count),
                              .left_by = ARRAY(arena, uint32_t, demands),
                              .seat_marks = ARRAY(arena, uint64_t, seat_count),
                              .demand_marks = ARRAY(arena, uint64_t, demands),
                              .queue = ARRAY(arena, uint32_t, demands)};
}

/* A seat with room, which the demand can reach if others make way; or CIRCG_NONE. */
static uint32_t find_room(struct allotment *allotment, uint32_t demand)
{
    const struct seats *seats = allotment->seats;
    const uint64_t mark = ++allotment->mark;
    size_t count = 0;
    allotment->queue[count++] = demand;
    allotment->demand_marks[demand] = mark;
    allotment->left_by[demand] = CIRCG_NONE;
    for (size_t next = 0; next < count; next++) {
        FOR_BUCKET (fit, seats->demand_fits, allotment->queue[next]) {
            const uint32_t seat = seats->fit_seats.at[fit];
            if (allotment->seat_marks[seat] == mark)
                continue;
            allotment->seat_marks[seat] = mark;
            allotment->came_by[seat] = fit;
            if (allotment->room[seat] > 0)
                return seat;
            FOR_BUCKET (held, seats->seat_fits, seat) {
                const uint32_t other = seats->fit_demands.at[held];
                if (allotment->shares[held] == 0 || allotment->demand_marks[other] == mark)
                    continue;
                allotment->demand_marks[other] = mark;
                allotment->left_by[other] = held;
                allotment->queue[count++] = other;
            }
        }
    }
    return CIRCG_NONE;
}

/* The fit whose share shrinks for that which leads to the seat; CIRCG_NONE at the path's start. */
static uint32_t fit_before(const struct allotment *allotment, uint32_t seat)
{
    return allotment->left_by[allotment->seats->fit_demands.at[allotment->came_by[seat]]];
}

bool circg_i_allot(struct allotment *allotment, uint32_t demand)
{
    const uint32_t *fit_seats = allotment->seats->fit_seats.at;
    while (allotment->unplaced[demand] > 0) {
        const uint32_t seat = find_room(allotment, demand);
        if (seat == CIRCG_NONE)
            return false;
        uint32_t moved = allotment->unplaced[demand];
        moved = allotment->room[seat] < moved ? (uint32_t)allotment->room[seat] : moved;
        for (uint32_t fit = fit_before(allotment, seat); fit != CIRCG_NONE;
             fit = fit_before(allotment, fit_seats[fit]))
            moved = allotment->shares[fit] < moved ? allotment->shares[fit] : moved;
        allotment->unplaced[demand] -= moved;
        allotment->room[seat] -= moved;
        allotment->shares[allotment->came_by[seat]] += moved;
        for (uint32_t fit = fit_before(allotment, seat); fit != CIRCG_NONE;
             fit = fit_before(allotment, fit_seats[fit])) {
            allotment->shares[fit] -= moved;
            allotment->shares[allotment->came_by[fit_seats[fit]]] += moved;
        }
    }
    return true;
}

bool circg_i_allot_free_slots(struct allotment *allotment, const struct packing *packing)
{
    const struct scheme *scheme = packing->scheme;
    const struct seats *seats = allotment->seats;
    memset(allotment->shares, 0, seats->fit_seats.count * sizeof *allotment->shares);
    memset(allotment->room, 0, seats->seats.ends.count * sizeof *allotment->room);
    memset(allotment->unplaced, 0, seats->demand_sizes.count * sizeof *allotment->unplaced);
    for (size_t slot = 0; slot < packing->slot_gates.count; slot++)
        allotment->room[packing->slot_seats.at[slot]] += packing->slot_gates.at[slot] == CIRCG_NONE;
    for (size_t gate = 0; gate < scheme->gates.count; gate++)
        allotment->unplaced[scheme->gates.at[gate].demand] +=
            packing->gate_slots[gate] == CIRCG_NONE;
    bool is_enough = true;
    for (uint32_t demand = 0; demand < seats->demand_sizes.count; demand++)
        is_enough &= circg_i_allot(allotment, demand);
    return is_enough;
}
