/* Making and rearranging the table of an array. */
#include "hierarchy/tables.h"

struct part_array circg_i_array_from(struct repeat_class repeat, enum array_kind kind)
{
    return (struct part_array){
        .repeat = repeat, .kind = kind, .parent = CIRCG_NONE, .parent_instance = CIRCG_NONE};
}

struct part_array circg_i_array_of_parts(struct tree_builder *work, enum array_kind kind,
                                         const uint32_t *parts, size_t count)
{
    struct repeat_class repeat = {
        .origin = ORIGIN_ARRAY,
        .size = 1,
        .parts = circg_i_duplicate(work->scratch, parts, count, sizeof *parts)};
    repeat.instance_count = repeat.parts ? (uint32_t)count : 0;
    return circg_i_array_from(repeat, kind);
}

uint32_t circg_i_first_in_column(const struct repeat_class *repeat, uint32_t place)
{
    for (uint32_t instance = 0; instance < repeat->instance_count; instance++)
        if (circg_i_instance(repeat, instance)[place] != CIRCG_NONE)
            return circg_i_instance(repeat, instance)[place];
    return CIRCG_NONE;
}

struct repeat_class circg_i_pick_instances(struct tree_builder *work,
                                           const struct repeat_class *repeat, const uint32_t *picks,
                                           size_t count)
{
    struct repeat_class picked = {.origin = repeat->origin};
    bool *is_filled = ARRAY(work->scratch, bool, repeat->size);
    picked.parts = ARRAY(work->scratch, uint32_t, count * repeat->size);
    if (!is_filled || !picked.parts)
        return picked;
    for (uint32_t place = 0; place < repeat->size; place++) {
        for (size_t i = 0; i < count && !is_filled[place]; i++)
            is_filled[place] = circg_i_instance(repeat, picks[i])[place] != CIRCG_NONE;
        picked.size += is_filled[place];
    }
    uint32_t *next = picked.parts;
    for (size_t i = 0; i < count; i++)
        for (uint32_t place = 0; place < repeat->size; place++)
            if (is_filled[place])
                *next++ = circg_i_instance(repeat, picks[i])[place];
    picked.instance_count = picked.size > 0 ? (uint32_t)count : 0;
    circg_i_deallocate(work->scratch, is_filled);
    return picked;
}

uint32_t circg_i_fullest_instance(const struct repeat_class *repeat)
{
    uint32_t fullest = 0;
    uint32_t most_parts = 0;
    for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
        uint32_t parts = circg_i_instance_size(repeat, instance);
        fullest = parts > most_parts ? instance : fullest;
        most_parts = parts > most_parts ? parts : most_parts;
    }
    return fullest;
}

void circg_i_mark_instances(struct tree_builder *work, const struct repeat_class *repeat,
                            bool marked)
{
    FOR_TABLE (part, instance, place, repeat)
        work->part_marks[part] = marked ? instance : CIRCG_NONE;
}

void circg_i_set_eligible(struct tree_builder *work, const struct repeat_class *repeat,
                          bool eligible)
{
    FOR_TABLE (part, instance, place, repeat)
        work->typing.eligible[part] = eligible;
}

/* Outside a sheet nothing tells which capacitors correspond, so all of them are dealt anew. */
static void drop_serving_parts(struct tree_builder *work, struct repeat_class *repeat)
{
    circg_i_mark_instances(work, repeat, true);
    FOR_TABLE (part, instance, place, repeat) {
        bool is_dealt = repeat->origin != ORIGIN_SHEETS &&
                        work->neighborhoods->ties[part] == CIRCG_TIE_DECOUPLING;
        if (is_dealt || (circg_i_serves(work, part) &&
                         work->part_marks[circg_i_center_of(work, part)] != instance)) {
            work->part_marks[part] = CIRCG_NONE;
            circg_i_instance(repeat, instance)[place] = CIRCG_NONE;
        }
    }
    circg_i_mark_instances(work, repeat, false);
}

/* The fullest column and, of those, a hub's or else a control's, with the most pins. */
static uint32_t leading_place(const struct tree_builder *work, const struct repeat_class *repeat)
{
    uint32_t best = 0;
    struct sort_key best_key = {{0}};
    for (uint32_t place = 0; place < repeat->size; place++) {
        struct sort_key key = {{0}};
        for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
            uint32_t part = circg_i_instance(repeat, instance)[place];
            if (part != CIRCG_NONE)
                key = (struct sort_key){{key.parts[0] + 1, circg_i_is_hub(work, part),
                                         circg_i_pin_count(work->circuit, part),
                                         circg_i_is_control(work, part)}};
        }
        if (circg_i_key_is_lower(&best_key, &key)) {
            best = place;
            best_key = key;
        }
    }
    return best;
}

void circg_i_adopt_table(struct tree_builder *work, struct repeat_class *repeat)
{
    drop_serving_parts(work, repeat);
    uint32_t lead = leading_place(work, repeat);
    index_vector kept = {0};
    for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
        uint32_t *parts = circg_i_instance(repeat, instance);
        uint32_t leader = parts[lead];
        parts[lead] = parts[0];
        parts[0] = leader;
        if (leader != CIRCG_NONE ||
            (repeat->origin == ORIGIN_SHEETS && circg_i_instance_size(repeat, instance) > 0))
            PUSH(work->scratch, kept, instance);
    }
    *repeat = circg_i_pick_instances(work, repeat, kept.at, kept.count);
    circg_i_deallocate(work->scratch, kept.at);
}
