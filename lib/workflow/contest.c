/* Running several placers on the same problems. */
#include <circgraph/compare.h>
#include <circgraph/workflow.h>

#include "core/options.h"
#include "place/api/registry.h"

#include <math.h>
#include <string.h>

enum { MOST_SEEDS = 10000 };

struct circg_contest {
    struct arena arena;
    circg_registry *registry;
    circg_options *options;
    text_vector placers;
    bool takes_all_placers;
    bool on_boards; /* As the first problem is. */
    int64_t first_seed;
    uint32_t seed_count;
    const char *figure;
    text_vector problems;
    VECTOR(double) costs;
    VECTOR(double) seconds;
};

/* A board with its rules, or else fixed positions. */
struct entry {
    const char *name;
    const circg_board *board;
    const circg_rules *rules;
    const circg_slots *slots;
};

static circg_status choose_figure(circg_context *ctx, const char *name, const char **out)
{
    static const char *const figures[] = {"signal_mm", "total_mm", "crossings", "decap_mm",
                                          "congestion"};
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        *out = figures[i];
        if (!name || strcmp(name, *out) == 0)
            return CIRCG_OK;
    }
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT,
                        "the figure is signal_mm, total_mm, crossings, decap_mm or congestion, "
                        "not '%s'",
                        name);
}

static circg_status set_up(circg_context *ctx, circg_contest *contest, const char *placers,
                           const circg_registry *registry, const circg_options *options)
{
    if (registry)
        contest->registry = circg_i_registry_retain(registry);
    else
        TRY(circg_registry_new(ctx, &contest->registry));
    TRY(circg_i_options_copy(ctx, options, &contest->options));
    contest->first_seed = 1;
    const struct option seed = {.key = "seed", .integer = &contest->first_seed};
    TRY(circg_i_peek_options(ctx, options, &seed, 1));
    contest->takes_all_placers = !placers;
    while (placers) {
        const size_t length = strcspn(placers, ",");
        const char *name = circg_i_copy_text(&contest->arena, placers, length);
        PUSH(&contest->arena, contest->placers, name);
        placers = placers[length] ? placers + length + 1 : NULL;
    }
    return circg_i_arena_status(ctx, &contest->arena);
}

circg_status circg_contest_new(circg_context *ctx, const char *placers, uint32_t seed_count,
                               const char *figure, const circg_registry *registry,
                               const circg_options *options, circg_contest **out)
{
    REQUIRE(ctx, out);
    REQUIRE_THAT(ctx, seed_count >= 1 && seed_count <= MOST_SEEDS,
                 "the number of seeds is from 1 to 10000");
    TRY(choose_figure(ctx, figure, &figure));
    circg_status status = CIRCG_OK;
    circg_contest *contest = circg_i_handle_new(ctx, sizeof *contest, &status);
    if (!contest)
        return status;
    contest->seed_count = seed_count;
    contest->figure = figure;
    status = set_up(ctx, contest, placers, registry, options);
    if (status == CIRCG_OK)
        *out = contest;
    else
        circg_contest_free(contest);
    return status;
}

void circg_contest_free(circg_contest *contest)
{
    if (!contest)
        return;
    circg_options_free(contest->options);
    circg_registry_free(contest->registry);
    circg_i_arena_close(&contest->arena);
}

static circg_status take_all_placers(circg_context *ctx, circg_contest *contest)
{
    const char *const *names = NULL;
    size_t count = 0;
    TRY(contest->on_boards
            ? circg_registry_texts(ctx, contest->registry, CIRCG_PLACER_NAMES, &names, &count)
            : circg_slots_methods(ctx, &names, &count));
    contest->placers.count = 0;
    for (size_t i = 0; i < count; i++)
        if (contest->on_boards || strcmp(names[i], "exact") != 0)
            PUSH(&contest->arena, contest->placers, names[i]);
    return circg_i_arena_take_status(ctx, &contest->arena);
}

static circg_status measure(circg_context *ctx, const circg_contest *contest,
                            const struct entry *entry, const circg_placement *placement,
                            double *cost)
{
    circg_metrics *metrics = NULL;
    const circg_figure *figures = NULL;
    size_t count = 0;
    TRY(circg_measure(ctx, entry->board, placement, entry->rules, &metrics));
    const circg_status status = circg_metrics_figures(ctx, metrics, &figures, &count);
    /* A board with nothing to measure, such as no capacitors, costs every placer nothing. */
    for (size_t i = 0; i < count; i++)
        if (strcmp(figures[i].name, contest->figure) == 0)
            *cost = isnan(figures[i].value) ? 0 : figures[i].value;
    circg_metrics_free(metrics);
    return status;
}

static circg_status place(circg_context *ctx, circg_contest *contest, const struct entry *entry,
                          const char *placer, size_t run)
{
    circg_placement *placement = NULL;
    TRY(circg_options_set_text(ctx, contest->options, "placer", placer));
    const double start = circg_i_seconds();
    circg_status status = circg_place(ctx, entry->board, entry->rules, contest->registry,
                                      contest->options, &placement);
    contest->seconds.at[run] = circg_i_seconds() - start;
    if (status == CIRCG_OK)
        status = measure(ctx, contest, entry, placement, &contest->costs.at[run]);
    circg_placement_free(placement);
    return status;
}

static circg_status assign(circg_context *ctx, circg_contest *contest, const struct entry *entry,
                           const char *method, size_t run)
{
    size_t count = 0;
    TRY(circg_slots_counts(ctx, entry->slots, &count, NULL, NULL));
    struct arena scratch = circg_i_arena_open(ctx);
    uint32_t *positions = ARRAY(&scratch, uint32_t, count);
    const double start = circg_i_seconds();
    const circg_status status =
        positions ? circg_slots_solve(ctx, entry->slots, method, NULL, contest->options, positions,
                                      count, &contest->costs.at[run], NULL, NULL)
                  : circg_i_arena_status(ctx, &scratch);
    contest->seconds.at[run] = circg_i_seconds() - start;
    circg_i_arena_close(&scratch);
    return status;
}

/* With no cancel, CIRCG_ERR_CANCELED means that the time limit came before a result. */
static bool is_placers_failure(circg_status status)
{
    return status == CIRCG_ERR_INFEASIBLE || status == CIRCG_ERR_PLUGIN ||
           status == CIRCG_ERR_LIMIT || status == CIRCG_ERR_CANCELED;
}

static circg_status run_once(circg_context *ctx, circg_contest *contest, const struct entry *entry,
                             size_t number)
{
    const char *placer = contest->placers.at[number / contest->seed_count];
    const int64_t seed = (int64_t)((uint64_t)contest->first_seed + number % contest->seed_count);
    const size_t run = contest->costs.count + number;
    contest->costs.at[run] = NAN;
    TRY(circg_options_set_integer(ctx, contest->options, "seed", seed));
    const circg_status status = (entry->board ? place : assign)(ctx, contest, entry, placer, run);
    TRY(circg_i_cancel_status(ctx));
    if (status == CIRCG_OK)
        return CIRCG_OK;
    circg_i_fail(ctx, status, "%s, %s, seed %lld: %s", entry->name, placer, (long long)seed,
                 ctx->error);
    if (!is_placers_failure(status))
        return status;
    circg_i_warn(ctx, "%s", ctx->error);
    return CIRCG_OK;
}

static circg_status run_all(circg_context *ctx, circg_contest *contest, const struct entry *entry)
{
    const bool is_first = contest->problems.count == 0;
    if (!is_first && contest->on_boards != (entry->board != NULL))
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT,
                            "%s: a contest is on boards or on fixed positions, but not on both",
                            entry->name);
    contest->on_boards = entry->board != NULL;
    if (is_first && contest->takes_all_placers)
        TRY(take_all_placers(ctx, contest));
    struct arena *arena = &contest->arena;
    const size_t run_count = contest->placers.count * contest->seed_count;
    const size_t total = contest->costs.count + run_count;
    const char *name = circg_i_copy_string(arena, entry->name);
    if (!name || !RESERVE(arena, contest->costs, total) ||
        !RESERVE(arena, contest->seconds, total) ||
        !RESERVE(arena, contest->problems, contest->problems.count + 1))
        return circg_i_arena_take_status(ctx, arena);
    for (size_t number = 0; number < run_count; number++)
        TRY(run_once(ctx, contest, entry, number));
    contest->costs.count = contest->seconds.count = total;
    PUSH(arena, contest->problems, name);
    return CIRCG_OK;
}

circg_status circg_contest_run_board(circg_context *ctx, circg_contest *contest, const char *name,
                                     const circg_board *board, const circg_rules *rules)
{
    REQUIRE(ctx, contest && name && board);
    return run_all(ctx, contest, &(struct entry){.name = name, .board = board, .rules = rules});
}

circg_status circg_contest_run_slots(circg_context *ctx, circg_contest *contest, const char *name,
                                     const circg_slots *slots)
{
    REQUIRE(ctx, contest && name && slots);
    return run_all(ctx, contest, &(struct entry){.name = name, .slots = slots});
}

circg_status circg_contest_costs(circg_context *ctx, const circg_contest *contest,
                                 const double **out, size_t *count)
{
    REQUIRE(ctx, contest && out && count);
    *out = contest->costs.at;
    *count = contest->costs.count;
    return CIRCG_OK;
}

circg_status circg_contest_write(circg_context *ctx, const circg_contest *contest,
                                 const char *format, circg_buffer **out)
{
    REQUIRE(ctx, contest && format && out);
    REQUIRE_THAT(ctx, contest->problems.count > 0, "the contest has had no problem yet");
    return circg_comparison_write(ctx, contest->problems.at, contest->problems.count,
                                  contest->placers.at, contest->placers.count, contest->costs.at,
                                  contest->seconds.at, contest->costs.count,
                                  contest->on_boards ? contest->figure : "cost", format, out);
}
