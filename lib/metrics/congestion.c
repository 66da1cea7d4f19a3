/* Where tracks will be short of room. Each airwire's track is spread evenly over the cells of its
 * box, as in Spindler and Johannes's RUDY, and set against the area that the pads leave. */
#include "core/sort.h"
#include "metrics/metrics.h"

#include <math.h>

enum { MOST_CELLS_ACROSS = 96, LAYERS_WITH_PLANES = 4, BUSIEST_PART = 20 };

static const int64_t least_cell_size = 5 * CIRCG_MM / 2;

/* Even a cell full of pads has some room between them. */
static const double least_free_share = 0.2;

static int64_t cell_along(int64_t offset, int64_t cell_size)
{
    return offset / cell_size - (offset % cell_size < 0);
}

/* Adds `amount`, shared by the cells of a box, as four entries whose running sums give it back. */
static void spread(const circg_congestion *map, double *steps, struct box box, double amount)
{
    struct box cells = {cell_along(box.left - map->origin.x, map->cell_size),
                        cell_along(box.top - map->origin.y, map->cell_size),
                        cell_along(box.right - map->origin.x, map->cell_size),
                        cell_along(box.bottom - map->origin.y, map->cell_size)};
    double share =
        amount / (double)((cells.right - cells.left + 1) * (cells.bottom - cells.top + 1));
    cells = circg_i_box_intersection(cells, (struct box){0, 0, map->columns - 1, map->rows - 1});
    if (circg_i_box_is_empty(cells))
        return;
    int64_t stride = map->columns + 1;
    steps[cells.top * stride + cells.left] += share;
    steps[cells.top * stride + cells.right + 1] -= share;
    steps[(cells.bottom + 1) * stride + cells.left] -= share;
    steps[(cells.bottom + 1) * stride + cells.right + 1] += share;
}

static void accumulate(const circg_congestion *map, double *steps)
{
    size_t stride = map->columns + 1;
    for (size_t row = 0; row < map->rows; row++) {
        double sum = 0;
        for (size_t column = 0; column < map->columns; column++) {
            sum += steps[row * stride + column];
            steps[row * stride + column] = sum + (row > 0 ? steps[(row - 1) * stride + column] : 0);
        }
    }
}

/* With four layers or more, two are taken to be planes that carry the rails. */
static uint32_t routing_layers(const circg_board *board)
{
    return board->copper_layers - (board->copper_layers >= LAYERS_WITH_PLANES ? 2 : 0);
}

static void spread_tracks(const struct gauge *gauge, double *needed)
{
    const circg_board *board = gauge->board;
    const circg_metrics *metrics = gauge->metrics;
    for (size_t i = 0; i < metrics->ratsnest.count; i++) {
        const circg_airwire *wire = &metrics->ratsnest.at[i];
        const struct net_class *net_class = &board->net_classes.at[board->class_of_net[wire->net]];
        if (!wire->on_rail || board->copper_layers < LAYERS_WITH_PLANES)
            spread(&metrics->congestion, needed,
                   circg_i_box_with(circg_i_box_of_point(wire->from), wire->to),
                   circg_i_distance(wire->from, wire->to) *
                       (double)(net_class->track_width + net_class->clearance));
    }
    accumulate(&metrics->congestion, needed);
}

static void spread_pads(const struct gauge *gauge, double *blocked)
{
    const circg_board *board = gauge->board;
    for (uint32_t index = 0; index < board->circuit->element_count; index++) {
        const struct part *part = &board->parts[index];
        struct transform transform = circg_i_transform_of(&gauge->poses[index]);
        for (size_t i = 0; i < part->pads.count; i++) {
            const struct pad *pad = &part->pads.at[i];
            double layers = pad->hole.point_count > 0 ? routing_layers(board) : pad->sides != 0;
            spread(&gauge->metrics->congestion, blocked,
                   circg_i_transform_box(&transform, circg_i_shape_box(&pad->shape)),
                   layers * circg_i_shape_area(&pad->shape));
        }
    }
    accumulate(&gauge->metrics->congestion, blocked);
}

static void share_out(const struct gauge *gauge)
{
    const circg_congestion *map = &gauge->metrics->congestion;
    for (uint32_t part = 0; part < gauge->board->circuit->element_count; part++) {
        int64_t column = cell_along(gauge->poses[part].at.x - map->origin.x, map->cell_size);
        int64_t row = cell_along(gauge->poses[part].at.y - map->origin.y, map->cell_size);
        if (column >= 0 && column < map->columns && row >= 0 && row < map->rows)
            circg_i_shares(gauge->metrics, FIGURE_CONGESTION)[part] =
                map->loads[row * map->columns + column];
    }
}

static double mean_of_busiest(struct arena *arena, const double *loads, size_t count)
{
    uint32_t *order = circg_i_sequence(arena, count);
    if (!order || !circg_i_sort_by_key(arena, order, count, loads))
        return NAN;
    size_t busiest = (count + BUSIEST_PART - 1) / BUSIEST_PART;
    double sum = 0;
    for (size_t i = count - busiest; i < count; i++)
        sum += loads[order[i]];
    return sum / (double)busiest;
}

double circg_i_map_congestion(struct gauge *gauge)
{
    circg_congestion *map = &gauge->metrics->congestion;
    circg_shape pads = {.points = gauge->pad_points.at, .point_count = gauge->pad_points.count};
    const circg_shape *outline = &gauge->board->outline;
    struct box extent = circg_i_shape_box(outline->point_count > 0 ? outline : &pads);
    if (circg_i_box_is_empty(extent))
        extent = (struct box){0};
    int64_t width = extent.right - extent.left;
    int64_t height = extent.bottom - extent.top;
    int64_t size =
        circg_i_most(least_cell_size, circg_i_most(width, height) / MOST_CELLS_ACROSS + 1);
    uint32_t columns = (uint32_t)(width / size) + 1;
    uint32_t rows = (uint32_t)(height / size) + 1;
    size_t count = (size_t)columns * rows;
    double *loads = ARRAY(&gauge->metrics->arena, double, count);
    double *needed = ARRAY(&gauge->scratch, double, (columns + 1) * (rows + 1));
    double *blocked = ARRAY(&gauge->scratch, double, (columns + 1) * (rows + 1));
    if (!loads || !needed || !blocked)
        return NAN;
    *map = (circg_congestion){{extent.left, extent.top}, size, columns, rows, loads};
    spread_tracks(gauge, needed);
    spread_pads(gauge, blocked);
    double area = (double)size * (double)size * routing_layers(gauge->board);
    for (size_t cell = 0; cell < count; cell++) {
        size_t entry = cell + cell / columns;
        loads[cell] = fmax(0, needed[entry]) / fmax(area - blocked[entry], least_free_share * area);
    }
    share_out(gauge);
    return mean_of_busiest(&gauge->scratch, loads, count);
}
