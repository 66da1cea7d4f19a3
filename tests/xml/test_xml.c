#include "io/encoding.h"
#include "io/xml/scan.h"
#include "io/xml/writer.h"
#include "io/xml/xml.h"
#include "support/support.h"

#include <libxml/globals.h>
#include <stdio.h>
#include <string.h>

static const char sample[] = "\n<?xml version='1.0' encoding='utf-8'?>\r\n"
                             "<!DOCTYPE a SYSTEM \"absent.dtd\" [<!-- <no> -->]>\r\n"
                             "<n:a xmlns:n='urn:x'><!-- <b x='0'/> -->\r\n"
                             "<b t='1 &amp;#38; &lt;2>' x = '1,5' on='yes'/>\r\n"
                             "<c><d> \xC2\xB5 <![CDATA[<b>]]> </d></c><b x='wide'/></n:a>\x1A";

static struct source source_of(const char *text)
{
    return (struct source){.name = "in.xml", .text = text, .text_size = strlen(text)};
}

static circg_status parse_only(circg_context *ctx, const char *text)
{
    struct source source = source_of(text);
    struct xml_document document;
    circg_status status = circg_i_xml_parse(ctx, &source, &document);
    circg_i_xml_close(&document);
    return status;
}

static void tags_attributes_and_texts_are_read(void **state)
{
    struct source source = source_of(sample);
    struct xml_document document;
    assert_true(circg_i_xml_root_is(&source, "a"));
    assert_false(circg_i_xml_root_is(&source, "no"));
    assert_ok(*state, circg_i_xml_parse(*state, &source, &document));
    const struct xml_node *first = circg_i_xml_child(document.root, "b");
    assert_int_equal(first->line, 5);
    assert_string_equal(circg_i_xml_text(first, "t", NULL), "1 &#38; <2>");
    assert_int_equal(circg_i_xml_length(&document, first, "x", 25400, 0), 38100);
    assert_true(circg_i_xml_flag(&document, first, "on", false));
    assert_string_equal(circg_i_xml_find(document.root, "c/d")->text, "\xC2\xB5 <b>");

    struct markup markup = circg_i_markup_of(&source);
    struct xml_span span;
    assert_true(circg_i_xml_locate(&markup, first->offset, "x", &span));
    assert_int_equal(span.start, strstr(sample, "1,5") - sample);
    assert_int_equal(span.end, span.start + 3);

    circg_i_xml_real(&document, circg_i_xml_next(first, "b"), "x", 0);
    circg_i_xml_required(&document, first, "later");
    assert_fails(*state, circg_i_xml_status(&document), CIRCG_ERR_INPUT,
                 "in.xml:6: x=\"wide\" of <b> is not a number");
    circg_i_xml_close(&document);
}

static void expect_micro_sign(circg_context *ctx, const char *bytes, size_t size)
{
    struct arena arena = circg_i_arena_open(ctx);
    struct source source;
    assert_ok(ctx, circg_i_source_from_bytes(ctx, &arena, bytes, size, "in.xml", &source));
    struct xml_document document;
    assert_true(circg_i_xml_root_is(&source, "a"));
    assert_ok(ctx, circg_i_xml_parse(ctx, &source, &document));
    assert_string_equal(circg_i_xml_text(document.root, "v", ""), "\xC2\xB5");
    circg_i_xml_close(&document);
    circg_i_arena_close(&arena);
}

static void the_mark_decides_the_encoding_and_then_the_declaration(void **state)
{
    const char latin[] = "<?xml version='1.0' encoding='utf-8'?><a v='\xB5'/>";
    const char greek[] = "<?xml version='1.0' encoding='cp437'?><a v='\xE6'/>";
    const char converted[] = "<?xml version='1.0' encoding='utf-16'?><a v='\xC2\xB5'/>";
    expect_micro_sign(*state, greek, strlen(greek));
    expect_micro_sign(*state, converted, strlen(converted));
    for (size_t big_endian = 0; big_endian < 2; big_endian++) {
        char wide[2 * sizeof latin + 2] = {0};
        wide[big_endian] = '\xFF';
        wide[!big_endian] = '\xFE';
        for (size_t i = 0; latin[i]; i++)
            wide[2 + 2 * i + big_endian] = latin[i];
        expect_micro_sign(*state, wide, 2 * sizeof latin);
        expect_micro_sign(*state, wide + 2, 2 * strlen(latin));
    }
}

static void bad_files_are_refused_with_their_line(void **state)
{
    assert_fails(*state, parse_only(*state, "\n<a>\n<b></a>"), CIRCG_ERR_INPUT, "in.xml:3: mal");
    assert_fails(*state, parse_only(*state, "<a><b>"), CIRCG_ERR_INPUT, "in.xml:1: malformed");
    assert_fails(*state, parse_only(*state, ""), CIRCG_ERR_INPUT, "malformed");
    assert_fails(*state, parse_only(*state, "<a v='\x81'/>"), CIRCG_ERR_INPUT, "malformed");
    assert_fails(*state, parse_only(*state, "<!DOCTYPE a [<!ENTITY e SYSTEM 'e.txt'>]><a>&e;</a>"),
                 CIRCG_ERR_INPUT, "never expanded");
    assert_fails(*state, parse_only(*state, "<!DOCTYPE a SYSTEM 'a.dtd'><a v='&e;'/>"),
                 CIRCG_ERR_INPUT, "'e' not defined");
    assert_fails(*state, parse_only(*state, "<a v='1' v='2'/>"), CIRCG_ERR_INPUT, "two different");
    assert_ok(*state, parse_only(*state, "<a v='1' v='1'/>"));
    assert_null(xmlStructuredError);
}

static void harmless_errors_hide_no_real_one(void **state)
{
    static const char *const harmless[] = {"<b v='1' v='1'/>", "<unbound:b/>"};
    static const char *const endings[][2] = {
        {"</a>", NULL}, {"<c v='&e;'/></a>", "'e' not defined"}, {"<c></d></a>", "mismatch"}};
    for (size_t i = 0; i < COUNT_OF(harmless) * COUNT_OF(endings); i++) {
        const char *const *ending = endings[i / COUNT_OF(harmless)];
        char text[8192] = "<!DOCTYPE a SYSTEM 'a.dtd'><a>";
        for (int tag = 0; tag <= 300; tag++)
            sprintf(text + strlen(text), "%s",
                    tag < 300 ? harmless[i % COUNT_OF(harmless)] : ending[0]);
        if (ending[1])
            assert_fails(*state, parse_only(*state, text), CIRCG_ERR_INPUT, ending[1]);
        else
            assert_ok(*state, parse_only(*state, text));
    }
}

static void limits_hold(void **state)
{
    assert_ok(*state, circg_context_set_limit(*state, CIRCG_LIMIT_NESTING, 2));
    assert_ok(*state, parse_only(*state, "<a><b/><b/></a>"));
    assert_fails(*state, parse_only(*state, "<a><b><c/></b></a>"), CIRCG_ERR_LIMIT, "deeper");
    char crowded[4096] = "<a";
    for (int i = 0; i <= 256; i++)
        sprintf(crowded + strlen(crowded), " a%d=''%s", i, i == 256 ? "/>" : "");
    assert_fails(*state, parse_only(*state, crowded), CIRCG_ERR_LIMIT, "attributes");
}

static circg_status parse_sample(circg_context *ctx, void *payload)
{
    (void)payload;
    return parse_only(ctx, sample);
}

static void parsing_survives_any_failed_allocation(void **state)
{
    (void)state;
    survive_each_allocation_failure(parse_sample, NULL);
}

static void written_text_stays_text(void **state)
{
    circg_buffer *out = NULL;
    assert_ok(*state, circg_i_buffer_new(*state, &out));
    struct xml_writer writer = circg_i_xml_begin(out);
    circg_i_xml_open_tag(&writer, "a");
    circg_i_xml_put(&writer, "v", "\"<&");
    circg_i_xml_open_tag(&writer, "b");
    circg_i_xml_put_mm(&writer, "x", 1500000);
    circg_i_xml_close_tag(&writer, "b");
    circg_i_xml_close_tag(&writer, "a");
    assert_string_equal(strchr(out->bytes.at, '\n'), "\n<a v=\"&#34;&lt;&amp;\">\n"
                                                     "  <b x=\"1.5\"/>\n"
                                                     "</a>\n");
    circg_buffer_free(out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(tags_attributes_and_texts_are_read),
        TEST(the_mark_decides_the_encoding_and_then_the_declaration),
        TEST(bad_files_are_refused_with_their_line),
        TEST(harmless_errors_hide_no_real_one),
        TEST(limits_hold),
        TEST(parsing_survives_any_failed_allocation),
        TEST(written_text_stays_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
