#include "io/xml/scan.h"

#include "core/text.h"
#include "io/xml/xml.h"

#include <string.h>

enum { END_OF_FILE_MARK = 0x1A };

/* 0 past the end. */
static char byte_at(const struct markup *markup, size_t at)
{
    return at < markup->end ? markup->bytes[at] : '\0';
}

static bool spells(const struct markup *markup, size_t at, const char *text)
{
    for (; *text; text++, at++)
        if (byte_at(markup, at) != *text)
            return false;
    return true;
}

static size_t skip_past(const struct markup *markup, size_t at, const char *text)
{
    while (at < markup->end && !spells(markup, at, text))
        at++;
    return at < markup->end ? at + strlen(text) : markup->end;
}

static size_t skip_spaces(const struct markup *markup, size_t at)
{
    while (circg_i_is_space(byte_at(markup, at)))
        at++;
    return at;
}

static size_t skip_name(const struct markup *markup, size_t at)
{
    static const bool ends_name[256] = {
        [0] = true,   [' '] = true, ['\t'] = true, ['\r'] = true, ['\n'] = true,
        ['='] = true, ['/'] = true, ['>'] = true,  ['<'] = true};
    while (!ends_name[(unsigned char)byte_at(markup, at)])
        at++;
    return at;
}

struct markup circg_i_markup_of(const struct source *source)
{
    struct markup markup = {.bytes = source->text, .end = source->text_size};
    markup.start = skip_spaces(&markup, 0);
    while (markup.end > markup.start && (circg_i_is_space(markup.bytes[markup.end - 1]) ||
                                         markup.bytes[markup.end - 1] == END_OF_FILE_MARK))
        markup.end--;
    return markup;
}

uint32_t circg_i_xml_count_lines(const struct markup *markup, size_t from, size_t to)
{
    uint32_t count = 0;
    for (size_t at = from; at < to; at++) {
        char c = byte_at(markup, at);
        count += c == '\n' || (c == '\r' && byte_at(markup, at + 1) != '\n');
    }
    return count;
}

/* Past a declaration, or past the "[" that opens those inside a DOCTYPE. */
static size_t skip_declaration(const struct markup *markup, size_t at)
{
    while (at < markup->end) {
        const char c[] = {markup->bytes[at++], '\0'};
        if (*c == '>' || *c == '[')
            break;
        if (*c == '"' || *c == '\'')
            at = skip_past(markup, at, c);
    }
    return at;
}

static size_t next_start_or_end_tag(const struct markup *markup, size_t at)
{
    while (at < markup->end) {
        if (markup->bytes[at] != '<')
            at++;
        else if (spells(markup, at, "<!--"))
            at = skip_past(markup, at + strlen("<!--"), "-->");
        else if (spells(markup, at, "<![CDATA["))
            at = skip_past(markup, at, "]]>");
        else if (spells(markup, at, "<?"))
            at = skip_past(markup, at, "?>");
        else if (spells(markup, at, "<!"))
            at = skip_declaration(markup, at);
        else
            return at;
    }
    return markup->end;
}

size_t circg_i_xml_next_tag(const struct markup *markup, size_t from)
{
    size_t at = next_start_or_end_tag(markup, from);
    while (spells(markup, at, "</"))
        at = next_start_or_end_tag(markup, at + 1);
    return at;
}

/* Reads the attribute after *at, and moves *at past its closing quote. */
static bool next_attribute(const struct markup *markup, size_t *at, struct xml_span *name,
                           struct xml_span *value)
{
    name->start = skip_spaces(markup, *at);
    name->end = skip_name(markup, name->start);
    size_t equals = skip_spaces(markup, name->end);
    if (byte_at(markup, equals) != '=')
        return false;
    size_t opening = skip_spaces(markup, equals + 1);
    const char quote[] = {byte_at(markup, opening), '\0'};
    if (*quote != '"' && *quote != '\'')
        return false;
    value->start = opening + 1;
    *at = skip_past(markup, value->start, quote);
    value->end = *at - 1;
    return true;
}

size_t circg_i_xml_attributes_end(const struct markup *markup, size_t tag, size_t *attribute_count)
{
    size_t at = skip_name(markup, tag + 1);
    size_t count = 0;
    struct xml_span name;
    struct xml_span value;
    while (next_attribute(markup, &at, &name, &value))
        count++;
    if (attribute_count)
        *attribute_count = count;
    return at;
}

size_t circg_i_xml_element_end(const struct markup *markup, size_t tag)
{
    size_t depth = 0;
    size_t at = tag;
    do {
        at = next_start_or_end_tag(markup, at);
        bool closes = spells(markup, at, "</");
        at = skip_past(markup, circg_i_xml_attributes_end(markup, at, NULL), ">");
        if (closes)
            depth--;
        else if (!spells(markup, at - 2, "/>"))
            depth++;
    } while (depth > 0 && at < markup->end);
    return at;
}

/* Whether the span is `name`, with or without a namespace prefix. */
static bool is_named(const struct markup *markup, struct xml_span span, const char *name)
{
    size_t length = strlen(name);
    if (span.end - span.start < length || !spells(markup, span.end - length, name))
        return false;
    return span.end - span.start == length || byte_at(markup, span.end - length - 1) == ':';
}

static bool locate_from(const struct markup *markup, size_t at, const char *name,
                        struct xml_span *value)
{
    struct xml_span found;
    while (next_attribute(markup, &at, &found, value))
        if (is_named(markup, found, name))
            return true;
    return false;
}

bool circg_i_xml_locate(const struct markup *markup, size_t tag, const char *name,
                        struct xml_span *value)
{
    return locate_from(markup, skip_name(markup, tag + 1), name, value);
}

bool circg_i_xml_locate_again(const struct markup *markup, const char *name, struct xml_span *value)
{
    return locate_from(markup, value->end + 1, name, value);
}

static bool tag_is(const struct markup *markup, size_t tag, const char *name)
{
    return is_named(markup, (struct xml_span){tag + 1, skip_name(markup, tag + 1)}, name);
}

bool circg_i_xml_root_is(const struct source *source, const char *name)
{
    struct markup markup = circg_i_markup_of(source);
    return byte_at(&markup, markup.start) == '<' &&
           tag_is(&markup, circg_i_xml_next_tag(&markup, markup.start), name);
}

bool circg_i_xml_has_tag(const struct source *source, const char *name)
{
    struct markup markup = circg_i_markup_of(source);
    size_t tag = circg_i_xml_next_tag(&markup, markup.start);
    while (tag < markup.end && !tag_is(&markup, tag, name))
        tag = circg_i_xml_next_tag(&markup, tag + 1);
    return tag < markup.end;
}
