/* Setting references. A part of two pads has a body of 4 by 2 mm, and a reference of 3 by 1 mm. */
#include "core/random.h"
#include "place/stages/labels/labels.h"
#include "support/boards.h"

#include <stdio.h>
#include <string.h>

enum { MOST_PARTS = 60 };

struct scene {
    circg_context *ctx;
    circg_board *board;
    circg_placement *placement;
};

/* The parts lie off the board, each with its reference on its pads. */
static struct scene scene_of(circg_context *ctx, uint32_t count, bool reversed)
{
    char description[MOST_PARTS * 16] = "";
    for (uint32_t i = 0; i < count; i++)
        snprintf(description + strlen(description), 16, "%sR%u 1k A B", i ? "; " : "",
                 reversed ? count - i : i + 1);
    struct scene scene = {ctx, board_from(ctx, description), NULL};
    for (uint32_t part = 0; part < count; part++) {
        move_part(ctx, scene.board, part, 10.0 * part, -50);
        assert_ok(ctx, circg_board_add_text(ctx, scene.board, part, true,
                                            &(circg_pose){.at = mm(1, 0)}, 3 * CIRCG_MM, CIRCG_MM));
    }
    return scene;
}

static void set_outline(struct scene *scene, double left, double top, double right, double bottom)
{
    circg_point room[4];
    const circg_shape outline = rectangle(room, left, top, right, bottom);
    assert_ok(scene->ctx, circg_board_set_outline(scene->ctx, scene->board, &outline));
}

static void add_marking(struct scene *scene, double left, double top, double right, double bottom)
{
    circg_point room[4];
    const circg_shape shape = rectangle(room, left, top, right, bottom);
    assert_ok(scene->ctx,
              circg_board_add_marking(scene->ctx, scene->board, &shape, CIRCG_ON_FRONT));
}

/* Puts the middle of the part's body there. */
static void put(struct scene *scene, uint32_t part, double x, double y, double angle)
{
    if (!scene->placement)
        assert_ok(scene->ctx, circg_placement_new(scene->ctx, scene->board, &scene->placement));
    const circg_pose middle = {.at = mm(x, y), .angle = angle};
    scene->placement->poses[part] = circg_i_compose(&middle, &(circg_pose){.at = mm(-1, 0)});
}

static void set_labels(struct scene *scene, const uint8_t *sides, enum label_scope scope)
{
    assert_ok(scene->ctx,
              circg_i_set_labels(scene->ctx, scene->placement, sides, &(struct search){0}, scope));
}

static struct text label_of(const struct scene *scene, uint32_t part)
{
    struct text text = scene->board->parts[part].texts.at[0];
    for (size_t i = 0; i < scene->placement->edits.count; i++)
        if (scene->placement->edits.at[i].owner == part)
            text.pose = scene->placement->edits.at[i].pose;
    text.pose = circg_i_compose(&scene->placement->poses[part], &text.pose);
    return text;
}

static void assert_label(const struct scene *scene, uint32_t part, double x, double y, double angle)
{
    const circg_pose pose = label_of(scene, part).pose;
    if (circg_i_distance(pose.at, mm(x, y)) > 10 || !circg_i_same_angle(pose.angle, angle))
        fail_msg("label %u is at %g, %g at %g degrees", part, (double)pose.at.x / CIRCG_MM,
                 (double)pose.at.y / CIRCG_MM, pose.angle);
}

static void close_scene(struct scene *scene)
{
    circg_placement_free(scene->placement);
    circg_board_free(scene->board);
}

static void a_reference_goes_upright_alongside_its_part(void **state)
{
    struct scene scene = scene_of(*state, 3, false);
    put(&scene, 0, 10, 10, 180);
    put(&scene, 1, 30, 30, 270);
    put(&scene, 2, 50, 50, 0);
    scene.placement->poses[2].side = CIRCG_BACK;
    set_labels(&scene, NULL, LABELS_UNDER_MOVED_PARTS);
    assert_label(&scene, 0, 10, 8.37, 0);
    assert_label(&scene, 1, 31.63, 30, 90);
    assert_label(&scene, 2, 50, 48.37, 180);
    assert_int_equal(scene.placement->misses.count, 0);
    close_scene(&scene);
}

static void a_reference_takes_the_side_that_was_kept_for_it(void **state)
{
    struct scene scene = scene_of(*state, 2, false);
    put(&scene, 0, 10, 10, 0);
    put(&scene, 1, 30, 30, 0);
    set_labels(&scene, (const uint8_t[]){LABEL_BELOW, LABEL_LEFT}, LABELS_UNDER_MOVED_PARTS);
    assert_label(&scene, 0, 10, 11.63, 0);
    assert_label(&scene, 1, 26.37, 30, 0);
    close_scene(&scene);
}

/* Markings leave the first part no room but below it. */
static void references_are_alike_side_by_side_and_at_an_even_pitch(void **state)
{
    for (int pitch = 2; pitch <= 20; pitch += 18) {
        struct scene scene = scene_of(*state, 4, false);
        add_marking(&scene, 11.05, 8, 13, 12);
        add_marking(&scene, 5, 8, 8.95, 12);
        add_marking(&scene, 5, 3, 13, 7.9);
        for (uint32_t part = 0; part < 4; part++)
            put(&scene, part, 10 + pitch * (int)part, 10, part % 2 ? 90 : 270);
        set_labels(&scene, NULL, LABELS_UNDER_MOVED_PARTS);
        const circg_pose first = label_of(&scene, 0).pose;
        assert_true(first.at.y > 12 * CIRCG_MM);
        for (uint32_t part = 1; part < 4; part++)
            assert_label(&scene, part, (double)first.at.x / CIRCG_MM + pitch * (int)part,
                         (double)first.at.y / CIRCG_MM, first.angle);
        close_scene(&scene);
    }
}

static void a_held_part_keeps_its_reference_unless_a_moved_part_covers_it(void **state)
{
    for (enum label_scope scope = 0; scope <= LABELS_NOT_CLEAR; scope++) {
        struct scene scene = scene_of(*state, 3, false);
        move_part(scene.ctx, scene.board, 0, 9, 10);
        move_part(scene.ctx, scene.board, 1, 29, 30);
        scene.board->parts[1].texts.at[0].pose.at = mm(1, 3);
        put(&scene, 2, 31, 33, 0);
        set_labels(&scene, NULL, scope);
        assert_label(&scene, 0, 10, scope == LABELS_NOT_CLEAR ? 8.37 : 10, 0);
        assert_label(&scene, 1, 30, scope == LABELS_OF_MOVED_PARTS ? 33 : 28.37, 0);
        close_scene(&scene);
    }
}

static void a_nudged_part_keeps_a_reference_that_is_clear(void **state)
{
    struct scene scene = scene_of(*state, 1, false);
    move_part(scene.ctx, scene.board, 0, 9, 10);
    scene.board->parts[0].texts.at[0].pose.at = mm(2, 3);
    put(&scene, 0, 10.5, 10, 0);
    set_labels(&scene, NULL, LABELS_UNDER_MOVED_PARTS);
    assert_int_equal(scene.placement->edits.count, 0);
    close_scene(&scene);
}

static void with_no_clear_place_a_reference_lies_on_its_body_between_the_pads(void **state)
{
    struct scene scene = scene_of(*state, 1, false);
    scene.board->parts[0].texts.at[0] = (struct text){true, {.at = {0}}, 1500000, 600000};
    add_marking(&scene, 0, 0, 20, 9);
    set_outline(&scene, 7.9, 0, 12.1, 11.1);
    put(&scene, 0, 10, 10, 0);
    set_labels(&scene, NULL, LABELS_UNDER_MOVED_PARTS);
    assert_label(&scene, 0, 10, 10, 90);
    assert_int_equal(scene.placement->misses.count, 0);
    close_scene(&scene);
}

static void a_reference_shuns_the_empty_corners_of_a_round_part(void **state)
{
    struct scene scene = scene_of(*state, 1, false);
    const circg_point center = mm(1, 0);
    assert_ok(scene.ctx,
              circg_board_set_body(
                  scene.ctx, scene.board, 0, CIRCG_FRONT,
                  &(circg_shape){.points = &center, .point_count = 1, .radius = 20 * CIRCG_MM}));
    add_marking(&scene, 37, 20, 63, 30);
    add_marking(&scene, 37, 70, 63, 80);
    add_marking(&scene, 20, 37, 30, 63);
    add_marking(&scene, 70, 37, 71, 63);
    put(&scene, 0, 50, 50, 0);
    set_labels(&scene, NULL, LABELS_UNDER_MOVED_PARTS);
    assert_label(&scene, 0, 71.7, 50, 90);
    close_scene(&scene);
}

static void references_with_no_room_are_listed_in_one_miss(void **state)
{
    struct scene scene = scene_of(*state, 10, true);
    set_outline(&scene, 0, 9, 40, 11);
    for (uint32_t part = 0; part < 10; part++)
        put(&scene, part, 2 + 4 * part, 10, 0);
    set_labels(&scene, NULL, LABELS_UNDER_MOVED_PARTS);
    assert_int_equal(scene.placement->misses.count, 1);
    assert_int_equal(scene.placement->misses.at[0].part_count, 10);
    assert_string_equal(
        scene.placement->misses.at[0].message,
        "there is no room for the references of R1, R2, R3, R4, R5, R6, R7, R8 and 2 more");
    close_scene(&scene);
}

/* Parts on a lattice of 4.5 mm, turned and shifted at random. */
static struct scene crowded_scene(circg_context *ctx, uint64_t seed, bool reversed)
{
    struct random random = circg_i_random_stream(seed, 0);
    struct scene scene = scene_of(ctx, MOST_PARTS, reversed);
    set_outline(&scene, 0, 0, 45, 27);
    for (uint32_t i = 0; i < MOST_PARTS; i++) {
        const uint32_t row = i / 10;
        const double shift = 0.1 * circg_i_random_below(&random, 4);
        put(&scene, reversed ? MOST_PARTS - 1 - i : i, 2.1 + 4.5 * (i % 10) + shift,
            2.1 + 4.5 * row + shift, 90.0 * circg_i_random_below(&random, 4));
    }
    set_labels(&scene, NULL, LABELS_UNDER_MOVED_PARTS);
    return scene;
}

static bool is_listed(const circg_placement *placement, uint32_t part)
{
    for (size_t i = 0; placement->misses.count > 0 && i < placement->misses.at[0].part_count; i++)
        if (placement->misses.at[0].parts[i] == part)
            return true;
    return false;
}

static void assert_legible(const struct scene *scene, uint32_t part)
{
    const struct text text = label_of(scene, part);
    const struct box box = circg_i_text_box(&text);
    assert_true(text.pose.angle == 0 || text.pose.angle == 90);
    assert_true(circg_i_box_contains(circg_i_shape_box(&scene->board->outline), box));
    for (uint32_t other = 0; other < MOST_PARTS; other++) {
        const struct text other_text = label_of(scene, other);
        const struct transform transform = circg_i_transform_of(&scene->placement->poses[other]);
        assert_true(other == part || !circg_i_boxes_meet(box, circg_i_text_box(&other_text)));
        for (size_t pad = 0; pad < 2; pad++)
            assert_false(circg_i_boxes_meet(
                box, circg_i_transform_box(
                         &transform,
                         circg_i_shape_box(&scene->board->parts[other].pads.at[pad].shape))));
    }
}

static void in_a_crowd_each_reference_is_legible_or_listed_whatever_the_order(void **state)
{
    for (uint64_t seed = 0; seed < 10; seed++) {
        struct scene scene = crowded_scene(*state, seed, false);
        struct scene reversed = crowded_scene(*state, seed, true);
        int listed = 0;
        for (uint32_t part = 0; part < MOST_PARTS; part++) {
            const circg_pose poses[] = {label_of(&scene, part).pose,
                                        label_of(&reversed, MOST_PARTS - 1 - part).pose};
            assert_true(circg_i_same_pose(&poses[0], &poses[1]));
            if (is_listed(scene.placement, part))
                listed++;
            else
                assert_legible(&scene, part);
        }
        assert_in_range(listed, 0, 3);
        close_scene(&scene);
        close_scene(&reversed);
    }
}

static void a_cancel_leaves_the_references_and_is_no_failure(void **state)
{
    struct scene scene = scene_of(*state, 1, false);
    put(&scene, 0, 10, 10, 0);
    circg_context_cancel(scene.ctx);
    set_labels(&scene, NULL, LABELS_UNDER_MOVED_PARTS);
    assert_int_equal(scene.placement->edits.count + scene.placement->misses.count, 0);
    close_scene(&scene);
}

static circg_status set_all(circg_context *ctx, void *board)
{
    circg_placement *placement = NULL;
    circg_status status = circg_placement_new(ctx, board, &placement);
    if (status == CIRCG_OK)
        status = circg_i_set_labels(ctx, placement, NULL, &(struct search){0}, LABELS_NOT_CLEAR);
    circg_placement_free(placement);
    return status;
}

static void setting_survives_each_allocation_failure(void **state)
{
    struct scene scene = scene_of(*state, 4, false);
    for (uint32_t part = 0; part < 3; part++)
        move_part(scene.ctx, scene.board, part, 10, 10 + 2 * part);
    survive_each_allocation_failure(set_all, scene.board);
    close_scene(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_reference_goes_upright_alongside_its_part),
        TEST(a_reference_takes_the_side_that_was_kept_for_it),
        TEST(references_are_alike_side_by_side_and_at_an_even_pitch),
        TEST(a_held_part_keeps_its_reference_unless_a_moved_part_covers_it),
        TEST(a_nudged_part_keeps_a_reference_that_is_clear),
        TEST(with_no_clear_place_a_reference_lies_on_its_body_between_the_pads),
        TEST(a_reference_shuns_the_empty_corners_of_a_round_part),
        TEST(references_with_no_room_are_listed_in_one_miss),
        TEST(in_a_crowd_each_reference_is_legible_or_listed_whatever_the_order),
        TEST(a_cancel_leaves_the_references_and_is_no_failure),
        TEST(setting_survives_each_allocation_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
