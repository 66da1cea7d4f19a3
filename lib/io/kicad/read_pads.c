/* Pads of every shape. One that is made of several shapes becomes several pads on one pin. */
#include "io/kicad/reader.h"

#include "geometry/pads.h"

#include <math.h>

struct pad_target {
    const struct sexpr *pad;
    uint32_t part;
    uint32_t pin;
    const char *name;
    circg_pose pose;  /* From the pad's frame to the part's. */
    layer_set layers; /* Of the shapes that are being read. */
    circg_sides mask_sides;
    circg_sides stray_mask_sides; /* Those where the pad has no copper at all. */
    circg_pad_flags flags;
    struct pad_margins margins;
    circg_shape hole;   /* It goes with the first shape. */
    circg_shape anchor; /* Of a custom pad, until one of its other shapes has covered it. */
    /* Shapes without copper are still parsed, because a flip swaps them with the other side's. */
    bool parses_only;
};

static void add_pad(struct kicad_reader *reader, const circg_shape *copper, void *data)
{
    struct pad_target *target = data;
    if (reader->file.failure != CIRCG_OK || target->parses_only)
        return;
    const circg_sides sides = target->layers & CIRCG_ON_BOTH;
    const circg_shape *hole = target->hole.point_count > 0 ? &target->hole : NULL;
    circg_i_kicad_check(&reader->file, target->pad,
                        circg_board_add_pad(reader->file.ctx, reader->board, target->part,
                                            target->pin, target->name, &target->pose.at, copper,
                                            hole, sides, target->margins.clearance));
    if (reader->file.failure != CIRCG_OK || reader->file.arena.failure != CIRCG_OK)
        return;
    struct part *part = &reader->board->parts[target->part];
    struct pad *added = &part->pads.at[part->pads.count - 1];
    added->inner = target->layers & ALL_INNER;
    added->bare_sides = added->sides & ~sides;
    added->flags = target->flags;
    added->mask_sides = target->mask_sides & (added->inner || sides ? sides : CIRCG_ON_BOTH);
    added->mask_sides |= target->stray_mask_sides;
    added->mask_margin = target->margins.mask;
    target->hole.point_count = 0;
    if (target->anchor.point_count > 0 && circg_i_shape_inside(&target->anchor, copper, 0))
        target->anchor.point_count = 0;
}

static unsigned chamfered_corners(const struct sexpr *chamfer)
{
    return (circg_i_kicad_flag(chamfer, "top_left") ? CORNER_TOP_LEFT : 0) |
           (circg_i_kicad_flag(chamfer, "top_right") ? CORNER_TOP_RIGHT : 0) |
           (circg_i_kicad_flag(chamfer, "bottom_right") ? CORNER_BOTTOM_RIGHT : 0) |
           (circg_i_kicad_flag(chamfer, "bottom_left") ? CORNER_BOTTOM_LEFT : 0);
}

static int64_t share_of(circg_point size, double ratio)
{
    return circg_i_round((double)circg_i_least(size.x, size.y) * fmax(0, fmin(ratio, 0.5)));
}

static circg_point size_of(struct kicad_file *file, const struct sexpr *layer)
{
    const circg_point size = circg_i_kicad_named_point(file, layer, "size");
    if (size.x >= 0 && size.y >= 0)
        return size;
    circg_i_kicad_fail(file, layer, "the size is negative");
    return (circg_point){0};
}

/* `layer` is the pad, or one layer of its padstack. */
static circg_shape basic_shape(struct kicad_file *file, const struct sexpr *layer,
                               const struct sexpr *kind, const circg_pose *pose,
                               circg_point room[PAD_ROOM])
{
    const circg_point size = size_of(file, layer);
    if (circg_i_sexpr_equals(kind, "circle"))
        return circg_i_oval_pad(pose, size.x, size.x, room);
    if (circg_i_sexpr_equals(kind, "oval"))
        return circg_i_oval_pad(pose, size.x, size.y, room);
    const struct sexpr *delta = circg_i_sexpr_find(layer, "rect_delta");
    if (delta && circg_i_sexpr_equals(kind, "trapezoid"))
        return circg_i_trapezoid_pad(pose, size.x, size.y, circg_i_kicad_point(file, delta), room);

    int64_t radius = 0;
    if (circg_i_sexpr_equals(kind, "roundrect"))
        radius = share_of(size, circg_i_kicad_real_or(file, layer, "roundrect_rratio", 0.25));
    const unsigned corners = chamfered_corners(circg_i_sexpr_find(layer, "chamfer"));
    if (!corners)
        return circg_i_rectangle_pad(pose, size.x, size.y, radius, room);
    const int64_t chamfer = share_of(size, circg_i_kicad_real_or(file, layer, "chamfer_ratio", 0));
    return circg_i_chamfered_pad(pose, size.x, size.y, chamfer, corners, radius, room);
}

/* The offset moves the copper; the pad's position is that of its hole. */
static void read_shapes(struct kicad_reader *reader, const struct sexpr *layer,
                        const struct sexpr *kind, const struct sexpr *offset,
                        struct pad_target *target)
{
    struct kicad_file *file = &reader->file;
    circg_pose pose = target->pose;
    if (offset)
        pose.at = circg_i_to_board(&target->pose, circg_i_kicad_point(file, offset));
    const bool custom = circg_i_sexpr_equals(kind, "custom");
    if (custom)
        kind = circg_i_sexpr_value(circg_i_sexpr_find(layer, "options"), "anchor");
    circg_point room[PAD_ROOM];
    const circg_shape shape = basic_shape(file, layer, kind, &pose, room);
    target->anchor = shape;
    SEXPR_EACH (primitive, custom ? circg_i_sexpr_find(layer, "primitives") : NULL)
        circg_i_kicad_paint(reader, primitive, &pose, add_pad, target);
    const bool covered = target->anchor.point_count == 0;
    target->anchor.point_count = 0;
    if (!covered)
        add_pad(reader, &shape, target);
}

/* (drill [oval] WIDTH [HEIGHT] [(offset X Y)]) */
static circg_point drill_size(struct kicad_file *file, const struct sexpr *drill)
{
    const size_t first = circg_i_sexpr_equals(circg_i_sexpr_child(drill, 1), "oval") ? 2 : 1;
    if (!circg_i_sexpr_is_atom(circg_i_sexpr_child(drill, first)))
        return (circg_point){0};
    const int64_t width = circg_i_kicad_length(file, drill, first);
    const bool has_height = circg_i_sexpr_is_atom(circg_i_sexpr_child(drill, first + 1));
    return (circg_point){width, has_height ? circg_i_kicad_length(file, drill, first + 1) : width};
}

static bool is_bare_hole(struct kicad_file *file, const struct sexpr *pad, circg_point drill)
{
    const struct sexpr *kind = circg_i_sexpr_child(pad, 3);
    const circg_point size = size_of(file, pad);
    return circg_i_sexpr_equals(circg_i_sexpr_child(pad, 2), "np_thru_hole") &&
           (circg_i_sexpr_equals(kind, "circle") || circg_i_sexpr_equals(kind, "oval")) &&
           size.x <= drill.x && size.y <= drill.y;
}

/* The layers that an entry of a padstack gives a shape of their own, in the part's frame. */
static layer_set layers_of_entry(const struct kicad_reader *reader, const struct sexpr *entry,
                                 circg_side part_side)
{
    if (!circg_i_sexpr_value(entry, "shape") || !circg_i_sexpr_find(entry, "size"))
        return 0;
    const layer_set named =
        circg_i_kicad_layers_of_name(&reader->file, circg_i_sexpr_child(entry, 1));
    return circg_i_layers_on_board(reader->board, named & ~(layer_set)CIRCG_ON_FRONT, part_side);
}

/* From KiCad 9, a pad may have other shapes inside and on the back than on the front. */
static void read_padstack(struct kicad_reader *reader, struct pad_target *target,
                          const struct sexpr *offset)
{
    const circg_side side = reader->board->parts[target->part].pose.side;
    const struct sexpr *pad = target->pad;
    const struct sexpr *padstack = circg_i_sexpr_find(pad, "padstack");
    const layer_set present = target->layers & circg_i_board_layers(reader->board);
    const bool is_bare = target->parses_only;
    layer_set others = 0;
    SEXPR_EACH (entry, padstack)
        others |= layers_of_entry(reader, entry, side);
    target->layers &= ~others;
    target->parses_only |= present && !(present & ~others) && target->hole.point_count == 0;
    read_shapes(reader, pad, circg_i_sexpr_child(pad, 3), offset, target);
    SEXPR_EACH (entry, padstack) {
        const layer_set layers = layers_of_entry(reader, entry, side);
        target->layers = layers & present;
        target->parses_only = is_bare || !target->layers;
        if (layers)
            read_shapes(reader, entry, circg_i_sexpr_value(entry, "shape"),
                        circg_i_sexpr_find(entry, "offset"), target);
    }
}

/* Up to KiCad 8, a 0 stands for none. */
static int64_t own_or(struct kicad_file *file, const struct sexpr *item, const char *name,
                      int64_t inherited)
{
    const int64_t own = circg_i_kicad_length_or(file, item, name, inherited);
    return own == 0 && file->version <= KICAD_8_VERSION ? inherited : own;
}

struct pad_margins circg_i_kicad_pad_margins(struct kicad_file *file, const struct sexpr *item,
                                             struct pad_margins inherited)
{
    return (struct pad_margins){
        circg_i_most(own_or(file, item, "clearance", inherited.clearance), 0),
        own_or(file, item, "solder_mask_margin", inherited.mask)};
}

static circg_pad_flags flags_of(const struct sexpr *pad)
{
    const struct sexpr *type = circg_i_sexpr_child(pad, 2);
    const struct sexpr *property = circg_i_sexpr_value(pad, "property");
    return (circg_i_sexpr_equals(type, "np_thru_hole") ? CIRCG_PAD_UNPLATED : 0) |
           (circg_i_sexpr_equals(type, "connect") ? CIRCG_PAD_CONTACT : 0) |
           (circg_i_sexpr_equals(property, "pad_prop_castellated") ? CIRCG_PAD_CASTELLATED : 0);
}

/* A pad with spokes of its own design is not relied on. */
static circg_pad_flags zone_flags_of(struct kicad_file *file, const struct sexpr *pad,
                                     const struct sexpr *footprint)
{
    const struct sexpr *own = circg_i_sexpr_value(pad, "zone_connect");
    const struct sexpr *way = own ? own : circg_i_sexpr_value(footprint, "zone_connect");
    const struct sexpr *shape = circg_i_sexpr_child(pad, 3);
    const bool is_circle = circg_i_sexpr_equals(shape, "circle");
    const double spoke_angle =
        circg_i_kicad_real_or(file, pad, "thermal_bridge_angle", is_circle ? 45 : 90);
    const bool is_odd =
        fmod(spoke_angle, 90) != (is_circle ? 45 : 0) ||
        (is_circle && fmod(circg_i_kicad_position(file, pad).angle, 90) != 0) ||
        circg_i_sexpr_find(pad, "thermal_gap") || circg_i_sexpr_find(footprint, "thermal_gap") ||
        circg_i_sexpr_find(pad, "thermal_width") || circg_i_sexpr_find(pad, "thermal_bridge_width");
    const struct sexpr *size = circg_i_sexpr_find(pad, "size");
    const bool is_round =
        size && circg_i_sexpr_equals(shape, "oval") &&
        circg_i_kicad_length(file, size, 1) == circg_i_kicad_length(file, size, 2);
    return (is_odd || circg_i_sexpr_equals(way, "0") ? CIRCG_PAD_UNPOURED : 0) |
           (circg_i_sexpr_equals(way, "1") || circg_i_sexpr_equals(way, "3") ? CIRCG_PAD_RELIEVED
                                                                             : 0) |
           (is_round ? CIRCG_PAD_UPRIGHT_SPOKES : 0);
}

void circg_i_kicad_read_pad(struct kicad_reader *reader, const struct sexpr *pad, uint32_t part,
                            struct pad_margins inherited)
{
    struct kicad_file *file = &reader->file;
    const circg_pose *owner = &reader->board->parts[part].pose;
    const circg_pose unmirror = {.side = owner->side};
    circg_pose in_file = circg_i_kicad_position(file, pad);
    in_file.angle = circg_i_normal_angle(in_file.angle - owner->angle);

    struct pad_target target = {
        .pad = pad,
        .part = part,
        .pin = reader->pin_of_pad.at[reader->next_pad++],
        .name = circg_i_sexpr_text(&file->arena, circg_i_sexpr_child(pad, 1)),
        .pose = circg_i_compose(&unmirror, &in_file),
        .layers = circg_i_layers_on_board(reader->board, circg_i_kicad_copper_layers(file, pad),
                                          owner->side),
        .mask_sides = circg_i_sides_on_board(circg_i_kicad_mask_sides(pad), owner->side),
        .flags = flags_of(pad) |
                 zone_flags_of(file, pad, file->root + reader->origins->footprints.at[part]),
        .margins = circg_i_kicad_pad_margins(file, pad, inherited)};
    if (target.margins.clearance > 0)
        target.flags |= CIRCG_PAD_OVERRIDES;

    const struct sexpr *type = circg_i_sexpr_child(pad, 2);
    const struct sexpr *drill = circg_i_sexpr_find(pad, "drill");
    const circg_point hole = drill_size(file, drill);
    const bool is_plated = circg_i_sexpr_equals(type, "thru_hole");
    circg_point hole_room[PAD_ROOM];
    if (hole.x > 0 && hole.y > 0 && (is_plated || (target.flags & CIRCG_PAD_UNPLATED))) {
        target.hole = circg_i_oval_pad(&target.pose, hole.x, hole.y, hole_room);
        const bool is_bare = is_bare_hole(file, pad, hole);
        if (is_plated || is_bare)
            target.layers = ALL_LAYERS;
        if (is_bare) {
            add_pad(reader, NULL, &target);
            target.parses_only = true;
        }
    }
    if (target.hole.point_count == 0)
        target.stray_mask_sides = target.mask_sides & ~target.layers;
    read_padstack(reader, &target, circg_i_sexpr_find(drill, "offset"));
}
