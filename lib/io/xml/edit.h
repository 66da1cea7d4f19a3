/* Changing a parsed file in place. New text must be ASCII that needs no escaping. */
#ifndef CIRCG_IO_XML_EDIT_H
#define CIRCG_IO_XML_EDIT_H

#include "io/patch.h"
#include "io/xml/xml.h"

/* A patch whose offsets are those of the document's nodes. UTF-16 and UTF-32 become UTF-8. */
struct patch circg_i_xml_start_patch(struct xml_document *document, const struct source *source);

/* Replaces an attribute's value, or adds the attribute after the others. */
void circg_i_xml_set(struct patch *patch, const struct xml_node *node, const char *name,
                     const char *value);

/* Removes the element at a node's offset; `with_line` also takes the line that it leaves empty. */
void circg_i_xml_remove(struct patch *patch, size_t offset, bool with_line);

#endif
