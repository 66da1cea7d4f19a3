/* All of the library's memory: arenas, and growing arrays in them.
 *
 * An arena owns its blocks and frees them together, and it remembers a failure. So a function can
 * allocate several arrays, check once, and clean up in one line. One thread uses it at a time. */
#ifndef CIRCG_CORE_MEMORY_H
#define CIRCG_CORE_MEMORY_H

#include <circgraph/core.h>

#include <stdatomic.h>
#include <stdbool.h>

/* The host's allocator and the memory limit, shared by a context and every arena that it opened. */
struct heap {
    circg_allocate_fn allocate;
    void *payload;
    atomic_size_t references;
    atomic_size_t bytes_in_use;
    atomic_size_t byte_limit;
};

struct arena {
    struct heap *heap;
    struct arena_block *blocks;
    char *text_room; /* Short texts share blocks. */
    size_t text_room_size;
    const circg_context *watched; /* Its cancel fails allocations. NULL in a finished handle. */
    circg_status failure;         /* The first that it met: no memory, the limit, or a cancel. */
};

struct heap *circg_i_heap_new(circg_allocate_fn allocate, void *payload);

/* Opening cannot fail and is thread-safe. Closing a zeroed or closed arena does nothing. An arena
 * may live inside one of its own blocks, as a handle's does. */
struct arena circg_i_arena_open(const circg_context *ctx);
struct arena circg_i_arena_open_on(struct heap *heap);
void circg_i_arena_close(struct arena *arena);

/* An arena whose allocations and sorts fail once `ctx` is canceled, which makes each a poll. It is
 * for the scratch memory of a call that has nothing to give after a cancel. */
struct arena circg_i_arena_open_cancelable(const circg_context *ctx);

/* Polls, if the arena is cancelable. True, and a failure of the arena, if the call is to stop. */
bool circg_i_arena_canceled(struct arena *arena);

/* CIRCG_OK, or the arena's failure with a message left in `ctx`. */
circg_status circg_i_arena_status(circg_context *ctx, const struct arena *arena);

/* As circg_i_arena_status(), and forgets the failure: for a handle that the host may go on using.
 */
circg_status circg_i_arena_take_status(circg_context *ctx, struct arena *arena);

/* Zeroed memory, aligned to 16 bytes. NULL only on failure, even for a count of 0. */
void *circg_i_allocate(struct arena *arena, size_t count, size_t size);
void *circg_i_allocate_unset(struct arena *arena, size_t count, size_t size);
void *circg_i_duplicate(struct arena *arena, const void *items, size_t count, size_t size);

/* The indices 0, 1, ... count - 1, and CIRCG_NONE `count` times. NULL on failure. */
uint32_t *circg_i_sequence(struct arena *arena, size_t count);
uint32_t *circg_i_array_of_none(struct arena *arena, size_t count);

/* Frees one block early. NULL is fine; a text is not. */
void circg_i_deallocate(struct arena *arena, void *block);

/* A terminated copy of `length` bytes. */
char *circg_i_copy_text(struct arena *arena, const char *text, size_t length);
char *circg_i_copy_string(struct arena *arena, const char *text);

/* A zeroed handle of `size` bytes whose first member is the arena that owns it. On failure, NULL
 * and *status. Free it with circg_i_arena_close(&handle->arena). */
void *circg_i_handle_new(circg_context *ctx, size_t size, circg_status *status);

/* Makes room for `needed` items. `items` is the address of the array's pointer. */
bool circg_i_grow(struct arena *arena, void *items, size_t *capacity, size_t needed, size_t size);

#define ARRAY(arena, type, count) ((type *)circg_i_allocate((arena), (count), sizeof(type)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A growing array; zeroed, it is empty. RESERVE and PUSH give false on failure, and evaluate
 * `vector` more than once. */
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses): a type takes none. */                     \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }
#define RESERVE(arena, vector, needed)                                                             \
    ((size_t)(needed) <= (vector).capacity ||                                                      \
     circg_i_grow((arena), &(vector).at, &(vector).capacity, (needed), sizeof *(vector).at))
#define PUSH(arena, vector, ...)                                                                   \
    circg_i_outcome(RESERVE(arena, vector, (vector).count + 1) &&                                  \
                    ((vector).at[(vector).count] = (__VA_ARGS__), ++(vector).count))

/* Lets a caller that checks the arena later ignore PUSH's value without a warning. */
static inline bool circg_i_outcome(bool succeeded)
{
    return succeeded;
}

typedef VECTOR(uint32_t) index_vector;
typedef VECTOR(int64_t) integer_vector;
typedef VECTOR(const char *) text_vector;

#endif
