/* The block tree as flat lists, which hosts borrow by key. */
#include "core/lend.h"
#include "hierarchy/builder.h"

static const char *const block_kind_names[] = {"sheet", "unit",       "supply",
                                               "array", "mechanical", "stated"};
static const char *const array_kind_names[] = {"channels", "cells",    "matrix",
                                               "chain",    "parallel", "bus"};

static void append(circg_hierarchy *tree, circg_hierarchy_key key, size_t value)
{
    PUSH(&tree->arena, tree->lists[key - FIRST_LISTED_KEY], (uint32_t)value);
}

static size_t length_of(const circg_hierarchy *tree, circg_hierarchy_key key)
{
    return tree->lists[key - FIRST_LISTED_KEY].count;
}

static void list_array(circg_hierarchy *tree, const struct part_array *array)
{
    const struct repeat_class *repeat = &array->repeat;
    PUSH(&tree->arena, tree->array_kind_names, array_kind_names[array->kind]);
    append(tree, CIRCG_ARRAY_KINDS, array->kind);
    append(tree, CIRCG_ARRAY_STATED, array->is_stated);
    append(tree, CIRCG_ARRAY_ORDERED, array->is_ordered);
    append(tree, CIRCG_ARRAY_SIZES, repeat->size);
    append(tree, CIRCG_ARRAY_MODELS, array->model_instance);
    append(tree, CIRCG_ARRAY_COLUMNS, array->columns);
    append(tree, CIRCG_ARRAY_PARENTS, array->parent);
    append(tree, CIRCG_ARRAY_PARENT_INSTANCES, array->parent_instance);
    for (size_t i = 0; i < (size_t)repeat->instance_count * repeat->size; i++) {
        append(tree, CIRCG_ARRAY_PARTS, repeat->parts[i]);
        append(tree, CIRCG_ARRAY_REVERSED, repeat->reversed[i]);
    }
    for (uint32_t instance = 0; array->slots && instance < repeat->instance_count; instance++)
        append(tree, CIRCG_ARRAY_SLOTS, array->slots[instance]);
    append(tree, CIRCG_ARRAY_PART_STARTS, length_of(tree, CIRCG_ARRAY_PARTS));
    append(tree, CIRCG_ARRAY_SLOT_STARTS, length_of(tree, CIRCG_ARRAY_SLOTS));
}

static void list_block(circg_hierarchy *tree, uint32_t block)
{
    PUSH(&tree->arena, tree->block_kind_names, block_kind_names[tree->block_kinds[block]]);
    FOR_BUCKET (part, tree->block_parts, block) {
        if (tree->cell_centers[tree->cell_of_part[part]] == part)
            append(tree, CIRCG_FUNCTIONAL_BLOCK_CELLS, tree->cell_of_part[part]);
    }
    append(tree, CIRCG_FUNCTIONAL_BLOCK_CELL_STARTS, length_of(tree, CIRCG_FUNCTIONAL_BLOCK_CELLS));
}

circg_status circg_i_list_hierarchy(circg_context *ctx, circg_hierarchy *tree)
{
    append(tree, CIRCG_FUNCTIONAL_BLOCK_CELL_STARTS, 0);
    append(tree, CIRCG_ARRAY_PART_STARTS, 0);
    append(tree, CIRCG_ARRAY_SLOT_STARTS, 0);
    for (uint32_t block = 0; block < tree->block_count; block++)
        list_block(tree, block);
    for (size_t i = 0; i < tree->arrays.count; i++)
        list_array(tree, &tree->arrays.at[i]);
    for (size_t i = 0; i < tree->near_matches.count; i++) {
        const struct near_match *match = &tree->near_matches.at[i];
        append(tree, CIRCG_NEAR_MATCH_ANCHORS, match->anchor);
        append(tree, CIRCG_NEAR_MATCH_MODEL_PARTS, match->model_part);
        append(tree, CIRCG_NEAR_MATCH_PARTS, match->part);
        append(tree, CIRCG_NEAR_MATCH_PINS, match->pin);
        append(tree, CIRCG_NEAR_MATCH_FOLLOWS, match->follows);
    }
    return circg_i_arena_status(ctx, &tree->arena);
}

circg_status circg_hierarchy_indices(circg_context *ctx, const circg_hierarchy *hierarchy,
                                     circg_hierarchy_key key, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, hierarchy);
    const circg_hierarchy *tree = hierarchy;
    size_t parts = tree->roles->circuit->element_count;
    if (key >= FIRST_LISTED_KEY && key <= LAST_LISTED_KEY) {
        const index_vector *list = &tree->lists[key - FIRST_LISTED_KEY];
        const struct loan loans[] = {{key, list->at, list->count}};
        return LEND(ctx, loans, key, out, count);
    }
    const struct loan loans[] = {
        {CIRCG_ELEMENT_CELLS, tree->cell_of_part, parts},
        {CIRCG_ELEMENT_FUNCTIONAL_BLOCKS, tree->block_of_part, parts},
        {CIRCG_CELL_CENTERS, tree->cell_centers, tree->cell_count},
        {CIRCG_CELL_MEMBER_STARTS, tree->cell_parts.starts, (size_t)tree->cell_count + 1},
        {CIRCG_CELL_MEMBERS, tree->cell_parts.items, parts},
        {CIRCG_FUNCTIONAL_BLOCK_KINDS, tree->block_kinds, tree->block_count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_hierarchy_texts(circg_context *ctx, const circg_hierarchy *hierarchy,
                                   circg_hierarchy_key key, const char *const **out, size_t *count)
{
    REQUIRE(ctx, hierarchy);
    const circg_hierarchy *tree = hierarchy;
    const struct loan loans[] = {
        {CIRCG_FUNCTIONAL_BLOCK_NAMES, tree->block_names, tree->block_count},
        {CIRCG_FUNCTIONAL_BLOCK_KIND_NAMES, tree->block_kind_names.at, tree->block_count},
        {CIRCG_ARRAY_KIND_NAMES, tree->array_kind_names.at, tree->arrays.count},
    };
    return LEND(ctx, loans, key, out, count);
}
