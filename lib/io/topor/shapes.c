/* TopoR's figures and padstacks. */
#include "core/text.h"
#include "io/topor/topor.h"

#include <string.h>

const struct xml_node *circg_i_topor_follow(struct topor_reader *reader,
                                            const struct xml_node *node, const char *reference,
                                            const char *tag)
{
    const struct xml_node *child = circg_i_xml_child(node, reference);
    const char *name = circg_i_xml_text(child, "name", "");
    const struct xml_node *found = circg_i_catalog_get(&reader->index, KEY(tag, name));
    if (child && !found)
        circg_i_xml_fail(reader->document, child, "there is no <%s> called %s", tag, name);
    return found;
}

circg_point circg_i_topor_point(struct topor_reader *reader, const struct xml_node *node,
                                const char *child)
{
    const struct xml_node *point = circg_i_xml_child(node, child);
    if (!point)
        circg_i_xml_fail(reader->document, node, "<%s> lacks <%s>", node->name, child);
    return circg_i_xml_point(reader->document, point, "x", "y", reader->unit);
}

static circg_point optional_point(struct topor_reader *reader, const struct xml_node *node,
                                  const char *child)
{
    return circg_i_xml_child(node, child) ? circg_i_topor_point(reader, node, child)
                                          : (circg_point){0, 0};
}

circg_sides circg_i_topor_sides(struct topor_reader *reader, const struct xml_node *node)
{
    const char *type = circg_i_xml_text(circg_i_xml_child(node, "LayerTypeRef"), "type", "");
    if (strcmp(type, "Signal") == 0)
        return CIRCG_ON_BOTH;
    const char *name = circg_i_xml_text(circg_i_xml_child(node, "LayerRef"), "name", NULL);
    circg_sides sides = 0;
    for (unsigned side = 0; name && side < 2; side++)
        if (strcmp(name, circg_i_xml_text(reader->outer_layers[side], "name", "")) == 0)
            sides |= 1U << side;
    return sides;
}

/* One piece of a path: a segment, a track, or an arc that stands alone. */
static void add_piece(struct topor_reader *reader, const struct xml_node *node)
{
    struct figure *figure = &reader->draft->figure;
    circg_point end = circg_i_topor_point(reader, node, "End");
    if (circg_i_xml_child(node, "Center")) {
        bool clockwise = circg_i_ends_with(node->name, "ArcCW");
        circg_i_figure_arc_to(figure, end, circg_i_topor_point(reader, node, "Center"), clockwise);
    } else if (circg_i_xml_child(node, "Middle") && figure->points.count > 0) {
        circg_i_figure_arc_through(figure, circg_i_topor_point(reader, node, "Middle"), end);
    } else {
        circg_i_figure_bend_to(figure, end, circg_i_xml_real(reader->document, node, "angle", 0));
    }
}

static void read_figure(struct topor_reader *reader, const struct xml_node *node)
{
    struct xml_document *document = reader->document;
    struct figure *figure = &reader->draft->figure;
    if (!circg_i_xml_may_draw(document, node, figure))
        return;
    if (circg_i_xml_child(node, "Start")) {
        circg_i_figure_line_to(figure, circg_i_topor_point(reader, node, "Start"));
        if (circg_i_xml_child(node, "End"))
            add_piece(reader, node);
        XML_EACH (piece, node, NULL)
            if (circg_i_xml_child(piece, "End"))
                add_piece(reader, piece);
    }
    XML_EACH (dot, node, "Dot")
        circg_i_figure_line_to(figure, circg_i_xml_point(document, dot, "x", "y", reader->unit));
    if (circg_i_ends_with(node->name, "Circle")) {
        int64_t diameter = circg_i_xml_size(document, node, "diameter", reader->unit);
        circg_i_figure_circle(figure, circg_i_topor_point(reader, node, "Center"), diameter / 2);
    } else if (circg_i_ends_with(node->name, "Rect") && figure->points.count == 2) {
        figure->points.count = 0;
        circg_i_figure_rectangle(figure, figure->points.at[0], figure->points.at[1], 0);
    }
    figure->filled = circg_i_starts_with(node->name, "Filled") || circg_i_xml_is(node, "Polygon");
    figure->closed |= figure->filled || circg_i_xml_is(node, "Contour");
}

bool circg_i_topor_figure(struct topor_reader *reader, const struct xml_node *holder)
{
    struct figure *figure = &reader->draft->figure;
    bool is_wire = circg_i_xml_is(holder, "Subwire");
    circg_i_figure_start(figure,
                         circg_i_xml_length(reader->document, holder,
                                            is_wire ? "width" : "lineWidth", reader->unit, 0));
    if (is_wire)
        read_figure(reader, holder);
    for (const struct xml_node *node = holder->first_child; node && figure->points.count == 0;
         node = node->next)
        read_figure(reader, node);
    return figure->points.count > 0;
}

static circg_shape read_pad(struct topor_reader *reader, const struct xml_node *pad,
                            circg_pose pose, circg_point room[PAD_ROOM])
{
    struct xml_document *document = reader->document;
    pose.at = circg_i_to_board(&pose, optional_point(reader, pad, "Shift"));
    if (circg_i_xml_is(pad, "PadPoly")) {
        circg_i_figure_start(&reader->draft->figure, 0);
        read_figure(reader, pad);
        circg_i_figure_move(&reader->draft->figure, &pose);
        return circg_i_figure_area(&reader->draft->figure);
    }
    if (circg_i_xml_is(pad, "PadRect")) {
        int64_t width = circg_i_xml_size(document, pad, "width", reader->unit);
        int64_t height = circg_i_xml_size(document, pad, "height", reader->unit);
        int64_t corner =
            circg_i_most(circg_i_xml_length(document, pad, "handlingValue", reader->unit, 0), 0);
        const char *handling = circg_i_xml_text(pad, "handling", "");
        if (strcmp(handling, "Chamfer") == 0)
            return circg_i_chamfered_pad(&pose, width, height, corner, CORNER_ALL, 0, room);
        return circg_i_rectangle_pad(&pose, width, height,
                                     strcmp(handling, "Rounding") == 0 ? corner : 0, room);
    }
    circg_point stretch = optional_point(reader, pad, "Stretch");
    room[0] = circg_i_to_board(&pose, (circg_point){-stretch.x / 2, -stretch.y / 2});
    room[1] = circg_i_to_board(&pose, (circg_point){stretch.x / 2, stretch.y / 2});
    return (circg_shape){.points = room,
                         .point_count = stretch.x != 0 || stretch.y != 0 ? 2 : 1,
                         .radius = circg_i_xml_size(document, pad, "diameter", reader->unit) / 2};
}

struct land circg_i_topor_land(struct topor_reader *reader, const struct xml_node *padstack,
                               const circg_pose *pose)
{
    struct arena *arena = reader->draft->arena;
    struct land land = {.id = "", .at = pose->at};
    const struct xml_node *pads = circg_i_xml_child(padstack, "Pads");
    XML_EACH (pad, pads ? pads : circg_i_xml_child(padstack, "ViaPads"), NULL) {
        circg_sides sides = circg_i_topor_sides(reader, pad);
        if (sides == 0)
            continue;
        circg_point room[PAD_ROOM];
        circg_shape shape = read_pad(reader, pad, *pose, room);
        land.sides |= sides;
        if (circg_i_shape_area(&shape) > circg_i_shape_area(&land.copper))
            land.copper = circg_i_shape_copy(arena, &shape);
    }
    int64_t drill = circg_i_xml_length(reader->document, padstack, "holeDiameter", reader->unit, 0);
    circg_shape hole = {.points = &land.at, .point_count = 1, .radius = drill / 2};
    if (strcmp(circg_i_xml_text(padstack, "type", ""), "SMD") == 0)
        land.sides = land.sides == CIRCG_ON_BACK ? CIRCG_ON_BACK : CIRCG_ON_FRONT;
    else if (drill > 0)
        land.hole = circg_i_shape_copy(arena, &hole);
    land.sides = circg_i_sides_on_board(land.sides, pose->side);
    return land;
}
