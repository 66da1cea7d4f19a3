/* Seeded random numbers (SplitMix64), the same on every machine. */
#ifndef CIRCG_CORE_RANDOM_H
#define CIRCG_CORE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

struct random {
    uint64_t state;
};

/* Scrambles the bits of a value; also a good hash. */
static inline uint64_t circg_i_mix(uint64_t value)
{
    value = (value ^ (value >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    value = (value ^ (value >> 27)) * UINT64_C(0x94D049BB133111EB);
    return value ^ (value >> 31);
}

/* Give each task, not each thread, a stream: results then do not depend on the thread count. */
static inline struct random circg_i_random_stream(uint64_t seed, uint64_t stream)
{
    return (struct random){circg_i_mix(circg_i_mix(seed + 1) + stream)};
}

static inline uint64_t circg_i_random_bits(struct random *random)
{
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    return circg_i_mix(random->state);
}

/* From 0 up to, but not including, `bound`. */
static inline uint32_t circg_i_random_below(struct random *random, uint32_t bound)
{
    return (uint32_t)(((circg_i_random_bits(random) >> 32) * bound) >> 32);
}

/* From 0 up to, but not including, 1. */
static inline double circg_i_random_real(struct random *random)
{
    return (double)(int64_t)(circg_i_random_bits(random) >> 11) * 0x1p-53;
}

static inline void circg_i_shuffle(struct random *random, uint32_t *items, size_t count)
{
    for (size_t i = count; i > 1; i--) {
        uint32_t other = circg_i_random_below(random, (uint32_t)i);
        uint32_t item = items[i - 1];
        items[i - 1] = items[other];
        items[other] = item;
    }
}

#endif
