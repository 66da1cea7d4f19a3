/* Choosing a match for each literal that is needed, by annealing.
 *
 * A pool's last package is paid for at first by the share of it that is used, and in the end nearly
 * whole. So the search finds little logic first, and then empties the packages that hold least.
 * Slots with shared pins pay off only for several gates at once, so some moves fill or empty a
 * whole pool of those. */
#include "partition/cover/rewrite/rewrite.h"

#include <math.h>
enum { STAGES = 64, MOST_POOL_MATCHES = 400 };

/* By effort. A small graph needs no more. */
static const uint64_t steps_a_match[] = {30, 300, 600};

/* In prices of a typical gate. */
static const double first_temperature = 0.3;
static const double last_temperature = 0.08;

/* A package that is filled to the share x costs x to the power of these. */
static const double last_exponent = 0.25;
static const double shared_exponent = 0.3;

#define NO_POOL_BARRED (CIRCG_NONE - 1)

struct pick {
    uint32_t match;
    uint32_t pool; /* CIRCG_NONE if it takes no slot. */
};

/* What a literal had before. Only a needed literal's pick counts toward the total. */
struct undo {
    uint32_t literal;
    struct pick pick;
    bool is_needed;
};

struct annealer {
    struct arena *arena;
    const struct network *network;
    const struct annealing *plan;
    struct random random;
    struct pick *picks; /* By literal, as are the next four. */
    bool *is_direct;    /* It can be made without its inverse. */
    uint32_t *uses;
    double *estimates; /* What it costs to make one; infinite if nothing can. */
    uint32_t *places;  /* Of a needed one, in `needed`. */
    uint32_t *needed;
    uint32_t needed_count;
    uint32_t *stack;
    uint32_t *loads; /* By pool, as are the prices. */
    double *prices;
    double *fees;
    /* Of its last package: by whether a pool shares signals, its capacity and its load. */
    double shares[2][MOST_SLOTS + 1][MOST_SLOTS];
    uint32_t barred_pool;
    VECTOR(struct undo) journal; /* Of the present move. */
    double total;
    uint64_t steps;
};

static double cost_at(const struct annealer *work, uint32_t pool, uint32_t load)
{
    const uint32_t capacity = work->network->pools.at[pool].capacity;
    if (load == 0)
        return 0;
    /* The sum and the carry of an adder's place come together. */
    if (work->network->pools.at[pool].type == work->network->adder_type)
        return work->prices[pool];
    const uint32_t full = load / capacity;
    return work->prices[pool] * (full + work->shares[work->network->pools.at[pool].shares_signals]
                                                    [capacity][load % capacity]) +
           work->fees[pool];
}

static double next_slot_cost(const struct annealer *work, uint32_t pool)
{
    return cost_at(work, pool, work->loads[pool] + 1) - cost_at(work, pool, work->loads[pool]);
}

/* In the pool where it adds least, which goes to *cost. */
static struct pick cheapest_pick(const struct annealer *work, uint32_t number, double *cost)
{
    const struct match *match = &work->network->matches.at[number];
    struct pick pick = {number, match->pool};
    *cost = match->pool != CIRCG_NONE ? next_slot_cost(work, match->pool) : 0;
    if (match->function == CIRCG_NONE || match->pool != CIRCG_NONE)
        return pick;
    const index_vector *pools = &work->network->function_pools.at[match->function];
    for (size_t i = 0; i < pools->count; i++) {
        const double added = next_slot_cost(work, pools->at[i]);
        if (i == 0 || added < *cost) {
            *cost = added;
            pick.pool = pools->at[i];
        }
    }
    return pick;
}

static bool is_inverter(const struct network *network, const struct match *match)
{
    return match->leaf_count == 1 && *circg_i_leaves(network, match) == (match->literal ^ 1);
}

/* What the leaves that are not made yet would cost. Two inverters cannot make each other. */
static double cost_of_leaves(const struct annealer *work, const struct match *match)
{
    const struct network *network = work->network;
    const uint32_t *leaves = circg_i_leaves(network, match);
    if (is_inverter(network, match) &&
        (work->uses[leaves[0]] > 0
             ? is_inverter(network, &network->matches.at[work->picks[leaves[0]].match])
             : !work->is_direct[leaves[0]]))
        return INFINITY;
    double cost = 0;
    for (uint32_t i = 0; i < match->leaf_count; i++)
        cost += work->uses[leaves[i]] > 0 ? 0 : work->estimates[leaves[i]];
    return cost;
}

/* Gives its cost, which is infinite if there is none. */
static double best_pick(struct annealer *work, uint32_t literal, struct pick *best)
{
    double least = INFINITY;
    FOR_BUCKET (number, work->network->literal_matches, literal) {
        const double leaves = cost_of_leaves(work, &work->network->matches.at[number]);
        if (leaves >= least || work->network->matches.at[number].pool == work->barred_pool)
            continue;
        double own = 0;
        const struct pick pick = cheapest_pick(work, number, &own);
        if (leaves + own < least) {
            least = leaves + own;
            *best = pick;
        }
    }
    work->steps += circg_i_bucket_size(&work->network->literal_matches, literal) / 8;
    return least;
}

static void change_load(struct annealer *work, uint32_t pool, bool adds)
{
    if (pool == CIRCG_NONE)
        return;
    work->loads[pool] -= !adds;
    work->total += adds ? next_slot_cost(work, pool) : -next_slot_cost(work, pool);
    work->loads[pool] += adds;
}

/* True if it was not needed before. With `anew` it then gets the match that is best by now. */
static bool need(struct annealer *work, uint32_t literal, bool anew)
{
    if (work->uses[literal] == 0 && anew) {
        PUSH(work->arena, work->journal, (struct undo){literal, work->picks[literal], false});
        best_pick(work, literal, &work->picks[literal]);
    }
    if (work->uses[literal]++ > 0)
        return false;
    work->places[literal] = work->needed_count;
    work->needed[work->needed_count++] = literal;
    return true;
}

/* True if nothing needs it any more. */
static bool release(struct annealer *work, uint32_t literal)
{
    if (--work->uses[literal] > 0)
        return false;
    const uint32_t last = work->needed[--work->needed_count];
    work->needed[work->places[literal]] = last;
    work->places[last] = work->places[literal];
    return true;
}

enum change { TAKE_ANEW, TAKE_BACK, DROP };

/* Takes or drops a pick, and all that only it needs. */
static void apply(struct annealer *work, struct pick pick, enum change change)
{
    for (size_t depth = 0;; pick = work->picks[work->stack[--depth]]) {
        const struct match *match = &work->network->matches.at[pick.match];
        const uint32_t *leaves = circg_i_leaves(work->network, match);
        change_load(work, pick.pool, change != DROP);
        work->steps++;
        for (uint32_t i = 0; i < match->leaf_count; i++)
            if (change == DROP ? release(work, leaves[i])
                               : need(work, leaves[i], change == TAKE_ANEW))
                work->stack[depth++] = leaves[i];
        if (depth == 0)
            return;
    }
}

static void change_pick(struct annealer *work, uint32_t literal, struct pick pick,
                        enum change change)
{
    const struct pick old = work->picks[literal];
    work->picks[literal] = pick;
    apply(work, pick, change);
    apply(work, old, DROP);
    if (change == TAKE_ANEW)
        PUSH(work->arena, work->journal, (struct undo){literal, old, true});
}

static void undo_move(struct annealer *work)
{
    for (size_t i = work->journal.count; i-- > 0;) {
        const struct undo *undo = &work->journal.at[i];
        if (undo->is_needed)
            change_pick(work, undo->literal, undo->pick, TAKE_BACK);
        else
            work->picks[undo->literal] = undo->pick;
    }
}

/* Brings in the literals that need nothing more for that, until the pool's packages are full. */
static void fill_pool(struct annealer *work, uint32_t pool)
{
    const struct network *network = work->network;
    const uint32_t size = circg_i_bucket_size(&network->pool_matches, pool);
    const uint32_t start = circg_i_random_below(&work->random, size);
    const uint32_t capacity = network->pools.at[pool].capacity;
    for (uint32_t i = 0; i < size && i < MOST_POOL_MATCHES; i++) {
        const uint32_t number = circg_i_bucket(&network->pool_matches, pool)[(start + i) % size];
        const struct match *match = &network->matches.at[number];
        if (capacity > 1 && work->loads[pool] % capacity == 0)
            return;
        work->steps += i % 4 == 0;
        if (work->uses[match->literal] > 0 && work->picks[match->literal].pool != pool &&
            cost_of_leaves(work, match) == 0)
            change_pick(work, match->literal, (struct pick){number, pool}, TAKE_ANEW);
    }
}

static void empty_last_package(struct annealer *work, uint32_t pool)
{
    const struct network *network = work->network;
    const uint32_t size = circg_i_bucket_size(&network->pool_matches, pool);
    const uint32_t start = circg_i_random_below(&work->random, size);
    const uint32_t capacity = network->pools.at[pool].capacity;
    work->barred_pool = pool;
    for (uint32_t i = 0; i < size && i < MOST_POOL_MATCHES; i++) {
        const uint32_t number = circg_i_bucket(&network->pool_matches, pool)[(start + i) % size];
        const uint32_t literal = network->matches.at[number].literal;
        work->steps += i % 4 == 0;
        struct pick pick;
        if (work->uses[literal] == 0 || work->picks[literal].match != number ||
            isinf(best_pick(work, literal, &pick)))
            continue;
        work->barred_pool = NO_POOL_BARRED; /* What it needs may have no other way. */
        change_pick(work, literal, pick, TAKE_ANEW);
        work->barred_pool = pool;
        if (capacity > 1 && work->loads[pool] % capacity == 0)
            break;
    }
    work->barred_pool = NO_POOL_BARRED;
}

static bool shares_signals(const struct annealer *work, uint32_t pool)
{
    return pool != CIRCG_NONE && work->network->pools.at[pool].shares_signals;
}

static void try_move(struct annealer *work, double temperature)
{
    const struct network *network = work->network;
    const uint32_t literal = work->needed[circg_i_random_below(&work->random, work->needed_count)];
    const uint32_t number = circg_i_bucket(&network->literal_matches, literal)[circg_i_random_below(
        &work->random, circg_i_bucket_size(&network->literal_matches, literal))];
    const struct match *match = &network->matches.at[number];
    work->steps++;
    double own = 0;
    struct pick pick = cheapest_pick(work, number, &own);
    if (isinf(own + cost_of_leaves(work, match)))
        return;
    if (match->function != CIRCG_NONE && match->pool == CIRCG_NONE &&
        circg_i_random_below(&work->random, 4) == 0) {
        const index_vector *pools = &network->function_pools.at[match->function];
        pick.pool = pools->at[circg_i_random_below(&work->random, (uint32_t)pools->count)];
    }
    const double before = work->total;
    const uint32_t old_pool = work->picks[literal].pool;
    work->journal.count = 0;
    if (shares_signals(work, old_pool) && circg_i_random_below(&work->random, 8) == 0) {
        empty_last_package(work, old_pool);
    } else {
        change_pick(work, literal, pick, TAKE_ANEW);
        if (shares_signals(work, pick.pool) && circg_i_random_below(&work->random, 2) == 0)
            fill_pool(work, pick.pool);
    }
    if (work->total - before > -temperature * log(1 - circg_i_random_real(&work->random)) &&
        work->arena->failure == CIRCG_OK)
        undo_move(work);
}

static void set_exponent(struct annealer *work, const bool *is_capacity, double exponent)
{
    for (uint32_t capacity = 1; capacity <= MOST_SLOTS; capacity++)
        for (uint32_t load = 1; load < capacity && is_capacity[capacity]; load++) {
            work->shares[0][capacity][load] = pow((double)load / capacity, exponent);
            work->shares[1][capacity][load] =
                pow((double)load / capacity, fmin(exponent, shared_exponent));
        }
}

/* Area flow: a literal's cost, shared among the nodes that read it. */
static void estimate_node(struct annealer *work, uint32_t node, uint32_t readers)
{
    double *estimates = work->estimates + 2 * (size_t)node;
    struct pick pick;
    for (uint32_t i = 0; i < 2; i++)
        estimates[i] = best_pick(work, 2 * node + i, &pick);
    for (uint32_t i = 0; i < 2; i++)
        work->is_direct[2 * node + i] = !isinf(estimates[i]);
    for (uint32_t i = 0; i < 2; i++)
        estimates[i] = best_pick(work, 2 * node + i, &pick);
    for (uint32_t i = 0; i < 2 && readers > 1; i++)
        estimates[i] = estimates[i] / readers;
}

static circg_status estimate(circg_context *ctx, struct annealer *work, uint32_t *readers)
{
    const struct network *network = work->network;
    for (size_t node = 0; node < network->nodes.count; node++)
        for (size_t i = 0; i < 2 && network->nodes.at[node].kind == NODE_AND; i++)
            readers[network->nodes.at[node].fanins[i] / 2]++;
    for (uint32_t node = 0; node < network->nodes.count; node++)
        if (network->nodes.at[node].kind != NODE_SINK)
            estimate_node(work, node, readers[node]);
    for (size_t i = 0; i < network->sinks.count; i++)
        estimate_node(work, network->sinks.at[i].node, 1);
    for (size_t i = 0; i < network->roots.count; i++) {
        const uint32_t literal = network->roots.at[i].literal;
        const uint32_t element =
            network->cells->list.at[network->nodes.at[literal / 2].cell].element;
        if (isinf(work->estimates[literal]))
            return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                                "the library has no slots from which to build %s (%s)",
                                network->cells->circuit->references[element],
                                network->cells->circuit->values[element]);
    }
    return CIRCG_OK;
}

static void set_prices(struct annealer *work, bool *is_capacity)
{
    const struct network *network = work->network;
    for (size_t i = 0; i < network->pools.count; i++) {
        const struct pool *pool = &network->pools.at[i];
        is_capacity[pool->capacity] = true;
        work->prices[i] = pool->price;
        work->fees[i] = pool->shares_signals ? 0 : network->weights->types;
        if (pool->type == network->adder_type)
            work->prices[i] *= work->plan->adder_places > 0 ? work->plan->adder_places : INFINITY;
    }
}

static void anneal(circg_context *ctx, struct annealer *work, const bool *is_capacity)
{
    const struct network *network = work->network;
    double gate_price = 0;
    for (size_t pool = 0; pool < network->pools.count; pool++)
        gate_price += work->loads[pool] * network->pools.at[pool].price /
                      network->pools.at[pool].capacity / work->needed_count;
    const uint64_t enough = steps_a_match[work->plan->search->effort] * network->matches.count;
    const uint64_t steps = work->plan->steps < enough ? work->plan->steps : enough;
    work->steps = 0;
    for (uint32_t stage = 0; stage <= STAGES; stage++) {
        const double done = (double)stage / STAGES;
        const double temperature =
            stage == STAGES ? 1e-6
                            : first_temperature * pow(last_temperature / first_temperature, done);
        set_exponent(work, is_capacity, fmin(1, 1 + (last_exponent - 1) * (1.5 * done - 0.5)));
        circg_i_progress(ctx, "rewriting logic", stage, STAGES);
        if (circg_i_search_stop(work->plan->search) != CIRCG_STOP_DONE)
            return;
        while (work->steps < steps * (stage + 1) / (STAGES + 1) && !circg_i_canceled(ctx))
            try_move(work, temperature * gate_price);
    }
}

circg_status circg_i_choose_matches(circg_context *ctx, struct arena *arena,
                                    const struct network *network, const struct annealing *plan,
                                    uint32_t **choices)
{
    const size_t literals = 2 * network->nodes.count;
    struct annealer *work = ARRAY(arena, struct annealer, 1);
    uint32_t *readers = ARRAY(arena, uint32_t, network->nodes.count);
    *choices = circg_i_array_of_none(arena, literals);
    TRY(circg_i_arena_status(ctx, arena));
    work->arena = arena;
    work->barred_pool = NO_POOL_BARRED;
    work->network = network;
    work->plan = plan;
    work->random = circg_i_random_stream(plan->search->seed, plan->run);
    work->picks = ARRAY(arena, struct pick, literals);
    work->is_direct = ARRAY(arena, bool, literals);
    work->uses = ARRAY(arena, uint32_t, literals);
    work->estimates = ARRAY(arena, double, literals);
    work->places = ARRAY(arena, uint32_t, literals);
    work->needed = ARRAY(arena, uint32_t, literals);
    work->stack = ARRAY(arena, uint32_t, literals);
    work->loads = ARRAY(arena, uint32_t, network->pools.count);
    work->prices = ARRAY(arena, double, network->pools.count);
    work->fees = ARRAY(arena, double, network->pools.count);
    TRY(circg_i_arena_status(ctx, arena));
    bool is_capacity[MOST_SLOTS + 1] = {false};
    set_prices(work, is_capacity);
    set_exponent(work, is_capacity, 1);
    TRY(estimate(ctx, work, readers));
    for (size_t i = 0; i < network->roots.count; i++)
        if (need(work, network->roots.at[i].literal, true))
            apply(work, work->picks[network->roots.at[i].literal], TAKE_ANEW);
    if (work->needed_count > 0)
        anneal(ctx, work, is_capacity);
    for (uint32_t i = 0; i < work->needed_count; i++)
        (*choices)[work->needed[i]] = work->picks[work->needed[i]].match;
    return circg_i_arena_status(ctx, arena);
}
