/* What the steps that build a block tree share. */
#ifndef CIRCG_HIERARCHY_BUILDER_H
#define CIRCG_HIERARCHY_BUILDER_H

#include "core/text.h"
#include "hierarchy/hierarchy.h"
#include "neighborhood/clusters.h"
#include "typing/typing.h"

enum {
    LEAST_CELLS_IN_AN_ARRAY = 3,
    NO_SHEET = 0, /* The home of parts whose sheet is too small to be a unit. */
};

typedef VECTOR(struct part_array) array_list;

/* A step that gives no status leaves its failure in `scratch`. */
struct tree_builder {
    circg_context *ctx;
    struct arena *scratch;
    const circg_neighborhoods *neighborhoods;
    const circg_roles *roles;
    const circg_circuit *circuit;
    const struct survey *survey;
    struct typing typing; /* Its eligible parts are those that no array has taken yet. */
    circg_hierarchy *result;

    uint32_t *by_name; /* The parts in the natural order of their references. */

    /* For each part. */
    uint32_t *name_ranks;
    uint32_t *homes;        /* Its sheet's number plus 1, or NO_SHEET. */
    uint32_t *block_rules;  /* The last `block` rule that names it, or CIRCG_NONE. */
    uint32_t *row_rules;    /* The same for `row` and `grid`. */
    uint32_t *stated_cells; /* The center that a `cell` rule gives it, or CIRCG_NONE. */

    const circg_rules *rules;
    uint32_t *row_sizes; /* For each rule: how many of `row_rules` name it. */

    array_list arrays;

    /* For each part and each net; CIRCG_NONE between uses. */
    uint32_t *part_marks;
    uint32_t *net_marks;
};

static inline circg_status circg_i_builder_status(const struct tree_builder *work)
{
    return circg_i_arena_status(work->ctx, work->scratch);
}

static inline uint32_t circg_i_net_size(const struct tree_builder *work, uint32_t net)
{
    return circg_i_bucket_size(&work->circuit->net_pins, net);
}

/* The center of the part's neighborhood. */
static inline uint32_t circg_i_center_of(const struct tree_builder *work, uint32_t part)
{
    return work->neighborhoods->centers[work->neighborhoods->of_element[part]];
}

/* A decoupling capacitor or a loop's part, which goes wherever its center goes. */
static inline bool circg_i_serves(const struct tree_builder *work, uint32_t part)
{
    uint32_t tie = work->neighborhoods->ties[part];
    return tie == CIRCG_TIE_DECOUPLING || tie == CIRCG_TIE_LOOP;
}

/* A multiterminal, from which other parts may hang. */
static inline bool circg_i_is_hub(const struct tree_builder *work, uint32_t part)
{
    return circg_i_is_multiterminal(work->roles, part) && !circg_i_serves(work, part);
}

/* An LED, a key or a button: people look at it or touch it. */
static inline bool circg_i_is_control(const struct tree_builder *work, uint32_t part)
{
    uint32_t role = work->roles->part_roles[part];
    return role == CIRCG_PART_ROLE_LED || role == CIRCG_PART_ROLE_SWITCH;
}

static inline bool circg_i_is_mechanical(const struct tree_builder *work, uint32_t part)
{
    uint32_t role = work->roles->part_roles[part];
    return role == CIRCG_PART_ROLE_MOUNTING_HOLE || role == CIRCG_PART_ROLE_FIDUCIAL ||
           circg_i_pin_count(work->circuit, part) == 0;
}

/* The `block` rule that names the part or else its center, or CIRCG_NONE. */
static inline uint32_t circg_i_block_rule_of(const struct tree_builder *work, uint32_t part)
{
    uint32_t rule = work->block_rules[part];
    return rule != CIRCG_NONE ? rule : work->block_rules[circg_i_center_of(work, part)];
}

/* The steps, in their order. The first two fill `arrays`, and the others the result. */
circg_status circg_i_match_stated_cells(struct tree_builder *work, struct rule_scope *scope);
circg_status circg_i_infer_arrays(struct tree_builder *work);
circg_status circg_i_finish_arrays(struct tree_builder *work);
circg_status circg_i_form_cells(struct tree_builder *work);
circg_status circg_i_form_blocks(struct tree_builder *work, const circg_groups *groups);
circg_status circg_i_list_hierarchy(circg_context *ctx, circg_hierarchy *tree);

#endif
