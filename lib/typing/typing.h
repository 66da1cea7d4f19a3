/* What the finders of classes share. */
#ifndef CIRCG_TYPING_TYPING_H
#define CIRCG_TYPING_TYPING_H

#include "typing/classes.h"

struct typing {
    circg_context *ctx;
    struct arena *arena; /* For the classes' tables. */
    struct arena *scratch;
    const circg_neighborhoods *neighborhoods;
    const circg_roles *roles;
    const circg_circuit *circuit;
    const struct survey *survey;
    bool *eligible;    /* For each element. */
    bool is_exhausted; /* A search for channels has used up its budget. */
};

/* Every element is eligible at first. */
circg_status circg_i_begin_typing(circg_context *ctx, struct arena *arena, struct arena *scratch,
                                  const circg_neighborhoods *neighborhoods, struct typing *out);

/* Appends a class in which every part is missing. NULL if the arena failed. */
struct repeat_class *circg_i_add_class(struct arena *arena, struct class_list *list,
                                       enum class_origin origin, uint32_t instance_count,
                                       uint32_t size);

static inline uint32_t *circg_i_instance(const struct repeat_class *repeat, uint32_t instance)
{
    return repeat->parts + (size_t)instance * repeat->size;
}

/* How many parts one instance has, and all together. */
uint32_t circg_i_instance_size(const struct repeat_class *repeat, uint32_t instance);
uint64_t circg_i_coverage(const struct repeat_class *repeat);

/* A stable sort, by falling keys. */
void circg_i_sort_classes(struct arena *scratch, struct class_list *list,
                          uint64_t (*key_of)(const struct repeat_class *));

/* Orders the instances by the outside pins that they hang from, except those of sheets, and then
 * moves the fullest to the front. */
circg_status circg_i_order_instances(struct typing *typing, struct class_list *list);

/* Each of these appends classes of eligible parts. Only channels may overlap one another. */
circg_status circg_i_find_sheet_classes(struct typing *typing, struct class_list *out);
circg_status circg_i_find_channels(struct typing *typing, struct class_list *out);
circg_status circg_i_find_arrays(struct typing *typing, struct class_list *out);
circg_status circg_i_find_group_classes(struct typing *typing, const circg_groups *groups,
                                        struct class_list *out);

/* Tells the user if `is_exhausted`. `sought` is a plural, such as "channels". */
void circg_i_note_exhaustion(const struct typing *typing, const char *sought);

/* For each type of center whose groups are not all isomorphic; `models` is equal for those. */
circg_status circg_i_find_incomplete_classes(struct typing *typing, const circg_groups *groups,
                                             const uint32_t *models, struct class_list *out);

/* What keeps one instance from being an exact copy of the first. */
struct differences {
    index_vector starts; /* One more than there are classes. */
    index_vector kinds;  /* CIRCG_DIFFERS_... */
    index_vector instances;
    index_vector places;
    index_vector pins; /* The instance's pin, or the template's if it lacks it; or CIRCG_NONE. */
};

/* Sets each class's `exact` and `reversed`. `differences` may be NULL. */
circg_status circg_i_compare_instances(struct typing *typing, struct class_list *list,
                                       struct differences *differences);

#endif
