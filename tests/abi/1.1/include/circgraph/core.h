/* Statuses, contexts, options and byte buffers: what every other module takes.
 *
 * These conventions hold for the whole library, so single functions do not repeat them.
 *
 * - A call takes its context first, then the handle it works on, then inputs, of which options are
 *   the last, then outputs. An array comes before its length, and may be NULL if that is 0.
 * - It returns a status. On failure its outputs are unchanged, and circg_context_error() says why.
 *   Any call can give CIRCG_ERR_ARGUMENT (a NULL, an index out of range, a wrong length). One that
 *   allocates can give CIRCG_ERR_NOMEM or CIRCG_ERR_LIMIT, and a long one CIRCG_ERR_CANCELED.
 * - A handle given through `circg_x **out` is the caller's, to release with circg_x_free(), which
 *   accepts NULL. A handle keeps alive whatever it needs, and may outlive its context.
 * - A pointer given through `const T **out` is borrowed, with all that it points to: it is valid
 *   until the handle it came from is changed or released, and the caller never frees it.
 * - Arrays, structs and texts that the caller passes in are copied. A `payload` is only handed
 *   back, and must be valid while its callback can be called. What a callback is given lasts for
 *   that one call.
 * - A handle's arrays are read whole, by key, with one getter a type: `_indices` (uint32_t),
 *   `_integers` (int64_t), `_reals` (double) and `_texts` (UTF-8, never NULL). No two keys have
 *   the same number, so a key of another handle or type is an error.
 * - Yes and no are 1 and 0. Later releases may add values to any enum, and bits to any flags.
 * - A struct that starts with `size` may grow at its end. Any other keeps its layout for good, and
 *   a field `reserved` must be 0.
 * - A context serves one thread at a time. Threads may share any handle that none of them changes.
 */
#ifndef CIRCGRAPH_CORE_H
#define CIRCGRAPH_CORE_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(CIRCG_BUILDING)
#define CIRCG_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define CIRCG_API __attribute__((visibility("default")))
#else
#define CIRCG_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** The first number of these headers' release. A host works with every later library that has the
 * same one. */
#define CIRCG_VERSION_MAJOR 1

/** The second number of that release. It rises when something is added. */
#define CIRCG_VERSION_MINOR 1

/** Stands where an index would, for "no element", "no net" and the like. */
#define CIRCG_NONE UINT32_C(0xFFFFFFFF)

/** The outcome of a call. */
typedef int32_t circg_status;
enum {
    CIRCG_OK = 0,
    CIRCG_ERR_ARGUMENT = 1,    /**< The caller passed something invalid. */
    CIRCG_ERR_NOMEM = 2,       /**< The allocator failed. */
    CIRCG_ERR_CANCELED = 3,    /**< Canceled, or out of time, with no valid result. */
    CIRCG_ERR_IO = 4,          /**< A file could not be read or written. */
    CIRCG_ERR_INPUT = 5,       /**< A file's content is malformed, or unfit for the call. */
    CIRCG_ERR_UNSUPPORTED = 6, /**< The format or feature is known, but not handled. */
    CIRCG_ERR_LIMIT = 7,       /**< A stated limit would be passed. */
    CIRCG_ERR_INFEASIBLE = 8,  /**< No result that meets the hard constraints was found. */
    CIRCG_ERR_VERSION = 9,     /**< A plug-in or file is for another release. */
    CIRCG_ERR_CONFLICT = 10,   /**< The file changed since it was read, or an editor has it open. */
    CIRCG_ERR_PLUGIN = 11      /**< A plug-in could not be loaded, or misbehaved. */
};

/** Why a search ended. A search that is stopped gives its best valid result so far. */
typedef int32_t circg_stop;
enum {
    CIRCG_STOP_DONE = 0,       /**< It did all the work that its effort allows. */
    CIRCG_STOP_TIME_LIMIT = 1, /**< The option `time_limit` ran out. */
    CIRCG_STOP_CANCELED = 2    /**< The host canceled it. */
};

/** The limits of a context. Input past one is refused with CIRCG_ERR_LIMIT. */
typedef int32_t circg_limit;
enum {
    CIRCG_LIMIT_MEMORY = 0,    /**< Bytes in use by the context and all it made. Default 8 GiB. */
    CIRCG_LIMIT_FILE_SIZE = 1, /**< Bytes in one input file. Default 1 GiB. */
    CIRCG_LIMIT_NESTING = 2,   /**< Depth of lists, tags, includes and subcircuits. Default 128. */
    CIRCG_LIMIT_ITEMS = 3      /**< Elements, nets or pins in one circuit. Default 50 million. */
};

/** How much a log message matters. */
typedef int32_t circg_log_level;
enum { CIRCG_LOG_WARNING = 0, CIRCG_LOG_NOTE = 1 };

/** The state of one thread's calls: last error, warnings, callbacks, limits and cancel flag. */
typedef struct circg_context circg_context;

/** Typed values by string key. Wherever a call takes options, NULL means the defaults. */
typedef struct circg_options circg_options;

/** Bytes that the library made. */
typedef struct circg_buffer circg_buffer;

/** Allocates (`block` is NULL), resizes, or frees (`size` is 0), as realloc() and free() do.
 * Worker threads call it too, so it must be thread-safe. */
typedef void *(*circg_allocate_fn)(void *payload, void *block, size_t size);

/** Receives one finished message, on the thread that made the call. */
typedef void (*circg_log_fn)(void *payload, circg_log_level level, const char *message);

/** Hears how far a stage has come, on the thread that made the call. Nonzero cancels, until
 * circg_context_clear(). The stage of a placer's search is "placing"; other names may change. */
typedef int32_t (*circg_progress_fn)(void *payload, const char *stage, uint64_t done,
                                     uint64_t total);

/** The library's release, such as "1.0.0". The text is static. */
CIRCG_API const char *circg_version(void);

/** A status in a few words, such as "out of memory". The text is static. */
CIRCG_API const char *circg_status_name(circg_status status);

/** Make a context that uses the C library's allocator. */
CIRCG_API circg_status circg_context_new(circg_context **out);

/** Make a context whose memory, and that of every handle it makes, comes from `allocate`.
 * `payload` must stay valid until the last of those handles is released. */
CIRCG_API circg_status circg_context_new_with_allocator(circg_allocate_fn allocate, void *payload,
                                                        circg_context **out);

/** Release a context. Handles that it made stay valid. */
CIRCG_API void circg_context_free(circg_context *ctx);

/** Why the last failed call failed, or "". Borrowed until the next call on `ctx`. */
CIRCG_API const char *circg_context_error(const circg_context *ctx);

/** Borrow the warnings since the context was made or cleared, until the next call on `ctx`. The
 * oldest comes first, and at most 1,000 are kept. */
CIRCG_API circg_status circg_context_warnings(circg_context *ctx, const char *const **out,
                                              size_t *count);

/** Forget the warnings and the last error, and withdraw a cancel request. */
CIRCG_API circg_status circg_context_clear(circg_context *ctx);

/** Send warnings and notes to `log` as they arise. NULL turns that off. */
CIRCG_API circg_status circg_context_set_log(circg_context *ctx, circg_log_fn log, void *payload);

/** Report the progress of long calls to `progress`. NULL turns that off. */
CIRCG_API circg_status circg_context_set_progress(circg_context *ctx, circg_progress_fn progress,
                                                  void *payload);

/** Let calls use up to `count` threads, at most 256; 0, the default, means one a processor.
 * Results never depend on it. */
CIRCG_API circg_status circg_context_set_threads(circg_context *ctx, uint32_t count);

/** Name the encoding, such as "cp1251", of every file and buffer that is read from now on and does
 * not state its own by a byte order mark or an XML declaration. NULL, the default, means UTF-8.
 * Errors: CIRCG_ERR_ARGUMENT if iconv does not know the name. */
CIRCG_API circg_status circg_context_set_encoding(circg_context *ctx, const char *name);

/** Change one limit. */
CIRCG_API circg_status circg_context_set_limit(circg_context *ctx, circg_limit limit,
                                               uint64_t value);

/** Ask the running call, and later long ones, to stop, until circg_context_clear().
 * Thread safety: any thread, and a signal handler, may call this. */
CIRCG_API circg_status circg_context_cancel(circg_context *ctx);

/** Make an empty set of options.
 *
 * The call that takes the options checks them: an unknown key is CIRCG_ERR_ARGUMENT, with the
 * nearest known key in the message. Every search knows `seed` (an integer, default 1), `effort`
 * ("fast", "normal" or "thorough") and `time_limit` (seconds; 0, the default, means none). */
CIRCG_API circg_status circg_options_new(circg_context *ctx, circg_options **out);

/** Release a set of options. */
CIRCG_API void circg_options_free(circg_options *options);

/** Set an integer. It also serves for a real, and as 0 or 1 for a switch. */
CIRCG_API circg_status circg_options_set_integer(circg_context *ctx, circg_options *options,
                                                 const char *key, int64_t value);

/** Set a finite real. */
CIRCG_API circg_status circg_options_set_real(circg_context *ctx, circg_options *options,
                                              const char *key, double value);

/** Set a text. It also serves for a number or a switch ("true", "false") that it spells. */
CIRCG_API circg_status circg_options_set_text(circg_context *ctx, circg_options *options,
                                              const char *key, const char *value);

/** Borrow a buffer's bytes. A zero byte, which `size` does not count, follows them. */
CIRCG_API circg_status circg_buffer_bytes(circg_context *ctx, const circg_buffer *buffer,
                                          const char **out, size_t *size);

/** Write a buffer to the file at the UTF-8 `path`, whole or not at all.
 * Errors: CIRCG_ERR_IO, after which an earlier file at `path` is as it was; CIRCG_ERR_CONFLICT if
 * that is a design file, such as a board or a project, and the buffer is of another kind. */
CIRCG_API circg_status circg_buffer_save(circg_context *ctx, const circg_buffer *buffer,
                                         const char *path);

/** Release a buffer. */
CIRCG_API void circg_buffer_free(circg_buffer *buffer);

#ifdef __cplusplus
}
#endif

#endif
