/* Reading TopoR's XML (.fst). An instance may override its footprint's pads, so each gets a package
 * of its own. Lands are known by their pad's number. */
#include "io/topor/topor.h"

#include <string.h>

static int64_t read_unit(struct xml_document *document)
{
    static const int64_t sizes[] = {CIRCG_MM,        1000,  10 * CIRCG_MM, 100 * CIRCG_MM,
                                    1000 * CIRCG_MM, 25400, 25400000};
    return sizes[circg_i_xml_choice(document, circg_i_xml_find(document->root, "Header/Units"),
                                    "dist", KEY("mm", "mkm", "cm", "dm", "m", "mil", "inch"), 0)];
}

static const char *name_of(const struct xml_node *node)
{
    return circg_i_xml_text(node, "name", "");
}

static const char *name_in(const struct xml_node *node, const char *child)
{
    return name_of(circg_i_xml_child(node, child));
}

static void index_library(struct topor_reader *reader)
{
    struct catalog *index = &reader->index;
    const struct xml_node *library = circg_i_xml_child(reader->document->root, "LocalLibrary");
    XML_EACH (section, library, NULL)
        XML_EACH (node, section, NULL)
            circg_i_catalog_put(index, KEY(node->name, name_of(node)), node);
    XML_EACH (component, circg_i_xml_child(library, "Components"), "Component")
        XML_EACH (pin, circg_i_xml_child(component, "Pins"), "Pin")
            circg_i_catalog_put(
                index, KEY("Pin", name_of(component), circg_i_xml_text(pin, "pinNum", "")), pin);
    XML_EACH (package, circg_i_xml_child(library, "Packages"), "Package")
        XML_EACH (pack, package, "Pinpack")
            circg_i_catalog_put(index,
                                KEY("Pinpack", name_in(package, "ComponentRef"),
                                    name_in(package, "FootprintRef"),
                                    circg_i_xml_text(pack, "padNum", "")),
                                pack);
}

static void read_layers(struct topor_reader *reader)
{
    int64_t count = 0;
    XML_EACH (stack, circg_i_xml_child(reader->document->root, "Layers"), NULL)
        XML_EACH (layer, stack, "Layer") {
            const char *type = circg_i_xml_text(layer, "type", "");
            circg_i_catalog_put(&reader->index, KEY("Layer", name_of(layer)), layer);
            if (strcmp(type, "Signal") == 0 || strcmp(type, "Plane") == 0)
                reader->outer_layers[count++ > 0] = layer;
        }
    reader->draft->settings[CIRCG_BOARD_COPPER_LAYERS] = count > 0 ? count : -1;
}

static circg_pose read_pose(struct topor_reader *reader, const struct xml_node *node)
{
    bool back = circg_i_xml_choice(reader->document, node, "side", KEY("Top", "Bottom"), 0) == 1;
    circg_point at = circg_i_topor_point(reader, node, "Org");
    return circg_i_pose_from_file(at, circg_i_xml_real(reader->document, node, "angle", 0),
                                  back ? MIRROR_THEN_TURN : NOT_MIRRORED);
}

/* The name by which nets know a pad: the instance's own, or else that of the component's pin. */
static const char *pin_name_of(struct topor_reader *reader, const struct xml_node *instance,
                               const struct xml_node *own_pin, const struct xml_node *pad)
{
    const char *component = name_in(instance, "ComponentRef");
    const char *number = circg_i_xml_text(pad, "padNum", "");
    const struct xml_node *pack = circg_i_catalog_get(
        &reader->index, KEY("Pinpack", component, name_in(instance, "FootprintRef"), number));
    const struct xml_node *pin = circg_i_catalog_get(
        &reader->index, KEY("Pin", component, circg_i_xml_text(pack, "pinNum", "")));
    return circg_i_xml_text(own_pin, "name",
                            circg_i_xml_text(pin, "name", circg_i_xml_text(pad, "name", number)));
}

static void read_pad(struct topor_reader *reader, const struct xml_node *instance,
                     const struct xml_node *pad, struct package *package)
{
    const char *number = circg_i_xml_text(pad, "padNum", "");
    const struct xml_node *own_pin =
        circg_i_catalog_get(&reader->index, KEY("OwnPin", name_of(instance), number));
    const struct xml_node *stack_holder = circg_i_xml_child(own_pin, "PadstackRef") ? own_pin : pad;
    circg_pose pose = read_pose(reader, pad);
    if (circg_i_xml_child(own_pin, "Org"))
        pose.at = circg_i_topor_point(reader, own_pin, "Org");
    if (circg_i_xml_flag(reader->document, pad, "flipped", false))
        pose = circg_i_pose_from_file(pose.at, pose.angle, MIRROR_THEN_TURN);
    struct land land = circg_i_topor_land(
        reader, circg_i_topor_follow(reader, stack_holder, "PadstackRef", "Padstack"), &pose);
    land.id = number;
    land.name = pin_name_of(reader, instance, own_pin, pad);
    circg_i_package_add_land(reader->draft->arena, package, land);
}

static void read_footprint(struct topor_reader *reader, const struct xml_node *instance,
                           const struct xml_node *footprint, struct package *package)
{
    struct figure *figure = &reader->draft->figure;
    XML_EACH (pad, circg_i_xml_child(footprint, "Pads"), "Pad")
        read_pad(reader, instance, pad, package);
    XML_EACH (hole, circg_i_xml_child(footprint, "Mntholes"), "Mnthole")
        read_pad(reader, instance, hole, package);
    XML_EACH (detail, circg_i_xml_child(footprint, "Details"), "Detail") {
        const struct xml_node *layer = circg_i_topor_follow(reader, detail, "LayerRef", "Layer");
        circg_sides sides = circg_i_topor_sides(reader, detail);
        if (!circg_i_topor_figure(reader, detail))
            continue;
        if (sides != 0)
            circg_i_package_draw_copper(package, CIRCG_COPPER_DRAWING, figure, sides, CIRCG_NONE);
        else if (circg_i_xml_flag(reader->document, layer, "compsOutline", false))
            circg_i_add_figure(&package->courtyards[0], figure);
        else
            circg_i_add_figure(&package->drawings, figure);
    }
    XML_EACH (keepout, circg_i_xml_child(footprint, "KeepoutsPlace"), "Keepout")
        if (circg_i_topor_figure(reader, keepout)) {
            circg_shape area = circg_i_figure_area(figure);
            bool back = circg_i_topor_sides(reader, keepout) == CIRCG_ON_BACK;
            circg_i_package_add_keepout(figure->arena, package, &area, 1U << back, FORBIDS_PARTS);
        }
}

static const char *value_of(const struct xml_node *instance)
{
    XML_EACH (attribute, circg_i_xml_child(instance, "Attributes"), "Attribute")
        if (strcmp(name_of(attribute), "Value") == 0)
            return circg_i_xml_text(attribute, "value", "");
    const char *component = name_in(instance, "ComponentRef");
    return strcmp(component, name_of(instance)) == 0 ? "" : component;
}

static circg_status count_pads(struct topor_reader *reader, const struct xml_node *instance)
{
    const struct xml_node *footprint =
        circg_i_topor_follow(reader, instance, "FootprintRef", "Footprint");
    TRY(circg_i_xml_status(reader->document));
    TRY(circg_i_draft_count_pads(reader->draft, circg_i_xml_child(footprint, "Pads"), "Pad"));
    return circg_i_draft_count_pads(reader->draft, circg_i_xml_child(footprint, "Mntholes"),
                                    "Mnthole");
}

static circg_status read_instance(struct topor_reader *reader, const struct xml_node *instance)
{
    struct xml_document *document = reader->document;
    const char *reference = circg_i_xml_required(document, instance, "name");
    const struct xml_node *footprint =
        circg_i_topor_follow(reader, instance, "FootprintRef", "Footprint");
    struct package *package = ARRAY(&document->arena, struct package, 1);
    TRY(circg_i_xml_status(document));
    struct draft_part *part = NULL;
    TRY(circg_i_draft_add_part(reader->draft, reference, value_of(instance), name_of(footprint),
                               &part));
    part->package = package;
    part->pose = read_pose(reader, instance);
    part->locked = circg_i_xml_flag(document, instance, "fixed", false);
    XML_EACH (pin, circg_i_xml_child(instance, "Pins"), "Pin")
        circg_i_catalog_put(&reader->index,
                            KEY("OwnPin", reference, circg_i_xml_text(pin, "padNum", "")), pin);
    read_footprint(reader, instance, footprint, package);
    return circg_i_xml_status(document);
}

/* A net names a pin, which may have several pads, or one pad by its number. */
static circg_status connect_pads(struct topor_reader *reader, const struct xml_node *node,
                                 uint32_t net)
{
    struct xml_document *document = reader->document;
    bool by_number = circg_i_xml_is(node, "PadRef");
    const char *reference = circg_i_xml_required(document, node, "compName");
    const char *wanted = circg_i_xml_required(document, node, by_number ? "padNum" : "pinName");
    const struct draft_part *part = circg_i_draft_find_part(reader->draft, reference);
    if (!part)
        return circg_i_xml_fail(document, node, "there is no component %s", reference);
    bool found = false;
    for (size_t i = 0; i < part->package->lands.count; i++) {
        const struct land *land = &part->package->lands.at[i];
        if (strcmp(by_number ? land->id : land->name, wanted) != 0)
            continue;
        found = true;
        TRY(circg_i_xml_blame(
            document, node,
            circg_i_draft_connect(reader->draft, part, land->id, land->name, net, NULL)));
    }
    return found ? CIRCG_OK
                 : circg_i_xml_fail(document, node, "%s has no pin %s", reference, wanted);
}

static uint32_t net_of(struct topor_reader *reader, const struct xml_node *node)
{
    return circg_i_draft_net(reader->draft, name_in(node, "NetRef"));
}

/* A via, or a pad or a hole that belongs to no component. */
static void read_loose_pad(struct topor_reader *reader, const struct xml_node *node)
{
    struct draft *draft = reader->draft;
    bool is_via = circg_i_xml_is(node, "Via");
    circg_pose pose = read_pose(reader, node);
    const struct xml_node *stack =
        is_via ? circg_i_topor_follow(reader, node, "ViastackRef", "Viastack")
               : circg_i_topor_follow(reader, node, "PadstackRef", "Padstack");
    struct land land = circg_i_topor_land(reader, stack, &pose);
    struct copper *added = circg_i_package_add_copper(
        draft->arena, &draft->own, is_via ? CIRCG_COPPER_VIA : CIRCG_COPPER_DRAWING, &land.copper,
        land.sides, net_of(reader, node));
    if (is_via && added)
        added->drill = 2 * land.hole.radius;
    if (!is_via)
        circg_i_package_add_keepout(draft->arena, &draft->own, &land.hole, ALL_LAYERS,
                                    FORBIDS_PARTS | FORBIDS_ROUTING);
}

static void read_copper(struct topor_reader *reader)
{
    const struct xml_node *root = reader->document->root;
    for (const char *const *path =
             KEY("Connectivity/Vias", "ComponentsOnBoard/FreePads", "Constructive/Mntholes");
         *path; path++)
        XML_EACH (node, circg_i_xml_find(root, *path), NULL)
            read_loose_pad(reader, node);
    XML_EACH (wire, circg_i_xml_find(root, "Connectivity/Wires"), "Wire")
        XML_EACH (piece, wire, "Subwire")
            if (circg_i_topor_figure(reader, piece))
                circg_i_package_draw_copper(
                    &reader->draft->own, CIRCG_COPPER_TRACK, &reader->draft->figure,
                    circg_i_topor_sides(reader, wire), net_of(reader, wire));
}

static void read_construction(struct topor_reader *reader)
{
    struct draft *draft = reader->draft;
    const struct xml_node *construction = circg_i_xml_child(reader->document->root, "Constructive");
    XML_EACH (contour_or_voids, circg_i_xml_child(construction, "BoardOutline"), NULL)
        XML_EACH (shape, contour_or_voids, "Shape")
            if (circg_i_topor_figure(reader, shape))
                circg_i_add_figure(&draft->own.edges, &draft->figure);
    XML_EACH (keepout, circg_i_xml_child(construction, "Keepouts"), "Keepout") {
        const struct xml_node *place = circg_i_xml_find(keepout, "Role/Place");
        if (!place || !circg_i_topor_figure(reader, keepout))
            continue;
        int sides = 1 + circg_i_xml_choice(reader->document, place, "side",
                                           KEY("Top", "Bottom", "Both"), 2);
        circg_shape area = circg_i_figure_area(&draft->figure);
        circg_i_package_add_keepout(draft->arena, &draft->own, &area, (circg_sides)sides,
                                    FORBIDS_PARTS);
    }
}

/* The first rule of each kind is the one for the whole board. */
static int64_t read_rule(struct topor_reader *reader, const char *path, const char *attribute)
{
    const struct xml_node *rule = circg_i_xml_find(reader->document->root, path);
    return circg_i_xml_length(reader->document, rule, attribute, reader->unit, -1);
}

static circg_status read_design(struct xml_document *document, struct draft *draft,
                                circg_design *design)
{
    struct topor_reader reader = {.document = document,
                                  .draft = draft,
                                  .unit = read_unit(document),
                                  .index = {.arena = draft->arena}};
    read_layers(&reader);
    index_library(&reader);
    const struct xml_node *parts = circg_i_xml_find(document->root, "ComponentsOnBoard/Components");
    XML_EACH (instance, parts, "CompInstance")
        TRY(circg_i_xml_blame(document, instance, count_pads(&reader, instance)));
    XML_EACH (instance, parts, "CompInstance")
        TRY(circg_i_xml_blame(document, instance, read_instance(&reader, instance)));
    if (draft->parts.count == 0)
        return circg_i_xml_fail(document, document->root, "there is no <CompInstance>");
    XML_EACH (net, circg_i_xml_child(document->root, "NetList"), "Net") {
        uint32_t number = circg_i_draft_net(draft, circg_i_xml_required(document, net, "name"));
        XML_EACH (pin, net, NULL)
            if (circg_i_xml_is(pin, "PinRef") || circg_i_xml_is(pin, "PadRef"))
                TRY(connect_pads(&reader, pin, number));
    }
    read_copper(&reader);
    read_construction(&reader);
    draft->net_classes.at[0].clearance =
        read_rule(&reader, "Rules/RulesClearancesNetToNet/ClearanceNetToNet", "clrnMin");
    draft->net_classes.at[0].track_width =
        read_rule(&reader, "Rules/RulesWidthOfWires/WidthOfWires", "widthNom");
    TRY(circg_i_xml_status(document));
    return circg_i_draft_finish_board(draft, design);
}

static int recognize(const struct source *source)
{
    return circg_i_xml_root_is(source, "TopoR_PCB_File") ? 100 : 0;
}

static circg_status read_file(circg_context *ctx, circg_design *design)
{
    return circg_i_draft_from_xml(ctx, design, read_design);
}

const struct format circg_i_topor_format = {
    .name = "topor", .extensions = ".fst", .recognize = recognize, .read = read_file};
