/* Where tags and attributes lie in a file, which libxml2 does not tell. */
#ifndef CIRCG_IO_XML_SCAN_H
#define CIRCG_IO_XML_SCAN_H

#include "io/design.h"

/* The source's text. Positions are offsets. */
struct markup {
    const char *bytes;
    size_t start; /* After white space. */
    size_t end;   /* Before trailing white space and end-of-file marks. */
};

struct xml_span {
    size_t start;
    size_t end;
};

struct markup circg_i_markup_of(const struct source *source);

/* The line ends from `from` up to `to`. */
uint32_t circg_i_xml_count_lines(const struct markup *markup, size_t from, size_t to);

/* The "<" of the first start tag from `from` on, or the markup's end. */
size_t circg_i_xml_next_tag(const struct markup *markup, size_t from);

/* Where the last attribute of the start tag at `tag` ends, and another could be inserted.
 * `attribute_count` may be NULL. */
size_t circg_i_xml_attributes_end(const struct markup *markup, size_t tag, size_t *attribute_count);

/* Just past the end of the element whose start tag is at `tag`. */
size_t circg_i_xml_element_end(const struct markup *markup, size_t tag);

/* What lies between the quotes of an attribute of the start tag at `tag`. False if it has none. */
bool circg_i_xml_locate(const struct markup *markup, size_t tag, const char *name,
                        struct xml_span *value);

/* Moves a located value on to the next of that name, in a tag that repeats an attribute. */
bool circg_i_xml_locate_again(const struct markup *markup, const char *name,
                              struct xml_span *value);

#endif
