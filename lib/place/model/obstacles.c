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
    circg_i_cast(mold, NO_MOUTH, NULL, &model->arena, &model->obstacles);
    add_cover(model, mold, &board->outline, true, LAYER_ON_BOARD, &model->obstacles);
}

static void fence_unit(struct model *model, uint32_t index, const struct span *outsides,
                       const struct span *insides)
{
    const struct constraints *constraints = model->constraints;
    struct unit *unit = &model->units.at[index];
    unit->fences.first = (uint32_t)model->fences.count;
    for (uint32_t region = 0; region < constraints->regions.count; region++) {
        int64_t limit = constraints->regions.at[region].height_limit;
        bool bound = false;
        bool too_tall = false;
        FOR_BUCKET (part, model->unit_parts, index) {
            bound |= constraints->parts[part].region == region;
            too_tall |= limit > 0 && constraints->parts[part].height > limit;
        }
        if (bound)
            unit->fences.count += PUSH(&model->arena, model->fences, outsides[region]);
        if (too_tall)
            unit->fences.count += PUSH(&model->arena, model->fences, insides[region]);
    }
}

static void add_fences(struct model *model, struct mold *mold)
{
    size_t count = model->constraints->regions.count;
    struct span *outsides = ARRAY(mold->arena, struct span, count);
    struct span *insides = ARRAY(mold->arena, struct span, count);
    if (mold->arena->failure)
        return;
    for (size_t i = 0; i < count; i++) {
        const struct region *region = &model->constraints->regions.at[i];
        outsides[i] = add_cover(model, mold, &region->shape, true, LAYER_ON_BOARD, &model->blocks);
        insides[i] = add_cover(model, mold, &region->shape, false, region->sides * LAYER_SOLID,
                               &model->blocks);
    }
    for (size_t i = 0; i < model->movable.count; i++)
        fence_unit(model, model->movable.at[i], outsides, insides);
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
