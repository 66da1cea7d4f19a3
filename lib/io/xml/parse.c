/* Builds the tree from libxml2's events, so that it is in our memory and within our limits. */
#include "core/names.h"
#include "core/text.h"
#include "io/xml/scan.h"
#include "io/xml/xml.h"

#include <libxml/globals.h>
#include <libxml/parser.h>
#include <string.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError *error_pointer;
#else
typedef xmlError *error_pointer;
#endif

enum {
    MOST_ATTRIBUTES = 256, /* libxml2 compares each attribute of a tag with every other. */
    BLOCK_SIZE = 1 << 15,
    FIELDS_OF_ATTRIBUTE = 5,  /* Name, prefix, namespace, and the value's start and end. */
    FEEDS_BETWEEN_POLLS = 64, /* libxml2 asks for about 4,000 bytes at a time. */
    /* What libxml2 may allocate for a byte of markup that it has not handed over, and for a name.
     */
    LIBXML_BYTES_A_BYTE = 16,
    LIBXML_BYTES_A_NAME = 128
};

/* What libxml2 keeps for each thread, and we borrow. */
struct thread_state {
    xmlStructuredErrorFunc handler;
    void *payload;
    xmlError last_error;
};

struct parser {
    struct xml_document *document;
    xmlParserCtxt *libxml;
    struct markup markup;
    struct thread_state set_aside;
    size_t bytes_fed;
    size_t feed_count;
    size_t bytes_pending; /* Fed since the last tag or text. */
    size_t most_pending;
    uint32_t lines_skipped;
    size_t next_tag;
    uint32_t next_line;
    uint64_t depth;
    size_t declared_attributes;
    struct xml_node *open;
    struct xml_node *last_closed;
    VECTOR(char) text;
    struct names names;
    char *room;
    size_t room_size;
};

/* Nodes are small and many, so they share blocks. */
static void *take_room(struct parser *parser, size_t size)
{
    if (size > parser->room_size) {
        parser->room = circg_i_allocate(&parser->document->arena, BLOCK_SIZE, 1);
        parser->room_size = parser->room ? BLOCK_SIZE : 0;
    }
    if (!parser->room)
        return NULL;
    parser->room_size -= size;
    return parser->room + parser->room_size;
}

static const char *keep_name(struct parser *parser, const xmlChar *name)
{
    return circg_i_names_share(&parser->document->arena, &parser->names, (const char *)name);
}

/* While it substitutes no entities, libxml2 hands over each ampersand as "&#38;". */
static const char *keep_value(struct parser *parser, const xmlChar *start, const xmlChar *end)
{
    char *value =
        circg_i_copy_text(&parser->document->arena, (const char *)start, (size_t)(end - start));
    char *to = value ? strchr(value, '&') : NULL;
    if (!to)
        return value;
    for (const char *from = to; *from; from += strncmp(from, "&#38;", 5) == 0 ? 5 : 1)
        *to++ = *from;
    *to = '\0';
    return value;
}

static void fail_at_limit(struct parser *parser, const char *what, uint64_t limit)
{
    struct xml_document *document = parser->document;
    if (document->failure == CIRCG_OK)
        document->failure = circg_i_fail(
            document->ctx, CIRCG_ERR_LIMIT, "%s:%u: %s than the limit of %llu", document->name,
            (unsigned)parser->next_line, what, (unsigned long long)limit);
}

/* Our scan stays one tag ahead of libxml2. */
static void find_next_tag(struct parser *parser, size_t from)
{
    size_t tag = circg_i_xml_next_tag(&parser->markup, from);
    parser->next_line += circg_i_xml_count_lines(&parser->markup, parser->next_tag, tag);
    parser->next_tag = tag;
    size_t attribute_count = 0;
    circg_i_xml_attributes_end(&parser->markup, tag, &attribute_count);
    if (attribute_count > MOST_ATTRIBUTES)
        fail_at_limit(parser, "a tag has more attributes", MOST_ATTRIBUTES);
}

/* Some exporters write an attribute twice. XML forbids it, but it is clear if the values agree. */
static void check_repeats(struct xml_document *document, const struct xml_node *node,
                          const xmlChar **fields)
{
    const struct xml_attribute *attributes = node->attributes;
    for (size_t i = 1; i < node->attribute_count; i++)
        for (size_t j = 0; j < i; j++)
            if (attributes[i].name == attributes[j].name &&
                fields[i * FIELDS_OF_ATTRIBUTE + 1] == fields[j * FIELDS_OF_ATTRIBUTE + 1] &&
                strcmp(attributes[i].value, attributes[j].value) != 0)
                circg_i_xml_fail(document, node, "<%s> has two different values for %s", node->name,
                                 attributes[i].name);
}

static void add_node(struct parser *parser, const xmlChar *name, size_t count,
                     const xmlChar **fields)
{
    struct xml_node *node = take_room(parser, sizeof *node);
    struct xml_attribute *attributes = take_room(parser, count * sizeof *attributes);
    if (!node || !attributes)
        return;
    for (size_t i = 0; i < count; i++) {
        const xmlChar **own = fields + i * FIELDS_OF_ATTRIBUTE;
        attributes[i].name = keep_name(parser, own[0]);
        attributes[i].value = keep_value(parser, own[3], own[4]);
    }
    *node = (struct xml_node){.name = keep_name(parser, name),
                              .text = "",
                              .attributes = attributes,
                              .attribute_count = (uint32_t)count,
                              .line = parser->next_line,
                              .offset = parser->next_tag,
                              .parent = parser->open};
    if (parser->last_closed)
        parser->last_closed->next = node;
    else if (parser->open)
        parser->open->first_child = node;
    else
        parser->document->root = node;
    parser->open = node;
    parser->last_closed = NULL;
    parser->text.count = 0;
    if (circg_i_xml_status(parser->document) == CIRCG_OK)
        check_repeats(parser->document, node, fields);
}

static void on_start(void *payload, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **fields)
{
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces;
    struct parser *parser = payload;
    struct xml_document *document = parser->document;
    uint64_t deepest = document->ctx->limits[CIRCG_LIMIT_NESTING];
    size_t count = (size_t)(attribute_count - defaulted_count);
    if (++parser->depth > deepest)
        fail_at_limit(parser, "tags are nested deeper", deepest);
    if (count > MOST_ATTRIBUTES)
        fail_at_limit(parser, "a tag has more attributes", MOST_ATTRIBUTES);
    parser->bytes_pending = 0;
    if (circg_i_xml_status(document) == CIRCG_OK) {
        add_node(parser, name, count, fields);
        find_next_tag(parser, parser->next_tag + 1);
    }
    if (circg_i_xml_status(document) != CIRCG_OK)
        xmlStopParser(parser->libxml);
}

static void on_end(void *payload, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)name, (void)prefix, (void)uri;
    struct parser *parser = payload;
    if (circg_i_xml_status(parser->document) != CIRCG_OK)
        return;
    size_t start = 0;
    size_t end = parser->text.count;
    while (start < end && circg_i_is_space(parser->text.at[start]))
        start++;
    while (start < end && circg_i_is_space(parser->text.at[end - 1]))
        end--;
    if (start < end)
        parser->open->text =
            circg_i_copy_text(&parser->document->arena, parser->text.at + start, end - start);
    parser->text.count = 0;
    parser->last_closed = parser->open;
    parser->open = parser->open->parent;
    parser->depth--;
}

static void on_text(void *payload, const xmlChar *text, int length)
{
    struct parser *parser = payload;
    parser->bytes_pending = 0;
    size_t needed = parser->text.count + (size_t)length;
    if (parser->last_closed || length <= 0 ||
        !RESERVE(&parser->document->arena, parser->text, needed))
        return;
    memcpy(parser->text.at + parser->text.count, text, (size_t)length);
    parser->text.count = needed;
}

static struct xml_node place_of_line(const struct parser *parser, int line)
{
    uint32_t known = line > 0 ? (uint32_t)line + parser->lines_skipped : parser->next_line;
    return (struct xml_node){.line = known};
}

static void on_entity(void *payload, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content)
{
    (void)type, (void)public_id, (void)system_id, (void)content;
    struct parser *parser = payload;
    struct xml_node place = place_of_line(parser, xmlSAX2GetLineNumber(parser->libxml));
    circg_i_xml_fail(parser->document, &place,
                     "the file declares the entity \"%s\", and entities are never expanded",
                     (const char *)name);
    xmlStopParser(parser->libxml);
}

/* libxml2 adds the defaults that a DOCTYPE declares to every tag, comparing each with each. */
static void on_attribute_declared(void *payload, const xmlChar *tag, const xmlChar *name, int type,
                                  int presence, const xmlChar *fallback, xmlEnumeration *choices)
{
    (void)tag, (void)name, (void)type, (void)presence;
    struct parser *parser = payload;
    xmlFreeEnumeration(choices);
    if (fallback && ++parser->declared_attributes > MOST_ATTRIBUTES) {
        parser->next_line = place_of_line(parser, xmlSAX2GetLineNumber(parser->libxml)).line;
        fail_at_limit(parser, "the DOCTYPE declares more defaults", MOST_ATTRIBUTES);
        xmlStopParser(parser->libxml);
    }
}

/* Later releases of libxml2 deprecate what these two touch, and offer no call that does the same.
 */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

/* From 2.11, libxml2 reports only its first 100 errors, so harmless ones would hide a real one. */
static void forget_errors(xmlParserCtxt *libxml)
{
#if LIBXML_VERSION >= 21100
    libxml->nbErrors = 0;
    libxml->nbWarnings = 0;
#else
    (void)libxml;
#endif
}

/* libxml2 prints some errors unless the calling thread has a handler, so we lend it ours. The
 * host's handler and last error are back in place whenever the host's code runs. */
static void exchange_thread_state(struct thread_state *other)
{
    struct thread_state present = {xmlStructuredError, xmlStructuredErrorContext, xmlLastError};
    xmlSetStructuredErrorFunc(other->payload, other->handler);
    memcpy((void *)&xmlLastError, &other->last_error, sizeof other->last_error);
    *other = present;
}

#pragma GCC diagnostic pop

static void on_error(void *payload, error_pointer error)
{
    struct parser *parser = payload;
    bool harmless = error->domain == XML_FROM_NAMESPACE ||
                    error->code == XML_ERR_ATTRIBUTE_REDEFINED ||
                    (error->level < XML_ERR_ERROR && error->code != XML_WAR_UNDECLARED_ENTITY);
    if (harmless) {
        forget_errors(parser->libxml);
        return;
    }
    if (error->code == XML_ERR_NO_MEMORY && parser->document->failure == CIRCG_OK)
        parser->document->failure =
            circg_i_fail(parser->document->ctx, CIRCG_ERR_NOMEM, "out of memory");
    const char *message = error->message ? error->message : "";
    struct xml_node place = place_of_line(parser, error->line);
    circg_i_xml_fail(parser->document, &place, "malformed XML: %.*s", (int)strcspn(message, "\n"),
                     message);
}

static void report_progress(struct parser *parser)
{
    exchange_thread_state(&parser->set_aside);
    parser->document->failure =
        circg_i_progress(parser->document->ctx, "reading", parser->bytes_fed, parser->markup.end);
    exchange_thread_state(&parser->set_aside);
}

/* libxml2's allocator is the whole process's to choose, so we can only bound what it takes: its
 * buffers, which stay as large as the longest tag or comment needed, and its names. */
static void count_libxml_memory(struct parser *parser)
{
    xmlDict *names = parser->libxml->dict;
    if (parser->most_pending < parser->bytes_pending)
        parser->most_pending = parser->bytes_pending;
    uint64_t bytes = (uint64_t)LIBXML_BYTES_A_BYTE * parser->most_pending + xmlDictGetUsage(names) +
                     (uint64_t)LIBXML_BYTES_A_NAME * (unsigned)xmlDictSize(names);
    struct arena *arena = &parser->document->arena;
    if (bytes + atomic_load(&arena->heap->bytes_in_use) > atomic_load(&arena->heap->byte_limit))
        arena->failure = CIRCG_ERR_LIMIT;
}

/* After a failure the input ends, since libxml2 would go on to look for more errors. */
static int feed(void *payload, char *to, int room)
{
    struct parser *parser = payload;
    count_libxml_memory(parser);
    if (circg_i_xml_status(parser->document) == CIRCG_OK &&
        parser->feed_count++ % FEEDS_BETWEEN_POLLS == 0)
        report_progress(parser);
    size_t left =
        parser->document->failure == CIRCG_OK ? parser->markup.end - parser->bytes_fed : 0;
    size_t size = left < (size_t)room ? left : (size_t)room;
    memcpy(to, parser->markup.bytes + parser->bytes_fed, size);
    parser->bytes_fed += size;
    parser->bytes_pending += size;
    return (int)size;
}

static void run_libxml(struct parser *parser)
{
    parser->libxml = xmlNewParserCtxt();
    if (!parser->libxml) {
        parser->document->failure =
            circg_i_fail(parser->document->ctx, CIRCG_ERR_NOMEM, "out of memory");
        return;
    }
    /* With no handler for an external subset or for entities, there is nothing to load them.
     * libxml2 is told to recover so that on_error() alone decides what is fatal. */
    *parser->libxml->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                                           .startElementNs = on_start,
                                           .endElementNs = on_end,
                                           .characters = on_text,
                                           .ignorableWhitespace = on_text,
                                           .cdataBlock = on_text,
                                           .entityDecl = on_entity,
                                           .attributeDecl = on_attribute_declared,
                                           .serror = on_error};
    parser->libxml->userData = parser;
    parser->libxml->options = 0; /* A new parser has the host's defaults, such as to validate. */
    xmlFreeDoc(
        xmlCtxtReadIO(parser->libxml, feed, NULL, parser, NULL, "UTF-8",
                      XML_PARSE_RECOVER | XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_HUGE));
    xmlFreeParserCtxt(parser->libxml);
}

circg_status circg_i_xml_parse(circg_context *ctx, const struct source *source,
                               struct xml_document *document)
{
    *document = (struct xml_document){
        .arena = circg_i_arena_open_cancelable(ctx), .ctx = ctx, .name = source->name};
    struct parser parser = {.document = document, .markup = circg_i_markup_of(source)};
    parser.bytes_fed = parser.markup.start;
    parser.lines_skipped = circg_i_xml_count_lines(&parser.markup, 0, parser.markup.start);
    parser.next_line = 1;
    find_next_tag(&parser, parser.markup.start);
    TRY(circg_i_xml_status(document));

    xmlInitParser();
    parser.set_aside = (struct thread_state){.handler = on_error, .payload = &parser};
    exchange_thread_state(&parser.set_aside);
    run_libxml(&parser);
    xmlResetLastError();
    exchange_thread_state(&parser.set_aside);

    TRY(circg_i_locate_limit(ctx, circg_i_xml_status(document), document->name, parser.next_line));
    if (!document->root || parser.open)
        return circg_i_xml_fail(document, parser.open, "malformed XML: the file ends too early");
    return CIRCG_OK;
}

void circg_i_xml_close(struct xml_document *document)
{
    circg_i_arena_close(&document->arena);
    document->root = NULL;
}
