/* The method `swap`: exchange pairs while that helps, then groups, and begin again.
 *
 * The groups are three elements that move in a cycle, and two elements on neighboring positions
 * that change places with two others. */
#include "place/slots/solver.h"

enum { STEPS_BETWEEN_POLLS = 1 << 20, MOST_POSITIONS_TO_TRY_ALL = 1024 };
#define NORMAL_STEPS 6e8

struct descent {
    struct solver *solver;
    struct layout layout;
    double tolerance; /* Gains below it may be rounding, and could make the descent circle. */
    double budget;
    uint64_t next_poll;
    bool ended;
};

/* Tries moves that take the occupant of `from` to `to`, and keeps the first that gains. */
typedef bool (*move_fn)(struct descent *descent, uint32_t from, uint32_t to);

static bool try_exchange(struct descent *descent, double change_so_far, uint32_t one,
                         uint32_t other)
{
    const circg_slots *slots = descent->layout.slots;
    if (one == other || !circg_i_is_open(slots, one) || !circg_i_is_open(slots, other) ||
        change_so_far + circg_i_exchange_change(&descent->layout, one, other) >=
            -descent->tolerance)
        return false;
    circg_i_make_exchange(&descent->layout, one, other);
    circg_i_note_step(descent->solver, descent->layout.positions, CIRCG_NONE);
    return true;
}

static bool try_pair(struct descent *descent, uint32_t from, uint32_t to)
{
    return try_exchange(descent, 0, from, to);
}

static bool try_groups(struct descent *descent, uint32_t from, uint32_t to)
{
    enum { SIDE_COUNT = 4 };
    const uint32_t *near_from = descent->solver->nearby + (size_t)from * NEAR_COUNT;
    const uint32_t *near_to = descent->solver->nearby + (size_t)to * NEAR_COUNT;
    double change = circg_i_exchange_change(&descent->layout, from, to);
    circg_i_make_exchange(&descent->layout, from, to);
    for (int i = 0; i < NEAR_COUNT; i++)
        if (try_exchange(descent, change, from, near_to[i]) ||
            try_exchange(descent, change, from, near_from[i]))
            return true;
    for (int i = 0; i < SIDE_COUNT * SIDE_COUNT; i++)
        if (try_exchange(descent, change, near_from[i / SIDE_COUNT], near_to[i % SIDE_COUNT]))
            return true;
    circg_i_make_exchange(&descent->layout, from, to);
    return false;
}

static bool try_target(struct descent *descent, move_fn move, uint32_t element, uint32_t to)
{
    struct layout *layout = &descent->layout;
    if (!descent->ended && layout->steps >= descent->next_poll) {
        descent->next_poll = layout->steps + STEPS_BETWEEN_POLLS;
        descent->ended = (double)layout->steps > descent->budget ||
                         !circg_i_solver_goes_on(descent->solver, "exchanging",
                                                 (double)layout->steps, descent->budget);
    }
    uint32_t from = layout->positions[element];
    return !descent->ended && to != from && circg_i_is_open(layout->slots, to) &&
           move(descent, from, to);
}

static bool try_around(struct descent *descent, move_fn move, uint32_t element, uint32_t center)
{
    const uint32_t *nearby = descent->solver->nearby + (size_t)center * NEAR_COUNT;
    bool gained = false;
    for (int i = 0; i < NEAR_COUNT; i++)
        gained |= try_target(descent, move, element, nearby[i]);
    return gained;
}

/* Among many positions, only those beside the element and its partners are worth trying. */
static bool try_targets(struct descent *descent, move_fn move, uint32_t element)
{
    const circg_slots *slots = descent->layout.slots;
    const uint32_t *positions = descent->layout.positions;
    bool gained = false;
    if (slots->position_count <= MOST_POSITIONS_TO_TRY_ALL) {
        for (uint32_t to = 0; to < slots->position_count; to++)
            gained |= try_target(descent, move, element, to);
        return gained;
    }
    for (uint32_t at = slots->tie_starts[element]; at < slots->tie_starts[element + 1]; at++)
        gained |= try_around(descent, move, element, positions[slots->ties[at].other]);
    return try_around(descent, move, element, positions[element]) || gained;
}

static bool sweep(struct descent *descent, move_fn move)
{
    const circg_slots *slots = descent->layout.slots;
    bool gained = false;
    for (uint32_t element = 0; element < slots->element_count && !descent->ended; element++)
        if (circg_i_is_active(slots, element))
            gained |= try_targets(descent, move, element);
    return gained;
}

circg_status circg_i_exchange(struct solver *solver)
{
    struct descent descent = {
        .solver = solver,
        .tolerance = 1e-13 * circg_i_assignment_cost(solver->slots, solver->positions),
        .budget = NORMAL_STEPS * solver->work,
    };
    if (!circg_i_open_layout(solver, &descent.layout))
        return circg_i_arena_status(solver->ctx, &solver->scratch);
    while (sweep(&descent, try_pair) || sweep(&descent, try_groups))
        continue;
    circg_i_offer_assignment(solver, descent.layout.positions);
    return CIRCG_OK;
}
