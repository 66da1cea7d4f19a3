/* What never moves: the outside of the board, keep-outs, tracks, and the borders of regions. */
#include "place/model/build.h"
#include "place/model/cover.h"

enum { OUTLINE_STEP = 200, FRAME_MARGIN = 500 * MM };

/* Adds blocks over a shape on the board, or over all the rest. */
static struct span add_cover(struct model *model, struct mold *mold, const circg_shape *shape,
                             bool inverted, uint32_t avoids, block_vector *out)
{
    circg_pose pose = circg_i_from_origin(model, (circg_pose){0});
    struct rect frame = circg_i_rect_grown(model->area, FRAME_MARGIN);
    struct span span = {(uint32_t)out->count, 0};
    mold->rects.count = 0;
    circg_i_cover(mold->arena, shape, &pose, inverted ? &frame : NULL, OUTLINE_STEP, &mold->rects);
    for (size_t i = 0; i < mold->rects.count; i++)
        span.count +=
            PUSH(&model->arena, *out, (struct block){mold->rects.at[i], 0, avoids, CIRCG_NONE});
    return span;
}

static bool travels(const struct model *model, uint32_t group)
{
    return group != CIRCG_NONE && model->unit_of_group[group] != CIRCG_NONE;
}

/* A movable connector carries the room for its plug among its own blocks. */
static void pour_plug_rooms(const struct model *model, struct mold *mold)
{
    const circg_board *board = model->constraints->board;
    for (uint32_t part = 0; part < board->circuit->element_count; part++) {
        const struct part_constraints *limits = &model->constraints->parts[part];
        struct box room = circg_i_plug_room(&board->parts[part], &limits->mouth);
        if (!limits->hold || circg_i_box_is_empty(room) ||
            (limits->outside && !limits->mouth.required))
            continue;
        circg_point corners[4];
        circg_pose pose = circg_i_from_origin(model, board->parts[part].pose);
        struct keepout keepout = {.shape = circg_i_shape_of_box(room, corners),
                                  .sides = CIRCG_ON_FRONT,
                                  .forbids_bodies = true};
        circg_i_pour_keepout(mold, &keepout, &pose);
    }
}

static void add_board_items(struct model *model, struct mold *mold)
{
    const circg_board *board = model->constraints->board;
    circg_pose pose = circg_i_from_origin(model, (circg_pose){0});
    mold->fixed = true;
    for (size_t i = 0; i < board->keepouts.count; i++)
        if (!travels(model, board->keepouts.at[i].group))
            circg_i_pour_keepout(mold, &board->keepouts.at[i], &pose);
    for (size_t i = 0; i < board->copper.count; i++) {
        const struct copper *copper = &board->copper.at[i];
        if (!travels(model, copper->group) && !model->constraints->copper_removed[i])
            circg_i_pour_copper(mold, copper, &pose);
    }
    pour_plug_rooms(model, mold);
    circg_i_cast(mold, NO_MOUTH, NULL, &model->arena, &model->obstacles);
    add_cover(model, mold, &board->outline, true, LAYER_ON_BOARD, &model->obstacles);
}

/* Blocks over what is outside each region and island, and over what is inside. */
struct covers {
    struct span *outsides;
    struct span *insides;
};

static struct covers covers_for(struct mold *mold, size_t count)
{
    return (struct covers){ARRAY(mold->arena, struct span, count),
                           ARRAY(mold->arena, struct span, count)};
}

static void confine(struct model *model, struct unit *unit, struct box box, struct span outside)
{
    const circg_point origin = model->origin;
    struct rect range = circg_i_rect_common(
        unit->range,
        circg_i_rect_around((struct box){box.left - origin.x, box.top - origin.y,
                                         box.right - origin.x, box.bottom - origin.y}));
    if (!circg_i_rect_is_empty(range))
        unit->range = range;
    unit->fences.count += PUSH(&model->arena, model->fences, outside);
}

static void fence_island(struct model *model, struct unit *unit, struct covers islands)
{
    if (unit->island == CIRCG_NONE)
        return;
    confine(model, unit, model->islands.at[unit->island].box, islands.outsides[unit->island]);
    for (size_t i = 0; i < model->islands.count; i++)
        if (model->islands.at[i].parent == unit->island)
            unit->fences.count += PUSH(&model->arena, model->fences, islands.insides[i]);
}

static void fence_regions(struct model *model, uint32_t index, struct covers regions)
{
    const struct constraints *constraints = model->constraints;
    struct unit *unit = &model->units.at[index];
    for (uint32_t region = 0; region < constraints->regions.count; region++) {
        int64_t limit = constraints->regions.at[region].height_limit;
        bool bound = false;
        bool too_tall = false;
        FOR_BUCKET (part, model->unit_parts, index) {
            bound |= constraints->parts[part].region == region;
            too_tall |= limit > 0 && constraints->parts[part].height > limit;
        }
        if (bound)
            confine(model, unit, circg_i_shape_box(&constraints->regions.at[region].shape),
                    regions.outsides[region]);
        if (too_tall)
            unit->fences.count += PUSH(&model->arena, model->fences, regions.insides[region]);
    }
}

static void add_fences(struct model *model, struct mold *mold)
{
    block_vector *blocks = &model->blocks;
    struct covers regions = covers_for(mold, model->constraints->regions.count);
    struct covers islands = covers_for(mold, model->islands.count);
    if (mold->arena->failure)
        return;
    for (size_t i = 0; i < model->constraints->regions.count; i++) {
        const struct region *region = &model->constraints->regions.at[i];
        regions.outsides[i] = add_cover(model, mold, &region->shape, true, LAYER_ON_BOARD, blocks);
        regions.insides[i] =
            add_cover(model, mold, &region->shape, false, region->sides * LAYER_SOLID, blocks);
    }
    for (size_t i = 0; i < model->islands.count; i++) {
        const struct island *island = &model->islands.at[i];
        islands.outsides[i] = add_cover(model, mold, &island->border, true, LAYER_ON_BOARD, blocks);
        if (island->parent != CIRCG_NONE)
            islands.insides[i] =
                add_cover(model, mold, &island->border, false, LAYER_ON_BOARD, blocks);
    }
    for (size_t i = 0; i < model->movable.count; i++) {
        struct unit *unit = &model->units.at[model->movable.at[i]];
        unit->fences.first = (uint32_t)model->fences.count;
        fence_island(model, unit, islands);
        fence_regions(model, model->movable.at[i], regions);
    }
}

/* By sampling, since obstacles overlap each other. */
static void measure_free_area(struct model *model, uint32_t *found)
{
    double cell = circg_i_rect_area(model->area) / FREE_CELLS / FREE_CELLS / MM / MM;
    for (int row = 0; row < FREE_CELLS; row++) {
        for (int column = 0; column < FREE_CELLS; column++) {
            int32_t x = model->area.left + circg_i_width(model->area) * (column + 0.5) / FREE_CELLS;
            int32_t y = model->area.top + circg_i_height(model->area) * (row + 0.5) / FREE_CELLS;
            uint32_t scanned = 0;
            uint32_t count = circg_i_atlas_find(&model->obstacle_atlas,
                                                (struct rect){x, y, x + 1, y + 1}, found, &scanned);
            uint32_t avoided = 0;
            for (uint32_t i = 0; i < count; i++)
                avoided |= model->obstacles.at[found[i]].avoids;
            if (!(avoided & LAYER_ON_BOARD) && ~avoided & CIRCG_ON_BOTH * LAYER_SOLID)
                model->free_cells[row] |= UINT64_C(1) << column;
            for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++)
                model->free_area[side] +=
                    avoided & (LAYER_ON_BOARD | LAYER_SOLID << side) ? 0 : cell;
        }
    }
}

static int32_t cell_at(float offset, int32_t size)
{
    int32_t cell = (int32_t)(offset / (float)size * FREE_CELLS);
    return circg_i_lesser(circg_i_greater(cell, 0), FREE_CELLS - 1);
}

bool circg_i_is_free(const struct model *model, float x, float y)
{
    int32_t column = cell_at(x - (float)model->area.left, circg_i_width(model->area));
    int32_t row = cell_at(y - (float)model->area.top, circg_i_height(model->area));
    return model->free_cells[row] >> column & 1;
}

void circg_i_model_obstacles(struct model *model, struct mold *mold)
{
    add_board_items(model, mold);
    circg_i_model_islands(model, mold->arena);
    add_fences(model, mold);
    uint32_t count = (uint32_t)model->obstacles.count;
    uint32_t *found = ARRAY(mold->arena, uint32_t, count + 1);
    circg_i_atlas_open(&model->obstacle_atlas, &model->arena, model->area);
    for (uint32_t i = 0; i < count && !model->arena.failure; i++)
        circg_i_atlas_add(&model->obstacle_atlas, &model->arena, i, model->obstacles.at[i].rect);
    if (!found || model->arena.failure)
        return;
    measure_free_area(model, found);
    for (size_t i = 0; i < model->movable.count; i++) {
        const struct unit *unit = &model->units.at[model->movable.at[i]];
        model->needed_area[(unit->home.stance & ON_BACK) != 0] += unit->area;
    }
}
