/* The inner loops of tabu search, in a portable form and for AVX2. Both give the same numbers.
 *
 * They work modulo 2^32: only finished sums need to fit, not the terms on the way. Arrays are
 * padded with zeros to a multiple of LANES. */
#ifndef CIRCG_PLACE_SLOTS_KERNELS_H
#define CIRCG_PLACE_SLOTS_KERNELS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__x86_64__) && !defined(_WIN32)
/* Not on Windows, where GCC cannot align the stack for these registers. */
#define AVX2 __attribute__((target("avx2")))
#endif

/* Compiled anew within each caller, for that caller's instructions and constants. */
#define INLINED static inline __attribute__((always_inline))

enum { LANES = 8, LARGEST_NARROW = (1 << 13) - 1 };

/* A number for each pair of items, high > low, where `low` is below `column_count`. It is stored in
 * strips of LANES columns, so that a kernel runs down a strip with the columns' values in
 * registers.
 */
struct triangle {
    uint32_t *cells;
    uint32_t row_count;
    uint32_t column_count;
};

struct cell {
    uint32_t high;
    uint32_t low;
};

/* Narrow kernels multiply 16-bit halves, which is up to four times as fast. They need ties and
 * distances up to LARGEST_NARROW. Their `add_rows` takes two rows, and two weights, packed into
 * one; their `update` takes `b` with its upper halves cleared. */
struct kernels {
    bool avx2;
    bool narrow;

    /* Adds weights[r] times row r to `sums`, for `row_count` rows of `width` numbers. */
    void (*add_rows)(const uint32_t *rows, const uint32_t *weights, size_t row_count, size_t width,
                     uint32_t *sums);

    /* Takes (a[high] - a[low]) * (b[high] - b[low]) off every cell. Gives the cell that is then the
     * least as a signed number; among equals, the first in the lowest column. */
    struct cell (*update)(const struct triangle *triangle, const uint32_t *a, const uint32_t *b);
};

/* The fastest that this processor has, or else the portable ones. */
const struct kernels *circg_i_choose_kernels(bool vectors, bool narrow);

/* The rows that are packed into one are this far apart. */
static inline size_t circg_i_half(size_t count)
{
    return (count + 1) / 2;
}

static inline size_t circg_i_padded(size_t count)
{
    return (count + LANES - 1) / LANES * LANES;
}

/* Strip s starts at row s * LANES. This is where its row 0 would be. */
static inline size_t circg_i_strip_origin(size_t row_count, size_t strip)
{
    return LANES * (strip * row_count - LANES * strip * (strip + 1) / 2);
}

static inline uint32_t *circg_i_cell(const struct triangle *triangle, size_t high, size_t low)
{
    return triangle->cells + circg_i_strip_origin(triangle->row_count, low / LANES) + high * LANES +
           low % LANES;
}

#endif
