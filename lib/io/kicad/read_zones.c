/* Zones, keep-outs, and the areas that rules can name. */
#include "io/kicad/reader.h"

#include <math.h>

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
                             const circg_shape *shape, layer_set layers)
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
        status =
            circg_board_add_area(ctx, reader->board, name, has_members ? members->bytes.at : NULL,
                                 shape, layers & CIRCG_ON_BOTH);
    if ((*name || has_members) && status == CIRCG_OK)
        reader->board->areas.at[reader->board->areas.count - 1].inner = layers & ALL_INNER;
    circg_buffer_free(members);
    return status;
}

static circg_forbids forbidden_by(const struct sexpr *keepout)
{
    static const char *const things[] = {"footprints", "pads", "tracks", "vias", "copperpour"};
    circg_forbids forbids = 0;
    for (size_t bit = 0; bit < COUNT_OF(things); bit++)
        if (circg_i_sexpr_equals(circg_i_sexpr_value(keepout, things[bit]), "not_allowed"))
            forbids |= 1U << bit;
    return forbids;
}

static circg_zone_connection connection_of(const struct sexpr *connect_pads)
{
    const struct sexpr *word = circg_i_sexpr_child(connect_pads, 1);
    if (circg_i_sexpr_equals(word, "thru_hole_only"))
        return CIRCG_CONNECTION_THERMAL_IF_DRILLED;
    if (circg_i_sexpr_equals(word, "yes"))
        return CIRCG_CONNECTION_SOLID;
    return circg_i_sexpr_equals(word, "no") ? CIRCG_CONNECTION_NONE : CIRCG_CONNECTION_THERMAL;
}

static int64_t size_or_zero(struct kicad_file *file, const struct sexpr *list, const char *name)
{
    return circg_i_most(circg_i_kicad_length_or(file, list, name, 0), 0);
}

/* `zone` has its shape, layers and group. */
static void add_zone(struct kicad_reader *reader, const struct sexpr *node, uint32_t part,
                     struct zone zone)
{
    struct kicad_file *file = &reader->file;
    const struct sexpr *connect_pads = circg_i_sexpr_find(node, "connect_pads");
    const struct sexpr *fill = circg_i_sexpr_find(node, "fill");
    zone.name = circg_i_sexpr_text(&file->arena, circg_i_sexpr_value(node, "name"));
    zone.net = circg_i_kicad_net_of(reader, node);
    zone.priority =
        (uint32_t)fmax(0, fmin(circg_i_kicad_real_or(file, node, "priority", 0), INT32_MAX));
    zone.connection = connection_of(connect_pads);
    zone.clearance = size_or_zero(file, connect_pads, "clearance");
    zone.min_width = size_or_zero(file, node, "min_thickness");
    zone.thermal_gap = size_or_zero(file, fill, "thermal_gap");
    zone.spoke_width = size_or_zero(file, fill, "thermal_bridge_width");
    if (part == CIRCG_NONE && zone.net != CIRCG_NONE)
        reader->board->has_zone_fills |= circg_i_sexpr_find(node, "filled_polygon") != NULL;
    const bool is_teardrop = circg_i_sexpr_find(circg_i_sexpr_find(node, "attr"), "teardrop");
    if (!is_teardrop && file->failure == CIRCG_OK)
        circg_i_kicad_check(file, node,
                            circg_i_board_put_zone(file->ctx, reader->board, part, zone));
}

void circg_i_kicad_read_zone(struct kicad_reader *reader, const struct sexpr *zone, uint32_t part,
                             uint32_t group)
{
    struct kicad_file *file = &reader->file;
    circg_board *board = reader->board;
    /* Even inside a footprint, a zone's corners are on the board. */
    const circg_pose owner = part == CIRCG_NONE ? (circg_pose){0} : board->parts[part].pose;
    const circg_pose frame = circg_i_invert(&owner);
    const circg_shape shape = circg_i_kicad_zone_shape(reader, zone, &frame);
    const layer_set layers =
        circg_i_layers_on_board(board, circg_i_kicad_copper_layers(file, zone), owner.side);
    if (shape.point_count == 0 || !layers || file->failure != CIRCG_OK)
        return;
    const circg_sides sides = layers & CIRCG_ON_BOTH;
    const layer_set inner = layers & ALL_INNER;
    const struct sexpr *bans = circg_i_sexpr_find(zone, "keepout");
    if (!bans && !circg_i_sexpr_find(zone, "placement")) {
        add_zone(reader, zone, part,
                 (struct zone){.shape = shape, .sides = sides, .inner = inner, .group = group});
        return;
    }
    const struct keepout keepout = {
        shape, sides, inner, forbidden_by(bans), group, CIRCG_KEEPOUT_AREA};
    if (keepout.forbids)
        circg_i_kicad_check(file, zone, circg_i_board_put_keepout(file->ctx, board, part, keepout));
    if (part == CIRCG_NONE && file->failure == CIRCG_OK)
        circg_i_kicad_check(file, zone, add_area(reader, zone, &shape, layers));
}
