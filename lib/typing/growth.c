/* The bookkeeping of a growth: its columns, its tuples and its queues. */
#include "typing/growth.h"

#include <string.h>

circg_status circg_i_open_growth(const struct typing *typing, const struct colors *colors,
                                 struct arena *scratch, struct growth *out)
{
    enum { LEAST_WORK = 2000000, WORK_A_PIN = 2, MOST_WORK_A_PIN = 40 };
    const circg_circuit *circuit = typing->circuit;
    *out = (struct growth){.typing = typing,
                           .colors = colors,
                           .scratch = scratch,
                           .enough_work = LEAST_WORK + (uint64_t)WORK_A_PIN * circuit->pin_count,
                           .most_work = LEAST_WORK + (uint64_t)MOST_WORK_A_PIN * circuit->pin_count,
                           .taken = ARRAY(scratch, bool, circuit->element_count),
                           .touchers = circg_i_array_of_none(scratch, circuit->net_count),
                           .tuple_of = circg_i_array_of_none(scratch, circuit->net_count)};
    return circg_i_arena_status(typing->ctx, scratch);
}

void circg_i_touch_net(struct growth *growth, uint32_t net, uint32_t instance)
{
    if (growth->touchers[net] == CIRCG_NONE) {
        growth->touchers[net] = instance;
        PUSH(growth->scratch, growth->touched_nets, net);
    } else if (growth->touchers[net] != instance) {
        growth->touchers[net] = SEVERAL_INSTANCES;
    }
}

static void queue_tuple(struct growth *growth, const uint32_t *entries, enum growth_step step)
{
    uint32_t tuple = (uint32_t)(growth->tuples.count / growth->count);
    if (!RESERVE(growth->scratch, growth->tuples, growth->tuples.count + growth->count))
        return;
    memcpy(growth->tuples.at + growth->tuples.count, entries, growth->count * sizeof *entries);
    growth->tuples.count += growth->count;
    PUSH(growth->scratch, growth->queues[step], tuple);
}

static uint32_t net_size(const struct growth *growth, uint32_t net)
{
    return circg_i_bucket_size(&growth->typing->circuit->net_pins, net);
}

/* Two rails of the board are no tuple, though two like ICs may each have one. The rails of copies
 * are told from those by their equal sizes. */
static void drop_unequal_nets(struct growth *growth)
{
    uint32_t *nets = growth->nets.at;
    uint32_t usual = 0;
    uint32_t lead = 0;
    for (uint32_t i = 0; i < growth->count; i++) {
        if (nets[i] == CIRCG_NONE)
            continue;
        usual = lead == 0 ? net_size(growth, nets[i]) : usual;
        lead = net_size(growth, nets[i]) == usual ? lead + 1 : lead - 1;
    }
    for (uint32_t i = 0; i < growth->count; i++) {
        uint64_t size = nets[i] == CIRCG_NONE ? 0 : net_size(growth, nets[i]);
        if (4 * size > 5 * (uint64_t)usual + 4 || 4 * (uint64_t)usual > 5 * size + 4)
            nets[i] = CIRCG_NONE;
    }
}

void circg_i_add_tuple(struct growth *growth)
{
    uint32_t *nets = growth->nets.at;
    bool is_wide = false;
    for (uint32_t i = 0; i < growth->count; i++) {
        if (nets[i] != CIRCG_NONE &&
            (growth->touchers[nets[i]] != i || growth->tuple_of[nets[i]] != CIRCG_NONE))
            nets[i] = CIRCG_NONE;
        is_wide |= nets[i] != CIRCG_NONE && circg_i_is_wide(growth->typing, nets[i]);
    }
    if (is_wide)
        drop_unequal_nets(growth);
    uint32_t support = 0;
    for (uint32_t i = 0; i < growth->count; i++)
        support += nets[i] != CIRCG_NONE;
    if (!circg_i_is_majority(growth, support))
        return;
    for (uint32_t i = 0; i < growth->count; i++)
        if (nets[i] != CIRCG_NONE)
            growth->tuple_of[nets[i]] = (uint32_t)(growth->tuples.count / growth->count);
    queue_tuple(growth, nets, is_wide ? STEP_WIDE_UNIQUE : STEP_UNIQUE);
}

/* Orders interchangeable pins the same way in every instance. */
static bool net_precedes(const struct growth *growth, uint32_t one, uint32_t other)
{
    if (growth->tuple_of[one] != growth->tuple_of[other])
        return growth->tuple_of[one] < growth->tuple_of[other];
    if (growth->touchers[one] != growth->touchers[other])
        return growth->touchers[one] < growth->touchers[other];
    for (size_t depth = 0; depth + 1 < COLOR_DEPTHS; depth++) {
        const uint64_t *colors = growth->colors->of_net[depth];
        if (colors[one] != colors[other])
            return colors[one] < colors[other];
    }
    return false;
}

/* Appends the element's pins to `pins` in matching order, and CIRCG_NONE after them. */
static void list_pins(struct growth *growth, uint32_t element)
{
    enum { FURTHEST_MOVE = 16 };
    const struct survey *survey = growth->typing->survey;
    const uint32_t *pin_nets = growth->typing->circuit->pin_nets;
    size_t start = growth->pins.count;
    FOR_BUCKET (pin, survey->element_pins, element) {
        if (!PUSH(growth->scratch, growth->pins, pin))
            return;
        uint32_t *pins = growth->pins.at;
        size_t at = growth->pins.count - 1;
        for (; at > start && growth->pins.count - at < FURTHEST_MOVE &&
               survey->pin_labels[pins[at - 1]] == survey->pin_labels[pin] &&
               net_precedes(growth, pin_nets[pin], pin_nets[pins[at - 1]]);
             at--)
            pins[at] = pins[at - 1];
        pins[at] = pin;
    }
    PUSH(growth->scratch, growth->pins, CIRCG_NONE);
    growth->work += growth->pins.count - start;
}

/* Goes through the pins of the row's parts in step, and makes a tuple of each one's nets. */
static void add_tuples_of_row(struct growth *growth)
{
    const uint32_t *labels = growth->typing->survey->pin_labels;
    uint32_t *cursors = growth->cursors.at;
    growth->pins.count = 0;
    PUSH(growth->scratch, growth->pins, CIRCG_NONE);
    for (uint32_t i = 0; i < growth->count; i++) {
        cursors[i] = growth->row.at[i] == CIRCG_NONE ? 0 : (uint32_t)growth->pins.count;
        if (growth->row.at[i] != CIRCG_NONE)
            list_pins(growth, growth->row.at[i]);
    }
    const uint32_t *pins = growth->pins.at;
    while (!growth->scratch->failure) {
        uint32_t label = CIRCG_NONE;
        for (uint32_t i = 0; i < growth->count; i++)
            if (pins[cursors[i]] != CIRCG_NONE && labels[pins[cursors[i]]] < label)
                label = labels[pins[cursors[i]]];
        if (label == CIRCG_NONE)
            return;
        for (uint32_t i = 0; i < growth->count; i++) {
            uint32_t pin = pins[cursors[i]];
            bool has_it = pin != CIRCG_NONE && labels[pin] == label;
            growth->nets.at[i] = has_it ? growth->typing->circuit->pin_nets[pin] : CIRCG_NONE;
            cursors[i] += has_it;
        }
        circg_i_add_tuple(growth);
    }
}

static bool take_row(struct growth *growth)
{
    const uint32_t *row = growth->row.at;
    for (uint32_t i = 0; i < growth->count; i++) {
        if (row[i] != CIRCG_NONE && growth->taken[row[i]]) {
            while (i-- > 0)
                if (row[i] != CIRCG_NONE)
                    growth->taken[row[i]] = false;
            return false;
        }
        if (row[i] != CIRCG_NONE)
            growth->taken[row[i]] = true;
    }
    return true;
}

bool circg_i_add_column(struct growth *growth)
{
    const circg_circuit *circuit = growth->typing->circuit;
    if (!RESERVE(growth->scratch, growth->cells, growth->cells.count + growth->count) ||
        !take_row(growth))
        return false;
    bool has_centers = false;
    for (uint32_t i = 0; i < growth->count; i++) {
        uint32_t part = growth->cells.at[growth->cells.count++] = growth->row.at[i];
        if (part == CIRCG_NONE)
            continue;
        has_centers |= growth->typing->neighborhoods->ties[part] == CIRCG_TIE_CENTER &&
                       circg_i_pin_count(circuit, part) > 2;
        FOR_BUCKET (pin, circuit->element_pins, part)
            circg_i_touch_net(growth, circuit->pin_nets[pin], i);
    }
    add_tuples_of_row(growth);
    if (has_centers)
        queue_tuple(growth, growth->row.at, STEP_SERVED);
    return true;
}

static void forget_last_growth(struct growth *growth)
{
    for (size_t i = 0; i < growth->cells.count; i++)
        if (growth->cells.at[i] != CIRCG_NONE)
            growth->taken[growth->cells.at[i]] = false;
    for (size_t i = 0; i < growth->touched_nets.count; i++) {
        uint32_t net = growth->touched_nets.at[i];
        growth->touchers[net] = growth->tuple_of[net] = CIRCG_NONE;
    }
    growth->cells.count = growth->tuples.count = growth->touched_nets.count = 0;
    growth->unlike_columns = 0;
    for (size_t step = 0; step < STEP_COUNT; step++)
        growth->queues[step].count = growth->heads[step] = 0;
}

/* False if nothing is left to do. */
static bool take_safest_step(struct growth *growth)
{
    enum growth_step step = 0;
    while (step < STEP_COUNT && growth->heads[step] == growth->queues[step].count)
        step++;
    if (step == STEP_COUNT)
        return false;
    uint32_t tuple = growth->queues[step].at[growth->heads[step]++];
    enum growth_step next = STEP_TOLERANT;
    if (step == STEP_SECTIONS)
        circg_i_pass_sections(growth, tuple);
    else
        next = circg_i_match_parts(growth, tuple, step);
    if (next != STEP_COUNT)
        PUSH(growth->scratch, growth->queues[next], tuple);
    return true;
}

circg_status circg_i_grow_channels(struct growth *growth, const uint32_t *seeds, uint32_t count)
{
    enum { WORK_BETWEEN_POLLS = 50000 };
    circg_context *ctx = growth->typing->ctx;
    forget_last_growth(growth);
    growth->count = count;
    if (!RESERVE(growth->scratch, growth->row, count) ||
        !RESERVE(growth->scratch, growth->nets, count) ||
        !RESERVE(growth->scratch, growth->cursors, count))
        return circg_i_arena_status(ctx, growth->scratch);
    memcpy(growth->row.at, seeds, count * sizeof *seeds);
    uint64_t polls = growth->work / WORK_BETWEEN_POLLS;
    circg_i_add_column(growth);
    while (!growth->scratch->failure && growth->work < growth->most_work &&
           take_safest_step(growth)) {
        if (polls != growth->work / WORK_BETWEEN_POLLS)
            TRY(circg_i_progress(ctx, "channels", polls, growth->most_work / WORK_BETWEEN_POLLS));
        polls = growth->work / WORK_BETWEEN_POLLS;
    }
    return circg_i_arena_status(ctx, growth->scratch);
}
