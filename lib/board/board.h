/* A board as the library's own modules read it. Part i is element i of the circuit. */
#ifndef CIRCG_BOARD_BOARD_H
#define CIRCG_BOARD_BOARD_H

#include <circgraph/board.h>

#include "board/size.h"
#include "circuit/circuit.h"
#include "geometry/strokes.h"

/* A set of copper layers: the sides, and CIRCG_INNER_LAYER() of each inner one. Things on a board
 * keep the two halves apart, as `sides` and `inner`. */
typedef uint64_t layer_set;

#define ALL_INNER ((layer_set)CIRCG_ALL_INNER_LAYERS)
#define ALL_LAYERS (ALL_INNER | CIRCG_ON_BOTH)

enum {
    MOST_NAMED_INNER_LAYERS = 61,
    BOARD_SETTING_COUNT = CIRCG_BOARD_IGNORED_CHECKS + 1,
    FORBIDS_PARTS = CIRCG_FORBIDS_BODIES | CIRCG_FORBIDS_PADS,
    FORBIDS_ROUTING = CIRCG_FORBIDS_TRACKS | CIRCG_FORBIDS_VIAS | CIRCG_FORBIDS_POURS,
    NO_LIMIT = -1
};

/* A part's shapes and sides are in its own frame; see circgraph/geometry.h. */
struct pad {
    uint32_t pin; /* Or CIRCG_NONE. Several pads may share a pin. */
    uint32_t net; /* Or CIRCG_NONE. */
    const char *name;
    circg_point at;
    circg_shape shape; /* Its copper and its hole together. */
    circg_shape hole;  /* No points if it has none. */
    circg_sides sides; /* Both if it has a hole; none if it has neither copper nor hole. */
    int64_t clearance; /* Its own, if it asks for more than its net class; else 0. */
    bool bare;         /* A hole with no copper around it. */
    layer_set inner;
    circg_pad_flags flags;
    circg_sides bare_sides; /* Where it has only its hole. */
    circg_sides mask_sides;
    int64_t mask_margin;
};

struct keepout {
    circg_shape shape;
    circg_sides sides;
    layer_set inner;
    circg_forbids forbids;
    uint32_t group;
    circg_keepout_role role;
};

/* A track, a via or drawn copper. */
struct copper {
    int32_t kind;
    circg_shape shape;
    circg_sides sides; /* None for a track on an inner layer, which only holes can hit. */
    uint32_t net;
    uint32_t group;
    uint32_t serial; /* On a board with a lineage: its number on the first board, from 1. */
    bool locked;     /* Unrouting leaves it. */
    layer_set inner;
    circg_copper_form form;
    circg_sides mask_sides;
    int64_t drill; /* Of a via; 0 if unknown. */
};

struct zone {
    const char *name;
    circg_shape shape;
    circg_sides sides;
    layer_set inner;
    uint32_t net;
    uint32_t group;
    uint32_t priority;
    circg_zone_connection connection;
    int64_t clearance;
    int64_t min_width;
    int64_t thermal_gap;
    int64_t spoke_width;
};

typedef VECTOR(struct keepout) keepout_vector;
typedef VECTOR(struct copper) copper_vector;
typedef VECTOR(struct zone) zone_vector;

/* A reference or other text of a part, on the silkscreen. */
struct text {
    bool is_reference;
    circg_pose pose; /* Of its middle. */
    int64_t width;
    int64_t height;
};

/* A text or a logo on the board's own silkscreen. */
struct marking {
    struct box box;
    circg_sides sides;
};

enum edge_mark { EDGE_MARK_NONE, EDGE_MARK_NOTE, EDGE_MARK_CUT };

/* What a footprint's drawings and notes show of the part itself, as against the room that it asks
 * for. Sides are as in circg_i_box_face(). Zeroed, it shows nothing. */
struct housing {
    bool is_drawn;
    struct box box;
    int64_t noses[4];    /* The length of a narrower end on each side, such as a jack's barrel. */
    enum edge_mark mark; /* A line at which the board is to end, */
    int mark_quarter;    /* the side that it is on, */
    int64_t mark_at;     /* and how far toward that. */
    bool names_antenna;
};

struct part {
    circg_pose pose;
    uint32_t flags;
    circg_attributes attributes;
    uint32_t group;        /* Its outermost group, or CIRCG_NONE. */
    int64_t height;        /* 0 if unknown. */
    circg_shape bodies[2]; /* On its own side and on the other; no points where it has none. */
    struct housing housing;
    VECTOR(struct pad) pads;
    keepout_vector keepouts;
    copper_vector copper;
    zone_vector zones;
    VECTOR(struct text) texts;
};

struct group {
    const char *name;
    bool locked;
};

/* A named area that rules can bind parts to, such as one of KiCad's placement rule areas. */
struct area {
    const char *name;
    const char *members; /* A selector of the parts that the file binds to it, or "". */
    circg_shape shape;
    circg_sides sides;
    layer_set inner;
};

struct net_class {
    const char *name;
    int64_t clearance;
    int64_t track_width;
    int64_t via_diameter;
    int64_t via_drill; /* This and the next two are 0 if unknown. */
    int64_t pair_width;
    int64_t pair_gap;
    bool inherits;
};

struct copper_layer {
    const char *name;
    circg_layer_use use;
};

/* One constraint of a custom rule. */
struct custom_rule {
    const char *name;
    const char *condition;
    circg_constraint constraint;
    circg_rule_severity severity;
    circg_sides sides;
    layer_set inner;
    int64_t least; /* Each of the three may be NO_LIMIT. */
    int64_t preferred;
    int64_t most;
    circg_disallows disallows;
};

struct circg_board {
    struct arena arena;
    atomic_size_t holders;
    /* A copy takes over all that follows. */
    circg_circuit *circuit;
    struct part *parts;
    struct board_size size;
    circg_shape outline;         /* No points if it is missing or open. */
    const char *outline_problem; /* Then: where and why, for an error message. Else NULL. */
    bool outline_is_faulty;      /* Some of it is drawn, which a new outline would replace. */
    uint32_t copper_layers;
    int64_t edge_clearance; /* From copper to the outline. */
    int64_t hole_clearance; /* From a hole to other copper. */
    int64_t hole_to_hole;
    int64_t min_clearance; /* circg_board_setting explains these. */
    int64_t min_track_width;
    int64_t min_via_diameter;
    int64_t min_drill;
    int64_t min_annular_ring;
    int64_t mask_web;
    int64_t mask_to_copper;
    int64_t via_mask_margin;
    int64_t advised_edge_clearance;
    int64_t advised_hole_clearance;
    circg_sides open_via_sides;
    circg_checks warned_checks;
    circg_checks ignored_checks;
    struct copper_layer *layers; /* One for each copper layer, front first. */
    VECTOR(struct custom_rule) custom_rules;
    VECTOR(struct net_class) net_classes; /* The first is the default. */
    uint32_t *class_of_net;
    keepout_vector keepouts;
    copper_vector copper;
    zone_vector zones;
    VECTOR(struct group) groups;
    VECTOR(struct area) areas;
    VECTOR(struct marking) markings;
    text_vector unread_rules; /* A sentence for each design rule that the reader passed over. */
    bool has_zone_fills;
    bool is_from_file; /* Or else a host made it by calls. */
    uint64_t lineage;  /* If placements were applied to make it: the first board's fingerprint. */
};

/* One more reference, to release with circg_board_free(). */
circg_board *circg_i_board_retain(const circg_board *board);

/* A deep copy, which the caller alone holds. */
circg_status circg_i_board_copy(circg_context *ctx, const circg_board *board, circg_board **out);

/* Sorts the pads, keep-outs, zones and markings, and the parts' own copper, by where they lie. The
 * parts, their texts and the board's copper keep their numbers, by which edits name them. */
void circg_i_sort_board(struct arena *scratch, circg_board *board);

/* For readers: joins the strokes into the outline. A missing or open one is no failure, but leaves
 * `outline_problem`. `owners` has each stroke's part or CIRCG_NONE, and may be NULL. Call it last:
 * it looks at the parts and tracks. Messages start with `source`, the file's name. */
circg_status circg_i_board_trace_outline(circg_context *ctx, circg_board *board,
                                         const struct strokes *edges, const uint32_t *owners,
                                         const char *source);

/* For readers, after the part's pads are added: its bodies from the courtyards on its own side and
 * on the other. Where the first is absent or open, the body is the hull of the pads and the
 * `drawings`, and the part gains CIRCG_PART_BODY_GUESSED. Any of the three may be NULL. */
circg_status circg_i_board_trace_body(circg_context *ctx, circg_board *board, uint32_t part,
                                      const struct strokes *courtyard,
                                      const struct strokes *other_courtyard,
                                      const struct strokes *drawings);

/* For readers, after all pads and zones are added: gives CIRCG_PART_POURED to the parts that the
 * board's zones connect. */
circg_status circg_i_board_mark_poured(circg_context *ctx, circg_board *board);

/* For readers: the calls that add a thing, with its facts in one go. `part` may be CIRCG_NONE. */
circg_status circg_i_board_put_keepout(circg_context *ctx, circg_board *board, uint32_t part,
                                       struct keepout keepout);
circg_status circg_i_board_put_copper(circg_context *ctx, circg_board *board, uint32_t part,
                                      struct copper copper);
circg_status circg_i_board_put_zone(circg_context *ctx, circg_board *board, uint32_t part,
                                    struct zone zone);
circg_status circg_i_board_put_marking(circg_context *ctx, circg_board *board,
                                       struct marking marking);
circg_status circg_i_board_put_net_class(circg_context *ctx, circg_board *board,
                                         struct net_class net_class, uint32_t *index);
circg_status circg_i_board_put_rule(circg_context *ctx, circg_board *board,
                                    struct custom_rule rule);

/* Notes a design rule that is passed over. A failure is left in the board's arena. */
void circg_i_board_note_unread(circg_board *board, const char *format, ...) PRINTF_LIKE(2);

/* Whether a part's zone is copper that others keep clear of. One that covers most of the board is
 * the pour of a template, and makes way as the board's own zones do. */
bool circg_i_zone_is_solid(const circg_board *board, const struct zone *zone);

/* The hole of a via, which borrows its point; no points for other copper. */
circg_shape circg_i_via_hole(const struct copper *copper);

/* The set of one layer, by its number from the front. */
layer_set circg_i_layer_bit(uint32_t layer, uint32_t layer_count);

/* The layers from one to another, both included. */
layer_set circg_i_layer_span(uint32_t one, uint32_t other, uint32_t layer_count);

/* The layers that the board has. */
layer_set circg_i_board_layers(const circg_board *board);

/* The board's layers on which a part's own lie: on the back, their order is reversed. */
layer_set circg_i_layers_on_board(const circg_board *board, layer_set own, circg_side part_side);

/* The copper layers whose own or usual name matches these wildcards. */
layer_set circg_i_layers_named(const circg_board *board, const char *pattern);

/* What a layer is called until it is named. */
struct layer_name {
    char text[16];
};
struct layer_name circg_i_usual_layer_name(uint32_t layer, uint32_t layer_count);

/* The pins of the parts that lie on the board. `left_out`, by part, may be NULL. */
struct sites circg_i_board_sites(struct arena *arena, const circg_board *board,
                                 const bool *left_out);

/* A housing's box and noses, from the corners of the lines that show it. */
struct housing circg_i_board_trace_housing(const circg_point *points, size_t count);

/* The box of a part's bodies and pads, in its own frame. */
struct box circg_i_part_box(const struct part *part);

/* The box around a text, in the frame of its pose. */
struct box circg_i_text_box(const struct text *text);

/* A part's reference, or a stand-in if it has none. */
static inline const char *circg_i_part_label(const circg_board *board, uint32_t part)
{
    const char *reference = board->circuit->references[part];
    return *reference ? reference : "a part with no reference";
}

/* The default class for CIRCG_NONE. */
static inline const struct net_class *circg_i_class_of_net(const circg_board *board, uint32_t net)
{
    return &board->net_classes.at[net == CIRCG_NONE ? 0 : board->class_of_net[net]];
}

static inline bool circg_i_is_bare_and_unplated(const struct pad *pad)
{
    return pad->bare && (pad->flags & CIRCG_PAD_UNPLATED);
}

/* A card's contact or a castellation keeps no clearance from the outline. */
static inline bool circg_i_may_meet_edge(const struct pad *pad)
{
    return pad->flags & (CIRCG_PAD_CONTACT | CIRCG_PAD_CASTELLATED);
}

/* Whether the pad's net has another pin. */
static inline bool circg_i_needs_connection(const circg_board *board, const struct pad *pad)
{
    return pad->net != CIRCG_NONE && circg_i_bucket_size(&board->circuit->net_pins, pad->net) > 1;
}

static inline bool circg_i_has_connections(const circg_board *board, const struct part *part)
{
    for (size_t i = 0; i < part->pads.count; i++)
        if (circg_i_needs_connection(board, &part->pads.at[i]))
            return true;
    return false;
}

/* The board's sides on which a part's own `sides` lie. */
static inline circg_sides circg_i_sides_on_board(circg_sides sides, circg_side part_side)
{
    return part_side == CIRCG_BACK ? ((sides & 1) << 1) | ((sides & 2) >> 1) : sides;
}

#endif
