#include "place/slots/kernels.h"

#ifdef AVX2
#include <immintrin.h>
#endif

static void add_rows_portably(const uint32_t *rows, const uint32_t *weights, size_t row_count,
                              size_t width, uint32_t *sums)
{
    for (size_t row = 0; row < row_count; row++) {
        uint32_t weight = weights[row];
        for (size_t column = 0; column < width; column++)
            sums[column] += weight * rows[row * width + column];
    }
}

static struct cell first_in_column(const struct triangle *triangle, uint32_t low, int32_t value)
{
    const uint32_t *column = circg_i_cell(triangle, 0, low);
    uint32_t high = low + 1;
    while (high + 1 < triangle->row_count && (int32_t)column[(size_t)high * LANES] != value)
        high++;
    return (struct cell){high, low};
}

static struct cell update_portably(const struct triangle *triangle, const uint32_t *a,
                                   const uint32_t *b)
{
    int32_t least = INT32_MAX;
    uint32_t least_column = 0;
    for (uint32_t low = 0; low < triangle->column_count; low++) {
        uint32_t *column = circg_i_cell(triangle, 0, low);
        uint32_t a_low = a[low];
        uint32_t b_low = b[low];
        for (size_t high = low + 1, end = triangle->row_count; high < end; high++) {
            int32_t value =
                (int32_t)(column[high * LANES] -= (a[high] - a_low) * (b[high] - b_low));
            if (value < least) {
                least = value;
                least_column = low;
            }
        }
    }
    return first_in_column(triangle, least_column, least);
}

#ifdef AVX2

AVX2 INLINED __m256i load(const uint32_t *numbers)
{
    return _mm256_loadu_si256((const __m256i *)numbers);
}

AVX2 INLINED void store(uint32_t *numbers, __m256i vector)
{
    _mm256_storeu_si256((__m256i *)numbers, vector);
}

AVX2 INLINED __m256i spread(uint32_t number)
{
    return _mm256_set1_epi32((int32_t)number);
}

AVX2 INLINED __m256i multiply(__m256i one, __m256i other, bool narrow)
{
    return narrow ? _mm256_madd_epi16(one, other) : _mm256_mullo_epi32(one, other);
}

/* With a constant `count`, the sums stay in registers. */
AVX2 INLINED void add_strips(const uint32_t *rows, const uint32_t *weights, size_t row_count,
                             size_t width, uint32_t *sums, size_t count, bool narrow)
{
    __m256i totals[4];
    for (size_t i = 0; i < count; i++)
        totals[i] = load(sums + i * LANES);
    for (size_t row = 0; row < row_count; row++, rows += width)
        for (size_t i = 0; i < count; i++)
            totals[i] = _mm256_add_epi32(
                totals[i], multiply(spread(weights[row]), load(rows + i * LANES), narrow));
    for (size_t i = 0; i < count; i++)
        store(sums + i * LANES, totals[i]);
}

AVX2 INLINED void add_rows(const uint32_t *rows, const uint32_t *weights, size_t row_count,
                           size_t width, uint32_t *sums, bool narrow)
{
    size_t column = 0;
    for (; column + 4 * LANES <= width; column += 4 * LANES)
        add_strips(rows + column, weights, row_count, width, sums + column, 4, narrow);
    if (column + 3 * LANES == width)
        add_strips(rows + column, weights, row_count, width, sums + column, 3, narrow);
    else if (column + 2 * LANES == width)
        add_strips(rows + column, weights, row_count, width, sums + column, 2, narrow);
    else if (column < width)
        add_strips(rows + column, weights, row_count, width, sums + column, 1, narrow);
}

AVX2 INLINED __m256i update_row(uint32_t *cells, uint32_t a_high, uint32_t b_high, __m256i a_low,
                                __m256i b_low, bool narrow)
{
    __m256i b_step =
        narrow ? _mm256_sub_epi16(spread(b_high), b_low) : _mm256_sub_epi32(spread(b_high), b_low);
    __m256i product = multiply(_mm256_sub_epi32(spread(a_high), a_low), b_step, narrow);
    __m256i values = _mm256_sub_epi32(load(cells), product);
    store(cells, values);
    return values;
}

/* Raises all but the first `count` lanes to the greatest number. */
AVX2 INLINED __m256i keep_first(__m256i values, size_t count)
{
    static const int32_t floors[2 * LANES] = {
        INT32_MIN, INT32_MIN, INT32_MIN, INT32_MIN, INT32_MIN, INT32_MIN, INT32_MIN, INT32_MIN,
        INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX};
    return _mm256_max_epi32(values, load((const uint32_t *)floors + LANES - count));
}

/* Gives the least value of each of the strip's columns. */
AVX2 INLINED __m256i update_strip(const struct triangle *triangle, uint32_t first,
                                  const uint32_t *a, const uint32_t *b, bool narrow)
{
    __m256i a_low = load(a + first);
    __m256i b_low = load(b + first);
    __m256i least = _mm256_set1_epi32(INT32_MAX);
    uint32_t *cells = circg_i_cell(triangle, 0, first);
    size_t high = first + 1;
    size_t end = triangle->row_count;
    for (; high < first + LANES && high < end; high++) {
        __m256i values = update_row(cells + high * LANES, a[high], b[high], a_low, b_low, narrow);
        least = _mm256_min_epi32(least, keep_first(values, high - first));
    }
#pragma GCC unroll 2
    for (; high < end; high++)
        least = _mm256_min_epi32(
            least, update_row(cells + high * LANES, a[high], b[high], a_low, b_low, narrow));
    size_t columns = triangle->column_count - first;
    return columns < LANES ? keep_first(least, columns) : least;
}

/* The least lane, in every lane. */
AVX2 INLINED __m256i least_lane(__m256i values)
{
    values = _mm256_min_epi32(values, _mm256_permute2x128_si256(values, values, 1));
    values = _mm256_min_epi32(values, _mm256_shuffle_epi32(values, _MM_SHUFFLE(1, 0, 3, 2)));
    return _mm256_min_epi32(values, _mm256_shuffle_epi32(values, _MM_SHUFFLE(2, 3, 0, 1)));
}

AVX2 INLINED struct cell update(const struct triangle *triangle, const uint32_t *a,
                                const uint32_t *b, bool narrow)
{
    const __m256i none = _mm256_set1_epi32(INT32_MAX);
    __m256i least = none;
    __m256i strips = _mm256_setzero_si256();
    for (uint32_t first = 0; first < triangle->column_count; first += LANES) {
        __m256i values = update_strip(triangle, first, a, b, narrow);
        strips = _mm256_blendv_epi8(strips, spread(first), _mm256_cmpgt_epi32(least, values));
        least = _mm256_min_epi32(least, values);
    }
    __m256i value = least_lane(least);
    __m256i columns = _mm256_add_epi32(strips, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    __m256i column =
        least_lane(_mm256_blendv_epi8(none, columns, _mm256_cmpeq_epi32(least, value)));
    return first_in_column(triangle, (uint32_t)_mm256_extract_epi32(column, 0),
                           _mm256_extract_epi32(value, 0));
}

AVX2 static void add_wide_rows(const uint32_t *rows, const uint32_t *weights, size_t row_count,
                               size_t width, uint32_t *sums)
{
    add_rows(rows, weights, row_count, width, sums, false);
}

AVX2 static struct cell update_wide(const struct triangle *triangle, const uint32_t *a,
                                    const uint32_t *b)
{
    return update(triangle, a, b, false);
}

AVX2 static void add_narrow_rows(const uint32_t *rows, const uint32_t *weights, size_t row_count,
                                 size_t width, uint32_t *sums)
{
    add_rows(rows, weights, row_count, width, sums, true);
}

AVX2 static struct cell update_narrow(const struct triangle *triangle, const uint32_t *a,
                                      const uint32_t *b)
{
    return update(triangle, a, b, true);
}

#endif

const struct kernels *circg_i_choose_kernels(bool vectors, bool narrow)
{
    static const struct kernels portable = {false, false, add_rows_portably, update_portably};
#ifdef AVX2
    static const struct kernels avx2[] = {{true, false, add_wide_rows, update_wide},
                                          {true, true, add_narrow_rows, update_narrow}};
    if (vectors && __builtin_cpu_supports("avx2"))
        return &avx2[narrow];
#endif
    (void)vectors;
    (void)narrow;
    return &portable;
}
