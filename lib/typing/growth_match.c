/* Choosing, from the parts on a tuple's nets, those that form a column. */
#include "core/random.h"
#include "core/sort.h"
#include "typing/growth.h"

enum {
    /* The parts of a candidate's key. Like candidates share the first. */
    KEY_KIND,
    KEY_INSTANCE,
    KEY_CONTACTS,
    KEY_PART,

    CANDIDATES_COMPARED = 32,
    MOST_SMALL_PINS = 3,
};

static bool is_tolerant(enum growth_step step)
{
    return step == STEP_TOLERANT || step == STEP_WIDE_TOLERANT || step == STEP_SERVED_TOLERANT;
}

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

/* A small part's type with a hash of where its pins go: to a tuple, to power, or elsewhere. */
static uint64_t kind_of(const struct growth *growth, uint32_t part)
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
        is_tolerant(step) && circg_i_pin_count(typing->circuit, part) <= MOST_SMALL_PINS;
    uint64_t kind = by_package ? typing->roles->packages[part] : kind_of(growth, part);
    if (is_tolerant(step) && !by_package && is_surrounded(growth, part, instance))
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

static struct sort_key *key_at(const struct growth *growth, uint32_t position)
{
    return &growth->keys.at[growth->order.at[position]];
}

static uint32_t part_at(const struct growth *growth, uint32_t position)
{
    return (uint32_t)key_at(growth, position)->parts[KEY_PART];
}

static uint32_t anchor_label(const struct typing *typing, uint32_t part)
{
    uint32_t pin = typing->neighborhoods->anchor_pins[part];
    return pin == CIRCG_NONE ? CIRCG_NONE : typing->survey->pin_labels[pin];
}

static uint32_t similarity(const struct growth *growth, uint32_t position, uint32_t other_position)
{
    const struct typing *typing = growth->typing;
    uint32_t one = part_at(growth, position);
    uint32_t other = part_at(growth, other_position);
    uint32_t symbol = typing->survey->symbols[one];
    uint32_t score = 1 + (anchor_label(typing, one) == anchor_label(typing, other));
    for (size_t depth = 1; depth < COLOR_DEPTHS; depth++)
        score += 2 * (growth->colors->of_element[depth][one] ==
                      growth->colors->of_element[depth][other]);
    score += 16 * (key_at(growth, position)->parts[KEY_CONTACTS] ==
                   key_at(growth, other_position)->parts[KEY_CONTACTS]);
    score += 32 * (typing->roles->types[one] == typing->roles->types[other]);
    return score + 64 * (symbol != CIRCG_NONE && symbol == typing->survey->symbols[other]);
}

/* Splits the like candidates by instance. */
static void find_runs(struct growth *growth, uint32_t start, uint32_t end)
{
    growth->runs.count = 0;
    while (start < end) {
        struct candidate_run run = {(uint32_t)key_at(growth, start)->parts[KEY_INSTANCE], start,
                                    start};
        while (run.end < end && key_at(growth, run.end)->parts[KEY_INSTANCE] == run.instance)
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

/* Sorts each instance's candidates by their contacts, and then by their outside pins. */
static void sort_runs(struct growth *growth)
{
    for (size_t i = 0; i < growth->runs.count; i++) {
        struct candidate_run run = growth->runs.at[i];
        for (uint32_t at = run.start; at < run.end; at++) {
            uint32_t part = part_at(growth, at);
            key_at(growth, at)->parts[KEY_CONTACTS] = contacts_of(growth, part);
            key_at(growth, at)->parts[KEY_PART] = outside_label(growth, part) << 32 | part;
        }
        if (run.end - run.start > 1)
            circg_i_sort(growth->scratch, growth->order.at + run.start, run.end - run.start,
                         candidate_precedes, growth->keys.at);
    }
}

/* Counts the runs that still have a free part, and finds the shortest. */
static uint32_t trim_runs(struct growth *growth, struct candidate_run **shortest)
{
    uint32_t support = 0;
    for (size_t i = 0; i < growth->runs.count; i++) {
        struct candidate_run *run = &growth->runs.at[i];
        while (run->start < run->end && growth->taken[part_at(growth, run->start)])
            run->start++;
        if (run->start < run->end &&
            (support++ == 0 || run->end - run->start < (*shortest)->end - (*shortest)->start))
            *shortest = run;
    }
    return support;
}

/* The position of a candidate with the value that most of the runs' first ones have. */
static uint32_t usual_candidate(const struct growth *growth, uint32_t preferred)
{
    const uint32_t *types = growth->typing->roles->types;
    uint32_t usual = preferred;
    uint32_t lead = 1;
    for (size_t i = 0; i < growth->runs.count; i++) {
        struct candidate_run run = growth->runs.at[i];
        if (run.start == run.end)
            continue;
        usual = lead == 0 ? run.start : usual;
        bool agrees = types[part_at(growth, run.start)] == types[part_at(growth, usual)];
        lead = agrees ? lead + 1 : lead - 1;
    }
    return usual;
}

/* Fills the row with each instance's best match for `model`, and counts those of its kind. */
static uint32_t fill_row(struct growth *growth, uint32_t model)
{
    uint64_t kind = kind_of(growth, part_at(growth, model));
    uint32_t alike = 0;
    for (uint32_t i = 0; i < growth->count; i++)
        growth->row.at[i] = CIRCG_NONE;
    for (size_t i = 0; i < growth->runs.count; i++) {
        struct candidate_run run = growth->runs.at[i];
        uint32_t *cell = &growth->row.at[run.instance];
        uint32_t best = 0;
        for (uint32_t at = run.start; at < run.end && at - run.start < CANDIDATES_COMPARED; at++) {
            uint32_t score = growth->taken[part_at(growth, at)] ? 0 : similarity(growth, model, at);
            *cell = score > best ? part_at(growth, at) : *cell;
            best = score > best ? score : best;
            growth->work++;
        }
        alike += *cell != CIRCG_NONE && kind_of(growth, *cell) == kind;
    }
    return alike;
}

/* Whether a part of the row also serves another instance, as a dual IC does. */
static bool row_is_shared(const struct growth *growth)
{
    const circg_circuit *circuit = growth->typing->circuit;
    for (uint32_t i = 0; i < growth->count; i++) {
        uint32_t part = growth->row.at[i];
        if (part == CIRCG_NONE || circg_i_pin_count(circuit, part) <= 2)
            continue;
        FOR_BUCKET (pin, circuit->element_pins, part) {
            uint32_t net = circuit->pin_nets[pin];
            if (growth->tuple_of[net] != CIRCG_NONE && growth->touchers[net] != i &&
                growth->touchers[net] != SEVERAL_INSTANCES)
                return true;
        }
    }
    return false;
}

/* Unrelated parts share footprints too, so at most one column in four may be of unlike ones. */
static bool may_tolerate(struct growth *growth, uint32_t alike)
{
    if (row_is_shared(growth))
        return false;
    if (circg_i_is_majority(growth, alike))
        return true;
    if (4 * (growth->unlike_columns + 1) > circg_i_column_count(growth) + 1)
        return false;
    growth->unlike_columns++;
    return true;
}

/* Makes columns of one kind of candidate. True if it stopped after a guess whose consequences
 * should be followed first. */
static bool match_kind(struct growth *growth, enum growth_step step, uint32_t present,
                       uint32_t candidates)
{
    bool is_unique = step == STEP_UNIQUE || step == STEP_WIDE_UNIQUE;
    if (is_unique ? candidates != present || growth->runs.count != present
                  : !circg_i_is_majority(growth, (uint32_t)growth->runs.count))
        return false;
    if (!is_unique)
        sort_runs(growth);
    for (;;) {
        struct candidate_run *shortest = NULL;
        uint32_t support = trim_runs(growth, &shortest);
        if (is_tolerant(step) ? !circg_i_is_majority(growth, support) : support < present)
            return false;
        uint32_t alike = fill_row(growth, usual_candidate(growth, shortest->start));
        if ((is_tolerant(step) && !may_tolerate(growth, alike)) || !circg_i_add_column(growth))
            return false;
        if (!is_unique && candidates <= (uint64_t)present * CANDIDATES_COMPARED &&
            growth->heads[STEP_UNIQUE] < growth->queues[STEP_UNIQUE].count)
            return true;
    }
}

static enum growth_step step_after(enum growth_step step, bool matched)
{
    switch (step) {
    case STEP_UNIQUE:
        return STEP_SIMILAR;
    case STEP_SIMILAR:
        return STEP_SECTIONS;
    case STEP_SERVED: /* Spare capacitors fall where they may, so they make no class inexact. */
        return matched ? STEP_COUNT : STEP_SERVED_TOLERANT;
    case STEP_WIDE_UNIQUE:
        return STEP_WIDE_SIMILAR;
    case STEP_WIDE_SIMILAR:
        return STEP_WIDE_TOLERANT;
    default:
        return STEP_COUNT;
    }
}

/* Lists and sorts the candidates of every `stride`th instance. Gives how many had a share. */
static uint32_t gather_all(struct growth *growth, uint32_t tuple, enum growth_step step,
                           uint32_t stride)
{
    growth->keys.count = growth->order.count = 0;
    uint32_t present = 0;
    for (uint32_t instance = 0; instance < growth->count; instance += stride)
        present += gather(growth, tuple, step, instance);
    circg_i_sort_by_keys(growth->scratch, growth->order.at, growth->order.count, growth->keys.at);
    return present;
}

static uint32_t end_of_kind(const struct growth *growth, uint32_t start)
{
    uint32_t end = start;
    while (end < growth->order.count &&
           key_at(growth, end)->parts[KEY_KIND] == key_at(growth, start)->parts[KEY_KIND])
        end++;
    return end;
}

/* Thousands of like resistors mostly have nothing else in common, and a sample shows that. */
static bool is_promising(struct growth *growth, uint32_t tuple, enum growth_step step)
{
    if (growth->count < 4 * INSTANCES_SAMPLED)
        return true;
    uint32_t present = gather_all(growth, tuple, step, growth->count / INSTANCES_SAMPLED);
    for (uint32_t start = 0; start < growth->order.count; start = end_of_kind(growth, start)) {
        find_runs(growth, start, end_of_kind(growth, start));
        if (growth->runs.count >= (is_tolerant(step) ? INSTANCES_SAMPLED / 3 : present))
            return true;
    }
    return present == 0;
}

enum growth_step circg_i_match_parts(struct growth *growth, uint32_t tuple, enum growth_step step)
{
    if (!is_promising(growth, tuple, step))
        return step_after(step, false);
    uint32_t present = gather_all(growth, tuple, step, 1);
    uint32_t count = (uint32_t)growth->order.count;
    if (!circg_i_is_majority(growth, present) || !circg_i_is_majority(growth, count))
        return STEP_COUNT;

    size_t cells = growth->cells.count;
    bool is_ambiguous = false;
    for (uint32_t start = 0, end = 0; start < count; start = end) {
        end = end_of_kind(growth, start);
        find_runs(growth, start, end);
        is_ambiguous |= growth->runs.count == present && end - start > present;
        if (match_kind(growth, step, present, end - start))
            return step;
    }
    bool matched_all = growth->cells.count - cells == count && present == growth->count;
    bool matched = growth->cells.count > cells;
    /* A new column may make more parts alike; without one, the next step would find nothing. */
    if (step == STEP_UNIQUE && !matched && !is_ambiguous)
        step = STEP_SIMILAR;
    return matched_all ? STEP_COUNT : step_after(step, matched);
}
