/* The order of an array's instances, as people would count them. */
#include "hierarchy/finders.h"
#include "hierarchy/numbering.h"

/* Names are looked for on the first few parts and pins of an instance only. */
enum { MOST_PLACES_READ = 8, MOST_PINS_READ = 8 };

/* How likely people are to read a part's place in a row; 0 if they are not. */
static int prominence(const struct tree_builder *work, uint32_t part)
{
    switch (work->roles->part_roles[part]) {
    case CIRCG_PART_ROLE_CONNECTOR:
        return 4;
    case CIRCG_PART_ROLE_SWITCH:
    case CIRCG_PART_ROLE_POTENTIOMETER:
        return 3;
    case CIRCG_PART_ROLE_RELAY:
        return 2;
    case CIRCG_PART_ROLE_LED:
        return 1;
    default:
        return 0;
    }
}

/* The full column whose references people read, or else the leading one. */
static uint32_t read_place(const struct tree_builder *work, const struct repeat_class *repeat)
{
    uint32_t best = 0;
    int most = 0;
    for (uint32_t place = 0; place < repeat->size; place++) {
        bool is_full = true;
        for (uint32_t instance = 0; is_full && instance < repeat->instance_count; instance++)
            is_full = circg_i_instance(repeat, instance)[place] != CIRCG_NONE;
        if (is_full && prominence(work, repeat->parts[place]) > most) {
            most = prominence(work, repeat->parts[place]);
            best = place;
        }
    }
    return best;
}

/* The number in the part's value, or in the name of one of its nets. */
static uint32_t number_of(const struct tree_builder *work, const struct numbering *numbering,
                          uint32_t part)
{
    const circg_circuit *circuit = work->circuit;
    if (part == CIRCG_NONE)
        return CIRCG_NONE;
    uint32_t number = circg_i_number_in(numbering, circuit->values[part]);
    FOR_BUCKET (pin, circuit->element_pins, part) {
        uint32_t other = circg_i_number_in(numbering, circuit->net_names[circuit->pin_nets[pin]]);
        number = other < number ? other : number;
    }
    return number;
}

/* Fills `order` if names like `sample` count the instances off, from 0 or from 1. */
static bool count_off(const struct tree_builder *work, const struct repeat_class *repeat,
                      uint32_t place, const char *sample, uint32_t *order)
{
    struct numbering numbering;
    uint32_t count = repeat->instance_count;
    if (!circg_i_read_numbering(sample, &numbering))
        return false;
    uint32_t first = 1;
    for (uint32_t instance = 0; instance < count; instance++) {
        uint32_t number = number_of(work, &numbering, circg_i_instance(repeat, instance)[place]);
        if (number > count)
            return false;
        first = number == 0 ? 0 : first;
        order[instance] = CIRCG_NONE;
    }
    for (uint32_t instance = 0; instance < count; instance++) {
        uint32_t at =
            number_of(work, &numbering, circg_i_instance(repeat, instance)[place]) - first;
        if (at >= count || order[at] != CIRCG_NONE)
            return false;
        order[at] = instance;
    }
    return true;
}

static bool order_by_numbers(const struct tree_builder *work, const struct repeat_class *repeat,
                             uint32_t *order)
{
    const circg_circuit *circuit = work->circuit;
    for (uint32_t place = 0; place < repeat->size && place < MOST_PLACES_READ; place++) {
        uint32_t part = repeat->parts[place];
        if (part == CIRCG_NONE)
            continue;
        if (count_off(work, repeat, place, circuit->values[part], order))
            return true;
        const uint32_t *pins = circg_i_bucket(&work->survey->element_pins, part);
        for (uint32_t i = 0; i < circg_i_pin_count(circuit, part) && i < MOST_PINS_READ; i++)
            if (count_off(work, repeat, place, circuit->net_names[circuit->pin_nets[pins[i]]],
                          order))
                return true;
    }
    return false;
}

static void sort_instances(struct tree_builder *work, struct part_array *array, uint32_t place)
{
    struct repeat_class *repeat = &array->repeat;
    uint32_t count = repeat->instance_count;
    uint32_t *order = circg_i_sequence(work->scratch, count);
    uint32_t *numbered = ARRAY(work->scratch, uint32_t, count);
    uint64_t *keys = ARRAY(work->scratch, uint64_t, count);
    if (work->scratch->failure)
        return;
    for (uint32_t i = 0; i < count; i++)
        keys[i] =
            array->slots ? array->slots[i] : work->name_ranks[circg_i_instance(repeat, i)[place]];
    circg_i_sort_by_hash(work->scratch, order, count, keys);
    for (uint32_t i = 0; array->slots && i < count; i++)
        array->slots[i] = (uint32_t)keys[order[i]];
    *repeat = circg_i_pick_instances(work, repeat, order, count);
    if (!work->scratch->failure && !array->slots && order_by_numbers(work, repeat, numbered))
        *repeat = circg_i_pick_instances(work, repeat, numbered, count);
}

void circg_i_order_array(struct tree_builder *work, struct part_array *array)
{
    const struct repeat_class *repeat = &array->repeat;
    if (work->scratch->failure)
        return;
    uint32_t place = read_place(work, repeat);
    bool is_read = prominence(work, circg_i_first_in_column(repeat, place)) > 0;
    struct makeup makeup = circg_i_makeup_of(work, repeat);
    /* Sheets come in the order of their names, and passive parts in that of their hub's pins. */
    bool is_in_order = repeat->origin == ORIGIN_SHEETS || array->kind == ARRAY_CHAIN ||
                       (makeup.hubs + makeup.controls == 0 && !array->is_stated);
    if (!is_in_order)
        sort_instances(work, array, place);
    if (!is_in_order && array->kind != ARRAY_MATRIX)
        circg_i_recognize_chain(work, array);
    if (repeat->instance_count < LEAST_CELLS_IN_AN_ARRAY && !array->is_stated)
        array->kind = ARRAY_CHANNELS;
    array->is_ordered =
        is_read || array->kind == ARRAY_CHAIN ||
        (array->kind == ARRAY_CHANNELS && repeat->instance_count >= LEAST_CELLS_IN_AN_ARRAY);
}
