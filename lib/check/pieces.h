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
    int64_t clearance; /* A body's spacing, or what copper asks of a track. */
    int64_t demand;    /* What a pad asks of other pads, whatever their classes. */
    uint32_t part;     /* Or CIRCG_NONE for the board's own. */
    uint32_t net;
    uint32_t gap_class;
    circg_sides sides;
    enum piece_kind kind;
    bool rides; /* It belongs to the part's group, not to the part. */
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
    int64_t *reach; /* For each gap class: the most that it asks of any other. */

    circg_point *probe_points;
    uint64_t *told; /* For each part: the last probe that told of a conflict with it. */
    uint64_t probe_count;
};

/* Fills `own`, `starts` and `part_boxes`. A failure is left in the scene's arena. */
void circg_i_collect_pieces(struct scene *scene, const circg_placement *edited);

/* The piece at a pose, with its points in `room`. */
static inline struct piece circg_i_piece_at(const struct piece *own,
                                            const struct transform *transform, circg_side side,
                                            circg_point *room)
{
    struct piece piece = *own;
    piece.shape = circg_i_shape_transform(&own->shape, transform, room);
    piece.inner = circg_i_shape_transform(&own->inner, transform, room + own->shape.point_count);
    piece.box = circg_i_shape_box(&piece.shape);
    piece.sides = circg_i_sides_on_board(own->sides, side);
    return piece;
}

/* Whether two pieces of different owners conflict; if so, fills `out`. */
bool circg_i_pieces_conflict(const struct scene *scene, const struct piece *one,
                             const struct piece *other, struct conflict *out);

#endif
