/* The first stage: how many of each variant to take.
 *
 * The gates can be seated if, for every set of seats, there are as many as the gates that can take
 * no other (Hall's theorem). The program starts with a row for each demand's seats, and gains one
 * for each set that a solution leaves short. The rules add rows that every valid cover meets, so
 * the optimum stays a lower bound, and is the true one if the gates can then be seated. */
#include "core/disjoint_sets.h"
#include "partition/cover/covering.h"
#include "partition/cover/program.h"

#include <math.h>
#include <string.h>

enum { MOST_RULE_ROWS = 128, MOST_ROUNDS = 60, MOST_JOINED_VARIANTS = 400 };

/* One part of the program at a time: variants that share no row are chosen apart, or the search
 * would multiply their cases. */
struct choice {
    circg_context *ctx;
    struct arena *arena;
    const struct scheme *scheme;
    const struct weights *weights;
    const struct search *search;
    struct allotment allotment;
    uint32_t *unseated; /* By demand. */
    uint32_t *taken;    /* By seat: the slots that hold a gate already. */
    uint32_t *least;    /* By variant. */
    uint32_t *parts;    /* By variant. */
    struct buckets part_demands;
    bool proven;

    uint32_t part;
    const uint32_t *variants; /* The part's columns. */
    size_t columns;
    uint32_t *counts; /* By column, as are the next three. */
    uint32_t *families;
    int64_t *prices;
    uint32_t *draft; /* The row that is being made. */
    index_vector entries;
    index_vector needs;
};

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
    if (!RESERVE(choice->arena, choice->entries, choice->entries.count + choice->columns) ||
        !PUSH(choice->arena, choice->needs, need))
        return;
    memcpy(choice->entries.at + choice->entries.count, choice->draft, size);
    choice->entries.count += choice->columns;
}

static bool is_marked(const struct choice *choice, uint32_t seat)
{
    return choice->allotment.seat_marks[seat] == choice->allotment.mark;
}

/* The draft receives each column's marked slots. Gives the most that one has. */
static uint32_t count_marked_slots(struct choice *choice)
{
    uint32_t most = 0;
    for (size_t column = 0; column < choice->columns; column++) {
        const uint32_t variant = choice->variants[column];
        choice->draft[column] = 0;
        for (uint32_t slot = 0; slot < circg_i_variant_size(choice->scheme, variant); slot++)
            choice->draft[column] +=
                is_marked(choice, circg_i_variant_seats(choice->scheme, variant)[slot]);
        most = choice->draft[column] > most ? choice->draft[column] : most;
    }
    return most;
}

/* A row for the marked seats, and one for the packages that they take at the least. The second
 * follows from the first in whole numbers, and lifts the relaxation's bound. */
static void add_seat_rows(struct choice *choice)
{
    const struct seats *seats = &choice->scheme->seats;
    uint32_t need = 0;
    FOR_BUCKET (demand, choice->part_demands, choice->part) {
        bool is_confined = true;
        FOR_BUCKET (fit, seats->demand_fits, demand) {
            const uint32_t seat = seats->fit_seats.at[fit];
            is_confined &= is_marked(choice, seat);
            if (is_marked(choice, seat) && fit == *circg_i_bucket(&seats->seat_fits, seat))
                need += choice->taken[seat];
        }
        need += is_confined ? choice->unseated[demand] : 0;
    }
    const uint32_t most = count_marked_slots(choice);
    add_draft(choice, need);
    if (need % most == 0)
        return;
    /* Mixed-integer rounding: a column counts as far as it fills the last package. */
    for (size_t column = 0; column < choice->columns; column++)
        choice->draft[column] =
            choice->draft[column] < need % most ? choice->draft[column] : need % most;
    add_draft(choice, need % most * (need / most + 1));
}

static void mark_seats_of(struct choice *choice, uint32_t demand)
{
    const struct seats *seats = &choice->scheme->seats;
    FOR_BUCKET (fit, seats->demand_fits, demand)
        choice->allotment.seat_marks[seats->fit_seats.at[fit]] = choice->allotment.mark;
}

static uint32_t part_of_demand(const struct choice *choice, uint32_t demand)
{
    const struct seats *seats = &choice->scheme->seats;
    const uint32_t seat = seats->fit_seats.at[*circg_i_bucket(&seats->demand_fits, demand)];
    return choice->parts[*circg_i_bucket(&seats->seat_variants, seat)];
}

static uint32_t first_demand(const struct scheme *scheme, uint32_t cluster)
{
    return scheme->gates.at[*circg_i_bucket(&scheme->cluster_gates, cluster)].demand;
}

static uint32_t gates_of_demand(const struct scheme *scheme, uint32_t cluster, uint32_t demand)
{
    uint32_t count = 0;
    FOR_BUCKET (gate, scheme->cluster_gates, cluster)
        count += scheme->gates.at[gate].demand == demand;
    return count;
}

/* The variants must hold the cluster as often as there are clusters that include its like. */
static void add_together_row(struct choice *choice, uint32_t cluster)
{
    const struct scheme *scheme = choice->scheme;
    uint32_t need = 0;
    for (uint32_t other = 0; other < scheme->cluster_count; other++) {
        bool includes = true;
        FOR_BUCKET (gate, scheme->cluster_gates, cluster) {
            const uint32_t demand = scheme->gates.at[gate].demand;
            includes = includes && gates_of_demand(scheme, other, demand) >=
                                       gates_of_demand(scheme, cluster, demand);
        }
        need += includes;
    }
    choice->allotment.mark++;
    FOR_BUCKET (gate, scheme->cluster_gates, cluster)
        mark_seats_of(choice, scheme->gates.at[gate].demand);
    count_marked_slots(choice);
    for (size_t column = 0; column < choice->columns; column++)
        choice->draft[column] =
            circg_i_variant_holds(scheme, choice->variants[column], cluster)
                ? choice->draft[column] / circg_i_bucket_size(&scheme->cluster_gates, cluster)
                : 0;
    add_draft(choice, need);
}

/* Each cluster of a set needs a package of its own that holds it. This counts those with a gate of
 * `demand`, or for CIRCG_NONE all of the part. */
static void add_apart_row(struct choice *choice, const uint32_t *clusters, size_t count,
                          uint32_t demand)
{
    const struct scheme *scheme = choice->scheme;
    uint32_t need = 0;
    memset(choice->draft, 0, choice->columns * sizeof *choice->draft);
    for (size_t i = 0; i < count; i++) {
        if (part_of_demand(choice, first_demand(scheme, clusters[i])) != choice->part ||
            (demand != CIRCG_NONE && gates_of_demand(scheme, clusters[i], demand) == 0))
            continue;
        need++;
        for (size_t column = 0; column < choice->columns; column++)
            if (choice->draft[column] == 0)
                choice->draft[column] =
                    circg_i_variant_holds(scheme, choice->variants[column], clusters[i]);
    }
    add_draft(choice, need);
}

static circg_status add_rule_rows(struct choice *choice)
{
    const struct scheme *scheme = choice->scheme;
    const size_t most = choice->needs.count + MOST_RULE_ROWS;
    size_t tried = 0;
    for (uint32_t cluster = 0; cluster < scheme->cluster_count; cluster++) {
        if (circg_i_bucket_size(&scheme->cluster_gates, cluster) < 2 ||
            part_of_demand(choice, first_demand(scheme, cluster)) != choice->part ||
            tried++ >= MOST_RULE_ROWS / 2)
            continue;
        TRY(circg_i_progress(choice->ctx, "checking rules", cluster, scheme->cluster_count));
        add_together_row(choice, cluster);
    }
    const index_vector *sets = &scheme->entry_sets;
    for (size_t first = 0, end = 0; first < sets->count && choice->needs.count < most;
         first = end) {
        while (end < sets->count && sets->at[end] == sets->at[first])
            end++;
        TRY(circg_i_progress(choice->ctx, "checking rules", first, sets->count));
        add_apart_row(choice, scheme->entry_clusters.at + first, end - first, CIRCG_NONE);
        FOR_BUCKET (demand, choice->part_demands, choice->part)
            add_apart_row(choice, scheme->entry_clusters.at + first, end - first, demand);
    }
    return CIRCG_OK;
}

static void add_room(struct choice *choice, size_t column, int64_t packages)
{
    const uint32_t variant = choice->variants[column];
    for (uint32_t slot = 0; slot < circg_i_variant_size(choice->scheme, variant); slot++)
        choice->allotment.room[circg_i_variant_seats(choice->scheme, variant)[slot]] += packages;
}

/* With the room of the present counts, and no gate placed. */
static void restart_allotment(struct choice *choice)
{
    const struct seats *seats = &choice->scheme->seats;
    FOR_BUCKET (demand, choice->part_demands, choice->part) {
        choice->allotment.unplaced[demand] = choice->unseated[demand];
        FOR_BUCKET (fit, seats->demand_fits, demand) {
            const uint32_t seat = seats->fit_seats.at[fit];
            choice->allotment.shares[fit] = 0;
            choice->allotment.room[seat] = -(int64_t)choice->taken[seat];
        }
    }
    for (size_t column = 0; column < choice->columns; column++)
        add_room(choice, column, choice->counts[column]);
}

/* Whether the counts seat every gate. With `learn`, each shortage becomes a row. */
static bool seats_all(struct choice *choice, bool learn)
{
    bool is_enough = true;
    restart_allotment(choice);
    FOR_BUCKET (demand, choice->part_demands, choice->part) {
        if (circg_i_allot(&choice->allotment, demand))
            continue;
        is_enough = false;
        if (!learn)
            break;
        add_seat_rows(choice);
    }
    return is_enough;
}

/* For a search that ended early: buys what is cheapest by the slot for each shortage. */
static void make_up_shortages(struct choice *choice)
{
    restart_allotment(choice);
    FOR_BUCKET (demand, choice->part_demands, choice->part) {
        while (!circg_i_allot(&choice->allotment, demand)) {
            count_marked_slots(choice);
            size_t best = 0;
            for (size_t column = 1; column < choice->columns; column++)
                if (choice->draft[column] * (choice->prices[best] + 1) >
                    choice->draft[best] * (choice->prices[column] + 1))
                    best = column;
            const uint32_t more = 1 + (choice->allotment.unplaced[demand] - 1) / MOST_SLOTS;
            choice->counts[best] += more;
            add_room(choice, best, more);
        }
    }
}

/* Prices are whole numbers, a hundred times finer than costs, with the largest weight as 1. */
static int64_t as_price(const struct weights *weights, double weighted)
{
    double largest = fmax(weights->cost, fmax(weights->modules, weights->types));
    return largest > 0 ? llround(100 * COST_SCALE * weighted / largest) : 0;
}

static struct program program_of(const struct choice *choice)
{
    const struct weights *weights = choice->weights;
    return (struct program){.rows = choice->needs.count,
                            .columns = choice->columns,
                            .entries = choice->entries.at,
                            .needs = choice->needs.at,
                            .prices = choice->prices,
                            .families = choice->families,
                            .fee = as_price(weights, weights->types)};
}

static bool try_replacing(struct choice *choice, size_t column, size_t other)
{
    const struct program program = program_of(choice);
    const double total = circg_i_program_total(&program, choice->counts);
    choice->counts[column]--;
    choice->counts[other]++;
    if (circg_i_program_total(&program, choice->counts) <= total &&
        circg_i_meets_rows(&program, choice->counts) && seats_all(choice, false))
        return true;
    choice->counts[column]++;
    choice->counts[other]--;
    return false;
}

/* Of equally good choices, a person takes the smaller chip, and the one that is made for the job.
 */
static void prefer_plain_modules(struct choice *choice)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t column = 0; column < choice->columns; column++) {
            const uint32_t variant = choice->variants[column];
            for (size_t other = 0; other < choice->columns; other++)
                while (choice->counts[column] > choice->least[variant] &&
                       choice->prices[other] <= choice->prices[column] &&
                       circg_i_bulk(choice->scheme, choice->variants[other]) <
                           circg_i_bulk(choice->scheme, variant) &&
                       !circg_i_canceled(choice->ctx) && try_replacing(choice, column, other))
                    changed = true;
        }
    }
}

static circg_status solve_part(struct choice *choice)
{
    choice->entries.count = choice->needs.count = 0;
    for (size_t column = 0; column < choice->columns; column++) {
        const uint32_t variant = choice->variants[column];
        const struct library_module *module = circg_i_variant_module(choice->scheme, variant);
        choice->prices[column] =
            as_price(choice->weights, circg_i_module_price(choice->weights, module));
        choice->families[column] = 0;
        while (circg_i_variant_module(choice->scheme, choice->variants[choice->families[column]]) !=
               module)
            choice->families[column]++;
    }
    FOR_BUCKET (demand, choice->part_demands, choice->part) {
        choice->allotment.mark++;
        mark_seats_of(choice, demand);
        add_seat_rows(choice);
    }
    TRY(add_rule_rows(choice));
    bool proven = true;
    uint64_t work = 0;
    for (size_t round = 0;; round++) {
        TRY(circg_i_arena_status(choice->ctx, choice->arena));
        for (size_t column = 0; column < choice->columns; column++)
            choice->counts[column] = choice->least[choice->variants[column]];
        const struct program program = program_of(choice);
        proven = true;
        TRY(circg_i_solve_covering(choice->ctx, &program, choice->search, &work, choice->counts,
                                   &proven));
        if (seats_all(choice, true))
            break;
        if (round == MOST_ROUNDS || circg_i_search_stop(choice->search) != CIRCG_STOP_DONE) {
            make_up_shortages(choice);
            proven = false;
            break;
        }
    }
    TRY(circg_i_arena_status(choice->ctx, choice->arena));
    choice->proven &= proven;
    prefer_plain_modules(choice);
    return CIRCG_OK;
}

/* Variants are in one part if a gate can go into both, or if they share the weight of a kind. */
static circg_status find_parts(struct choice *choice)
{
    const struct scheme *scheme = choice->scheme;
    const struct seats *seats = &scheme->seats;
    const uint32_t count = circg_i_variant_count(scheme);
    const size_t demands = seats->demand_sizes.count;
    uint32_t *firsts = circg_i_array_of_none(choice->arena, scheme->library->modules.count);
    uint32_t *demand_parts = ARRAY(choice->arena, uint32_t, demands);
    TRY(circg_i_arena_status(choice->ctx, choice->arena));
    for (uint32_t fit = 0; fit < seats->fit_seats.count; fit++)
        FOR_BUCKET (variant, seats->seat_variants, seats->fit_seats.at[fit])
            circg_i_join_sets(choice->parts, variant,
                              part_of_demand(choice, seats->fit_demands.at[fit]));
    for (uint32_t variant = 0; variant < count && choice->weights->types > 0; variant++) {
        uint32_t *first = &firsts[circg_i_module_number(scheme, variant)];
        if (*first == CIRCG_NONE)
            *first = variant;
        else if (count <= MOST_JOINED_VARIANTS)
            circg_i_join_sets(choice->parts, variant, *first);
        else
            choice->proven = false;
    }
    for (uint32_t variant = 0; variant < count; variant++)
        choice->parts[variant] = circg_i_set_of(choice->parts, variant);
    for (uint32_t demand = 0; demand < demands; demand++)
        demand_parts[demand] = part_of_demand(choice, demand);
    circg_i_fill_buckets(choice->arena, demand_parts, demands, count, &choice->part_demands);
    return CIRCG_OK;
}

static circg_status solve_parts(struct choice *choice, const struct packing *seated,
                                uint32_t *counts)
{
    const struct scheme *scheme = choice->scheme;
    const uint32_t count = circg_i_variant_count(scheme);
    TRY(find_parts(choice));
    struct buckets part_variants;
    circg_i_fill_buckets(choice->arena, choice->parts, count, count, &part_variants);
    TRY(circg_i_arena_status(choice->ctx, choice->arena));
    for (size_t gate = 0; gate < scheme->gates.count; gate++) {
        if (seated && seated->gate_slots[gate] != CIRCG_NONE)
            choice->taken[seated->slot_seats.at[seated->gate_slots[gate]]]++;
        else
            choice->unseated[scheme->gates.at[gate].demand]++;
    }
    for (size_t package = 0; seated && package < seated->variants.count; package++)
        choice->least[seated->variants.at[package]]++;
    for (choice->part = 0; choice->part < count; choice->part++) {
        choice->variants = circg_i_bucket(&part_variants, choice->part);
        choice->columns = circg_i_bucket_size(&part_variants, choice->part);
        if (choice->columns > 0)
            TRY(solve_part(choice));
        for (size_t column = 0; column < choice->columns; column++)
            counts[choice->variants[column]] = choice->counts[column];
    }
    return CIRCG_OK;
}

circg_status circg_i_choose_modules(circg_context *ctx, const struct scheme *scheme,
                                    const struct packing *seated, const struct weights *weights,
                                    const struct search *search, uint32_t *counts, bool *proven)
{
    struct arena arena = circg_i_arena_open(ctx);
    const size_t variants = circg_i_variant_count(scheme);
    struct choice choice = {.ctx = ctx,
                            .arena = &arena,
                            .scheme = scheme,
                            .weights = weights,
                            .search = search,
                            .allotment = circg_i_allotment_new(&arena, &scheme->seats),
                            .unseated = ARRAY(&arena, uint32_t, scheme->seats.demand_sizes.count),
                            .taken = ARRAY(&arena, uint32_t, scheme->seats.seats.ends.count),
                            .least = ARRAY(&arena, uint32_t, variants),
                            .parts = circg_i_sequence(&arena, variants),
                            .proven = scheme->seats.is_complete,
                            .counts = ARRAY(&arena, uint32_t, variants),
                            .families = ARRAY(&arena, uint32_t, variants),
                            .prices = ARRAY(&arena, int64_t, variants),
                            .draft = ARRAY(&arena, uint32_t, variants)};
    const circg_status status = solve_parts(&choice, seated, counts);
    *proven &= choice.proven;
    circg_i_arena_close(&arena);
    return status;
}
