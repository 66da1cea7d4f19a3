/* What never moves: the outside of the board, keep-outs, tracks, and the borders of regions. */
#include "place/problem/build.h"
#include "place/problem/cover.h"

enum { OUTLINE_STEP = 200, FRAME_MARGIN = 500 * MM };

/* Adds tiles over a shape on the board, or over all the rest. */
static struct span add_cover(struct problem *problem, struct tiler *tiler, const circg_shape *shape,
                             bool inverted, uint32_t avoids, tile_vector *out)
{
    circg_pose pose = circg_i_from_origin(problem, (circg_pose){0});
    struct rect frame = circg_i_rect_grown(problem->area, FRAME_MARGIN);
    struct span span = {(uint32_t)out->count, 0};
    tiler->rects.count = 0;
    circg_i_cover(tiler->arena, shape, &pose, inverted ? &frame : NULL, OUTLINE_STEP,
                  &tiler->rects);
    for (size_t i = 0; i < tiler->rects.count; i++)
        span.count +=
            PUSH(&problem->arena, *out, (struct tile){tiler->rects.at[i], 0, avoids, CIRCG_NONE});
    return span;
}

static bool travels(const struct problem *problem, uint32_t group)
{
    return group != CIRCG_NONE && problem->part_of_group[group] != CIRCG_NONE;
}

/* A movable connector carries the room for its plug among its own tiles. */
static void tile_plug_rooms(const struct problem *problem, struct tiler *tiler)
{
    const circg_board *board = problem->constraints->board;
    for (uint32_t part = 0; part < board->circuit->element_count; part++) {
        const struct part_constraints *limits = &problem->constraints->parts[part];
        const circg_pose pose = circg_i_from_origin(problem, problem->home_poses[part]);
        if (problem->units.at[problem->unit_of_part[part]].held &&
            (!circg_i_stays_outside(problem, part) || limits->mouth.required))
            circg_i_tile_mouth(tiler, part, &pose);
    }
}

static void add_board_items(struct problem *problem, struct tiler *tiler)
{
    const circg_board *board = problem->constraints->board;
    circg_pose pose = circg_i_from_origin(problem, (circg_pose){0});
    tiler->fixed = true;
    for (size_t i = 0; i < board->keepouts.count; i++)
        if (!travels(problem, board->keepouts.at[i].group))
            circg_i_tile_keepout(tiler, &board->keepouts.at[i], &pose);
    for (size_t i = 0; i < board->copper.count; i++) {
        const struct copper *copper = &board->copper.at[i];
        if (!travels(problem, copper->group) && !problem->constraints->copper_removed[i])
            circg_i_tile_copper(tiler, CIRCG_NONE, copper, &pose);
    }
    tile_plug_rooms(problem, tiler);
    circg_i_take_tiling(tiler, &problem->arena, &problem->obstacles);
    add_cover(problem, tiler, &board->outline, true, LAYER_ON_BOARD, &problem->obstacles);
}

static bool tile_precedes(const void *data, uint32_t one, uint32_t other)
{
    const struct tile *a = (const struct tile *)data + one;
    const struct tile *b = (const struct tile *)data + other;
    const int64_t differences[] = {a->rect.top - b->rect.top,       a->rect.left - b->rect.left,
                                   a->rect.bottom - b->rect.bottom, a->rect.right - b->rect.right,
                                   (int64_t)a->is - b->is,          (int64_t)a->avoids - b->avoids};
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (differences[i] != 0)
            return differences[i] < 0;
    return false;
}

/* Sums of floats depend on their order, which must not be that of the file's tracks. */
static void sort_tiles(struct arena *arena, tile_vector *tiles)
{
    struct tile *copy = circg_i_duplicate(arena, tiles->at, tiles->count, sizeof *copy);
    uint32_t *order = circg_i_sequence(arena, tiles->count);
    if (copy && order && circg_i_sort(arena, order, tiles->count, tile_precedes, copy))
        for (size_t i = 0; i < tiles->count; i++)
            tiles->at[i] = copy[order[i]];
    circg_i_deallocate(arena, order);
    circg_i_deallocate(arena, copy);
}

static void index_tiles(struct problem *problem, struct static_index *index, tile_vector *tiles)
{
    sort_tiles(&problem->arena, tiles);
    circg_i_static_index_open(index, &problem->arena, problem->area);
    for (uint32_t i = 0; i < tiles->count && !problem->arena.failure; i++)
        circg_i_static_index_add(index, &problem->arena, i, tiles->at[i].rect);
}

static void add_soft_obstacles(struct problem *problem, struct tiler *tiler)
{
    const circg_board *board = problem->constraints->board;
    const circg_point origin = problem->origin;
    add_cover(problem, tiler, &board->outline, true, LAYER_ON_BOARD, &problem->outside.tiles);
    for (size_t i = 0; i < board->markings.count; i++) {
        struct box box = board->markings.at[i].box;
        struct rect rect = circg_i_rect_around((struct box){
            box.left - origin.x, box.top - origin.y, box.right - origin.x, box.bottom - origin.y});
        PUSH(&problem->arena, problem->markings.tiles,
             (struct tile){rect, 0, board->markings.at[i].sides * LAYER_SOLID, CIRCG_NONE});
    }
    circg_i_problem_dead_ends(problem, tiler);
    index_tiles(problem, &problem->dead_ends.index, &problem->dead_ends.tiles);
    index_tiles(problem, &problem->outside.index, &problem->outside.tiles);
    index_tiles(problem, &problem->markings.index, &problem->markings.tiles);
}

/* Tiles over what is outside each region and island, and over what is inside. */
struct covers {
    struct span *outsides;
    struct span *insides;
};

static struct covers covers_for(struct tiler *tiler, size_t count)
{
    return (struct covers){ARRAY(tiler->arena, struct span, count),
                           ARRAY(tiler->arena, struct span, count)};
}

static void confine(struct problem *problem, struct unit *unit, struct box box, struct span outside)
{
    const circg_point origin = problem->origin;
    struct rect range = circg_i_rect_common(
        unit->range,
        circg_i_rect_around((struct box){box.left - origin.x, box.top - origin.y,
                                         box.right - origin.x, box.bottom - origin.y}));
    if (!circg_i_rect_is_empty(range))
        unit->range = range;
    unit->fences.count += PUSH(&problem->arena, problem->fences, outside);
}

static void fence_island(struct problem *problem, struct unit *unit, struct covers islands)
{
    if (unit->island == CIRCG_NONE)
        return;
    confine(problem, unit, problem->islands.at[unit->island].box, islands.outsides[unit->island]);
    for (size_t i = 0; i < problem->islands.count; i++)
        if (problem->islands.at[i].parent == unit->island)
            unit->fences.count += PUSH(&problem->arena, problem->fences, islands.insides[i]);
}

static void fence_regions(struct problem *problem, uint32_t index, struct covers regions)
{
    const struct constraints *constraints = problem->constraints;
    struct unit *unit = &problem->units.at[index];
    for (uint32_t region = 0; region < constraints->regions.count; region++) {
        int64_t limit = constraints->regions.at[region].height_limit;
        bool bound = false;
        bool too_tall = false;
        FOR_BUCKET (part, problem->unit_parts, index) {
            bound |= constraints->parts[part].region == region;
            too_tall |= limit > 0 && constraints->parts[part].height > limit;
        }
        if (bound)
            confine(problem, unit, circg_i_shape_box(&constraints->regions.at[region].shape),
                    regions.outsides[region]);
        if (too_tall)
            unit->fences.count += PUSH(&problem->arena, problem->fences, regions.insides[region]);
    }
}

static bool is_disallowed(const struct problem *problem, uint32_t unit, circg_side side,
                          uint32_t area)
{
    FOR_BUCKET (part, problem->unit_parts, unit)
        if ((problem->constraints->parts[part].sides & (1U << side)) &&
            circg_i_is_disallowed(problem->constraints, part, side, area))
            return true;
    return false;
}

/* The covers of the areas that custom rules name are made when a unit first needs them. An area
 * has three: of its outside, and of its inside on either side. */
static struct span area_cover(struct problem *problem, struct tiler *tiler, struct span *covers,
                              uint32_t area, circg_sides inside_on)
{
    struct span *cover = &covers[3 * area + inside_on];
    if (cover->count == 0)
        *cover = add_cover(problem, tiler,
                           circg_i_named_area(problem->constraints->board, area).shape, !inside_on,
                           inside_on ? inside_on * LAYER_SOLID : LAYER_ON_BOARD, &problem->tiles);
    return *cover;
}

/* A unit stays out of the areas where it is disallowed. If that is all the rest, it goes into the
 * first where it is not. */
static void fence_disallowed(struct problem *problem, struct tiler *tiler, uint32_t index,
                             struct span *covers)
{
    const circg_board *board = problem->constraints->board;
    struct unit *unit = &problem->units.at[index];
    bool needs_area = is_disallowed(problem, index, CIRCG_FRONT, CIRCG_NONE) ||
                      is_disallowed(problem, index, CIRCG_BACK, CIRCG_NONE);
    const bool is_free_elsewhere = !needs_area;
    for (uint32_t area = 0; area < circg_i_named_area_count(board); area++) {
        const struct named_area named = circg_i_named_area(board, area);
        const bool is_banned = is_disallowed(problem, index, CIRCG_FRONT, area) ||
                               is_disallowed(problem, index, CIRCG_BACK, area);
        if (needs_area && !is_banned) {
            confine(problem, unit, circg_i_shape_box(named.shape),
                    area_cover(problem, tiler, covers, area, 0));
            needs_area = false;
        }
        const circg_sides sides =
            named.layers & CIRCG_ON_BOTH ? named.layers & CIRCG_ON_BOTH : CIRCG_ON_BOTH;
        for (circg_sides side = CIRCG_ON_FRONT;
             is_free_elsewhere && is_banned && side <= CIRCG_ON_BACK; side++) {
            const struct span inside =
                sides & side ? area_cover(problem, tiler, covers, area, side) : (struct span){0};
            unit->fences.count +=
                inside.count > 0 && PUSH(&problem->arena, problem->fences, inside);
        }
    }
}

static void add_fences(struct problem *problem, struct tiler *tiler)
{
    tile_vector *tiles = &problem->tiles;
    struct covers regions = covers_for(tiler, problem->constraints->regions.count);
    struct covers islands = covers_for(tiler, problem->islands.count);
    struct span *areas =
        ARRAY(tiler->arena, struct span, 3 * circg_i_named_area_count(problem->constraints->board));
    if (tiler->arena->failure)
        return;
    for (size_t i = 0; i < problem->constraints->regions.count; i++) {
        const struct region *region = &problem->constraints->regions.at[i];
        regions.outsides[i] =
            add_cover(problem, tiler, &region->shape, true, LAYER_ON_BOARD, tiles);
        regions.insides[i] =
            add_cover(problem, tiler, &region->shape, false, region->sides * LAYER_SOLID, tiles);
    }
    for (size_t i = 0; i < problem->islands.count; i++) {
        const struct island *island = &problem->islands.at[i];
        islands.outsides[i] =
            add_cover(problem, tiler, &island->border, true, LAYER_ON_BOARD, tiles);
        if (island->parent != CIRCG_NONE)
            islands.insides[i] =
                add_cover(problem, tiler, &island->border, false, LAYER_ON_BOARD, tiles);
    }
    for (size_t i = 0; i < problem->movable.count; i++) {
        struct unit *unit = &problem->units.at[problem->movable.at[i]];
        unit->fences.first = (uint32_t)problem->fences.count;
        fence_island(problem, unit, islands);
        fence_regions(problem, problem->movable.at[i], regions);
        if (circg_i_has_custom_rules(&problem->constraints->design_rules,
                                     CIRCG_CONSTRAINT_DISALLOW))
            fence_disallowed(problem, tiler, problem->movable.at[i], areas);
    }
}

/* By sampling, since obstacles overlap each other. */
static void measure_free_area(struct problem *problem, uint32_t *found)
{
    double cell = circg_i_rect_area(problem->area) / FREE_CELLS / FREE_CELLS / MM / MM;
    for (int row = 0; row < FREE_CELLS; row++) {
        for (int column = 0; column < FREE_CELLS; column++) {
            int32_t x =
                problem->area.left + circg_i_width(problem->area) * (column + 0.5) / FREE_CELLS;
            int32_t y =
                problem->area.top + circg_i_height(problem->area) * (row + 0.5) / FREE_CELLS;
            uint32_t scanned = 0;
            uint32_t count = circg_i_static_index_find(
                &problem->obstacle_index, (struct rect){x, y, x + 1, y + 1}, found, &scanned);
            uint32_t avoided = 0;
            for (uint32_t i = 0; i < count; i++)
                avoided |= problem->obstacles.at[found[i]].avoids;
            if (!(avoided & LAYER_ON_BOARD) && ~avoided & CIRCG_ON_BOTH * LAYER_SOLID)
                problem->free_cells[row] |= UINT64_C(1) << column;
            for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++)
                problem->free_area[side] +=
                    avoided & (LAYER_ON_BOARD | LAYER_SOLID << side) ? 0 : cell;
        }
    }
}

static int32_t cell_at(float offset, int32_t size)
{
    int32_t cell = (int32_t)(offset / (float)size * FREE_CELLS);
    return circg_i_lesser(circg_i_greater(cell, 0), FREE_CELLS - 1);
}

bool circg_i_is_free(const struct problem *problem, float x, float y)
{
    int32_t column = cell_at(x - (float)problem->area.left, circg_i_width(problem->area));
    int32_t row = cell_at(y - (float)problem->area.top, circg_i_height(problem->area));
    return problem->free_cells[row] >> column & 1;
}

void circg_i_problem_obstacles(struct problem *problem, struct tiler *tiler)
{
    add_board_items(problem, tiler);
    circg_i_problem_islands(problem, tiler->arena);
    add_fences(problem, tiler);
    uint32_t count = (uint32_t)problem->obstacles.count;
    uint32_t *found = ARRAY(tiler->arena, uint32_t, count + 1);
    index_tiles(problem, &problem->obstacle_index, &problem->obstacles);
    add_soft_obstacles(problem, tiler);
    if (!found || problem->arena.failure)
        return;
    measure_free_area(problem, found);
    circg_i_problem_sides(problem, tiler->arena);
}
