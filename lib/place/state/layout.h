/* One arrangement of a problem's units, with all that is needed to price a change to it quickly.
 * One thread works on a layout at a time; several layouts may share a problem. */
#ifndef CIRCG_PLACE_STATE_LAYOUT_H
#define CIRCG_PLACE_STATE_LAYOUT_H

#include "core/random.h"
#include "place/problem/problem.h"
#include "place/state/term.h"
#include "place/state/tether.h"

/* No term between two units looks farther, except for the gaps between cells and blocks. */
enum { CLOSE_BY = 2 * MM };

/* How an instance lies to the slot that its lattice or its held parts give it. */
enum seat { SEAT_OWN, SEAT_OTHER, SEAT_NONE };

/* A unit as it lies, or as it would. */
struct placed {
    struct spot spot;
    uint32_t unit;
    struct rect body;
    struct rect label; /* The room for its reference; its body if it needs none. */
    const struct orientation *orientation;
    int32_t margin;   /* The room that it would like around its body. */
    int32_t escape;   /* What its own tracks would need of that, on a roomy board. */
    int32_t standoff; /* As its unit's. */
    float strain;     /* What its clashes count; it grows while they last. */

    /* These repeat the problem's, to be at hand. */
    float area;
    int32_t elbow_room;
    float girth; /* How many times the gap between cells it asks for. */
    uint32_t host;
    uint32_t cell;
    uint32_t block;
    uint8_t solid_sides;
    uint8_t room_sides;
    uint8_t label_sides; /* The side of the board that its reference needs room on, or none. */
    bool is_complex;
    bool is_threat;
    bool is_aloof; /* An `away` rule names it. */
    bool is_chip;
    bool is_small; /* It has two pads. */
    uint8_t axis;
    bool is_centered; /* Its matrix fills most of the board, and so stays in the middle. */
    bool is_firm;     /* It was fitted to the board, and takes on no clash however hot it is. */

    uint8_t label_side; /* In quarter turns from +x, in its own frame. */
    uint8_t seat;       /* Of enum seat. */
    bool in_step;       /* It lies in its instance as its likes do in theirs. */
};

/* What some units cost. A clash, in square millimeters, is by how much hard rules are broken. */
struct price {
    float cost;
    float clash;
    int32_t push; /* They clash at least until they are this much farther to the right. */
};

/* The frames of a family's instances: rows and columns in the frame `origin`. */
struct lattice {
    struct spot origin;
    int32_t pitches[2]; /* Along that frame's x and y; either may be negative. */
    int32_t stagger;    /* Each row starts this much farther along than the one before. */
    struct spot pivot;  /* The point of the pattern about which rows are turned. */
    uint32_t columns;   /* 0 if the frames are on no lattice. */
    bool is_picture;    /* A matrix has it, and it was fitted to the board. */
    bool transposed;    /* A row runs along y. */
    bool serpentine;    /* Every second row runs backward. */
    bool alternates;    /* Every second row is turned by half. */
};

struct slot {
    int32_t column;
    int32_t row;
};

/* Where an instance is. */
struct seating {
    struct spot frame;
    struct slot slot;
    uint32_t rank; /* Instances that nobody reads in order may trade theirs. */
    enum seat seat;
};

/* A unit as a member of the lines, along x and along y, of the parallel units of its kind. */
struct line_member {
    int32_t center[2];
    int32_t extent[2];
    int32_t reach;            /* The widest gap to a unit that counts as its neighbor. */
    uint32_t next[2];         /* In its chain of the hash table. */
    uint32_t neighbors[2][2]; /* Before it and after it, however far; or CIRCG_NONE. */
    uint32_t key;             /* Its kind and axis; 0 while it is in no line. */
    uint32_t package;
    uint32_t facing; /* Equal for units that face one way, or need not. */
    float cost;
};

struct changed_cost {
    uint32_t unit;
    float cost;
};

struct lines {
    struct line_member *members;
    uint32_t *heads[2];
    uint32_t mask;
    VECTOR(struct changed_cost) undo;
};

/* Each terminal of a net but one has a wire, of its own number, to its parent. */
struct wires {
    float *xs;
    float *ys;
    uint8_t *sides;
    float *weights; /* Of the nets. */
    uint32_t *parents;
    uint32_t *first_children; /* Only for nets that are not spanned anew. */
    uint32_t *next_siblings;
};

/* The units that are lifted out of the layout to be tried elsewhere; see move.h. */
struct move {
    uint32_t stamp;
    uint32_t *unit_stamps;
    uint32_t *net_stamps;
    uint32_t *wire_stamps;
    uint32_t *link_stamps;
    index_vector units;
    index_vector nets;  /* Those that are spanned anew. */
    index_vector wires; /* Theirs first, then the others that end on the units. */
    size_t spanned_wire_count;
    float spanned_length; /* Of those nets as offered, weighted. */
    index_vector links;
    struct placed *offers; /* They follow the layout's units, so one number can name either. */
    uint32_t *leaders;     /* For each unit, the index of the one that it copies, or its own. */
    struct spot *starts;   /* Where each lay when it was taken. */
    struct price first;    /* Then. */
    struct price price;    /* Where the units lie. */
    struct price offered;
    float length;         /* The share of wires and links in the first of those two... */
    float offered_length; /* ...and in the second. */
    bool terminals_stale;
};

/* The weighted sum of the terms that the host added, as far as they depend on some parts. */
typedef float (*added_cost_fn)(void *payload, const circg_pose *poses, const uint32_t *parts,
                               size_t count);

/* Checking, for some moves, that the score changed by what they were priced at. */
struct recount {
    uint32_t period; /* 0 for never. */
    uint32_t moves;
    double before;
    double worst; /* The largest error so far, in millimeters. */
};

struct layout {
    struct arena arena;
    const struct problem *problem;
    const struct term *const *terms; /* All TERM_COUNT. */
    struct weights weights;
    struct active_terms active; /* As of the last survey. */
    void *term_states[TERM_COUNT];
    float clash_weight; /* INFINITY if nothing may be put where it clashes. */
    bool spans_exactly; /* For a host's move: it spans each net anew that a survey spans exactly. */
    struct random random;
    uint64_t work; /* A measure of time that is the same on any machine. */

    struct placed *units;
    bool *pinned;                 /* Held, fixed by the host, or another layout's to move. */
    float *ranges;                /* How far each unit is nudged; it adapts to what is accepted. */
    struct rect confines;         /* No unit may be offered a spot beyond them. */
    const struct tether *tethers; /* Nor beyond its own of these, which may be NULL. */
    struct seating *seatings;     /* Of the instances. */
    struct lattice *lattices;     /* Of the families. */
    struct rect *territories;     /* Of the blocks; empty before there is a floorplan. */
    const uint32_t *households;   /* A threat spares the units that have its number here. */

    struct loose_grid bodies;
    uint32_t *found; /* Room for the result of any search. */
    struct wires wires;
    struct lines lines;
    struct move move;
    struct recount recount;

    added_cost_fn added_cost;
    void *added_payload;
};

/* With each unit at home, and no weights. Survey it before use. */
circg_status circg_i_layout_new(circg_context *ctx, const struct problem *problem,
                                const struct term *const *terms, struct layout **out);
void circg_i_layout_free(struct layout *layout);

/* Gives one layout the arrangement and the weights of another. Survey it before use. */
void circg_i_layout_copy(struct layout *layout, const struct layout *source);

/* Writes each part's pose. */
void circg_i_layout_poses(const struct layout *layout, circg_pose *poses);

/* From a unit's own frame to the board's, and back again. */
static inline uint32_t circg_i_side_on_board(uint32_t orientation, uint32_t side)
{
    return (orientation + (orientation & ON_BACK ? 0 - side : side)) & QUARTERS;
}

static inline uint8_t circg_i_own_side(uint32_t orientation, uint32_t side)
{
    return (uint8_t)((orientation & ON_BACK ? orientation - side : side - orientation) & QUARTERS);
}

/* A reference runs along its side of the body, or away from an end that is too short for that. */
static inline struct rect circg_i_label_beside(struct rect body, uint32_t side, int32_t length,
                                               int32_t height)
{
    int32_t along = side % 2 ? circg_i_width(body) : circg_i_height(body);
    int32_t across = side % 2 ? circg_i_height(body) : circg_i_width(body);
    bool runs_away = along < across && along < length;
    int32_t half = (runs_away ? height : length) / 2;
    int32_t depth = runs_away ? length : height;
    int32_t x = circg_i_middle_x(body);
    int32_t y = circg_i_middle_y(body);
    switch (side) {
    case 0:
        return (struct rect){body.right, y - half, body.right + depth, y + half};
    case 1:
        return (struct rect){x - half, body.top - depth, x + half, body.top};
    case 2:
        return (struct rect){body.left - depth, y - half, body.left, y + half};
    default:
        return (struct rect){x - half, body.bottom, x + half, body.bottom + depth};
    }
}

static inline void circg_i_put(const struct problem *problem, struct placed *placed,
                               struct spot spot)
{
    const struct unit *unit = &problem->units.at[placed->unit];
    const struct orientation *orientation =
        &problem->orientations.at[unit->orientations.first + spot.orientation];
    placed->spot = spot = circg_i_on_its_line(unit, spot);
    placed->orientation = orientation;
    placed->label = placed->body = circg_i_rect_moved(orientation->body, spot.x, spot.y);
    placed->solid_sides = orientation->solid_sides;
    placed->room_sides = orientation->room_sides;
    placed->is_complex = orientation->is_complex;
    placed->axis = orientation->axis;
    if (unit->label_length == 0)
        return;
    placed->label_sides = spot.orientation & ON_BACK ? CIRCG_ON_BACK : CIRCG_ON_FRONT;
    placed->label = circg_i_label_beside(
        placed->body, circg_i_side_on_board(spot.orientation, placed->label_side),
        unit->label_length, unit->label_height);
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

static inline const struct spacing *circg_i_spacing_at(const struct layout *layout,
                                                       const struct placed *placed)
{
    return &layout->problem->spacing[(placed->spot.orientation & ON_BACK) != 0];
}

/* That it and any other unit ask for, beyond their margins. */
static inline int32_t circg_i_widest_gap(const struct layout *layout, const struct placed *placed)
{
    if (layout->weights.of[TERM_ROOM] == 0 && layout->weights.of[TERM_ALIGNMENT] == 0)
        return 0;
    float gap = placed->girth * (float)circg_i_spacing_at(layout, placed)->block_gap;
    return (int32_t)circg_i_higher_real(gap, CLOSE_BY) + 1;
}

/* Around all that a unit can clash with, crowd or threaten. */
static inline struct rect circg_i_reach_of(const struct problem *problem,
                                           const struct placed *placed)
{
    int32_t margin =
        circg_i_greater(placed->margin, circg_i_greater(placed->standoff, placed->elbow_room));
    if (placed->is_threat)
        margin = circg_i_greater(margin, problem->units.at[placed->unit].threat);
    if (placed->is_aloof)
        margin = circg_i_greater(margin, problem->units.at[placed->unit].aloofness);
    return circg_i_rect_union(circg_i_rect_union(circg_i_bounds_of(placed), placed->label),
                              circg_i_rect_grown(placed->body, margin));
}

#endif
