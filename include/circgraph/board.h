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
 * of their adding.
 *
 * Placing, checking and routing give CIRCG_ERR_INPUT for these slips in a board made by calls: an
 * outline, body or pad so small that it must be in millimeters; a part with both a named pad that
 * has no pin and a pin that has no pad; and two held parts on one side at the origin. */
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
enum {
    CIRCG_FORBIDS_BODIES = 1,
    CIRCG_FORBIDS_PADS = 2,
    CIRCG_FORBIDS_TRACKS = 4,
    CIRCG_FORBIDS_VIAS = 8,
    CIRCG_FORBIDS_POURS = 16
};

/** The bit of inner layer `number`, counted from 1 at the front, in a set of copper layers. The two
 * lowest bits of such a set are circg_sides. Inner layers past the 61st have no bit. */
#define CIRCG_INNER_LAYER(number) (INT64_C(2) << (number))

/** Every inner layer, however many the board has. */
#define CIRCG_ALL_INNER_LAYERS (INT64_MAX - 3)

/** What a copper layer is meant for. */
typedef int32_t circg_layer_use;
enum {
    CIRCG_LAYER_SIGNAL = 0,
    CIRCG_LAYER_PLANE = 1,
    CIRCG_LAYER_MIXED = 2,
    CIRCG_LAYER_JUMPER = 3
};

/** What is special about a pad, with one bit for each fact. */
typedef uint32_t circg_pad_flags;
enum {
    CIRCG_PAD_UNPLATED = 1,    /**< Where it has no copper, only the hole clearance holds. */
    CIRCG_PAD_CONTACT = 2,     /**< A finger of an edge connector: it may reach the outline. */
    CIRCG_PAD_CASTELLATED = 4, /**< The outline may cut it. */
    CIRCG_PAD_OVERRIDES = 8,   /**< Its own clearance replaces all others, also if it is less. */
    CIRCG_PAD_UPRIGHT_SPOKES = 16, /**< It is round, but its thermal spokes are not diagonal. */
    CIRCG_PAD_RELIEVED = 32,       /**< It has thermal spokes also in a zone that is solid. */
    CIRCG_PAD_UNPOURED = 64        /**< No zone is to be relied on to connect it. */
};

/** What a piece of copper is. Unrouting removes tracks and vias, but never drawings. */
typedef int32_t circg_copper_kind;
enum { CIRCG_COPPER_TRACK = 0, CIRCG_COPPER_VIA = 1, CIRCG_COPPER_DRAWING = 2 };

/** What a piece of copper was drawn as. */
typedef int32_t circg_copper_form;
enum {
    CIRCG_FORM_PLAIN = 0,
    CIRCG_FORM_ARC = 1,  /**< One chord of a curved track. It strays by 2 micrometers at most. */
    CIRCG_FORM_TEXT = 2, /**< The box around a text. */
    CIRCG_FORM_MICRO_VIA = 3
};

/** What a keep-out stands for. */
typedef int32_t circg_keepout_role;
enum {
    CIRCG_KEEPOUT_AREA = 0,
    CIRCG_KEEPOUT_EDGE = 1, /**< A line that counts as an edge, widened by the edge clearance. */

    /** A drawing on the solder mask. It forbids nothing, but pads avoid it if there is room. */
    CIRCG_KEEPOUT_MASK_OPENING = 2
};

/** How a zone joins the pads of its net. */
typedef int32_t circg_zone_connection;
enum {
    CIRCG_CONNECTION_THERMAL = 0,
    CIRCG_CONNECTION_SOLID = 1,
    CIRCG_CONNECTION_NONE = 2,
    CIRCG_CONNECTION_THERMAL_IF_DRILLED = 3
};

/** The checks whose severity a board can lower, with one bit for each. */
typedef uint32_t circg_checks;
enum {
    CIRCG_CHECK_COURTYARDS = 1,
    CIRCG_CHECK_HOLES_UNDER_BODIES = 2,
    CIRCG_CHECK_CLEARANCE = 4,
    CIRCG_CHECK_SHORTS = 8,
    CIRCG_CHECK_HOLE_CLEARANCE = 16,
    CIRCG_CHECK_HOLE_TO_HOLE = 32,
    CIRCG_CHECK_EDGE_CLEARANCE = 64,
    CIRCG_CHECK_KEEPOUTS = 128,
    CIRCG_CHECK_MASK = 256,
    CIRCG_CHECK_TRACK_WIDTH = 512,
    CIRCG_CHECK_VIA_DIAMETER = 1024,
    CIRCG_CHECK_HOLE_SIZE = 2048
};

/** How much it matters if a custom rule is broken. */
typedef int32_t circg_rule_severity;
enum {
    CIRCG_RULE_AS_BOARD = 0, /**< As the board has it for that check. */
    CIRCG_RULE_ERROR = 1,
    CIRCG_RULE_WARNING = 2,
    CIRCG_RULE_IGNORE = 3
};

/** What a custom rule limits. */
typedef int32_t circg_constraint;
enum {
    CIRCG_CONSTRAINT_CLEARANCE = 0,
    CIRCG_CONSTRAINT_HOLE_CLEARANCE = 1,
    CIRCG_CONSTRAINT_HOLE_TO_HOLE = 2,
    CIRCG_CONSTRAINT_EDGE_CLEARANCE = 3,
    CIRCG_CONSTRAINT_COURTYARD_CLEARANCE = 4,
    CIRCG_CONSTRAINT_TRACK_WIDTH = 5,
    CIRCG_CONSTRAINT_VIA_DIAMETER = 6,
    CIRCG_CONSTRAINT_HOLE_SIZE = 7,
    CIRCG_CONSTRAINT_DISALLOW = 8
};

/** What a custom rule disallows, with one bit for each. The first five are circg_forbids. */
typedef uint32_t circg_disallows;
enum {
    CIRCG_DISALLOWS_BODIES = 1,
    CIRCG_DISALLOWS_PADS = 2,
    CIRCG_DISALLOWS_TRACKS = 4,
    CIRCG_DISALLOWS_VIAS = 8,
    CIRCG_DISALLOWS_POURS = 16,
    CIRCG_DISALLOWS_HOLES = 32,
    CIRCG_DISALLOWS_THROUGH_VIAS = 64,
    CIRCG_DISALLOWS_BLIND_VIAS = 128,
    CIRCG_DISALLOWS_BURIED_VIAS = 256,
    CIRCG_DISALLOWS_MICRO_VIAS = 512
};

/** The numbers that hold for a whole board. */
typedef int32_t circg_board_setting;
enum {
    CIRCG_BOARD_COPPER_LAYERS = 0,  /**< From 1 to 256. Default 2. */
    CIRCG_BOARD_EDGE_CLEARANCE = 1, /**< From copper to the outline. Default 0. */
    CIRCG_BOARD_HOLE_CLEARANCE = 2, /**< From a hole to other copper. Default 0. */
    CIRCG_BOARD_HOLE_TO_HOLE = 3,   /**< Default 0.25 mm. All that follow have the default 0. */
    CIRCG_BOARD_MIN_CLEARANCE = 4,  /**< Neither a class nor a pad can ask for less. */
    CIRCG_BOARD_MIN_TRACK_WIDTH = 5,
    CIRCG_BOARD_MIN_VIA_DIAMETER = 6,
    CIRCG_BOARD_MIN_DRILL = 7,
    CIRCG_BOARD_MIN_ANNULAR_RING = 8,
    CIRCG_BOARD_MASK_WEB = 9,         /**< The least solder mask between openings of two nets. */
    CIRCG_BOARD_MASK_TO_COPPER = 10,  /**< From an opening to another net's copper. */
    CIRCG_BOARD_VIA_MASK_MARGIN = 11, /**< By how much the opening of an open via exceeds it. */
    CIRCG_BOARD_OPEN_VIA_SIDES = 12,  /**< The circg_sides on which a new via is not tented. */
    /** Placers keep these two where there is room. The checker does not ask for them. */
    CIRCG_BOARD_ADVISED_EDGE_CLEARANCE = 13,
    CIRCG_BOARD_ADVISED_HOLE_CLEARANCE = 14,
    CIRCG_BOARD_WARNED_CHECKS = 15, /**< The circg_checks that give only warnings. */
    CIRCG_BOARD_IGNORED_CHECKS = 16 /**< The circg_checks that give nothing. */
};

/** The kinds of things on a board, and what the general fields of circg_item mean for each. */
typedef int32_t circg_item_kind;
enum {
    CIRCG_ITEM_OUTLINE = 0, /**< One; if it has no points, `name` says why. */
    CIRCG_ITEM_PART = 1,    /**< `flags` are circg_part_flags; `size` is the height. */
    CIRCG_ITEM_BODY = 2,
    CIRCG_ITEM_PAD = 3,        /**< `size` is its own clearance. */
    CIRCG_ITEM_HOLE = 4,       /**< One for each pad that has a hole. */
    CIRCG_ITEM_KEEPOUT = 5,    /**< `flags` are circg_forbids. */
    CIRCG_ITEM_COPPER = 6,     /**< `flags` is a circg_copper_kind. */
    CIRCG_ITEM_TEXT = 7,       /**< `flags` is 1 for a reference; `size` is the height. */
    CIRCG_ITEM_GROUP = 8,      /**< `flags` is 1 if it is locked. */
    CIRCG_ITEM_AREA = 9,       /**< A named area that rules can bind parts to. */
    CIRCG_ITEM_NET_CLASS = 10, /**< `size` is the clearance. */
    CIRCG_ITEM_LAYER = 11,     /**< The copper layers, front first. `flags` is a circg_layer_use. */
    CIRCG_ITEM_ZONE = 12,      /**< The outline of a pour. */
    CIRCG_ITEM_RULE = 13,      /**< A custom rule. `flags` is a circg_constraint. */
    CIRCG_ITEM_MARKING = 14    /**< A box with its middle at `pose`; `size` is the height. */
};

/** What else is known of the things of one kind: one integer for each, in the order of
 * circg_board_items(). The first word of a fact is its kind. Its default is 0, unless stated. */
typedef int32_t circg_fact;
enum {
    CIRCG_FACT_PART_ATTRIBUTES = 0, /**< circg_attributes. */

    CIRCG_FACT_PAD_FLAGS = 1,        /**< circg_pad_flags. */
    CIRCG_FACT_PAD_INNER_LAYERS = 2, /**< Those with its copper. All, if it has a hole. */
    CIRCG_FACT_PAD_BARE_SIDES = 3,   /**< The sides on which it has only its hole. */
    CIRCG_FACT_PAD_MASK_SIDES = 4,   /**< The sides on which the solder mask is open. */
    CIRCG_FACT_PAD_MASK_MARGIN = 5,  /**< By how much that opening exceeds it; may be negative. */

    CIRCG_FACT_COPPER_FORM = 6,         /**< circg_copper_form. */
    CIRCG_FACT_COPPER_INNER_LAYERS = 7, /**< All, for a via and for copper on neither side. */
    CIRCG_FACT_COPPER_DRILL = 8,        /**< Of a via. If it is 0, half the via's width is taken. */
    CIRCG_FACT_COPPER_MASK_SIDES = 9,   /**< The sides on which a via is not tented. */
    CIRCG_FACT_COPPER_LOCKED = 10,      /**< 1 if unrouting leaves it. */

    CIRCG_FACT_KEEPOUT_INNER_LAYERS = 11,
    CIRCG_FACT_AREA_INNER_LAYERS = 12,

    CIRCG_FACT_ZONE_INNER_LAYERS = 13, /**< All, for a zone on neither side. */
    CIRCG_FACT_ZONE_PRIORITY = 14,     /**< Where zones overlap, the highest is poured. */
    CIRCG_FACT_ZONE_CLEARANCE = 15,    /**< Its own, if it asks for more than its class. */
    CIRCG_FACT_ZONE_MIN_WIDTH = 16,
    CIRCG_FACT_ZONE_CONNECTION = 17, /**< circg_zone_connection. */
    CIRCG_FACT_ZONE_THERMAL_GAP = 18,
    CIRCG_FACT_ZONE_SPOKE_WIDTH = 19,

    CIRCG_FACT_CLASS_VIA_DIAMETER = 20, /**< As the class was given. */
    CIRCG_FACT_CLASS_VIA_DRILL = 21,
    CIRCG_FACT_CLASS_PAIR_WIDTH = 22, /**< Of each track of a differential pair. */
    CIRCG_FACT_CLASS_PAIR_GAP = 23,
    CIRCG_FACT_CLASS_INHERITS = 24, /**< 1 if conditions count its nets as of "Default" too. */

    CIRCG_FACT_RULE_INNER_LAYERS = 25, /**< All, for a rule on both sides or on neither. */
    CIRCG_FACT_RULE_SEVERITY = 26,     /**< circg_rule_severity. */
    CIRCG_FACT_RULE_LEAST = 27,        /**< This and the next two are -1 until they are set. */
    CIRCG_FACT_RULE_PREFERRED = 28,
    CIRCG_FACT_RULE_MOST = 29,
    CIRCG_FACT_RULE_DISALLOWS = 30, /**< circg_disallows. */
    CIRCG_FACT_KEEPOUT_ROLE = 31    /**< circg_keepout_role. */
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

/** A drawn line, or an arc through `middle`. An arc that ends at its start is a circle, and its
 * `middle` is then the opposite point. */
typedef struct circg_stroke {
    circg_point start;
    circg_point middle; /**< 0, 0 for a line. */
    circg_point end;
    int32_t is_arc;
    int32_t reserved; /**< 0. */
} circg_stroke;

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

/** Join strokes, in any order and direction, into the outline with its cut-outs. It treats them as
 * the readers treat a file's: doubles and stubs are dropped, and gaps up to 0.05 mm are closed.
 * Call it after the parts and tracks are added, which tell the board from a frame around it.
 * Errors: CIRCG_ERR_INPUT if they do not close, with the gap's place; the outline then stays. */
CIRCG_API circg_status circg_board_trace_outline(circg_context *ctx, circg_board *board,
                                                 const circg_stroke *strokes, size_t count);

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

/** Work out a part's body on its own side, after its pads are added. It is the `courtyard`, if that
 * closes. Otherwise it is the hull of the pads and the `drawing`, and the part gains
 * CIRCG_PART_BODY_GUESSED. The drawing also tells which way a connector faces. Either list may be
 * NULL with a count of 0. */
CIRCG_API circg_status circg_board_trace_body(circg_context *ctx, circg_board *board, uint32_t part,
                                              const circg_stroke *courtyard, size_t courtyard_count,
                                              const circg_stroke *drawing, size_t drawing_count);

/** Say where a footprint marks the board's edge: at `distance` from the part's origin, in the
 * direction of +x turned by 0 to 3 `quarter_turns`. */
CIRCG_API circg_status circg_board_mark_edge(circg_context *ctx, circg_board *board, uint32_t part,
                                             uint32_t quarter_turns, int64_t distance);

/** Add a pad, with its center at `at`. Its shapes are in the part's frame, not around the center.
 *
 * `pin` is one of the part's pins, or CIRCG_NONE for a pad with no net; several pads may share a
 * pin, which is also how a pad of several shapes is given. `name` may be NULL for the pin's name.
 * `copper` is NULL for a bare hole, and `hole` is NULL for a surface pad. A pad with a hole is on
 * both sides, whatever `sides` says. Where its shape differs from layer to layer, add a pad for
 * each shape and set its layers as facts. `clearance` is 0 unless it asks for more than its class.
 */
CIRCG_API circg_status circg_board_add_pad(circg_context *ctx, circg_board *board, uint32_t part,
                                           uint32_t pin, const char *name, const circg_point *at,
                                           const circg_shape *copper, const circg_shape *hole,
                                           circg_sides sides, int64_t clearance);

/** Add an area that other parts, or copper, stay out of. `part` and `group` may be CIRCG_NONE. */
CIRCG_API circg_status circg_board_add_keepout(circg_context *ctx, circg_board *board,
                                               uint32_t part, const circg_shape *shape,
                                               circg_sides sides, circg_forbids forbids,
                                               uint32_t group);

/** Add a track, a via or drawn copper. `part`, `net` and `group` may be CIRCG_NONE. `sides` is 0
 * on an inner layer. */
CIRCG_API circg_status circg_board_add_copper(circg_context *ctx, circg_board *board, uint32_t part,
                                              circg_copper_kind kind, const circg_shape *shape,
                                              circg_sides sides, uint32_t net, uint32_t group);

/** Add a zone, which is the outline of a pour. `part`, `net` and `group` may be CIRCG_NONE. The
 * board's zones make way for parts; a part's own zone is copper that others keep clear of. */
CIRCG_API circg_status circg_board_add_zone(circg_context *ctx, circg_board *board, uint32_t part,
                                            const char *name, const circg_shape *shape,
                                            circg_sides sides, uint32_t net, uint32_t group);

/** Give CIRCG_PART_POURED to each part that the zones connect, once all pads and zones are added.
 */
CIRCG_API circg_status circg_board_mark_poured(circg_context *ctx, circg_board *board);

/** Add a silkscreen text to a part, as a box whose middle is at `pose` in the part's frame. */
CIRCG_API circg_status circg_board_add_text(circg_context *ctx, circg_board *board, uint32_t part,
                                            int32_t is_reference, const circg_pose *pose,
                                            int64_t width, int64_t height);

/** Add a text or a logo to the board's own silkscreen. References keep off the shape's box. */
CIRCG_API circg_status circg_board_add_marking(circg_context *ctx, circg_board *board,
                                               const circg_shape *shape, circg_sides sides);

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

/** Add the net class `name`, or change it if it is there. `net_class` may be NULL. A net that is in
 * several classes gets one whose name lists them, such as "Fine,HV". */
CIRCG_API circg_status circg_board_add_net_class(circg_context *ctx, circg_board *board,
                                                 const char *name, int64_t clearance,
                                                 int64_t track_width, int64_t via_diameter,
                                                 uint32_t *net_class);

/** Put a net into a class. */
CIRCG_API circg_status circg_board_set_net_class(circg_context *ctx, circg_board *board,
                                                 uint32_t net, uint32_t net_class);

/** Name a copper layer, and say what it is for. Layers are numbered from 0 at the front, so set
 * their count first. Until then they are for signals, and called "F.Cu", "In1.Cu" and "B.Cu". */
CIRCG_API circg_status circg_board_set_layer(circg_context *ctx, circg_board *board, uint32_t layer,
                                             const char *name, circg_layer_use use);

/** Add a custom rule, whose limits are then set as facts. Of the rules that apply, the last wins.
 *
 * `condition` is written as in KiCad, such as "A.NetClass == 'HV'"; "" always holds. `rule` may be
 * NULL. Errors: CIRCG_ERR_INPUT for a condition that is not understood. */
CIRCG_API circg_status circg_board_add_rule(circg_context *ctx, circg_board *board,
                                            const char *name, circg_constraint constraint,
                                            const char *condition, circg_sides sides,
                                            uint32_t *rule);

/** Set a fact of the thing with this `part` and `index`, as its circg_item has them. */
CIRCG_API circg_status circg_board_set_fact(circg_context *ctx, circg_board *board, circg_fact fact,
                                            uint32_t part, uint32_t index, int64_t value);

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

/** Count the things that have a fact, and copy it for the first `capacity` of them into `out`,
 * which may be NULL if `capacity` is 0. */
CIRCG_API circg_status circg_board_facts(circg_context *ctx, const circg_board *board,
                                         circg_fact fact, int64_t *out, size_t capacity,
                                         size_t *count);

/** Borrow the number of each net's class. */
CIRCG_API circg_status circg_board_net_classes(circg_context *ctx, const circg_board *board,
                                               const uint32_t **out, size_t *count);

/** Borrow the condition of a custom rule. */
CIRCG_API circg_status circg_board_rule_condition(circg_context *ctx, const circg_board *board,
                                                  uint32_t rule, const char **out);

#ifdef __cplusplus
}
#endif

#endif
