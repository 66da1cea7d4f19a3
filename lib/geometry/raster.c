#include "geometry/raster.h"

#include "geometry/plane.h"

struct span {
    double from;
    double to;
};

struct box circg_i_raster_cells(const struct raster *raster, struct box box)
{
    const circg_point first = circg_i_raster_cell(raster, (circg_point){box.left, box.top});
    const circg_point last = circg_i_raster_cell(raster, (circg_point){box.right, box.bottom});
    return circg_i_box_intersection((struct box){first.x, first.y, last.x, last.y},
                                    (struct box){0, 0, raster->columns - 1, raster->rows - 1});
}

/* In steps from the origin. */
static struct xy scaled(const struct raster *raster, circg_point at)
{
    return (struct xy){(double)(at.x - raster->origin.x) / (double)raster->step,
                       (double)(at.y - raster->origin.y) / (double)raster->step};
}

static void paint_span(const struct brush *brush, int32_t row, struct span span)
{
    const double last_column = brush->raster->columns - 1;
    if (span.from > span.to || span.to < 0 || span.from > last_column)
        return;
    int32_t first = span.from > 0 ? (int32_t)span.from : 0;
    first += first < span.from;
    const int32_t last = (int32_t)(span.to < last_column ? span.to : last_column);
    if (first <= last)
        brush->paint(brush->canvas, row, first, last);
}

static void widen(struct span *span, double x)
{
    span->from = x < span->from ? x : span->from;
    span->to = x > span->to ? x : span->to;
}

static void widen_by_disc(struct span *span, struct xy middle, double radius, double y)
{
    const double square = radius * radius - (y - middle.y) * (y - middle.y);
    if (square < 0)
        return;
    widen(span, middle.x - sqrt(square));
    widen(span, middle.x + sqrt(square));
}

static void widen_by_edge(struct span *span, struct xy from, struct xy step, double y)
{
    const double share = step.y != 0 ? (y - from.y) / step.y : -1;
    if (share >= 0 && share <= 1)
        widen(span, from.x + share * step.x);
}

void circg_i_paint_segment(const struct brush *brush, circg_point from, circg_point to,
                           int64_t reach)
{
    const struct raster *raster = brush->raster;
    const struct xy start = scaled(raster, from);
    const struct xy end = scaled(raster, to);
    const struct xy step = xy_between(start, end);
    const struct xy normal = xy_normal(step);
    const double radius = (double)reach / (double)raster->step;
    const struct box cells = circg_i_raster_cells(
        raster, circg_i_box_grown(circg_i_box_with(circg_i_box_of_point(from), to), reach));
    for (int64_t row = cells.top; row <= cells.bottom; row++) {
        struct span span = {INFINITY, -INFINITY};
        widen_by_disc(&span, start, radius, (double)row);
        widen_by_disc(&span, end, radius, (double)row);
        widen_by_edge(&span, xy_along(start, normal, radius), step, (double)row);
        widen_by_edge(&span, xy_along(start, normal, -radius), step, (double)row);
        paint_span(brush, (int32_t)row, span);
    }
}

void circg_i_paint_border(const struct brush *brush, const circg_shape *shape, int64_t margin)
{
    for (size_t index = 0; shape->radius + margin > 0 && index < circg_i_ring_count(shape);
         index++) {
        const circg_shape ring = circg_i_ring(shape, index);
        const size_t edges = ring.point_count == 2 ? 1 : ring.point_count;
        for (size_t i = 0; i < edges; i++)
            circg_i_paint_segment(brush, ring.points[i], ring.points[(i + 1) % ring.point_count],
                                  shape->radius + margin);
    }
}

/* Where the border crosses a row, from left to right. */
static size_t find_crossings(const struct raster *raster, const circg_shape *shape, int64_t y,
                             double *crossings)
{
    size_t count = 0;
    for (size_t index = 0; index < circg_i_ring_count(shape); index++) {
        const circg_shape ring = circg_i_ring(shape, index);
        circg_point from = ring.points[ring.point_count - 1];
        for (size_t i = 0; i < ring.point_count; from = ring.points[i++]) {
            const circg_point to = ring.points[i];
            if ((from.y > y) == (to.y > y))
                continue;
            const double share = (double)(y - from.y) / (double)(to.y - from.y);
            const double x =
                ((double)(from.x - raster->origin.x) + share * (double)(to.x - from.x)) /
                (double)raster->step;
            size_t place = count++;
            for (; place > 0 && crossings[place - 1] > x; place--)
                crossings[place] = crossings[place - 1];
            crossings[place] = x;
        }
    }
    return count;
}

void circg_i_paint_inside(struct arena *scratch, const struct brush *brush,
                          const circg_shape *shape)
{
    const struct raster *raster = brush->raster;
    double *crossings = shape->point_count > 2 ? ARRAY(scratch, double, shape->point_count) : NULL;
    if (!crossings)
        return;
    const struct box cells = circg_i_raster_cells(raster, circg_i_shape_box(shape));
    for (int64_t row = cells.top; row <= cells.bottom; row++) {
        const size_t count =
            find_crossings(raster, shape, raster->origin.y + row * raster->step, crossings);
        for (size_t i = 0; i + 1 < count; i += 2)
            paint_span(brush, (int32_t)row, (struct span){crossings[i], crossings[i + 1]});
    }
    circg_i_deallocate(scratch, crossings);
}

void circg_i_paint_shape(struct arena *scratch, const struct brush *brush, const circg_shape *shape,
                         int64_t margin)
{
    circg_i_paint_inside(scratch, brush, shape);
    circg_i_paint_border(brush, shape, margin);
}
