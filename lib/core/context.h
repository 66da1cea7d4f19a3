/* Errors, warnings, progress and cancel. Only the thread that made a call may use its context,
 * except for circg_i_canceled() and circg_i_arena_open(). */
#ifndef CIRCG_CORE_CONTEXT_H
#define CIRCG_CORE_CONTEXT_H

#include "core/memory.h"

#ifdef __MINGW32__
#define PRINTF_LIKE(format_index)                                                                  \
    __attribute__((format(gnu_printf, format_index, format_index + 1)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define PRINTF_LIKE(format_index)
#endif

/* Returns a failed status at once. Only for functions that hold nothing to release. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        circg_status tried_status = (call);                                                        \
        if (tried_status != CIRCG_OK)                                                              \
            return tried_status;                                                                   \
    } while (0)

/* Checks the arguments of a public function. */
#define REQUIRE(ctx, condition)                                                                    \
    do {                                                                                           \
        if (!(ctx) || !(condition))                                                                \
            return circg_i_bad_argument((ctx), __func__, #condition);                              \
    } while (0)

/* The same for a mistake that a sensible host makes, and that so deserves a sentence. */
#define REQUIRE_THAT(ctx, condition, sentence)                                                     \
    do {                                                                                           \
        if (!(ctx) || !(condition))                                                                \
            return circg_i_fail((ctx), CIRCG_ERR_ARGUMENT, "%s: %s", __func__, (sentence));        \
    } while (0)

enum { MESSAGE_SIZE = 2048, LIMIT_COUNT = CIRCG_LIMIT_ITEMS + 1, MOST_THREADS = 256 };
enum { ENCODING_NAME_SIZE = 64 };

struct circg_context {
    struct arena arena;
    char error[MESSAGE_SIZE];
    struct arena warning_arena;
    text_vector warnings;
    circg_log_fn log;
    void *log_payload;
    circg_progress_fn progress;
    void *progress_payload;
    uint32_t threads;
    uint64_t limits[LIMIT_COUNT];
    char encoding[ENCODING_NAME_SIZE]; /* Of files that state none; "" for UTF-8. */
    atomic_bool canceled;
};

/* Leaves the message and returns `status`. An argument may be the last error, to add to it. A
 * message about a file starts "FILE:LINE: ". Never use %f or %g, which follow the host's locale. */
circg_status circg_i_fail(circg_context *ctx, circg_status status, const char *format, ...)
    PRINTF_LIKE(3);
circg_status circg_i_bad_argument(circg_context *ctx, const char *function, const char *condition);

void circg_i_warn(circg_context *ctx, const char *format, ...) PRINTF_LIKE(2);
void circg_i_note(circg_context *ctx, const char *format, ...) PRINTF_LIKE(2);

/* For a cause that one call may meet many times. */
void circg_i_warn_once(circg_context *ctx, const char *format, ...) PRINTF_LIKE(2);

/* Tells the host, and gives CIRCG_ERR_CANCELED if it wants the call to stop. Call it every few
 * milliseconds, not for every item. */
circg_status circg_i_progress(circg_context *ctx, const char *stage, uint64_t done, uint64_t total);

/* As circg_i_progress(), at every 2,048th item of a loop. */
static inline circg_status circg_i_poll(circg_context *ctx, const char *stage, size_t done,
                                        size_t total)
{
    return done % 2048 == 0 ? circg_i_progress(ctx, stage, done, total) : CIRCG_OK;
}

/* Not inline, so that the benchmark of canceling can see each poll. */
bool circg_i_canceled(const circg_context *ctx);

/* CIRCG_ERR_CANCELED with its message, or CIRCG_OK. It tells the host nothing, so any item of a
 * loop may call it. */
static inline circg_status circg_i_cancel_status(circg_context *ctx)
{
    return circg_i_canceled(ctx) ? circg_i_fail(ctx, CIRCG_ERR_CANCELED, "canceled") : CIRCG_OK;
}

#endif
