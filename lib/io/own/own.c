/* What the readers and writers of our own XML share. */
#include "io/own/own.h"

#include "core/words.h"

#include <inttypes.h>
#include <string.h>

const char *const circg_i_own_side_names[] = {"front", "back", NULL};
const char *const circg_i_own_sides_names[] = {"none", "front", "back", "both", NULL};
const char *const circg_i_own_copper_names[] = {"track", "via", "drawing", NULL};
const char *const circg_i_own_use_names[] = {"signal", "plane", "mixed", "jumper", NULL};
const char *const circg_i_own_constraint_names[] = {
    "clearance",   "hole_clearance", "hole_to_hole", "edge_clearance", "courtyard_clearance",
    "track_width", "via_diameter",   "hole_size",    "disallow",       NULL};
const char *const circg_i_own_forbids_names[] = {"bodies", "pads", "tracks", "vias", "pours", NULL};

void circg_i_own_open_root(struct xml_writer *writer, const char *name, int version)
{
    circg_i_xml_open_tag(writer, name);
    circg_i_xml_put_integer(writer, "version", version);
}

circg_status circg_i_own_check_root(struct xml_document *document, const char *name, int latest)
{
    const struct xml_node *root = document->root;
    if (!circg_i_xml_is(root, name))
        return circg_i_xml_fail(document, root, "expected <%s>, not <%s>", name, root->name);
    circg_i_xml_required(document, root, "version");
    int64_t version = circg_i_xml_integer(document, root, "version", latest);
    TRY(circg_i_xml_status(document));
    if (version >= 1 && version <= latest)
        return CIRCG_OK;
    return circg_i_fail(document->ctx, CIRCG_ERR_VERSION,
                        "%s:%" PRIu32 ": it has version %" PRId64
                        ", but this release reads up to %d",
                        document->name, root->line, version, latest);
}

circg_status circg_i_own_expect(struct xml_document *document, const struct xml_node *node,
                                const char *attributes, const char *children)
{
    for (uint32_t i = 0; attributes && i < node->attribute_count; i++)
        if (!circg_i_is_listed(attributes, node->attributes[i].name,
                               strlen(node->attributes[i].name)))
            return circg_i_xml_fail(document, node, "<%s> has no attribute '%s'; it has: %s",
                                    node->name, node->attributes[i].name, attributes);
    for (const struct xml_node *child = node->first_child; child; child = child->next)
        if (!circg_i_is_listed(children, child->name, strlen(child->name)))
            return circg_i_xml_fail(document, child, "<%s> does not belong in <%s>", child->name,
                                    node->name);
    if (*node->text)
        return circg_i_xml_fail(document, node, "<%s> takes no text", node->name);
    return circg_i_xml_status(document);
}

uint32_t circg_i_own_index(struct xml_document *document, const struct xml_node *node,
                           const char *name, size_t count)
{
    if (!circg_i_xml_text(node, name, NULL))
        return CIRCG_NONE;
    int64_t index = circg_i_xml_integer(document, node, name, 0);
    if (index >= 0 && (uint64_t)index < count)
        return (uint32_t)index;
    circg_i_xml_fail(document, node, "there is no %s %" PRId64 "; there are %zu, numbered from 0",
                     name, index, count);
    return CIRCG_NONE;
}

void circg_i_own_put_text(struct xml_writer *writer, const char *attribute, const char *text)
{
    if (text && *text)
        circg_i_xml_put(writer, attribute, text);
}

void circg_i_own_put_index(struct xml_writer *writer, const char *attribute, uint32_t index)
{
    if (index != CIRCG_NONE)
        circg_i_xml_put_integer(writer, attribute, index);
}

void circg_i_own_put_flag(struct xml_writer *writer, const char *attribute, bool flag)
{
    if (flag)
        circg_i_xml_put(writer, attribute, "true");
}

void circg_i_own_put_length(struct xml_writer *writer, const char *attribute, int64_t length)
{
    if (length != 0)
        circg_i_xml_put_mm(writer, attribute, length);
}
