#include "core/sort.h"

#include <string.h>

enum { ITEMS_BETWEEN_POLLS = 4096 };

static bool merge_sort(struct arena *arena, uint32_t *items, size_t count, uint32_t *spare,
                       precedes_fn precedes, const void *data)
{
    if (count < 2)
        return true;
    size_t half = count / 2;
    if (!merge_sort(arena, items, half, spare, precedes, data) ||
        !merge_sort(arena, items + half, count - half, spare, precedes, data) ||
        (count >= ITEMS_BETWEEN_POLLS && circg_i_arena_canceled(arena)))
        return false;
    if (!precedes(data, items[half], items[half - 1]))
        return true;
    memcpy(spare, items, half * sizeof *items);
    size_t left = 0;
    size_t right = half;
    for (size_t i = 0; left < half; i++) {
        bool take_right = right < count && precedes(data, items[right], spare[left]);
        items[i] = take_right ? items[right++] : spare[left++];
    }
    return true;
}

bool circg_i_sort(struct arena *arena, uint32_t *items, size_t count, precedes_fn precedes,
                  const void *data)
{
    uint32_t *spare = circg_i_allocate_unset(arena, count / 2, sizeof *spare);
    if (!spare)
        return false;
    bool sorted = merge_sort(arena, items, count, spare, precedes, data);
    circg_i_deallocate(arena, spare);
    return sorted;
}

static bool has_lower_key(const void *data, uint32_t one, uint32_t other)
{
    const double *keys = data;
    return keys[one] < keys[other];
}

bool circg_i_sort_by_key(struct arena *arena, uint32_t *items, size_t count, const double *keys)
{
    return circg_i_sort(arena, items, count, has_lower_key, keys);
}

static bool has_higher_key(const void *data, uint32_t one, uint32_t other)
{
    const double *keys = data;
    return keys[one] > keys[other];
}

bool circg_i_sort_by_falling_key(struct arena *arena, uint32_t *items, size_t count,
                                 const double *keys)
{
    return circg_i_sort(arena, items, count, has_higher_key, keys);
}

static bool has_lower_hash(const void *data, uint32_t one, uint32_t other)
{
    const uint64_t *keys = data;
    return keys[one] < keys[other];
}

bool circg_i_sort_by_hash(struct arena *arena, uint32_t *items, size_t count, const uint64_t *keys)
{
    return circg_i_sort(arena, items, count, has_lower_hash, keys);
}

static bool has_lower_keys(const void *data, uint32_t one, uint32_t other)
{
    const struct sort_key *keys = data;
    return circg_i_key_is_lower(&keys[one], &keys[other]);
}

bool circg_i_sort_by_keys(struct arena *arena, uint32_t *items, size_t count,
                          const struct sort_key *keys)
{
    return circg_i_sort(arena, items, count, has_lower_keys, keys);
}
