/* Choosing arrays that do not overlap. The surest kinds choose first. */
#include <math.h>
#include <string.h>

#include "hierarchy/finders.h"

enum {
    MOST_SEARCHES = 4,         /* What the chosen arrays leave of others is searched again. */
    LEAST_PARENT_SIZE = 6,     /* Smaller instances hold no arrays. */
    MOST_PARENTS = 16,         /* Each costs a search of the whole circuit... */
    MOST_NESTED_PINS = 2000000 /* ...so a large circuit has fewer. */
};

typedef circg_status (*finder_fn)(struct tree_builder *work, array_list *out);

void circg_i_for_like_parts(struct tree_builder *work, part_test_fn test, const uint32_t *kinds,
                            likes_fn propose, array_list *out)
{
    uint32_t count = work->circuit->element_count;
    uint32_t *kind_of = circg_i_array_of_none(work->scratch, count);
    struct buckets likes;
    for (uint32_t part = 0; kind_of && part < count; part++)
        if (work->typing.eligible[part] && !circg_i_is_mechanical(work, part) &&
            !circg_i_is_abstract(work->roles, part) && test(work, part))
            kind_of[part] = kinds[part];
    if (!kind_of || !circg_i_fill_ordered_buckets(work->scratch, work->by_name, count, kind_of,
                                                  work->roles->type_count, &likes))
        return;
    for (uint32_t kind = 0; kind < work->roles->type_count && !work->scratch->failure; kind++)
        if (circg_i_bucket_size(&likes, kind) >= LEAST_CELLS_IN_AN_ARRAY)
            propose(work, circg_i_bucket(&likes, kind), circg_i_bucket_size(&likes, kind), out);
    circg_i_deallocate(work->scratch, kind_of);
    circg_i_deallocate(work->scratch, likes.items);
}

static bool is_addressable_led(const struct tree_builder *work, uint32_t part)
{
    return work->roles->part_roles[part] == CIRCG_PART_ROLE_LED && circg_i_is_hub(work, part);
}

static bool is_plain_hub(const struct tree_builder *work, uint32_t part)
{
    return circg_i_is_hub(work, part) && !circg_i_is_control(work, part);
}

static bool is_passive(const struct tree_builder *work, uint32_t part)
{
    return !circg_i_is_multiterminal(work->roles, part) && !circg_i_is_control(work, part) &&
           !circg_i_serves(work, part);
}

static void propose_like_parts(struct tree_builder *work, const uint32_t *parts, uint32_t count,
                               array_list *out)
{
    struct part_array array = circg_i_array_of_parts(work, ARRAY_CELLS, parts, count);
    circg_i_add_companion_columns(work, &array);
    if (work->scratch->failure)
        return;
    if (circg_i_is_control(work, parts[0]))
        circg_i_propose_controls(work, &array.repeat, out);
    else
        circg_i_propose_stages(work, &array.repeat, out);
}

static bool lies_on_one_copy(const struct tree_builder *work, const struct repeat_class *repeat)
{
    const struct survey *survey = work->survey;
    FOR_TABLE (part, instance, place, repeat) {
        if (survey->symbols[part] == CIRCG_NONE ||
            survey->sheets[part] != survey->sheets[repeat->parts[0]])
            return false;
    }
    return true;
}

static circg_status find_displays(struct tree_builder *work, array_list *out)
{
    const uint32_t *packages = work->roles->packages;
    circg_i_for_like_parts(work, circg_i_is_control, packages, circg_i_propose_matrices, out);
    circg_i_for_like_parts(work, is_addressable_led, packages, circg_i_propose_chains, out);
    return circg_i_builder_status(work);
}

/* A display that each copy of a sheet has for itself is left to be nested in that. */
static circg_status find_whole_displays(struct tree_builder *work, array_list *out)
{
    TRY(find_displays(work, out));
    size_t kept = 0;
    for (size_t i = 0; i < out->count; i++)
        if (!lies_on_one_copy(work, &out->at[i].repeat))
            out->at[kept++] = out->at[i];
    out->count = kept;
    return CIRCG_OK;
}

static circg_status find_sheets(struct tree_builder *work, array_list *out)
{
    struct class_list classes = {0};
    TRY(circg_i_find_sheet_classes(&work->typing, &classes));
    for (size_t i = 0; i < classes.count; i++) {
        struct repeat_class *repeat = &classes.at[i];
        circg_i_adopt_table(work, repeat);
        if (repeat->instance_count >= (repeat->size > 1 ? 2 : LEAST_CELLS_IN_AN_ARRAY))
            PUSH(work->scratch, *out, circg_i_array_from(*repeat, ARRAY_CHANNELS));
    }
    return circg_i_builder_status(work);
}

static circg_status find_stages(struct tree_builder *work, array_list *out)
{
    struct class_list classes = {0};
    TRY(circg_i_find_channels(&work->typing, &classes));
    for (size_t i = 0; i < classes.count; i++) {
        circg_i_adopt_table(work, &classes.at[i]);
        TRY(circg_i_builder_status(work));
        if (circg_i_makeup_of(work, &classes.at[i]).hubs > 0)
            circg_i_propose_stages(work, &classes.at[i], out);
    }
    circg_i_for_like_parts(work, is_plain_hub, work->roles->types, propose_like_parts, out);
    circg_i_for_like_parts(work, circg_i_is_control, work->roles->packages, propose_like_parts,
                           out);
    return circg_i_builder_status(work);
}

static bool is_all_passive(const struct tree_builder *work, const struct repeat_class *repeat)
{
    FOR_TABLE (part, instance, place, repeat) {
        if (!is_passive(work, part) || circg_i_is_mechanical(work, part))
            return false;
    }
    return true;
}

static circg_status find_passive_rows(struct tree_builder *work, array_list *out)
{
    struct class_list classes = {0};
    circg_i_for_like_parts(work, is_passive, work->roles->types, circg_i_propose_chains, out);
    if (!work->typing.is_exhausted)
        TRY(circg_i_find_channels(&work->typing, &classes));
    TRY(circg_i_find_arrays(&work->typing, &classes));
    for (size_t i = 0; i < classes.count; i++) {
        circg_i_adopt_table(work, &classes.at[i]);
        TRY(circg_i_builder_status(work));
        if (is_all_passive(work, &classes.at[i]))
            circg_i_propose_buses(work, &classes.at[i], out);
    }
    return circg_i_builder_status(work);
}

/* Ten channels in a row are worth more than the same parts as two halves of five, so a pair counts
 * little. Beyond that, more instances count only a little more, so that four channels beat the
 * transistors that they have in parallel. A part that people see or plug into counts twice. */
static double worth_of(const struct tree_builder *work, const struct part_array *array)
{
    uint64_t parts = 0;
    FOR_TABLE (part, instance, place, &array->repeat)
        parts += 1 + (circg_i_is_control(work, part) ||
                      work->roles->part_roles[part] == CIRCG_PART_ROLE_CONNECTOR);
    uint32_t count = array->repeat.instance_count;
    return (double)parts * (count == 2 ? 1 : 2 + log2(count) / 3);
}

/* Takes the proposals in the order of their worth. One that has lost a few parts keeps lesser ones
 * from the rest, which may be an array in the next search. Tells whether that is worth making. */
static bool take_proposals(struct tree_builder *work, array_list *proposals, bool is_last,
                           array_list *out)
{
    uint32_t *order = circg_i_sequence(work->scratch, proposals->count);
    double *worths = ARRAY(work->scratch, double, proposals->count);
    bool *is_reserved = ARRAY(work->scratch, bool, work->circuit->element_count);
    if (work->scratch->failure)
        return false;
    for (size_t i = 0; i < proposals->count; i++)
        worths[i] = worth_of(work, &proposals->at[i]);
    circg_i_sort_by_falling_key(work->scratch, order, proposals->count, worths);
    bool has_rest = false;
    for (size_t i = 0; i < proposals->count; i++) {
        struct part_array *array = &proposals->at[order[i]];
        uint64_t coverage = circg_i_coverage(&array->repeat);
        uint64_t available = 0;
        FOR_TABLE (part, instance, place, &array->repeat)
            available += work->typing.eligible[part] && !is_reserved[part];
        if (available == coverage) {
            circg_i_add_serving_parts(work, &array->repeat);
            circg_i_set_eligible(work, &array->repeat, false);
            PUSH(work->scratch, *out, *array);
            continue;
        }
        FOR_TABLE (part, instance, place, &array->repeat) {
            has_rest |= work->typing.eligible[part];
            is_reserved[part] |= !is_last && 2 * available > coverage;
        }
    }
    circg_i_deallocate(work->scratch, is_reserved);
    return has_rest;
}

static circg_status search(struct tree_builder *work, bool is_nested, array_list *out)
{
    const finder_fn finders[] = {is_nested ? find_displays : find_whole_displays, find_sheets,
                                 find_stages, find_passive_rows};
    for (size_t i = 0; i < COUNT_OF(finders); i++) {
        bool has_rest = true;
        for (int turn = 1; has_rest; turn++) {
            array_list proposals = {0};
            TRY(circg_i_progress(work->ctx, "arrays", i, COUNT_OF(finders)));
            TRY(finders[i](work, &proposals));
            bool is_last = turn == MOST_SEARCHES || work->typing.is_exhausted;
            has_rest = take_proposals(work, &proposals, is_last, out) && !is_last;
        }
    }
    for (size_t i = 0; i < out->count; i++) {
        struct part_array *array = &out->at[i];
        circg_i_add_satellites(work, &array->repeat);
        circg_i_set_eligible(work, &array->repeat, false);
        circg_i_order_array(work, array);
        array->model_instance = circg_i_fullest_instance(&array->repeat);
    }
    return circg_i_builder_status(work);
}

/* Whether a `row` or a `grid` rule names parts of the table, and each such names just a column. */
static bool has_stated_column(const struct tree_builder *work, const struct repeat_class *repeat)
{
    bool has_one = false;
    for (uint32_t place = 0; place < repeat->size; place++) {
        uint32_t rule = work->row_rules[circg_i_first_in_column(repeat, place)];
        for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
            uint32_t part = circg_i_instance(repeat, instance)[place];
            if ((part == CIRCG_NONE ? CIRCG_NONE : work->row_rules[part]) != rule)
                return false;
        }
        if (rule != CIRCG_NONE && work->row_sizes[rule] != repeat->instance_count)
            return false;
        has_one |= rule != CIRCG_NONE;
    }
    return has_one;
}

/* Keeps the arrays whose columns such rules name, and bars the rules' other parts. */
static circg_status settle_stated_rows(struct tree_builder *work)
{
    bool has_rows = false;
    for (uint32_t part = 0; part < work->circuit->element_count; part++)
        has_rows |= work->row_rules[part] != CIRCG_NONE;
    array_list found = {0};
    if (has_rows)
        TRY(search(work, false, &found));
    for (size_t i = 0; i < found.count; i++) {
        if (has_stated_column(work, &found.at[i].repeat))
            PUSH(work->scratch, work->arrays, found.at[i]);
        else
            circg_i_set_eligible(work, &found.at[i].repeat, true);
    }
    for (uint32_t part = 0; part < work->circuit->element_count; part++)
        work->typing.eligible[part] &= work->row_rules[part] == CIRCG_NONE;
    return circg_i_builder_status(work);
}

/* Lists an array of the parent's model instance for another instance, as far as that has it.
 * `part_marks` has the places of the model's parts. */
static void copy_nested(struct tree_builder *work, const struct part_array *nested, uint32_t parent,
                        uint32_t parent_instance)
{
    const uint32_t *twins = circg_i_instance(&work->arrays.at[parent].repeat, parent_instance);
    struct part_array copy = *nested;
    struct repeat_class *repeat = &copy.repeat;
    repeat->parts =
        circg_i_duplicate(work->scratch, repeat->parts,
                          (size_t)repeat->instance_count * repeat->size, sizeof *repeat->parts);
    index_vector kept = {0};
    index_vector slots = {0};
    if (!repeat->parts)
        return;
    FOR_TABLE (part, instance, place, repeat) {
        uint32_t twin = circg_i_instance(repeat, instance)[place] = twins[work->part_marks[part]];
        if (place == 0 && twin != CIRCG_NONE && PUSH(work->scratch, kept, instance) && copy.slots)
            PUSH(work->scratch, slots, copy.slots[instance]);
    }
    if (kept.count < (copy.kind == ARRAY_CHANNELS ? 2 : LEAST_CELLS_IN_AN_ARRAY))
        return;
    *repeat = circg_i_pick_instances(work, repeat, kept.at, kept.count);
    copy.slots = slots.at;
    copy.model_instance = circg_i_fullest_instance(repeat);
    copy.parent = parent;
    copy.parent_instance = parent_instance;
    PUSH(work->scratch, work->arrays, copy);
}

static circg_status nest_arrays(struct tree_builder *work, uint32_t parent)
{
    const struct part_array outer = work->arrays.at[parent];
    const uint32_t *model = circg_i_instance(&outer.repeat, outer.model_instance);
    memset(work->typing.eligible, 0, work->circuit->element_count * sizeof(bool));
    for (uint32_t place = 0; place < outer.repeat.size; place++)
        if (model[place] != CIRCG_NONE)
            work->typing.eligible[model[place]] = work->row_rules[model[place]] == CIRCG_NONE &&
                                                  work->stated_cells[model[place]] == CIRCG_NONE;
    array_list nested = {0};
    TRY(search(work, true, &nested));
    for (uint32_t place = 0; place < outer.repeat.size; place++)
        if (model[place] != CIRCG_NONE)
            work->part_marks[model[place]] = place;
    for (size_t i = 0; i < nested.count; i++)
        for (uint32_t instance = 0; instance < outer.repeat.instance_count; instance++)
            copy_nested(work, &nested.at[i], parent, instance);
    circg_i_mark_instances(work, &outer.repeat, false);
    return circg_i_builder_status(work);
}

circg_status circg_i_infer_arrays(struct tree_builder *work)
{
    TRY(settle_stated_rows(work));
    array_list found = {0};
    TRY(search(work, false, &found));
    for (size_t i = 0; i < found.count; i++)
        PUSH(work->scratch, work->arrays, found.at[i]);
    size_t outer_count = work->arrays.count;
    uint64_t parents = 0;
    for (uint32_t i = 0; i < outer_count && parents < MOST_PARENTS &&
                         (parents + 1) * work->circuit->pin_count <= MOST_NESTED_PINS;
         i++) {
        if (work->arrays.at[i].repeat.size < LEAST_PARENT_SIZE || work->arrays.at[i].is_stated)
            continue;
        TRY(nest_arrays(work, i));
        parents++;
    }
    circg_i_note_exhaustion(&work->typing, "arrays");
    return circg_i_builder_status(work);
}
