#include "support/support.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int open_context(void **state)
{
    circg_context *ctx = NULL;
    circg_status status = circg_context_new(&ctx);
    *state = ctx;
    return status;
}

int close_context(void **state)
{
    circg_context_free(*state);
    return 0;
}

void expect_status(const circg_context *ctx, circg_status got, circg_status wanted,
                   const char *words, const char *file, int line)
{
    if (got == wanted && strstr(circg_context_error(ctx), words))
        return;
    print_error("%s:%d: expected %s \"%s\", got %s \"%s\"\n", file, line, circg_status_name(wanted),
                words, circg_status_name(got), circg_context_error(ctx));
    _fail(file, line);
}

bool warned_about(circg_context *ctx, const char *words)
{
    const char *const *warnings = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_context_warnings(ctx, &warnings, &count));
    for (size_t i = 0; i < count; i++)
        if (strstr(warnings[i], words))
            return true;
    return false;
}

static void add_described_element(circg_context *ctx, circg_builder *builder, char *line)
{
    char *rest = NULL;
    const char *reference = strtok_r(line, " ", &rest);
    char *value = strtok_r(NULL, " ", &rest);
    if (!reference)
        return;
    char *footprint = value ? strchr(value, '|') : NULL;
    if (footprint)
        *footprint++ = '\0';
    uint32_t element = 0;
    assert_ok(ctx, circg_builder_add_element(ctx, builder, reference, value, footprint, &element));
    char *word = NULL;
    for (int number = 1; (word = strtok_r(NULL, " ", &rest)); number++) {
        char numbered[16];
        snprintf(numbered, sizeof numbered, "%d", number);
        char *equals = strchr(word, '=');
        if (equals)
            *equals = '\0';
        const char *net_name = equals ? equals + 1 : word;
        if (strcmp(net_name, "-") == 0)
            continue;
        uint32_t net = 0;
        assert_ok(ctx, circg_builder_add_net(ctx, builder, net_name, &net));
        const char *pin_name = equals ? word : numbered;
        assert_ok(ctx, circg_builder_add_pin(ctx, builder, element, pin_name, net, NULL));
    }
}

circg_circuit *circuit_from(circg_context *ctx, const char *description)
{
    circg_builder *builder = NULL;
    assert_ok(ctx, circg_builder_new(ctx, &builder));
    char *text = strdup(description);
    char *rest = NULL;
    for (char *line = strtok_r(text, ";\n", &rest); line; line = strtok_r(NULL, ";\n", &rest))
        add_described_element(ctx, builder, line);
    free(text);
    circg_circuit *circuit = NULL;
    assert_ok(ctx, circg_builder_finish(ctx, builder, &circuit));
    circg_builder_free(builder);
    return circuit;
}

static uint32_t index_of(circg_context *ctx, const circg_circuit *circuit, circg_circuit_key key,
                         const char *name)
{
    const char *const *names = NULL;
    size_t count = 0;
    assert_ok(ctx, circg_circuit_texts(ctx, circuit, key, &names, &count));
    for (uint32_t i = 0; i < count; i++)
        if (strcmp(names[i], name) == 0)
            return i;
    fail_msg("the circuit has no %s", name);
    return CIRCG_NONE;
}

uint32_t element_named(circg_context *ctx, const circg_circuit *circuit, const char *reference)
{
    return index_of(ctx, circuit, CIRCG_ELEMENT_REFERENCES, reference);
}

uint32_t net_named(circg_context *ctx, const circg_circuit *circuit, const char *name)
{
    return index_of(ctx, circuit, CIRCG_NET_NAMES, name);
}

const char *source_path(const char *relative)
{
    static char path[4096];
    snprintf(path, sizeof path, "%s/%s", SOURCE_ROOT, relative);
    return path;
}

struct faulty_allocator {
    atomic_long calls_until_failure;
    atomic_long live_blocks;
};

static void *allocate_or_fail(void *payload, void *block, size_t size)
{
    struct faulty_allocator *allocator = payload;
    if (size == 0) {
        allocator->live_blocks--;
        free(block);
        return NULL;
    }
    if (allocator->calls_until_failure-- == 0)
        return NULL;
    allocator->live_blocks += block == NULL;
    return realloc(block, size);
}

void survive_each_allocation_failure(circg_status (*scenario)(circg_context *ctx, void *payload),
                                     void *payload)
{
    for (long spared = 0;; spared++) {
        struct faulty_allocator allocator = {spared, 0};
        circg_context *ctx = NULL;
        circg_status status = circg_context_new_with_allocator(allocate_or_fail, &allocator, &ctx);
        if (status == CIRCG_OK)
            status = scenario(ctx, payload);
        bool met_failure = allocator.calls_until_failure < 0;
        if (status != CIRCG_OK && !(met_failure && status == CIRCG_ERR_NOMEM))
            fail_msg("with allocation %ld failing: %s: %s", spared, circg_status_name(status),
                     circg_context_error(ctx));
        circg_context_free(ctx);
        if (allocator.live_blocks != 0)
            fail_msg("with allocation %ld failing, memory leaks", spared);
        if (!met_failure)
            return;
    }
}
