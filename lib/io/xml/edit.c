#include "io/xml/edit.h"

#include "io/encoding.h"
#include "io/xml/scan.h"

static struct markup markup_of_patch(const struct patch *patch)
{
    return (struct markup){.bytes = patch->bytes, .end = patch->size};
}

static void replace_span(struct patch *patch, struct xml_span span, const char *text)
{
    circg_i_patch_replace(patch, patch->bytes + span.start, span.end - span.start, text);
}

struct patch circg_i_xml_start_patch(struct xml_document *document, const struct source *source)
{
    struct markup markup = circg_i_markup_of(source);
    struct patch patch = circg_i_patch_of_source(&document->arena, source);
    struct xml_span encoding;
    if (circg_i_source_is_wide(source) &&
        circg_i_xml_locate(&markup, markup.start, "encoding", &encoding))
        replace_span(&patch, encoding, "utf-8");
    return patch;
}

void circg_i_xml_set(struct patch *patch, const struct xml_node *node, const char *name,
                     const char *value)
{
    struct markup markup = markup_of_patch(patch);
    struct xml_span span;
    if (circg_i_xml_locate(&markup, node->offset, name, &span)) {
        do
            replace_span(patch, span, value);
        while (circg_i_xml_locate_again(&markup, name, &span));
        return;
    }
    span.start = span.end = circg_i_xml_attributes_end(&markup, node->offset, NULL);
    const char *const pieces[] = {" ", name, "=\"", value, "\""};
    for (size_t i = 0; i < COUNT_OF(pieces); i++)
        replace_span(patch, span, pieces[i]);
}

void circg_i_xml_remove(struct patch *patch, size_t offset, bool with_line)
{
    struct markup markup = markup_of_patch(patch);
    struct xml_span span = {offset, circg_i_xml_element_end(&markup, offset)};
    if (with_line)
        circg_i_patch_remove(patch, patch->bytes + offset, span.end - offset);
    else
        replace_span(patch, span, "");
}
