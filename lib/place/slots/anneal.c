/* Simulated annealing on the sparse ties: the first stage of `tabu` for large problems. */
#include "core/random.h"
#include "place/slots/solver.h"

enum { STAGE_COUNT = 256, SAMPLE_COUNT = 512, STEPS_BETWEEN_POLLS = 1 << 20 };
#define LEAST_SWEEPS 2e3 /* Over all ties, so that a huge problem gets more than NORMAL_STEPS. */
#define MOST_SWEEPS 1e5
#define NORMAL_STEPS 2e8
#define FIRST_HEAT 0.7 /* As shares of the mean size of a move's change. */
#define LAST_HEAT 0.03

struct annealing {
    struct solver *solver;
    struct layout layout;
    struct random random;
    index_vector movers;
};

struct move {
    uint32_t from;
    uint32_t to;
};

/* A short random walk from the mover itself, or from one of its partners. */
static struct move propose(struct annealing *annealing)
{
    const circg_slots *slots = annealing->layout.slots;
    struct random *random = &annealing->random;
    uint32_t element =
        annealing->movers.at[circg_i_random_below(random, (uint32_t)annealing->movers.count)];
    uint32_t tie_count = slots->tie_starts[element + 1] - slots->tie_starts[element];
    uint64_t bits = circg_i_random_bits(random);
    uint32_t anchor = element;
    if (tie_count > 0 && (bits & 1))
        anchor =
            slots->ties[slots->tie_starts[element] + circg_i_random_below(random, tie_count)].other;
    struct move move = {annealing->layout.positions[element], annealing->layout.positions[anchor]};
    do {
        bits >>= 4;
        move.to = annealing->solver->nearby[(size_t)move.to * NEAR_COUNT + bits % NEAR_COUNT];
    } while (move.to != CIRCG_NONE && (bits & NEAR_COUNT));
    annealing->layout.steps++;
    return move;
}

static double change_of(struct annealing *annealing, struct move move)
{
    if (move.to == move.from || !circg_i_is_open(annealing->layout.slots, move.to))
        return INFINITY;
    return circg_i_exchange_change(&annealing->layout, move.from, move.to);
}

static double mean_change(struct annealing *annealing)
{
    double sum = 0;
    for (int sample = 0; sample < SAMPLE_COUNT; sample++) {
        double change = change_of(annealing, propose(annealing));
        sum += isfinite(change) ? fabs(change) : 0;
    }
    return sum / SAMPLE_COUNT;
}

static void hold_temperature(struct annealing *annealing, double temperature, double last_step,
                             double budget)
{
    struct layout *layout = &annealing->layout;
    while ((double)layout->steps < last_step &&
           circg_i_solver_goes_on(annealing->solver, "annealing", (double)layout->steps, budget)) {
        double pause = fmin(last_step, (double)(layout->steps + STEPS_BETWEEN_POLLS));
        while ((double)layout->steps < pause) {
            struct move move = propose(annealing);
            double change = change_of(annealing, move);
            if (change <= 0 || circg_i_random_real(&annealing->random) < exp(-change / temperature))
                circg_i_make_exchange(layout, move.from, move.to);
        }
    }
}

circg_status circg_i_anneal_slots(struct solver *solver)
{
    const circg_slots *slots = solver->slots;
    struct annealing annealing = {.solver = solver,
                                  .random = circg_i_random_stream(solver->search.seed, 0)};
    circg_i_open_layout(solver, &annealing.layout);
    for (uint32_t element = 0; element < slots->element_count; element++)
        if (circg_i_is_active(slots, element))
            PUSH(&solver->scratch, annealing.movers, element);
    TRY(circg_i_arena_status(solver->ctx, &solver->scratch));
    double size = (double)annealing.movers.count + slots->tie_starts[slots->element_count];
    double budget =
        solver->work * fmin(fmax(NORMAL_STEPS, LEAST_SWEEPS * size), MOST_SWEEPS * size);
    for (int stage = 1; stage <= STAGE_COUNT && solver->stop == CIRCG_STOP_DONE; stage++) {
        double heat = FIRST_HEAT * pow(LAST_HEAT / FIRST_HEAT, (double)stage / STAGE_COUNT);
        hold_temperature(&annealing, heat * mean_change(&annealing), budget * stage / STAGE_COUNT,
                         budget);
    }
    circg_i_offer_assignment(solver, annealing.layout.positions);
    return CIRCG_OK;
}
