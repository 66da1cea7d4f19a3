/* Chains: like parts of which each feeds the next, as addressable LEDs, shift registers and the
 * rungs of a ladder do. */
#include "core/words.h"
#include "hierarchy/finders.h"

enum { MOST_PINS_ON_A_LINK = 6, LEAST_RUNGS = 4 };

struct chain_link {
    uint32_t neighbor; /* Its index among the like parts. */
    uint32_t own_pin;
    uint32_t far_pin;
};

struct chain_member {
    struct chain_link links[2];
    uint32_t link_count; /* 3 stands for more than two. */
    bool is_visited;
};

struct chain_finder {
    struct tree_builder *work;
    const uint32_t *parts;
    struct chain_member *members;
    index_vector path;
};

/* The pin of the one other like part on this pin's net, or CIRCG_NONE. Two equal pins on a net are
 * a bus, and no link. */
static uint32_t linked_pin(const struct tree_builder *work, uint32_t own)
{
    const circg_circuit *circuit = work->circuit;
    uint32_t net = circuit->pin_nets[own];
    if (circg_i_is_power(work->roles, net) || circg_i_net_size(work, net) > MOST_PINS_ON_A_LINK)
        return CIRCG_NONE;
    uint32_t found = CIRCG_NONE;
    FOR_BUCKET (pin, circuit->net_pins, net) {
        if (pin == own || work->part_marks[circuit->pin_elements[pin]] == CIRCG_NONE)
            continue;
        if (found != CIRCG_NONE || circuit->pin_elements[pin] == circuit->pin_elements[own])
            return CIRCG_NONE;
        found = pin;
    }
    const uint32_t *labels = work->survey->pin_labels;
    bool is_bus = found != CIRCG_NONE && labels[found] == labels[own] && labels[own] != 0;
    return is_bus ? CIRCG_NONE : found;
}

static void link_member(const struct tree_builder *work, uint32_t part, struct chain_member *member)
{
    FOR_BUCKET (pin, work->survey->element_pins, part) {
        uint32_t far = linked_pin(work, pin);
        if (far == CIRCG_NONE || member->link_count > 2)
            continue;
        struct chain_link link = {work->part_marks[work->circuit->pin_elements[far]], pin, far};
        bool is_new = true;
        for (uint32_t i = 0; i < member->link_count; i++)
            is_new &= member->links[i].neighbor != link.neighbor;
        if (is_new && member->link_count < 2)
            member->links[member->link_count] = link;
        member->link_count += is_new;
    }
}

static bool open_finder(struct tree_builder *work, const uint32_t *parts, uint32_t count,
                        struct chain_finder *out)
{
    *out = (struct chain_finder){
        .work = work, .parts = parts, .members = ARRAY(work->scratch, struct chain_member, count)};
    if (!out->members)
        return false;
    for (uint32_t i = 0; i < count; i++)
        work->part_marks[parts[i]] = i;
    for (uint32_t i = 0; i < count; i++)
        link_member(work, parts[i], &out->members[i]);
    for (uint32_t i = 0; i < count; i++)
        work->part_marks[parts[i]] = CIRCG_NONE;
    return true;
}

/* How much an end looks like the start: its link is an output, and something drives its input. */
static int start_evidence(const struct chain_finder *finder, uint32_t end)
{
    const struct tree_builder *work = finder->work;
    const circg_circuit *circuit = work->circuit;
    const uint32_t *labels = work->survey->pin_labels;
    struct chain_link link = finder->members[end].links[0];
    bool is_output =
        circuit->pin_types[link.own_pin] == CIRCG_PIN_TYPE_OUTPUT ||
        circg_i_any_word("out do co ", circuit->pin_functions[link.own_pin], circg_i_contains);
    bool is_driven = false;
    FOR_BUCKET (pin, circuit->element_pins, finder->parts[end])
        is_driven |= pin != link.own_pin && labels[pin] == labels[link.far_pin] &&
                     circg_i_net_size(work, circuit->pin_nets[pin]) > 1;
    return 2 * is_output + is_driven;
}

/* Fills `path` with the chain that ends at `end`, from its start. It is empty if there is none. */
static void trace_path(struct chain_finder *finder, uint32_t end)
{
    index_vector *path = &finder->path;
    path->count = 0;
    if (finder->members[end].link_count != 1 || finder->members[end].is_visited)
        return;
    for (uint32_t at = end; at != CIRCG_NONE;) {
        struct chain_member *member = &finder->members[at];
        member->is_visited = true;
        if (member->link_count > 2 || !PUSH(finder->work->scratch, *path, at)) {
            path->count = 0;
            return;
        }
        at = CIRCG_NONE;
        for (uint32_t i = 0; i < member->link_count; i++)
            if (!finder->members[member->links[i].neighbor].is_visited)
                at = member->links[i].neighbor;
    }
    uint32_t last = path->at[path->count - 1];
    if (finder->members[last].link_count != 1)
        path->count = 0;
    if (start_evidence(finder, last) <= start_evidence(finder, end))
        return;
    for (size_t i = 0; i < path->count / 2; i++) {
        uint32_t swapped = path->at[i];
        path->at[i] = path->at[path->count - 1 - i];
        path->at[path->count - 1 - i] = swapped;
    }
}

void circg_i_propose_chains(struct tree_builder *work, const uint32_t *parts, uint32_t count,
                            array_list *out)
{
    struct chain_finder finder;
    if (!open_finder(work, parts, count, &finder))
        return;
    size_t least = circg_i_is_hub(work, parts[0]) ? LEAST_CELLS_IN_AN_ARRAY : LEAST_RUNGS;
    for (uint32_t end = 0; end < count; end++) {
        trace_path(&finder, end);
        if (finder.path.count < least)
            continue;
        for (size_t i = 0; i < finder.path.count; i++)
            finder.path.at[i] = parts[finder.path.at[i]];
        struct part_array array =
            circg_i_array_of_parts(work, ARRAY_CHAIN, finder.path.at, finder.path.count);
        circg_i_add_companion_columns(work, &array);
        PUSH(work->scratch, *out, array);
    }
}

void circg_i_recognize_chain(struct tree_builder *work, struct part_array *array)
{
    uint32_t count = array->repeat.instance_count;
    uint32_t *leaders = ARRAY(work->scratch, uint32_t, count);
    if (!leaders || count < LEAST_CELLS_IN_AN_ARRAY)
        return;
    for (uint32_t i = 0; i < count; i++)
        leaders[i] = circg_i_leader(&array->repeat, i);
    struct chain_finder finder;
    if (!open_finder(work, leaders, count, &finder))
        return;
    for (uint32_t end = 0; end < count && finder.path.count == 0; end++)
        trace_path(&finder, end);
    if (finder.path.count < count)
        return;
    array->kind = ARRAY_CHAIN;
    array->repeat = circg_i_pick_instances(work, &array->repeat, finder.path.at, count);
}
