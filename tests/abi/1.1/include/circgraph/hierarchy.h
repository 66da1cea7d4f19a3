/* The block tree of a circuit: parts form cells, cells form functional blocks, and like cells or
 * channels form arrays. It needs no board, and it is what the default placer lays out. */
#ifndef CIRCGRAPH_HIERARCHY_H
#define CIRCGRAPH_HIERARCHY_H

#include <circgraph/neighborhood.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A block tree. It never changes, so threads may share it. */
typedef struct circg_hierarchy circg_hierarchy;

/** What a functional block is. */
typedef int32_t circg_functional_block_kind;
enum {
    CIRCG_FUNCTIONAL_BLOCK_SHEET = 0,  /**< A schematic sheet, or one copy of it. */
    CIRCG_FUNCTIONAL_BLOCK_UNIT = 1,   /**< Cells that are closely connected. */
    CIRCG_FUNCTIONAL_BLOCK_SUPPLY = 2, /**< Regulators, and other parts on power alone. */
    CIRCG_FUNCTIONAL_BLOCK_ARRAY = 3,  /**< A large array, or one large channel. */
    /** Holes, fiducials and parts with no pin. They need not lie together. */
    CIRCG_FUNCTIONAL_BLOCK_MECHANICAL = 4,
    CIRCG_FUNCTIONAL_BLOCK_STATED = 5 /**< That of a `block` rule. */
};

/** What an array's instances are. */
typedef int32_t circg_array_kind;
enum {
    CIRCG_ARRAY_CHANNELS = 0, /**< Copies of a sheet, or stages that repeat as a whole. */
    CIRCG_ARRAY_CELLS = 1,    /**< Small repeats, such as an LED with its resistor. */
    CIRCG_ARRAY_MATRIX = 2,   /**< Cells at the crossings of row and column nets. */
    CIRCG_ARRAY_CHAIN = 3,    /**< Cells that each feed the next. */
    CIRCG_ARRAY_PARALLEL = 4, /**< Like parts on the same nets. */
    CIRCG_ARRAY_BUS = 5       /**< Single like parts on the lines of a bus. */
};

/** The arrays that a block tree lends. Each part is in one cell, and each cell in one block. */
typedef int32_t circg_hierarchy_key;
enum {
    /* One entry an element. */
    CIRCG_ELEMENT_CELLS = 1400,
    CIRCG_ELEMENT_FUNCTIONAL_BLOCKS = 1401,
    /* One entry a cell, in the natural order of their centers. */
    CIRCG_CELL_CENTERS = 1402,
    CIRCG_CELL_MEMBER_STARTS = 1403,
    CIRCG_CELL_MEMBERS = 1404, /**< The center is among them. */
    /* One entry a functional block. */
    CIRCG_FUNCTIONAL_BLOCK_KINDS = 1405,
    CIRCG_FUNCTIONAL_BLOCK_CELL_STARTS = 1406,
    CIRCG_FUNCTIONAL_BLOCK_CELLS = 1407,
    /* One entry an array. Those with one parent, or with none, share no part. */
    CIRCG_ARRAY_KINDS = 1408,
    CIRCG_ARRAY_STATED = 1409,  /**< 1 if a `cell` or a `template` rule made it. */
    CIRCG_ARRAY_ORDERED = 1410, /**< 1 if people read it, so that its order is binding. */
    CIRCG_ARRAY_SIZES = 1411,   /**< The number of places in an instance. */
    CIRCG_ARRAY_MODELS = 1412,  /**< The instance that a rule selected, or else the fullest. */
    CIRCG_ARRAY_COLUMNS = 1413, /**< Of a matrix; 0 for other kinds. */
    CIRCG_ARRAY_PARENTS = 1414, /**< The earlier array that holds it, or CIRCG_NONE. */
    CIRCG_ARRAY_PARENT_INSTANCES = 1415,
    CIRCG_ARRAY_PART_STARTS = 1416,
    CIRCG_ARRAY_SLOT_STARTS = 1417,
    /* The tables, instance after instance in natural order. */
    CIRCG_ARRAY_PARTS = 1418,    /**< CIRCG_NONE for a missing part. */
    CIRCG_ARRAY_REVERSED = 1419, /**< 1 for a symmetric part that is turned against the model's. */
    CIRCG_ARRAY_SLOTS = 1420,    /**< For each instance of a matrix: row * columns + column. */
    /* One entry for each way in which a near match of a `cell` or a `template` rule differs. */
    CIRCG_NEAR_MATCH_ANCHORS = 1421,     /**< The part from which the match was tried. */
    CIRCG_NEAR_MATCH_MODEL_PARTS = 1422, /**< The selected part that has no counterpart there. */
    CIRCG_NEAR_MATCH_PARTS = 1423,       /**< The part that came closest, or CIRCG_NONE. */
    CIRCG_NEAR_MATCH_PINS = 1424,        /**< Its pin that is wired differently, or CIRCG_NONE. */
    CIRCG_NEAR_MATCH_FOLLOWS = 1425,     /**< 1 if it is in the rule's array all the same. */
    /* Texts. */
    CIRCG_FUNCTIONAL_BLOCK_NAMES = 1440,      /**< Its rule's, its sheet's or its largest part's. */
    CIRCG_FUNCTIONAL_BLOCK_KIND_NAMES = 1441, /**< Such as "supply". */
    CIRCG_ARRAY_KIND_NAMES = 1442             /**< Such as "matrix". */
};

/** Find the block tree. The neighborhoods and the groups must come from the same roles. Of `rules`,
 * which may be NULL, it heeds `cell`, `template`, `block`, `row` and `grid`. Neither the result nor
 * its numbering depends on the order of the circuit's elements, pins or nets.
 * Errors: CIRCG_ERR_INPUT if one of those rules selects nothing.
 * Complexity: O(p log p) for p pins. */
CIRCG_API circg_status circg_hierarchy_find(circg_context *ctx,
                                            const circg_neighborhoods *neighborhoods,
                                            const circg_groups *groups, const circg_rules *rules,
                                            circg_hierarchy **out);

/** Release a block tree. */
CIRCG_API void circg_hierarchy_free(circg_hierarchy *hierarchy);

/** Borrow one of a block tree's arrays of indices. */
CIRCG_API circg_status circg_hierarchy_indices(circg_context *ctx, const circg_hierarchy *hierarchy,
                                               circg_hierarchy_key key, const uint32_t **out,
                                               size_t *count);

/** Borrow one of a block tree's arrays of texts. */
CIRCG_API circg_status circg_hierarchy_texts(circg_context *ctx, const circg_hierarchy *hierarchy,
                                             circg_hierarchy_key key, const char *const **out,
                                             size_t *count);

#ifdef __cplusplus
}
#endif

#endif
