/* The public calls of covering, and the order of its steps. */
#include "core/lend.h"
#include "partition/cover/rewrite/rewrite.h"

#include <string.h>

/* Larger modules keep more connections inside, but the first stage cannot see those. So where
 * connections have a weight, it runs once for each guess at how many one more package adds. */
static const double connections_a_package[] = {0, 0.5, 1, 2, 4, 16};

/* In a larger circuit, only the cells that fit no slot are built anew. */
enum { MOST_REWRITTEN_CELLS = 10000 };

/* By effort: how often the logic is rewritten, at most, and the steps of annealing for one run. */
static const uint64_t rewriting_runs[] = {4, 24, 120};
static const uint64_t rewriting_steps[] = {600000, 1000000, 3000000};

/* A run that is worse by no more than this share is still built upon. */
static const double tolerated_loss = 0.03;

/* Large graphs get fewer and longer runs: this many nodes count as one more. */
enum { NODES_A_RUN = 2000 };

/* The first runs try these in turn, and the later ones take the best: a bit in a long chain uses up
 * one of an adder's places and a little, a bit on its own two, and a 0 does without adders. */
static const double adder_places[] = {0, 2, 1.15};

/* Gates for the circuit and the modules that they need, in an arena of their own. */
struct draft {
    struct arena arena;
    struct scheme scheme;
    uint32_t *counts;
    double score;
    uint64_t bulk; /* Of a rewritten one; 0 for the gates as they are drawn, which win a tie. */
    bool proven;
};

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
    struct cells cells;
    struct named named;
    struct weights weights;
    struct search search;
    bool keeps_gates;
    struct draft drafts[2];
    struct draft *draft; /* The better of those two. */
    struct attempt attempts[2];
    struct attempt *best; /* One of those two. */
};

/* Without the connections. *cost receives the sum of the costs. */
static double score_counts(const struct weights *weights, const struct scheme *scheme,
                           const uint32_t *counts, int64_t *cost)
{
    bool is_used[MOST_MODULES] = {false};
    double score = 0;
    *cost = 0;
    for (uint32_t variant = 0; variant < circg_i_variant_count(scheme); variant++) {
        bool *used = &is_used[circg_i_module_number(scheme, variant)];
        *cost += circg_i_variant_module(scheme, variant)->cost * counts[variant];
        score += weights->modules * counts[variant];
        score += counts[variant] > 0 && !*used ? weights->types : 0;
        *used |= counts[variant] > 0;
    }
    return score + weights->cost * (double)*cost / COST_SCALE;
}

/* A graph in an arena of its own, and the matches of its best run. */
struct round {
    struct arena arena;
    struct network network;
    uint32_t *choices;
    double score;
};

static circg_status try_draft(struct covering *work, struct round *round,
                              const struct annealing *plan)
{
    circg_context *ctx = work->ctx;
    struct draft *draft = &work->drafts[work->draft == &work->drafts[0]];
    circg_i_arena_close(&draft->arena);
    *draft = (struct draft){.arena = circg_i_arena_open(ctx), .proven = true};
    draft->scheme = circg_i_scheme_new(&draft->arena, &work->cells);
    uint32_t *choices = NULL;
    TRY(circg_i_choose_matches(ctx, &round->arena, &round->network, plan, &choices));
    TRY(circg_i_emit_gates(ctx, &round->network, choices, &draft->scheme));
    TRY(circg_i_find_seats(ctx, &draft->scheme, &work->weights));
    TRY(circg_i_build_clusters(ctx, &draft->scheme, &work->named));
    draft->counts = ARRAY(&draft->arena, uint32_t, circg_i_variant_count(&draft->scheme));
    TRY(circg_i_arena_status(ctx, &draft->arena));
    struct search quick = work->search;
    quick.effort = EFFORT_FAST;
    TRY(circg_i_choose_modules(ctx, &draft->scheme, NULL, &work->weights, &quick, draft->counts,
                               &draft->proven));
    int64_t cost = 0;
    draft->score = score_counts(&work->weights, &draft->scheme, draft->counts, &cost);
    if (!round->choices || draft->score < round->score) {
        round->choices = choices;
        round->score = draft->score;
    }
    for (uint32_t i = 0; work->draft && i < circg_i_variant_count(&draft->scheme); i++)
        draft->bulk += draft->counts[i] * circg_i_bulk(&draft->scheme, i);
    if (!work->draft || draft->score < work->draft->score ||
        (draft->score == work->draft->score && draft->bulk < work->draft->bulk))
        work->draft = draft;
    return CIRCG_OK;
}

static void open_round(struct covering *work, struct round *round)
{
    circg_i_arena_close(&round->arena);
    *round = (struct round){.arena = circg_i_arena_open(work->ctx)};
    round->network =
        (struct network){.arena = &round->arena, .cells = &work->cells, .weights = &work->weights};
}

static bool goes_on(const struct covering *work)
{
    return circg_i_search_stop(&work->search) == CIRCG_STOP_DONE;
}

/* Each later round starts from the one before, unless that went badly. */
static circg_status try_drafts(struct covering *work, struct round rounds[2], bool rewrites)
{
    struct round *best = &rounds[0];
    struct annealing plan = {.search = &work->search,
                             .steps = rewriting_steps[work->search.effort]};
    open_round(work, best);
    TRY(circg_i_choose_built_cells(work->ctx, &best->network, rewrites));
    TRY(circg_i_build_graph(work->ctx, &best->network));
    TRY(circg_i_find_matches(work->ctx, &best->network));
    const uint64_t stride = rewrites ? 1 + best->network.nodes.count / NODES_A_RUN : 1;
    plan.steps *= stride;
    TRY(try_draft(work, best, &plan));
    if (!rewrites || best->network.order.count == 0)
        return CIRCG_OK;
    double places = adder_places[0];
    while (best->network.adder_type != CIRCG_NONE && goes_on(work) &&
           ++plan.run < COUNT_OF(adder_places)) {
        const double before = best->score;
        plan.adder_places = adder_places[plan.run];
        TRY(try_draft(work, best, &plan));
        places = best->score < before ? plan.adder_places : places;
    }
    struct random random = circg_i_random_stream(work->search.seed, 0);
    while (goes_on(work) && (plan.run += stride) < rewriting_runs[work->search.effort]) {
        struct round *next = &rounds[best == &rounds[0]];
        open_round(work, next);
        TRY(circg_i_redraw_graph(work->ctx, &next->network, &best->network, best->choices,
                                 &random));
        TRY(circg_i_find_matches(work->ctx, &next->network));
        plan.adder_places =
            circg_i_random_below(&random, 4) > 0
                ? places
                : adder_places[circg_i_random_below(&random, COUNT_OF(adder_places))];
        TRY(try_draft(work, next, &plan));
        if (next->score <= best->score * (1 + tolerated_loss)) {
            places = next->score < best->score ? plan.adder_places : places;
            best = next;
        }
    }
    return CIRCG_OK;
}

/* First with each cell's own gates, and then, if that is allowed, with the logic rewritten. */
static circg_status choose_gates(struct covering *work)
{
    bool has_free_cell = false;
    for (size_t i = 0; i < work->cells.list.count; i++)
        has_free_cell |= work->cells.list.at[i].is_free;
    const bool may_rewrite =
        has_free_cell && !work->keeps_gates && work->cells.list.count <= MOST_REWRITTEN_CELLS;
    for (int rewrites = 0; rewrites <= may_rewrite; rewrites++) {
        struct round rounds[2] = {0};
        const circg_status status = try_drafts(work, rounds, rewrites);
        circg_i_arena_close(&rounds[0].arena);
        circg_i_arena_close(&rounds[1].arena);
        if (!work->draft || (status != CIRCG_ERR_CANCELED && status != CIRCG_ERR_INFEASIBLE))
            TRY(status);
        if (!goes_on(work))
            break;
    }
    return CIRCG_OK;
}

static circg_status seat_gates(struct covering *work, const struct weights *weights, bool proven)
{
    circg_context *ctx = work->ctx;
    const struct scheme *scheme = &work->draft->scheme;
    struct attempt *attempt = &work->attempts[work->best == &work->attempts[0]];
    circg_i_arena_close(&attempt->arena);
    *attempt = (struct attempt){.arena = circg_i_arena_open(ctx), .proven = proven};
    struct packing *packing = &attempt->packing;
    *packing = circg_i_packing_new(&attempt->arena, scheme);
    uint32_t *used = ARRAY(&attempt->arena, uint32_t, circg_i_variant_count(scheme));
    TRY(circg_i_seat_clusters(ctx, packing, weights, &work->search, work->draft->counts,
                              &attempt->proven));
    TRY(circg_i_seat_gates(ctx, packing));
    TRY(circg_i_exchange_gates(ctx, packing, &work->search, &attempt->connections));
    for (uint32_t package = 0; package < packing->variants.count; package++)
        used[packing->variants.at[package]] += !circg_i_package_is_empty(packing, package);
    attempt->score = score_counts(&work->weights, scheme, used, &attempt->cost) +
                     work->weights.connections * (double)attempt->connections;
    if (!work->best || attempt->score < work->best->score)
        work->best = attempt;
    return CIRCG_OK;
}

/* The draft's own choice of modules serves for the first guess, if it is proven. */
static circg_status try_guess(struct covering *work, size_t guess)
{
    struct draft *draft = work->draft;
    struct weights weights = work->weights;
    weights.modules += connections_a_package[guess] * weights.connections;
    bool proven = guess == 0;
    if (guess == 0 && (draft->proven || work->search.effort == EFFORT_FAST || !goes_on(work)))
        return seat_gates(work, &weights, draft->proven);
    const size_t variants = circg_i_variant_count(&draft->scheme);
    uint32_t *counts = ARRAY(&draft->arena, uint32_t, variants);
    TRY(circg_i_arena_status(work->ctx, &draft->arena));
    TRY(circg_i_choose_modules(work->ctx, &draft->scheme, NULL, &weights, &work->search, counts,
                               &proven));
    if (work->best && memcmp(counts, draft->counts, variants * sizeof *counts) == 0)
        return CIRCG_OK;
    int64_t cost = 0;
    if (guess > 0 || score_counts(&weights, &draft->scheme, counts, &cost) <= draft->score)
        draft->counts = counts;
    return seat_gates(work, &weights, proven);
}

static circg_status find_cover(struct covering *work, circg_cover *cover)
{
    TRY(choose_gates(work));
    size_t guesses = work->weights.connections > 0 ? COUNT_OF(connections_a_package) : 1;
    for (size_t i = 0; i < guesses && cover->stop == CIRCG_STOP_DONE; i++) {
        circg_status status = try_guess(work, i);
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
        {.key = "keep_gates", .flag = &work.keeps_gates},
        {.key = "cost_weight", .real = &work.weights.cost, .most = 1e6},
        {.key = "module_weight", .real = &work.weights.modules, .most = 1e6},
        {.key = "type_weight", .real = &work.weights.types, .most = 1e6},
        {.key = "connection_weight", .real = &work.weights.connections, .most = 1e6},
    };
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), &work.search));

    struct arena arena = circg_i_arena_open(ctx);
    work.cells = (struct cells){
        .arena = &arena, .circuit = circuit, .functions = {.arena = &arena, .library = library}};
    circg_status status = CIRCG_OK;
    circg_cover *cover = circg_i_handle_new(ctx, sizeof *cover, &status);
    if (status == CIRCG_OK)
        status = circg_i_read_cells(ctx, &work.cells, decompose);
    if (status == CIRCG_OK)
        status = circg_i_select_named(ctx, &work.cells, rules, &work.named);
    if (status == CIRCG_OK)
        status = find_cover(&work, cover);
    for (size_t i = 0; i < COUNT_OF(work.attempts); i++) {
        circg_i_arena_close(&work.attempts[i].arena);
        circg_i_arena_close(&work.drafts[i].arena);
    }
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
