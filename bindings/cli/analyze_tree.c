/* The block tree in `analyze`, as text and as JSON. */
#include <stdio.h>

#include "json.h"
#include "structure.h"
#include "texts.h"

static struct list tree_list(const struct structure *structure, circg_hierarchy_key key)
{
    struct list list = {0};
    circg_hierarchy_indices(structure->ctx, structure->hierarchy, key, &list.at, &list.count);
    return list;
}

static uint32_t entry(const struct structure *structure, circg_hierarchy_key key, size_t index)
{
    return tree_list(structure, key).at[index];
}

static const char *text(const struct structure *structure, circg_hierarchy_key key, size_t index)
{
    const char *const *texts = NULL;
    size_t count;
    circg_hierarchy_texts(structure->ctx, structure->hierarchy, key, &texts, &count);
    return texts[index];
}

static struct list cells_of(const struct structure *structure, size_t block)
{
    return sublist(tree_list(structure, CIRCG_FUNCTIONAL_BLOCK_CELL_STARTS),
                   tree_list(structure, CIRCG_FUNCTIONAL_BLOCK_CELLS), block);
}

static struct list members_of(const struct structure *structure, size_t cell)
{
    return sublist(tree_list(structure, CIRCG_CELL_MEMBER_STARTS),
                   tree_list(structure, CIRCG_CELL_MEMBERS), cell);
}

static struct list table_of(const struct structure *structure, size_t array)
{
    return sublist(tree_list(structure, CIRCG_ARRAY_PART_STARTS),
                   tree_list(structure, CIRCG_ARRAY_PARTS), array);
}

static struct list slots_of(const struct structure *structure, size_t array)
{
    return sublist(tree_list(structure, CIRCG_ARRAY_SLOT_STARTS),
                   tree_list(structure, CIRCG_ARRAY_SLOTS), array);
}

/* In brief, a cell is its center and the number of its other parts. */
static void print_cell(const struct structure *structure, uint32_t cell, bool all)
{
    uint32_t center = entry(structure, CIRCG_CELL_CENTERS, cell);
    struct list members = members_of(structure, cell);
    printf(" %s", structure->references[center]);
    if (!all && members.count > 1)
        printf("+%zu", members.count - 1);
    for (size_t i = 0; all && i < members.count; i++)
        if (members.at[i] != center)
            printf("+%s", structure->references[members.at[i]]);
}

static void print_blocks(const struct structure *structure, size_t most, bool all)
{
    size_t count = tree_list(structure, CIRCG_FUNCTIONAL_BLOCK_KINDS).count;
    puts(count > 0 ? "\nFunctional blocks and their cells" : "\nFunctional blocks: none");
    for (size_t block = 0; block < count && block < most; block++) {
        struct list cells = cells_of(structure, block);
        printf("  %s (%s):", text(structure, CIRCG_FUNCTIONAL_BLOCK_NAMES, block),
               text(structure, CIRCG_FUNCTIONAL_BLOCK_KIND_NAMES, block));
        for (size_t i = 0; i < cells.count && i < most; i++)
            print_cell(structure, cells.at[i], all);
        if (cells.count > most)
            printf(" and %zu more", cells.count - most);
        putchar('\n');
    }
    print_remainder(count, most, "  ");
}

static void print_array(const struct structure *structure, size_t array, size_t most)
{
    struct list table = table_of(structure, array);
    size_t size = entry(structure, CIRCG_ARRAY_SIZES, array);
    size_t count = table.count / size;
    uint32_t columns = entry(structure, CIRCG_ARRAY_COLUMNS, array);
    printf("  %s, %zu of %zu part%s", text(structure, CIRCG_ARRAY_KIND_NAMES, array), count, size,
           plural(size));
    if (columns > 0)
        printf(", %u columns by %u rows", (unsigned)columns,
               (unsigned)(slots_of(structure, array).at[count - 1] / columns + 1));
    printf("%s%s%s:", entry(structure, CIRCG_ARRAY_STATED, array) ? ", by a rule" : "",
           entry(structure, CIRCG_ARRAY_ORDERED, array) ? ", in order" : "",
           entry(structure, CIRCG_ARRAY_PARENTS, array) != CIRCG_NONE ? ", inside one above" : "");
    for (size_t instance = 0; instance < count && instance < most; instance++) {
        const uint32_t *part = table.at + instance * size;
        while (*part == CIRCG_NONE)
            part++;
        printf(" %s", structure->references[*part]);
    }
    if (count > most)
        printf(" and %zu more", count - most);
    putchar('\n');
}

static void print_near_match(const struct structure *structure, size_t index)
{
    const char *const *references = structure->references;
    uint32_t pin = entry(structure, CIRCG_NEAR_MATCH_PINS, index);
    const char *model = references[entry(structure, CIRCG_NEAR_MATCH_MODEL_PARTS, index)];
    uint32_t part = entry(structure, CIRCG_NEAR_MATCH_PARTS, index);
    printf("  ! %s %s: ", references[entry(structure, CIRCG_NEAR_MATCH_ANCHORS, index)],
           entry(structure, CIRCG_NEAR_MATCH_FOLLOWS, index) ? "follows its rule, but differs"
                                                             : "does not follow its rule");
    if (part == CIRCG_NONE)
        printf("it has nothing for %s\n", model);
    else if (pin == CIRCG_NONE)
        printf("%s lacks a connection that %s has\n", references[part], model);
    else
        printf("pin %s of %s is not wired as in %s\n", structure->pin_names[pin], references[part],
               model);
}

void print_block_tree(const struct structure *structure, bool all)
{
    enum { MOST_IN_BRIEF = 12 };
    size_t most = all ? SIZE_MAX : MOST_IN_BRIEF;
    size_t arrays = tree_list(structure, CIRCG_ARRAY_KINDS).count;
    size_t near_matches = tree_list(structure, CIRCG_NEAR_MATCH_ANCHORS).count;
    print_blocks(structure, most, all);
    puts(arrays > 0 ? "\nArrays" : "\nArrays: none");
    for (size_t array = 0; array < arrays && array < most; array++)
        print_array(structure, array, most);
    print_remainder(arrays, most, "  ");
    for (size_t i = 0; i < near_matches && i < most; i++)
        print_near_match(structure, i);
    print_remainder(near_matches, most, "  ");
}

static void write_blocks(struct json *json, const struct structure *structure)
{
    json_begin_array(json, "functional_blocks");
    for (size_t block = 0; block < tree_list(structure, CIRCG_FUNCTIONAL_BLOCK_KINDS).count;
         block++) {
        struct list cells = cells_of(structure, block);
        json_begin_object(json, NULL);
        json_text(json, "name", text(structure, CIRCG_FUNCTIONAL_BLOCK_NAMES, block));
        json_text(json, "kind", text(structure, CIRCG_FUNCTIONAL_BLOCK_KIND_NAMES, block));
        json_begin_array(json, "cells");
        for (size_t i = 0; i < cells.count; i++) {
            json_begin_object(json, NULL);
            write_name(json, "center", structure->references,
                       entry(structure, CIRCG_CELL_CENTERS, cells.at[i]));
            write_list(json, "members", structure->references, members_of(structure, cells.at[i]));
            json_end_object(json);
        }
        json_end_array(json);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_array(struct json *json, const struct structure *structure, size_t array)
{
    struct list table = table_of(structure, array);
    struct list slots = slots_of(structure, array);
    size_t size = entry(structure, CIRCG_ARRAY_SIZES, array);
    json_begin_object(json, NULL);
    json_text(json, "kind", text(structure, CIRCG_ARRAY_KIND_NAMES, array));
    json_boolean(json, "stated", entry(structure, CIRCG_ARRAY_STATED, array));
    json_boolean(json, "ordered", entry(structure, CIRCG_ARRAY_ORDERED, array));
    json_index(json, "parent", entry(structure, CIRCG_ARRAY_PARENTS, array));
    json_index(json, "parent_instance", entry(structure, CIRCG_ARRAY_PARENT_INSTANCES, array));
    json_integer(json, "model", entry(structure, CIRCG_ARRAY_MODELS, array));
    json_begin_array(json, "instances");
    for (size_t start = 0; start < table.count; start += size)
        write_list(json, NULL, structure->references, (struct list){table.at + start, size});
    json_end_array(json);
    json_integer(json, "columns", entry(structure, CIRCG_ARRAY_COLUMNS, array));
    json_begin_array(json, "slots");
    for (size_t i = 0; i < slots.count; i++)
        json_integer(json, NULL, slots.at[i]);
    json_end_array(json);
    json_end_object(json);
}

void write_block_tree(struct json *json, const struct structure *structure)
{
    const char *const *references = structure->references;
    write_blocks(json, structure);
    json_begin_array(json, "arrays");
    for (size_t array = 0; array < tree_list(structure, CIRCG_ARRAY_KINDS).count; array++)
        write_array(json, structure, array);
    json_end_array(json);
    json_begin_array(json, "near_matches");
    for (size_t i = 0; i < tree_list(structure, CIRCG_NEAR_MATCH_ANCHORS).count; i++) {
        json_begin_object(json, NULL);
        write_name(json, "anchor", references, entry(structure, CIRCG_NEAR_MATCH_ANCHORS, i));
        write_name(json, "model_part", references,
                   entry(structure, CIRCG_NEAR_MATCH_MODEL_PARTS, i));
        write_name(json, "part", references, entry(structure, CIRCG_NEAR_MATCH_PARTS, i));
        write_name(json, "pin", structure->pin_names, entry(structure, CIRCG_NEAR_MATCH_PINS, i));
        json_boolean(json, "follows", entry(structure, CIRCG_NEAR_MATCH_FOLLOWS, i));
        json_end_object(json);
    }
    json_end_array(json);
}
