/* Arrays of single parts: like parts in parallel, or on the lines between the same two parts. */
#include "core/random.h"
#include "typing/typing.h"

enum { MOST_PINS_ON_A_LINE = 8, LEAST_LINES_IN_A_BUS = 3 };

/* What a pin leads to: the largest unlike part on its line or, with none such, the net itself. */
static uint64_t destination(const struct typing *typing, uint32_t own)
{
    const circg_circuit *circuit = typing->circuit;
    uint32_t net = circuit->pin_nets[own];
    uint32_t size = circg_i_bucket_size(&circuit->net_pins, net);
    if (size == 1)
        return 0;
    uint64_t found = (uint64_t)1 << 32 | typing->survey->net_ranks[net];
    if (circg_i_is_power(typing->roles, net) || size > MOST_PINS_ON_A_LINE)
        return found;
    uint32_t most_pins = 0;
    FOR_BUCKET (pin, typing->survey->net_pins, net) {
        uint32_t other = circuit->pin_elements[pin];
        if (typing->roles->types[other] != typing->roles->types[circuit->pin_elements[own]] &&
            circg_i_pin_count(circuit, other) > most_pins) {
            most_pins = circg_i_pin_count(circuit, other);
            found = (uint64_t)2 << 32 | typing->survey->ranks[other];
        }
    }
    return found;
}

/* The key's parts: type and sheet, destinations, and the nets themselves. */
static struct sort_key key_of(const struct typing *typing, uint32_t element)
{
    const struct survey *survey = typing->survey;
    struct sort_key key = {
        {(uint64_t)typing->roles->types[element] << 32 | survey->sheets[element]}};
    FOR_BUCKET (pin, typing->circuit->element_pins, element) {
        uint64_t label = circg_i_mix(survey->pin_labels[pin]);
        key.parts[1] += circg_i_mix(label + destination(typing, pin));
        key.parts[2] += circg_i_mix(label + survey->net_ranks[typing->circuit->pin_nets[pin]]);
    }
    return key;
}

/* Capacitors and loop parts have their own pins to be near. */
static bool may_join_array(const struct typing *typing, uint32_t element)
{
    uint32_t tie = typing->neighborhoods->ties[element];
    return typing->eligible[element] && circg_i_pin_count(typing->circuit, element) > 0 &&
           tie != CIRCG_TIE_DECOUPLING && tie != CIRCG_TIE_LOOP;
}

circg_status circg_i_find_arrays(struct typing *typing, struct class_list *out)
{
    uint32_t elements = typing->circuit->element_count;
    struct sort_key *keys = ARRAY(typing->scratch, struct sort_key, elements);
    TRY(circg_i_arena_status(typing->ctx, typing->scratch));
    index_vector parts = {0};
    for (uint32_t rank = 0; rank < elements; rank++) {
        TRY(circg_i_poll(typing->ctx, "arrays", rank, elements));
        uint32_t element = typing->survey->elements[rank];
        if (!may_join_array(typing, element))
            continue;
        keys[element] = key_of(typing, element);
        PUSH(typing->scratch, parts, element);
    }
    circg_i_sort_by_keys(typing->scratch, parts.at, parts.count, keys);
    TRY(circg_i_arena_status(typing->ctx, typing->scratch));

    for (uint32_t start = 0, end = 0; start < parts.count; start = end) {
        const uint64_t *first = keys[parts.at[start]].parts;
        while (end < parts.count && keys[parts.at[end]].parts[0] == first[0] &&
               keys[parts.at[end]].parts[1] == first[1])
            end++;
        bool is_pair =
            end - start == 2 && (keys[parts.at[start + 1]].parts[2] == first[2] ||
                                 circg_i_pin_count(typing->circuit, parts.at[start]) > 2);
        if (end - start < LEAST_LINES_IN_A_BUS && !is_pair)
            continue;
        struct repeat_class *repeat =
            circg_i_add_class(typing->arena, out, ORIGIN_ARRAY, end - start, 1);
        for (uint32_t i = start; repeat && i < end; i++)
            repeat->parts[i - start] = parts.at[i];
    }
    return circg_i_arena_status(typing->ctx, typing->arena);
}
