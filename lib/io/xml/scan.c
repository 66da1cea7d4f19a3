#include "io/xml/scan.h"

#include "core/text.h"
#include "io/xml/xml.h"

#include <string.h>

enum { END_OF_FILE_MARK = 0x1A, NOT_ASCII = 0x7F };

/* The character at `at`; 0 past the end. */
static char unit_at(const struct xml_units *units, size_t at)
{
    if (at + units->width > units->end)
        return 0;
    if (units->width == 1)
        return units->bytes[at];
    if (units->bytes[at + !units->big_endian] != 0)
        return NOT_ASCII;
    return units->bytes[at + units->big_endian];
}

static bool spells(const struct xml_units *units, size_t at, const char *text)
{
    for (; *text; text++, at += units->width)
        if (unit_at(units, at) != *text)
            return false;
    return true;
}

static size_t skip_past(const struct xml_units *units, size_t at, const char *text)
{
    while (at < units->end && !spells(units, at, text))
        at += units->width;
    return at < units->end ? at + strlen(text) * units->width : units->end;
}

static size_t skip_spaces(const struct xml_units *units, size_t at)
{
    while (circg_i_is_space(unit_at(units, at)))
        at += units->width;
    return at;
}

static size_t skip_name(const struct xml_units *units, size_t at)
{
    while (!strchr(" \t\r\n=/><", unit_at(units, at)))
        at += units->width;
    return at;
}

struct xml_units circg_i_xml_units(const struct source *source)
{
    const char *bytes = source->bytes;
    struct xml_units units = {.bytes = bytes, .end = source->size, .width = 1};
    if (spells(&units, 0, "\xFF\xFE") || spells(&units, 0, "\xFE\xFF")) {
        units.start = units.width = 2;
        units.big_endian = bytes[0] == '\xFE';
    } else if (source->size >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
        units.width = 2;
        units.big_endian = bytes[0] == 0;
    }
    while (units.width == 1 && spells(&units, units.start, "\xEF\xBB\xBF"))
        units.start += 3;
    units.end -= units.end % units.width;
    units.start = skip_spaces(&units, units.start);
    while (units.end > units.start) {
        char last = unit_at(&units, units.end - units.width);
        if (last != 0 && last != END_OF_FILE_MARK && !circg_i_is_space(last))
            break;
        units.end -= units.width;
    }
    return units;
}

uint32_t circg_i_xml_count_lines(const struct xml_units *units, size_t from, size_t to)
{
    uint32_t count = 0;
    for (size_t at = from; at < to; at += units->width) {
        char c = unit_at(units, at);
        count += c == '\n' || (c == '\r' && unit_at(units, at + units->width) != '\n');
    }
    return count;
}

/* Past a declaration, or past the "[" that opens those inside a DOCTYPE. */
static size_t skip_declaration(const struct xml_units *units, size_t at)
{
    while (at < units->end) {
        const char c[] = {unit_at(units, at), '\0'};
        at += units->width;
        if (*c == '>' || *c == '[')
            break;
        if (*c == '"' || *c == '\'')
            at = skip_past(units, at, c);
    }
    return at;
}

size_t circg_i_xml_next_tag(const struct xml_units *units, size_t from)
{
    size_t at = from;
    while (at < units->end) {
        if (unit_at(units, at) != '<' || spells(units, at, "</"))
            at += units->width;
        else if (spells(units, at, "<!--"))
            at = skip_past(units, at + 4 * units->width, "-->");
        else if (spells(units, at, "<![CDATA["))
            at = skip_past(units, at, "]]>");
        else if (spells(units, at, "<?"))
            at = skip_past(units, at, "?>");
        else if (spells(units, at, "<!"))
            at = skip_declaration(units, at);
        else
            return at;
    }
    return units->end;
}

/* Reads the attribute after *at, and moves *at past its closing quote. */
static bool next_attribute(const struct xml_units *units, size_t *at, struct xml_span *name,
                           struct xml_span *value)
{
    name->start = skip_spaces(units, *at);
    name->end = skip_name(units, name->start);
    size_t equals = skip_spaces(units, name->end);
    if (unit_at(units, equals) != '=')
        return false;
    size_t opening = skip_spaces(units, equals + units->width);
    const char quote[] = {unit_at(units, opening), '\0'};
    if (*quote != '"' && *quote != '\'')
        return false;
    value->start = opening + units->width;
    *at = skip_past(units, value->start, quote);
    value->end = *at - units->width;
    return true;
}

size_t circg_i_xml_attributes_end(const struct xml_units *units, size_t tag,
                                  size_t *attribute_count)
{
    size_t at = skip_name(units, tag + units->width);
    size_t count = 0;
    struct xml_span name;
    struct xml_span value;
    while (next_attribute(units, &at, &name, &value))
        count++;
    if (attribute_count)
        *attribute_count = count;
    return at;
}

/* Whether the span is `name`, with or without a namespace prefix. */
static bool is_named(const struct xml_units *units, struct xml_span span, const char *name)
{
    size_t size = strlen(name) * units->width;
    if (span.end - span.start < size || !spells(units, span.end - size, name))
        return false;
    return span.end - span.start == size || unit_at(units, span.end - size - units->width) == ':';
}

bool circg_i_xml_locate(const struct xml_units *units, size_t tag, const char *name,
                        struct xml_span *value)
{
    size_t at = skip_name(units, tag + units->width);
    struct xml_span found;
    while (next_attribute(units, &at, &found, value))
        if (is_named(units, found, name))
            return true;
    return false;
}

bool circg_i_xml_root_is(const struct source *source, const char *name)
{
    struct xml_units units = circg_i_xml_units(source);
    if (unit_at(&units, units.start) != '<')
        return false;
    size_t start = circg_i_xml_next_tag(&units, units.start) + units.width;
    return is_named(&units, (struct xml_span){start, skip_name(&units, start)}, name);
}
