/* A priority queue of vertices whose keys can change: a binary heap. Among equal keys the one set
 * last comes first, which keeps a run of moves in one neighborhood. */
#ifndef CIRCG_CORE_QUEUE_H
#define CIRCG_CORE_QUEUE_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* The key's bits above a serial number, so that one comparison orders two entries. */
struct queue_entry {
    uint64_t rank;
    uint32_t vertex;
};

/* Queues that never hold the same vertex may share `places`, which starts zeroed. */
struct queue {
    struct queue_entry *entries; /* From 1 to `count`. */
    uint32_t *places;            /* Each vertex's entry, or 0. */
    uint32_t count;
    uint32_t serial;
};

/* An unsigned number that orders as the key does. Keys only steer, so 24 bits are enough. */
static inline uint32_t circg_i_key_rank(float key)
{
    uint32_t bits = 0;
    memcpy(&bits, &key, sizeof bits);
    return bits >> 31 ? 0U - bits : bits | UINT32_C(0x80000000);
}

static inline void circg_i_queue_settle(struct queue *queue, uint32_t place,
                                        struct queue_entry entry)
{
    struct queue_entry *entries = queue->entries;
    for (; place > 1 && entries[place / 2].rank < entry.rank; place /= 2) {
        entries[place] = entries[place / 2];
        queue->places[entries[place].vertex] = place;
    }
    for (uint32_t child = place * 2; child <= queue->count; place = child, child *= 2) {
        child += child < queue->count && entries[child + 1].rank > entries[child].rank;
        if (entries[child].rank <= entry.rank)
            break;
        entries[place] = entries[child];
        queue->places[entries[place].vertex] = place;
    }
    entries[place] = entry;
    queue->places[entry.vertex] = place;
}

/* Adds the vertex, or changes its key. */
static inline void circg_i_queue_set(struct queue *queue, uint32_t vertex, float key)
{
    uint32_t place = queue->places[vertex] ? queue->places[vertex] : ++queue->count;
    uint64_t rank = (uint64_t)circg_i_key_rank(key) << 32 | queue->serial++;
    circg_i_queue_settle(queue, place, (struct queue_entry){rank, vertex});
}

static inline uint32_t circg_i_queue_top(const struct queue *queue)
{
    return queue->entries[1].vertex;
}

static inline uint32_t circg_i_queue_top_rank(const struct queue *queue)
{
    return (uint32_t)(queue->entries[1].rank >> 32);
}

static inline uint32_t circg_i_queue_pop(struct queue *queue)
{
    uint32_t vertex = circg_i_queue_top(queue);
    struct queue_entry last = queue->entries[queue->count--];
    if (queue->count > 0)
        circg_i_queue_settle(queue, 1, last);
    queue->places[vertex] = 0;
    return vertex;
}

static inline void circg_i_queue_clear(struct queue *queue)
{
    for (; queue->count > 0; queue->count--)
        queue->places[queue->entries[queue->count].vertex] = 0;
    queue->serial = 0;
}

#endif
