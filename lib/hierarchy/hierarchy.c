/* The block tree's handle, and the order of the steps that fill it. */
#include "hierarchy/hierarchy.h"

static circg_status find_arrays(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                circg_hierarchy *result)
{
    struct class_list list = {0};
    TRY(circg_i_select_repeats(ctx, &result->arena, neighborhoods, NULL, &list));
    for (size_t i = 0; i < list.count; i++) {
        const struct repeat_class *repeat = &list.at[i];
        struct part_array array = {
            .repeat = *repeat, .parent = CIRCG_NONE, .parent_instance = CIRCG_NONE};
        array.kind = repeat->size == 1   ? ARRAY_BUS
                     : repeat->size <= 3 ? ARRAY_CELLS
                                         : ARRAY_CHANNELS;
        if (array.kind == ARRAY_CHANNELS || repeat->instance_count >= 3)
            PUSH(&result->arena, result->arrays, array);
    }
    return circg_i_arena_status(ctx, &result->arena);
}

/* The parts of an instance whose center lies outside it gather around the first of them. */
static void part_from_outside_centers(const struct repeat_class *repeat, uint32_t instance,
                                      uint32_t *centers, bool *inside)
{
    const uint32_t *parts = repeat->parts + (size_t)instance * repeat->size;
    uint32_t first = CIRCG_NONE;
    for (uint32_t place = 0; place < repeat->size; place++)
        if (parts[place] != CIRCG_NONE)
            inside[parts[place]] = true;
    for (uint32_t place = 0; place < repeat->size; place++) {
        if (parts[place] == CIRCG_NONE || inside[centers[parts[place]]])
            continue;
        first = first == CIRCG_NONE ? parts[place] : first;
        centers[parts[place]] = first;
    }
    for (uint32_t place = 0; place < repeat->size; place++)
        if (parts[place] != CIRCG_NONE)
            inside[parts[place]] = false;
}

static circg_status fill_hierarchy(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                   struct arena *scratch, circg_hierarchy *result)
{
    const struct survey *survey = &neighborhoods->survey;
    uint32_t count = result->roles->circuit->element_count;
    uint32_t *centers = ARRAY(scratch, uint32_t, count);
    bool *inside = ARRAY(scratch, bool, count);
    uint32_t *blocks = circg_i_array_of_none(scratch, survey->sheet_count);
    TRY(circg_i_arena_status(ctx, scratch));
    result->cell_of_part = ARRAY(&result->arena, uint32_t, count);
    result->cell_centers = ARRAY(&result->arena, uint32_t, count);
    result->block_of_part = ARRAY(&result->arena, uint32_t, count);
    TRY(circg_i_arena_status(ctx, &result->arena));
    for (uint32_t part = 0; part < count; part++)
        centers[part] = neighborhoods->centers[neighborhoods->of_element[part]];
    for (size_t i = 0; i < result->arrays.count; i++)
        for (uint32_t instance = 0; instance < result->arrays.at[i].repeat.instance_count;
             instance++)
            part_from_outside_centers(&result->arrays.at[i].repeat, instance, centers, inside);
    for (uint32_t rank = 0; rank < count; rank++) {
        uint32_t part = survey->elements[rank];
        if (centers[centers[part]] != centers[part])
            centers[part] = part;
        if (centers[part] != part)
            continue;
        result->cell_of_part[part] = result->cell_count;
        result->cell_centers[result->cell_count++] = part;
        if (blocks[survey->sheets[part]] == CIRCG_NONE)
            blocks[survey->sheets[part]] = result->block_count++;
    }
    for (uint32_t part = 0; part < count; part++) {
        result->cell_of_part[part] = result->cell_of_part[centers[part]];
        result->block_of_part[part] = blocks[survey->sheets[centers[part]]];
    }
    circg_i_fill_ordered_buckets(&result->arena, survey->elements, count, result->cell_of_part,
                                 result->cell_count, &result->cell_parts);
    circg_i_fill_ordered_buckets(&result->arena, survey->elements, count, result->block_of_part,
                                 result->block_count, &result->block_parts);
    return circg_i_arena_status(ctx, &result->arena);
}

circg_status circg_i_find_hierarchy(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                    const circg_groups *groups, const circg_rules *rules,
                                    struct rule_scope *scope, bool typing, circg_hierarchy **out)
{
    (void)groups, (void)rules, (void)scope;
    circg_status status;
    circg_hierarchy *result = circg_i_handle_new(ctx, sizeof *result, &status);
    if (!result)
        return status;
    result->roles = circg_i_roles_retain(neighborhoods->roles);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    status = typing ? find_arrays(ctx, neighborhoods, result) : CIRCG_OK;
    if (status == CIRCG_OK)
        status = fill_hierarchy(ctx, neighborhoods, &scratch, result);
    circg_i_arena_close(&scratch);
    if (status == CIRCG_OK)
        *out = result;
    else
        circg_hierarchy_free(result);
    return status;
}

void circg_hierarchy_free(circg_hierarchy *hierarchy)
{
    if (!hierarchy)
        return;
    circg_roles_free(hierarchy->roles);
    circg_i_arena_close(&hierarchy->arena);
}
