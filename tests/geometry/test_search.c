/* The spatial index and the spanning tree, against brute force. */
#include "support/boards.h"

#include "core/random.h"
#include "geometry/grid.h"
#include "geometry/nearest.h"
#include "geometry/shape.h"

#include <math.h>

enum { COUNT = 300 };

/* Of any size, and partly outside the extent of 0 to 100 mm. */
static struct box random_box(struct random *random)
{
    circg_point at =
        mm(circg_i_random_real(random) * 200 - 50, circg_i_random_real(random) * 200 - 50);
    int64_t width = circg_i_random_below(random, 2U << circg_i_random_below(random, 28));
    int64_t height = circg_i_random_below(random, 2U << circg_i_random_below(random, 28));
    return (struct box){at.x, at.y, at.x + width, at.y + height};
}

static bool count_visit(void *visitor, uint32_t item)
{
    ((int *)visitor)[item]++;
    return true;
}

static void the_grid_finds_each_box_that_meets_once(void **state)
{
    struct arena arena = circg_i_arena_open(*state);
    struct random random = {1};
    struct grid grid;
    struct box boxes[COUNT];
    assert_true(circg_i_grid_init(&arena, &grid, (struct box){0, 0, 100000000, 100000000}, COUNT));
    for (size_t i = 0; i < COUNT; i++)
        boxes[i] = circg_i_empty_box();
    for (int round = 0; round < 3000; round++) {
        uint32_t item = circg_i_random_below(&random, COUNT);
        boxes[item] = round % 5 ? random_box(&random) : circg_i_empty_box();
        circg_i_grid_insert(&grid, item, boxes[item]);
        int visits[COUNT] = {0};
        struct box query = random_box(&random);
        circg_i_grid_search(&grid, query, count_visit, visits);
        for (size_t i = 0; i < COUNT; i++)
            assert_int_equal(visits[i], circg_i_boxes_meet(boxes[i], query));
    }
    circg_i_arena_close(&arena);
}

static double length_by_prim(const circg_point *points, size_t count)
{
    double reach[COUNT];
    bool joined[COUNT] = {false};
    double length = 0;
    for (size_t i = 0; i < count; i++)
        reach[i] = i == 0 ? 0 : INFINITY;
    for (size_t step = 0; step < count; step++) {
        size_t next = count;
        for (size_t i = 0; i < count; i++)
            if (!joined[i] && (next == count || reach[i] < reach[next]))
                next = i;
        joined[next] = true;
        length += reach[next];
        for (size_t i = 0; i < count; i++)
            reach[i] = fmin(reach[i], circg_i_distance(points[i], points[next]));
    }
    return length;
}

static void spanning_trees_are_as_short_as_prims_even_with_ties(void **state)
{
    struct random random = {2};
    for (size_t count = 1; count <= COUNT; count += 1 + count / 8) {
        struct arena arena = circg_i_arena_open(*state);
        uint32_t places = count % 2 ? 12 : 1000;
        circg_point points[COUNT];
        uint32_t ends[2 * COUNT];
        for (size_t i = 0; i < count; i++)
            points[i] =
                mm(circg_i_random_below(&random, places), circg_i_random_below(&random, places));
        assert_true(circg_i_spanning_tree(&arena, points, count, ends));
        double length = 0;
        for (size_t i = 0; i + 1 < count; i++)
            length += circg_i_distance(points[ends[2 * i]], points[ends[2 * i + 1]]);
        assert_true(fabs(length - length_by_prim(points, count)) < 1);
        circg_i_arena_close(&arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_grid_finds_each_box_that_meets_once),
        TEST(spanning_trees_are_as_short_as_prims_even_with_ties),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
