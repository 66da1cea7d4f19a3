/* Shapes as SVG path data. Every ring runs with its area on the same hand, so one path can hold
 * many shapes, overlapping or with holes, under the default rule for filling. */
#include "io/report/report.h"

#include "core/number.h"
#include "geometry/plane.h"

void circg_i_report_length(circg_buffer *out, const char *lead, int64_t length)
{
    circg_i_append(out, lead);
    circg_i_append(out, circg_i_spell_scaled(circg_i_round((double)length / 1000), 3).text);
}

void circg_i_report_point(circg_buffer *out, const char *lead, circg_point point)
{
    circg_i_report_length(out, lead, point.x);
    circg_i_report_length(out, " ", point.y);
}

void circg_i_report_matrix(circg_buffer *out, const circg_pose *pose)
{
    struct transform map = circg_i_transform_of(pose);
    circg_i_append_format(out, "%s,%s,%s,%s", circg_i_spell_real(map.xx, 5).text,
                          circg_i_spell_real(map.yx, 5).text, circg_i_spell_real(map.xy, 5).text,
                          circg_i_spell_real(map.yy, 5).text);
    circg_i_report_length(out, ",", pose->at.x);
    circg_i_report_length(out, ",", pose->at.y);
}

struct box circg_i_report_part_box(const circg_board *board, uint32_t part)
{
    struct transform transform = circg_i_transform_of(&board->parts[part].pose);
    const circg_shape *body = &board->parts[part].bodies[0];
    if (body->point_count == 0)
        return circg_i_transform_box(&transform, circg_i_part_box(&board->parts[part]));
    struct box box = circg_i_empty_box();
    for (size_t i = 0; i < body->point_count; i++)
        box = circg_i_box_with(box, circg_i_transform(&transform, body->points[i]));
    return circg_i_box_grown(box, body->radius);
}

static void append_arc(circg_buffer *out, int64_t radius, circg_point to)
{
    circg_i_report_point(out, "A", (circg_point){radius, radius});
    circg_i_report_point(out, " 0 0 1 ", to);
}

static void append_disc(circg_buffer *out, circg_point center, int64_t radius)
{
    circg_point left = {center.x - radius, center.y};
    circg_i_report_point(out, "M", left);
    append_arc(out, radius, (circg_point){center.x + radius, center.y});
    append_arc(out, radius, left);
}

static struct xy corner_of(const circg_shape *ring, size_t step, bool backward)
{
    step %= ring->point_count;
    return xy_of(ring->points[backward ? ring->point_count - 1 - step : step]);
}

/* Each edge moves outward by the radius, and arcs join them. */
static void append_rounded_ring(circg_buffer *out, const circg_shape *ring, int64_t radius,
                                bool backward)
{
    bool started = false;
    for (size_t step = 0; step <= ring->point_count; step++) {
        struct xy from = corner_of(ring, step, backward);
        struct xy to = corner_of(ring, step + 1, backward);
        struct xy normal = xy_normal(xy_between(from, to));
        if (xy_length(normal) == 0)
            continue;
        circg_point start = xy_rounded(xy_along(from, normal, -(double)radius));
        if (started)
            append_arc(out, radius, start);
        else
            circg_i_report_point(out, "M", start);
        started = true;
        if (step < ring->point_count)
            circg_i_report_point(out, "L", xy_rounded(xy_along(to, normal, -(double)radius)));
    }
    if (!started)
        append_disc(out, ring->points[0], radius);
}

static void append_shape(circg_buffer *out, const circg_shape *shape)
{
    for (size_t index = 0; index < circg_i_ring_count(shape); index++) {
        circg_shape ring = circg_i_ring(shape, index);
        bool backward = circg_i_ring_inward(shape, index) < 0;
        if (shape->radius > 0)
            append_rounded_ring(out, &ring, shape->radius, backward);
        for (size_t step = 0; shape->radius == 0 && step < ring.point_count; step++)
            circg_i_report_point(out, step ? "L" : "M",
                                 xy_rounded(corner_of(&ring, step, backward)));
        circg_i_append(out, "Z");
    }
}

/* The number of the path in `pen`, which is emptied for the next. */
static uint32_t finish_path(struct sketch *sketch, circg_buffer *pen)
{
    size_t length = pen->bytes.count;
    pen->bytes.count = 0;
    return circg_i_names_add(&sketch->arena, &sketch->paths, length ? pen->bytes.at : "", length);
}

static void append_keepouts(circg_buffer *pen, const struct keepout *keepouts, size_t count,
                            circg_sides side)
{
    for (size_t i = 0; i < count; i++)
        if ((keepouts[i].sides & side) && (keepouts[i].forbids & FORBIDS_PARTS))
            append_shape(pen, &keepouts[i].shape);
}

static void append_copper(circg_buffer *pen, const struct copper *copper, size_t count,
                          layer_set layer)
{
    for (size_t i = 0; i < count; i++)
        if ((copper[i].sides | copper[i].inner) & layer)
            append_shape(pen, &copper[i].shape);
}

static struct layers sketch_part(struct sketch *sketch, circg_buffer *pen, const struct part *part)
{
    struct layers layers;
    for (circg_side side = 0; side < 2; side++) {
        append_shape(pen, &part->bodies[side]);
        layers.paths[LAYER_AREA + side] = finish_path(sketch, pen);
        append_keepouts(pen, part->keepouts.at, part->keepouts.count, 1U << side);
        layers.paths[LAYER_KEEPOUTS + side] = finish_path(sketch, pen);
        append_copper(pen, part->copper.at, part->copper.count, 1U << side);
        for (size_t i = 0; i < part->pads.count; i++)
            if (part->pads.at[i].sides & (1U << side))
                append_shape(pen, &part->pads.at[i].shape);
        layers.paths[LAYER_COPPER + side] = finish_path(sketch, pen);
    }
    for (size_t i = 0; i < part->pads.count; i++)
        append_shape(pen, &part->pads.at[i].hole);
    layers.paths[LAYER_HOLES] = finish_path(sketch, pen);
    return layers;
}

static void sketch_view(struct sketch *sketch, circg_buffer *pen, struct sketched_view *view)
{
    const circg_board *board = view->board;
    uint32_t *paths = view->layers.paths;
    /* A diagram's many frames lie apart, so there is no need to look for holes among them. */
    for (size_t i = 0; sketch->is_diagram && i < circg_i_ring_count(&board->outline); i++) {
        circg_shape frame = circg_i_ring(&board->outline, i);
        append_shape(pen, &frame);
    }
    if (!sketch->is_diagram)
        append_shape(pen, &board->outline);
    paths[LAYER_AREA] = paths[LAYER_AREA + 1] = finish_path(sketch, pen);
    for (circg_side side = 0; side < 2; side++) {
        append_keepouts(pen, board->keepouts.at, board->keepouts.count, 1U << side);
        paths[LAYER_KEEPOUTS + side] = finish_path(sketch, pen);
    }
    view->tracks = ARRAY(&sketch->arena, uint32_t, board->copper_layers);
    for (uint32_t layer = 0; view->tracks && layer < board->copper_layers; layer++) {
        append_copper(pen, board->copper.at, board->copper.count,
                      circg_i_layer_bit(layer, board->copper_layers));
        view->tracks[layer] = finish_path(sketch, pen);
    }
    view->extent = circg_i_shape_box(&board->outline);
    for (uint32_t part = 0; part < board->circuit->element_count; part++)
        view->extent = circg_i_box_union(view->extent, circg_i_report_part_box(board, part));
    if (sketch->is_diagram)
        view->extent = circg_i_box_union(view->extent, sketch->arrow_extent);
    if (circg_i_box_is_empty(view->extent))
        view->extent = (struct box){0};
    view->extent = circg_i_box_grown(view->extent, CIRCG_MM);
}

circg_status circg_i_report_sketch(circg_context *ctx, struct sketch *sketch)
{
    const circg_board *board = sketch->views[0].board;
    uint32_t part_count = board->circuit->element_count;
    circg_buffer *pen = NULL;
    TRY(circg_i_buffer_new(ctx, &pen));
    finish_path(sketch, pen);
    sketch->parts = ARRAY(&sketch->arena, struct layers, part_count);
    for (uint32_t part = 0; sketch->parts && part < part_count && !circg_i_canceled(ctx); part++)
        sketch->parts[part] = sketch_part(sketch, pen, &board->parts[part]);
    for (size_t i = 0; i < sketch->view_count; i++)
        sketch_view(sketch, pen, &sketch->views[i]);
    circg_status status = circg_i_arena_status(ctx, &pen->arena);
    circg_buffer_free(pen);
    TRY(status);
    TRY(circg_i_cancel_status(ctx));
    return circg_i_arena_status(ctx, &sketch->arena);
}
