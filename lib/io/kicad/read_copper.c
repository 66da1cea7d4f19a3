/* What stands in a part's way: copper, keep-outs, and the areas that rules can name. */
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

static void add_copper(struct kicad_reader *reader, const circg_shape *shape, void *data)
{
    const struct copper_target *target = data;
    if (reader->file.failure != CIRCG_OK)
        return;
    circg_i_kicad_check(&reader->file, target->item,
                        circg_board_add_copper(reader->file.ctx, reader->board, target->part,
                                               target->kind, shape, target->sides, target->net,
                                               target->group));
    if (target->part != CIRCG_NONE || reader->file.failure != CIRCG_OK)
        return;
    reader->board->copper.at[reader->board->copper.count - 1].locked = is_locked(target->item);
    PUSH(&reader->design->arena, reader->origins->copper,
         circg_i_kicad_number_of(reader, target->item));
}

void circg_i_kicad_read_copper(struct kicad_reader *reader, const circg_pose *frame,
                               struct copper_target target)
{
    struct kicad_file *file = &reader->file;
    struct text_box box;
    target.net = circg_i_kicad_net_of(reader, target.item);
    if (target.kind == CIRCG_COPPER_VIA) {
        const circg_point at = circg_i_kicad_named_point(file, target.item, "at");
        const int64_t radius = circg_i_kicad_length_or(file, target.item, "size", 0) / 2;
        add_copper(reader, &(circg_shape){.points = &at, .point_count = 1, .radius = radius},
                   &target);
    } else if (!circg_i_kicad_is_text(target.item)) {
        circg_i_kicad_paint(reader, target.item, frame, add_copper, &target);
    } else if (circg_i_kicad_measure_text(reader, target.item, target.part, &box)) {
        circg_point room[PAD_ROOM];
        const circg_pose pose = circg_i_compose(frame, &box.pose);
        const circg_shape shape = circg_i_rectangle_pad(&pose, box.width, box.height, 0, room);
        add_copper(reader, &shape, &target);
    }
}

/* Appends text that a selector is to take literally. */
static void append_plain(circg_buffer *selector, const char *text)
{
    for (const char *c = text; *c; c++) {
        if (strchr("\\*?[],!", *c))
            circg_i_append(selector, "\\");
        circg_i_append_bytes(selector, c, 1);
    }
}

static void append_class_members(struct kicad_reader *reader, const char *name,
                                 circg_buffer *selector)
{
    const index_vector *footprints = &reader->origins->footprints;
    for (size_t part = 0; part < footprints->count; part++) {
        const struct sexpr *footprint = reader->file.root + footprints->at[part];
        SEXPR_EACH (entry, circg_i_sexpr_find(footprint, "component_classes"))
            if (circg_i_sexpr_equals(circg_i_sexpr_child(entry, 1), name))
                circg_i_append_format(selector, "%sindex:%zu", selector->bytes.count ? "," : "",
                                      part);
    }
}

/* A placement rule area takes its parts from a sheet, a component class or a group. */
static void append_members(struct kicad_reader *reader, const struct sexpr *placement,
                           circg_buffer *selector)
{
    SEXPR_EACH (source, circg_i_kicad_flag(placement, "enabled") ? placement : NULL) {
        const char *name = circg_i_sexpr_text(&reader->file.arena, circg_i_sexpr_child(source, 1));
        if (!*name)
            continue;
        if (circg_i_sexpr_is(source, "component_class")) {
            append_class_members(reader, name, selector);
        } else if (circg_i_sexpr_is(source, "sheetname") || circg_i_sexpr_is(source, "group")) {
            circg_i_append(selector, circg_i_sexpr_is(source, "group") ? "group:" : "sheet:");
            append_plain(selector, name);
        }
    }
}

static circg_status add_area(struct kicad_reader *reader, const struct sexpr *zone,
                             const circg_shape *shape, circg_sides sides)
{
    circg_context *ctx = reader->file.ctx;
    const char *name = circg_i_sexpr_text(&reader->file.arena, circg_i_sexpr_value(zone, "name"));
    circg_buffer *members = NULL;
    TRY(circg_i_buffer_new(ctx, &members));
    append_members(reader, circg_i_sexpr_find(zone, "placement"), members);
    TRY(circg_i_buffer_finish(ctx, members, CIRCG_OK, &members));
    const bool has_members = members->bytes.count > 0;
    circg_status status = CIRCG_OK;
    if (*name || has_members)
        status = circg_board_add_area(ctx, reader->board, name,
                                      has_members ? members->bytes.at : NULL, shape, sides);
    circg_buffer_free(members);
    return status;
}

static bool forbids(const struct sexpr *keepout, const char *what)
{
    return circg_i_sexpr_equals(circg_i_sexpr_value(keepout, what), "not_allowed");
}

static void note_copper_zone(struct kicad_reader *reader, const struct sexpr *zone)
{
    struct kicad_file *file = &reader->file;
    uint32_t net = circg_i_kicad_net_of(reader, zone);
    if (net == CIRCG_NONE)
        return;
    const circg_shape shape = circg_i_kicad_zone_shape(reader, zone, &(circg_pose){0});
    struct copper copper = {.shape = circg_i_shape_copy(&file->arena, &shape),
                            .sides = circg_i_kicad_copper_sides(file, zone),
                            .net = net};
    if (copper.shape.point_count > 0)
        PUSH(&file->arena, reader->zones, copper);
    reader->board->has_zone_fills |= circg_i_sexpr_find(zone, "filled_polygon") != NULL;
}

void circg_i_kicad_read_zone(struct kicad_reader *reader, const struct sexpr *zone, uint32_t part,
                             uint32_t group)
{
    struct kicad_file *file = &reader->file;
    const struct sexpr *keepout = circg_i_sexpr_find(zone, "keepout");
    if (!keepout && part == CIRCG_NONE)
        note_copper_zone(reader, zone);
    if (!keepout && !circg_i_sexpr_find(zone, "placement"))
        return;
    /* Even inside a footprint, a zone's corners are on the board. */
    const circg_pose owner = part == CIRCG_NONE ? (circg_pose){0} : reader->board->parts[part].pose;
    const circg_pose frame = circg_i_invert(&owner);
    const circg_shape shape = circg_i_kicad_zone_shape(reader, zone, &frame);
    const circg_sides sides =
        circg_i_sides_on_board(circg_i_kicad_copper_sides(file, zone), owner.side);
    if (shape.point_count == 0 || !sides || file->failure != CIRCG_OK)
        return;
    const circg_forbids forbidden = (forbids(keepout, "footprints") ? CIRCG_FORBIDS_BODIES : 0) |
                                    (forbids(keepout, "pads") ? CIRCG_FORBIDS_PADS : 0);
    if (forbidden)
        circg_i_kicad_check(file, zone,
                            circg_board_add_keepout(file->ctx, reader->board, part, &shape, sides,
                                                    forbidden, group));
    if (part == CIRCG_NONE && file->failure == CIRCG_OK)
        circg_i_kicad_check(file, zone, add_area(reader, zone, &shape, sides));
}
