/* Routing the arrows of the signal path so that none meets a frame other than its own two.
 *
 * Upright lines run on tracks in the channels between columns, and level ones on lanes above each
 * band. A gutter at the left leads from one band to another. Arrows share a line only if they come
 * from one frame or go into one, so whatever the eye can follow is a link. */
#include "io/report/diagram.h"

#include "core/sort.h"

/* Arrows leave and enter at different heights, which so never meet in a channel. */
static const int64_t exit_drop = 2 * CIRCG_MM;
static const int64_t entry_drop = 5 * CIRCG_MM;
static const int64_t pitch = 2 * CIRCG_MM;
static const int64_t margin = 3 * CIRCG_MM;
static const int64_t bend = 9 * CIRCG_MM / 10;

/* The numbers of an arrow's lines; CIRCG_NONE for those that it does not need. */
struct route {
    uint32_t first_track; /* In the channel after its first frame. */
    uint32_t first_lane;
    uint32_t gutter;
    uint32_t last_lane;
    uint32_t last_track; /* In the channel before its second frame. */
};

struct band {
    uint32_t lanes;
    int64_t top; /* Of its columns. */
};

struct router {
    struct sketch *sketch;
    struct frames *frames;
    struct route *routes;
    struct band *bands;
    uint32_t *exit_tracks; /* For each column that ends a band: its tracks to the right. */
    uint32_t gutters;
};

static bool is_routed_earlier(const void *data, uint32_t one, uint32_t other)
{
    const struct router *router = data;
    struct link first = router->sketch->links.at[one];
    struct link second = router->sketch->links.at[other];
    const uint32_t *columns = router->frames->column_of;
    return first.from != second.from ? first.from < second.from
                                     : columns[first.to] < columns[second.to];
}

static bool ends_band(const struct frames *frames, uint32_t column)
{
    return column + 1 == frames->columns.count ||
           frames->columns.at[column + 1].band != frames->columns.at[column].band;
}

/* `route` is that of the frame's last arrow, which went to `last`, and keeps what both can share.
 */
static void extend_route(struct router *router, uint32_t from, uint32_t last, uint32_t to,
                         struct route *route)
{
    struct column *columns = router->frames->columns.at;
    if (last == from)
        route->first_track = ends_band(router->frames, from) ? router->exit_tracks[from]++
                                                             : columns[from + 1].tracks++;
    if (to == last || (to == from + 1 && !ends_band(router->frames, from)))
        return;
    if (route->first_lane == CIRCG_NONE)
        route->first_lane = router->bands[columns[from].band].lanes++;
    if (columns[to].band != columns[last].band) {
        if (route->gutter == CIRCG_NONE)
            route->gutter = router->gutters++;
        route->last_lane = router->bands[columns[to].band].lanes++;
    }
    route->last_track = columns[to].tracks++;
}

static void plan_routes(struct router *router, const uint32_t *order)
{
    const struct link *links = router->sketch->links.at;
    const uint32_t *column_of = router->frames->column_of;
    struct route route = {0};
    for (size_t i = 0; i < router->sketch->links.count; i++) {
        struct link link = links[order[i]];
        bool is_first = i == 0 || links[order[i - 1]].from != link.from;
        if (is_first)
            route = (struct route){CIRCG_NONE, CIRCG_NONE, CIRCG_NONE, CIRCG_NONE, CIRCG_NONE};
        extend_route(router, column_of[link.from],
                     column_of[is_first ? link.from : links[order[i - 1]].to], column_of[link.to],
                     &route);
        router->routes[order[i]] = route;
    }
}

static void place_columns(struct router *router)
{
    struct frames *frames = router->frames;
    int64_t right = 0;
    int64_t bottom = 0;
    for (uint32_t i = 0; i < frames->columns.count; i++) {
        struct column *column = &frames->columns.at[i];
        struct band *band = &router->bands[column->band];
        if (i == 0 || ends_band(frames, i - 1)) {
            band->top = bottom + 2 * margin + band->lanes * pitch;
            right = router->gutters * pitch;
        }
        column->corner = (circg_point){right + 2 * margin + column->tracks * pitch, band->top};
        right = column->corner.x + column->width;
        bottom = circg_i_most(bottom, band->top + column->height);
        router->sketch->arrow_extent.right = circg_i_most(
            router->sketch->arrow_extent.right, right + margin + router->exit_tracks[i] * pitch);
    }
    for (uint32_t frame = 0; frame < frames->count; frame++) {
        circg_point corner = frames->columns.at[frames->column_of[frame]].corner;
        struct box *box = &frames->boxes[frame];
        *box = (struct box){corner.x, corner.y + box->top, corner.x + box->right,
                            corner.y + box->bottom};
    }
}

static int64_t track_before(const struct column *column, uint32_t track)
{
    return column->corner.x - margin - (track + 1) * pitch + pitch / 2;
}

static int64_t lane_above(const struct router *router, const struct column *column, uint32_t lane)
{
    return router->bands[column->band].top - margin - lane * pitch;
}

static circg_point step_toward(circg_point from, circg_point to)
{
    return (circg_point){from.x + bend * ((to.x > from.x) - (to.x < from.x)),
                         from.y + bend * ((to.y > from.y) - (to.y < from.y))};
}

/* Its corners are cut, which tells them from crossings. */
static void draw_line(circg_buffer *pen, const circg_point *points, size_t count)
{
    circg_i_report_point(pen, "M", points[0]);
    for (size_t i = 1; i + 1 < count; i++) {
        circg_i_report_point(pen, "L", step_toward(points[i], points[i - 1]));
        circg_i_report_point(pen, "L", step_toward(points[i], points[i + 1]));
    }
    circg_i_report_point(pen, "L", points[count - 1]);
    circg_i_append(pen, "m-1.5 -0.9l1.5 0.9l-1.5 0.9");
}

static void draw_arrow(const struct router *router, struct link link, struct route route,
                       circg_buffer *pen)
{
    const struct frames *frames = router->frames;
    const struct column *from = &frames->columns.at[frames->column_of[link.from]];
    const struct column *to = &frames->columns.at[frames->column_of[link.to]];
    circg_point points[10] = {
        {frames->boxes[link.from].right, frames->boxes[link.from].top + exit_drop}};
    size_t count = 1;
    circg_point at = points[0];
    at.x = ends_band(frames, frames->column_of[link.from])
               ? from->corner.x + from->width + margin + route.first_track * pitch
               : track_before(from + 1, route.first_track);
    points[count++] = at;
    if (route.last_track != CIRCG_NONE) {
        at.y = lane_above(router, from, route.first_lane);
        points[count++] = at;
        if (route.gutter != CIRCG_NONE) {
            at.x = route.gutter * pitch;
            points[count++] = at;
            at.y = lane_above(router, to, route.last_lane);
            points[count++] = at;
        }
        at.x = track_before(to, route.last_track);
        points[count++] = at;
    }
    at.y = frames->boxes[link.to].top + entry_drop;
    points[count++] = at;
    points[count++] = (circg_point){frames->boxes[link.to].left, at.y};
    draw_line(pen, points, count);
}

circg_status circg_i_report_arrows(circg_context *ctx, struct sketch *sketch, struct frames *frames)
{
    struct arena *arena = &sketch->arena;
    size_t count = sketch->links.count;
    struct router router = {.sketch = sketch,
                            .frames = frames,
                            .routes = ARRAY(arena, struct route, count),
                            .bands = ARRAY(arena, struct band, frames->columns.count),
                            .exit_tracks = ARRAY(arena, uint32_t, frames->columns.count)};
    uint32_t *order = circg_i_sequence(arena, count);
    if (arena->failure || !circg_i_sort(arena, order, count, is_routed_earlier, &router))
        return circg_i_arena_status(ctx, arena);
    plan_routes(&router, order);
    place_columns(&router);
    circg_buffer *pen = NULL;
    TRY(circg_i_buffer_new(ctx, &pen));
    for (size_t i = 0; i < count && !pen->arena.failure; i++)
        draw_arrow(&router, sketch->links.at[i], router.routes[i], pen);
    sketch->arrows = circg_i_copy_text(arena, pen->bytes.at, pen->bytes.count);
    circg_status status = circg_i_arena_status(ctx, &pen->arena);
    circg_buffer_free(pen);
    return status == CIRCG_OK ? circg_i_arena_status(ctx, arena) : status;
}
