#include "typing/growth_candidates.h"

#include "core/random.h"

enum { MOST_SMALL_PINS = 3 };

static bool is_about_served(enum growth_step step)
{
    return step == STEP_SERVED || step == STEP_SERVED_TOLERANT;
}

/* A hash of the part's ties to nets that are matched already, or common to the instances. */
static uint64_t contacts_of(struct growth *growth, uint32_t part)
{
    const struct typing *typing = growth->typing;
    uint64_t contacts = 0;
    FOR_BUCKET (pin, typing->circuit->element_pins, part) {
        uint32_t net = typing->circuit->pin_nets[pin];
        uint64_t label = (uint64_t)typing->survey->pin_labels[pin] << 33;
        if (growth->touchers[net] == SEVERAL_INSTANCES)
            contacts += circg_i_mix(label + ((uint64_t)1 << 32) + typing->survey->net_ranks[net]);
        else if (growth->tuple_of[net] != CIRCG_NONE)
            contacts += circg_i_mix(label + growth->tuple_of[net] + 1);
    }
    growth->work += circg_i_pin_count(typing->circuit, part);
    return contacts;
}

uint64_t circg_i_candidate_kind(const struct growth *growth, uint32_t part)
{
    const struct typing *typing = growth->typing;
    uint64_t kind = circg_i_mix(~(uint64_t)typing->roles->types[part]);
    if (circg_i_pin_count(typing->circuit, part) > MOST_SMALL_PINS)
        return kind;
    FOR_BUCKET (pin, typing->circuit->element_pins, part) {
        uint32_t net = typing->circuit->pin_nets[pin];
        uint64_t end = circg_i_is_power(typing->roles, net) ? 0 : 1;
        if (end == 1 && growth->tuple_of[net] != CIRCG_NONE &&
            growth->touchers[net] != SEVERAL_INSTANCES)
            end = 2 + (uint64_t)growth->tuple_of[net];
        kind += circg_i_mix(((uint64_t)typing->survey->pin_labels[pin] + 1) << 33 | end);
    }
    return kind;
}

/* Whether two thirds of the part's signals are the instance's own. */
static bool is_surrounded(struct growth *growth, uint32_t part, uint32_t instance)
{
    const circg_circuit *circuit = growth->typing->circuit;
    if (circg_i_pin_count(circuit, part) > MOST_SECTIONED_PINS)
        return false;
    uint32_t signals = 0;
    uint32_t own = 0;
    FOR_BUCKET (pin, circuit->element_pins, part) {
        uint32_t net = circuit->pin_nets[pin];
        bool is_signal = !circg_i_is_wide(growth->typing, net);
        signals += is_signal;
        own += is_signal && growth->touchers[net] == instance;
    }
    return 3 * own >= 2 * signals;
}

static void add_candidate(struct growth *growth, enum growth_step step, uint32_t instance,
                          uint32_t part, uint32_t label)
{
    const struct typing *typing = growth->typing;
    growth->work++;
    if (growth->taken[part] || !typing->eligible[part])
        return;
    /* Only a small part may differ in value: two ICs in one package have little in common. */
    bool by_package =
        circg_i_is_tolerant(step) && circg_i_pin_count(typing->circuit, part) <= MOST_SMALL_PINS;
    uint64_t kind =
        by_package ? typing->roles->packages[part] : circg_i_candidate_kind(growth, part);
    if (circg_i_is_tolerant(step) && !by_package && is_surrounded(growth, part, instance))
        label = 0; /* Copies may use the sections of their own quad IC in different orders. */
    uint64_t rank = typing->survey->ranks[part];
    struct sort_key key = {{circg_i_mix(kind) + label, instance, 0, rank << 32 | part}};
    if (PUSH(growth->scratch, growth->keys, key))
        PUSH(growth->scratch, growth->order, (uint32_t)growth->keys.count - 1);
}

/* Lists the instance's candidates. False if it has no share in the tuple. */
static bool gather(struct growth *growth, uint32_t tuple, enum growth_step step, uint32_t instance)
{
    const struct typing *typing = growth->typing;
    const circg_neighborhoods *neighborhoods = typing->neighborhoods;
    if (!is_about_served(step)) {
        uint32_t net = circg_i_private_net(growth, tuple, instance);
        if (net == CIRCG_NONE)
            return false;
        FOR_BUCKET (pin, typing->survey->net_pins, net)
            add_candidate(growth, step, instance, typing->circuit->pin_elements[pin],
                          typing->survey->pin_labels[pin]);
        return true;
    }
    uint32_t center = growth->tuples.at[(size_t)tuple * growth->count + instance];
    if (center == CIRCG_NONE || neighborhoods->ties[center] != CIRCG_TIE_CENTER)
        return false;
    FOR_BUCKET (member, neighborhoods->members, neighborhoods->of_element[center]) {
        uint32_t tie = neighborhoods->ties[member];
        if (tie == CIRCG_TIE_DECOUPLING || tie == CIRCG_TIE_LOOP)
            add_candidate(growth, step, instance, member, 0);
    }
    return true;
}

uint32_t circg_i_gather_candidates(struct growth *growth, uint32_t tuple, enum growth_step step,
                                   uint32_t stride)
{
    growth->keys.count = growth->order.count = 0;
    uint32_t present = 0;
    for (uint32_t instance = 0; instance < growth->count; instance += stride)
        present += gather(growth, tuple, step, instance);
    circg_i_sort_by_keys(growth->scratch, growth->order.at, growth->order.count, growth->keys.at);
    return present;
}

void circg_i_find_runs(struct growth *growth, uint32_t start, uint32_t end)
{
    growth->runs.count = 0;
    while (start < end) {
        struct candidate_run run = {(uint32_t)circg_i_key_at(growth, start)->parts[KEY_INSTANCE],
                                    start, start};
        while (run.end < end &&
               circg_i_key_at(growth, run.end)->parts[KEY_INSTANCE] == run.instance)
            run.end++;
        PUSH(growth->scratch, growth->runs, run);
        start = run.end;
    }
}

/* The lowest pin that the part's untouched nets have on a part of many pins. Copies tend to use
 * the pins of a connector or a processor in the same order, which settles a tie. */
static uint64_t outside_label(const struct growth *growth, uint32_t part)
{
    const struct typing *typing = growth->typing;
    const circg_circuit *circuit = typing->circuit;
    uint32_t lowest = CIRCG_NONE;
    FOR_BUCKET (own, circuit->element_pins, part) {
        uint32_t net = circuit->pin_nets[own];
        if (growth->touchers[net] != CIRCG_NONE || circg_i_is_wide(typing, net))
            continue;
        FOR_BUCKET (pin, circuit->net_pins, net) {
            uint32_t other = circuit->pin_elements[pin];
            if (other != part && circg_i_pin_count(circuit, other) > MOST_SMALL_PINS &&
                typing->survey->pin_labels[pin] < lowest)
                lowest = typing->survey->pin_labels[pin];
        }
    }
    return lowest;
}

static bool candidate_precedes(const void *data, uint32_t one, uint32_t other)
{
    const struct sort_key *keys = data;
    if (keys[one].parts[KEY_CONTACTS] != keys[other].parts[KEY_CONTACTS])
        return keys[one].parts[KEY_CONTACTS] < keys[other].parts[KEY_CONTACTS];
    return keys[one].parts[KEY_PART] >> 32 < keys[other].parts[KEY_PART] >> 32;
}

void circg_i_sort_runs(struct growth *growth)
{
    for (size_t i = 0; i < growth->runs.count; i++) {
        struct candidate_run run = growth->runs.at[i];
        for (uint32_t at = run.start; at < run.end; at++) {
            uint32_t part = circg_i_part_at(growth, at);
            circg_i_key_at(growth, at)->parts[KEY_CONTACTS] = contacts_of(growth, part);
            circg_i_key_at(growth, at)->parts[KEY_PART] = outside_label(growth, part) << 32 | part;
        }
        if (run.end - run.start > 1)
            circg_i_sort(growth->scratch, growth->order.at + run.start, run.end - run.start,
                         candidate_precedes, growth->keys.at);
    }
}
