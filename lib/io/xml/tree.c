/* Walking the tree, reading attributes, and saying what is wrong with them. */
#include "core/format.h"
#include "core/number.h"
#include "core/text.h"
#include "io/xml/xml.h"

#include <circgraph/geometry.h>

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_NUMBER = 63 };

circg_status circg_i_xml_status(struct xml_document *document)
{
    if (document->failure == CIRCG_OK)
        document->failure = circg_i_arena_status(document->ctx, &document->arena);
    return document->failure;
}

static unsigned line_of(const struct xml_node *node)
{
    return node ? node->line : 1;
}

circg_status circg_i_xml_fail(struct xml_document *document, const struct xml_node *node,
                              const char *format, ...)
{
    TRY(circg_i_xml_status(document));
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    document->failure = circg_i_fail(document->ctx, CIRCG_ERR_INPUT, "%s:%u: %s", document->name,
                                     line_of(node), message);
    return document->failure;
}

void circg_i_xml_warn(const struct xml_document *document, const struct xml_node *node,
                      const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    circg_i_warn(document->ctx, "%s:%u: %s", document->name, line_of(node), message);
}

circg_status circg_i_xml_blame(struct xml_document *document, const struct xml_node *node,
                               circg_status status)
{
    if (status == CIRCG_ERR_ARGUMENT || status == CIRCG_ERR_INPUT)
        return circg_i_xml_fail(document, node, "%s", circg_context_error(document->ctx));
    if (document->failure == CIRCG_OK)
        document->failure =
            circg_i_locate_limit(document->ctx, status, document->name, line_of(node));
    return circg_i_xml_status(document);
}

bool circg_i_xml_is(const struct xml_node *node, const char *name)
{
    return node && (!name || strcmp(node->name, name) == 0);
}

static const struct xml_node *first_named(const struct xml_node *node, const char *name)
{
    while (node && !circg_i_xml_is(node, name))
        node = node->next;
    return node;
}

const struct xml_node *circg_i_xml_child(const struct xml_node *node, const char *name)
{
    return node ? first_named(node->first_child, name) : NULL;
}

const struct xml_node *circg_i_xml_next(const struct xml_node *node, const char *name)
{
    return node ? first_named(node->next, name) : NULL;
}

const struct xml_node *circg_i_xml_find(const struct xml_node *node, const char *path)
{
    while (node && *path) {
        size_t length = strcspn(path, "/");
        node = node->first_child;
        while (node && (strncmp(node->name, path, length) != 0 || node->name[length] != '\0'))
            node = node->next;
        path += length + (path[length] == '/');
    }
    return node;
}

const char *circg_i_xml_child_text(const struct xml_node *node, const char *name)
{
    const struct xml_node *child = circg_i_xml_child(node, name);
    return child ? child->text : "";
}

const char *circg_i_xml_text(const struct xml_node *node, const char *name, const char *fallback)
{
    for (uint32_t i = 0; node && i < node->attribute_count; i++)
        if (strcmp(node->attributes[i].name, name) == 0)
            return node->attributes[i].value;
    return fallback;
}

const char *circg_i_xml_required(struct xml_document *document, const struct xml_node *node,
                                 const char *name)
{
    const char *value = circg_i_xml_text(node, name, NULL);
    if (!value)
        circg_i_xml_fail(document, node, "<%s> lacks the attribute %s",
                         node ? node->name : "a missing tag", name);
    return value ? value : "";
}

static void reject(struct xml_document *document, const struct xml_node *node, const char *name,
                   const char *expected)
{
    circg_i_xml_fail(document, node, "%s=\"%.80s\" of <%s> is not %s", name,
                     circg_i_xml_text(node, name, ""), node->name, expected);
}

/* The value without outer spaces and with a point for a comma; "" if it is too long. */
static bool fetch_word(const struct xml_node *node, const char *name, char word[LONGEST_NUMBER + 1])
{
    const char *value = circg_i_xml_text(node, name, NULL);
    if (!value)
        return false;
    value += strspn(value, " ");
    size_t length = strlen(value);
    while (length > 0 && value[length - 1] == ' ')
        length--;
    if (length > LONGEST_NUMBER)
        length = 0;
    for (size_t i = 0; i < length; i++)
        word[i] = value[i] == ',' ? '.' : value[i];
    word[length] = '\0';
    return true;
}

int64_t circg_i_xml_integer(struct xml_document *document, const struct xml_node *node,
                            const char *name, int64_t fallback)
{
    char word[LONGEST_NUMBER + 1];
    int64_t value = 0;
    if (!fetch_word(node, name, word))
        return fallback;
    if (circg_i_parse_integer(word, strlen(word), &value))
        return value;
    reject(document, node, name, "a whole number");
    return fallback;
}

double circg_i_xml_real(struct xml_document *document, const struct xml_node *node,
                        const char *name, double fallback)
{
    char word[LONGEST_NUMBER + 1];
    double value = 0;
    if (!fetch_word(node, name, word))
        return fallback;
    if (circg_i_parse_real(word, strlen(word), &value))
        return value;
    reject(document, node, name, "a number");
    return fallback;
}

int64_t circg_i_xml_length(struct xml_document *document, const struct xml_node *node,
                           const char *name, int64_t unit, int64_t fallback)
{
    double nanometers = circg_i_xml_real(document, node, name, NAN) * (double)unit;
    if (isnan(nanometers))
        return fallback;
    if (fabs(nanometers) <= 4000.0 * CIRCG_MM)
        return llround(nanometers);
    reject(document, node, name, "within 4 m");
    return fallback;
}

static int find_choice(const char *word, const char *const *choices)
{
    for (int i = 0; choices[i]; i++)
        if (circg_i_same_word(word, choices[i]))
            return i;
    return -1;
}

bool circg_i_xml_flag(struct xml_document *document, const struct xml_node *node, const char *name,
                      bool fallback)
{
    const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1", NULL};
    char word[LONGEST_NUMBER + 1];
    if (!fetch_word(node, name, word))
        return fallback;
    int choice = find_choice(word, words);
    if (choice >= 0)
        return choice % 2 == 1;
    reject(document, node, name, "true or false");
    return fallback;
}

int circg_i_xml_choice(struct xml_document *document, const struct xml_node *node, const char *name,
                       const char *const *choices, int fallback)
{
    const char *value = circg_i_xml_text(node, name, NULL);
    if (!value)
        return fallback;
    int choice = find_choice(value, choices);
    if (choice >= 0)
        return choice;
    char expected[MESSAGE_SIZE / 2] = "one of";
    for (int i = 0; choices[i]; i++) {
        circg_i_format_more(expected, sizeof expected, "%s %s", i ? "," : "", choices[i]);
    }
    reject(document, node, name, expected);
    return fallback;
}
