/* Bodies from what a file draws. */
#include "board/board.h"

/* A courtyard of more rings is taken as it is, without looking for ones that cross. */
enum { MOST_COMPARED_RINGS = 64 };

static bool has_crossing_rings(const circg_shape *shape)
{
    size_t count = circg_i_ring_count(shape);
    for (size_t i = 0; count <= MOST_COMPARED_RINGS && i < count; i++)
        for (size_t j = 0; j < i; j++) {
            circg_shape one = circg_i_ring(shape, i);
            circg_shape other = circg_i_ring(shape, j);
            if (circg_i_shapes_overlap(&one, &other) && !circg_i_shape_inside(&one, &other, 0) &&
                !circg_i_shape_inside(&other, &one, 0))
                return true;
        }
    return false;
}

/* No points if it is absent or open. */
static circg_shape trace_courtyard(struct arena *scratch, const struct strokes *strokes)
{
    struct rings rings;
    if (!strokes || !circg_i_chain_strokes(scratch, strokes, &rings) || rings.open)
        return (circg_shape){0};
    /* Where two pieces cross, what they share would count as a hole. */
    if (has_crossing_rings(&rings.shape))
        return circg_i_convex_hull(scratch, rings.shape.points, rings.shape.point_count);
    return rings.shape;
}

static void add_points(struct arena *scratch, point_vector *points, const struct strokes *strokes)
{
    for (size_t i = 0; strokes && i < strokes->points.count; i++)
        PUSH(scratch, *points, strokes->points.at[i]);
}

/* A courtyard that does not close still shows how much room its author meant. Round pads are
 * flattened, which counts toward `size`. Past its limit there is no body. */
static circg_shape guess_body(struct arena *scratch, const struct part *part,
                              const struct strokes *courtyard, const struct strokes *drawings,
                              struct board_size *size)
{
    point_vector points = {0};
    add_points(scratch, &points, courtyard);
    add_points(scratch, &points, part->pads.count > 0 ? drawings : NULL);
    for (size_t i = 0; i < part->pads.count; i++) {
        circg_shape flat = circg_i_shape_flatten(scratch, &part->pads.at[i].shape);
        size->corners += flat.point_count;
        if (!circg_i_board_size_fits(*size))
            return (circg_shape){0};
        for (size_t j = 0; j < flat.point_count; j++)
            PUSH(scratch, points, flat.points[j]);
    }
    circg_shape hull = circg_i_convex_hull(scratch, points.at, points.count);
    return hull.point_count > 2 ? hull : (circg_shape){0};
}

circg_status circg_i_board_trace_body(circg_context *ctx, circg_board *board, uint32_t part,
                                      const struct strokes *courtyard,
                                      const struct strokes *other_courtyard,
                                      const struct strokes *drawings)
{
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct part *traced = &board->parts[part];
    circg_shape bodies[2] = {trace_courtyard(&scratch, courtyard),
                             trace_courtyard(&scratch, other_courtyard)};
    const bool needs_none = traced->attributes & CIRCG_ATTRIBUTE_NEEDS_NO_COURTYARD &&
                            (!courtyard || courtyard->ends.count == 0);
    if (bodies[0].point_count == 0 && !needs_none) {
        bodies[0] = guess_body(&scratch, traced, courtyard, drawings, &board->size);
        if (bodies[0].point_count > 0)
            traced->flags |= CIRCG_PART_BODY_GUESSED;
    }
    circg_status status = circg_i_arena_status(ctx, &scratch);
    for (circg_side side = 0; side < 2 && status == CIRCG_OK; side++)
        status =
            circg_i_shape_is_valid(&bodies[side])
                ? circg_board_set_body(ctx, board, part, side, &bodies[side])
                : circg_i_fail(ctx, CIRCG_ERR_INPUT, "%s reaches more than 4 m from its origin",
                               board->circuit->references[part]);
    circg_i_arena_close(&scratch);
    return status;
}
