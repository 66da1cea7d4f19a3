#include "io/xml/writer.h"

#include "core/number.h"

enum { INDENT = 2, REAL_DECIMALS = 9 };

struct xml_writer circg_i_xml_begin(circg_buffer *out)
{
    circg_i_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    return (struct xml_writer){.out = out};
}

void circg_i_xml_open_tag(struct xml_writer *writer, const char *name)
{
    if (writer->in_tag)
        circg_i_append(writer->out, ">\n");
    circg_i_append_format(writer->out, "%*s<%s", INDENT * writer->depth++, "", name);
    writer->in_tag = true;
}

void circg_i_xml_close_tag(struct xml_writer *writer, const char *name)
{
    writer->depth--;
    if (writer->in_tag)
        circg_i_append(writer->out, "/>\n");
    else
        circg_i_append_format(writer->out, "%*s</%s>\n", INDENT * writer->depth, "", name);
    writer->in_tag = false;
}

void circg_i_xml_put(struct xml_writer *writer, const char *attribute, const char *value)
{
    circg_i_append(writer->out, " ");
    circg_i_append(writer->out, attribute);
    circg_i_append(writer->out, "=\"");
    circg_i_append_xml(writer->out, value);
    circg_i_append(writer->out, "\"");
}

void circg_i_xml_put_integer(struct xml_writer *writer, const char *attribute, int64_t value)
{
    circg_i_xml_put(writer, attribute, circg_i_spell_scaled(value, 0).text);
}

void circg_i_xml_put_mm(struct xml_writer *writer, const char *attribute, int64_t nanometers)
{
    circg_i_xml_put(writer, attribute, circg_i_spell_mm(nanometers).text);
}

void circg_i_xml_put_real(struct xml_writer *writer, const char *attribute, double value)
{
    circg_i_xml_put(writer, attribute, circg_i_spell_real(value, REAL_DECIMALS).text);
}
