/* Writes indented XML into a buffer, escaping every text. As with any buffer, failures show in the
 * end. Open a tag, give its attributes, then its children, and close it. */
#ifndef CIRCG_IO_XML_WRITER_H
#define CIRCG_IO_XML_WRITER_H

#include "core/buffer.h"

struct xml_writer {
    circg_buffer *out;
    int depth;
    bool in_tag; /* The start tag still lacks its ">". */
};

/* Writes the XML declaration. */
struct xml_writer circg_i_xml_begin(circg_buffer *out);

void circg_i_xml_open_tag(struct xml_writer *writer, const char *name);
void circg_i_xml_close_tag(struct xml_writer *writer, const char *name);

void circg_i_xml_put(struct xml_writer *writer, const char *attribute, const char *value);
void circg_i_xml_put_integer(struct xml_writer *writer, const char *attribute, int64_t value);
void circg_i_xml_put_mm(struct xml_writer *writer, const char *attribute, int64_t nanometers);

/* With up to nine decimals. */
void circg_i_xml_put_real(struct xml_writer *writer, const char *attribute, double value);

#endif
