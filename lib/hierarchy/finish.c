/* Handing the arrays over to the result, with the parts that are turned end for end. */
#include <string.h>

#include "hierarchy/tables.h"

static void swap_rows(void *table, size_t row_size, uint32_t row)
{
    unsigned char *bytes = table;
    for (size_t i = 0; i < row_size; i++) {
        unsigned char swapped = bytes[i];
        bytes[i] = bytes[row * row_size + i];
        bytes[row * row_size + i] = swapped;
    }
}

/* Whether a two-pin part's first pin has the higher net role: ground over rail over signal. */
static bool starts_high(const struct tree_builder *work, uint32_t part)
{
    const circg_circuit *circuit = work->circuit;
    const uint32_t *pins = circg_i_bucket(&circuit->element_pins, part);
    int first =
        circg_i_compare_naturally(circuit->pin_names[pins[0]], circuit->pin_names[pins[1]]) > 0;
    return work->roles->net_roles[circuit->pin_nets[pins[first]]] >
           work->roles->net_roles[circuit->pin_nets[pins[!first]]];
}

/* In a column that the model lacks, the pin on power tells a part's direction. */
static void orient_rare_columns(const struct tree_builder *work, struct part_array *array)
{
    struct repeat_class *repeat = &array->repeat;
    const uint32_t *traits = work->roles->traits;
    for (uint32_t place = 0; place < repeat->size; place++) {
        if (circg_i_instance(repeat, array->model_instance)[place] != CIRCG_NONE)
            continue;
        uint32_t first = circg_i_first_in_column(repeat, place);
        for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
            uint32_t part = circg_i_instance(repeat, instance)[place];
            if (part != CIRCG_NONE && traits[part] & traits[first] & CIRCG_TRAIT_SYMMETRIC)
                repeat->reversed[(size_t)instance * repeat->size + place] =
                    starts_high(work, part) != starts_high(work, first);
        }
    }
}

circg_status circg_i_finish_arrays(struct tree_builder *work)
{
    /* lib/typing compares with the first instance, so the model is that for a while. */
    struct class_list classes = {0};
    for (size_t i = 0; i < work->arrays.count; i++) {
        const struct part_array *array = &work->arrays.at[i];
        swap_rows(array->repeat.parts, array->repeat.size * sizeof(uint32_t),
                  array->model_instance);
        PUSH(work->scratch, classes, array->repeat);
    }
    TRY(circg_i_compare_instances(&work->typing, &classes, NULL));
    struct arena *arena = &work->result->arena;
    for (size_t i = 0; i < classes.count; i++) {
        struct part_array array = work->arrays.at[i];
        struct repeat_class *repeat = &array.repeat;
        *repeat = classes.at[i];
        swap_rows(repeat->parts, repeat->size * sizeof(uint32_t), array.model_instance);
        swap_rows(repeat->reversed, repeat->size * sizeof(bool), array.model_instance);
        orient_rare_columns(work, &array);
        size_t entries = (size_t)repeat->instance_count * repeat->size;
        repeat->parts = circg_i_duplicate(arena, repeat->parts, entries, sizeof(uint32_t));
        repeat->reversed = circg_i_duplicate(arena, repeat->reversed, entries, sizeof(bool));
        if (array.slots)
            array.slots =
                circg_i_duplicate(arena, array.slots, repeat->instance_count, sizeof(uint32_t));
        PUSH(arena, work->result->arrays, array);
    }
    return circg_i_arena_status(work->ctx, arena);
}
