/* What a package holds, and what is drawn on the board itself. */
#include "io/eagle/eagle.h"

#include <math.h>
#include <string.h>

enum pad_shape { PAD_ROUND, PAD_SQUARE, PAD_OCTAGON, PAD_LONG, PAD_OFFSET };

static void open_mask(struct eagle_reader *reader, const struct xml_node *node, int64_t size,
                      struct land *land)
{
    if (!circg_i_xml_flag(reader->document, node, "stop", true))
        return;
    land->mask_sides = land->sides;
    land->mask_margin = circg_i_eagle_ring_width(&reader->mask_frame, size);
}

static void read_surface_pad(struct eagle_reader *reader, const struct xml_node *node,
                             struct package *package)
{
    struct xml_document *document = reader->document;
    circg_point room[PAD_ROOM];
    circg_pose pose = circg_i_eagle_pose(document, node);
    int64_t width = circg_i_xml_size(document, node, "dx", CIRCG_MM);
    int64_t height = circg_i_xml_size(document, node, "dy", CIRCG_MM);
    double roundness = fmax(fmin(circg_i_xml_real(document, node, "roundness", 0), 100), 0);
    int64_t radius = (int64_t)((double)circg_i_least(width, height) * roundness / 200);
    struct land land = {.id = circg_i_xml_required(document, node, "name"),
                        .at = pose.at,
                        .copper = circg_i_rectangle_pad(&pose, width, height, radius, room)};
    land.sides =
        circg_i_eagle_copper_layer(reader, circg_i_xml_integer(document, node, "layer", 1)) &
        CIRCG_ON_BOTH;
    open_mask(reader, node, circg_i_least(width, height), &land);
    circg_i_package_add_land(&document->arena, package, land);
}

static circg_shape through_pad_shape(const struct eagle_reader *reader, enum pad_shape shape,
                                     circg_pose pose, int64_t size, circg_point room[PAD_ROOM])
{
    if (shape == PAD_SQUARE)
        return circg_i_rectangle_pad(&pose, size, size, 0, room);
    if (shape == PAD_OCTAGON)
        return circg_i_octagon_pad(&pose, size, room);
    int64_t extra = shape == PAD_LONG ? circg_i_round((double)size * reader->long_elongation) : 0;
    if (shape == PAD_OFFSET) {
        extra = circg_i_round((double)size * reader->offset_elongation);
        pose.at = circg_i_to_board(&pose, (circg_point){extra / 2, 0});
    }
    return circg_i_oval_pad(&pose, size + extra, size, room);
}

static void read_through_pad(struct eagle_reader *reader, const struct xml_node *node,
                             struct package *package)
{
    struct xml_document *document = reader->document;
    circg_point room[PAD_ROOM];
    circg_pose pose = circg_i_eagle_pose(document, node);
    int64_t drill = circg_i_xml_size(document, node, "drill", CIRCG_MM);
    int64_t size = circg_i_xml_length(document, node, "diameter", CIRCG_MM, 0);
    for (size_t side = 0; side < 2; side++)
        size = circg_i_most(size, circg_i_eagle_ringed_diameter(&reader->pad_rings[side], drill));
    int shape = circg_i_xml_choice(document, node, "shape",
                                   KEY("round", "square", "octagon", "long", "offset"), PAD_ROUND);
    struct land land = {.id = circg_i_xml_required(document, node, "name"),
                        .at = pose.at,
                        .copper = through_pad_shape(reader, shape, pose, size, room),
                        .hole = {.points = &pose.at, .point_count = 1, .radius = drill / 2},
                        .sides = CIRCG_ON_BOTH};
    open_mask(reader, node, size, &land);
    circg_i_package_add_land(&document->arena, package, land);
}

static circg_shape read_hole(struct xml_document *document, const struct xml_node *node,
                             circg_point *center)
{
    *center = circg_i_xml_point(document, node, "x", "y", CIRCG_MM);
    int64_t drill = circg_i_xml_size(document, node, "drill", CIRCG_MM);
    return (circg_shape){.points = center, .point_count = 1, .radius = drill / 2};
}

/* Eagle keeps copper as far from a bare hole as from the board's edge. */
static int64_t hole_clearance(const struct eagle_reader *reader)
{
    return reader->draft->settings[CIRCG_BOARD_EDGE_CLEARANCE];
}

static void read_restriction(struct figure *figure, struct package *package, int64_t layer)
{
    if (layer == EAGLE_VIA_RESTRICT)
        circg_i_package_draw_keepout(package, figure, 0, ALL_LAYERS, CIRCG_FORBIDS_VIAS);
    else
        circg_i_package_draw_keepout(package, figure, 0, 1U << (layer - EAGLE_TOP_RESTRICT),
                                     FORBIDS_ROUTING);
}

static void read_copper_text(struct eagle_reader *reader, const struct xml_node *node,
                             layer_set layers, struct package *package)
{
    circg_point room[PAD_ROOM];
    struct text text = circg_i_eagle_text_box(reader->document, node, node->text);
    circg_shape box = circg_i_rectangle_pad(&text.pose, text.width, text.height, 0, room);
    struct copper *added = circg_i_package_add_copper(
        reader->draft->arena, package, CIRCG_COPPER_DRAWING, &box, layers, CIRCG_NONE);
    if (added)
        added->form = CIRCG_FORM_TEXT;
}

/* What lies on the same layers in a package and on the board. */
static void read_copper_or_edge(struct eagle_reader *reader, const struct xml_node *node,
                                int64_t layer, struct package *package)
{
    struct figure *figure = &reader->draft->figure;
    const layer_set layers = circg_i_eagle_copper_layer(reader, layer);
    const bool restricts = layer >= EAGLE_TOP_RESTRICT && layer <= EAGLE_VIA_RESTRICT;
    if (layers && circg_i_xml_is(node, "text"))
        read_copper_text(reader, node, layers, package);
    if ((!layers && !restricts && layer != EAGLE_DIMENSION) || !circg_i_eagle_figure(reader, node))
        return;
    if (layer == EAGLE_DIMENSION)
        circg_i_add_figure(&package->edges, figure);
    else if (restricts)
        read_restriction(figure, package, layer);
    else if (strcmp(circg_i_xml_text(node, "pour", ""), "cutout") == 0)
        circg_i_package_draw_keepout(package, figure, 0, layers, CIRCG_FORBIDS_POURS);
    else
        circg_i_package_draw_copper(package, CIRCG_COPPER_DRAWING, figure, layers, CIRCG_NONE);
}

/* Whether the figure starts in a pad with a hole, of which it then draws the plated slot. */
static bool is_plated_slot(const struct figure *figure, const struct package *package)
{
    for (size_t i = 0; figure->points.count > 0 && i < package->lands.count; i++) {
        const struct land *land = &package->lands.at[i];
        if (land->hole.point_count > 0 && circg_i_shape_covers(&land->copper, figure->points.at[0]))
            return true;
    }
    return false;
}

/* After the pads. Copper keeps as far from a milled line as from the edge, and what a line goes
 * around is gone, unless that is the board itself. */
static void read_milling(struct eagle_reader *reader, const struct xml_node *parent,
                         struct package *package)
{
    struct draft *draft = reader->draft;
    struct strokes cuts = {0};
    XML_EACH (item, parent, NULL) {
        if (circg_i_xml_integer(reader->document, item, "layer", 0) != EAGLE_MILLING ||
            !circg_i_eagle_figure(reader, item) || is_plated_slot(&draft->figure, package))
            continue;
        circg_i_add_figure(&cuts, &draft->figure);
        circg_i_package_draw_keepout(package, &draft->figure, hole_clearance(reader), ALL_LAYERS,
                                     CIRCG_FORBIDS_PADS | FORBIDS_ROUTING);
    }
    struct rings rings;
    if (cuts.ends.count == 0 || !circg_i_chain_strokes(draft->arena, &cuts, &rings))
        return;
    if (package == &draft->own && package->edges.ends.count == 0) {
        package->edges = cuts;
        return;
    }
    const circg_shape edges = {.points = package->edges.points.at,
                               .point_count = package->edges.points.count};
    const double board_area = circg_i_box_room(circg_i_shape_box(&edges));
    for (size_t i = 0; i < circg_i_ring_count(&rings.shape); i++) {
        const circg_shape ring = circg_i_ring(&rings.shape, i);
        if (2 * circg_i_shape_area(&ring) < board_area)
            circg_i_package_add_keepout(draft->arena, package, &ring, ALL_LAYERS,
                                        FORBIDS_PARTS | FORBIDS_ROUTING);
    }
}

/* A keep-out is often drawn as one wide circle, whose outer edge is what counts. */
static bool read_keepout_figure(struct eagle_reader *reader, const struct xml_node *node)
{
    struct figure *figure = &reader->draft->figure;
    if (!circg_i_eagle_figure(reader, node))
        return false;
    if (circg_i_xml_is(node, "circle")) {
        struct xml_document *document = reader->document;
        int64_t radius = circg_i_xml_size(document, node, "radius", CIRCG_MM) + figure->width / 2;
        circg_i_figure_start(figure, 0);
        circg_i_figure_circle(figure, circg_i_xml_point(document, node, "x", "y", CIRCG_MM),
                              radius);
    }
    return true;
}

/* Keep-out figures may overlap, and one inside another is no hole in it. */
static void merge_courtyard(struct draft *draft, struct strokes *courtyard)
{
    struct rings rings;
    if (!circg_i_chain_strokes(draft->arena, courtyard, &rings) ||
        circg_i_ring_count(&rings.shape) < 2)
        return;
    circg_shape hull =
        circg_i_convex_hull(draft->arena, courtyard->points.at, courtyard->points.count);
    circg_i_clear_strokes(courtyard);
    for (size_t i = 0; i < hull.point_count; i++)
        PUSH(draft->arena, courtyard->points, hull.points[i]);
    circg_i_end_stroke(draft->arena, courtyard, true);
}

void circg_i_eagle_read_package(struct eagle_reader *reader, const struct xml_node *node,
                                struct package *package)
{
    struct xml_document *document = reader->document;
    XML_EACH (item, node, NULL) {
        int64_t layer = circg_i_xml_integer(document, item, "layer", 0);
        if (circg_i_xml_is(item, "smd")) {
            read_surface_pad(reader, item, package);
        } else if (circg_i_xml_is(item, "pad")) {
            read_through_pad(reader, item, package);
        } else if (circg_i_xml_is(item, "hole")) {
            struct land land = {.id = "",
                                .sides = CIRCG_ON_BOTH,
                                .clearance = hole_clearance(reader),
                                .flags = CIRCG_PAD_UNPLATED};
            land.hole = read_hole(document, item, &land.at);
            circg_i_package_add_land(&document->arena, package, land);
        } else if (layer == EAGLE_TOP_KEEPOUT || layer == EAGLE_BOTTOM_KEEPOUT) {
            if (read_keepout_figure(reader, item))
                circg_i_add_figure(&package->courtyards[layer - EAGLE_TOP_KEEPOUT],
                                   &reader->draft->figure);
        } else if (layer == EAGLE_TOP_SILK || layer == EAGLE_TOP_DOCUMENTATION) {
            if (circg_i_eagle_figure(reader, item))
                circg_i_add_figure(&package->drawings, &reader->draft->figure);
        } else {
            read_copper_or_edge(reader, item, layer, package);
        }
    }
    read_milling(reader, node, package);
    for (size_t side = 0; side < 2; side++)
        merge_courtyard(reader->draft, &package->courtyards[side]);
}

/* A text or a filled figure. Mere lines often frame parts, and are left out. */
static void read_marking(struct eagle_reader *reader, const struct xml_node *node, int64_t layer)
{
    struct draft *draft = reader->draft;
    struct marking marking = {.sides = layer % 2 ? CIRCG_ON_FRONT : CIRCG_ON_BACK};
    if (circg_i_xml_is(node, "text") && *node->text) {
        const struct text text = circg_i_eagle_text_box(reader->document, node, node->text);
        marking.box = circg_i_text_box(&text);
    } else if (circg_i_eagle_figure(reader, node) && draft->figure.filled) {
        const circg_shape area = circg_i_figure_area(&draft->figure);
        marking.box = circg_i_shape_box(&area);
    } else {
        return;
    }
    PUSH(draft->arena, draft->markings, marking);
}

void circg_i_eagle_read_plain(struct eagle_reader *reader, const struct xml_node *plain)
{
    struct arena *arena = reader->draft->arena;
    struct package *own = &reader->draft->own;
    struct strokes fences[2] = {0}; /* Keep-outs that are drawn as loose wires. */
    XML_EACH (item, plain, NULL) {
        int64_t layer = circg_i_xml_integer(reader->document, item, "layer", 0);
        if (circg_i_xml_is(item, "hole")) {
            circg_point center;
            circg_shape hole = read_hole(reader->document, item, &center);
            hole.radius += hole_clearance(reader);
            circg_i_package_add_keepout(arena, own, &hole, ALL_LAYERS,
                                        FORBIDS_PARTS | FORBIDS_ROUTING);
        } else if (layer == EAGLE_TOP_SILK || layer == EAGLE_BOTTOM_SILK ||
                   layer == EAGLE_TOP_NAMES || layer == EAGLE_BOTTOM_NAMES) {
            read_marking(reader, item, layer);
        } else if (layer != EAGLE_TOP_KEEPOUT && layer != EAGLE_BOTTOM_KEEPOUT) {
            read_copper_or_edge(reader, item, layer, own);
        } else if (read_keepout_figure(reader, item)) {
            int64_t side = layer - EAGLE_TOP_KEEPOUT;
            circg_shape area = circg_i_figure_area(&reader->draft->figure);
            circg_i_package_add_keepout(arena, own, &area, 1U << side, FORBIDS_PARTS);
            if (!reader->draft->figure.closed)
                circg_i_add_figure(&fences[side], &reader->draft->figure);
        }
    }
    for (size_t side = 0; side < 2; side++) {
        struct rings rings;
        if (circg_i_chain_strokes(arena, &fences[side], &rings))
            circg_i_package_add_keepout(arena, own, &rings.shape, 1U << side, FORBIDS_PARTS);
    }
    read_milling(reader, plain, own);
}
