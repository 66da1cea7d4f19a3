/* A sweep from top to bottom cuts the shape into trapezoids, and stacks them into strips. */
#include "place/problem/cover.h"

#include "core/sort.h"

#include <string.h>

/* In nanometers, like everything here. Never level. */
struct edge {
    double top;
    double bottom;
    double top_x;
    double slope;
};

struct strip {
    double left;
    double top;
    double right;
    double bottom;
    double filled; /* The area of the shape in it. */
};

typedef VECTOR(struct strip) strip_vector;

struct sweep {
    struct arena arena;
    VECTOR(struct edge) edges;
    VECTOR(double) levels;
    index_vector active;
    strip_vector open;
    strip_vector next;
    strip_vector closed;
    double allowed_waste;
};

static double x_at(const struct edge *edge, double y)
{
    return edge->top_x + edge->slope * (y - edge->top);
}

static void add_edges(struct sweep *sweep, const circg_shape *shape)
{
    for (size_t ring = 0; ring < circg_i_ring_count(shape); ring++) {
        size_t start = circg_i_ring_start(shape, ring);
        size_t end = circg_i_ring_end(shape, ring);
        for (size_t i = start; i < end; i++) {
            circg_point one = shape->points[i];
            circg_point other = shape->points[i + 1 < end ? i + 1 : start];
            if (one.y == other.y)
                continue;
            circg_point top = one.y < other.y ? one : other;
            circg_point bottom = one.y < other.y ? other : one;
            double slope = (double)(bottom.x - top.x) / (double)(bottom.y - top.y);
            PUSH(&sweep->arena, sweep->edges,
                 (struct edge){(double)top.y, (double)bottom.y, (double)top.x, slope});
            PUSH(&sweep->arena, sweep->levels, (double)top.y);
            PUSH(&sweep->arena, sweep->levels, (double)bottom.y);
        }
    }
}

/* Drops the edges that end at `top`, and orders the others from left to right. */
static void order_active(struct sweep *sweep, double top, double bottom)
{
    uint32_t *active = sweep->active.at;
    const struct edge *edges = sweep->edges.at;
    double middle = (top + bottom) / 2;
    size_t kept = 0;
    for (size_t i = 0; i < sweep->active.count; i++) {
        uint32_t edge = active[i];
        if (edges[edge].bottom <= top)
            continue;
        size_t slot = kept++;
        while (slot > 0 && x_at(&edges[active[slot - 1]], middle) > x_at(&edges[edge], middle)) {
            active[slot] = active[slot - 1];
            slot--;
        }
        active[slot] = edge;
    }
    sweep->active.count = kept;
}

static struct strip strip_between(const struct edge *left, const struct edge *right, double top,
                                  double bottom)
{
    double xs[] = {x_at(left, top), x_at(left, bottom), x_at(right, top), x_at(right, bottom)};
    return (struct strip){.left = fmin(fmin(xs[0], xs[1]), fmin(xs[2], xs[3])),
                          .top = top,
                          .right = fmax(fmax(xs[0], xs[1]), fmax(xs[2], xs[3])),
                          .bottom = bottom,
                          .filled = (xs[2] + xs[3] - xs[0] - xs[1]) / 2 * (bottom - top)};
}

/* Stacks `lower` under `upper`, if little is wasted. */
static bool stack(const struct sweep *sweep, const struct strip *upper, struct strip *lower)
{
    struct strip both = {fmin(upper->left, lower->left), upper->top,
                         fmax(upper->right, lower->right), lower->bottom,
                         upper->filled + lower->filled};
    if ((both.right - both.left) * (both.bottom - both.top) - both.filled > sweep->allowed_waste)
        return false;
    *lower = both;
    return true;
}

static void sweep_band(struct sweep *sweep, double top, double bottom)
{
    size_t waiting = 0;
    sweep->next.count = 0;
    for (size_t i = 0; i + 1 < sweep->active.count; i += 2) {
        struct strip strip = strip_between(&sweep->edges.at[sweep->active.at[i]],
                                           &sweep->edges.at[sweep->active.at[i + 1]], top, bottom);
        for (; waiting < sweep->open.count && sweep->open.at[waiting].right < strip.left; waiting++)
            PUSH(&sweep->arena, sweep->closed, sweep->open.at[waiting]);
        if (waiting < sweep->open.count && stack(sweep, &sweep->open.at[waiting], &strip))
            waiting++;
        PUSH(&sweep->arena, sweep->next, strip);
    }
    for (; waiting < sweep->open.count; waiting++)
        PUSH(&sweep->arena, sweep->closed, sweep->open.at[waiting]);
    strip_vector spare = sweep->open;
    sweep->open = sweep->next;
    sweep->next = spare;
}

/* Between two levels no edge starts or ends. Slanted edges cut the slab into thinner bands. */
static void sweep_slab(struct sweep *sweep, double top, double bottom)
{
    enum { MOST_BANDS = 2048 };
    order_active(sweep, top, bottom);
    double slope = 0;
    for (size_t i = 0; i < sweep->active.count; i++)
        slope = fmax(slope, fabs(sweep->edges.at[sweep->active.at[i]].slope));
    double height = bottom - top;
    int bands = (int)fmin(MOST_BANDS, 1 + height * sqrt(slope / 2 / sweep->allowed_waste));
    for (int band = 0; band < bands; band++)
        sweep_band(sweep, top + height * band / bands, top + height * (band + 1) / bands);
}

static void run_sweep(struct sweep *sweep)
{
    /* Level 2e is the top of edge e, and level 2e + 1 its bottom. */
    size_t count = sweep->levels.count;
    uint32_t *order = circg_i_sequence(&sweep->arena, count);
    if (sweep->arena.failure || !circg_i_sort_by_key(&sweep->arena, order, count, sweep->levels.at))
        return;
    for (size_t i = 0; i + 1 < count; i++) {
        if (order[i] % 2 == 0)
            PUSH(&sweep->arena, sweep->active, order[i] / 2);
        double top = sweep->levels.at[order[i]];
        double bottom = sweep->levels.at[order[i + 1]];
        if (bottom > top)
            sweep_slab(sweep, top, bottom);
    }
    for (size_t i = 0; i < sweep->open.count; i++)
        PUSH(&sweep->arena, sweep->closed, sweep->open.at[i]);
}

/* Fine steps would give a shape wider than any panel more rectangles than a placer can test. */
static double allowed_waste(const circg_shape *shape, int32_t step)
{
    enum { WIDEST_PANEL = 700000000, STEPS_ACROSS = 64 };
    struct box box = circg_i_shape_box(shape);
    int64_t width = circg_i_least(box.right - box.left, box.bottom - box.top);
    double size = width > WIDEST_PANEL ? (double)width / STEPS_ACROSS : (double)step * TICK;
    return size * size;
}

void circg_i_cover(struct arena *arena, const circg_shape *shape, const circg_pose *pose,
                   const struct rect *frame, int32_t step, rect_vector *out)
{
    struct sweep sweep = {.arena = circg_i_arena_open_on(arena->heap),
                          .allowed_waste = allowed_waste(shape, step)};
    circg_shape flat = circg_i_shape_flatten(&sweep.arena, shape);
    circg_shape placed = circg_i_shape_at(&sweep.arena, &flat, pose);
    add_edges(&sweep, &placed);
    if (frame) {
        circg_point corners[4];
        struct box box = {(int64_t)frame->left * TICK, (int64_t)frame->top * TICK,
                          (int64_t)frame->right * TICK, (int64_t)frame->bottom * TICK};
        circg_shape border = circg_i_shape_of_box(box, corners);
        add_edges(&sweep, &border);
    }
    run_sweep(&sweep);

    /* Chords cut into a round shape. */
    int64_t margin = shape->radius > 0 ? CURVE_TOLERANCE : 0;
    for (size_t i = 0; i < sweep.closed.count; i++) {
        const struct strip *strip = &sweep.closed.at[i];
        struct box box = {circg_i_round(strip->left), circg_i_round(strip->top),
                          circg_i_round(strip->right), circg_i_round(strip->bottom)};
        if (box.left < box.right)
            PUSH(arena, *out, circg_i_rect_around(circg_i_box_grown(box, margin)));
    }
    if (!arena->failure)
        arena->failure = sweep.arena.failure;
    circg_i_arena_close(&sweep.arena);
}
