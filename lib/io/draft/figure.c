#include "io/draft/figure.h"

#include <math.h>

circg_pose circg_i_pose_from_file(circg_point at, double angle, enum mirroring mirroring)
{
    /* Negating x is negating y, as our poses do, and then half a turn. */
    if (mirroring != NOT_MIRRORED)
        angle = mirroring == TURN_THEN_MIRROR ? 180 - angle : 180 + angle;
    return (circg_pose){.at = at,
                        .angle = circg_i_normal_angle(angle),
                        .side = mirroring == NOT_MIRRORED ? CIRCG_FRONT : CIRCG_BACK};
}

double circg_i_angle_for_file(const circg_pose *pose, enum mirroring mirroring)
{
    /* Each of the mappings is its own inverse. */
    bool back = pose->side == CIRCG_BACK;
    return circg_i_pose_from_file(pose->at, pose->angle, back ? mirroring : NOT_MIRRORED).angle;
}

static int64_t required_length(struct xml_document *document, const struct xml_node *node,
                               const char *name, int64_t unit)
{
    circg_i_xml_required(document, node, name);
    return circg_i_xml_length(document, node, name, unit, 0);
}

circg_point circg_i_xml_point(struct xml_document *document, const struct xml_node *node,
                              const char *x, const char *y, int64_t unit)
{
    circg_point point = {.x = required_length(document, node, x, unit)};
    point.y = -required_length(document, node, y, unit);
    return point;
}

int64_t circg_i_xml_size(struct xml_document *document, const struct xml_node *node,
                         const char *name, int64_t unit)
{
    int64_t size = required_length(document, node, name, unit);
    if (size < 0)
        circg_i_xml_fail(document, node, "%s of <%s> is negative", name, node->name);
    return circg_i_most(size, 0);
}

static struct board_size size_with(const struct figure *figure)
{
    struct board_size size = figure->drawn;
    size.corners += figure->points.count;
    return size;
}

bool circg_i_figure_fits(const struct figure *figure)
{
    return circg_i_board_size_fits(size_with(figure));
}

circg_status circg_i_figure_status(circg_context *ctx, const struct figure *figure)
{
    return circg_i_check_board_size(ctx, size_with(figure));
}

bool circg_i_xml_may_draw(struct xml_document *document, const struct xml_node *node,
                          const struct figure *figure)
{
    return circg_i_xml_status(document) == CIRCG_OK &&
           circg_i_xml_blame(document, node, circg_i_figure_status(document->ctx, figure)) ==
               CIRCG_OK;
}

void circg_i_figure_start(struct figure *figure, int64_t width)
{
    figure->drawn = size_with(figure);
    figure->points.count = 0;
    figure->width = circg_i_most(width, 0);
    figure->closed = false;
    figure->filled = false;
    figure->curved = false;
}

void circg_i_figure_line_to(struct figure *figure, circg_point end)
{
    PUSH(figure->arena, figure->points, end);
}

void circg_i_figure_bend_to(struct figure *figure, circg_point end, double degrees)
{
    if (figure->points.count == 0 || degrees == 0 || fabs(degrees) >= 360 ||
        !circg_i_figure_fits(figure)) {
        circg_i_figure_line_to(figure, end);
        return;
    }
    circg_point start = figure->points.at[--figure->points.count];
    figure->curved = true;
    circg_i_flatten_bend(figure->arena, &figure->points, start, end, degrees);
}

static double direction(circg_point from, circg_point to)
{
    return atan2((double)(from.y - to.y), (double)(to.x - from.x)) * 180 / PI;
}

void circg_i_figure_arc_to(struct figure *figure, circg_point end, circg_point center,
                           bool clockwise)
{
    if (figure->points.count > 0 && circg_i_figure_fits(figure)) {
        circg_point start = figure->points.at[--figure->points.count];
        figure->curved = true;
        double sense = clockwise ? -1 : 1;
        double sweep =
            circg_i_normal_angle(sense * (direction(center, end) - direction(center, start)));
        circg_i_flatten_arc(figure->arena, &figure->points, center, start,
                            sense * (sweep == 0 ? 360 : sweep));
        /* A rounded center misses the end by a little, and the file's own end is the better. */
        if (figure->points.count > 1)
            figure->points.count--;
    }
    circg_i_figure_line_to(figure, end);
}

void circg_i_figure_arc_through(struct figure *figure, circg_point middle, circg_point end)
{
    if (figure->points.count == 0 || !circg_i_figure_fits(figure)) {
        circg_i_figure_line_to(figure, end);
        return;
    }
    circg_point start = figure->points.at[--figure->points.count];
    figure->curved = true;
    circg_i_flatten_arc_through(figure->arena, &figure->points, start, middle, end);
}

void circg_i_figure_circle(struct figure *figure, circg_point center, int64_t radius)
{
    if (circg_i_figure_fits(figure))
        circg_i_flatten_circle(figure->arena, &figure->points, center, radius);
    figure->closed = true;
}

void circg_i_figure_rectangle(struct figure *figure, circg_point corner, circg_point opposite,
                              double degrees)
{
    struct box box = circg_i_box_with(circg_i_box_of_point(corner), opposite);
    circg_pose pose = {.at = circg_i_box_middle(box), .angle = circg_i_normal_angle(degrees)};
    circg_point room[4];
    circg_shape upright = circg_i_shape_of_box(box, room);
    for (size_t i = 0; i < upright.point_count; i++) {
        circg_point own = {upright.points[i].x - pose.at.x, upright.points[i].y - pose.at.y};
        circg_i_figure_line_to(figure, circg_i_to_board(&pose, own));
    }
    figure->closed = true;
}

void circg_i_figure_move(struct figure *figure, const circg_pose *pose)
{
    struct transform transform = circg_i_transform_of(pose);
    for (size_t i = 0; i < figure->points.count; i++)
        figure->points.at[i] = circg_i_transform(&transform, figure->points.at[i]);
}

circg_shape circg_i_figure_area(const struct figure *figure)
{
    const circg_point *points = figure->points.at;
    size_t count = figure->points.count;
    if (count > 1 && points[0].x == points[count - 1].x && points[0].y == points[count - 1].y)
        count--;
    return (circg_shape){.points = points, .point_count = count, .radius = figure->width / 2};
}

void circg_i_add_figure(struct strokes *strokes, const struct figure *figure)
{
    if (figure->points.count < 2)
        return;
    size_t count = figure->closed ? circg_i_figure_area(figure).point_count : figure->points.count;
    for (size_t i = 0; i < count; i++)
        PUSH(figure->arena, strokes->points, figure->points.at[i]);
    circg_i_end_stroke(figure->arena, strokes, figure->closed);
}

circg_shape circg_i_octagon_pad(const circg_pose *pose, int64_t width, circg_point room[PAD_ROOM])
{
    int64_t chamfer = circg_i_round((double)width * (1 - sqrt(0.5)));
    return circg_i_chamfered_pad(pose, width, width, chamfer, CORNER_ALL, 0, room);
}
