/* The signal path as a diagram: a frame for each group with a tile for each part, in stages from
 * left to right. It is made as a board, so that it is drawn like one. */
#include "io/report/diagram.h"

#include <circgraph/roles.h>

#include "core/sort.h"

#include <math.h>

enum { LEAST_TILES_ACROSS = 2, LEAST_COLUMN_HEIGHT = 170, USUAL_GAP = 22 };

/* A net on more frames is linked from the first to each other, and not between every two. */
enum { MOST_FULLY_LINKED = 32 };

/* The fixed parts come first, each in a frame of its own, and then the groups in their order. */
static bool make_frames(struct arena *arena, const circg_report *report, struct frames *frames)
{
    const struct signal_path *path = &report->path;
    uint32_t part_count = report->circuit->element_count;
    *frames = (struct frames){.of_part = ARRAY(arena, uint32_t, part_count),
                              .stages = ARRAY(arena, double, part_count),
                              .column_of = ARRAY(arena, uint32_t, part_count),
                              .boxes = ARRAY(arena, struct box, part_count)};
    if (arena->failure != CIRCG_OK)
        return false;
    for (uint32_t part = 0; part < part_count; part++)
        if (path->group_of_part[part] == CIRCG_NONE)
            frames->of_part[part] = frames->fixed_count++;
    for (uint32_t part = 0; part < part_count; part++)
        if (path->group_of_part[part] != CIRCG_NONE)
            frames->of_part[part] = frames->fixed_count + path->group_of_part[part];
    frames->count = frames->fixed_count + path->group_count;
    return circg_i_fill_buckets(arena, frames->of_part, part_count, frames->count,
                                &frames->members);
}

/* For each signal net, its frames in rising order, each once; and the same by frame. */
static bool list_frames_of_nets(struct sketch *sketch, const struct frames *frames,
                                struct buckets *nets, struct buckets *out)
{
    const circg_circuit *circuit = sketch->report->circuit;
    nets->starts = ARRAY(&sketch->arena, uint32_t, (size_t)frames->count + 1);
    nets->items = ARRAY(&sketch->arena, uint32_t, circuit->pin_count);
    uint32_t *last_frames = circg_i_array_of_none(&sketch->arena, circuit->net_count);
    if (sketch->arena.failure)
        return false;
    uint32_t count = 0;
    for (uint32_t frame = 0; frame < frames->count; frame++) {
        FOR_BUCKET (part, frames->members, frame) {
            FOR_BUCKET (pin, circuit->element_pins, part) {
                uint32_t net = circuit->pin_nets[pin];
                if (sketch->report->path.net_roles[net] == CIRCG_NET_ROLE_SIGNAL &&
                    last_frames[net] != frame)
                    nets->items[count++] = net;
                last_frames[net] = frame;
            }
        }
        nets->starts[frame + 1] = count;
    }
    return circg_i_transpose(&sketch->arena, nets, frames->count, circuit->net_count, out);
}

static bool find_links(struct sketch *sketch, const struct frames *frames)
{
    struct buckets nets;
    struct buckets net_frames;
    uint32_t *linked_from = circg_i_array_of_none(&sketch->arena, frames->count);
    if (!list_frames_of_nets(sketch, frames, &nets, &net_frames))
        return false;
    for (uint32_t from = 0; from < frames->count; from++) {
        FOR_BUCKET (net, nets, from) {
            if (circg_i_bucket_size(&net_frames, net) > MOST_FULLY_LINKED &&
                circg_i_bucket(&net_frames, net)[0] != from)
                continue;
            FOR_BUCKET (to, net_frames, net) {
                if (to > from && linked_from[to] != from)
                    PUSH(&sketch->arena, sketch->links, (struct link){from, to});
                linked_from[to] = from;
            }
        }
    }
    return !sketch->arena.failure;
}

/* A frame is one stage past all that feed it. Those that no signal reaches or leaves come last. */
static void find_stages(const struct sketch *sketch, struct frames *frames)
{
    for (uint32_t frame = 0; frame < frames->count; frame++)
        frames->stages[frame] = INFINITY;
    for (size_t i = 0; i < sketch->links.count; i++)
        frames->stages[sketch->links.at[i].from] = frames->stages[sketch->links.at[i].to] = 0;
    for (size_t i = 0; i < sketch->links.count; i++) {
        struct link link = sketch->links.at[i];
        frames->stages[link.to] = fmax(frames->stages[link.to], frames->stages[link.from] + 1);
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

/* A stage too tall for one column takes several, and a path too long for one band wraps. Each box
 * is left at its place in its column. */
static void stack_frames(struct arena *arena, struct frames *frames, const uint32_t *order,
                         uint32_t part_count)
{
    int64_t tallest = circg_i_most(LEAST_COLUMN_HEIGHT, (int64_t)(9 * sqrt(part_count))) * CIRCG_MM;
    int64_t band_width = 0;
    uint32_t band = 0;
    struct column *column = NULL;
    for (uint32_t i = 0; i < frames->count; i++) {
        circg_point size = size_of(frames, order[i]);
        if (!column || frames->stages[order[i]] != frames->stages[order[i - 1]] ||
            column->height + size.y > tallest) {
            band_width += column ? column->width + USUAL_GAP * CIRCG_MM : 0;
            if (column && band_width + size.x > 4 * tallest) {
                band++;
                band_width = 0;
            }
            if (!PUSH(arena, frames->columns, (struct column){.band = band}))
                return;
            column = &frames->columns.at[frames->columns.count - 1];
        }
        frames->column_of[order[i]] = (uint32_t)frames->columns.count - 1;
        frames->boxes[order[i]] = (struct box){0, column->height, size.x, column->height + size.y};
        column->height += size.y + (TILE_HEIGHT - 1) * CIRCG_MM;
        column->width = circg_i_most(column->width, size.x);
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
        bool is_center =
            frame < frames->fixed_count || part == path->centers[frame - frames->fixed_count];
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

circg_status circg_i_report_diagram(circg_context *ctx, struct sketch *sketch, circg_board **out)
{
    const circg_report *report = sketch->report;
    struct arena *arena = &sketch->arena;
    struct frames frames;
    if (!make_frames(arena, report, &frames) || !find_links(sketch, &frames))
        return circg_i_arena_status(ctx, arena);
    sketch->frame_of_part = frames.of_part;
    find_stages(sketch, &frames);
    uint32_t *order = circg_i_sequence(arena, frames.count);
    if (!order || !circg_i_sort_by_key(arena, order, frames.count, frames.stages))
        return circg_i_arena_status(ctx, arena);
    stack_frames(arena, &frames, order, report->circuit->element_count);
    TRY(circg_i_arena_status(ctx, arena));
    TRY(circg_i_report_arrows(ctx, sketch, &frames));
    TRY(circg_board_new(ctx, report->circuit, out));
    for (uint32_t frame = 0; frame < frames.count; frame++) {
        TRY(circg_i_poll(ctx, "drawing", frame, frames.count));
        TRY(lay_tiles(ctx, &report->path, &frames, frame, *out));
    }
    draw_frames(&frames, *out);
    return circg_i_arena_status(ctx, &(*out)->arena);
}
