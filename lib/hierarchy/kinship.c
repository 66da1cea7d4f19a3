/* Which instances of a repeat do one job, and which are alike only by chance.
 *
 * An instance has contacts: with its sheet, with the nets that it shares, and with the types of
 * hub that it hangs from. Instances with an equal contact are kin, and each set of kin is a
 * proposal. */
#include "core/disjoint_sets.h"
#include "core/random.h"
#include "hierarchy/finders.h"

enum {
    MOST_PINS_ON_A_LINE = 8,
    LEAST_TELLING_SIZE = 6, /* So many parts do not repeat by chance. */
    LEAST_STAGE_SIZE = 3,
    LEAST_PAIRED_SIZE = 5, /* For two instances that have no device. */
    LEAST_WIDE_BUS = 6,    /* It is a row wherever its pins are. */
    LEAST_NARROW_BUS = 4,  /* On neighboring pins. Fewer make a row among their hub's satellites. */
    WIDEST_PIN_GAP = 2,
    MOST_PINS_OF_A_QUAD = 14,
};

enum contact_kind { WITH_SHEET = 1, WITH_NET, WITH_HUB };

struct kinship {
    struct tree_builder *work;
    const struct repeat_class *repeat;
    VECTOR(uint64_t) contacts;
    index_vector instances;      /* For each contact... */
    index_vector exits;          /* ...and its entry in `exit_instances`, or CIRCG_NONE. */
    index_vector exit_instances; /* One entry for each pin whose signal leaves its instance. */
};

struct makeup circg_i_makeup_of(const struct tree_builder *work, const struct repeat_class *repeat)
{
    struct makeup makeup = {0};
    const uint32_t *parts = circg_i_instance(repeat, circg_i_fullest_instance(repeat));
    for (uint32_t place = 0; place < repeat->size; place++) {
        uint32_t part = parts[place];
        if (part == CIRCG_NONE)
            continue;
        uint32_t role = work->roles->part_roles[part];
        makeup.size += work->neighborhoods->ties[part] != CIRCG_TIE_DECOUPLING;
        makeup.hubs += circg_i_is_hub(work, part) && !circg_i_is_control(work, part);
        makeup.controls += circg_i_is_control(work, part);
        makeup.has_device |= role == CIRCG_PART_ROLE_IC || role == CIRCG_PART_ROLE_RELAY ||
                             role == CIRCG_PART_ROLE_CONNECTOR;
        makeup.has_loop |= work->neighborhoods->ties[part] == CIRCG_TIE_LOOP;
    }
    return makeup;
}

enum array_kind circg_i_kind_by_makeup(const struct tree_builder *work,
                                       const struct repeat_class *repeat)
{
    struct makeup makeup = circg_i_makeup_of(work, repeat);
    bool is_stage = makeup.size > LEAST_STAGE_SIZE || makeup.hubs > 1 ||
                    (makeup.size == LEAST_STAGE_SIZE && makeup.has_device);
    return is_stage ? ARRAY_CHANNELS : ARRAY_CELLS;
}

/* Whether each `block` rule names at most one instance, so that none asks to part the array. */
static bool blocks_are_channels(struct tree_builder *work, const struct repeat_class *repeat)
{
    bool *is_named = ARRAY(work->scratch, bool, work->rules->list.count);
    bool are_channels = is_named != NULL;
    for (uint32_t instance = 0; are_channels && instance < repeat->instance_count; instance++) {
        uint32_t rule = circg_i_block_rule_of(work, circg_i_leader(repeat, instance));
        if (rule == CIRCG_NONE)
            continue;
        are_channels = !is_named[rule];
        is_named[rule] = true;
    }
    circg_i_deallocate(work->scratch, is_named);
    return are_channels;
}

/* Proposes each set of `least` or more instances that have one family, other than CIRCG_NONE. */
static void propose_families(struct tree_builder *work, const struct repeat_class *repeat,
                             const uint32_t *families, enum array_kind kind, uint32_t least,
                             array_list *out)
{
    uint32_t count = repeat->instance_count;
    uint32_t *order = circg_i_sequence(work->scratch, count);
    uint64_t *keys = ARRAY(work->scratch, uint64_t, count);
    bool spans_blocks = kind == ARRAY_CHANNELS && blocks_are_channels(work, repeat);
    if (work->scratch->failure)
        return;
    for (uint32_t i = 0; i < count; i++)
        keys[i] = (uint64_t)families[i] << 32 |
                  (spans_blocks ? 0 : circg_i_block_rule_of(work, circg_i_leader(repeat, i)));
    circg_i_sort_by_hash(work->scratch, order, count, keys);
    for (uint32_t start = 0, end = 0; start < count; start = end) {
        while (end < count && keys[order[end]] == keys[order[start]])
            end++;
        if (end - start >= least && families[order[start]] != CIRCG_NONE)
            PUSH(work->scratch, *out,
                 circg_i_array_from(
                     circg_i_pick_instances(work, repeat, order + start, end - start), kind));
    }
}

/* The pin of the largest hub outside the table that is on this line, or CIRCG_NONE. */
static uint32_t hub_pin_on(const struct tree_builder *work, uint32_t net)
{
    const circg_circuit *circuit = work->circuit;
    if (circg_i_is_power(work->roles, net) || circg_i_net_size(work, net) > MOST_PINS_ON_A_LINE)
        return CIRCG_NONE;
    uint32_t found = CIRCG_NONE;
    uint32_t most_pins = 0;
    FOR_BUCKET (pin, work->survey->net_pins, net) {
        uint32_t part = circuit->pin_elements[pin];
        if (work->part_marks[part] == CIRCG_NONE && circg_i_is_hub(work, part) &&
            circg_i_pin_count(circuit, part) > most_pins) {
            most_pins = circg_i_pin_count(circuit, part);
            found = pin;
        }
    }
    return found;
}

static bool leaves_instance(const struct tree_builder *work, uint32_t net, uint32_t instance)
{
    if (circg_i_is_power(work->roles, net))
        return false;
    bool leaves = circg_i_net_size(work, net) > MOST_PINS_ON_A_LINE;
    const uint32_t *pins = circg_i_bucket(&work->circuit->net_pins, net);
    for (uint32_t i = 0; !leaves && i < circg_i_net_size(work, net); i++)
        leaves = work->part_marks[work->circuit->pin_elements[pins[i]]] != instance;
    return leaves;
}

static void add_contact(struct kinship *kinship, uint32_t instance, uint32_t exit,
                        enum contact_kind kind, uint64_t source, uint64_t target)
{
    struct arena *scratch = kinship->work->scratch;
    PUSH(scratch, kinship->contacts, circg_i_mix(circg_i_mix(circg_i_mix(kind) + source) + target));
    PUSH(scratch, kinship->instances, instance);
    PUSH(scratch, kinship->exits, exit);
}

static bool is_rail(const struct tree_builder *work, uint32_t net)
{
    return net != CIRCG_NONE && work->roles->net_roles[net] == CIRCG_NET_ROLE_RAIL;
}

/* A transistor from one rail to another. Those that meet on a rail, in parallel or back to back,
 * are one switch. */
static bool joins_rails(const struct tree_builder *work, uint32_t part)
{
    uint32_t first = CIRCG_NONE;
    if (work->roles->part_roles[part] != CIRCG_PART_ROLE_TRANSISTOR)
        return false;
    FOR_BUCKET (pin, work->circuit->element_pins, part) {
        uint32_t net = work->circuit->pin_nets[pin];
        if (is_rail(work, net) && first != CIRCG_NONE && net != first)
            return true;
        first = is_rail(work, net) ? net : first;
    }
    return false;
}

/* How alike two contacts must be. */
struct strictness {
    bool sheet_suffices;
    bool hub_needs_sheet;
    bool needs_same_pin;
};

static void list_contacts(struct kinship *kinship, struct strictness strictness)
{
    struct tree_builder *work = kinship->work;
    const circg_circuit *circuit = work->circuit;
    circg_i_mark_instances(work, kinship->repeat, true);
    FOR_TABLE (part, instance, place, kinship->repeat) {
        uint64_t home = work->homes[circg_i_leader(kinship->repeat, instance)];
        if (place == 0 && strictness.sheet_suffices)
            add_contact(kinship, instance, CIRCG_NONE, WITH_SHEET, 0, home);
        bool is_pass_transistor = joins_rails(work, part);
        FOR_BUCKET (pin, circuit->element_pins, part) {
            uint32_t net = circuit->pin_nets[pin];
            if (is_pass_transistor && is_rail(work, net))
                add_contact(kinship, instance, CIRCG_NONE, WITH_NET, 0, net);
            if (!leaves_instance(work, net, instance))
                continue;
            uint32_t exit = (uint32_t)kinship->exit_instances.count;
            PUSH(work->scratch, kinship->exit_instances, instance);
            uint64_t source = strictness.needs_same_pin
                                  ? (uint64_t)place << 32 | work->survey->pin_labels[pin]
                                  : 0;
            add_contact(kinship, instance, exit, WITH_NET, source, net);
            uint32_t hub_pin = hub_pin_on(work, net);
            if (hub_pin != CIRCG_NONE)
                add_contact(kinship, instance, exit, WITH_HUB, source,
                            (strictness.hub_needs_sheet ? home << 32 : 0) |
                                work->roles->types[circuit->pin_elements[hub_pin]]);
        }
    }
    circg_i_mark_instances(work, kinship->repeat, false);
}

/* Each instance's family, or NULL on failure. With `needs_many`, an instance has none unless a
 * third of its signals go where those of its kin go. */
static uint32_t *find_families(struct kinship *kinship, bool needs_many)
{
    struct arena *scratch = kinship->work->scratch;
    uint32_t instances = kinship->repeat->instance_count;
    size_t count = kinship->contacts.count;
    uint32_t *parents = circg_i_sequence(scratch, instances);
    uint32_t *families = ARRAY(scratch, uint32_t, instances);
    uint32_t *order = circg_i_sequence(scratch, count);
    bool *is_shared = ARRAY(scratch, bool, kinship->exit_instances.count);
    int64_t *balances = ARRAY(scratch, int64_t, instances);
    if (scratch->failure || !circg_i_sort_by_hash(scratch, order, count, kinship->contacts.at))
        return NULL;
    for (size_t start = 0, end = 0; start < count; start = end) {
        uint32_t first = kinship->instances.at[order[start]];
        bool has_several = false;
        for (;
             end < count && kinship->contacts.at[order[end]] == kinship->contacts.at[order[start]];
             end++) {
            has_several |= kinship->instances.at[order[end]] != first;
            circg_i_join_sets(parents, first, kinship->instances.at[order[end]]);
        }
        for (size_t i = start; has_several && i < end; i++)
            if (kinship->exits.at[order[i]] != CIRCG_NONE)
                is_shared[kinship->exits.at[order[i]]] = true;
    }
    for (size_t exit = 0; exit < kinship->exit_instances.count; exit++)
        balances[kinship->exit_instances.at[exit]] += is_shared[exit] ? 2 : -1;
    for (uint32_t i = 0; i < instances; i++)
        families[i] = needs_many && balances[i] < 0 ? CIRCG_NONE : circg_i_set_of(parents, i);
    return families;
}

/* A satellite that is not in the table, and hangs from a line of this instance alone. */
static bool is_stray(const struct tree_builder *work, uint32_t member, uint32_t instance)
{
    uint32_t anchor = work->neighborhoods->anchor_pins[member];
    if (work->part_marks[member] != CIRCG_NONE || !work->typing.eligible[member] ||
        circg_i_serves(work, member) || circg_i_is_control(work, member) || anchor == CIRCG_NONE ||
        circg_i_net_size(work, work->circuit->pin_nets[anchor]) > MOST_PINS_ON_A_LINE)
        return false;
    FOR_BUCKET (pin, work->circuit->net_pins, work->circuit->pin_nets[anchor]) {
        uint32_t other = work->part_marks[work->circuit->pin_elements[pin]];
        if (other != CIRCG_NONE && other != instance)
            return false;
    }
    return true;
}

/* A hub with many satellites that its likes lack does another job than they. So does an instance
 * that lacks many of theirs. */
static void drop_unlike_hubs(struct tree_builder *work, const struct repeat_class *repeat,
                             uint32_t size, uint32_t *families)
{
    const circg_neighborhoods *neighborhoods = work->neighborhoods;
    uint32_t *strays = ARRAY(work->scratch, uint32_t, repeat->instance_count);
    if (!strays)
        return;
    circg_i_mark_instances(work, repeat, true);
    FOR_TABLE (part, instance, place, repeat) {
        if (!circg_i_is_hub(work, part))
            continue;
        FOR_BUCKET (member, neighborhoods->members, neighborhoods->of_element[part])
            strays[instance] += is_stray(work, member, instance);
    }
    for (uint32_t instance = 0; instance < repeat->instance_count; instance++)
        if (strays[instance] + size > 1 + size / 4 + circg_i_instance_size(repeat, instance))
            families[instance] = CIRCG_NONE;
    circg_i_mark_instances(work, repeat, false);
}

void circg_i_propose_stages(struct tree_builder *work, const struct repeat_class *repeat,
                            array_list *out)
{
    struct makeup makeup = circg_i_makeup_of(work, repeat);
    bool is_telling = makeup.size >= LEAST_TELLING_SIZE;
    bool is_stage = makeup.size >= LEAST_STAGE_SIZE;
    bool sheet_suffices = is_telling || makeup.has_loop ||
                          (is_stage && repeat->instance_count >= LEAST_CELLS_IN_AN_ARRAY);
    struct kinship kinship = {.work = work, .repeat = repeat};
    list_contacts(&kinship, (struct strictness){sheet_suffices, !is_telling, true});
    uint32_t *families = find_families(&kinship, !sheet_suffices);
    if (!families)
        return;
    drop_unlike_hubs(work, repeat, makeup.size, families);
    bool may_be_pair = makeup.size >= LEAST_PAIRED_SIZE || (is_stage && makeup.has_device);
    propose_families(work, repeat, families, circg_i_kind_by_makeup(work, repeat),
                     may_be_pair ? 2 : LEAST_CELLS_IN_AN_ARRAY, out);
}

void circg_i_propose_controls(struct tree_builder *work, const struct repeat_class *repeat,
                              array_list *out)
{
    struct kinship kinship = {.work = work, .repeat = repeat};
    list_contacts(&kinship, (struct strictness){.sheet_suffices = true});
    const uint32_t *families = find_families(&kinship, false);
    if (families)
        propose_families(work, repeat, families, ARRAY_CELLS, LEAST_CELLS_IN_AN_ARRAY, out);
}

/* The parts of the key by which passive instances are lined up. */
enum { KEY_SHEET, KEY_HUB, KEY_PIN, KEY_NAME };

/* An instance hangs from its largest hub, at the lowest pin. */
static void find_hub_pins(struct tree_builder *work, const struct repeat_class *repeat,
                          struct sort_key *keys)
{
    const circg_circuit *circuit = work->circuit;
    circg_i_mark_instances(work, repeat, true);
    FOR_TABLE (part, instance, place, repeat) {
        if (place == 0)
            keys[instance] =
                (struct sort_key){{work->homes[part], UINT64_MAX, 0, work->name_ranks[part]}};
        FOR_BUCKET (own, circuit->element_pins, part) {
            uint32_t pin = hub_pin_on(work, circuit->pin_nets[own]);
            if (pin == CIRCG_NONE)
                continue;
            uint32_t hub = circuit->pin_elements[pin];
            struct sort_key key = keys[instance];
            key.parts[KEY_HUB] =
                (uint64_t)~circg_i_pin_count(circuit, hub) << 32 | work->name_ranks[hub];
            key.parts[KEY_PIN] = work->survey->pin_labels[pin];
            if (circg_i_key_is_lower(&key, &keys[instance]))
                keys[instance] = key;
        }
    }
    circg_i_mark_instances(work, repeat, false);
}

/* The passive parts around a small IC, such as a quad amplifier, belong at its pins. */
static bool may_have_bus(const struct tree_builder *work, const struct sort_key *key)
{
    if (key->parts[KEY_HUB] == UINT64_MAX)
        return false;
    uint32_t hub = work->by_name[(uint32_t)key->parts[KEY_HUB]];
    return work->roles->part_roles[hub] != CIRCG_PART_ROLE_IC ||
           circg_i_pin_count(work->circuit, hub) > MOST_PINS_OF_A_QUAD;
}

static bool joins_two_nets(const struct tree_builder *work, uint32_t part)
{
    uint32_t pin = *circg_i_bucket(&work->circuit->element_pins, part);
    uint32_t far = circg_i_far_pin(work->circuit, pin);
    return far != CIRCG_NONE && work->circuit->pin_nets[far] != work->circuit->pin_nets[pin];
}

static bool is_parallel(const struct tree_builder *work, const struct repeat_class *repeat)
{
    uint64_t first = 0;
    for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
        uint64_t nets = 0;
        FOR_BUCKET (pin, work->circuit->element_pins, circg_i_leader(repeat, instance))
            nets += circg_i_mix((uint64_t)work->circuit->pin_nets[pin] + 1);
        first = instance == 0 ? nets : first;
        if (nets != first)
            return false;
    }
    return repeat->size == 1;
}

void circg_i_propose_buses(struct tree_builder *work, const struct repeat_class *repeat,
                           array_list *out)
{
    uint32_t count = repeat->instance_count;
    /* Pads on one net, such as those that stitch a pour, belong far apart. */
    bool are_parallel = is_parallel(work, repeat);
    if (count == 0 || (are_parallel && !joins_two_nets(work, circg_i_leader(repeat, 0))))
        return;
    struct sort_key *keys = ARRAY(work->scratch, struct sort_key, count);
    uint32_t *order = circg_i_sequence(work->scratch, count);
    uint32_t *families = ARRAY(work->scratch, uint32_t, count);
    if (work->scratch->failure)
        return;
    find_hub_pins(work, repeat, keys);
    circg_i_sort_by_keys(work->scratch, order, count, keys);
    enum array_kind kind = are_parallel        ? ARRAY_PARALLEL
                           : repeat->size == 1 ? ARRAY_BUS
                                               : ARRAY_CELLS;
    for (uint32_t start = 0, end = 0; kind != ARRAY_PARALLEL && start < count; start = end) {
        const struct sort_key *first = &keys[order[start]];
        while (end < count && keys[order[end]].parts[KEY_SHEET] == first->parts[KEY_SHEET] &&
               keys[order[end]].parts[KEY_HUB] == first->parts[KEY_HUB])
            end++;
        bool is_wide = end - start >= LEAST_WIDE_BUS;
        for (uint32_t i = start; i < end; i++) {
            bool follows = i > start && keys[order[i]].parts[KEY_PIN] <=
                                            keys[order[i - 1]].parts[KEY_PIN] + WIDEST_PIN_GAP;
            families[i] = follows ? families[i - 1] : i;
            if (is_wide || !may_have_bus(work, first))
                families[i] = is_wide ? start : CIRCG_NONE;
        }
    }
    struct repeat_class sorted = circg_i_pick_instances(work, repeat, order, count);
    sorted.origin = ORIGIN_ARRAY;
    propose_families(work, &sorted, families, kind,
                     kind == ARRAY_PARALLEL ? LEAST_CELLS_IN_AN_ARRAY : LEAST_NARROW_BUS, out);
}
