/* The global router, against worked examples and a breadth-first search. Bins are 2.5 mm wide. */
#include "core/random.h"
#include "route/global/global.h"
#include "support/boards.h"

#include <math.h>

enum { BINS = 40 };

struct bench {
    circg_context *ctx;
    circg_board *board;
    struct arena arena;
    struct global_router *router;
};

static struct bench bench_with(circg_context *ctx, int64_t layers)
{
    struct bench bench = {ctx, board_from(ctx, "R1 1 A; R2 1 A"), circg_i_arena_open(ctx), NULL};
    assert_ok(ctx, circg_board_set_setting(ctx, bench.board, CIRCG_BOARD_COPPER_LAYERS, layers));
    return bench;
}

static void close_bins(struct bench *bench, int left, int top, int right, int bottom,
                       circg_sides sides)
{
    circg_point room[4];
    const circg_shape shape =
        rectangle(room, 2.5 * left, 2.5 * top, 2.5 * (right + 1), 2.5 * (bottom + 1));
    assert_ok(bench->ctx, circg_board_add_keepout(bench->ctx, bench->board, CIRCG_NONE, &shape,
                                                  sides, CIRCG_FORBIDS_TRACKS, CIRCG_NONE));
}

static void open_router(struct bench *bench)
{
    bench->router = circg_i_global_open(&bench->arena, bench->board, circg_i_empty_box());
    assert_non_null(bench->router);
}

static void close_bench(struct bench *bench)
{
    circg_i_arena_close(&bench->arena);
    circg_board_free(bench->board);
}

static circg_point middle_of(int column, int row)
{
    return mm(2.5 * column + 1.25, 2.5 * row + 1.25);
}

/* Five of these fill a bin on one layer. */
static void add_wire(struct bench *bench, circg_point from, circg_point to, circg_sides from_sides,
                     circg_sides to_sides)
{
    circg_i_global_add_wire(bench->router,
                            &(struct global_wire){{from, to}, {from_sides, to_sides}, 499000});
}

static struct global_totals route(struct bench *bench)
{
    struct global_totals totals;
    assert_true(circg_i_global_route(bench->router, &totals));
    return totals;
}

static double load_of(const struct bench *bench, int column, int row)
{
    return circg_i_global_load(bench->router, circg_i_box_of_point(middle_of(column, row)));
}

static void a_slanted_wire_needs_its_length_times_its_pitch(void **state)
{
    struct bench bench = bench_with(*state, 2);
    open_router(&bench);
    add_wire(&bench, mm(11, 12), mm(41, 52), CIRCG_ON_FRONT, CIRCG_ON_FRONT);
    const struct global_totals totals = route(&bench);
    assert_int_equal(totals.length, 50 * CIRCG_MM);
    assert_int_equal(totals.overflow + totals.vias, 0);
    const double load = circg_i_global_load(bench.router, circg_i_shape_box(&bench.board->outline));
    assert_true(fabs(load * 2 * 100 * 100 - 50 * 0.499) < 0.01);
    assert_true(circg_i_global_load(bench.router, circg_i_box_of_point(mm(-5, 5))) == 0);
    close_bench(&bench);
}

static void only_pads_on_opposite_sides_need_a_via(void **state)
{
    for (int64_t layers = 2; layers <= 8; layers += 2) {
        struct bench bench = bench_with(*state, layers);
        open_router(&bench);
        for (circg_sides from = 1; from <= CIRCG_ON_BOTH; from++) {
            for (circg_sides to = 1; to <= CIRCG_ON_BOTH; to++) {
                circg_i_global_clear(bench.router);
                add_wire(&bench, mm(30, 10), mm(10, 20), from, to);
                add_wire(&bench, mm(51, 51), mm(52, 52), from, to);
                assert_int_equal(route(&bench).vias, from & to ? 0 : 2);
            }
        }
        close_bench(&bench);
    }
}

static void a_wire_dives_under_what_closes_its_own_side(void **state)
{
    struct bench bench = bench_with(*state, 2);
    close_bins(&bench, 10, 0, 11, BINS, CIRCG_ON_FRONT);
    open_router(&bench);
    add_wire(&bench, middle_of(5, 5), middle_of(15, 5), CIRCG_ON_FRONT, CIRCG_ON_FRONT);
    const struct global_totals totals = route(&bench);
    assert_int_equal(totals.vias, 2);
    assert_int_equal(totals.length, 25 * CIRCG_MM);
    assert_int_equal(totals.overflow, 0);
    close_bench(&bench);
}

static void wires_that_do_not_fit_through_one_gap_take_the_other(void **state)
{
    struct bench bench = bench_with(*state, 1);
    close_bins(&bench, 10, 0, 10, 9, CIRCG_ON_BOTH);
    close_bins(&bench, 10, 11, 10, 15, CIRCG_ON_BOTH);
    close_bins(&bench, 10, 17, 10, BINS, CIRCG_ON_BOTH);
    open_router(&bench);
    for (int count = 8; count <= 12; count += 4) {
        circg_i_global_clear(bench.router);
        for (int i = 0; i < count; i++)
            add_wire(&bench, middle_of(7 - i / 4, 8 + i % 4), middle_of(13 + i / 4, 8 + i % 4),
                     CIRCG_ON_FRONT, CIRCG_ON_FRONT);
        assert_int_equal(route(&bench).overflow > 0, count > 10);
        assert_true(fabs(load_of(&bench, 10, 10) + load_of(&bench, 10, 16) - count / 5.0) < 0.01);
    }
    close_bench(&bench);
}

static void a_through_pad_takes_room_on_every_layer(void **state)
{
    struct bench bench = bench_with(*state, 6);
    open_router(&bench);
    for (circg_sides sides = 1; sides <= CIRCG_ON_BOTH; sides++) {
        circg_i_global_clear(bench.router);
        circg_i_global_add_pad(bench.router, (struct box){4 * CIRCG_MM, 0, 6 * CIRCG_MM, CIRCG_MM},
                               sides);
        add_wire(&bench, mm(5.5, 0.5), mm(6.5, 0.5), sides, sides);
        route(&bench);
        const double room = 4 * 6.25 - (sides == CIRCG_ON_BOTH ? 4 : 1);
        assert_true(fabs(load_of(&bench, 2, 0) - 0.499 / room) < 1e-5);
    }
    close_bench(&bench);
}

static void the_planes_that_a_board_names_carry_no_wire(void **state)
{
    struct bench bench = bench_with(*state, 6);
    assert_ok(bench.ctx,
              circg_board_set_layer(bench.ctx, bench.board, 2, "GND", CIRCG_LAYER_PLANE));
    open_router(&bench);
    add_wire(&bench, middle_of(1, 1), middle_of(3, 1), CIRCG_ON_FRONT, CIRCG_ON_FRONT);
    route(&bench);
    assert_true(fabs(load_of(&bench, 2, 1) - 0.499 / (5 * 2.5)) < 1e-5);
    close_bench(&bench);
}

/* In steps from the left end of row 20 to its right end, or -1. */
static int shortest_way(bool closed[BINS][BINS])
{
    int steps[BINS * BINS] = {[20 * BINS] = 1};
    int queue[BINS * BINS] = {20 * BINS};
    for (int head = 0, tail = 1; head < tail; head++) {
        for (int way = 0; way < 4; way++) {
            const int column = queue[head] % BINS + (way == 0) - (way == 1);
            const int row = queue[head] / BINS + (way == 2) - (way == 3);
            if (column < 0 || column >= BINS || row < 0 || row >= BINS || closed[row][column] ||
                steps[row * BINS + column])
                continue;
            steps[row * BINS + column] = steps[queue[head]] + 1;
            queue[tail++] = row * BINS + column;
        }
    }
    return steps[21 * BINS - 1] - 1;
}

static void a_lone_wire_takes_a_shortest_way_through_a_maze(void **state)
{
    struct random random = circg_i_random_stream(7, 0);
    int detours = 0;
    for (int maze = 0; maze < 30; maze++) {
        struct bench bench = bench_with(*state, 1);
        bool closed[BINS][BINS] = {{0}};
        for (int row = 0; row < BINS; row++)
            for (int column = 1; column < BINS - 1; column++)
                if ((closed[row][column] = circg_i_random_below(&random, 100) < 38))
                    close_bins(&bench, column, row, column, row, CIRCG_ON_BOTH);
        open_router(&bench);
        add_wire(&bench, middle_of(0, 20), middle_of(BINS - 1, 20), CIRCG_ON_FRONT, CIRCG_ON_FRONT);
        const struct global_totals totals = route(&bench);
        const int steps = shortest_way(closed);
        assert_int_equal(totals.overflow > 0, steps < 0);
        if (steps >= 0)
            assert_int_equal(totals.length, steps * 2500000);
        detours += steps >= BINS;
        close_bench(&bench);
    }
    assert_in_range(detours, 5, 29);
}

static void wires_keep_to_the_outline(void **state)
{
    struct bench bench = bench_with(*state, 2);
    const circg_point corners[] = {mm(0, 0),  mm(10, 0), mm(10, 20), mm(20, 20),
                                   mm(20, 0), mm(30, 0), mm(30, 30), mm(0, 30)};
    assert_ok(bench.ctx,
              circg_board_set_outline(bench.ctx, bench.board,
                                      &(circg_shape){.points = corners, .point_count = 8}));
    open_router(&bench);
    add_wire(&bench, middle_of(1, 1), middle_of(10, 1), CIRCG_ON_FRONT, CIRCG_ON_FRONT);
    assert_int_equal(route(&bench).length, (7 + 9 + 7) * 2500000);
    close_bench(&bench);
}

static void the_order_and_direction_of_wires_change_nothing(void **state)
{
    enum { WIRES = 300 };
    struct random random = circg_i_random_stream(3, 0);
    struct bench bench = bench_with(*state, 2);
    circg_point ends[2 * WIRES];
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        ends[i] = mm(circg_i_random_below(&random, 40), circg_i_random_below(&random, 40));
    open_router(&bench);
    struct global_totals totals[2];
    double loads[2][BINS * BINS];
    for (size_t run = 0; run < 2; run++) {
        circg_i_global_clear(bench.router);
        for (size_t i = 0; i < WIRES; i++) {
            const circg_point *wire = ends + 2 * (run ? WIRES - 1 - i : i);
            add_wire(&bench, wire[run], wire[!run], CIRCG_ON_FRONT, CIRCG_ON_FRONT);
        }
        totals[run] = route(&bench);
        for (int bin = 0; bin < BINS * BINS; bin++)
            loads[run][bin] = load_of(&bench, bin % BINS, bin / BINS);
    }
    assert_true(totals[0].overflow > 0 && totals[0].vias > 0);
    assert_memory_equal(&totals[0], &totals[1], sizeof totals[0]);
    assert_memory_equal(loads[0], loads[1], sizeof loads[0]);
    close_bench(&bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_slanted_wire_needs_its_length_times_its_pitch),
        TEST(only_pads_on_opposite_sides_need_a_via),
        TEST(a_wire_dives_under_what_closes_its_own_side),
        TEST(wires_that_do_not_fit_through_one_gap_take_the_other),
        TEST(a_through_pad_takes_room_on_every_layer),
        TEST(the_planes_that_a_board_names_carry_no_wire),
        TEST(a_lone_wire_takes_a_shortest_way_through_a_maze),
        TEST(wires_keep_to_the_outline),
        TEST(the_order_and_direction_of_wires_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
