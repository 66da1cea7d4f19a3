/* The table of changes that tabu search keeps, against a full recount. */
#include "support/support.h"

#include <string.h>

#include "place/slots/tabu.h"

enum { MOST = 40 };

static circg_slots *random_problem(circg_context *ctx, struct random *random, uint32_t elements,
                                   uint32_t positions, uint32_t largest_tie, bool on_grid)
{
    double numbers[MOST * MOST];
    circg_slots *slots = NULL;
    for (size_t cell = 0; cell < COUNT_OF(numbers); cell++)
        numbers[cell] = circg_i_random_below(random, largest_tie + 1);
    assert_ok(ctx, circg_slots_from_ties(ctx, numbers, elements, &slots));
    for (size_t cell = 0; cell < COUNT_OF(numbers); cell++)
        numbers[cell] = circg_i_random_below(random, 8);
    assert_ok(ctx, on_grid ? circg_slots_set_grid(ctx, slots, positions, 1)
                           : circg_slots_set_distances(ctx, slots, numbers, positions));
    assert_ok(ctx, circg_slots_pin(ctx, slots, 0, 0));
    return slots;
}

static double true_cost(const circg_slots *slots, const struct dense *dense, const uint32_t *places)
{
    uint32_t positions[MOST] = {0};
    for (uint32_t item = 0; item < dense->element_count; item++)
        positions[dense->elements[item]] = dense->positions[places[item]];
    return circg_i_assignment_cost(slots, positions);
}

/* Each step's change comes from the table, so a wrong cell shows in the running cost. */
static void check_walk(const circg_slots *slots, const struct dense *dense, struct walk *walk,
                       struct random *random)
{
    circg_i_start_walk(walk, dense->start);
    double first_cost = true_cost(slots, dense, walk->places);
    int64_t first_scaled = walk->cost;
    double scale = 0;
    for (int step = 0; step < 300; step++) {
        struct cell cell = {.low = circg_i_random_below(random, dense->element_count - 1)};
        cell.high = cell.low + 1 + circg_i_random_below(random, dense->place_count - cell.low - 1);
        circg_i_take_step(walk, cell);
        int32_t least =
            (int32_t)*circg_i_cell(&walk->changes, walk->cheapest.high, walk->cheapest.low);
        for (uint32_t low = 0; low < dense->element_count; low++)
            for (uint32_t high = low + 1; high < dense->place_count; high++)
                assert_true((int32_t)*circg_i_cell(&walk->changes, high, low) >= least);
        *circg_i_cell(&walk->changes, cell.high, cell.low) -= BAN;
        double change = true_cost(slots, dense, walk->places) - first_cost;
        if (scale == 0 && change != 0)
            scale = (double)(walk->cost - first_scaled) / change;
        assert_true((double)(walk->cost - first_scaled) == scale * change);
    }
    assert_true(scale > 0);
    int64_t running_cost = walk->cost;
    uint32_t places[MOST];
    memcpy(places, walk->places, dense->place_count * sizeof *places);
    circg_i_start_walk(walk, places);
    assert_int_equal(walk->cost, running_cost);
}

static void the_running_cost_equals_a_recount_with_every_kernel(void **state)
{
    circg_context *ctx = *state;
    for (uint32_t seed = 0; seed < 32; seed++) {
        struct random random = circg_i_random_stream(seed, 0);
        uint32_t elements = 4 + seed;
        circg_slots *slots = random_problem(ctx, &random, elements, elements + seed % 5,
                                            seed & 1 ? 5000 : 9, seed & 2);
        struct solver solver = {.ctx = ctx, .slots = slots, .vectors = seed & 4};
        uint32_t positions[MOST];
        for (uint32_t element = 0; element < elements; element++)
            positions[element] = element;
        solver.positions = positions;
        solver.scratch = circg_i_arena_open(ctx);
        struct dense dense;
        struct scaled_problem problem;
        struct walk walk;
        assert_ok(ctx, circg_i_make_dense(&solver, &dense));
        assert_ok(ctx, circg_i_scale_problem(&solver, &dense, &problem));
        assert_true(circg_i_open_walk(&solver.scratch, &problem, &walk));
        check_walk(slots, &dense, &walk, &random);
        circg_i_arena_close(&solver.scratch);
        circg_slots_free(slots);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(the_running_cost_equals_a_recount_with_every_kernel)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
