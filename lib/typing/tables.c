/* Making, measuring and ordering the tables of classes. */
#include <string.h>

#include "core/sort.h"
#include "typing/typing.h"

circg_status circg_i_begin_typing(circg_context *ctx, struct arena *arena, struct arena *scratch,
                                  const circg_neighborhoods *neighborhoods, struct typing *out)
{
    const circg_circuit *circuit = neighborhoods->roles->circuit;
    bool *eligible = ARRAY(scratch, bool, circuit->element_count);
    TRY(circg_i_arena_status(ctx, scratch));
    for (uint32_t element = 0; element < circuit->element_count; element++)
        eligible[element] = element != circuit->terminal_element;
    *out = (struct typing){.ctx = ctx,
                           .arena = arena,
                           .scratch = scratch,
                           .neighborhoods = neighborhoods,
                           .roles = neighborhoods->roles,
                           .circuit = circuit,
                           .survey = &neighborhoods->survey,
                           .eligible = eligible};
    return CIRCG_OK;
}

struct repeat_class *circg_i_add_class(struct arena *arena, struct class_list *list,
                                       enum class_origin origin, uint32_t instance_count,
                                       uint32_t size)
{
    struct repeat_class repeat = {
        .origin = origin,
        .instance_count = instance_count,
        .size = size,
        .parts = circg_i_array_of_none(arena, (size_t)instance_count * size),
    };
    return repeat.parts && PUSH(arena, *list, repeat) ? &list->at[list->count - 1] : NULL;
}

uint32_t circg_i_instance_size(const struct repeat_class *repeat, uint32_t instance)
{
    uint32_t size = 0;
    for (uint32_t place = 0; place < repeat->size; place++)
        size += circg_i_instance(repeat, instance)[place] != CIRCG_NONE;
    return size;
}

uint64_t circg_i_coverage(const struct repeat_class *repeat)
{
    uint64_t coverage = 0;
    for (uint32_t instance = 0; instance < repeat->instance_count; instance++)
        coverage += circg_i_instance_size(repeat, instance);
    return coverage;
}

void circg_i_sort_classes(struct arena *scratch, struct class_list *list,
                          uint64_t (*key_of)(const struct repeat_class *))
{
    if (list->count < 2)
        return;
    uint32_t *order = circg_i_sequence(scratch, list->count);
    struct sort_key *keys = ARRAY(scratch, struct sort_key, list->count);
    struct repeat_class *copy = circg_i_duplicate(scratch, list->at, list->count, sizeof *copy);
    if (scratch->failure)
        return;
    for (size_t i = 0; i < list->count; i++)
        keys[i] = (struct sort_key){{~key_of(&copy[i]), ~copy[i].size}};
    circg_i_sort_by_keys(scratch, order, list->count, keys);
    for (size_t i = 0; i < list->count; i++)
        list->at[i] = copy[order[i]];
}

/* The lowest pin that the instance reaches on the largest part outside its class. */
static struct sort_key attachment_of(const struct typing *typing, const uint32_t *parts,
                                     uint32_t size, const bool *in_class)
{
    enum { MOST_PINS_ON_A_LINE = 4 };
    const circg_circuit *circuit = typing->circuit;
    struct sort_key best = {{UINT64_MAX}};
    for (uint32_t place = 0; place < size; place++) {
        if (parts[place] == CIRCG_NONE)
            continue;
        FOR_BUCKET (own, circuit->element_pins, parts[place]) {
            uint32_t net = circuit->pin_nets[own];
            if (circg_i_is_power(typing->roles, net) ||
                circg_i_bucket_size(&circuit->net_pins, net) > MOST_PINS_ON_A_LINE)
                continue;
            FOR_BUCKET (pin, circuit->net_pins, net) {
                uint32_t other = circuit->pin_elements[pin];
                struct sort_key key = {{~circg_i_pin_count(circuit, other),
                                        typing->survey->ranks[other],
                                        typing->survey->pin_labels[pin]}};
                if (!in_class[other] && circg_i_key_is_lower(&key, &best))
                    best = key;
            }
        }
    }
    return best;
}

static void mark_class(const struct repeat_class *repeat, bool *in_class, bool mark)
{
    for (size_t cell = 0; cell < (size_t)repeat->instance_count * repeat->size; cell++)
        if (repeat->parts[cell] != CIRCG_NONE)
            in_class[repeat->parts[cell]] = mark;
}

static void order_class(const struct typing *typing, struct arena *scratch,
                        struct repeat_class *repeat, bool *in_class)
{
    uint32_t count = repeat->instance_count;
    uint32_t *order = circg_i_sequence(scratch, count);
    struct sort_key *keys = ARRAY(scratch, struct sort_key, count);
    uint32_t *copy =
        circg_i_duplicate(scratch, repeat->parts, (size_t)count * repeat->size, sizeof *copy);
    if (scratch->failure)
        return;
    mark_class(repeat, in_class, true);
    for (uint32_t i = 0; i < count && repeat->origin != ORIGIN_SHEETS; i++)
        keys[i] = attachment_of(typing, circg_i_instance(repeat, i), repeat->size, in_class);
    mark_class(repeat, in_class, false);
    circg_i_sort_by_keys(scratch, order, count, keys);

    uint32_t fullest = 0;
    uint32_t most_parts = 0;
    for (uint32_t i = 0; i < count && most_parts < repeat->size; i++) {
        uint32_t parts = circg_i_instance_size(repeat, order[i]);
        fullest = parts > most_parts ? i : fullest;
        most_parts = parts > most_parts ? parts : most_parts;
    }
    uint32_t first = order[fullest];
    memmove(order + 1, order, fullest * sizeof *order);
    order[0] = first;
    for (uint32_t i = 0; i < count; i++)
        memcpy(circg_i_instance(repeat, i), copy + (size_t)order[i] * repeat->size,
               repeat->size * sizeof *copy);
}

circg_status circg_i_order_instances(struct typing *typing, struct class_list *list)
{
    bool *in_class = ARRAY(typing->scratch, bool, typing->circuit->element_count);
    TRY(circg_i_arena_status(typing->ctx, typing->scratch));
    for (size_t i = 0; i < list->count; i++) {
        TRY(circg_i_poll(typing->ctx, "ordering instances", i, list->count));
        struct arena scratch = circg_i_arena_open_cancelable(typing->ctx);
        order_class(typing, &scratch, &list->at[i], in_class);
        circg_status status = circg_i_arena_status(typing->ctx, &scratch);
        circg_i_arena_close(&scratch);
        TRY(status);
    }
    return CIRCG_OK;
}
