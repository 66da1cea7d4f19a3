#include "core/context.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_WARNINGS = 1000 };

static const uint64_t default_limits[LIMIT_COUNT] = {
    [CIRCG_LIMIT_MEMORY] = UINT64_C(8) << 30,
    [CIRCG_LIMIT_FILE_SIZE] = UINT64_C(1) << 30,
    [CIRCG_LIMIT_NESTING] = 128,
    [CIRCG_LIMIT_ITEMS] = 50000000,
};

const char *circg_version(void)
{
    return CIRCG_RELEASE;
}

const char *circg_status_name(circg_status status)
{
    static const char *const names[] = {
        [CIRCG_OK] = "success",
        [CIRCG_ERR_ARGUMENT] = "invalid argument",
        [CIRCG_ERR_NOMEM] = "out of memory",
        [CIRCG_ERR_CANCELED] = "canceled",
        [CIRCG_ERR_IO] = "file error",
        [CIRCG_ERR_INPUT] = "invalid input",
        [CIRCG_ERR_UNSUPPORTED] = "not supported",
        [CIRCG_ERR_LIMIT] = "past a limit",
        [CIRCG_ERR_INFEASIBLE] = "no valid result",
        [CIRCG_ERR_VERSION] = "wrong version",
        [CIRCG_ERR_CONFLICT] = "file in use or changed",
        [CIRCG_ERR_PLUGIN] = "plug-in error",
    };
    return status >= 0 && (size_t)status < COUNT_OF(names) ? names[status] : "unknown status";
}

static circg_status make_context(circg_allocate_fn allocate, void *payload, circg_context **out)
{
    if (!out)
        return CIRCG_ERR_ARGUMENT;
    struct heap *heap = circg_i_heap_new(allocate, payload);
    if (!heap)
        return CIRCG_ERR_NOMEM;
    struct arena arena = {.heap = heap};
    circg_context *ctx = ARRAY(&arena, circg_context, 1);
    if (!ctx) {
        circg_i_arena_close(&arena);
        return CIRCG_ERR_NOMEM;
    }
    ctx->arena = arena;
    ctx->warning_arena = circg_i_arena_open(ctx);
    for (circg_limit limit = 0; limit < LIMIT_COUNT; limit++)
        circg_context_set_limit(ctx, limit, default_limits[limit]);
    *out = ctx;
    return CIRCG_OK;
}

circg_status circg_context_new(circg_context **out)
{
    return make_context(NULL, NULL, out);
}

circg_status circg_context_new_with_allocator(circg_allocate_fn allocate, void *payload,
                                              circg_context **out)
{
    return allocate ? make_context(allocate, payload, out) : CIRCG_ERR_ARGUMENT;
}

void circg_context_free(circg_context *ctx)
{
    if (!ctx)
        return;
    circg_i_arena_close(&ctx->warning_arena);
    circg_i_arena_close(&ctx->arena);
}

const char *circg_context_error(const circg_context *ctx)
{
    return ctx ? ctx->error : "the context is NULL";
}

circg_status circg_context_warnings(circg_context *ctx, const char *const **out, size_t *count)
{
    REQUIRE(ctx, out && count);
    *out = ctx->warnings.at;
    *count = ctx->warnings.count;
    return CIRCG_OK;
}

circg_status circg_context_clear(circg_context *ctx)
{
    REQUIRE(ctx, true);
    circg_i_arena_close(&ctx->warning_arena);
    ctx->warning_arena = circg_i_arena_open(ctx);
    ctx->warnings = (text_vector){0};
    ctx->error[0] = '\0';
    atomic_store(&ctx->canceled, false);
    return CIRCG_OK;
}

circg_status circg_context_set_log(circg_context *ctx, circg_log_fn log, void *payload)
{
    REQUIRE(ctx, true);
    ctx->log = log;
    ctx->log_payload = payload;
    return CIRCG_OK;
}

circg_status circg_context_set_progress(circg_context *ctx, circg_progress_fn progress,
                                        void *payload)
{
    REQUIRE(ctx, true);
    ctx->progress = progress;
    ctx->progress_payload = payload;
    return CIRCG_OK;
}

circg_status circg_context_set_threads(circg_context *ctx, uint32_t count)
{
    REQUIRE(ctx, count <= MOST_THREADS);
    ctx->threads = count;
    return CIRCG_OK;
}

circg_status circg_context_set_limit(circg_context *ctx, circg_limit limit, uint64_t value)
{
    REQUIRE(ctx, limit >= 0 && limit < LIMIT_COUNT);
    ctx->limits[limit] = value;
    if (limit == CIRCG_LIMIT_MEMORY)
        atomic_store(&ctx->arena.heap->byte_limit, value < SIZE_MAX ? (size_t)value : SIZE_MAX);
    return CIRCG_OK;
}

circg_status circg_context_cancel(circg_context *ctx)
{
    REQUIRE(ctx, true);
    atomic_store(&ctx->canceled, true);
    return CIRCG_OK;
}

circg_status circg_i_fail(circg_context *ctx, circg_status status, const char *format, ...)
{
    if (!ctx)
        return status;
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(ctx->error, message, strlen(message) + 1);
    return status;
}

circg_status circg_i_bad_argument(circg_context *ctx, const char *function, const char *condition)
{
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "%s: the arguments must satisfy: %s", function,
                        condition);
}

static void publish(circg_context *ctx, circg_log_level level, const char *format,
                    va_list arguments)
{
    char message[MESSAGE_SIZE];
    vsnprintf(message, sizeof message, format, arguments);
    if (ctx->log)
        ctx->log(ctx->log_payload, level, message);
    if (level != CIRCG_LOG_WARNING || ctx->warnings.count >= MOST_WARNINGS ||
        !ctx->warning_arena.heap)
        return;
    /* A warning that there is no memory to keep is no reason to fail the call. */
    const char *copy = circg_i_copy_string(&ctx->warning_arena, message);
    if (copy)
        PUSH(&ctx->warning_arena, ctx->warnings, copy);
}

void circg_i_warn(circg_context *ctx, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    publish(ctx, CIRCG_LOG_WARNING, format, arguments);
    va_end(arguments);
}

void circg_i_warn_once(circg_context *ctx, const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < ctx->warnings.count; i++)
        if (strcmp(ctx->warnings.at[i], message) == 0)
            return;
    circg_i_warn(ctx, "%s", message);
}

void circg_i_note(circg_context *ctx, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    publish(ctx, CIRCG_LOG_NOTE, format, arguments);
    va_end(arguments);
}

bool circg_i_canceled(const circg_context *ctx)
{
    return atomic_load_explicit(&ctx->canceled, memory_order_relaxed);
}

circg_status circg_i_progress(circg_context *ctx, const char *stage, uint64_t done, uint64_t total)
{
    if (ctx->progress && ctx->progress(ctx->progress_payload, stage, done, total) != 0)
        atomic_store(&ctx->canceled, true);
    return circg_i_cancel_status(ctx);
}
