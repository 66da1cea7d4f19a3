/* The outline from the edges that a file draws, some of which are not the board's. */
#include "board/board.h"
#include "core/format.h"
#include "core/number.h"
#include "geometry/mending.h"

#include <math.h>
#include <stdio.h>

/* Each part that draws an open edge is compared with all other edges. */
enum { MOST_NOTCHES = 64, MOST_FRAMED_RINGS = 256, MOST_SCORED_CORNERS = 4096 };

/* The strokes from `first` up to `end`, which one part draws. */
struct share {
    uint32_t part;
    uint32_t first;
    uint32_t end;
    struct box box;
    circg_shape windows; /* If they are closed, with none of the part's pads inside. */
    bool is_open;
    bool is_left_out;
};

struct outliner {
    circg_context *ctx;
    circg_board *board;
    const struct strokes *edges;
    const char *source;
    struct arena scratch;
    VECTOR(struct share) shares;
    bool *left_out; /* For each stroke. */
};

static void copy_stroke(struct outliner *outliner, uint32_t stroke, struct strokes *out)
{
    circg_shape path = circg_i_stroke(outliner->edges, stroke);
    for (size_t i = 0; i < path.point_count; i++)
        PUSH(&outliner->scratch, out->points, path.points[i]);
    circg_i_end_stroke(&outliner->scratch, out, false);
}

/* How many of a part's pads have their middles in the shape. */
static size_t count_pads_in(const struct part *part, const circg_shape *shape)
{
    size_t count = 0;
    for (size_t i = 0; i < part->pads.count; i++)
        count += circg_i_shape_covers(shape, circg_i_to_board(&part->pose, part->pads.at[i].at));
    return count;
}

static void add_share(struct outliner *outliner, struct share share)
{
    const struct part *part = &outliner->board->parts[share.part];
    struct strokes own = {0};
    struct rings rings;
    for (uint32_t stroke = share.first; stroke < share.end; stroke++)
        copy_stroke(outliner, stroke, &own);
    if (outliner->scratch.failure || !circg_i_chain_strokes(&outliner->scratch, &own, &rings))
        return;
    share.box =
        circg_i_shape_box(&(circg_shape){.points = own.points.at, .point_count = own.points.count});
    share.is_open = rings.open;
    if (!rings.open && part->pads.count > 0 && circg_i_shape_is_valid(&rings.shape) &&
        count_pads_in(part, &rings.shape) == 0)
        share.windows = rings.shape;
    PUSH(&outliner->scratch, outliner->shares, share);
}

static void list_shares(struct outliner *outliner, const uint32_t *owners)
{
    uint32_t count = (uint32_t)outliner->edges->ends.count;
    for (uint32_t first = 0, end = 0; owners && first < count; first = end) {
        while (end < count && owners[end] == owners[first])
            end++;
        if (owners[first] != CIRCG_NONE)
            add_share(outliner, (struct share){.part = owners[first], .first = first, .end = end});
    }
}

static void leave_out(struct outliner *outliner, struct share *share, bool is_left_out)
{
    share->is_left_out = is_left_out;
    for (uint32_t stroke = share->first; stroke < share->end; stroke++)
        outliner->left_out[stroke] = is_left_out;
}

static bool reaches_share(const struct outliner *outliner, const struct share *share,
                          const circg_shape *segment)
{
    if (!circg_i_boxes_meet(circg_i_box_grown(share->box, WIDEST_MENDED_GAP),
                            circg_i_shape_box(segment)))
        return false;
    for (uint32_t stroke = share->first; stroke < share->end; stroke++) {
        circg_shape path = circg_i_stroke(outliner->edges, stroke);
        const circg_shape ends[] = {
            {.points = path.points, .point_count = 1},
            {.points = path.points + path.point_count - 1, .point_count = 1}};
        if (fmin(circg_i_shapes_gap(&ends[0], segment), circg_i_shapes_gap(&ends[1], segment)) <=
            WIDEST_MENDED_GAP)
            return true;
    }
    return false;
}

static int64_t girth_of(struct box box)
{
    return circg_i_box_is_empty(box) ? 0 : box.right - box.left + box.bottom - box.top;
}

/* An open piece of edge that meets no other, and is too small to be the outline itself. */
static bool is_loose_notch(const struct outliner *outliner, const struct share *share)
{
    struct box others = circg_i_empty_box();
    for (uint32_t stroke = 0; stroke < outliner->edges->ends.count; stroke++) {
        circg_shape path = circg_i_stroke(outliner->edges, stroke);
        if (stroke >= share->first && stroke < share->end)
            continue;
        others = circg_i_box_union(others, circg_i_shape_box(&path));
        for (size_t i = 0; i + 1 < path.point_count; i++)
            if (reaches_share(outliner, share,
                              &(circg_shape){.points = path.points + i, .point_count = 2}))
                return false;
    }
    return girth_of(share->box) < girth_of(others);
}

static void leave_out_notches(struct outliner *outliner)
{
    size_t tried = 0;
    for (size_t i = 0; i < outliner->shares.count && tried < MOST_NOTCHES; i++) {
        struct share *share = &outliner->shares.at[i];
        tried += share->is_open;
        if (!share->is_open || !is_loose_notch(outliner, share))
            continue;
        leave_out(outliner, share, true);
        circg_i_warn(outliner->ctx,
                     "%s: %s draws a notch that is not joined to the outline, so it stays where it "
                     "is; put it at the edge and join the two in the editor",
                     outliner->source, circg_i_part_label(outliner->board, share->part));
    }
}

static bool chain_the_rest(struct outliner *outliner, struct rings *out)
{
    struct strokes rest = {0};
    for (uint32_t stroke = 0; stroke < outliner->edges->ends.count; stroke++)
        if (!outliner->left_out[stroke])
            copy_stroke(outliner, stroke, &rest);
    return !outliner->scratch.failure && circg_i_chain_and_mend(&outliner->scratch, &rest, out);
}

/* The window of a part on the board is a cut-out of the board. That of a part beside it is not. */
static bool chain_with_windows(struct outliner *outliner, struct rings *out)
{
    bool has_cut_outs = false;
    for (size_t i = 0; i < outliner->shares.count; i++)
        if (outliner->shares.at[i].windows.point_count > 0)
            leave_out(outliner, &outliner->shares.at[i], true);
    if (!chain_the_rest(outliner, out))
        return false;
    for (size_t i = 0; i < outliner->shares.count; i++) {
        struct share *share = &outliner->shares.at[i];
        if (share->windows.point_count == 0 || circg_i_arena_canceled(&outliner->scratch) ||
            (!out->open && !circg_i_shapes_overlap(&share->windows, &out->shape)))
            continue;
        leave_out(outliner, share, false);
        has_cut_outs = true;
    }
    return !has_cut_outs || chain_the_rest(outliner, out);
}

/* As unplated holes, they travel with their part, and all else keeps clear of them. */
static circg_status give_windows_to_part(struct outliner *outliner, const struct share *share)
{
    circg_board *board = outliner->board;
    struct part *part = &board->parts[share->part];
    circg_pose back = circg_i_invert(&part->pose);
    circg_shape windows = circg_i_shape_at(&outliner->scratch, &share->windows, &back);
    TRY(circg_i_arena_status(outliner->ctx, &outliner->scratch));
    if (!circg_i_shape_is_valid(&windows))
        return CIRCG_OK;
    part->flags &= ~(circg_part_flags)CIRCG_PART_DRAWS_OUTLINE;
    for (size_t i = 0; i < circg_i_ring_count(&windows); i++) {
        circg_shape window = circg_i_ring(&windows, i);
        circg_point middle = circg_i_box_middle(circg_i_shape_box(&window));
        TRY(circg_board_add_pad(outliner->ctx, board, share->part, CIRCG_NONE, "", &middle, NULL,
                                &window, CIRCG_ON_BOTH, board->edge_clearance));
        part->pads.at[part->pads.count - 1].flags = CIRCG_PAD_UNPLATED;
    }
    return CIRCG_OK;
}

/* Whether a rectangular ring is around the circuit, but all of that lies in its cut-outs. */
static bool is_frame(const circg_board *board, const circg_shape *outline, size_t index)
{
    circg_shape ring = circg_i_ring(outline, index);
    struct box box = circg_i_shape_box(&ring);
    if (circg_i_ring_inward(outline, index) != circg_i_ring_inward(&ring, 0) ||
        circg_i_shape_area(&ring) <
            0.95 * (double)(box.right - box.left) * (double)(box.bottom - box.top))
        return false;
    size_t enclosed = 0;
    for (uint32_t i = 0; i < board->circuit->element_count; i++) {
        const struct part *part = &board->parts[i];
        if (!circg_i_has_connections(board, part) || count_pads_in(part, &ring) == 0)
            continue;
        if (2 * count_pads_in(part, outline) > part->pads.count)
            return false;
        enclosed++;
    }
    for (size_t i = 0; i < board->copper.count; i++)
        if (board->copper.at[i].kind == CIRCG_COPPER_TRACK &&
            circg_i_shape_covers(&ring, board->copper.at[i].shape.points[0]) &&
            circg_i_shape_covers(outline, board->copper.at[i].shape.points[0]))
            return false;
    return enclosed > 1;
}

/* Whether the ring is the frame, or a hole in it: inside it, and with no part's pad inside. */
static bool goes_with_frame(const circg_board *board, const circg_shape *outline, size_t frame,
                            size_t index)
{
    circg_shape border = circg_i_ring(outline, frame);
    circg_shape ring = circg_i_ring(outline, index);
    if (index == frame || !circg_i_shape_covers(&border, ring.points[0]))
        return index == frame;
    if (circg_i_ring_inward(outline, index) == circg_i_ring_inward(&ring, 0))
        return false;
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        if (count_pads_in(&board->parts[i], &ring) > 0)
            return false;
    return true;
}

static circg_shape without_frame(struct outliner *outliner, const circg_shape *outline)
{
    size_t count = circg_i_ring_count(outline);
    size_t frame = 0;
    if (count < 2 || count > MOST_FRAMED_RINGS)
        return *outline;
    while (frame < count && !circg_i_arena_canceled(&outliner->scratch) &&
           !is_frame(outliner->board, outline, frame))
        frame++;
    if (frame == count || outliner->scratch.failure)
        return *outline;
    point_vector points = {0};
    index_vector ends = {0};
    for (size_t i = 0; i < count; i++) {
        circg_shape ring = circg_i_ring(outline, i);
        if (goes_with_frame(outliner->board, outline, frame, i))
            continue;
        for (size_t k = 0; k < ring.point_count; k++)
            PUSH(&outliner->scratch, points, ring.points[k]);
        PUSH(&outliner->scratch, ends, (uint32_t)points.count);
    }
    circg_point corner = outline->points[circg_i_ring_start(outline, frame)];
    circg_i_warn(outliner->ctx,
                 "%s: the parts lie in a cut-out, so the line around it, through (%s, %s), is "
                 "taken for a frame and not for the outline",
                 outliner->source, circg_i_spell_mm(corner.x).text,
                 circg_i_spell_mm(corner.y).text);
    return (circg_shape){points.at, points.count, ends.at, ends.count, 0};
}

/* A line across the board, such as a score, is no part of the outline, but it is cut all the same.
 */
static circg_status keep_copper_off_inner_lines(struct outliner *outliner)
{
    circg_board *board = outliner->board;
    const struct strokes *edges = outliner->edges;
    int64_t reach = circg_i_most(QUIET_JOIN, board->edge_clearance);
    if (edges->points.count > MOST_SCORED_CORNERS)
        return CIRCG_OK;
    for (uint32_t stroke = 0; stroke < edges->ends.count; stroke++) {
        circg_shape path = circg_i_stroke(edges, stroke);
        for (size_t i = 0; i + 1 < path.point_count && !outliner->left_out[stroke]; i++) {
            circg_shape line = {.points = path.points + i, .point_count = 2, .radius = reach};
            circg_point middle = circg_i_box_middle(circg_i_shape_box(&line));
            if (circg_i_shape_is_valid(&line) &&
                circg_i_shape_inside(&(circg_shape){.points = &middle, .point_count = 1},
                                     &board->outline, WIDEST_MENDED_GAP))
                TRY(circg_i_board_put_keepout(outliner->ctx, board, CIRCG_NONE,
                                              (struct keepout){.shape = line,
                                                               .sides = CIRCG_ON_BOTH,
                                                               .inner = ALL_INNER,
                                                               .forbids = CIRCG_FORBIDS_PADS |
                                                                          CIRCG_FORBIDS_TRACKS |
                                                                          CIRCG_FORBIDS_VIAS,
                                                               .group = CIRCG_NONE,
                                                               .role = CIRCG_KEEPOUT_EDGE}));
        }
    }
    return CIRCG_OK;
}

static void note_problem(struct outliner *outliner, const struct rings *rings)
{
    circg_board *board = outliner->board;
    char problem[MESSAGE_SIZE];
    const circg_point *gap = rings->gap;
    if (!circg_i_shape_is_valid(&rings->shape))
        snprintf(problem, sizeof problem, "%s: the outline reaches more than 4 m from the origin",
                 outliner->source);
    else if (rings->open)
        snprintf(problem, sizeof problem,
                 "%s: the outline is open: there is a gap of %s mm from (%s, %s) to (%s, %s)",
                 outliner->source,
                 circg_i_spell_real(circg_i_distance(gap[0], gap[1]) / CIRCG_MM, 3).text,
                 circg_i_spell_mm(gap[0].x).text, circg_i_spell_mm(gap[0].y).text,
                 circg_i_spell_mm(gap[1].x).text, circg_i_spell_mm(gap[1].y).text);
    else
        snprintf(problem, sizeof problem, "%s: the board has no outline", outliner->source);
    for (size_t i = 0; rings->open && i < outliner->shares.count; i++)
        if (outliner->shares.at[i].is_open)
            circg_i_format_more(problem, sizeof problem, "; %s draws a piece of it",
                                circg_i_part_label(board, outliner->shares.at[i].part));
    const char *copy = circg_i_copy_string(&board->arena, problem);
    if (copy) {
        board->outline = (circg_shape){0};
        board->outline_problem = copy;
        board->outline_is_faulty = rings->open || rings->shape.point_count > 0;
    }
}

static void warn_of_joins(const struct outliner *outliner, const struct rings *rings)
{
    if (rings->widest_join > QUIET_JOIN)
        circg_i_warn(outliner->ctx, "%s: closed a gap of %s mm in the outline at (%s, %s)",
                     outliner->source, circg_i_spell_mm(rings->widest_join).text,
                     circg_i_spell_mm(rings->join_at.x).text,
                     circg_i_spell_mm(rings->join_at.y).text);
    else if (rings->mended)
        circg_i_warn(
            outliner->ctx,
            "%s: closed a gap in the outline at (%s, %s), where its lines overlap or cross",
            outliner->source, circg_i_spell_mm(rings->join_at.x).text,
            circg_i_spell_mm(rings->join_at.y).text);
}

/* The hull of a part that draws the outline may cover most of the board, and is then no body. */
static void clear_whole_board_bodies(circg_board *board)
{
    const circg_part_flags both = CIRCG_PART_DRAWS_OUTLINE | CIRCG_PART_BODY_GUESSED;
    double area = 0; /* With many cut-outs it is dear, and few boards need it. */
    for (uint32_t i = 0; i < board->circuit->element_count; i++) {
        struct part *part = &board->parts[i];
        if ((part->flags & both) != both)
            continue;
        area = area > 0 ? area : circg_i_shape_area(&board->outline);
        if (2 * circg_i_shape_area(&part->bodies[0]) > area) {
            part->bodies[0] = (circg_shape){0};
            part->flags &= ~(circg_part_flags)CIRCG_PART_BODY_GUESSED;
        }
    }
}

static circg_status trace(struct outliner *outliner, const uint32_t *owners)
{
    circg_context *ctx = outliner->ctx;
    circg_board *board = outliner->board;
    struct rings rings = {0};
    outliner->left_out = ARRAY(&outliner->scratch, bool, outliner->edges->ends.count);
    list_shares(outliner, owners);
    TRY(circg_i_arena_status(ctx, &outliner->scratch));
    leave_out_notches(outliner);
    if (!chain_with_windows(outliner, &rings))
        return circg_i_arena_status(ctx, &outliner->scratch);
    for (size_t i = 0; i < outliner->shares.count; i++)
        if (outliner->shares.at[i].is_left_out && !outliner->shares.at[i].is_open)
            TRY(give_windows_to_part(outliner, &outliner->shares.at[i]));
    if (rings.open || rings.shape.point_count == 0 || !circg_i_shape_is_valid(&rings.shape)) {
        note_problem(outliner, &rings);
        return circg_i_arena_take_status(ctx, &board->arena);
    }
    warn_of_joins(outliner, &rings);
    circg_shape outline = without_frame(outliner, &rings.shape);
    TRY(circg_i_arena_status(ctx, &outliner->scratch));
    outline = circg_i_shape_copy(&board->arena, &outline);
    TRY(circg_i_arena_take_status(ctx, &board->arena));
    board->outline = outline;
    board->outline_problem = NULL;
    clear_whole_board_bodies(board);
    return keep_copper_off_inner_lines(outliner);
}

circg_status circg_i_board_trace_outline(circg_context *ctx, circg_board *board,
                                         const struct strokes *edges, const uint32_t *owners,
                                         const char *source)
{
    TRY(circg_i_check_outline_size(ctx, edges->points.count - edges->ends.count));
    struct outliner outliner = {.ctx = ctx,
                                .board = board,
                                .edges = edges,
                                .source = source,
                                .scratch = circg_i_arena_open_cancelable(ctx)};
    circg_status status = trace(&outliner, owners);
    circg_i_arena_close(&outliner.scratch);
    return status;
}
