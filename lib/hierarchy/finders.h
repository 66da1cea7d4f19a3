/* The finders of arrays. Each appends proposals of eligible parts, which may overlap. */
#ifndef CIRCG_HIERARCHY_FINDERS_H
#define CIRCG_HIERARCHY_FINDERS_H

#include "hierarchy/tables.h"

typedef bool (*part_test_fn)(const struct tree_builder *work, uint32_t part);
typedef void (*likes_fn)(struct tree_builder *work, const uint32_t *parts, uint32_t count,
                         array_list *out);

/* Calls `propose` for each set of three or more eligible parts that pass `test` and have one entry
 * in `kinds`. The parts are in natural order. */
void circg_i_for_like_parts(struct tree_builder *work, part_test_fn test, const uint32_t *kinds,
                            likes_fn propose, array_list *out);

/* These two are for circg_i_for_like_parts(). */
void circg_i_propose_matrices(struct tree_builder *work, const uint32_t *parts, uint32_t count,
                              array_list *out);
void circg_i_propose_chains(struct tree_builder *work, const uint32_t *parts, uint32_t count,
                            array_list *out);

/* If the leading parts feed one another, makes the array a chain in that order. */
void circg_i_recognize_chain(struct tree_builder *work, struct part_array *array);

/* What the fullest instance of a table is made of. */
struct makeup {
    uint32_t size; /* Without decoupling capacitors. */
    uint32_t hubs;
    uint32_t controls;
    bool has_device; /* An IC, a relay or a connector. */
    bool has_loop;
};

struct makeup circg_i_makeup_of(const struct tree_builder *work, const struct repeat_class *repeat);

/* Each proposes those sets of the table's instances that do one job, and are not alike by chance.
 * They are for instances that have a hub, that are led by a control, and that are passive. */
void circg_i_propose_stages(struct tree_builder *work, const struct repeat_class *repeat,
                            array_list *out);
void circg_i_propose_controls(struct tree_builder *work, const struct repeat_class *repeat,
                              array_list *out);
void circg_i_propose_buses(struct tree_builder *work, const struct repeat_class *repeat,
                           array_list *out);

/* The kind of an array that is no matrix, no chain and no bus. */
enum array_kind circg_i_kind_by_makeup(const struct tree_builder *work,
                                       const struct repeat_class *repeat);

/* Puts the instances in their natural order, and tells whether that is binding. */
void circg_i_order_array(struct tree_builder *work, struct part_array *array);

#endif
