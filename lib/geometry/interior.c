#include "geometry/interior.h"

#include "geometry/plane.h"

enum { CELLS_ACROSS = 128 };

/* The cells that a box touches, as a box of column and row numbers. */
static struct box cells_of(const struct interior *interior, struct box box)
{
    struct box extent = interior->extent;
    box = circg_i_box_intersection(box, extent);
    return (struct box){(box.left - extent.left) / interior->cell_size,
                        (box.top - extent.top) / interior->cell_size,
                        (box.right - extent.left) / interior->cell_size,
                        (box.bottom - extent.top) / interior->cell_size};
}

static void mark_edge(const struct interior *interior, bool *on_border, circg_point start,
                      circg_point end)
{
    size_t steps = (size_t)(circg_i_distance(start, end) / (double)interior->cell_size) + 1;
    struct xy span = xy_between(xy_of(start), xy_of(end));
    circg_point from = start;
    for (size_t step = 1; step <= steps; step++) {
        circg_point to = xy_rounded(xy_along(xy_of(start), span, (double)step / (double)steps));
        struct box cells = cells_of(
            interior, circg_i_box_grown(circg_i_box_with(circg_i_box_of_point(from), to), 2));
        for (int64_t row = cells.top; row <= cells.bottom; row++)
            for (int64_t column = cells.left; column <= cells.right; column++)
                on_border[row * interior->columns + column] = true;
        from = to;
    }
}

static void count_doubts(struct interior *interior, const circg_shape *polygon,
                         const bool *on_border)
{
    size_t stride = interior->columns + 1;
    for (size_t row = 0; row < interior->rows; row++) {
        const bool *border = on_border + row * interior->columns;
        bool inside = false;
        uint32_t doubts_in_row = 0;
        for (size_t column = 0; column < interior->columns; column++) {
            circg_point corner = {interior->extent.left + (int64_t)column * interior->cell_size,
                                  interior->extent.top + (int64_t)row * interior->cell_size};
            /* A run of cells that the border does not touch is all in or all out. */
            if (!border[column] && (column == 0 || border[column - 1]))
                inside = circg_i_shape_covers(polygon, corner);
            doubts_in_row += border[column] || !inside;
            interior->doubts[(row + 1) * stride + column + 1] =
                interior->doubts[row * stride + column + 1] + doubts_in_row;
        }
    }
}

bool circg_i_interior_init(struct arena *arena, struct interior *interior,
                           const circg_shape *polygon)
{
    struct box extent = circg_i_shape_box(polygon);
    int64_t width = extent.right - extent.left;
    int64_t height = extent.bottom - extent.top;
    int64_t cell_size = circg_i_most(width, height) / CELLS_ACROSS + 1;
    size_t columns = (size_t)(width / cell_size) + 1;
    size_t rows = (size_t)(height / cell_size) + 1;
    *interior = (struct interior){extent, cell_size, columns, rows,
                                  ARRAY(arena, uint32_t, (columns + 1) * (rows + 1))};
    bool *on_border = ARRAY(arena, bool, columns *rows);
    if (!interior->doubts || !on_border)
        return false;
    for (size_t index = 0; index < circg_i_ring_count(polygon); index++) {
        circg_shape ring = circg_i_ring(polygon, index);
        for (size_t i = 0; i < ring.point_count; i++)
            mark_edge(interior, on_border, ring.points[i], ring.points[(i + 1) % ring.point_count]);
    }
    count_doubts(interior, polygon, on_border);
    circg_i_deallocate(arena, on_border);
    return true;
}

bool circg_i_surely_inside(const struct interior *interior, struct box box)
{
    if (circg_i_box_is_empty(box) || !circg_i_box_contains(interior->extent, box))
        return false;
    struct box cells = cells_of(interior, box);
    const uint32_t *above = interior->doubts + cells.top * (interior->columns + 1);
    const uint32_t *below = interior->doubts + (cells.bottom + 1) * (interior->columns + 1);
    return below[cells.right + 1] - below[cells.left] == above[cells.right + 1] - above[cells.left];
}
