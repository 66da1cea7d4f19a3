/* A board as the library's own modules read it. Part i is element i of the circuit. */
#ifndef CIRCG_BOARD_BOARD_H
#define CIRCG_BOARD_BOARD_H

#include <circgraph/board.h>

#include "board/size.h"
#include "circuit/circuit.h"
#include "geometry/strokes.h"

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
};

struct keepout {
    circg_shape shape;
    circg_sides sides;
    bool forbids_bodies;
    bool forbids_pads;
    uint32_t group;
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
};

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

struct part {
    circg_pose pose;
    uint32_t flags;
    circg_attributes attributes;
    uint32_t group;        /* Its outermost group, or CIRCG_NONE. */
    int64_t height;        /* 0 if unknown. */
    circg_shape bodies[2]; /* On its own side and on the other; no points where it has none. */
    VECTOR(struct pad) pads;
    VECTOR(struct keepout) keepouts;
    VECTOR(struct copper) copper;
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
};

struct net_class {
    const char *name;
    int64_t clearance;
    int64_t track_width;
    int64_t via_diameter;
};

struct circg_board {
    struct arena arena;
    atomic_size_t holders;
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
    VECTOR(struct net_class) net_classes; /* The first is the default. */
    uint32_t *class_of_net;
    VECTOR(struct keepout) keepouts;
    VECTOR(struct copper) copper;
    VECTOR(struct group) groups;
    VECTOR(struct area) areas;
    VECTOR(struct marking) markings;
    text_vector unread_rules; /* A sentence for each design rule that the reader passed over. */
    bool has_zone_fills;
    uintptr_t lineage; /* If placements were applied to make it: what tells the first board. */
};

/* One more reference, to release with circg_board_free(). */
circg_board *circg_i_board_retain(const circg_board *board);

/* A deep copy, which the caller alone holds. */
circg_status circg_i_board_copy(circg_context *ctx, const circg_board *board, circg_board **out);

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

/* For readers, after all pads are added: gives CIRCG_PART_POURED to the parts that these copper
 * zones connect. A zone with no sides is on an inner layer. */
circg_status circg_i_board_mark_poured(circg_context *ctx, circg_board *board,
                                       const struct copper *zones, size_t count);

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
