/* Measuring a schematic's modules before they are expanded, so that a huge one fails at once. */
#include "io/eagle/eagle.h"

#include <inttypes.h>

/* Expanding recurses, so even a host that raises the limit gets no deeper than DEEPEST. */
enum { MOST_EXPANDED_TAGS = 2000000, DEEPEST = 1024 };

struct module_size {
    const struct xml_node *node;
    enum { NOT_MEASURED, BEING_MEASURED, MEASURED } progress;
    uint64_t tags; /* With those of the modules inside it. */
    uint64_t depth;
};

static uint64_t count_tags(const struct xml_node *root)
{
    uint64_t count = 1;
    for (const struct xml_node *node = root->first_child; node; count++) {
        if (node->first_child) {
            node = node->first_child;
            continue;
        }
        while (!node->next && node->parent != root)
            node = node->parent;
        node = node->next;
    }
    return count;
}

static circg_status past_limit(struct xml_document *document, const struct xml_node *instance,
                               const char *what, uint64_t limit)
{
    return circg_i_xml_blame(document, instance,
                             circg_i_fail(document->ctx, CIRCG_ERR_LIMIT,
                                          "its modules %s than the limit of %" PRIu64, what,
                                          limit));
}

static circg_status measure(struct xml_document *document, struct catalog *modules,
                            struct module_size *size, uint64_t depth);

static circg_status add_instance(struct xml_document *document, struct catalog *modules,
                                 struct module_size *outer, const struct xml_node *instance,
                                 uint64_t depth)
{
    const char *name = circg_i_xml_text(instance, "module", "");
    struct module_size *inner = (struct module_size *)circg_i_catalog_get(modules, KEY(name));
    if (!inner)
        return circg_i_xml_fail(document, instance, "there is no module %s", name);
    if (inner->progress == BEING_MEASURED)
        return circg_i_xml_fail(document, instance, "the module %s contains itself", name);
    uint64_t deepest = document->ctx->limits[CIRCG_LIMIT_NESTING];
    deepest = deepest < DEEPEST ? deepest : DEEPEST;
    if (inner->progress == NOT_MEASURED && depth <= deepest) {
        inner->tags = count_tags(inner->node);
        TRY(measure(document, modules, inner, depth));
    }
    if (depth + inner->depth > deepest)
        return past_limit(document, instance, "are nested deeper", deepest);
    outer->depth = inner->depth < outer->depth ? outer->depth : inner->depth + 1;
    outer->tags += inner->tags;
    if (outer->tags > MOST_EXPANDED_TAGS)
        return past_limit(document, instance, "expand to more tags", MOST_EXPANDED_TAGS);
    return CIRCG_OK;
}

static circg_status measure(struct xml_document *document, struct catalog *modules,
                            struct module_size *size, uint64_t depth)
{
    size->progress = BEING_MEASURED;
    XML_EACH (sheet, circg_i_xml_child(size->node, "sheets"), "sheet")
        XML_EACH (instance, circg_i_xml_child(sheet, "moduleinsts"), "moduleinst")
            TRY(add_instance(document, modules, size, instance, depth + 1));
    size->progress = MEASURED;
    return CIRCG_OK;
}

circg_status circg_i_eagle_check_modules(struct xml_document *document,
                                         const struct xml_node *schematic)
{
    struct catalog modules = {.arena = &document->arena};
    XML_EACH (node, circg_i_xml_child(schematic, "modules"), "module") {
        struct module_size size = {.node = node};
        circg_i_catalog_put(&modules, KEY(circg_i_xml_text(node, "name", "")),
                            circg_i_duplicate(&document->arena, &size, 1, sizeof size));
    }
    TRY(circg_i_xml_status(document));
    struct module_size top = {.node = schematic};
    return measure(document, &modules, &top, 0);
}
