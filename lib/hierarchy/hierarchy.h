/* The block tree of a circuit, as the library's own modules read it: parts form cells, cells form
 * functional blocks, and like cells or channels form arrays. */
#ifndef CIRCG_HIERARCHY_HIERARCHY_H
#define CIRCG_HIERARCHY_HIERARCHY_H

#include "rules/rules.h"
#include "typing/classes.h"

typedef struct circg_hierarchy circg_hierarchy;

enum array_kind {
    ARRAY_CHANNELS, /* Copies of a sheet, or stages that repeat as a whole. */
    ARRAY_CELLS,    /* Small repeats, such as an LED with its resistor. */
    ARRAY_MATRIX,   /* Cells at the crossings of row and column nets. */
    ARRAY_CHAIN,    /* Cells that each feed the next. */
    ARRAY_PARALLEL, /* Like parts on the same nets. */
    ARRAY_BUS       /* Single like parts on the lines of a bus. */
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

enum block_kind {
    BLOCK_SHEET,      /* A whole sheet, or one copy of it. */
    BLOCK_UNIT,       /* Cells that are closely connected. */
    BLOCK_SUPPLY,     /* Regulators, and other parts that are on power alone. */
    BLOCK_ARRAY,      /* A large array, or one large channel. */
    BLOCK_MECHANICAL, /* Holes, fiducials and parts with no pin. They need not lie together. */
    BLOCK_STATED
};

/* Parts that nearly repeat those of a `cell` or a `template` rule, and so do not follow it. */
struct near_match {
    uint32_t rule;       /* Its place in the list of rules. */
    uint32_t anchor;     /* The part from which the match was tried. */
    uint32_t model_part; /* The selected part that has no counterpart there. */
    uint32_t part;       /* The part that came closest, or CIRCG_NONE. */
    uint32_t pin;        /* Its pin that is wired differently, or CIRCG_NONE. */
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
};

/* `rules` may be NULL, and then `scope` too. Without `typing` only the rules make arrays. */
circg_status circg_i_find_hierarchy(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                    const circg_groups *groups, const circg_rules *rules,
                                    struct rule_scope *scope, bool typing, circg_hierarchy **out);

void circg_hierarchy_free(circg_hierarchy *hierarchy);

#endif
