#include "core/memory.h"

#include "core/context.h"

#include <stdlib.h>
#include <string.h>

/* Tests build this file without spare room too, so that every text and every PUSH can fail. */
#ifdef CIRCG_NO_SPARE_ROOM
enum { TEXT_BLOCK_SIZE = 1, LEAST_CAPACITY = 1, GROWTH = 1 };
#elif defined(CIRCG_LITTLE_SPARE_ROOM)
enum { TEXT_BLOCK_SIZE = 1, LEAST_CAPACITY = 1, GROWTH = 2 };
#else
enum { TEXT_BLOCK_SIZE = 8192, LEAST_CAPACITY = 8, GROWTH = 2 };
#endif

/* Stands before each block. Blocks are separate allocations so that sanitizers see their ends. */
struct arena_block {
    _Alignas(16) struct arena_block *previous;
    struct arena_block *next;
    size_t size;
};

static void *allocate_from_libc(void *payload, void *block, size_t size)
{
    (void)payload;
    if (size == 0) {
        free(block);
        return NULL;
    }
    return realloc(block, size);
}

struct heap *circg_i_heap_new(circg_allocate_fn allocate, void *payload)
{
    if (!allocate)
        allocate = allocate_from_libc;
    struct heap *heap = allocate(payload, NULL, sizeof *heap);
    if (!heap)
        return NULL;
    heap->allocate = allocate;
    heap->payload = payload;
    atomic_init(&heap->references, 1);
    atomic_init(&heap->bytes_in_use, 0);
    atomic_init(&heap->byte_limit, SIZE_MAX);
    return heap;
}

static void release_heap(struct heap *heap)
{
    if (atomic_fetch_sub(&heap->references, 1) == 1)
        heap->allocate(heap->payload, heap, 0);
}

struct arena circg_i_arena_open_on(struct heap *heap)
{
    atomic_fetch_add(&heap->references, 1);
    return (struct arena){.heap = heap};
}

struct arena circg_i_arena_open(const circg_context *ctx)
{
    return circg_i_arena_open_on(ctx->arena.heap);
}

struct arena circg_i_arena_open_cancelable(const circg_context *ctx)
{
    struct arena arena = circg_i_arena_open(ctx);
    arena.watched = ctx;
    return arena;
}

static void free_block(struct heap *heap, struct arena_block *block)
{
    atomic_fetch_sub(&heap->bytes_in_use, block->size);
    heap->allocate(heap->payload, block, 0);
}

void circg_i_arena_close(struct arena *arena)
{
    struct heap *heap = arena->heap;
    struct arena_block *block = arena->blocks;
    *arena = (struct arena){0};
    while (block) {
        struct arena_block *next = block->next;
        free_block(heap, block);
        block = next;
    }
    if (heap)
        release_heap(heap);
}

circg_status circg_i_arena_status(circg_context *ctx, const struct arena *arena)
{
    if (arena->failure == CIRCG_OK)
        return CIRCG_OK;
    if (arena->failure == CIRCG_ERR_LIMIT)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "the memory limit of %zu bytes would be passed",
                            atomic_load(&arena->heap->byte_limit));
    return circg_i_fail(ctx, arena->failure, "%s", circg_status_name(arena->failure));
}

circg_status circg_i_arena_take_status(circg_context *ctx, struct arena *arena)
{
    circg_status status = circg_i_arena_status(ctx, arena);
    arena->failure = CIRCG_OK;
    return status;
}

static void *note_failure(struct arena *arena, circg_status failure)
{
    if (arena->failure == CIRCG_OK)
        arena->failure = failure;
    return NULL;
}

bool circg_i_arena_canceled(struct arena *arena)
{
    if (!arena->watched || !circg_i_canceled(arena->watched))
        return false;
    note_failure(arena, CIRCG_ERR_CANCELED);
    return true;
}

static void link_block(struct arena *arena, struct arena_block *block)
{
    block->previous = NULL;
    block->next = arena->blocks;
    if (block->next)
        block->next->previous = block;
    arena->blocks = block;
}

static void unlink_block(struct arena *arena, const struct arena_block *block)
{
    if (block->previous)
        block->previous->next = block->next;
    else
        arena->blocks = block->next;
    if (block->next)
        block->next->previous = block->previous;
}

/* Enlarges `items`, or allocates if it is NULL. On failure the old block stays. */
static void *enlarge(struct arena *arena, void *items, size_t count, size_t item_size)
{
    struct heap *heap = arena->heap;
    if (circg_i_arena_canceled(arena))
        return NULL;
    if (item_size != 0 && count > SIZE_MAX / 4 / item_size)
        return note_failure(arena, CIRCG_ERR_LIMIT);
    struct arena_block *old = items ? (struct arena_block *)items - 1 : NULL;
    size_t size = sizeof *old + count * item_size;
    size_t added = size - (old ? old->size : 0);
    if (atomic_fetch_add(&heap->bytes_in_use, added) + added > atomic_load(&heap->byte_limit)) {
        atomic_fetch_sub(&heap->bytes_in_use, added);
        return note_failure(arena, CIRCG_ERR_LIMIT);
    }
    if (old)
        unlink_block(arena, old);
    struct arena_block *block = heap->allocate(heap->payload, old, size);
    if (!block) {
        atomic_fetch_sub(&heap->bytes_in_use, added);
        if (old)
            link_block(arena, old);
        return note_failure(arena, CIRCG_ERR_NOMEM);
    }
    block->size = size;
    link_block(arena, block);
    return block + 1;
}

void *circg_i_allocate_unset(struct arena *arena, size_t count, size_t size)
{
    return enlarge(arena, NULL, count, size);
}

void *circg_i_allocate(struct arena *arena, size_t count, size_t size)
{
    void *items = enlarge(arena, NULL, count, size);
    if (items)
        memset(items, 0, count * size);
    return items;
}

void *circg_i_duplicate(struct arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = enlarge(arena, NULL, count, size);
    if (copy && count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

uint32_t *circg_i_sequence(struct arena *arena, size_t count)
{
    uint32_t *items = circg_i_allocate_unset(arena, count, sizeof *items);
    for (size_t i = 0; items && i < count; i++)
        items[i] = (uint32_t)i;
    return items;
}

uint32_t *circg_i_array_of_none(struct arena *arena, size_t count)
{
    uint32_t *array = circg_i_allocate_unset(arena, count, sizeof *array);
    if (array)
        memset(array, 0xFF, count * sizeof *array);
    return array;
}

void circg_i_deallocate(struct arena *arena, void *block)
{
    if (!block)
        return;
    struct arena_block *header = (struct arena_block *)block - 1;
    unlink_block(arena, header);
    free_block(arena->heap, header);
}

char *circg_i_copy_text(struct arena *arena, const char *text, size_t length)
{
    if (length >= arena->text_room_size) {
        size_t size = length < TEXT_BLOCK_SIZE ? TEXT_BLOCK_SIZE : length + 1;
        char *room = enlarge(arena, NULL, size, 1);
        if (!room)
            return NULL;
        arena->text_room = room;
        arena->text_room_size = size;
    }
    char *copy = arena->text_room;
    if (length > 0)
        memcpy(copy, text, length);
    copy[length] = '\0';
    arena->text_room += length + 1;
    arena->text_room_size -= length + 1;
    return copy;
}

char *circg_i_copy_string(struct arena *arena, const char *text)
{
    return circg_i_copy_text(arena, text, strlen(text));
}

void *circg_i_handle_new(circg_context *ctx, size_t size, circg_status *status)
{
    struct arena arena = circg_i_arena_open(ctx);
    struct arena *handle = circg_i_allocate(&arena, 1, size);
    *status = circg_i_arena_status(ctx, &arena);
    if (handle)
        *handle = arena;
    else
        circg_i_arena_close(&arena);
    return handle;
}

bool circg_i_grow(struct arena *arena, void *items, size_t *capacity, size_t needed, size_t size)
{
    size_t wanted = *capacity < LEAST_CAPACITY ? LEAST_CAPACITY : *capacity * GROWTH;
    if (wanted < needed)
        wanted = needed;
    void *array = NULL;
    memcpy(&array, items, sizeof array);
    array = enlarge(arena, array, wanted, size);
    if (!array)
        return false;
    memcpy(items, &array, sizeof array);
    *capacity = wanted;
    return true;
}
