/* The block tree of a circuit, as the library's own modules read it: parts form cells, cells form
 * functional blocks, and like cells or channels form arrays. */
#ifndef CIRCG_HIERARCHY_HIERARCHY_H
#define CIRCG_HIERARCHY_HIERARCHY_H

#include <circgraph/hierarchy.h>

#include "rules/rules.h"
#include "typing/classes.h"

/* circgraph/hierarchy.h explains the kinds. */
enum array_kind {
    ARRAY_CHANNELS = CIRCG_ARRAY_CHANNELS,
    ARRAY_CELLS = CIRCG_ARRAY_CELLS,
    ARRAY_MATRIX = CIRCG_ARRAY_MATRIX,
    ARRAY_CHAIN = CIRCG_ARRAY_CHAIN,
    ARRAY_PARALLEL = CIRCG_ARRAY_PARALLEL,
    ARRAY_BUS = CIRCG_ARRAY_BUS,
};

enum block_kind {
    BLOCK_SHEET = CIRCG_FUNCTIONAL_BLOCK_SHEET,
    BLOCK_UNIT = CIRCG_FUNCTIONAL_BLOCK_UNIT,
    BLOCK_SUPPLY = CIRCG_FUNCTIONAL_BLOCK_SUPPLY,
    BLOCK_ARRAY = CIRCG_FUNCTIONAL_BLOCK_ARRAY,
    BLOCK_MECHANICAL = CIRCG_FUNCTIONAL_BLOCK_MECHANICAL,
    BLOCK_STATED = CIRCG_FUNCTIONAL_BLOCK_STATED,
};

enum {
    FIRST_LISTED_KEY = CIRCG_FUNCTIONAL_BLOCK_CELL_STARTS,
    LAST_LISTED_KEY = CIRCG_NEAR_MATCH_FOLLOWS
};

struct part_array {
    /* The instances are in natural order, so the first may lack parts. The parts of a column have
     * one footprint, and circg_i_is_reversed() compares them with the model instance's or, if that
     * lacks one, with the column's first. Place 0 has the leading part, which only a copy of a
     * sheet may lack. A rare part, such as the capacitor of one instance, has a column too. */
    struct repeat_class repeat;
    enum array_kind kind;
    bool is_stated;  /* By a `cell` or a `template` rule. */
    bool is_ordered; /* People read it, so its order is binding. */

    /* The instance that a rule selected, or else the first of those that lack the fewest parts. */
    uint32_t model_instance;

    /* For a matrix, each instance's slot in the picture that it shows: row * columns + column.
     * Otherwise 0 and NULL. */
    uint32_t columns;
    uint32_t *slots;

    /* The earlier array, and its instance, in which this one lies; or CIRCG_NONE. A nested array
     * is listed once for each instance of its parent. */
    uint32_t parent;
    uint32_t parent_instance;
};

/* How parts that nearly repeat those of a `cell` or a `template` rule differ from them. */
struct near_match {
    uint32_t rule;       /* Its place in the list of rules. */
    uint32_t anchor;     /* The part from which the match was tried. */
    uint32_t model_part; /* The selected part that has no counterpart there. */
    uint32_t part;       /* The part that came closest, or CIRCG_NONE. */
    uint32_t pin;        /* Its pin that is wired differently, or CIRCG_NONE. */
    bool follows;        /* They are in the rule's array all the same; each difference is listed. */
};

/* Nothing here, the numbering included, depends on the order of the circuit's parts or nets. */
struct circg_hierarchy {
    struct arena arena;
    circg_roles *roles;

    /* Each part is in one cell. A cell lies in one block, and wholly in or out of each instance of
     * an array. Cells, and the parts in both lists, are in the natural order of the references. */
    uint32_t cell_count;
    uint32_t *cell_of_part;
    uint32_t *cell_centers;
    struct buckets cell_parts; /* With the center. */

    uint32_t block_count;
    uint32_t *block_of_part;
    struct buckets block_parts;
    uint32_t *block_kinds;
    uint32_t *block_centers;  /* The part with the most pins. */
    const char **block_names; /* That of its rule or its sheet, or its center's reference. */

    VECTOR(struct part_array) arrays; /* Those with one parent, or with none, share no part. */
    VECTOR(struct near_match) near_matches;

    /* The same in the form that hosts borrow. */
    index_vector lists[LAST_LISTED_KEY - FIRST_LISTED_KEY + 1];
    text_vector block_kind_names;
    text_vector array_kind_names;
};

/* `rules` may be NULL, and then `scope` too. Without `typing` only the rules make arrays. */
circg_status circg_i_find_hierarchy(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                    const circg_groups *groups, const circg_rules *rules,
                                    struct rule_scope *scope, bool typing, circg_hierarchy **out);

#endif
