/* A set of files that is written whole or not at all. */
#include "core/file.h"
#include "io/saving/saving.h"

#include <string.h>

circg_status circg_outputs_new(circg_context *ctx, circg_outputs **out)
{
    REQUIRE(ctx, out);
    circg_status status = CIRCG_OK;
    circg_outputs *outputs = circg_i_handle_new(ctx, sizeof *outputs, &status);
    if (outputs)
        *out = outputs;
    return status;
}

void circg_outputs_free(circg_outputs *outputs)
{
    if (outputs)
        circg_i_arena_close(&outputs->arena);
}

circg_status circg_outputs_protect(circg_context *ctx, circg_outputs *outputs, const char *path)
{
    REQUIRE(ctx, outputs && path);
    const char *copy = circg_i_copy_string(&outputs->arena, path);
    if (copy)
        PUSH(&outputs->arena, outputs->inputs, copy);
    return circg_i_arena_take_status(ctx, &outputs->arena);
}

circg_status circg_i_check_no_input(circg_context *ctx, const circg_outputs *outputs,
                                    const char *path)
{
    for (size_t i = 0; i < outputs->inputs.count; i++)
        if (circg_i_same_file(outputs->inputs.at[i], path))
            return circg_i_fail(ctx, CIRCG_ERR_CONFLICT,
                                "%s: it is an input, and would be lost; choose another name", path);
    return CIRCG_OK;
}

circg_status circg_i_outputs_add(circg_context *ctx, circg_outputs *outputs, struct new_file file)
{
    struct arena *arena = &outputs->arena;
    const char *target = circg_i_real_path(arena, file.path);
    const bool is_stream = circg_i_file_exists(file.path) && !circg_i_is_regular_file(file.path);
    for (size_t i = 0; i < outputs->files.count && !is_stream; i++)
        if (strcmp(outputs->targets.at[i], target) == 0)
            return circg_i_fail(ctx, CIRCG_ERR_CONFLICT, "%s: two outputs have this name",
                                file.path);
    file.path = circg_i_copy_string(arena, file.path);
    file.bytes = circg_i_duplicate(arena, file.bytes, file.size, 1);
    if (RESERVE(arena, outputs->files, outputs->files.count + 1) && arena->failure == CIRCG_OK &&
        PUSH(arena, outputs->targets, target))
        PUSH(arena, outputs->files, file);
    return circg_i_arena_take_status(ctx, arena);
}

void circg_i_outputs_keep(circg_outputs *outputs, size_t count)
{
    outputs->files.count = count;
    outputs->targets.count = count;
}

static struct new_file file_of(const circg_buffer *buffer, const char *path)
{
    return (struct new_file){.path = path, .bytes = buffer->bytes.at, .size = buffer->bytes.count};
}

circg_status circg_outputs_add_buffer(circg_context *ctx, circg_outputs *outputs,
                                      const circg_buffer *buffer, const char *path)
{
    REQUIRE(ctx, outputs && buffer && path);
    const struct new_file file = file_of(buffer, path);
    TRY(circg_i_check_no_input(ctx, outputs, path));
    TRY(circg_i_check_kind_of_bytes(ctx, &file));
    return circg_i_outputs_add(ctx, outputs, file);
}

circg_status circg_outputs_save(circg_context *ctx, circg_outputs *outputs)
{
    REQUIRE(ctx, outputs);
    TRY(circg_i_replace_files(ctx, outputs->files.at, outputs->files.count));
    for (size_t i = 0; i < outputs->own_files.count; i++)
        atomic_store(&outputs->own_files.at[i].design->saved_checksum,
                     outputs->own_files.at[i].checksum);
    outputs->own_files.count = 0;
    circg_i_outputs_keep(outputs, 0);
    return CIRCG_OK;
}

circg_status circg_buffer_save(circg_context *ctx, const circg_buffer *buffer, const char *path)
{
    REQUIRE(ctx, buffer && path);
    const struct new_file file = file_of(buffer, path);
    TRY(circg_i_check_kind_of_bytes(ctx, &file));
    return circg_i_replace_files(ctx, &file, 1);
}
