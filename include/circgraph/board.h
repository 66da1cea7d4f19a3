/* A circuit's geometry: the outline, the parts' shapes and where the parts are now. */
#ifndef CIRCGRAPH_BOARD_H
#define CIRCGRAPH_BOARD_H

#include <circgraph/circuit.h>
#include <circgraph/geometry.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A board. Part i is element i of its circuit.
 *
 * A board can be changed only while its maker alone holds it. As long as a placement or another
 * handle keeps it alive, the calls that would change it give CIRCG_ERR_ARGUMENT.
 *
 * Where a call takes a `part` that may be CIRCG_NONE, the shape and the sides are in that part's
 * own frame, or else in the board's. Things of one kind and owner are numbered from 0 in the order
 * of their adding. */
typedef struct circg_board circg_board;

/** What is known about a part, with one bit for each fact. */
typedef uint32_t circg_part_flags;
enum {
    CIRCG_PART_LOCKED = 1,
    CIRCG_PART_DRAWS_OUTLINE = 2, /**< A piece of the board's outline belongs to it. */
    CIRCG_PART_BODY_GUESSED = 4,  /**< It has no usable courtyard, so its body is a hull. */
    CIRCG_PART_POURED = 8 /**< Each pad that needs a connection lies in a copper zone of its net. */
};

/** How a part is assembled, with one bit for each attribute. */
typedef uint32_t circg_attributes;
enum {
    CIRCG_ATTRIBUTE_DNP = 1,              /**< Do not populate: it is left off the board. */
    CIRCG_ATTRIBUTE_NOT_IN_POSITIONS = 2, /**< Pick-and-place lists leave it out. */
    CIRCG_ATTRIBUTE_NOT_IN_BOM = 4,
    CIRCG_ATTRIBUTE_BOARD_ONLY = 8, /**< The schematic does not have it. */
    CIRCG_ATTRIBUTE_SMD = 16,
    CIRCG_ATTRIBUTE_THROUGH_HOLE = 32,
    CIRCG_ATTRIBUTE_NEEDS_NO_COURTYARD = 64, /**< If it draws none, it has no body. */
    CIRCG_ATTRIBUTE_MAY_BRIDGE_MASK = 128    /**< Its mask openings may bare other nets. */
};

/** What a keep-out forbids, with one bit for each. */
typedef uint32_t circg_forbids;
enum { CIRCG_FORBIDS_BODIES = 1, CIRCG_FORBIDS_PADS = 2 };

/** What a piece of copper is. Unrouting removes tracks and vias, but never drawings. */
typedef int32_t circg_copper_kind;
enum { CIRCG_COPPER_TRACK = 0, CIRCG_COPPER_VIA = 1, CIRCG_COPPER_DRAWING = 2 };

/** The numbers that hold for a whole board. */
typedef int32_t circg_board_setting;
enum {
    CIRCG_BOARD_COPPER_LAYERS = 0,  /**< From 1 to 256. Default 2. */
    CIRCG_BOARD_EDGE_CLEARANCE = 1, /**< From copper to the outline. Default 0. */
    CIRCG_BOARD_HOLE_CLEARANCE = 2, /**< From a hole to other copper. Default 0. */
    CIRCG_BOARD_HOLE_TO_HOLE = 3    /**< Default 0.25 mm. */
};

/** The kinds of things on a board, and what the general fields of circg_item mean for each. */
typedef int32_t circg_item_kind;
enum {
    CIRCG_ITEM_OUTLINE = 0, /**< One; if it has no points, `name` says why. */
    CIRCG_ITEM_PART = 1,    /**< `flags` are circg_part_flags; `size` is the height. */
    CIRCG_ITEM_BODY = 2,
    CIRCG_ITEM_PAD = 3,       /**< `size` is its own clearance. */
    CIRCG_ITEM_HOLE = 4,      /**< One for each pad that has a hole. */
    CIRCG_ITEM_KEEPOUT = 5,   /**< `flags` are circg_forbids. */
    CIRCG_ITEM_COPPER = 6,    /**< `flags` is a circg_copper_kind. */
    CIRCG_ITEM_TEXT = 7,      /**< `flags` is 1 for a reference; `size` is the height. */
    CIRCG_ITEM_GROUP = 8,     /**< `flags` is 1 if it is locked. */
    CIRCG_ITEM_AREA = 9,      /**< A named area that rules can bind parts to. */
    CIRCG_ITEM_NET_CLASS = 10 /**< `size` is the clearance. */
};

/** One thing on a board. Fields that its kind lacks are "", 0 or CIRCG_NONE. The name and the
 * points are borrowed from the board. */
typedef struct circg_item {
    const char *name;
    circg_shape shape;
    circg_pose pose; /**< Of a part, of a pad's center, or of a text's middle. */
    int64_t size;
    uint32_t index; /**< Its number among the things of its kind and owner. */
    uint32_t part;  /**< Its owner, in whose frame it is given, or CIRCG_NONE. */
    uint32_t net;
    uint32_t group;
    circg_sides sides;
    uint32_t flags;
    uint32_t pin;      /**< Of a pad or a hole. */
    uint32_t reserved; /**< 0. */
    int64_t width;     /**< Of a text, or of the tracks of a net class. */
} circg_item;

/** Make a board for a circuit, with no outline, and each part on the front at the origin. Net
 * class 0, "Default", has a clearance of 0.2 mm, tracks of 0.25 mm and vias of 0.8 mm. */
CIRCG_API circg_status circg_board_new(circg_context *ctx, const circg_circuit *circuit,
                                       circg_board **out);

/** Take a reference of one's own to a board, to release with circg_board_free(). */
CIRCG_API circg_status circg_board_retain(circg_context *ctx, const circg_board *board,
                                          circg_board **out);

/** Release one reference to a board. */
CIRCG_API void circg_board_free(circg_board *board);

/** Set the outline, with its cut-outs and islands. */
CIRCG_API circg_status circg_board_set_outline(circg_context *ctx, circg_board *board,
                                               const circg_shape *outline);

/** Change one of the board's numbers. */
CIRCG_API circg_status circg_board_set_setting(circg_context *ctx, circg_board *board,
                                               circg_board_setting setting, int64_t value);

/** Say where a part is now. The angle is kept from 0 up to 360. */
CIRCG_API circg_status circg_board_set_pose(circg_context *ctx, circg_board *board, uint32_t part,
                                            const circg_pose *pose);

/** Replace a part's flags. */
CIRCG_API circg_status circg_board_set_flags(circg_context *ctx, circg_board *board, uint32_t part,
                                             circg_part_flags flags);

/** Set how tall a part is; 0 means unknown. */
CIRCG_API circg_status circg_board_set_height(circg_context *ctx, circg_board *board, uint32_t part,
                                              int64_t height);

/** Set the area that a part claims on its own side (CIRCG_FRONT) or on the other one. */
CIRCG_API circg_status circg_board_set_body(circg_context *ctx, circg_board *board, uint32_t part,
                                            circg_side side, const circg_shape *body);

/** Add a pad, with its center at `at`. Its shapes are in the part's frame, not around the center.
 *
 * `pin` is one of the part's pins, or CIRCG_NONE for a pad with no net; several pads may share a
 * pin, which is also how a pad of several shapes is given. `name` may be NULL for the pin's name.
 * `copper` is NULL for a bare hole, and `hole` is NULL for a surface pad. A pad with a hole is on
 * both sides, whatever `sides` says. `clearance` is 0 unless it asks for more than its class. */
CIRCG_API circg_status circg_board_add_pad(circg_context *ctx, circg_board *board, uint32_t part,
                                           uint32_t pin, const char *name, const circg_point *at,
                                           const circg_shape *copper, const circg_shape *hole,
                                           circg_sides sides, int64_t clearance);

/** Add an area that other parts stay out of. `part` and `group` may be CIRCG_NONE. */
CIRCG_API circg_status circg_board_add_keepout(circg_context *ctx, circg_board *board,
                                               uint32_t part, const circg_shape *shape,
                                               circg_sides sides, circg_forbids forbids,
                                               uint32_t group);

/** Add a track, a via or drawn copper. `part`, `net` and `group` may be CIRCG_NONE. `sides` is 0
 * on an inner layer. */
CIRCG_API circg_status circg_board_add_copper(circg_context *ctx, circg_board *board, uint32_t part,
                                              circg_copper_kind kind, const circg_shape *shape,
                                              circg_sides sides, uint32_t net, uint32_t group);

/** Add a silkscreen text to a part, as a box whose middle is at `pose` in the part's frame. */
CIRCG_API circg_status circg_board_add_text(circg_context *ctx, circg_board *board, uint32_t part,
                                            int32_t is_reference, const circg_pose *pose,
                                            int64_t width, int64_t height);

/** Add a group, whose parts and copper move as one rigid body. `group` may be NULL. */
CIRCG_API circg_status circg_board_add_group(circg_context *ctx, circg_board *board,
                                             const char *name, int32_t locked, uint32_t *group);

/** Put a part into a group, or into none with CIRCG_NONE. */
CIRCG_API circg_status circg_board_set_group(circg_context *ctx, circg_board *board, uint32_t part,
                                             uint32_t group);

/** Add a named area. `members` is a selector of the parts that are bound to it, or NULL. */
CIRCG_API circg_status circg_board_add_area(circg_context *ctx, circg_board *board,
                                            const char *name, const char *members,
                                            const circg_shape *shape, circg_sides sides);

/** Add the net class `name`, or change it if it is there. `net_class` may be NULL. */
CIRCG_API circg_status circg_board_add_net_class(circg_context *ctx, circg_board *board,
                                                 const char *name, int64_t clearance,
                                                 int64_t track_width, int64_t via_diameter,
                                                 uint32_t *net_class);

/** Put a net into a class. */
CIRCG_API circg_status circg_board_set_net_class(circg_context *ctx, circg_board *board,
                                                 uint32_t net, uint32_t net_class);

/** Borrow the board's circuit. */
CIRCG_API circg_status circg_board_circuit(circg_context *ctx, const circg_board *board,
                                           const circg_circuit **out);

/** Read one of the board's numbers. */
CIRCG_API circg_status circg_board_get_setting(circg_context *ctx, const circg_board *board,
                                               circg_board_setting setting, int64_t *out);

/** Count all things of a kind, and copy the first `capacity` of them into `out`: the board's own
 * first, then each part's. `out` may be NULL if `capacity` is 0. */
CIRCG_API circg_status circg_board_items(circg_context *ctx, const circg_board *board,
                                         circg_item_kind kind, circg_item *out, size_t capacity,
                                         size_t *count);

#ifdef __cplusplus
}
#endif

#endif
