#include "place/model/mold.h"

#include "place/model/cover.h"

enum {
    WIDEST_MARGIN = 350000, /* In nanometers. More would keep bodies apart for nothing. */
    FINE_STEP = 150,
    COARSE_STEP = 400,
    LARGE_PAD = 2500,
    SOLIDS_PER_PART = 8,
    MOST_SOLIDS = 96,
    MOST_SINGLE_PADS = 12
};

static const struct rect no_rect = {INT32_MAX / 4, INT32_MAX / 4, -INT32_MAX / 4, -INT32_MAX / 4};

static int64_t gap_between(const struct constraints *constraints, uint32_t one, uint32_t other)
{
    return constraints->pad_gaps[one * constraints->gap_class_count + other];
}

static bool is_wide(const struct mold *mold, uint32_t one, uint32_t other)
{
    return gap_between(mold->constraints, one, other) > mold->margins[one] + mold->margins[other];
}

static uint32_t class_of(const struct mold *mold, uint32_t net)
{
    return net == CIRCG_NONE ? 0 : mold->constraints->gap_class_of_net[net];
}

static uint32_t class_layer(uint32_t gap_class)
{
    return UINT32_C(1) << (FIRST_CLASS_LAYER + gap_class % CLASS_LAYER_COUNT);
}

static void share_out_gaps(struct mold *mold)
{
    const struct constraints *constraints = mold->constraints;
    int64_t base = (gap_between(constraints, 0, 0) + 1) / 2;
    mold->least_margin = base;
    for (uint32_t one = 0; one < constraints->gap_class_count; one++) {
        int64_t margin = circg_i_most((gap_between(constraints, one, one) + 1) / 2,
                                      gap_between(constraints, one, 0) - base);
        mold->margins[one] = margin > WIDEST_MARGIN ? base : margin;
        mold->least_margin = circg_i_least(mold->least_margin, mold->margins[one]);
        for (uint32_t other = 0; other <= one; other++)
            mold->avoided[other] |= is_wide(mold, one, other);
    }
}

void circg_i_mold_open(struct mold *mold, struct arena *arena,
                       const struct constraints *constraints, bool tight)
{
    *mold = (struct mold){.arena = arena, .constraints = constraints, .tight = tight};
    mold->pads = no_rect;
    mold->margins = ARRAY(arena, int64_t, constraints->gap_class_count);
    mold->avoided = ARRAY(arena, bool, constraints->gap_class_count);
    if (arena->failure)
        return;
    share_out_gaps(mold);

    const circg_board *board = constraints->board;
    mold->least_spacing = INT64_MAX;
    for (uint32_t part = 0; part < board->circuit->element_count; part++) {
        const struct part_constraints *limits = &constraints->parts[part];
        mold->least_spacing = circg_i_least(mold->least_spacing, limits->spacing);
        mold->has_copper |= limits->hold && board->parts[part].copper.count > 0;
    }
    for (size_t i = 0; i < board->copper.count; i++)
        mold->has_copper |= !constraints->copper_removed[i];
}

static struct solid joined(struct solid one, struct solid other)
{
    double shared = circg_i_rect_area(circg_i_rect_common(one.rect, other.rect));
    return (struct solid){circg_i_rect_union(one.rect, other.rect),
                          fmax(one.filled + other.filled - shared, fmax(one.filled, other.filled))};
}

/* How thick the empty part of a solid is, were it spread along its longer side. */
static double waste_of(struct solid solid)
{
    int32_t length = circg_i_greater(circg_i_width(solid.rect), circg_i_height(solid.rect));
    return (circg_i_rect_area(solid.rect) - solid.filled) / length;
}

/* Joins the new solid with the one that it suits best, for as long as little is wasted or there
 * are too many. */
static void add_solid(struct mold *mold, circg_side side, struct rect rect, double allowed_waste)
{
    solid_vector *solids = &mold->solids[side];
    for (size_t i = 0; i < solids->count; i++)
        if (circg_i_rect_contains(solids->at[i].rect, rect))
            return;
    struct solid solid = {rect, circg_i_rect_area(rect)};
    while (!mold->fixed && solids->count > 0) {
        size_t best = 0;
        for (size_t i = 1; i < solids->count; i++)
            if (waste_of(joined(solid, solids->at[i])) < waste_of(joined(solid, solids->at[best])))
                best = i;
        struct solid both = joined(solid, solids->at[best]);
        if ((int32_t)solids->count < mold->most_solids && waste_of(both) > allowed_waste)
            break;
        solid = both;
        solids->at[best] = solids->at[--solids->count];
    }
    PUSH(mold->arena, *solids, solid);
}

static void cover(struct mold *mold, const circg_shape *shape, const circg_pose *pose, int32_t step)
{
    mold->rects.count = 0;
    if (shape->point_count > 0)
        circg_i_cover(mold->arena, shape, pose, NULL, step, &mold->rects);
}

static void pour_body(struct mold *mold, const circg_shape *body, const circg_pose *pose,
                      circg_side side)
{
    if (body->point_count == 0)
        return;
    struct box box = circg_i_shape_box(body);
    int32_t size = circg_i_ticks(circg_i_most(box.right - box.left, box.bottom - box.top));
    int32_t step = circg_i_greater(FINE_STEP, size / (mold->fixed ? 50 : 12));
    cover(mold, body, pose, step);
    for (size_t i = 0; i < mold->rects.count; i++)
        add_solid(mold, side, mold->rects.at[i], mold->tight ? FINE_STEP : COARSE_STEP);
}

static struct rect rect_of(const circg_shape *shape, const circg_pose *pose)
{
    struct transform transform = circg_i_transform_of(pose);
    struct box box = circg_i_empty_box();
    for (size_t i = 0; i < shape->point_count; i++)
        box = circg_i_box_with(box, circg_i_transform(&transform, shape->points[i]));
    return circg_i_rect_around(circg_i_box_grown(box, shape->radius));
}

/* Of a part with many pads, the blocks of one kind become one, which no net is exempt from. */
static void add_block(struct mold *mold, block_vector *blocks, struct block block, bool merges)
{
    for (size_t i = 0; merges && i < blocks->count; i++) {
        struct block *like = &blocks->at[i];
        if (like->is == block.is && like->avoids == block.avoids) {
            like->rect = circg_i_rect_union(like->rect, block.rect);
            like->net = like->net == block.net ? block.net : CIRCG_NONE;
            return;
        }
    }
    PUSH(mold->arena, *blocks, block);
}

static void keep_wide_gaps(struct mold *mold, struct rect rect, uint32_t net, bool merges)
{
    uint32_t own = class_of(mold, net);
    if (mold->avoided[own])
        add_block(mold, &mold->paired, (struct block){rect, class_layer(own), 0, net}, merges);
    for (uint32_t other = 0; other <= own; other++) {
        if (!is_wide(mold, own, other))
            continue;
        int32_t gap = circg_i_ticks_above(gap_between(mold->constraints, own, other));
        struct block moat = {circg_i_rect_grown(rect, gap), 0, class_layer(other), net};
        add_block(mold, &mold->paired, moat, merges);
    }
}

/* A piece of copper that travels or belongs to a part. `clearance` is what it asks for itself. */
static void pour_metal(struct mold *mold, struct rect rect, circg_sides sides, uint32_t net,
                       int64_t clearance, bool merges)
{
    enum { ROW_WASTE = 800 }; /* Nothing fits between the pads of a row. */
    int64_t margin =
        circg_i_most(mold->margins[class_of(mold, net)], clearance - mold->least_margin);
    struct rect solid = circg_i_rect_grown(rect, circg_i_ticks_above(margin));
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++)
        if (sides & (1U << side))
            add_solid(mold, side, solid, mold->tight && !merges ? FINE_STEP : ROW_WASTE);
    keep_wide_gaps(mold, rect, net, merges && !mold->fixed);
    mold->pads = circg_i_rect_union(mold->pads, rect);
    if (mold->has_copper && !mold->fixed) {
        uint32_t is = sides * LAYER_PAD | (sides == CIRCG_ON_BOTH ? LAYER_HOLE : 0);
        add_block(mold, &mold->unpaired, (struct block){solid, is, 0, net}, merges);
    }
}

/* What a pad must ask for so that its hole, too, keeps its distances. */
static int64_t clearance_of(const struct mold *mold, const struct pad *pad)
{
    if (pad->hole.point_count == 0)
        return pad->clearance;
    const circg_board *board = mold->constraints->board;
    struct box outer = circg_i_shape_box(&pad->shape);
    struct box hole = circg_i_shape_box(&pad->hole);
    int64_t ring = circg_i_least(circg_i_least(hole.left - outer.left, outer.right - hole.right),
                                 circg_i_least(hole.top - outer.top, outer.bottom - hole.bottom));
    int64_t needed =
        circg_i_most(board->hole_clearance, (board->hole_to_hole + 1) / 2 + mold->least_margin);
    return circg_i_most(pad->clearance, needed - ring);
}

static void pour_pad(struct mold *mold, const struct pad *pad, const circg_pose *pose, bool merges)
{
    if (!pad->sides || pad->shape.point_count == 0)
        return;
    circg_sides sides = circg_i_sides_on_board(pad->sides, pose->side);
    int64_t clearance = clearance_of(mold, pad);
    struct rect rect = rect_of(&pad->shape, pose);
    if (!mold->fixed || circg_i_lesser(circg_i_width(rect), circg_i_height(rect)) < LARGE_PAD) {
        pour_metal(mold, rect, sides, pad->net, clearance, merges);
        return;
    }
    cover(mold, &pad->shape, pose, COARSE_STEP);
    for (size_t i = 0; i < mold->rects.count; i++)
        pour_metal(mold, mold->rects.at[i], sides, pad->net, clearance, false);
}

void circg_i_pour_copper(struct mold *mold, const struct copper *copper, const circg_pose *pose)
{
    circg_sides sides = circg_i_sides_on_board(copper->sides, pose->side);
    int64_t hole_clearance = mold->constraints->board->hole_clearance;
    int64_t margin = mold->margins[class_of(mold, copper->net)];
    if (copper->kind == CIRCG_COPPER_VIA) /* Its drill is not known. */
        margin = circg_i_most(margin, hole_clearance - mold->least_margin);
    cover(mold, &copper->shape, pose, COARSE_STEP);
    for (size_t i = 0; i < mold->rects.count; i++) {
        struct rect rect = mold->rects.at[i];
        if (!mold->fixed) {
            pour_metal(mold, rect, sides ? sides : CIRCG_ON_BOTH, copper->net,
                       margin + mold->least_margin, true);
            continue;
        }
        struct block block = {circg_i_rect_grown(rect, circg_i_ticks_above(margin)), 0,
                              sides ? sides * LAYER_PAD : LAYER_HOLE, copper->net};
        PUSH(mold->arena, mold->paired, block);
        keep_wide_gaps(mold, rect, copper->net, false);
    }
}

void circg_i_pour_keepout(struct mold *mold, const struct keepout *keepout, const circg_pose *pose)
{
    if (!keepout->forbids_bodies && !keepout->forbids_pads)
        return;
    uint32_t avoids = circg_i_sides_on_board(keepout->sides, pose->side) * LAYER_SOLID;
    cover(mold, &keepout->shape, pose, mold->fixed ? FINE_STEP : 2 * COARSE_STEP);
    for (size_t i = 0; i < mold->rects.count; i++)
        PUSH(mold->arena, mold->paired, (struct block){mold->rects.at[i], 0, avoids, CIRCG_NONE});
}

static void keep_pads_off_edge(struct mold *mold, struct rect inboard)
{
    if (circg_i_rect_is_empty(mold->pads))
        return;
    int32_t clearance = circg_i_ticks_above(mold->constraints->board->edge_clearance);
    struct rect rect = circg_i_rect_grown(mold->pads, clearance);
    mold->pads = no_rect;
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++)
        for (size_t i = 0; i < mold->solids[side].count; i++)
            if (circg_i_rect_contains(circg_i_rect_common(mold->solids[side].at[i].rect, inboard),
                                      rect))
                return;
    PUSH(mold->arena, mold->unpaired, (struct block){rect, LAYER_ON_BOARD, 0, CIRCG_NONE});
}

void circg_i_pour_part(struct mold *mold, uint32_t index, const circg_pose *pose)
{
    const struct part *part = &mold->constraints->board->parts[index];
    /* Something else may lie between the members of a group, so each keeps blocks of its own. */
    keep_pads_off_edge(mold, circg_i_everywhere());
    mold->most_solids = circg_i_lesser(mold->most_solids + SOLIDS_PER_PART, MOST_SOLIDS);
    pour_body(mold, &part->bodies[0], pose, pose->side);
    pour_body(mold, &part->bodies[1], pose, !pose->side);
    for (size_t i = 0; i < part->pads.count; i++)
        pour_pad(mold, &part->pads.at[i], pose, part->pads.count > MOST_SINGLE_PADS);
    for (size_t i = 0; i < part->copper.count; i++)
        circg_i_pour_copper(mold, &part->copper.at[i], pose);
    for (size_t i = 0; i < part->keepouts.count; i++)
        circg_i_pour_keepout(mold, &part->keepouts.at[i], pose);
    mold->spacing = circg_i_most(mold->spacing, mold->constraints->parts[index].spacing);
}

/* A nearly full rectangle becomes one block: that is faster, and parts do not nest in corners. */
static double simplify(const struct mold *mold, solid_vector *solids, struct rect *body)
{
    struct solid whole = {no_rect, 0};
    for (size_t i = 0; i < solids->count; i++) {
        whole.rect = circg_i_rect_union(whole.rect, solids->at[i].rect);
        whole.filled += solids->at[i].filled;
    }
    double area = circg_i_rect_area(whole.rect);
    if (!mold->fixed && solids->count > 1 && whole.filled > (mold->tight ? 0.95 : 0.8) * area) {
        solids->at[0] = whole;
        solids->count = 1;
    }
    *body = circg_i_rect_union(*body, whole.rect);
    return fmin(whole.filled, area);
}

/* The part of the plane that lies `from` to `to` beyond the body's face on the mouth's side. */
static struct rect beyond_face(struct rect body, uint32_t mouth, int32_t from, int32_t to)
{
    for (uint32_t turn = mouth; turn % 4 != 0; turn++)
        body = circg_i_rect_turned(body);
    struct rect zone = {body.right + from, body.top, body.right + to, body.bottom};
    for (uint32_t turn = 0; turn < mouth; turn++)
        zone = circg_i_rect_turned(zone);
    return zone;
}

/* `inboard` is the part of the body that must be inside the outline. */
static void cast_solids(struct mold *mold, circg_side side, struct rect inboard)
{
    int32_t spacing = circg_i_ticks_above(mold->spacing - mold->least_spacing / 2);
    for (size_t i = 0; i < mold->solids[side].count; i++) {
        struct rect rect = mold->solids[side].at[i].rect;
        uint32_t layer = LAYER_SOLID << side;
        struct block block = {circg_i_rect_grown(rect, spacing), layer, layer, CIRCG_NONE};
        struct block kept = {circg_i_rect_common(rect, inboard), LAYER_ON_BOARD, 0, CIRCG_NONE};
        if (spacing == 0 && circg_i_rect_contains(inboard, rect))
            block.is |= LAYER_ON_BOARD;
        else if (!circg_i_rect_is_empty(kept.rect))
            PUSH(mold->arena, mold->unpaired, kept);
        PUSH(mold->arena, mold->paired, block);
    }
}

static void append(struct arena *arena, block_vector *blocks, struct cast *cast, block_vector *out)
{
    for (size_t i = 0; i < blocks->count; i++) {
        cast->bounds = circg_i_rect_union(cast->bounds, blocks->at[i].rect);
        cast->blocks.count += PUSH(arena, *out, blocks->at[i]);
    }
    blocks->count = 0;
}

struct cast circg_i_cast(struct mold *mold, uint32_t mouth, const struct mouth *connector,
                         struct arena *arena, block_vector *out)
{
    struct cast cast = {.blocks = {(uint32_t)out->count, 0}, .body = no_rect};
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++)
        cast.areas[side] = simplify(mold, &mold->solids[side], &cast.body);
    if (circg_i_rect_is_empty(cast.body))
        cast.body = (struct rect){0};

    struct rect inboard = cast.body;
    if (mouth != NO_MOUTH) {
        int32_t overhang = circg_i_ticks_below(connector->overhang);
        inboard = beyond_face(cast.body, mouth, -INT32_MAX / 4, -overhang);
        struct rect plug = beyond_face(cast.body, mouth, 0, circg_i_ticks(connector->plug_room));
        uint32_t avoids = LAYER_SOLID << (cast.areas[CIRCG_BACK] > cast.areas[CIRCG_FRONT]);
        if (!circg_i_rect_is_empty(plug))
            PUSH(mold->arena, mold->paired, (struct block){plug, 0, avoids, CIRCG_NONE});
    }
    cast_solids(mold, CIRCG_FRONT, inboard);
    cast_solids(mold, CIRCG_BACK, inboard);
    keep_pads_off_edge(mold, inboard);

    cast.bounds = cast.body;
    append(arena, &mold->paired, &cast, out);
    cast.paired_count = cast.blocks.count;
    if (mold->fixed)
        mold->unpaired.count = 0;
    append(arena, &mold->unpaired, &cast, out);
    mold->solids[CIRCG_FRONT].count = 0;
    mold->solids[CIRCG_BACK].count = 0;
    mold->spacing = mold->least_spacing;
    mold->most_solids = 0;
    return cast;
}
