/* Breaking a board into the pieces of a scene. */
#include "check/pieces.h"

void circg_i_flip_piece(const circg_board *board, struct piece *piece)
{
    piece->layers = circg_i_layers_on_board(board, piece->layers, CIRCG_BACK);
    piece->subject.layers = circg_i_layers_on_board(board, piece->subject.layers, CIRCG_BACK);
    piece->subject.side = !piece->subject.side;
    piece->mask_sides = circg_i_sides_on_board(piece->mask_sides, CIRCG_BACK);
}

int64_t circg_i_reach_of_metal(const struct scene *scene, const struct piece *piece)
{
    const struct constraints *constraints = scene->constraints;
    const struct design_rules *rules = &constraints->design_rules;
    const struct subject *subject = &piece->subject;
    const uint32_t count = constraints->gap_class_count;
    uint32_t gap_class = circg_i_gap_class(constraints, subject);
    if (gap_class == CIRCG_NONE) /* The board has no such copper yet. */
        gap_class = constraints->gap_class_of_net[subject->net];
    const int64_t *gaps = &constraints->pad_gaps[gap_class * count];
    int64_t reach = subject->pad ? subject->pad->clearance : 0;
    for (uint32_t other = 0; other < count; other++)
        reach = circg_i_most(reach, gaps[other]);
    if (piece->inner.point_count > 0) {
        const struct subject any = circg_i_plain_subject(SUBJECT_ANY, CIRCG_NONE);
        reach = circg_i_most(reach,
                             circg_i_widest_limit(rules, CIRCG_CONSTRAINT_HOLE_CLEARANCE, subject));
        reach = circg_i_most(reach,
                             circg_i_widest_limit(rules, CIRCG_CONSTRAINT_HOLE_TO_HOLE, subject));
        if (piece->inner.point_count > 1)
            reach = circg_i_most(
                reach, circg_i_widest_limit(rules, CIRCG_CONSTRAINT_EDGE_CLEARANCE, &any));
    }
    /* Of two openings, the one with the wider margin reaches the other. */
    const int64_t margin = circg_i_most(piece->mask_margin, 0);
    reach = circg_i_most(reach, circg_i_mask_gap(constraints->board, margin, true, margin));
    reach = circg_i_most(reach, circg_i_mask_gap(constraints->board, margin, false, margin));
    return reach;
}

static void add_piece(struct scene *scene, struct piece piece)
{
    const struct design_rules *rules = &scene->constraints->design_rules;
    if (piece.shape.point_count == 0 || !piece.subject.layers)
        return;
    piece.box = circg_i_shape_box(&piece.shape);
    if (piece.kind == PIECE_BODY)
        piece.reach = circg_i_most(
            piece.spacing,
            circg_i_widest_limit(rules, CIRCG_CONSTRAINT_COURTYARD_CLEARANCE, &piece.subject));
    else if (piece.kind != PIECE_KEEPOUT)
        piece.reach = circg_i_reach_of_metal(scene, &piece);
    PUSH(&scene->arena, scene->own, piece);
}

static void add_plug_room(struct scene *scene, uint32_t index, const struct mouth *mouth)
{
    struct box box = circg_i_plug_room(&scene->constraints->board->parts[index], mouth);
    if (!mouth->required || circg_i_box_is_empty(box))
        return;
    circg_point corners[4];
    circg_shape room = circg_i_shape_of_box(box, corners);
    add_piece(scene, (struct piece){.kind = PIECE_KEEPOUT,
                                    .shape = circg_i_shape_copy(&scene->arena, &room),
                                    .part = index,
                                    .subject.layers = circg_i_plug_sides(mouth),
                                    .forbids = FORBIDS_PARTS,
                                    .is_stated = true});
}

static struct piece piece_of_pad(const circg_board *board, uint32_t part, const struct pad *pad)
{
    const bool has_copper = !circg_i_is_bare_and_unplated(pad);
    const bool may_bridge = board->parts[part].attributes & CIRCG_ATTRIBUTE_MAY_BRIDGE_MASK;
    return (struct piece){.kind = PIECE_PAD,
                          .shape = pad->shape,
                          .inner = pad->hole,
                          .subject = circg_i_pad_subject(board, part, pad),
                          .layers = has_copper ? (pad->sides & ~pad->bare_sides) | pad->inner : 0,
                          .mask_sides = may_bridge ? 0 : pad->mask_sides,
                          .mask_margin = pad->mask_margin};
}

struct piece circg_i_piece_of_copper(const circg_board *board, uint32_t part,
                                     const struct copper *copper)
{
    return (struct piece){.kind = PIECE_COPPER,
                          .shape = copper->shape,
                          .inner = circg_i_via_hole(copper),
                          .subject = circg_i_copper_subject(board, part, copper),
                          .layers = copper->sides | copper->inner,
                          .mask_sides = copper->mask_sides,
                          .mask_margin = copper->mask_sides ? board->via_mask_margin : 0};
}

static struct piece piece_of_zone(const circg_board *board, uint32_t part, const struct zone *zone)
{
    return (struct piece){.kind = PIECE_COPPER,
                          .shape =
                              circg_i_zone_is_solid(board, zone) ? zone->shape : (circg_shape){0},
                          .subject = circg_i_zone_subject(board, part, zone),
                          .layers = zone->sides | zone->inner};
}

static struct piece piece_of_keepout(const struct keepout *keepout)
{
    return (struct piece){.kind = PIECE_KEEPOUT,
                          .shape = keepout->forbids & ~CIRCG_FORBIDS_POURS ? keepout->shape
                                                                           : (circg_shape){0},
                          .subject.layers = keepout->sides | keepout->inner,
                          .forbids = keepout->forbids};
}

static void add_for(struct scene *scene, uint32_t part, struct piece piece)
{
    piece.part = part;
    add_piece(scene, piece);
}

static void add_part(struct scene *scene, uint32_t index)
{
    const circg_board *board = scene->constraints->board;
    const struct part *part = &board->parts[index];
    const struct part_constraints *rules = &scene->constraints->parts[index];
    scene->part_boxes[index] = circg_i_part_box(part);
    for (size_t side = 0; side < 2; side++) {
        struct piece body = {.kind = PIECE_BODY,
                             .shape = part->bodies[side],
                             .inner =
                                 circg_i_without_overhang(&scene->arena, part, side, &rules->mouth),
                             .subject = circg_i_part_subject(board, index),
                             .spacing = rules->spacing};
        body.layers = body.subject.layers = 1U << side;
        add_for(scene, index, body);
    }
    for (size_t i = 0; i < part->pads.count; i++)
        add_for(scene, index, piece_of_pad(board, index, &part->pads.at[i]));
    for (size_t i = 0; i < part->copper.count; i++)
        add_for(scene, index, circg_i_piece_of_copper(board, index, &part->copper.at[i]));
    for (size_t i = 0; i < part->zones.count; i++)
        add_for(scene, index, piece_of_zone(board, index, &part->zones.at[i]));
    for (size_t i = 0; i < part->keepouts.count; i++)
        add_for(scene, index, piece_of_keepout(&part->keepouts.at[i]));
    add_plug_room(scene, index, &rules->mouth);
}

/* The board's copper and then its keep-outs are numbered as one list of things. */
static void add_thing(struct scene *scene, uint32_t thing, uint32_t carrier)
{
    const circg_board *board = scene->constraints->board;
    struct piece piece = thing < board->copper.count
                             ? circg_i_piece_of_copper(board, CIRCG_NONE, &board->copper.at[thing])
                             : piece_of_keepout(&board->keepouts.at[thing - board->copper.count]);
    if (carrier != CIRCG_NONE) {
        circg_pose inverse = circg_i_invert(&board->parts[carrier].pose);
        piece.shape = circg_i_shape_at(&scene->arena, &piece.shape, &inverse);
        piece.inner = circg_i_shape_at(&scene->arena, &piece.inner, &inverse);
        if (inverse.side == CIRCG_BACK)
            circg_i_flip_piece(board, &piece);
        piece.rides = true;
    }
    add_for(scene, carrier, piece);
}

/* Sorts the things by the part that carries them; those of the board go into one more bucket. */
static bool sort_by_carrier(struct scene *scene, const circg_placement *edited, struct buckets *out)
{
    const circg_board *board = scene->constraints->board;
    uint32_t part_count = board->circuit->element_count;
    size_t copper_count = board->copper.count;
    size_t count = copper_count + board->keepouts.count;
    uint32_t *first_parts = ARRAY(&scene->arena, uint32_t, board->groups.count);
    uint32_t *carriers = ARRAY(&scene->arena, uint32_t, count);
    if (!first_parts || !carriers)
        return false;
    for (size_t group = 0; group < board->groups.count; group++)
        first_parts[group] = part_count;
    for (uint32_t part = part_count; part-- > 0;)
        if (board->parts[part].group != CIRCG_NONE)
            first_parts[board->parts[part].group] = part;
    for (size_t i = 0; i < count; i++) {
        uint32_t group = i < copper_count ? board->copper.at[i].group
                                          : board->keepouts.at[i - copper_count].group;
        carriers[i] = group == CIRCG_NONE ? part_count : first_parts[group];
        if (i < copper_count && scene->constraints->copper_removed[i])
            carriers[i] = CIRCG_NONE;
    }
    for (size_t i = 0; edited && i < edited->edits.count; i++)
        if (edited->edits.at[i].kind == CIRCG_EDIT_REMOVE_TRACK)
            carriers[edited->edits.at[i].index] = CIRCG_NONE;
    return circg_i_fill_buckets(&scene->arena, carriers, count, (size_t)part_count + 1, out);
}

void circg_i_collect_pieces(struct scene *scene, const circg_placement *edited)
{
    uint32_t part_count = scene->constraints->board->circuit->element_count;
    struct buckets carried;
    scene->starts = ARRAY(&scene->arena, uint32_t, (size_t)part_count + 1);
    scene->part_boxes = ARRAY(&scene->arena, struct box, part_count);
    if (!scene->starts || !scene->part_boxes || !sort_by_carrier(scene, edited, &carried))
        return;
    for (uint32_t part = 0; part <= part_count; part++) {
        scene->starts[part] = (uint32_t)scene->own.count;
        if (part < part_count)
            add_part(scene, part);
        for (uint32_t i = carried.starts[part]; i < carried.starts[part + 1]; i++)
            add_thing(scene, carried.items[i], part < part_count ? part : CIRCG_NONE);
    }
}
