/* The rules file: one tag a rule. */
#include "io/encoding.h"
#include "io/own/own.h"
#include "rules/kinds.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { LATEST_VERSION = 2 };

static const char root_name[] = "circgraph-rules";
static const char *const selector_names[] = {
    [SELECTS_NOTHING] = "", [SELECTS_PARTS] = "parts", [SELECTS_NETS] = "nets"};

static circg_status add_rule(struct xml_document *document, const struct xml_node *node,
                             circg_options *attributes, circg_rules *rules)
{
    circg_context *ctx = document->ctx;
    enum rule_kind kind = RULE_SETTINGS;
    TRY(circg_i_find_rule_kind(ctx, node->name, &kind));
    const char *selector_name = selector_names[circg_i_rule_form(kind)->subject];
    const char *selector = circg_i_xml_text(node, selector_name, NULL);
    if (*selector_name && !selector && !(circg_i_rule_form(kind)->traits & MAY_SELECT_NOTHING))
        return circg_i_fail(ctx, CIRCG_ERR_INPUT, "rule '%s': it needs '%s'", node->name,
                            selector_name);
    for (uint32_t i = 0; i < node->attribute_count; i++) {
        const struct xml_attribute *attribute = &node->attributes[i];
        if (strcmp(attribute->name, selector_name) != 0)
            TRY(circg_options_set_text(ctx, attributes, attribute->name, attribute->value));
    }
    char origin[MESSAGE_SIZE / 2];
    snprintf(origin, sizeof origin, "%s:%" PRIu32 ": ", document->name, node->line);
    return circg_i_rules_add_from(ctx, rules, origin, node->name, selector, attributes);
}

static circg_status add_rules(struct xml_document *document, circg_rules *rules)
{
    TRY(circg_i_own_check_root(document, root_name, LATEST_VERSION));
    if (*document->root->text)
        return circg_i_xml_fail(document, document->root, "<%s> takes rules, not text", root_name);
    for (const struct xml_node *node = document->root->first_child; node; node = node->next) {
        circg_options *attributes = NULL;
        TRY(circg_options_new(document->ctx, &attributes));
        circg_status status = add_rule(document, node, attributes, rules);
        circg_options_free(attributes);
        TRY(circg_i_xml_blame(document, node, status));
        TRY(circg_i_own_expect(document, node, NULL, ""));
    }
    return CIRCG_OK;
}

static circg_status read_source(circg_context *ctx, const struct source *source, circg_rules *rules)
{
    size_t count_before = rules->list.count;
    struct rule_settings settings_before = rules->settings;
    struct xml_document document;
    circg_status status = circg_i_xml_parse(ctx, source, &document);
    if (status == CIRCG_OK)
        status = add_rules(&document, rules);
    circg_i_xml_close(&document);
    if (status != CIRCG_OK) {
        rules->list.count = count_before;
        rules->settings = settings_before;
    }
    return status;
}

circg_status circg_rules_read(circg_context *ctx, circg_rules *rules, const char *path)
{
    REQUIRE(ctx, rules && path);
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct source source = {0};
    circg_status status = circg_i_source_from_file(ctx, &arena, path, &source);
    if (status == CIRCG_OK)
        status = read_source(ctx, &source, rules);
    circg_i_arena_close(&arena);
    return status;
}

circg_status circg_rules_read_bytes(circg_context *ctx, circg_rules *rules, const char *bytes,
                                    size_t size, const char *name)
{
    REQUIRE(ctx, rules && (bytes || size == 0));
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct source source = {0};
    circg_status status = circg_i_source_from_bytes(ctx, &arena, bytes, size, name, &source);
    if (status == CIRCG_OK)
        status = read_source(ctx, &source, rules);
    circg_i_arena_close(&arena);
    return status;
}

static void write_rule(struct xml_writer *writer, const struct rule *rule)
{
    const struct rule_form *form = circg_i_rule_form(rule->kind);
    circg_i_xml_open_tag(writer, form->name);
    if (form->subject != SELECTS_NOTHING)
        circg_i_xml_put(writer, selector_names[form->subject], rule->selector);
    for (size_t i = 0; i < rule->attribute_count; i++)
        circg_i_xml_put(writer, rule->attributes[i].key, rule->attributes[i].value);
    circg_i_xml_close_tag(writer, form->name);
}

static int lowest_version(const circg_rules *rules)
{
    for (size_t i = 0; i < rules->list.count; i++) {
        const struct rule_form *form = circg_i_rule_form(rules->list.at[i].kind);
        if (form->traits & SINCE_VERSION_2 || rules->list.at[i].sides == SIDES_AUTO)
            return 2;
        for (const struct rule_field *field = form->fields; field->key; field++)
            if (field->since_version_2 && circg_i_rule_gives(&rules->list.at[i], field->key))
                return 2;
    }
    return 1;
}

circg_status circg_rules_write(circg_context *ctx, const circg_rules *rules, circg_buffer **out)
{
    REQUIRE(ctx, out);
    rules = circg_i_rules_or_none(rules);
    circg_buffer *buffer = NULL;
    TRY(circg_i_buffer_new(ctx, &buffer));
    struct xml_writer writer = circg_i_xml_begin(buffer);
    circg_i_own_open_root(&writer, root_name, lowest_version(rules));
    for (size_t i = 0; i < rules->list.count; i++)
        write_rule(&writer, &rules->list.at[i]);
    circg_i_xml_close_tag(&writer, root_name);
    return circg_i_buffer_finish(ctx, buffer, CIRCG_OK, out);
}
