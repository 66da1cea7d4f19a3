/* A host's loose lines and arcs, made into an outline or a body as the readers do it. */
#include "board/builder.h"

/* Far more than the limits on corners allow; it only stops an absurd count. */
enum { MOST_STROKES = 1 << 24 };

static bool are_valid(const circg_stroke *strokes, size_t count)
{
    if (count > MOST_STROKES || (count > 0 && !strokes))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!circg_i_point_in_range(strokes[i].start) || !circg_i_point_in_range(strokes[i].end) ||
            !circg_i_point_in_range(strokes[i].middle) || strokes[i].reserved != 0)
            return false;
    return true;
}

static circg_status flatten(circg_context *ctx, struct arena *scratch, const circg_stroke *strokes,
                            size_t count, struct strokes *out)
{
    for (size_t i = 0; i < count; i++) {
        const circg_stroke *stroke = &strokes[i];
        if (stroke->is_arc) {
            circg_i_flatten_arc_through(scratch, &out->points, stroke->start, stroke->middle,
                                        stroke->end);
        } else {
            PUSH(scratch, out->points, stroke->start);
            PUSH(scratch, out->points, stroke->end);
        }
        circg_i_end_stroke(scratch, out, false);
        TRY(circg_i_arena_status(ctx, scratch));
        TRY(circg_i_check_outline_size(ctx, out->points.count - out->ends.count));
    }
    return CIRCG_OK;
}

/* A file may lack an outline and still be of use. A host that gives one wants it to close. */
static circg_status close_outline(circg_context *ctx, circg_board *board,
                                  const struct strokes *edges)
{
    const circg_shape outline = board->outline;
    const char *problem = board->outline_problem;
    const bool was_faulty = board->outline_is_faulty;
    TRY(circg_i_board_trace_outline(ctx, board, edges, NULL, "the strokes"));
    if (!board->outline_problem)
        return CIRCG_OK;
    const circg_status status = circg_i_fail(ctx, CIRCG_ERR_INPUT, "%s", board->outline_problem);
    board->outline = outline;
    board->outline_problem = problem;
    board->outline_is_faulty = was_faulty;
    return status;
}

circg_status circg_board_trace_outline(circg_context *ctx, circg_board *board,
                                       const circg_stroke *strokes, size_t count)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, are_valid(strokes, count));
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct strokes edges = {0};
    circg_status status = flatten(ctx, &scratch, strokes, count, &edges);
    if (status == CIRCG_OK)
        status = close_outline(ctx, board, &edges);
    circg_i_arena_close(&scratch);
    return status;
}

static circg_status trace_part(circg_context *ctx, circg_board *board, uint32_t number,
                               const struct strokes *courtyard, const struct strokes *drawing)
{
    struct part *part = &board->parts[number];
    const circg_shape far_body = part->bodies[CIRCG_BACK];
    part->flags &= ~(circg_part_flags)CIRCG_PART_BODY_GUESSED;
    const circg_status status =
        circg_i_board_trace_body(ctx, board, number, courtyard, NULL, drawing);
    part->bodies[CIRCG_BACK] = far_body;
    TRY(status);
    struct housing housing = circg_i_board_trace_housing(drawing->points.at, drawing->points.count);
    housing.mark = part->housing.mark;
    housing.mark_quarter = part->housing.mark_quarter;
    housing.mark_at = part->housing.mark_at;
    part->housing = housing;
    return CIRCG_OK;
}

circg_status circg_board_trace_body(circg_context *ctx, circg_board *board, uint32_t part,
                                    const circg_stroke *courtyard, size_t courtyard_count,
                                    const circg_stroke *drawing, size_t drawing_count)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, part < board->circuit->element_count);
    REQUIRE(ctx, are_valid(courtyard, courtyard_count) && are_valid(drawing, drawing_count));
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct strokes flat_courtyard = {0};
    struct strokes flat_drawing = {0};
    circg_status status = flatten(ctx, &scratch, courtyard, courtyard_count, &flat_courtyard);
    if (status == CIRCG_OK)
        status = flatten(ctx, &scratch, drawing, drawing_count, &flat_drawing);
    if (status == CIRCG_OK)
        status = trace_part(ctx, board, part, &flat_courtyard, &flat_drawing);
    circg_i_arena_close(&scratch);
    return status;
}

circg_status circg_board_mark_edge(circg_context *ctx, circg_board *board, uint32_t part,
                                   uint32_t quarter_turns, int64_t distance)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, part < board->circuit->element_count && quarter_turns < 4);
    REQUIRE(ctx, distance >= -FARTHEST && distance <= FARTHEST);
    struct housing *housing = &board->parts[part].housing;
    housing->mark = EDGE_MARK_NOTE;
    housing->mark_quarter = (int)quarter_turns;
    housing->mark_at = distance;
    return CIRCG_OK;
}
