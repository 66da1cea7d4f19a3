/* A beam search grows patterns gate by gate, with all their instances in step, as SUBDUE does. The
 * best is the one whose instances, as single elements, save the most pins. It is sought in a region
 * of bounded size, and then looked up in the rest of the circuit. */
#include "typing/gate_repeats.h"

#include "core/random.h"
#include "core/sort.h"
#include "typing/catalog.h"
#include "typing/colors.h"

#include <string.h>

enum {
    MOST_GATES = 48, /* In a pattern. */
    BEAM_WIDTH = 10,
    REGION_SIZE = 500,
    MOST_LOCAL_PINS = 8, /* A region does not grow along a larger net, and so stays compact. */
    MOST_INSTANCES = 4 * REGION_SIZE, /* With those that overlap, or differ only in their order. */
    MOST_NEIGHBORS = 256,
    LOOKUP_STEPS = 200,
    LEAST_WORK = 150000000,
    WORK_A_GATE = 5000
};

/* Two adders side by side save a little more than one each, but are no better a module. */
static const double clear_gain = 1.15;
static const double bearable_loss = 0.7;

struct pattern {
    uint32_t size;
    uint64_t keys[MOST_GATES]; /* How each gate is tied to those before it. */
    index_vector gates;        /* Instance after instance. */
    uint32_t chosen;           /* How many of them share no gate. */
    double saving;
    uint64_t identity; /* Equal for patterns of the same sets of gates. */
};

struct neighbors {
    uint32_t count;
    uint32_t gates[MOST_NEIGHBORS];
    uint64_t keys[MOST_NEIGHBORS];
};

struct miner {
    circg_context *ctx;
    struct arena *arena;
    const circg_circuit *circuit;
    bool *is_free;
    bool *is_open; /* Free, and where patterns are sought just now. */
    uint64_t *kinds;
    uint64_t *pin_labels;
    uint64_t *net_ties;   /* Which pins of the present instance are on a net; 0 between uses. */
    uint32_t *net_counts; /* How many of them. */
    uint64_t *marks;      /* By element. */
    uint64_t mark;
    uint64_t work;
    index_vector region;
    struct pattern beams[2][BEAM_WIDTH];
    struct pattern trial;
    struct pattern best;
    struct neighbors neighbors[MOST_GATES];

    /* Each way to grow the instances of one pattern. */
    VECTOR(uint64_t) step_keys;
    index_vector step_instances;
    index_vector step_gates;
};

static bool is_narrow(const struct miner *miner, uint32_t net)
{
    return circg_i_bucket_size(&miner->circuit->net_pins, net) <= MOST_NARROW_PINS;
}

static uint64_t key_of(const struct miner *miner, uint32_t gate)
{
    uint64_t key = miner->kinds[gate];
    FOR_BUCKET (pin, miner->circuit->element_pins, gate)
        key += circg_i_mix(miner->pin_labels[pin] + miner->net_ties[miner->circuit->pin_nets[pin]]);
    return key;
}

static void list_along_net(struct miner *miner, uint32_t net, struct neighbors *out)
{
    FOR_BUCKET (pin, miner->circuit->net_pins, net) {
        const uint32_t gate = miner->circuit->pin_elements[pin];
        miner->work++;
        if (!miner->is_open[gate] || miner->marks[gate] == miner->mark ||
            out->count == MOST_NEIGHBORS)
            continue;
        miner->marks[gate] = miner->mark;
        out->gates[out->count] = gate;
        out->keys[out->count++] = key_of(miner, gate);
    }
}

/* The open gates that could be an instance's next. */
static void list_neighbors(struct miner *miner, const uint32_t *gates, uint32_t size,
                           struct neighbors *out)
{
    const circg_circuit *circuit = miner->circuit;
    out->count = 0;
    miner->mark++;
    for (uint32_t i = 0; i < size; i++) {
        miner->marks[gates[i]] = miner->mark;
        FOR_BUCKET (pin, circuit->element_pins, gates[i])
            miner->net_ties[circuit->pin_nets[pin]] += circg_i_tie(i, miner->pin_labels[pin]);
    }
    for (uint32_t i = 0; i < size; i++)
        FOR_BUCKET (pin, circuit->element_pins, gates[i])
            if (is_narrow(miner, circuit->pin_nets[pin]))
                list_along_net(miner, circuit->pin_nets[pin], out);
    for (uint32_t i = 0; i < size; i++)
        FOR_BUCKET (pin, circuit->element_pins, gates[i])
            miner->net_ties[circuit->pin_nets[pin]] = 0;
}

/* The nets that leave an instance. *pins receives the number of its gates' pins. */
static uint32_t count_ports(struct miner *miner, const uint32_t *gates, uint32_t size,
                            uint32_t *pins)
{
    const circg_circuit *circuit = miner->circuit;
    uint32_t ports = 0;
    *pins = 0;
    for (uint32_t i = 0; i < size; i++)
        FOR_BUCKET (pin, circuit->element_pins, gates[i])
            miner->net_counts[circuit->pin_nets[pin]]++;
    for (uint32_t i = 0; i < size; i++) {
        FOR_BUCKET (pin, circuit->element_pins, gates[i]) {
            uint32_t *count = &miner->net_counts[circuit->pin_nets[pin]];
            ports += *count > 0 &&
                     *count < circg_i_bucket_size(&circuit->net_pins, circuit->pin_nets[pin]);
            *pins += *count;
            *count = 0;
        }
    }
    miner->work += *pins;
    return ports;
}

/* Marks the instance's gates, unless one is marked already. */
static bool claim(struct miner *miner, const uint32_t *gates, uint32_t size)
{
    for (uint32_t i = 0; i < size; i++)
        if (miner->marks[gates[i]] == miner->mark)
            return false;
    for (uint32_t i = 0; i < size; i++)
        miner->marks[gates[i]] = miner->mark;
    return true;
}

static void assess(struct miner *miner, struct pattern *pattern)
{
    uint32_t pins = 0;
    miner->mark++;
    miner->work += pattern->gates.count;
    pattern->chosen = 0;
    pattern->saving = 0;
    pattern->identity = 0;
    for (size_t at = 0; at < pattern->gates.count; at += pattern->size) {
        const uint32_t *gates = pattern->gates.at + at;
        if (!claim(miner, gates, pattern->size))
            continue;
        pattern->chosen++;
        pattern->saving -= count_ports(miner, gates, pattern->size, &pins);
        pattern->saving += pins;
        uint64_t set = 0;
        for (uint32_t i = 0; i < pattern->size; i++)
            set += circg_i_mix((uint64_t)gates[i] + 1);
        pattern->identity += circg_i_mix(set);
    }
    /* The module itself has to be drawn once. */
    pattern->saving -= pins;
}

/* The trial takes the place of the beam's worst, whose memory it gets in return. */
static void offer_trial(struct miner *miner, struct pattern *beam)
{
    assess(miner, &miner->trial);
    struct pattern *worst = &beam[0];
    for (size_t i = 0; i < BEAM_WIDTH; i++) {
        if (beam[i].size > 0 && beam[i].identity == miner->trial.identity)
            return;
        if (worst->size > 0 && (beam[i].size == 0 || beam[i].saving < worst->saving))
            worst = &beam[i];
    }
    if (miner->trial.chosen < 2 || (worst->size > 0 && worst->saving >= miner->trial.saving))
        return;
    const struct pattern dropped = *worst;
    *worst = miner->trial;
    miner->trial = dropped;
}

static void add_step(struct miner *miner, uint64_t key, uint32_t instance, uint32_t gate)
{
    PUSH(miner->arena, miner->step_keys, key);
    PUSH(miner->arena, miner->step_instances, instance);
    PUSH(miner->arena, miner->step_gates, gate);
}

static void list_steps(struct miner *miner, const struct pattern *pattern)
{
    miner->step_keys.count = miner->step_instances.count = miner->step_gates.count = 0;
    for (size_t i = 0; pattern->size == 0 && i < miner->region.count; i++)
        if (miner->is_open[miner->region.at[i]])
            add_step(miner, key_of(miner, miner->region.at[i]), 0, miner->region.at[i]);
    for (uint32_t at = 0; at < pattern->gates.count; at += pattern->size) {
        struct neighbors *next = &miner->neighbors[0];
        list_neighbors(miner, pattern->gates.at + at, pattern->size, next);
        for (uint32_t i = 0; i < next->count; i++)
            add_step(miner, next->keys[i], at, next->gates[i]);
    }
    miner->work += 8 * miner->step_keys.count;
}

/* Offers the beam each pattern that has one gate more. */
static circg_status grow(struct miner *miner, const struct pattern *pattern, struct pattern *beam)
{
    list_steps(miner, pattern);
    const size_t count = miner->step_keys.count;
    const uint64_t *keys = miner->step_keys.at;
    uint32_t *order = circg_i_sequence(miner->arena, count);
    if (order)
        circg_i_sort_by_hash(miner->arena, order, count, keys);
    TRY(circg_i_arena_status(miner->ctx, miner->arena));
    struct pattern *trial = &miner->trial;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && keys[order[end]] == keys[order[first]])
            end++;
        if (end - first < 2)
            continue;
        memcpy(trial->keys, pattern->keys, sizeof trial->keys);
        trial->keys[pattern->size] = keys[order[first]];
        trial->size = pattern->size + 1;
        trial->gates.count = 0;
        for (size_t i = first; i < end && i < first + MOST_INSTANCES; i++) {
            for (uint32_t k = 0; k < pattern->size; k++)
                PUSH(miner->arena, trial->gates,
                     pattern->gates.at[miner->step_instances.at[order[i]] + k]);
            PUSH(miner->arena, trial->gates, miner->step_gates.at[order[i]]);
        }
        TRY(circg_i_arena_status(miner->ctx, miner->arena));
        offer_trial(miner, beam);
    }
    circg_i_deallocate(miner->arena, order);
    return CIRCG_OK;
}

static bool is_better(const struct pattern *pattern, const struct pattern *best)
{
    if (pattern->size < 2 || pattern->saving < 0)
        return false;
    if (best->size == 0)
        return true;
    const uint32_t covered = pattern->size * pattern->chosen;
    if (covered > best->size * best->chosen)
        return pattern->saving >= bearable_loss * best->saving;
    return pattern->saving > (pattern->size == best->size ? 1 : clear_gain) * best->saving;
}

/* Leaves `best` with a size of 0 if nothing in the region repeats. */
static circg_status find_best(struct miner *miner)
{
    struct pattern *best = &miner->best;
    best->size = 0;
    for (uint32_t size = 1; size <= MOST_GATES && size <= 2 * best->size + 8; size++) {
        struct pattern *beam = miner->beams[size % 2];
        const struct pattern *parents = miner->beams[1 - size % 2];
        for (size_t i = 0; i < BEAM_WIDTH; i++)
            beam[i].size = 0;
        if (size == 1)
            TRY(grow(miner, &(struct pattern){0}, beam));
        for (size_t i = 0; size > 1 && i < BEAM_WIDTH; i++)
            if (parents[i].size > 0)
                TRY(grow(miner, &parents[i], beam));
        for (size_t i = 0; i < BEAM_WIDTH; i++) {
            if (!is_better(&beam[i], best))
                continue;
            index_vector gates = {best->gates.at, 0, best->gates.capacity};
            for (size_t k = 0; k < beam[i].gates.count; k++)
                PUSH(miner->arena, gates, beam[i].gates.at[k]);
            *best = beam[i];
            best->gates = gates;
        }
    }
    return circg_i_arena_status(miner->ctx, miner->arena);
}

/* An instance of the best pattern that starts with gates[0], depth first. */
static bool look_up(struct miner *miner, uint32_t *gates)
{
    const struct pattern *best = &miner->best;
    if (!miner->is_open[gates[0]] || key_of(miner, gates[0]) != best->keys[0])
        return false;
    list_neighbors(miner, gates, 1, &miner->neighbors[1]);
    for (uint32_t size = 1, steps = 0; size > 0 && steps < LOOKUP_STEPS;) {
        struct neighbors *next = &miner->neighbors[size];
        if (next->count == 0) {
            size--;
        } else if (next->keys[--next->count] == best->keys[size]) {
            gates[size++] = next->gates[next->count];
            if (size == best->size)
                return true;
            list_neighbors(miner, gates, size, &miner->neighbors[size]);
            steps++;
        }
    }
    return false;
}

static void take(struct miner *miner, const uint32_t *gates, index_vector *taken)
{
    for (uint32_t i = 0; i < miner->best.size; i++) {
        miner->is_free[gates[i]] = miner->is_open[gates[i]] = false;
        PUSH(miner->arena, *taken, gates[i]);
    }
}

static circg_status take_best(struct miner *miner, struct class_list *out)
{
    const struct pattern *best = &miner->best;
    const uint32_t count = miner->circuit->element_count;
    index_vector taken = {0};
    miner->mark++;
    for (size_t at = 0; at < best->gates.count; at += best->size)
        if (claim(miner, best->gates.at + at, best->size))
            take(miner, best->gates.at + at, &taken);
    memcpy(miner->is_open, miner->is_free, count * sizeof *miner->is_open);
    for (uint32_t first = 0; first < count; first++) {
        TRY(circg_i_poll(miner->ctx, "typification", first, count));
        uint32_t gates[MOST_GATES] = {first};
        if (look_up(miner, gates))
            take(miner, gates, &taken);
    }
    memset(miner->is_open, 0, count * sizeof *miner->is_open);
    miner->work += count;
    PUSH(miner->arena, *out,
         (struct repeat_class){.origin = ORIGIN_CHANNELS,
                               .instance_count = (uint32_t)(taken.count / best->size),
                               .size = best->size,
                               .parts = taken.at});
    return circg_i_arena_status(miner->ctx, miner->arena);
}

/* Breadth first from the free gates from `first` on. Gives the first that it did not start from. */
static uint32_t open_region(struct miner *miner, uint32_t first)
{
    const circg_circuit *circuit = miner->circuit;
    index_vector *region = &miner->region;
    region->count = 0;
    for (size_t next = 0; region->count < REGION_SIZE && !miner->arena->failure;) {
        if (next == region->count) {
            if (first == circuit->element_count)
                break;
            if (miner->is_free[first] && !miner->is_open[first])
                miner->is_open[first] = PUSH(miner->arena, *region, first);
            first++;
            continue;
        }
        const uint32_t gate = region->at[next++];
        FOR_BUCKET (pin, circuit->element_pins, gate) {
            if (circg_i_bucket_size(&circuit->net_pins, circuit->pin_nets[pin]) > MOST_LOCAL_PINS)
                continue;
            FOR_BUCKET (other_pin, circuit->net_pins, circuit->pin_nets[pin]) {
                const uint32_t other = circuit->pin_elements[other_pin];
                if (miner->is_free[other] && !miner->is_open[other])
                    miner->is_open[other] = PUSH(miner->arena, *region, other);
            }
        }
    }
    return first;
}

static circg_status mine(struct miner *miner, struct class_list *out)
{
    const uint32_t count = miner->circuit->element_count;
    const uint64_t budget = LEAST_WORK + (uint64_t)WORK_A_GATE * count;
    for (uint32_t first = 0; first < count;) {
        if (miner->work > budget) {
            circg_i_warn(miner->ctx, "the search for repeats of gates used up its budget, so some "
                                     "may be missing");
            break;
        }
        TRY(circg_i_progress(miner->ctx, "typification", miner->work, budget));
        const uint32_t next = open_region(miner, first);
        TRY(find_best(miner));
        if (miner->best.size > 0) {
            TRY(take_best(miner, out));
            continue;
        }
        for (size_t i = 0; i < miner->region.count; i++)
            miner->is_open[miner->region.at[i]] = false;
        first = next;
    }
    return CIRCG_OK;
}

circg_status circg_i_find_gate_repeats(circg_context *ctx, struct arena *arena,
                                       const circg_roles *roles, bool *is_free,
                                       struct class_list *out)
{
    const circg_circuit *circuit = roles->circuit;
    struct miner *miner = ARRAY(arena, struct miner, 1);
    TRY(circg_i_arena_status(ctx, arena));
    miner->ctx = ctx;
    miner->arena = arena;
    miner->circuit = circuit;
    miner->is_free = is_free;
    miner->is_open = ARRAY(arena, bool, circuit->element_count);
    miner->kinds = ARRAY(arena, uint64_t, circuit->element_count);
    miner->pin_labels = ARRAY(arena, uint64_t, circuit->pin_count);
    miner->net_ties = ARRAY(arena, uint64_t, circuit->net_count);
    miner->net_counts = ARRAY(arena, uint32_t, circuit->net_count);
    miner->marks = ARRAY(arena, uint64_t, circuit->element_count);
    TRY(circg_i_arena_status(ctx, arena));
    for (uint32_t gate = 0; gate < circuit->element_count; gate++) {
        if (!is_free[gate])
            continue;
        miner->kinds[gate] = circg_i_catalog_kind(roles, gate);
        FOR_BUCKET (pin, circuit->element_pins, gate)
            miner->pin_labels[pin] = circg_i_mix(circg_i_catalog_label(roles, pin));
    }
    return mine(miner, out);
}
