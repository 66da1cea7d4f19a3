#include "place/problem/tiler.h"

#include "place/problem/canopies.h"
#include "place/problem/cover.h"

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

static bool is_wide(const struct tiler *tiler, uint32_t one, uint32_t other)
{
    return gap_between(tiler->constraints, one, other) >
           tiler->margins[one] + tiler->margins[other];
}

static int64_t spacing_of(const struct part_constraints *limits)
{
    return circg_i_most(limits->spacing, limits->courtyard_gap);
}

static uint32_t class_layer(uint32_t gap_class)
{
    return UINT32_C(1) << (FIRST_CLASS_LAYER + gap_class % CLASS_LAYER_COUNT);
}

static void share_out_gaps(struct tiler *tiler)
{
    const struct constraints *constraints = tiler->constraints;
    int64_t base = (gap_between(constraints, 0, 0) + 1) / 2;
    tiler->least_margin = base;
    for (uint32_t one = 0; one < constraints->gap_class_count; one++) {
        int64_t margin = circg_i_most((gap_between(constraints, one, one) + 1) / 2,
                                      gap_between(constraints, one, 0) - base);
        tiler->margins[one] = margin > WIDEST_MARGIN ? base : margin;
        tiler->least_margin = circg_i_least(tiler->least_margin, tiler->margins[one]);
        for (uint32_t other = 0; other <= one; other++)
            tiler->avoided[other] |= is_wide(tiler, one, other);
    }
}

void circg_i_tiler_open(struct tiler *tiler, struct arena *arena,
                        const struct constraints *constraints, bool tight)
{
    *tiler = (struct tiler){.arena = arena, .constraints = constraints, .tight = tight};
    tiler->pads = tiler->inboard = no_rect;
    tiler->canopies = circg_i_canopy_layers(arena, constraints);
    tiler->margins = ARRAY(arena, int64_t, constraints->gap_class_count);
    tiler->avoided = ARRAY(arena, bool, constraints->gap_class_count);
    if (arena->failure)
        return;
    share_out_gaps(tiler);

    const circg_board *board = constraints->board;
    tiler->least_spacing = INT64_MAX;
    for (uint32_t part = 0; part < board->circuit->element_count; part++) {
        const struct part_constraints *limits = &constraints->parts[part];
        tiler->least_spacing = circg_i_least(tiler->least_spacing, spacing_of(limits));
        const struct part *own = &board->parts[part];
        bool may_be_pinned =
            limits->hold || limits->has_stated_pose || constraints->arrays.count > 0;
        tiler->has_copper |=
            may_be_pinned && own->copper.count + own->zones.count + own->keepouts.count > 0;
    }
    tiler->has_copper |= board->keepouts.count > 0;
    for (size_t i = 0; i < board->copper.count; i++) {
        const struct copper *copper = &board->copper.at[i];
        tiler->has_copper |= !constraints->copper_removed[i];
        tiler->has_riding_copper |=
            copper->group != CIRCG_NONE && copper->kind != CIRCG_COPPER_DRAWING;
    }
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
static void add_solid(struct tiler *tiler, circg_side side, struct rect rect, double allowed_waste)
{
    solid_vector *solids = &tiler->solids[side];
    for (size_t i = 0; i < solids->count; i++)
        if (circg_i_rect_contains(solids->at[i].rect, rect))
            return;
    struct solid solid = {rect, circg_i_rect_area(rect)};
    while (!tiler->fixed && solids->count > 0) {
        size_t best = 0;
        for (size_t i = 1; i < solids->count; i++)
            if (waste_of(joined(solid, solids->at[i])) < waste_of(joined(solid, solids->at[best])))
                best = i;
        struct solid both = joined(solid, solids->at[best]);
        if ((int32_t)solids->count < tiler->most_solids && waste_of(both) > allowed_waste)
            break;
        solid = both;
        solids->at[best] = solids->at[--solids->count];
    }
    PUSH(tiler->arena, *solids, solid);
}

static void cover(struct tiler *tiler, const circg_shape *shape, const circg_pose *pose,
                  int32_t step)
{
    tiler->rects.count = 0;
    if (shape->point_count > 0)
        circg_i_cover(tiler->arena, shape, pose, NULL, step, &tiler->rects);
}

static void tile_canopy(struct tiler *tiler, uint32_t part, struct rect rect, circg_side side)
{
    int32_t spacing = circg_i_ticks_above(spacing_of(&tiler->constraints->parts[part]));
    PUSH(tiler->arena, tiler->paired,
         (struct tile){circg_i_rect_grown(rect, spacing),
                       circg_i_all_canopies(1U << side) | LAYER_ON_BOARD,
                       tiler->canopies[part].avoided << side, CIRCG_NONE});
}

static void tile_body(struct tiler *tiler, uint32_t part, const circg_shape *body,
                      const circg_pose *pose, circg_side side)
{
    if (body->point_count == 0)
        return;
    struct box box = circg_i_shape_box(body);
    int32_t size = circg_i_ticks(circg_i_most(box.right - box.left, box.bottom - box.top));
    int32_t step = circg_i_greater(FINE_STEP, size / (tiler->fixed ? 50 : 12));
    cover(tiler, body, pose, step);
    for (size_t i = 0; i < tiler->rects.count; i++) {
        if (tiler->canopies[part].avoided)
            tile_canopy(tiler, part, tiler->rects.at[i], side);
        else
            add_solid(tiler, side, tiler->rects.at[i], tiler->tight ? FINE_STEP : COARSE_STEP);
    }
}

static struct rect rect_of(const circg_shape *shape, const circg_pose *pose)
{
    struct transform transform = circg_i_transform_of(pose);
    struct box box = circg_i_empty_box();
    for (size_t i = 0; i < shape->point_count; i++)
        box = circg_i_box_with(box, circg_i_transform(&transform, shape->points[i]));
    return circg_i_rect_around(circg_i_box_grown(box, shape->radius));
}

/* Of a part with many pads, the tiles of one kind become one, which no net is exempt from. */
static void add_tile(struct tiler *tiler, tile_vector *tiles, struct tile tile, bool merges)
{
    for (size_t i = 0; merges && i < tiles->count; i++) {
        struct tile *like = &tiles->at[i];
        if (like->is == tile.is && like->avoids == tile.avoids) {
            like->rect = circg_i_rect_union(like->rect, tile.rect);
            like->net = like->net == tile.net ? tile.net : CIRCG_NONE;
            return;
        }
    }
    PUSH(tiler->arena, *tiles, tile);
}

/* A pad or a piece of copper, and what it asks for wherever it lies. */
struct metal {
    circg_sides sides; /* On the board; none on an inner layer. */
    bool is_drilled;
    uint32_t net;
    uint32_t gap_class;
    int64_t margin; /* Its share of the gap to any other. */
    int64_t edge_clearance;
    bool meets_edge; /* The part's overhang says where it may lie. */
};

static void keep_wide_gaps(struct tiler *tiler, struct rect rect, const struct metal *metal,
                           bool merges)
{
    const uint32_t own = metal->gap_class;
    const uint32_t net = metal->net;
    if (tiler->avoided[own])
        add_tile(tiler, &tiler->paired, (struct tile){rect, class_layer(own), 0, net}, merges);
    for (uint32_t other = 0; other <= own; other++) {
        if (!is_wide(tiler, own, other))
            continue;
        int32_t gap = circg_i_ticks_above(gap_between(tiler->constraints, own, other));
        struct tile moat = {circg_i_rect_grown(rect, gap), 0, class_layer(other), net};
        add_tile(tiler, &tiler->paired, moat, merges);
    }
}

/* Copper that travels, or belongs to a part. */
static void tile_metal(struct tiler *tiler, struct rect rect, const struct metal *metal,
                       bool merges)
{
    enum { ROW_WASTE = 800 }; /* Nothing fits between the pads of a row. */
    const circg_sides sides = metal->sides ? metal->sides : CIRCG_ON_BOTH;
    struct rect solid = circg_i_rect_grown(rect, circg_i_ticks_above(metal->margin));
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++)
        if (sides & (1U << side))
            add_solid(tiler, side, solid, tiler->tight && !merges ? FINE_STEP : ROW_WASTE);
    keep_wide_gaps(tiler, rect, metal, merges && !tiler->fixed);
    if (!metal->meets_edge)
        tiler->pads = circg_i_rect_union(
            tiler->pads, circg_i_rect_grown(rect, circg_i_ticks_above(metal->edge_clearance)));
    if (tiler->has_copper && !tiler->fixed) {
        uint32_t is = sides * LAYER_PAD | (metal->is_drilled || !metal->sides ? LAYER_HOLE : 0);
        add_tile(tiler, &tiler->unpaired, (struct tile){solid, is, 0, metal->net}, merges);
    }
}

static int64_t widest(const struct tiler *tiler, circg_constraint constraint,
                      const struct subject *subject)
{
    return circg_i_widest_limit(&tiler->constraints->design_rules, constraint, subject);
}

static int64_t edge_clearance_of(const struct tiler *tiler, const struct subject *subject)
{
    return circg_i_most(widest(tiler, CIRCG_CONSTRAINT_EDGE_CLEARANCE, subject),
                        tiler->constraints->board->advised_edge_clearance);
}

static struct metal metal_of(const struct tiler *tiler, const struct subject *subject,
                             circg_side side)
{
    const uint32_t gap_class = circg_i_gap_class(tiler->constraints, subject);
    return (struct metal){.sides = circg_i_sides_on_board(subject->layers & CIRCG_ON_BOTH, side),
                          .net = subject->net,
                          .gap_class = gap_class,
                          .margin = tiler->margins[gap_class],
                          .edge_clearance = edge_clearance_of(tiler, subject)};
}

/* For a distance to all other copper, which brings at least the least margin. */
static void ask_for(const struct tiler *tiler, struct metal *metal, int64_t distance)
{
    metal->margin = circg_i_most(metal->margin, distance - tiler->least_margin);
}

static void open_mask(const struct tiler *tiler, struct metal *metal, int64_t margin)
{
    const circg_board *board = tiler->constraints->board;
    const int64_t between = circg_i_most(circg_i_mask_gap(board, margin, true, margin),
                                         circg_i_mask_gap(board, margin, false, margin));
    metal->margin = circg_i_most(metal->margin, (between + 1) / 2);
    ask_for(tiler, metal, circg_i_mask_gap(board, margin, false, 0));
}

static void drill(const struct tiler *tiler, struct metal *metal, const struct subject *subject,
                  const circg_shape *copper, const circg_shape *hole)
{
    const struct box outer = circg_i_shape_box(copper);
    const struct box inner = circg_i_shape_box(hole);
    const int64_t ring =
        circg_i_least(circg_i_least(inner.left - outer.left, outer.right - inner.right),
                      circg_i_least(inner.top - outer.top, outer.bottom - inner.bottom));
    int64_t to_copper = circg_i_most(widest(tiler, CIRCG_CONSTRAINT_HOLE_CLEARANCE, subject),
                                     tiler->constraints->board->advised_hole_clearance);
    if (subject->pad && (subject->pad->flags & CIRCG_PAD_UNPLATED) && hole->point_count > 1) {
        const struct subject any = circg_i_plain_subject(SUBJECT_ANY, CIRCG_NONE);
        to_copper = circg_i_most(to_copper, edge_clearance_of(tiler, &any));
    }
    metal->is_drilled = true;
    ask_for(tiler, metal, to_copper - ring);
    metal->margin = circg_i_most(
        metal->margin, (widest(tiler, CIRCG_CONSTRAINT_HOLE_TO_HOLE, subject) + 1) / 2 - ring);
}

static void tile_pad(struct tiler *tiler, uint32_t part, const struct pad *pad,
                     const circg_pose *pose, bool merges)
{
    const struct subject subject = circg_i_pad_subject(tiler->constraints->board, part, pad);
    if (!subject.layers || pad->shape.point_count == 0)
        return;
    struct metal metal = metal_of(tiler, &subject, pose->side);
    metal.meets_edge = circg_i_may_meet_edge(pad) && tiler->constraints->parts[part].mouth.kind;
    if (metal.sides) /* The mask may be open on the side that has no copper. */
        metal.sides |= circg_i_sides_on_board(pad->mask_sides, pose->side);
    ask_for(tiler, &metal, pad->clearance);
    if (pad->mask_sides || pad->mask_margin > 0)
        open_mask(tiler, &metal, pad->mask_margin);
    if (pad->hole.point_count > 0)
        drill(tiler, &metal, &subject, &pad->shape, &pad->hole);
    struct rect rect = rect_of(&pad->shape, pose);
    if (!tiler->fixed || circg_i_lesser(circg_i_width(rect), circg_i_height(rect)) < LARGE_PAD) {
        tile_metal(tiler, rect, &metal, merges);
        return;
    }
    cover(tiler, &pad->shape, pose, COARSE_STEP);
    for (size_t i = 0; i < tiler->rects.count; i++)
        tile_metal(tiler, tiler->rects.at[i], &metal, false);
}

static void tile_drawn(struct tiler *tiler, const circg_shape *shape, const struct metal *metal,
                       const circg_pose *pose)
{
    cover(tiler, shape, pose, COARSE_STEP);
    for (size_t i = 0; i < tiler->rects.count; i++) {
        struct rect rect = tiler->rects.at[i];
        if (!tiler->fixed) {
            tile_metal(tiler, rect, metal, true);
            continue;
        }
        struct tile tile = {circg_i_rect_grown(rect, circg_i_ticks_above(metal->margin)), 0,
                            metal->sides ? metal->sides * LAYER_PAD : LAYER_HOLE, metal->net};
        PUSH(tiler->arena, tiler->paired, tile);
        keep_wide_gaps(tiler, rect, metal, false);
    }
}

void circg_i_tile_copper(struct tiler *tiler, uint32_t part, const struct copper *copper,
                         const circg_pose *pose)
{
    const circg_board *board = tiler->constraints->board;
    const struct subject subject = circg_i_copper_subject(board, part, copper);
    const circg_shape hole = circg_i_via_hole(copper);
    struct metal metal = metal_of(tiler, &subject, pose->side);
    if (copper->mask_sides)
        open_mask(tiler, &metal, board->via_mask_margin);
    if (hole.point_count > 0)
        drill(tiler, &metal, &subject, &copper->shape, &hole);
    tile_drawn(tiler, &copper->shape, &metal, pose);
    /* Two holes keep their distance within one net too. */
    if (hole.point_count > 0 && tiler->fixed) {
        const struct rect rect =
            circg_i_rect_grown(rect_of(&copper->shape, pose), circg_i_ticks_above(metal.margin));
        PUSH(tiler->arena, tiler->paired, (struct tile){rect, 0, LAYER_HOLE, CIRCG_NONE});
    }
}

/* Where much of a board is left bare, parts are meant to stand there. */
static bool is_worth_avoiding(const circg_board *board, const circg_shape *opening)
{
    enum { LARGEST_SHARE = 10 };
    return circg_i_severity(board, NULL, CIRCG_CHECK_MASK) != CIRCG_RULE_IGNORE &&
           LARGEST_SHARE * circg_i_shape_area(opening) < circg_i_shape_area(&board->outline);
}

/* What moves can only meet the solids of others, so it shuts out more than it must. */
static struct tile tile_of_keepout(const struct tiler *tiler, const struct keepout *keepout,
                                   circg_side side)
{
    const circg_sides sides = circg_i_sides_on_board(keepout->sides, side);
    const uint32_t copper = sides * LAYER_PAD | (keepout->inner ? LAYER_HOLE : 0);
    struct tile tile = {.net = CIRCG_NONE};
    /* A body over an area that forbids pads is legal, but seldom meant. The last resort allows it.
     */
    if (keepout->forbids & (CIRCG_FORBIDS_BODIES | CIRCG_FORBIDS_PADS))
        tile.avoids = sides * LAYER_SOLID;
    if (keepout->forbids & CIRCG_FORBIDS_PADS)
        tile.avoids |=
            tiler->fixed ? copper : (keepout->inner ? CIRCG_ON_BOTH : sides) * LAYER_SOLID;
    if (!tiler->fixed && tiler->has_copper &&
        (keepout->forbids & (CIRCG_FORBIDS_TRACKS | CIRCG_FORBIDS_VIAS)))
        tile.is = copper;
    if (tiler->fixed && keepout->role == CIRCG_KEEPOUT_MASK_OPENING &&
        is_worth_avoiding(tiler->constraints->board, &keepout->shape))
        tile.avoids |= sides * LAYER_PAD;
    /* A group may bring its tracks. */
    if (tiler->fixed && tiler->has_riding_copper &&
        (keepout->forbids & (CIRCG_FORBIDS_TRACKS | CIRCG_FORBIDS_VIAS)))
        tile.avoids |= copper;
    return tile;
}

void circg_i_tile_keepout(struct tiler *tiler, const struct keepout *keepout,
                          const circg_pose *pose)
{
    struct tile tile = tile_of_keepout(tiler, keepout, pose->side);
    if (!tile.is && !tile.avoids)
        return;
    tile_vector *tiles = tile.avoids ? &tiler->paired : &tiler->unpaired;
    const circg_board *board = tiler->constraints->board;
    circg_shape shape = keepout->shape;
    if (keepout->role == CIRCG_KEEPOUT_EDGE)
        shape.radius += circg_i_most(board->advised_edge_clearance - board->edge_clearance, 0);
    cover(tiler, &shape, pose, tiler->fixed ? FINE_STEP : 2 * COARSE_STEP);
    for (size_t i = 0; i < tiler->rects.count; i++) {
        tile.rect = tiler->rects.at[i];
        PUSH(tiler->arena, *tiles, tile);
    }
}

static void keep_pads_off_edge(struct tiler *tiler, struct rect inboard)
{
    if (circg_i_rect_is_empty(tiler->pads))
        return;
    struct rect rect = tiler->pads;
    tiler->pads = no_rect;
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++)
        for (size_t i = 0; i < tiler->solids[side].count; i++)
            if (circg_i_rect_contains(circg_i_rect_common(tiler->solids[side].at[i].rect, inboard),
                                      rect))
                return;
    PUSH(tiler->arena, tiler->unpaired, (struct tile){rect, LAYER_ON_BOARD, 0, CIRCG_NONE});
}

void circg_i_tile_part(struct tiler *tiler, uint32_t index, const circg_pose *pose)
{
    const struct part *part = &tiler->constraints->board->parts[index];
    /* Something else may lie between the members of a group, so each keeps tiles of its own. */
    keep_pads_off_edge(tiler, circg_i_everywhere());
    tiler->most_solids = circg_i_lesser(tiler->most_solids + SOLIDS_PER_PART, MOST_SOLIDS);
    tiler->barred |= tiler->canopies[index].barred;
    tile_body(tiler, index, &part->bodies[0], pose, pose->side);
    tile_body(tiler, index, &part->bodies[1], pose, !pose->side);
    for (size_t i = 0; i < part->pads.count; i++)
        tile_pad(tiler, index, &part->pads.at[i], pose, part->pads.count > MOST_SINGLE_PADS);
    for (size_t i = 0; i < part->copper.count; i++)
        circg_i_tile_copper(tiler, index, &part->copper.at[i], pose);
    for (size_t i = 0; i < part->zones.count; i++) {
        const struct subject zone =
            circg_i_zone_subject(tiler->constraints->board, index, &part->zones.at[i]);
        const struct metal metal = metal_of(tiler, &zone, pose->side);
        if (circg_i_zone_is_solid(tiler->constraints->board, &part->zones.at[i]))
            tile_drawn(tiler, &part->zones.at[i].shape, &metal, pose);
    }
    for (size_t i = 0; i < part->keepouts.count; i++)
        circg_i_tile_keepout(tiler, &part->keepouts.at[i], pose);
    tiler->spacing = circg_i_most(tiler->spacing, spacing_of(&tiler->constraints->parts[index]));
}

void circg_i_tile_mouth(struct tiler *tiler, uint32_t index, const circg_pose *pose)
{
    const struct part *part = &tiler->constraints->board->parts[index];
    const struct mouth *mouth = &tiler->constraints->parts[index].mouth;
    const struct box room = circg_i_plug_room(part, mouth);
    circg_point corners[4];
    if (!circg_i_box_is_empty(room) && (mouth->required || !tiler->constraints->crowds_plugs))
        circg_i_tile_keepout(tiler,
                             &(struct keepout){.shape = circg_i_shape_of_box(room, corners),
                                               .sides = circg_i_plug_sides(mouth),
                                               .forbids = CIRCG_FORBIDS_BODIES},
                             pose);
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK && !tiler->fixed; side++) {
        const circg_shape kept = circg_i_without_overhang(tiler->arena, part, side, mouth);
        const circg_shape *shape = kept.point_count > 0 ? &kept : &part->bodies[side];
        tiler->overhangs |= kept.point_count > 0;
        if (shape->point_count > 0)
            tiler->inboard = circg_i_rect_union(tiler->inboard, rect_of(shape, pose));
    }
}

/* A nearly full rectangle becomes one tile: that is faster, and parts do not nest in corners. */
static double simplify(const struct tiler *tiler, solid_vector *solids, struct rect *body)
{
    struct solid whole = {no_rect, 0};
    for (size_t i = 0; i < solids->count; i++) {
        whole.rect = circg_i_rect_union(whole.rect, solids->at[i].rect);
        whole.filled += solids->at[i].filled;
    }
    double area = circg_i_rect_area(whole.rect);
    if (!tiler->fixed && solids->count > 1 && whole.filled > (tiler->tight ? 0.95 : 0.8) * area) {
        solids->at[0] = whole;
        solids->count = 1;
    }
    *body = circg_i_rect_union(*body, whole.rect);
    return fmin(whole.filled, area);
}

/* `inboard` is the part of the body that must be inside the outline. */
static void tiling_solids(struct tiler *tiler, circg_side side, struct rect inboard)
{
    int32_t spacing = circg_i_ticks_above(tiler->spacing - tiler->least_spacing / 2);
    for (size_t i = 0; i < tiler->solids[side].count; i++) {
        struct rect rect = tiler->solids[side].at[i].rect;
        uint32_t layer = LAYER_SOLID << side;
        struct tile tile = {circg_i_rect_grown(rect, spacing), layer | tiler->barred << side, layer,
                            CIRCG_NONE};
        struct tile kept = {circg_i_rect_common(rect, inboard), LAYER_ON_BOARD, 0, CIRCG_NONE};
        if (spacing == 0 && circg_i_rect_contains(inboard, rect))
            tile.is |= LAYER_ON_BOARD;
        else if (!circg_i_rect_is_empty(kept.rect))
            PUSH(tiler->arena, tiler->unpaired, kept);
        PUSH(tiler->arena, tiler->paired, tile);
    }
}

static void append(struct arena *arena, tile_vector *tiles, struct tiling *tiling, tile_vector *out)
{
    for (size_t i = 0; i < tiles->count; i++) {
        /* What keeps solids out keeps canopies out too. */
        if (!(tiles->at[i].is & CIRCG_ON_BOTH * LAYER_SOLID))
            tiles->at[i].avoids |=
                circg_i_all_canopies(tiles->at[i].avoids / LAYER_SOLID & CIRCG_ON_BOTH);
        tiling->bounds = circg_i_rect_union(tiling->bounds, tiles->at[i].rect);
        tiling->tiles.count += PUSH(arena, *out, tiles->at[i]);
    }
    tiles->count = 0;
}

struct tiling circg_i_take_tiling(struct tiler *tiler, struct arena *arena, tile_vector *out)
{
    struct tiling tiling = {.tiles = {(uint32_t)out->count, 0}, .body = no_rect};
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++)
        tiling.areas[side] = simplify(tiler, &tiler->solids[side], &tiling.body);
    if (circg_i_rect_is_empty(tiling.body))
        tiling.body = (struct rect){0};

    const bool overhangs = tiler->overhangs;
    const struct rect inboard = overhangs ? no_rect : tiling.body;
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK && overhangs; side++)
        tiling.areas[side] = fmin(tiling.areas[side], circg_i_rect_area(tiler->inboard));
    if (overhangs)
        PUSH(tiler->arena, tiler->unpaired,
             (struct tile){tiler->inboard, LAYER_ON_BOARD, 0, CIRCG_NONE});
    tiling_solids(tiler, CIRCG_FRONT, inboard);
    tiling_solids(tiler, CIRCG_BACK, inboard);
    keep_pads_off_edge(tiler, inboard);

    tiling.bounds = tiling.body;
    append(arena, &tiler->paired, &tiling, out);
    tiling.paired_count = tiling.tiles.count;
    if (tiler->fixed)
        tiler->unpaired.count = 0;
    append(arena, &tiler->unpaired, &tiling, out);
    tiler->solids[CIRCG_FRONT].count = 0;
    tiler->solids[CIRCG_BACK].count = 0;
    tiler->spacing = tiler->least_spacing;
    tiler->most_solids = 0;
    tiler->inboard = no_rect;
    tiler->overhangs = false;
    tiler->barred = 0;
    return tiling;
}
