/* Reading IPC-2581.
 *
 * A pad is in the file twice: as its package's pin, and at its place on each layer. Only the second
 * tells its layers and its drill, so that is used where it is given. Hence each component gets a
 * package of its own. */
#include "core/text.h"
#include "io/ipc2581/ipc2581.h"

#include <string.h>

static const circg_pose unmoved = {0};

const char *circg_i_ipc_without(const char *prefix, const char *name)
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
    XML_EACH (reference, item, "RefDes")
        circg_i_catalog_put(&reader->index, KEY("RefDes", circg_i_xml_text(reference, "name", "")),
                            reference);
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

bool circg_i_ipc_is_copper(const struct xml_node *layer)
{
    const char *function = circg_i_xml_text(layer, "layerFunction", "");
    return circg_i_starts_with(function, "CONDUCTOR") || circg_i_same_word(function, "CONDFOIL") ||
           circg_i_same_word(function, "CONDFILM") || circg_i_same_word(function, "SIGNAL") ||
           circg_i_same_word(function, "PLANE") || circg_i_same_word(function, "MIXED");
}

/* The layers come in their order, but not every exporter starts at the top. */
static void read_stack(struct draft *draft, const struct xml_node *data)
{
    static const circg_sides order[] = {CIRCG_ON_FRONT, 0, CIRCG_ON_BACK};
    for (size_t i = 0; i < COUNT_OF(order); i++)
        XML_EACH (layer, data, "Layer") {
            if (!circg_i_ipc_is_copper(layer) || circg_i_ipc_sides_of_layer(layer) != order[i])
                continue;
            const char *function = circg_i_xml_text(layer, "layerFunction", "");
            struct copper_layer added = {circg_i_xml_text(layer, "name", ""), CIRCG_LAYER_SIGNAL};
            if (circg_i_same_word(function, "PLANE"))
                added.use = CIRCG_LAYER_PLANE;
            else if (circg_i_same_word(function, "MIXED"))
                added.use = CIRCG_LAYER_MIXED;
            PUSH(draft->arena, draft->layers, added);
        }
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
    read_stack(reader->draft, step->parent);
}

const struct xml_node *circg_i_ipc_follow(struct ipc_reader *reader, const struct xml_node *node,
                                          const char *attribute, const char *tag)
{
    return circg_i_catalog_get(&reader->index, KEY(tag, circg_i_xml_text(node, attribute, "")));
}

circg_sides circg_i_ipc_sides_of_layer(const struct xml_node *layer)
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
    return circg_i_xml_text(circg_i_ipc_follow(reader, node, "refDes", "Value"),
                            "textualCharacteristicValue", circg_i_xml_text(node, "part", ""));
}

static circg_attributes attributes_of(struct ipc_reader *reader, const struct xml_node *component)
{
    const char *mount = circg_i_xml_text(component, "mountType", "");
    const struct xml_node *in_bom = circg_i_ipc_follow(reader, component, "refDes", "RefDes");
    return (circg_i_same_word(mount, "SMT") ? CIRCG_ATTRIBUTE_SMD : 0) |
           (circg_i_same_word(mount, "THMT") ? CIRCG_ATTRIBUTE_THROUGH_HOLE : 0) |
           (circg_i_xml_flag(reader->document, in_bom, "populate", true) ? 0 : CIRCG_ATTRIBUTE_DNP);
}

static circg_status read_component(struct ipc_reader *reader, const struct xml_node *node,
                                   struct component *component)
{
    struct xml_document *document = reader->document;
    const char *reference = circg_i_xml_text(node, "refDes", circg_i_xml_text(node, "matDes", ""));
    const char *package = circg_i_xml_text(node, "packageRef", "");
    if (*package && !circg_i_ipc_follow(reader, node, "packageRef", "Package"))
        return circg_i_xml_fail(document, node, "%s needs the package %s, which the file lacks",
                                reference, package);
    TRY(circg_i_draft_add_part(reader->draft, circg_i_ipc_without("CMP:", reference),
                               value_of(reader, node), circg_i_ipc_without("KI:", package),
                               &component->part));
    TRY(circg_i_draft_count_pads(reader->draft,
                                 circg_i_ipc_follow(reader, node, "packageRef", "Package"), "Pin"));
    circg_pose stated = circg_i_ipc_pose(document, node, reader->unit);
    struct draft_part *part = component->part;
    part->package = &component->package;
    part->pose = stated;
    part->attributes = attributes_of(reader, node);
    /* Some exporters draw a package of its own for the back, and do not mirror it. */
    if (circg_i_ipc_sides_of_layer(circg_i_ipc_follow(reader, node, "layerRef", "Layer")) ==
        CIRCG_ON_BACK)
        part->pose.side = CIRCG_BACK;
    component->node = node;
    component->to_own = circg_i_invert(&part->pose);
    component->from_package =
        part->pose.side == stated.side ? unmoved : circg_i_compose(&component->to_own, &stated);
    component->lands.arena = reader->draft->arena;
    component->package.height = circg_i_xml_length(document, node, "height", reader->unit, 0);
    circg_i_catalog_put(&reader->index, KEY("Component", reference), component);
    circg_i_catalog_put(&reader->index, KEY("User", package), component);
    return circg_i_xml_status(document);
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
    TRY(circg_i_ipc_read_copper(&reader, step));
    for (size_t i = 0; i < count && !circg_i_canceled(draft->ctx); i++) {
        circg_i_ipc_read_package(&reader, &components[i]);
        TRY(circg_i_xml_status(document));
    }
    circg_i_ipc_read_rules(&reader, step);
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
