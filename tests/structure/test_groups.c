#include "fixture.h"

/* The worked example of Perepelkin and Likuchev, whose fixed parts are v1 and v2. */
static const char worked_example[] =
    "v1 a e1; v2 a e2; v3 b e1 e3; v4 hub e3 e4 e6; v5 hub e4 e5 e7;"
    "v6 b e2 e5; v7 b e6 e8; v8 hub e8 e9 e10 e11; v9 b e7 e9;"
    "v10 b e10; v11 b e11";

static void fix(struct fixture *found, const uint32_t *fixed, size_t count)
{
    circg_context *ctx = found->ctx;
    circg_groups_free(found->groups);
    circg_classes_free(found->classes);
    assert_ok(ctx, circg_groups_find(ctx, found->roles, fixed, count, &found->groups));
    assert_ok(ctx, circg_classes_find(ctx, found->neighborhoods, found->groups, &found->classes));
}

static const char *listed(const char **names, const struct buckets *lists, uint32_t group)
{
    return sorted_names(names, circg_i_bucket(lists, group), circg_i_bucket_size(lists, group));
}

static void the_worked_example_gives_the_papers_groups_and_queues(void **state)
{
    static const struct {
        const char *members, *center, *inputs, *outputs, *internals, *queue;
        uint32_t wave;
    } expected[] = {
        {"v3 v4 v7", "v4", "e1", "e4 e8", "e3 e6", "e2 e4 e8", 0},
        {"v5 v6 v9", "v5", "e2 e4", "e9", "e5 e7", "e4 e8 e9", 0},
        {"v8 v10 v11", "v8", "e8 e9", "", "e10 e11", "e9", 1},
    };
    struct fixture found = analyze(state, worked_example, NULL);
    fix(&found, (const uint32_t[]){0, 1}, 2);
    const circg_groups *groups = found.groups;
    const char **nets = found.circuit->net_names;
    assert_int_equal(groups->count, 3);
    for (uint32_t i = 0; i < 3; i++) {
        assert_string_equal(listed(found.circuit->references, &groups->members, i),
                            expected[i].members);
        assert_string_equal(found.circuit->references[groups->centers[i]], expected[i].center);
        assert_string_equal(listed(nets, &groups->inputs, i), expected[i].inputs);
        assert_string_equal(listed(nets, &groups->outputs, i), expected[i].outputs);
        assert_string_equal(listed(nets, &groups->internals, i), expected[i].internals);
        assert_string_equal(sorted_names(nets, groups->queue.at + groups->queue_heads[i],
                                         groups->queue_tails[i] - groups->queue_heads[i]),
                            expected[i].queue);
        assert_int_equal(groups->waves[i], expected[i].wave);
    }
    assert_string_equal(nets[groups->queue.at[2]], "e4");
    release(&found);
}

static void expect_one_class(void **state, const char *description, uint32_t origin)
{
    struct fixture found = analyze(state, description, NULL);
    fix(&found, (const uint32_t[]){0, 1}, 2);
    const circg_classes_key keys[] = {CIRCG_CLASS_ORDERS, CIRCG_CLASS_ORIGINS,
                                      CIRCG_CLASS_INSTANCE_COUNTS};
    const uint32_t expected[] = {1, origin, 3};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const uint32_t *values;
        size_t count;
        assert_ok(found.ctx,
                  circg_classes_indices(found.ctx, found.classes, keys[i], &values, &count));
        assert_int_equal(count, 1);
        assert_int_equal(values[0], expected[i]);
    }
    release(&found);
}

static void the_worked_example_gives_one_class(void **state)
{
    expect_one_class(state, worked_example, CIRCG_CLASS_OF_GROUPS);
    /* With only the centers of one type, it is the paper's incomplete class. */
    expect_one_class(state,
                     "v1 a e1; v2 b e2; v3 c e1 e3; v4 hub e3 e4 e6; v5 hub e4 e5 e7; v6 d e2 e5;"
                     "v7 e e6 e8; v8 hub e8 e9 e10 e11; v9 f e7 e9; v10 g e10; v11 h e11",
                     CIRCG_CLASS_OF_CENTERS);
}

static void a_part_between_two_centers_joins_the_one_closer_to_its_neighbors(void **state)
{
    /* v1 touches the hubs w1 and w2 once each, and its neighbor v2 touches w2 twice. */
    struct fixture found = analyze(state,
                                   "J1 j in; w1 a in x y; v3 e y GND; v1 c x z; v2 d z w;"
                                   "w2 b z w out",
                                   NULL);
    fix(&found, (const uint32_t[]){0}, 1);
    assert_string_equal(listed(found.circuit->references, &found.groups->members, 0), "v3 w1");
    assert_string_equal(listed(found.circuit->references, &found.groups->members, 1), "v1 v2 w2");
    release(&found);
}

static void without_fixed_parts_waves_start_at_connectors_and_reach_all(void **state)
{
    struct fixture found = analyze(state,
                                   "U2 b m n o p; R1 1k n GND; U1 a in m q; R2 1k q GND;"
                                   "J1 j in GND; U3 c r s t; R3 1k r s; C1 1n VCC GND; H1 hole",
                                   NULL);
    const circg_groups *groups = found.groups;
    assert_int_equal(groups->of_element[part(&found, "J1")], 0);
    assert_true(groups->of_element[part(&found, "U1")] <= groups->of_element[part(&found, "U2")]);
    assert_true(groups->of_element[part(&found, "U3")] < groups->of_element[part(&found, "C1")]);
    assert_int_equal(groups->members.starts[groups->count], found.circuit->element_count);

    circg_groups *refused;
    assert_fails(found.ctx,
                 circg_groups_find(found.ctx, found.roles, (const uint32_t[]){9}, 1, &refused),
                 CIRCG_ERR_ARGUMENT, "fixed");
    release(&found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_worked_example_gives_the_papers_groups_and_queues),
        TEST(the_worked_example_gives_one_class),
        TEST(a_part_between_two_centers_joins_the_one_closer_to_its_neighbors),
        TEST(without_fixed_parts_waves_start_at_connectors_and_reach_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
