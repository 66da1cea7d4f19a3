/* Poses, figures and texts, as Eagle spells them. */
#include "core/number.h"
#include "core/text.h"
#include "io/eagle/eagle.h"

#include <math.h>
#include <string.h>

/* The mean advance of a letter in Eagle's vector font, in heights. */
static const double letter_width = 0.9;

static double read_rotation(struct xml_document *document, const struct xml_node *node,
                            bool *mirrored)
{
    const char *rotation = circg_i_xml_text(node, "rot", "R0");
    size_t letters = strspn(rotation, "SMRsmr");
    double angle = 0;
    *mirrored = strcspn(rotation, "Mm") < letters;
    if (!circg_i_parse_real(rotation + letters, strlen(rotation + letters), &angle))
        circg_i_xml_fail(document, node, "rot=\"%.80s\" is not a rotation such as R90 or MR180",
                         rotation);
    return angle;
}

circg_pose circg_i_eagle_pose(struct xml_document *document, const struct xml_node *node)
{
    bool mirrored = false;
    circg_point at = circg_i_xml_point(document, node, "x", "y", CIRCG_MM);
    double angle = read_rotation(document, node, &mirrored);
    return circg_i_pose_from_file(at, angle, mirrored ? TURN_THEN_MIRROR : NOT_MIRRORED);
}

bool circg_i_eagle_is_part_text(struct xml_document *document, const struct xml_node *attribute)
{
    const char *name = circg_i_xml_text(attribute, "name", "");
    int64_t layer = circg_i_xml_integer(document, attribute, "layer", 0);
    return (circg_i_same_word(name, "NAME") || circg_i_same_word(name, "VALUE")) &&
           layer >= EAGLE_TOP_SILK && layer <= EAGLE_BOTTOM_VALUES &&
           circg_i_xml_text(attribute, "x", NULL) &&
           strcmp(circg_i_xml_text(attribute, "display", ""), "off") != 0;
}

struct text circg_i_eagle_text_box(struct xml_document *document, const struct xml_node *node,
                                   const char *content)
{
    size_t lines = 1;
    size_t letters = 0;
    size_t longest = 0;
    for (; *content; content++) {
        lines += *content == '\n';
        letters = *content == '\n' ? 0 : letters + ((*content & 0xC0) != 0x80);
        longest = letters > longest ? letters : longest;
    }
    double size = (double)circg_i_xml_length(document, node, "size", CIRCG_MM, 0);
    double width = fmin(fabs(size) * letter_width * (double)longest, FARTHEST);
    double height = fmin(fabs(size) * (1.5 * (double)lines - 0.5), FARTHEST);
    struct text text = {.width = circg_i_round(width), .height = circg_i_round(height)};

    const char *align = circg_i_xml_text(node, "align", "bottom-left");
    int rightward = circg_i_ends_with(align, "left") - circg_i_ends_with(align, "right");
    int downward = circg_i_starts_with(align, "top") - circg_i_starts_with(align, "bottom");
    circg_pose middle = {.at = {rightward * text.width / 2, downward * text.height / 2}};
    circg_pose anchor = circg_i_eagle_pose(document, node);
    text.pose = circg_i_compose(&anchor, &middle);
    return text;
}

static void read_polygon(struct xml_document *document, const struct xml_node *polygon,
                         struct figure *figure)
{
    /* Fusion puts the vertices one level down. */
    const struct xml_node *outline = circg_i_xml_child(polygon, "polygonoutlinesegments");
    double curve = 0;
    XML_EACH (vertex, outline ? outline : polygon, "vertex") {
        circg_i_figure_bend_to(figure, circg_i_xml_point(document, vertex, "x", "y", CIRCG_MM),
                               curve);
        curve = circg_i_xml_real(document, vertex, "curve", 0);
    }
    if (curve != 0 && figure->points.count > 0)
        circg_i_figure_bend_to(figure, figure->points.at[0], curve);
    figure->closed = figure->filled = true;
}

bool circg_i_eagle_figure(struct eagle_reader *reader, const struct xml_node *node)
{
    struct xml_document *document = reader->document;
    struct figure *figure = &reader->draft->figure;
    circg_i_figure_start(figure, circg_i_xml_length(document, node, "width", CIRCG_MM, 0));
    if (!circg_i_xml_may_draw(document, node, figure))
        return false;
    if (circg_i_xml_is(node, "wire")) {
        circg_i_figure_line_to(figure, circg_i_xml_point(document, node, "x1", "y1", CIRCG_MM));
        circg_point end = circg_i_xml_point(document, node, "x2", "y2", CIRCG_MM);
        circg_i_figure_bend_to(figure, end, circg_i_xml_real(document, node, "curve", 0));
    } else if (circg_i_xml_is(node, "circle")) {
        circg_point center = circg_i_xml_point(document, node, "x", "y", CIRCG_MM);
        circg_i_figure_circle(figure, center, circg_i_xml_size(document, node, "radius", CIRCG_MM));
        figure->filled = figure->width == 0;
    } else if (circg_i_xml_is(node, "rectangle")) {
        bool mirrored = false;
        circg_point corner = circg_i_xml_point(document, node, "x1", "y1", CIRCG_MM);
        circg_point opposite = circg_i_xml_point(document, node, "x2", "y2", CIRCG_MM);
        circg_i_figure_rectangle(figure, corner, opposite,
                                 read_rotation(document, node, &mirrored));
        figure->filled = true;
    } else if (circg_i_xml_is(node, "polygon") || circg_i_xml_is(node, "polygonshape")) {
        read_polygon(document, node, figure);
    }
    return figure->points.count > 0;
}
