/* One arrangement of a problem's units, with all that is needed to price a change to it quickly.
 * One thread works on a layout at a time; several layouts may share a problem. */
#ifndef CIRCG_PLACE_STATE_LAYOUT_H
#define CIRCG_PLACE_STATE_LAYOUT_H

#include "core/random.h"
#include "place/problem/problem.h"

/* The terms of the score. A weight says how many millimeters of signal one unit of a term costs. */
enum term {
    TERM_LENGTH,
    TERM_CROSSINGS,
    TERM_ROOM,
    TERM_DECOUPLING,
    TERM_LOOPS,
    TERM_SIGNAL_PATH,
    TERM_THREATS,
    TERM_ALIGNMENT,
    TERM_ARRAYS,
    TERM_ALIKE,
    TERM_EDGES,
    TERM_SIDES,
    TERM_COUNT
};

struct weights {
    float of[TERM_COUNT];
};

/* A unit as it stands, or as it would. */
struct placed {
    struct spot spot;
    struct rect body;
    const struct orientation *orientation;
    uint32_t unit;
    int32_t margin; /* The room that it would like around its body. */
    int32_t escape; /* What its own tracks would need of that, on a roomy board. */
    float strain;   /* What its clashes count; it grows while they last. */
    float area;
    uint32_t host; /* This and the area repeat the problem's, to be at hand. */
    uint8_t solid_sides;
    uint8_t room_sides;
    bool is_complex;
    bool is_threat;
    bool in_step; /* It lies in its instance as its likes do in theirs. */
};

/* What some units cost. A clash, in square millimeters, is by how much hard rules are broken. */
struct price {
    float cost;
    float clash;
    int32_t push; /* They clash at least until they are this much farther to the right. */
};

/* A unit as a member of a row or a column of its like. */
struct row_member {
    int32_t center[2];
    uint32_t next[2]; /* In its chain of the hash table, for each coordinate. */
    uint32_t key;     /* Its kind and axis; 0 while it is in no chain. */
    int32_t mates;
    int32_t neighbors[2]; /* The members of its array that count, on each of its lines. */
    float reach;          /* Those that are farther do not count. */
    float size;
};

/* What a crossing costs depends on the layers that the two wires can take without a via. */
enum wire_kind {
    WIRE_FRONT,
    WIRE_BACK,
    WIRE_ACROSS,  /* From one side to the other: it has a via anyway. */
    WIRE_THROUGH, /* Between through holes: any layer will do. */
    WIRE_LONG,    /* It can often go round a row of pads. */
    WIRE_RAIL,
    BARRIER_FRONT,
    BARRIER_BACK
};

/* The crossings that a wire had when it was last tried, during one grasp. */
struct tried_wire {
    struct segment segment;
    enum wire_kind kind;
    int32_t price;
    uint32_t stamp;
};

/* The units that are lifted out of the layout to be tried elsewhere; see grasp.h. */
struct grasp {
    uint32_t stamp;
    uint32_t *unit_stamps;
    uint32_t *net_stamps;
    uint32_t *wire_stamps;
    uint32_t *link_stamps;
    index_vector units;
    index_vector nets;  /* Those that are spanned anew. */
    index_vector wires; /* Theirs first, then the others that end on the units. */
    size_t spanned_wire_count;
    index_vector links;
    index_vector parts; /* Only for added terms. */
    struct placed *offers;
    uint32_t *leaders;   /* For each unit, the index of the one that it copies, or its own. */
    struct spot *starts; /* Where each stood when it was grasped. */
    struct tried_wire *tried;
    struct loose_grid bodies; /* Of the lifted units, so far. */
    struct loose_grid segments;
    struct price price; /* Where the units stand. */
    float length;       /* The share of the wires in that. */
    float offered_length;
    float row_gain; /* The most that others can gain when the units join their rows. */
    struct price offered;
    bool terminals_stale;
};

/* The weighted sum of the terms that the host added, as far as they depend on some parts. */
typedef float (*added_cost_fn)(void *payload, const circg_pose *poses, const uint32_t *parts,
                               size_t count);

struct layout {
    struct arena arena;
    const struct problem *problem;
    struct weights weights;
    float clash_weight; /* INFINITY if nothing may be put where it clashes. */
    float urgency;      /* How much sooner clashes are pushed out, on a board that is very full. */
    bool keeps_anchors; /* While it is hot, instances stay in the frames that their held parts give.
                         */
    bool heeds_congestion;
    struct random random;
    uint64_t work; /* A measure of time that is the same on any machine. */

    struct placed *units;
    bool *pinned;         /* Held, or fixed by the host. */
    struct rect confines; /* No unit may be offered a spot beyond them. */
    bool is_half;         /* Another layout works on the rest of the board, so frames must stay. */
    struct spot *frames;  /* Of the instances. */
    struct loose_grid bodies;
    uint32_t *found; /* Room for the result of any search. */

    /* Each terminal of a net but one has a wire, of its own number, to its parent. */
    float *xs;
    float *ys;
    uint8_t *terminal_sides;
    uint32_t *parents;
    uint32_t *first_children; /* Only for nets that are not spanned anew. */
    uint32_t *next_siblings;
    struct loose_grid wires;

    struct row_member *rows;
    uint32_t *row_heads[2];
    uint32_t row_mask;

    struct grasp grasp;

    added_cost_fn added_cost;
    void *added_payload;
    circg_pose *poses; /* Kept up to date only if there is an added cost. */
};

/* With each unit at home, and no weights. Survey it before use. */
circg_status circg_i_layout_new(circg_context *ctx, const struct problem *problem,
                                struct layout **out);
void circg_i_layout_free(struct layout *layout);

/* Gives one layout the arrangement and the weights of another. Survey it before use. */
void circg_i_layout_copy(struct layout *layout, const struct layout *source);

static inline void circg_i_stand(const struct problem *problem, struct placed *placed,
                                 struct spot spot)
{
    placed->spot = spot;
    placed->orientation = circg_i_orientation(problem, placed->unit, spot.orientation);
    placed->body = circg_i_rect_moved(placed->orientation->body, spot.x, spot.y);
    placed->solid_sides = placed->orientation->solid_sides;
    placed->room_sides = placed->orientation->room_sides;
    placed->is_complex = placed->orientation->is_complex;
}

/* The middle of its pads, by which it lines up with others. */
static inline int32_t circg_i_center_x(const struct placed *placed)
{
    return placed->spot.x + placed->orientation->center_x;
}

static inline int32_t circg_i_center_y(const struct placed *placed)
{
    return placed->spot.y + placed->orientation->center_y;
}

static inline struct rect circg_i_bounds_of(const struct placed *placed)
{
    return circg_i_rect_moved(placed->orientation->bounds, placed->spot.x, placed->spot.y);
}

/* Brings everything up to date after units were stood elsewhere directly, and renews what moves
 * leave as it is: the trees of large nets, each unit's margin, and its reach in rows. */
void circg_i_survey_layout(struct layout *layout);

/* The price of the whole of a surveyed layout, at its weights. */
double circg_i_total_cost(struct layout *layout);
double circg_i_total_clash(struct layout *layout);

/* By how much one unit breaks hard rules where it stands. */
float circg_i_clash_of(struct layout *layout, uint32_t unit);

/* Writes each part's pose. */
void circg_i_layout_poses(const struct layout *layout, circg_pose *poses);

#endif
