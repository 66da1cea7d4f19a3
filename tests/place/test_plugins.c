/* Placers and cost terms that a host registers. They use the host table alone, as plug-ins do. */
#include "support/boards.h"

#include "core/context.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { J1, U1, C1, R1, R2, PART_COUNT };

/* What one test's callbacks share. */
struct bench {
    circg_context *ctx;
    circg_board *board;
    circg_rules *rules;
    circg_registry *registry;
    circg_options *options;
    circg_pose poses[PART_COUNT]; /* The last result. */
    int steps;
    int ends;
    double seen;
    double cost;
    pthread_t own_thread;
    atomic_bool met_another_thread;
};

static int open_bench(void **state)
{
    struct bench *bench = calloc(1, sizeof *bench);
    assert_non_null(bench);
    open_context(state);
    circg_context *ctx = bench->ctx = *state;
    bench->board = board_from(ctx, "J1 IN a VCC GND; U1 AMP a x VCC GND; C1 100n VCC GND;"
                                   "R1 1k x y; R2 2k y GND");
    bench->rules = rules_from(ctx, "<fix parts='J1'/><hot parts='R2'/>");
    assert_ok(ctx, circg_registry_new(ctx, &bench->registry));
    assert_ok(ctx, circg_options_new(ctx, &bench->options));
    assert_ok(ctx, circg_options_set_text(ctx, bench->options, "effort", "fast"));
    *state = bench;
    return 0;
}

static int close_bench(void **state)
{
    struct bench *bench = *state;
    circg_options_free(bench->options);
    circg_registry_free(bench->registry);
    circg_rules_free(bench->rules);
    circg_board_free(bench->board);
    *state = bench->ctx;
    free(bench);
    return close_context(state);
}

static void set(struct bench *bench, const char *key, const char *value)
{
    assert_ok(bench->ctx, circg_options_set_text(bench->ctx, bench->options, key, value));
}

static void count_end(circg_call *call)
{
    ((struct bench *)call->payload)->ends++;
}

static void choose_placer(struct bench *bench, circg_begin_fn begin, circg_step_fn step)
{
    const circg_placer placer = {sizeof placer, "mine", NULL, "mine.x mine.word",
                                 bench,         begin,  step, count_end};
    assert_ok(bench->ctx, circg_registry_add_placer(bench->ctx, bench->registry, &placer));
    set(bench, "placer", "mine");
}

static void add_term(struct bench *bench, circg_cost_fn cost)
{
    const circg_cost_term term = {sizeof term, "east", .payload = bench, .cost = cost,
                                  .end = count_end};
    assert_ok(bench->ctx, circg_registry_add_term(bench->ctx, bench->registry, &term));
}

static circg_status place(struct bench *bench)
{
    circg_context *ctx = bench->ctx;
    circg_placement *placement = NULL;
    const circg_pose *poses = NULL;
    size_t count = 0;
    TRY(circg_place(ctx, bench->board, bench->rules, bench->registry, bench->options, &placement));
    assert_ok(ctx, circg_placement_poses(ctx, placement, &poses, &count));
    memcpy(bench->poses, poses, sizeof bench->poses);
    circg_placement_free(placement);
    return CIRCG_OK;
}

static circg_status move_to(circg_call *call, uint32_t part, double x, double y)
{
    const circg_move move = {.part = part, .pose = {.at = mm(x, y)}};
    return call->host->session_move(call->ctx, call->session, &move, 1);
}

static circg_status one_part_a_step(circg_call *call, int32_t *done)
{
    struct bench *bench = call->payload;
    const uint32_t *movable = NULL;
    size_t count = 0;
    double x = 40;
    TRY(call->host->session_option_real(call->ctx, call->session, "mine.x", &x));
    TRY(call->host->session_indices(call->ctx, call->session, CIRCG_SESSION_MOVABLE, &movable,
                                    &count));
    uint32_t part = movable[bench->steps++];
    *done = (size_t)bench->steps == count;
    return move_to(call, part, x, 10 * part);
}

static void a_placer_is_stepped_until_it_is_done_and_reads_its_options(void **state)
{
    struct bench *bench = *state;
    choose_placer(bench, NULL, one_part_a_step);
    set(bench, "mine.x", "70");
    assert_ok(bench->ctx, place(bench));
    assert_int_equal(bench->steps, 4);
    assert_int_equal(bench->ends, 1);
    for (uint32_t part = U1; part < PART_COUNT; part++) {
        assert_int_equal(bench->poses[part].at.x, 70 * CIRCG_MM);
        assert_int_equal(bench->poses[part].at.y, mm(0, 10 * part).y);
    }
    set(bench, "mine.x", "far");
    assert_fails(bench->ctx, place(bench), CIRCG_ERR_ARGUMENT, "mine.x");
    set(bench, "mine.wort", "1");
    assert_fails(bench->ctx, place(bench), CIRCG_ERR_ARGUMENT, "mine.word");
}

static circg_status heap_up(circg_call *call, int32_t *done)
{
    const char *word = "";
    TRY(call->host->session_option_text(call->ctx, call->session, "mine.word", &word));
    for (uint32_t part = U1; part < PART_COUNT; part++)
        TRY(move_to(call, part, 50, 50));
    *done = 1;
    if (strcmp(word, "legalize") == 0)
        return call->host->session_legalize(call->ctx, call->session);
    return *word ? call->host->session_run(call->ctx, call->session, word, 0) : CIRCG_OK;
}

static void an_illegal_result_is_refused_and_the_legalizer_mends_it(void **state)
{
    struct bench *bench = *state;
    choose_placer(bench, NULL, heap_up);
    assert_fails(bench->ctx, place(bench), CIRCG_ERR_PLUGIN, "placer 'mine' is not legal");
    set(bench, "mine.word", "legalize");
    assert_ok(bench->ctx, place(bench));
    assert_int_equal(bench->poses[U1].at.x, 50 * CIRCG_MM); /* The largest stays. */
}

static void any_placer_can_be_a_stage_of_another(void **state)
{
    struct bench *bench = *state;
    const char *const stages[] = {"auto", "anneal", "agents", "sequential", "reverse"};
    choose_placer(bench, NULL, heap_up);
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        set(bench, "mine.word", stages[i]);
        assert_ok(bench->ctx, place(bench));
    }
    set(bench, "mine.word", "auto");
    assert_ok(bench->ctx, place(bench));
    assert_true(bench->poses[U1].at.x < 25 * CIRCG_MM); /* It has gone to J1. */
    set(bench, "mine.word", "best");
    assert_fails(bench->ctx, place(bench), CIRCG_ERR_ARGUMENT, "no placer 'best'");
    set(bench, "mine.word", "mine");
    assert_fails(bench->ctx, place(bench), CIRCG_ERR_ARGUMENT, "placer 'mine'");
}

static circg_status west_of_80(circg_call *call, const circg_pose *poses, const uint32_t *parts,
                               size_t count, double *out)
{
    (void)call;
    *out = 0;
    for (size_t i = 0; i < count; i++)
        if (parts[i] == R2 && poses[R2].at.x < 80 * CIRCG_MM)
            *out += 80 - (double)poses[R2].at.x / CIRCG_MM;
    return CIRCG_OK;
}

static void a_cost_term_steers_the_built_in_placers_by_its_weight(void **state)
{
    struct bench *bench = *state;
    add_term(bench, west_of_80);
    for (int round = 0; round < 2; round++) {
        set(bench, "placer", round ? "agents" : "auto");
        set(bench, "weight.east", "0");
        assert_ok(bench->ctx, place(bench));
        assert_true(bench->poses[R2].at.x < 40 * CIRCG_MM);
        set(bench, "weight.east", "10");
        assert_ok(bench->ctx, place(bench));
        assert_true(bench->poses[R2].at.x > 79 * CIRCG_MM);
    }
    assert_int_equal(bench->ends, 4);
}

static circg_status go_bad_later(circg_call *call, const circg_pose *poses, const uint32_t *parts,
                                 size_t count, double *out)
{
    struct bench *bench = call->payload;
    TRY(west_of_80(call, poses, parts, count, out));
    if (bench->steps++ < 50)
        return CIRCG_OK;
    *out = bench->cost;
    return bench->cost < 0 ? CIRCG_OK : call->host->context_fail(call->ctx, CIRCG_ERR_IO, "no map");
}

static void a_cost_term_that_fails_ends_the_search_with_its_name(void **state)
{
    struct bench *bench = *state;
    add_term(bench, go_bad_later);
    for (int round = 0; round < 2; round++) {
        set(bench, "placer", round ? "agents" : "auto");
        bench->steps = 0;
        bench->cost = 0;
        assert_fails(bench->ctx, place(bench), CIRCG_ERR_IO, "cost term 'east': no map");
        bench->steps = 0;
        bench->cost = -1;
        assert_fails(bench->ctx, place(bench), CIRCG_ERR_PLUGIN, "negative");
    }
}

static circg_status note_thread(circg_call *call, const circg_pose *poses, const uint32_t *parts,
                                size_t count, double *out)
{
    struct bench *bench = call->payload;
    double drawn = 0;
    if (pthread_equal(pthread_self(), bench->own_thread)) {
        /* Or this thread might do all the work before a worker has started. */
        if (!bench->met_another_thread && bench->steps-- > 0)
            nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        return west_of_80(call, poses, parts, count, out);
    }
    bench->met_another_thread = true;
    TRY(call->host->context_warn(call->ctx, "from a worker"));
    if (bench->cost < 0)
        return call->host->session_random(call->ctx, call->session, &drawn);
    return west_of_80(call, poses, parts, count, out);
}

static void use_term(struct bench *bench, circg_term_flags flags, size_t size)
{
    const circg_cost_term term = {size, "east", .payload = bench, .cost = note_thread,
                                  .flags = flags};
    circg_registry_free(bench->registry);
    assert_ok(bench->ctx, circg_registry_new(bench->ctx, &bench->registry));
    assert_ok(bench->ctx, circg_registry_add_term(bench->ctx, bench->registry, &term));
    assert_ok(bench->ctx, circg_context_set_threads(bench->ctx, 2));
    bench->own_thread = pthread_self();
    bench->met_another_thread = false;
    bench->steps = flags && size == sizeof term ? 10000 : 20;
}

static void only_a_term_that_is_safe_for_threads_meets_them_and_the_result_is_the_same(void **state)
{
    struct bench *bench = *state;
    circg_pose alone[PART_COUNT];
    use_term(bench, CIRCG_TERM_THREAD_SAFE, offsetof(circg_cost_term, flags)); /* As in 1.0. */
    assert_ok(bench->ctx, place(bench));
    assert_false(bench->met_another_thread);
    use_term(bench, 0, sizeof(circg_cost_term));
    assert_ok(bench->ctx, place(bench));
    assert_false(bench->met_another_thread);
    memcpy(alone, bench->poses, sizeof alone);
    use_term(bench, CIRCG_TERM_THREAD_SAFE, sizeof(circg_cost_term));
    assert_ok(bench->ctx, place(bench));
    assert_true(bench->met_another_thread);
    assert_memory_equal(alone, bench->poses, sizeof alone);
}

static void a_term_on_a_worker_may_not_change_the_session_and_its_error_is_heard(void **state)
{
    struct bench *bench = *state;
    use_term(bench, CIRCG_TERM_THREAD_SAFE, sizeof(circg_cost_term));
    bench->cost = -1;
    assert_fails(bench->ctx, place(bench), CIRCG_ERR_ARGUMENT,
                 "cost term 'east': circg_session_random");
}

static circg_status fail_at_first(circg_call *call)
{
    const struct bench *bench = call->payload;
    return bench->ends ? CIRCG_OK : call->host->context_fail(call->ctx, CIRCG_ERR_IO, "no table");
}

static circg_status move_what_is_held(circg_call *call, int32_t *done)
{
    *done = 1;
    return move_to(call, J1, 50, 50);
}

static void a_placer_that_fails_is_named_and_ended(void **state)
{
    struct bench *bench = *state;
    choose_placer(bench, fail_at_first, move_what_is_held);
    assert_fails(bench->ctx, place(bench), CIRCG_ERR_IO, "placer 'mine': no table");
    assert_fails(bench->ctx, place(bench), CIRCG_ERR_ARGUMENT, "placer 'mine': J1 is held");
    assert_int_equal(bench->ends, 2);
}

static circg_status never_finish(circg_call *call, int32_t *done)
{
    struct bench *bench = call->payload;
    *done = 0;
    TRY(move_to(call, R1, 60, 60));
    for (;;) {
        if (++bench->steps == 5 && bench->seen == 0)
            circg_context_cancel(bench->ctx);
        TRY(call->host->session_progress(call->ctx, call->session, "waiting", 0, 1));
    }
}

static void a_placer_hears_of_a_cancel_and_of_the_time_limit(void **state)
{
    struct bench *bench = *state;
    choose_placer(bench, NULL, never_finish);
    circg_status status = place(bench);
    /* A busy machine may use up the time to legalize. */
    assert_true(status == CIRCG_OK || status == CIRCG_ERR_CANCELED);
    assert_int_equal(bench->steps, 5);
    assert_ok(bench->ctx, circg_context_clear(bench->ctx));
    bench->seen = 1;
    set(bench, "time_limit", "0.02");
    assert_ok(bench->ctx, place(bench));
    assert_int_equal(bench->poses[R1].at.x, 60 * CIRCG_MM);
    assert_int_equal(bench->ends, 2);
}

static void bad_tables_and_names_are_refused(void **state)
{
    struct bench *bench = *state;
    circg_context *ctx = bench->ctx;
    const struct {
        circg_placer placer;
        circg_status status;
        const char *words;
    } cases[] = {
        {{sizeof(circg_placer), "agents", .step = heap_up}, CIRCG_ERR_PLUGIN, "already a placer"},
        {{sizeof(circg_placer), "a b", .step = heap_up}, CIRCG_ERR_PLUGIN, "needs a name"},
        {{sizeof(circg_placer), "idle", .step = NULL}, CIRCG_ERR_PLUGIN, "`step`"},
        {{sizeof(size_t), "old", .step = heap_up}, CIRCG_ERR_VERSION, "size"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_fails(ctx, circg_registry_add_placer(ctx, bench->registry, &cases[i].placer),
                     cases[i].status, cases[i].words);
    const circg_cost_term term = {sizeof term, "length", .cost = west_of_80};
    assert_fails(ctx, circg_registry_add_term(ctx, bench->registry, &term), CIRCG_ERR_PLUGIN,
                 "already a cost term named 'length'");
}

static void read_models(const circg_host *host, circg_context *ctx, const circg_board *board)
{
    const circg_circuit *circuit = NULL;
    circg_matrix *r = NULL;
    size_t counts[3] = {0};
    assert_ok(ctx, host->board_items(ctx, board, CIRCG_ITEM_PAD, NULL, 0, counts));
    assert_int_equal(counts[0], 13);
    const uint32_t *net_classes = NULL;
    int64_t via_diameter = 0;
    assert_ok(ctx, host->board_net_classes(ctx, board, &net_classes, counts));
    assert_true(counts[0] == 5 && net_classes[0] == 0);
    assert_ok(ctx, host->board_facts(ctx, board, CIRCG_FACT_CLASS_VIA_DIAMETER, &via_diameter, 1,
                                     counts));
    assert_int_equal(via_diameter, 800000);
    assert_ok(ctx, host->board_circuit(ctx, board, &circuit));
    assert_ok(ctx, host->matrix_new(ctx, circuit, CIRCG_MODEL_R, NULL, &r));
    assert_ok(ctx, host->matrix_counts(ctx, r, counts, counts + 1, counts + 2));
    assert_int_equal(counts[0], PART_COUNT);
    host->matrix_free(r);
}

static void read_rules(const circg_host *host, circg_context *ctx, const circg_session *session)
{
    const int64_t *grid = NULL;
    const double *angles = NULL;
    size_t count = 0;
    assert_ok(ctx, host->session_integers(ctx, session, CIRCG_SESSION_GRID, &grid, &count));
    assert_true(count == 1 && grid[0] == CIRCG_MM / 10);
    assert_ok(ctx, host->session_reals(ctx, session, CIRCG_SESSION_ANGLES, &angles, &count));
    assert_int_equal(count, 4 * PART_COUNT);
    assert_ok(ctx, host->context_warn(ctx, "the rules were read"));
    assert_true(warned_about(ctx, "the rules were read"));
}

static void read_block_tree(const circg_host *host, circg_context *ctx,
                            const circg_neighborhoods *neighborhoods, const circg_groups *groups)
{
    circg_hierarchy *hierarchy = NULL;
    const uint32_t *blocks = NULL;
    const char *const *names = NULL;
    size_t part_count = 0;
    size_t block_count = 0;
    assert_ok(ctx, host->hierarchy_find(ctx, neighborhoods, groups, NULL, &hierarchy));
    assert_ok(ctx, host->hierarchy_indices(ctx, hierarchy, CIRCG_ELEMENT_FUNCTIONAL_BLOCKS, &blocks,
                                           &part_count));
    assert_ok(ctx, host->hierarchy_texts(ctx, hierarchy, CIRCG_FUNCTIONAL_BLOCK_NAMES, &names,
                                         &block_count));
    assert_int_equal(part_count, PART_COUNT);
    assert_in_range(blocks[0], 0, block_count - 1);
    host->hierarchy_free(hierarchy);
}

static void read_structure(const circg_host *host, circg_context *ctx, const circg_roles *roles)
{
    circg_neighborhoods *neighborhoods = NULL;
    circg_groups *groups = NULL;
    circg_classes *classes = NULL;
    circg_circuit *reduced = NULL;
    size_t counts[3] = {0};
    assert_ok(ctx, host->neighborhoods_find(ctx, roles, &neighborhoods));
    assert_ok(ctx, host->groups_find(ctx, roles, NULL, 0, &groups));
    assert_ok(ctx, host->classes_find(ctx, neighborhoods, groups, &classes));
    assert_ok(ctx, host->neighborhoods_reduce(ctx, neighborhoods, &reduced));
    assert_ok(ctx, host->circuit_counts(ctx, reduced, counts, counts + 1, counts + 2));
    assert_in_range(counts[0], 1, PART_COUNT - 1);
    read_block_tree(host, ctx, neighborhoods, groups);
    host->circuit_free(reduced);
    host->classes_free(classes);
    host->groups_free(groups);
    host->neighborhoods_free(neighborhoods);
}

static circg_status read_everything(circg_call *call, int32_t *done)
{
    const circg_host *host = call->host;
    const circg_board *board = NULL;
    const circg_roles *roles = NULL;
    TRY(host->session_board(call->ctx, call->session, &board));
    TRY(host->session_roles(call->ctx, call->session, &roles));
    read_models(host, call->ctx, board);
    read_rules(host, call->ctx, call->session);
    read_structure(host, call->ctx, roles);
    *done = 1;
    return host->session_random(call->ctx, call->session, &((struct bench *)call->payload)->seen);
}

static void the_host_table_reaches_the_design_and_seeded_random_numbers(void **state)
{
    struct bench *bench = *state;
    double drawn[3];
    choose_placer(bench, NULL, read_everything);
    for (int round = 0; round < 3; round++) {
        set(bench, "seed", round < 2 ? "7" : "8");
        assert_ok(bench->ctx, place(bench));
        drawn[round] = bench->seen;
    }
    assert_memory_equal(&drawn[0], &drawn[1], sizeof(double));
    assert_memory_not_equal(&drawn[0], &drawn[2], sizeof(double));
}

static void the_host_table_has_no_empty_entry(void **state)
{
    (void)state;
    const char *table = (const char *)circg_host_table();
    void (*entry)(void) = NULL;
    assert_int_equal(circg_host_table()->size, sizeof(circg_host));
    for (size_t at = offsetof(circg_host, version); at < sizeof(circg_host); at += sizeof entry) {
        memcpy((void *)&entry, table + at, sizeof entry);
        assert_true(entry != NULL);
    }
}

#define ON_BENCH(function) cmocka_unit_test_setup_teardown(function, open_bench, close_bench)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_BENCH(a_placer_is_stepped_until_it_is_done_and_reads_its_options),
        ON_BENCH(an_illegal_result_is_refused_and_the_legalizer_mends_it),
        ON_BENCH(any_placer_can_be_a_stage_of_another),
        ON_BENCH(a_cost_term_steers_the_built_in_placers_by_its_weight),
        ON_BENCH(a_cost_term_that_fails_ends_the_search_with_its_name),
        ON_BENCH(only_a_term_that_is_safe_for_threads_meets_them_and_the_result_is_the_same),
        ON_BENCH(a_term_on_a_worker_may_not_change_the_session_and_its_error_is_heard),
        ON_BENCH(a_placer_that_fails_is_named_and_ended),
        ON_BENCH(a_placer_hears_of_a_cancel_and_of_the_time_limit),
        ON_BENCH(bad_tables_and_names_are_refused),
        ON_BENCH(the_host_table_reaches_the_design_and_seeded_random_numbers),
        ON_BENCH(the_host_table_has_no_empty_entry),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
