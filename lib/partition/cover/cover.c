/* The public calls of covering, and the order of its steps. */
#include "core/lend.h"
#include "partition/cover/covering.h"

#include <string.h>

/* Larger modules keep more connections inside, but the first stage cannot see those. So where
 * connections have a weight, it runs once for each guess at how many one more package adds. */
static const double connections_a_package[] = {0, 0.5, 1, 2, 4, 16};

/* A finished packing, in an arena of its own. */
struct attempt {
    struct arena arena;
    struct packing packing;
    int64_t cost;
    int64_t connections;
    double score;
    bool proven;
};

struct covering {
    circg_context *ctx;
    struct scheme scheme;
    struct weights weights;
    struct search search;
    struct attempt attempts[2];
    struct attempt *best; /* One of those two. */
    uint32_t *counts;
    uint32_t *previous_counts;
};

static void score_attempt(const struct covering *work, struct attempt *attempt)
{
    const struct packing *packing = &attempt->packing;
    const struct weights *weights = &work->weights;
    bool is_used[MOST_MODULES] = {false};
    attempt->score = weights->connections * (double)attempt->connections;
    for (uint32_t package = 0; package < packing->modules.count; package++) {
        if (circg_i_package_is_empty(packing, package))
            continue;
        attempt->cost += circg_i_module_of(packing, package)->cost;
        attempt->score +=
            weights->modules + (is_used[packing->modules.at[package]] ? 0 : weights->types);
        is_used[packing->modules.at[package]] = true;
    }
    attempt->score += weights->cost * (double)attempt->cost / COST_SCALE;
}

static circg_status run_stages(struct covering *work, const struct weights *weights, bool proven)
{
    circg_context *ctx = work->ctx;
    size_t size = work->scheme.library->modules.count * sizeof *work->counts;
    memset(work->counts, 0, size);
    TRY(circg_i_choose_modules(ctx, &work->scheme, weights, &work->search, work->counts, &proven));
    if (work->best && memcmp(work->counts, work->previous_counts, size) == 0)
        return CIRCG_OK;
    memcpy(work->previous_counts, work->counts, size);

    struct attempt *attempt = &work->attempts[work->best == &work->attempts[0]];
    circg_i_arena_close(&attempt->arena);
    *attempt = (struct attempt){.arena = circg_i_arena_open(ctx), .proven = proven};
    attempt->packing = circg_i_packing_new(&attempt->arena, &work->scheme);
    TRY(circg_i_seat_clusters(ctx, &attempt->packing, weights, &work->search, work->counts,
                              &attempt->proven));
    TRY(circg_i_seat_gates(ctx, &attempt->packing));
    TRY(circg_i_exchange_gates(ctx, &attempt->packing, &work->search, &attempt->connections));
    score_attempt(work, attempt);
    if (!work->best || attempt->score < work->best->score)
        work->best = attempt;
    return CIRCG_OK;
}

static circg_status find_cover(struct covering *work, circg_cover *cover)
{
    size_t kinds = work->scheme.library->modules.count;
    work->counts = ARRAY(work->scheme.arena, uint32_t, kinds);
    work->previous_counts = ARRAY(work->scheme.arena, uint32_t, kinds);
    TRY(circg_i_arena_status(work->ctx, work->scheme.arena));
    size_t guesses = work->weights.connections > 0 ? COUNT_OF(connections_a_package) : 1;
    for (size_t i = 0; i < guesses && cover->stop == CIRCG_STOP_DONE; i++) {
        struct weights weights = work->weights;
        weights.modules += connections_a_package[i] * weights.connections;
        circg_status status = run_stages(work, &weights, i == 0);
        if (status != CIRCG_ERR_CANCELED || !work->best)
            TRY(status);
        cover->stop = circg_i_search_stop(&work->search);
    }
    cover->cost = (double)work->best->cost / COST_SCALE;
    cover->connections = work->best->connections;
    cover->optimal = work->best->proven;
    return circg_i_describe_packing(work->ctx, &work->best->packing, cover);
}

circg_status circg_cover_find(circg_context *ctx, const circg_circuit *circuit,
                              const circg_library *library, const circg_rules *rules,
                              const circg_options *options, circg_cover **out)
{
    REQUIRE(ctx, circuit && library && out);
    struct covering work = {.ctx = ctx, .weights = {.cost = 1}};
    bool decompose = false;
    const struct option known[] = {
        {.key = "decompose", .flag = &decompose},
        {.key = "cost_weight", .real = &work.weights.cost, .most = 1e6},
        {.key = "module_weight", .real = &work.weights.modules, .most = 1e6},
        {.key = "type_weight", .real = &work.weights.types, .most = 1e6},
        {.key = "connection_weight", .real = &work.weights.connections, .most = 1e6},
    };
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), &work.search));

    struct arena arena = circg_i_arena_open(ctx);
    work.scheme = (struct scheme){.arena = &arena, .circuit = circuit, .library = library};
    circg_status status = CIRCG_OK;
    circg_cover *cover = circg_i_handle_new(ctx, sizeof *cover, &status);
    if (status == CIRCG_OK)
        status = circg_i_build_scheme(ctx, &work.scheme, decompose);
    if (status == CIRCG_OK)
        status = circg_i_build_clusters(ctx, &work.scheme, rules);
    if (status == CIRCG_OK)
        status = find_cover(&work, cover);
    for (size_t i = 0; i < COUNT_OF(work.attempts); i++)
        circg_i_arena_close(&work.attempts[i].arena);
    circg_i_arena_close(&arena);
    if (status == CIRCG_OK)
        *out = cover;
    else
        circg_cover_free(cover);
    return status;
}

void circg_cover_free(circg_cover *cover)
{
    if (!cover)
        return;
    circg_circuit_free(cover->circuit);
    circg_i_arena_close(&cover->arena);
}

void circg_library_free(circg_library *library)
{
    if (library)
        circg_i_arena_close(&library->arena);
}

circg_status circg_cover_summary(circg_context *ctx, const circg_cover *cover, double *cost,
                                 int64_t *connections, int32_t *optimal, circg_stop *stop)
{
    REQUIRE(ctx, cover);
    if (cost)
        *cost = cover->cost;
    if (connections)
        *connections = cover->connections;
    if (optimal)
        *optimal = cover->optimal;
    if (stop)
        *stop = cover->stop;
    return CIRCG_OK;
}

circg_status circg_cover_circuit(circg_context *ctx, const circg_cover *cover,
                                 const circg_circuit **out)
{
    REQUIRE(ctx, cover && out);
    *out = cover->circuit;
    return CIRCG_OK;
}

circg_status circg_cover_texts(circg_context *ctx, const circg_cover *cover, circg_cover_key key,
                               const char *const **out, size_t *count)
{
    REQUIRE(ctx, cover);
    const struct loan loans[] = {
        {CIRCG_COVER_SLOT_FUNCTIONS, cover->slot_functions.at, cover->slot_functions.count},
        {CIRCG_COVER_SLOT_GATES, cover->slot_gates.at, cover->slot_gates.count},
        {CIRCG_COVER_SLOT_OUTPUTS, cover->slot_outputs.at, cover->slot_outputs.count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_cover_indices(circg_context *ctx, const circg_cover *cover, circg_cover_key key,
                                 const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, cover);
    const struct loan loans[] = {
        {CIRCG_COVER_SLOT_STARTS, cover->slot_starts.at, cover->slot_starts.count},
        {CIRCG_COVER_SLOT_WIDTHS, cover->slot_widths.at, cover->slot_widths.count},
        {CIRCG_COVER_SLOT_ELEMENTS, cover->slot_elements.at, cover->slot_elements.count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_cover_reals(circg_context *ctx, const circg_cover *cover, circg_cover_key key,
                               const double **out, size_t *count)
{
    REQUIRE(ctx, cover);
    const struct loan loans[] = {
        {CIRCG_COVER_PACKAGE_COSTS, cover->package_costs.at, cover->package_costs.count},
    };
    return LEND(ctx, loans, key, out, count);
}
