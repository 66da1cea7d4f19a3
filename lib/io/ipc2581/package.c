/* IPC-2581's packages. */
#include "core/text.h"
#include "io/ipc2581/ipc2581.h"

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
    struct land land = {.id = circg_i_ipc_without("PIN:", circg_i_xml_text(pin, "number", "")),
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

/* KiCad draws a package as the first component that has it lies. */
static bool is_drawn_from_back(struct ipc_reader *reader, const struct xml_node *package)
{
    const struct xml_node *software =
        circg_i_xml_find(reader->document->root, "HistoryRecord/FileRevision/SoftwarePackage");
    const struct component *first =
        circg_i_catalog_get(&reader->index, KEY("User", circg_i_xml_text(package, "name", "")));
    return circg_i_contains(circg_i_xml_text(software, "name", ""), "KiCad") && first &&
           first->part->pose.side == CIRCG_BACK;
}

void circg_i_ipc_read_package(struct ipc_reader *reader, struct component *component)
{
    struct arena *arena = reader->draft->arena;
    struct package *package = &component->package;
    const struct xml_node *node =
        circg_i_ipc_follow(reader, component->node, "packageRef", "Package");
    const struct xml_node *other = circg_i_xml_child(node, "OtherSideView");
    /* KiCad files the courtyard of a package on the back under its other side. KiCad 9 negates y
     * throughout, and 10 instead gives its own side a copy that is a little wider. */
    const bool has_outline = circg_i_xml_child(node, "Outline");
    const bool turned_over =
        other &&
        (!has_outline || (circg_i_xml_child(other, "Outline") && is_drawn_from_back(reader, node)));
    if (turned_over && !has_outline)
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
    if (!turned_over)
        add_outline(reader, component, node, &package->courtyards[0]);
    add_outline(reader, component, other, &package->courtyards[!turned_over]);
    add_outline(reader, component, circg_i_xml_child(node, "AssemblyDrawing"), &package->drawings);
    if (package->height == 0)
        package->height = circg_i_xml_length(reader->document, node, "height", reader->unit, 0);
}
