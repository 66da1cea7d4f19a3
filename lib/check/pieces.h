/* The inside of a scene: everything that takes room, as pieces of four kinds. */
#ifndef CIRCG_CHECK_PIECES_H
#define CIRCG_CHECK_PIECES_H

#include "check/scene.h"
#include "geometry/grid.h"
#include "geometry/interior.h"

enum piece_kind { PIECE_BODY, PIECE_PAD, PIECE_COPPER, PIECE_KEEPOUT };

struct piece {
    circg_shape shape;
    /* For a pad or a via, its hole. For a body that may overhang, what must be on the board. */
    circg_shape inner;
    struct box box;
    struct subject subject; /* With no shape. Its layers include those that only its hole passes. */
    layer_set layers;       /* Those with its copper, or that a body or keep-out is on. */
    int64_t spacing;        /* Of a body. */
    int64_t reach;          /* The most that it asks of any other piece. */
    int64_t mask_margin;
    uint32_t part; /* That carries it, or CIRCG_NONE for the board's own. */
    circg_sides mask_sides;
    circg_forbids forbids;
    enum piece_kind kind;
    bool is_stated; /* A keep-out that comes from the user's rules, not from the board. */
    bool rides;     /* It belongs to the part's group, not to the part. */
};

struct scene {
    struct arena arena;
    const struct constraints *constraints;
    circg_shape outline;
    struct interior interior;

    /* Part p has the pieces from starts[p] up to starts[p + 1], bodies first, in its own frame.
     * The board's own pieces follow the last part's. */
    VECTOR(struct piece) own;
    uint32_t *starts;
    struct box *part_boxes;

    struct piece *standing; /* The same pieces in the board's frame. */
    circg_point *standing_points;
    size_t *point_starts; /* For each part. */
    bool *at_home;        /* For each part: it stands where the board has it. */
    struct grid grid;

    bool excuses_moved_parts;
    bool seeks_warnings; /* Else errors. */
    bool seeks_all;      /* Both, for a router, which is to cause neither. */
    bool met_warning;    /* While it sought errors. */

    circg_point *probe_points;
    uint64_t *told; /* For each part: the last probe that told of a conflict with it. */
    uint64_t probe_count;
};

/* Fills `own`, `starts` and `part_boxes`. A failure is left in the scene's arena. */
void circg_i_collect_pieces(struct scene *scene, const circg_placement *edited);

/* In its owner's frame, with no box, reach or carrier yet. */
struct piece circg_i_piece_of_copper(const circg_board *board, uint32_t part,
                                     const struct copper *copper);

/* The `reach` of a pad or of copper. */
int64_t circg_i_reach_of_metal(const struct scene *scene, const struct piece *piece);

/* Takes its layers to the other side. */
void circg_i_flip_piece(const circg_board *board, struct piece *piece);

/* The piece at a pose, with its points in `room`. */
static inline struct piece circg_i_piece_at(const circg_board *board, const struct piece *own,
                                            const struct transform *transform, circg_side side,
                                            circg_point *room)
{
    struct piece piece = *own;
    piece.shape = circg_i_shape_transform(&own->shape, transform, room);
    piece.inner = circg_i_shape_transform(&own->inner, transform, room + own->shape.point_count);
    piece.box = circg_i_shape_box(&piece.shape);
    if (side == CIRCG_BACK)
        circg_i_flip_piece(board, &piece);
    return piece;
}

/* What the design rules ask of a piece, or of two, where they lie. `other` may be NULL. */
struct limit circg_i_scene_limit(const struct scene *scene, circg_constraint constraint,
                                 const struct piece *one, const struct piece *other,
                                 layer_set layers);

struct surroundings circg_i_surroundings(const struct scene *scene);

/* Whether a fault of this severity is of the sort that the scene seeks. */
bool circg_i_scene_seeks(struct scene *scene, circg_rule_severity severity);

/* The same, where what a placer moved has only errors. `other` may be NULL. */
bool circg_i_scene_heeds(struct scene *scene, circg_rule_severity severity, const struct piece *one,
                         const struct piece *other);

/* Whether the piece lies where the board has it. */
static inline bool circg_i_has_not_moved(const struct scene *scene, const struct piece *piece)
{
    return !piece || piece->part == CIRCG_NONE || scene->at_home[piece->part];
}

/* Whether two pieces of different owners conflict; if so, fills `out`. */
bool circg_i_pieces_conflict(struct scene *scene, const struct piece *one,
                             const struct piece *other, struct conflict *out);

/* The same for a track or via and any other piece, whether or not they have moved. */
bool circg_i_copper_conflicts(struct scene *scene, const struct piece *copper,
                              const struct piece *other, struct conflict *out);

/* How far a track's or via's copper must keep from another piece's shape, and from its hole, for
 * the above to find nothing if their nets differ. NO_LIMIT where it need not. */
struct berth {
    int64_t from_shape;
    int64_t from_hole;
};
struct berth circg_i_berth(struct scene *scene, const struct piece *copper,
                           const struct piece *other);

#endif
