/* Clearances and keep-outs. IPC-2581 has no tag for either, so exporters tell them by name: as a
 * property of a specification or of the step, and as a layer. */
#include "core/text.h"
#include "io/ipc2581/ipc2581.h"

#include <string.h>

static bool mentions(const char *name, const char *const *words)
{
    while (*words && !circg_i_contains(name, *words))
        words++;
    return *words != NULL;
}

/* Where the distance of this name belongs; NULL if it is none of ours. */
static int64_t *distance_named(struct draft *draft, const char *name)
{
    if (!mentions(name, KEY("clearance", "spacing")) ||
        mentions(name, KEY("mask", "paste", "silk", "legend", "pair", "comp")))
        return NULL;
    if (mentions(name, KEY("edge", "outline", "profile")))
        return &draft->settings[CIRCG_BOARD_EDGE_CLEARANCE];
    if (mentions(name, KEY("hole_to_hole", "holetohole", "hole to hole", "drill_to_drill")))
        return &draft->settings[CIRCG_BOARD_HOLE_TO_HOLE];
    if (mentions(name, KEY("hole", "drill")))
        return &draft->settings[CIRCG_BOARD_HOLE_CLEARANCE];
    return &draft->net_classes.at[0].clearance;
}

static int64_t unit_of(const struct ipc_reader *reader, const struct xml_node *property)
{
    const char *name = circg_i_xml_text(property, "unit", "");
    if (circg_i_same_word(name, "MM"))
        return CIRCG_MM;
    if (circg_i_same_word(name, "MICRON"))
        return 1000;
    if (circg_i_same_word(name, "MILS"))
        return 25400;
    return circg_i_same_word(name, "INCH") ? 25400000 : reader->unit;
}

/* Of several for one distance, the least is the one that the whole board keeps. */
static void read_distance(struct ipc_reader *reader, const struct xml_node *property,
                          const char *name)
{
    int64_t *distance = distance_named(reader->draft, name);
    const char *value = circg_i_xml_text(property, "value", "");
    if (!distance || !*value)
        return;
    if (value[strspn(value, "0123456789.,")]) {
        circg_i_xml_warn(reader->document, property,
                         "%.80s is '%.80s', which is no number; it is passed over", name, value);
        return;
    }
    const int64_t stated =
        circg_i_xml_length(reader->document, property, "value", unit_of(reader, property), 0);
    *distance = *distance < 0 ? stated : circg_i_least(*distance, stated);
}

static void read_clearances(struct ipc_reader *reader, const struct xml_node *step)
{
    XML_EACH (spec, circg_i_xml_find(reader->document->root, "Ecad/CadHeader"), "Spec")
        XML_EACH (general, spec, "General")
            XML_EACH (property, general, "Property")
                read_distance(
                    reader, property,
                    circg_i_xml_text(
                        property, "name",
                        circg_i_xml_text(property, "text", circg_i_xml_text(spec, "name", ""))));
    XML_EACH (attribute, step, "NonstandardAttribute")
        read_distance(reader, attribute, circg_i_xml_text(attribute, "name", ""));
}

static circg_forbids forbidden_on(const char *name)
{
    if (circg_i_same_word(name, "Margin"))
        return CIRCG_FORBIDS_PADS | FORBIDS_ROUTING;
    if (!mentions(name, KEY("keepout", "keep-out", "keep_out", "keep out")))
        return 0;
    if (mentions(name, KEY("via")))
        return CIRCG_FORBIDS_VIAS;
    if (mentions(name, KEY("rout", "trac", "wire", "etch")))
        return FORBIDS_ROUTING;
    if (mentions(name, KEY("pack", "pkg", "comp", "place", "part")))
        return FORBIDS_PARTS;
    return FORBIDS_PARTS | FORBIDS_ROUTING;
}

static void read_keepouts(struct ipc_reader *reader, const struct xml_node *parent,
                          const circg_pose *pose, layer_set layers, circg_forbids forbids)
{
    struct draft *draft = reader->draft;
    XML_EACH (node, parent, NULL) {
        if (circg_i_xml_is(node, "UserSpecial") && circg_i_xml_is(parent, "Features")) {
            read_keepouts(reader, node, pose, layers, forbids);
        } else if (circg_i_ipc_figure(reader, node, reader->unit, pose)) {
            draft->figure.filled = circg_i_xml_is(node, "Contour") ||
                                   (draft->figure.closed && forbids & CIRCG_FORBIDS_BODIES);
            circg_i_package_draw_keepout(&draft->own, &draft->figure, 0, layers, forbids);
        }
    }
}

void circg_i_ipc_read_rules(struct ipc_reader *reader, const struct xml_node *step)
{
    struct draft *draft = reader->draft;
    read_clearances(reader, step);
    /* Tracks that were laid to an unknown clearance are not wrong for being nearer than ours. */
    if (draft->net_classes.at[0].clearance < 0 && draft->own.copper.count > 0)
        draft->settings[CIRCG_BOARD_WARNED_CHECKS] = CIRCG_CHECK_CLEARANCE;
    XML_EACH (features, step, "LayerFeature") {
        const struct xml_node *layer = circg_i_ipc_follow(reader, features, "layerRef", "Layer");
        const circg_forbids forbids = forbidden_on(circg_i_xml_text(layer, "name", "")) |
                                      forbidden_on(circg_i_xml_text(layer, "layerFunction", ""));
        const circg_sides sides = circg_i_ipc_sides_of_layer(layer);
        XML_EACH (set, forbids && !circg_i_ipc_is_copper(layer) ? features : NULL, "Set")
            XML_EACH (drawn, circg_i_xml_text(set, "componentRef", NULL) ? NULL : set, "Features") {
                const circg_pose pose = circg_i_ipc_pose(reader->document, drawn, reader->unit);
                read_keepouts(reader, drawn, &pose, sides ? sides : ALL_LAYERS, forbids);
            }
    }
}
