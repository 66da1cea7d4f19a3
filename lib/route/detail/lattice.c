/* The lattice that searches run on, and what is painted on it. */
#include "core/threads.h"
#include "geometry/plane.h"
#include "route/detail/router.h"

#include <string.h>

enum {
    MOST_LATTICE_BYTES = 320 << 20,
    /* What is exactly at its clearance is clean, whatever the rounding. */
    PAINT_SLACK = 40
};

static const double least_thermal_pad = 4.2e12;

struct wall_painter {
    struct router *router;
    struct arena scratch;
    const struct gauge *gauge;
    uint32_t layer;
    struct cell *cells; /* Of that layer. */
    uint16_t owner;
    struct brush brush;
};

static struct cell *row_of(const struct wall_painter *painter, int64_t row)
{
    return painter->cells + row * painter->router->lattice.raster.columns;
}

static void paint_owner(void *canvas, int32_t row, int32_t first, int32_t last)
{
    const struct wall_painter *painter = canvas;
    struct cell *cells = row_of(painter, row);
    const uint16_t owner = painter->owner;
    for (int32_t i = first; i <= last; i++)
        cells[i].owner =
            owner == 0 || cells[i].owner == 0 || cells[i].owner == owner ? owner : ANY_NET;
}

/* A step between two free nodes can still clip the disc around a corner. */
static void cut_steps(const struct wall_painter *painter, circg_point corner, int64_t reach)
{
    const struct raster *raster = &painter->router->lattice.raster;
    const double step = (double)raster->step;
    const double inner = (double)reach * (double)reach;
    const struct box cells = circg_i_raster_cells(
        raster, circg_i_box_grown(circg_i_box_of_point(corner), reach + raster->step));
    for (int64_t row = cells.top; row <= cells.bottom; row++) {
        for (int64_t column = cells.left; column <= cells.right; column++) {
            const struct xy toward = xy_between(
                xy_of(circg_i_raster_point(raster, (int32_t)column, (int32_t)row)), xy_of(corner));
            const double square = xy_dot(toward, toward);
            for (int k = 0; square >= inner && square < inner + 2 * step * step && k < HEADINGS;
                 k++) {
                const struct xy move = {heading_x[k] * step, heading_y[k] * step};
                const double along = xy_dot(toward, move);
                const double length = xy_dot(move, move);
                if (along > 0 && along < length && square - along * along / length < inner &&
                    square - 2 * along + length >= inner)
                    row_of(painter, row)[column].cuts |= (uint8_t)(1U << k);
            }
        }
    }
}

static void paint_wall(struct wall_painter *painter, const circg_shape *shape, int64_t gap,
                       uint16_t owner, bool is_solid)
{
    if (gap == NO_LIMIT || shape->point_count == 0)
        return;
    const int64_t margin = gap + (painter->gauge->width + 1) / 2 - PAINT_SLACK;
    painter->owner = owner;
    if (is_solid)
        circg_i_paint_inside(&painter->scratch, &painter->brush, shape);
    circg_i_paint_border(&painter->brush, shape, margin);
    for (size_t i = 0; !painter->gauge->drill && i < shape->point_count; i++)
        cut_steps(painter, shape->points[i], shape->radius + margin);
}

/* The large pad in the middle of a package, which vias are to cool. */
static bool is_thermal_pad(const struct router *router, const struct piece *piece)
{
    const struct part *part = &router->board->parts[piece->part];
    const circg_point middle = circg_i_to_board(
        &part->pose, circg_i_box_middle(router->artwork->scene->part_boxes[piece->part]));
    return part->pads.count > 6 && circg_i_shape_area(&piece->shape) >= least_thermal_pad &&
           circg_i_shape_covers(&piece->shape, middle);
}

static void paint_piece(struct wall_painter *painter, const struct piece *piece)
{
    struct router *router = painter->router;
    const circg_point at = circg_i_box_middle(piece->box);
    const struct trace trace = circg_i_trace_of_gauge(painter->gauge, at, at, painter->layer);
    struct copper room;
    const struct piece laid = circg_i_piece_of_trace(router->artwork, &trace, &room);
    const struct berth berth = circg_i_berth(router->artwork->scene, &laid, piece);
    const bool has_net =
        circg_i_is_metal(piece) && piece->layers && piece->subject.net != CIRCG_NONE;
    const struct net *net = has_net ? router->net_of[piece->subject.net] : NULL;
    const uint16_t owner = net ? net->tag : ANY_NET;
    paint_wall(painter, &piece->shape, berth.from_shape, owner, true);
    if (trace.drill ||
        piece->shape.radius - piece->inner.radius + berth.from_shape < berth.from_hole ||
        berth.from_shape == NO_LIMIT)
        paint_wall(painter, &piece->inner, berth.from_hole, trace.drill ? ANY_NET : owner, true);
    if (trace.drill && piece->kind == PIECE_PAD && !is_thermal_pad(router, piece))
        paint_wall(painter, &piece->shape, VIA_TO_OWN_PAD, ANY_NET, true);
}

static bool is_disallowed(const struct wall_painter *painter, const struct piece *laid,
                          uint32_t area)
{
    const struct design_rules *rules = &painter->router->constraints->design_rules;
    const struct surroundings around = {.area = area};
    const struct gauge *gauge = painter->gauge;
    const struct limit limit = circg_i_limit(
        rules, gauge->drill ? CIRCG_CONSTRAINT_VIA_DIAMETER : CIRCG_CONSTRAINT_TRACK_WIDTH,
        &laid->subject, NULL, laid->layers, &around);
    return circg_i_disallowing_rule(rules, &laid->subject, &around) || gauge->width < limit.least ||
           (limit.most != NO_LIMIT && gauge->width > limit.most);
}

static void paint_layer(struct wall_painter *painter)
{
    struct router *router = painter->router;
    const struct scene *scene = router->artwork->scene;
    const circg_point far = {FARTHEST, FARTHEST};
    const struct trace trace = circg_i_trace_of_gauge(painter->gauge, far, far, painter->layer);
    struct copper room;
    const struct piece laid = circg_i_piece_of_trace(router->artwork, &trace, &room);
    for (uint32_t i = 0; i < router->lattice.area; i++)
        painter->cells[i].owner = ANY_NET;
    if (is_disallowed(painter, &laid, CIRCG_NONE))
        return;
    painter->owner = 0;
    circg_i_paint_inside(&painter->scratch, &painter->brush, &scene->outline);

    paint_wall(painter, &scene->outline, circg_i_edge_gap(scene, &laid), ANY_NET, false);
    for (uint32_t i = 0; i < circg_i_named_area_count(router->board); i++) {
        const struct named_area area = circg_i_named_area(router->board, i);
        if ((area.layers & laid.layers) && is_disallowed(painter, &laid, i))
            paint_wall(painter, area.shape, 0, ANY_NET, true);
    }
    for (size_t i = 0; i < scene->own.count; i++)
        if (scene->standing[i].kind != PIECE_BODY &&
            ((scene->standing[i].subject.layers | scene->standing[i].mask_sides) & laid.layers))
            paint_piece(painter, &scene->standing[i]);
}

/* A task is one gauge on one layer. It only reads the scene. */
static void paint_walls(void *job, size_t task, unsigned worker)
{
    struct wall_painter *painter = (struct wall_painter *)job + task;
    (void)worker;
    painter->brush = (struct brush){&painter->router->lattice.raster, paint_owner, painter};
    if (painter->cells && !circg_i_canceled(painter->router->ctx))
        paint_layer(painter);
}

static void paint_all_walls(struct router *router)
{
    struct lattice *lattice = &router->lattice;
    const size_t count = router->gauges.count * router->layer_count;
    struct wall_painter *painters = ARRAY(&lattice->arena, struct wall_painter, count);
    for (size_t i = 0; painters && i < count; i++) {
        const struct gauge *gauge = &router->gauges.at[i / router->layer_count];
        const uint32_t layer = (uint32_t)(i % router->layer_count);
        painters[i] = (struct wall_painter){
            .router = router,
            .scratch = circg_i_arena_open(router->ctx),
            .gauge = gauge,
            .layer = layer,
            .cells =
                gauge->drill && layer > 0 ? NULL : gauge->cells + (size_t)layer * lattice->area};
    }
    if (painters)
        circg_i_run_tasks(router->ctx, count, paint_walls, painters);
    for (size_t i = 0; painters && i < count; i++) {
        if (lattice->arena.failure == CIRCG_OK)
            lattice->arena.failure = painters[i].scratch.failure;
        circg_i_arena_close(&painters[i].scratch);
    }
}

enum { PHASES = 16 };

/* The offset along one axis at which most pads lie on the lattice, and how many do. */
static size_t best_phase(const struct router *router, int64_t step, bool of_rows, int64_t *offset)
{
    size_t counts[PHASES] = {0};
    int64_t examples[PHASES] = {0};
    size_t best = 0;
    for (size_t i = 0; i < router->nets.count; i++) {
        for (size_t k = 0; k < router->nets.at[i].terminals.count; k++) {
            const circg_point at = router->nets.at[i].terminals.at[k].at;
            const int64_t phase = ((of_rows ? at.y : at.x) % step + step) % step;
            const size_t bin = (size_t)((phase * PHASES + step / 2) / step % PHASES);
            examples[bin] = counts[bin]++ ? examples[bin] : phase;
            best = counts[bin] > counts[best] ? bin : best;
        }
    }
    *offset = examples[best];
    return counts[best];
}

/* A step that is a little longer is worth it if it divides the pitch of the pads. */
static struct raster choose_raster(const struct router *router, int64_t least)
{
    static const int64_t pitches[] = {0, 1270000, 500000, 650000, 800000};
    const struct box box = circg_i_shape_box(&router->artwork->scene->outline);
    struct raster raster = {0};
    double best = -1;
    for (size_t i = 0; i < COUNT_OF(pitches); i++) {
        const int64_t step = pitches[i] < least ? least : pitches[i] / (pitches[i] / least);
        circg_point phase;
        const size_t hits =
            best_phase(router, step, false, &phase.x) + best_phase(router, step, true, &phase.y);
        const double loss = (double)(step - least) / (double)least;
        const double score = (double)hits * (1 - 6 * loss);
        if (score <= best)
            continue;
        best = score;
        raster.step = step;
        raster.origin = (circg_point){(box.left / step - 3) * step + phase.x,
                                      (box.top / step - 3) * step + phase.y};
        raster.columns = (int32_t)((box.right - raster.origin.x) / step + 3);
        raster.rows = (int32_t)((box.bottom - raster.origin.y) / step + 3);
    }
    return raster;
}

static int64_t finest_affordable_step(const struct router *router)
{
    double bytes = sizeof(struct node) * (router->layer_count + 1);
    for (size_t i = 0; i < router->gauges.count; i++)
        bytes +=
            (double)sizeof(struct cell) * (router->gauges.at[i].drill ? 1 : router->layer_count);
    const struct box box = circg_i_shape_box(&router->artwork->scene->outline);
    return circg_i_round(sqrt(circg_i_box_room(box) * bytes / MOST_LATTICE_BYTES)) + 1;
}

static void forget_lattice(struct net *net)
{
    for (size_t i = 0; i < net->terminals.count; i++) {
        net->terminals.at[i].ports = (port_vector){0};
        net->terminals.at[i].has_ports = false;
    }
}

bool circg_i_lay_lattice(struct router *router, int steps_in_pitch)
{
    return circg_i_lay_raster(
        router,
        choose_raster(router, circg_i_most((router->pitch + steps_in_pitch - 1) / steps_in_pitch,
                                           finest_affordable_step(router))));
}

bool circg_i_lay_raster(struct router *router, struct raster raster)
{
    struct lattice *lattice = &router->lattice;
    if (circg_i_router_failed(router) || raster.step == lattice->raster.step)
        return false;
    circg_i_arena_close(&lattice->arena);
    *lattice = (struct lattice){.arena = circg_i_arena_open(router->ctx),
                                .raster = raster,
                                .area = (uint32_t)raster.columns * (uint32_t)raster.rows};
    const size_t count = (size_t)lattice->area * router->layer_count;
    lattice->nodes = ARRAY(&lattice->arena, struct node, count + lattice->area);
    for (size_t i = 0; i < router->gauges.count; i++) {
        struct gauge *gauge = &router->gauges.at[i];
        gauge->cells = ARRAY(&lattice->arena, struct cell, gauge->drill ? lattice->area : count);
    }
    if (circg_i_router_failed(router))
        return false;
    paint_all_walls(router);
    for (size_t i = 0; i < router->nets.count; i++) {
        forget_lattice(&router->nets.at[i]);
        circg_i_paint_net(router, &router->nets.at[i], 1);
    }
    return !circg_i_router_failed(router);
}
