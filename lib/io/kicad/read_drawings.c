/* Lines, arcs, circles, rectangles, polygons and curves, as paths and as areas. */
#include "io/kicad/reader.h"

#include <math.h>

static void add_point(struct kicad_file *file, point_vector *path, circg_point point)
{
    PUSH(&file->arena, *path, point);
}

/* Counts what a curve has added to a path that had `before` points. */
static void count_curve(struct kicad_file *file, const struct sexpr *curve,
                        const point_vector *path, size_t before)
{
    file->curve_corners += path->count - before;
    if (file->failure == CIRCG_OK)
        circg_i_kicad_check(file, curve,
                            circg_i_check_board_size(
                                file->ctx, (struct board_size){.corners = file->curve_corners}));
}

/* Up to KiCad 5, `start` is the center, `end` the first point, and the sweep is clockwise. */
static void add_arc(struct kicad_file *file, const struct sexpr *arc, point_vector *path)
{
    const circg_point start = circg_i_kicad_named_point(file, arc, "start");
    const circg_point end = circg_i_kicad_named_point(file, arc, "end");
    const size_t before = path->count;
    if (circg_i_sexpr_find(arc, "mid")) {
        circg_i_flatten_arc_through(&file->arena, path, start,
                                    circg_i_kicad_named_point(file, arc, "mid"), end);
    } else {
        const double sweep = circg_i_kicad_real_or(file, arc, "angle", 0);
        circg_i_flatten_arc(&file->arena, path, start, end, -fmax(-360, fmin(sweep, 360)));
    }
    count_curve(file, arc, path, before);
}

static void add_corners(struct kicad_file *file, const struct sexpr *item, point_vector *path)
{
    SEXPR_EACH (corner, circg_i_sexpr_find(item, "pts")) {
        if (circg_i_sexpr_is(corner, "xy"))
            add_point(file, path, circg_i_kicad_point(file, corner));
        else if (circg_i_sexpr_is(corner, "arc"))
            add_arc(file, corner, path);
    }
}

static void add_curve(struct kicad_file *file, const struct sexpr *curve, point_vector *path)
{
    const size_t first = path->count;
    add_corners(file, curve, path);
    circg_point controls[4];
    if (path->count - first != COUNT_OF(controls))
        return;
    memcpy(controls, path->at + first, sizeof controls);
    path->count = first;
    circg_i_flatten_bezier(&file->arena, path, controls);
    count_curve(file, curve, path, first);
}

/* From KiCad 10, a rectangle may have round corners. */
static void add_rectangle(struct kicad_file *file, const struct sexpr *item, point_vector *path)
{
    const struct box box =
        circg_i_box_with(circg_i_box_of_point(circg_i_kicad_named_point(file, item, "start")),
                         circg_i_kicad_named_point(file, item, "end"));
    const int64_t largest = circg_i_least(box.right - box.left, box.bottom - box.top) / 2;
    const int64_t radius = circg_i_least(circg_i_kicad_length_or(file, item, "radius", 0), largest);
    circg_point corners[4];
    const struct box core = circg_i_box_grown(box, -circg_i_most(radius, 0));
    corners[0] = (circg_point){core.left, core.top};
    corners[1] = (circg_point){core.right, core.top};
    corners[2] = (circg_point){core.right, core.bottom};
    corners[3] = (circg_point){core.left, core.bottom};
    const size_t before = path->count;
    const circg_point reaches[4] = {{-radius, 0}, {0, -radius}, {radius, 0}, {0, radius}};
    for (size_t i = 0; i < 4; i++) {
        const circg_point start = {corners[i].x + reaches[i].x, corners[i].y + reaches[i].y};
        if (radius > 0)
            circg_i_flatten_arc(&file->arena, path, corners[i], start, -90);
        else
            add_point(file, path, corners[i]);
    }
    count_curve(file, item, path, before);
}

static int64_t read_circle(struct kicad_file *file, const struct sexpr *circle, circg_point *center)
{
    *center = circg_i_kicad_named_point(file, circle,
                                        circg_i_sexpr_find(circle, "start") ? "start" : "center");
    return circg_i_round(circg_i_distance(*center, circg_i_kicad_named_point(file, circle, "end")));
}

static void map_points(point_vector *path, size_t first, const circg_pose *frame)
{
    const struct transform transform = circg_i_transform_of(frame);
    for (size_t i = first; i < path->count; i++)
        path->at[i] = circg_i_transform(&transform, path->at[i]);
}

/* Gives whether the path returns to its start. */
static bool add_path(struct kicad_file *file, const struct sexpr *drawing, point_vector *path)
{
    const struct drawing_kind kind = circg_i_kicad_drawing_kind(drawing);
    if (strcmp(kind.name, "line") == 0 || circg_i_sexpr_is(drawing, "segment")) {
        add_point(file, path, circg_i_kicad_named_point(file, drawing, "start"));
        add_point(file, path, circg_i_kicad_named_point(file, drawing, "end"));
    } else if (strcmp(kind.name, "arc") == 0 || circg_i_sexpr_is(drawing, "arc")) {
        add_arc(file, drawing, path);
    } else if (strcmp(kind.name, "curve") == 0) {
        add_curve(file, drawing, path);
    } else if (strcmp(kind.name, "circle") == 0) {
        circg_point center;
        const int64_t radius = read_circle(file, drawing, &center);
        const size_t before = path->count;
        circg_i_flatten_circle(&file->arena, path, center, radius);
        count_curve(file, drawing, path, before);
    } else if (strcmp(kind.name, "rect") == 0) {
        add_rectangle(file, drawing, path);
        return true;
    } else if (strcmp(kind.name, "poly") == 0) {
        add_corners(file, drawing, path);
        return true;
    }
    return false;
}

void circg_i_kicad_trace(struct kicad_reader *reader, const struct sexpr *drawing,
                         const circg_pose *frame, struct strokes *strokes)
{
    const size_t first = strokes->points.count;
    const bool closed = add_path(&reader->file, drawing, &strokes->points);
    map_points(&strokes->points, first, frame);
    if (strokes->points.count > first)
        circg_i_end_stroke(&reader->file.arena, strokes, closed);
    if (strokes != &reader->drawings && strokes != &reader->fabrication &&
        reader->file.failure == CIRCG_OK)
        circg_i_kicad_check(&reader->file, drawing,
                            circg_i_check_outline_size(reader->file.ctx, strokes->points.count -
                                                                             strokes->ends.count));
}

static int64_t pen_radius(struct kicad_file *file, const struct sexpr *drawing)
{
    const struct sexpr *stroke = circg_i_sexpr_find(drawing, "stroke");
    const int64_t width = circg_i_kicad_length_or(file, stroke ? stroke : drawing, "width", 0);
    return circg_i_most(width, 0) / 2;
}

/* Files that do not say fill every polygon, and whatever else has no pen. */
static bool is_filled(const struct sexpr *drawing, bool is_polygon, int64_t pen)
{
    const struct sexpr *fill = circg_i_sexpr_value(drawing, "fill");
    if (!fill)
        return is_polygon || pen == 0;
    return !circg_i_sexpr_equals(fill, "no") && !circg_i_sexpr_equals(fill, "none");
}

/* Ends a ring of the reader's path, or drops it if it has no area. */
static void end_ring(struct kicad_reader *reader)
{
    struct strokes *path = &reader->path;
    const size_t first = path->ends.count ? path->ends.at[path->ends.count - 1] : 0;
    if (path->points.count > first + 1 &&
        circg_i_distance(path->points.at[first], path->points.at[path->points.count - 1]) == 0)
        path->points.count--;
    if (path->points.count < first + 3 ||
        !PUSH(&reader->file.arena, path->ends, (uint32_t)path->points.count))
        path->points.count = first;
}

static circg_shape shape_of_rings(struct kicad_reader *reader, const circg_pose *frame)
{
    struct strokes *path = &reader->path;
    map_points(&path->points, 0, frame);
    const bool several = path->ends.count > 1;
    return (circg_shape){.points = path->points.at,
                         .point_count = path->points.count,
                         .ring_ends = several ? path->ends.at : NULL,
                         .ring_count = several ? path->ends.count : 0};
}

static void paint_circle(struct kicad_reader *reader, const struct sexpr *circle,
                         const circg_pose *frame, kicad_shape_fn visit, void *data)
{
    struct kicad_file *file = &reader->file;
    circg_point center;
    const int64_t radius = read_circle(file, circle, &center);
    const int64_t pen = pen_radius(file, circle);
    if (is_filled(circle, false, pen) || pen >= radius) {
        center = circg_i_to_board(frame, center);
        visit(reader, &(circg_shape){.points = &center, .point_count = 1, .radius = radius + pen},
              data);
        return;
    }
    circg_i_flatten_circle(&file->arena, &reader->path.points, center, radius + pen);
    end_ring(reader);
    circg_i_flatten_circle(&file->arena, &reader->path.points, center, radius - pen);
    end_ring(reader);
    const circg_shape ring = shape_of_rings(reader, frame);
    if (ring.point_count > 0)
        visit(reader, &ring, data);
}

void circg_i_kicad_paint(struct kicad_reader *reader, const struct sexpr *drawing,
                         const circg_pose *frame, kicad_shape_fn visit, void *data)
{
    const struct drawing_kind kind = circg_i_kicad_drawing_kind(drawing);
    point_vector *path = &reader->path.points;
    circg_i_clear_strokes(&reader->path);
    if (strcmp(kind.name, "circle") == 0) {
        paint_circle(reader, drawing, frame, visit, data);
        return;
    }
    const int64_t pen = pen_radius(&reader->file, drawing);
    const bool is_box = circg_i_kicad_is_text_box(drawing);
    if (is_box && circg_i_sexpr_find(drawing, "pts"))
        add_corners(&reader->file, drawing, path);
    else if (is_box)
        add_rectangle(&reader->file, drawing, path);
    const bool closed = is_box || add_path(&reader->file, drawing, path);
    if (is_box || (closed && is_filled(drawing, strcmp(kind.name, "poly") == 0, pen))) {
        end_ring(reader);
        circg_shape area = shape_of_rings(reader, frame);
        area.radius = pen;
        if (area.point_count > 0)
            visit(reader, &area, data);
        return;
    }
    if (closed && path->count > 0)
        add_point(&reader->file, path, path->at[0]);
    map_points(path, 0, frame);
    for (size_t i = 0; i + 1 < path->count; i++)
        visit(reader, &(circg_shape){.points = path->at + i, .point_count = 2, .radius = pen},
              data);
}

circg_shape circg_i_kicad_zone_shape(struct kicad_reader *reader, const struct sexpr *zone,
                                     const circg_pose *frame)
{
    circg_i_clear_strokes(&reader->path);
    SEXPR_EACH (polygon, zone) {
        if (!circg_i_sexpr_is(polygon, "polygon"))
            continue;
        add_corners(&reader->file, polygon, &reader->path.points);
        end_ring(reader);
    }
    return shape_of_rings(reader, frame);
}
