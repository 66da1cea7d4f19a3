/* Reads a board from our own XML, through the calls that check a host's board. */
#include "core/number.h"
#include "io/own/facts.h"

#include <stdio.h>
#include <string.h>

/* Room for the points of one shape, which is used again for the next. */
struct shape_room {
    point_vector points;
    index_vector ring_ends;
};

struct board_reader {
    struct xml_document *document;
    circg_context *ctx;
    circg_board *board;
    uint32_t owner;  /* The part, or the net class, whose children are being read. */
    uint32_t layer;  /* The next one to be read. */
    bool *described; /* For each part. */
    struct shape_room rooms[2];
    char attributes[CIRCG_ITEM_RULE + 1][400]; /* Those of each kind, once it was met. */
};

typedef circg_status (*read_fn)(struct board_reader *reader, const struct xml_node *node);

static circg_status read_all(struct board_reader *reader, const struct xml_node *parent,
                             const char *name, read_fn read)
{
    XML_EACH (node, parent, name) {
        TRY(circg_i_cancel_status(reader->document->ctx));
        TRY(circg_i_xml_blame(reader->document, node, read(reader, node)));
    }
    return CIRCG_OK;
}

static bool next_coordinate(const char **cursor, int64_t *out)
{
    *cursor += strspn(*cursor, ", \t\r\n");
    size_t length = strcspn(*cursor, ";, \t\r\n");
    *cursor += length;
    return circg_i_parse_scaled(*cursor - length, length, 6, out);
}

static bool parse_points(struct arena *arena, const char *text, struct shape_room *room)
{
    room->points.count = room->ring_ends.count = 0;
    while (*text) {
        circg_point point;
        if (!next_coordinate(&text, &point.x) || !next_coordinate(&text, &point.y) ||
            !PUSH(arena, room->points, point))
            return false;
        text += strspn(text, " \t\r\n");
        if (!*text || *text == ';')
            PUSH(arena, room->ring_ends, (uint32_t)room->points.count);
        text += *text == ';';
    }
    return room->points.count > 0;
}

static int64_t length_of(struct board_reader *reader, const struct xml_node *node, const char *name)
{
    return circg_i_xml_length(reader->document, node, name, CIRCG_MM, 0);
}

/* As with any attribute, a failure is left in the document. */
static circg_shape shape_of(struct board_reader *reader, const struct xml_node *node, size_t slot)
{
    struct xml_document *document = reader->document;
    struct shape_room *room = &reader->rooms[slot];
    bool parsed =
        parse_points(&document->arena, circg_i_xml_required(document, node, "points"), room);
    circg_shape shape = {.points = room->points.at,
                         .point_count = room->points.count,
                         .radius = length_of(reader, node, "radius")};
    if (room->ring_ends.count > 1) {
        shape.ring_ends = room->ring_ends.at;
        shape.ring_count = room->ring_ends.count;
    }
    if (circg_i_xml_status(document) == CIRCG_OK && (!parsed || !circg_i_shape_is_valid(&shape)))
        circg_i_xml_fail(document, node,
                         "<%s> needs points such as '0,0 2,0 2,1', within 4 m, with three or more "
                         "in each ring, and no negative radius",
                         node->name);
    return shape;
}

/* The shape in the only child of this name; it has no points if there is none. */
static circg_shape child_shape(struct board_reader *reader, const struct xml_node *parent,
                               const char *name, size_t slot)
{
    const struct xml_node *node = circg_i_xml_child(parent, name);
    if (!node)
        return (circg_shape){0};
    if (circg_i_xml_next(node, name))
        circg_i_xml_fail(reader->document, node, "<%s> has more than one <%s>", parent->name, name);
    circg_i_own_expect(reader->document, node, "points radius", "");
    return shape_of(reader, node, slot);
}

static circg_pose pose_of(struct board_reader *reader, const struct xml_node *node)
{
    circg_pose pose = {0};
    pose.at.x = length_of(reader, node, "x");
    pose.at.y = length_of(reader, node, "y");
    pose.angle = circg_i_xml_real(reader->document, node, "angle", 0);
    pose.side = circg_i_xml_choice(reader->document, node, "side", circg_i_own_side_names, 0);
    return pose;
}

static circg_sides sides_of(struct board_reader *reader, const struct xml_node *node)
{
    return (circg_sides)circg_i_xml_choice(reader->document, node, "sides", circg_i_own_sides_names,
                                           CIRCG_ON_FRONT);
}

static uint32_t bit_of(struct board_reader *reader, const struct xml_node *node, const char *name,
                       uint32_t bit)
{
    return circg_i_xml_flag(reader->document, node, name, false) ? bit : 0;
}

static uint32_t group_of(struct board_reader *reader, const struct xml_node *node)
{
    return circg_i_own_index(reader->document, node, "group", reader->board->groups.count);
}

static uint32_t net_of(struct board_reader *reader, const struct xml_node *node)
{
    return circg_i_own_index(reader->document, node, "net", reader->board->circuit->net_count);
}

/* As circg_i_own_expect(), with the facts of the kind as further attributes. */
static circg_status expect(struct board_reader *reader, const struct xml_node *node,
                           circg_item_kind kind, const char *attributes, const char *children)
{
    char *list = reader->attributes[kind];
    if (!*list) {
        snprintf(list, sizeof *reader->attributes, "%s", attributes);
        circg_i_own_list_attributes(kind, list, sizeof *reader->attributes);
    }
    return circg_i_own_expect(reader->document, node, list, children);
}

/* For the thing of this kind that was added last. */
static circg_status read_facts(struct board_reader *reader, const struct xml_node *node,
                               circg_item_kind kind, uint32_t part)
{
    const size_t count = circg_i_things_of(reader->board, kind, part).count;
    return circg_i_own_read_facts(reader->document, node, reader->board, kind, part,
                                  (uint32_t)count - 1);
}

static circg_status read_keepout(struct board_reader *reader, const struct xml_node *node)
{
    circg_shape shape = shape_of(reader, node, 0);
    circg_sides sides = sides_of(reader, node);
    circg_forbids forbids = 0;
    for (int bit = 0; circg_i_own_forbids_names[bit]; bit++)
        forbids |= bit_of(reader, node, circg_i_own_forbids_names[bit], 1U << bit);
    uint32_t group = group_of(reader, node);
    TRY(expect(reader, node, CIRCG_ITEM_KEEPOUT,
               "sides bodies pads tracks vias pours group points radius", ""));
    TRY(circg_board_add_keepout(reader->ctx, reader->board, reader->owner, &shape, sides, forbids,
                                group));
    return read_facts(reader, node, CIRCG_ITEM_KEEPOUT, reader->owner);
}

static circg_status read_copper(struct board_reader *reader, const struct xml_node *node)
{
    circg_shape shape = shape_of(reader, node, 0);
    int kind = circg_i_xml_choice(reader->document, node, "kind", circg_i_own_copper_names, 0);
    circg_sides sides = sides_of(reader, node);
    uint32_t net = net_of(reader, node);
    uint32_t group = group_of(reader, node);
    TRY(expect(reader, node, CIRCG_ITEM_COPPER, "kind sides net group points radius", ""));
    TRY(circg_board_add_copper(reader->ctx, reader->board, reader->owner, kind, &shape, sides, net,
                               group));
    return read_facts(reader, node, CIRCG_ITEM_COPPER, reader->owner);
}

static circg_status read_zone(struct board_reader *reader, const struct xml_node *node)
{
    circg_shape shape = shape_of(reader, node, 0);
    circg_sides sides = sides_of(reader, node);
    uint32_t net = net_of(reader, node);
    uint32_t group = group_of(reader, node);
    TRY(expect(reader, node, CIRCG_ITEM_ZONE, "name sides net group points radius", ""));
    TRY(circg_board_add_zone(reader->ctx, reader->board, reader->owner,
                             circg_i_xml_text(node, "name", ""), &shape, sides, net, group));
    return read_facts(reader, node, CIRCG_ITEM_ZONE, reader->owner);
}

static circg_status read_pad(struct board_reader *reader, const struct xml_node *node)
{
    const circg_circuit *circuit = reader->board->circuit;
    uint32_t pin = circg_i_own_index(reader->document, node, "pin", circuit->pin_count);
    circg_pose pose = pose_of(reader, node);
    circg_shape land = child_shape(reader, node, "land", 0);
    circg_shape hole = child_shape(reader, node, "hole", 1);
    circg_sides sides = sides_of(reader, node);
    int64_t clearance = length_of(reader, node, "clearance");
    TRY(expect(reader, node, CIRCG_ITEM_PAD, "name pin x y sides clearance", "land hole"));
    if (pin != CIRCG_NONE && circuit->pin_elements[pin] != reader->owner)
        return circg_i_xml_fail(reader->document, node, "its pin belongs to %s, not to %s",
                                circuit->references[circuit->pin_elements[pin]],
                                circuit->references[reader->owner]);
    TRY(circg_board_add_pad(reader->ctx, reader->board, reader->owner, pin,
                            circg_i_xml_text(node, "name", NULL), &pose.at,
                            land.point_count ? &land : NULL, hole.point_count ? &hole : NULL, sides,
                            clearance));
    return read_facts(reader, node, CIRCG_ITEM_PAD, reader->owner);
}

static circg_status read_text(struct board_reader *reader, const struct xml_node *node)
{
    bool is_reference = circg_i_xml_flag(reader->document, node, "reference", false);
    circg_pose pose = pose_of(reader, node);
    int64_t width = length_of(reader, node, "width");
    int64_t height = length_of(reader, node, "height");
    TRY(circg_i_own_expect(reader->document, node, "reference x y angle side width height", ""));
    return circg_board_add_text(reader->ctx, reader->board, reader->owner, is_reference, &pose,
                                width, height);
}

static circg_status read_housing(struct board_reader *reader, const struct xml_node *node)
{
    return circg_i_own_read_housing(reader->document, node,
                                    &reader->board->parts[reader->owner].housing);
}

static circg_status read_part_children(struct board_reader *reader, const struct xml_node *node)
{
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++) {
        circg_shape body = child_shape(reader, node, side == CIRCG_FRONT ? "body" : "far_body", 0);
        TRY(circg_i_xml_status(reader->document));
        if (body.point_count > 0)
            TRY(circg_board_set_body(reader->ctx, reader->board, reader->owner, side, &body));
    }
    TRY(read_all(reader, node, "housing", read_housing));
    TRY(read_all(reader, node, "pad", read_pad));
    TRY(read_all(reader, node, "keepout", read_keepout));
    TRY(read_all(reader, node, "copper", read_copper));
    TRY(read_all(reader, node, "zone", read_zone));
    return read_all(reader, node, "text", read_text);
}

static circg_status read_part(struct board_reader *reader, const struct xml_node *node)
{
    const circg_circuit *circuit = reader->board->circuit;
    circg_i_xml_required(reader->document, node, "element");
    uint32_t part = circg_i_own_index(reader->document, node, "element", circuit->element_count);
    circg_pose pose = pose_of(reader, node);
    int64_t height = length_of(reader, node, "height");
    uint32_t group = group_of(reader, node);
    circg_part_flags flags = bit_of(reader, node, "locked", CIRCG_PART_LOCKED);
    flags |= bit_of(reader, node, "draws_outline", CIRCG_PART_DRAWS_OUTLINE);
    flags |= bit_of(reader, node, "body_guessed", CIRCG_PART_BODY_GUESSED);
    flags |= bit_of(reader, node, "poured", CIRCG_PART_POURED);
    TRY(expect(reader, node, CIRCG_ITEM_PART,
               "element x y angle side height group locked draws_outline body_guessed poured",
               "body far_body housing pad keepout copper zone text"));
    if (reader->described[part])
        return circg_i_xml_fail(reader->document, node, "%s has a <part> already",
                                circuit->references[part]);
    reader->described[part] = true;
    reader->owner = part;
    TRY(circg_board_set_pose(reader->ctx, reader->board, part, &pose));
    TRY(circg_board_set_height(reader->ctx, reader->board, part, height));
    TRY(circg_board_set_group(reader->ctx, reader->board, part, group));
    TRY(circg_board_set_flags(reader->ctx, reader->board, part, flags));
    TRY(circg_i_own_read_facts(reader->document, node, reader->board, CIRCG_ITEM_PART, CIRCG_NONE,
                               part));
    return read_part_children(reader, node);
}

static circg_status read_member(struct board_reader *reader, const struct xml_node *node)
{
    circg_i_xml_required(reader->document, node, "net");
    uint32_t net = net_of(reader, node);
    TRY(circg_i_own_expect(reader->document, node, "net", ""));
    return circg_board_set_net_class(reader->ctx, reader->board, net, reader->owner);
}

static circg_status read_net_class(struct board_reader *reader, const struct xml_node *node)
{
    struct xml_document *document = reader->document;
    struct net_class sizes = reader->board->net_classes.at[0];
    sizes.name = circg_i_xml_required(document, node, "name");
    sizes.clearance = circg_i_xml_length(document, node, "clearance", CIRCG_MM, sizes.clearance);
    sizes.track_width =
        circg_i_xml_length(document, node, "track_width", CIRCG_MM, sizes.track_width);
    TRY(expect(reader, node, CIRCG_ITEM_NET_CLASS, "name clearance track_width", "member"));
    TRY(circg_board_add_net_class(reader->ctx, reader->board, sizes.name, sizes.clearance,
                                  sizes.track_width, sizes.via_diameter, &reader->owner));
    TRY(circg_i_own_read_facts(document, node, reader->board, CIRCG_ITEM_NET_CLASS, CIRCG_NONE,
                               reader->owner));
    return read_all(reader, node, "member", read_member);
}

static circg_status read_group(struct board_reader *reader, const struct xml_node *node)
{
    bool locked = circg_i_xml_flag(reader->document, node, "locked", false);
    TRY(circg_i_own_expect(reader->document, node, "name locked", ""));
    return circg_board_add_group(reader->ctx, reader->board, circg_i_xml_text(node, "name", ""),
                                 locked, NULL);
}

static circg_status read_area(struct board_reader *reader, const struct xml_node *node)
{
    circg_shape shape = shape_of(reader, node, 0);
    circg_sides sides = sides_of(reader, node);
    TRY(expect(reader, node, CIRCG_ITEM_AREA, "name parts sides points radius", ""));
    TRY(circg_board_add_area(reader->ctx, reader->board, circg_i_xml_text(node, "name", ""),
                             circg_i_xml_text(node, "parts", ""), &shape, sides));
    return read_facts(reader, node, CIRCG_ITEM_AREA, CIRCG_NONE);
}

static circg_status read_marking(struct board_reader *reader, const struct xml_node *node)
{
    circg_shape shape = shape_of(reader, node, 0);
    circg_sides sides = sides_of(reader, node);
    TRY(circg_i_own_expect(reader->document, node, "sides points radius", ""));
    return circg_board_add_marking(reader->ctx, reader->board, &shape, sides);
}

static circg_status read_layer(struct board_reader *reader, const struct xml_node *node)
{
    struct xml_document *document = reader->document;
    const char *name = circg_i_xml_required(document, node, "name");
    int use = circg_i_xml_choice(document, node, "use", circg_i_own_use_names, CIRCG_LAYER_SIGNAL);
    TRY(circg_i_own_expect(document, node, "name use", ""));
    if (reader->layer == reader->board->copper_layers)
        return circg_i_xml_fail(document, node, "there are more <layer>s than copper_layers says");
    return circg_board_set_layer(reader->ctx, reader->board, reader->layer++, name, use);
}

static circg_status read_rule(struct board_reader *reader, const struct xml_node *node)
{
    struct xml_document *document = reader->document;
    circg_i_xml_required(document, node, "constraint");
    int constraint =
        circg_i_xml_choice(document, node, "constraint", circg_i_own_constraint_names, 0);
    int sides = circg_i_xml_choice(document, node, "sides", circg_i_own_sides_names, CIRCG_ON_BOTH);
    TRY(expect(reader, node, CIRCG_ITEM_RULE, "name constraint condition sides", ""));
    TRY(circg_board_add_rule(reader->ctx, reader->board, circg_i_xml_text(node, "name", ""),
                             constraint, circg_i_xml_text(node, "condition", ""),
                             (circg_sides)sides, NULL));
    return read_facts(reader, node, CIRCG_ITEM_RULE, CIRCG_NONE);
}

static circg_status read_unread_rule(struct board_reader *reader, const struct xml_node *node)
{
    const char *note = circg_i_xml_required(reader->document, node, "note");
    TRY(circg_i_own_expect(reader->document, node, "note", ""));
    circg_i_board_note_unread(reader->board, "%s", note);
    return circg_i_arena_take_status(reader->ctx, &reader->board->arena);
}

static circg_status read_settings(struct board_reader *reader, const struct xml_node *node)
{
    struct xml_document *document = reader->document;
    circg_board *board = reader->board;
    circg_shape outline = child_shape(reader, node, "outline", 0);
    TRY(expect(
        reader, node, CIRCG_ITEM_OUTLINE, "outline_problem",
        "outline layer net_class rule unread_rule group area part keepout copper zone marking"));
    TRY(circg_i_own_read_settings(document, node, board));
    if (outline.point_count > 0)
        return circg_board_set_outline(reader->ctx, board, &outline);
    const char *problem = circg_i_xml_text(node, "outline_problem", NULL);
    if (problem)
        board->outline_problem = circg_i_copy_string(&board->arena, problem);
    return circg_i_arena_status(reader->ctx, &board->arena);
}

circg_status circg_i_own_read_board(struct xml_document *document, const struct xml_node *node,
                                    circg_board *board)
{
    struct board_reader reader = {.document = document, .ctx = document->ctx, .board = board};
    reader.described = ARRAY(&document->arena, bool, board->circuit->element_count);
    TRY(circg_i_xml_status(document));
    TRY(circg_i_xml_blame(document, node, read_settings(&reader, node)));
    TRY(read_all(&reader, node, "layer", read_layer));
    TRY(read_all(&reader, node, "net_class", read_net_class));
    TRY(read_all(&reader, node, "rule", read_rule));
    TRY(read_all(&reader, node, "unread_rule", read_unread_rule));
    TRY(read_all(&reader, node, "group", read_group));
    TRY(read_all(&reader, node, "area", read_area));
    TRY(read_all(&reader, node, "marking", read_marking));
    TRY(read_all(&reader, node, "part", read_part));
    reader.owner = CIRCG_NONE;
    TRY(read_all(&reader, node, "keepout", read_keepout));
    TRY(read_all(&reader, node, "copper", read_copper));
    return read_all(&reader, node, "zone", read_zone);
}
