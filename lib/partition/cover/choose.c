/* The first stage: how many of each module to take.
 *
 * Each type of gate gives a row of the program. The rules add rows that every valid cover meets, so
 * the optimum stays a lower bound, and is the true one if the gates can then be seated. */
#include "core/disjoint_sets.h"
#include "core/sort.h"
#include "partition/cover/covering.h"
#include "partition/cover/program.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = MOST_SLOT_TYPES + 128, MOST_CLUSTER_ROWS = 64 };

struct choice {
    struct arena *arena;
    const struct scheme *scheme;
    const struct weights *weights;
    size_t columns;
    uint32_t *draft; /* The row that is being made. */
    index_vector entries;
    index_vector needs;
};

static const struct library_module *module_at(const struct choice *choice, size_t column)
{
    return &choice->scheme->library->modules.at[column];
}

static void add_draft(struct choice *choice, uint32_t need)
{
    size_t size = choice->columns * sizeof *choice->draft;
    if (need == 0)
        return;
    for (size_t row = 0; row < choice->needs.count; row++) {
        if (memcmp(choice->entries.at + row * choice->columns, choice->draft, size) == 0) {
            choice->needs.at[row] = need > choice->needs.at[row] ? need : choice->needs.at[row];
            return;
        }
    }
    if (choice->needs.count == MOST_ROWS ||
        !RESERVE(choice->arena, choice->entries, choice->entries.count + choice->columns) ||
        !PUSH(choice->arena, choice->needs, need))
        return;
    memcpy(choice->entries.at + choice->entries.count, choice->draft, size);
    choice->entries.count += choice->columns;
}

static void add_type_rows(struct choice *choice)
{
    const struct scheme *scheme = choice->scheme;
    uint32_t demand[MOST_SLOT_TYPES] = {0};
    for (size_t gate = 0; gate < scheme->gates.count; gate++)
        demand[scheme->gates.at[gate].type]++;
    for (uint32_t type = 0; type < scheme->library->types.count; type++) {
        for (size_t column = 0; column < choice->columns; column++)
            choice->draft[column] = circg_i_slots_of_type(module_at(choice, column), type);
        add_draft(choice, demand[type]);
    }
}

/* The modules must hold the cluster as often as there are clusters that include its like. */
static void add_together_row(struct choice *choice, uint32_t cluster)
{
    const struct scheme *scheme = choice->scheme;
    uint32_t demand[MOST_SLOT_TYPES];
    uint32_t other_demand[MOST_SLOT_TYPES];
    circg_i_cluster_demand(scheme, cluster, demand);
    uint32_t need = 0;
    for (uint32_t other = 0; other < scheme->cluster_count; other++) {
        circg_i_cluster_demand(scheme, other, other_demand);
        bool includes = true;
        for (size_t type = 0; type < scheme->library->types.count; type++)
            includes &= other_demand[type] >= demand[type];
        need += includes;
    }
    for (size_t column = 0; column < choice->columns; column++)
        choice->draft[column] = circg_i_times_held(scheme, module_at(choice, column), demand);
    add_draft(choice, need);
}

/* Each cluster of a set needs a package of its own that holds it. This counts those with a gate of
 * `type`, or for CIRCG_NONE all. */
static void add_apart_row(struct choice *choice, const uint32_t *clusters, size_t count,
                          uint32_t type)
{
    const struct scheme *scheme = choice->scheme;
    uint32_t demand[MOST_SLOT_TYPES];
    uint32_t need = 0;
    memset(choice->draft, 0, choice->columns * sizeof *choice->draft);
    for (size_t i = 0; i < count; i++) {
        circg_i_cluster_demand(scheme, clusters[i], demand);
        if (type != CIRCG_NONE && demand[type] == 0)
            continue;
        need++;
        for (size_t column = 0; column < choice->columns; column++)
            if (choice->draft[column] == 0)
                choice->draft[column] =
                    circg_i_times_held(scheme, module_at(choice, column), demand) > 0;
    }
    add_draft(choice, need);
}

static circg_status add_rule_rows(circg_context *ctx, struct choice *choice)
{
    const struct scheme *scheme = choice->scheme;
    size_t cluster_rows = 0;
    for (uint32_t cluster = 0; cluster < scheme->cluster_count; cluster++) {
        if (circg_i_bucket_size(&scheme->cluster_gates, cluster) < 2 ||
            cluster_rows++ >= MOST_CLUSTER_ROWS)
            continue;
        TRY(circg_i_progress(ctx, "checking rules", cluster, scheme->cluster_count));
        add_together_row(choice, cluster);
    }
    const index_vector *sets = &scheme->entry_sets;
    for (size_t first = 0, end = 0; first < sets->count; first = end) {
        while (end < sets->count && sets->at[end] == sets->at[first])
            end++;
        for (uint32_t type = 0; type <= scheme->library->types.count; type++) {
            TRY(circg_i_progress(ctx, "checking rules", first, sets->count));
            add_apart_row(choice, scheme->entry_clusters.at + first, end - first,
                          type < scheme->library->types.count ? type : CIRCG_NONE);
        }
    }
    return CIRCG_OK;
}

/* Prices are whole numbers, a hundred times finer than costs, with the largest weight as 1. */
static int64_t as_price(const struct weights *weights, double scaled_cost)
{
    double largest = fmax(weights->cost, fmax(weights->modules, weights->types));
    return largest > 0 ? llround(100 * scaled_cost / largest) : 0;
}

/* Solves the part of the program that has these columns, and the rows in which they stand. */
static circg_status solve_part(circg_context *ctx, const struct choice *choice,
                               const struct search *search, const uint32_t *columns, size_t width,
                               uint32_t *counts, bool *proven)
{
    struct arena *arena = choice->arena;
    const struct weights *weights = choice->weights;
    uint32_t *entries = ARRAY(arena, uint32_t, choice->needs.count * width);
    uint32_t *needs = ARRAY(arena, uint32_t, choice->needs.count);
    int64_t *prices = ARRAY(arena, int64_t, width);
    uint32_t *part_counts = ARRAY(arena, uint32_t, width);
    TRY(circg_i_arena_status(ctx, arena));
    struct program program = {0,     width,  entries,
                              needs, prices, as_price(weights, weights->types * COST_SCALE)};
    for (size_t row = 0; row < choice->needs.count; row++) {
        bool is_in_part = false;
        for (size_t i = 0; i < width; i++) {
            entries[program.rows * width + i] =
                choice->entries.at[row * choice->columns + columns[i]];
            is_in_part |= entries[program.rows * width + i] > 0;
        }
        needs[program.rows] = choice->needs.at[row];
        program.rows += is_in_part;
    }
    for (size_t i = 0; i < width; i++) {
        prices[i] = as_price(weights, weights->cost * (double)module_at(choice, columns[i])->cost +
                                          weights->modules * COST_SCALE);
        part_counts[i] = counts[columns[i]];
    }
    TRY(circg_i_solve_covering(ctx, arena, &program, search, part_counts, proven));
    for (size_t i = 0; i < width; i++)
        counts[columns[i]] = part_counts[i];
    return CIRCG_OK;
}

/* Modules that share no row are chosen apart, or the search would multiply their cases. */
static circg_status solve_parts(circg_context *ctx, const struct choice *choice,
                                const struct search *search, uint32_t *counts, bool *proven)
{
    uint32_t *parts = circg_i_sequence(choice->arena, choice->columns);
    TRY(circg_i_arena_status(ctx, choice->arena));
    for (size_t row = 0; row < choice->needs.count; row++) {
        uint32_t first = CIRCG_NONE;
        for (uint32_t column = 0; column < choice->columns; column++) {
            if (choice->entries.at[row * choice->columns + column] == 0)
                continue;
            first = first == CIRCG_NONE ? column : first;
            circg_i_join_sets(parts, first, column);
        }
    }
    for (uint32_t column = 0; column < choice->columns; column++)
        parts[column] = circg_i_set_of(parts, column);
    struct buckets columns;
    circg_i_fill_buckets(choice->arena, parts, choice->columns, choice->columns, &columns);
    TRY(circg_i_arena_status(ctx, choice->arena));
    for (uint32_t part = 0; part < choice->columns; part++)
        if (circg_i_bucket_size(&columns, part) > 0)
            TRY(solve_part(ctx, choice, search, circg_i_bucket(&columns, part),
                           circg_i_bucket_size(&columns, part), counts, proven));
    return CIRCG_OK;
}

circg_status circg_i_choose_modules(circg_context *ctx, const struct scheme *scheme,
                                    const struct weights *weights, const struct search *search,
                                    uint32_t *counts, bool *proven)
{
    struct arena arena = circg_i_arena_open(ctx);
    size_t columns = scheme->library->modules.count;
    struct choice choice = {.arena = &arena,
                            .scheme = scheme,
                            .weights = weights,
                            .columns = columns,
                            .draft = ARRAY(&arena, uint32_t, columns)};
    circg_status status = circg_i_arena_status(ctx, &arena);
    if (status == CIRCG_OK) {
        add_type_rows(&choice);
        status = add_rule_rows(ctx, &choice);
    }
    if (status == CIRCG_OK)
        status = solve_parts(ctx, &choice, search, counts, proven);
    circg_i_arena_close(&arena);
    return status;
}
