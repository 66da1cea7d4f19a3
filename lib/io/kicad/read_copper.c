/* Tracks, vias, and what is drawn on copper, on the mask or on the layer Margin. */
#include "io/kicad/reader.h"

#include "core/text.h"
#include "geometry/pads.h"

/* KiCad 5 has the lock as a bit of a hexadecimal status. */
static bool is_locked(const struct sexpr *item)
{
    enum { LOCK_DIGIT = 5, LOCK_BIT = 4 }; /* 0x40000 */
    const struct sexpr *status = circg_i_sexpr_value(item, "status");
    if (status && status->length >= LOCK_DIGIT)
        return circg_i_hex_digit(status->text[status->length - LOCK_DIGIT]) & LOCK_BIT;
    return circg_i_kicad_flag(item, "locked");
}

/* A piece of copper, all but its shape. */
struct copper_pen {
    const struct sexpr *item;
    uint32_t part;
    struct copper copper;
};

static void add_copper(struct kicad_reader *reader, const circg_shape *shape, void *data)
{
    struct copper_pen *pen = data;
    if (reader->file.failure != CIRCG_OK)
        return;
    pen->copper.shape = *shape;
    circg_i_kicad_check(
        &reader->file, pen->item,
        circg_i_board_put_copper(reader->file.ctx, reader->board, pen->part, pen->copper));
    if (pen->part == CIRCG_NONE)
        PUSH(&reader->design->arena, reader->origins->copper,
             circg_i_kicad_number_of(reader, pen->item));
}

/* KiCad 9 lists the tented sides, and 10 gives each "yes", "no" or "none" for the board's. */
circg_sides circg_i_kicad_open_sides(const struct sexpr *item, circg_sides otherwise)
{
    const struct sexpr *tenting = circg_i_sexpr_find(item, "tenting");
    circg_sides open = 0;
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++) {
        const char *name = side == CIRCG_FRONT ? "front" : "back";
        if (!tenting || circg_i_sexpr_equals(circg_i_sexpr_value(tenting, name), "none"))
            open |= otherwise & (1U << side);
        else if (!circg_i_kicad_flag(tenting, name))
            open |= 1U << side;
    }
    return open;
}

/* A via names the two layers at its ends. */
static layer_set span_of(const struct kicad_file *file, layer_set ends)
{
    const uint32_t count = (uint32_t)file->copper_names.count;
    uint32_t first = 0;
    uint32_t last = count - 1;
    while (ends && first < last && !(ends & circg_i_layer_bit(first, count)))
        first++;
    while (ends && last > first && !(ends & circg_i_layer_bit(last, count)))
        last--;
    return circg_i_layer_span(first, last, count);
}

static void read_via(struct kicad_reader *reader, struct copper_pen *pen)
{
    struct kicad_file *file = &reader->file;
    struct copper *via = &pen->copper;
    const layer_set span = span_of(file, via->sides | via->inner);
    via->sides = span & CIRCG_ON_BOTH;
    via->inner = span & ALL_INNER;
    via->mask_sides =
        via->sides & circg_i_kicad_open_sides(pen->item, reader->board->open_via_sides);
    if (circg_i_kicad_flag(pen->item, "micro"))
        via->form = CIRCG_FORM_MICRO_VIA;
    via->drill = circg_i_kicad_length_or(file, pen->item, "drill", 0);
    if (via->drill <= 0)
        via->drill = circg_i_class_of_net(reader->board, via->net)->via_drill;
    int64_t size = circg_i_kicad_length_or(file, pen->item, "size", 0);
    SEXPR_EACH (layer, circg_i_sexpr_find(pen->item, "padstack"))
        size = circg_i_most(size, circg_i_kicad_length_or(file, layer, "size", 0));
    const circg_point at = circg_i_kicad_named_point(file, pen->item, "at");
    add_copper(reader, &(circg_shape){.points = &at, .point_count = 1, .radius = size / 2}, pen);
}

/* Paints a drawing, or the box around a text. */
static void paint(struct kicad_reader *reader, struct copper_target target, const circg_pose *frame,
                  kicad_shape_fn add, void *data)
{
    struct text_box box;
    if (!circg_i_kicad_is_text(target.item)) {
        circg_i_kicad_paint(reader, target.item, frame, add, data);
    } else if (circg_i_kicad_measure_text(reader, target.item, target.part, true, &box)) {
        circg_point room[PAD_ROOM];
        const circg_pose pose = circg_i_compose(frame, &box.pose);
        const circg_shape shape = circg_i_rectangle_pad(&pose, box.width, box.height, 0, room);
        add(reader, &shape, data);
    }
}

void circg_i_kicad_read_copper(struct kicad_reader *reader, const circg_pose *frame,
                               struct copper_target target)
{
    const struct sexpr *item = target.item;
    const bool is_text = circg_i_kicad_is_text(item);
    struct copper_pen pen = {item,
                             target.part,
                             {.kind = target.kind,
                              .sides = target.layers & CIRCG_ON_BOTH,
                              .inner = target.layers & ALL_INNER,
                              .net = circg_i_kicad_net_of(reader, item),
                              .group = target.group,
                              .locked = target.part == CIRCG_NONE && is_locked(item)}};
    if (circg_i_sexpr_is(item, "arc"))
        pen.copper.form = CIRCG_FORM_ARC;
    else if (is_text || circg_i_kicad_is_text_box(item) || circg_i_sexpr_is(item, "table"))
        pen.copper.form = CIRCG_FORM_TEXT;
    if (target.kind == CIRCG_COPPER_VIA)
        read_via(reader, &pen);
    else
        paint(reader, target, frame, add_copper, &pen);
    SEXPR_EACH (cell, circg_i_sexpr_find(item, "cells"))
        circg_i_kicad_paint(reader, cell, frame, add_copper, &pen);
}

static void add_margin(struct kicad_reader *reader, const circg_shape *line, void *data)
{
    const struct copper_target *target = data;
    struct keepout keepout = {.shape = *line,
                              .sides = CIRCG_ON_BOTH,
                              .inner = ALL_INNER,
                              .forbids = CIRCG_FORBIDS_PADS | FORBIDS_ROUTING,
                              .group = target->group,
                              .role = CIRCG_KEEPOUT_EDGE};
    keepout.shape.radius += reader->board->edge_clearance;
    if (reader->file.failure == CIRCG_OK)
        circg_i_kicad_check(
            &reader->file, target->item,
            circg_i_board_put_keepout(reader->file.ctx, reader->board, target->part, keepout));
}

void circg_i_kicad_read_margin(struct kicad_reader *reader, const circg_pose *frame,
                               struct copper_target target)
{
    if (!circg_i_kicad_is_text_box(target.item))
        circg_i_kicad_paint(reader, target.item, frame, add_margin, &target);
}

static void add_opening(struct kicad_reader *reader, const circg_shape *shape, void *data)
{
    const struct copper_target *target = data;
    const struct keepout opening = {.shape = *shape,
                                    .sides = circg_i_kicad_mask_sides(target->item),
                                    .group = CIRCG_NONE,
                                    .role = CIRCG_KEEPOUT_MASK_OPENING};
    if (reader->file.failure == CIRCG_OK)
        circg_i_kicad_check(
            &reader->file, target->item,
            circg_i_board_put_keepout(reader->file.ctx, reader->board, CIRCG_NONE, opening));
}

void circg_i_kicad_read_mask_opening(struct kicad_reader *reader, struct copper_target target)
{
    paint(reader, target, &(circg_pose){0}, add_opening, &target);
}
