/* Making the table of an array, and adding columns to it. */
#ifndef CIRCG_HIERARCHY_TABLES_H
#define CIRCG_HIERARCHY_TABLES_H

#include "hierarchy/builder.h"

/* Runs a statement for each part of a table, with its instance and its place. */
/* NOLINTBEGIN(bugprone-macro-parentheses): the first three are names that are being declared. */
#define FOR_TABLE(part, instance, place, repeat)                                                   \
    for (uint32_t instance = 0; instance < (repeat)->instance_count; instance++)                   \
        for (uint32_t place = 0, part = 0; place < (repeat)->size; place++)                        \
            if ((part = circg_i_instance((repeat), instance)[place]) != CIRCG_NONE)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline uint32_t circg_i_leader(const struct repeat_class *repeat, uint32_t instance)
{
    return circg_i_instance(repeat, instance)[0];
}

struct part_array circg_i_array_from(struct repeat_class repeat, enum array_kind kind);

/* An array with one part in each instance. It has no instance if the arena failed. */
struct part_array circg_i_array_of_parts(struct tree_builder *work, enum array_kind kind,
                                         const uint32_t *parts, size_t count);

/* A new table of these instances in this order, without the columns that they leave empty. */
struct repeat_class circg_i_pick_instances(struct tree_builder *work,
                                           const struct repeat_class *repeat, const uint32_t *picks,
                                           size_t count);

/* The first of the instances that lack the fewest parts. */
uint32_t circg_i_fullest_instance(const struct repeat_class *repeat);

/* The column's first part, or CIRCG_NONE. */
uint32_t circg_i_first_in_column(const struct repeat_class *repeat, uint32_t place);

/* Sets the `part_marks` of the table's parts to their instances, or clears them. */
void circg_i_mark_instances(struct tree_builder *work, const struct repeat_class *repeat,
                            bool marked);

/* Makes the table's parts eligible, or takes them. */
void circg_i_set_eligible(struct tree_builder *work, const struct repeat_class *repeat,
                          bool eligible);

/* Readies a table of lib/typing: takes out the parts that serve a center elsewhere, and moves the
 * most important column to the front. */
void circg_i_adopt_table(struct tree_builder *work, struct repeat_class *repeat);

/* Adds the small parts that most instances have on a net of their own, such as a key's diode. */
void circg_i_add_companion_columns(struct tree_builder *work, struct part_array *array);

/* Add what hangs from the instances' centers: the parts that serve them, or a few others. */
void circg_i_add_serving_parts(struct tree_builder *work, struct repeat_class *repeat);
void circg_i_add_satellites(struct tree_builder *work, struct repeat_class *repeat);

#endif
