#include "core/buckets.h"

bool circg_i_fill_buckets(struct arena *arena, const uint32_t *bucket_of, size_t item_count,
                          size_t bucket_count, struct buckets *out)
{
    /* Counting two places ahead lets the filling pass leave each start in its right place. */
    uint32_t *starts = ARRAY(arena, uint32_t, bucket_count + 2);
    uint32_t *items = ARRAY(arena, uint32_t, item_count);
    if (!starts || !items)
        return false;
    for (size_t i = 0; i < item_count; i++)
        if (bucket_of[i] != CIRCG_NONE)
            starts[bucket_of[i] + 2]++;
    for (size_t bucket = 2; bucket <= bucket_count; bucket++)
        starts[bucket] += starts[bucket - 1];
    for (size_t i = 0; i < item_count; i++)
        if (bucket_of[i] != CIRCG_NONE)
            items[starts[bucket_of[i] + 1]++] = (uint32_t)i;
    *out = (struct buckets){starts, items};
    return true;
}

bool circg_i_fill_ordered_buckets(struct arena *arena, const uint32_t *items, size_t item_count,
                                  const uint32_t *bucket_of, size_t bucket_count,
                                  struct buckets *out)
{
    uint32_t *in_order = ARRAY(arena, uint32_t, item_count);
    if (!in_order)
        return false;
    for (size_t i = 0; i < item_count; i++)
        in_order[i] = bucket_of[items[i]];
    bool filled = circg_i_fill_buckets(arena, in_order, item_count, bucket_count, out);
    circg_i_deallocate(arena, in_order);
    for (size_t i = 0; filled && i < out->starts[bucket_count]; i++)
        out->items[i] = items[out->items[i]];
    return filled;
}

bool circg_i_transpose(struct arena *arena, const struct buckets *rows, uint32_t row_count,
                       uint32_t column_count, struct buckets *out)
{
    uint32_t entry_count = rows->starts[row_count];
    /* Counting two places ahead lets the filling pass leave each start in its right place. */
    uint32_t *starts = ARRAY(arena, uint32_t, (size_t)column_count + 2);
    uint32_t *items = circg_i_allocate_unset(arena, entry_count, sizeof *items);
    if (!starts || !items)
        return false;
    for (uint32_t entry = 0; entry < entry_count; entry++)
        starts[rows->items[entry] + 2]++;
    for (size_t column = 2; column <= column_count; column++)
        starts[column] += starts[column - 1];
    for (uint32_t row = 0; row < row_count; row++)
        for (uint32_t entry = rows->starts[row], end = rows->starts[row + 1]; entry < end; entry++)
            items[starts[rows->items[entry] + 1]++] = row;
    *out = (struct buckets){starts, items};
    return true;
}
