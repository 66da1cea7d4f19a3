/* Breaking a board into the pieces of a scene. */
#include "check/pieces.h"

static int64_t class_clearance(const circg_board *board, uint32_t net)
{
    return board->net_classes.at[net == CIRCG_NONE ? 0 : board->class_of_net[net]].clearance;
}

static void add_piece(struct scene *scene, struct piece piece)
{
    piece.box = circg_i_shape_box(&piece.shape);
    if (piece.shape.point_count > 0)
        PUSH(&scene->arena, scene->own, piece);
}

/* The body, pressed back by the overhang on its mouth's side, or on all if that is unknown. */
static circg_shape without_overhang(struct arena *arena, const circg_shape *body,
                                    const struct mouth *mouth)
{
    if (mouth->overhang == 0 || body->point_count == 0)
        return (circg_shape){0};
    struct box kept = circg_i_shape_box(body);
    for (int quarter = 0; quarter < 4; quarter++)
        if (!mouth->known || quarter == mouth->quarter)
            kept = circg_i_move_side(kept, quarter, -mouth->overhang);
    circg_shape shape = circg_i_shape_flatten(arena, body);
    circg_point *points = (circg_point *)shape.points;
    for (size_t i = 0; i < shape.point_count; i++) {
        points[i].x = circg_i_most(kept.left, circg_i_least(kept.right, points[i].x));
        points[i].y = circg_i_most(kept.top, circg_i_least(kept.bottom, points[i].y));
    }
    /* Pressing can fold a border onto itself, which the hull undoes. */
    return circg_i_convex_hull(arena, points, shape.point_count);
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
                                    .sides = CIRCG_ON_FRONT});
}

static void add_pad(struct scene *scene, uint32_t part, const struct pad *pad)
{
    const struct constraints *constraints = scene->constraints;
    if (pad->sides == 0)
        return;
    add_piece(scene,
              (struct piece){
                  .kind = PIECE_PAD,
                  .shape = pad->shape,
                  .inner = pad->hole,
                  .clearance =
                      circg_i_most(pad->clearance, class_clearance(constraints->board, pad->net)),
                  .demand = pad->clearance,
                  .part = part,
                  .net = pad->net,
                  .gap_class = pad->net == CIRCG_NONE ? 0 : constraints->gap_class_of_net[pad->net],
                  .sides = pad->sides});
}

static struct piece piece_of_copper(const circg_board *board, const struct copper *copper)
{
    struct piece piece = {.kind = PIECE_COPPER,
                          .shape = copper->shape,
                          .clearance = class_clearance(board, copper->net),
                          .net = copper->net,
                          .sides = copper->sides};
    /* A board does not keep a via's drill, which is seldom more than half its width. */
    if (copper->kind == CIRCG_COPPER_VIA && copper->shape.point_count == 1) {
        piece.inner = copper->shape;
        piece.inner.radius /= 2;
    }
    return piece;
}

static struct piece piece_of_keepout(const struct keepout *keepout)
{
    bool forbids = keepout->forbids_bodies || keepout->forbids_pads;
    return (struct piece){.kind = PIECE_KEEPOUT,
                          .shape = forbids ? keepout->shape : (circg_shape){0},
                          .sides = keepout->sides};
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
    for (size_t side = 0; side < 2; side++)
        add_for(scene, index,
                (struct piece){
                    .kind = PIECE_BODY,
                    .shape = part->bodies[side],
                    .inner = without_overhang(&scene->arena, &part->bodies[side], &rules->mouth),
                    .clearance = rules->spacing,
                    .sides = 1U << side});
    for (size_t i = 0; i < part->pads.count; i++)
        add_pad(scene, index, &part->pads.at[i]);
    for (size_t i = 0; i < part->copper.count; i++)
        add_for(scene, index, piece_of_copper(board, &part->copper.at[i]));
    for (size_t i = 0; i < part->keepouts.count; i++)
        add_for(scene, index, piece_of_keepout(&part->keepouts.at[i]));
    add_plug_room(scene, index, &rules->mouth);
}

/* The board's copper and then its keep-outs are numbered as one list of things. */
static void add_thing(struct scene *scene, uint32_t thing, uint32_t carrier)
{
    const circg_board *board = scene->constraints->board;
    struct piece piece = thing < board->copper.count
                             ? piece_of_copper(board, &board->copper.at[thing])
                             : piece_of_keepout(&board->keepouts.at[thing - board->copper.count]);
    if (carrier != CIRCG_NONE) {
        circg_pose inverse = circg_i_invert(&board->parts[carrier].pose);
        piece.shape = circg_i_shape_at(&scene->arena, &piece.shape, &inverse);
        piece.inner = circg_i_shape_at(&scene->arena, &piece.inner, &inverse);
        piece.sides = circg_i_sides_on_board(piece.sides, inverse.side);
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
