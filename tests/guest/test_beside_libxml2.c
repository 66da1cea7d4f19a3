/* The library beside a host that uses libxml2 itself, with its own hooks and defaults. */
#include "core/buffer.h"
#include "support/support.h"

#include <libxml/globals.h>
#include <libxml/parser.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>

/* Hosts still set the defaults that later releases of libxml2 deprecate. */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#define NETLIST "<export><components><comp ref='R1'/></components><nets/></export>"

static struct {
    size_t errors;
    size_t entity_loads;
    size_t bytes;
    size_t most_bytes;
    size_t reports_of_progress;
} host;

static void *host_reallocate(void *block, size_t size)
{
    host.bytes -= malloc_usable_size(block);
    void *moved = realloc(block, size);
    host.bytes += malloc_usable_size(moved);
    host.most_bytes = host.bytes > host.most_bytes ? host.bytes : host.most_bytes;
    return moved;
}

static void *host_allocate(size_t size)
{
    return host_reallocate(NULL, size);
}

static void host_free(void *block)
{
    host.bytes -= malloc_usable_size(block);
    free(block);
}

static char *host_duplicate(const char *text)
{
    return memcpy(host_allocate(strlen(text) + 1), text, strlen(text) + 1);
}

static void count_error(void *payload, const char *format, ...)
{
    (void)payload, (void)format;
    host.errors++;
}

static void count_structured_error(void *payload, void *error)
{
    (void)payload, (void)error;
    host.errors++;
}

static xmlParserInput *count_load(const char *url, const char *id, xmlParserCtxt *parser)
{
    (void)url, (void)id, (void)parser;
    host.entity_loads++;
    return NULL;
}

static int set_up_host(void **state)
{
    (void)state;
    xmlMemSetup(host_free, host_allocate, host_reallocate, host_duplicate);
    xmlInitParser();
    xmlSetGenericErrorFunc(&host, count_error);
    xmlSetStructuredErrorFunc(&host, (xmlStructuredErrorFunc)count_structured_error);
    xmlSetExternalEntityLoader(count_load);
    xmlSubstituteEntitiesDefaultValue = 1;
    xmlLoadExtDtdDefaultValue = XML_DETECT_IDS | XML_COMPLETE_ATTRS;
    xmlDoValidityCheckingDefaultValue = 1;
    xmlPedanticParserDefaultValue = 1;
    xmlKeepBlanksDefaultValue = 0;
    return 0;
}

static void make_hosts_own_error(void)
{
    size_t before = host.errors;
    assert_null(xmlReadDoc(BAD_CAST "<a></hosts>", NULL, NULL, 0));
    assert_true(host.errors > before);
    host.errors = before;
}

static circg_status read_text(circg_context *ctx, const char *text)
{
    circg_design *design = NULL;
    circg_status status = circg_design_read_bytes(ctx, text, strlen(text), "a.xml", NULL, &design);
    circg_design_free(design);
    return status;
}

static void the_hosts_hooks_defaults_and_last_error_stay_and_hear_nothing(void **state)
{
    circg_context *ctx = *state;
    make_hosts_own_error();
    const xmlError last = *xmlGetLastError();
    const size_t bytes = host.bytes;
    assert_ok(ctx, read_text(ctx, "<!DOCTYPE export SYSTEM 'absent.dtd'>" NETLIST));
    assert_fails(ctx, read_text(ctx, "<export><components></export>"), CIRCG_ERR_INPUT, "a.xml:1");
    assert_fails(ctx, read_text(ctx, "<?xml version='1.0' encoding='EUC-JP'?><export a='\xFF'/>"),
                 CIRCG_ERR_INPUT, "a.xml:1");
    assert_fails(ctx, read_text(ctx, "<!DOCTYPE export [<!ENTITY e SYSTEM 'absent'>]>" NETLIST),
                 CIRCG_ERR_INPUT, "never expanded");

    assert_int_equal(host.errors + host.entity_loads, 0);
    assert_int_equal(host.bytes, bytes);
    assert_int_equal(xmlGetLastError()->code, last.code);
    assert_ptr_equal(xmlGetLastError()->message, last.message);
    assert_true(xmlGenericError == count_error && xmlGetExternalEntityLoader() == count_load);
    assert_ptr_equal(xmlStructuredErrorContext, &host);
    assert_true(xmlSubstituteEntitiesDefaultValue && xmlDoValidityCheckingDefaultValue &&
                xmlPedanticParserDefaultValue && !xmlKeepBlanksDefaultValue);
    make_hosts_own_error();
}

static void the_hosts_defaults_do_not_change_what_is_read(void **state)
{
    circg_context *ctx = *state;
    const char text[] = "<!DOCTYPE export [<!ATTLIST comp ref CDATA 'X'>]><export><components>"
                        "<comp ref='R&amp;#38;'><value>a<![CDATA[b]]> <!---->c</value></comp>"
                        "</components><nets/></export>";
    circg_design *design = NULL;
    const circg_circuit *circuit = NULL;
    const char *const *texts = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_design_read_bytes(ctx, text, strlen(text), NULL, NULL, &design));
    assert_ok(ctx, circg_design_circuit(ctx, design, &circuit));
    assert_ok(ctx, circg_circuit_texts(ctx, circuit, CIRCG_ELEMENT_REFERENCES, &texts, &count));
    assert_string_equal(texts[0], "R&#38;");
    assert_ok(ctx, circg_circuit_texts(ctx, circuit, CIRCG_ELEMENT_VALUES, &texts, &count));
    assert_string_equal(texts[0], "ab c");
    circg_design_free(design);
}

static int32_t parse_meanwhile(void *payload, const char *stage, uint64_t done, uint64_t total)
{
    (void)payload, (void)stage, (void)done, (void)total;
    host.reports_of_progress++;
    make_hosts_own_error();
    return 0;
}

static void the_host_may_use_libxml2_in_its_callback(void **state)
{
    assert_ok(*state, circg_context_set_progress(*state, parse_meanwhile, NULL));
    assert_ok(*state, read_text(*state, NETLIST));
    assert_true(host.reports_of_progress > 0);
}

/* Each of these files has its bulk where libxml2 must hold it. */
static void what_libxml2_allocates_counts_against_the_memory_limit(void **state)
{
    enum { FILE_SIZE = 4 << 20, ROOM = 1 << 20 };
    static const char *const files[][3] = {
        {"<export a='", "&amp;%07zu", "'/>"},
        {"<export><!--", "%zu", "--></export>"},
        {"<export><![CDATA[", "%zu", "]]></export>"},
        {"<export>", "<?name%zu?>", "</export>"},
        {"<!DOCTYPE export [", "<!ATTLIST a%zu b CDATA #IMPLIED>", "]><export/>"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        circg_buffer *file = NULL;
        circg_context *ctx = NULL;
        assert_ok(*state, circg_i_buffer_new(*state, &file));
        circg_i_append(file, files[i][0]);
        while (file->bytes.count < FILE_SIZE)
            circg_i_append_format(file, files[i][1], file->bytes.count);
        circg_i_append(file, files[i][2]);
        assert_ok(NULL, circg_context_new(&ctx));
        assert_ok(ctx, circg_context_set_limit(ctx, CIRCG_LIMIT_MEMORY, FILE_SIZE + ROOM));
        host.most_bytes = host.bytes;
        assert_fails(ctx, read_text(ctx, file->bytes.at), CIRCG_ERR_LIMIT, "memory limit");
        assert_in_range(host.most_bytes - host.bytes, 1, ROOM);
        circg_context_free(ctx);
        circg_buffer_free(file);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_hosts_hooks_defaults_and_last_error_stay_and_hear_nothing),
        TEST(the_hosts_defaults_do_not_change_what_is_read),
        TEST(the_host_may_use_libxml2_in_its_callback),
        TEST(what_libxml2_allocates_counts_against_the_memory_limit),
    };
    return cmocka_run_group_tests(tests, set_up_host, NULL);
}
