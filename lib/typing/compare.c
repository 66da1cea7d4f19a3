/* Checking each instance against the first of its class, whoever made the mapping.
 *
 * A net's signature is a hash of the places and pins that one instance has on it. Two instances
 * are wired alike just if, place by place, their pins have the same signatures. */
#include "core/random.h"
#include "core/text.h"
#include "typing/typing.h"

enum { MOST_PINS_COMPARED = 16 };

/* One instance's view of the nets. */
struct view {
    uint64_t *signatures;
    uint64_t *lowest; /* The least hash of one pin, which survives a change elsewhere. */
    uint32_t *pin_counts;
    uint32_t *partners; /* The other instance's net that this one stands for. */
};

struct pin_pair {
    uint32_t place;
    uint32_t pins[2]; /* The template's and the instance's; one may be CIRCG_NONE. */
};

struct comparer {
    struct typing *typing;
    struct differences *differences;
    struct repeat_class *repeat;
    uint32_t instance;
    struct view views[2];
    VECTOR(struct pin_pair) pairs;
    index_vector others;
};

static uint32_t part_of(const struct comparer *work, int side, uint32_t place)
{
    return circg_i_instance(work->repeat, side ? work->instance : 0)[place];
}

static bool both_have(const struct comparer *work, uint32_t place)
{
    return part_of(work, 0, place) != CIRCG_NONE && part_of(work, 1, place) != CIRCG_NONE;
}

/* Signs the nets of the places that both instances fill, or wipes them. */
static void sign_nets(struct comparer *work, int side, bool wipe)
{
    const circg_circuit *circuit = work->typing->circuit;
    struct view *view = &work->views[side];
    for (uint32_t place = 0; place < work->repeat->size; place++) {
        if (!both_have(work, place))
            continue;
        FOR_BUCKET (pin, circuit->element_pins, part_of(work, side, place)) {
            uint32_t net = circuit->pin_nets[pin];
            uint64_t hash =
                circg_i_mix(((uint64_t)place + 1) << 32 | work->typing->survey->pin_labels[pin]);
            if (view->pin_counts[net] == 0 || hash < view->lowest[net])
                view->lowest[net] = hash;
            view->signatures[net] = wipe ? 0 : view->signatures[net] + hash;
            view->pin_counts[net] = wipe ? 0 : view->pin_counts[net] + 1;
            view->partners[net] = CIRCG_NONE;
        }
    }
}

static uint32_t likeness(const struct comparer *work, uint32_t pin, uint32_t other_pin)
{
    const struct typing *typing = work->typing;
    uint32_t one = typing->circuit->pin_nets[pin];
    uint32_t other = typing->circuit->pin_nets[other_pin];
    return 16 * (work->views[0].signatures[one] == work->views[1].signatures[other]) +
           8 * (typing->roles->net_roles[one] == typing->roles->net_roles[other]) +
           4 * (work->views[0].lowest[one] == work->views[1].lowest[other]) + 2 * (one == other) +
           (circg_i_bucket_size(&typing->circuit->net_pins, one) ==
            circg_i_bucket_size(&typing->circuit->net_pins, other));
}

/* Takes the best counterpart of the template's pin out of `others`, from `*start` on. */
static uint32_t take_counterpart(struct comparer *work, uint32_t pin, size_t *start)
{
    const uint32_t *labels = work->typing->survey->pin_labels;
    uint32_t *others = work->others.at;
    size_t best = *start;
    if (best == work->others.count || labels[others[best]] != labels[pin])
        return CIRCG_NONE;
    for (size_t i = best + 1; i < work->others.count && i < *start + MOST_PINS_COMPARED &&
                              labels[others[i]] == labels[pin];
         i++)
        if (likeness(work, pin, others[i]) > likeness(work, pin, others[best]))
            best = i;
    uint32_t taken = others[best];
    others[best] = others[(*start)++];
    return taken;
}

static void add_pair(struct comparer *work, uint32_t place, uint32_t one, uint32_t other)
{
    PUSH(work->typing->scratch, work->pairs, (struct pin_pair){place, {one, other}});
}

static void pair_symmetric_pins(struct comparer *work, uint32_t place)
{
    const struct typing *typing = work->typing;
    const uint32_t *one = circg_i_bucket(&typing->survey->element_pins, part_of(work, 0, place));
    const uint32_t *other = circg_i_bucket(&typing->survey->element_pins, part_of(work, 1, place));
    const char **names = typing->circuit->pin_names;
    int by_name = !circg_i_same_word(names[one[0]], names[other[0]]) &&
                  circg_i_same_word(names[one[0]], names[other[1]]);
    bool reversed =
        likeness(work, one[0], other[!by_name]) + likeness(work, one[1], other[by_name]) >
        likeness(work, one[0], other[by_name]) + likeness(work, one[1], other[!by_name]);
    work->repeat->reversed[(size_t)work->instance * work->repeat->size + place] = reversed;
    add_pair(work, place, one[0], other[by_name != reversed]);
    add_pair(work, place, one[1], other[by_name == reversed]);
}

/* False for a signal that just leaves the instance, which is as good as an open pin. */
static bool is_telling(const struct comparer *work, uint32_t pin, int side)
{
    uint32_t net = work->typing->circuit->pin_nets[pin];
    return work->views[side].pin_counts[net] > 1 || circg_i_is_power(work->typing->roles, net);
}

static void pair_pins(struct comparer *work, uint32_t place)
{
    const struct typing *typing = work->typing;
    const uint32_t *labels = typing->survey->pin_labels;
    const uint32_t *traits = typing->roles->traits;
    if (traits[part_of(work, 0, place)] & traits[part_of(work, 1, place)] & CIRCG_TRAIT_SYMMETRIC) {
        pair_symmetric_pins(work, place);
        return;
    }
    /* Where pins have no names, an idle one must not take a telling one's counterpart. */
    bool skips_idle = circg_i_is_abstract(typing->roles, part_of(work, 0, place));
    work->others.count = 0;
    FOR_BUCKET (pin, typing->survey->element_pins, part_of(work, 1, place)) {
        if (!skips_idle || is_telling(work, pin, 1))
            PUSH(typing->scratch, work->others, pin);
    }
    size_t start = 0;
    FOR_BUCKET (pin, typing->survey->element_pins, part_of(work, 0, place)) {
        if (skips_idle && !is_telling(work, pin, 0))
            continue;
        while (start < work->others.count && labels[work->others.at[start]] < labels[pin])
            add_pair(work, place, CIRCG_NONE, work->others.at[start++]);
        add_pair(work, place, pin, take_counterpart(work, pin, &start));
    }
    while (start < work->others.count)
        add_pair(work, place, CIRCG_NONE, work->others.at[start++]);
}

static uint32_t telling_net(const struct comparer *work, struct pin_pair pair, int side)
{
    uint32_t pin = pair.pins[side];
    return pin != CIRCG_NONE && is_telling(work, pin, side) ? work->typing->circuit->pin_nets[pin]
                                                            : CIRCG_NONE;
}

static bool is_same_wiring(const struct comparer *work, struct pin_pair pair)
{
    const uint32_t *net_roles = work->typing->roles->net_roles;
    uint32_t one = telling_net(work, pair, 0);
    uint32_t other = telling_net(work, pair, 1);
    if (one == CIRCG_NONE || other == CIRCG_NONE)
        return one == other;
    return work->views[0].signatures[one] == work->views[1].signatures[other] &&
           net_roles[one] == net_roles[other];
}

static void report(struct comparer *work, uint32_t kind, uint32_t place, uint32_t pin)
{
    struct differences *differences = work->differences;
    struct arena *arena = work->typing->arena;
    work->repeat->exact = false;
    if (!differences)
        return;
    PUSH(arena, differences->kinds, kind);
    PUSH(arena, differences->instances, work->instance);
    PUSH(arena, differences->places, place);
    PUSH(arena, differences->pins, pin);
}

/* Orders the pairs so that those whose two nets most pairs have in common come first. */
static void sort_by_votes(struct comparer *work, struct arena *scratch, uint32_t *order)
{
    const struct typing *typing = work->typing;
    const uint32_t *net_ranks = typing->survey->net_ranks;
    size_t count = work->pairs.count;
    struct sort_key *keys = ARRAY(scratch, struct sort_key, count);
    for (uint32_t i = 0; keys && i < count; i++) {
        const uint32_t *pins = work->pairs.at[i].pins;
        order[i] = i;
        if (pins[0] != CIRCG_NONE && pins[1] != CIRCG_NONE)
            keys[i] = (struct sort_key){{0, ~likeness(work, pins[0], pins[1]),
                                         net_ranks[typing->circuit->pin_nets[pins[0]]] + 1,
                                         net_ranks[typing->circuit->pin_nets[pins[1]]]}};
    }
    if (!keys || !circg_i_sort_by_keys(scratch, order, count, keys))
        return;
    for (size_t start = 0, end = 0; start < count; start = end) {
        const uint64_t *first = keys[order[start]].parts;
        while (end < count && keys[order[end]].parts[2] == first[2] &&
               keys[order[end]].parts[3] == first[3])
            end++;
        for (size_t i = start; i < end; i++)
            keys[order[i]].parts[0] = ~(end - start);
    }
    circg_i_sort_by_keys(scratch, order, count, keys);
}

/* One moved pin changes two signatures. To name only that pin, the nets are paired by majority. */
static void report_wiring(struct comparer *work)
{
    const struct typing *typing = work->typing;
    struct arena scratch = circg_i_arena_open_cancelable(typing->ctx);
    uint32_t *order = ARRAY(&scratch, uint32_t, work->pairs.count);
    if (order)
        sort_by_votes(work, &scratch, order);
    for (size_t i = 0; !scratch.failure && i < work->pairs.count; i++) {
        struct pin_pair pair = work->pairs.at[order[i]];
        bool agrees = is_same_wiring(work, pair);
        if (!agrees && pair.pins[0] != CIRCG_NONE && pair.pins[1] != CIRCG_NONE) {
            uint32_t one = typing->circuit->pin_nets[pair.pins[0]];
            uint32_t other = typing->circuit->pin_nets[pair.pins[1]];
            uint32_t *partner = &work->views[0].partners[one];
            if (*partner == CIRCG_NONE && work->views[1].partners[other] == CIRCG_NONE &&
                typing->roles->net_roles[one] == typing->roles->net_roles[other]) {
                *partner = other;
                work->views[1].partners[other] = one;
            }
            agrees = *partner == other;
        }
        if (!agrees)
            report(work, CIRCG_DIFFERS_IN_WIRING, pair.place,
                   pair.pins[pair.pins[1] != CIRCG_NONE]);
    }
    if (scratch.failure)
        typing->scratch->failure = scratch.failure;
    circg_i_arena_close(&scratch);
}

static void compare_instance(struct comparer *work)
{
    const uint32_t *types = work->typing->roles->types;
    sign_nets(work, 0, false);
    sign_nets(work, 1, false);
    work->pairs.count = 0;
    for (uint32_t place = 0; place < work->repeat->size; place++) {
        uint32_t one = part_of(work, 0, place);
        uint32_t other = part_of(work, 1, place);
        if (both_have(work, place))
            pair_pins(work, place);
        if (both_have(work, place) && types[one] != types[other])
            report(work, CIRCG_DIFFERS_IN_VALUE, place, CIRCG_NONE);
        else if (!both_have(work, place) && one != other)
            report(work, other == CIRCG_NONE ? CIRCG_DIFFERS_BY_LACK : CIRCG_DIFFERS_BY_EXTRA,
                   place, CIRCG_NONE);
    }
    bool is_alike = true;
    for (size_t i = 0; i < work->pairs.count; i++)
        is_alike &= is_same_wiring(work, work->pairs.at[i]);
    work->repeat->exact &= is_alike;
    if (!is_alike && work->differences)
        report_wiring(work);
    sign_nets(work, 0, true);
    sign_nets(work, 1, true);
}

circg_status circg_i_compare_instances(struct typing *typing, struct class_list *list,
                                       struct differences *differences)
{
    struct comparer work = {.typing = typing, .differences = differences};
    size_t nets = typing->circuit->net_count;
    for (int side = 0; side < 2; side++)
        work.views[side] = (struct view){
            ARRAY(typing->scratch, uint64_t, nets), ARRAY(typing->scratch, uint64_t, nets),
            ARRAY(typing->scratch, uint32_t, nets), ARRAY(typing->scratch, uint32_t, nets)};
    size_t compared = 0;
    for (size_t i = 0; i <= list->count; i++) {
        if (differences)
            PUSH(typing->arena, differences->starts, (uint32_t)differences->kinds.count);
        if (i == list->count)
            break;
        struct repeat_class *repeat = work.repeat = &list->at[i];
        repeat->exact = true;
        repeat->reversed =
            ARRAY(typing->arena, bool, (size_t)repeat->instance_count * repeat->size);
        for (work.instance = 1; work.instance < repeat->instance_count; work.instance++) {
            TRY(circg_i_arena_status(typing->ctx, typing->arena));
            TRY(circg_i_arena_status(typing->ctx, typing->scratch));
            TRY(circg_i_poll(typing->ctx, "comparing instances", compared++, 0));
            compare_instance(&work);
        }
    }
    TRY(circg_i_arena_status(typing->ctx, typing->scratch));
    return circg_i_arena_status(typing->ctx, typing->arena);
}
