/* Functional groups, grown in waves from the fixed parts (Perepelkin and Likuchev, 2024).
 * A part here is a whole virtual multiterminal, by the number of the element that leads it. */
#include "neighborhood/groups.h"
#include "neighborhood/vertices.h"

/* Comparing centers looks through no larger net: sharing a bus says little, and costs much. */
enum { MOST_COMPARED_PINS = 64 };

enum { INPUT_NETS, OUTPUT_NETS, INTERNAL_NETS, NET_LIST_COUNT };

struct grower {
    circg_context *ctx;
    struct arena *scratch;
    circg_groups *result;
    const circg_circuit *circuit;
    const circg_neighborhoods *neighborhoods;
    const struct survey *survey;
    struct vertices vertices;

    bool *fixed;
    bool *hubs;
    uint32_t *degrees; /* Signal nets that reach another part. */
    uint64_t *marks;   /* For each element; equal to `mark` if marked. */
    uint64_t mark;

    uint32_t *net_waves;   /* CIRCG_NONE until it is queued. */
    uint32_t *cursors;     /* For each net: its pins before this one have no free part. */
    bool *swept;           /* A large net whose parts a center has taken already. */
    uint32_t *net_groups;  /* The last group that touched it... */
    uint32_t *pins_inside; /* ...and with how many pins. */
    uint32_t *rail_groups; /* For each rail: the first group on it that has no signals. */
    size_t head;

    index_vector members;
    index_vector touched;
    index_vector nets[NET_LIST_COUNT];
};

static bool is_signal(const struct grower *work, uint32_t net)
{
    return !circg_i_is_power(work->result->roles, net);
}

static bool is_compared(const struct grower *work, uint32_t net)
{
    return circg_i_bucket_size(&work->circuit->net_pins, net) <= MOST_COMPARED_PINS;
}

static bool is_free(const struct grower *work, uint32_t element)
{
    return !work->fixed[element] && work->result->of_element[element] == CIRCG_NONE;
}

/* Runs a statement for each pin, the element's own too, on each of its compared nets. */
#define FOR_NEAR_PIN(near, work, element)                                                          \
    FOR_BUCKET (near##_own, (work)->vertices.pins, element)                                        \
        if (is_compared(work, (work)->circuit->pin_nets[near##_own]))                              \
            FOR_BUCKET (near, (work)->survey->net_pins, (work)->circuit->pin_nets[near##_own])

/* A real part with no neighborhood. */
static bool is_lone(const struct grower *work, uint32_t element)
{
    return circg_i_bucket_size(&work->vertices.members, element) == 1 &&
           !circg_i_is_abstract(work->result->roles, element);
}

/* A bare header, LED or resistor pack is on many nets, but is the center of nothing. */
static bool may_lead(const struct grower *work, uint32_t element)
{
    return !is_lone(work, element) ||
           work->result->roles->part_roles[element] == CIRCG_PART_ROLE_IC;
}

/* An IC or a transistor with a neighborhood is a stage of the path, however few nets leave it. */
static bool is_stage(const struct grower *work, uint32_t element)
{
    uint32_t role = work->result->roles->part_roles[element];
    return circg_i_bucket_size(&work->vertices.members, element) > 1 &&
           (role == CIRCG_PART_ROLE_IC || role == CIRCG_PART_ROLE_TRANSISTOR);
}

static void find_hub(struct grower *work, uint32_t element)
{
    const circg_circuit *circuit = work->circuit;
    uint32_t nets = 0;
    uint32_t neighbors = 0;
    work->marks[element] = ++work->mark;
    FOR_BUCKET (own, work->vertices.pins, element) {
        uint32_t net = circuit->pin_nets[own];
        if (work->net_groups[net] == element)
            continue;
        work->net_groups[net] = element;
        nets++;
        work->degrees[element] += circg_i_bucket_size(&circuit->net_pins, net) > 1;
        FOR_BUCKET (pin, circuit->net_pins, net) {
            uint32_t other = work->vertices.of_pin[pin];
            neighbors += !work->fixed[other] && work->marks[other] != work->mark;
            work->marks[other] = work->mark;
            if (neighbors >= 2)
                break;
        }
    }
    work->hubs[element] =
        is_stage(work, element) || (nets >= 3 && neighbors >= 2 && may_lead(work, element));
}

static void mark_neighbors(struct grower *work, uint32_t element)
{
    work->mark++;
    FOR_NEAR_PIN (pin, work, element) {
        work->marks[work->vertices.of_pin[pin]] = work->mark;
    }
    work->marks[element] = 0;
}

/* How strongly a center is tied to the marked parts. */
static uint32_t ties_to_marked(const struct grower *work, uint32_t center)
{
    uint32_t ties = 0;
    FOR_NEAR_PIN (pin, work, center) {
        uint32_t other = work->vertices.of_pin[pin];
        ties += other != center && work->marks[other] == work->mark;
    }
    return ties;
}

static uint32_t direct_ties(const struct grower *work, uint32_t element, uint32_t center)
{
    uint32_t ties = 0;
    FOR_NEAR_PIN (pin, work, element) {
        ties += work->vertices.of_pin[pin] == center;
    }
    return ties;
}

static uint32_t choose_center(struct grower *work, uint32_t start)
{
    if (work->hubs[start])
        return start;
    mark_neighbors(work, start);
    uint32_t best = start;
    uint64_t best_score = 0;
    FOR_NEAR_PIN (pin, work, start) {
        uint32_t other = work->vertices.of_pin[pin];
        if (other == start || !is_free(work, other))
            continue;
        uint64_t score = work->hubs[other] ? 2 + (uint64_t)ties_to_marked(work, other) : 1;
        if (score > best_score) {
            best = other;
            best_score = score;
        }
    }
    return best;
}

/* Whether a hub that is still to come has the better claim: more ties to the part, or as many,
 * and more to the part's neighbors. */
static bool belongs_elsewhere(struct grower *work, uint32_t element, uint32_t center)
{
    enum { MOST_RIVAL_PINS = 256 };
    uint32_t ties = direct_ties(work, element, center);
    mark_neighbors(work, element);
    FOR_NEAR_PIN (pin, work, element) {
        uint32_t rival = work->vertices.of_pin[pin];
        if (!work->hubs[rival] || !is_free(work, rival))
            continue;
        uint32_t rival_ties = direct_ties(work, element, rival);
        bool are_small = circg_i_bucket_size(&work->vertices.pins, rival) <= MOST_RIVAL_PINS &&
                         circg_i_bucket_size(&work->vertices.pins, center) <= MOST_RIVAL_PINS;
        if (rival_ties > ties || (rival_ties == ties && are_small &&
                                  ties_to_marked(work, rival) > ties_to_marked(work, center)))
            return true;
    }
    return false;
}

static void join(struct grower *work, uint32_t element)
{
    FOR_BUCKET (member, work->vertices.members, element) {
        work->result->of_element[member] = work->result->count;
        PUSH(work->scratch, work->members, member);
    }
}

static void gather_neighbors(struct grower *work, uint32_t center)
{
    FOR_BUCKET (own, work->vertices.pins, center) {
        uint32_t net = work->circuit->pin_nets[own];
        if (work->swept[net])
            continue;
        work->swept[net] = !is_compared(work, net);
        FOR_BUCKET (pin, work->survey->net_pins, net) {
            uint32_t other = work->vertices.of_pin[pin];
            if (is_free(work, other) && !work->hubs[other] &&
                !belongs_elsewhere(work, other, center))
                join(work, other);
        }
    }
}

static bool has_free_neighbor(const struct grower *work, uint32_t element)
{
    FOR_NEAR_PIN (pin, work, element) {
        if (work->vertices.of_pin[pin] != element && is_free(work, work->vertices.of_pin[pin]))
            return true;
    }
    return false;
}

/* A lone part whose last free neighbor has just joined would be a group by itself. */
static void gather_stranded(struct grower *work)
{
    for (size_t i = 0; i < work->members.count; i++) {
        FOR_NEAR_PIN (pin, work, work->members.at[i]) {
            uint32_t other = work->vertices.of_pin[pin];
            if (is_free(work, other) && !work->hubs[other] && is_lone(work, other) &&
                !has_free_neighbor(work, other))
                join(work, other);
        }
    }
}

static void enqueue(struct grower *work, uint32_t net, uint32_t wave)
{
    work->net_waves[net] = wave;
    PUSH(&work->result->arena, work->result->queue, net);
}

static void sort_nets(struct grower *work, uint32_t group)
{
    circg_groups *result = work->result;
    work->touched.count = 0;
    for (size_t i = 0; i < work->members.count; i++) {
        FOR_BUCKET (pin, work->survey->element_pins, work->members.at[i]) {
            uint32_t net = work->circuit->pin_nets[pin];
            if (work->net_groups[net] != group && is_signal(work, net)) {
                work->net_groups[net] = group;
                work->pins_inside[net] = 0;
                PUSH(work->scratch, work->touched, net);
            }
            work->pins_inside[net]++;
        }
    }
    for (size_t i = 0; i < work->touched.count; i++) {
        uint32_t net = work->touched.at[i];
        bool leaves = work->pins_inside[net] < circg_i_bucket_size(&work->circuit->net_pins, net);
        int list = leaves ? OUTPUT_NETS : INTERNAL_NETS;
        if (work->net_waves[net] != CIRCG_NONE)
            list = INPUT_NETS;
        else if (leaves)
            enqueue(work, net, result->waves[group] + 1);
        PUSH(&result->arena, work->nets[list], net);
    }
    result->inputs.starts[group + 1] = (uint32_t)work->nets[INPUT_NETS].count;
    result->outputs.starts[group + 1] = (uint32_t)work->nets[OUTPUT_NETS].count;
    result->internals.starts[group + 1] = (uint32_t)work->nets[INTERNAL_NETS].count;
}

static uint32_t next_free_part(struct grower *work, uint32_t net)
{
    const uint32_t *pins = circg_i_bucket(&work->survey->net_pins, net);
    uint32_t count = circg_i_bucket_size(&work->survey->net_pins, net);
    for (uint32_t *at = &work->cursors[net]; *at < count; ++*at)
        if (is_free(work, work->vertices.of_pin[pins[*at]]))
            return work->vertices.of_pin[pins[*at]];
    return CIRCG_NONE;
}

static circg_status form_group(struct grower *work, uint32_t start, uint32_t wave)
{
    circg_groups *result = work->result;
    uint32_t group = result->count;
    TRY(circg_i_poll(work->ctx, "functional groups", group, work->circuit->element_count));
    bool has_head = work->head < result->queue.count;
    uint32_t center = result->centers[group] = choose_center(work, start);
    result->waves[group] = wave;
    work->members.count = 0;
    join(work, center);
    if (start != center)
        join(work, start);
    gather_neighbors(work, center);
    gather_stranded(work);
    sort_nets(work, group);
    if (has_head && next_free_part(work, result->queue.at[work->head]) == CIRCG_NONE)
        work->head++;
    result->queue_heads[group] = (uint32_t)work->head;
    result->queue_tails[group] = (uint32_t)result->queue.count;
    result->count++;
    return CIRCG_OK;
}

static circg_status drain_queue(struct grower *work)
{
    while (work->head < work->result->queue.count) {
        uint32_t net = work->result->queue.at[work->head];
        uint32_t start = next_free_part(work, net);
        if (start == CIRCG_NONE)
            work->head++;
        else
            TRY(form_group(work, start, work->net_waves[net]));
    }
    return CIRCG_OK;
}

static void enqueue_nets_of(struct grower *work, uint32_t element)
{
    FOR_BUCKET (pin, work->vertices.pins, work->vertices.of_element[element]) {
        uint32_t net = work->circuit->pin_nets[pin];
        if (work->net_waves[net] == CIRCG_NONE)
            enqueue(work, net, 0);
    }
}

/* A rail of a few pins ties its parts together as a signal would. */
static uint32_t group_on_rail(const struct grower *work, uint32_t rail)
{
    enum { MOST_PINS_OF_A_LOCAL_RAIL = 8 };
    if (circg_i_bucket_size(&work->circuit->net_pins, rail) <= MOST_PINS_OF_A_LOCAL_RAIL)
        FOR_BUCKET (pin, work->survey->net_pins, rail)
            if (work->result->of_element[work->vertices.of_pin[pin]] != CIRCG_NONE)
                return work->result->of_element[work->vertices.of_pin[pin]];
    return work->rail_groups[rail];
}

/* No wave reaches a part that is on power alone, such as a fuse, or on no net, such as a hole. A
 * lone one joins a group by its rails, and those with no rail form one more. */
static circg_status group_unreached(struct grower *work, uint32_t element, uint32_t *railless_group)
{
    const circg_circuit *circuit = work->circuit;
    circg_groups *result = work->result;
    uint32_t group = CIRCG_NONE;
    bool has_rail = false;
    FOR_BUCKET (pin, work->survey->element_pins, element) {
        bool is_rail = result->roles->net_roles[circuit->pin_nets[pin]] == CIRCG_NET_ROLE_RAIL;
        has_rail |= is_rail;
        if (is_rail && group == CIRCG_NONE)
            group = group_on_rail(work, circuit->pin_nets[pin]);
    }
    if (is_lone(work, element))
        result->of_element[element] = has_rail ? group : *railless_group;
    if (is_free(work, element))
        TRY(form_group(work, element, 0));
    if (is_lone(work, element) && !has_rail)
        *railless_group = result->of_element[element];
    FOR_BUCKET (pin, circuit->element_pins, element)
        if (work->rail_groups[circuit->pin_nets[pin]] == CIRCG_NONE)
            work->rail_groups[circuit->pin_nets[pin]] = result->of_element[element];
    return CIRCG_OK;
}

/* Waves start at the fixed parts, then at the connectors, then at the best-connected part left. */
static circg_status grow_all(struct grower *work, const uint32_t *fixed, size_t fixed_count)
{
    uint32_t count = work->circuit->element_count;
    const uint32_t *elements = work->survey->elements;
    for (size_t i = 0; i < fixed_count; i++)
        enqueue_nets_of(work, fixed[i]);
    for (uint32_t rank = 0; rank < count; rank++)
        if (work->fixed[elements[rank]])
            enqueue_nets_of(work, elements[rank]);
    TRY(drain_queue(work));
    for (uint32_t rank = 0; rank < count; rank++)
        if (work->result->roles->part_roles[elements[rank]] == CIRCG_PART_ROLE_CONNECTOR &&
            is_free(work, elements[rank]))
            enqueue_nets_of(work, elements[rank]);
    TRY(drain_queue(work));

    index_vector rest = {0};
    struct sort_key *keys = ARRAY(work->scratch, struct sort_key, count);
    TRY(circg_i_arena_status(work->ctx, work->scratch));
    for (uint32_t rank = 0; rank < count; rank++) {
        keys[elements[rank]].parts[0] = ~work->degrees[elements[rank]];
        keys[elements[rank]].parts[1] = is_lone(work, elements[rank]);
        if (is_free(work, elements[rank]) &&
            work->vertices.of_element[elements[rank]] == elements[rank])
            PUSH(work->scratch, rest, elements[rank]);
    }
    circg_i_sort_by_keys(work->scratch, rest.at, rest.count, keys);
    uint32_t railless_group = CIRCG_NONE;
    for (size_t i = 0; i < rest.count; i++) {
        if (!is_free(work, rest.at[i]))
            continue;
        if (circg_i_bucket_size(&work->vertices.pins, rest.at[i]) == 0)
            TRY(group_unreached(work, rest.at[i], &railless_group));
        else
            TRY(form_group(work, rest.at[i], 0));
        TRY(drain_queue(work));
    }
    return circg_i_arena_status(work->ctx, work->scratch);
}

static circg_status allocate_arrays(struct grower *work)
{
    circg_groups *result = work->result;
    struct arena *arena = &result->arena;
    size_t elements = work->circuit->element_count;
    size_t nets = work->circuit->net_count;
    result->centers = ARRAY(arena, uint32_t, elements);
    result->waves = ARRAY(arena, uint32_t, elements);
    result->of_element = circg_i_array_of_none(arena, elements);
    result->inputs.starts = ARRAY(arena, uint32_t, elements + 1);
    result->outputs.starts = ARRAY(arena, uint32_t, elements + 1);
    result->internals.starts = ARRAY(arena, uint32_t, elements + 1);
    result->queue_heads = ARRAY(arena, uint32_t, elements);
    result->queue_tails = ARRAY(arena, uint32_t, elements);
    work->fixed = ARRAY(work->scratch, bool, elements);
    work->hubs = ARRAY(work->scratch, bool, elements);
    work->degrees = ARRAY(work->scratch, uint32_t, elements);
    work->marks = ARRAY(work->scratch, uint64_t, elements);
    work->net_waves = circg_i_array_of_none(work->scratch, nets);
    work->cursors = ARRAY(work->scratch, uint32_t, nets);
    work->swept = ARRAY(work->scratch, bool, nets);
    work->net_groups = circg_i_array_of_none(work->scratch, nets);
    work->rail_groups = circg_i_array_of_none(work->scratch, nets);
    work->pins_inside = ARRAY(work->scratch, uint32_t, nets);
    TRY(circg_i_arena_status(work->ctx, arena));
    return circg_i_arena_status(work->ctx, work->scratch);
}

static circg_status fill_groups(struct grower *work, const uint32_t *fixed, size_t fixed_count)
{
    circg_groups *result = work->result;
    uint32_t count = work->circuit->element_count;
    TRY(allocate_arrays(work));
    for (uint32_t element = 0; element < count; element++)
        work->fixed[element] = result->roles->traits[element] & CIRCG_TRAIT_FIXED;
    for (size_t i = 0; i < fixed_count; i++)
        work->fixed[fixed[i]] = true;
    circg_i_find_vertices(work->scratch, work->neighborhoods, work->fixed, &work->vertices);
    TRY(circg_i_arena_status(work->ctx, work->scratch));
    for (uint32_t element = 0; element < count; element++)
        find_hub(work, element);
    for (uint32_t net = 0; net < work->circuit->net_count; net++)
        work->net_groups[net] = CIRCG_NONE;

    TRY(grow_all(work, fixed, fixed_count));
    result->inputs.items = work->nets[INPUT_NETS].at;
    result->outputs.items = work->nets[OUTPUT_NETS].at;
    result->internals.items = work->nets[INTERNAL_NETS].at;
    circg_i_fill_ordered_buckets(&result->arena, work->survey->elements, count, result->of_element,
                                 result->count, &result->members);
    return circg_i_arena_status(work->ctx, &result->arena);
}

circg_status circg_i_grow_groups(circg_context *ctx, circg_groups *result,
                                 const circg_neighborhoods *neighborhoods, const uint32_t *fixed,
                                 size_t fixed_count)
{
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct grower work = {.ctx = ctx,
                          .scratch = &scratch,
                          .result = result,
                          .circuit = result->roles->circuit,
                          .neighborhoods = neighborhoods,
                          .survey = &neighborhoods->survey};
    circg_status status = fill_groups(&work, fixed, fixed_count);
    circg_i_arena_close(&scratch);
    return status;
}
