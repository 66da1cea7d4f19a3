/* XML as a tree in an arena. Every XML reader goes through here, and only here is libxml2 used.
 *
 * Nothing but the source is ever opened: a DOCTYPE is skipped, and declaring an entity is an error.
 *
 * A document remembers its first failure, as an arena does. So a reader can fetch many attributes
 * and check circg_i_xml_status() once. Every function takes a NULL node as one with nothing in it.
 */
#ifndef CIRCG_IO_XML_XML_H
#define CIRCG_IO_XML_XML_H

#include "io/design.h"

/* Names have no namespace prefix, and all texts are UTF-8. */
struct xml_attribute {
    const char *name;
    const char *value;
};

struct xml_node {
    const char *name;
    const char *text; /* Its character data without outer white space; "" if it has children. */
    const struct xml_attribute *attributes;
    uint32_t attribute_count;
    uint32_t line;
    size_t offset; /* Of its "<" in the source; see scan.h. */
    struct xml_node *parent;
    struct xml_node *first_child;
    struct xml_node *next;
};

struct xml_document {
    struct arena arena; /* The reader may keep its own scratch data here. */
    circg_context *ctx;
    const char *name; /* For messages. */
    const struct xml_node *root;
    circg_status failure;
};

/* Whether the source starts as XML whose root has this name. It looks no further than that tag. */
bool circg_i_xml_root_is(const struct source *source, const char *name);

/* Whether any tag has this name, without parsing. */
bool circg_i_xml_has_tag(const struct source *source, const char *name);

/* Close the document afterwards, also after a failure. */
circg_status circg_i_xml_parse(circg_context *ctx, const struct source *source,
                               struct xml_document *document);
void circg_i_xml_close(struct xml_document *document);

/* CIRCG_OK, or the first failure of the document or its arena. */
circg_status circg_i_xml_status(struct xml_document *document);

/* Leaves "FILE:LINE: message" and CIRCG_ERR_INPUT, unless it failed before. Returns the status. */
circg_status circg_i_xml_fail(struct xml_document *document, const struct xml_node *node,
                              const char *format, ...) PRINTF_LIKE(3);
void circg_i_xml_warn(const struct xml_document *document, const struct xml_node *node,
                      const char *format, ...) PRINTF_LIKE(3);

/* Keeps the failure of another call, with "FILE:LINE: " before its message if input caused it. */
circg_status circg_i_xml_blame(struct xml_document *document, const struct xml_node *node,
                               circg_status status);

bool circg_i_xml_is(const struct xml_node *node, const char *name);

/* The first child, or the next sibling, of this name; a NULL name matches any. NULL if none. */
const struct xml_node *circg_i_xml_child(const struct xml_node *node, const char *name);
const struct xml_node *circg_i_xml_next(const struct xml_node *node, const char *name);

/* Goes from first child to first child along a path such as "drawing/board". */
const struct xml_node *circg_i_xml_find(const struct xml_node *node, const char *path);

/* NOLINTBEGIN(bugprone-macro-parentheses): a declared name takes none. */
#define XML_EACH(child, node, name)                                                                \
    for (const struct xml_node *child = circg_i_xml_child((node), (name)); child;                  \
         child = circg_i_xml_next(child, (name)))
/* NOLINTEND(bugprone-macro-parentheses) */

/* The text of the first child of this name, or "". */
const char *circg_i_xml_child_text(const struct xml_node *node, const char *name);

/* An attribute's value, or `fallback`, which may be NULL. */
const char *circg_i_xml_text(const struct xml_node *node, const char *name, const char *fallback);

/* The same, but its absence is a failure, after which it gives "". */
const char *circg_i_xml_required(struct xml_document *document, const struct xml_node *node,
                                 const char *name);

/* Each gives `fallback` if the attribute is absent, or after failing on a malformed one. A decimal
 * comma counts as a point. */
int64_t circg_i_xml_integer(struct xml_document *document, const struct xml_node *node,
                            const char *name, int64_t fallback);
double circg_i_xml_real(struct xml_document *document, const struct xml_node *node,
                        const char *name, double fallback);

/* In nanometers, of which `unit` make one of the file's units. Beyond 4 m it is a failure. */
int64_t circg_i_xml_length(struct xml_document *document, const struct xml_node *node,
                           const char *name, int64_t unit, int64_t fallback);

/* One of true, yes, on and 1, or of false, no, off and 0. */
bool circg_i_xml_flag(struct xml_document *document, const struct xml_node *node, const char *name,
                      bool fallback);

/* An index into `choices`, which ends with NULL. Case is ignored. */
int circg_i_xml_choice(struct xml_document *document, const struct xml_node *node, const char *name,
                       const char *const *choices, int fallback);

#endif
