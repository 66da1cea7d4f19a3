/* Reading IPC-2581.
 *
 * A pad is in the file twice: as its package's pin, and at its place on each layer. Only the second
 * tells its layers and its drill, so that is used where it is given. Hence each component gets a
 * package of its own. */
#include "core/number.h"
#include "core/text.h"
#include "io/ipc2581/ipc2581.h"

#include <string.h>

struct component {
    const struct xml_node *node;
    struct draft_part *part;
    struct package package;
    circg_pose to_own;       /* From the board's frame. */
    circg_pose from_package; /* From the frame of the file's package. */
    struct catalog lands;    /* Their numbers, by pin and position. */
};

static const circg_pose unmoved = {0};

/* Some releases of KiCad put a name's kind before it, as in "CMP:R1" and "NET:GND". */
static const char *without(const char *prefix, const char *name)
{
    return strncmp(name, prefix, strlen(prefix)) == 0 ? name + strlen(prefix) : name;
}

static void index_children(struct ipc_reader *reader, const struct xml_node *parent,
                           const char *tag, const char *attribute)
{
    XML_EACH (node, parent, tag)
        circg_i_catalog_put(&reader->index, KEY(tag, circg_i_xml_text(node, attribute, "")), node);
}

static void index_values(struct ipc_reader *reader, const struct xml_node *item)
{
    XML_EACH (textual, circg_i_xml_child(item, "Characteristics"), "Textual") {
        const char *name = circg_i_xml_text(textual, "textualCharacteristicName", "");
        if (!circg_i_same_word(name, "Value"))
            continue;
        XML_EACH (reference, item, "RefDes")
            circg_i_catalog_put(&reader->index,
                                KEY("Value", circg_i_xml_text(reference, "name", "")), textual);
        return;
    }
}

static bool is_copper(const struct xml_node *layer)
{
    const char *function = circg_i_xml_text(layer, "layerFunction", "");
    return circg_i_starts_with(function, "CONDUCTOR") || circg_i_same_word(function, "CONDFOIL") ||
           circg_i_same_word(function, "CONDFILM") || circg_i_same_word(function, "SIGNAL") ||
           circg_i_same_word(function, "PLANE") || circg_i_same_word(function, "MIXED");
}

static void index_file(struct ipc_reader *reader, const struct xml_node *step)
{
    const struct xml_node *root = reader->document->root;
    XML_EACH (dictionary, circg_i_xml_child(root, "Content"), NULL)
        for (const char *const *tag = KEY("EntryStandard", "EntryUser", "EntryLineDesc"); *tag;
             tag++)
            index_children(reader, dictionary, *tag, "id");
    XML_EACH (bom, root, "Bom")
        XML_EACH (item, bom, "BomItem")
            index_values(reader, item);
    index_children(reader, step->parent, "Layer", "name");
    index_children(reader, step, "PadStackDef", "name");
    index_children(reader, step, "Package", "name");
    int64_t layers = 0;
    XML_EACH (layer, step->parent, "Layer")
        layers += is_copper(layer);
    reader->draft->settings[CIRCG_BOARD_COPPER_LAYERS] = layers > 0 ? layers : -1;
}

static const struct xml_node *follow(struct ipc_reader *reader, const struct xml_node *node,
                                     const char *attribute, const char *tag)
{
    return circg_i_catalog_get(&reader->index, KEY(tag, circg_i_xml_text(node, attribute, "")));
}

static circg_sides sides_of_layer(const struct xml_node *layer)
{
    const char *side = circg_i_xml_text(layer, "side", "");
    return (circg_i_same_word(side, "TOP") ? CIRCG_ON_FRONT : 0) |
           (circg_i_same_word(side, "BOTTOM") ? CIRCG_ON_BACK : 0);
}

static const char *value_of(struct ipc_reader *reader, const struct xml_node *node)
{
    XML_EACH (attribute, node, "NonstandardAttribute")
        if (circg_i_same_word(circg_i_xml_text(attribute, "name", ""), "Value"))
            return circg_i_xml_text(attribute, "value", "");
    return circg_i_xml_text(follow(reader, node, "refDes", "Value"), "textualCharacteristicValue",
                            circg_i_xml_text(node, "part", ""));
}

static circg_status read_component(struct ipc_reader *reader, const struct xml_node *node,
                                   struct component *component)
{
    struct xml_document *document = reader->document;
    const char *reference = circg_i_xml_text(node, "refDes", circg_i_xml_text(node, "matDes", ""));
    const char *package = circg_i_xml_text(node, "packageRef", "");
    if (*package && !follow(reader, node, "packageRef", "Package"))
        return circg_i_xml_fail(document, node, "%s needs the package %s, which the file lacks",
                                reference, package);
    TRY(circg_i_draft_add_part(reader->draft, without("CMP:", reference), value_of(reader, node),
                               without("KI:", package), &component->part));
    circg_pose stated = circg_i_ipc_pose(document, node, reader->unit);
    struct draft_part *part = component->part;
    part->package = &component->package;
    part->pose = stated;
    /* Some exporters draw a package of its own for the back, and do not mirror it. */
    if (sides_of_layer(follow(reader, node, "layerRef", "Layer")) == CIRCG_ON_BACK)
        part->pose.side = CIRCG_BACK;
    component->node = node;
    component->to_own = circg_i_invert(&part->pose);
    component->from_package =
        part->pose.side == stated.side ? unmoved : circg_i_compose(&component->to_own, &stated);
    component->lands.arena = reader->draft->arena;
    component->package.height = circg_i_xml_length(document, node, "height", reader->unit, 0);
    circg_i_catalog_put(&reader->index, KEY("Component", reference), component);
    return circg_i_xml_status(document);
}

static uint32_t net_of(struct ipc_reader *reader, const struct xml_node *node,
                       const char *attribute)
{
    const char *name = without("NET:", circg_i_xml_text(node, attribute, ""));
    return circg_i_same_word(name, "No Net") ? CIRCG_NONE : circg_i_draft_net(reader->draft, name);
}

static struct component *component_of(struct ipc_reader *reader, const struct xml_node *pin)
{
    const char *reference = circg_i_xml_text(pin, "componentRef", "");
    const void *found = circg_i_catalog_get(&reader->index, KEY("Component", reference));
    if (!found)
        circg_i_xml_fail(reader->document, pin, "there is no component %s", reference);
    return (struct component *)found;
}

static circg_status connect_pin(struct ipc_reader *reader, const struct xml_node *pin, uint32_t net)
{
    const struct component *component = component_of(reader, pin);
    const char *name = without("PIN:", circg_i_xml_required(reader->document, pin, "pin"));
    TRY(circg_i_xml_status(reader->document));
    return circg_i_xml_blame(
        reader->document, pin,
        circg_i_draft_connect(reader->draft, component->part, name, name, net, NULL));
}

/* The same pad on a further layer adds its side, and its shape if that is larger. */
static void merge_land(struct component *component, struct land land)
{
    struct arena *arena = component->lands.arena;
    struct spelled_number x = circg_i_spell_mm(land.at.x);
    struct spelled_number y = circg_i_spell_mm(land.at.y);
    const size_t *known = circg_i_catalog_get(&component->lands, KEY(land.id, x.text, y.text));
    if (known && arena->failure == CIRCG_OK) {
        struct land *first = &component->package.lands.at[*known];
        first->sides |= land.sides;
        if (circg_i_shape_area(&land.copper) > circg_i_shape_area(&first->copper))
            first->copper = land.copper;
        return;
    }
    size_t number = component->package.lands.count;
    circg_i_catalog_put(&component->lands, KEY(land.id, x.text, y.text),
                        circg_i_duplicate(arena, &number, 1, sizeof number));
    circg_i_package_add_land(arena, &component->package, land);
}

static void read_component_pad(struct ipc_reader *reader, const struct xml_node *pad,
                               const struct xml_node *layer)
{
    struct xml_document *document = reader->document;
    const struct xml_node *pin = circg_i_xml_child(pad, "PinRef");
    struct component *component = component_of(reader, pin);
    if (!component)
        return;
    /* On rigid-flex boards a component's own layer may be an inner one. */
    bool on_own_layer = layer == follow(reader, component->node, "layerRef", "Layer");
    circg_sides sides = circg_i_sides_on_board(sides_of_layer(layer), component->part->pose.side);
    if (!on_own_layer && sides == 0)
        return;
    circg_pose on_board = circg_i_ipc_pose(document, pad, reader->unit);
    circg_pose pose = circg_i_compose(&component->to_own, &on_board);
    struct land land = {.id = without("PIN:", circg_i_xml_required(document, pin, "pin")),
                        .at = pose.at,
                        .copper = circg_i_ipc_pad_shape(reader, pad, &pose),
                        .sides = on_own_layer ? CIRCG_ON_FRONT : sides};
    const struct xml_node *hole =
        circg_i_xml_child(follow(reader, pad, "padstackDefRef", "PadStackDef"), "PadstackHoleDef");
    int64_t drill = circg_i_xml_length(document, hole, "diameter", reader->unit, 0);
    if (drill > 0)
        land.hole = (circg_shape){.points = &pose.at, .point_count = 1, .radius = drill / 2};
    merge_land(component, land);
}

/* Filled areas are pours, which make way for parts when they are filled again. */
static void read_tracks(struct ipc_reader *reader, const struct xml_node *parent,
                        const circg_pose *pose, circg_sides sides, uint32_t net)
{
    XML_EACH (node, parent, NULL)
        if (circg_i_ipc_figure(reader, node, reader->unit, pose) && !reader->draft->figure.closed)
            circg_i_package_draw_copper(&reader->draft->own, CIRCG_COPPER_TRACK,
                                        &reader->draft->figure, sides, net);
}

static circg_status read_set(struct ipc_reader *reader, const struct xml_node *set,
                             const struct xml_node *layer, bool gives_nets)
{
    uint32_t net = net_of(reader, set, "net");
    circg_sides sides = sides_of_layer(layer);
    bool has_vias = circg_i_same_word(circg_i_xml_text(set, "padUsage", ""), "VIA");
    XML_EACH (pad, set, "Pad") {
        const struct xml_node *pin = circg_i_xml_child(pad, "PinRef");
        if (circg_i_xml_text(pin, "componentRef", NULL)) {
            read_component_pad(reader, pad, layer);
            if (gives_nets)
                TRY(connect_pin(reader, pin, net));
        } else if (sides != 0) {
            circg_pose pose = circg_i_ipc_pose(reader->document, pad, reader->unit);
            circg_shape shape = circg_i_ipc_pad_shape(reader, pad, &pose);
            circg_i_package_add_copper(reader->draft->arena, &reader->draft->own,
                                       has_vias ? CIRCG_COPPER_VIA : CIRCG_COPPER_DRAWING, &shape,
                                       sides, net);
        }
    }
    XML_EACH (features, set, "Features") {
        circg_pose pose = circg_i_ipc_pose(reader->document, features, reader->unit);
        read_tracks(reader, features, &pose, sides, net);
        XML_EACH (special, features, "UserSpecial")
            read_tracks(reader, special, &pose, sides, net);
    }
    return circg_i_xml_status(reader->document);
}

static void add_outline(struct ipc_reader *reader, struct component *component,
                        const struct xml_node *parent, struct strokes *strokes)
{
    XML_EACH (outline, parent, "Outline")
        if (circg_i_ipc_figure(reader, outline, reader->unit, &component->from_package))
            circg_i_add_figure(strokes, &reader->draft->figure);
}

static struct land land_of_pin(struct ipc_reader *reader, const struct component *component,
                               const struct xml_node *pin)
{
    circg_pose in_package = circg_i_ipc_pose(reader->document, pin, reader->unit);
    circg_pose pose = circg_i_compose(&component->from_package, &in_package);
    struct land land = {.id = without("PIN:", circg_i_xml_text(pin, "number", "")),
                        .at = pose.at,
                        .copper = circg_i_ipc_pad_shape(reader, pin, &pose),
                        .sides = CIRCG_ON_FRONT};
    if (!circg_i_same_word(circg_i_xml_text(pin, "type", ""), "THRU"))
        return land;
    land.sides = CIRCG_ON_BOTH;
    if (circg_i_same_word(circg_i_xml_text(pin, "electricalType", ""), "MECHANICAL")) {
        land.hole = land.copper;
        land.copper = (circg_shape){0};
    }
    return land;
}

static void read_package(struct ipc_reader *reader, struct component *component)
{
    struct arena *arena = reader->draft->arena;
    struct package *package = &component->package;
    const struct xml_node *node = follow(reader, component->node, "packageRef", "Package");
    const struct xml_node *other = circg_i_xml_child(node, "OtherSideView");
    /* KiCad files all of a package on the back under its other side, with y negated. */
    bool turned_over = other && !circg_i_xml_child(node, "Outline");
    if (turned_over)
        component->from_package =
            circg_i_compose(&component->from_package, &(circg_pose){.side = CIRCG_BACK});
    XML_EACH (pin, node, "Pin") {
        struct land land = land_of_pin(reader, component, pin);
        if (!circg_i_package_land(package, land.id))
            PUSH(arena, package->lands, land);
    }
    for (size_t i = 0; i < package->lands.count; i++) {
        struct land *land = &package->lands.at[i];
        circg_shape hole = circg_i_guess_hole(land);
        if (land->sides == CIRCG_ON_BOTH && land->hole.point_count == 0 && hole.point_count > 0)
            land->hole = circg_i_shape_copy(arena, &hole);
    }
    add_outline(reader, component, node, &package->courtyards[0]);
    add_outline(reader, component, other, &package->courtyards[!turned_over]);
    add_outline(reader, component, circg_i_xml_child(node, "AssemblyDrawing"), &package->drawings);
    if (package->height == 0)
        package->height = circg_i_xml_length(reader->document, node, "height", reader->unit, 0);
}

static size_t count_components(const struct xml_node *step)
{
    size_t count = 0;
    XML_EACH (component, step, "Component")
        count++;
    return count;
}

/* A panel is a step too, which repeats the board's. */
static const struct xml_node *choose_step(struct xml_document *document)
{
    const struct xml_node *best = NULL;
    size_t most = 0;
    size_t populated = 0;
    XML_EACH (step, circg_i_xml_find(document->root, "Ecad/CadData"), "Step") {
        size_t count = count_components(step);
        populated += count > 0;
        if (count > most) {
            most = count;
            best = step;
        }
    }
    if (populated > 1)
        circg_i_xml_warn(document, best,
                         "of %zu steps with components, only the largest, %s, is read", populated,
                         circg_i_xml_text(best, "name", ""));
    return best;
}

static circg_status read_copper(struct ipc_reader *reader, const struct xml_node *step)
{
    bool has_netlist = false;
    XML_EACH (net, step, "LogicalNet")
        XML_EACH (pin, net, "PinRef") {
            TRY(connect_pin(reader, pin, net_of(reader, net, "name")));
            has_netlist = true;
        }
    XML_EACH (features, step, "LayerFeature") {
        const struct xml_node *layer = follow(reader, features, "layerRef", "Layer");
        TRY(circg_i_progress(reader->draft->ctx, "reading", 0, 1));
        XML_EACH (set, is_copper(layer) ? features : NULL, "Set")
            TRY(read_set(reader, set, layer, !has_netlist));
    }
    if (reader->draft->pins_by_land.things.count == 0)
        circg_i_xml_warn(reader->document, step,
                         "no pin is on a net; export with the netlist or the copper layers");
    return CIRCG_OK;
}

static circg_status read_design(struct xml_document *document, struct draft *draft,
                                circg_design *design)
{
    const struct xml_node *step = choose_step(document);
    if (!step)
        return circg_i_xml_fail(document, document->root,
                                "there is no <Step> with components; export with assembly data");
    struct ipc_reader reader = {
        .document = document,
        .draft = draft,
        .unit = circg_i_ipc_unit(document, circg_i_xml_find(document->root, "Ecad/CadHeader")),
        .index = {.arena = draft->arena}};
    index_file(&reader, step);
    struct component *components = ARRAY(draft->arena, struct component, count_components(step));
    TRY(circg_i_xml_status(document));
    size_t count = 0;
    XML_EACH (node, step, "Component")
        TRY(circg_i_xml_blame(document, node, read_component(&reader, node, &components[count++])));
    TRY(read_copper(&reader, step));
    for (size_t i = 0; i < count && !circg_i_canceled(draft->ctx); i++) {
        read_package(&reader, &components[i]);
        TRY(circg_i_xml_status(document));
        TRY(circg_i_xml_blame(document, components[i].node,
                              circg_i_draft_count_lands(draft, &components[i].package)));
    }
    XML_EACH (ring, circg_i_xml_child(step, "Profile"), NULL)
        if (circg_i_ipc_figure(&reader, ring, reader.unit, &unmoved))
            circg_i_add_figure(&draft->own.edges, &draft->figure);
    TRY(circg_i_xml_status(document));
    return circg_i_draft_finish_board(draft, design);
}

static int recognize(const struct source *source)
{
    return circg_i_xml_root_is(source, "IPC-2581") ? 100 : 0;
}

static circg_status read_file(circg_context *ctx, circg_design *design)
{
    return circg_i_draft_from_xml(ctx, design, read_design);
}

const struct format circg_i_ipc2581_format = {
    .name = "ipc2581", .extensions = ".cvg", .recognize = recognize, .read = read_file};
