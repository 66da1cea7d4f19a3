/* The second stage's end: exchanging gates between packages.
 *
 * The connections are the sum of each package's distinct nets, less the number of nets. So the
 * effect of an exchange shows in its two packages alone, however large the nets are. */
#include "partition/cover/covering.h"

#include <string.h>

enum { STEPS_BETWEEN_LOOKS = 4096 };

/* The exchanges to try for each gate, and at most in all, by effort. */
static const uint64_t steps_a_gate[] = {0, 1000, 10000};
static const uint64_t most_steps[] = {0, 20000000, 200000000};

static const double first_odds = 0.1;

struct exchange {
    circg_context *ctx;
    const struct search *search;
    struct packing *packing;
    const struct scheme *scheme;
    uint32_t *net_counts; /* The distinct signal nets of each package. */
    uint64_t *net_marks;
    uint64_t mark;
    int64_t connections;
    uint64_t steps;
    uint64_t *changed_at; /* The step of each package's last change. */
    uint64_t *settled_at; /* That at which no exchange was left for each gate; 0 if never. */
    bool stopped;
};

static uint32_t count_nets(struct exchange *work, uint32_t package)
{
    const struct scheme *scheme = work->scheme;
    uint32_t count = 0;
    uint64_t mark = ++work->mark;
    work->net_marks[scheme->cells->low_net] = work->net_marks[scheme->cells->high_net] = mark;
    uint32_t end = circg_i_slots_end(work->packing, package);
    for (uint32_t slot = work->packing->first_slots.at[package]; slot < end; slot++) {
        uint32_t gate = work->packing->slot_gates.at[slot];
        if (gate == CIRCG_NONE)
            continue;
        const uint32_t *nets = circg_i_gate_nets(scheme, gate);
        for (uint32_t i = 0; i < scheme->gates.at[gate].pin_count; i++) {
            count += work->net_marks[nets[i]] != mark;
            work->net_marks[nets[i]] = mark;
        }
    }
    return count;
}

static void count_connections(struct exchange *work)
{
    work->connections = 0;
    for (uint32_t package = 0; package < work->packing->variants.count; package++) {
        work->net_counts[package] = count_nets(work, package);
        work->connections += work->net_counts[package];
    }
    for (uint32_t net = 0; net < work->scheme->net_names.count; net++)
        work->connections -= circg_i_bucket_size(&work->scheme->net_pins, net) > 0;
}

static bool may_move(const struct exchange *work, uint32_t gate, uint32_t package, uint32_t leaving)
{
    if (gate == CIRCG_NONE)
        return true;
    uint32_t cluster = work->scheme->cluster_of_gate[gate];
    return cluster == CIRCG_NONE ||
           (circg_i_bucket_size(&work->scheme->cluster_gates, cluster) == 1 &&
            circg_i_may_join(work->packing, package, gate, leaving));
}

static bool fits_instead(const struct packing *packing, uint32_t gate, uint32_t slot, uint32_t home)
{
    const uint32_t seat = packing->slot_seats.at[slot];
    return gate == CIRCG_NONE || seat == packing->slot_seats.at[home] ||
           circg_i_fit_of(packing->scheme, gate, seat) != CIRCG_NONE;
}

/* Exchanges the gate with what is in the slot, if that adds at most `allowed` connections. */
static bool try_exchange(struct exchange *work, uint32_t gate, uint32_t slot, int64_t allowed)
{
    struct packing *packing = work->packing;
    uint32_t home = packing->gate_slots[gate];
    uint32_t other = packing->slot_gates.at[slot];
    uint32_t from = packing->slot_packages.at[home];
    uint32_t to = packing->slot_packages.at[slot];
    if (from == to || !fits_instead(packing, gate, slot, home) ||
        !fits_instead(packing, other, home, slot) || !may_move(work, gate, to, other) ||
        !may_move(work, other, from, gate))
        return false;
    circg_i_seat(packing, gate, slot);
    circg_i_seat(packing, other, home);
    uint32_t from_count = count_nets(work, from);
    uint32_t to_count = count_nets(work, to);
    int64_t added = (int64_t)from_count + to_count - work->net_counts[from] - work->net_counts[to];
    if (added > allowed) {
        circg_i_seat(packing, gate, home);
        circg_i_seat(packing, other, slot);
        return false;
    }
    work->net_counts[from] = from_count;
    work->net_counts[to] = to_count;
    work->changed_at[from] = work->changed_at[to] = work->steps;
    work->connections += added;
    return true;
}

static bool goes_on(struct exchange *work, uint64_t done, uint64_t total)
{
    if (++work->steps % STEPS_BETWEEN_LOOKS == 0) {
        circg_i_progress(work->ctx, "exchanging gates", done, total);
        work->stopped = circg_i_search_stop(work->search) != CIRCG_STOP_DONE;
    }
    return !work->stopped;
}

static uint32_t package_at_pin(const struct exchange *work, uint32_t pin)
{
    return work->packing->slot_packages
        .at[work->packing->gate_slots[work->scheme->pin_gates.at[pin]]];
}

/* Only a move to a package that shares a net can gain, and only if one of the two packages has
 * changed since the gate was last looked at. */
static bool improve_gate(struct exchange *work, uint32_t gate)
{
    const struct scheme *scheme = work->scheme;
    const uint32_t *nets = circg_i_gate_nets(scheme, gate);
    uint32_t home = package_at_pin(work, scheme->gates.at[gate].first_pin);
    uint64_t since = work->changed_at[home] >= work->settled_at[gate] ? 0 : work->settled_at[gate];
    for (uint32_t i = 0; i < scheme->gates.at[gate].pin_count; i++) {
        uint32_t size = circg_i_bucket_size(&scheme->net_pins, nets[i]);
        for (uint32_t k = 0; k < size && size <= LARGEST_TELLING_NET; k++) {
            uint32_t package = package_at_pin(work, circg_i_bucket(&scheme->net_pins, nets[i])[k]);
            if (package == home || work->changed_at[package] < since)
                continue;
            uint32_t end = circg_i_slots_end(work->packing, package);
            for (uint32_t slot = work->packing->first_slots.at[package]; slot < end; slot++)
                if (goes_on(work, gate, scheme->gates.count) && try_exchange(work, gate, slot, -1))
                    return true;
        }
    }
    work->settled_at[gate] = work->steps + 1;
    return false;
}

static void descend(struct exchange *work)
{
    for (bool improved = true; improved;) {
        improved = false;
        for (uint32_t gate = 0;
             gate < work->scheme->gates.count && goes_on(work, gate, work->scheme->gates.count);
             gate++)
            improved |= improve_gate(work, gate);
    }
}

/* Each further connection is allowed with a probability of `odds`. */
static void try_random_exchange(struct exchange *work, struct random *random, uint32_t gate,
                                double odds)
{
    const struct scheme *scheme = work->scheme;
    uint32_t pin = circg_i_random_below(random, scheme->gates.at[gate].pin_count);
    uint32_t net = circg_i_gate_nets(scheme, gate)[pin];
    uint32_t size = circg_i_bucket_size(&scheme->net_pins, net);
    if (size < 2)
        return;
    uint32_t package = package_at_pin(
        work, circg_i_bucket(&scheme->net_pins, net)[circg_i_random_below(random, size)]);
    uint32_t first = work->packing->first_slots.at[package];
    uint32_t slot =
        first + circg_i_random_below(random, circg_i_slots_end(work->packing, package) - first);
    int64_t allowed = 0;
    while (circg_i_random_real(random) < odds)
        allowed++;
    try_exchange(work, gate, slot, allowed);
}

/* Annealing gets out of the local optimum that exchanges which only gain end in. */
static void anneal(struct exchange *work, uint64_t sweeps)
{
    struct random random = circg_i_random_stream(work->search->seed, 0);
    for (uint64_t sweep = 0; sweep < sweeps && !work->stopped; sweep++) {
        double left = 1 - (double)sweep / (double)sweeps;
        double odds = first_odds * left * left;
        for (uint32_t gate = 0; gate < work->scheme->gates.count && goes_on(work, sweep, sweeps);
             gate++)
            try_random_exchange(work, &random, gate, odds);
    }
}

circg_status circg_i_exchange_gates(circg_context *ctx, struct packing *packing,
                                    const struct search *search, int64_t *connections)
{
    const struct scheme *scheme = packing->scheme;
    struct exchange work = {.ctx = ctx,
                            .search = search,
                            .packing = packing,
                            .scheme = scheme,
                            .changed_at = ARRAY(packing->arena, uint64_t, packing->variants.count),
                            .settled_at = ARRAY(packing->arena, uint64_t, scheme->gates.count),
                            .net_counts = ARRAY(packing->arena, uint32_t, packing->variants.count),
                            .net_marks = ARRAY(packing->arena, uint64_t, scheme->net_names.count)};
    uint32_t *kept = ARRAY(packing->arena, uint32_t, packing->slot_gates.count);
    TRY(circg_i_arena_status(ctx, packing->arena));
    count_connections(&work);
    descend(&work);
    *connections = work.connections;

    uint64_t sweeps = most_steps[search->effort] / (scheme->gates.count + 1);
    sweeps = sweeps < steps_a_gate[search->effort] ? sweeps : steps_a_gate[search->effort];
    if (sweeps == 0 || scheme->gates.count == 0)
        return CIRCG_OK;
    memcpy(kept, packing->slot_gates.at, packing->slot_gates.count * sizeof *kept);
    anneal(&work, sweeps);
    descend(&work);
    if (work.connections < *connections)
        *connections = work.connections;
    else
        for (uint32_t slot = 0; slot < packing->slot_gates.count; slot++)
            circg_i_seat(packing, kept[slot], slot);
    return CIRCG_OK;
}
