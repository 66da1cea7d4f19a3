/* The room for tracks: what the outline, the keep-outs and the pads leave of each node. */
#include "route/global/router.h"

enum { INNER_LAYER = 1, SAMPLES_ACROSS = 4, CROSSED = 0x80 };

/* Points on a lattice, some to a bin. Each has a bit for each layer on which it is closed. */
struct samples {
    struct bins lattice;
    uint8_t *closed;
};

uint32_t circg_i_count_planes(const circg_board *board)
{
    uint32_t count = 0;
    for (uint32_t layer = 1; layer + 1 < board->copper_layers; layer++)
        count += board->layers[layer].use == CIRCG_LAYER_PLANE;
    return count == 0 && board->copper_layers >= 4 ? 2 : count;
}

static int64_t bin_along(int64_t offset, int64_t size)
{
    return offset / size - (offset % size < 0);
}

struct box circg_i_bins_in(const struct bins *bins, struct box box)
{
    const struct box met = {bin_along(box.left - bins->origin.x, bins->size),
                            bin_along(box.top - bins->origin.y, bins->size),
                            bin_along(box.right - bins->origin.x, bins->size),
                            bin_along(box.bottom - bins->origin.y, bins->size)};
    return circg_i_box_intersection(met, (struct box){0, 0, bins->columns - 1, bins->rows - 1});
}

int64_t circg_i_in_bin_areas(const struct bins *bins, double area)
{
    return circg_i_round(area / ((double)bins->size * (double)bins->size) * BIN_AREA);
}

/* A bit for each. */
static uint8_t layers_on(const struct global_router *router, circg_sides sides)
{
    if (sides == CIRCG_ON_BOTH)
        return (uint8_t)((1U << router->layers) - 1);
    return (uint8_t)(sides == CIRCG_ON_BACK ? 1U << (router->layers - 1) : sides);
}

/* In each row that the edge crosses, toggles the first sample to its right. */
static void cross(const struct samples *samples, struct box span, circg_point one,
                  circg_point other)
{
    const struct bins *lattice = &samples->lattice;
    const struct box rows =
        circg_i_bins_in(lattice, circg_i_box_with(circg_i_box_of_point(one), other));
    for (int64_t row = rows.top; row <= rows.bottom; row++) {
        const int64_t y = lattice->origin.y + row * lattice->size + lattice->size / 2;
        if ((one.y <= y) == (other.y <= y))
            continue;
        const double along = (double)(y - one.y) / (double)(other.y - one.y);
        const int64_t x = one.x + circg_i_round(along * (double)(other.x - one.x));
        const int64_t column = bin_along(x - lattice->origin.x + lattice->size / 2, lattice->size);
        if (column <= span.right)
            samples->closed[row * lattice->columns + circg_i_most(column, span.left)] ^= CROSSED;
    }
}

/* Closes or opens the samples inside a polygon, on these layers. */
static void paint(const struct samples *samples, const circg_shape *polygon, uint8_t layers,
                  bool closes)
{
    const struct box span = circg_i_bins_in(&samples->lattice, circg_i_shape_box(polygon));
    if (circg_i_box_is_empty(span))
        return;
    for (size_t index = 0; index < circg_i_ring_count(polygon); index++) {
        const circg_shape ring = circg_i_ring(polygon, index);
        for (size_t i = 0; i < ring.point_count; i++)
            cross(samples, span, ring.points[i], ring.points[(i + 1) % ring.point_count]);
    }
    for (int64_t row = span.top; row <= span.bottom; row++) {
        bool inside = false;
        for (int64_t column = span.left; column <= span.right; column++) {
            uint8_t *sample = &samples->closed[row * samples->lattice.columns + column];
            inside ^= *sample >= CROSSED;
            *sample &= CROSSED - 1;
            if (inside)
                *sample = closes ? *sample | layers : *sample & ~layers;
        }
    }
}

static void paint_keepouts(const struct global_router *router, const circg_board *board,
                           const struct samples *samples)
{
    const layer_set inner = circg_i_board_layers(board) & ALL_INNER;
    for (size_t i = 0; i < board->keepouts.count && !circg_i_arena_canceled(router->arena); i++) {
        const struct keepout *keepout = &board->keepouts.at[i];
        if (!(keepout->forbids & CIRCG_FORBIDS_TRACKS))
            continue;
        const circg_shape polygon = circg_i_shape_flatten(router->arena, &keepout->shape);
        const uint8_t outer = layers_on(router, keepout->sides & CIRCG_ON_FRONT) |
                              layers_on(router, keepout->sides & CIRCG_ON_BACK);
        const bool closes_inner =
            router->layers == MOST_ROUTED_LAYERS && (inner & ~keepout->inner) == 0;
        paint(samples, &polygon, closes_inner ? outer | 1U << INNER_LAYER : outer, true);
    }
}

/* How many of the board's layers one of the router's stands for. */
static int32_t depth_of(const struct global_router *router, uint32_t layer)
{
    return layer == INNER_LAYER && router->layers == MOST_ROUTED_LAYERS
               ? (int32_t)router->signal_layers - 2
               : 1;
}

bool circg_i_measure_open_areas(struct global_router *router, const circg_board *board)
{
    const struct bins *bins = &router->bins;
    const struct bins lattice = {bins->origin, bins->size / SAMPLES_ACROSS,
                                 bins->columns * SAMPLES_ACROSS, bins->rows * SAMPLES_ACROSS};
    const size_t count = (size_t)lattice.columns * lattice.rows;
    const struct samples samples = {lattice, ARRAY(router->arena, uint8_t, count)};
    if (!samples.closed)
        return false;
    if (board->outline.point_count > 0) {
        memset(samples.closed, layers_on(router, CIRCG_ON_BOTH), count);
        paint(&samples, &board->outline, layers_on(router, CIRCG_ON_BOTH), false);
    }
    paint_keepouts(router, board, &samples);
    const uint8_t *closed = samples.closed;
    for (uint32_t row = 0; row < lattice.rows; row++) {
        for (uint32_t column = 0; column < lattice.columns; column++, closed++) {
            const struct step bin = {(uint8_t)(column / SAMPLES_ACROSS),
                                     (uint8_t)(row / SAMPLES_ACROSS), 0};
            int32_t *areas = router->open_areas + circg_i_node_at(router, bin);
            for (uint32_t layer = 0; layer < router->layers; layer++)
                if (!(*closed >> layer & 1))
                    areas[layer] +=
                        depth_of(router, layer) * (BIN_AREA / (SAMPLES_ACROSS * SAMPLES_ACROSS));
        }
    }
    circg_i_deallocate(router->arena, samples.closed);
    return router->arena->failure == CIRCG_OK;
}

void circg_i_global_add_pad(struct global_router *router, struct box box, circg_sides sides)
{
    const struct bins *bins = &router->bins;
    const struct box met = circg_i_bins_in(bins, box);
    const uint8_t layers = layers_on(router, sides);
    for (int64_t row = met.top; row <= met.bottom; row++) {
        for (int64_t column = met.left; column <= met.right; column++) {
            const int64_t left = bins->origin.x + column * bins->size;
            const int64_t top = bins->origin.y + row * bins->size;
            const struct box piece = circg_i_box_intersection(
                box, (struct box){left, top, left + bins->size, top + bins->size});
            const int64_t area = circg_i_in_bin_areas(bins, (double)(piece.right - piece.left) *
                                                                (double)(piece.bottom - piece.top));
            struct node *nodes =
                router->nodes +
                circg_i_node_at(router, (struct step){(uint8_t)column, (uint8_t)row, 0});
            for (uint32_t layer = 0; layer < router->layers; layer++)
                if (layers >> layer & 1)
                    nodes[layer].capacity = (int32_t)circg_i_most(
                        0, nodes[layer].capacity - area * depth_of(router, layer));
        }
    }
}

void circg_i_settle_capacities(struct global_router *router)
{
    for (size_t i = 0; i < circg_i_node_count(router); i++) {
        struct node *node = &router->nodes[i];
        node->capacity =
            (int32_t)circg_i_most(node->capacity, router->open_areas[i] / LEAST_FREE_PART);
        node->per_capacity = node->capacity > 0 ? 1 / (float)node->capacity : 0;
    }
}
