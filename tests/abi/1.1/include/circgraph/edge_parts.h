/* The parts that belong at the edge of a board, and how each one faces. */
#ifndef CIRCGRAPH_EDGE_PARTS_H
#define CIRCGRAPH_EDGE_PARTS_H

#include <circgraph/board.h>
#include <circgraph/rules.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A board's edge parts. They never change, so threads may share them. */
typedef struct circg_edge_parts circg_edge_parts;

/** Why a part belongs at an edge. */
typedef int32_t circg_edge_part_kind;
enum {
    CIRCG_EDGE_PART_NONE = 0,           /**< It may lie anywhere, and is not listed. */
    CIRCG_EDGE_PART_SIDE_ENTRY = 1,     /**< It takes a plug or a cable from the side. */
    CIRCG_EDGE_PART_TERMINAL_BLOCK = 2, /**< It takes wires from the side. */
    CIRCG_EDGE_PART_CARD_SOCKET = 3,    /**< It takes a memory or a SIM card. */
    CIRCG_EDGE_PART_CARD_EDGE = 4,      /**< It has pads on both faces, up to the edge. */
    CIRCG_EDGE_PART_CASTELLATED = 5,    /**< The edge cuts its holes. */
    CIRCG_EDGE_PART_SIDE_SWITCH = 6,    /**< A switch or a knob that is worked from the side. */
    CIRCG_EDGE_PART_ANTENNA = 7,        /**< An antenna, or a module that has one. */
    CIRCG_EDGE_PART_HEADER = 8          /**< It takes its plug from above, and has no mouth. */
};

/** The arrays that edge parts lend. Each has one entry an edge part, by rising element. */
typedef int32_t circg_edge_parts_key;
enum {
    /* Indices. */
    CIRCG_EDGE_PART_ELEMENTS = 1700,
    CIRCG_EDGE_PART_KINDS = 1701,
    /** The quarter turns from +x to the side that faces outward, in the part's own frame;
     * CIRCG_NONE if that cannot be told. */
    CIRCG_EDGE_PART_MOUTHS = 1702,
    CIRCG_EDGE_PART_GUESSED = 1703, /**< 1 if the mouth rests on custom, not on the drawing. */
    /* Integers. */
    CIRCG_EDGE_PART_OVERHANGS = 1720, /**< How far its body passes the edge. */
    /** How far other parts keep from its mouth, or from its antenna. */
    CIRCG_EDGE_PART_PLUG_ROOMS = 1721,
    /* Texts. */
    CIRCG_EDGE_PART_KIND_NAMES = 1740, /**< Such as "terminal block". */
    CIRCG_EDGE_PART_REASONS = 1741     /**< What told its mouth, in words. */
};

/** Find the parts that placers put at an edge. Of `rules`, which may be NULL, it heeds `connector`
 * and those that give parts their roles.
 * Errors: CIRCG_ERR_INPUT if one of those rules makes no sense on this board.
 * Complexity: O(p) for p pads, for each rule. */
CIRCG_API circg_status circg_edge_parts_find(circg_context *ctx, const circg_board *board,
                                             const circg_rules *rules, circg_edge_parts **out);

/** Release edge parts. */
CIRCG_API void circg_edge_parts_free(circg_edge_parts *edge_parts);

/** Borrow one of the edge parts' arrays of indices. */
CIRCG_API circg_status circg_edge_parts_indices(circg_context *ctx,
                                                const circg_edge_parts *edge_parts,
                                                circg_edge_parts_key key, const uint32_t **out,
                                                size_t *count);

/** Borrow one of the edge parts' arrays of lengths, in nanometers. */
CIRCG_API circg_status circg_edge_parts_integers(circg_context *ctx,
                                                 const circg_edge_parts *edge_parts,
                                                 circg_edge_parts_key key, const int64_t **out,
                                                 size_t *count);

/** Borrow one of the edge parts' arrays of texts. */
CIRCG_API circg_status circg_edge_parts_texts(circg_context *ctx,
                                              const circg_edge_parts *edge_parts,
                                              circg_edge_parts_key key, const char *const **out,
                                              size_t *count);

#ifdef __cplusplus
}
#endif

#endif
