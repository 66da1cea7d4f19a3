/* The parts of the searches, each against a recount or brute force. */
#include "support/support.h"

#include "core/sort.h"
#include "partition/search/appraisal.h"
#include "partition/search/classic.h"
#include "partition/search/multilevel.h"
#include "partition/search/network.h"

enum { MOST_BLOCKS = 5 };

struct bench {
    struct arena arena;
    struct search search;
    struct task task;
    struct hypergraph graph;
    struct goal goal;
    int64_t least[MOST_BLOCKS];
    int64_t most[MOST_BLOCKS];
    int64_t most_wires[MOST_BLOCKS];
    uint32_t *blocks;
};

static uint32_t below(struct bench *bench, uint32_t bound)
{
    return circg_i_random_below(&bench->task.random, bound);
}

/* Twice as many nets as vertices, each within a window of neighbors on a ring. */
static void open_bench(circg_context *ctx, uint64_t seed, uint32_t vertices, uint32_t block_count,
                       bool wired, struct bench *bench)
{
    *bench = (struct bench){.arena = circg_i_arena_open(ctx), .search = {.ctx = ctx, .seed = seed}};
    bench->task = (struct task){.search = &bench->search, .random = {seed}};
    struct arena *arena = &bench->arena;
    uint32_t nets = 2 * vertices;
    struct hypergraph draft = {
        .vertex_count = vertices,
        .net_count = nets,
        .resource_count = 1,
        .pins = {ARRAY(arena, uint32_t, nets + 1), ARRAY(arena, uint32_t, 6 * nets)},
        .net_weights = ARRAY(arena, int64_t, nets),
        .wires = wired ? ARRAY(arena, struct wires, nets) : NULL,
        .weights = ARRAY(arena, int64_t, vertices),
    };
    for (uint32_t net = 0; net < nets; net++) {
        draft.pins.starts[net + 1] = draft.pins.starts[net] + 2 + below(bench, 1 + net % 5);
        FOR_BUCKET (pin, draft.pins, net)
            draft.pins.items[pin_at] = (pin + net / 2 + below(bench, 12)) % vertices;
        draft.net_weights[net] = 1 + below(bench, 3);
        if (wired)
            draft.wires[net] = (struct wires){below(bench, 3), below(bench, 8) == 0};
    }
    bench->blocks = ARRAY(arena, uint32_t, vertices);
    for (uint32_t vertex = 0; vertex < vertices; vertex++) {
        draft.weights[vertex] = 1;
        bench->blocks[vertex] = vertex % block_count;
    }
    const struct derivation how = {.image = circg_i_sequence(arena, vertices),
                                   .image_count = vertices};
    assert_true(circg_i_derive_hypergraph(arena, &draft, &how, &bench->graph));
    for (uint32_t block = 0; block < block_count; block++) {
        bench->least[block] = 1;
        bench->most[block] = vertices * 11 / 10 / block_count + 1;
        bench->most_wires[block] = vertices;
    }
    bench->goal = (struct goal){block_count, seed % 2,          bench->least,
                                bench->most, bench->most_wires, .scale = {1}};
}

static struct score recount(struct bench *bench)
{
    struct split split;
    assert_true(
        circg_i_split_open(&bench->arena, &bench->graph, &bench->goal, bench->blocks, &split));
    return circg_i_split_score(&split);
}

static void the_gain_cache_predicts_every_move(void **state)
{
    struct bench bench;
    struct bisection bisection;
    open_bench(*state, 1, 40, 2, false, &bench);
    assert_true(circg_i_bisection_open(&bench.arena, &bench.task, &bench.graph, &bench.goal,
                                       bench.blocks, &bisection));
    circg_i_bisection_recount(&bisection);
    for (int step = 0; step < 1000; step++) {
        uint32_t vertex = below(&bench, 40);
        int64_t expected = bisection.cut - bisection.gains[vertex];
        circg_i_bisection_move(&bisection, vertex);
        assert_int_equal(recount(&bench).cost, expected);
    }
    circg_i_arena_close(&bench.arena);
}

static void an_appraisal_predicts_cost_and_violation(void **state)
{
    for (uint64_t seed = 0; seed < 6; seed++) {
        struct bench bench;
        struct split split;
        open_bench(*state, seed, 30, 4, true, &bench);
        assert_true(
            circg_i_split_open(&bench.arena, &bench.graph, &bench.goal, bench.blocks, &split));
        struct affinity affinities[4] = {{0}};
        uint32_t listed[4];
        struct appraiser appraiser = {.split = &split,
                                      .penalty = 3,
                                      .affinities = affinities,
                                      .listed = listed,
                                      .far_blocks = (uint32_t[]){0, 1, 2, 3},
                                      .far_count = 4};
        for (int step = 0; step < 200; step++) {
            uint32_t vertex = below(&bench, 30);
            struct score before = circg_i_split_score(&split);
            struct offer offer = circg_i_best_move(&appraiser, vertex);
            circg_i_split_move(&split, vertex, offer.block);
            struct score after = recount(&bench);
            assert_int_equal(after.cost, split.cost);
            assert_true(offer.worth == (double)(before.cost - after.cost) +
                                           3 * (before.violation - after.violation));
        }
        circg_i_arena_close(&bench.arena);
    }
}

enum { NODES = 10, EDGES = 24 };

/* `roles` holds each node's tree, if it is a terminal. */
static int64_t least_cut(const struct network_edge *edges, const uint8_t *roles)
{
    int64_t least = INT64_MAX;
    for (unsigned sinks = 0; sinks < 1U << NODES; sinks++) {
        bool fits = true;
        for (unsigned node = 0; node < NODES; node++)
            fits &= roles[node] == NO_TREE || roles[node] == (sinks >> node & 1);
        int64_t cut = 0;
        for (size_t i = 0; fits && i < EDGES; i++)
            if ((sinks >> edges[i].ends[0] & 1) != (sinks >> edges[i].ends[1] & 1))
                cut += edges[i].capacities[sinks >> edges[i].ends[0] & 1];
        least = fits && cut < least ? cut : least;
    }
    return least;
}

static void the_flow_stays_maximal_as_terminals_are_added(void **state)
{
    struct bench bench;
    open_bench(*state, 2, 10, 2, false, &bench);
    for (int trial = 0; trial < 100; trial++) {
        struct network_edge edges[EDGES];
        for (size_t i = 0; i < EDGES; i++) {
            edges[i].ends[0] = below(&bench, NODES);
            edges[i].ends[1] = (edges[i].ends[0] + 1 + below(&bench, NODES - 1)) % NODES;
            edges[i].capacities[0] = below(&bench, 5);
            edges[i].capacities[1] = below(&bench, 2);
        }
        struct network network = {.node_count = NODES};
        assert_true(circg_i_network_build(&bench.arena, &network, edges, EDGES));
        uint8_t roles[NODES];
        memset(roles, NO_TREE, sizeof roles);
        for (uint32_t node = 0; node < 6; node++) {
            roles[node] = (uint8_t)below(&bench, 2);
            circg_i_network_add_terminal(&network, node, roles[node]);
            assert_true(circg_i_network_saturate(&network, &bench.task, INT64_MAX));
            assert_int_equal(network.flow, least_cut(edges, roles));
        }
    }
    circg_i_arena_close(&bench.arena);
}

static void flows_lower_a_ragged_cut_and_keep_the_balance(void **state)
{
    for (uint64_t seed = 0; seed < 10; seed++) {
        struct bench bench;
        struct bisection bisection;
        open_bench(*state, seed, 400, 2, false, &bench);
        for (uint32_t vertex = 0; vertex < 400; vertex++)
            bench.blocks[vertex] = vertex >= 170 && vertex < 230 ? vertex % 2 : vertex / 200;
        assert_true(circg_i_bisection_open(&bench.arena, &bench.task, &bench.graph, &bench.goal,
                                           bench.blocks, &bisection));
        circg_i_bisection_recount(&bisection);
        int64_t before = bisection.cut;
        assert_true(circg_i_bisection_flow(&bisection, 0.6));
        assert_true(recount(&bench).violation == 0);
        assert_true(recount(&bench).cost < before / 2);
        circg_i_arena_close(&bench.arena);
    }
}

static void threads_do_not_change_the_result(void **state)
{
    for (uint32_t block_count = 2; block_count <= 3; block_count++) {
        struct bench benches[2];
        for (uint32_t i = 0; i < 2; i++) {
            assert_ok(*state, circg_context_set_threads(*state, 1 + 2 * i));
            struct bench *bench = &benches[i];
            open_bench(*state, block_count, block_count == 2 ? 220 : 50, block_count, false, bench);
            struct score score = circg_i_multilevel(&bench->task, &bench->graph, &bench->goal,
                                                    EFFORT_THOROUGH, bench->blocks);
            assert_true(score.violation == 0);
            assert_int_equal(score.cost, recount(bench).cost);
        }
        assert_memory_equal(benches[0].blocks, benches[1].blocks,
                            benches[0].graph.vertex_count * sizeof(uint32_t));
        circg_i_arena_close(&benches[0].arena);
        circg_i_arena_close(&benches[1].arena);
    }
}

/* Its levels are large enough to be clustered in batches. */
static void an_overlay_keeps_fixed_vertices_and_is_the_same_on_any_threads(void **state)
{
    enum { VERTICES = 50000 };
    struct bench benches[2];
    for (uint32_t i = 0; i < 2; i++) {
        assert_ok(*state, circg_context_set_threads(*state, 1 + 2 * i));
        struct bench *bench = &benches[i];
        open_bench(*state, 2, VERTICES, 2, false, bench);
        for (uint32_t vertex = 0; vertex < VERTICES; vertex++)
            bench->blocks[vertex] = vertex < VERTICES / 2;
        int64_t by_hand = recount(bench).cost;
        bench->graph.fixed = circg_i_array_of_none(&bench->arena, VERTICES);
        bench->graph.fixed[VERTICES / 4] = 1;
        bench->graph.fixed[VERTICES * 3 / 4] = 0;
        bench->task.is_alone = true;
        struct score score =
            circg_i_bisect_by_overlay(&bench->task, &bench->graph, &bench->goal, bench->blocks);
        assert_true(recount(bench).violation == 0 && score.cost < by_hand);
        assert_int_equal(score.cost, recount(bench).cost);
        assert_true(bench->blocks[VERTICES / 4] == 1 && bench->blocks[VERTICES * 3 / 4] == 0);
    }
    assert_memory_equal(benches[0].blocks, benches[1].blocks, VERTICES * sizeof(uint32_t));
    circg_i_arena_close(&benches[0].arena);
    circg_i_arena_close(&benches[1].arena);
}

/* Five nets of four vertices. Block 0 starts with one vertex from each of four. */
static void crowded_blocks_are_redrawn_within_their_wires(void **state)
{
    enum { BLOCKS = 5, VERTICES = 4 * BLOCKS };
    struct bench bench;
    open_bench(*state, 2, VERTICES, BLOCKS, false, &bench);
    uint32_t starts[BLOCKS + 1];
    int64_t weights[BLOCKS];
    struct wires wires[BLOCKS];
    for (uint32_t net = 0; net <= BLOCKS; net++)
        starts[net] = 4 * net;
    for (uint32_t net = 0; net < BLOCKS; net++) {
        weights[net] = 1;
        wires[net] = (struct wires){.when_cut = 1};
        bench.least[net] = bench.most[net] = 4;
        bench.most_wires[net] = 2;
    }
    struct hypergraph draft = bench.graph;
    draft.net_count = BLOCKS;
    draft.pins = (struct buckets){starts, circg_i_sequence(&bench.arena, VERTICES)};
    draft.net_weights = weights;
    draft.wires = wires;
    const struct derivation how = {.image = draft.pins.items, .image_count = VERTICES};
    assert_true(circg_i_derive_hypergraph(&bench.arena, &draft, &how, &bench.graph));
    for (uint32_t vertex = 0; vertex < VERTICES; vertex++)
        bench.blocks[vertex] = vertex < 4 ? 1 + vertex : vertex % 4 == 0 ? 0 : vertex / 4;
    struct split split;
    assert_true(circg_i_split_open(&bench.arena, &bench.graph, &bench.goal, bench.blocks, &split));
    assert_int_equal(split.wire_misses, 2);
    circg_i_split_redraw_crowded(&bench.task, &split);
    assert_true(recount(&bench).violation == 0);
    circg_i_arena_close(&bench.arena);
}

/* Started from nothing, so that no heuristic has done its work for it. */
static void a_lower_bound_grows_with_the_budget_up_to_the_optimum(void **state)
{
    struct bench bench;
    open_bench(*state, 4, 26, 2, false, &bench);
    struct verdict verdict = {0};
    int64_t last_bound = 0;
    int partial_bounds = 0;
    for (uint64_t budget = 1000; !verdict.proven; budget *= 3) {
        verdict = circg_i_branch_and_bound(&bench.task, &bench.graph, &bench.goal,
                                           (struct score){1, 0}, budget, false, bench.blocks);
        assert_true(verdict.lower_bound >= last_bound);
        last_bound = verdict.lower_bound;
        partial_bounds += !verdict.proven && last_bound > 0;
    }
    assert_true(partial_bounds > 1);
    assert_int_equal(recount(&bench).cost, last_bound);
    circg_i_arena_close(&bench.arena);
}

static circg_status run_multilevel(circg_context *ctx, void *payload)
{
    struct bench *bench = payload;
    const struct search search = {.ctx = ctx};
    const struct plan plan = {.coarsest = 4,
                              .shrink = 2.5,
                              .tries = 1,
                              .branches = 2,
                              .branch_divisor = 2,
                              .partners = 1,
                              .refinement = {.patience = 5, .flow_reach = 0.5}};
    struct task task = {.search = &search};
    circg_i_multilevel_run(&task, &bench->graph, &bench->goal, &plan, NULL, bench->blocks);
    if (!task.failure)
        circg_i_multilevel_cycle(&task, &bench->graph, &bench->goal, &plan, NULL, 0, bench->blocks);
    return task.failure;
}

static void the_levels_survive_each_failed_allocation(void **state)
{
    struct bench bench;
    open_bench(*state, 5, 40, 3, false, &bench);
    survive_each_allocation_failure(run_multilevel, &bench);
    circg_i_arena_close(&bench.arena);
}

static circg_status run_overlay(circg_context *ctx, void *payload)
{
    struct bench *bench = payload;
    struct task task = {.search = &(struct search){.ctx = ctx}};
    circg_i_bisect_by_overlay(&task, &bench->graph, &bench->goal, bench->blocks);
    return task.failure;
}

static void an_overlay_survives_each_failed_allocation(void **state)
{
    struct bench bench;
    open_bench(*state, 6, 12, 2, false, &bench);
    survive_each_allocation_failure(run_overlay, &bench);
    circg_i_arena_close(&bench.arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_gain_cache_predicts_every_move),
        TEST(an_appraisal_predicts_cost_and_violation),
        TEST(the_flow_stays_maximal_as_terminals_are_added),
        TEST(flows_lower_a_ragged_cut_and_keep_the_balance),
        TEST(threads_do_not_change_the_result),
        TEST(an_overlay_keeps_fixed_vertices_and_is_the_same_on_any_threads),
        TEST(crowded_blocks_are_redrawn_within_their_wires),
        TEST(a_lower_bound_grows_with_the_budget_up_to_the_optimum),
        TEST(the_levels_survive_each_failed_allocation),
        TEST(an_overlay_survives_each_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
