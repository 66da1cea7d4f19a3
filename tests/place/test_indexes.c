/* The placers' geometry against brute force. */
#include "support/support.h"

#include "core/random.h"
#include "place/problem/cover.h"
#include "place/problem/static_index.h"

#include <string.h>

enum { ENTRIES = 3000, SEARCHES = 300 };

static const struct rect area = {-200 * MM, -100 * MM, 200 * MM, 100 * MM};

static int32_t between(struct random *random, int32_t least, int32_t most)
{
    return least + (int32_t)circg_i_random_below(random, (uint32_t)(most - least));
}

/* Mostly small, sometimes huge, and sometimes outside the area. */
static struct rect random_rect(struct random *random)
{
    int32_t size = between(random, 0, 20) == 0 ? 150 * MM : 9 * MM;
    int32_t x = between(random, area.left - 30 * MM, area.right + 30 * MM);
    int32_t y = between(random, area.top - 30 * MM, area.bottom + 30 * MM);
    return (struct rect){x, y, x + between(random, 1, size), y + between(random, 1, size)};
}

static void assert_found(const struct rect *rects, const bool *present, struct rect search,
                         const uint32_t *found, uint32_t count)
{
    bool listed[ENTRIES] = {false};
    for (uint32_t i = 0; i < count; i++) {
        assert_false(listed[found[i]]);
        listed[found[i]] = true;
    }
    for (uint32_t id = 0; id < ENTRIES; id++)
        if (listed[id] !=
            (present[id] && !circg_i_rect_is_empty(circg_i_rect_common(rects[id], search))))
            fail_msg("rectangle %u is wrongly %s", (unsigned)id, listed[id] ? "found" : "missed");
}

static void grid_and_index_find_the_rectangles_that_overlap(void **state)
{
    static struct rect rects[ENTRIES];
    static bool present[ENTRIES];
    static uint32_t found[ENTRIES + 1];
    struct arena arena = circg_i_arena_open(*state);
    struct random random = circg_i_random_stream(1, 0);
    struct loose_grid grid;
    struct static_index index;
    assert_true(circg_i_loose_grid_open(&grid, &arena, area, ENTRIES, ENTRIES));
    assert_true(grid.level_count > 1);
    circg_i_static_index_open(&index, &arena, area);
    for (uint32_t id = 0; id < ENTRIES; id++) {
        rects[id] = random_rect(&random);
        circg_i_index_rect(&grid, id, rects[id]);
    }
    for (uint32_t id = 0; id < ENTRIES; id++) {
        present[id] = between(&random, 0, 3) > 0;
        if (present[id])
            circg_i_static_index_add(&index, &arena, id, rects[id]);
        else
            circg_i_unindex(&grid, id);
    }
    for (int i = 0; i < SEARCHES; i++) {
        struct rect search = random_rect(&random);
        uint32_t scanned = 0;
        index.wide = grid.wide = i % 2 && circg_i_has_wide_scans();
        assert_found(rects, present, search, found, circg_i_rects_in(&grid, search, found));
        assert_found(rects, present, search, found,
                     circg_i_static_index_find(&index, search, found, &scanned));
    }
    circg_i_arena_close(&arena);
}

static struct segment random_segment(struct random *random)
{
    struct rect rect = random_rect(random);
    float rise = (float)(between(random, 0, 2) ? circg_i_height(rect) : -circg_i_height(rect));
    return (struct segment){(float)rect.left, (float)rect.top, (float)circg_i_width(rect), rise};
}

static bool straddles(struct segment line, struct segment other)
{
    double start = (double)line.run * (other.y - line.y) - (double)line.rise * (other.x - line.x);
    double end = start + (double)line.run * other.rise - (double)line.rise * other.run;
    return start * end < 0;
}

static void grid_price_the_segments_that_cross(void **state)
{
    static const int32_t prices[SEGMENT_KINDS] = {1, 10, 100, 1000, 0, 7, 70, 700};
    static struct segment segments[ENTRIES];
    struct arena arena = circg_i_arena_open(*state);
    struct random random = circg_i_random_stream(2, 0);
    struct loose_grid grid;
    assert_true(circg_i_loose_grid_open(&grid, &arena, area, ENTRIES, ENTRIES));
    for (uint32_t id = 0; id < ENTRIES; id++) {
        segments[id] = random_segment(&random);
        circg_i_index_segment(&grid, id, segments[id], (int32_t)(id % SEGMENT_KINDS));
    }
    int64_t all = 0;
    for (int i = 0; i < SEARCHES; i++) {
        struct segment search = random_segment(&random);
        int32_t expected = 0;
        for (uint32_t id = 0; id < ENTRIES; id++)
            if (straddles(search, segments[id]) && straddles(segments[id], search))
                expected += prices[id % SEGMENT_KINDS];
        grid.wide = i % 2 && circg_i_has_wide_scans();
        assert_int_equal(circg_i_price_crossing(&grid, search, prices), expected);
        all += expected;
    }
    assert_true(all > 0);
    circg_i_arena_close(&arena);
}

static bool is_covered(const rect_vector *rects, int32_t x, int32_t y)
{
    for (size_t i = 0; i < rects->count; i++)
        if (circg_i_rect_contains(rects->at[i], (struct rect){x, y, x, y}))
            return true;
    return false;
}

static void a_cover_holds_its_shape_and_little_more(void **state)
{
    enum { CORNERS = 9, STEP = 200 };
    struct arena arena = circg_i_arena_open(*state);
    struct random random = circg_i_random_stream(3, 0);
    const struct rect frame = {-30 * MM, -30 * MM, 30 * MM, 30 * MM};
    for (int round = 0; round < 20; round++) {
        circg_point star[CORNERS];
        for (int i = 0; i < CORNERS; i++) {
            double radius = between(&random, 3 * MM, 20 * MM) * (double)TICK;
            star[i] = (circg_point){(int64_t)(radius * cos(2 * PI * i / CORNERS)),
                                    (int64_t)(radius * sin(2 * PI * i / CORNERS))};
        }
        circg_shape shape = {.points = star, .point_count = CORNERS};
        rect_vector inside = {0};
        rect_vector outside = {0};
        circg_i_cover(&arena, &shape, &(circg_pose){0}, NULL, STEP, &inside);
        circg_i_cover(&arena, &shape, &(circg_pose){0}, &frame, STEP, &outside);
        for (int i = 0; i < SEARCHES; i++) {
            int32_t x = between(&random, -22 * MM, 22 * MM);
            int32_t y = between(&random, -22 * MM, 22 * MM);
            bool is_in =
                circg_i_shape_covers(&shape, (circg_point){(int64_t)x * TICK, (int64_t)y * TICK});
            assert_true(is_covered(is_in ? &inside : &outside, x, y));
        }
        double covered = 0;
        for (size_t i = 0; i < inside.count; i++)
            covered += circg_i_rect_area(inside.at[i]) * TICK * TICK;
        assert_true(covered < 1.12 * circg_i_shape_area(&shape));
    }
    circg_i_arena_close(&arena);
}

static circg_pose pose_of(struct spot spot)
{
    return (circg_pose){
        {spot.x, spot.y}, 90.0 * (spot.orientation & QUARTERS), spot.orientation >= ON_BACK, 0};
}

static void spots_compose_as_poses_do(void **state)
{
    (void)state;
    for (uint32_t outer = 0; outer < ORIENTATIONS_PER_TILT; outer++) {
        for (uint32_t inner = 0; inner < ORIENTATIONS_PER_TILT; inner++) {
            struct spot motion = {700, -300, outer};
            struct spot spot = {110, 50, inner};
            circg_pose poses[] = {pose_of(motion), pose_of(spot),
                                  pose_of(circg_i_carry(motion, spot))};
            circg_pose expected = circg_i_compose(&poses[0], &poses[1]);
            assert_true(circg_i_same_pose(&poses[2], &expected));
            assert_true(circg_i_same_spot(circg_i_carry(circg_i_motion_between(spot, motion), spot),
                                          motion));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(grid_and_index_find_the_rectangles_that_overlap),
        TEST(grid_price_the_segments_that_cross),
        TEST(a_cover_holds_its_shape_and_little_more),
        TEST(spots_compose_as_poses_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
