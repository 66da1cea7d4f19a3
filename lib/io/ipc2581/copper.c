/* IPC-2581's nets, and what lies on its copper layers. */
#include "core/number.h"
#include "core/text.h"
#include "io/ipc2581/ipc2581.h"

static uint32_t net_of(struct ipc_reader *reader, const struct xml_node *node,
                       const char *attribute)
{
    const char *name = circg_i_ipc_without("NET:", circg_i_xml_text(node, attribute, ""));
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
    const char *name =
        circg_i_ipc_without("PIN:", circg_i_xml_required(reader->document, pin, "pin"));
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

static int64_t drill_of(struct ipc_reader *reader, const struct xml_node *pad)
{
    const struct xml_node *hole = circg_i_xml_child(
        circg_i_ipc_follow(reader, pad, "padstackDefRef", "PadStackDef"), "PadstackHoleDef");
    return circg_i_most(circg_i_xml_length(reader->document, hole, "diameter", reader->unit, 0), 0);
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
    bool on_own_layer = layer == circg_i_ipc_follow(reader, component->node, "layerRef", "Layer");
    circg_sides sides =
        circg_i_sides_on_board(circg_i_ipc_sides_of_layer(layer), component->part->pose.side);
    if (!on_own_layer && sides == 0)
        return;
    circg_pose on_board = circg_i_ipc_pose(document, pad, reader->unit);
    circg_pose pose = circg_i_compose(&component->to_own, &on_board);
    struct land land = {.id =
                            circg_i_ipc_without("PIN:", circg_i_xml_required(document, pin, "pin")),
                        .at = pose.at,
                        .copper = circg_i_ipc_pad_shape(reader, pad, &pose),
                        .sides = on_own_layer ? CIRCG_ON_FRONT : sides};
    int64_t drill = drill_of(reader, pad);
    if (drill > 0)
        land.hole = (circg_shape){.points = &pose.at, .point_count = 1, .radius = drill / 2};
    merge_land(component, land);
}

/* Filled areas are pours, which make way for parts when they are filled again. */
static void read_tracks(struct ipc_reader *reader, const struct xml_node *parent,
                        const circg_pose *pose, layer_set layers, uint32_t net)
{
    struct draft *draft = reader->draft;
    XML_EACH (node, parent, NULL) {
        if (!circg_i_ipc_figure(reader, node, reader->unit, pose))
            continue;
        if (!draft->figure.closed)
            circg_i_package_draw_copper(&draft->own, CIRCG_COPPER_TRACK, &draft->figure, layers,
                                        net);
        else if (net != CIRCG_NONE && draft->figure.points.count <= MOST_SHAPE_CORNERS)
            circg_i_draft_add_zone(draft, layers, net);
    }
}

/* A via is a pad on each of its layers. The first makes it, and the others add to it. */
static void read_via(struct ipc_reader *reader, const struct xml_node *pad, layer_set layers,
                     uint32_t net)
{
    struct draft *draft = reader->draft;
    const circg_pose pose = circg_i_ipc_pose(reader->document, pad, reader->unit);
    const circg_shape shape = circg_i_ipc_pad_shape(reader, pad, &pose);
    const struct spelled_number x = circg_i_spell_mm(pose.at.x);
    const struct spelled_number y = circg_i_spell_mm(pose.at.y);
    const char *const *key =
        KEY("Via", circg_i_xml_text(pad, "padstackDefRef", ""), x.text, y.text);
    const size_t *known = circg_i_catalog_get(&reader->index, key);
    const size_t number = known ? *known : draft->own.copper.count;
    if (!known && !circg_i_package_add_copper(draft->arena, &draft->own, CIRCG_COPPER_VIA, &shape,
                                              layers, net))
        return;
    if (!known)
        circg_i_catalog_put(&reader->index, key,
                            circg_i_duplicate(draft->arena, &number, 1, sizeof number));
    struct copper *via = &draft->own.copper.at[number];
    via->sides |= layers & CIRCG_ON_BOTH;
    via->inner |= via->sides == CIRCG_ON_BOTH ? ALL_INNER : layers & ALL_INNER;
    via->drill = drill_of(reader, pad);
    if (circg_i_shape_area(&shape) > circg_i_shape_area(&via->shape))
        via->shape = shape;
}

static circg_status read_set(struct ipc_reader *reader, const struct xml_node *set,
                             const struct xml_node *layer, bool gives_nets)
{
    uint32_t net = net_of(reader, set, "net");
    layer_set layers = circg_i_ipc_sides_of_layer(layer);
    if (!layers)
        layers =
            circg_i_draft_layer(reader->draft, circg_i_xml_text(layer, "name", "")) & ALL_INNER;
    bool has_vias = circg_i_same_word(circg_i_xml_text(set, "padUsage", ""), "VIA");
    XML_EACH (pad, set, "Pad") {
        const struct xml_node *pin = circg_i_xml_child(pad, "PinRef");
        if (circg_i_xml_text(pin, "componentRef", NULL)) {
            read_component_pad(reader, pad, layer);
            if (gives_nets)
                TRY(connect_pin(reader, pin, net));
        } else if (has_vias) {
            read_via(reader, pad, layers, net);
        } else {
            circg_pose pose = circg_i_ipc_pose(reader->document, pad, reader->unit);
            circg_shape shape = circg_i_ipc_pad_shape(reader, pad, &pose);
            circg_i_package_add_copper(reader->draft->arena, &reader->draft->own,
                                       CIRCG_COPPER_DRAWING, &shape, layers, net);
        }
    }
    XML_EACH (features, set, "Features") {
        circg_pose pose = circg_i_ipc_pose(reader->document, features, reader->unit);
        read_tracks(reader, features, &pose, layers, net);
        XML_EACH (special, features, "UserSpecial")
            read_tracks(reader, special, &pose, layers, net);
    }
    return circg_i_xml_status(reader->document);
}

circg_status circg_i_ipc_read_copper(struct ipc_reader *reader, const struct xml_node *step)
{
    bool has_netlist = false;
    XML_EACH (net, step, "LogicalNet")
        XML_EACH (pin, net, "PinRef") {
            TRY(connect_pin(reader, pin, net_of(reader, net, "name")));
            has_netlist = true;
        }
    XML_EACH (features, step, "LayerFeature") {
        const struct xml_node *layer = circg_i_ipc_follow(reader, features, "layerRef", "Layer");
        TRY(circg_i_progress(reader->draft->ctx, "reading", 0, 1));
        XML_EACH (set, circg_i_ipc_is_copper(layer) ? features : NULL, "Set")
            TRY(read_set(reader, set, layer, !has_netlist));
    }
    if (reader->draft->pins_by_land.things.count == 0)
        circg_i_xml_warn(reader->document, step,
                         "no pin is on a net; export with the netlist or the copper layers");
    return CIRCG_OK;
}
