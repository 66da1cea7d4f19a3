/* The record of a method's steps. */
#include "core/lend.h"
#include "place/slots/solver.h"

/* Each step is found by comparing whole assignments. */
enum { MOST_TRACED_POSITIONS = 4096 };

struct circg_steps {
    struct arena arena;
    uint32_t element_count;
    uint32_t position_count;
    uint32_t *positions; /* After the last step. */
    index_vector starts;
    index_vector elements;
    index_vector targets;
    index_vector anchors;
    VECTOR(double) costs;
    double *tie_sums;
    double *distance_sums;
    uint32_t optimal;
    uint32_t stop;
};

circg_status circg_i_open_steps(struct solver *solver)
{
    const circg_slots *slots = solver->slots;
    if (slots->position_count > MOST_TRACED_POSITIONS)
        return circg_i_fail(solver->ctx, CIRCG_ERR_LIMIT,
                            "steps are kept for at most %d positions, and here are %u",
                            MOST_TRACED_POSITIONS, slots->position_count);
    circg_status status = CIRCG_OK;
    circg_steps *steps = solver->steps = circg_i_handle_new(solver->ctx, sizeof *steps, &status);
    if (!steps)
        return status;
    steps->element_count = slots->element_count;
    steps->position_count = slots->position_count;
    steps->positions = circg_i_array_of_none(&steps->arena, slots->element_count);
    steps->tie_sums = ARRAY(&steps->arena, double, slots->element_count);
    steps->distance_sums = ARRAY(&steps->arena, double, slots->position_count);
    PUSH(&steps->arena, steps->starts, 0);
    return circg_i_arena_status(solver->ctx, &steps->arena);
}

static double cost_of_placed(const circg_slots *slots, const uint32_t *positions)
{
    double cost = 0;
    for (uint32_t element = 0; element < slots->element_count; element++) {
        uint32_t here = positions[element];
        if (here == CIRCG_NONE)
            continue;
        cost += slots->own_ties[element] * circg_i_slot_distance(slots, here, here);
        for (uint32_t at = slots->tie_starts[element]; at < slots->tie_starts[element + 1]; at++)
            if (positions[slots->ties[at].other] != CIRCG_NONE)
                cost += slots->ties[at].outward *
                        circg_i_slot_distance(slots, here, positions[slots->ties[at].other]);
    }
    return cost;
}

void circg_i_note_step(struct solver *solver, const uint32_t *positions, uint32_t anchor)
{
    circg_steps *steps = solver->steps;
    if (!steps)
        return;
    size_t before = steps->elements.count;
    for (uint32_t element = 0; element < steps->element_count; element++) {
        if (positions[element] == steps->positions[element])
            continue;
        steps->positions[element] = positions[element];
        PUSH(&steps->arena, steps->elements, element);
        PUSH(&steps->arena, steps->targets, positions[element]);
    }
    if (steps->elements.count == before)
        return;
    PUSH(&steps->arena, steps->starts, (uint32_t)steps->elements.count);
    PUSH(&steps->arena, steps->anchors, anchor);
    PUSH(&steps->arena, steps->costs, cost_of_placed(solver->slots, positions));
}

circg_status circg_i_close_steps(struct solver *solver)
{
    const circg_slots *slots = solver->slots;
    circg_steps *steps = solver->steps;
    circg_i_note_step(solver, solver->positions, CIRCG_NONE);
    for (uint32_t element = 0; element < slots->element_count; element++)
        for (uint32_t at = slots->tie_starts[element]; at < slots->tie_starts[element + 1]; at++)
            steps->tie_sums[element] += slots->ties[at].outward + slots->ties[at].inward;
    for (uint32_t from = 0; from < slots->position_count; from++)
        for (uint32_t to = 0; to < slots->position_count; to++)
            if (slots->holders[to] != FORBIDDEN)
                steps->distance_sums[from] += circg_i_slot_distance(slots, from, to);
    steps->optimal = solver->optimal;
    steps->stop = (uint32_t)solver->stop;
    return circg_i_arena_status(solver->ctx, &steps->arena);
}

void circg_steps_free(circg_steps *steps)
{
    if (steps)
        circg_i_arena_close(&steps->arena);
}

circg_status circg_steps_indices(circg_context *ctx, const circg_steps *steps, circg_steps_key key,
                                 const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, steps);
    const struct loan loans[] = {
        {CIRCG_STEP_MOVE_STARTS, steps->starts.at, steps->starts.count},
        {CIRCG_STEP_ELEMENTS, steps->elements.at, steps->elements.count},
        {CIRCG_STEP_POSITIONS, steps->targets.at, steps->targets.count},
        {CIRCG_STEP_ANCHORS, steps->anchors.at, steps->anchors.count},
        {CIRCG_STEPS_RESULT, steps->positions, steps->element_count},
        {CIRCG_STEPS_OPTIMAL, &steps->optimal, 1},
        {CIRCG_STEPS_STOP, &steps->stop, 1},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_steps_reals(circg_context *ctx, const circg_steps *steps, circg_steps_key key,
                               const double **out, size_t *count)
{
    REQUIRE(ctx, steps);
    const struct loan loans[] = {
        {CIRCG_STEP_COSTS, steps->costs.at, steps->costs.count},
        {CIRCG_STEPS_TIE_SUMS, steps->tie_sums, steps->element_count},
        {CIRCG_STEPS_DISTANCE_SUMS, steps->distance_sums, steps->position_count},
    };
    return LEND(ctx, loans, key, out, count);
}
