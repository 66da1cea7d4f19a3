#include "check/fill.h"

#include "core/disjoint_sets.h"
#include "geometry/plane.h"

#include <string.h>

enum {
    FINEST_STEP = 50000,
    MOST_POINTS = 4000000,
    /* An editor turns arcs into chords, each time on the safe side. */
    CAUTION = 20000,
    /* Zones that state no least width get this one. */
    LEAST_WIDTH = 100000
};

struct filler {
    struct arena *arena;
    const struct artwork *artwork;
    struct pour *pour;
    struct piece piece; /* The zone's. */
    int64_t inset;      /* From the copper's border to the middle of the disc. */
    uint8_t *points;
    uint8_t ink;
    struct brush brush;
};

static int64_t inset_of(const struct zone *zone)
{
    return circg_i_most(zone->min_width, LEAST_WIDTH) / 2 + CAUTION;
}

static struct piece piece_of_pour(const circg_board *board, const struct zone *zone,
                                  layer_set layers)
{
    struct piece piece = {.kind = PIECE_COPPER,
                          .shape = zone->shape,
                          .subject = circg_i_zone_subject(board, CIRCG_NONE, zone),
                          .layers = layers,
                          .part = CIRCG_NONE};
    piece.subject.layers = layers;
    return piece;
}

static void paint(void *canvas, int32_t row, int32_t first, int32_t last)
{
    const struct filler *filler = canvas;
    memset(filler->points + (size_t)row * (size_t)filler->pour->raster.columns + first, filler->ink,
           (size_t)(last - first) + 1);
}

static void knock_out(struct filler *filler, const circg_shape *shape, int64_t gap)
{
    circg_i_paint_shape(filler->arena, &filler->brush, shape, gap + filler->inset);
}

static bool is_unpoured(const struct zone *zone, const struct piece *piece)
{
    return piece->subject.pad && (zone->connection == CIRCG_CONNECTION_NONE ||
                                  (piece->subject.pad->flags & CIRCG_PAD_UNPOURED));
}

static bool has_relief(const struct zone *zone, const struct piece *piece)
{
    return piece->subject.pad &&
           ((piece->subject.pad->flags & CIRCG_PAD_RELIEVED) ||
            zone->connection == CIRCG_CONNECTION_THERMAL ||
            (zone->connection == CIRCG_CONNECTION_THERMAL_IF_DRILLED && piece->inner.point_count));
}

/* How far the pour keeps from another net's piece, or from its hole. */
static int64_t gap_to(const struct scene *scene, const struct piece *poured,
                      const struct zone *zone, const struct piece *other)
{
    int64_t gap = zone->clearance;
    gap = circg_i_most(
        gap, circg_i_scene_limit(scene, CIRCG_CONSTRAINT_CLEARANCE, poured, other, poured->layers)
                 .least);
    if (other->inner.point_count == 0)
        return gap;
    const int64_t ring =
        other->layers & poured->layers && other->shape.point_count == other->inner.point_count
            ? circg_i_most(other->shape.radius - other->inner.radius, 0)
            : 0;
    const struct limit limit =
        circg_i_scene_limit(scene, CIRCG_CONSTRAINT_HOLE_CLEARANCE, poured, other, poured->layers);
    return circg_i_most(gap, limit.least - ring);
}

static void make_way_for(struct filler *filler, const struct piece *piece)
{
    const struct zone *zone = filler->pour->zone;
    if (!circg_i_is_metal(piece) || !(piece->subject.layers & filler->pour->layers))
        return;
    if (piece->subject.net != zone->net || is_unpoured(zone, piece))
        knock_out(filler, &piece->shape,
                  gap_to(filler->artwork->scene, &filler->piece, zone, piece));
    if (piece->subject.net == zone->net && has_relief(zone, piece))
        knock_out(filler, &piece->shape, zone->thermal_gap);
}

static void make_way_for_keepouts(struct filler *filler, const keepout_vector *keepouts,
                                  const circg_pose *pose)
{
    for (size_t i = 0; i < keepouts->count; i++) {
        const struct keepout *keepout = &keepouts->at[i];
        const layer_set layers = circg_i_layers_on_board(
            filler->artwork->board, keepout->sides | keepout->inner, pose->side);
        if (!(keepout->forbids & CIRCG_FORBIDS_POURS) || !(layers & filler->pour->layers))
            continue;
        const circg_shape shape = circg_i_shape_at(filler->arena, &keepout->shape, pose);
        knock_out(filler, &shape, 0);
    }
}

static void make_way_for_zones(struct filler *filler)
{
    const circg_board *board = filler->artwork->board;
    const struct zone *zone = filler->pour->zone;
    for (size_t i = 0; i < board->zones.count; i++) {
        const struct zone *other = &board->zones.at[i];
        if (other->net == zone->net || other->priority < zone->priority ||
            !((other->sides | other->inner) & filler->pour->layers))
            continue;
        const struct piece piece = piece_of_pour(board, other, filler->pour->layers);
        knock_out(filler, &other->shape,
                  circg_i_most(other->clearance,
                               gap_to(filler->artwork->scene, &filler->piece, zone, &piece)));
    }
}

static void keep_within_outlines(struct filler *filler, size_t count)
{
    const struct scene *scene = filler->artwork->scene;
    const struct zone *zone = filler->pour->zone;
    uint8_t *points = filler->points;
    uint8_t *on_board = ARRAY(filler->arena, uint8_t, count);
    if (!on_board)
        return;
    filler->ink = 1;
    circg_i_paint_inside(filler->arena, &filler->brush, &zone->shape);
    filler->points = on_board;
    circg_i_paint_inside(filler->arena, &filler->brush, &scene->outline);
    filler->points = points;
    for (size_t i = 0; i < count; i++)
        points[i] &= on_board[i];
    circg_i_deallocate(filler->arena, on_board);
    filler->ink = 0;
    const struct limit edge = circg_i_scene_limit(scene, CIRCG_CONSTRAINT_EDGE_CLEARANCE,
                                                  &filler->piece, NULL, filler->piece.layers);
    circg_i_paint_border(&filler->brush, &zone->shape, filler->inset);
    circg_i_paint_border(&filler->brush, &scene->outline,
                         circg_i_most(edge.least, zone->clearance) + filler->inset);
}

static void make_way(struct filler *filler)
{
    const struct artwork *artwork = filler->artwork;
    const circg_board *board = artwork->board;
    for (size_t i = 0; i < artwork->scene->own.count; i++)
        make_way_for(filler, &artwork->scene->standing[i]);
    for (size_t i = 0; i < artwork->traces.count; i++) {
        if (artwork->traces.at[i].width == 0)
            continue;
        struct copper room;
        const struct piece piece = circg_i_piece_of_trace(artwork, &artwork->traces.at[i], &room);
        make_way_for(filler, &piece);
    }
    make_way_for_keepouts(filler, &board->keepouts, &(circg_pose){0});
    for (uint32_t part = 0; part < board->circuit->element_count; part++)
        make_way_for_keepouts(filler, &board->parts[part].keepouts, &board->parts[part].pose);
    make_way_for_zones(filler);
}

static void find_runs(struct arena *arena, struct pour *pour, const uint8_t *points)
{
    const size_t columns = (size_t)pour->raster.columns;
    for (int32_t row = 0; row < pour->raster.rows; row++, points += columns) {
        const uint8_t *end = points;
        for (const uint8_t *start; (start = memchr(end, 1, columns - (size_t)(end - points)));) {
            end = memchr(start, 0, columns - (size_t)(start - points));
            end = end ? end : points + columns;
            PUSH(arena, pour->runs,
                 (struct run){(int32_t)(start - points), (int32_t)(end - points) - 1, 0});
        }
        pour->row_starts[row + 1] = (uint32_t)pour->runs.count;
    }
}

static void number_islands(struct arena *arena, struct pour *pour, uint32_t *island_count)
{
    uint32_t *parents = circg_i_sequence(arena, pour->runs.count);
    struct run *runs = pour->runs.at;
    for (int32_t row = 1; parents && row < pour->raster.rows; row++) {
        uint32_t above = pour->row_starts[row - 1];
        uint32_t here = pour->row_starts[row];
        while (above < pour->row_starts[row] && here < pour->row_starts[row + 1]) {
            if (runs[above].first <= runs[here].last && runs[here].first <= runs[above].last)
                circg_i_join_sets(parents, above, here);
            *(runs[above].last < runs[here].last ? &above : &here) += 1;
        }
    }
    for (uint32_t i = 0; parents && i < pour->runs.count; i++) {
        const uint32_t first = circg_i_set_of(parents, i);
        runs[i].island = first == i ? (*island_count)++ : runs[first].island;
    }
    circg_i_deallocate(arena, parents);
}

static void fill_layer(struct arena *arena, const struct artwork *artwork, struct pour pour,
                       struct fill *fill)
{
    const struct box box = circg_i_box_intersection(circg_i_shape_box(&pour.zone->shape),
                                                    circg_i_shape_box(&artwork->scene->outline));
    if (circg_i_box_is_empty(box))
        return;
    const int64_t step =
        circg_i_most(FINEST_STEP, circg_i_round(sqrt(circg_i_box_room(box) / MOST_POINTS)));
    pour.raster = (struct raster){{box.left, box.top},
                                  step,
                                  (int32_t)((box.right - box.left) / step + 1),
                                  (int32_t)((box.bottom - box.top) / step + 1)};
    const size_t count = (size_t)pour.raster.columns * (size_t)pour.raster.rows;
    /* A wider step could jump over a thin track. */
    struct filler filler = {.arena = arena,
                            .artwork = artwork,
                            .pour = &pour,
                            .piece = piece_of_pour(artwork->board, pour.zone, pour.layers),
                            .inset = circg_i_most(inset_of(pour.zone), step * 3 / 4),
                            .points = ARRAY(arena, uint8_t, count)};
    filler.brush = (struct brush){&pour.raster, paint, &filler};
    pour.row_starts = ARRAY(arena, uint32_t, (size_t)pour.raster.rows + 1);
    if (arena->failure != CIRCG_OK)
        return;
    keep_within_outlines(&filler, count);
    make_way(&filler);
    find_runs(arena, &pour, filler.points);
    circg_i_deallocate(arena, filler.points);
    number_islands(arena, &pour, &fill->island_count);
    if (arena->failure == CIRCG_OK && PUSH(arena, fill->pours, pour))
        fill->layers |= pour.layers;
}

struct fill circg_i_fill_zones(struct arena *arena, const struct artwork *artwork, uint32_t net,
                               layer_set layers)
{
    const circg_board *board = artwork->board;
    struct fill fill = {0};
    for (size_t i = 0; i < board->zones.count; i++) {
        const struct zone *zone = &board->zones.at[i];
        for (uint32_t layer = 0; zone->net == net && layer < board->copper_layers; layer++) {
            const layer_set bit = circg_i_layer_bit(layer, board->copper_layers);
            if (bit & layers & (zone->sides | zone->inner))
                fill_layer(arena, artwork,
                           (struct pour){.zone = zone, .layer = layer, .layers = bit}, &fill);
        }
    }
    return fill;
}

uint32_t circg_i_island_in(const struct pour *pour, circg_point at)
{
    const circg_point cell = circg_i_raster_cell(&pour->raster, at);
    if (!circg_i_raster_has(&pour->raster, cell))
        return CIRCG_NONE;
    uint32_t low = pour->row_starts[cell.y];
    uint32_t high = pour->row_starts[cell.y + 1];
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        if (pour->runs.at[middle].last < cell.x)
            low = middle + 1;
        else if (pour->runs.at[middle].first > cell.x)
            high = middle;
        else
            return pour->runs.at[middle].island;
    }
    return CIRCG_NONE;
}

uint32_t circg_i_island_at(const struct fill *fill, uint32_t layer, circg_point at)
{
    uint32_t island = CIRCG_NONE;
    for (size_t i = 0; i < fill->pours.count && island == CIRCG_NONE; i++)
        if (fill->pours.at[i].layer == layer)
            island = circg_i_island_in(&fill->pours.at[i], at);
    return island;
}

struct spoke {
    const struct artwork *artwork;
    const struct pour *pour;
    struct piece poured;
    circg_shape shape;
};

static bool spoke_clears(const struct spoke *spoke, const struct piece *piece)
{
    const struct zone *zone = spoke->pour->zone;
    return !circg_i_is_metal(piece) || piece->subject.net == zone->net ||
           !(piece->subject.layers & spoke->pour->layers) ||
           !circg_i_shapes_nearer(&spoke->shape, &piece->shape,
                                  gap_to(spoke->artwork->scene, &spoke->poured, zone, piece));
}

static bool spoke_clears_piece(void *visitor, uint32_t item)
{
    const struct spoke *spoke = visitor;
    return spoke_clears(spoke, &spoke->artwork->scene->standing[item]);
}

static bool spoke_clears_trace(void *visitor, uint32_t item)
{
    const struct spoke *spoke = visitor;
    struct copper room;
    const struct piece piece =
        circg_i_piece_of_trace(spoke->artwork, &spoke->artwork->traces.at[item], &room);
    return spoke_clears(spoke, &piece);
}

/* An editor keeps a spoke whose tip, just beyond the relief, is in the fill. */
static uint32_t island_of_spoke(const struct artwork *artwork, const struct pour *pour,
                                const struct piece *pad, struct xy direction)
{
    const struct zone *zone = pour->zone;
    const struct xy middle = xy_of(circg_i_box_middle(pad->box));
    const double extent = circg_i_shape_extent(&pad->shape, middle, direction);
    /* A spoke is no wider than its pad, and is dropped if that is less than the zone allows. */
    if (2 * fmin(extent, circg_i_shape_extent(&pad->shape, middle, xy_normal(direction))) <
        (double)(zone->min_width + CAUTION))
        return CIRCG_NONE;
    const double beyond = (double)(zone->thermal_gap + inset_of(zone) + pour->raster.step);
    const circg_point ends[2] = {xy_rounded(xy_along(middle, direction, extent)),
                                 xy_rounded(xy_along(middle, direction, extent + beyond))};
    const uint32_t island = circg_i_island_in(pour, ends[1]);
    if (island == CIRCG_NONE ||
        !circg_i_shape_covers(&pad->shape, xy_rounded(xy_along(middle, direction, extent * 0.95))))
        return CIRCG_NONE;
    struct spoke spoke = {artwork,
                          pour,
                          piece_of_pour(artwork->board, zone, pour->layers),
                          {.points = ends, .point_count = 2, .radius = inset_of(zone)}};
    const struct box box = circg_i_box_grown(circg_i_shape_box(&spoke.shape),
                                             zone->clearance + artwork->reaches[zone->net]);
    return circg_i_grid_search(&artwork->scene->grid, box, spoke_clears_piece, &spoke) &&
                   (artwork->grid_capacity == 0 ||
                    circg_i_grid_search(&artwork->grid, box, spoke_clears_trace, &spoke))
               ? island
               : CIRCG_NONE;
}

/* Spokes follow the pad's axes, and the diagonals of a round one. 0 if its shape does not tell. */
static struct xy first_spoke(const struct artwork *artwork, const struct piece *pad)
{
    const circg_point *points = pad->shape.points;
    if (pad->shape.point_count == 1) {
        const bool is_upright = fmod(artwork->board->parts[pad->part].pose.angle, 90) == 0;
        const bool is_diagonal = !(pad->subject.pad->flags & CIRCG_PAD_UPRIGHT_SPOKES);
        return !is_upright   ? (struct xy){0, 0}
               : is_diagonal ? (struct xy){sqrt(0.5), sqrt(0.5)}
                             : (struct xy){1, 0};
    }
    return pad->shape.point_count <= 4 ? xy_normal(xy_between(xy_of(points[0]), xy_of(points[1])))
                                       : (struct xy){0, 0};
}

static size_t find_spokes(const struct artwork *artwork, const struct pour *pour,
                          const struct piece *pad, uint32_t *islands)
{
    size_t count = 0;
    struct xy direction = first_spoke(artwork, pad);
    for (int quarter = 0; quarter < 4 && xy_dot(direction, direction) > 0; quarter++) {
        islands[count] = island_of_spoke(artwork, pour, pad, direction);
        count += islands[count] != CIRCG_NONE;
        direction = (struct xy){-direction.y, direction.x};
    }
    return count;
}

struct overlap {
    const struct pour *pour;
    uint32_t *islands;
    size_t count;
};

static void note_islands(void *canvas, int32_t row, int32_t first, int32_t last)
{
    struct overlap *overlap = canvas;
    const struct pour *pour = overlap->pour;
    for (uint32_t i = pour->row_starts[row];
         i < pour->row_starts[row + 1] && pour->runs.at[i].first <= last; i++) {
        bool is_new = pour->runs.at[i].last >= first && overlap->count < MOST_CONTACTS;
        for (size_t k = 0; is_new && k < overlap->count; k++)
            is_new = overlap->islands[k] != pour->runs.at[i].island;
        if (is_new)
            overlap->islands[overlap->count++] = pour->runs.at[i].island;
    }
}

size_t circg_i_islands_touching(const struct artwork *artwork, const struct pour *pour,
                                const struct piece *piece, uint32_t islands[MOST_CONTACTS])
{
    const struct zone *zone = pour->zone;
    if (!(piece->layers & pour->layers) || is_unpoured(zone, piece))
        return 0;
    if (has_relief(zone, piece))
        return zone->spoke_width < zone->min_width ? 0 : find_spokes(artwork, pour, piece, islands);
    struct overlap overlap = {pour, islands, 0};
    circg_i_paint_shape(artwork->arena, &(struct brush){&pour->raster, note_islands, &overlap},
                        &piece->shape, 0);
    return overlap.count;
}
