/* Reads a board from our own XML, through the calls that check a host's board. */
#include "core/number.h"
#include "io/own/own.h"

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
    bool *described; /* For each part. */
    struct shape_room rooms[2];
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

static circg_status read_keepout(struct board_reader *reader, const struct xml_node *node)
{
    circg_shape shape = shape_of(reader, node, 0);
    circg_sides sides = sides_of(reader, node);
    circg_forbids forbids = bit_of(reader, node, "bodies", CIRCG_FORBIDS_BODIES);
    forbids |= bit_of(reader, node, "pads", CIRCG_FORBIDS_PADS);
    uint32_t group = group_of(reader, node);
    TRY(circg_i_own_expect(reader->document, node, "sides bodies pads group points radius", ""));
    return circg_board_add_keepout(reader->ctx, reader->board, reader->owner, &shape, sides,
                                   forbids, group);
}

static circg_status read_copper(struct board_reader *reader, const struct xml_node *node)
{
    circg_shape shape = shape_of(reader, node, 0);
    int kind = circg_i_xml_choice(reader->document, node, "kind", circg_i_own_copper_names, 0);
    circg_sides sides = sides_of(reader, node);
    uint32_t net = net_of(reader, node);
    uint32_t group = group_of(reader, node);
    TRY(circg_i_own_expect(reader->document, node, "kind sides net group points radius", ""));
    return circg_board_add_copper(reader->ctx, reader->board, reader->owner, kind, &shape, sides,
                                  net, group);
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
    TRY(circg_i_own_expect(reader->document, node, "name pin x y sides clearance", "land hole"));
    if (pin != CIRCG_NONE && circuit->pin_elements[pin] != reader->owner)
        return circg_i_xml_fail(reader->document, node, "its pin belongs to %s, not to %s",
                                circuit->references[circuit->pin_elements[pin]],
                                circuit->references[reader->owner]);
    return circg_board_add_pad(reader->ctx, reader->board, reader->owner, pin,
                               circg_i_xml_text(node, "name", NULL), &pose.at,
                               land.point_count ? &land : NULL, hole.point_count ? &hole : NULL,
                               sides, clearance);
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

static circg_status read_part_children(struct board_reader *reader, const struct xml_node *node)
{
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++) {
        circg_shape body = child_shape(reader, node, side == CIRCG_FRONT ? "body" : "far_body", 0);
        TRY(circg_i_xml_status(reader->document));
        if (body.point_count > 0)
            TRY(circg_board_set_body(reader->ctx, reader->board, reader->owner, side, &body));
    }
    TRY(read_all(reader, node, "pad", read_pad));
    TRY(read_all(reader, node, "keepout", read_keepout));
    TRY(read_all(reader, node, "copper", read_copper));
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
    TRY(circg_i_own_expect(
        reader->document, node,
        "element x y angle side height group locked draws_outline body_guessed poured",
        "body far_body pad keepout copper text"));
    if (reader->described[part])
        return circg_i_xml_fail(reader->document, node, "%s has a <part> already",
                                circuit->references[part]);
    reader->described[part] = true;
    reader->owner = part;
    TRY(circg_board_set_pose(reader->ctx, reader->board, part, &pose));
    TRY(circg_board_set_height(reader->ctx, reader->board, part, height));
    TRY(circg_board_set_group(reader->ctx, reader->board, part, group));
    TRY(circg_board_set_flags(reader->ctx, reader->board, part, flags));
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
    sizes.via_diameter =
        circg_i_xml_length(document, node, "via_diameter", CIRCG_MM, sizes.via_diameter);
    TRY(circg_i_own_expect(document, node, "name clearance track_width via_diameter", "member"));
    TRY(circg_board_add_net_class(reader->ctx, reader->board, sizes.name, sizes.clearance,
                                  sizes.track_width, sizes.via_diameter, &reader->owner));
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
    TRY(circg_i_own_expect(reader->document, node, "name parts sides points radius", ""));
    return circg_board_add_area(reader->ctx, reader->board, circg_i_xml_text(node, "name", ""),
                                circg_i_xml_text(node, "parts", ""), &shape, sides);
}

static circg_status read_settings(struct board_reader *reader, const struct xml_node *node)
{
    struct xml_document *document = reader->document;
    circg_board *board = reader->board;
    int64_t values[CIRCG_BOARD_HOLE_TO_HOLE + 1];
    values[CIRCG_BOARD_COPPER_LAYERS] =
        circg_i_xml_integer(document, node, "copper_layers", board->copper_layers);
    values[CIRCG_BOARD_EDGE_CLEARANCE] = length_of(reader, node, "edge_clearance");
    values[CIRCG_BOARD_HOLE_CLEARANCE] = length_of(reader, node, "hole_clearance");
    values[CIRCG_BOARD_HOLE_TO_HOLE] =
        circg_i_xml_length(document, node, "hole_to_hole", CIRCG_MM, board->hole_to_hole);
    circg_shape outline = child_shape(reader, node, "outline", 0);
    TRY(circg_i_own_expect(
        document, node, "copper_layers edge_clearance hole_clearance hole_to_hole outline_problem",
        "outline net_class group area part keepout copper"));
    for (size_t i = 0; i < COUNT_OF(values); i++)
        TRY(circg_board_set_setting(reader->ctx, board, (circg_board_setting)i, values[i]));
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
    TRY(read_all(&reader, node, "net_class", read_net_class));
    TRY(read_all(&reader, node, "group", read_group));
    TRY(read_all(&reader, node, "area", read_area));
    TRY(read_all(&reader, node, "part", read_part));
    reader.owner = CIRCG_NONE;
    TRY(read_all(&reader, node, "keepout", read_keepout));
    return read_all(&reader, node, "copper", read_copper);
}
