/* The two constructive methods. The solver's assignment starts with the pinned elements alone. */
#include "core/sort.h"
#include "place/slots/solver.h"

enum { PLACEMENTS_BETWEEN_POLLS = 16 };

/* What both methods start from: the loose elements, and as many positions. */
struct ranking {
    uint32_t count;
    uint32_t *elements;  /* By falling row sum of R; the lower index first among equals. */
    uint32_t *positions; /* By rising row sum of D; likewise. */
};

static circg_status rank(struct solver *solver, struct ranking *ranking)
{
    const circg_slots *slots = solver->slots;
    struct arena *scratch = &solver->scratch;
    double *weakness = ARRAY(scratch, double, slots->element_count);
    ranking->elements = ARRAY(scratch, uint32_t, slots->element_count);
    ranking->positions = ARRAY(scratch, uint32_t, slots->position_count);
    TRY(circg_i_arena_status(solver->ctx, scratch));
    for (uint32_t element = 0; element < slots->element_count; element++) {
        for (uint32_t at = slots->tie_starts[element]; at < slots->tie_starts[element + 1]; at++)
            weakness[element] -= slots->ties[at].outward + slots->ties[at].inward;
        if (slots->pins[element] == CIRCG_NONE)
            ranking->elements[ranking->count++] = element;
    }
    uint32_t open_count = 0;
    for (uint32_t position = 0; position < slots->position_count; position++)
        if (circg_i_is_open(slots, position))
            ranking->positions[open_count++] = position;
    circg_i_sort_by_key(scratch, ranking->elements, ranking->count, weakness);
    circg_i_sort_by_key(scratch, ranking->positions, open_count, solver->remoteness);
    return circg_i_arena_status(solver->ctx, scratch);
}

circg_status circg_i_assign_in_reverse(struct solver *solver)
{
    struct ranking ranking = {0};
    TRY(rank(solver, &ranking));
    /* Only the most central positions take part; spare ones stay empty at the rim. */
    if (!circg_i_sort_by_falling_key(&solver->scratch, ranking.positions, ranking.count,
                                     solver->remoteness))
        return circg_i_arena_status(solver->ctx, &solver->scratch);
    for (uint32_t i = 0; i < ranking.count; i++) {
        solver->positions[ranking.elements[ranking.count - 1 - i]] = ranking.positions[i];
        circg_i_note_step(solver, solver->positions, CIRCG_NONE);
    }
    return CIRCG_OK;
}

/* The element on the occupied position nearest to this one; CIRCG_NONE while all are empty. */
static uint32_t nearest_occupant(const struct solver *solver, const uint32_t *occupants,
                                 uint32_t position)
{
    const uint32_t *nearby = solver->nearby + (size_t)position * NEAR_COUNT;
    for (int i = 0; i < NEAR_COUNT && nearby[i] != CIRCG_NONE; i++)
        if (occupants[nearby[i]] < FORBIDDEN)
            return occupants[nearby[i]];
    uint32_t occupant = CIRCG_NONE;
    double least = INFINITY;
    for (uint32_t other = 0; other < solver->slots->position_count; other++) {
        if (occupants[other] < FORBIDDEN &&
            circg_i_slot_distance(solver->slots, position, other) < least) {
            least = circg_i_slot_distance(solver->slots, position, other);
            occupant = occupants[other];
        }
    }
    return occupant;
}

static uint32_t strongest_free_partner(const struct solver *solver, uint32_t element,
                                       uint32_t lowest_free)
{
    const circg_slots *slots = solver->slots;
    uint32_t partner = lowest_free;
    double strongest = 0;
    for (uint32_t at = slots->tie_starts[element]; at < slots->tie_starts[element + 1]; at++) {
        const struct tie *tie = &slots->ties[at];
        if (solver->positions[tie->other] == CIRCG_NONE && tie->outward + tie->inward > strongest) {
            strongest = tie->outward + tie->inward;
            partner = tie->other;
        }
    }
    return partner;
}

circg_status circg_i_assign_sequentially(struct solver *solver)
{
    const circg_slots *slots = solver->slots;
    uint32_t *occupants = circg_i_duplicate(&solver->scratch, slots->holders, slots->position_count,
                                            sizeof *occupants);
    struct ranking ranking = {0};
    TRY(rank(solver, &ranking));
    for (uint32_t i = 0, lowest_free = 0; i < ranking.count; i++) {
        while (solver->positions[lowest_free] != CIRCG_NONE)
            lowest_free++;
        uint32_t position = ranking.positions[i];
        uint32_t anchor = nearest_occupant(solver, occupants, position);
        uint32_t element = anchor == CIRCG_NONE
                               ? ranking.elements[0]
                               : strongest_free_partner(solver, anchor, lowest_free);
        solver->positions[element] = position;
        occupants[position] = element;
        circg_i_note_step(solver, solver->positions, anchor);
        if (i % PLACEMENTS_BETWEEN_POLLS == 0)
            TRY(circg_i_progress(solver->ctx, "placing in sequence", i, ranking.count));
    }
    return CIRCG_OK;
}
