/* Which points of a square lattice a shape covers, as spans of its rows. */
#ifndef CIRCG_GEOMETRY_RASTER_H
#define CIRCG_GEOMETRY_RASTER_H

#include "geometry/shape.h"

struct raster {
    circg_point origin; /* Of the first column and row. */
    int64_t step;
    int32_t columns;
    int32_t rows;
};

/* Takes the spans, each from column `first` to column `last`, both included. */
struct brush {
    const struct raster *raster;
    void (*paint)(void *canvas, int32_t row, int32_t first, int32_t last);
    void *canvas;
};

static inline circg_point circg_i_raster_point(const struct raster *raster, int32_t column,
                                               int32_t row)
{
    return (circg_point){raster->origin.x + column * raster->step,
                         raster->origin.y + row * raster->step};
}

/* The column (x) and row (y) that are nearest to a point. They may be off the raster. */
static inline circg_point circg_i_raster_cell(const struct raster *raster, circg_point at)
{
    const double step = (double)raster->step;
    return (circg_point){(int64_t)floor((double)(at.x - raster->origin.x) / step + 0.5),
                         (int64_t)floor((double)(at.y - raster->origin.y) / step + 0.5)};
}

static inline bool circg_i_raster_has(const struct raster *raster, circg_point cell)
{
    return cell.x >= 0 && cell.y >= 0 && cell.x < raster->columns && cell.y < raster->rows;
}

/* The columns and rows that cover a box, as far as the raster has them. */
struct box circg_i_raster_cells(const struct raster *raster, struct box box);

/* The points within `reach` of a segment, each once. */
void circg_i_paint_segment(const struct brush *brush, circg_point from, circg_point to,
                           int64_t reach);

/* The points within `margin` of a shape's border, on either side. Some come several times. */
void circg_i_paint_border(const struct brush *brush, const circg_shape *shape, int64_t margin);

/* The points inside a shape's polygon. A failure is left in the arena. */
void circg_i_paint_inside(struct arena *scratch, const struct brush *brush,
                          const circg_shape *shape);

/* Both of the above. */
void circg_i_paint_shape(struct arena *scratch, const struct brush *brush, const circg_shape *shape,
                         int64_t margin);

#endif
