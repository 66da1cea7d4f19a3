#include "io/patch.h"

#include "core/sort.h"
#include "io/encoding.h"

#include <string.h>

struct patch circg_i_patch_of_source(struct arena *arena, const struct source *source)
{
    return (struct patch){
        .arena = arena, .bytes = source->text, .size = source->text_size, .source = source};
}

void circg_i_patch_replace(struct patch *patch, const char *at, size_t length, const char *text)
{
    const struct replacement replacement = {.start = (size_t)(at - patch->bytes),
                                            .length = length,
                                            .text = circg_i_copy_string(patch->arena, text)};
    PUSH(patch->arena, patch->replacements, replacement);
}

void circg_i_patch_remove(struct patch *patch, const char *at, size_t length)
{
    const char *const end = at + length;
    while (at > patch->bytes && (at[-1] == ' ' || at[-1] == '\t'))
        at--;
    const bool ends_line = end < patch->bytes + patch->size && (*end == '\n' || *end == '\r');
    if (ends_line && at > patch->bytes && at[-1] == '\n') {
        at--;
        if (at > patch->bytes && at[-1] == '\r')
            at--;
    }
    circg_i_patch_replace(patch, at, (size_t)(end - at), "");
}

const char *circg_i_patch_line_end(const struct patch *patch)
{
    const char *end = memchr(patch->bytes, '\n', patch->size);
    return end && end > patch->bytes && end[-1] == '\r' ? "\r\n" : "\n";
}

static bool applies_earlier(const void *data, uint32_t one, uint32_t other)
{
    const struct replacement *first = (const struct replacement *)data + one;
    const struct replacement *second = (const struct replacement *)data + other;
    if (first->start != second->start)
        return first->start < second->start;
    return second->length > 0 && (first->length == 0 || first->length > second->length);
}

static circg_status append_patched(circg_context *ctx, const struct patch *patch, circg_buffer *out)
{
    const size_t count = patch->replacements.count;
    uint32_t *order = circg_i_sequence(patch->arena, count);
    if (order)
        circg_i_sort(patch->arena, order, count, applies_earlier, patch->replacements.at);
    TRY(circg_i_arena_status(ctx, patch->arena));

    size_t copied = 0;
    for (size_t i = 0; i < count; i++) {
        const struct replacement *next = &patch->replacements.at[order[i]];
        if (next->start < copied && next->start + next->length > copied)
            return circg_i_fail(ctx, CIRCG_ERR_INPUT, "two changes overlap at byte %zu of the file",
                                next->start);
        if (next->start < copied)
            continue;
        circg_i_append_bytes(out, patch->bytes + copied, next->start - copied);
        circg_i_append(out, next->text);
        copied = next->start + next->length;
    }
    circg_i_append_bytes(out, patch->bytes + copied, patch->size - copied);
    return CIRCG_OK;
}

circg_status circg_i_patch_apply(circg_context *ctx, const struct patch *patch, circg_buffer *out)
{
    if (!patch->source || (patch->bytes == patch->source->bytes && !patch->source->padding))
        return append_patched(ctx, patch, out);
    circg_buffer *text = NULL;
    TRY(circg_i_buffer_new(ctx, &text));
    circg_status status = append_patched(ctx, patch, text);
    if (status == CIRCG_OK)
        status = circg_i_arena_status(ctx, &text->arena);
    if (status == CIRCG_OK)
        status = circg_i_append_encoded(ctx, patch->arena, patch->source, text->bytes.at,
                                        text->bytes.count, out);
    circg_buffer_free(text);
    return status;
}
