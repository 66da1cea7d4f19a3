/* Items sorted into numbered buckets, in compressed rows. */
#ifndef CIRCG_CORE_BUCKETS_H
#define CIRCG_CORE_BUCKETS_H

#include "core/memory.h"

/* Bucket b holds items[starts[b]] up to items[starts[b + 1]], in rising order. */
struct buckets {
    uint32_t *starts;
    uint32_t *items;
};

/* Puts item i into bucket_of[i], or into none for CIRCG_NONE. False if the arena failed. */
bool circg_i_fill_buckets(struct arena *arena, const uint32_t *bucket_of, size_t item_count,
                          size_t bucket_count, struct buckets *out);

/* As circg_i_fill_buckets(), but each bucket keeps the order of `items`. */
bool circg_i_fill_ordered_buckets(struct arena *arena, const uint32_t *items, size_t item_count,
                                  const uint32_t *bucket_of, size_t bucket_count,
                                  struct buckets *out);

/* For each column, the rows that hold it. False if the arena failed. */
bool circg_i_transpose(struct arena *arena, const struct buckets *rows, uint32_t row_count,
                       uint32_t column_count, struct buckets *out);

static inline uint32_t circg_i_bucket_size(const struct buckets *buckets, uint32_t bucket)
{
    return buckets->starts[bucket + 1] - buckets->starts[bucket];
}

static inline const uint32_t *circg_i_bucket(const struct buckets *buckets, uint32_t bucket)
{
    return buckets->items + buckets->starts[bucket];
}

/* Runs a statement for each item of one bucket, such as each pin of a net. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `item` is a name that is being declared. */
#define FOR_BUCKET(item, buckets, bucket)                                                          \
    for (uint32_t item##_at = (buckets).starts[bucket],                                            \
                  item##_end = (buckets).starts[(bucket) + 1], item = 0;                           \
         item##_at < item##_end && ((item = (buckets).items[item##_at]), true); item##_at++)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
