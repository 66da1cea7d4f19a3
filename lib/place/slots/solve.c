/* The methods by name, and the stages of each. */
#include "core/text.h"
#include "place/slots/solver.h"

#include <string.h>

enum {
    MOST_EXACT_ELEMENTS = 32,
    MOST_EXACT_POSITIONS = 256,
    /* A tabu step costs the product of the two counts, and a step of annealing only a few ties.
     * Above these products, annealing goes first. */
    LARGEST_DENSE_PRODUCT = 128 * 128,
    LARGEST_SPARSE_PRODUCT = 64 * 64,
    MOST_TABU_POSITIONS = 1024
};

enum method { SEQUENTIAL, REVERSE, SWAP, EXACT, TABU, METHOD_COUNT };
static const char *const method_names[] = {"sequential", "reverse", "swap", "exact", "tabu"};

struct size {
    uint32_t loose_elements;
    uint32_t active_elements;
    uint32_t open_positions;
};

bool circg_i_solver_goes_on(struct solver *solver, const char *stage, double done, double total)
{
    if (circg_i_progress(solver->ctx, stage, (uint64_t)fmin(done, total), (uint64_t)total) !=
        CIRCG_OK)
        solver->stop = CIRCG_STOP_CANCELED;
    if (solver->stop == CIRCG_STOP_DONE)
        solver->stop = circg_i_search_stop(&solver->search);
    return solver->stop == CIRCG_STOP_DONE;
}

void circg_i_offer_assignment(struct solver *solver, const uint32_t *positions)
{
    const circg_slots *slots = solver->slots;
    if (circg_i_assignment_cost(slots, positions) <
        circg_i_assignment_cost(slots, solver->positions))
        memcpy(solver->positions, positions, slots->element_count * sizeof *positions);
    circg_i_note_step(solver, solver->positions, CIRCG_NONE);
}

static struct size size_of(const circg_slots *slots)
{
    struct size size = {0};
    for (uint32_t element = 0; element < slots->element_count; element++) {
        size.loose_elements += slots->pins[element] == CIRCG_NONE;
        size.active_elements += circg_i_is_active(slots, element);
    }
    for (uint32_t position = 0; position < slots->position_count; position++)
        size.open_positions += circg_i_is_open(slots, position);
    return size;
}

static circg_status check_size(circg_context *ctx, struct size size, enum method method)
{
    if (size.loose_elements > size.open_positions)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                            "%u elements do not fit on %u free positions", size.loose_elements,
                            size.open_positions);
    if (method == EXACT &&
        (size.active_elements > MOST_EXACT_ELEMENTS || size.open_positions > MOST_EXACT_POSITIONS))
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT,
                            "the method exact takes at most %d elements and %d positions, and here "
                            "are %u and %u; use tabu",
                            MOST_EXACT_ELEMENTS, MOST_EXACT_POSITIONS, size.active_elements,
                            size.open_positions);
    return CIRCG_OK;
}

static circg_status search(struct solver *solver, struct size size)
{
    bool fits_tabu = size.open_positions <= MOST_TABU_POSITIONS;
    uint64_t product = (uint64_t)size.active_elements * size.open_positions;
    bool sparse = solver->slots->tie_starts[solver->slots->element_count] < product / 8;
    bool large = product > (sparse ? LARGEST_SPARSE_PRODUCT : LARGEST_DENSE_PRODUCT);
    if (large && fits_tabu)
        solver->work /= 2;
    if (large || !fits_tabu)
        TRY(circg_i_anneal_slots(solver));
    if (fits_tabu && solver->stop == CIRCG_STOP_DONE)
        TRY(circg_i_breed(solver));
    /* Tabu search rounds its numbers; this last stage has the true ones. */
    solver->work /= 16;
    return circg_i_exchange(solver);
}

static circg_status run(struct solver *solver, enum method method, const uint32_t *start)
{
    const circg_slots *slots = solver->slots;
    struct size size = size_of(slots);
    TRY(check_size(solver->ctx, size, method));
    solver->positions = circg_i_duplicate(&solver->scratch, start ? start : slots->pins,
                                          slots->element_count, sizeof *solver->positions);
    TRY(circg_i_arena_status(solver->ctx, &solver->scratch));
    TRY(circg_i_survey_positions(solver));
    circg_i_note_step(solver, solver->positions, CIRCG_NONE);
    if (!start)
        TRY(method == REVERSE ? circg_i_assign_in_reverse(solver)
                              : circg_i_assign_sequentially(solver));
    if (size.active_elements == 0 || size.open_positions < 2) {
        solver->optimal = method == EXACT;
        return CIRCG_OK;
    }
    if (method == SWAP)
        return circg_i_exchange(solver);
    if (method == TABU)
        return search(solver, size);
    if (method != EXACT)
        return CIRCG_OK;
    double work = solver->work;
    solver->work /= 8;
    TRY(circg_i_breed(solver));
    solver->work = work;
    return circg_i_assign_exactly(solver);
}

static circg_status read_settings(struct solver *solver, const char *name,
                                  const circg_options *options, enum method *method)
{
    static const double work_of_effort[] = {1.0 / 16, 1, 16};
    *method = name ? SEQUENTIAL : TABU;
    while (name && *method < METHOD_COUNT && !circg_i_same_word(name, method_names[*method]))
        ++*method;
    if (*method == METHOD_COUNT)
        return circg_i_fail(solver->ctx, CIRCG_ERR_ARGUMENT,
                            "the method is sequential, reverse, swap, exact or tabu, not '%s'",
                            name);
    const struct option known[] = {
        {.key = "work", .real = &solver->work, .least = 1e-6, .most = 1e6},
        {.key = "vectors", .flag = &solver->vectors},
    };
    TRY(circg_i_read_options(solver->ctx, options, known, COUNT_OF(known), &solver->search));
    solver->work *= work_of_effort[solver->search.effort];
    return CIRCG_OK;
}

circg_status circg_slots_solve(circg_context *ctx, const circg_slots *slots, const char *method,
                               const uint32_t *start, const circg_options *options,
                               uint32_t *positions, size_t count, double *cost, int32_t *optimal,
                               circg_stop *stop)
{
    REQUIRE(ctx, slots && (positions || count == 0) && count == slots->element_count);
    struct solver solver = {.ctx = ctx, .slots = slots, .work = 1, .vectors = true};
    enum method chosen = TABU;
    double start_cost = 0;
    TRY(read_settings(&solver, method, options, &chosen));
    if (start)
        TRY(circg_slots_cost(ctx, slots, start, count, &start_cost));
    solver.scratch = circg_i_arena_open(ctx);
    circg_status status = run(&solver, chosen, chosen >= SWAP ? start : NULL);
    if (status == CIRCG_OK) {
        for (size_t element = 0; element < count; element++)
            positions[element] = solver.positions[element];
        if (cost)
            *cost = circg_i_assignment_cost(slots, solver.positions);
        if (optimal)
            *optimal = solver.optimal;
        if (stop)
            *stop = solver.stop;
    }
    circg_i_arena_close(&solver.scratch);
    return status;
}

circg_status circg_slots_steps(circg_context *ctx, const circg_slots *slots, const char *method,
                               const circg_options *options, circg_steps **out)
{
    REQUIRE(ctx, slots && out);
    struct solver solver = {.ctx = ctx, .slots = slots, .work = 1, .vectors = true};
    enum method chosen = TABU;
    TRY(read_settings(&solver, method, options, &chosen));
    solver.scratch = circg_i_arena_open(ctx);
    circg_status status = circg_i_open_steps(&solver);
    if (status == CIRCG_OK)
        status = run(&solver, chosen, NULL);
    if (status == CIRCG_OK)
        status = circg_i_close_steps(&solver);
    circg_i_arena_close(&solver.scratch);
    if (status == CIRCG_OK)
        *out = solver.steps;
    else
        circg_steps_free(solver.steps);
    return status;
}

circg_status circg_slots_methods(circg_context *ctx, const char *const **out, size_t *count)
{
    REQUIRE(ctx, out && count);
    *out = method_names;
    *count = COUNT_OF(method_names);
    return CIRCG_OK;
}
