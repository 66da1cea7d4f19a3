/* The signal path as a diagram: a frame for each group with a tile for each part, in stages from
 * left to right. It is made as a board, so that it is drawn like one. */
#include "io/report/report.h"

#include "core/sort.h"

#include <math.h>

/* In millimeters. A tile's pitch includes the gap around it. */
enum {
    TILE_WIDTH = 11,
    TILE_HEIGHT = 6,
    LEAST_TILES_ACROSS = 2,
    FRAME_GAP = 4,
    STAGE_GAP = 22,
    LEAST_COLUMN_HEIGHT = 170
};

/* Frames are the groups, and after them one for each fixed part. */
struct frames {
    uint32_t count;
    uint32_t *of_part;
    struct buckets members;
    double *stages;
    struct box *boxes;
};

static bool make_frames(struct arena *arena, const circg_report *report, struct frames *frames)
{
    const struct signal_path *path = &report->path;
    uint32_t part_count = report->circuit->element_count;
    *frames = (struct frames){.count = path->group_count,
                              .of_part = ARRAY(arena, uint32_t, part_count),
                              .stages = ARRAY(arena, double, part_count),
                              .boxes = ARRAY(arena, struct box, part_count)};
    if (arena->failure != CIRCG_OK)
        return false;
    for (uint32_t part = 0; part < part_count; part++)
        frames->of_part[part] =
            path->group_of_part[part] == CIRCG_NONE ? frames->count++ : path->group_of_part[part];
    return circg_i_fill_buckets(arena, frames->of_part, part_count, frames->count,
                                &frames->members);
}

/* A group is one stage past the fixed parts and earlier groups that feed it. Frames that no signal
 * reaches or leaves, such as capacitors on the rails, come last. */
static void find_stages(const struct signal_path *path, struct frames *frames)
{
    for (uint32_t frame = 0; frame < frames->count; frame++)
        frames->stages[frame] = INFINITY;
    for (size_t i = 0; i < path->links.count; i++) {
        frames->stages[frames->of_part[path->links.at[i].from]] = 0;
        frames->stages[frames->of_part[path->links.at[i].to]] = 0;
    }
    for (size_t i = 0; i < path->links.count; i++) {
        uint32_t from = frames->of_part[path->links.at[i].from];
        uint32_t to = frames->of_part[path->links.at[i].to];
        if (from < to || from >= path->group_count)
            frames->stages[to] = fmax(frames->stages[to], frames->stages[from] + 1);
    }
}

static int64_t tiles_across(const struct frames *frames, uint32_t frame)
{
    double members = circg_i_bucket_size(&frames->members, frame);
    return circg_i_most(LEAST_TILES_ACROSS, (int64_t)ceil(sqrt(members / 2)));
}

/* The center has the first row to itself. */
static circg_point size_of(const struct frames *frames, uint32_t frame)
{
    int64_t across = tiles_across(frames, frame);
    int64_t others = circg_i_bucket_size(&frames->members, frame) - 1;
    int64_t rows = 1 + (others + across - 1) / across;
    return (circg_point){(across * TILE_WIDTH + 1) * CIRCG_MM, (rows * TILE_HEIGHT + 1) * CIRCG_MM};
}

/* A stage too tall for one column takes several, and a path too long for one band wraps. */
static void arrange(struct frames *frames, const uint32_t *order, uint32_t part_count)
{
    int64_t tallest = circg_i_most(LEAST_COLUMN_HEIGHT, (int64_t)(9 * sqrt(part_count))) * CIRCG_MM;
    circg_point at = {0, 0};
    struct box band = circg_i_box_of_point(at);
    for (uint32_t i = 0; i < frames->count; i++) {
        circg_point size = size_of(frames, order[i]);
        bool new_stage = i > 0 && frames->stages[order[i]] != frames->stages[order[i - 1]];
        if (new_stage || (at.y > band.top && at.y + size.y > band.top + tallest))
            at = (circg_point){band.right + (new_stage ? STAGE_GAP : FRAME_GAP) * CIRCG_MM,
                               band.top};
        if (at.x > 0 && at.x + size.x > 4 * tallest) {
            at = (circg_point){0, band.bottom + STAGE_GAP * CIRCG_MM};
            band = circg_i_box_of_point(at);
        }
        frames->boxes[order[i]] = (struct box){at.x, at.y, at.x + size.x, at.y + size.y};
        band = circg_i_box_union(band, frames->boxes[order[i]]);
        at.y += size.y + FRAME_GAP * CIRCG_MM;
    }
}

static circg_status lay_tile(circg_context *ctx, circg_board *board, uint32_t part, circg_point at,
                             int64_t tiles_wide)
{
    circg_point corners[4];
    struct box box = {CIRCG_MM, CIRCG_MM, tiles_wide * TILE_WIDTH * CIRCG_MM,
                      TILE_HEIGHT * CIRCG_MM};
    circg_shape body = circg_i_shape_of_box(box, corners);
    board->parts[part].pose.at = at;
    return circg_board_set_body(ctx, board, part, CIRCG_FRONT, &body);
}

static circg_status lay_tiles(circg_context *ctx, const struct signal_path *path,
                              const struct frames *frames, uint32_t frame, circg_board *board)
{
    struct box box = frames->boxes[frame];
    int64_t across = tiles_across(frames, frame);
    int64_t slot = across;
    FOR_BUCKET (part, frames->members, frame) {
        bool is_center = frame >= path->group_count || part == path->centers[frame];
        int64_t own_slot = is_center ? 0 : slot++;
        circg_point at = {box.left + own_slot % across * TILE_WIDTH * CIRCG_MM,
                          box.top + own_slot / across * TILE_HEIGHT * CIRCG_MM};
        TRY(lay_tile(ctx, board, part, at, is_center ? across : 1));
    }
    return CIRCG_OK;
}

static void draw_frames(const struct frames *frames, circg_board *board)
{
    circg_point *points = ARRAY(&board->arena, circg_point, 4 * (size_t)frames->count);
    uint32_t *ends = ARRAY(&board->arena, uint32_t, frames->count);
    if (!points || !ends)
        return;
    for (uint32_t frame = 0; frame < frames->count; frame++) {
        circg_i_shape_of_box(frames->boxes[frame], points + 4 * (size_t)frame);
        ends[frame] = 4 * (frame + 1);
    }
    board->outline = (circg_shape){points, 4 * (size_t)frames->count, ends, frames->count, 0};
}

static void draw_link(circg_buffer *pen, struct box from, struct box to)
{
    int64_t drop = (TILE_HEIGHT + 1) * CIRCG_MM / 2;
    int64_t bend = STAGE_GAP * CIRCG_MM / 2;
    circg_point start = {from.right, from.top + drop};
    circg_point tip = {to.left, to.top + drop};
    circg_i_report_point(pen, "M", start);
    circg_i_report_point(pen, "C", (circg_point){start.x + bend, start.y});
    circg_i_report_point(pen, " ", (circg_point){tip.x - bend, tip.y});
    circg_i_report_point(pen, " ", tip);
    circg_i_append(pen, "m-1.5 -0.9l1.5 0.9l-1.5 0.9");
}

static circg_status draw_links(circg_context *ctx, struct sketch *sketch,
                               const struct frames *frames)
{
    const struct signal_path *path = &sketch->report->path;
    circg_buffer *pen = NULL;
    TRY(circg_i_buffer_new(ctx, &pen));
    for (size_t i = 0; i < path->links.count && !pen->arena.failure; i++)
        draw_link(pen, frames->boxes[frames->of_part[path->links.at[i].from]],
                  frames->boxes[frames->of_part[path->links.at[i].to]]);
    sketch->links = circg_i_copy_text(&sketch->arena, pen->bytes.at, pen->bytes.count);
    circg_status status = circg_i_arena_status(ctx, &pen->arena);
    circg_buffer_free(pen);
    return status == CIRCG_OK ? circg_i_arena_status(ctx, &sketch->arena) : status;
}

circg_status circg_i_report_diagram(circg_context *ctx, struct sketch *sketch, circg_board **out)
{
    const circg_report *report = sketch->report;
    struct arena *arena = &sketch->arena;
    struct frames frames;
    if (!make_frames(arena, report, &frames))
        return circg_i_arena_status(ctx, arena);
    find_stages(&report->path, &frames);
    uint32_t *order = circg_i_sequence(arena, frames.count);
    if (!order || !circg_i_sort_by_key(arena, order, frames.count, frames.stages))
        return circg_i_arena_status(ctx, arena);
    arrange(&frames, order, report->circuit->element_count);
    TRY(draw_links(ctx, sketch, &frames));
    TRY(circg_board_new(ctx, report->circuit, out));
    for (uint32_t frame = 0; frame < frames.count; frame++) {
        TRY(circg_i_poll(ctx, "drawing", frame, frames.count));
        TRY(lay_tiles(ctx, &report->path, &frames, frame, *out));
    }
    draw_frames(&frames, *out);
    return circg_i_arena_status(ctx, &(*out)->arena);
}
