/* IPC-2581's poses, figures and primitives. */
#include "io/ipc2581/ipc2581.h"

#include <string.h>

int64_t circg_i_ipc_unit(struct xml_document *document, const struct xml_node *node)
{
    static const int64_t sizes[] = {CIRCG_MM, 1000, 25400000};
    circg_i_xml_required(document, node, "units");
    return sizes[circg_i_xml_choice(document, node, "units", KEY("MILLIMETER", "MICRON", "INCH"),
                                    0)];
}

circg_pose circg_i_ipc_pose(struct xml_document *document, const struct xml_node *node,
                            int64_t unit)
{
    const struct xml_node *location = circg_i_xml_child(node, "Location");
    const struct xml_node *xform = circg_i_xml_child(node, "Xform");
    circg_point at = {0, 0};
    if (location)
        at = circg_i_xml_point(document, location, "x", "y", unit);
    double angle = circg_i_xml_real(document, xform, "rotation", 0);
    bool mirrored = circg_i_xml_flag(document, xform, "mirror", false);
    circg_pose pose = circg_i_pose_from_file(at, angle, mirrored ? TURN_THEN_MIRROR : NOT_MIRRORED);
    circg_point offset = {circg_i_xml_length(document, xform, "xOffset", unit, 0),
                          -circg_i_xml_length(document, xform, "yOffset", unit, 0)};
    pose.at = circg_i_to_board(&pose, offset);
    return pose;
}

static int64_t line_width(struct ipc_reader *reader, const struct xml_node *node, int64_t unit)
{
    const struct xml_node *line = circg_i_xml_child(node, "LineDesc");
    const char *id = circg_i_xml_text(circg_i_xml_child(node, "LineDescRef"), "id", NULL);
    const struct xml_node *entry =
        id ? circg_i_catalog_get(&reader->index, KEY("EntryLineDesc", id)) : NULL;
    if (entry) {
        line = circg_i_xml_child(entry, "LineDesc");
        unit = circg_i_ipc_unit(reader->document, entry->parent);
    }
    return circg_i_xml_length(reader->document, line, "lineWidth", unit, 0);
}

static void add_curve(struct ipc_reader *reader, const struct xml_node *node, circg_point end,
                      int64_t unit)
{
    circg_point center = circg_i_xml_point(reader->document, node, "centerX", "centerY", unit);
    bool clockwise = circg_i_xml_flag(reader->document, node, "clockwise", true);
    circg_i_figure_arc_to(&reader->draft->figure, end, center, clockwise);
}

static void add_steps(struct ipc_reader *reader, const struct xml_node *node, int64_t unit)
{
    XML_EACH (step, node, NULL) {
        if (strncmp(step->name, "Poly", strlen("Poly")) != 0)
            continue;
        circg_point end = circg_i_xml_point(reader->document, step, "x", "y", unit);
        if (circg_i_xml_is(step, "PolyStepCurve"))
            add_curve(reader, step, end, unit);
        else
            circg_i_figure_line_to(&reader->draft->figure, end);
    }
}

static bool is_one_of(const struct xml_node *node, const char *const *names)
{
    while (*names && !circg_i_xml_is(node, *names))
        names++;
    return *names != NULL;
}

bool circg_i_ipc_figure(struct ipc_reader *reader, const struct xml_node *node, int64_t unit,
                        const circg_pose *pose)
{
    struct xml_document *document = reader->document;
    struct figure *figure = &reader->draft->figure;
    circg_i_figure_start(figure, line_width(reader, node, unit));
    if (!circg_i_xml_may_draw(document, node, figure))
        return false;
    if (is_one_of(node, KEY("Line", "Arc"))) {
        circg_i_figure_line_to(figure, circg_i_xml_point(document, node, "startX", "startY", unit));
        circg_point end = circg_i_xml_point(document, node, "endX", "endY", unit);
        if (circg_i_xml_is(node, "Arc"))
            add_curve(reader, node, end, unit);
        else
            circg_i_figure_line_to(figure, end);
    } else if (is_one_of(node, KEY("Polyline", "Polygon", "Cutout", "Outline", "Contour"))) {
        const struct xml_node *polygon = circg_i_xml_child(node, "Polygon");
        add_steps(reader, polygon ? polygon : node, unit);
        figure->closed = !circg_i_xml_is(node, "Polyline");
    }
    circg_i_figure_move(figure, pose);
    return figure->points.count > 0;
}

/* Its points are in `room` or in the draft's figure. A rare shape, such as a thermal, is taken as
 * the disc or the rectangle around it. */
static circg_shape read_primitive(struct ipc_reader *reader, const struct xml_node *node,
                                  int64_t unit, const circg_pose *outer, circg_point room[PAD_ROOM])
{
    struct xml_document *document = reader->document;
    circg_pose inner = circg_i_ipc_pose(document, node, unit);
    circg_pose pose = circg_i_compose(outer, &inner);
    struct figure *figure = &reader->draft->figure;
    if (circg_i_ipc_figure(reader, node, unit, &pose))
        return circg_i_figure_area(figure);
    if (circg_i_xml_is(node, "RectCorner")) {
        circg_point corner = circg_i_xml_point(document, node, "lowerLeftX", "lowerLeftY", unit);
        circg_i_figure_rectangle(
            figure, corner, circg_i_xml_point(document, node, "upperRightX", "upperRightY", unit),
            0);
        circg_i_figure_move(figure, &pose);
        return circg_i_figure_area(figure);
    }
    int64_t size = 0;
    for (const char *const *name = KEY("diameter", "outerDiameter", "length", "side", "base");
         *name; name++)
        size = circg_i_xml_length(document, node, *name, unit, size);
    int64_t width = circg_i_xml_length(document, node, "width", unit, size);
    int64_t height = circg_i_xml_length(document, node, "height", unit, size);
    const char *outer_shape = circg_i_xml_text(node, "shape", "");
    if (width <= 0 || height <= 0)
        return (circg_shape){0};
    if (is_one_of(node, KEY("Circle", "Oval", "Ellipse", "Hexagon", "Moire")) ||
        strcmp(outer_shape, "ROUND") == 0)
        return circg_i_oval_pad(&pose, width, height, room);
    if (circg_i_xml_is(node, "Octagon"))
        return circg_i_octagon_pad(&pose, size, room);
    int64_t radius = circg_i_most(circg_i_xml_length(document, node, "radius", unit, 0), 0);
    for (const char *const *corner = KEY("upperLeft", "upperRight", "lowerLeft", "lowerRight");
         *corner; corner++)
        radius = circg_i_xml_flag(document, node, *corner, true) ? radius : 0;
    return circg_i_rectangle_pad(&pose, width, height, radius, room);
}

/* Several primitives make one pad, which is taken as their hull. */
static circg_shape read_special(struct ipc_reader *reader, const struct xml_node *special,
                                int64_t unit, const circg_pose *pose)
{
    struct arena *arena = reader->draft->arena;
    point_vector points = {0};
    XML_EACH (node, special, NULL) {
        circg_point room[PAD_ROOM];
        circg_shape shape = read_primitive(reader, node, unit, pose, room);
        if (node == special->first_child && !node->next)
            return circg_i_shape_copy(arena, &shape);
        if (!circg_i_xml_may_draw(reader->document, node, &reader->draft->figure))
            return (circg_shape){0};
        shape = circg_i_shape_flatten(arena, &shape);
        reader->draft->figure.drawn.corners += shape.point_count;
        for (size_t i = 0; i < shape.point_count; i++)
            PUSH(arena, points, shape.points[i]);
    }
    return circg_i_convex_hull(arena, points.at, points.count);
}

circg_shape circg_i_ipc_pad_shape(struct ipc_reader *reader, const struct xml_node *pad,
                                  const circg_pose *pose)
{
    const struct xml_node *node = circg_i_xml_child(pad, NULL);
    while (is_one_of(node, KEY("Xform", "Location", "PinRef")))
        node = node->next;
    int64_t unit = reader->unit;
    if (is_one_of(node, KEY("StandardPrimitiveRef", "UserPrimitiveRef"))) {
        const char *kind = circg_i_xml_is(node, "UserPrimitiveRef") ? "EntryUser" : "EntryStandard";
        const char *id = circg_i_xml_required(reader->document, node, "id");
        const struct xml_node *entry = circg_i_catalog_get(&reader->index, KEY(kind, id));
        if (!entry)
            circg_i_xml_fail(reader->document, node, "no dictionary has the shape %s", id);
        else
            unit = circg_i_ipc_unit(reader->document, entry->parent);
        node = circg_i_xml_child(entry, NULL);
    }
    if (circg_i_xml_is(node, "UserSpecial"))
        return read_special(reader, node, unit, pose);
    circg_point room[PAD_ROOM];
    circg_shape shape = read_primitive(reader, node, unit, pose, room);
    return circg_i_shape_copy(reader->draft->arena, &shape);
}
