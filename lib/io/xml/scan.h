/* Where tags and attributes lie in a file's bytes, which libxml2 does not tell: for patching. */
#ifndef CIRCG_IO_XML_SCAN_H
#define CIRCG_IO_XML_SCAN_H

#include "io/design.h"

/* The bytes as code units. All positions are byte offsets. */
struct xml_units {
    const char *bytes;
    size_t start; /* After a byte order mark and white space. */
    size_t end;   /* Before trailing zeros and end-of-file marks. */
    size_t width; /* 2 for UTF-16, else 1. */
    bool big_endian;
};

struct xml_span {
    size_t start;
    size_t end;
};

struct xml_units circg_i_xml_units(const struct source *source);

/* The line ends from `from` up to `to`. */
uint32_t circg_i_xml_count_lines(const struct xml_units *units, size_t from, size_t to);

/* The "<" of the first start tag from `from` on, or the units' end. */
size_t circg_i_xml_next_tag(const struct xml_units *units, size_t from);

/* Where the last attribute of the start tag at `tag` ends, and another could be inserted.
 * `attribute_count` may be NULL. */
size_t circg_i_xml_attributes_end(const struct xml_units *units, size_t tag,
                                  size_t *attribute_count);

/* What lies between the quotes of an attribute of the start tag at `tag`. False if it has none. */
bool circg_i_xml_locate(const struct xml_units *units, size_t tag, const char *name,
                        struct xml_span *value);

#endif
