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
